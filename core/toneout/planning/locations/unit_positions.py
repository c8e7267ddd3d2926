"""Where each unit is taken to be."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cached_property

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.geography.points import Position
from toneout.planning.locations.stations import (
    StationId,
    listed_positions,
    load_stations,
    station_id,
)
from toneout.store.tables import MoveUpRow, ResourceRow

#: A report that is older than this says nothing of where a unit is now.
FRESH = timedelta(minutes=5)


class PositionSource(StrEnum):
    """The first that a unit has is used."""

    REPORTED = "REPORTED"
    COVER = "COVER"
    ROSTER = "ROSTER"
    STATION = "STATION"


@dataclass(frozen=True)
class UnitPosition:
    position: Position
    source: PositionSource
    reported_at: datetime | None = None


class UnitPositions:
    """For one jurisdiction. It reads only what the units that it is asked about need."""

    def __init__(self, ctx: ReadContext, key: str) -> None:
        self._ctx, self._key = ctx, key
        rows = ctx.rows(MoveUpRow, col(MoveUpRow.jurisdiction) == key)
        self.move_ups = {row.resource_id: row for row in rows}

    @cached_property
    def _reported(self) -> dict[int, UnitPosition]:
        ctx, source = self._ctx, PositionSource.REPORTED
        return {
            unit_id: UnitPosition((row.latitude, row.longitude), source, row.reported_at)
            for unit_id, row in ctx.positions.since(
                ctx.session.connection(), ctx.now - FRESH
            ).items()
        }

    @cached_property
    def _listed(self) -> dict[StationId, Position]:
        return listed_positions(self._ctx, self._key)

    @cached_property
    def _of_stations(self) -> dict[StationId, Position | None]:
        return {at: each.position for at, each in load_stations(self._ctx, self._key).items()}

    def of(self, unit: ResourceRow) -> UnitPosition | None:
        return self._reported.get(unit.id) or self.base_of(unit)

    def base_of(self, unit: ResourceRow) -> UnitPosition | None:
        """Where it waits between calls."""
        if (move_up := self.move_ups.get(unit.id)) is None:
            return self.home_of(unit)
        position = self._of_stations.get(station_id(move_up.agency_id, move_up.station))
        if move_up.latitude is not None and move_up.longitude is not None:
            position = move_up.latitude, move_up.longitude
        # Its own station's position would be wrong, so it has none if the other has none.
        return position and UnitPosition(position, PositionSource.COVER)

    def home_of(self, unit: ResourceRow) -> UnitPosition | None:
        if unit.latitude is not None and unit.longitude is not None:
            return UnitPosition((unit.latitude, unit.longitude), PositionSource.ROSTER)
        position = self._listed.get(station_id(unit.agency_id, unit.station))
        return position and UnitPosition(position, PositionSource.STATION)
