"""Commits the units that CAD has sent, without paging them, and frees those that it has cleared."""

from datetime import datetime, timedelta

from sqlmodel import col

from toneout.cad.facts import CallFacts, UnitFact
from toneout.cad.words import Status
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, Refused, refuse
from toneout.lifecycle.assignments.assignment_state import end_assignment, record_status
from toneout.lifecycle.assignments.missing import needs_reason_if_missing
from toneout.lifecycle.assignments.move_up_state import remind_of_cover
from toneout.lifecycle.corrections.arrival import Arrival, record_arrival
from toneout.lifecycle.request_state import close_if_done, recompute_request_status
from toneout.operations.cad.vocabulary import Vocabulary, unit_key
from toneout.planning.load_units import committed_assignment, require_on_roster
from toneout.planning.request_queries import has_served
from toneout.store.history import ever_left
from toneout.store.states import AssignmentStatus
from toneout.store.tables import AgencyRow, AssignmentRow, IncidentRow, RequestRow, ResourceRow

#: A unit that has only been dispatched owes Toneout no answer, and is not known to have left.
_AS_ASSIGNMENT = {
    Status.DISPATCHED: AssignmentStatus.ACKNOWLEDGED,
    Status.EN_ROUTE: AssignmentStatus.EN_ROUTE,
    Status.ON_SCENE: AssignmentStatus.ON_SCENE,
}
#: Many CADs give only the minute, and no two clocks agree.
_CLOCK_SLACK = timedelta(minutes=2)


def name_units(words: Vocabulary, facts: CallFacts) -> dict[str, str | None]:
    """Looks again for the units that were not known. Returns doubts, and None for those settled."""
    doubts: dict[str, str | None] = {}
    for key, unit in list(facts.units.items()):
        if unit.resource_id:
            continue
        unit.resource_id, doubts[f"unit {key}"] = words.unit_id(unit.name), None
        if unit.resource_id:
            facts.units.setdefault(unit_key(unit.name, unit.resource_id), facts.units.pop(key))
        elif words.is_ignored(unit.name):
            del facts.units[key]
        else:
            why = (
                "fits more than one unit" if words.on_roster(unit.name) else "is not on the roster"
            )
            doubts[f"unit {key}"] = f"CAD's unit {unit.name} {why}, so its status was not changed."
    return doubts


def follow_units(
    uow: UnitOfWork, incident: IncidentRow, facts: CallFacts, kept: set[int | None]
) -> dict[str, str | None]:
    """Returns doubts. What cannot be done now is tried again at the call's next message.

    `kept` are out on another of CAD's calls that was merged with this one.
    """
    doubts: dict[str, str | None] = {}
    # Releasing the last unit closes its request, so those that stay come first.
    for key, unit in sorted(facts.units.items(), key=lambda item: item[1].status.stage):
        if unit.resource_id is None or unit.followed is unit.status:
            continue
        resource = uow.row(ResourceRow, unit.resource_id)
        try:
            with uow.savepoint(), needs_reason_if_missing(uow, None):
                row = _assignment_on(uow, incident, resource)
                if unit.status is not Status.CLEAR:
                    _commit(uow, incident, resource, row, unit)
                elif row and resource.id not in kept:
                    doubts[f"left {key}"] = _release(uow, row, resource, facts.cleared is not None)
        except Refused as refusal:
            did = "cleared" if unit.status is Status.CLEAR else "sent"
            why = str(refusal).replace(" Account for them first, or give a reason.", "")
            doubts[f"unit {key}"] = f"CAD {did} {resource.call_sign}, which stays as it was. {why}"
        else:
            unit.followed = unit.status
            doubts[f"unit {key}"] = None
            if unit.status is Status.CLEAR:
                doubts[f"dropped {key}"] = None
    return doubts


def _assignment_on(
    uow: UnitOfWork, incident: IncidentRow, resource: ResourceRow
) -> AssignmentRow | None:
    rows = uow.rows(
        AssignmentRow,
        col(AssignmentRow.request_id) == RequestRow.id,
        RequestRow.incident_id == incident.id,
        AssignmentRow.resource_id == resource.id,
        col(AssignmentRow.ended_at).is_(None),
        ~col(AssignmentRow.covers),
    )
    return max(rows, key=lambda row: row.held_at is not None, default=None)


def _commit(
    uow: UnitOfWork,
    incident: IncidentRow,
    resource: ResourceRow,
    row: AssignmentRow | None,
    unit: UnitFact,
) -> None:
    status = _AS_ASSIGNMENT[unit.status]
    if row and row.status.stage < AssignmentStatus.PAGED.stage:
        # It was told to wait, and has no page to acknowledge.
        status = max(status, AssignmentStatus.EN_ROUTE, key=lambda each: each.stage)
    if row and row.held_at:
        # That CAD lists a unit which Toneout paged is no answer from its crew.
        if status.has_left and status.stage > row.status.stage:
            record_status(uow, row, status, "CAD says so.")
            recompute_request_status(uow, uow.row(RequestRow, row.request_id))
        return
    require_on_roster(resource, "text")
    if (other := committed_assignment(uow, resource.id)) and unit.stamp.moment < _since(other):
        agency = uow.row(AgencyRow, resource.agency_id).name
        message = f"It has gone on another incident since. Ask {agency} where it is."
        raise refuse(Code.CONFLICT, message)
    record_arrival(uow, Arrival(incident, resource, uow.now, None, status, unit.stamp.moment), row)


def _sent_by_cad(row: AssignmentRow) -> str | None:
    return next((step["cad"] for step in row.history if "cad" in step), None)


def _since(row: AssignmentRow) -> datetime:
    if said := _sent_by_cad(row):
        return datetime.fromisoformat(said)
    assert row.held_at
    return row.held_at - _CLOCK_SLACK


def _release(
    uow: UnitOfWork, row: AssignmentRow, resource: ResourceRow, call_is_over: bool
) -> str | None:
    """Only a crew that Toneout paged gets a stand-down from it."""
    if row.held_at is None:
        return None
    request, quiet = uow.row(RequestRow, row.request_id), bool(_sent_by_cad(row))
    is_lacked = not (call_is_over or has_served(request, row) or quiet)
    why = "CAD cleared it."
    ended = end_assignment(uow, row, AssignmentStatus.RELEASED, why, reopen=False, quiet=quiet)
    if quiet and ever_left(row.history):
        remind_of_cover(uow, resource)
    for number in dict.fromkeys(each.request_id for each in ended):
        recompute_request_status(uow, uow.row(RequestRow, number))
        # A request that is still short stays open, unless the call is over.
        if call_is_over or not uow.row(RequestRow, number).shortfalls:
            close_if_done(uow, uow.row(RequestRow, number))
    if is_lacked:
        return f"CAD cleared {resource.call_sign} before it arrived, and it is not replaced."
    return None
