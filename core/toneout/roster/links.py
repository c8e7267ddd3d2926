"""Linked people: one volunteer whom several agencies list, and who rides one unit at a time."""

from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import update
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, refuse
from toneout.planning.missing_people import is_missing
from toneout.planning.person_queries import records_of, riding
from toneout.store.tables import AgencyRow, AssignmentRow, PersonRow, ResourceRow, RiderRow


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
        make_one(uow, rest)
        make_one(uow, [person])
        log_to_each(uow, records, "person.unlinked", "had a link to another agency's roster ended")
        # If they are out for one agency, the others count them again.
        uow.jurisdictions_with_free_units.update(
            uow.row(AgencyRow, each.agency_id).jurisdiction for each in records
        )


def log_to_each(uow: UnitOfWork, people: Sequence[PersonRow], type: str, words: str) -> None:
    """Each agency's event names only its own member."""
    for person in people:
        agency = uow.row(AgencyRow, person.agency_id)
        summary = f"{person.name} ({agency.name}) {words}."
        uow.log(type, summary, agency.jurisdiction, agency_ids=[agency.id])


def free_linked_jurisdictions(uow: UnitOfWork) -> None:
    """Someone who comes home in one jurisdiction may complete a crew in another."""
    if not (freed := uow.jurisdictions_with_free_units):
        return
    query = select(PersonRow.link_id, AgencyRow.jurisdiction).join(AgencyRow)
    keys: dict[int | None, set[str]] = defaultdict(set)
    for link_id, key in uow.session.exec(query.where(col(PersonRow.link_id).is_not(None))):
        keys[link_id].add(key)
    freed.update(*[shared for shared in keys.values() if shared & freed])
