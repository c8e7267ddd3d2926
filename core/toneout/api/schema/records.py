"""Rows whose columns are decoded only when they are read.

A query reads a few of a row's columns. Decoding all the lists, states, times and JSON would take
longer than the rest of the query.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from operator import itemgetter
from typing import Any

import orjson
from sqlalchemy import JSON, ColumnElement, Dialect, Text, TypeDecorator, cast, select, type_coerce
from sqlalchemy.types import NullType


class _Decoded:
    """Like `cached_property`, which takes a lock that all threads share."""

    def __init__(self, name: str, index: int, decode: Callable[[Any], Any]) -> None:
        self._name, self._index, self._decode = name, index, decode

    def __get__(self, record: Any, _: object = None) -> Any:
        value = record.__dict__[self._name] = self._decode(record[self._index])
        return value


def _from_json(text: str | None) -> Any:
    return None if text is None else orjson.loads(text)


def _undecoded(column: ColumnElement[Any]) -> ColumnElement[Any]:
    if isinstance(column.type, JSON):
        return cast(column, Text).label(None)
    if isinstance(column.type, TypeDecorator):
        return type_coerce(column, NullType()).label(None)
    return column


class Shape:
    """The columns to select for some tables or expressions, and how to make records of them."""

    def __init__(self, *selected: Any, start: int = 0) -> None:
        """`start` is how many columns come before these in a row."""
        self._columns = list(select(*selected).selected_columns)
        self.selected = [_undecoded(column) for column in self._columns]
        self._start = start
        self._makers: dict[str, Callable[[Sequence[Any]], Any]] = {}

    def records(self, dialect: Dialect, rows: Iterable[Sequence[Any]]) -> list[Any]:
        if dialect.name not in self._makers:
            self._makers[dialect.name] = self._make_class(dialect)
        return list(map(self._makers[dialect.name], rows))

    def _make_class(self, dialect: Dialect) -> Callable[[Sequence[Any]], Any]:
        attributes: dict[str, Any] = {}
        for index, column in enumerate(self._columns, self._start):
            decode: Callable[[Any], Any] | None = None
            if isinstance(column.type, JSON):
                decode = _from_json
            elif isinstance(column.type, TypeDecorator):
                decode = column.type.dialect_impl(dialect).result_processor(dialect, None)
            name = str(column.key)
            attributes[name] = (
                _Decoded(name, index, decode) if decode else property(itemgetter(index))
            )
        return partial(tuple.__new__, type("Record", (tuple,), attributes))
