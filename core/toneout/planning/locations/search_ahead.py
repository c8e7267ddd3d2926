"""Searches the roads for a new call before its write begins."""

from collections.abc import Callable
from contextlib import AbstractContextManager

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.places import Place
from toneout.inputs.requests import RequestInput
from toneout.planning.locations.load_map import has_loaded_a_layer, load_map
from toneout.planning.locations.locate_call import locate_call
from toneout.planning.locations.travel_times import road_seconds
from toneout.planning.locations.unit_positions import FRESH
from toneout.store.tables import ResourceRow


def search_from_reported_positions(
    read: Callable[[], AbstractContextManager[ReadContext]], input: RequestInput
) -> None:
    """The times from stations are known already, but those from units on the move are not."""
    key, location = input.need.jurisdiction, input.need.location
    if not (location and has_loaded_a_layer()):
        return
    with read() as ctx:
        reports = ctx.positions.since(ctx.session, ctx.now - FRESH)
        if not reports or (county_map := load_map(ctx, key)).roads is None:
            return
        if position := locate_call(ctx, ctx.plan(key), Place.of(location))[0].position:
            own = ctx.session.exec(
                select(ResourceRow.id).where(col(ResourceRow.jurisdiction) == key)
            )
            origins = [(at.latitude, at.longitude) for at in map(reports.get, own) if at]
            road_seconds(ctx, county_map, origins, position)
