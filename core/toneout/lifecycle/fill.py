"""Fills a request's open places: at first, after an approval, and whenever one opens again."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.choices import Choice
from toneout.errors import Code, refuse
from toneout.lifecycle.approval_state import already_asked, needed_approvals, request_approvals
from toneout.lifecycle.assignments.assignment_state import create_assignments, end_assignment
from toneout.lifecycle.assignments.kept_units import seat_kept_units
from toneout.lifecycle.assignments.places import apply_moves
from toneout.lifecycle.call_signs import settle_call_sign
from toneout.lifecycle.offers import offer_units
from toneout.lifecycle.request_state import (
    FILLED_ELSEWHERE,
    add_notes,
    end_request,
    mark_short,
    recompute_request_status,
)
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office
from toneout.plan import Approval, Note, Notice, Refusal, UseTalkGroup
from toneout.planning.booked_units import is_booked
from toneout.planning.load_situation import current_week_list
from toneout.planning.propose import Proposal
from toneout.planning.propose_fill import FillProposal, propose_fill
from toneout.planning.propose_moves import propose_moves
from toneout.planning.request_queries import members_of, open_places
from toneout.planning.teams.team_progress import why_not_forming
from toneout.store.batching.groups import OPEN_INCIDENTS_ON_TALK_GROUP
from toneout.store.documents import dump_note, dump_source
from toneout.store.states import AssignmentStatus, RequestStatus
from toneout.store.tables import AssignmentRow, IncidentRow, RequestRow
from toneout.text import join_names

#: A request stores this many of the units that were passed over, best ranked first.
_PASSED_OVER_KEPT = 100


class Cause(Enum):
    """What started a fill. Only an order pages anyone for a team that has left."""

    #: A person asked for it.
    ORDER = auto()
    #: A unit has just left its place.
    DROPOUT = auto()
    #: Anything else, such as a unit that became free.
    CHANGE = auto()


def fill_request(
    uow: UnitOfWork,
    request: RequestRow,
    *,
    raise_refusal: bool,
    new_level: bool = False,
    cause: Cause = Cause.ORDER,
    approved: Collection[int] = (),
) -> None:
    """With `raise_refusal`, a plan's refusal goes to the caller. Otherwise it is a shortfall.

    `approved` holds the units that an office has just approved, which go whatever the cause.
    """
    if request.need.get("unasked"):
        # It only records a unit that came by itself, so nobody is sent in that unit's place.
        recompute_request_status(uow, request)
        return
    seat_kept_units(uow, request)
    fill, refusal = _adjust_members_and_propose(uow, request)
    if refusal and raise_refusal:
        raise refuse(Code.PLAN_FORBIDS, refusal.message, "input", source=refusal.source)
    needed = needed_approvals(uow, request, fill)
    if refusal:
        needed = already_asked(uow, request, needed)
        request_approvals(uow, request, needed, fill.proposal)
        request.filled_at = request.filled_at or (None if needed else uow.now)
        request.offered_unit_ids = None
        mark_short(uow, request, refusal.message)
        return
    gone, offered = None, []
    if cause is not Cause.ORDER and (request.filled_at or not needed):
        gone = why_not_forming(uow, request, dropout=cause is Cause.DROPOUT)
    if gone:
        asked = already_asked(uow, request, needed)
        accepted = {*approved, *fill.waiting, *(i for a in asked for i in a.unit_ids)}
        offered = [c for c in fill.choices if not accepted & {c.unit.id, c.escort_id}]
        fill.choices = [choice for choice in fill.choices if choice not in offered]
        # No office is asked about a unit until the dispatcher wants it.
        needed = [a for a in needed if a in asked or _held_back(fill.choices, [a])]
    request_approvals(uow, request, needed, fill.proposal)
    held = _send_approved_units(uow, request, fill, needed, new_level)
    offers = offer_units(uow, request, offered, gone)
    recompute_request_status(uow, request, _shortfall_reasons(fill.proposal, held) | offers)
    if not (request.ended_at or members_of(uow, request) or any(open_places(uow, request))):
        # Its last open place went to a unit on another of the call's requests.
        end_request(uow, request, RequestStatus.CLOSED, FILLED_ELSEWHERE)


def _adjust_members_and_propose(
    uow: UnitOfWork, request: RequestRow
) -> tuple[FillProposal, Refusal | None]:
    """Proposes again after moving members between places, or releasing any that cannot go."""
    while True:
        fill = propose_fill(uow, request)
        refusal = blocking_refusal(uow, request, fill.proposal, request.override_reason)
        unfit = sorted(fill.waiting.keys() - {choice.unit.id for choice in fill.choices})
        if refusal:
            # A booked unit that stayed listed would hide that nobody is going.
            unfit = sorted(unit_id for unit_id, row in fill.waiting.items() if is_booked(row))
        elif moves := propose_moves(uow, request, fill):
            apply_moves(uow, request, moves)
            continue
        if not unfit:
            return fill, refusal
        for unit_id in unfit:
            if not (row := fill.waiting[unit_id]).ended_at:
                why = refusal.message if refusal else _why_not(fill.proposal, unit_id)
                end_assignment(
                    uow, row, AssignmentStatus.RELEASED, why, reopen=True, may_return=is_booked(row)
                )


def _held_back(choices: list[Choice], needed: list[Approval]) -> list[Choice]:
    """An approval that names no unit holds back all of them."""
    if not all(approval.unit_ids for approval in needed):
        return choices
    named = {unit_id for approval in needed for unit_id in approval.unit_ids}
    named |= {c.escort_id for c in choices if c.unit.id in named and c.escort_id}
    return [c for c in choices if c.unit.id in named or c.escort_id in named]


def _send_approved_units(
    uow: UnitOfWork,
    request: RequestRow,
    fill: FillProposal,
    needed: list[Approval],
    new_level: bool,
) -> list[Choice]:
    """Returns the units that wait for an approval."""
    proposal, held = fill.proposal, _held_back(fill.choices, needed)
    going = [choice for choice in fill.choices if choice not in held]
    # A new request that has nothing to send and no shortage to report simply waits.
    under_way = going or proposal.situation.refill or any(proposal.shortfalls())
    if needed and not (under_way and all(approval.unit_ids for approval in needed)):
        return held
    picked = [choice for choice in proposal.decision.choices if choice in going]
    if len(picked) < len(proposal.decision.choices):
        proposal = proposal.for_only(picked)
    staying = {c.unit.id: fill.waiting[c.unit.id] for c in going if c.unit.id in fill.waiting}
    apply_proposal(uow, request, proposal, going, staying, new_level)
    return held


def _shortfall_reasons(proposal: Proposal, held: list[Choice]) -> dict[int, str]:
    reasons = dict(proposal.decision.shortfall_reasons)
    for index in {index for choice in held for index in choice.indexes}:
        names = [choice.unit.call_sign for choice in held if index in choice.indexes]
        waits = f"{join_names(names)} {'wait' if names[1:] else 'waits'} for approval."
        reasons[index] = f"{waits} {reasons.get(index, '')}".strip()
    return reasons


def _why_not(proposal: Proposal, unit_id: int) -> str:
    if all(unit.id != unit_id for unit in proposal.situation.units):
        return "It has been retired."
    reasons = (
        rejection.reason for unit, rejection in proposal.decision.passed_over if unit.id == unit_id
    )
    return f"It {next(reasons, 'is no longer needed')}."


def blocking_refusal(
    uow: UnitOfWork, request: RequestRow, proposal: Proposal, override: str | None
) -> Refusal | None:
    """The first refusal that is not overridden. An override is noted and logged."""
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


def apply_proposal(
    uow: UnitOfWork,
    request: RequestRow,
    proposal: Proposal,
    choices: Sequence[Choice],
    waiting: Mapping[int, AssignmentRow],
    renotify: bool = False,
) -> list[AssignmentRow]:
    """Saves a proposal that is neither refused nor waiting, and pages its units and offices."""
    situation, decision = proposal.situation, proposal.decision
    for row in members_of(uow, request) if decision.covers else ():
        for index in (index for unit_id, index in decision.covers if unit_id == row.resource_id):
            row.slot_indexes = [*row.slot_indexes, index]
            row.slots = [*row.slots, request.slots[index]]
    settle_call_sign(uow, request)
    if situation.refill and not (choices or renotify):
        return []
    if not situation.refill:
        request.filled_at = uow.now
        if situation.week and (week := current_week_list(uow, proposal.plan)):
            asked = (kind for slot in situation.slots if slot.count for kind in slot.kinds)
            week.kinds_requested = tuple(dict.fromkeys([*week.kinds_requested, *asked]))
            if situation.need.template not in (None, *week.templates_requested):
                week.templates_requested = (*week.templates_requested, str(situation.need.template))
    if not request.passed_over:
        request.passed_over = [
            {
                "resource_id": unit.id,
                "reason": rejection.reason,
                "source": dump_source(rejection.source),
            }
            for unit, rejection in decision.passed_over[:_PASSED_OVER_KEPT]
        ]
    add_notes(request, proposal.of(Note))
    for group in proposal.of(UseTalkGroup):
        put_on_talk_group(uow, request, uow.row(IncidentRow, request.incident_id), group.name)
        add_notes(request, [Note("TALK_GROUP", f"The incident is on {group.name}.", group.source)])
    rows = create_assignments(uow, request, situation, choices, waiting)
    for notice in proposal.of(Notice):
        office = uow.office_name(request.jurisdiction, notice.office)
        note = Note("NOTIFIED", f"Notified {office}: {notice.message}", notice.source)
        # A note from the first format names the office by its key.
        by_key = Note("NOTIFIED", f"Notified {notice.office}: {notice.message}", notice.source)
        if renotify or all(dump_note(each) not in request.notes for each in (note, by_key)):
            add_notes(request, [note])
            text = f"{request_title(uow, request)}. {notice.message}"
            uow.log("office.notified", f"To {office}: {text}", request, offices=[notice.office])
            page_office(uow, request, notice.office, text)
    return rows


def put_on_talk_group(
    uow: UnitOfWork, request: RequestRow, incident: IncidentRow, name: str
) -> None:
    on_it = uow.find(OPEN_INCIDENTS_ON_TALK_GROUP, name)
    for idle in (other for other in on_it if other.jurisdiction == incident.jurisdiction):
        idle.talk_group = None
        summary = f"{idle.name} has nobody out, and gives up {name}."
        uow.log("incident.talk_group", summary, incident.jurisdiction)
    incident.talk_group = name
    uow.log("incident.talk_group", f"{incident.name} is on {name}.", request, shared=True)
