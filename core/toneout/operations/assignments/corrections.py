"""Correcting an assignment's statuses and their times."""

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_lender_or_borrower, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.assignments import CorrectAssignmentTimeInput, UndoAssignmentStatusInput
from toneout.lifecycle.corrections.time_checks import call_sign_of
from toneout.lifecycle.corrections.times import correct_times
from toneout.lifecycle.corrections.undo import require_may_undo, undo_status
from toneout.store.tables import AssignmentRow


@idempotent()
@requires(agency_lender_or_borrower, of="input.assignmentId")
def undo_assignment_status(uow: UnitOfWork, input: UndoAssignmentStatusInput) -> int:
    """Takes back the last status, and all that it did. A replacement that has not left is stood
    down. One that has left keeps the place, and the returning unit stays as an extra."""
    row = uow.get_by_public_id(AssignmentRow, input.assignment_id, "input.assignmentId")
    if input.status not in (None, row.status):
        message = f"{call_sign_of(uow, row)} is {row.status.words}, not {input.status.words}."
        message += " Only the last status can be undone, and it may have been already."
        raise refuse(Code.CONFLICT, message, "input.status")
    require_may_undo(uow, row)
    undo_status(uow, row, input.reason)
    return row.id


@idempotent()
@requires(agency_lender_or_borrower, of="input.assignmentId")
def correct_assignment_time(uow: UnitOfWork, input: CorrectAssignmentTimeInput) -> int:
    """Sets when a status happened or the crew changed, even after the incident, or enters a stage
    that was skipped. A time in the future, out of order or during another assignment is refused."""
    row = uow.get_by_public_id(AssignmentRow, input.assignment_id, "input.assignmentId")
    times = [(each.status, each.at) for each in input.also or ()]
    moves = [(each.was, each.at) for each in input.crew_changes or ()]
    if input.status and input.at:
        times.insert(0, (input.status, input.at))
    elif input.status or input.at or not (times or moves):
        lacking = "input.at" if input.status else "input.status"
        raise invalid(lacking, "is missing. Give status with at, or give crewChanges.")
    correct_times(
        uow, row, times, input.reason, "input.at" if times else "input.crewChanges", moves
    )
    return row.id
