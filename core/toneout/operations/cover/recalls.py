"""Recalling a unit, and deciding on a recall that waits."""

from toneout.context.idempotency import idempotent
from toneout.context.office_authority import require_approver
from toneout.context.permissions import Scope, agency_or_dispatcher, officer_or_dispatcher, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, OptionalName, OptionalProse, Prose
from toneout.lifecycle.assignments.missing import needs_reason_if_missing
from toneout.lifecycle.move_ups import travels_with
from toneout.lifecycle.recalls.from_calls import release
from toneout.lifecycle.recalls.from_cover import give_up_cover
from toneout.lifecycle.recalls.holds import recall_from_call, recall_from_cover
from toneout.lifecycle.recalls.recall_state import (
    call_off_recall,
    complete_recall,
    review_recall,
    tell,
)
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note
from toneout.planning.load_units import committed_assignment
from toneout.store.documents import load_source
from toneout.store.states import RecallStatus
from toneout.store.tables import AgencyRow, MoveUpRow, RecallRow, RequestRow, ResourceRow


@idempotent()
@requires(agency_or_dispatcher, of="resourceId")
def recall_resource(uow: UnitOfWork, resource_id: Id, reason: OptionalProse = None) -> list[int]:
    """Takes a unit back for its agency, from its call or else from the station that it covers,
    and has its place filled. Where the plan says so, it waits for a substitute or an approval,
    even if the incident's dispatcher records it. The payload's notes say which."""
    unit = uow.get_by_public_id(ResourceRow, resource_id, "resourceId")
    uow.plan(unit.jurisdiction, "resourceId")
    why = f"Recalled by {uow.row(AgencyRow, unit.agency_id).name}. {reason or ''}".strip()
    if row := committed_assignment(uow, unit.id):
        if recall_from_call(uow, row, reason, replace=True):
            return [unit.id]
        root = uow.row(RequestRow, row.root_id)
        text = f"{unit.call_sign} has left {request_title(uow, root)}. {why}"
        notify_dispatcher(uow, root, "assignment.left", text, unit=row)
        with needs_reason_if_missing(uow, reason):
            release(uow, [row], why, reopen=True, ends_aid=False)
    elif uow.session.get(MoveUpRow, unit.id):
        if any(recall_from_cover(uow, each, reason) for each in travels_with(uow, unit)):
            return [unit.id]
        text = f"{unit.call_sign} has left its cover. {why}"
        notify_dispatcher(uow, unit.jurisdiction, "cover.left", text, unit=unit)
        give_up_cover(uow, unit)
    else:
        message = f"{unit.call_sign} is on no call and covers no station, so it cannot be recalled."
        raise refuse(Code.CONFLICT, message, "resourceId")
    uow.notes.append(Note("RECALLED", f"{unit.call_sign} is released. No rule holds it."))
    return [unit.id]


def _get_waiting(uow: UnitOfWork, recall_id: str) -> RecallRow:
    recall = uow.get_by_public_id(RecallRow, recall_id, "recallId")
    if recall.ended_at:
        raise refuse(Code.CONFLICT, f"It no longer waits. {recall.summary}", "recallId")
    return recall


@idempotent()
@requires(agency_or_dispatcher, of="recallId")
def withdraw_recall(uow: UnitOfWork, recall_id: Id, reason: OptionalProse = None) -> int:
    """The unit stays. A substitute that has not arrived is stood down."""
    recall = _get_waiting(uow, recall_id)
    call_off_recall(uow, recall, RecallStatus.WITHDRAWN, f"By {uow.actor.name}. {reason or ''}")
    return recall.id


@idempotent()
@requires(agency_or_dispatcher, of="recallId")
def override_recall(uow: UnitOfWork, recall_id: Id, reason: Prose) -> int:
    """Releases the unit now, whatever the recall waits for. A substitute carries on."""
    recall = _get_waiting(uow, recall_id)
    complete_recall(uow, recall, f"By {uow.actor.name}: {reason}", RecallStatus.OVERRIDDEN)
    return recall.id


def _approver_of_recall(ctx: ReadContext, scope: Scope) -> None:
    """The office is one of the plan whose rule it is, which may be a borrower's."""
    officer_or_dispatcher(ctx, Scope(scope.row.ruled_by, scope.field))


def _get_with_approver(uow: UnitOfWork, recall_id: str, name: str | None) -> tuple[RecallRow, str]:
    recall = _get_waiting(uow, recall_id)
    if recall.office is None or recall.approved_by:
        raise refuse(Code.CONFLICT, f"No approval is awaited. {recall.summary}", "recallId")
    plan, source = uow.plan(recall.ruled_by, "recallId"), load_source(recall.source)
    approver = require_approver(uow, plan, recall.office, name, source)
    return recall, f"{approver}, for {uow.office_name(plan.key, recall.office)}"


@idempotent()
@requires(_approver_of_recall, of="recallId")
def approve_recall(uow: UnitOfWork, recall_id: Id, approved_by: OptionalName = None) -> int:
    """Releases the unit, unless the plan wants a substitute as well. `approvedBy` records an
    approval given by phone or radio."""
    recall, approver = _get_with_approver(uow, recall_id, approved_by)
    recall.approved_by = approver
    call_sign = uow.row(ResourceRow, recall.resource_id).call_sign
    text = f"The recall of {call_sign} is approved by {approver}."
    tell(uow, recall, "recall.approved", text, page=False)
    review_recall(uow, recall)
    return recall.id


@idempotent()
@requires(_approver_of_recall, of="recallId")
def deny_recall(
    uow: UnitOfWork, recall_id: Id, reason: Prose, denied_by: OptionalName = None
) -> int:
    """The unit stays. A substitute that has not arrived is stood down."""
    recall, approver = _get_with_approver(uow, recall_id, denied_by)
    call_off_recall(uow, recall, RecallStatus.DENIED, f"By {approver}: {reason}")
    return recall.id
