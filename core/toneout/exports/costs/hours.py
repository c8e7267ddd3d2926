"""Works out from an assignment's history when a unit was at work, and at what."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from toneout.exports.periods import EARLIEST, LATEST
from toneout.store.history import ever_left, returned_at, status_of, time_of
from toneout.store.states import AssignmentStatus as Status
from toneout.store.tables import AssignmentRow, RiderRow


class Activity(StrEnum):
    STANDBY = "standby"
    RESPONSE = "response"
    COVER = "cover"


class Span(NamedTuple):
    start: datetime
    end: datetime
    activity: Activity


def within(spans: Iterable[Span], start: datetime, end: datetime) -> list[Span]:
    cut = (Span(max(s.start, start), min(s.end, end), s.activity) for s in spans)
    return [span for span in cut if span.start < span.end]


def has_refused(row: AssignmentRow) -> bool:
    return row.status in (Status.DECLINED, Status.TIMED_OUT) and not ever_left(row.history)


def _was_held(row: AssignmentRow) -> Iterator[tuple[datetime, datetime]]:
    """A unit that is only booked is on standby too, but is free for other calls."""
    ends: dict[datetime, datetime] = {}
    for crew in row.earlier_crews or ():
        if crew["held_at"]:
            ends[datetime.fromisoformat(crew["held_at"])] = datetime.fromisoformat(crew["until"])
    reached = None
    for start, end in sorted((ends | ({row.held_at: LATEST} if row.held_at else {})).items()):
        yield max(start, reached or start), end
        reached = max(end, reached or end)


def _by_history(row: AssignmentRow, now: datetime) -> list[Span]:
    steps = [step for step in row.history if not status_of(step).ended]
    if has_refused(row):
        # It is owed nothing for the order that it refused, but is for a standby before that.
        while steps and status_of(steps[-1]) is Status.ACKNOWLEDGED:
            steps.pop()
        end = time_of(steps.pop()) if steps else now
    else:
        end = row.ended_at or now
    spans = []
    for step, (start, until) in zip(steps, pairwise([*map(time_of, steps), end]), strict=True):
        if status_of(step) is Status.STANDBY:
            for held in _was_held(row):
                spans += within([Span(start, until, Activity.STANDBY)], *held)
        elif status_of(step) is not Status.ALERTED and start < until:
            spans.append(Span(start, until, Activity.COVER if row.covers else Activity.RESPONSE))
    return spans


def _with_return(row: AssignmentRow, others: Sequence[AssignmentRow], now: datetime) -> list[Span]:
    spans = _by_history(row, now)
    if spans and (back := returned_at(row)):
        last = spans[-1]
        starts = (span.start for other in others for span in _by_history(other, now)[:1])
        # A unit that is sent again on its way home is then on the other call's bill.
        spans[-1] = last._replace(end=min([back, *(at for at in starts if at >= last.end)]))
    return spans


def unit_hours(row: AssignmentRow, others: Sequence[AssignmentRow], now: datetime) -> list[Span]:
    """`others` are the unit's assignments of about the same time. No hour is on two of them."""
    spans = _with_return(row, others, now)
    for other in others if row.covers else ():
        if other.id > row.id or not other.covers:
            for away in _with_return(other, others, now):
                before = within(spans, EARLIEST, away.start)
                spans = before + within(spans, away.end, LATEST)
    return spans


def time_aboard(rider: RiderRow) -> tuple[datetime, datetime]:
    """Whoever was not relieved rides home with the unit."""
    return rider.boarded_at, (rider.relieved and rider.left_at) or LATEST


def crew_changes(row: AssignmentRow, riders: Iterable[RiderRow]) -> list[datetime]:
    changes = [datetime.fromisoformat(crew["until"]) for crew in row.earlier_crews or ()]
    return [*changes, *(at for rider in riders for at in time_aboard(rider))]


def unnamed_crew(row: AssignmentRow, riders: Sequence[RiderRow], at: datetime) -> int | None:
    """How many were aboard besides the riders. None if the crew's size is not known."""
    if not row.earlier_crews:
        headcount, named = row.headcount, sum(not rider.relieved for rider in riders)
    else:
        crews = ((datetime.fromisoformat(c["until"]), c["headcount"]) for c in row.earlier_crews)
        later = [crew for crew in crews if at < crew[0]]
        headcount = min(later, key=lambda crew: crew[0])[1] if later else row.headcount
        named = sum(start <= at < end for start, end in map(time_aboard, riders))
    if headcount is None:
        return 0 if named else None
    return max(0, headcount - named)
