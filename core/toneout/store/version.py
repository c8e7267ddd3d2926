"""Detects that the database has changed, whichever process changed it."""

import threading
from collections.abc import Callable, Mapping, Set
from contextlib import closing
from dataclasses import dataclass

import orjson
import psycopg
from sqlalchemy import Connection, text

from toneout.store.database import CHANNEL, Database, is_outage
from toneout.store.tables.record import EVERY_JURISDICTION

_POLL_SECONDS = 0.2
_VERSIONS = "SELECT version, access_version, CAST(versions AS TEXT) FROM ledger"


@dataclass(frozen=True)
class Versions:
    """The ledger's versions: of any commit, of the last to change a token, and by jurisdiction."""

    latest: int
    access: int
    by_jurisdiction: Mapping[str, int]

    def of(self, keys: Set[str]) -> int:
        """The last that could have changed anything read about these jurisdictions."""
        if EVERY_JURISDICTION in keys:
            return self.latest
        return max(self.by_jurisdiction.get(key, 0) for key in (EVERY_JURISDICTION, *keys))


class VersionProbe:
    """Reads the ledger's versions with one statement on its own connection. Not thread-safe."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._connection: Connection | None = None

    def read(self) -> Versions:
        was_open = self._connection is not None
        try:
            self._connection = self._connection or self._database.autocommit_connection()
            latest, access, each = self._connection.exec_driver_sql(_VERSIONS).all()[0]
            return Versions(latest, access, orjson.loads(each))
        except Exception as error:
            self.close()
            # The connection may be from before a restart of the database.
            if was_open and is_outage(error):
                return self.read()
            raise

    def close(self) -> None:
        if self._connection is not None:
            connection, self._connection = self._connection, None
            connection.close()


def watch(
    database: Database,
    changed: Callable[[], None],
    stop: threading.Event,
    alive: Callable[[], None],
) -> None:
    """Call `changed` soon after any commit, until `stop`. Read the event log for what changed."""
    if database.is_sqlite:
        seen = None
        with closing(VersionProbe(database)) as probe:
            while not stop.wait(_POLL_SECONDS):
                if seen != (seen := probe.read()):
                    changed()
                alive()
        return
    with database.autocommit_connection() as connection:
        connection.execute(text(f"LISTEN {CHANNEL}"))
        driver = connection.connection.driver_connection
        assert isinstance(driver, psycopg.Connection)
        try:
            changed()
            while not stop.is_set():
                if list(driver.notifies(timeout=_POLL_SECONDS, stop_after=1)):
                    changed()
                alive()
        finally:
            # A listening connection must not go back into the pool.
            connection.invalidate()
