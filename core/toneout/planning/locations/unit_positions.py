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
from toneout.store.batching.groups import MOVE_UPS_IN
from toneout.store.states import PagePurpose, PageState
from toneout.store.tables import MoveUpRow, PageRow, ResourceRow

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
        rows = ctx.find(MOVE_UPS_IN, key)
        self.move_ups = {row.resource_id: row for row in rows}

    def cover_of(self, unit_id: int) -> MoveUpRow | None:
        """A unit whose page has failed is still at home, until someone passes the page on."""
        return None if unit_id in self.not_reached else self.move_ups.get(unit_id)

    @cached_property
    def not_reached(self) -> set[int]:
        if not self.move_ups:
            return set()
        by_request = {
            row.assignment_id: number for number, row in self.move_ups.items() if row.assignment_id
        }
        theirs = col(PageRow.resource_id).in_(self.move_ups) | (
            col(PageRow.assignment_id).in_(by_request)
            & (col(PageRow.purpose) == PagePurpose.CALL_OUT)
        )
        failed = col(PageRow.handled_at).is_(None), col(PageRow.state) == PageState.FAILED
        pages = self._ctx.rows(PageRow, *failed, theirs)
        return {page.resource_id or by_request[page.assignment_id or 0] for page in pages}

    @cached_property
    def _reported(self) -> dict[int, UnitPosition]:
        ctx, source = self._ctx, PositionSource.REPORTED
        return {
            unit_id: UnitPosition((row.latitude, row.longitude), source, row.reported_at)
            for unit_id, row in ctx.positions.since(ctx.session, ctx.now - FRESH).items()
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
        if (move_up := self.cover_of(unit.id)) is None:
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
