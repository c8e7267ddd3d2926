"""The part of the record that a token may see, as the forms and tables need it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo

from sqlalchemy import select
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.context.visibility import visible_incidents, visible_requests
from toneout.errors import forbidden
from toneout.store.states import AssignmentStatus
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    IncidentRow,
    PersonRow,
    RequestRow,
    ResourceRow,
    RiderRow,
    TeamRow,
)


def incident_named(ctx: ReadContext, given: str) -> IncidentRow:
    return ctx.get_by_public_id(IncidentRow, given, "incident", visible_incidents(ctx.actor))


def request_named(ctx: ReadContext, given: str) -> RequestRow:
    return ctx.get_by_public_id(RequestRow, given, "request", visible_requests(ctx.actor))


def within_scope(ctx: ReadContext, key: str) -> str:
    if not ctx.actor.is_in(ctx.plan(key).key):
        raise forbidden(f"read {key}")
    return key


def zone_of(ctx: ReadContext, key: str) -> tzinfo:
    """History outlives a plugin."""
    return ctx.plans[key].zone if key in ctx.plans else UTC


def name_of(ctx: ReadContext, key: str) -> str:
    return ctx.plans[key].jurisdiction.name if key in ctx.plans else key


def first_at(history: list[dict[str, str]], *statuses: AssignmentStatus) -> datetime | None:
    times = (step["at"] for step in history if step["status"] in statuses)
    return next(map(datetime.fromisoformat, times), None)


def arrived_at(history: list[dict[str, str]]) -> datetime | None:
    return first_at(history, AssignmentStatus.STAGED, AssignmentStatus.ON_SCENE)


@dataclass(frozen=True)
class Member:
    """A unit on a request, and everyone who has been aboard."""

    assignment: AssignmentRow
    unit: ResourceRow
    agency: AgencyRow
    riders: list[tuple[RiderRow, PersonRow]]

    @property
    def crew(self) -> list[PersonRow]:
        return [person for rider, person in self.riders if not rider.relieved]

    @property
    def was_sent(self) -> bool:
        """It was paged, and neither declined nor failed to answer."""
        refused = AssignmentStatus.DECLINED, AssignmentStatus.TIMED_OUT
        return self.assignment.paged_at is not None and self.assignment.status not in refused

    @property
    def arrived_at(self) -> datetime | None:
        return arrived_at(self.assignment.history)

    @property
    def left_at(self) -> datetime | None:
        return first_at(self.assignment.history, AssignmentStatus.EN_ROUTE)

    @property
    def status_at(self) -> datetime:
        return datetime.fromisoformat(self.assignment.history[-1]["at"])

    @property
    def position(self) -> str:
        return ", ".join(slot["label"] for slot in self.assignment.slots)


@dataclass(frozen=True)
class Order:
    request: RequestRow
    team: TeamRow | None
    members: list[Member]


def orders_of(ctx: ReadContext, incident_id: int) -> list[Order]:
    """Oldest first. A lent unit is a member of both the borrower's request and the aid to it."""
    requests = ctx.rows(
        RequestRow,
        col(RequestRow.incident_id) == incident_id,
        visible_requests(ctx.actor),
    )
    numbers = [request.id for request in requests]
    on_roster = col(AssignmentRow.root_id).in_(numbers) | col(AssignmentRow.request_id).in_(numbers)
    run = ctx.session.execute
    riders = defaultdict(list)
    aboard = select(RiderRow, PersonRow).select_from(RiderRow).join(PersonRow).join(AssignmentRow)
    for rider, person in run(aboard.where(on_roster).order_by(col(RiderRow.id))):
        riders[rider.assignment_id].append((rider, person))
    assigned = (
        select(AssignmentRow, ResourceRow, AgencyRow)
        .join(ResourceRow, col(ResourceRow.id) == AssignmentRow.resource_id)
        .join(AgencyRow, col(AgencyRow.id) == AssignmentRow.agency_id)
    )
    members = defaultdict(list)
    for row, unit, agency in run(assigned.where(on_roster).order_by(col(AssignmentRow.id))):
        for number in {row.root_id, row.request_id}:
            members[number].append(Member(row, unit, agency, riders[row.id]))
    teams = {t.request_id: t for t in ctx.rows(TeamRow, col(TeamRow.request_id).in_(numbers))}
    return [Order(r, teams.get(r.parent_id or r.id), members[r.id]) for r in requests]


def rosters_of(ctx: ReadContext, incident_id: int) -> list[Order]:
    """As `orders_of`, with each unit once."""
    orders = orders_of(ctx, incident_id)
    seen = {order.request.id for order in orders}
    return [order for order in orders if order.request.parent_id not in seen]
