"""Fills a request's open places: at first, after an approval, and whenever one opens again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sqlmodel import col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.decision import Choice, Directions
from toneout.dispatch.eligibility import COMPANION
from toneout.errors import Code, refuse
from toneout.lifecycle.approval_state import request_approvals, unmet_approvals
from toneout.lifecycle.assignment_state import STATUS_FOR_ACTION, create_assignments, end_assignment
from toneout.lifecycle.request_state import add_notes, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office
from toneout.plan import Approval, Note, Notice, Refusal, Situation, UseTalkGroup
from toneout.planning.load_situation import current_week_list, situation_for_request
from toneout.planning.load_units import IS_COMMITTED
from toneout.planning.propose import Proposal, propose
from toneout.planning.request_queries import all_assignments, members_of, open_places
from toneout.store.documents import dump_note, dump_source, load_slots
from toneout.store.states import ApprovalStatus, AssignmentStatus
from toneout.store.tables import ApprovalRow, AssignmentRow, IncidentRow, RequestRow

#: The record keeps this many of the units passed over, those that came nearest first.
_PASSED_OVER_KEPT = 100


def fill_request(
    uow: UnitOfWork, request: RequestRow, *, asked: bool, new_level: bool = False
) -> None:
    """`asked`: someone is waiting for the answer, so a refusal goes back to them."""
    members = members_of(uow, request)
    waiting = {
        row.resource_id: row
        for row in members
        if row.request_id == request.id
        and row.status.stage < STATUS_FOR_ACTION[request.action].stage
    }
    ignoring = [row.id for row in waiting.values()]
    situation = situation_for_request(uow, request, ignoring=ignoring)
    directions = load_directions(uow, request)
    # A company that has gone ahead of its unit still staffs it.
    paired = {row.escort_id for row in waiting.values() if row.held_at}
    ahead = (m.resource_id for m in members if m.status.has_left and m.resource_id in paired)
    at_hand = {*directions.escorts_at_hand, *ahead}
    directions = replace(directions, preferred=waiting, escorts_at_hand=at_hand)
    plan = uow.plan(request.jurisdiction)
    proposal = propose(plan, situation, open_places(uow, request, ignoring), directions)
    staffing = {row.escort_id for row in members if row.resource_id not in waiting}
    choices = [*proposal.decision.choices, *_added_by_order(proposal, waiting, staffing)]
    why_short = dict(proposal.decision.why_short)

    if refusal := blocking_refusal(uow, request, proposal, request.override_reason):
        if asked:
            raise refuse(Code.PLAN_FORBIDS, refusal.message, "input", source=refusal.source)
        recompute_request_status(
            uow, request, dict.fromkeys(range(len(request.slots)), refusal.message)
        )
        return
    if lost := sorted(waiting.keys() - {choice.unit.id for choice in choices}):
        # They go first, since the approvals that a replacement needs may depend on that.
        for unit_id in lost:
            if not (row := waiting[unit_id]).ended_at:
                end_assignment(
                    uow, row, AssignmentStatus.RELEASED, _why_not(proposal, unit_id), reopen=True
                )
        fill_request(uow, request, asked=asked, new_level=new_level)
        return
    needed = unmet_approvals(uow, request, proposal)
    request_approvals(uow, request, needed, proposal)
    held = _held(needed, choices, situation)
    for choice in held:
        why_short |= dict.fromkeys(choice.indexes, f"{choice.unit.call_sign} waits for approval.")
    if not needed or (situation.refill and all(approval.unit_ids for approval in needed)):
        going = [choice for choice in choices if choice not in held]
        staying = {c.unit.id: waiting[c.unit.id] for c in going if c.unit.id in waiting}
        apply_proposal(uow, request, proposal, going, staying, new_level)
    recompute_request_status(uow, request, why_short)


def _added_by_order(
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


def _why_not(proposal: Proposal, unit_id: int) -> str:
    reasons = (bar.reason for unit, bar in proposal.decision.passed_over if unit.id == unit_id)
    return f"It {next(reasons, 'is no longer needed')}."


def load_directions(uow: UnitOfWork, request: RequestRow) -> Directions:
    latest = {row.resource_id: row for row in all_assignments(uow, request)}
    barred = {
        row.resource_id: f"has already {row.status.words} on this request"
        if row.status is not AssignmentStatus.RELEASED
        else "has been released from this request"
        for row in latest.values()
        if row.ended_at
        and not row.may_return
        and (row.held_at or row.status is not AssignmentStatus.RELEASED or row.keeps_place)
    }
    for approval in uow.rows(ApprovalRow, col(ApprovalRow.request_id) == request.id):
        if approval.status is ApprovalStatus.DENIED:
            barred |= dict.fromkeys(
                approval.unit_ids,
                f"was denied by {uow.office_name(request.jurisdiction, approval.office)}",
            )
    at_hand: Sequence[int] = ()
    if uow.plan(request.jurisdiction).staffing.escort:
        # One that is only held cannot take along a unit that is sent.
        least = STATUS_FOR_ACTION[request.action].stage
        in_quarters = [s for s in AssignmentStatus if s.stage >= least and not s.has_left]
        query = select(AssignmentRow.resource_id).where(
            col(AssignmentRow.request_id) == RequestRow.id,
            col(RequestRow.incident_id) == request.incident_id,
            col(AssignmentRow.status).in_(in_quarters),
            IS_COMMITTED,
        )
        at_hand = uow.session.exec(query).all()
    return Directions(barred=barred, escorts_at_hand=at_hand)


def blocking_refusal(
    uow: UnitOfWork, request: RequestRow, proposal: Proposal, override: str | None
) -> Refusal | None:
    """The first refusal that stands. One that is overridden is put on the record."""
    for refusal in proposal.of(Refusal):
        if not refusal.overridable:
            return refusal
        if not override:
            return replace(refusal, message=f"{refusal.message} Give a reason to override this.")
        note = Note("OVERRIDE", f"Overridden: {refusal.message} Reason: {override}", refusal.source)
        if dump_note(note) not in request.notes:
            add_notes(request, [note])
            uow.log("request.overridden", note.message, request)
    return None


def _held(needed: list[Approval], choices: list[Choice], situation: Situation) -> list[Choice]:
    """On a request under way, only the units that an approval concerns wait for it."""
    if needed and not (situation.refill and all(approval.unit_ids for approval in needed)):
        return choices
    concerned = {unit_id for approval in needed for unit_id in approval.unit_ids}
    concerned |= {c.escort_id for c in choices if c.unit.id in concerned and c.escort_id}
    return [c for c in choices if c.unit.id in concerned or c.escort_id in concerned]


def apply_proposal(
    uow: UnitOfWork,
    request: RequestRow,
    proposal: Proposal,
    choices: Sequence[Choice],
    waiting: Mapping[int, AssignmentRow],
    renotify: bool = False,
) -> list[AssignmentRow]:
    """Writes a proposal that nothing stands in the way of."""
    situation, decision = proposal.situation, proposal.decision
    for row in members_of(uow, request) if decision.covers else ():
        for index in (index for unit_id, index in decision.covers if unit_id == row.resource_id):
            row.slot_indexes = [*row.slot_indexes, index]
            row.slots = [*row.slots, request.slots[index]]
    if situation.refill and not (choices or renotify):
        return []
    if not situation.refill:
        request.filled_at = uow.now
        if week := current_week_list(uow, proposal.plan):
            asked = (kind for slot in situation.slots if slot.count for kind in slot.kinds)
            week.kinds_requested = tuple(dict.fromkeys([*week.kinds_requested, *asked]))
    if not request.passed_over:
        request.passed_over = [
            {"resource_id": unit.id, "reason": bar.reason, "source": dump_source(bar.source)}
            for unit, bar in decision.passed_over[:_PASSED_OVER_KEPT]
        ]
    add_notes(request, proposal.of(Note))
    for group in proposal.of(UseTalkGroup):
        put_on_talk_group(uow, request, uow.row(IncidentRow, request.incident_id), group.name)
        add_notes(request, [Note("TALK_GROUP", f"The incident is on {group.name}.", group.source)])
    rows = create_assignments(uow, request, situation, choices, waiting)
    for notice in proposal.of(Notice):
        note = Note("NOTIFIED", f"Notified {notice.office}: {notice.message}", notice.source)
        if renotify or dump_note(note) not in request.notes:
            add_notes(request, [note])
            text = f"{request_title(uow, request)}. {notice.message}"
            uow.log("office.notified", f"To {notice.office}: {text}", request)
            page_office(uow, request, notice.office, text)
    return rows


def put_on_talk_group(
    uow: UnitOfWork, request: RequestRow, incident: IncidentRow, name: str
) -> None:
    for idle in uow.rows(
        IncidentRow,
        col(IncidentRow.jurisdiction) == incident.jurisdiction,
        col(IncidentRow.closed_at).is_(None),
        col(IncidentRow.talk_group) == name,
    ):
        idle.talk_group = None
        summary = f"{idle.name} has nobody out, and gives up {name}."
        uow.log("incident.talk_group", summary, incident.jurisdiction)
    incident.talk_group = name
    uow.log("incident.talk_group", f"{incident.name} is on {name}.", request, shared=True)
