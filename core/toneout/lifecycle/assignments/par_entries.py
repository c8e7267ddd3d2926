"""Keeps everyone who is at an incident in its latest personnel accountability report (PAR)."""

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.planning.load_units import IS_COMMITTED
from toneout.planning.missing_people import reports_at, reports_on
from toneout.store import tables as t
from toneout.store.batching.groups import PARS_OF_INCIDENT
from toneout.store.history import amend_step
from toneout.store.states import AssignmentStatus


def latest_par(ctx: ReadContext, row: t.AssignmentRow) -> t.ParRow | None:
    incident_id = ctx.row(t.RequestRow, row.root_id).incident_id
    pars = ctx.find(PARS_OF_INCIDENT, incident_id)
    return pars[-1] if pars else None


def entries_of(ctx: ReadContext, par_id: int, row: t.AssignmentRow) -> list[t.ParEntryRow]:
    entry = t.ParEntryRow
    return ctx.rows(entry, col(entry.par_id) == par_id, col(entry.assignment_id) == row.id)


def is_awaited(ctx: ReadContext, row: t.AssignmentRow, entries: list[t.ParEntryRow]) -> bool:
    """Whether the unit has yet to answer for anyone who is not reported missing."""
    missing = {each.person_id: each.headcount for each in reports_on(ctx, row)}
    return any(
        (entry.answered_at is None and (entry.person_id is None or entry.person_id not in missing))
        or entry.unnamed_missing > missing.get(None, 0)
        for entry in entries
    )


def named_crew(ctx: ReadContext, row: t.AssignmentRow) -> list[int]:
    aboard = (col(t.RiderRow.assignment_id) == row.id) & ~col(t.RiderRow.relieved)
    return [rider.person_id for rider in ctx.rows(t.RiderRow, aboard)]


def count_unnamed(ctx: ReadContext, row: t.AssignmentRow) -> int:
    return max(0, (row.headcount or 0) - len(named_crew(ctx, row)))


def enter_in_par(uow: UnitOfWork, par: t.ParRow, row: t.AssignmentRow) -> bool:
    """Adds whichever of the unit and its people the PAR lacks. Returns whether it lacked any."""
    listed = {entry.person_id for entry in entries_of(uow, par.id, row)}
    lacking = [person_id for person_id in [None, *named_crew(uow, row)] if person_id not in listed]
    for person_id in lacking:
        entry = t.ParEntryRow(par_id=par.id, assignment_id=row.id, person_id=person_id)
        entry.unnamed_missing = 0 if person_id else count_unnamed(uow, row)
        uow.session.add(entry)
    return bool(lacking)


def _log_joined(uow: UnitOfWork, row: t.AssignmentRow, what: str) -> None:
    call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign
    summary = f"PAR: {call_sign} {what} since it was called, and has yet to answer."
    uow.log("par.joined", summary, uow.row(t.RequestRow, row.root_id), shared=True, unit=row)


def join_par_on_arrival(uow: UnitOfWork, row: t.AssignmentRow, what: str = "has arrived") -> None:
    if row.covers or row.status not in (AssignmentStatus.STAGED, AssignmentStatus.ON_SCENE):
        return
    if par := latest_par(uow, row):
        if not entries_of(uow, par.id, row):
            amend_step(row, par=par.id)
        if enter_in_par(uow, par, row):
            _log_joined(uow, row, what)


def join_par_after_relief(uow: UnitOfWork, row: t.AssignmentRow, unnamed_before: int) -> None:
    """Those who were relieved stay listed, so that a missing person never drops off a PAR."""
    if (par := latest_par(uow, row)) and (entries := entries_of(uow, par.id, row)):
        more = max(0, count_unnamed(uow, row) - unnamed_before)
        for entry in entries:
            entry.unnamed_missing += 0 if entry.person_id else more
        if enter_in_par(uow, par, row) or more:
            _log_joined(uow, row, "has taken on crew")


def join_par_after_merge(uow: UnitOfWork, incident_id: int) -> None:
    """The latest PAR was called at only one of the two incidents."""
    for row in committed_to(uow, incident_id):
        join_par_on_arrival(uow, row, "has joined in a merge")
    carry_missing(uow, incident_id)


def committed_to(uow: UnitOfWork, incident_id: int) -> list[t.AssignmentRow]:
    requests = uow.rows(t.RequestRow, col(t.RequestRow.incident_id) == incident_id)
    on_it = col(t.AssignmentRow.request_id).in_([request.id for request in requests])
    return uow.rows(t.AssignmentRow, on_it, IS_COMMITTED)


def carry_missing(uow: UnitOfWork, incident_id: int) -> None:
    """Shows whoever is missing as unaccounted for, on every PAR since they were reported."""
    pars = uow.rows(t.ParRow, col(t.ParRow.incident_id) == incident_id)
    for report in reports_at(uow, incident_id):
        row = uow.row(t.AssignmentRow, report.assignment_id)
        for par in (par for par in pars if par.id >= report.par_ids[0]):
            listed = {entry.person_id: entry for entry in entries_of(uow, par.id, row)}
            entry = listed.get(report.person_id) or t.ParEntryRow(
                par_id=par.id,
                assignment_id=row.id,
                person_id=report.person_id,
                answered_at=report.reported_at,
            )
            if report.person_id:
                entry.answered_at = None
            else:
                entry.unnamed_missing = max(entry.unnamed_missing, report.headcount)
            uow.session.add(entry)


def is_aboard(uow: UnitOfWork, row: t.AssignmentRow, report: t.MissingRow) -> bool:
    """Whether the missing person is still one of the crew that the unit answers for."""
    if report.person_id:
        return report.person_id in named_crew(uow, row)
    return row.rotated_at is None or row.rotated_at < report.reported_at


def leave_par(
    uow: UnitOfWork, par_id: int | None, row: t.AssignmentRow, person_id: int | None = None
) -> None:
    """For a unit, or one person on it, that turns out not to have been there. With no `par_id`,
    it leaves every PAR. Whoever is missing stays."""
    missing = {report.person_id: report for report in reports_on(uow, row)}
    for entry in uow.rows(t.ParEntryRow, col(t.ParEntryRow.assignment_id) == row.id):
        if par_id not in (None, entry.par_id) or person_id not in (None, entry.person_id):
            continue
        report = missing.get(entry.person_id)
        if report is None or entry.par_id < report.par_ids[0]:
            uow.session.delete(entry)
        elif entry.person_id is None:
            entry.answered_at = entry.answered_at or report.reported_at
            entry.unnamed_missing = report.headcount
