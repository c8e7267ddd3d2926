"""Finds the house numbers and streets in typed text, and compares them with listed ones."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache

from toneout.dispatch.addresses import highways
from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.words import Text, read

_LONGEST_NAME = 7
#: Text with more numbers than this is read no further, so that it cannot slow a dispatch.
_MOST_HOUSES = 16
_NUMBER = re.compile(r"([0-9]+)(?:-([0-9]+))?")
#: `12-16` names both ends of one building. Further apart, the second number is something else.
_WIDEST_RANGE = 20
_APART = ("across", "next", "close", "adjacent", "down", "away", "block", "blocks", "mile", "miles")
LANDMARK = "it is given only as a landmark"


@dataclass(frozen=True, slots=True, order=True)
class Street:
    """`N Oak Hill St` is named `oakhill`, with the type `street`. A missing part is empty."""

    name: str
    before: str = ""
    type: str = ""
    after: str = ""
    #: Whose numbered highway it is. `CA 9` is named `highway9`, in the system `CA`.
    system: str = ""


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to read the words from `start` up to `end` as a street."""

    street: Street
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class House:
    """A house number at `start`, whose street would begin at `end`."""

    number: int
    #: A letter, a fraction, or what follows a hyphen.
    suffix: str
    start: int
    end: int
    #: Why it may not be where the call is.
    doubt: str | None = None


@lru_cache(maxsize=16384)
def listed_street(label: str) -> Street:
    """Split a street that stands alone, as in a map or a plan."""
    text = read(label)
    words, start, end = text.words, 0, len(text)
    before = kind = after = ""
    if end > 1 and words[-1] in v.DIRECTIONS and words[:-1] != ("avenue",):
        pair = _direction_pair(text, end - 2) if end > 3 else ""
        after, end = pair or words[-1], end - (2 if pair else 1)
    if end > 1 and words[end - 1] in v.STREET_TYPES:
        kind, end = words[end - 1], end - 1
    if end > 1 and words[0] in v.DIRECTIONS:
        pair = _direction_pair(text, 0) if end > 2 else ""
        before, start = pair or words[0], 2 if pair else 1
    return _street(text, start, end, before, kind, after)


def _street(text: Text, start: int, end: int, before: str, kind: str, after: str) -> Street:
    if (prefix := highways.prefix_at(text, start)) and prefix.end < end:
        name = prefix.word + text.key(prefix.end, end)
        return Street(name, before, "" if kind == "highway" else kind, after, prefix.system)
    # `E St` and `East St` are two streets.
    alone = end == start + 1 and text.words[start] in v.DIRECTIONS
    return Street(text.typed[start] if alone else text.key(start, end), before, kind, after)


def _direction_pair(text: Text, place: int) -> str:
    """`N W` and `North West` are `northwest`."""
    pair = text.words[place] + text.after(place + 1)
    return pair if text.after(place + 1) and pair in v.DIRECTIONS else ""


def _directions_at(text: Text, place: int) -> Iterator[tuple[str, int]]:
    if pair := _direction_pair(text, place):
        yield pair, place + 2
    if text.words[place] in v.DIRECTIONS:
        yield text.words[place], place + 1


@lru_cache(maxsize=256)
def readings(text: Text, start: int) -> tuple[Reading, ...]:
    """Every street that could begin at `start`. Only a list of streets can tell which is meant."""
    return tuple(_readings(text, start)) if start < len(text) else ()


def _readings(text: Text, start: int) -> Iterator[Reading]:
    last = text.part_end(start)
    for before, first in [("", start), *_directions_at(text, start)]:
        for name_end in range(first + 1, min(last, first + _LONGEST_NAME) + 1):
            kind = text.after(name_end) if text.after(name_end) in v.STREET_TYPES else ""
            end, after = name_end + bool(kind), ""
            if text.after(end):
                after, beyond = next(_directions_at(text, end), ("", end))
                after, end = ("", end) if text.after(beyond) in v.SIDES else (after, beyond)
            yield Reading(_street(text, first, name_end, before, kind, after), start, end)


