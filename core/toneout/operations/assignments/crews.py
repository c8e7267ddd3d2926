"""Changing who is aboard: relief during a deployment, and re-staffing at the station."""

from dataclasses import replace
from datetime import datetime

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.eligibility import slot_rejection
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import MAX_CREW, Id, OptionalName, Time
from toneout.inputs.roster import Crew, ResourceInput
from toneout.lifecycle.approval_state import approve_immediately
from toneout.lifecycle.assignments.par_entries import (
    count_unnamed,
    join_par_after_relief,
    named_crew,
)
from toneout.lifecycle.assignments.riders import remove_riders
from toneout.lifecycle.corrections.crew_changes import require_latest, require_not_counted
from toneout.lifecycle.corrections.time_checks import overlaps, require_no_overlap
from toneout.paging.crew_change_pages import page_crew_change, paged_crew
from toneout.plan import Approval, Person, Pick, Situation, Unit
from toneout.planning.booked_units import is_booked
from toneout.planning.load_situation import situation_for_request
from toneout.planning.load_units import committed_assignment, require_on_roster
from toneout.planning.request_queries import get_current_assignment
from toneout.roster.links import require_free_to_board
from toneout.roster.save_people import Personnel
from toneout.roster.save_resources import save_resources
from toneout.store import tables as t
from toneout.store.documents import load_slots, load_source
from toneout.store.history import keep_earlier_crew
from toneout.store.states import AssignmentStatus
from toneout.text import join_names


@idempotent()
@requires(agency_or_dispatcher, of="assignmentId")
def rotate_crew(
    uow: UnitOfWork,
    assignment_id: Id,
    crew: Crew = None,
    staffing: int | None = None,
    approved_by: OptionalName = None,
    at: Time | None = None,
) -> int:
    """Sets the whole crew of a unit that is out: to relieve people, or to fill a seat."""
    row = get_current_assignment(uow, assignment_id)
    if row.status is AssignmentStatus.ALERTED:
        raise refuse(Code.CONFLICT, "An alerted unit has no crew aboard yet.", "assignmentId")
    if at:
        require_latest(uow, row, at, "at")
    personnel = Personnel(uow, row.agency_id, crew or ())
    people, _ = personnel.upsert_crew(crew, "crew")
    personnel.save(uow, people)
    _require_room(staffing, max(1, len(people)))
    if not (count := staffing or len(people)):
        raise invalid("crew", "is empty. Name the whole new crew, or give staffing.")
    ids = [person.id for person in people]
    if not is_booked(row):
        require_free_to_board(uow, row.id, people, "crew")
    if at:
        leaving = [number for number in named_crew(uow, row) if number not in ids]
        require_not_counted(uow, row, leaving, at, uow.now, "at")

    request = uow.row(t.RequestRow, row.request_id)
    call_sign = _check_crew(uow, request, row, people, count, approved_by)
    unnamed, before = count_unnamed(uow, row), paged_crew(uow, row)
    overlapping = overlaps(uow, row) if at else {}
    keep_earlier_crew(row, at or uow.now)
    if row.status is AssignmentStatus.STANDBY:
        # The page will take its crew from the roster, and those who only stood by never went.
        _seat(uow, uow.row(t.ResourceRow, row.resource_id), crew, staffing)
        remove_riders(uow, [row.id])
        row.headcount = None
    # Nobody boards a booked unit until it leaves.
    _relieve(uow, row, [] if is_booked(row) else ids, count, at or uow.now)
    if at:
        require_no_overlap(uow, row, overlapping, "at")
    join_par_after_relief(uow, row, unnamed)
    page_crew_change(uow, row, before)
    names = f": {join_names(person.name for person in people)}" if people else ""
    since = f" It changed at {uow.local_time(row.jurisdiction, at)}." if at else ""
    uow.log(
        "crew.rotated",
        f"{call_sign} now has a crew of {count}{names}.{since}",
        request,
        shared=True,
        unit=row,
    )
    uow.jurisdictions_with_free_units.add(row.jurisdiction)
    return row.id


def _require_room(staffing: int | None, least: int) -> None:
    if staffing is not None and not least <= staffing <= MAX_CREW:
        raise invalid("staffing", f"is {staffing}; it must be from {least} to {MAX_CREW}.")


