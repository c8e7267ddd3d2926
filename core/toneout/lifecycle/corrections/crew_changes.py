"""When a unit's crew changed. Riders, headcounts and `rotated_at` each keep that time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.lifecycle.corrections.time_checks import call_sign_of, require_past, riders_of
from toneout.planning.missing_people import person_name
from toneout.store import tables as t
from toneout.store.history import crew_changed_at, crewed_since

_FIELD = "input.crewChanges"
_ADVICE = "If the crew change's time is wrong, correct it too."


@dataclass
class CrewChange:
    """What holds its time is found first, because a correction may move a status onto that time."""

    was: datetime
    at: datetime
    boarded: list[t.RiderRow]
    relieved: list[t.RiderRow]
    #: Places in `earlier_crews`.
    counts: list[int]
    is_last_relief: bool


def find_crew_changes(
    uow: UnitOfWork, row: t.AssignmentRow, moves: Iterable[tuple[datetime, datetime]]
) -> list[CrewChange]:
    """All of them, each with the time that it is to have. `moves` pairs old times with new."""
    riders = riders_of(uow, row)
    ends = [datetime.fromisoformat(crew["until"]) for crew in row.earlier_crews or ()]
    changes = [
        CrewChange(
            was=at,
            at=at,
            boarded=[rider for rider in riders if rider.boarded_at == at],
            relieved=[rider for rider in riders if rider.relieved and rider.left_at == at],
            counts=[place for place, end in enumerate(ends) if end == at],
            is_last_relief=row.rotated_at == at,
        )
        for at in crew_changed_at(row, riders)
    ]
    named = set()
    for index, (was, at) in enumerate(moves):
        # A client may have dropped the fraction of a second.
        gap, place = min(((abs(c.was - was), n) for n, c in enumerate(changes)), default=(None, 0))
        if gap is None or gap >= timedelta(seconds=1):
            when = uow.local_time(row.jurisdiction, was)
            message = f"{call_sign_of(uow, row)}'s crew did not change at {when}."
            choices = [change.was.isoformat() for change in changes]
            raise refuse(Code.NOT_FOUND, message, f"{_FIELD}.{index}.was", choices=choices)
        if place in named:
            raise invalid(f"{_FIELD}.{index}.was", "is given twice.")
        require_past(uow, at, f"{_FIELD}.{index}.at")
        named.add(place)
        changes[place].at = at
    return changes


def move_crew_changes(
    uow: UnitOfWork,
    row: t.AssignmentRow,
    changes: Sequence[CrewChange],
    reason: str | None,
    field: str,
) -> None:
    """Call it once the statuses have moved. Times that met could not be told apart again."""
    sign, key = call_sign_of(uow, row), row.jurisdiction
    if changes and changes[0].at <= (start := crewed_since(row)):
        message = (
            f"{sign}'s crew change at {uow.local_time(key, changes[0].at)} must come after its "
            f"first crew was called, at {uow.local_time(key, start)}. {_ADVICE}"
        )
        raise refuse(Code.INVALID, message, field)
    for first, then in pairwise(changes):
        if then.at <= first.at:
            one, other = (uow.local_time(key, each.at) for each in (then, first))
            message = f"{sign}'s crew change at {one} must come after the one before, at {other}."
            raise refuse(Code.INVALID, message, _FIELD)
    for change in (change for change in changes if change.at != change.was):
        moved = change.relieved if change.at < change.was else change.boarded
        start, end = sorted((change.at, change.was))
        require_not_counted(uow, row, [rider.person_id for rider in moved], start, end, _FIELD)
        _move(row, change)
        at, was = uow.local_time(key, change.at), uow.local_time(key, change.was)
        summary = f"Correction: {sign}'s crew changed at {at}, not {was}. {reason or ''}".strip()
        request = uow.row(t.RequestRow, row.request_id)
        uow.log("assignment.time_corrected", summary, request, shared=True, unit=row)


def _move(row: t.AssignmentRow, change: CrewChange) -> None:
    for rider in change.boarded:
        rider.boarded_at = change.at
    for rider in change.relieved:
        rider.left_at = change.at
    if change.counts:
        row.earlier_crews = [
            crew | {"until": change.at.isoformat()} if place in change.counts else crew
            for place, crew in enumerate(row.earlier_crews or ())
        ]
    if change.is_last_relief:
        row.rotated_at = change.at


def require_latest(uow: UnitOfWork, row: t.AssignmentRow, at: datetime, field: str) -> None:
    """For the time of a crew change that is about to be made."""
    require_past(uow, at, field)
    changes = crew_changed_at(row, riders_of(uow, row))
    if at < (least := max(changes, default=crewed_since(row))):
        what = "last crew change" if changes else "first crew was called"
        when = uow.local_time(row.jurisdiction, least)
        raise invalid(field, f"is before {call_sign_of(uow, row)}'s {what}, at {when}.")


def require_not_counted(
    uow: UnitOfWork,
    row: t.AssignmentRow,
    person_ids: Sequence[int],
    start: datetime,
    end: datetime,
    field: str,
) -> None:
    """For people whom a crew change would take off the unit from `start` to `end`."""
    report, entry = t.MissingRow, t.ParEntryRow
    reports = uow.rows(
        report, col(report.assignment_id) == row.id, col(report.person_id).in_(person_ids)
    )
    entries = uow.rows(
        entry,
        col(entry.assignment_id) == row.id,
        col(entry.person_id).in_(person_ids),
        col(entry.answered_at).is_not(None),
    )
    facts = [(each.person_id, each.reported_at, "reported missing from") for each in reports]
    facts += [
        (each.person_id, uow.row(t.ParRow, each.par_id).called_at, "counted in a PAR on")
        for each in entries
    ]
    for person_id, at, what in facts:
        if person_id and start < at <= end:
            message = (
                f"{person_name(uow, person_id)} was {what} {call_sign_of(uow, row)} at "
                f"{uow.local_time(row.jurisdiction, at)}, so was on its crew then. "
                "Give the crew change a time that agrees with that."
            )
            raise refuse(Code.CONFLICT, message, field)


def fit_crew_spells(uow: UnitOfWork, row: t.AssignmentRow, field: str) -> None:
    """Those aboard at its start or its end follow that time. A crew change is never moved."""
    riders = riders_of(uow, row)
    last = max(crew_changed_at(row, riders), default=None)
    if row.ended_at and last and row.ended_at < last:
        ended, changed = (uow.local_time(row.jurisdiction, at) for at in (row.ended_at, last))
        message = (
            f"{call_sign_of(uow, row)} cannot have been {row.status.words} at {ended}, before its "
            f"crew change at {changed}. {_ADVICE}"
        )
        raise refuse(Code.INVALID, message, field)
    for rider in riders:
        if row.ended_at:
            relieved_at = rider.left_at if rider.relieved else None
            rider.left_at = min(relieved_at or row.ended_at, row.ended_at)
        start = row.held_at or rider.boarded_at
        rider.left_at = rider.left_at and max(rider.left_at, start)
        rider.boarded_at = min(max(rider.boarded_at, start), rider.left_at or uow.now)
