"""Reads about a request: its team, its assignments, its open places and its aid."""

from collections.abc import Collection, Iterable, Mapping

from sqlmodel import col

from toneout.context.merged_incidents import require_not_merged
from toneout.context.permissions import Scope, overseer
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.dispatch.teams.standing import describe_amounts, totals_of
from toneout.errors import Code, refuse
from toneout.plan import Action
from toneout.plan.loaded import Plan
from toneout.planning.teams.team_standing import has_totals, standing_of
from toneout.store.batching.groups import (
    AID_TO_REQUEST,
    APPROVALS_OF_REQUEST,
    ASSIGNMENTS_OF_ROOT,
    REQUESTS_OF_INCIDENT,
    TEAM_OF_REQUEST,
)
from toneout.store.documents import load_slots
from toneout.store.states import ApprovalStatus, AssignmentStatus
from toneout.store.states import AssignmentStatus as Status
from toneout.store.tables import (
    ApprovalRow,
    AssignmentRow,
    IncidentRow,
    RequestRow,
    ResourceRow,
    TeamRow,
)

IS_OPEN = col(RequestRow.ended_at).is_(None)


def team_of(ctx: ReadContext, request: RequestRow) -> TeamRow | None:
    """The request's team. For aid, that is the borrower's team."""
    return next(iter(ctx.find(TEAM_OF_REQUEST, request.parent_id or request.id)), None)


def all_assignments(ctx: ReadContext, request: RequestRow) -> list[AssignmentRow]:
    """Every assignment ever made for the request and for any aid that shares its slots."""
    return ctx.find(ASSIGNMENTS_OF_ROOT, request.parent_id or request.id)


def assignments_at(ctx: ReadContext, incident_id: int) -> list[AssignmentRow]:
    """Every assignment ever made for any of the incident's requests, oldest first."""
    roots = [row.id for row in ctx.find(REQUESTS_OF_INCIDENT, incident_id) if not row.parent_id]
    ctx.preload({ASSIGNMENTS_OF_ROOT: roots, TEAM_OF_REQUEST: roots})
    rows = (row for root in roots for row in ctx.find(ASSIGNMENTS_OF_ROOT, root))
    return sorted(rows, key=lambda row: row.id)


def get_incident(ctx: ReadContext, incident_id: str, field: str) -> IncidentRow:
    """An incident, open or closed, that has not been merged into another."""
    incident = ctx.get_by_public_id(IncidentRow, incident_id, field)
    require_not_merged(incident, field)
    return incident


def get_open_incident(ctx: ReadContext, plan: Plan, incident_id: str, field: str) -> IncidentRow:
    """An incident of this jurisdiction that can take another request."""
    incident = ctx.get_by_public_id(IncidentRow, incident_id, field)
    overseer(ctx, Scope(incident.jurisdiction, field))
    if incident.jurisdiction != plan.key:
        message = f"That incident is run by {incident.jurisdiction}. Ask for aid to borrow for it."
        raise refuse(Code.INVALID, message, field)
    require_not_merged(incident, field)
    if incident.closed_at:
        message = f"{incident.name} is closed. Open a new incident, or reopen this one."
        raise refuse(Code.CONFLICT, message, field)
    return incident


def require_open(request: RequestRow, field: str = "requestId") -> None:
    if request.ended_at:
        message = f"The request is already {request.status.lower()}. Make a new one."
        raise refuse(Code.CONFLICT, message, field)


def get_open_request(ctx: ReadContext, request_id: str) -> RequestRow:
    request = ctx.get_by_public_id(RequestRow, request_id, "requestId")
    require_open(request)
    return request


def open_aid(ctx: ReadContext, request: RequestRow) -> list[RequestRow]:
    return [aid for aid in ctx.find(AID_TO_REQUEST, request.id) if not aid.ended_at]


def pending_approvals(ctx: ReadContext, request: RequestRow) -> list[ApprovalRow]:
    approvals = ctx.find(APPROVALS_OF_REQUEST, request.id)
    return [row for row in approvals if row.status is ApprovalStatus.PENDING]


