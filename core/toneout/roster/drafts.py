"""Copies of rows, on which a change to the roster is decided without the write lock."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, TypeVar, cast

from sqlalchemy import ColumnElement, func, select
from sqlmodel import SQLModel, col

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.store.batching.statements import Values, Verb, Write, write
from toneout.store.search_keys import search_key
from toneout.store.tables import PersonRow, ResourceRow

Row = TypeVar("Row", bound=SQLModel)
Member = TypeVar("Member", PersonRow, ResourceRow)


class Draft:
    """Has a row's attributes, and passes for one. No session knows of it."""

    __slots__ = ("__dict__", "edited", "stored")
    #: The values as they were read. None if the row is new.
    stored: Mapping[str, Any] | None
    edited: tuple[str, ...]

    def __init__(self, values: Mapping[str, Any], stored: Mapping[str, Any] | None) -> None:
        vars(self).update(values)
        self.matches(stored)

    def __setattr__(self, name: str, value: object) -> None:
        vars(self)[name] = value
        object.__setattr__(self, "edited", (*self.edited, name))

    def matches(self, stored: Mapping[str, Any] | None) -> None:
        object.__setattr__(self, "stored", stored)
        object.__setattr__(self, "edited", ())


def draft(row: SQLModel) -> Draft:
    return cast(Draft, row)


@cache
def _defaults(table: type[SQLModel]) -> dict[str, Any]:
    fields = table.model_fields
    return {name: field.get_default(call_default_factory=True) for name, field in fields.items()}


def new_row(table: type[Row], **values: Any) -> Row:
    if "search_text" in table.model_fields:
        values["search_text"] = search_key(values["key"])
    return cast(Row, Draft(_defaults(table) | values, None))


def load_drafts(ctx: ReadContext, table: type[Row], *where: ColumnElement[bool]) -> list[Row]:
    """In the order of their keys."""
    ctx.session.flush()
    keys = table.__table__.primary_key  # type: ignore[attr-defined]
    result = ctx.session.connection().execute(select(table).where(*where).order_by(*keys))
    names = list(result.keys())
    rows = (dict(zip(names, row, strict=True)) for row in result.all())
    return [cast(Row, Draft(row, row)) for row in rows]


def is_new(row: SQLModel) -> bool:
    return draft(row).stored is None


def was(row: SQLModel, name: str) -> Any:
    """The value that was read. None if the row is new."""
    return (draft(row).stored or {}).get(name)


def edits(row: SQLModel) -> dict[str, Any]:
    return {name: getattr(row, name) for name in draft(row).edited}


def mark_saved(rows: Iterable[SQLModel]) -> None:
    """Call it after the commit, because a write that is rolled back may be run again."""
    for row in rows:
        draft(row).matches(dict(vars(row)))


def stored_rows(uow: UnitOfWork, table: type[Member], rows: Iterable[Member]) -> dict[int, Member]:
    """By id, the session's own rows for those drafts that are not new."""
    ids = [row.id for row in rows if not is_new(row)]
    parts = (ids[start : start + 10_000] for start in range(0, len(ids), 10_000))
    return {row.id: row for part in parts for row in uow.rows(table, col(table.id).in_(part))}


def write_rows(uow: UnitOfWork, table: type[Member], rows: list[Member]) -> None:
    """Saves the edits, and inserts the new rows in one statement and gives each its id."""
    edited = [row for row in rows if draft(row).edited and not is_new(row)]
    stored = stored_rows(uow, table, edited)
    for row in edited:
        stored[row.id].sqlmodel_update(edits(row))
    uow.session.flush()
    if new := {(row.agency_id, row.key): row for row in rows if is_new(row)}:
        values = [{k: v for k, v in vars(row).items() if k != "id"} for row in new.values()]
        ((newest,),) = uow.session.plain_rows(select(func.max(table.id)))
        insert_rows(uow, table, values)
        added = select(col(table.agency_id), col(table.key), col(table.id))
        for row in uow.session.plain_rows(added.where(col(table.id) > (newest or 0))):
            new[row.agency_id, row.key].id = row.id


def insert_rows(uow: UnitOfWork, table: type[SQLModel], rows: list[Values]) -> None:
    write(uow.session.connection(), [Write(Verb.INSERT, table.__table__, rows)])  # type: ignore[attr-defined]
