"""Fills in what riders and ended assignments copy from the roster, whichever code saves them."""

from collections.abc import Sequence

from sqlalchemy import Connection, func, select, update
from sqlmodel import col

from toneout.store.tables.response import AssignmentRow, RiderRow
from toneout.store.tables.roster import AgencyRow, PersonRow, ResourceRow

#: One number for one human being, however many agencies list them.
IDENTITY = func.coalesce(col(PersonRow.link_id), col(PersonRow.id))

_KEPT = ("call_sign", "kinds", "nims_type", "tank_gallons", "equipment", "station")


def stamp_rider(
    rider: RiderRow, assignment: AssignmentRow, person: PersonRow, linked: Sequence[PersonRow]
) -> None:
    """A decision knows a linked person by their identity. They ride as the unit's own member."""
    person = next((each for each in linked if each.agency_id == assignment.agency_id), person)
    rider.person_id, rider.name = person.id, person.name
    rider.identity_id, rider.qualifications = person.link_id or person.id, person.qualifications


def stamp_ended(connection: Connection, changed: Sequence[AssignmentRow]) -> None:
    for row in changed:
        if row.unit_then and not row.ended_at:
            # It is current again, so it follows the roster again.
            row.unit_then = None
    if ended := [row for row in changed if row.ended_at and not row.unit_then]:
        _copy_roster(connection, ended)


def _copy_roster(connection: Connection, ended: Sequence[AssignmentRow]) -> None:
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
