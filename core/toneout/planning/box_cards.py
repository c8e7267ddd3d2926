"""Finds a box's card, whether or not the word "box" was typed with its number."""

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.places import box_number
from toneout.plan import sign_key
from toneout.store.tables import BoxCardRow


def find_box_card(ctx: ReadContext, key: str, box: str | None) -> BoxCardRow | None:
    spellings = (box, box_number(box), f"box {box_number(box)}") if box else ()
    cards = (ctx.session.get(BoxCardRow, (key, sign_key(each))) for each in spellings)
    return next(filter(None, cards), None)
