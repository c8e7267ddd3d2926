"""Personnel accountability reports (PAR)."""

from typing import Annotated

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_lender_or_borrower, dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import MAX_CREW, Headcount, Id, OptionalProse, at_most
from toneout.lifecycle.assignments.missing import account_for, report_missing
from toneout.lifecycle.assignments.par_answers import ask_crews
from toneout.lifecycle.assignments.par_entries import (
    carry_missing,
    committed_to,
    enter_in_par,
    entries_of,
    is_aboard,
    is_awaited,
    latest_par,
)
from toneout.paging.subjects import PAR
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import Note
from toneout.planning.missing_people import reports_at, reports_on, who
from toneout.store import tables as t
from toneout.store.states import PagePurpose


@idempotent()
@requires(dispatcher, of="incidentId")
def call_par(uow: UnitOfWork, incident_id: Id) -> int:
    """Starts a personnel accountability report of every unit and person at an incident. Whoever
    arrives later joins it, and whoever is missing is on it. Crews that are out are paged, and the
    dispatcher is paged about any that have not answered in three minutes."""
    incident = uow.get_by_public_id(t.IncidentRow, incident_id, "incidentId")
    members, missing = committed_to(uow, incident.id), reports_at(uow, incident.id)
    if not (members or missing):
        raise refuse(Code.CONFLICT, f"No unit is committed to {incident.name}.", "incidentId")
    par = uow.add(t.ParRow(incident_id=incident.id, called_at=uow.now, called_by=uow.actor.name))
    for row in members:
        enter_in_par(uow, par, row)
    carry_missing(uow, incident.id)
    ask_crews(uow, par, members)
    members += [uow.row(t.AssignmentRow, report.assignment_id) for report in missing]
    for root_id in dict.fromkeys(row.root_id for row in members):
        summary = f"A PAR was called at {incident.name}."
        uow.log("par.called", summary, uow.row(t.RequestRow, root_id), shared=True)
    return par.id


@idempotent()
@requires(agency_lender_or_borrower, of="assignmentId")
def answer_par(
    uow: UnitOfWork,
    par_id: Id,
    assignment_id: Id,
    missing_person_ids: Annotated[list[Id] | None, at_most(MAX_CREW)] = None,
    unnamed_missing: Headcount = 0,
) -> int:
    """A unit accounts for everyone aboard except those given as missing. Leaving out someone
    who was reported missing accounts for them, and everyone who was told is paged."""
    row = uow.get_by_public_id(t.AssignmentRow, assignment_id, "assignmentId")
    root = uow.row(t.RequestRow, row.root_id)
    par = uow.get_by_public_id(t.ParRow, par_id, "parId")
    call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign
    entries = entries_of(uow, par.id, row)
    if not entries:
        raise refuse(
            Code.INVALID, f"{call_sign} is not part of that PAR. Call a new one.", "assignmentId"
        )
    missing = _people(uow, row, entries, missing_person_ids, "missingPersonIds")
    reports = reports_on(uow, row)
    covered = [report for report in reports if _covers(uow, par, row, entries, report)]
    for report in covered:
        still = int(report.person_id in missing) if report.person_id else unnamed_missing
        if still < report.headcount:
            how = f"{call_sign} answered a PAR without listing them as missing."
            how += " If that is a mistake, report them missing again."
            account_for(uow, report, report.headcount - still, how)
    if latest_par(uow, row) is par:
        withdraw_queued_pages(uow, [PagePurpose.NOTICE], assignment_id=row.id, subject=PAR)
    for entry in entries:
        entry.answered_at = None if entry.person_id in missing else uow.now
        entry.unnamed_missing = unnamed_missing if entry.person_id is None else 0
    if missing or unnamed_missing:
        report_missing(uow, par, row, missing, unnamed_missing)
    carry_missing(uow, par.incident_id)
    if others := [
        report for report in reports if report not in covered and report.person_id not in missing
    ]:
        text = f"PAR: {call_sign} has answered. Still missing: {who(uow, others)}."
        uow.notes.append(Note("STILL_MISSING", f"{text} Once found, account for them."))
        uow.log("par.answered", text, root, shared=True, unit=row)
    elif not (missing or unnamed_missing):
        uow.log("par.answered", f"PAR: {call_sign} has everyone.", root, shared=True, unit=row)
    return par.id


def _people(
    uow: UnitOfWork,
    row: t.AssignmentRow,
    entries: list[t.ParEntryRow],
    given_ids: list[Id] | None,
    field: str,
) -> list[int]:
    found = []
    for index, given in enumerate(given_ids or ()):
        person = uow.get_by_public_id(t.PersonRow, given, f"{field}.{index}")
        if all(entry.person_id != person.id for entry in entries):
            call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign
            raise refuse(Code.INVALID, f"{given} was not aboard {call_sign}.", f"{field}.{index}")
        found.append(person.id)
    return list(dict.fromkeys(found))


def _covers(
    uow: UnitOfWork,
    par: t.ParRow,
    row: t.AssignmentRow,
    entries: list[t.ParEntryRow],
    report: t.MissingRow,
) -> bool:
    """Whether an answer speaks for someone who is missing. A relief crew's own does not, and
    neither does an answer to a PAR from before they were missed."""
    if par.id < report.par_ids[0]:
        return False
    if row.ended_at or is_aboard(uow, row, report):
        return True
    return par.id in report.par_ids and not is_awaited(uow, row, entries)


@idempotent()
@requires(agency_lender_or_borrower, of="assignmentId")
def account_for_missing(
    uow: UnitOfWork,
    assignment_id: Id,
    person_ids: Annotated[list[Id] | None, at_most(MAX_CREW)] = None,
    unnamed: Headcount = 0,
    reason: OptionalProse = None,
) -> int:
    """Records that people whom a unit reported missing are found, and pages everyone who was
    told. It works after the unit has left or the incident has closed."""
    row = uow.get_by_public_id(t.AssignmentRow, assignment_id, "assignmentId")
    if not (person_ids or unnamed):
        raise invalid("personIds", "is empty. Name who was found, or give unnamed.")
    entries = uow.rows(t.ParEntryRow, col(t.ParEntryRow.assignment_id) == row.id)
    found: dict[int | None, int] = dict.fromkeys(
        _people(uow, row, entries, person_ids, "personIds"), 1
    )
    reports = {report.person_id: report for report in reports_on(uow, row)}
    if unnamed:
        if unnamed > (most := reports[None].headcount if None in reports else 0):
            raise invalid("unnamed", f"is {unnamed}, and the unit has {most} unnamed missing.")
        found[None] = unnamed
    for person_id, count in found.items():
        if report := reports.get(person_id):
            account_for(uow, report, count, reason or "")
        elif person_id:
            name = uow.row(t.PersonRow, person_id).name
            uow.notes.append(Note("NOT_MISSING", f"{name} is not missing, so nothing changed."))
    return row.id
