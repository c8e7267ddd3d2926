"""Finds a box's card, and puts its units in order."""

from collections.abc import Sequence

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.places import box_number
from toneout.plan import Unit, sign_key
from toneout.planning.locations.stations import station_id
from toneout.store.tables import BoxCardRow, MoveUpRow


def find_box_card(ctx: ReadContext, key: str, box: str | None) -> BoxCardRow | None:
    """Whether or not the word "box" was typed with its number."""
    spellings = (box, box_number(box), f"box {box_number(box)}") if box else ()
    cards = (ctx.session.get(BoxCardRow, (key, sign_key(each))) for each in spellings)
    return next(filter(None, cards), None)


def with_move_ups(ctx: ReadContext, card: BoxCardRow, units: Sequence[Unit]) -> tuple[int, ...]:
    """A unit that is moved up leaves its own place on the card, and follows those it covers for."""
    by_id = {unit.id: unit for unit in units}
    moved = [unit for unit in units if unit.covering]
    order = [number for number in card.resource_ids if all(unit.id != number for unit in moved)]
    staying = set(order)
    listed = [by_id[number] for number in card.resource_ids if number in by_id]
    for unit in moved:
        move_up = ctx.row(MoveUpRow, unit.id)
        covered = station_id(move_up.agency_id, move_up.station)
        housed = [each for each in listed if station_id(each.agency.id, each.station) == covered]
        if housed:
            own = next((each for each in housed if set(each.kinds) & set(unit.kinds)), housed[-1])
            ahead = card.resource_ids[: card.resource_ids.index(own.id) + 1]
            place = max((order.index(n) + 1 for n in ahead if n in staying), default=0)
            order.insert(place, unit.id)
    return tuple(order)
