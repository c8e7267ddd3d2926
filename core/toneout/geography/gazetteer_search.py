"""Finds the entries of a map that typed text could mean, whatever their town."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from toneout.dispatch.addresses import highways, offsets, streets
from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.names import name_words, without_fillers
from toneout.dispatch.addresses.streets import House, Reading, Street, listed_street
from toneout.dispatch.addresses.words import Text
from toneout.geography.gazetteer_index import Entry, Gazetteer

_LONGEST_NAME = 12
#: Before a street's name, these make it another street.
_NAME_STARTS = frozenset({"main", "upper", "lower", "county", "co", "business"})


@dataclass(frozen=True, slots=True)
class Fit:
    entry: Entry
    #: The place of its gazetteer in the list.
    layer: int
    #: The typed words that name it.
    span: range
    missing: tuple[str, ...] = ()
    #: It may be offered, but not taken.
    doubtful: bool = False


@dataclass(frozen=True)
class Search:
    text: Text
    gazetteers: Sequence[Gazetteer]
    #: The words of the known towns' names.
    town_words: frozenset[str]
    states: frozenset[str]

    def known_readings(self, start: int) -> list[Reading]:
        """The longest readings that name a street of the map: `Oak Hill` before `Oak`."""
        found = [
            reading
            for reading in streets.readings(self.text, start)
            if any(gazetteer.streets(reading.street.name) for gazetteer in self.gazetteers)
        ]
        longest = max((reading.end for reading in found), default=0)
        return [reading for reading in found if reading.end == longest]

    @cached_property
    def houses(self) -> list[tuple[House, Reading]]:
        found = [(h, r) for h in streets.houses(self.text) for r in self.known_readings(h.end)]
        # In `12 A St`, the letter is the street. It is the house's only if no such street is known.
        plain = {(house.start, r.end) for house, r in found if not house.suffix}
        return [
            (house, reading)
            for house, reading in found
            if house.suffix in ("n", "s", "e", "w")
            or house.end == house.start + 1
            or not house.suffix
            or (house.start, reading.end) not in plain
        ]

    def addresses(self) -> Iterator[Fit]:
        for house, reading in self.houses:
            span = range(house.start, reading.end)
            away = offsets.is_away(self.text, span, house=True)
            for layer, gazetteer in enumerate(self.gazetteers):
                for row in gazetteer.with_number(
                    gazetteer.streets(reading.street.name), house.number
                ):
                    entry = gazetteer.entry(row)
                    missing = self._left_out(reading.street, listed_street(entry.street))
                    known = self.town_words.union(name_words(entry.name))
                    doubtful = (
                        missing is None
                        or house.doubt is not None
                        or not streets.suffix_fits(house.suffix, entry.suffix)
                        or streets.runs_on(self.text, reading, known)
                        or away
                    )
                    if entry.suffix and not house.suffix:
                        missing = (*(missing or ()), "house number")
                    yield Fit(self._as_typed(entry), layer, span, missing or (), doubtful)

    def _left_out(self, typed: Street, listed: Street) -> tuple[str, ...] | None:
        """`Hwy 9` is not known to be `US 9` where the map has a state route 9 too."""
        known = {g.street(i).system for g in self.gazetteers for i in g.streets(listed.name)}
        is_sure = highways.is_one_road(typed.system, listed.system, known, self.states)
        return streets.left_out(typed, listed) if is_sure else None

    def _as_typed(self, entry: Entry) -> Entry:
        """An address keeps its name only if that was typed, because shops share addresses."""
        named = set(name_words(entry.name)) <= set(self.text.words)
        return entry if named else replace(entry, name="")

    def has_rival(self, fit: Fit) -> bool:
        """Whether another street fits as well, and may have the number though the map lacks it."""
        chosen = listed_street(fit.entry.street)
        for reading in (r for _, r in self.houses if r.end == fit.span.stop):
            ranges: dict[streets.Street, list[int]] = {}
            for gazetteer in self.gazetteers:
                for index in gazetteer.streets(reading.street.name):
                    numbers = gazetteer.houses(index)[1]
                    ends = ranges.setdefault(gazetteer.street(index), [])
                    ends += (int(numbers[0]), int(numbers[-1])) if len(numbers) else ()
            for street, ends in ranges.items():
                # A street that is the chosen one with less said of it is no rival.
                other = streets.left_out(street, chosen) is None
                fits = streets.left_out(reading.street, street) is not None
                if other and fits and (not ends or min(ends) < fit.entry.number < max(ends)):
                    return True
        return False

    def intersections(self) -> Iterator[Fit]:
        text = self.text
        for joint, word in enumerate(text.words):
            if word not in v.CROSSING and word != "near":
                continue
            for one in self._readings_up_to(joint):
                doubtful = word == "near" or not self._starts_clean(one.start)
                for other in self.known_readings(joint + 1):
                    runs_on = streets.runs_on(text, other, self.town_words)
                    away = offsets.is_away(text, range(one.start, other.end), house=False)
                    yield from self._crossings(one, other, doubtful or runs_on or away)

    def _readings_up_to(self, end: int) -> list[Reading]:
        for start in range(max(0, end - 9), end):
            if found := [reading for reading in self.known_readings(start) if reading.end == end]:
                return found
        return []

    def _starts_clean(self, start: int) -> bool:
        """`Red Oak and 5th` is not a corner of Oak, and `near Oak and 5th` is not at it."""
        before = self.text.before(start)
        if streets.is_landmark(self.text, start) or before in ("and", "/"):
            return False
        return not before or before in v.REMARKS - v.BUILDINGS - _NAME_STARTS

    def _crossings(self, one: Reading, other: Reading, doubtful: bool) -> Iterator[Fit]:
        for layer, gazetteer in enumerate(self.gazetteers):
            names = gazetteer.streets(one.street.name), gazetteer.streets(other.street.name)
            for row in dict.fromkeys(gazetteer.crossings(*names)):
                entry = gazetteer.entry(row)
                pair = listed_street(entry.street), listed_street(entry.cross)
                ways = [
                    tuple(dict.fromkeys(first + second))
                    for ours, theirs in (pair, pair[::-1])
                    if (first := self._left_out(one.street, ours)) is not None
                    and (second := self._left_out(other.street, theirs)) is not None
                ]
                missing = min(ways, key=len, default=())
                yield Fit(entry, layer, range(one.start, other.end), missing, doubtful or not ways)

    def places(self) -> Iterator[Fit]:
        """The places whose whole name begins the text. The longest such name counts."""
        text = self.text
        for end in range(min(len(text), _LONGEST_NAME), 0, -1):
            words = without_fillers(text.words[:end])
            if not words or not without_fillers(text.words[end - 1 : end]):
                continue
            found = [
                self._place(gazetteer.entry(row), layer, end)
                for layer, gazetteer in enumerate(self.gazetteers)
                for row in gazetteer.named("".join(words))
            ]
            for fit in found:
                away = offsets.is_away(text, fit.span, house=False)
                yield replace(fit, doubtful=fit.doubtful or away)
            if found:
                return

    def _place(self, entry: Entry, layer: int, end: int) -> Fit:
        text, following = self.text, self.text.after(end)
        # Its own address would have matched already, so a typed one is not known to be its own.
        address = streets.first_address(text, self.town_words)
        doubtful = bool(address and address[1].end > end and address[1].street.type)
        doubtful |= any(house.start >= end and not house.doubt for house, _ in self.houses)
        start = end + (end < len(text) and text.words[end] in ("on", "at", "off", "/"))
        said = self.known_readings(start)
        said = [r for r in said if r.street.type or not self._is_remark(r, joined=start > end)]
        if said:
            own = listed_street(entry.street)
            fits = any(self._left_out(reading.street, own) is not None for reading in said)
            return Fit(entry, layer, range(said[0].end), (), doubtful or not fits)
        if following in ("on", "at") and text.after(start) not in v.REMARKS:
            doubtful = True
        # `Mercy Clinic` is not `Mercy`.
        known = following in v.REMARKS - v.BUILDINGS or following in self.town_words | {"building"}
        goes_on = following.isalpha() and not known and text.typed[end] not in v.STATES
        numbered = following.isdigit() and text.typed[end].isdigit() and len(text.typed[end]) < 5
        return Fit(entry, layer, range(end), (), doubtful or goes_on or numbered)

    def _is_remark(self, reading: Reading, *, joined: bool) -> bool:
        """`front`, `2nd floor` and a town may all be the names of streets too."""
        word = self.text.words[reading.start]
        if self.text.after(reading.end) in v.SIDES | v.NUMBERED:
            return True
        return not joined and (word in v.REMARKS or word in self.town_words)
