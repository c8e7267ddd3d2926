"""Finding an address on a jurisdiction's map, and completing one as it is typed."""

from dataclasses import dataclass
from typing import Annotated

from toneout.context.permissions import member, requires
from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.places import Place
from toneout.geography.gazetteer import Candidate, complete
from toneout.inputs import fields
from toneout.plan import TargetHazard
from toneout.planning.locations.listed_buildings import read_address
from toneout.planning.locations.load_map import load_map
from toneout.planning.locations.locate_call import box_at, district_at

Typed = Annotated[str, fields.text(500)]


@dataclass(frozen=True)
class MapPlace:
    label: str
    latitude: float
    longitude: float
    box: str | None
    district: str | None


@dataclass(frozen=True)
class AddressLookup:
    match: MapPlace | None
    suggestions: list[MapPlace]
    assumed: str | None
    near_misses: list[TargetHazard]


def _with_areas(ctx: ReadContext, key: str, found: Candidate) -> MapPlace:
    place = Place(found.label, found.latitude, found.longitude)
    box, district = box_at(ctx, key, place), district_at(ctx, key, place)
    return MapPlace(found.label, found.latitude, found.longitude, box, district)


@requires(member, of="jurisdiction")
def find_address(ctx: ReadContext, jurisdiction: str, address: Typed) -> AddressLookup:
    """Where a request would place this address, intersection or named place."""
    plan = ctx.plan(jurisdiction)
    found, listed = read_address(ctx, plan, address)
    return AddressLookup(
        _with_areas(ctx, jurisdiction, found.match) if found.match else None,
        [_with_areas(ctx, jurisdiction, each) for each in found.suggestions],
        found.assumed,
        list(listed.disputed or listed.near_misses),
    )


@requires(member, of="jurisdiction")
def complete_address(
    ctx: ReadContext,
    jurisdiction: str,
    typed: Typed,
    first: Annotated[int, fields.between(1, 50)] = 8,
) -> list[MapPlace]:
    """Places on the map that begin as typed. Each one's label is found without doubt."""
    found = complete(typed, load_map(ctx, jurisdiction).gazetteers, first)
    return [_with_areas(ctx, jurisdiction, each) for each in found]
