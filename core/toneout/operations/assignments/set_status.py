"""Moving an assignment through its statuses."""

from contextlib import nullcontext
from datetime import datetime

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_lender_or_borrower, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id, OptionalProse, Time
from toneout.lifecycle.assignments.assignment_state import next_statuses, record_status
from toneout.lifecycle.assignments.bookings import commit_if_booked
from toneout.lifecycle.assignments.missing import needs_reason_if_missing
from toneout.lifecycle.corrections.time_checks import overlaps, require_next
from toneout.lifecycle.corrections.times import correct_times, finish_correction
from toneout.lifecycle.fill import Cause
from toneout.lifecycle.recalls.holds import (
    recall_from_call,
    recall_from_cover,
    report_unheld_release,
)
from toneout.lifecycle.refill import end_and_refill
from toneout.lifecycle.request_state import add_notes, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import Note
from toneout.planning.cover.recall_rules import hold_on_call
from toneout.planning.request_queries import get_current_assignment, has_served
from toneout.store.history import alert_acknowledged_at, amend_step
from toneout.store.states import AssignmentStatus as Status
from toneout.store.states import PagePurpose
from toneout.store.tables import AssignmentRow, RequestRow, ResourceRow


@idempotent()
@requires(agency_lender_or_borrower, of="assignmentId")
def set_assignment_status(
    uow: UnitOfWork,
    assignment_id: Id,
    status: Status,
    reason: OptionalProse = None,
    replace: bool = False,
    at: Time | None = None,
) -> int:
    """Stages may be skipped, and only undoAssignmentStatus takes one back. DECLINED pages the next
    unit. RELEASED does so only with `replace`, or when an agency or lender pulls out early. `at`
    is when it happened. For a stage that the unit has reached or passed, it corrects the time. An
    agency's or a lender's RELEASED is a recall. If the plan holds that up, the status stays and a
    note says what it waits for."""
    return change_status(uow, assignment_id, status, reason, replace=replace, at=at)


def change_status(
    uow: UnitOfWork,
    assignment_id: Id,
    status: Status,
    reason: str | None,
    *,
    replace: bool = False,
    at: datetime | None = None,
    by_crew: bool = False,
) -> int:
    row = uow.get_by_public_id(AssignmentRow, assignment_id, "assignmentId")
    refused = row.status in (Status.DECLINED, Status.TIMED_OUT)
    passed = not (status.ended or refused or status in next_statuses(row.status))
    if at and (status is row.status or (passed and status.stage < row.status.stage)):
        correct_times(uow, row, [(status, at)], reason, "at")
        return row.id
    row = get_current_assignment(uow, assignment_id)
    if status is row.status:
        return row.id
    if status not in (allowed := next_statuses(row.status)):
        call_sign = uow.row(ResourceRow, row.resource_id).call_sign
        message = f"{call_sign} is {row.status.words}, and cannot be marked {status.words}."
        message += f" Choices: {', '.join(each.words for each in allowed)}."
        if row.status in (Status.ALERTED, Status.STANDBY):
            message += " To page it, raise the request's activation level."
        raise refuse(Code.CONFLICT, message, "status", choices=allowed)
    if replace and not status.ended:
        raise invalid("replace", "goes only with a status that ends the assignment.")
    require_next(uow, row, status, at, "at")
    if not status.ended:
        commit_if_booked(uow, row)
        record_status(uow, row, status, reason, at=at)
        recompute_request_status(uow, uow.row(RequestRow, row.request_id))
        return row.id
    # Only whoever runs the incident can decide that a place is not needed after all.
    in_charge = uow.actor.dispatches(uow.row(RequestRow, row.root_id).jurisdiction)
    pulls_out = not in_charge and not has_served(uow.row(RequestRow, row.request_id), row)
    pulls_out = pulls_out or (row.doubled and not in_charge)
    reopen = replace or pulls_out or status is not Status.RELEASED
    cause = Cause.ORDER if replace and in_charge else Cause.DROPOUT
    if status is Status.RELEASED and not in_charge:
        if by_crew or at:
            _record_unheld_release(uow, row, reason, by_crew)
        elif _is_recalled(uow, row, reason, reopen):
            return row.id
    if not (in_charge or reopen):
        _report_leaving(uow, row, reason)
    # A crew that cannot go must always be able to say so, and its link takes no reason.
    with needs_reason_if_missing(uow, reason) if status is Status.RELEASED else nullcontext():
        end_and_refill(uow, [row], status, reason, reopen=reopen, at=at, cause=cause)
    if at:
        finish_correction(uow, row, overlaps(uow, row), "at")
    return row.id


def _is_recalled(uow: UnitOfWork, row: AssignmentRow, reason: str | None, reopen: bool) -> bool:
    if row.covers:
        return bool(recall_from_cover(uow, uow.row(ResourceRow, row.resource_id), reason))
    return bool(recall_from_call(uow, row, reason, replace=reopen))


def _record_unheld_release(
    uow: UnitOfWork, row: AssignmentRow, reason: str | None, by_crew: bool
) -> None:
    """A crew that says it is available, or an earlier time, reports what has happened already."""
    if not (by_crew or reason) and (hold := hold_on_call(uow, row)):
        message = "A recall of this unit would have waited. Give a reason why it has left already."
        raise refuse(Code.PLAN_FORBIDS, message, "reason", source=hold.rule.source)
    report_unheld_release(
        uow, row, "Its crew says that it is available." if by_crew else f"{reason}"
    )


@requires(agency_lender_or_borrower, of="assignmentId")
def acknowledge_alert(uow: UnitOfWork, assignment_id: Id) -> int:
    """Records that the crew of an alerted or standby unit has its page. Its status stays."""
    row = get_current_assignment(uow, assignment_id)
    call_sign = uow.row(ResourceRow, row.resource_id).call_sign
    if row.status not in (Status.ALERTED, Status.STANDBY):
        message = f"{call_sign} is no longer alerted or on standby. It is {row.status.words}."
        raise refuse(Code.CONFLICT, message, "assignmentId")
    if alert_acknowledged_at(row) is None:
        amend_step(row, acknowledged=uow.now.isoformat())
        withdraw_queued_pages(uow, [PagePurpose.CALL_OUT], assignment_id=row.id, answered=True)
        what = "alert" if row.status is Status.ALERTED else "standby"
        summary, request = (
            f"{call_sign} acknowledged the {what}.",
            uow.row(RequestRow, row.request_id),
        )
        uow.log("assignment.alert_acknowledged", summary, request, shared=True, unit=row)
    return row.id


def _report_leaving(uow: UnitOfWork, row: AssignmentRow, reason: str | None) -> None:
    """Nobody replaces a unit that has served, so whoever runs the incident must know it is gone."""
    root = uow.row(RequestRow, row.root_id)
    text = (
        f"{uow.row(ResourceRow, row.resource_id).call_sign} was released from "
        f"{request_title(uow, root)} by its own agency or dispatcher, and is not replaced. "
        f"If it is still needed, order another unit. {reason or ''}"
    ).strip()
    add_notes(root, [Note("UNIT_LEFT", text)])
    notify_dispatcher(uow, root, "assignment.left", text, unit=row)
