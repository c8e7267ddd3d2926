"""Moving an assignment through its statuses."""

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_lender_or_borrower, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id, OptionalProse
from toneout.lifecycle.assignment_state import next_statuses, record_status
from toneout.lifecycle.refill import end_and_refill
from toneout.lifecycle.request_state import recompute_request_status
from toneout.planning.request_queries import get_current_assignment, has_served
from toneout.store.states import AssignmentStatus as Status
from toneout.store.tables import RequestRow, ResourceRow


@idempotent()
@requires(agency_lender_or_borrower, of="assignmentId")
def set_assignment_status(
    uow: UnitOfWork,
    assignment_id: Id,
    status: Status,
    reason: OptionalProse = None,
    replace: bool = False,
) -> int:
    """Stages may be skipped, and an ended assignment never revives. DECLINED pages the next
    unit. RELEASED does so only with `replace`, or when an agency or lender pulls out early."""
    row = get_current_assignment(uow, assignment_id)
    if status is row.status:
        return row.id
    if status not in (allowed := next_statuses(row.status)):
        call_sign = uow.row(ResourceRow, row.resource_id).call_sign
        message = f"{call_sign} is {row.status} and cannot become {status}."
        message += f" Choices: {', '.join(allowed)}."
        if row.status in (Status.ALERTED, Status.STANDBY):
            message += " To page it, raise the request's activation level."
        raise refuse(Code.CONFLICT, message, "status", choices=allowed)
    if replace and not status.ended:
        raise invalid("replace", "goes only with a status that ends the assignment.")
    if not status.ended:
        record_status(uow, row, status, reason)
        recompute_request_status(uow, uow.row(RequestRow, row.request_id))
        return row.id
    # Only whoever runs the incident can decide that a place is not needed after all.
    in_charge = uow.actor.dispatches(uow.row(RequestRow, row.root_id).jurisdiction)
    pulls_out = not in_charge and not has_served(uow.row(RequestRow, row.request_id), row)
    end_and_refill(
        uow, [row], status, reason, reopen=replace or pulls_out or status is not Status.RELEASED
    )
    return row.id
