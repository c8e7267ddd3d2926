"""Reads a call's address against the map and the plan's listed buildings together."""

import re

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.addresses import Lookup, look_up, with_map
from toneout.geography.gazetteer import Located, locate
from toneout.plan.loaded import Plan
from toneout.planning.locations.load_map import load_map

#: Where a house number and its street may begin. With two on the map, either may be the call's.
_HOUSE = re.compile(r"(?:^|(?<=[,;] )|(?<= at ))\d+ +\d*[^\W\d]", re.IGNORECASE)
_CALLERS_PLACE = re.compile(
    r"\b(caller(?: is)? at|(?:seen|visible|calling) from) +\d", re.IGNORECASE
)


def read_address(ctx: ReadContext, plan: Plan, address: str) -> tuple[Located, Lookup]:
    """Where the two disagree, the map's place is only suggested."""
    area, gazetteers = plan.jurisdiction, load_map(ctx, plan.key).gazetteers

    def on_map(text: str) -> Located:
        return locate(text, gazetteers, area.towns, area.other_towns, area.state)

    mapped = on_map(address)
    if mapped.match:
        others = (
            on_map(address[each.start() :]).match for each in list(_HOUSE.finditer(address))[1:3]
        )
        places = tuple(dict.fromkeys([mapped.match, *filter(None, others)]))
        if len(places) > 1 or _CALLERS_PLACE.search(address):
            mapped = Located(suggestions=places)
    elif chosen := [each for each in mapped.suggestions if each.label == address]:
        # The dispatcher has picked an estimate, which is only ever offered.
        mapped = Located(chosen[0])
    listed = look_up(address, plan.hazards, area)
    if mapped.match and mapped.address:
        listed = with_map(address, listed, mapped.address, plan.hazards, area)
        if listed.disputed:
            mapped = Located(suggestions=(mapped.match,))
    return mapped, listed


def listed_at(ctx: ReadContext, plan: Plan, address: str | None) -> Lookup:
    return read_address(ctx, plan, address)[1] if address and plan.hazards else Lookup()
