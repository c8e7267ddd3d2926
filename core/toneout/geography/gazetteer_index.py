"""Holds a map's addresses, intersections and named places in arrays that load quickly."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from toneout.dispatch.addresses.names import name_words
from toneout.dispatch.addresses.streets import Street, listed_street, split_number
from toneout.dispatch.addresses.towns import by_key, town_key, words_of
from toneout.dispatch.addresses.vocabulary import STATE_OF_ZIP
from toneout.geography.points import AddressPoint, Intersection, Position

METERS_A_DEGREE = 111_195
#: In a column of numbers or streets, this stands for none.
NONE = -1
_COLUMNS = ("street", "number", "cross", "suffix", "town", "postcode", "name")
#: A place with no town takes that of the nearest address, if one is this close.
_SAME_TOWN_METERS = 400
_HOUSE = re.compile(r"\s*([0-9]{1,9}(?:-[0-9]{1,5})?)[\s-]*([a-z]|[13]/[24])?\s*")
_LAST = "\U0010ffff"


@dataclass(frozen=True, slots=True)
class Entry:
    """One address, intersection or named place. A part that it lacks is empty."""

    position: Position
    number: int
    suffix: str
    street: str
    cross: str
    town: str
    postcode: str
    name: str

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.name, self._line, self.town)))

    @property
    def address(self) -> str | None:
        """Its house number, street and town, if it has a number."""
        return None if self.number == NONE else ", ".join(filter(None, (self._line, self.town)))

    @property
    def _line(self) -> str:
        gap = " " if "/" in self.suffix else ""
        house = "" if self.number == NONE else f"{self.number}{gap}{self.suffix.upper()} "
        return f"{self.street} & {self.cross}" if self.cross else house + self.street


class Gazetteer:
    """The rows are in order of street and house number, and the streets in order of name."""

    def __init__(self, arrays: Mapping[str, NDArray[Any]]) -> None:
        self._arrays = dict(arrays)
        self._street, self._number, self._cross = (arrays[name] for name in _COLUMNS[:3])
        self._texts = {
            name.removesuffix("_text"): arrays[name].tobytes().decode().split("\n")[:-1]
            for name in arrays
            if name.endswith("_text")
        }

    @classmethod
    def build(cls, points: Iterable[AddressPoint], intersections: Iterable[Intersection]) -> Self:
        return cls(_build(points, intersections))

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[Any]]) -> Self:
        return cls(arrays)

    def to_arrays(self) -> dict[str, NDArray[Any]]:
        return dict(self._arrays)

    def __len__(self) -> int:
        return len(self._street)

    def entry(self, row: int) -> Entry:
        def text(column: str, table: str = "") -> str:
            index = self._arrays[column][row]
            return "" if index == NONE else str(self._texts[table or column][index])

        latitude, longitude = self._arrays["position"][row].tolist()
        return Entry(
            (latitude, longitude),
            int(self._number[row]),
            text("suffix"),
            text("street"),
            text("cross", "street"),
            text("town"),
            text("postcode"),
            text("name"),
        )

    @cached_property
    def towns(self) -> Mapping[str, str]:
        return by_key(tuple(self._texts["town"]))

    @cached_property
    def town_words(self) -> frozenset[str]:
        return words_of(self._texts["town"])

    @cached_property
    def state(self) -> str | None:
        """The state of the commonest ZIP code."""
        given = self._arrays["postcode"][self._arrays["postcode"] != NONE]
        if not len(given):
            return None
        return STATE_OF_ZIP.get(self._texts["postcode"][int(np.bincount(given).argmax())][:3])

    @cached_property
    def street_names(self) -> list[str]:
        return list(dict.fromkeys(self._texts["street_key"]))

    @cached_property
    def name_words(self) -> list[str]:
        return list(dict.fromkeys(self._texts["word_key"]))

    def street(self, index: int) -> Street:
        return listed_street(self._texts["street"][index])

    def streets(self, name: str, *, prefix: bool = False) -> range:
        return _span(self._texts["street_key"], name, prefix)

    def _rows(self, streets: range) -> slice:
        starts = self._arrays["street_start"]
        return slice(int(starts[streets.start]), int(starts[streets.stop]))

    def houses(self, street: int) -> tuple[int, NDArray[np.int32]]:
        """The street's house numbers in order, and the row of the first."""
        rows = self._rows(range(street, street + 1))
        first = rows.start + int(self._number[rows].searchsorted(0))
        return first, self._number[first : rows.stop]

    def towns_on(self, name: str) -> set[str]:
        """The keys of the towns that have a street of this name."""
        towns = np.unique(self._arrays["town"][self._rows(self.streets(name))])
        return {town_key(self._texts["town"][town]) for town in towns if town != NONE}

    def with_number(self, streets: range, number: int) -> list[int]:
        rows = self._rows(streets)
        return [rows.start + int(at) for at in np.flatnonzero(self._number[rows] == number)]

    def crossings(self, one: range, other: range) -> Iterator[int]:
        # Each is held once, under the street that sorts first.
        for first, second in ((one, other), (other, one)):
            rows = self._rows(first)
            cross = self._cross[rows]
            for at in np.flatnonzero((cross >= second.start) & (cross < second.stop)):
                yield rows.start + int(at)

    def named(self, key: str, *, prefix: bool = False) -> list[int]:
        return self._look_up("name", key, prefix)

    def with_word(self, word: str, *, prefix: bool = False) -> list[int]:
        """The rows that have this word in their name."""
        return self._look_up("word", word, prefix)

    def _look_up(self, table: str, key: str, prefix: bool) -> list[int]:
        span = _span(self._texts[f"{table}_key"], key, prefix)
        return list(self._arrays[f"{table}_row"][span.start : span.stop].tolist())

    def at(self, position: Position, degrees: float) -> list[int]:
        held = self._arrays["position"]
        rows = np.flatnonzero(abs(held[:, 0] - position[0]) <= degrees)
        return [int(row) for row in rows if abs(held[row, 1] - position[1]) <= degrees]


