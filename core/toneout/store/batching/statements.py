"""Reads or writes several tables in one round trip.

On PostgreSQL the rows travel as JSON, in one statement. SQLite has no round trips to save, so
there each part is a statement of its own.
"""

from collections.abc import Callable, Mapping, Sequence
from datetime import UTC, datetime
from enum import StrEnum
from functools import cache, lru_cache
from typing import Any, NamedTuple

import orjson
from sqlalchemy import (
    ARRAY,
    ColumnElement,
    Connection,
    DateTime,
    Float,
    Select,
    Table,
    TypeDecorator,
    UniqueConstraint,
    any_,
    bindparam,
    delete,
    func,
    insert,
    select,
    update,
)
from sqlalchemy.dialects import postgresql
from sqlalchemy.sql.visitors import iterate
from sqlalchemy.types import TypeEngine

from toneout.store.columns import State, Words, split_words

#: One row, by the names of its columns.
Values = dict[str, Any]
_Convert = Callable[[Any], Any]
_POSTGRESQL = postgresql.dialect()  # type: ignore[no-untyped-call]


def among(column: Any, name: str, dialect: str) -> ColumnElement[bool]:
    """`column IN` the list that is passed as `name`. An array keeps the statement the same."""
    if dialect == "sqlite":
        return column.in_(bindparam(name, expanding=True))  # type: ignore[no-any-return]
    return column == any_(bindparam(name, type_=ARRAY(column.type)))  # type: ignore[no-any-return]


class Reads:
    """Queries that run together. Build it once: that costs more than running it."""

    def __init__(self, *queries: Select[*tuple[Any, ...]]) -> None:
        self._queries = queries
        parts = [query.correlate(None).subquery() for query in queries]
        self._together = select(
            *(select(func.json_agg(part.table_valued())).scalar_subquery() for part in parts)
        )
        self._decoders = [
            [(column.name, decode) for column in part.c if (decode := _decoder(column.type))]
            for part in parts
        ]
        found = (getattr(each, "table", each) for query in queries for each in iterate(query))
        #: The names of the tables that it reads.
        self.tables = {table.name for table in found if isinstance(table, Table)}

    def run(self, connection: Connection, parameters: Mapping[str, Any]) -> list[list[Values]]:
        """The rows of each query."""
        if connection.dialect.name == "sqlite" or len(self._queries) == 1:
            results = (connection.execute(query, parameters) for query in self._queries)
            return [[row._asdict() for row in result.all()] for result in results]
        lists = [rows or [] for rows in connection.execute(self._together, parameters).one()]
        for rows, decoders in zip(lists, self._decoders, strict=True):
            for name, decode in decoders:
                for row in rows:
                    row[name] = decode(row[name])
        return lists


def _decoder(kind: TypeEngine[Any]) -> _Convert | None:
    if _is_time(kind):
        return lambda text: text and datetime.fromisoformat(text).astimezone(UTC)
    if isinstance(kind, Float):
        return lambda number: number if number is None else float(number)
    if isinstance(kind, Words):
        return split_words
    if isinstance(kind, State):
        return lambda value: kind.process_result_value(value, _POSTGRESQL)
    return None


def _is_time(kind: TypeEngine[Any]) -> bool:
    return isinstance(kind.impl if isinstance(kind, TypeDecorator) else kind, DateTime)


class Verb(StrEnum):
    INSERT = "INSERT"
    UPDATE = "UPDATE"
    DELETE = "DELETE"


class Write(NamedTuple):
    """The same change to rows of one table. Each row has its key, and all have the same columns."""

    verb: Verb
    table: Table
    rows: list[Values]


def write(connection: Connection, writes: Sequence[Write], notify: str | None = None) -> None:
    """In the order given, which puts a row before those that refer to it.

    `notify` is the PostgreSQL channel that hears of the commit.
    """
    if connection.dialect.name == "sqlite":
        for verb, table, rows in writes:
            statement = _for_sqlite(verb, table, tuple(rows[0]))
            named = rows if verb is Verb.INSERT else [_renamed(row) for row in rows]
            connection.execute(statement, named)
        return
    start = 0
    for index, (_, table, _) in enumerate(writes):
        # The parts of a statement run in no set order, and a unique index is checked row by row.
        if is_unique_beyond_key(table) and any(w.table is table for w in writes[start:index]):
            _write_together(connection, writes[start:index], None)
            start = index
    if writes[start:] or notify:
        _write_together(connection, writes[start:], notify)


def _renamed(row: Values) -> Values:
    """SQLAlchemy keeps the columns' own names for itself."""
    return {f"new_{name}": value for name, value in row.items()}


@lru_cache(500)
def _for_sqlite(verb: Verb, table: Table, names: tuple[str, ...]) -> Any:
    if verb is Verb.INSERT:
        return insert(table)
    given = {name: bindparam(f"new_{name}", type_=table.c[name].type) for name in names}
    where = [column == given.pop(column.name) for column in table.primary_key]
    if verb is Verb.DELETE:
        return delete(table).where(*where)
    return update(table).where(*where).values(given)


def _write_together(connection: Connection, writes: Sequence[Write], notify: str | None) -> None:
    parts, parameters = [], []
    for number, (verb, table, rows) in enumerate(writes):
        names, single = tuple(rows[0]), len(rows) == 1
        parts.append(f"part_{number} AS ({_for_postgresql(verb, table, names, single)})")
        encoders = [(name, encode) for name, encode in _encoders(table) if name in names]
        sent = [row | {name: encode(row[name]) for name, encode in encoders} for row in rows]
        parameters.append(orjson.dumps(sent[0] if single else sent).decode())
    last = f"SELECT pg_notify('{notify}', '')" if notify else "SELECT"
    statement = f"WITH {', '.join(parts)} {last}" if parts else last
    connection.exec_driver_sql(statement, tuple(parameters))


@lru_cache(500)
def _for_postgresql(verb: Verb, table: Table, names: tuple[str, ...], single: bool) -> str:
    quote = _POSTGRESQL.identifier_preparer.quote
    name, columns = quote(table.name), [quote(each) for each in names]
    given = f"json_populate_record{'' if single else 'set'}(NULL::{name}, %s::json) AS given"
    if verb is Verb.INSERT:
        return f"INSERT INTO {name} ({', '.join(columns)}) SELECT {', '.join(columns)} FROM {given}"
    keys = [quote(column.name) for column in table.primary_key]
    where = " AND ".join(f"{name}.{key} = given.{key}" for key in keys)
    if verb is Verb.DELETE:
        return f"DELETE FROM {name} USING {given} WHERE {where}"
    changes = ", ".join(f"{each} = given.{each}" for each in columns if each not in keys)
    return f"UPDATE {name} SET {changes} FROM {given} WHERE {where}"


@cache
def _encoders(table: Table) -> list[tuple[str, _Convert]]:
    def encoder(kind: TypeDecorator[Any]) -> _Convert:
        return lambda value: kind.process_bind_param(value, _POSTGRESQL)

    return [
        (column.name, encoder(column.type))
        for column in table.columns
        if isinstance(column.type, TypeDecorator)
        and (isinstance(column.type, Words) or _is_time(column.type))
    ]


@cache
def is_unique_beyond_key(table: Table) -> bool:
    unique = [index for index in table.indexes if index.unique]
    return bool(unique) or any(isinstance(each, UniqueConstraint) for each in table.constraints)
