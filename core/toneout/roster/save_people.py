"""Adds and changes people. Within an agency, one name is one person."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlmodel import SQLModel, col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Problem, Refused, invalid
from toneout.inputs.roster import Crew, PersonInput
from toneout.inputs.validation import OrError, require_valid
from toneout.plan import name_key
from toneout.roster.agencies import get_or_create_agency
from toneout.roster.bulk_insert import insert_rows, new_row
from toneout.store.tables import AgencyRow, PersonRow
from toneout.text import join_names

#: The old and new value of each field that changed, by its name.
Differences = dict[str, tuple[object, object]]


@dataclass
class Change:
    """What an upsert did to one resource or person."""

    id: int
    agency_id: int
    name: str
    added: bool
    fields: Differences


def set_fields(row: SQLModel, values: dict[str, Any]) -> Differences:
    changed: Differences = {
        name: (was, value) for name, value in values.items() if (was := getattr(row, name)) != value
    }
    for name in changed:
        setattr(row, name, values[name])
    return changed


class Personnel:
    """One agency's people, read once however many entries name them."""

    def __init__(self, uow: UnitOfWork, agency_id: int) -> None:
        self._uow, self._agency_id = uow, agency_id
        rows = uow.rows(PersonRow, col(PersonRow.agency_id) == agency_id)
        self._by_key = {person.key: person for person in rows}
        self._new: list[PersonRow] = []

    def upsert(self, entry: PersonInput) -> tuple[PersonRow, bool, Differences]:
        """Returns the person, whether they are new, and what changed. `save` must follow."""
        sent = (name for name in ("qualifications", "tags", "phone") if entry.has(name))
        values = {"retired": False} | {name: getattr(entry, name) for name in sent}
        if person := self._by_key.get(key := name_key(entry.name)):
            return person, person.retired, set_fields(person, values)
        person = new_row(PersonRow, agency_id=self._agency_id, key=key, name=entry.name, **values)
        self._by_key[key] = person
        self._new.append(person)
        return person, True, {}

    def names(self) -> dict[int, str]:
        """The names of the people saved so far, by id."""
        return {person.id: person.name for person in self._by_key.values()}

    def save(self) -> None:
        """Gives the new people their ids."""
        insert_rows(self._uow, PersonRow, self._new)
        self._new = []

    def upsert_crew(self, entries: Crew) -> tuple[list[PersonRow], Differences]:
        """Returns the people, and which of their details changed. `save` must follow."""
        results = [self.upsert(entry) for entry in entries or ()]
        changed = {
            f"{person.name}'s {name}": values
            for person, _, fields in results
            for name, values in fields.items()
        }
        return [person for person, _, _ in results], changed


def save_people(
    uow: UnitOfWork, key: str, agency_name: str, entries: Sequence[OrError[PersonInput]]
) -> list[Change]:
    plan = uow.plan(key)
    agency = get_or_create_agency(uow, plan.key, agency_name)
    personnel = Personnel(uow, agency.id)
    done: dict[str, tuple[PersonRow, bool, Differences]] = {}
    problems: list[Problem] = []
    for index, entry in enumerate(entries):
        try:
            result = personnel.upsert(require_valid(entry, f"people.{index}"))
            if done.setdefault(result[0].key, result) is not result:
                raise invalid(f"people.{index}.name", f"{result[0].name!r} is listed twice.")
        except Refused as refused:
            problems += refused.problems
    if problems:
        raise Refused(*problems)
    personnel.save()
    uow.session.flush()
    changes = [Change(p.id, agency.id, p.name, added, fields) for p, added, fields in done.values()]
    log_changes(uow, "people.changed", agency, changes)
    return changes


def log_changes(uow: UnitOfWork, type: str, agency: AgencyRow, changes: Sequence[Change]) -> None:
    """Logs one event for each agency, so that a large import does not bury the log."""
    added = [change.name for change in changes if change.added]
    changed = [
        f"{change.name} ({', '.join(change.fields).replace('_', ' ')})"
        for change in changes
        if change.fields and not change.added
    ]
    parts = [
        f"{verb} {join_names(names)}"
        for verb, names in (("added", added), ("changed", changed))
        if names
    ]
    if parts:
        summary = f"{agency.name}: {'; '.join(parts)}."
        uow.log(type, summary, agency.jurisdiction, agency_ids=[agency.id])
        uow.jurisdictions_with_free_units.add(agency.jurisdiction)
