"""Turns an incident's events into the lines of an ICS 214, as corrected."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from toneout.store.history import time_of
from toneout.store.tables import AssignmentRow, EventRow


@dataclass(frozen=True)
class Activity:
    #: When it happened, which is not the event's own time if it was entered late or corrected.
    at: datetime
    event: EventRow
    undone_at: datetime | None


def activities(events: Iterable[EventRow], assignments: Iterable[AssignmentRow]) -> list[Activity]:
    """In the order in which they happened. A status that was undone stays, and is marked."""
    steps = {s.get("event"): s for row in assignments for s in [*row.history, *row.undone]}
    lines = []
    for event in events:
        step = steps.get(event.position, {})
        undone_at = datetime.fromisoformat(step["undone_at"]) if "undone_at" in step else None
        lines.append(Activity(time_of(step) if step else event.at, event, undone_at))
    return sorted(lines, key=lambda line: line.at)
