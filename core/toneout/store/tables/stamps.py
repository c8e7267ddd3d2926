"""Fills in what riders and ended assignments copy from the roster, whichever code saves them."""

from collections.abc import Sequence

from sqlalchemy import Connection, event, func, select, update
from sqlmodel import Session, col

from toneout.store.tables.response import AssignmentRow, RiderRow
from toneout.store.tables.roster import AgencyRow, PersonRow, ResourceRow

#: One number for one human being, however many agencies list them.
IDENTITY = func.coalesce(col(PersonRow.link_id), col(PersonRow.id))

_KEPT = ("call_sign", "kinds", "nims_type", "tank_gallons", "equipment", "station")
_BOARDED = "boarded"


def boarded_assignments(session: Session) -> set[int]:
    """The ids of the assignments that have gained a rider in this transaction."""
    numbers: set[int] = session.info.setdefault(_BOARDED, set())
    return numbers


@event.listens_for(Session, "before_flush")
def _stamp(session: Session, *_: object) -> None:
    new = list(session.new)
    if riders := [row for row in new if isinstance(row, RiderRow)]:
        _stamp_riders(session.connection(), riders)
        boarded_assignments(session).update(rider.assignment_id for rider in riders)
    ended = []
    for row in (*new, *session.dirty):
        if isinstance(row, AssignmentRow):
            if row.ended_at and not row.unit_then:
                ended.append(row)
            elif row.unit_then and not row.ended_at:
                # It is current again, so it follows the roster again.
                row.unit_then = None
    if ended:
        _stamp_ended(session.connection(), ended)


def _stamp_riders(connection: Connection, riders: Sequence[RiderRow]) -> None:
    """A decision knows a linked person by their identity. They ride as the unit's own member."""
    given = {rider.person_id for rider in riders}
    facts = col(PersonRow.id), col(PersonRow.name), col(PersonRow.agency_id)
    query = select(*facts, IDENTITY.label("identity_id")).where(
        col(PersonRow.id).in_(given) | col(PersonRow.link_id).in_(given)
    )
    people = {row.id: row for row in connection.execute(query)}
    members = {(row.identity_id, row.agency_id): row for row in people.values()}
    owners = select(col(AssignmentRow.id), col(AssignmentRow.agency_id)).where(
        col(AssignmentRow.id).in_({rider.assignment_id for rider in riders})
    )
    agency_ids = {row.id: row.agency_id for row in connection.execute(owners)}
    for rider in riders:
        person = people[rider.person_id]
        person = members.get((person.identity_id, agency_ids[rider.assignment_id]), person)
        rider.person_id, rider.name, rider.identity_id = person.id, person.name, person.identity_id


def _stamp_ended(connection: Connection, ended: Sequence[AssignmentRow]) -> None:
    facts = (getattr(ResourceRow, name) for name in _KEPT)
    query = (
        select(col(ResourceRow.id), col(AgencyRow.name).label("agency_name"), *facts)
        .join(AgencyRow)
        .where(col(ResourceRow.id).in_({row.resource_id for row in ended}))
    )
    units = {unit.id: unit for unit in connection.execute(query)}
    for row in ended:
        unit = units[row.resource_id]
        row.unit_then = {name: getattr(unit, name) for name in (*_KEPT, "agency_name")}
    name = select(col(PersonRow.name)).where(col(PersonRow.id) == RiderRow.person_id)
    aboard = col(RiderRow.assignment_id).in_([row.id for row in ended])
    connection.execute(update(RiderRow).where(aboard).values(name=name.scalar_subquery()))
