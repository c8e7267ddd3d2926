"""Finds an agency by name, and adds one that is new."""

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import forbidden
from toneout.plan import name_key
from toneout.store.tables import AgencyRow


def get_or_create_agency(uow: UnitOfWork, key: str, name: str, field: str = "agency") -> AgencyRow:
    """Finds or creates an agency that the actor may act for."""
    found = uow.rows(
        AgencyRow, col(AgencyRow.jurisdiction) == key, col(AgencyRow.key) == name_key(name)
    )
    if found:
        uow.actor.must_act_for(key, found[0].id, field)
        return found[0]
    if not uow.actor.dispatches(key):
        raise forbidden("act for that agency", field)
    agency = uow.add(AgencyRow(jurisdiction=key, key=name_key(name), name=name))
    uow.log("agency.added", f"{name} was added as an agency.", key, agency_ids=[agency.id])
    return agency
