"""Opens SQLite or PostgreSQL, and provides transactions, snapshots and a health check."""

import os
import selectors
import shutil
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import orjson
import psycopg
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import (
    ArgumentError,
    DBAPIError,
    InterfaceError,
    InvalidatePoolError,
    OperationalError,
)
from sqlalchemy.exc import TimeoutError as PoolTimeout

#: PostgreSQL announces each commit on this channel.
CHANNEL = "toneout"

_LOCK_WAIT_SECONDS = 60
#: A connection that has been idle for longer is pinged before it is used.
_TRUSTED_SECONDS = 1
#: This is twice SQLite's cache, so a trial write of this size reaches the disk.
_PROBE_BYTES = 4 << 20
_DISK_FULL, _READ_ONLY = "The database's disk is full.", "The database is read-only."


class DatabaseProblem(Exception):
    """The database cannot be used as it is. The message says why."""


def parse_url(given: str) -> URL:
    """Takes a SQLite or PostgreSQL URL, or the path of a SQLite file."""
    try:
        url = make_url(given if "://" in given else f"sqlite:///{given}")
    except (ArgumentError, ValueError) as error:
        raise DatabaseProblem("The database URL cannot be read.") from error
    backend = url.drivername.partition("+")[0]
    if backend in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if backend != "sqlite":
        raise DatabaseProblem(f"Toneout runs on sqlite and postgresql, not on {backend}.")
    if url.database in (None, "", ":memory:"):
        raise DatabaseProblem("Give SQLite a file: a database in memory would lose every dispatch.")
    return url.set(drivername="sqlite")