def runs_on(text: Text, reading: Reading, known: Collection[str] = ()) -> bool:
    """Whether the street's name seems to go on: `12 Oak Hill Rd` is not on `Oak`.

    `known` holds words that are known not to be part of it, such as a town's or the building's.
    """
    street = reading.street
    rest = text.words[reading.end : text.part_end(reading.end - 1)]
    if not rest or (text.typed[reading.end] == "ct" and is_zip(text, reading.end + 1)):
        return False
    last, earlier = text.words[reading.end - 1], text.before(reading.end - 1)
    numbered = last in v.ROUTES or (last == "road" and earlier in v.ROAD_OWNERS)
    if numbered and text.typed[reading.end].isdigit() and not is_zip(text, reading.end):
        return True
    if street.type in v.FINAL_TYPES:
        return rest[0] in ("extension", "bypass", "court", "circle", "loop")
    if street.type:
        return rest[0] in v.STREET_TYPES or rest[0] == "extension"
    for word in rest[:3]:
        if word in v.STREET_TYPES:
            return not (rest[0] in known and word in known and word != rest[0])
        if word in v.CROSSING | v.LANDMARKS | v.NUMBERED or word in ("on", "off", "in", "cross"):
            break
    if rest[0] in known or text.typed[reading.end] in v.STATES:
        return False
    if rest[0] in v.STREET_WORDS:
        return True
    if street.name.isdigit() or street.after or not _is_unknown(rest[0]):
        return False
    # One strange word is likely the rest of the name. The start of a sentence is not.
    second = rest[1] if len(rest) > 1 else ""
    ends = not second.isalpha() or second in known or second in v.NUMBERED | v.CROSSING
    return ends or (len(rest) == 2 and second not in v.REMARKS)


def _is_unknown(word: str) -> bool:
    return word.isalpha() and len(word) > 1 and word not in v.REMARKS and word not in v.DIRECTIONS


def is_zip(text: Text, place: int) -> bool:
    typed = text.typed[place] if place < len(text) else ""
    looks_so = re.fullmatch(r"[0-9]{5}(-?[0-9]{4})?", typed) is not None
    return looks_so and text.before(place) not in v.NUMBERED


def left_out(typed: Street, listed: Street) -> tuple[str, ...] | None:
    """What the typed street lacks to be the listed one. None if it is another street."""
    if typed.name != listed.name or (typed.type and listed.type and typed.type != listed.type):
        return None
    if not highways.agree(typed.system, listed.system):
        return None
    is_unchecked = typed.system in (highways.US, highways.INTERSTATE) and not listed.system
    missing = ["highway"] if is_unchecked else []
    if (typed.before, typed.after) != (listed.before, listed.after):
        ours, theirs = {typed.before, typed.after} - {""}, {listed.before, listed.after} - {""}
        # In `12 N Oak St E`, the last letter is a door or a side.
        extra = typed.before and typed.before == listed.before and not listed.after
        if not (ours <= theirs or extra):
            return None
        missing.append("direction")
    return (*missing, "street type") if typed.type != listed.type else tuple(missing)


def suffix_fits(typed: str, listed: str) -> bool:
    """`12-B` is a door of `12`, but `12 1/2` is another house, and `12N` is on a north street."""
    return typed in ("", listed) or not (listed or "/" in typed or typed in ("n", "s", "e", "w"))


def split_number(word: str) -> list[tuple[int, str]]:
    """The house numbers, each with its suffix, that one word stands for."""
    if not (found := _NUMBER.fullmatch(word)):
        return []
    first, second = int(found[1]), found[2]
    if second is None:
        return [(first, "")]
    if 0 < int(second) - first <= _WIDEST_RANGE and (int(second) - first) % 2 == 0:
        return [(first, ""), (int(second), "")]
    # A suite may come first: `4-1801`.
    return [(first, f"-{second}"), *([(int(second), "")] if len(second) > len(found[1]) else [])]


