"""Loads the incidents, requests and assignments that a token may see, for the exports."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Select, event, select
from sqlmodel import col

from toneout.context.public_ids import parse_public_id, public_id
from toneout.context.unit_of_work import ReadContext
from toneout.context.visibility import visible_incidents, visible_requests
from toneout.errors import Code, find, forbidden, refuse, unknown
from toneout.inputs.fields import Name
from toneout.inputs.validation import validate
from toneout.store.as_it_was import agency_of, person_on, unit_on
from toneout.store.history import ever_left
from toneout.store.states import AssignmentStatus
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    IncidentRow,
    MissingRow,
    PersonRow,
    RequestRow,
    ResourceRow,
    RiderRow,
    TeamRow,
)
from toneout.text import join_names, name_key

_BATCH = 200


def get_incident(ctx: ReadContext, given: str) -> IncidentRow:
    """A merged incident's paperwork is that of the incident which it went into."""
    incident = ctx.get_by_public_id(IncidentRow, given, "incident", visible_incidents(ctx.actor))
    return ctx.row(IncidentRow, incident.merged_into_id or incident.id)


def get_request(ctx: ReadContext, given: str) -> RequestRow:
    return ctx.get_by_public_id(RequestRow, given, "request", visible_requests(ctx.actor))


def within_scope(ctx: ReadContext, key: str) -> str:
    if not ctx.actor.is_in(ctx.plan(key).key):
        raise forbidden(f"read {key}")
    return key


def in_batches(ctx: ReadContext, ids: Select[Any]) -> Iterator[Sequence[int]]:
    """Reads a long list of ids a few at a time, so that an export's memory does not grow."""
    result = ctx.session.connection().execute(ids, execution_options={"yield_per": _BATCH})
    # An export may stop midway. Its cursor must close before another thread gets the connection.
    event.listen(ctx.session, "after_transaction_end", lambda *_: result.close())
    return result.scalars().partitions(_BATCH)


def choose_agency(given: str, among: Sequence[AgencyRow]) -> AgencyRow:
    """By its id or its name. One that the token may not ask for is like one that does not exist."""
    if (number := parse_public_id(AgencyRow, given)) is not None:
        if found := next((each for each in among if each.id == number), None):
            return found
        raise unknown("agency", given, (each.name for each in among), "agency")
    first = find("agency", validate(Name, given, "agency"), among, lambda a: a.name, "agency")
    if len(same := [each for each in among if name_key(each.name) == name_key(first.name)]) > 1:
        ids = [public_id(AgencyRow, each.id) for each in same]
        message = f"Several agencies are called {first.name}. Give one of {join_names(ids)}."
        raise refuse(Code.INVALID, message, "agency", choices=ids)
    return first


def first_at(history: list[dict[str, str]], *statuses: AssignmentStatus) -> datetime | None:
    times = (step["at"] for step in history if step["status"] in statuses)
    return next(map(datetime.fromisoformat, times), None)


@dataclass(frozen=True)
class Member:
    """A unit on a request, and everyone who has been aboard."""

    assignment: AssignmentRow
    unit: ResourceRow
    agency: AgencyRow
    riders: list[tuple[RiderRow, PersonRow]]
    reported_missing: bool

    @property
    def crew(self) -> list[PersonRow]:
        return [person for rider, person in self.riders if not rider.relieved]

    @property
    def was_sent(self) -> bool:
        """It went, or it was paged and neither declined nor failed to answer."""
        if ever_left(self.assignment.history) or self.reported_missing:
            return True
        refused = AssignmentStatus.DECLINED, AssignmentStatus.TIMED_OUT
        return self.assignment.paged_at is not None and self.assignment.status not in refused

    @property
    def arrived_at(self) -> datetime | None:
        return first_at(self.assignment.history, AssignmentStatus.STAGED, AssignmentStatus.ON_SCENE)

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
    """Load the requests, oldest first. A lent unit is on both the borrower's and the lender's."""
    at_incident = col(RequestRow.incident_id) == incident_id
    requests = ctx.rows(RequestRow, at_incident, visible_requests(ctx.actor))
    numbers = [request.id for request in requests]
    on_requests = col(AssignmentRow.root_id).in_(numbers) | col(AssignmentRow.request_id).in_(
        numbers
    )
    run = ctx.session.execute
    riders = defaultdict(list)
    aboard = select(RiderRow, PersonRow).select_from(RiderRow).join(PersonRow).join(AssignmentRow)
    for rider, person in run(aboard.where(on_requests).order_by(col(RiderRow.id))):
        riders[rider.assignment_id].append((rider, person))
    assigned = (
        select(AssignmentRow, ResourceRow, AgencyRow)
        .join(ResourceRow, col(ResourceRow.id) == AssignmentRow.resource_id)
        .join(AgencyRow, col(AgencyRow.id) == AssignmentRow.agency_id)
    )
    reports = ctx.rows(MissingRow, col(MissingRow.assignment_id) == AssignmentRow.id, on_requests)
    missing, members = {report.assignment_id for report in reports}, defaultdict(list)
    for row, unit, agency in run(assigned.where(on_requests).order_by(col(AssignmentRow.id))):
        unit = unit_on(row, unit)
        crew = [(rider, person_on(row, person, rider.name)) for rider, person in riders[row.id]]
        for number in {row.root_id, row.request_id}:
            members[number].append(
                Member(row, unit, agency_of(unit, agency), crew, row.id in missing)
            )
    teams = {t.request_id: t for t in ctx.rows(TeamRow, col(TeamRow.request_id).in_(numbers))}
    return [Order(r, teams.get(r.parent_id or r.id), members[r.id]) for r in requests]


def orders_without_aid(ctx: ReadContext, incident_id: int) -> list[Order]:
    """Like `orders_of`, but without aid requests whose units the borrower's request lists."""
    orders = orders_of(ctx, incident_id)
    request_ids = {order.request.id for order in orders}
    return [order for order in orders if order.request.parent_id not in request_ids]
