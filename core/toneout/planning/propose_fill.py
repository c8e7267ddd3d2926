"""Works out who should take the open places of an existing request."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.decision import Choice, Directions
from toneout.dispatch.eligibility import COMPANION
from toneout.planning.booked_units import IS_BOOKED, is_waiting, sharing_booked_crew, was_booked
from toneout.planning.load_situation import situation_for_request
from toneout.planning.load_units import IS_COMMITTED
from toneout.planning.propose import Proposal, propose
from toneout.planning.request_queries import all_assignments, members_of, open_places
from toneout.store.documents import load_slots
from toneout.store.states import STATUS_FOR_ACTION, ApprovalStatus, AssignmentStatus
from toneout.store.tables import ApprovalRow, AssignmentRow, RequestRow


@dataclass
class FillProposal:
    proposal: Proposal
    #: Everyone who should go, including units that hold no slot.
    choices: list[Choice]
    #: By unit id, members that are alerted or on standby while the request has moved past that.
    waiting: dict[int, AssignmentRow]


def propose_fill(ctx: ReadContext, request: RequestRow) -> FillProposal:
    """Waiting members are picked afresh, because they may no longer be free or fit to go."""
    members = members_of(ctx, request)
    waiting = {
        row.resource_id: row
        for row in members
        if row.request_id == request.id and is_waiting(row, request)
    }
    ignoring = [row.id for row in waiting.values()]
    situation = situation_for_request(ctx, request, ignoring=ignoring)
    directions = load_directions(ctx, request)
    # A company that has gone ahead of its unit still staffs it.
    paired = {row.escort_id for row in waiting.values() if row.held_at}
    ahead = (m.resource_id for m in members if m.status.has_left and m.resource_id in paired)
    escorts = {*directions.available_escorts, *ahead}
    directions = replace(directions, preferred=waiting, available_escorts=escorts)
    plan = ctx.plan(request.jurisdiction)
    proposal = propose(plan, situation, open_places(ctx, request, ignoring), directions)
    staffing = {row.escort_id for row in members if row.resource_id not in waiting}
    choices = [*proposal.decision.choices, *added_by_order(proposal, waiting, staffing)]
    return FillProposal(proposal, choices, waiting)


def added_by_order(
    proposal: Proposal, waiting: Mapping[int, AssignmentRow], staffing: set[int | None]
) -> list[Choice]:
    """Units that hold no slot, such as a commander's leader, move up with the rest.

    So does a company that is `staffing` a unit which has gone ahead.
    """
    picked = {choice.unit.id for choice in proposal.decision.choices}
    return [
        Choice(unit, (), load_slots(row.slots), row.reason, None, row.escort_id)
        for unit in proposal.situation.units
        if (row := waiting.get(unit.id))
        and not (row.slot_indexes or unit.busy or unit.id in picked)
        if load_slots(row.slots) != (COMPANION,) or unit.id in staffing
    ]


def load_directions(ctx: ReadContext, request: RequestRow) -> Directions:
    """Which units the request's history keeps off it, and which companies can still escort."""
    latest = {row.resource_id: row for row in all_assignments(ctx, request)}
    excluded = {
        row.resource_id: f"has already {row.status.words} on this request"
        if row.status is not AssignmentStatus.RELEASED
        else "has been released from this request"
        for row in latest.values()
        if row.ended_at
        and not row.may_return
        and (
            row.held_at
            or was_booked(row)
            or row.status is not AssignmentStatus.RELEASED
            or row.keeps_place
        )
    }
    for approval in ctx.rows(ApprovalRow, col(ApprovalRow.request_id) == request.id):
        if approval.status is ApprovalStatus.DENIED:
            excluded |= dict.fromkeys(
                approval.unit_ids,
                f"was denied by {ctx.office_name(request.jurisdiction, approval.office)}",
            )
    escorts: Sequence[int] = ()
    if ctx.plan(request.jurisdiction).staffing.escort:
        # A company on standby cannot take along a unit that is sent.
        least = STATUS_FOR_ACTION[request.action].stage
        in_quarters = [s for s in AssignmentStatus if s.stage >= least and not s.has_left]
        query = select(AssignmentRow.resource_id).where(
            col(AssignmentRow.request_id) == RequestRow.id,
            col(RequestRow.incident_id) == request.incident_id,
            col(AssignmentRow.status).in_(in_quarters),
            # A booking cannot count on a company that is only here for today's call.
            (IS_COMMITTED | IS_BOOKED) & (col(RequestRow.id) == request.id)
            if request.start_at
            else IS_COMMITTED,
        )
        escorts = ctx.session.exec(query).all()
    barred = sharing_booked_crew(ctx, request) if request.start_at else {}
    return Directions(excluded=excluded, available_escorts=escorts, barred=barred)
