"""Adds and changes people."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from sqlmodel import col

from toneout.context.right_of_way import give_way
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, Problem, Refused, invalid, refuse
from toneout.inputs.roster import Crew, PersonInput
from toneout.inputs.validation import OrError, require_valid
from toneout.plan import Note
from toneout.roster.agencies import Agencies, write_agencies
from toneout.roster.changes import Change, Differences, log_changes, set_fields
from toneout.roster.drafts import is_new, load_drafts, new_row, stored_rows, was, write_rows
from toneout.roster.identify_people import TELL_APART, Directory, phone_key
from toneout.roster.retiring import end_ties_of_person
from toneout.store.tables import AgencyRow, PersonRow
from toneout.text import join_names

_DETAILS = ("qualifications", "tags", "phone")
#: By a note's code, what was taken to be meant.
_DOUBTS = {
    "NAMESAKE": "Added as another person of the same name: {}.",
    "SIMILAR_NAME": "Added as someone new, though only an accent or apostrophe differs: {}.",
    "FORMER_NAME": "Added as someone new, under another member's former name: {}.",
    "OFF_DUTY": "On a crew, but off duty: {}.",
    "BADGE_GIVEN": "Taken to be the person of that name who had no badge: {}.",
    "DETAILS_DIFFER": "Entries disagree on these, and the last was kept: {}. " + TELL_APART,
    "DETAILS_REPLACED": "Replaced for the person who already had that name: {}. " + TELL_APART,
}


class Personnel:
    """Drafts of one agency's people, read once however many entries name them."""

    def __init__(
        self, ctx: ReadContext, agency_id: int | None, expected: Iterable[PersonInput]
    ) -> None:
        """`expected` is every entry that will be upserted. A new agency has no id."""
        self._agency_id, own = agency_id, col(PersonRow.agency_id) == agency_id
        self._directory = Directory(load_drafts(ctx, PersonRow, own) if agency_id else ())
        self._directory.expect(expected)
        #: The retired people from whom each person takes a badge.
        self._displaced: dict[PersonRow, list[PersonRow]] = {}
        self._notes: list[Note] = []
        #: What earlier entries said of each person's details, by the person's key.
        self._said: dict[tuple[str, str], Any] = {}
        self._doubts: dict[str, dict[str, None]] = defaultdict(dict)

    def upsert(self, entry: PersonInput, at: str) -> tuple[PersonRow, bool, Differences]:
        """Returns the person, whether they are new, and what changed."""
        give_way()
        holder = self._directory.wearing(entry.badge)
        person, added, fields = self._upsert(entry, at)
        if holder and holder is not person:
            self._displaced.setdefault(person, []).append(holder)
        return person, added, fields

    def _upsert(self, entry: PersonInput, at: str) -> tuple[PersonRow, bool, Differences]:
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
            person.off_duty_since = None
            text = f"{person.name} was retired, and is back on the roster."
            self._notes.append(Note("WAS_RETIRED", text))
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
        for other in directory.spelled_like(entry.name):
            self._doubts["SIMILAR_NAME"][f"{entry.name} (beside {other.name})"] = None
        self._said.update(((key, name), value) for name, value in values.items())
        directory.add(person)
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

    def notes(self) -> list[Note]:
        doubts = self._doubts.items()
        return self._notes + [Note(c, _DOUBTS[c].format(join_names(names))) for c, names in doubts]

    def written_with(self, people: Sequence[PersonRow]) -> list[PersonRow]:
        return [*people, *(other for each in people for other in self._displaced.get(each, ()))]

    def save(self, uow: UnitOfWork, people: Sequence[PersonRow]) -> None:
        """For an agency that exists. Gives the new people their ids."""
        _write(uow, self.written_with(people))
        uow.notes += self.notes()

    def upsert_crew(self, entries: Crew, at: str) -> tuple[list[PersonRow], Differences]:
        """Returns the people, and which of their details changed."""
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
    agency = Agencies(uow, uow.plan(key).key).named(agency_name)
    changes, notes = decide_people(uow, agency, entries)
    uow.notes += notes
    write_agencies(uow, [agency])
    write_people(uow, changes)
    return changes


def decide_people(
    ctx: ReadContext, agency: AgencyRow, entries: Sequence[OrError[PersonInput]]
) -> tuple[list[Change], list[Note]]:
    """Every bad entry is reported, under the field `people.<index>.<name>`."""
    personnel = Personnel(ctx, agency.id, (e for e in entries if isinstance(e, PersonInput)))
    done: dict[str, Change] = {}
    problems: list[Problem] = []
    for index, entry in enumerate(entries):
        at = f"people.{index}"
        try:
            person, added, fields = personnel.upsert(require_valid(entry, at), at)
            if person.key in done:
                raise invalid(f"{at}.name", f"{person.name!r} is listed twice.")
            people = personnel.written_with([person])
            done[person.key] = Change(agency, person, person.name, added, fields, people)
        except Refused as refused:
            problems += refused.problems
    if problems:
        raise Refused(*problems)
    return list(done.values()), personnel.notes()


def write_people(uow: UnitOfWork, changes: Sequence[Change]) -> None:
    """Their agencies have been written."""
    write_people_of(uow, changes)
    log_changes(uow, "people.changed", changes)


def write_people_of(uow: UnitOfWork, changes: Sequence[Change]) -> None:
    people = {person: change.agency for change in changes for person in change.people}
    for person in filter(is_new, people):
        person.agency_id = people[person].id
    _write(uow, list(people))


def _write(uow: UnitOfWork, people: list[PersonRow]) -> None:
    returning = (person for person in people if was(person, "retired") and not person.retired)
    for row in stored_rows(uow, PersonRow, returning).values():
        # Someone retired under an earlier release still has their destinations.
        end_ties_of_person(uow, row)
    write_rows(uow, PersonRow, people)
