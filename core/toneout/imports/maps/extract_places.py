"""The house numbers and named places of an OpenStreetMap extract."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, hypot, radians

import numpy as np

from toneout.geography.gazetteer_index import house_numbers
from toneout.geography.points import AddressPoint, Position
from toneout.geography.road_builder import Node
from toneout.imports.maps.reading import ODD_NUMBER

#: A name with one of these keys is a place that a caller might give.
PLACE_KEYS = (
    *("amenity", "shop", "tourism", "leisure", "office", "building", "healthcare", "craft"),
    *("aeroway", "historic", "man_made", "landuse", "military", "addr:housenumber"),
)
_STEPS = {"odd": 2, "even": 2, "all": 1}
_MOST_INTERPOLATED = 500


def is_place(tags: Mapping[str, str]) -> bool:
    is_named = "name" in tags and any(key in tags for key in PLACE_KEYS)
    return is_named or "addr:housenumber" in tags


class Places:
    def __init__(self) -> None:
        self._points: list[AddressPoint] = []
        self._numbered_nodes: dict[int, AddressPoint] = {}
        self._interpolated: list[AddressPoint] = []

    def add(self, tags: Mapping[str, str], position: Position, node: int | None) -> str | None:
        """Returns why it is of no use, if so."""
        point = _point(tags, position)
        if node is not None and point.number.isdecimal():
            self._numbered_nodes[node] = point
        numbers = [each.strip() for each in re.split("[;,]", point.number)] if point.street else []
        numbers = [each for each in numbers if house_numbers(each)] or ([""] if point.name else [])
        for index, number in enumerate(numbers):
            self._points.append(replace(point, number=number, name="" if index else point.name))
        if numbers:
            return None
        return ODD_NUMBER if point.street else "a house number but no street"

    def interpolate(self, tags: Mapping[str, str], nodes: Sequence[Node]) -> None:
        """Spreads the numbers between each two numbered nodes along the way."""
        if not (step := _STEPS.get(tags["addr:interpolation"])):
            return
        numbered = [index for index, node in enumerate(nodes) if node[0] in self._numbered_nodes]
        for start, end in pairwise(numbered):
            first, last = (self._numbered_nodes[nodes[index][0]] for index in (start, end))
            street = first.street or tags.get("addr:street", "")
            span = int(last.number) - int(first.number)
            is_sound = span % step == 0 and 0 < abs(span) <= step * _MOST_INTERPOLATED
            if street and last.street in ("", street) and is_sound:
                between = _spread(nodes[start : end + 1], abs(span) // step)
                for count, (latitude, longitude) in enumerate(between):
                    number = str(int(first.number) + count * step * (1 if span > 0 else -1))
                    self._interpolated.append(
                        AddressPoint(
                            latitude, longitude, number, street, first.town, first.postcode
                        )
                    )

    def all(self) -> list[AddressPoint]:
        """A number that is mapped comes instead of an interpolated one close by."""

        def key(point: AddressPoint) -> tuple[str, str]:
            return point.number, point.street

        mapped: dict[tuple[str, str], list[AddressPoint]] = {key(p): [] for p in self._interpolated}
        for point in self._points:
            mapped.get(key(point), []).append(point)
        return self._points + [
            point
            for point in self._interpolated
            if all(_degrees_apart(point, other) > 0.01 for other in mapped[key(point)])
        ]


def _degrees_apart(one: AddressPoint, other: AddressPoint) -> float:
    return hypot(one.latitude - other.latitude, one.longitude - other.longitude)


def _point(tags: Mapping[str, str], position: Position) -> AddressPoint:
    street = tags.get("addr:street") or tags.get("addr:place", "")
    return AddressPoint(
        *position,
        tags.get("addr:housenumber", ""),
        street,
        tags.get("addr:city", ""),
        tags.get("addr:postcode", ""),
        tags.get("name", ""),
    )


def _spread(nodes: Sequence[Node], parts: int) -> Iterator[Position]:
    """Evenly spaced positions, with both ends."""
    _, latitudes, longitudes = np.array(nodes, float).T
    steps = np.hypot(np.diff(latitudes), np.diff(longitudes) * cos(radians(latitudes[0])))
    along = np.concatenate([[0], np.cumsum(steps)])
    wanted = np.linspace(0, along[-1], parts + 1)
    north, east = (np.interp(wanted, along, each).tolist() for each in (latitudes, longitudes))
    return zip(north, east, strict=True)
