"""Uses up a unit's turn in the rotation, and moves it or gives it back after a correction.

The step at which a unit accepted keeps its `turn`: its time (`at`), the last deployments that it
replaced (`unit`, and `agency` if it counted for the agency), and whether it `spent` Until Deployed.
"""

from datetime import datetime
from typing import Any

from sqlalchemy import or_
from sqlmodel import col

from toneout.context.actor import agency_audience
from toneout.context.unit_of_work import UnitOfWork
from toneout.plan import Reach
from toneout.store.columns import has_word
from toneout.store.history import amend_step, is_accepted, time_of
from toneout.store.states import Availability
from toneout.store.tables import AgencyRow, AssignmentRow, EventRow, ResourceRow

_Holder = ResourceRow | AgencyRow


def _text(at: datetime | None) -> str | None:
    return at.isoformat() if at else None


def _time(text: str | None) -> datetime | None:
    return datetime.fromisoformat(text) if text else None


def _latest(*times: datetime | None) -> datetime | None:
    return max(filter(None, times), default=None)


def _holders(uow: UnitOfWork, row: AssignmentRow) -> dict[str, _Holder]:
    unit = uow.row(ResourceRow, row.resource_id)
    if "overhead" in unit.kinds or row.reach == Reach.IN_DISTRICT.name:
        return {"unit": unit}
    return {"unit": unit, "agency": uow.row(AgencyRow, row.agency_id)}


def count_turn(uow: UnitOfWork, row: AssignmentRow, index: int = -1) -> None:
    """Accepting uses up a turn. It dates from the page, so a team's agencies keep their order."""
    at, unit = row.paged_at or time_of(row.history[index]), uow.row(ResourceRow, row.resource_id)
    turn: dict[str, Any] = {"at": _text(at)}
    for name, holder in _holders(uow, row).items():
        turn[name] = _text(holder.last_deployed_at)
        holder.last_deployed_at = _latest(at, holder.last_deployed_at)
    # A status given after the assignment ended was given for the next deployment.
    if unit.availability is Availability.UNTIL_DEPLOYED and not (
        row.ended_at and _statused_since(uow, unit, row.history[-1].get("event", 0))
    ):
        unit.availability, turn["spent"] = Availability.UNAVAILABLE, True
        summary = f"{unit.call_sign} has been deployed, and must be statused again."
        uow.log(
            "availability.spent", summary, unit.jurisdiction, agency_ids=[unit.agency_id], unit=unit
        )
    amend_step(row, index, turn=turn)


def turn_index(row: AssignmentRow) -> int | None:
    """The step that holds the assignment's turn, if it has used one."""
    return max((i for i, step in enumerate(row.history) if step.get("turn")), default=None)


def _counted_at(row: AssignmentRow) -> datetime | None:
    if (index := turn_index(row)) is not None:
        return _time(row.history[index]["turn"]["at"])
    old = (s for s in row.history if is_accepted(s) and not {"by", "turn"} & s.keys())
    return next((row.paged_at or time_of(step) for step in old), None)


def _others(
    uow: UnitOfWork, row: AssignmentRow, name: str, since: datetime | None = None
) -> list[AssignmentRow]:
    """The other assignments that used a turn of the same unit, or of the same agency."""
    same = col(AssignmentRow.agency_id) == row.agency_id
    if name == "unit":
        same &= col(AssignmentRow.resource_id) == row.resource_id
    if since:
        same &= or_(col(AssignmentRow.ended_at).is_(None), col(AssignmentRow.ended_at) >= since)
    rows = uow.rows(AssignmentRow, same, col(AssignmentRow.id) != row.id)
    return [other for other in rows if _counted_at(other) and name in _holders(uow, other)]


def recover_turn(uow: UnitOfWork, row: AssignmentRow) -> None:
    """An older release did not keep what a turn replaced, so it is read from the assignments."""
    if turn_index(row) is None and (at := _counted_at(row)):
        turn = {"at": _text(at)}
        for name in _holders(uow, row):
            times = map(_counted_at, _others(uow, row, name))
            turn[name] = _text(_latest(*(time for time in times if time and time < at)))
        amend_step(row, next(i for i, s in enumerate(row.history) if is_accepted(s)), turn=turn)


def update_turn(uow: UnitOfWork, row: AssignmentRow) -> None:
    """Makes the rotation agree with the assignment's history as it now stands."""
    accepted = [i for i, step in enumerate(row.history) if is_accepted(step)]
    if (index := turn_index(row)) is not None:
        _move(uow, row, index, row.paged_at or time_of(row.history[accepted[0]]))
    elif accepted and not any("turn" in step for step in row.history):
        count_turn(uow, row, accepted[0])


def give_back_turn(uow: UnitOfWork, row: AssignmentRow) -> None:
    recover_turn(uow, row)
    if (index := turn_index(row)) is None:
        return
    step, unit = row.history[index], uow.row(ResourceRow, row.resource_id)
    _move(uow, row, index, None)
    if (
        step["turn"].get("spent")
        and unit.availability is Availability.UNAVAILABLE
        and uow.row(AgencyRow, unit.agency_id).until_deployed_approved
        and not _statused_since(uow, unit, step.get("event", 0))
    ):
        unit.availability = Availability.UNTIL_DEPLOYED
        summary = f"{unit.call_sign} was not deployed after all, and is available until deployed."
        uow.log(
            "availability.restored",
            summary,
            unit.jurisdiction,
            agency_ids=[unit.agency_id],
            unit=unit,
        )


def _statused_since(uow: UnitOfWork, unit: ResourceRow, position: int) -> bool:
    """Only the log says when a unit was statused. A long list of units ends in "and 3 more"."""
    events = uow.rows(
        EventRow,
        col(EventRow.position) > position,
        col(EventRow.type) == "availability.set",
        has_word(EventRow.audience, agency_audience(unit.agency_id)),
    )
    marks = f" {unit.call_sign},", f" {unit.call_sign} ", " more of "
    return any(mark in f" {event.summary}" for event in events for mark in marks)


def _move(uow: UnitOfWork, row: AssignmentRow, index: int, to: datetime | None) -> None:
    """A last deployment that has since been set by hand, or by a later turn, stays."""
    step = row.history[index]
    turn, was = step["turn"], datetime.fromisoformat(step["turn"]["at"])
    if to == was:
        return
    for name, holder in _holders(uow, row).items():
        instead, standing = _latest(_time(turn.get(name)), to), []
        for other in _others(uow, row, name, min(was, to or was)):
            place = turn_index(other)
            theirs = {} if place is None else other.history[place]
            later = theirs.get("event", 0) > step.get("event", 0)
            if later or _counted_at(other) == was:
                standing.append(_counted_at(other))
            if place is not None and later and _time(theirs["turn"].get(name)) == was:
                amend_step(other, place, turn=theirs["turn"] | {name: _text(instead)})
        if holder.last_deployed_at == was:
            holder.last_deployed_at = _latest(instead, *standing)
        elif holder.last_deployed_at and holder.last_deployed_at > was:
            holder.last_deployed_at = _latest(holder.last_deployed_at, to)
    amend_step(row, index, turn=turn | {"at": _text(to)} if to else None)
