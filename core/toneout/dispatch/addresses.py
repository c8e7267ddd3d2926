"""Matches a typed address to the plan's listed buildings."""

import re
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import usaddress
from rapidfuzz import fuzz

from toneout.plan import TargetHazard, name_key

_DIRECTIONS = {
    "north": "n", "south": "s", "east": "e", "west": "w", "so": "s",
    "northeast": "ne", "northwest": "nw", "southeast": "se", "southwest": "sw",
}  # fmt: skip
_STREET_TYPES = {
    "street": "st", "str": "st", "road": "rd", "drive": "dr", "drv": "dr", "lane": "ln",
    "avenue": "ave", "av": "ave", "boulevard": "blvd", "boul": "blvd", "parkway": "pkwy",
    "pky": "pkwy", "pkway": "pkwy", "place": "pl", "circle": "cir", "circ": "cir", "court": "ct",
    "highway": "hwy", "terrace": "ter", "trail": "trl", "square": "sq", "way": "way",
}  # fmt: skip
_ABBREVIATIONS = _DIRECTIONS | _STREET_TYPES | {"mount": "mt", "saint": "st", "fort": "ft"}
_FIRST_ORDINALS = (
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
    "eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth",
    "eighteenth", "nineteenth",
)  # fmt: skip
_TENS = {
    "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50,
    "sixty": 60, "seventy": 70, "eighty": 80, "ninety": 90,
}  # fmt: skip
_ORDINALS = {word: number for number, word in enumerate(_FIRST_ORDINALS, 1)}
_ORDINALS |= {word[:-1] + "ieth": number for word, number in _TENS.items()}
_ORDINAL_SUFFIXES = ("st", "nd", "rd", "th")
#: A number after one of these is a room, or a landmark for some other place.
_NOT_THE_HOUSE = ("apt", "apartment", "ste", "near", "behind", "opposite", "across from", "next to")

#: The similarity, out of 100, from which a street line is offered as a near miss.
_NEAR_MISS_SCORE = 85
# usaddress shares one tagger, which keeps state between its calls.
_TAGGER_LOCK = threading.Lock()


@dataclass(frozen=True)
class Lookup:
    matches: tuple[TargetHazard, ...] = ()
    near_misses: tuple[TargetHazard, ...] = ()


@dataclass(frozen=True)
class _Address:
    #: The house number and street alone.
    street: tuple[str, ...]
    town: str | None


def look_up(
    typed: str,
    hazards: Sequence[TargetHazard],
    towns: Sequence[str] = (),
    other_towns: Sequence[str] = (),
) -> Lookup:
    if not hazards:
        return Lookup()
    address, words = _parse(typed), _words(typed)
    # The tagger may mistake a building's name for part of the street, so search the raw words.
    spans = [(h, span) for h in hazards if (span := _find(words, _parse(h.address).street))]
    if spans:
        start, end = spans[0][1]
        same = tuple(hazard for hazard, span in spans if span[0] == start)
        another_town = _names_any(words[end:], other_towns) or (towns and address.town)
        elsewhere = another_town and not _names_any(words[end:], towns)
        before = " ".join(["", *words[:start]])
        doubtful = elsewhere or any(before.endswith(f" {phrase}") for phrase in _NOT_THE_HOUSE)
        return Lookup(near_misses=same) if doubtful else Lookup(same)
    scored = [(_similarity(words, address, hazard), hazard) for hazard in hazards]
    scored.sort(key=lambda pair: -pair[0])
    return Lookup(near_misses=tuple(h for score, h in scored[:3] if score >= _NEAR_MISS_SCORE))


def _similarity(words: tuple[str, ...], address: _Address, hazard: TargetHazard) -> float:
    street, name = _parse(hazard.address).street, _words(hazard.name)
    # The right number on the right street is a near miss, whatever the direction and type.
    bare = {word for word in street if word not in _ABBREVIATIONS.values()}
    named = _find(words, name) or (len(words) > 1 and _find(name, words))
    if (bare and bare <= set(words)) or named:
        return 100
    return max(
        fuzz.ratio(" ".join(address.street or words), " ".join(street)),
        fuzz.ratio(" ".join(words), " ".join(name)),
    )


