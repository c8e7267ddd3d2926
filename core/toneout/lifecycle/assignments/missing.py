"""People who were reported missing. A report outlives their place on the unit, and the unit's."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.paging.queue_pages import page_office, page_unit
from toneout.paging.subjects import MISSING
from toneout.plan import DISPATCHER, Note
from toneout.planning.missing_people import incident_of, open_reports, reports_at, reports_on, who
from toneout.planning.request_queries import leader_among, members_of, team_of
from toneout.store import tables as t
from toneout.store.states import PagePurpose, PageState


def _tell_everyone(uow: UnitOfWork, row: t.AssignmentRow, type: str, text: str) -> None:
    """The incident's dispatcher, the lender, the unit's agency and crew, and its team's leader."""
    text = f"{text.rstrip('.')}. Incident: {incident_of(uow, row).name}."
    uow.log(type, text, uow.row(t.RequestRow, row.root_id), shared=True, unit=row)
    for number in dict.fromkeys([row.root_id, row.request_id]):
        page = page_office(uow, uow.row(t.RequestRow, number), DISPATCHER, text)
        if type == "par.missing" and page.state is PageState.NO_DESTINATION:
            # The report itself is in the attention list, and a copy there would outlast it.
            page.handled_at = uow.now
    root = uow.row(t.RequestRow, row.root_id)
    team = team_of(uow, root)
    leader = leader_among(members_of(uow, root), team.leader_id) if team else None
    for unit in [row, *([leader] if leader and leader is not row else [])]:
        # It is set afterward, because news of one person must not replace news of another.
        page_unit(uow, unit, PagePurpose.NOTICE, text).subject = MISSING


def _call_sign(uow: UnitOfWork, row: t.AssignmentRow) -> str:
    return uow.row(t.ResourceRow, row.resource_id).call_sign


def report_missing(
    uow: UnitOfWork, par: t.ParRow, row: t.AssignmentRow, person_ids: Sequence[int], unnamed: int
) -> None:
    """Someone who is already missing keeps their report, and its time."""
    known, reports = {report.person_id: report for report in reports_on(uow, row)}, []
    for person_id in [*person_ids, *([None] if unnamed else [])]:
        report = known.get(person_id) or t.MissingRow(
            assignment_id=row.id, person_id=person_id, reported_at=uow.now
        )
        report.headcount = 1 if person_id else max(report.headcount, unnamed)
        report.par_ids = sorted({*report.par_ids, par.id})
        reports.append(uow.add(report))
    text = f"PAR: {_call_sign(uow, row)} cannot account for {who(uow, reports)}."
    _tell_everyone(uow, row, "par.missing", text)


def account_for(uow: UnitOfWork, report: t.MissingRow, found: int, how: str) -> None:
    """The only way that a report ends. A person whom two units reported is found for both."""
    incident = incident_of(uow, uow.row(t.AssignmentRow, report.assignment_id))
    for each in reports_at(uow, incident.id):
        if each is report or (report.person_id and each.person_id == report.person_id):
            _account_for(uow, each, found, how)


def _account_for(uow: UnitOfWork, report: t.MissingRow, found: int, how: str) -> None:
    row, entry = uow.row(t.AssignmentRow, report.assignment_id), t.ParEntryRow
    name = who(uow, [report]) if report.person_id else f"{found} unnamed"
    text = f"PAR: {name} of {_call_sign(uow, row)}, reported missing, is accounted for. "
    text += f"Recorded by {uow.actor.name.partition(' (token ')[0]}. {how}"
    if found < report.headcount:
        report.headcount -= found
        text += f" Still missing: {who(uow, [report])}."
    else:
        report.accounted_at = uow.now
        uow.jurisdictions_with_free_units.add(row.jurisdiction)
    theirs = (col(entry.assignment_id) == row.id) & (col(entry.person_id) == report.person_id)
    for line in uow.rows(entry, theirs, col(entry.par_id) >= report.par_ids[0]):
        if report.person_id:
            line.answered_at = uow.now
        elif line.answered_at:
            line.unnamed_missing = max(0, line.unnamed_missing - found)
    text = text.strip()
    uow.notes.append(Note("ACCOUNTED_FOR", text))
    _tell_everyone(uow, row, "par.accounted", text)


def _tell_still_missing(
    uow: UnitOfWork, row: t.AssignmentRow, reports: Sequence[t.MissingRow], what: str
) -> None:
    text = f"STILL MISSING: {who(uow, reports)} of {_call_sign(uow, row)}. {what}".strip()
    _tell_everyone(uow, row, "par.still_missing", text)


def warn_if_missing(uow: UnitOfWork, row: t.AssignmentRow, why: str | None) -> None:
    """For an assignment that has just ended, whatever ended it."""
    if reports := reports_on(uow, row):
        _tell_still_missing(uow, row, reports, f"The unit is now {row.status.words}. {why or ''}")


def warn_of_person(uow: UnitOfWork, person: t.PersonRow, what: str) -> None:
    """For a change to the record of someone who may be missing."""
    for report in open_reports(uow, col(t.MissingRow.person_id) == person.id):
        _tell_still_missing(uow, uow.row(t.AssignmentRow, report.assignment_id), [report], what)


def _still_open(uow: UnitOfWork, row: t.AssignmentRow) -> list[bool]:
    requests = (uow.row(t.RequestRow, number) for number in (row.request_id, row.root_id))
    ends = [row.ended_at, *(each.ended_at for each in requests), incident_of(uow, row).closed_at]
    return [end is None for end in ends]


@contextmanager
def needs_reason_if_missing(uow: UnitOfWork, reason: str | None) -> Iterator[None]:
    """Refuses a block that ends a missing person's assignment, request or incident unexplained.

    It looks at the result, because one release can take a companion or the request with it.
    """
    numbers = dict.fromkeys(report.assignment_id for report in open_reports(uow))
    rows = [uow.row(t.AssignmentRow, number) for number in numbers]
    before = [_still_open(uow, row) for row in rows]
    yield
    for row, was in zip(rows, before, strict=True):
        if _still_open(uow, row) == was:
            continue
        reports = reports_on(uow, row)
        if not reason:
            runs_it = uow.actor.oversees(incident_of(uow, row).jurisdiction)
            name = "Someone"
            if runs_it or uow.actor.sees_agency(row.jurisdiction, row.agency_id):
                name = f"{who(uow, reports)} of {_call_sign(uow, row)}"
            message = f"{name} is reported missing. Account for them first, or give a reason."
            raise refuse(Code.CONFLICT, message, "reason")
        if not (was[0] and row.ended_at):
            what = "incident" if incident_of(uow, row).closed_at else "request"
            _tell_still_missing(uow, row, reports, f"The {what} has been ended. {reason}")
