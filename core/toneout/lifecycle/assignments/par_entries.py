"""Keeps everyone who is at an incident in its latest personnel accountability report (PAR)."""

from sqlalchemy import delete
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.store import tables as t
from toneout.store.history import amend_step
from toneout.store.states import AssignmentStatus


def latest_par(uow: UnitOfWork, row: t.AssignmentRow) -> t.ParRow | None:
    incident_id = uow.row(t.RequestRow, row.root_id).incident_id
    pars = uow.rows(t.ParRow, col(t.ParRow.incident_id) == incident_id)
    return pars[-1] if pars else None


def _entries(uow: UnitOfWork, par_id: int, row: t.AssignmentRow) -> list[t.ParEntryRow]:
    entry = t.ParEntryRow
    return uow.rows(entry, col(entry.par_id) == par_id, col(entry.assignment_id) == row.id)


def _named(uow: UnitOfWork, row: t.AssignmentRow) -> list[int]:
    aboard = (col(t.RiderRow.assignment_id) == row.id) & ~col(t.RiderRow.relieved)
    return [rider.person_id for rider in uow.rows(t.RiderRow, aboard)]


def count_unnamed(uow: UnitOfWork, row: t.AssignmentRow) -> int:
    return max(0, (row.headcount or 0) - len(_named(uow, row)))


def enter_in_par(uow: UnitOfWork, par: t.ParRow, row: t.AssignmentRow) -> bool:
    """Adds whichever of the unit and its people the PAR lacks. Returns whether it lacked any."""
    listed = {entry.person_id for entry in _entries(uow, par.id, row)}
    lacking = [person_id for person_id in [None, *_named(uow, row)] if person_id not in listed]
    for person_id in lacking:
        entry = t.ParEntryRow(par_id=par.id, assignment_id=row.id, person_id=person_id)
        entry.unnamed_missing = 0 if person_id else count_unnamed(uow, row)
        uow.session.add(entry)
    return bool(lacking)


def _log_joined(uow: UnitOfWork, row: t.AssignmentRow, what: str) -> None:
    call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign
    summary = f"PAR: {call_sign} {what} since it was called, and has yet to answer."
    uow.log("par.joined", summary, uow.row(t.RequestRow, row.root_id), shared=True)


def join_par_on_arrival(uow: UnitOfWork, row: t.AssignmentRow) -> None:
    if row.status not in (AssignmentStatus.STAGED, AssignmentStatus.ON_SCENE):
        return
    if par := latest_par(uow, row):
        if not _entries(uow, par.id, row):
            amend_step(row, par=par.id)
        if enter_in_par(uow, par, row):
            _log_joined(uow, row, "has arrived")


def join_par_after_relief(uow: UnitOfWork, row: t.AssignmentRow, unnamed_before: int) -> None:
    """Those who were relieved stay listed, so that a missing person never drops off a PAR."""
    if (par := latest_par(uow, row)) and (entries := _entries(uow, par.id, row)):
        more = max(0, count_unnamed(uow, row) - unnamed_before)
        entries[0].unnamed_missing += more
        if enter_in_par(uow, par, row) or more:
            _log_joined(uow, row, "has taken on crew")


def leave_par(
    uow: UnitOfWork, par_id: int, row: t.AssignmentRow, person_id: int | None = None
) -> None:
    """For a unit, or one person on it, that turns out not to have been there."""
    entry = t.ParEntryRow
    theirs = (col(entry.par_id) == par_id) & (col(entry.assignment_id) == row.id)
    if person_id:
        theirs &= col(entry.person_id) == person_id
    uow.session.exec(delete(entry).where(theirs))
