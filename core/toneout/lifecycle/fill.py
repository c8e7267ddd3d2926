"""Fills a request's open places: at first, after an approval, and whenever one opens again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.decision import Choice
from toneout.errors import Code, refuse
from toneout.lifecycle.approval_state import request_approvals, unmet_approvals
from toneout.lifecycle.assignment_state import create_assignments, end_assignment
from toneout.lifecycle.request_state import add_notes, mark_short, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office
from toneout.plan import Approval, Note, Notice, Refusal, UseTalkGroup
from toneout.planning.load_situation import current_week_list
from toneout.planning.propose import Proposal
from toneout.planning.propose_fill import FillProposal, propose_fill
from toneout.planning.request_queries import members_of
from toneout.store.documents import dump_note, dump_source
from toneout.store.states import AssignmentStatus
from toneout.store.tables import AssignmentRow, IncidentRow, RequestRow

#: A request stores this many of the units that were passed over, best ranked first.
_PASSED_OVER_KEPT = 100


def fill_request(
    uow: UnitOfWork, request: RequestRow, *, raise_refusal: bool, new_level: bool = False
) -> None:
    """With `raise_refusal`, a plan's refusal goes to the caller. Otherwise it is a shortfall."""
    fill, refusal = _propose_and_release_unfit(uow, request)
    if refusal and raise_refusal:
        raise refuse(Code.PLAN_FORBIDS, refusal.message, "input", source=refusal.source)
    if refusal:
        mark_short(uow, request, refusal.message)
        return
    needed = unmet_approvals(uow, request, fill.proposal)
    request_approvals(uow, request, needed, fill.proposal)
    held = _send_approved_units(uow, request, fill, needed, new_level)
    recompute_request_status(uow, request, _shortfall_reasons(fill.proposal, held))


def _propose_and_release_unfit(
    uow: UnitOfWork, request: RequestRow
) -> tuple[FillProposal, Refusal | None]:
    """Releasing a member can change the approvals that its replacement needs, so this repeats."""
    while True:
        fill = propose_fill(uow, request)
        refusal = blocking_refusal(uow, request, fill.proposal, request.override_reason)
        unfit = sorted(fill.waiting.keys() - {choice.unit.id for choice in fill.choices})
        if refusal or not unfit:
            return fill, refusal
        for unit_id in unfit:
            if not (row := fill.waiting[unit_id]).ended_at:
                why = _why_not(fill.proposal, unit_id)
                end_assignment(uow, row, AssignmentStatus.RELEASED, why, reopen=True)


def _send_approved_units(
    uow: UnitOfWork,
    request: RequestRow,
    fill: FillProposal,
    needed: list[Approval],
    new_level: bool,
) -> list[Choice]:
    """Returns the units held back. On a refill, those are only the ones that an approval names."""
    if needed and not (fill.proposal.situation.refill and all(a.unit_ids for a in needed)):
        return fill.choices
    named = {unit_id for approval in needed for unit_id in approval.unit_ids}
    named |= {c.escort_id for c in fill.choices if c.unit.id in named and c.escort_id}
    held = [c for c in fill.choices if c.unit.id in named or c.escort_id in named]
    going = [choice for choice in fill.choices if choice not in held]
    staying = {c.unit.id: fill.waiting[c.unit.id] for c in going if c.unit.id in fill.waiting}
    apply_proposal(uow, request, fill.proposal, going, staying, new_level)
    return held


def _shortfall_reasons(proposal: Proposal, held: list[Choice]) -> dict[int, str]:
    waits = {i: f"{c.unit.call_sign} waits for approval." for c in held for i in c.indexes}
    return proposal.decision.shortfall_reasons | waits


def _why_not(proposal: Proposal, unit_id: int) -> str:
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
    if situation.refill and not (choices or renotify):
        return []
    if not situation.refill:
        request.filled_at = uow.now
        if week := current_week_list(uow, proposal.plan):
            asked = (kind for slot in situation.slots if slot.count for kind in slot.kinds)
            week.kinds_requested = tuple(dict.fromkeys([*week.kinds_requested, *asked]))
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
        note = Note("NOTIFIED", f"Notified {notice.office}: {notice.message}", notice.source)
        if renotify or dump_note(note) not in request.notes:
            add_notes(request, [note])
            text = f"{request_title(uow, request)}. {notice.message}"
            uow.log(
                "office.notified", f"To {notice.office}: {text}", request, offices=[notice.office]
            )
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
