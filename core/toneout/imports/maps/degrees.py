"""Makes sure that a file's coordinates are degrees, in the right order and in one place."""

import re
from collections.abc import Sequence
from math import isfinite

import numpy as np

from toneout.dispatch.ranking import miles_between
from toneout.geography.points import Position
from toneout.imports.maps.features import REPROJECT
from toneout.imports.maps.reading import Reading
from toneout.spreadsheets.limits import unreadable

#: No town is south of this, so such a latitude is a longitude in the Americas.
_SOUTHERNMOST = -60
#: A row this many degrees from the middle of the others is a mistake.
_STRAY_DEGREES = 10
_NEAR_MILES = 150
#: Web Mercator's x, from Maine to the Aleutians. No State Plane zone reaches these.
_MERCATOR_X = (-20_037_509, -5_000_000)
_NUMBER = re.compile(r"([NSEW]?) ?([+-]?\d+(?:[.,]\d*)?(?:E[+-]?\d+)?) ?°? ?([NSEW]?)")
_THOUSANDS = re.compile(r"[+-]?\d{1,3}((,\d{3}){2,}|(,\d{3})+\.\d+)")


def parse_degrees(text: str) -> float | None:
    """Takes `-76.5`, `-76,5` and `76.5° W`."""
    text = text.upper().replace("\u2212", "-").lstrip("'")
    found = _NUMBER.fullmatch(text.replace(",", "") if _THOUSANDS.fullmatch(text) else text)
    if not found or not isfinite(value := float(found[2].replace(",", "."))):
        return None
    return -abs(value) if {"S", "W"} & {found[1], found[3]} else value


def check_positions(
    positions: Sequence[Position], wheres: Sequence[str], reading: Reading
) -> list[bool]:
    """Refuses the file if most are wrong. Otherwise skips the few, and says which are kept."""
    if not positions:
        return []
    points = np.array(positions)
    is_set = (points != 0).all(axis=1)
    typical = points[is_set] if is_set.any() else points
    latitude, longitude = np.quantile(typical, 0.5, axis=0, method="lower").tolist()
    example = f"latitude {latitude:.10g}, longitude {longitude:.10g}"
    if max(abs(latitude), abs(longitude)) > 360:
        is_mercator = _MERCATOR_X[0] < min(latitude, longitude) < _MERCATOR_X[1]
        system = "Web Mercator meters" if is_mercator else "State Plane feet or UTM meters"
        raise unreadable(
            f"The coordinates are not degrees. They look like {system} ({example}). {REPROJECT}"
        )
    if abs(longitude) <= 90 and not _SOUTHERNMOST <= latitude <= 90:
        raise unreadable(_swapped(example))
    if abs(latitude) > 90 or abs(longitude) > 180:
        raise unreadable(f"The coordinates are not degrees ({example}). {REPROJECT}")
    is_near = (abs(points - (latitude, longitude)) <= _STRAY_DEGREES).all(axis=1)
    is_near &= (abs(points) <= (90, 180)).all(axis=1)
    for index in np.flatnonzero(~(is_set & is_near)).tolist():
        reason = "a position far from the others" if is_set[index] else "a coordinate of 0"
        reading.skipped.add(reason, wheres[index])
    reading.middle = latitude, longitude
    return list((is_set & is_near).tolist())


def compare_with_known(middle: Position, known: Sequence[Position], reading: Reading) -> None:
    """`known` are the jurisdiction's stations and units, and the middles of its other layers."""

    def miles(position: Position) -> float:
        return min(miles_between(position, other) for other in known)

    if not known or miles(middle) <= _NEAR_MILES:
        return
    latitude, longitude = middle
    example = f"latitude {latitude:.10g}, longitude {longitude:.10g}"
    if miles((longitude, latitude)) <= _NEAR_MILES:
        raise unreadable(_swapped(example))
    if miles((latitude, -longitude)) <= _NEAR_MILES:
        raise unreadable(
            f"The longitudes have the opposite sign to the jurisdiction's ({example}). "
            "West of Greenwich, a longitude is negative."
        )
    reading.notes.append(
        f"The file's middle ({example}) is {miles(middle):,.0f} miles from the jurisdiction's "
        "stations, units and other layers. Check that it is the right file."
    )


def _swapped(example: str) -> str:
    return (
        f"Latitude and longitude look swapped ({example}). GeoJSON and WKT put longitude first, "
        "and a column named X is the longitude."
    )
