"""Asks an office for an approval, and records its decision."""

from dataclasses import replace

from toneout.context.office_authority import find_approver, find_explicit_approver
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.lifecycle.request_state import add_notes, mark_short, withdraw_approval
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import Approval, Note, Reach
from toneout.planning.propose import Proposal
from toneout.planning.propose_fill import FillProposal
from toneout.planning.request_queries import (
    describe_shortfall,
    members_of,
    pending_approvals,
    require_open,
)
from toneout.store.batching.groups import APPROVALS_OF_REQUEST
from toneout.store.documents import dump_source, load_source
from toneout.store.states import ApprovalStatus, PagePurpose
from toneout.store.tables import ApprovalRow, RequestRow
from toneout.text import join_names


def unmet_approvals(uow: UnitOfWork, request: RequestRow, proposal: Proposal) -> list[Approval]:
    """An approval that was given covers its own key, extent and units, and no more."""
    if not (wanted := proposal.of(Approval)):
        return []
    asked = uow.find(APPROVALS_OF_REQUEST, request.id)
    given = [row for row in asked if row.status is ApprovalStatus.APPROVED]
    # Units on standby are picked again when they are sent, perhaps in another order.
    held = {row.resource_id for row in members_of(uow, request) if row.held_at} if given else set()
    unmet = []
    for approval in wanted:
        covering = [g for g in given if g.key == approval.key and g.extent >= approval.extent]
        if not covering:
            unmet.append(approval)
        elif all(row.unit_ids for row in covering):
            covered = held.union(*(row.unit_ids for row in covering))
            if unasked := tuple(i for i in approval.unit_ids if i not in covered):
                unmet.append(replace(approval, unit_ids=unasked))
    return unmet


def needed_approvals(uow: UnitOfWork, request: RequestRow, fill: FillProposal) -> list[Approval]:
    """A request that is under way and has no place to fill has nothing to ask."""
    decision = fill.proposal.decision
    if request.filled_at and not (fill.choices or any(decision.missing)):
        return []
    return unmet_approvals(uow, request, fill.proposal)


def _question(approval: Approval | ApprovalRow) -> tuple[object, ...]:
    return approval.key, approval.extent, approval.reason, frozenset(approval.unit_ids)


def is_asked_as_needed(uow: UnitOfWork, request: RequestRow, needed: list[Approval]) -> bool:
    return {*map(_question, pending_approvals(uow, request))} == {*map(_question, needed)}


def already_asked(uow: UnitOfWork, request: RequestRow, needed: list[Approval]) -> list[Approval]:
    """Those that an office is being asked about, though perhaps for another extent."""
    pending = pending_approvals(uow, request) if needed else []
    return [
        approval
        for approval in needed
        if any(r.key == approval.key and {*approval.unit_ids} <= {*r.unit_ids} for r in pending)
    ]


def create_approval(uow: UnitOfWork, request: RequestRow, approval: Approval) -> ApprovalRow:
    row = ApprovalRow(
        request_id=request.id,
        key=approval.key,
        extent=approval.extent,
        office=approval.office,
        reason=approval.reason,
        source=dump_source(approval.source),
        unit_ids=list(approval.unit_ids),
        status=ApprovalStatus.PENDING,
        asked_at=uow.now,
    )
    return uow.add(row)


