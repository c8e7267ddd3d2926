"""Reads addresses as people type them. The listed buildings and the map share these rules."""

from toneout.dispatch.addresses.compare import (
    house_number,
    is_respelling,
    may_be_same_address,
    reads_the_same,
)
from toneout.dispatch.addresses.hazards import Lookup, look_up, other_town, with_map

__all__ = [
    "Lookup",
    "house_number",
    "is_respelling",
    "look_up",
    "may_be_same_address",
    "other_town",
    "reads_the_same",
    "with_map",
]
