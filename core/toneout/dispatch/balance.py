"""Compares a card with the units that an incident already has."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from toneout.dispatch.eligibility import apparatus_rejection, is_wanted
from toneout.dispatch.fill import Candidate, Opening, fill
from toneout.dispatch.program import Program
from toneout.plan import Pick, Slot


def meets(slot: Slot, other: Slot) -> bool:
    """Whether every unit that fills `slot` could fill `other`, as an engine does a fire company."""
    for name in ("kinds", "nims_types", "call_signs", "agencies", "qualifications"):
        allowed, own = getattr(other, name), getattr(slot, name)
        if allowed and not (own and set(own) <= set(allowed)):
            return False
    return (
        set(slot.equipment) >= set(other.equipment)
        and (slot.min_tank_gallons or 0) >= (other.min_tank_gallons or 0)
        and (other.optional or not slot.optional)
    )


def combine(card: Sequence[Slot], added: Sequence[Slot]) -> tuple[Slot, ...]:
    """Both sets of slots, with the counts of equal slots added up."""
    counts: Counter[Slot] = Counter()
    for slot in (*card, *added):
        counts[replace(slot, count=1)] += slot.count
    return tuple(replace(slot, count=count) for slot, count in counts.items())


def top_up(card: Sequence[Slot], target: Sequence[Slot]) -> tuple[Slot, ...]:
    """`target`, and whatever of `card` it has no place for, such as a brush unit or a boat."""
    places = [replace(slot, count=1) for slot in card for _ in range(slot.count)]
    candidates = [
        Candidate(number, tuple(i for i, slot in enumerate(target) if meets(slot, place)))
        for number, place in enumerate(places)
    ]
    absorbed = fill([Opening(slot.count) for slot in target], candidates)
    return combine(target, [place for number, place in enumerate(places) if number not in absorbed])


def count_toward(card: Sequence[Slot], present: Sequence[Pick]) -> dict[int, list[int]]:
    """By unit id, the slots of the card that each unit counts for.

    As many places as possible are taken. Among equal ways, units take the places that fewest kinds
    can fill, which leaves the widest choice for the rest. Earlier units count before later ones.
    """
    program = Program()
    takes: dict[tuple[int, int], int] = {}
    for pick in present:
        fits = [i for i, slot in enumerate(card) if _counts_for(pick, slot)]
        takes |= {(pick.unit.id, index): program.variable() for index in fits}
        program.at_most({takes[pick.unit.id, i]: 1 for i in fits if not card[i].shared}, 1)
    if not takes:
        return {}
    for index, slot in enumerate(card):
        program.at_most({column: 1 for (_, i), column in takes.items() if i == index}, slot.count)
    order = {pick.unit.id: number for number, pick in enumerate(present)}
    program.minimize({column: -(not card[i].optional) for (_, i), column in takes.items()})
    program.minimize(dict.fromkeys(takes.values(), -1))
    program.minimize({column: len(card[i].kinds) for (_, i), column in takes.items()})
    program.minimize({column: order[unit_id] for (unit_id, _), column in takes.items()})
    counted: dict[int, list[int]] = {}
    for (unit_id, index), column in takes.items():
        if program.values[column]:
            counted.setdefault(unit_id, []).append(index)
    return counted


def _counts_for(pick: Pick, slot: Slot) -> bool:
    """`pick.slots` are tasks that the unit must keep, such as its place on a team."""
    tasks = (task for task in pick.slots if task.kinds and slot.kinds and not task.shared)
    free_for_it = slot.shared or all(set(task.kinds) & set(slot.kinds) for task in tasks)
    return free_for_it and is_wanted(pick.unit, slot) and not apparatus_rejection(pick.unit, slot)


def balance(card: Sequence[Slot], counted: Mapping[int, list[int]]) -> tuple[Slot, ...]:
    """The places of the card that no unit counts for."""
    taken = Counter(index for indexes in counted.values() for index in indexes)
    left = (replace(slot, count=slot.count - taken[index]) for index, slot in enumerate(card))
    return tuple(slot for slot in left if slot.count)
