"""Records a unit that came unasked, or that CAD has sent. No rule keeps it off."""

from dataclasses import dataclass, replace
from datetime import datetime

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.eligibility import has_crew_rule
from toneout.lifecycle.assignments.assignment_state import end_assignment, record_status
from toneout.lifecycle.assignments.par_entries import latest_par, leave_par
from toneout.lifecycle.corrections.crew_changes import fit_crew_spells
from toneout.lifecycle.corrections.time_checks import call_sign_of, require_next, require_no_overlap
from toneout.lifecycle.corrections.unasked_request import request_for_arrival
from toneout.lifecycle.refill import refill
from toneout.lifecycle.request_state import add_notes, close_if_done, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note, Person, Unit
from toneout.planning.load_units import committed_assignment, load_units
from toneout.planning.person_queries import riding
from toneout.planning.request_queries import open_aid, open_places, pending_approvals
from toneout.planning.reviews.broken_rules import rules_broken_by_arrival
from toneout.store import tables as t
from toneout.store.documents import load_slots
from toneout.store.history import amend_step, keep_earlier_crew
from toneout.store.states import AssignmentStatus as Status
from toneout.store.states import Availability

_AT = "input.at"


@dataclass(frozen=True)
class Arrival:
    incident: t.IncidentRow
    resource: t.ResourceRow
    at: datetime
    #: The named people who are aboard, if the caller knows. Otherwise the roster says.
    people: list[t.PersonRow] | None
    status: Status = Status.ON_SCENE
    #: For a unit that CAD has sent, the time of the message that says so.
    by_cad: datetime | None = None

    @property
    def elsewhere(self) -> str:
        return "was sent by CAD to" if self.by_cad else "is on scene at"


def record_arrival(
    uow: UnitOfWork, arrival: Arrival, alerted: t.AssignmentRow | None
) -> t.AssignmentRow:
    """`alerted` is the unit's assignment on this incident, if it has one that does not hold it."""
    resource, at = arrival.resource, arrival.at
    was_offered = resource.availability is Availability.UNTIL_DEPLOYED
    unit, elsewhere = _crewed(uow, arrival)
    old = committed_assignment(uow, resource.id)
    ended = _take_off(uow, old, arrival) if old else []
    moved = _take_people(uow, arrival, unit)
    if alerted:
        require_next(uow, alerted, arrival.status, at, _AT)
    row = alerted or _new_assignment(uow, arrival, unit)
    row.held_at, row.headcount = at, unit.headcount
    uow.add(row)
    uow.session.add_all(
        t.RiderRow(assignment_id=row.id, person_id=person.id, boarded_at=at) for person in unit.crew
    )
    require_no_overlap(uow, row, {}, _AT)
    why = "CAD sent it." if arrival.by_cad else "It came unasked."
    record_status(uow, row, arrival.status, why, at=at)
    amend_step(row, unasked={"riders": moved} | ({"left": old.id} if old else {}))
    if arrival.by_cad:
        amend_step(row, cad=arrival.by_cad.isoformat())

    request, root = uow.row(t.RequestRow, row.request_id), uow.row(t.RequestRow, row.root_id)
    notes = [*elsewhere, *rules_broken_by_arrival(uow, request, row, was_offered=was_offered)]
    is_ruled = has_crew_rule(uow.plan(row.jurisdiction), load_slots(row.slots))
    if is_ruled and (unit.unnamed or unit.headcount is None):
        message = f"Crew unverified on {unit.call_sign}: not everyone aboard is named."
        notes.append(Note("CREW_UNVERIFIED", message))
    if arrival.by_cad:
        add_notes(request, notes)
    else:
        announce_arrival(uow, row, notes)
    recompute_request_status(uow, request)
    for each in [root, *open_aid(uow, root)]:
        if pending_approvals(uow, each) and not any(open_places(uow, each)):
            # The approval was for a unit to take this place, so it is withdrawn.
            refill(uow, each)
    for number in dict.fromkeys(each.request_id for each in ended):
        refill(uow, left := uow.row(t.RequestRow, number))
        if not left.shortfalls:
            close_if_done(uow, left)
    return row


def announce_arrival(uow: UnitOfWork, row: t.AssignmentRow, notes: list[Note]) -> None:
    """The notes are about the unit's own plan and people, so a borrower does not get them."""
    for number in dict.fromkeys([row.root_id, row.request_id]):
        request, own = uow.row(t.RequestRow, number), notes if number == row.request_id else []
        incident = uow.row(t.IncidentRow, request.incident_id)
        text = f"{call_sign_of(uow, row)} is on scene at {incident.name} without having been sent."
        add_notes(request, [Note("UNASKED", text), *own])
        text = " ".join([text, *(note.message for note in own)])
        if uow.actor.dispatches(request.jurisdiction):
            uow.log("assignment.unasked", text, request, unit=row)
        else:
            notify_dispatcher(uow, request, "assignment.unasked", text, unit=row)


