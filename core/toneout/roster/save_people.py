"""Adds and changes people. Within an agency, one name is one person."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypedDict

from sqlmodel import SQLModel, col

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Problem, Refused, invalid
from toneout.plan import name_key
from toneout.roster.agencies import get_or_create_agency
from toneout.roster.bulk_insert import insert_rows, new_row
from toneout.store.tables import AgencyRow, PersonRow
from toneout.text import join_names


class PersonEntry(TypedDict, total=False):
    """`name` is required. Any other key that is left out keeps its value."""

    name: str
    qualifications: list[str] | None
    tags: list[str] | None
    phone: str | None


#: By name, what each field that changed was and now is.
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
        # Most people hold one of a few sets, so each is checked once.
        self._qualifications: dict[tuple[str, ...], tuple[str, ...]] = {}

    def upsert(self, entry: PersonEntry, at: str) -> tuple[PersonRow, bool, Differences]:
        """Returns the person, whether they are new, and what changed. `save` must follow."""
        name = checks.text(entry.get("name"), f"{at}.name")
        values: dict[str, Any] = {"retired": False}
        if "qualifications" in entry:
            given = tuple(entry["qualifications"] or ())
            if given not in self._qualifications:
                self._qualifications[given] = checks.word_list(given, f"{at}.qualifications", str)
            values["qualifications"] = self._qualifications[given]
        if "tags" in entry:
            values["tags"] = checks.word_list(entry["tags"], f"{at}.tags")
        if "phone" in entry:
            values["phone"] = checks.optional_text(entry["phone"], f"{at}.phone")
        if person := self._by_key.get(key := name_key(name)):
            return person, person.retired, set_fields(person, values)
        person = new_row(PersonRow, agency_id=self._agency_id, key=key, name=name, **values)
        self._by_key[key] = person
        self._new.append(person)
        return person, True, {}

    def names(self) -> dict[int, str]:
        """By id, of those who have been saved."""
        return {person.id: person.name for person in self._by_key.values()}

    def save(self) -> None:
        """Gives the new people their ids."""
        insert_rows(self._uow, PersonRow, self._new)
        self._new = []

    def crew(
        self, entries: Sequence[PersonEntry] | None, at: str
    ) -> tuple[list[PersonRow], Differences]:
        """Returns the people, saved, and which of their details changed."""
        gathered = self.gather(entries, at)
        self.save()
        return gathered

    def gather(
        self, entries: Sequence[PersonEntry] | None, at: str
    ) -> tuple[list[PersonRow], Differences]:
        """As `crew`, for one of many crews. `save` must follow."""
        crew: dict[str, PersonRow] = {}
        changed: Differences = {}
        for index, entry in enumerate(checks.short(entries, at, checks.MAX_CREW)):
            person, _, fields = self.upsert(entry, f"{at}.{index}")
            if person.key in crew:
                raise invalid(f"{at}.{index}.name", f"{person.name!r} is on this crew twice.")
            crew[person.key] = person
            changed |= {f"{person.name}'s {name}": values for name, values in fields.items()}
        return list(crew.values()), changed


def save_people(
    uow: UnitOfWork, key: str, agency_name: str, entries: Sequence[PersonEntry]
) -> list[Change]:
    plan = uow.plan(key)
    agency = get_or_create_agency(uow, plan.key, checks.text(agency_name, "agency"))
    personnel = Personnel(uow, agency.id)
    done: dict[str, tuple[PersonRow, bool, Differences]] = {}
    problems: list[Problem] = []
    for index, entry in enumerate(checks.short(entries, "people", checks.BATCH_LENGTH)):
        try:
            result = personnel.upsert(entry, f"people.{index}")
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
    """One event an agency, so that a large import does not bury the log."""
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