def members_of(ctx: ReadContext, request: RequestRow) -> list[AssignmentRow]:
    """The request's current assignments, including lent units."""
    return [row for row in belonging_to(request, all_assignments(ctx, request)) if not row.ended_at]


def belonging_to(request: RequestRow, assignments: list[AssignmentRow]) -> list[AssignmentRow]:
    return [row for row in assignments if request.id in (row.request_id, row.root_id)]


def open_places(ctx: ReadContext, request: RequestRow, ignoring: Collection[int] = ()) -> list[int]:
    """The open places in each slot. A released unit keeps its place; one that declined does not."""
    assignments = [
        r for r in all_assignments(ctx, request) if r.keeps_place and r.id not in ignoring
    ]

    def left(on: RequestRow) -> list[int]:
        taken = [index for row in belonging_to(on, assignments) for index in row.slot_indexes]
        return [max(0, slot.count - taken.count(i)) for i, slot in enumerate(load_slots(on.slots))]

    places = left(request)
    if request.parent_id:
        # A lender owes no more than the borrower still lacks.
        places = list(map(min, places, left(ctx.row(RequestRow, request.parent_id))))
    if has_totals(request):
        standing = standing_of(ctx, request, assignments)
        for index in (i for i, slot in enumerate(standing.slots) if totals_of(slot)):
            places[index] = standing.open_places(index)
    return places


def has_served(request: RequestRow, row: AssignmentRow) -> bool:
    """Whether the unit was sent and has arrived. One that stages on standby has yet to be used."""
    return request.action is Action.SEND and row.status.stage >= Status.STAGED.stage


def describe_shortfall(label: str, missing: int, lacking: Mapping[str, int]) -> str:
    if not lacking:
        return f"{missing} x {label}"
    return f"{describe_amounts(lacking)} ({f'at least {missing} x ' if missing > 1 else ''}{label})"


def describe_shortfalls(request: RequestRow) -> str:
    return ", ".join(
        describe_shortfall(
            request.slots[short["index"]]["label"], short["missing"], short.get("lacking", {})
        )
        for short in request.shortfalls
    )


def unanswered(request: RequestRow, assignments: Iterable[AssignmentRow]) -> list[AssignmentRow]:
    """Paged units that have not answered, and that no time-out will replace."""
    paged = (row for row in assignments if row.status is AssignmentStatus.PAGED)
    return [row for row in paged if row.request_id == request.id and not row.acknowledge_by]


def get_current_assignment(
    uow: UnitOfWork, assignment_id: str, field: str = "assignmentId"
) -> AssignmentRow:
    row = uow.get_by_public_id(AssignmentRow, assignment_id, field)
    if row.ended_at:
        call_sign = uow.row(ResourceRow, row.resource_id).call_sign
        at = uow.local_time(row.jurisdiction, row.ended_at)
        if row.status is Status.TIMED_OUT:
            message = f"Too late: the page to {call_sign} timed out at {at}. Do not respond."
        else:
            message = f"The assignment of {call_sign} ended at {at} ({row.status.words})."
        message += " A new status never revives it. If the record is wrong, undo the last one."
        raise refuse(Code.CONFLICT, message, field)
    return row


def leader_among(members: Iterable[AssignmentRow], named_id: int | None) -> AssignmentRow | None:
    """The member whom the commander named, else the one in the leader's slot."""
    leaders = (m for m in members if m.id == named_id or any(s.get("leader") for s in m.slots))
    return min(leaders, key=lambda member: member.id != named_id, default=None)


def is_move_up(ctx: ReadContext, incident_id: int) -> bool:
    """An incident that a move-up's request opened is no call, and its place is a station."""
    requests = ctx.find(REQUESTS_OF_INCIDENT, incident_id)
    return all(request.need.get("covers") for request in requests)


def require_call(ctx: ReadContext, incident: IncidentRow, field: str) -> None:
    if is_move_up(ctx, incident.id):
        message = (
            f"{incident.name} is a move-up, not a call. For a call, make a new request. To change "
            "the station, move the unit up to the other one."
        )
        raise refuse(Code.CONFLICT, message, field)
