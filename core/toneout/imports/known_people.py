"""What an import needs to know of the people on the roster: who is out, and who was renamed."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from sqlalchemy import select
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.plan import name_key
from toneout.roster.identify_people import Directory, name_key_of
from toneout.store.tables import PersonRow, RiderRow


class KnownPeople:
    def __init__(self, ctx: ReadContext, agency_keys: Mapping[int, str]) -> None:
        self._run = ctx.session.connection().execute
        aboard = select(col(RiderRow.person_id)).where(col(RiderRow.left_at).is_(None))
        self._out = set(self._run(aboard).scalars())
        self._ids = {key: number for number, key in agency_keys.items()}
        self._directory = cache(self._load)

    def _load(self, agency: str) -> Directory | None:
        if agency not in self._ids:
            return None
        rows: Any = self._run(
            select(PersonRow).where(col(PersonRow.agency_id) == self._ids[agency])
        )
        return Directory(rows)

    def is_out(self, agency: str, name: str, badge: str | None) -> bool:
        if not self._out or (directory := self._directory(agency)) is None:
            return False
        named, holder = directory.named(name), directory.wearing(badge)
        if holder:
            return holder.id in self._out
        meant = named if len(named) == 1 and not badge else [p for p in named if not p.badge]
        return any(person.id in self._out for person in meant)

    def outdated(self, listed: Iterable[tuple[str, str, str | None]]) -> dict[tuple[str, str], str]:
        """By agency key and old name, the new name of each person whom the file would add again.

        A file that lists the new name too must mean two people.
        """
        every = list(listed)
        found = {}
        for agency, name, badge in every:
            directory = self._directory(agency)
            if not (directory and (person := directory.once_named(name))):
                continue
            if not (directory.named(name) or directory.wearing(badge) or (badge and person.badge)):
                found[agency, name] = person
        in_file = {(agency, name_key(name)) for agency, name, _ in every} if found else set()
        return {key: p.name for key, p in found.items() if (key[0], name_key_of(p)) not in in_file}
