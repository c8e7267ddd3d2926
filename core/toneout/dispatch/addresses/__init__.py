"""Reads addresses as people type them. The listed buildings and the map share these rules."""

from toneout.dispatch.addresses.compare import house_number, is_respelling, may_be_same_address
from toneout.dispatch.addresses.hazards import look_up, other_town

__all__ = ["house_number", "is_respelling", "look_up", "may_be_same_address", "other_town"]