def _names_any(words: tuple[str, ...], towns: Sequence[str]) -> bool:
    return any(_find(words, _words(town)) for town in towns)


@lru_cache(maxsize=4096)
def _parse(text: str) -> _Address:
    with _TAGGER_LOCK:
        tagged: list[tuple[str, str]] = usaddress.parse(text)
    labels = {label for _, label in tagged}
    street = [word for word, label in tagged if label.startswith(("AddressNumber", "StreetName"))]
    town = " ".join(word for word, label in tagged if label == "PlaceName")
    # Without a state or ZIP after them, words that look like a town may be "gym" or "rear".
    sure = bool(labels & {"StateName", "ZipCode"}) and "county" not in _words(town)
    return _Address(_words(" ".join(street)), town if town and sure else None)


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    raw = re.findall(r"\d+(?:st|nd|rd|th)?|[^\W\d_]+", name_key(text))
    words: list[str] = []
    for place, word in enumerate(raw):
        before = words[-1] if words else ""
        after = raw[place + 1] if place + 1 < len(raw) else ""
        if word in _ORDINALS:
            tens = _TENS[words.pop()] if before in _TENS else 0
            words.append(str(tens + _ORDINALS[word]))
        elif word[:-2].isdigit() and word.endswith(_ORDINAL_SUFFIXES):
            words.append(word[:-2])
        elif not (
            before.isdigit()
            and word in _ORDINAL_SUFFIXES
            and _ABBREVIATIONS.get(after, after) in _STREET_TYPES.values()
        ):
            words.append(_ABBREVIATIONS.get(word, word))
    return tuple(words)


def _find(words: tuple[str, ...], wanted: tuple[str, ...]) -> tuple[int, int] | None:
    """Return where `wanted` starts and ends in `words`.

    Spaces after the first word (`J B Hunt`) and a suite letter (`1801-B`) are ignored.
    """
    rest = "".join(wanted[1:])
    for start in (place for place, word in enumerate(words) if (word,) == wanted[:1]):
        letter = "".join(words[start + 1 : start + 2])
        suite = len(letter) == 1 and letter.isalpha() and letter not in _DIRECTIONS.values()
        for first in (start + 1, start + 2) if suite and wanted[0].isdigit() else (start + 1,):
            for end in range(first, min(len(words), first + len(wanted) + 2) + 1):
                if "".join(words[first:end]) == rest:
                    return start, end
    return None


def house_number(text: str) -> str | None:
    street = _parse(text).street
    # The tagger does not read `Fifth` as a house, but `_words` turns it into a number.
    numbered = len(street) > 1 and street[0].isdigit() and street[0] in re.findall(r"\d+", text)
    return street[0] if numbered else None


def is_respelling(one: str, other: str) -> bool:
    """Whether the two are surely one building: they differ only in spelling, or in a suite."""
    return _words(one) == _words(other) != () or _without_suite(one) == _without_suite(other) != ()


def may_be_same_address(one: str, other: str) -> bool:
    """Like `is_respelling`, but either may leave out a direction, a street type or the town."""
    if is_respelling(one, other):
        return True
    first, second = _parse(one), _parse(other)
    if first.town and second.town and _words(first.town) != _words(second.town):
        return False
    numbered = house_number(one) and house_number(other)
    if numbered and (_has_street(one, second.street) or _has_street(other, first.street)):
        return True
    ours, theirs = (first.street, second.street) if numbered else (_words(one), _words(other))
    for words in (set(_DIRECTIONS.values()), set(_STREET_TYPES.values())):
        given = words.intersection(ours), words.intersection(theirs)
        if all(given) and given[0] != given[1]:
            return False
    # Two streets that cross may be given in either order.
    loose = {*_DIRECTIONS.values(), *_STREET_TYPES.values(), "and", "at"}
    return set(ours) - loose == set(theirs) - loose != set()


def _has_street(text: str, street: tuple[str, ...]) -> bool:
    return street[-1] in _STREET_TYPES.values() and _find(_words(text), street) is not None


@lru_cache(maxsize=4096)
def _without_suite(text: str) -> tuple[str, ...]:
    with _TAGGER_LOCK:
        tagged: list[tuple[str, str]] = usaddress.parse(text)
    return _words(" ".join(word for word, label in tagged if not label.startswith("Occupancy")))
