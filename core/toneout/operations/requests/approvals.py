"""Approving and denying a request."""

from toneout.context.idempotency import idempotent
from toneout.context.office_authority import find_approver, require_approver
from toneout.context.permissions import approver_of_request, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.decision import decide
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, OptionalName, Prose
from toneout.lifecycle.approval_state import get_awaiting_approval, record_decision
from toneout.lifecycle.assignment_state import end_assignment
from toneout.lifecycle.fill import fill_request
from toneout.lifecycle.refill import end_request_and_tell_borrower
from toneout.lifecycle.request_state import mark_short
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.planning.load_situation import situation_for_request
from toneout.planning.propose import NAME_PHANTOM
from toneout.planning.propose_fill import load_directions
from toneout.planning.request_queries import members_of, open_places
from toneout.store.documents import load_source
from toneout.store.states import STATUS_FOR_ACTION, ApprovalStatus, AssignmentStatus, RequestStatus
from toneout.store.tables import ApprovalRow, RequestRow


def _decidable(
    uow: UnitOfWork, request: RequestRow, pending: list[ApprovalRow], approved_by: str | None
) -> list[tuple[ApprovalRow, str]]:
    """The approvals that this actor can decide, each with who decides it. At least one."""
    approvers = [
        (row, find_approver(uow, request.jurisdiction, row.office, approved_by)) for row in pending
    ]
    if mine := [(row, approver) for row, approver in approvers if approver]:
        return mine
    row, plan = pending[0], uow.plan(request.jurisdiction, "requestId")
    return [(row, require_approver(uow, plan, row.office, approved_by, load_source(row.source)))]


@idempotent()
@requires(approver_of_request, of="requestId")
def approve_request(uow: UnitOfWork, request_id: Id, approved_by: OptionalName = None) -> int:
    """Always an explicit step, for an admin too. `approvedBy` records an approval given by
    phone or radio. Units are picked afresh. A lender's dispatcher accepts aid with it."""
    request, pending = get_awaiting_approval(uow, request_id)
    if any(row.key == NAME_PHANTOM for row in pending):
        message = "A phantom request goes when its unit is named. Use resolvePhantom."
        raise refuse(Code.CONFLICT, message, "requestId")
    for row, approver in _decidable(uow, request, pending, approved_by):
        record_decision(uow, request, row, ApprovalStatus.APPROVED, approver)
    fill_request(uow, request, raise_refusal=True)
    return request.id


def _would_go(uow: UnitOfWork, request: RequestRow) -> set[int]:
    plan, situation = uow.plan(request.jurisdiction), situation_for_request(uow, request)
    decision = decide(plan, situation, open_places(uow, request), load_directions(uow, request))
    return {choice.unit.id for choice in decision.choices}


@idempotent()
@requires(approver_of_request, of="requestId")
def deny_request(
    uow: UnitOfWork, request_id: Id, reason: Prose, denied_by: OptionalName = None
) -> int:
    """Keeps off the units concerned, and cancels a request that this leaves with nobody. A
    lender's dispatcher declines aid with it."""
    request, pending = get_awaiting_approval(uow, request_id)
    denied = _decidable(uow, request, pending, denied_by)
    by_unit = all(row.unit_ids for row, _ in denied)
    kept_off = {unit_id for row, _ in denied for unit_id in row.unit_ids}
    others = by_unit and _would_go(uow, request) - kept_off
    for row, approver in denied:
        record_decision(uow, request, row, ApprovalStatus.DENIED, approver)
    why = f"Denied by {uow.office_name(request.jurisdiction, denied[0][0].office)}: {reason}"
    notify_dispatcher(uow, request, "request.denied", f"{request_title(uow, request)}. {why}")
    members = members_of(uow, request)
    if not (members or others):
        end_request_and_tell_borrower(uow, request, RequestStatus.CANCELLED, why)
    elif by_unit:
        fill_request(uow, request, raise_refusal=False)
    else:
        # The denial names no unit, so each unit that became free would raise the question again.
        request.keeps_filling = False
        for member in members:
            if (
                member.status.stage < STATUS_FOR_ACTION[request.action].stage
                and not member.ended_at
            ):
                end_assignment(uow, member, AssignmentStatus.RELEASED, why, reopen=True)
        mark_short(uow, request, why)
    return request.id
