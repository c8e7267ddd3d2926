"""Recording a unit that came to an incident unasked."""

from sqlmodel import col, select

from toneout.context.idempotency import idempotent
from toneout.context.permissions import Scope, agency_or_dispatcher, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.context.visibility import visible_incidents
from toneout.errors import Code, forbidden, invalid, refuse
from toneout.inputs.assignments import AddResourceOnSceneInput
from toneout.inputs.fields import Id
from toneout.lifecycle.assignments.assignment_state import record_status
from toneout.lifecycle.corrections.arrival import Arrival, announce_arrival, record_arrival
from toneout.lifecycle.corrections.time_checks import require_next, require_past
from toneout.lifecycle.corrections.times import correct_times
from toneout.lifecycle.request_state import recompute_request_status
from toneout.planning.load_units import require_on_roster
from toneout.store import tables as t
from toneout.store.states import AssignmentStatus as Status


def _party_to_incident(ctx: ReadContext, scope: Scope) -> None:
    """Otherwise a token could read any incident by putting its own unit on it."""
    if not ctx.rows(t.IncidentRow, t.IncidentRow.id == scope.row.id, visible_incidents(ctx.actor)):
        raise forbidden("add a unit to that incident: ask its dispatcher", scope.field)


@idempotent()
@requires(agency_or_dispatcher, of="input.resourceId")
@requires(_party_to_incident, of="input.incidentId")
def add_resource_on_scene(uow: UnitOfWork, input: AddResourceOnSceneInput) -> int:
    """Records a unit that came unasked, with a note of each rule that it breaks, and does not page
    it. It takes an open place, or gets a request of its own, and leaves any other incident."""
    incident = uow.get_by_public_id(t.IncidentRow, input.incident_id, "input.incidentId")
    resource = uow.get_by_public_id(t.ResourceRow, input.resource_id, "input.resourceId")
    uow.plan(resource.jurisdiction, "input.resourceId")
    if incident.closed_at:
        message = f"{incident.name} is closed. Reopen it first."
        raise refuse(Code.CONFLICT, message, "input.incidentId")
    require_on_roster(resource, "input.resourceId")
    require_past(uow, input.at, "input.at")
    requests = select(t.RequestRow.id).where(col(t.RequestRow.incident_id) == incident.id)
    here = uow.rows(
        t.AssignmentRow,
        col(t.AssignmentRow.request_id).in_(requests),
        col(t.AssignmentRow.resource_id) == resource.id,
        col(t.AssignmentRow.ended_at).is_(None),
        ~col(t.AssignmentRow.covers),
    )
    if held := next((row for row in here if row.held_at), None):
        _arrive(uow, held, input)
        return held.id
    people = _people(uow, resource, input.person_ids) if input.person_ids else None
    arrival = Arrival(incident, resource, input.at or uow.now, people)
    return record_arrival(uow, arrival, next(iter(here), None)).id


def _arrive(uow: UnitOfWork, row: t.AssignmentRow, input: AddResourceOnSceneInput) -> None:
    """A unit that the incident already holds keeps its assignment and its crew."""
    if input.person_ids:
        aboard = (col(t.RiderRow.assignment_id) == row.id) & ~col(t.RiderRow.relieved)
        named = _people(uow, uow.row(t.ResourceRow, row.resource_id), input.person_ids)
        if {p.id for p in named} != {rider.person_id for rider in uow.rows(t.RiderRow, aboard)}:
            message = (
                "The unit is already on this incident with another crew. Change its crew instead."
            )
            raise refuse(Code.CONFLICT, message, "input.personIds")
    if row.status is not Status.ON_SCENE:
        require_next(uow, row, Status.ON_SCENE, input.at, "input.at")
        record_status(uow, row, Status.ON_SCENE, at=input.at)
        if row.paged_at is None:
            announce_arrival(uow, row, [])
        recompute_request_status(uow, uow.row(t.RequestRow, row.request_id))
    elif input.at:
        correct_times(uow, row, [(Status.ON_SCENE, input.at)], None, "input.at")


def _people(uow: UnitOfWork, resource: t.ResourceRow, ids: list[Id]) -> list[t.PersonRow]:
    seated = select(t.SeatRow.person_id).where(col(t.SeatRow.resource_id) == resource.id)
    own = (col(t.PersonRow.agency_id) == resource.agency_id) | col(t.PersonRow.id).in_(seated)
    people = {}
    for index, given in enumerate(ids):
        person = uow.get_by_public_id(t.PersonRow, given, f"input.personIds.{index}", own)
        if person.retired:
            raise refuse(Code.CONFLICT, f"{person.name} is retired.", f"input.personIds.{index}")
        people[person.id] = person
    if resource.kinds == ("overhead",) and len(people) > 1:
        raise invalid("input.personIds", "is more than one. Each overhead person is a resource.")
    return list(people.values())
