"""Assignments, and the accountability reports that count their crews."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated

import strawberry

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.declarations import Derived, Node, described, graphql_type, id_field
from toneout.api.schema.types.catalog import Slot, Source
from toneout.api.schema.types.roster import Person, Resource
from toneout.lifecycle.assignments.assignment_state import next_statuses
from toneout.planning.booked_units import is_booked
from toneout.store.as_it_was import person_on, unit_on
from toneout.store.documents import load_slots, load_source
from toneout.store.history import alert_acknowledged_at, crew_changed_at, returned_at
from toneout.store.states import AssignmentStatus, Deadline, PageState
from toneout.store.tables import AssignmentRow, MissingRow, ParEntryRow, ParRow, PersonRow, RiderRow

if TYPE_CHECKING:
    from toneout.api.schema.types.request import Request

_RequestRef = Annotated["Request", strawberry.lazy("toneout.api.schema.types.request")]
_step = Derived[dict[str, str]]()
_assignment = Derived[AssignmentRow]()


@graphql_type
class StatusChange:
    """One step of an assignment."""

    status: AssignmentStatus = _step(
        "What it became.", lambda step, _: AssignmentStatus(step["status"])
    )
    at: datetime = _step("When.", lambda step, _: datetime.fromisoformat(step["at"]))


def _rider(row: RiderRow, load: Loader) -> PersonRow:
    return person_on(load.assignments[row.assignment_id], load.people[row.person_id], row.name)


@graphql_type
class CrewSpell:
    """One person's time on an assignment."""

    person: Person = Derived[RiderRow]()("Who.", _rider)
    boarded_at: datetime = described("When they joined it.")
    left_at: datetime | None = described("When they were relieved or released.")
    relieved: bool = described("They were rotated off before it ended.")


@graphql_type
class MissingReport:
    """Someone who was reported missing in a PAR, and has not been accounted for."""

    person: Person | None = Derived[MissingRow]()(
        "Null for members of the crew who are not named.",
        lambda row, load: load.people[row.person_id] if row.person_id else None,
    )
    headcount: int = described("How many. It is 1 for a named person.")
    reported_at: datetime = described("When they were first reported.")


def _own(row: AssignmentRow, load: Loader) -> bool:
    return load.actor.sees_agency(row.jurisdiction, row.agency_id)


def _crew(row: AssignmentRow, load: Loader) -> list[PersonRow]:
    if is_booked(row):
        return [person for person in load.seated[row.resource_id] if not person.off_duty_since]
    return [person_on(row, person, person.name_then) for person in load.aboard[row.id]]


