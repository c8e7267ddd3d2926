"""Saying that members of different agencies are one person, and taking that back."""

from sqlmodel import col

from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, forbidden, invalid, refuse
from toneout.inputs.fields import Id, Ids
from toneout.plan import Note
from toneout.planning.person_queries import records_of, riding
from toneout.roster.identify_people import name_key_of
from toneout.roster.links import log_to_each, make_one, unlink
from toneout.roster.save_people import get_people
from toneout.store.tables import AgencyRow, AssignmentRow, PersonRow, ResourceRow
from toneout.text import join_names


@requires(agency_or_dispatcher, of="personIds")
def link_people(uow: UnitOfWork, person_ids: Ids) -> list[int]:
    """Says that these members of different agencies are one person, who rides one unit at a time.
    The token must act for every one of those agencies."""
    given = get_people(uow, person_ids)
    if len(given) < 2:
        raise invalid("personIds", "must name two or more people.")
    records = {record.id: record for person in given for record in records_of(uow, person)}
    people = list(records.values())
    agencies = [uow.row(AgencyRow, person.agency_id) for person in people]
    if not all(uow.actor.acts_for(agency.jurisdiction, agency.id) for agency in agencies):
        raise forbidden("act for every agency that they are already linked to", "personIds")
    for index, agency in enumerate(agencies):
        if any(agency is earlier for earlier in agencies[:index]):
            message = f"Two of them are in {agency.name}. If they are one person, retire one."
            raise refuse(Code.INVALID, message, "personIds")
    if len(rides := riding(uow, people)) > 1:
        numbers = (uow.row(AssignmentRow, ride.assignment_id).resource_id for ride in rides)
        units = uow.rows(ResourceRow, col(ResourceRow.id).in_(list(numbers)))
        message = (
            f"{given[0].name} is aboard {' and '.join(unit.call_sign for unit in units)}. "
            "Rotate or release all but one of those crews first."
        )
        raise refuse(Code.CONFLICT, message, "personIds")
    if len({person.link_id or person.id for person in people}) > 1:
        make_one(uow, people)
        log_to_each(uow, people, "person.linked", "was linked to another agency's roster")
    if len(set(map(name_key_of, people))) > 1:
        names = join_names(person.name for person in people)
        uow.notes.append(Note("NAMES_DIFFER", f"Linked, although the names differ: {names}."))
    return [person.id for person in given]


@requires(agency_or_dispatcher, of="personId")
def unlink_person(uow: UnitOfWork, person_id: Id) -> list[int]:
    """Makes this member a separate person again. Each agency concerned gets an event."""
    person = uow.get_by_public_id(PersonRow, person_id, "personId")
    unlink(uow, person)
    return [person.id]
