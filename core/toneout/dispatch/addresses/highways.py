"""Reads the names of a numbered highway, such as `Hwy 9`, `SR 9` and `CA-9`, as one road's."""

from collections.abc import Collection
from typing import NamedTuple

from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.words import Text

#: Besides these, a system is a state's code. It is empty where the name does not say.
STATE, US, INTERSTATE = "state", "US", "I"
#: As `words.read` spells them: `St` is `street`, and `U.S.` is `u south`.
_SYSTEMS = {
    "": "", "sr": STATE, "sh": STATE, "state": STATE, "street": STATE,
    "us": US, "u south": US, "interstate": INTERSTATE, "ih": INTERSTATE,
}  # fmt: skip
_LONGEST_PREFIX = 4


class Prefix(NamedTuple):
    """The words before a highway's number, which is at `end`."""

    #: One word for all of its spellings. A county's roads are numbered apart from highways.
    word: str
    system: str
    end: int


def prefix_at(text: Text, start: int) -> Prefix | None:
    places = range(start + 1, min(text.part_end(start), start + _LONGEST_PREFIX + 1))
    end = next((place for place in places if text.words[place].isdigit()), None)
    if end is None or text.typed[end].endswith(("st", "nd", "rd", "th")):
        return None
    is_road = text.words[end - 1] == "road"
    stop = end - (is_road or text.words[end - 1] in ("highway", "route"))
    owner, typed = " ".join(text.words[start:stop]), " ".join(text.typed[start:stop])
    if owner == "cr" or (owner in ("county", "co") and stop < end):
        return Prefix("countyroad", "", end)
    if owner in _SYSTEMS and (not is_road or owner == "state"):
        # `St Rt 9` is a state route, but `Street 9` is not.
        return Prefix("highway", _SYSTEMS[owner], end) if owner != "street" or stop < end else None
    is_word = typed == "ne" or (typed in ("in", "or") and stop < end)
    code = None if is_word else v.STATES.get(typed.removesuffix(" state"))
    return Prefix("highway", code, end) if code else None


def agree(one: str, other: str) -> bool:
    """Whether one road could be in both systems."""
    given = {one, other} - {""}
    return len(given) < 2 or (STATE in given and not given & {US, INTERSTATE})


def is_one_road(typed: str, listed: str, known: Collection[str], states: Collection[str]) -> bool:
    """Whether the typed system can mean only the listed one. `known` have the same number."""
    if typed == listed:
        return True
    if states and typed.lower() in v.STATES and typed not in states:
        return False
    if typed and listed:
        known = [system for system in known if agree(typed, system)]
    systems = {typed, listed, *known}
    return all(agree(one, other) for one in systems for other in systems)
