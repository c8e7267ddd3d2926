"""Linked people: one volunteer whom several agencies list, and who rides one unit at a time."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from sqlalchemy import update
from sqlmodel import col, select

from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, refuse
from toneout.plan import Note
from toneout.planning.missing_people import is_missing
from toneout.planning.person_queries import records_of, riding
from toneout.store.history import returned_at
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    IncidentRow,
    PersonRow,
    RequestRow,
    ResourceRow,
    RiderRow,
)


def require_free_to_board(
    ctx: ReadContext, assignment_id: int, people: Sequence[PersonRow], field: str
) -> None:
    """Refuses anyone who is aboard another unit, or is missing or off duty and not aboard."""
    rides = {ride.identity_id: ride for ride in riding(ctx, people)}
    for person in people:
        ride = rides.get(person.link_id or person.id)
        if ride and ride.person_id != person.id:
            raise refuse(Code.CONFLICT, f"{person.name} is out with another agency.", field)
        if ride and ride.assignment_id != assignment_id:
            unit = ctx.row(ResourceRow, ctx.row(AssignmentRow, ride.assignment_id).resource_id)
            raise refuse(Code.CONFLICT, f"{person.name} is out on {unit.call_sign}.", field)
        if not ride and ctx.rows(PersonRow, col(PersonRow.id) == person.id, is_missing()):
            message = f"{person.name} is reported missing. Account for them first."
            raise refuse(Code.CONFLICT, message, field)
        if person.off_duty_since and not ride:
            raise refuse(
                Code.CONFLICT, f"{person.name} is off duty. Put them on duty first.", field
            )


def make_one(uow: UnitOfWork, people: Sequence[PersonRow]) -> None:
    """Gives the records one identity. Past rides get it too, in case one is made current again."""
    numbers = [person.id for person in people]
    for person in people:
        person.link_id = min(numbers) if len(people) > 1 else None
    theirs = col(RiderRow.person_id).in_(numbers)
    uow.session.exec(update(RiderRow).where(theirs).values(identity_id=min(numbers)))


def unlink(uow: UnitOfWork, person: PersonRow) -> None:
    """The person's other records stay linked to each other."""
    records = records_of(uow, person)
    if rest := [other for other in records if other is not person]:
        changes = _tell_of_changed_hours(uow, person, records)
        make_one(uow, rest)
        make_one(uow, [person])
        words = "had a link to another agency's roster ended"
        log_to_each(uow, records, "person.unlinked", words, changes)
        # If they are out for one agency, the others count them again.
        uow.jurisdictions_with_free_units.update(
            uow.row(AgencyRow, each.agency_id).jurisdiction for each in records
        )


def _tell_of_changed_hours(
    uow: UnitOfWork, person: PersonRow, records: Sequence[PersonRow]
) -> dict[int, str]:
    """Notes what unlinking the person does to past worksheets, and returns that by record."""
    rides = uow.rows(RiderRow, col(RiderRow.person_id).in_([each.id for each in records]))
    changes = {}
    for record in records:
        if not (longer := "; ".join(_cut_rides(uow, record, person, rides))):
            continue
        text = f"Past cost worksheets change. {record.name}'s hours now run on past {longer}."
        changes[record.id] = text
        agency = uow.row(AgencyRow, record.agency_id)
        if not uow.actor.sees_agency(agency.jurisdiction, agency.id):
            text = "Another agency's past cost worksheets change. Its event says which."
        uow.notes.append(Note("PAST_HOURS_CHANGED", text))
    return changes


def _cut_rides(
    uow: UnitOfWork, record: PersonRow, leaving: PersonRow, rides: Sequence[RiderRow]
) -> Iterator[str]:
    """The record's rides whose way home is cut short only by the link that is ending."""
    ended = {
        ride.assignment_id: ride.left_at
        for ride in rides
        if ride.person_id == record.id and not ride.relieved
    }
    theirs = col(AssignmentRow.id).in_(
        select(RiderRow.assignment_id).where(col(RiderRow.person_id) == record.id)
    )
    for row in uow.rows(AssignmentRow, theirs):
        if not ((left_at := ended.get(row.id)) and (back := returned_at(row))):
            continue
        later = [r for r in rides if r.assignment_id != row.id and left_at <= r.boarded_at < back]
        if not later:
            continue
        cut = min(ride.boarded_at for ride in later)
        stays = (r for r in later if (r.person_id == leaving.id) == (record is leaving))
        if any(ride.boarded_at == cut for ride in stays) or uow.rows(
            AssignmentRow,
            col(AssignmentRow.resource_id) == row.resource_id,
            col(AssignmentRow.id) != row.id,
            col(AssignmentRow.held_at).between(left_at, cut),
        ):
            continue
        incident = public_id(IncidentRow, uow.row(RequestRow, row.root_id).incident_id)
        was, returned = (uow.local_time(row.jurisdiction, at) for at in (cut, back))
        call_sign = uow.row(ResourceRow, row.resource_id).call_sign
        yield f"{was} on {call_sign} ({incident}), which was back in quarters at {returned}"


def log_to_each(
    uow: UnitOfWork,
    people: Sequence[PersonRow],
    type: str,
    words: str,
    more: Mapping[int, str] | None = None,
) -> None:
    """Each agency's event names only its own member, and adds what `more` has for them."""
    for person in people:
        agency = uow.row(AgencyRow, person.agency_id)
        summary = f"{person.name} ({agency.name}) {words}. {(more or {}).get(person.id, '')}"
        uow.log(type, summary.strip(), agency.jurisdiction, agency_ids=[agency.id])


def free_linked_jurisdictions(uow: UnitOfWork) -> None:
    """Someone who comes home in one jurisdiction may complete a crew in another."""
    if not (freed := uow.jurisdictions_with_free_units):
        return
    query = select(PersonRow.link_id, AgencyRow.jurisdiction).join(AgencyRow)
    keys: dict[int | None, set[str]] = defaultdict(set)
    for link_id, key in uow.session.exec(query.where(col(PersonRow.link_id).is_not(None))):
        keys[link_id].add(key)
    freed.update(*[shared for shared in keys.values() if shared & freed])
