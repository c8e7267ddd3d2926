"""Setting the order in which units are due in a box."""

from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.places import box_number
from toneout.errors import Code, refuse
from toneout.inputs.fields import Ids, Sign
from toneout.plan import sign_key
from toneout.planning.load_units import require_on_roster
from toneout.planning.locations.box_cards import find_box_card
from toneout.store.tables import BoxCardRow, ResourceRow
from toneout.text import join_names


@requires(dispatcher, of="jurisdiction")
def set_box_card(uow: UnitOfWork, jurisdiction: str, box: Sign, resource_ids: Ids) -> str:
    """Sets the order in which units are due in a box. An empty list removes the card."""
    units: dict[int, str] = {}
    for index, given in enumerate(resource_ids):
        field = f"resourceIds.{index}"
        row = uow.get_by_public_id(ResourceRow, given, field)
        if row.jurisdiction != jurisdiction:
            raise refuse(Code.INVALID, f"{given} is not a resource of {jurisdiction}.", field)
        require_on_roster(row, field)
        if row.id in units:
            raise refuse(Code.INVALID, f"{row.call_sign} is on the card twice.", field)
        units[row.id] = row.call_sign
    key = old.key if (old := find_box_card(uow, jurisdiction, box)) else sign_key(box)
    card = BoxCardRow(jurisdiction=jurisdiction, key=key, box=box, resource_ids=list(units))
    card = uow.session.merge(card)
    if not units:
        uow.session.flush()
        uow.session.delete(card)
    uow.log(
        "box_card.set",
        f"Box {box_number(box)}: {join_names(units.values()) or 'no card'}.",
        jurisdiction,
    )
    return jurisdiction
