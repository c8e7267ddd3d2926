"""Cursor pagination. A cursor holds a key, so new rows never shift the results."""

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import dataclass
from typing import Annotated, Any

from sqlalchemy import BigInteger, ColumnElement, func, literal, select
from sqlmodel import SQLModel

from toneout.api.schema.batch_loader import Loader
from toneout.errors import invalid
from toneout.inputs.fields import between

DEFAULT_FIRST = 100
MAX_FIRST = 1000
First = Annotated[int | None, between(0, MAX_FIRST)]


def cursor_of(table: type[SQLModel], key: int) -> str:
    return urlsafe_b64encode(f"{table.__tablename__}:{key}".encode()).decode()


def parse_cursor(table: type[SQLModel], cursor: str) -> int:
    try:
        plain = urlsafe_b64decode(cursor).decode()
    except ValueError:
        plain = ""
    match = re.fullmatch(rf"{table.__tablename__}:([0-9]{{1,18}})", plain)
    if match is None or cursor_of(table, int(match[1])) != cursor:
        raise invalid("after", f"is not a cursor of {table.__tablename__}.")
    return int(match[1])


@dataclass(frozen=True)
class Connection:
    """One batch of results. It resolves both the connection and its `pageInfo`."""

    table: type[SQLModel]
    where: tuple[ColumnElement[bool], ...]
    nodes: list[Any]
    has_next_page: bool
    end_cursor: str | None

    def total(self, load: Loader) -> int:
        query = select(func.count()).select_from(self.table).where(*self.where)
        return load.connection.execute(query).scalar_one()


def paginate(
    load: Loader,
    table: type[SQLModel],
    where: list[ColumnElement[bool]],
    first: int | None,
    after: str | None,
    newest_first: bool = False,
) -> Connection:
    size = DEFAULT_FIRST if first is None else first
    (key,) = table.__table__.primary_key  # type: ignore[attr-defined]
    onward = []
    if after is not None:
        last = literal(parse_cursor(table, after), BigInteger)
        onward.append(key < last if newest_first else key > last)
    order = key.desc() if newest_first else key
    rows = load.select(table, *where, *onward, order=order, limit=size + 1)
    nodes = rows[:size]
    end = cursor_of(table, getattr(nodes[-1], key.name)) if nodes else after
    return Connection(table, tuple(where), nodes, len(rows) > size, end)
