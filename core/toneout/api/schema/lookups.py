"""The statements with which `batch_loader.py` reads a relation for many rows at once."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from sqlalchemy import (
    Connection,
    Select,
    bindparam,
    func,
    select,
    tuple_,
)
from sqlmodel import col

from toneout.api.schema.records import Shape
from toneout.planning.load_units import IS_COMMITTED
from toneout.planning.missing_people import is_missing
from toneout.store import tables as t
from toneout.store.states import PagePurpose, PageState


@cache
def _shape(key: Any, *columns: Any) -> Shape:
    """Some lookups are built anew for each token's scope."""
    return Shape(col(key).label("batch_key"), *columns)


class Lookup:
    """A statement that takes a list of keys, built once. Its first column is the key."""

    def __init__(
        self,
        key: Any,
        *columns: Any,
        where: Any = True,
        order: Sequence[Any] = (),
        along: Any = None,
    ) -> None:
        """`along` is a table that `where` joins, and that nearly every query goes on to read."""
        self.shape = _shape(key, *columns)
        selected = self.shape.selected
        self.along = along and (along, Shape(along, start=len(selected)))
        selected = [*selected, *(self.along[1].selected if along else ())]
        query = select(*selected).where(where).order_by(*map(col, order))
        self._sqlite = query.where(col(key).in_(bindparam("keys", expanding=True)))
        self._postgresql = query.where(col(key) == func.any(bindparam("keys")))

    def rows(self, connection: Connection, keys: Sequence[int]) -> Sequence[Any]:
        if connection.dialect.name == "sqlite":
            return connection.execute(self._sqlite, {"keys": keys}).all()
        # The driver writes a list out item by item, in Python.
        return connection.execute(
            self._postgresql, {"keys": f"{{{','.join(map(str, keys))}}}"}
        ).all()


@cache
def by_id(table: Any) -> Lookup:
    if table is t.RequestRow:
        of_request = col(t.IncidentRow.id) == table.incident_id
        return Lookup(table.id, table, where=of_request, along=t.IncidentRow)
    return Lookup(table.id, table)


@cache
def whole_rows(table: Any) -> tuple[Select[Any], Shape]:
    return select(*(shape := Shape(table)).selected), shape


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
_ITS_UNIT = col(t.ResourceRow.id) == _A.resource_id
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
    "members": Lookup(
        _A.root_id, _A, where=_CURRENT & _ITS_UNIT, order=[_A.id], along=t.ResourceRow
    ),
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
