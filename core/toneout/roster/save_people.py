"""Adds and changes people."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from sqlmodel import SQLModel, col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, Problem, Refused, invalid, refuse
from toneout.inputs.roster import Crew, PersonInput
from toneout.inputs.validation import OrError, require_valid
from toneout.plan import Note
from toneout.roster.agencies import get_or_create_agency
from toneout.roster.bulk_insert import insert_rows, new_row
from toneout.roster.identify_people import TELL_APART, Directory, phone_key
from toneout.roster.retiring import end_ties_of_person
from toneout.store.tables import AgencyRow, PersonRow
from toneout.text import join_names

#: The old and new value of each field that changed, by its name.
Differences = dict[str, tuple[object, object]]

_DETAILS = ("qualifications", "tags", "phone")
#: By a note's code, what was taken to be meant.
_DOUBTS = {
    "NAMESAKE": "Added as another person of the same name: {}.",
    "FORMER_NAME": "Added as someone new, under another member's former name: {}.",
    "OFF_DUTY": "On a crew, but off duty: {}.",
    "BADGE_GIVEN": "Taken to be the person of that name who had no badge: {}.",
    "DETAILS_DIFFER": "Entries disagree on these, and the last was kept: {}. " + TELL_APART,
    "DETAILS_REPLACED": "Replaced for the person who already had that name: {}. " + TELL_APART,
}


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

    def __init__(self, uow: UnitOfWork, agency_id: int, expected: Iterable[PersonInput]) -> None:
        """`expected` is every entry that will be upserted."""
        self._uow, self._agency_id = uow, agency_id
        self._directory = Directory(uow.rows(PersonRow, col(PersonRow.agency_id) == agency_id))
        self._directory.expect(expected)
        self._new: list[PersonRow] = []
        #: What earlier entries said of each person's details, by the person's key.
        self._said: dict[tuple[str, str], Any] = {}
        self._doubts: dict[str, dict[str, None]] = defaultdict(dict)

    def upsert(self, entry: PersonInput, at: str) -> tuple[PersonRow, bool, Differences]:
        """Returns the person, whether they are new, and what changed. `save` must follow."""
        values = {name: getattr(entry, name) for name in _DETAILS if entry.has(name)}
        if (person := self._directory.find(entry, at)) is None:
            return self._add(entry, values, at), True, {}
        self._compare(person, entry, values, at)
        if entry.badge or (entry.person_id and entry.has("badge")):
            values["badge"] = entry.badge
        if person.retired or values.get("badge", person.badge) != person.badge:
            badge = values.get("badge", person.badge)
            self._directory.claim_badge(person, person.name, badge, f"{at}.badge")
        if added := person.retired:
            # Someone retired under an earlier release still has their destinations.
            end_ties_of_person(self._uow, person)
            text = f"{person.name} was retired, and is back on the roster."
            self._uow.notes.append(Note("WAS_RETIRED", text))
        return person, added, set_fields(person, {"retired": False} | values)

    def _add(self, entry: PersonInput, values: dict[str, Any], at: str) -> PersonRow:
        directory, key = self._directory, self._directory.free_key(entry.name)
        person = new_row(PersonRow, agency_id=self._agency_id, key=key, name=entry.name, **values)
        if entry.badge:
            directory.claim_badge(person, entry.name, entry.badge, f"{at}.badge")
            person.badge = entry.badge
        if any(other.id for other in directory.named(entry.name)):
            self._doubts["NAMESAKE"][entry.name] = None
        elif renamed := directory.once_named(entry.name):
            self._doubts["FORMER_NAME"][f"{entry.name} (now {renamed.name})"] = None
        self._said.update(((key, name), value) for name, value in values.items())
        directory.add(person)
        self._new.append(person)
        return person

    def _compare(
        self, person: PersonRow, entry: PersonInput, values: dict[str, Any], at: str
    ) -> None:
        """Details that disagree may belong to a namesake, so they never pass in silence."""
        is_certain = entry.person_id or self._directory.wearing(entry.badge) is person
        if entry.badge and not is_certain:
            self._doubts["BADGE_GIVEN"][f"{person.name} (badge {entry.badge})"] = None
        for name, value in values.items():
            said = self._said.setdefault((person.key, name), value)
            if name == "phone" and said and value and phone_key(said) != phone_key(value):
                message = f"{person.name} is given two phones, {said} and {value}. {TELL_APART}"
                raise refuse(Code.CONFLICT, message, f"{at}.phone", choices=[said, value])
            stored = getattr(person, name)
            if name == "phone":
                differs = said != value and not (said and value)
                replaces = stored and value and phone_key(stored) != phone_key(value)
            else:
                differs = set(said or ()) != set(value or ())
                replaces = set(stored or ()) - set(value or ())
            if differs:
                self._doubts["DETAILS_DIFFER"][f"{person.name}'s {name}"] = None
            elif replaces and not is_certain:
                self._doubts["DETAILS_REPLACED"][f"{person.name}'s {name}"] = None

    def names(self) -> dict[int, str]:
        """The names of the people saved so far, by id."""
        return {person.id: person.name for person in self._directory.people}

    def save(self) -> None:
        """Gives the new people their ids."""
        insert_rows(self._uow, PersonRow, self._new)
        self._new = []
        for code, names in self._doubts.items():
            self._uow.notes.append(Note(code, _DOUBTS[code].format(join_names(names))))
        self._doubts.clear()

    def upsert_crew(self, entries: Crew, at: str) -> tuple[list[PersonRow], Differences]:
        """Returns the people, and which of their details changed. `save` must follow."""
        people: dict[str, PersonRow] = {}
        changed = Differences()
        for index, entry in enumerate(entries or ()):
            person, _, fields = self.upsert(entry, f"{at}.{index}")
            if person.key in people:
                raise invalid(f"{at}.{index}.name", f"{person.name!r} is on this crew twice.")
            people[person.key] = person
            if person.off_duty_since:
                self._doubts["OFF_DUTY"][person.name] = None
            changed |= {f"{person.name}'s {name}": values for name, values in fields.items()}
        return list(people.values()), changed


def get_people(uow: UnitOfWork, ids: Sequence[str]) -> list[PersonRow]:
    """Each person once. None may be retired."""
    people = {}
    for index, given in enumerate(ids):
        person = uow.get_by_public_id(PersonRow, given, field := f"personIds.{index}")
        require_not_retired(person, field)
        people[person.id] = person
    return list(people.values())


def require_not_retired(person: PersonRow, field: str) -> None:
    if person.retired:
        message = f"{person.name} is retired. Upsert them to bring them back."
        raise refuse(Code.CONFLICT, message, field)


def save_people(
    uow: UnitOfWork, key: str, agency_name: str, entries: Sequence[OrError[PersonInput]]
) -> list[Change]:
    plan = uow.plan(key)
    agency = get_or_create_agency(uow, plan.key, agency_name)
    personnel = Personnel(uow, agency.id, (e for e in entries if isinstance(e, PersonInput)))
    done: dict[str, tuple[PersonRow, bool, Differences]] = {}
    problems: list[Problem] = []
    for index, entry in enumerate(entries):
        try:
            result = personnel.upsert(require_valid(entry, f"people.{index}"), f"people.{index}")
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