def _span(keys: list[str], key: str, prefix: bool) -> range:
    return range(bisect_left(keys, key), bisect_right(keys, key + _LAST if prefix else key))


class _Numbering(dict[str, int]):
    """Numbers each text in the order that it is first seen."""

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        return self[text]

    def of(self, text: str) -> int:
        tidy = " ".join(text.split())
        return self[tidy] if tidy else NONE


def house_numbers(text: str) -> list[tuple[int, str]]:
    """`12;14` and `12-14` are two numbers each."""
    found = [
        _HOUSE.fullmatch(part) for part in re.split("[;,&]", text.lower().replace("½", " 1/2"))
    ]
    split = [(split_number(each[1]), each[2]) for each in found if each]
    return [
        (number, suffix or letter or "")
        for numbers, letter in split
        for number, suffix in (numbers[:1] if numbers[0][1] else numbers)
    ]


def _build(
    points: Iterable[AddressPoint], intersections: Iterable[Intersection]
) -> dict[str, NDArray[Any]]:
    texts = {column: _Numbering() for column in ("street", "suffix", "town", "postcode", "name")}
    streets, suffixes, towns, postcodes, names = texts.values()
    cells: list[int] = []
    degrees: list[float] = []
    for point in points:
        houses = house_numbers(point.number) if point.street.strip() else []
        for number, suffix in houses or ([(NONE, "")] if point.name.strip() else []):
            cells += streets.of(point.street), number, NONE, suffixes.of(suffix)
            cells += towns.of(point.town), postcodes.of(point.postcode.strip()[:5])
            cells.append(names.of(point.name))
            degrees += point.latitude, point.longitude
    for crossing in intersections:
        one, other = map(streets.of, crossing.streets)
        if NONE not in (one, other):
            cells += one, NONE, other, NONE, NONE, NONE, NONE
            degrees += crossing.latitude, crossing.longitude
    table = np.array(cells, np.int32).reshape(-1, len(_COLUMNS))
    columns = dict(zip(_COLUMNS, table.T, strict=True))
    positions = np.array(degrees, np.float64).reshape(-1, 2)

    labels = _sort_streets(list(streets), columns["street"], columns["cross"])
    _fill_towns(columns["town"], positions)
    order = np.lexsort((columns["name"], columns["cross"], columns["number"], columns["street"]))
    arrays: dict[str, NDArray[Any]] = {name: column[order] for name, column in columns.items()}
    arrays["position"] = positions[order]
    arrays["street_start"] = arrays["street"].searchsorted(np.arange(len(labels) + 1))
    arrays |= {f"{name}_text": _pack(numbering) for name, numbering in texts.items()}
    arrays["street_text"] = _pack(labels)
    arrays["street_key_text"] = _pack(listed_street(label).name for label in labels)
    return arrays | _index_names(list(names), arrays["name"])


def _sort_streets(
    labels: list[str], street: NDArray[np.int32], cross: NDArray[np.int32]
) -> list[str]:
    """Renumber both columns in order of name, with one number for all spellings of a street."""
    parsed = [listed_street(label) for label in labels]
    first = dict(zip(reversed(parsed), reversed(labels), strict=True))
    numbers = {each: index for index, each in enumerate(sorted(first))}
    renumbered = np.array([*(numbers[each] for each in parsed), NONE], np.int32)
    one, other = renumbered[street], renumbered[cross]
    swap = (other != NONE) & (other < one)
    street[:], cross[:] = np.where(swap, other, one), np.where(swap, one, other)
    return [first[each] for each in numbers]


def _fill_towns(town: NDArray[np.int32], positions: NDArray[np.float64]) -> None:
    """Without a town, the corners of Main and 1st in two towns could not be told apart."""
    known = town != NONE
    if known.all() or not known.any():
        return
    from scipy.spatial import KDTree

    meters = positions * [1, np.cos(np.radians(positions[:, 0].mean()))] * METERS_A_DEGREE
    _, nearest = KDTree(meters[known]).query(meters[~known], distance_upper_bound=_SAME_TOWN_METERS)
    town[~known] = np.append(town[known], NONE)[nearest]


def _index_names(names: list[str], column: NDArray[np.int32]) -> dict[str, NDArray[Any]]:
    words = [name_words(name) for name in names]
    rows = [(words[column[row]], int(row)) for row in np.flatnonzero(column != NONE)]
    arrays: dict[str, NDArray[Any]] = {}
    for table, pairs in (
        ("name", sorted(("".join(name), row) for name, row in rows)),
        ("word", sorted((word, row) for name, row in rows for word in set(name))),
    ):
        arrays[f"{table}_key_text"] = _pack(key for key, _ in pairs)
        arrays[f"{table}_row"] = np.array([row for _, row in pairs], np.int32)
    return arrays


def _pack(texts: Iterable[str]) -> NDArray[np.uint8]:
    return np.frombuffer("".join(f"{text}\n" for text in texts).encode(errors="replace"), np.uint8)
