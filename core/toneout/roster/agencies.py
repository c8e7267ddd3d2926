"""Finds an agency by name, and adds one that is new."""

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.plan import name_key
from toneout.store.tables import AgencyRow


def get_or_create_agency(uow: UnitOfWork, key: str, name: str) -> AgencyRow:
    found = uow.rows(
        AgencyRow, col(AgencyRow.jurisdiction) == key, col(AgencyRow.key) == name_key(name)
    )
    if found:
        return found[0]
    agency = uow.add(AgencyRow(jurisdiction=key, key=name_key(name), name=name))
    uow.log("agency.added", f"{name} was added as an agency.", key, agency_ids=[agency.id])
    return agency