class Database:
    def __init__(self, url: str, *, create: bool = True) -> None:
        self.url = parse_url(url)
        self.is_sqlite = self.url.drivername == "sqlite"
        #: The file, if this is a SQLite database.
        self.path = Path(self.url.database or "")
        if self.is_sqlite and not os.path.exists(self.path):
            if not create:
                raise DatabaseProblem(f"There is no file {self.path}.")
            _create_privately(self.path)
        self.engine = _sqlite(self.url) if self.is_sqlite else _postgresql(self.url)
        # Writers in one process queue on this lock instead of polling for the database's lock.
        self._write_lock = threading.Lock()
        #: A full disk still answers reads, so only a write can show it.
        self.write_failed = False
        #: A second SQLite file that is closed with this one. See `store.positions`.
        self.beside: Database | None = None

    def __str__(self) -> str:
        return self.url.set(query={}).render_as_string(hide_password=True)

    @contextmanager
    def snapshot(self) -> Iterator[Connection]:
        """Open a read transaction in which every statement sees the same committed state."""
        with self.engine.connect() as connection:
            if not self.is_sqlite:
                connection.execution_options(isolation_level="REPEATABLE READ")
            connection.begin()
            yield connection
            # A rollback would make psycopg forget its prepared statements.
            connection.commit()

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        """Open a write transaction. It commits unless the block raises."""
        try:
            with self._write_lock, self.engine.connect() as connection:
                connection.execution_options(toneout_begin="BEGIN IMMEDIATE")
                with connection.begin():
                    yield connection
        except Exception as error:
            self.write_failed = self.write_failed or is_outage(error)
            raise

    @property
    def is_writing(self) -> bool:
        """Whether a thread of this process has a write transaction, or is waiting for one."""
        return self._write_lock.locked()

    def autocommit_connection(self) -> Connection:
        """A connection outside any transaction, so that each statement sees the latest commit."""
        connection = self.engine.connect().execution_options(toneout_begin=None)
        if not self.is_sqlite:
            connection.execution_options(isolation_level="AUTOCOMMIT")
        return connection

    def use_write_ahead_log(self) -> None:
        """Switch the SQLite file to WAL mode, in which readers and the writer never block."""
        # SQLite does not wait for this lock by itself, and servers may open a new file together.
        for attempts_left in reversed(range(20 * _LOCK_WAIT_SECONDS)):
            try:
                with self.autocommit_connection() as connection:
                    connection.exec_driver_sql("PRAGMA journal_mode = WAL")
                return
            except OperationalError as error:
                busy = getattr(error.orig, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY
                if not (busy and attempts_left):
                    raise
                time.sleep(0.05)

    def health_problem(self) -> str | None:
        """Return why a dispatch could not be saved now, in words that any client may see."""
        try:
            with self.snapshot() as connection:
                ask = connection.exec_driver_sql
                ask("SELECT version FROM ledger").one()
                if not self.is_sqlite and ask("SHOW transaction_read_only").scalar() == "on":
                    return _READ_ONLY
            if self.is_sqlite and shutil.disk_usage(self.path).free < _PROBE_BYTES:
                return _DISK_FULL
            if self.write_failed:
                self._probe_free_space()
                self.write_failed = False
        except Exception as error:
            return outage_message(error)
        return None

    def _probe_free_space(self) -> None:
        """Try a large write. A small one could fit in the space that the failed write left."""
        filler = f"generate_series(1, {_PROBE_BYTES // 128})"
        filler = f"zeroblob({_PROBE_BYTES})" if self.is_sqlite else filler
        with self.transaction() as connection:
            connection.exec_driver_sql(f"CREATE TABLE toneout_trial AS SELECT {filler} AS filler")
            connection.rollback()

    def close(self) -> None:
        self.engine.dispose()
        if self.beside:
            self.beside.close()


def _engine(url: URL, **options: Any) -> Engine:
    return create_engine(
        url,
        pool_size=10,
        max_overflow=10,
        # The connection that was used last has the statements prepared.
        pool_use_lifo=True,
        pool_timeout=_LOCK_WAIT_SECONDS,
        # Parameters hold destinations' secrets, and would otherwise appear in logged errors.
        hide_parameters=True,
        json_serializer=lambda value: orjson.dumps(value).decode(),
        json_deserializer=orjson.loads,
        **options,
    )


def _postgresql(url: URL) -> Engine:
    defaults = {"connect_timeout": 5, "keepalives_idle": 10, "tcp_user_timeout": 30_000}
    arguments = {name: value for name, value in defaults.items() if name not in url.query}
    # Force READ COMMITTED, because a writer that waited for the lock must see the last commit.
    engine = _engine(url, isolation_level="READ COMMITTED", connect_args=arguments)

    @event.listens_for(engine, "checkin")
    def note_use(_: object, record: Any) -> None:
        record.info["used_at"] = time.monotonic()

    @event.listens_for(engine, "checkout")
    def replace_if_dead(connection: Any, record: Any, _: object) -> None:
        # A ping costs a round trip. A server that has hung up has also said so on the socket.
        is_recent = time.monotonic() - record.info.get("used_at", 0) < _TRUSTED_SECONDS
        try:
            if not is_recent or _has_news(connection):
                engine.dialect.do_ping(connection)
        except psycopg.Error as error:
            raise InvalidatePoolError from error

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        # A statement is prepared at its second use.
        connection.prepare_threshold, connection.prepared_max = 1, 400
        # A host that freezes in the middle of a write must not hold the region's lock for good.
        connection.execute(f"SET idle_in_transaction_session_timeout = '{_LOCK_WAIT_SECONDS}s'")
        connection.execute("SET TIME ZONE 'UTC'")
        # The default assumes a spinning disk, and would read a region's seats to find a county's.
        if connection.execute("SHOW random_page_cost").fetchone()[0] == "4":
            connection.execute("SET random_page_cost = 1.1")
        # A response promises that the write is on disk. Only the setting `off` breaks that.
        if connection.execute("SHOW synchronous_commit").fetchone()[0] == "off":
            connection.execute("SET synchronous_commit = on")
        connection.commit()

    return engine


def _has_news(connection: "psycopg.Connection[Any]") -> bool:
    with selectors.SelectSelector() if os.name == "nt" else selectors.PollSelector() as selector:
        selector.register(connection.fileno(), selectors.EVENT_READ)
        return bool(selector.select(0))


def _create_privately(path: Path) -> None:
    try:
        # The file will hold destinations' secrets, so only its owner may read it.
        os.close(os.open(path, os.O_CREAT | os.O_EXCL, 0o600))
    except FileExistsError:
        pass
    except OSError as error:
        raise DatabaseProblem(f"Cannot create {path}: {error.strerror}.") from error


def _sqlite(url: URL) -> Engine:
    engine = _engine(url, connect_args={"timeout": _LOCK_WAIT_SECONDS, "isolation_level": None})

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA foreign_keys = ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        if statement := connection.get_execution_options().get("toneout_begin", "BEGIN"):
            connection.exec_driver_sql(statement)

    return engine


def is_outage(error: BaseException) -> bool:
    """The database is unreachable, locked, read-only or full: trying again later may work."""
    if isinstance(error, DBAPIError) and (
        error.connection_invalidated
        or isinstance(error.orig, psycopg.errors.ReadOnlySqlTransaction)
    ):
        return True
    return isinstance(
        error, OperationalError | InterfaceError | PoolTimeout | psycopg.OperationalError
    )


def outage_message(error: BaseException) -> str:
    """Describe an outage for clients, without naming a host or a path."""
    cause = str(getattr(error, "orig", "")).lower()
    if "disk is full" in cause or "no space left" in cause:
        return _DISK_FULL
    if "disk i/o" in cause or "too large" in cause:
        return "The database cannot write to its disk, which may be full."
    if "read-only" in cause or "readonly" in cause:
        return _READ_ONLY
    return "The database is not available."


@contextmanager
def as_database_problem(what: str) -> Iterator[None]:
    """Turn the driver's error into one line for the command line, beginning with `what`."""
    try:
        yield
    except DBAPIError as error:
        cause = str(error.orig).strip().partition("\n")[0]
        raise DatabaseProblem(f"{what}: {cause}") from error