def _relieve(
    uow: UnitOfWork, row: t.AssignmentRow, person_ids: list[int], count: int, at: datetime
) -> None:
    riders = uow.rows(
        t.RiderRow, col(t.RiderRow.left_at).is_(None), col(t.RiderRow.assignment_id) == row.id
    )
    aboard = {rider.person_id for rider in riders}
    for rider in riders:
        if rider.person_id not in person_ids:
            rider.left_at, rider.relieved = at, True
    for person_id in (person_id for person_id in person_ids if person_id not in aboard):
        uow.session.add(t.RiderRow(assignment_id=row.id, person_id=person_id, boarded_at=at))
    # Adding a person, or naming the same crew, is no relief, so the reminder to rotate stays.
    before = row.headcount or 0
    if aboard - set(person_ids) or (before > len(aboard) and count <= before):
        row.rotated_at = at
    row.headcount = count


def _seat(uow: UnitOfWork, row: t.ResourceRow, crew: Crew, staffing: int | None) -> None:
    agency = uow.row(t.AgencyRow, row.agency_id).name
    entry = ResourceInput(
        agency=agency, call_sign=row.call_sign, crew=list(crew or ()), staffing=staffing
    )
    save_resources(uow, row.jurisdiction, [entry])


def _check_crew(
    uow: UnitOfWork,
    request: t.RequestRow,
    row: t.AssignmentRow,
    crew: list[t.PersonRow],
    count: int,
    approved_by: str | None,
) -> str:
    plan = uow.plan(row.jurisdiction, "assignmentId")
    slots = load_slots(row.slots)
    before = next(u for u in situation_for_request(uow, request).units if u.id == row.resource_id)
    situation = situation_for_request(uow, request, ignoring=[row.id])
    people = tuple(Person(p.link_id or p.id, p.name, p.qualifications, p.tags) for p in crew)
    unit = replace(before, crew=people, headcount=count, busy=None, out_at=None)
    before = replace(before, busy=None, out_at=None)
    if unit.kinds == ("overhead",) and count > 1:
        raise invalid("crew", "is more than one person. Each overhead person is a resource.")
    for slot in slots:
        if rejection := slot_rejection(plan, unit, slot, situation):
            message = f"With that crew {unit.call_sign} {rejection.reason}."
            source = rejection.source or load_source(request.source)
            raise refuse(Code.PLAN_FORBIDS, message, "crew", source=source)
    for limit in plan.limits((unit,), situation):
        if not limit.soft and limit.weights.get(unit.id, 0) > max(0, limit.at_most):
            raise refuse(
                Code.PLAN_FORBIDS, f"Not that crew: {limit.reason}.", "crew", source=limit.source
            )

    def approvals(of: Unit, situation: Situation) -> list[Approval]:
        return [r for r in plan.review((Pick(of, slots),), situation) if isinstance(r, Approval)]

    # Only an approval that the new crew itself makes necessary is asked for.
    settled = {approval.key: approval.extent for approval in approvals(before, situation)}
    for approval in approvals(unit, situation):
        if approval.extent > settled.get(approval.key, -1):
            approve_immediately(uow, request, approval, approved_by)
    return unit.call_sign


@idempotent()
@requires(agency_or_dispatcher, of="resourceId")
def restaff_resource(
    uow: UnitOfWork, resource_id: Id, crew: Crew = None, staffing: int | None = None
) -> list[int]:
    """Gives a cross-staffed unit that was left behind a crew, so that it can go too."""
    row = uow.get_by_public_id(t.ResourceRow, resource_id, "resourceId")
    require_on_roster(row, "resourceId")
    if committed_assignment(uow, row.id):
        raise refuse(
            Code.CONFLICT, f"{row.call_sign} is out. Change its crew on its request.", "resourceId"
        )
    if not (crew or staffing):
        raise invalid("crew", "is empty. Name the new crew, or give staffing.")
    _require_room(staffing, len(crew or ()))
    _seat(uow, row, crew, staffing)
    partners = uow.rows(t.ResourceRow, col(t.ResourceRow.agency_id) == row.agency_id)
    row.restaffed = any(
        committed_assignment(uow, other.id)
        for other in partners
        if other.id == row.companion_id or other.companion_id == row.id
    )
    summary = f"{row.call_sign} was re-staffed with {staffing or len(crew or ())}."
    uow.log("resource.restaffed", summary, row.jurisdiction, agency_ids=[row.agency_id], unit=row)
    uow.jurisdictions_with_free_units.add(row.jurisdiction)
    return [row.id]
