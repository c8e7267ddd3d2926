"""Finds the units that a name on a box card means: a unit, a station or an agency."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rapidfuzz import fuzz, process
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.plan import name_key, natural_key, sign_key, station_key
from toneout.plan.kinds.prefixes import word_for_prefix
from toneout.planning.locations.stations import station_label
from toneout.store.tables import AgencyRow, ResourceRow

_MAX_CHOICES = 8
#: Looking for a near name is slow, so only this many get one.
_MAX_SEARCHES = 100
_SIGN = re.compile(r"([^0-9]+?)[ #.-]*([0-9].*)")
_COMPANY = re.compile(r"^(?:co|company)\b\.? *(?=[0-9])", re.IGNORECASE)


class Party(NamedTuple):
    """A unit, a station or an agency."""

    #: A name that means only this.
    label: str
    agency: str
    units: Sequence[ResourceRow]
    is_unit: bool = False


@dataclass(frozen=True)
class Doubt:
    message: str
    choices: list[str]
    suggestion: str | None = None


def _plain(text: str) -> str:
    return re.sub(r"[()]", " ", text)


class Names:
    def __init__(self, ctx: ReadContext, key: str) -> None:
        self._plan, self._searches = ctx.plan(key), 0
        own = col(AgencyRow.jurisdiction) == key, col(AgencyRow.removed_at).is_(None)
        agencies = {row.id: row.name for row in ctx.rows(AgencyRow, *own)}
        every = ctx.rows(ResourceRow, col(ResourceRow.jurisdiction) == key)
        self.call_signs = {unit.id: unit.call_sign for unit in every}
        self._retired = {unit.key for unit in every if unit.retired}
        units = sorted((u for u in every if not u.retired), key=lambda u: natural_key(u.call_sign))
        self._units: dict[str, list[Party]] = defaultdict(list)
        self._spelled_out: dict[tuple[object, str], list[Party]] = defaultdict(list)
        self._groups: dict[str, list[Party]] = defaultdict(list)
        self._renamed: dict[str, Party] = {}
        #: Each party under the name that a card would most likely use.
        self._usual: dict[str, str] = {}
        housed: dict[tuple[str, str], list[ResourceRow]] = defaultdict(list)
        owned: dict[str, list[ResourceRow]] = defaultdict(list)
        for unit in units:
            self._add_unit(unit, agency := agencies[unit.agency_id])
            owned[agency].append(unit)
            if unit.station:
                housed[agency, station_key(unit.station)].append(unit)
        for (agency, _), at_station in housed.items():
            name = station_label(at_station[0].station or "")
            party = Party(f"{name} ({agency})", agency, at_station)
            spellings = name, f"{name} {agency}", f"{agency} {name}"
            self._add_group(party, name, spellings)
        for agency, fleet in owned.items():
            self._add_group(Party(f"All of {agency}", agency, fleet), agency, [agency])

    def _add_unit(self, unit: ResourceRow, agency: str) -> None:
        sign = unit.call_sign
        party = Party(f"{sign} ({agency})", agency, [unit], is_unit=True)
        for spelling in (sign, f"{sign} {agency}", f"{agency} {sign}"):
            self._units[sign_key(_plain(spelling))].append(party)
        if meaning := self._meaning(sign):
            self._spelled_out[meaning].append(party)
        self._renamed |= dict.fromkeys(unit.former_keys, party)
        self._usual[sign] = party.label if sign in self._usual else sign

    def _add_group(self, party: Party, usual: str, spellings: Sequence[str]) -> None:
        for key in {station_key(_plain(each)) for each in (*spellings, party.label)}:
            # A company with one station often goes by that station's name.
            if all(other.units != party.units for other in self._groups[key]):
                self._groups[key].append(party)
        self._usual.setdefault(usual, usual)

    def _meaning(self, sign: str) -> tuple[object, str] | None:
        """`Engine 7` and `E7` have the same. `Chief 1` and `BC1` do not, and may be two units."""
        if not (found := _SIGN.fullmatch(sign)):
            return None
        local = {sign_key(p): kinds for p, kinds in self._plan.vocabulary.prefixes.items()}
        word = word_for_prefix(found[1])
        kinds = local.get(sign_key(found[1])) or (word and self._plan.kinds_for(word))
        return (kinds, sign_key(sign[0] + found[2])) if kinds else None

    def called(self, name: str) -> list[Party]:
        found = self._units.get(sign_key(_plain(name)), [])
        if not found or name.isdigit():
            found = found + self._groups.get(station_key(_plain(_COMPANY.sub("", name))), [])
        if not found and sign_key(name) not in self._retired and (meaning := self._meaning(name)):
            return self._spelled_out.get(meaning, [])
        return found

    def find(self, name: str, agency: str | None, agency_is_stated: bool) -> Party | Doubt:
        found = self.called(name)
        own = [each for each in found if name_key(each.agency) == name_key(agency or "")]
        if found and agency_is_stated and not own:
            labels = [each.label for each in found[:_MAX_CHOICES]]
            return Doubt(f"{agency} has no {name!r}. Did you mean {' or '.join(labels)}?", labels)
        if len(found := own or found) == 1:
            return found[0]
        if labels := [each.label for each in found[:_MAX_CHOICES]]:
            return Doubt(f"{name!r} could be {' or '.join(labels)}. Write one of those.", labels)
        return self._unknown(name[:60])

    def kinds_in(self, heading: str) -> list[str]:
        words = re.findall(r"[^\W\d_]+", heading.casefold())
        meant = (self._plan.kinds_for(word.removesuffix("s")) or () for word in words)
        return [kind for each in meant for kind in each]

    def for_column(self, party: Party, heading: str) -> Party | Doubt:
        """Under `2nd due engine`, a station stands for its engines alone."""
        if party.is_unit or not (kinds := self.kinds_in(heading)):
            return party
        if units := [unit for unit in party.units if {*kinds} & {*unit.kinds}]:
            return party._replace(units=units)
        choices = [f"{unit.call_sign} ({party.agency})" for unit in party.units[:_MAX_CHOICES]]
        return Doubt(f"{party.label} has no {' or '.join(kinds)}. Name the unit.", choices)

    def _unknown(self, name: str) -> Doubt:
        if renamed := self._renamed.get(sign_key(name)):
            new = renamed.label
            return Doubt(f"{name!r} has been renamed. Write {new}.", [new], new)
        if sign_key(name) in self._retired:
            return Doubt(f"{name!r} is retired. Take it off the card.", [])
        self._searches += 1
        among = list(self._usual) if self._searches <= _MAX_SEARCHES else []
        spelling = name
        if (found := _SIGN.fullmatch(name)) and len(found[1]) > 3:
            # A misspelled `Engine 7` is nearer to `E7` once it is as short.
            spelling = found[1][0] + found[2]
        scores: dict[str, float] = {}
        for each in {name, spelling}:
            for near, score, _ in process.extract(
                each, among, scorer=fuzz.ratio, processor=sign_key, score_cutoff=50
            ):
                scores[self._usual[near]] = max(score, scores.get(self._usual[near], 0))
        choices = sorted(scores, key=lambda each: (-scores[each], each))[:_MAX_CHOICES]
        message = f"{name!r} is not a unit on the roster, nor a station or agency that has units."
        if not choices:
            return Doubt(f"{message} Correct it, or import the units first.", [])
        return Doubt(f"{message} Did you mean {choices[0]!r}?", choices, choices[0])
