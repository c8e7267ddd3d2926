"""A jurisdiction's map: its layers, its roads and the places on it."""

from datetime import datetime
from itertools import chain
from typing import Any

from toneout.api.schema.declarations import Derived, described, graphql_type
from toneout.api.schema.types.catalog import TargetHazard
from toneout.geography import county_map, road_classes


@graphql_type
class MapPlace:
    """An address, an intersection or a named place."""

    label: str = described("As the map has it. Send it as an address to choose this place.")
    latitude: float = described("Degrees north.")
    longitude: float = described("Degrees east.")
    box: str | None = described("The box that the map puts it in.")
    district: str | None = described("The agency in whose district the map puts it.")


@graphql_type
class AddressLookup:
    """What the map makes of an address as it was typed."""

    match: MapPlace | None = described("Null unless there is no doubt.")
    suggestions: list[MapPlace] = described("What it may mean. None of them is ever taken.")
    assumed: str | None = described("What was left out and has been filled in, in words.")
    near_misses: list[TargetHazard] = described(
        "The plan's listed buildings that it resembles, and would not be taken for."
    )


@graphql_type
class Bounds:
    """An area of the map."""

    south: float = described("Its least latitude.")
    west: float = described("Its least longitude.")
    north: float = described("Its greatest latitude.")
    east: float = described("Its greatest longitude.")


@graphql_type
class LayerCount:
    """How many things of one sort a layer holds."""

    name: str = Derived[tuple[str, int]]()("Such as `roads`.", lambda pair, _: pair[0])
    count: int = Derived[tuple[str, int]]()("How many.", lambda pair, _: pair[1])


@graphql_type
class MapLayer:
    """One part of a map. The next import of its kind replaces it."""

    kind: str = described(f"One of {', '.join(county_map.LayerKind)}.")
    file_name: str = described("The file that it came from.")
    credit: str | None = described("Must be shown wherever its data is.")
    counts: list[LayerCount] = Derived[county_map.Layer]()(
        "What it holds.", lambda layer, _: list(layer.counts.items())
    )
    imported_at: datetime = described("When it came into use.")
    damaged: bool = described("It cannot be read, and is not used until it is imported again.")


@graphql_type
class CountyMap:
    """A jurisdiction's map."""

    layers: list[MapLayer] = described("Empty if nothing has been imported.")
    road_bounds: Bounds | None = Derived[county_map.CountyMap]()(
        "The area that its roads span. Null with no roads.",
        lambda row, _: row.roads and row.roads.bounds,
    )
    has_addresses: bool = Derived[county_map.CountyMap]()(
        "It can place an address.", lambda row, _: bool(row.gazetteers)
    )


@graphql_type
class RoadLine:
    """An unbroken stretch of one road."""

    road_class: str = described(f"One of {', '.join(road_classes.CLASSES)}.")
    name: str = described("Empty if it has none.")
    path: list[float] = Derived[Any]()(
        "The latitude and longitude of each point, in turn.",
        lambda line, _: list(chain.from_iterable(line.points)),
    )
