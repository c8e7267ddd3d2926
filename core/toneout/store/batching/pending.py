"""The changes that a session has yet to save."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Connection, Table, UniqueConstraint, inspect
from sqlmodel import SQLModel

from toneout.store.batching.statements import Values, Verb, Write
from toneout.store.tables import TimerRow


class Change(NamedTuple):
    table: type[SQLModel]
    values: Values
    #: The columns that changed. None if the row was made or deleted.
    columns: tuple[str, ...] | None


def table_of(row: Any) -> Table:
    table: Table = row.__table__
    return table


def key_of(row: SQLModel) -> tuple[Any, ...]:
    return tuple(getattr(row, name) for name in _key_names(table_of(row)))


def values_of(row: SQLModel) -> Values:
    values, names = vars(row), _column_names(table_of(row))
    # A column that a rollback has expired is read again.
    return {name: values[name] if name in values else getattr(row, name) for name in names}


def changed_columns(row: SQLModel) -> tuple[str, ...]:
    state: Any = inspect(row)
    touched = [name for name in state.committed_state if state.attrs[name].history.added]
    return tuple(sorted(touched))


@dataclass(frozen=True)
class Pending:
    new: list[SQLModel]
    #: Each with the columns that have changed.
    updated: list[tuple[SQLModel, tuple[str, ...]]]
    deleted: list[SQLModel]

    def tables(self) -> set[type[SQLModel]]:
        return set(map(type, (*self.new, *(row for row, _ in self.updated), *self.deleted)))

    def only(self, tables: Collection[type[SQLModel]]) -> "Pending":
        """Without deletions, which the ORM makes last."""
        new = [row for row in self.new if type(row) in tables]
        return Pending(new, [pair for pair in self.updated if type(pair[0]) in tables], [])

    def can_go_together(self, tables: Collection[type[SQLModel]]) -> bool:
        """Of any other table it takes only changes whose order cannot matter."""
        if any(type(row) is not TimerRow for row in self.deleted):
            return False
        return all(type(row) in tables for row in self.new) and all(
            type(row) in tables or _unique_columns(table_of(row)).isdisjoint(names)
            for row, names in self.updated
        )

    def changes(self) -> list[Change]:
        whole = [(row, None) for row in (*self.new, *self.deleted)]
        return [Change(type(row), values_of(row), names) for row, names in (*whole, *self.updated)]

    def writes(self, connection: Connection) -> list[Write]:
        """Parents come before children, and a place is given up before it is taken."""
        found: dict[tuple[Table, Verb, tuple[str, ...]], list[Values]] = defaultdict(list)

        def add(row: SQLModel, verb: Verb, names: tuple[str, ...]) -> None:
            found[table_of(row), verb, names].append({name: getattr(row, name) for name in names})

        for row in self.deleted:
            add(row, Verb.DELETE, _key_names(table_of(row)))
        for row, _ in sorted(self.updated, key=lambda pair: _gives_up_first(*pair)):
            _announce(row, "before_update", connection)
            add(row, Verb.UPDATE, (*_key_names(table_of(row)), *changed_columns(row)))
        for row in self.new:
            _announce(row, "before_insert", connection)
            add(row, Verb.INSERT, _column_names(table_of(row)))
        writes = [Write(verb, table, rows) for (table, verb, _), rows in found.items()]
        return sorted(writes, key=lambda each: _ranks()[each.table])


def _gives_up_first(row: SQLModel, names: tuple[str, ...]) -> bool:
    return not any(name in ("ended_at", "left_at") and getattr(row, name) for name in names)


def _announce(row: SQLModel, event: str, connection: Connection) -> None:
    """Calls a table's own listeners, such as those that fill in search keys."""
    state: Any = inspect(row)
    getattr(state.mapper.dispatch, event)(state.mapper, connection, state)


@cache
def _ranks() -> dict[Table, int]:
    return {table: rank for rank, table in enumerate(SQLModel.metadata.sorted_tables)}


@cache
def _key_names(table: Table) -> tuple[str, ...]:
    return tuple(column.name for column in table.primary_key)


@cache
def _column_names(table: Table) -> tuple[str, ...]:
    return tuple(column.name for column in table.columns if column.computed is None)


@cache
def _unique_columns(table: Table) -> frozenset[str]:
    """A partial index may depend on any column."""
    if any(index.unique for index in table.indexes):
        return frozenset(_column_names(table))
    unique = [each for each in table.constraints if isinstance(each, UniqueConstraint)]
    return frozenset(column.name for each in (table.primary_key, *unique) for column in each)
