"""Turns floors (the number of units that must stay home) into limits for the solver."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from toneout.dispatch.cross_staffing import after_departure, pairs_sharing_crew
from toneout.dispatch.eligibility import crew_rejection, needs_escort
from toneout.plan import Limit, Reach, Situation, Slot, Source, Unit
from toneout.plan.loaded import Plan


def home_floors(plan: Plan, situation: Situation) -> Iterator[Limit]:
    reach = situation.need.reach
    free = [unit for unit in situation.units if unit.busy is None]
    by_agency: dict[int, list[Unit]] = defaultdict(list)
    for unit in free:
        by_agency[unit.agency.id].append(unit)
    # A linked person's two units belong to different agencies, so the pairs span them all.
    pairs = cache(lambda: pairs_sharing_crew(plan, free))
    for floor in plan.staffing.floors:
        if reach < floor.reach:
            continue
        for units in by_agency.values() if floor.per_agency else [free]:
            owner = units[0].agency.name if floor.per_agency else plan.jurisdiction.name
            yield _floor(plan, owner, units, floor.kinds, floor.units, floor.source, pairs())
    if reach > Reach.IN_DISTRICT:
        for units in by_agency.values():
            agency = units[0].agency
            for kind, keep in agency.keep_home.items():
                yield _floor(plan, agency.name, units, (kind,) if kind else (), keep, None, pairs())


def _floor(
    plan: Plan,
    owner: str,
    free: Sequence[Unit],
    kinds: tuple[str, ...],
    keep: int,
    source: Source | None,
    pairs: Sequence[tuple[Unit, Unit]],
) -> Limit:
    """Build a floor's limit. A unit's weight is how many units cannot respond once it leaves."""
    what = " or ".join(kinds) or "apparatus"
    slot, by_id = Slot(what, kinds), {unit.id: unit for unit in free}

    def can_respond(unit: Unit) -> bool:
        wanted = any(k in kinds for k in unit.kinds) if kinds else unit.kinds != ("overhead",)
        return wanted and not unit.busy and not crew_rejection(plan, unit, slot)

    weights: dict[int, int] = defaultdict(int)
    counted = {}
    for unit in filter(can_respond, free):
        if not needs_escort(plan, unit, slot):
            weights[unit.id] += 1
            counted[unit.id] = unit
        elif unit.companion_id in by_id:
            # This unit cannot respond without its company, so it adds to the company's weight.
            weights[unit.companion_id] += 1
    room = sum(weights.values()) - keep
    for pair in pairs:
        for leaves, stays in (pair, pair[::-1]):
            if stays.id in counted and not can_respond(*after_departure(plan, [stays], [leaves])):
                weights[leaves.id] += 1
    return Limit(f"{owner} keeps {keep} {what} at home", dict(weights), room, source)
