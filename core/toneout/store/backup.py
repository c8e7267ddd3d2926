"""Backs up and restores by copying rows between SQLite and PostgreSQL databases."""

import os
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import (
    URL,
    Connection,
    LargeBinary,
    MetaData,
    Table,
    delete,
    func,
    inspect,
    select,
    update,
)

from toneout.store.database import Database, DatabaseProblem, as_database_problem, parse_url
from toneout.store.migrate import format_of, migration_transaction, upgrade
from toneout.store.text_indexes import is_search_index

_BATCH = 2000
#: For a table of large rows, such as the chunks of a map.
_BINARY_BATCH = 8

#: How many rows were copied, by table.
Counts = dict[str, int]
#: Called after each batch with the table's name and the number of rows copied so far.
Progress = Callable[[str, int], None]


def back_up(
    url: str, path: Path, *, overwrite: bool = False, progress: Progress = lambda *_: None
) -> Counts:
    """Copy in the source's format, so that an older Toneout can still open the backup."""
    try:
        with closing(Database(url, create=False)) as source:
            _check_target(path, source, overwrite)
            with TemporaryDirectory(prefix=".toneout-backup-", dir=path.parent) as folder:
                partial = Path(folder) / "partial"
                with closing(Database(_url_of(partial))) as target:
                    counts = _copy(source, target, f"Cannot back up {source} to {path}", progress)
                _check_target(path, source, overwrite)
                partial.replace(path)
        _sync_folder(path.parent)
    except OSError as error:
        raise DatabaseProblem(f"Cannot write {path}: {error.strerror}.") from error
    return counts


def restore(path: Path, url: str, *, progress: Progress = lambda *_: None) -> Counts:
    """Restore into a database that has no tables. A failure leaves it empty."""
    with closing(Database(_url_of(path), create=False)) as source:
        is_new = not os.path.exists(parse_url(url).database or "")
        target = Database(url)
        try:
            return _copy(source, target, f"Cannot restore {path} to {target}", progress)
        finally:
            target.close()
            # A SQLite file that was created here is removed if it stayed empty.
            if target.is_sqlite and is_new and not target.path.stat().st_size:
                target.path.unlink()


def _url_of(path: Path) -> str:
    return URL.create("sqlite", database=str(path.absolute())).render_as_string()


def _check_target(path: Path, source: Database, overwrite: bool) -> None:
    if source.is_sqlite and path.exists() and path.samefile(source.path):
        raise DatabaseProblem(f"{path} is the database itself. Give another file.")
    # SQLite would replay that write-ahead log into the new file and corrupt it.
    if os.path.lexists(log := f"{path}-wal"):
        raise DatabaseProblem(f"{path} is in use, or was: there is a {log}. Give another file.")
    if os.path.lexists(path) and not path.is_file():
        raise DatabaseProblem(f"{path} is not a file. Give the name of the file to write.")
    if path.exists() and not overwrite:
        raise DatabaseProblem(f"{path} exists already. Give another file, or --overwrite.")


def _sync_folder(folder: Path) -> None:
    """Flush the folder, so that the rename survives a power cut. Windows has no such call."""
    if os.name == "posix":
        with ExitStack() as stack:
            stack.callback(os.close, descriptor := os.open(folder, os.O_RDONLY))
            os.fsync(descriptor)


def _copy(source: Database, target: Database, failure: str, progress: Progress) -> Counts:
    with as_database_problem(failure), source.snapshot() as old:
        if (found := format_of(source, old)) is None:
            raise DatabaseProblem(f"{failure}: there is no Toneout data in it.")
        with migration_transaction(target) as new:
            if inspect(new).get_table_names():
                raise DatabaseProblem(
                    f"{failure}: that database is not empty. Nothing was changed. "
                    "Give a new one, on which no other toneout command has run."
                )
            upgrade(new, found)
            # Reflect the tables, because the models describe only the newest format.
            source_schema, target_schema = MetaData(), MetaData()
            target_schema.reflect(new, only=lambda name, _: _holds_data(name))
            source_schema.reflect(old, only=lambda name, _: name in target_schema.tables)
            for name, table in target_schema.tables.items():
                original = source_schema.tables.get(name)
                if original is None or set(table.c.keys()) != set(original.c.keys()):
                    raise DatabaseProblem(f"{failure}: its table {name} is not of format {found}.")
            for table in reversed(target_schema.sorted_tables):
                new.execute(delete(table))
            counts = {}
            for table in target_schema.sorted_tables:
                try:
                    original = source_schema.tables[table.name]
                    counts[table.name] = _copy_table(old, original, new, table, progress)
                except ValueError as error:
                    message = f"{failure}: its table {table.name} is damaged. {error}"
                    raise DatabaseProblem(message) from error
            return counts


def _holds_data(table: str) -> bool:
    return table != "alembic_version" and not is_search_index(table)


def _copy_table(
    old: Connection, source: Table, new: Connection, target: Table, progress: Progress
) -> int:
    # A row may refer to a later row of its own table, so such columns are filled in afterward.
    self_references = [key.parent.name for key in target.foreign_keys if key.references(target)]
    columns = [column for column in source.c if column.name not in self_references]
    count = 0
    batch = _BINARY_BATCH if any(isinstance(c.type, LargeBinary) for c in columns) else _BATCH
    query = select(*columns).order_by(*source.primary_key).execution_options(yield_per=batch)
    with old.execute(query) as result:
        for rows in result.partitions():
            new.execute(target.insert(), [row._asdict() for row in rows])
            progress(target.name, count := count + len(rows))
    for name in self_references:
        pointing = select(source.c.id, source.c[name]).where(source.c[name].is_not(None))
        for number, other in old.execute(pointing).all():
            new.execute(update(target).where(target.c.id == number).values({name: other}))
    if new.dialect.name == "postgresql" and (serial := target.autoincrement_column) is not None:
        sequence = func.pg_get_serial_sequence(target.name, serial.name)
        new.execute(select(func.setval(sequence, func.max(serial))))
    return count