def _crewed(uow: UnitOfWork, arrival: Arrival) -> tuple[Unit, list[Note]]:
    """The unit with those who are aboard, and a note of each of its crew who is left out."""
    resource, people = arrival.resource, arrival.people
    unit = next(u for u in load_units(uow, uow.plan(resource.jurisdiction)) if u.id == resource.id)
    seats = uow.rows(t.SeatRow, col(t.SeatRow.resource_id) == unit.id)
    usual = [uow.row(t.PersonRow, seat.person_id) for seat in seats]
    if people is None and unit.kinds == ("overhead",) and not unit.crew:
        # An overhead resource is its one person, wherever the record has them.
        people = usual or None
    if people is not None:
        crew = tuple(Person(p.link_id or p.id, p.name, p.qualifications, p.tags) for p in people)
        count = max(len(crew), unit.headcount or 0) if unit.unnamed else len(crew)
        return replace(unit, crew=crew, headcount=count), []
    notes = [
        Note(
            "CREW_ELSEWHERE",
            f"{person.name} is recorded on another unit, and so not on {unit.call_sign}. "
            "If that is wrong, undo this and name the crew.",
        )
        for person in usual
        if not unit.out_at and all((person.link_id or person.id) != p.id for p in unit.crew)
        if riding(uow, [person])
    ]
    return unit, notes


def _tell(uow: UnitOfWork, row: t.AssignmentRow, what: str) -> None:
    """The other incident's dispatcher may not be one who can read this incident."""
    for number in dict.fromkeys([row.root_id, row.request_id]):
        request = uow.row(t.RequestRow, number)
        text = f"{request_title(uow, request)}: {what}"
        add_notes(request, [Note("WENT_ELSEWHERE", text)])
        notify_dispatcher(uow, request, "assignment.went_elsewhere", text, unit=row)


def _take_off(uow: UnitOfWork, old: t.AssignmentRow, arrival: Arrival) -> list[t.AssignmentRow]:
    at, where = arrival.at, f"{arrival.elsewhere} another incident"
    require_next(uow, old, Status.RELEASED, at, _AT)
    why = f"It {where}."
    _tell(uow, old, f"{call_sign_of(uow, old)} {where}, and is taken off.")
    ended = end_assignment(
        uow, old, Status.RELEASED, why, reopen=True, may_return=True, at=at, quiet=True
    )
    for each in ended:
        fit_crew_spells(uow, each, _AT)
    return ended


def _take_people(uow: UnitOfWork, arrival: Arrival, unit: Unit) -> list[int]:
    """Takes those aboard off any other unit. Returns the spells that this ends."""
    moved = []
    for person in unit.crew:
        for rider in riding(uow, [uow.row(t.PersonRow, person.id)]):
            other = uow.row(t.AssignmentRow, rider.assignment_id)
            rider.left_at, rider.relieved = max(arrival.at, rider.boarded_at), True
            keep_earlier_crew(other, rider.left_at)
            other.headcount = max(0, (other.headcount or 0) - 1)
            par = latest_par(uow, other)
            if par and par.incident_id == arrival.incident.id:
                leave_par(uow, par.id, other, rider.person_id)
            name = call_sign_of(uow, other)
            how = "was sent by CAD" if arrival.by_cad else "is on scene"
            what = f"{person.name} {how} with another unit. {name} has {other.headcount} left."
            _tell(uow, other, what)
            moved.append(rider.id)
    return moved


def _new_assignment(uow: UnitOfWork, arrival: Arrival, unit: Unit) -> t.AssignmentRow:
    key = arrival.resource.jurisdiction
    request, indexes = request_for_arrival(uow, arrival.incident, unit, key, bool(arrival.by_cad))
    recorded = f"It came unasked, and was recorded by {uow.actor.name}."
    return t.AssignmentRow(
        request_id=request.id,
        root_id=request.parent_id or request.id,
        resource_id=unit.id,
        jurisdiction=key,
        agency_id=unit.agency.id,
        # It has not accepted anything yet, so arriving uses up its turn.
        status=Status.ALERTED,
        slot_indexes=indexes,
        slots=[request.slots[index] for index in indexes],
        reason="CAD sent it, so Toneout did not page it." if arrival.by_cad else recorded,
        reach=request.need["reach"],
    )