@lru_cache(maxsize=1024)
def houses(text: Text) -> tuple[House, ...]:
    """Every number that could be a house's, in order."""
    found: list[House] = []
    settled = False
    for place, word in enumerate(text.words[:-1]):
        if len(found) >= _MOST_HOUSES:
            break
        ordinal = text.typed[place].endswith(("st", "nd", "rd", "th"))
        if ordinal or text.before(place) in v.ROUTES or text.words[place + 1] in v.CROSSING - {"x"}:
            continue
        end, doubt = place + 1, _doubt(text, place, settled)
        if text.after(end) == "block":
            end, doubt = end + 1 + (text.after(end + 1) == "of"), "it names a whole block"
        for number, suffix in split_number(word):
            letter = text.typed[end] if text.after(end) and not suffix else ""
            if not re.fullmatch("[13]/[24]", letter):
                found.append(House(number, suffix, place, end, doubt))
            if re.fullmatch("[a-z]|[13]/[24]", letter):
                twice = text.words[end] in v.DIRECTIONS and text.after(end + 1) in v.DIRECTIONS
                door = twice and not _direction_pair(text, end)
                found.append(House(number, "-" if door else letter, place, end + 1, doubt))
        if found and found[-1].start == place and not doubt:
            settled = _plain_street(text, found[-1].end) is not None
    return tuple(found)


def _doubt(text: Text, place: int, settled: bool) -> str | None:
    if settled:
        return "another address comes first"
    if _numbers_a_part(text, place):
        return "its number follows a word for part of a building"
    return LANDMARK if is_landmark(text, place) else None


def _numbers_a_part(text: Text, place: int) -> bool:
    """`Room 211 S 7th St` lacks a house number. `Boiler room 211` and `#211` may start with one."""
    word, earlier = text.before(place), text.before(place - 1)
    if word not in v.SUITES:
        return word in v.NUMBERED and len(text.words[place]) < 3
    if word == "#":
        return place > 1
    return word not in ("room", "floor") or not (earlier in v.REMARKS or earlier.isdigit())


def is_landmark(text: Text, place: int) -> bool:
    """Whether the words at `place` follow `near`, `across from`, `north of` or the like."""
    # A building's name may come between: `behind the Mill, 1 Main St`. `Behind the gym` is at it.
    first = set(text.words[: min(place, text.part_end(0))])
    if text.words[0] in v.LANDMARKS - {"to", "from"} and first - v.REMARKS:
        return True
    place -= text.before(place) == "the"
    word, earlier = text.before(place), text.before(place - 1)
    if word in ("to", "from"):
        # `Respond to` and `call from` lead to the place itself.
        return any(each in _APART for each in text.words[:place])
    return word in v.LANDMARKS or (word == "of" and earlier in v.DIRECTIONS)


def _plain_street(text: Text, start: int) -> Reading | None:
    """The street at `start`, if a street type shows where it ends."""
    for reading in sorted(readings(text, start), key=lambda r: (r.end, not r.street.before)):
        inside = set(text.words[start : reading.end])
        if inside & (v.CROSSING | v.LANDMARKS | v.SUITES | {"on", "in"}) or reading.end > start + 6:
            break
        if any(_is_house_number(text, place) for place in range(start, reading.end - 1)):
            break
        if reading.street.type and not runs_on(text, reading):
            return reading
    return None


def _is_house_number(text: Text, place: int) -> bool:
    """In `2 patients 12 Oak St` the second number is. In `2 W 12 Mile Rd` it is not."""
    in_name = text.after(place + 1) in v.STREET_TYPES | {"mile"} or text.before(place) in v.ROUTES
    return text.typed[place].isdigit() and not in_name


def first_address(text: Text, known: Collection[str] = ()) -> tuple[House, Reading] | None:
    """The house number and street, as well as can be told with no list of streets."""
    sure = [house for house in houses(text) if not house.doubt]
    for house in sure:
        if reading := _plain_street(text, house.end):
            return house, reading
    for house in sure:
        named = [r for r in readings(text, house.end) if r.street.name not in v.SPELLINGS]
        for reading in sorted(named, key=lambda r: (r.end, not r.street.before)):
            if not runs_on(text, reading, known):
                return house, reading
    return None


def assumption(typed: str, label: str, missing: Collection[str], what: str = "place") -> str:
    """The sentence that tells the dispatcher what was filled in."""
    parts = " and ".join(missing)
    return f"{typed} was taken for {label}, the only {what} that fits. Check the {parts}."
