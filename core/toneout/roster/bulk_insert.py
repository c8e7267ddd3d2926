"""Inserts new rows in one statement. Through the ORM, a large import takes 2.6 times as long."""

from collections.abc import Sequence
from functools import cache
from types import SimpleNamespace
from typing import Any, TypeVar, cast

from sqlalchemy import insert
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.store.tables import PersonRow, ResourceRow

Row = TypeVar("Row", PersonRow, ResourceRow)


@cache
def _defaults(table: type[PersonRow | ResourceRow]) -> dict[str, Any]:
    return {name: field.default for name, field in table.model_fields.items()}


def new_row(table: type[Row], **values: Any) -> Row:
    """A stand-in with a row's attributes. The session does not track it after it is inserted."""
    return cast(Row, SimpleNamespace(**_defaults(table) | values))


def insert_rows(uow: UnitOfWork, table: type[Row], drafts: Sequence[Row]) -> None:
    """Inserts one agency's new rows, and gives each its id."""
    if not drafts:
        return
    rows = [{name: value for name, value in vars(d).items() if name != "id"} for d in drafts]
    statement = insert(table).returning(col(table.key), col(table.id))
    ids = {row.key: row.id for row in uow.session.connection().execute(statement, rows)}
    for each in drafts:
        each.id = ids[each.key]
