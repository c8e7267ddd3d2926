"""Splits an address into NERIS's parts, where it can be read in only one way."""

import re
from collections.abc import Collection
from typing import Any

from toneout.dispatch.addresses import vocabulary as v
from toneout.plan import name_key

_HOUSE = re.compile(r"([0-9]{1,6}) ([\w .'\u2019-]{1,200})")
_LOCALITY = re.compile(r"(?:([^\d,]+?),? )?([A-Z]{2})(?:,? ([0-9]{5})(?:-([0-9]{4}))?)?")
#: Each shows that the text is more than a house on a street.
_NOT_A_NAME = v.CROSSING | v.LANDMARKS | v.NUMBERED | v.ROUTES | v.FINAL_TYPES | {"block", "of"}


def _spelled(word: str) -> str:
    plain = word.lower().rstrip(".")
    return v.SPELLINGS.get(plain, plain)


def _street(text: str) -> dict[str, Any]:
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


def _locality(text: str, towns: Collection[str]) -> dict[str, Any]:
    if name_key(text) in map(name_key, towns):
        return {"postal_community": text}
    found = _LOCALITY.fullmatch(text)
    if not found or found[2] not in v.STATES.values():
        return {}
    # Alone, `NE` may be a part of the street, and after `Apt`, `PA` is a door.
    if not (found[1] or found[3]) or v.NUMBERED & {*map(_spelled, (found[1] or "").split())}:
        return {}
    names = "postal_community", "state", "postal_code", "postal_code_extension"
    return {name: part for name, part in zip(names, found.groups(), strict=True) if part}


def location(address: str | None, towns: Collection[str]) -> dict[str, Any]:
    """The text is always there as it was entered, for whatever could not be split off."""
    if not address:
        return {}
    first, *rest = (part.strip() for part in address.split(","))
    endings = (_locality(", ".join(rest[start:]), towns) for start in range(len(rest)))
    parts = _street(first) | next(filter(None, endings), {})
    return parts | {"additional_attributes": {"address_as_entered": address}}
