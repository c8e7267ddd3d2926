"""Adding, changing and retiring people."""

from collections.abc import Sequence

from sqlmodel import col

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.store.tables import AgencyRow, PersonRow, ResourceRow, RiderRow, SeatRow


def retire_people(uow: UnitOfWork, person_ids: Sequence[str]) -> list[int]:
    """Takes them off every crew. The record of where they went stays."""
    retired = []
    for index, given in enumerate(checks.short(person_ids, "personIds", 1000)):
        at = f"personIds.{index}"
        person = uow.get_by_public_id(PersonRow, given, at)
        agency = uow.row(AgencyRow, person.agency_id)
        uow.actor.must_act_for(agency.jurisdiction, agency.id, at)
        if uow.rows(
            RiderRow, col(RiderRow.person_id) == person.id, col(RiderRow.left_at).is_(None)
        ):
            message = f"{person.name} is out on an assignment. Rotate or release the crew first."
            raise refuse(Code.CONFLICT, message, at)
        if not person.retired:
            person.retired = True
            _unseat(uow, person)
            summary = f"{person.name} ({agency.name}) was retired from the roster."
            uow.log("person.retired", summary, agency.jurisdiction, agency_ids=[agency.id])
        retired.append(person.id)
    return retired


def _unseat(uow: UnitOfWork, person: PersonRow) -> None:
    for seat in uow.rows(SeatRow, col(SeatRow.person_id) == person.id):
        unit = uow.row(ResourceRow, seat.resource_id)
        uow.session.delete(seat)
        if unit.staffing:
            unit.staffing -= 1
        elif not uow.rows(SeatRow, col(SeatRow.resource_id) == unit.id):
            # An emptied crew is known to be nobody, which is not the same as unknown.
            unit.staffing = 0
