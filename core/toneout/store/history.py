"""Reads and changes the steps in an assignment's `history`.

Every step has `status` and `at`. A step from an older release has nothing else.

| Key | Meaning |
|---|---|
| `event` | The position in the log of the event that recorded it |
| `by` | Who set it: `command` (the incident's dispatcher), `system` or `unit` |
| `added` | It was put in afterward, between other steps |
| `acknowledged` | When the crew acknowledged an alert or a standby |
| `turn` | The turn in the rotation that it used up. See `lifecycle.assignments.rotation_turns` |
| `par` | The PAR that the unit joined by arriving |
| `moved` | The rendezvous that the unit had reached was then changed |
| `departure` | The unit left the rendezvous with its team |
| `unasked` | What `addResourceOnScene` or a CAD message changed besides the status |
| `cad` | The time of the CAD message that put the unit on the incident |
| `ending` | What ending the assignment cleared, and the companions that it took along |
| `follows` | The assignment whose ending took this one along |
"""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

from toneout.store.states import AssignmentStatus
from toneout.store.tables import AssignmentRow, RiderRow

Step = dict[str, Any]

#: From a unit's release until it is back in quarters.
LONGEST_RETURN = timedelta(days=7)


def status_of(step: Step) -> AssignmentStatus:
    return AssignmentStatus(step["status"])


def time_of(step: Step) -> datetime:
    return datetime.fromisoformat(step["at"])


def is_accepted(step: Step) -> bool:
    return status_of(step) is AssignmentStatus.ACKNOWLEDGED or status_of(step).has_left


def ever_left(history: Iterable[Step]) -> bool:
    return any(status_of(step).has_left for step in history)


def has_reached_rendezvous(row: AssignmentRow) -> bool:
    """It has been there or gone on past it, since the rendezvous was last changed."""
    reached = (status_of(step) for step in row.history if not step.get("moved"))
    return any(status.stage >= AssignmentStatus.AT_RENDEZVOUS.stage for status in reached)


def alert_acknowledged_at(row: AssignmentRow) -> datetime | None:
    at = row.history[-1].get("acknowledged") if row.history else None
    return datetime.fromisoformat(at) if at else None


def amend_step(row: AssignmentRow, index: int = -1, **facts: Any) -> None:
    history = list(row.history)
    history[index] = history[index] | facts
    row.history = history


def last_wait(row: AssignmentRow) -> int:
    """How many steps there are up to its last alert or standby. Its response is what follows."""
    waits = (AssignmentStatus.ALERTED, AssignmentStatus.STANDBY)
    return max((n for n, step in enumerate(row.history, 1) if status_of(step) in waits), default=0)


def reached_at(
    row: AssignmentRow, status: AssignmentStatus, *, starts: bool = False
) -> datetime | None:
    """When the unit, since it was last sent, reached this status or skipped past it.

    A timer that `starts` on a stop along the way does not start for a unit that never stopped.
    """
    steps = [step for step in row.history[last_wait(row) :] if not status_of(step).ended]
    if status is AssignmentStatus.PAGED:
        # A unit that left on standby has no step for its page, and one that came unasked no page.
        paged = (time_of(step) for step in steps if status_of(step) is status)
        return next(paged, row.paged_at if steps else None)
    if starts and status in (AssignmentStatus.AT_RENDEZVOUS, AssignmentStatus.STAGED):
        steps = [step for step in steps if status_of(step) is status]
    return next((time_of(step) for step in steps if status_of(step).stage >= status.stage), None)


def returned_at(row: AssignmentRow) -> datetime | None:
    """It no longer counts if the release was undone, or then entered again with a later time."""
    if row.status is not AssignmentStatus.RELEASED or not (row.ended_at and row.returned_at):
        return None
    return (
        row.returned_at if timedelta() <= row.returned_at - row.ended_at <= LONGEST_RETURN else None
    )


def keep_earlier_crew(row: AssignmentRow, until: datetime) -> None:
    """Keeps the unit's headcount so far, and since when it has been held.

    Call it before either changes, because those hours are still owed.
    """
    if row.held_at or row.covers:
        held_at = row.held_at and row.held_at.isoformat()
        crew = {"held_at": held_at, "until": until.isoformat(), "headcount": row.headcount}
        row.earlier_crews = [*(row.earlier_crews or ()), crew]


def move_earlier_crews(row: AssignmentRow, was: datetime, at: datetime) -> None:
    """For a step whose time is corrected."""
    if row.earlier_crews:
        row.earlier_crews = [
            {name: at.isoformat() if fact == was.isoformat() else fact for name, fact in c.items()}
            for c in row.earlier_crews
        ]


def crewed_since(row: AssignmentRow) -> datetime:
    """When it was last called, and so took its crew from the roster."""
    calls = (time_of(s) for s in row.history if status_of(s).stage <= AssignmentStatus.PAGED.stage)
    return max(filter(None, (time_of(row.history[0]), row.held_at, *calls)))


def crew_changed_at(row: AssignmentRow, riders: Iterable[RiderRow]) -> list[datetime]:
    """Each time since then that its crew changed, in order."""
    times = {datetime.fromisoformat(crew["until"]) for crew in row.earlier_crews or ()}
    for rider in riders:
        times.update(filter(None, (rider.boarded_at, rider.left_at if rider.relieved else None)))
    start = crewed_since(row)
    return sorted(at for at in {*times, row.rotated_at} if at and at > start)
