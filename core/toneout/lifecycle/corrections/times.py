"""Corrects the times of an assignment's statuses, and all that derives from them."""

from collections.abc import Sequence
from datetime import datetime

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, forbidden, invalid, refuse
from toneout.lifecycle.assignments.assignment_state import next_statuses, record_status
from toneout.lifecycle.assignments.rotation_turns import recover_turn, update_turn
from toneout.lifecycle.corrections.crew_changes import (
    find_crew_changes,
    fit_crew_spells,
    move_crew_changes,
)
from toneout.lifecycle.corrections.time_checks import (
    call_sign_of,
    overlaps,
    require_in_order,
    require_no_overlap,
    require_past,
    riders_of,
)
from toneout.lifecycle.request_state import LAST_RELEASED, recompute_request_status
from toneout.planning.request_queries import all_assignments, belonging_to, team_of
from toneout.store import tables as t
from toneout.store.history import (
    LONGEST_RETURN,
    amend_step,
    ever_left,
    move_earlier_crews,
    returned_at,
    status_of,
    time_of,
)
from toneout.store.states import AssignmentStatus as Status


def keep_event(uow: UnitOfWork, row: t.AssignmentRow, index: int) -> None:
    """An older release did not link a step to its event. The log needs that once it changes."""
    if "event" not in (step := row.history[index]):
        events = uow.rows(
            t.EventRow,
            col(t.EventRow.incident_id) == uow.row(t.RequestRow, row.request_id).incident_id,
            col(t.EventRow.request_id) == row.request_id,
            col(t.EventRow.type) == f"assignment.{status_of(step).lower()}",
            col(t.EventRow.at) == time_of(step),
        )
        own = [e for e in events if e.summary.startswith(f"{call_sign_of(uow, row)} (")]
        if len(found := own or events) == 1:
            amend_step(row, index, event=found[0].position)


def correct_times(
    uow: UnitOfWork,
    row: t.AssignmentRow,
    times: Sequence[tuple[Status, datetime]],
    reason: str | None,
    field: str,
    crew_moves: Sequence[tuple[datetime, datetime]] = (),
) -> None:
    """The times are checked together, so that a whole call can move past another."""
    before, last, back = overlaps(uow, row), row.history[-1], returned_at(row)
    changes = find_crew_changes(uow, row, crew_moves)
    sides = row.jurisdiction, uow.row(t.RequestRow, row.root_id).jurisdiction
    recover_turn(uow, row)
    for status, at in sorted(times, key=lambda each: each[0].stage):
        require_past(uow, at, field)
        if status.stage <= Status.PAGED.stage and not any(map(uow.actor.dispatches, sides)):
            # The rotation dates from the page, so an agency could otherwise move itself up.
            raise forbidden(f"set when a unit was {status.words}: it takes a dispatcher", field)
        _correct(uow, row, status, at, reason, field)
    move_crew_changes(uow, row, changes, reason, field)
    finish_correction(uow, row, before, field)
    if back:
        _require_before_return(uow, row, back, field)
    for number in last.get("ending", {}).get("took_along", ()):
        other = uow.row(t.AssignmentRow, number)
        if row.ended_at and other.history[-1].get("follows") == row.id:
            at = max(row.ended_at, time_of(other.history[-2]))
            if other.ended_at == time_of(last) != at:
                correct_times(uow, other, [(other.status, at)], reason, field)


def _require_before_return(
    uow: UnitOfWork, row: t.AssignmentRow, back: datetime, field: str
) -> None:
    if row.ended_at and returned_at(row) is None:
        how = "after" if row.ended_at > back else f"more than {LONGEST_RETURN.days} days before"
        released, returned = (uow.local_time(row.jurisdiction, at) for at in (row.ended_at, back))
        message = (
            f"{call_sign_of(uow, row)} cannot have been released at {released}, {how} it was back "
            f"in quarters at {returned}. If the other time is wrong, correct it first."
        )
        raise refuse(Code.INVALID, message, field)


def _correct(
    uow: UnitOfWork,
    row: t.AssignmentRow,
    status: Status,
    at: datetime,
    reason: str | None,
    field: str,
) -> None:
    if found := [i for i, step in enumerate(row.history) if step["status"] == status]:
        # A unit is en route twice if it stops at a rendezvous. The time says which is meant.
        fitting = (i for i in found if all(at <= time_of(s) for s in row.history[i + 1 : i + 2]))
        move_step(uow, row, next(fitting, found[-1]), at, reason)
    elif status is Status.PAGED and row.paged_at:
        # It left on standby and was sent later, so its page is not one of its steps.
        if at < time_of(row.history[0]) or at > (row.ended_at or at):
            raise invalid(field, f"is outside the time that {call_sign_of(uow, row)} was assigned.")
        _log(uow, row, status, at, row.paged_at, reason)
        row.paged_at = at
    elif _comes_next(row, status, at):
        record_status(uow, row, status, reason, at=at)
        recompute_request_status(uow, uow.row(t.RequestRow, row.request_id))
    else:
        _require_skipped(uow, row, status, field)
        # A change of level can take a unit back a stage, so only what follows the last counts.
        steps = list(enumerate(map(status_of, row.history)))
        start = max((i for i, had in steps if had.stage <= Status.PAGED.stage), default=0)
        place = next(i for i, had in steps[start:] if had.stage > status.stage)
        add_step(uow, row, place, status, at, reason)


def _comes_next(row: t.AssignmentRow, status: Status, at: datetime) -> bool:
    """A unit at the rendezvous was also en route before it."""
    onward = status.stage > row.status.stage or at >= time_of(row.history[-1])
    return onward and not status.ended and status in next_statuses(row.status)


