"""Positions, and what an imported file says is at them."""

from dataclasses import dataclass
from typing import NamedTuple

#: Latitude and longitude, in degrees.
Position = tuple[float, float]


class Bounds(NamedTuple):
    south: float
    west: float
    north: float
    east: float


@dataclass(frozen=True, slots=True)
class AddressPoint:
    """A house number on a street, a named place, or both. A part that is not known is empty."""

    latitude: float
    longitude: float
    number: str = ""
    #: With its directions and type, such as `North 6th Street`.
    street: str = ""
    town: str = ""
    postcode: str = ""
    name: str = ""


@dataclass(frozen=True, slots=True)
class Intersection:
    latitude: float
    longitude: float
    streets: tuple[str, str]