def request_approvals(
    uow: UnitOfWork, request: RequestRow, needed: list[Approval], proposal: Proposal
) -> None:
    """Asks for those that are not pending yet, and withdraws pending ones that are not needed."""
    pending = {_question(row): row for row in pending_approvals(uow, request)}
    wanted = {_question(approval): approval for approval in needed}
    new = [approval for question, approval in wanted.items() if question not in pending]
    moot = [row for question, row in pending.items() if question not in wanted]
    for row in moot:
        if any(approval.key == row.key for approval in new):
            withdraw_approval(uow, request, row, "A new question replaces it.", tell=False)
        else:
            withdraw_approval(uow, request, row, "It is no longer needed.")
    for approval in new:
        create_approval(uow, request, approval)
        office = uow.office_name(request.jurisdiction, approval.office)
        picks = [choice.unit for choice in proposal.decision.choices]
        text = f"{request_title(uow, request)} waits for {office}. {approval.reason}"
        add_notes(request, [Note("APPROVAL_NEEDED", text, approval.source)])
        level, reach = proposal.situation.level, proposal.situation.need.reach
        text += f" Level: {level.name}." if level else ""
        text += " Out of county." if reach >= Reach.ADJOINING_COUNTY else ""
        if named := [unit.call_sign for unit in picks if unit.id in approval.unit_ids]:
            text += f" This concerns {join_names(named)}."
        else:
            units = join_names(unit.call_sign for unit in picks)
            text += f" As things stand it would take: {units or 'nobody'}."
        slots = proposal.situation.slots
        if short := [
            describe_shortfall(slots[index].label, count, proposal.lacking(index))
            for index, count, _ in proposal.shortfalls()
        ]:
            text += f" It would be short of {join_names(short)}."
        if any(row.key == approval.key for row in moot):
            text += " This replaces the earlier question."
        uow.log("approval.asked", text, request, offices=[approval.office])
        page_office(uow, request, approval.office, text, PagePurpose.APPROVAL)


def open_waiting_places(uow: UnitOfWork, request: RequestRow) -> None:
    """Lets aid or a named unit take the places of a request on which every pick waits.

    It does nothing if an approval concerns the request as a whole.
    """
    pending = [] if request.filled_at else pending_approvals(uow, request)
    if pending and all(row.unit_ids for row in pending):
        request.filled_at = uow.now
        mark_short(uow, request, "Its unit waits for approval.")


def approve_immediately(
    uow: UnitOfWork,
    request: RequestRow,
    approval: Approval,
    approved_by: str | None,
    as_office: str | None = None,
) -> None:
    """A unit or crew picked by hand does not wait: the actor approves, or names who did."""
    find = find_approver if approval.office == as_office else find_explicit_approver
    if (approver := find(uow, request.jurisdiction, approval.office, approved_by)) is None:
        message = (
            f"{approval.reason} That takes the approval of "
            f"{uow.office_name(request.jurisdiction, approval.office)}. Name who gave it."
        )
        raise refuse(Code.PLAN_FORBIDS, message, "approvedBy", source=approval.source)
    # A question about other units stays open, unless the office itself has chosen another.
    answered = (
        row
        for row in pending_approvals(uow, request)
        if row.key == approval.key
        and (row.office == as_office or {*row.unit_ids} <= {*approval.unit_ids})
    )
    stale = next(answered, None)
    if stale:
        uow.session.delete(stale)
    row = create_approval(uow, request, approval)
    row.asked_at = stale.asked_at if stale else uow.now
    record_decision(uow, request, row, ApprovalStatus.APPROVED, approver)


def get_awaiting_approval(uow: UnitOfWork, request_id: str) -> tuple[RequestRow, list[ApprovalRow]]:
    request = uow.get_by_public_id(RequestRow, request_id, "requestId")
    require_open(request)
    if not (pending := pending_approvals(uow, request)):
        raise refuse(Code.CONFLICT, "The request is not waiting for an approval.", "requestId")
    return request, pending


def record_decision(
    uow: UnitOfWork, request: RequestRow, row: ApprovalRow, status: ApprovalStatus, by: str
) -> None:
    row.status, row.decided_at, row.decided_by = status, uow.now, by
    if all(other.office != row.office for other in pending_approvals(uow, request)):
        withdraw_queued_pages(uow, [PagePurpose.APPROVAL], request_id=request.id, office=row.office)
    office = uow.office_name(request.jurisdiction, row.office)
    message = f"{status.capitalize()} for {office} by {by}: {row.reason}"
    add_notes(request, [Note(status, message, load_source(row.source))])
    uow.log(f"approval.{status.lower()}", message, request, offices=[row.office])
