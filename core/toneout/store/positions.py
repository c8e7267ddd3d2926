"""Keeps units' reported positions apart from the record, so that a report takes no write lock.

SQLite has one lock for a whole file, so there the table is in a second file beside the database.
"""

import os
import threading
from datetime import datetime
from types import SimpleNamespace
from typing import Any

from sqlalchemy import Engine, bindparam, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import DBAPIError
from sqlalchemy.schema import CreateTable
from sqlmodel import SQLModel

from toneout.logs import logger
from toneout.store.batching.session import BatchSession
from toneout.store.batching.statements import Reads, Values
from toneout.store.database import Database
from toneout.store.tables import PositionRow

_TABLE = SQLModel.metadata.tables["positions"]
_SINCE = Reads(select(_TABLE).where(_TABLE.c.reported_at > bindparam("time")))


class Positions:
    def __init__(self, database: Database) -> None:
        self._database, self._opening = database, threading.Lock()
        self._path = f"{database.path}-positions"

    def _engine(self) -> Engine:
        database = self._database
        if not database.is_sqlite:
            return database.engine
        with self._opening:
            if database.beside is None:
                beside = Database(database.url.set(database=self._path).render_as_string())
                beside.use_write_ahead_log()
                with beside.transaction() as connection:
                    connection.execute(CreateTable(_TABLE, if_not_exists=True))
                database.beside = beside
            return database.beside.engine

    def save(self, report: PositionRow) -> None:
        """A report that arrives late does not replace a newer one."""
        dialect: Any = sqlite if self._database.is_sqlite else postgresql
        values = report.model_dump()
        statement = dialect.insert(_TABLE).values(values)
        is_older = _TABLE.c.reported_at <= report.reported_at
        with self._engine().begin() as connection:
            connection.execute(
                statement.on_conflict_do_update(
                    index_elements=["resource_id"], set_=values, where=is_older
                )
            )

    def since(self, session: BatchSession, time: datetime) -> dict[int, Any]:
        """By unit id. If the second file fails, dispatch goes on without reports."""
        if not self._database.is_sqlite:
            return _by_unit(session.peek(_SINCE, {"time": time}))
        if not os.path.exists(self._path):
            return {}
        try:
            with self._engine().connect() as own:
                return _by_unit(_SINCE.run(own, {"time": time}))
        except DBAPIError:
            logger.exception("Reported positions cannot be read. Delete %s", self._path)
            return {}


def _by_unit(found: list[list[Values]]) -> dict[int, Any]:
    return {row["resource_id"]: SimpleNamespace(**row) for row in found[0]}
