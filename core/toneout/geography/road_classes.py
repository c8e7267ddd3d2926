"""Which of OpenStreetMap's ways a fire engine can drive, in which direction and how fast."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

#: Kilometers an hour over a whole trip, stops and turns included. Major roads come first.
SPEEDS = {
    "motorway": 90,
    "trunk": 75,
    "primary": 60,
    "secondary": 50,
    "tertiary": 40,
    "unclassified": 30,
    "residential": 28,
    "service": 15,
    "track": 10,
}
CLASSES = tuple(SPEEDS)

_OTHER_NAMES = {"road": "unclassified", "busway": "residential", "living_street": "service"}
_ONLY_IF_SIGNED = ("pedestrian", "footway", "cycleway", "path")
_ALLOWED = ("yes", "designated", "official", "permissive")
_UNPAVED = ("unpaved", "gravel", "dirt", "earth", "ground", "grass", "sand", "mud")
_SOLID_BARRIERS = ("bollard", "block", "jersey_barrier", "cycle_barrier", "stile", "debris")
_MOVABLE = ("removable", "foldable", "rising", "flexible")
_SHARE_OF_LIMIT = 0.8
_RAMP_SHARE = 0.5
_UNPAVED_SPEED = 25
_PRIVATE_SPEED = 15
_ENGINE_HEIGHT_METERS = 2.9
_LIMIT = re.compile(r"(\d+(?:\.\d+)?) ?(mph|km/h)?")
_METERS = re.compile(r"(\d+(?:\.\d+)?) ?m?")
_FEET = re.compile(r"(\d+(?:\.\d+)?) ?(?:'|ft) ?(?:(\d+) ?(?:\"|in)?)?")


@dataclass(frozen=True, slots=True)
class Driving:
    road_class: str
    speed: float
    #: In the order of the way's nodes, and against it.
    forward: bool = True
    backward: bool = True
    #: A freeway, ramp or tunnel, which the houses beside it cannot be reached from.
    limited_access: bool = False


def driving(tags: Mapping[str, str]) -> Driving | None:
    """None for a way that an engine cannot use."""
    highway = tags.get("highway", "")
    road_class = _OTHER_NAMES.get(highway, highway.removesuffix("_link"))
    is_signed = tags.get("emergency") in _ALLOWED or tags.get("service") == "emergency_access"
    if is_signed and highway in _ONLY_IF_SIGNED:
        road_class = "track"
    access = _access(tags)
    is_for_buses = tags.get("bus") in _ALLOWED or tags.get("psv") in _ALLOWED
    if (
        road_class not in SPEEDS
        or (access == "no" and not (is_signed or is_for_buses))
        or "yes" in (tags.get("area"), tags.get("impassable"))
        or tags.get("smoothness") == "impassable"
        or tags.get("service") == "drive-through"
        or _is_too_low(tags.get("maxheight", ""))
    ):
        return None
    is_circle = tags.get("junction") in ("roundabout", "circular")
    oneway = tags.get("oneway:emergency") or tags.get("oneway")
    # Nothing says which way a reversible lane runs now.
    if oneway == "reversible":
        return None
    against = oneway in ("-1", "reverse")
    along = oneway in ("yes", "true", "1") or (not oneway and (is_circle or highway == "motorway"))
    speed = SPEEDS[road_class] * (_RAMP_SHARE if highway.endswith("_link") else 1)
    if (limit := _LIMIT.fullmatch(tags.get("maxspeed", ""))) and 5 <= float(limit[1]) <= 140:
        speed = float(limit[1]) * (1.609 if limit[2] == "mph" else 1) * _SHARE_OF_LIMIT
    if tags.get("surface") in _UNPAVED:
        speed = min(speed, _UNPAVED_SPEED)
    if access == "private" and not is_signed:
        speed = min(speed, _PRIVATE_SPEED)
    is_limited = road_class == "motorway" or "yes" in (tags.get("tunnel"), tags.get("motorroad"))
    return Driving(road_class, speed, not against, not along, is_limited)


def blocks_the_road(tags: Mapping[str, str]) -> bool:
    """For a node. Crews have keys to gates, but not to concrete."""
    is_open = tags.get("emergency") in _ALLOWED or tags.get("bollard") in _MOVABLE
    return tags.get("barrier") in _SOLID_BARRIERS and not is_open and _access(tags) not in _ALLOWED


def _access(tags: Mapping[str, str]) -> str | None:
    keys = ("motorcar", "motor_vehicle", "vehicle", "access")
    return next((tags[key] for key in keys if key in tags), None)


def _is_too_low(clearance: str) -> bool:
    if feet := _FEET.fullmatch(clearance):
        return float(feet[1]) * 0.3048 + int(feet[2] or 0) * 0.0254 < _ENGINE_HEIGHT_METERS
    meters = _METERS.fullmatch(clearance)
    return meters is not None and float(meters[1]) < _ENGINE_HEIGHT_METERS
