"""Declares a paginated list: its arguments, and the orders that it can be read in."""

from collections.abc import Callable
from enum import StrEnum
from typing import Any, get_type_hints

from sqlmodel import SQLModel

from toneout.api.schema.arguments import resolver
from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import Info
from toneout.api.schema.declarations import enum
from toneout.api.schema.filters import Conditions
from toneout.api.schema.nodes.event_objects import expect_events
from toneout.api.schema.pagination import Connection, First, Order, Window, paginate
from toneout.errors import invalid
from toneout.store import tables as t

_AS_TEXT = "as text, so `E10` comes before `E2`"
#: By table, the name, column and wording of its other order. Each has an index.
_SORTS: dict[type[SQLModel], tuple[str, str, str]] = {
    t.ResourceRow: ("CALL_SIGN", "key", f"call sign, {_AS_TEXT}"),
    t.PersonRow: ("NAME", "key", "name as it was entered, whatever its case"),
    t.TeamRow: ("CALL_SIGN", "call_sign", f"call sign, {_AS_TEXT}"),
    t.RequestRow: ("REQUESTED_AT", "requested_at", "`requestedAt`"),
    t.IncidentRow: ("OPENED_AT", "opened_at", "`openedAt`"),
    t.PageRow: ("CREATED_AT", "created_at", "`createdAt`"),
    t.EventRow: ("AT", "at", "`at`. Its cursors cannot resume a subscription"),
}


def _orders(table: type[SQLModel]) -> tuple[Any, dict[str, Order]]:
    """The enum for `orderBy`, and what each of its values means."""
    choices = {
        "OLDEST_FIRST": (Order(table), "In the order in which they were saved."),
        "NEWEST_FIRST": (Order(table, descending=True), "The last one saved comes first."),
    }
    if table in _SORTS:
        sort, column, words = _SORTS[table]
        choices[f"{sort}_ASC"] = Order(table, column), f"By {words}."
        choices[f"{sort}_DESC"] = Order(table, column, True), f"The reverse of {sort}_ASC."
    name = f"{table.__name__.removesuffix('Row')}Order"
    values: Any = StrEnum(name, {key: key for key in choices})  # type: ignore[misc]
    meanings = {key: meaning for key, (_, meaning) in choices.items()}
    enum(values, name, f"How {table.__tablename__} are sorted.", **meanings)
    return values, {key: order for key, (order, _) in choices.items()}


def paginated_list(
    table: type[SQLModel],
    conditions: Callable[[Loader, Any], Conditions],
    returns: type,
    description: str,
    *,
    takes_newest_first: bool = True,
) -> Any:
    """Its filter is of the type that `conditions` takes."""
    model = get_type_hints(conditions)["given"]
    order_enum, orders = _orders(table)

    def listing(
        self: object,
        info: Info,
        filter: Any = None,
        first: First = None,
        after: str | None = None,
        last: First = None,
        before: str | None = None,
        order_by: Any = None,
        newest_first: bool = False,
    ) -> Connection:
        if newest_first and order_by not in (None, "NEWEST_FIRST"):
            raise invalid("newestFirst", "contradicts orderBy. Give only one of them.")
        order = orders[order_by or ("NEWEST_FIRST" if newest_first else "OLDEST_FIRST")]
        load, window = info.context.loader, Window(first, after, last, before)
        connection = paginate(load, order, conditions(load, filter or model()), window)
        if table is t.EventRow:
            expect_events(load, connection.nodes)
        return connection

    listing.__doc__ = description
    listing.__annotations__ |= {"filter": model | None, "order_by": order_enum | None}
    return resolver(returns, without=() if takes_newest_first else ("newest_first",))(listing)
