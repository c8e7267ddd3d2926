"""Works out which of an agency's people an entry means. It refuses rather than guess."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from toneout.context.public_ids import parse_public_id, public_id
from toneout.errors import Code, Refused, refuse
from toneout.inputs.roster import PersonInput
from toneout.plan import name_key
from toneout.store.search_keys import search_key
from toneout.store.tables import PersonRow

TELL_APART = "If they are two people, give each a badge."


def phone_key(phone: str | None) -> str | None:
    """`(717) 555-0100` and `+1 717 555 0100` are one number."""
    return (re.sub(r"\D", "", phone)[-10:] or name_key(phone)) if phone else None


def badge_key(badge: str | None) -> str | None:
    return name_key(badge) if badge else None


def name_key_of(person: PersonRow) -> str:
    """A namesake's key has a second line, because keys are unique in an agency."""
    return person.key.partition("\n")[0]


def described(person: PersonRow) -> str:
    """Such as `Ann Lee (person-3, badge 12)`."""
    marks = [public_id(PersonRow, person.id)] if person.id else ["new"]
    badge = f"badge {person.badge}" if person.badge else "no badge"
    return f"{person.name} ({', '.join([*marks, badge, *['retired'] * person.retired])})"


def _choose(message: str, field: str, people: Sequence[PersonRow]) -> Refused:
    listed = f"{message} On the roster: {'; '.join(map(described, people))}." if people else message
    choices = (public_id(PersonRow, person.id) for person in people if person.id)
    return refuse(Code.CONFLICT, listed, field, choices=choices)


class Directory:
    """One agency's people, by id, by badge and by name."""

    def __init__(self, people: Iterable[PersonRow]) -> None:
        self.people: list[PersonRow] = []
        self._by_id: dict[int, PersonRow] = {}
        self._by_badge: dict[str | None, PersonRow] = {}
        self._by_name: dict[str, list[PersonRow]] = defaultdict(list)
        self._by_plain_name: dict[str, list[PersonRow]] = defaultdict(list)
        self._by_former_name: dict[str, PersonRow] = {}
        #: By name, the badges that one call gives it. None is an entry that says it has none.
        self._stated: dict[str, set[str | None]] = defaultdict(set)
        for person in people:
            self.add(person)

    def add(self, person: PersonRow) -> None:
        self.people.append(person)
        self._by_id[person.id] = person
        self._by_name[name_key_of(person)].append(person)
        self._by_plain_name[search_key(name_key_of(person))].append(person)
        if person.badge:
            self._by_badge[badge_key(person.badge)] = person
        if not person.retired:
            self._by_former_name.update(dict.fromkeys(person.former_keys, person))

    def expect(self, entries: Iterable[PersonInput]) -> None:
        """Takes all of a call's entries first, so that their order decides nothing."""
        for entry in entries:
            if entry.has("badge"):
                self._stated[name_key(entry.name)].add(badge_key(entry.badge))

    def named(self, name: str) -> list[PersonRow]:
        """Retired people count only if nobody else has the name."""
        every = self._by_name.get(name_key(name), [])
        return [person for person in every if not person.retired] or every

    def spelled_like(self, name: str) -> list[PersonRow]:
        """Their names differ from this one only in accents or apostrophes."""
        alike = self._by_plain_name.get(search_key(key := name_key(name)), ())
        return [person for person in alike if name_key_of(person) != key]

    def once_named(self, name: str) -> PersonRow | None:
        return self._by_former_name.get(name_key(name))

    def wearing(self, badge: str | None) -> PersonRow | None:
        return self._by_badge.get(badge_key(badge))

    def free_key(self, name: str) -> str:
        key = name_key(name)
        taken = {person.key for person in self._by_name.get(key, ())}
        keys = (f"{key}\n{n}" if n else key for n in range(len(taken) + 1))
        return next(each for each in keys if each not in taken)

    def claim_badge(self, person: PersonRow, name: str, badge: str | None, field: str) -> None:
        """Checks that this name and badge single the person out. The caller then sets them."""
        if (holder := self.wearing(badge)) and holder is not person:
            if not holder.retired:
                raise _choose(f"Badge {badge} is {holder.name}'s.", field, [holder])
            holder.badge = None
        alike = [p for p in self.named(name) if p is not person and not (p.badge or p.retired)]
        if alike and not badge:
            message = f"There is another {name} with no badge. Give one of them a badge."
            raise _choose(message, field, alike)
        self._by_badge.pop(badge_key(person.badge), None)
        if badge:
            self._by_badge[badge_key(badge)] = person

    def find(self, entry: PersonInput, at: str) -> PersonRow | None:
        """None means someone new."""
        if entry.person_id is not None:
            number = parse_public_id(PersonRow, entry.person_id)
            if number is None or (person := self._by_id.get(number)) is None:
                message = f"The agency has no person {entry.person_id!r}."
                raise refuse(Code.NOT_FOUND, message, f"{at}.personId")
            if not _answers_to(person, entry.name):
                raise _misnamed(entry.person_id, person, entry, at)
            return person
        if holder := self.wearing(entry.badge):
            if _answers_to(holder, entry.name):
                return holder
            if not holder.retired:
                raise _misnamed(f"Badge {entry.badge}", holder, entry, at)
        return self._for_new_badge(entry, at) if entry.badge else self._for_name(entry, at)

    def _for_new_badge(self, entry: PersonInput, at: str) -> PersonRow | None:
        """Either a first badge for someone on the roster, or a namesake."""
        named, stated = self.named(entry.name), self._stated[name_key(entry.name)]
        plain = [person for person in named if not person.badge]
        if not plain or None in stated:
            return None
        if entry.phone and plain[0].phone and len(plain) == 1:
            return plain[0] if phone_key(entry.phone) == phone_key(plain[0].phone) else None
        if len(named) == 1 and len(stated) <= 1:
            return plain[0]
        message = (
            f"Badge {entry.badge} could be for the {entry.name} who has none, or for someone new. "
            "First give that person a badge, by their id."
        )
        raise _choose(message, f"{at}.badge", named)

    def _for_name(self, entry: PersonInput, at: str) -> PersonRow | None:
        named, stated = self.named(entry.name), self._stated.get(name_key(entry.name), set())
        if entry.has("badge"):
            # The entry says that this person has no badge.
            plain = [person for person in named if not person.badge]
            if len(plain) == 1:
                return plain[0]
            if not plain and all(badge_key(person.badge) in stated for person in named):
                return None
        if len(named) > 1 or len(stated) > 1:
            message = f"More than one person is named {entry.name}. Give a badge or an id."
            raise _choose(message, f"{at}.name", named)
        return named[0] if named else None


def _answers_to(person: PersonRow, name: str) -> bool:
    return name_key(name) in (name_key_of(person), *person.former_keys)


def _misnamed(mark: str, person: PersonRow, entry: PersonInput, at: str) -> Refused:
    message = f"{mark} is {person.name}, not {entry.name}. To change a name, rename the person."
    return refuse(Code.CONFLICT, message, f"{at}.name", choices=[person.name])
