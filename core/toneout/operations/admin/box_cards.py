"""Setting the order in which units are due in a box."""

from collections.abc import Sequence

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.plan import sign_key
from toneout.planning.load_units import require_on_roster
from toneout.store.tables import BoxCardRow, ResourceRow
from toneout.text import join_names


def set_box_card(uow: UnitOfWork, key: str, box: str, resource_ids: Sequence[str]) -> str:
    """An empty list removes the card."""
    uow.plan(key)
    uow.actor.must_dispatch(key)
    box = checks.text(box, "box")
    if not sign_key(box):
        raise invalid("box", "must hold a letter or a digit.")
    units: dict[int, str] = {}
    for index, given in enumerate(checks.short(resource_ids, "resourceIds", 1000)):
        field = f"resourceIds.{index}"
        row = uow.get_by_public_id(ResourceRow, given, field)
        if row.jurisdiction != key:
            raise refuse(Code.INVALID, f"{given} is not a resource of {key}.", field)
        require_on_roster(row, field)
        if row.id in units:
            raise refuse(Code.INVALID, f"{row.call_sign} is on the card twice.", field)
        units[row.id] = row.call_sign
    card = BoxCardRow(jurisdiction=key, key=sign_key(box), box=box, resource_ids=list(units))
    card = uow.session.merge(card)
    if not units:
        uow.session.flush()
        uow.session.delete(card)
    uow.log("box_card.set", f"Box {box}: {join_names(units.values()) or 'no card'}.", key)
    return key