@graphql_type
class Assignment(Node):
    """One unit's place on one request."""

    id: strawberry.ID = id_field(AssignmentRow)
    resource: Resource = _assignment(
        "The unit. Once this has ended, its call sign, kinds and agency's name stay as they were.",
        lambda row, load: unit_on(row, load.resources[row.resource_id]),
    )
    request: _RequestRef = _assignment(
        "The request on whose roster it stands: the borrower's, if it is lent.",
        lambda row, load: load.requests[row.root_id],
    )
    lent: bool = _assignment(
        "It comes from another jurisdiction.", lambda row, _: row.root_id != row.request_id
    )
    slots: list[Slot] = _assignment(
        "What it fills, as the plan stood then.", lambda row, _: load_slots(row.slots)
    )
    status: AssignmentStatus = described("Its progress.")
    next_statuses: list[AssignmentStatus] = _assignment(
        "What `setAssignmentStatus` would take now.", lambda row, _: next_statuses(row.status)
    )
    call_out_state: PageState | None = _assignment(
        "Whether its newest call-out has arrived. FAILED and NO_DESTINATION mean that it has "
        "reached nobody. Null if it was never paged.",
        lambda row, load: next((page.state for page in reversed(load.call_outs[row.id])), None),
    )
    alert_acknowledged_at: datetime | None = _assignment(
        "When its crew acknowledged the alert or standby that it is on.",
        lambda row, _: alert_acknowledged_at(row),
    )
    missing: list[MissingReport] = _assignment(
        "Those of its crew who are missing now.", lambda row, load: load.missing[row.id]
    )
    booked: bool = _assignment(
        "It is on STANDBY for a later start, and answers other calls until then.",
        lambda row, _: is_booked(row),
    )
    booking_risk: str | None = _assignment(
        "Why the booked unit could not go as things stand, in words that follow its call sign. "
        "Only its own jurisdiction and agency see it.",
        lambda row, load: row.booking_risk if is_booked(row) and _own(row, load) else None,
    )
    history: list[StatusChange] = described("Every status that it has had, as corrected.")
    crew: list[Person] = _assignment(
        "The people who went, whoever rides the unit later. After a rotation, the new crew. "
        "While it is booked, the unit's crew on the roster.",
        _crew,
    )
    crew_history: list[CrewSpell] = _assignment(
        "Everyone who has been aboard, relieved or not.", lambda row, load: load.riders[row.id]
    )
    headcount: int | None = described("Everyone aboard, named or not.")
    reason: str = _assignment(
        "Why this unit was picked. Only its own jurisdiction and agency see the details.",
        lambda row, load: row.reason if _own(row, load) else "Picked under its own plan.",
    )
    source: Source | None = _assignment(
        "The rule that ranked it.", lambda row, _: load_source(row.source)
    )
    response_code: int | None = described("1, 2 or 3, once it is sent.")
    radio_phrase: str | None = described("What it says when it goes in place of a phantom ID.")
    paged_at: datetime | None = described("When it was first sent. A change of level keeps it.")
    acknowledge_by: datetime | None = described("Unanswered then, it times out.")
    ready_by: datetime | None = described("When it should have left.")
    rendezvous_by: datetime | None = described("When it is due at the rendezvous.")
    committed_until: datetime | None = described("How long the crew is committed for.")
    overdue: list[Deadline] = _assignment(
        "The deadlines that it has missed and not yet met.",
        lambda row, _: [*map(Deadline, row.overdue)],
    )
    ended_at: datetime | None = described("When it was released, declined or timed out.")
    end_reason: str | None = described("Why.")
    crew_changed_at: list[datetime] = _assignment(
        "Each time that its crew has changed since it was called, in order.",
        lambda row, load: crew_changed_at(row, load.riders[row.id]),
    )
    returned_at: datetime | None = Derived[AssignmentRow]()(
        "When it was back in quarters, if that was recorded.", lambda row, _: returned_at(row)
    )


_entry = Derived[ParEntryRow]()
_par = Derived[ParRow]()


def _accounted(entry: ParEntryRow) -> bool:
    return entry.answered_at is not None and not entry.unnamed_missing


def _counted(entry: ParEntryRow, load: Loader) -> PersonRow | None:
    if entry.person_id is None:
        return None
    row, person = load.assignments[entry.assignment_id], load.people[entry.person_id]
    names = (rider.name for rider in load.riders[row.id] if rider.person_id == person.id)
    return person_on(row, person, next(names, person.name))


@graphql_type
class ParEntry:
    """A unit, or one named person aboard it."""

    assignment: Assignment = _entry(
        "The unit.", lambda row, load: load.assignments[row.assignment_id]
    )
    person: Person | None = _entry("Null on the unit's own line.", _counted)
    answered_at: datetime | None = described(
        "Null until the unit answers, and for a missing person."
    )
    unnamed_missing: int = described("On a unit's line: its unnamed crew not yet accounted for.")
    accounted: bool = _entry("Answered for, with nobody missing.", lambda row, _: _accounted(row))


@graphql_type
class Par(Node):
    """A personnel accountability report: everyone committed to an incident when it was called,
    and whoever arrived before the next one."""

    id: strawberry.ID = id_field(ParRow)
    called_at: datetime = described("When it was called.")
    entries: list[ParEntry] = _par(
        "Each unit, then its people.", lambda row, load: load.par_entries[row.id]
    )
    unaccounted: list[ParEntry] = _par(
        "Who has not answered, or was reported missing.",
        lambda row, load: [entry for entry in load.par_entries[row.id] if not _accounted(entry)],
    )
    complete: bool = _par(
        "Everyone whom this token can see is accounted for.",
        lambda row, load: all(map(_accounted, load.par_entries[row.id])),
    )
