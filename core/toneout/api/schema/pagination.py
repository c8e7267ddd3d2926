"""Cursor pagination. A cursor holds the values that its row is sorted by, and not a count of rows,
so rows that come or go never shift the results."""

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any, NamedTuple

from sqlalchemy import BigInteger, ColumnElement, func, literal, select, tuple_
from sqlmodel import SQLModel

from toneout.api.schema.batch_loader import Loader
from toneout.errors import invalid
from toneout.inputs.fields import between

DEFAULT_FIRST = 100
MAX_FIRST = 1000
First = Annotated[int | None, between(0, MAX_FIRST)]


def _encode(plain: str) -> str:
    return urlsafe_b64encode(plain.encode()).decode()


def cursor_of(table: type[SQLModel], key: int) -> str:
    return _encode(f"{table.__tablename__}:{key}")


def parse_cursor(table: type[SQLModel], cursor: str) -> int:
    key: int = Order(table).parse(cursor, "after")[0]
    return key


@dataclass(frozen=True)
class Order:
    """By one column that is never null, if there is one, and then by the table's key."""

    table: Any
    column: str | None = None
    descending: bool = False

    @property
    def _columns(self) -> list[Any]:
        table = self.table.__table__
        return [*([table.c[self.column]] if self.column else ()), *table.primary_key]

    def cursor(self, row: Any) -> str:
        *value, key = (getattr(row, column.name) for column in self._columns)
        return self._cursor(key, *value)

    def _cursor(self, key: int, value: object = None) -> str:
        if self.column is None:
            return cursor_of(self.table, key)
        return _encode(f"{self.table.__tablename__}:{key}:{self.column}:{value}")

    def parse(self, cursor: str, field: str) -> list[Any]:
        """The value of each column that it sorts by."""
        name = self.table.__tablename__
        try:
            plain = urlsafe_b64decode(cursor).decode()
            match = re.fullmatch(rf"{name}:([0-9]{{1,18}})(?::(\w+):([^\0]*))?", plain)
            if match and match[2] != self.column:
                raise invalid(field, "is from a list in another order. Start again without it.")
            if match and self._cursor(key := int(match[1]), match[3]) == cursor:
                return [self._value(match[3]), key] if self.column else [key]
        except ValueError:
            pass
        raise invalid(field, f"is not a cursor of {name}.")

    def _value(self, text: str) -> object:
        if self.table.model_fields[self.column].annotation is not datetime:
            return text
        time = datetime.fromisoformat(text)
        if time.utcoffset() is None or not 1900 <= time.year < 9000:
            raise ValueError(text)
        return time

    def beyond(self, cursor: str | None, field: str) -> list[ColumnElement[bool]]:
        """The rows `after` or `before` the cursor, as the field's name says."""
        if cursor is None:
            return []
        *value, key = self.parse(cursor, field)
        place: Any = literal(key, BigInteger)
        row = self._columns[0]
        if value:
            row, place = tuple_(*self._columns), tuple_(literal(value[0], row.type), place)
        return [row > place if (field == "after") != self.descending else row < place]

    def clauses(self, backward: bool) -> list[Any]:
        return [each.desc() if backward != self.descending else each for each in self._columns]


class Edge(NamedTuple):
    cursor: str
    node: Any


@dataclass(frozen=True)
class Window:
    """Which rows of a list a client asks for."""

    first: int | None
    after: str | None
    last: int | None
    before: str | None

    @property
    def backward(self) -> bool:
        """With no count, `before` alone means the rows just before it."""
        if self.first is None and self.last is None:
            return self.before is not None and self.after is None
        return self.first is None


@dataclass(frozen=True)
class Connection:
    """One batch of results. It resolves both the connection and its `pageInfo`."""

    order: Order
    where: tuple[ColumnElement[bool], ...]
    window: Window
    nodes: list[Any]
    #: Whether a count left rows out at either end. None where no count applied.
    cut_start: bool | None
    cut_end: bool | None

    @property
    def edges(self) -> list[Edge]:
        return [Edge(self.order.cursor(row), row) for row in self.nodes]

    @property
    def start_cursor(self) -> str | None:
        return self.order.cursor(self.nodes[0]) if self.nodes else self.window.before

    @property
    def end_cursor(self) -> str | None:
        return self.order.cursor(self.nodes[-1]) if self.nodes else self.window.after

    def has_next_page(self, load: Loader) -> bool:
        if self.cut_end is not None:
            return self.cut_end
        return self._has_rows_outside(load, self.window.before, "before")

    def has_previous_page(self, load: Loader) -> bool:
        if self.cut_start is not None:
            return self.cut_start
        return self._has_rows_outside(load, self.window.after, "after")

    def _has_rows_outside(self, load: Loader, cursor: str | None, field: str) -> bool:
        if cursor is None:
            return False
        (inside,) = self.order.beyond(cursor, field)
        query = select(1).select_from(self.order.table).where(*self.where, ~inside).limit(1)
        return load.connection.execute(query).first() is not None

    def total(self, load: Loader) -> int:
        query = select(func.count()).select_from(self.order.table).where(*self.where)
        return load.connection.execute(query).scalar_one()


def paginate(
    load: Loader, order: Order, where: list[ColumnElement[bool]], window: Window
) -> Connection:
    """As Relay's specification says: the cursors apply, then `first`, and then `last`."""
    asked = window.last if window.backward else window.first
    size = DEFAULT_FIRST if asked is None else asked
    inside = [*order.beyond(window.after, "after"), *order.beyond(window.before, "before")]
    clauses = order.clauses(window.backward)
    rows = load.select(order.table, *where, *inside, order=clauses, limit=size + 1)
    nodes, has_more = rows[:size], len(rows) > size
    if window.backward:
        return Connection(order, tuple(where), window, nodes[::-1], has_more, None)
    cut_start = None
    if window.last is not None:
        cut_start, nodes = len(nodes) > window.last, nodes[max(0, len(nodes) - window.last) :]
    return Connection(order, tuple(where), window, nodes, cut_start, has_more)
