"""Driving times. A search runs outside the write lock, and a lookup needs no search."""

from collections.abc import Sequence

from toneout.context.unit_of_work import ReadContext
from toneout.geography.county_map import CountyMap
from toneout.geography.points import Position


def road_seconds(
    ctx: ReadContext, county_map: CountyMap, origins: Sequence[Position], to: Position
) -> list[int | None]:
    """None where there are no roads, an end is off the map, or there is no route."""
    return [row[0] for row in road_seconds_between(ctx, county_map, origins, [to])]


def road_seconds_between(
    ctx: ReadContext,
    county_map: CountyMap,
    origins: Sequence[Position],
    destinations: Sequence[Position],
) -> list[list[int | None]]:
    """A row for each origin."""
    if county_map.roads is None:
        return [[None] * len(destinations) for _ in origins]
    # Imported here, because it loads SciPy.
    from toneout.geography.trips import Trips

    trips = Trips(county_map.roads, origins, destinations)
    if not trips.unknown:
        return trips.seconds({})
    # The router remembers the search too, so the next try needs none even if a unit has moved.
    key = "road seconds", county_map.roads, tuple(origins), tuple(destinations)
    return ctx.outside_lock(key, lambda _: trips.seconds(trips.search()))
