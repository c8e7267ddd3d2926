"""Column types that behave the same on SQLite and PostgreSQL."""

from collections.abc import Sequence
from enum import StrEnum
from functools import lru_cache
from typing import Any

from sqlalchemy import JSON, ColumnElement, Dialect, Index, Text, TypeDecorator, text, type_coerce
from sqlmodel import Field


class Words(TypeDecorator[tuple[str, ...]]):
    """A short list of words, each between line feeds, so that LIKE can find one."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Sequence[str] | None, dialect: Dialect) -> str:
        return "".join(f"\n{word}" for word in value or ()) + "\n"

    def process_result_value(self, value: str | None, dialect: Dialect) -> tuple[str, ...]:
        return split_words(value)


@lru_cache(2000)
def split_words(value: str | None) -> tuple[str, ...]:
    """A roster has the same few lists hundreds of times."""
    return tuple((value or "").split("\n")[1:-1])


def has_word(column: Any, word: str) -> ColumnElement[bool]:
    return type_coerce(column, Text).contains(f"\n{word}\n", autoescape=True)


class State(TypeDecorator[StrEnum]):
    impl = Text
    cache_ok = True

    def __init__(self, states: type[StrEnum]) -> None:
        super().__init__()
        self.states = states

    def process_bind_param(self, value: StrEnum | None, dialect: Dialect) -> str | None:
        return None if value is None else str(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> StrEnum | None:
        return None if value is None else self.states(value)


def row_id() -> Any:
    return Field(default=None, primary_key=True)


def words() -> Any:
    return Field(default=(), sa_type=Words)


def optional_words() -> Any:
    """For a column that older rows lack. Null reads as no words."""
    return Field(default=(), sa_type=Words, nullable=True)


def one_of(states: type[StrEnum]) -> Any:
    return Field(sa_type=State(states))


def document(empty: type[list[Any]] | type[dict[str, Any]]) -> Any:
    """A JSON column. Assign a new value to change it, because a change in place is not saved."""
    return Field(default_factory=empty, sa_type=JSON)


def fk(table: str, *, index: bool = True) -> Any:
    return Field(foreign_key=f"{table}.id", index=index)


def optional_fk(table: str, *, index: bool = False) -> Any:
    return Field(default=None, foreign_key=f"{table}.id", index=index)


def partial_index(name: str, *columns: str, where: str, unique: bool = False) -> Index:
    condition = text(where)
    return Index(name, *columns, unique=unique, sqlite_where=condition, postgresql_where=condition)
