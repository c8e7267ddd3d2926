"""Loads a jurisdiction's map. A process reads each layer once, and keeps it by its digest."""

import threading
from collections.abc import Collection
from functools import partial
from typing import Any

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.geography.arrays import unpack
from toneout.geography.county_map import CountyMap, Layer, LayerKind
from toneout.logs import logger
from toneout.store.batching.groups import MAP_LAYERS_IN
from toneout.store.map_layers import complete_layers, is_complete, read_content
from toneout.store.tables import MapLayerRow

_ADDRESSES = LayerKind.ADDRESS_POINTS, LayerKind.EXTRACT_ADDRESSES
_AREAS = LayerKind.BOXES, LayerKind.FIRST_DUE, LayerKind.DISTRICTS

_loaded: dict[str, Any] = {}
#: By import and kind, because the same file imported again has the same digest.
_damaged: set[tuple[str, str]] = set()
_loading = threading.Lock()


def load_map(ctx: ReadContext, key: str) -> CountyMap:
    """Empty if the jurisdiction has imported nothing."""
    # Not in `ctx.worked_out`, which outlasts the transaction.
    memo = ctx.session.info
    if ("map", key) not in memo:
        ctx.preload({MAP_LAYERS_IN: [key, *ctx.loaded_plans]})
        rows = [row for row in ctx.find(MAP_LAYERS_IN, key) if is_complete(row)]
        memo["map", key] = _assemble(ctx, rows)
    county_map: CountyMap = memo["map", key]
    return county_map


def _assemble(ctx: ReadContext, rows: list[MapLayerRow]) -> CountyMap:
    loaded = {row.digest: _loaded.get(row.digest) for row in rows}
    if missing := tuple(r.digest for r in rows if loaded[r.digest] is None and not _is_damaged(r)):
        loaded |= ctx.outside_lock(("map layers", missing), partial(_load_all, digests=missing))
    found: dict[str, Any]
    found = {row.kind: loaded[row.digest] for row in rows if loaded[row.digest] is not None}
    return CountyMap(
        roads=found.get(LayerKind.ROADS),
        gazetteers=tuple(found[kind] for kind in _ADDRESSES if kind in found),
        areas={kind: found[kind] for kind in _AREAS if kind in found},
        layers=tuple(
            Layer(
                LayerKind(row.kind),
                row.facts["file"],
                row.facts["credit"],
                row.facts["counts"],
                row.imported_at,
                row.digest,
                damaged=row.kind not in found,
            )
            for row in rows
            if row.imported_at
        ),
    )


def _load_all(ctx: ReadContext, digests: Collection[str]) -> dict[str, Any]:
    """A layer that has just been replaced is left out. The next try will not ask for it."""
    rows = complete_layers(ctx.session, col(MapLayerRow.digest).in_(digests))
    return {row.digest: load_layer(ctx, row) for row in rows}


def _is_damaged(row: MapLayerRow) -> bool:
    return (row.facts["import"], row.kind) in _damaged


def load_layer(ctx: ReadContext, row: MapLayerRow) -> Any:
    """None if it is damaged, because a dispatch must go on without it."""
    with _loading:
        if row.digest not in _loaded and not _is_damaged(row):
            try:
                _loaded[row.digest] = _open(row.kind, read_content(ctx.session, row))
            except (ValueError, KeyError):
                _damaged.add((row.facts["import"], row.kind))
                message = "The map of %s is without its %s. Import %s again"
                logger.exception(message, row.jurisdiction, row.kind, row.facts["file"])
        return _loaded.get(row.digest)


def has_loaded_a_layer() -> bool:
    return bool(_loaded)


def forget_layers(*, except_for: Collection[str] = ()) -> None:
    """Frees the layers that have other digests than these."""
    with _loading:
        for digest in _loaded.keys() - set(except_for):
            del _loaded[digest]


def _open(kind: str, content: bytes) -> object:
    # Imported here, so that a process without a map does not pay for SciPy or Shapely.
    if kind == LayerKind.ROADS:
        from toneout.geography.roads import Roads

        return Roads(unpack(content))
    if kind in _ADDRESSES:
        from toneout.geography.gazetteer import Gazetteer

        return Gazetteer.from_arrays(unpack(content))
    from toneout.geography.areas import Areas

    return Areas(unpack(content))
