"""All that a jurisdiction has imported. This module loads neither SciPy nor Shapely."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import TYPE_CHECKING

from toneout.geography.points import Position
from toneout.plan import name_key

if TYPE_CHECKING:
    from toneout.geography.areas import Areas
    from toneout.geography.gazetteer import Gazetteer
    from toneout.geography.roads import Roads


class LayerKind(StrEnum):
    """An extract gives the first two. Any other file gives one."""

    ROADS = "roads"
    EXTRACT_ADDRESSES = "extract_addresses"
    ADDRESS_POINTS = "address_points"
    BOXES = "boxes"
    FIRST_DUE = "first_due"
    DISTRICTS = "districts"


@dataclass(frozen=True)
class Layer:
    kind: LayerKind
    file_name: str
    #: Must be shown with the layer.
    credit: str | None
    #: Such as `{"roads": 1200}`.
    counts: Mapping[str, int]
    imported_at: datetime
    digest: str
    #: Its stored content cannot be read, so the map is without it until it is imported again.
    damaged: bool = False


@dataclass(frozen=True)
class Area:
    """The names are as the file has them."""

    box: str | None = None
    agency: str | None = None
    station: str | None = None


@dataclass(frozen=True)
class CountyMap:
    roads: "Roads | None" = None
    #: The county's own address points come before OpenStreetMap's.
    gazetteers: "tuple[Gazetteer, ...]" = ()
    areas: "Mapping[LayerKind, Areas]" = field(default_factory=dict)
    layers: tuple[Layer, ...] = ()

    def area_at(self, position: Position) -> Area | None:
        """Joins what each layer of areas says. A station is never put with another's agency."""
        first_due, district, box = (
            (self.areas[kind].at(position) if kind in self.areas else None) or Area()
            for kind in (LayerKind.FIRST_DUE, LayerKind.DISTRICTS, LayerKind.BOXES)
        )
        agency = first_due.agency or district.agency or box.agency
        agrees = not box.agency or name_key(box.agency) == name_key(agency or "")
        joined = Area(box.box, agency, first_due.station or (box.station if agrees else None))
        return None if joined == Area() else joined
