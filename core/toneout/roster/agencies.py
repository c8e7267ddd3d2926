"""Finds an agency by name or by id, and adds one that is new."""

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, refuse
from toneout.plan import name_key
from toneout.store.columns import has_word
from toneout.store.tables import AgencyRow


def get_or_create_agency(uow: UnitOfWork, key: str, name: str, field: str = "agency") -> AgencyRow:
    """A former name is refused, because it would bring a second copy of the agency's roster."""
    wanted = name_key(name)
    called = (col(AgencyRow.key) == wanted) | has_word(AgencyRow.former_keys, wanted)
    found = uow.rows(AgencyRow, col(AgencyRow.jurisdiction) == key, called)
    if agency := next((each for each in found if each.key == wanted), None):
        return agency
    if found:
        message = f"{name} has been renamed {found[0].name}. Use its new name."
        raise refuse(Code.CONFLICT, message, field, choices=[found[0].name])
    agency = uow.add(AgencyRow(jurisdiction=key, key=wanted, name=name))
    uow.log("agency.added", f"{name} was added as an agency.", key, agency_ids=[agency.id])
    return agency


def get_agency(ctx: ReadContext, given: str, field: str) -> AgencyRow:
    agency = ctx.get_by_public_id(AgencyRow, given, field)
    if agency.removed_at:
        raise refuse(Code.CONFLICT, f"{agency.name} has been removed.", field)
    return agency
