"""Splits an address into NERIS's parts, where it can be read in only one way."""

import re
from collections.abc import Collection
from typing import Any

from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.words import read
from toneout.plan import name_key

_HOUSE = re.compile(r"([0-9]{1,6}) ([\w .'\u2019-]{1,200})")
_DOOR = re.compile(r"(.+) (#|[A-Za-z]+\.?) (?:[A-Za-z]?-?[0-9][\w-]*|[A-Za-z])")
_ENDING = re.compile(r"(?:(.*?)(,? ))??([A-Z]{2})(?:,? ([0-9]{5})(?:-([0-9]{4}))?)?")
#: Mail is addressed to none of these.
_AREAS = frozenset({"county", "co", "parish", "township", "twp", "borough"})
#: Each shows that the text is more than a house on a street.
_NOT_A_NAME = v.CROSSING | v.LANDMARKS | v.NUMBERED | v.ROUTES | v.FINAL_TYPES | {"block", "of"}


def _spelled(word: str) -> str:
    plain = word.lower().rstrip(".")
    return v.SPELLINGS.get(plain, plain)


def _street(text: str) -> dict[str, Any]:
    # `Apt 4` and `Bldg 2 #4` are no part of the street.
    text = re.sub(r" ?# ?", " # ", text)
    while (door := _DOOR.fullmatch(text)) and _spelled(door[2]) in v.NUMBERED:
        text = door[1]
        # `Apt # 4` has both.
        if door[2] == "#" and _spelled(text.rpartition(" ")[2]) in v.NUMBERED:
            text = text.rpartition(" ")[0]
    if not (found := _HOUSE.fullmatch(text)):
        return {}
    words, parts = found[2].split(), dict[str, Any](number=int(found[1]))
    if len(words) > 2 and _spelled(words[-1]) in v.DIRECTIONS:
        parts["street_postfix_direction"] = _spelled(words.pop()).capitalize()
    if len(words) < 2 or _spelled(words[-1]) not in v.STREET_TYPES:
        return {}
    parts["street_postfix"] = _spelled(words.pop()).upper()
    if len(words) > 1 and _spelled(words[0]) in v.DIRECTIONS:
        parts["street_prefix_direction"] = _spelled(words.pop(0)).capitalize()
    # In `12 B Oak St`, the letter may be the house's.
    may_be_suffix = len(words) > 1 and (len(words[0]) == 1 or words[0].isdigit())
    if may_be_suffix or _NOT_A_NAME.intersection(map(_spelled, words)):
        return {}
    return parts | {"street": " ".join(words)}


def _may_be_town(name: str) -> bool:
    """For a name that the plan does not list. `Rear`, `Kitchen` and `Oak Ln` are not towns."""
    words = read(name).words
    if not words or not all(word.isalpha() for word in words) or len(name) < 3:
        return False
    if set(words) <= v.NOT_TOWNS | v.DIRECTIONS or words[-1] in v.STREET_TYPES:
        return False
    return (v.REMARKS | _AREAS).isdisjoint(words)


def _is_area(part: str) -> bool:
    return part.lower().rstrip(".").rpartition(" ")[2] in _AREAS


def _locality(rest: list[str], towns: Collection[str]) -> dict[str, Any]:
    """`rest` is what follows the street, split at its commas."""
    found = _ENDING.fullmatch(", ".join(rest))
    if found and found[3] not in v.STATES.values():
        found = None
    before = (found[1] or "").split(", ") if found else rest
    known = set(map(name_key, towns))
    town = next((part for part in reversed(before) if name_key(part) in known), None)
    if not found:
        return {"postal_community": town} if town else {}
    last = next((part for part in reversed(before) if not _is_area(part)), "")
    town = town or (last if _may_be_town(last) else None)
    state, code, extension = found[3], found[4], found[5]
    if code and v.STATE_OF_ZIP.get(code[:3], state) != state:
        # One of the two is wrong.
        state = code = extension = None
    elif not (town or code or _is_area(before[-1])) and (found[2] != ", " or state == "NE"):
        # `NE` may be a part of the street, and after `Apt`, `PA` is a door.
        state = None
    names = "postal_community", "state", "postal_code", "postal_code_extension"
    parts = zip(names, (town, state, code, extension), strict=True)
    return {name: part for name, part in parts if part}


def location(address: str | None, towns: Collection[str]) -> dict[str, Any]:
    """The text is always there as it was entered, for whatever could not be split off."""
    if not address:
        return {}
    first, *rest = (part.strip() for part in address.split(","))
    parts = _street(first) | _locality(rest, towns)
    return parts | {"additional_attributes": {"address_as_entered": address}}
