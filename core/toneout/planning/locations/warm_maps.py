"""Loads maps and searches their roads in the background, so that a dispatch only looks times up."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.geography.county_map import LayerKind
from toneout.geography.points import Position
from toneout.planning.locations.load_map import forget_layers, load_layer
from toneout.store.database import Database
from toneout.store.map_layers import complete_layers
from toneout.store.tables import AgencyRow, MoveUpRow, ResourceRow, StationRow

if TYPE_CHECKING:
    from toneout.geography.roads import Roads
    from toneout.geography.routing import Root

#: For the kept trees of all maps together. A tree takes two bytes for each junction.
TREE_BYTES = 128 << 20
_MOST_TREES = 5000
#: A search holds up the process's other threads, so none starts during a write or after this.
_STEP_SECONDS = 0.02
_REPLAN_SECONDS = 5
#: While writes come closer together than this, steps search only this often.
_BUSY_SECONDS = 1.5


class FixedPosition(NamedTuple):
    jurisdiction: str
    position: Position
    is_station: bool


def fixed_positions(ctx: ReadContext) -> list[FixedPosition]:
    """Of the region's stations, and of the units that have a position of their own."""
    stations = select(AgencyRow.jurisdiction, StationRow.latitude, StationRow.longitude)
    posts = select(MoveUpRow.jurisdiction, MoveUpRow.latitude, MoveUpRow.longitude)
    units = select(ResourceRow.jurisdiction, ResourceRow.latitude, ResourceRow.longitude)
    queries = (
        (stations.join_from(StationRow, AgencyRow), True),
        (posts, True),
        (units.where(col(ResourceRow.latitude).is_not(None), ~col(ResourceRow.retired)), False),
    )
    return sorted(
        FixedPosition(key, (latitude, longitude), is_station)
        for query, is_station in queries
        for key, latitude, longitude in ctx.session.exec(query.distinct())
        if latitude is not None and longitude is not None
    )


class MapWarmer:
    def __init__(
        self, database: Database, read: Callable[[], AbstractContextManager[ReadContext]]
    ) -> None:
        self._database, self._read = database, read
        self._roads: dict[Roads, set[str]] = {}
        self._version, self._planned_at = -1, 0.0
        self._last_version, self._changed_at, self._searched_at = -1, -inf, -inf
        #: The trees to be made, the most useful last.
        self.waiting: list[tuple[Roads, Root]] = []

    def step(self) -> None:
        with self._read() as ctx:
            rows = complete_layers(ctx.session)
            forget_layers(except_for=[row.digest for row in rows])
            roads: dict[Roads, set[str]] = {}
            # A layer that is about to be used is loaded too, so no dispatch waits for it.
            for row in rows:
                layer = load_layer(ctx, row)
                if layer and row.kind == LayerKind.ROADS and row.imported_at:
                    roads.setdefault(layer, set()).add(row.jurisdiction)
            is_due = time.monotonic() > self._planned_at + _REPLAN_SECONDS
            if roads != self._roads or (roads and is_due and ctx.ledger.version != self._version):
                self.waiting = _plan(roads, fixed_positions(ctx))
                self._roads, self._version = roads, ctx.ledger.version
                self._planned_at = time.monotonic()
            if self._last_version != ctx.ledger.version:
                self._last_version, self._changed_at = ctx.ledger.version, time.monotonic()
        if time.monotonic() < min(self._changed_at, self._searched_at) + _BUSY_SECONDS:
            return
        deadline = time.monotonic() + _STEP_SECONDS
        while self.waiting and time.monotonic() < deadline and not self._database.is_writing:
            layer, root = self.waiting.pop()
            layer.router.keep(root)
            self._searched_at = time.monotonic()


def _plan(maps: "dict[Roads, set[str]]", places: list[FixedPosition]) -> "list[tuple[Roads, Root]]":
    """Chooses the trees that fit in memory, drops the others, and returns those not yet made."""
    from toneout.geography.routing import Root

    ranked: list[tuple[int, Roads, Root]] = []
    for roads, keys in maps.items():
        for place, spot in zip(places, roads.snap([p.position for p in places]), strict=True):
            if spot is None:
                continue
            # A dispatch needs the trips from its own stations and units. Coverage needs those to
            # the stations, and aid those from the neighbors'.
            is_own = place.jurisdiction in keys
            ranked.append(
                ((0 if is_own else 3) + (not place.is_station), roads, Root(False, spot.exits))
            )
            if is_own and place.is_station:
                ranked.append((2, roads, Root(True, spot.entries)))
    ranked.sort(key=lambda each: each[0])
    sizes = {roads: roads.router.tree_bytes for roads in maps}
    chosen, room = [], TREE_BYTES
    for roads, root in list(dict.fromkeys(each[1:] for each in ranked))[:_MOST_TREES]:
        if (room := room - sizes[roads]) >= 0:
            chosen.append((roads, root))
    missing = {
        (roads, root)
        for roads in maps
        for root in roads.router.keep_only([root for own, root in chosen if own is roads])
    }
    return [each for each in reversed(chosen) if each in missing]
