"""The statements with which `batch_loader.py` reads a relation for many rows at once."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from sqlalchemy import (
    ARRAY,
    Integer,
    any_,
    bindparam,
    func,
    select,
    tuple_,
)
from sqlmodel import col

from toneout.planning.load_units import IS_COMMITTED
from toneout.planning.missing_people import is_missing
from toneout.store import tables as t
from toneout.store.states import PagePurpose, PageState


class Lookup:
    """A statement that takes a list of keys, built once. Its first column is the key."""

    def __init__(
        self, key: Any, *columns: Any, where: Any = True, order: Sequence[Any] = ()
    ) -> None:
        query = (
            select(col(key).label("batch_key"), *columns).where(where).order_by(*map(col, order))
        )
        self.sqlite = query.where(col(key).in_(bindparam("keys", expanding=True)))
        self.postgresql = query.where(col(key) == any_(bindparam("keys", type_=ARRAY(Integer))))


@cache
def by_id(table: Any) -> Lookup:
    return Lookup(table.id, table)


_A, _P = t.AssignmentRow, t.PersonRow
_D = t.DeliveryRow
_OF_DESTINATION = [col(getattr(t.DestinationRow, c)) for c in ("label", "targets", "paused_until")]
_LAST_TRIED = (
    select(col(_D.destination_id), func.max(_D.page_id))
    .where((col(_D.state) == PageState.DELIVERED) | col(_D.last_error).is_not(None))
    .group_by(col(_D.destination_id))
    .correlate(None)
)
_CURRENT = col(_A.ended_at).is_(None)
_ABOARD = (col(t.RiderRow.person_id) == _P.id) & ~col(t.RiderRow.relieved)
_OUT_ON = (
    select(col(_A.resource_id))
    .join(t.RiderRow)
    .where(col(t.RiderRow.identity_id) == t.IDENTITY, col(t.RiderRow.left_at).is_(None))
    .scalar_subquery()
    .label("out_on")
)
LOOKUPS = {
    "team_of": Lookup(t.TeamRow.request_id, t.TeamRow),
    "members": Lookup(_A.root_id, _A, where=_CURRENT, order=[_A.id]),
    "history": Lookup(_A.root_id, _A, order=[_A.id]),
    "holding": Lookup(_A.resource_id, _A, where=IS_COMMITTED),
    "aboard": Lookup(
        t.RiderRow.assignment_id,
        _P,
        col(t.RiderRow.name).label("name_then"),
        where=_ABOARD,
        order=[t.RiderRow.id],
    ),
    "linked": Lookup(_P.link_id, _P, order=[_P.id]),
    "riders": Lookup(t.RiderRow.assignment_id, t.RiderRow, order=[t.RiderRow.id]),
    "seated": Lookup(
        t.SeatRow.resource_id,
        _P,
        _OUT_ON,
        is_missing().label("missing"),
        where=col(t.SeatRow.person_id) == _P.id,
        order=[t.SeatRow.place],
    ),
    "stations": Lookup(t.StationRow.agency_id, t.StationRow, order=[t.StationRow.key]),
    "rates": Lookup(t.RateRow.agency_id, t.RateRow, order=[t.RateRow.effective_on, t.RateRow.id]),
    "move_ups": Lookup(t.MoveUpRow.resource_id, t.MoveUpRow),
    "approvals": Lookup(t.ApprovalRow.request_id, t.ApprovalRow, order=[t.ApprovalRow.id]),
    "pages_of": Lookup(t.PageRow.request_id, t.PageRow, order=[t.PageRow.id]),
    "deliveries": Lookup(
        t.DeliveryRow.page_id,
        t.DeliveryRow,
        *_OF_DESTINATION,
        where=col(t.DeliveryRow.destination_id) == t.DestinationRow.id,
        order=[t.DeliveryRow.id],
    ),
    "last_deliveries": Lookup(
        _D.destination_id,
        _D,
        *_OF_DESTINATION,
        where=(col(_D.destination_id) == t.DestinationRow.id)
        & tuple_(col(_D.destination_id), col(_D.page_id)).in_(_LAST_TRIED),
        order=[_D.id],
    ),
    "call_outs": Lookup(
        t.PageRow.assignment_id,
        col(t.PageRow.state),
        where=col(t.PageRow.purpose) == PagePurpose.CALL_OUT,
        order=[t.PageRow.id],
    ),
    "missing": Lookup(
        t.MissingRow.assignment_id,
        t.MissingRow,
        where=col(t.MissingRow.accounted_at).is_(None),
        order=[t.MissingRow.id],
    ),
    "pars_of": Lookup(t.ParRow.incident_id, t.ParRow, order=[t.ParRow.id]),
}
