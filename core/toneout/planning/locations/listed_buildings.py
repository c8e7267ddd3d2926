"""Reads a call's address against the map and the plan's listed buildings together."""

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.addresses import Lookup, look_up, with_map
from toneout.geography.gazetteer import Located, locate
from toneout.plan.loaded import Plan
from toneout.planning.locations.load_map import load_map


def read_address(ctx: ReadContext, plan: Plan, address: str) -> tuple[Located, Lookup]:
    """Where the two disagree, the map's place is only suggested."""
    area, gazetteers = plan.jurisdiction, load_map(ctx, plan.key).gazetteers
    mapped = locate(address, gazetteers, area.towns, area.other_towns, area.state)
    listed = look_up(address, plan.hazards, area)
    if mapped.match and mapped.address:
        listed = with_map(address, listed, mapped.address, plan.hazards, area)
        if listed.disputed:
            mapped = Located(suggestions=(mapped.match,))
    return mapped, listed


def listed_at(ctx: ReadContext, plan: Plan, address: str | None) -> Lookup:
    return read_address(ctx, plan, address)[1] if address and plan.hazards else Lookup()
