"""Personnel accountability reports (PAR)."""

from typing import Annotated

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_lender_or_borrower, dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import MAX_CREW, Headcount, Id, at_most
from toneout.lifecycle.assignments.par_entries import enter_in_par
from toneout.paging.queue_pages import notify_dispatcher
from toneout.planning.load_units import IS_COMMITTED
from toneout.store import tables as t


@idempotent()
@requires(dispatcher, of="incidentId")
def call_par(uow: UnitOfWork, incident_id: Id) -> int:
    """Starts a personnel accountability report of every unit and person at an incident. Whoever
    arrives later joins it."""
    incident = uow.get_by_public_id(t.IncidentRow, incident_id, "incidentId")
    requests = uow.rows(t.RequestRow, col(t.RequestRow.incident_id) == incident.id)
    on_it = col(t.AssignmentRow.request_id).in_([request.id for request in requests])
    if not (members := uow.rows(t.AssignmentRow, on_it, IS_COMMITTED)):
        raise refuse(Code.CONFLICT, f"No unit is committed to {incident.name}.", "incidentId")
    par = uow.add(t.ParRow(incident_id=incident.id, called_at=uow.now, called_by=uow.actor.name))
    for row in members:
        enter_in_par(uow, par, row)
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
    """A unit accounts for everyone aboard except those given as missing."""
    row = uow.get_by_public_id(t.AssignmentRow, assignment_id, "assignmentId")
    root = uow.row(t.RequestRow, row.root_id)
    par = uow.get_by_public_id(t.ParRow, par_id, "parId")
    call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign
    entries = uow.rows(
        t.ParEntryRow,
        col(t.ParEntryRow.par_id) == par.id,
        col(t.ParEntryRow.assignment_id) == row.id,
    )
    if not entries:
        raise refuse(
            Code.INVALID, f"{call_sign} is not part of that PAR. Call a new one.", "assignmentId"
        )
    missing = {}
    for index, given in enumerate(missing_person_ids or ()):
        person = uow.get_by_public_id(t.PersonRow, given, f"missingPersonIds.{index}")
        if all(entry.person_id != person.id for entry in entries):
            raise refuse(
                Code.INVALID, f"{given} was not aboard {call_sign}.", f"missingPersonIds.{index}"
            )
        missing[person.id] = person.name
    for entry in entries:
        entry.answered_at = None if entry.person_id in missing else uow.now
        entry.unnamed_missing = unnamed_missing if entry.person_id is None else 0
    lacking = [*missing.values(), *([f"{unnamed_missing} unnamed"] if unnamed_missing else [])]
    if lacking:
        text = f"PAR: {call_sign} cannot account for {', '.join(lacking)}."
        notify_dispatcher(uow, root, "par.missing", text)
    else:
        uow.log("par.answered", f"PAR: {call_sign} has everyone.", root, shared=True)
    return par.id
