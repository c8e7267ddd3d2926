"""Matches the names on a card to units. A name is a call sign, an agency or a station."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from toneout.plan import Slot, Unit, Vocabulary, name_key, sign_key, station_key
from toneout.plan.kinds.words import kinds_for

_WORD_AND_NUMBER = re.compile(r"([a-z]+)([0-9][0-9a-z-]*)")
#: Such as `Engine 12`, as opposed to a call sign such as `WT12`.
_SPELLED_OUT = 4


def place_in_order(unit: Unit, slot: Slot) -> int | None:
    """0 for the unit that is first due in the slot. None if the slot does not name it."""
    return next((n for n, name in enumerate(slot.due) if answers_to(unit, name, slot)), None)


def lateness(unit: Unit, slots: Sequence[Slot], fits: Sequence[int]) -> tuple[int, ...]:
    """For the solver. One unit from off the card costs more than any choice among those on it."""
    off_card = sum(len(slot.due) * slot.count for slot in slots)
    if not off_card:
        return ()
    places = (place_in_order(unit, slots[index]) if slots[index].due else 0 for index in fits)
    return tuple(off_card if place is None else place for place in places)


def names_unit(slot: Slot, unit: Unit) -> bool:
    """By its call sign, its agency or its own station, and not by a station that it covers."""
    due = any(answers_to(unit, name, slot, at_home=True) for name in slot.due)
    return due or unit.is_called(*slot.call_signs)


def lateness_with_cover(
    unit: Unit, slots: Sequence[Slot], fits: Sequence[int], stays: bool, recalled: bool = False
) -> tuple[int, ...]:
    """A unit that stays goes after all others. If it is named, only after those as early due.

    A recalled unit goes last of all.
    """
    usual = lateness(unit, slots, fits) or (0,) * len(fits)
    if not stays:
        return tuple(2 * late for late in usual)
    off_card = sum(len(slot.due) * slot.count for slot in slots)
    last = 2 * (off_card + 1) * (1 + sum(slot.count for slot in slots))
    if recalled:
        return (last + 1,) * len(fits)
    as_named = lateness(replace(unit, covering=None), slots, fits) or usual
    return tuple(
        2 * late + 1 if names_unit(slots[index], unit) else last
        for index, late in zip(fits, as_named, strict=True)
    )


def unknown_names(slot: Slot, units: Iterable[Unit]) -> list[str]:
    """The slot's names to which no unit of its kinds answers, whether free or not."""
    alike = _of_its_kinds(slot, units)
    return [
        name
        for name in slot.due
        if not any(answers_to(unit, name, slot, at_home=True) for unit in alike)
    ]


def doubtful_names(slot: Slot, units: Iterable[Unit]) -> list[str]:
    """A sentence for each of the slot's names to which units of several agencies answer."""
    alike, found = _of_its_kinds(slot, units), []
    for name in slot.due:
        agencies = {u.agency.name for u in alike if answers_to(u, name, slot, at_home=True)}
        if len(agencies) > 1:
            found.append(f"{name} could be of {' or of '.join(sorted(agencies))}.")
    return found


def _of_its_kinds(slot: Slot, units: Iterable[Unit]) -> list[Unit]:
    return [unit for unit in units if not slot.kinds or set(slot.kinds) & set(unit.kinds)]


def answers_to(unit: Unit, name: str, slot: Slot, *, at_home: bool = False) -> bool:
    """A unit that is moved up answers for the station that it covers, and not for its own."""
    station = unit.station if at_home else unit.covering or unit.station
    return _answers_to(unit.call_sign, unit.agency.name, station, name, slot.kinds)


@lru_cache(maxsize=131072)
def _answers_to(
    call_sign: str, agency: str, station: str | None, name: str, kinds: tuple[str, ...]
) -> bool:
    key = sign_key(name)
    if key in (sign_key(call_sign), sign_key(agency), sign_key(f"{agency} {call_sign}")):
        return True
    # A bare number is a call sign. `Station 12` says that it is a station.
    as_station = station_key(name)
    housed = station_key(station) if station and not key.isdigit() else None
    if housed and as_station in (housed, station_key(f"{agency} {housed}")):
        return True
    if as_station != key:
        return False
    own, words = name_key(agency), name_key(name)
    rest = words.removeprefix(f"{own} ")
    if rest != words and _means(rest, kinds):
        return True
    return _is_spelled_out(sign_key(rest), sign_key(call_sign), kinds)


def _means(word: str, kinds: tuple[str, ...]) -> bool:
    return not set(kinds_for(word, Vocabulary()) or ()).isdisjoint(kinds)


def _is_spelled_out(name: str, call_sign: str, kinds: tuple[str, ...]) -> bool:
    """`Engine 12` is `E12`, where an engine is wanted.

    This sends a unit, so it is stricter than the roster's check for lookalikes, which only asks.
    """
    said, own = _WORD_AND_NUMBER.fullmatch(name), _WORD_AND_NUMBER.fullmatch(call_sign)
    if not (said and own and kinds) or len(said[1]) < _SPELLED_OUT:
        return False
    return said[2] == own[2] and said[1].startswith(own[1]) and _means(said[1], kinds)


def why_not_due(unit: Unit, slots: Sequence[Slot]) -> str:
    if any(place_in_order(unit, slot) is not None for slot in slots):
        return "others on the run card go before it"
    return "the run card names others"


def why_due(unit: Unit, slot: Slot) -> str:
    if (place := place_in_order(unit, slot)) is None:
        return f"next in line, with nobody left of {', '.join(slot.due)}"
    if place == 0:
        return f"first due on the run card, which names {slot.due[0]}"
    return f"next due on the run card, after {', '.join(slot.due[:place])}"
