"""Asks an office for an approval, and records its decision."""

from sqlmodel import col

from toneout.context.office_authority import find_approver, find_explicit_approver
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office, withdraw_queued_pages
from toneout.plan import Approval, Note, Reach
from toneout.planning.propose import Proposal
from toneout.planning.request_queries import pending_approvals, require_open
from toneout.store.documents import dump_source, load_source
from toneout.store.states import ApprovalStatus, PagePurpose
from toneout.store.tables import ApprovalRow, RequestRow
from toneout.text import join_names


def unmet_approvals(uow: UnitOfWork, request: RequestRow, proposal: Proposal) -> list[Approval]:
    if not (wanted := proposal.of(Approval)):
        return []
    given = uow.rows(
        ApprovalRow,
        col(ApprovalRow.request_id) == request.id,
        col(ApprovalRow.status) == ApprovalStatus.APPROVED,
    )
    return [a for a in wanted if not any(g.key == a.key and g.extent >= a.extent for g in given)]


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
    pending = {(row.key, row.extent, row.reason): row for row in pending_approvals(uow, request)}
    wanted = {(approval.key, approval.extent, approval.reason): approval for approval in needed}
    for same, row in pending.items():
        if same not in wanted:
            row.status, row.decided_at = ApprovalStatus.WITHDRAWN, uow.now
            if all(approval.office != row.office for approval in needed):
                withdraw_queued_pages(
                    uow, [PagePurpose.APPROVAL], request_id=request.id, office=row.office
                )
    for same, approval in wanted.items():
        if same not in pending:
            create_approval(uow, request, approval)
            units = join_names(choice.unit.call_sign for choice in proposal.decision.choices)
            office = uow.office_name(request.jurisdiction, approval.office)
            text = f"{request_title(uow, request)} waits for {office}. {approval.reason}"
            add_notes(request, [Note("APPROVAL_NEEDED", text, approval.source)])
            level, reach = proposal.situation.level, proposal.situation.need.reach
            text += f" Level: {level.name}." if level else ""
            text += " Out of county." if reach >= Reach.ADJOINING_COUNTY else ""
            text += f" As things stand it would take: {units or 'nobody'}."
            uow.log("approval.asked", text, request, offices=[approval.office])
            page_office(uow, request, approval.office, text, PagePurpose.APPROVAL)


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
            f"{approval.reason} That takes {approval.office}: name in approvedBy who approved."
        )
        raise refuse(Code.PLAN_FORBIDS, message, "approvedBy", source=approval.source)
    stale = next((row for row in pending_approvals(uow, request) if row.key == approval.key), None)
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
    withdraw_queued_pages(uow, [PagePurpose.APPROVAL], request_id=request.id, office=row.office)
    office = uow.office_name(request.jurisdiction, row.office)
    message = f"{status.capitalize()} for {office} by {by}: {row.reason}"
    add_notes(request, [Note(status, message, load_source(row.source))])
    uow.log(f"approval.{status.lower()}", message, request, offices=[row.office])