def _require_skipped(uow: UnitOfWork, row: t.AssignmentRow, status: Status, field: str) -> None:
    if status.ended and row.ended_at:
        why = f"it was {row.status.words}. Undo that if it is wrong"
    elif status.ended:
        why = "its assignment has not ended. Set that status, and give its time"
    elif row.status in (Status.DECLINED, Status.TIMED_OUT):
        why = f"it {row.status.words}. If it went, undo its last status first"
    elif row.held_at is None and not row.covers:
        why = "it was not sent. If it went, add it on scene"
    elif not Status.PAGED.stage <= status.stage < row.status.stage or (
        not status.has_left and row.paged_at is None and not ever_left(row.history)
    ):
        why = "that comes only from the request's level"
    else:
        return
    message = f"{call_sign_of(uow, row)} has no time for {status.words}: {why}."
    raise refuse(Code.CONFLICT, message, field.removesuffix("at") + "status")


def _log(
    uow: UnitOfWork,
    row: t.AssignmentRow,
    status: Status,
    at: datetime,
    was: datetime | None,
    reason: str | None,
) -> int:
    request, key = uow.row(t.RequestRow, row.request_id), row.jurisdiction
    summary = f"{call_sign_of(uow, row)} was {status.words} at {uow.local_time(key, at)}"
    summary += f", not {uow.local_time(key, was)}." if was else ", which had not been entered."
    type = "assignment.time_corrected" if was else "assignment.time_added"
    uow.log(type, f"Correction: {summary} {reason or ''}".strip(), request, shared=True, unit=row)
    return uow.last_position


def add_step(
    uow: UnitOfWork,
    row: t.AssignmentRow,
    place: int,
    status: Status,
    at: datetime,
    reason: str | None,
) -> None:
    event = _log(uow, row, status, at, None, reason)
    step = {"status": status, "at": at.isoformat(), "event": event, "by": "unit", "added": True}
    row.history = [*row.history[:place], step, *row.history[place:]]
    if status is Status.PAGED:
        row.paged_at = at
    if _was_held_by(row, place):
        _move_start(uow, row, time_of(row.history[place + 1]), at)


def move_step(
    uow: UnitOfWork, row: t.AssignmentRow, index: int, at: datetime, reason: str | None
) -> None:
    status, was = status_of(row.history[index]), time_of(row.history[index])
    if at == was:
        return
    keep_event(uow, row, index)
    amend_step(row, index, at=at.isoformat())
    _log(uow, row, status, at, was, reason)
    later = map(status_of, row.history[index + 1 :])
    if status is Status.PAGED and (row.paged_at == was or Status.PAGED not in later):
        row.paged_at = at
    if status.ended:
        row.ended_at = at
    elif status in (Status.STANDBY, Status.PAGED) or _was_held_by(row, index):
        _move_start(uow, row, was, at)


def _was_held_by(row: t.AssignmentRow, index: int) -> bool:
    """Whether a unit that was never sent was first committed at this step."""
    holding = (i for i, s in enumerate(row.history) if status_of(s) is not Status.ALERTED)
    return index == next(holding, None)


def _move_start(uow: UnitOfWork, row: t.AssignmentRow, was: datetime, at: datetime) -> None:
    if row.held_at:
        row.held_at = at if row.held_at == was else min(row.held_at, at)
    move_earlier_crews(row, was, at)
    for rider in riders_of(uow, row):
        if rider.boarded_at == was:
            rider.boarded_at = at
            # Whoever was replaced as the unit was called never had any time aboard.
            if rider.relieved and rider.left_at == was:
                rider.left_at = at
    if row.rotated_at == was:
        row.rotated_at = at


def finish_correction(
    uow: UnitOfWork, row: t.AssignmentRow, before: dict[tuple[int, int], str], field: str
) -> None:
    """Refuses times that cannot be true, and brings all that derives from them into line."""
    require_in_order(uow, row, row.history, field)
    request = uow.row(t.RequestRow, row.request_id)
    closed_at = uow.row(t.IncidentRow, request.incident_id).closed_at
    if closed_at and time_of(row.history[-1]) > closed_at:
        when = uow.local_time(row.jurisdiction, closed_at)
        raise invalid(field, f"is after the incident was closed, at {when}.")
    fit_crew_spells(uow, row, field)
    for number in row.history[-1].get("ending", {}).get("took_along", ()):
        fit_crew_spells(uow, uow.row(t.AssignmentRow, number), field)
    require_no_overlap(uow, row, before, field)
    update_turn(uow, row)
    update_departure(uow, row)
    follow_last_release(uow, row)


def follow_last_release(uow: UnitOfWork, row: t.AssignmentRow) -> None:
    """A request ends no sooner than its units, and with the last of them if that closed it."""
    for number in {row.request_id, row.root_id}:
        if (request := uow.row(t.RequestRow, number)).ended_at:
            rows = belonging_to(request, all_assignments(uow, request))
            least = request.filled_at if request.end_reason == LAST_RELEASED else request.ended_at
            request.ended_at = max(filter(None, [least, *(each.ended_at for each in rows)]))


def update_departure(uow: UnitOfWork, row: t.AssignmentRow) -> None:
    request = uow.row(t.RequestRow, row.root_id)
    if (team := team_of(uow, request)) and team.departed_at:
        steps = (step for each in all_assignments(uow, request) for step in each.history)
        times = (time_of(step) for step in steps if step.get("departure"))
        team.departed_at = min(times, default=team.departed_at)
