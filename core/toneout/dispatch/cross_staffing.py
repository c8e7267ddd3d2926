"""Handles cross-staffed units, which share crew members and so cannot all go at once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from toneout.plan import Limit, Unit
from toneout.plan.loaded import Plan


def shared_crew_limits(plan: Plan, candidates: Sequence[Unit]) -> Iterator[Limit]:
    """A person rides only one unit, so two units that share a person cannot both go."""
    for one, other in pairs_sharing_crew(plan, candidates):
        reason = f"{one.call_sign} and {other.call_sign} share their crew"
        yield Limit(reason, {one.id: 1, other.id: 1}, 1, None)


def pairs_sharing_crew(plan: Plan, candidates: Sequence[Unit]) -> list[tuple[Unit, Unit]]:
    """Return each pair once. Pairs that the plan sends together are left out."""
    by_id = {unit.id: unit for unit in candidates}
    riders: dict[int, list[Unit]] = defaultdict(list)
    for unit in candidates:
        for person in unit.crew:
            riders[person.id].append(unit)
    pairs = {
        frozenset((one.id, other.id))
        for units in riders.values()
        for one, other in combinations(units, 2)
    }
    companions = {frozenset((u.id, u.companion_id)) for u in candidates if u.companion_id in by_id}
    pairs = pairs - companions if plan.staffing.escort else pairs | companions
    return [(by_id[one], by_id[other]) for one, other in sorted(map(sorted, pairs))]


def after_departure(plan: Plan, units: Sequence[Unit], gone: Sequence[Unit]) -> list[Unit]:
    """Return `units` as they would be after the `gone` units have left with their crews."""
    gone_ids = {unit.id for unit in gone}
    staffed_by_gone = {unit.companion_id for unit in gone}
    away = {person.id for unit in gone for person in unit.crew}
    left = []
    for unit in units:
        crossed = unit.companion_id in gone_ids or unit.id in staffed_by_gone
        if unit.id in gone_ids:
            unit = replace(unit, busy="committed")
        elif crossed and not plan.staffing.escort:
            unit = replace(unit, busy=unit.busy or "without its crew")
        elif any(person.id in away for person in unit.crew):
            crew = tuple(person for person in unit.crew if person.id not in away)
            unit = replace(unit, crew=crew, headcount=len(crew) + unit.unnamed)
        left.append(unit)
    return left
