"""A unit's type and times, as NERIS has them."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from toneout.exports.record import first_at
from toneout.store.states import AssignmentStatus
from toneout.store.tables import AssignmentRow

_LADDERS = (
    "LADDER_SMALL",
    "LADDER_TALL",
    "LADDER_QUINT",
    "LADDER_TILLER",
    "QUINT_TALL",
    "PLATFORM",
    "PLATFORM_QUINT",
)
_RESCUES = ("RESCUE_LIGHT", "RESCUE_MEDIUM", "RESCUE_HEAVY", "RESCUE_USAR", "RESCUE_WATER")

#: The types that each kind can be.
_TYPES = {
    "engine": ("ENGINE_STRUCT", "ENGINE_WUI"),
    "brush": ("ENGINE_WUI",),
    "tender": ("TENDER",),
    "ladder": _LADDERS,
    "rescue": _RESCUES,
    "ambulance": ("ALS_AMB", "BLS_AMB"),
    "als": ("EMS_NOTRANS",),
    "command": ("CHIEF_STAFF_COMMAND",),
    "boat": ("BOAT", "BOAT_LARGE"),
    "arff": ("ARFF",),
}


def unit_type(kinds: Sequence[str], nims_type: int | None, equipment: Sequence[str]) -> str | None:
    """Return the NERIS type, or None if it depends on something that the roster does not record."""
    possible = [name for kind in kinds for name in _TYPES.get(kind, ())]
    if stated := next((name for name in possible if name.lower() in equipment), None):
        return stated
    if "ambulance" in kinds and "als" in kinds:
        return "ALS_AMB"
    # Paramedics aboard do not make an engine an EMS unit.
    kind = next((kind for kind in kinds if kind != "als"), "als")
    if kind == "engine":
        return "ENGINE_WUI" if (nims_type or 1) >= 3 else "ENGINE_STRUCT"
    types = _TYPES.get(kind, ())
    return types[0] if len(types) == 1 else None


class UnitTimes(NamedTuple):
    dispatch: datetime | None
    enroute_to_scene: datetime | None
    staging: datetime | None
    on_scene: datetime | None
    canceled_enroute: datetime | None
    unit_clear: datetime | None


def unit_times(row: AssignmentRow) -> UnitTimes:
    left, staged, on_scene = (
        first_at(row.history, AssignmentStatus(status))
        for status in ("EN_ROUTE", "STAGED", "ON_SCENE")
    )
    turned_back = row.ended_at if left and not (staged or on_scene) else None
    return UnitTimes(row.paged_at, left, staged, on_scene, turned_back, row.ended_at)
