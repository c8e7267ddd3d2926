"""Adding, changing and retiring people."""

from typing import Annotated

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import MAX_BATCH_LENGTH, Ids, Name, at_most
from toneout.inputs.roster import PersonInput
from toneout.inputs.validation import OrError
from toneout.lifecycle.assignments.missing import warn_of_person
from toneout.roster.retiring import end_ties_of_person
from toneout.roster.save_people import save_people
from toneout.store.tables import AgencyRow, PersonRow, RiderRow


@idempotent(null_clears=True)
@requires(agency_or_dispatcher, of="agency")
def upsert_people(
    uow: UnitOfWork,
    jurisdiction: str,
    agency: Name,
    people: Annotated[list[OrError[PersonInput]], at_most(MAX_BATCH_LENGTH)],
) -> list[int]:
    """Adds or changes people without putting them on a crew."""
    return [change.row.id for change in save_people(uow, jurisdiction, agency, people)]


@requires(agency_or_dispatcher, of="personIds")
def retire_people(uow: UnitOfWork, person_ids: Ids) -> list[int]:
    """Ends people's seats, destinations, time off and links, and keeps the record of where they
    went. An upsert brings a person back, without those."""
    retired = []
    for index, given in enumerate(person_ids):
        at = f"personIds.{index}"
        person = uow.get_by_public_id(PersonRow, given, at)
        agency = uow.row(AgencyRow, person.agency_id)
        if uow.rows(
            RiderRow, col(RiderRow.person_id) == person.id, col(RiderRow.left_at).is_(None)
        ):
            message = f"{person.name} is out on an assignment. Rotate or release the crew first."
            raise refuse(Code.CONFLICT, message, at)
        if not person.retired:
            person.retired = True
            warn_of_person(uow, person, "They have been retired from the roster.")
            end_ties_of_person(uow, person)
            summary = f"{person.name} ({agency.name}) was retired from the roster."
            uow.log("person.retired", summary, agency.jurisdiction, agency_ids=[agency.id])
        retired.append(person.id)
    return retired
