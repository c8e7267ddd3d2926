"""Runs the Alembic migrations that bring a database up to the newest format."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text

from toneout.logs import logger
from toneout.store.database import Database, DatabaseProblem, as_database_problem

_ADVISORY_LOCK = int.from_bytes(b"toneout")
_SCRIPTS = str(Path(__file__).parent / "migrations")


@cache
def formats() -> list[str]:
    """Every format that this Toneout knows, oldest first."""
    return [script.revision for script in ScriptDirectory(_SCRIPTS).walk_revisions()][::-1]


def format_of(database: Database, connection: Connection) -> str | None:
    """Return the database's format, or None if it is unused. Raise if the format is unknown."""
    current, known = MigrationContext.configure(connection).get_current_revision(), formats()
    if current and current not in known:
        raise DatabaseProblem(
            f"{database} is in format {current}, from a newer Toneout; this one knows formats up "
            f"to {known[-1]}. Nothing was changed. Upgrade Toneout."
        )
    return current


@contextmanager
def migration_transaction(database: Database) -> Iterator[Connection]:
    """A transaction in which no other process makes or changes tables."""
    with database.transaction() as connection:
        if not database.is_sqlite:
            connection.execute(text(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})"))
        yield connection


def upgrade(connection: Connection, to: str = "head") -> None:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", _SCRIPTS.replace("%", "%%"))
    command.upgrade(config, to)


def migrate(database: Database) -> bool:
    """Return whether a migration ran. If servers start together, only one of them runs it."""
    newest = formats()[-1]
    with as_database_problem(f"Cannot open {database}"):
        with database.snapshot() as connection:
            found = format_of(database, connection)
        if database.is_sqlite:
            database.use_write_ahead_log()
        if found == newest:
            return False
        with migration_transaction(database) as connection:
            if (found := format_of(database, connection)) == newest:
                return False
            upgrade(connection)
    logger.info("The database was migrated", extra={"from_format": found, "to_format": newest})
    return True
