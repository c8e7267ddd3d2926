"""Looks up a CAD's labels, statuses, call types and unit names in one jurisdiction."""

import re
from collections import defaultdict
from contextlib import suppress
from functools import cached_property

from sqlmodel import col

from toneout.cad.facts import Named
from toneout.cad.message import Dialect
from toneout.cad.words import LABELS, MAX_UNITS, STATUSES, Part, Status, Unreadable, label_key
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Refused, find
from toneout.lifecycle.cad.waiting import IGNORE
from toneout.plan import sign_key
from toneout.plan.loaded import Plan
from toneout.roster.spellings import CallSigns
from toneout.store.states import CadTopic
from toneout.store.tables import AgencyRow, CadMeaningRow, ResourceRow

#: The most words in a unit's name, with its agency's.
_LONGEST_NAME = 6


def key_of(topic: CadTopic, text: str) -> str:
    return label_key(text) if topic in (CadTopic.LABEL, CadTopic.STATUS) else sign_key(text)


def find_response(plan: Plan, name: str, field: str) -> str:
    """The name of a call type or the key of a template. A move-up is no call."""
    names = {each.key: each.name for each in plan.templates}
    names |= {each.name: each.name for each in plan.call_types if not each.moves_up}
    return find("call type or template", name, names, str, field, names.__getitem__)


def is_call_type(plan: Plan, means: str) -> bool:
    return any(each.name == means for each in plan.call_types)


class Vocabulary:
    def __init__(self, ctx: ReadContext, plan: Plan) -> None:
        self._ctx, self.plan = ctx, plan

    def _own(self, *topics: CadTopic) -> list[CadMeaningRow]:
        row = CadMeaningRow
        return self._ctx.rows(row, row.jurisdiction == self.plan.key, col(row.topic).in_(topics))

    @cached_property
    def dialect(self) -> Dialect:
        rows = self._own(CadTopic.LABEL, CadTopic.STATUS)
        labels = {row.key: Part(row.means) for row in rows if row.topic is CadTopic.LABEL}
        statuses = {row.key: Status(row.means) for row in rows if row.topic is CadTopic.STATUS}
        # Its own labels come first, so that they count where a message has two for one part.
        every = labels | LABELS | labels
        return Dialect(every, STATUSES | statuses, self.plan.zone, frozenset(labels))

    def response_to(self, call_type: str | None) -> tuple[str | None, bool]:
        """What the CAD's call type means, if that is known, and whether it goes by itself."""
        if call_type is None:
            return None, False
        key = self.plan.key, CadTopic.CALL_TYPE, key_of(CadTopic.CALL_TYPE, call_type)
        row = self._ctx.session.get(CadMeaningRow, key)
        if row and row.means == IGNORE:
            return IGNORE, False
        # The plan may have been revised since the meaning was set.
        with suppress(Refused):
            means = find_response(self.plan, row.means if row else call_type, "callType")
            return means, bool(row and row.automatic)
        return None, False

    @cached_property
    def _mapped(self) -> dict[str, int | None]:
        return {row.key: row.resource_id for row in self._own(CadTopic.UNIT)}

    @cached_property
    def _roster(self) -> list[ResourceRow]:
        own = ResourceRow.jurisdiction == self.plan.key
        return self._ctx.rows(ResourceRow, own, ~col(ResourceRow.retired))

    @cached_property
    def _by_name(self) -> dict[str, list[ResourceRow]]:
        agencies = self._ctx.rows(AgencyRow, AgencyRow.jurisdiction == self.plan.key)
        names, found = {agency.id: agency.name for agency in agencies}, defaultdict(list)
        for unit in self._roster:
            for name in (unit.call_sign, f"{names[unit.agency_id]} {unit.call_sign}"):
                found[sign_key(name)].append(unit)
        return found

    @cached_property
    def _spellings(self) -> CallSigns:
        return CallSigns(self.plan, self._roster)

    def on_roster(self, name: str) -> list[ResourceRow]:
        return self._by_name.get(sign_key(name)) or self._spellings.called(name)

    def is_ignored(self, name: str) -> bool:
        return self._mapped.get(sign_key(name), 0) is None

    def unit_id(self, name: str) -> int | None:
        """None unless exactly one unit answers to the name."""
        if (key := sign_key(name)) in self._mapped:
            return self._mapped[key]
        return found[0].id if len(found := self.on_roster(name)) == 1 else None

    def units_in(self, text: str | None) -> Named:
        items = (item.split() for item in re.split(r"[,;|]", text or ""))
        names = [name for words in items for name in self._names_in(words) if label_key(name)]
        if len(names) > MAX_UNITS:
            raise Unreadable(f"It lists {len(names):,} units, and the most is {MAX_UNITS}.")
        units = ((name, self.unit_id(name)) for name in names if not self.is_ignored(name))
        return {unit_key(*unit): unit for unit in units}

    def names_a_unit(self, text: str) -> bool:
        words = re.findall(r"[\w-]+", text)
        names = (" ".join(words[at : at + size]) for at in range(len(words)) for size in (1, 2))
        return any(map(self._is_known, names))

    def _names_in(self, words: list[str]) -> list[str]:
        """Spaces may part units or be inside one's name, so the longest known name is taken."""
        names = []
        while words:
            sizes = range(min(len(words), _LONGEST_NAME), 0, -1)
            size = next((n for n in sizes if self._is_known(" ".join(words[:n]))), None)
            if size is None and len(pieces := re.split(r"[/&+]", words[0])) > 1:
                words = [*filter(None, pieces), *words[1:]]
                continue
            if size is None:
                size = 2 if words[0].isalpha() and words[1:] and words[1][0].isdigit() else 1
            names.append(" ".join(words[:size]))
            words = words[size:]
        return names

    def _is_known(self, name: str) -> bool:
        if sign_key(name) in self._mapped or sign_key(name) in self._by_name:
            return True
        return len(name.split()) <= 2 and bool(self.on_roster(name))


def unit_key(name: str, resource_id: int | None) -> str:
    return f"resource {resource_id}" if resource_id else sign_key(name)
