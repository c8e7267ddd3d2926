"""Finds an agency by name or by id, and adds one that is new."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, Refused, refuse
from toneout.plan import name_key
from toneout.roster.drafts import is_new, load_drafts, new_row
from toneout.roster.spellings import agency_spelling
from toneout.store.tables import AgencyRow


class Agencies:
    """Drafts of a jurisdiction's agencies, and of those that a change would add."""

    def __init__(self, ctx: ReadContext, key: str) -> None:
        self._jurisdiction = key
        rows = load_drafts(ctx, AgencyRow, col(AgencyRow.jurisdiction) == key)
        self.by_key = {row.key: row for row in rows}
        self._renamed = {former: row for row in reversed(rows) for former in row.former_keys}
        self._spellings = {
            agency_spelling(row.name): row.name for row in reversed(rows) if not row.removed_at
        }

    def named(self, name: str, field: str = "agency", *, separate: bool = False) -> AgencyRow:
        """A former name or another spelling is refused, because it would bring a second copy of
        the agency's roster."""
        if agency := self.by_key.get(key := name_key(name)):
            return agency
        if renamed := self._renamed.get(key):
            message = f"{name} has been renamed {renamed.name}. Use its new name."
            raise refuse(Code.CONFLICT, message, field, choices=[renamed.name])
        other = self._spellings.setdefault(agency_spelling(name), name)
        if other != name and not separate:
            message = (
                f"{name!r} looks like another spelling of {other!r}, whose units would then count "
                f"twice. Write {other!r}. If they are two agencies, first add this one under "
                "Agencies, marked as separate."
            )
            raise refuse(Code.CONFLICT, message, field, choices=[other])
        self.by_key[key] = new_row(AgencyRow, jurisdiction=self._jurisdiction, key=key, name=name)
        return self.by_key[key]

    @contextmanager
    def unless_refused(self) -> Iterator[None]:
        """Forgets the agencies that the block adds, if it is refused."""
        before = dict(self.by_key), dict(self._spellings)
        try:
            yield
        except Refused:
            self.by_key, self._spellings = before
            raise


def write_agencies(uow: UnitOfWork, agencies: Iterable[AgencyRow]) -> None:
    """Adds those drafts that are new, and gives each its id."""
    for agency in filter(is_new, dict.fromkeys(agencies)):
        key, name = agency.jurisdiction, agency.name
        agency.id = uow.add(AgencyRow(jurisdiction=key, key=agency.key, name=name)).id
        uow.log("agency.added", f"{name} was added as an agency.", key, agency_ids=[agency.id])


def get_or_create_agency(
    uow: UnitOfWork, key: str, name: str, field: str = "agency", *, separate: bool = False
) -> AgencyRow:
    write_agencies(uow, [agency := Agencies(uow, key).named(name, field, separate=separate)])
    return uow.row(AgencyRow, agency.id)


def get_agency(ctx: ReadContext, given: str, field: str) -> AgencyRow:
    agency = ctx.get_by_public_id(AgencyRow, given, field)
    if agency.removed_at:
        raise refuse(Code.CONFLICT, f"{agency.name} has been removed.", field)
    return agency
