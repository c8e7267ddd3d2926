"""Records a team's departure from its rendezvous, at once or afterward."""

from datetime import datetime

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.assignment_state import record_status
from toneout.lifecycle.assignments.rotation_turns import recover_turn
from toneout.lifecycle.corrections.time_checks import overlaps, require_next
from toneout.lifecycle.corrections.times import add_step, finish_correction, move_step
from toneout.planning.request_queries import all_assignments, team_of
from toneout.store.history import Step, amend_step, ever_left, status_of, time_of
from toneout.store.states import AssignmentStatus as Status
from toneout.store.tables import AssignmentRow, RequestRow

_WHY = "Left the rendezvous with the team."


def record_departure(uow: UnitOfWork, request: RequestRow, at: datetime | None) -> None:
    """With `at`, it also covers the units that were there then and have since moved on."""
    for row in all_assignments(uow, request):
        if row.status is Status.AT_RENDEZVOUS:
            require_next(uow, row, Status.EN_ROUTE, at, "at")
            record_status(uow, row, Status.EN_ROUTE, _WHY, at=at)
            amend_step(row, departure=True)
        elif at:
            _record_afterward(uow, row, at)


def _record_afterward(uow: UnitOfWork, row: AssignmentRow, at: datetime) -> None:
    there = (i for i, step in enumerate(row.history) if step["status"] == Status.AT_RENDEZVOUS)
    if (index := max(there, default=None)) is None:
        return
    after = row.history[index + 1]
    recover_turn(uow, row)
    if after.get("departure"):
        move_step(uow, row, index + 1, at, None)
    elif status_of(after) is Status.EN_ROUTE or time_of(row.history[index]) > at:
        return  # It made its own way.
    elif status_of(after).ended and time_of(after) <= at:
        return  # It was sent home from the rendezvous.
    else:
        add_step(uow, row, index + 1, Status.EN_ROUTE, at, _WHY)
        amend_step(row, index + 1, departure=True)
    finish_correction(uow, row, overlaps(uow, row), "at")


def undo_departure(uow: UnitOfWork, request: RequestRow, undone: Step) -> None:
    """The team has not departed after all once none of its units has left with it."""
    if not ((team := team_of(uow, request)) and team.departed_at):
        return
    steps = [step for row in all_assignments(uow, request) for step in row.history]
    # An older release did not mark these steps, but gave them the departure's time.
    with_team = [
        step
        for step in [*steps, undone]
        if step.get("departure")
        or (
            "by" not in step
            and (status_of(step), time_of(step)) == (Status.EN_ROUTE, team.departed_at)
        )
    ]
    if with_team == [undone] or not ever_left(steps):
        team.departed_at = team.eta = None
        summary = f"Correction: {team.call_sign} has not departed."
        uow.log("team.departure_undone", summary, request, shared=True)
