"""Backups and restores. Both are one copy, row by row, between databases of either kind."""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import URL, Connection, MetaData, Table, delete, func, inspect, select, update

from toneout.store.database import Database, DatabaseProblem, explained, parse_url
from toneout.store.migrate import format_of, reshaping, upgrade

_BATCH = 2000

#: How many rows were copied, by table.
Counts = dict[str, int]
#: Told after each batch which table is being copied, and how many of its rows have been.
Progress = Callable[[str, int], None]


def _quietly(table: str, rows: int) -> None:
    pass


def back_up(
    url: str, path: Path, *, overwrite: bool = False, progress: Progress = _quietly
) -> Counts:
    """Keeps the format, so that a backup made before an upgrade still suits the older Toneout."""
    try:
        with closing(Database(url, create=False)) as source:
            _must_be_free(path, source, overwrite)
            with TemporaryDirectory(prefix=".toneout-backup-", dir=path.parent) as folder:
                partial = Path(folder) / "partial"
                with closing(Database(_url_of(partial))) as target:
                    counts = _copy(source, target, f"Cannot back up {source} to {path}", progress)
                _must_be_free(path, source, overwrite)
                partial.replace(path)
        _sync_folder(path.parent)
    except OSError as error:
        raise DatabaseProblem(f"Cannot write {path}: {error.strerror}.") from error
    return counts


def restore(path: Path, url: str, *, progress: Progress = _quietly) -> Counts:
    """All or nothing, into a database that has no tables."""
    with closing(Database(_url_of(path), create=False)) as source, _created(url) as target:
        return _copy(source, target, f"Cannot restore {path} to {target}", progress)


def _url_of(path: Path) -> str:
    return URL.create("sqlite", database=str(path.absolute())).render_as_string()


def _must_be_free(path: Path, source: Database, overwrite: bool) -> None:
    if source.is_sqlite and path.exists() and path.samefile(source.path):
        raise DatabaseProblem(f"{path} is the database itself. Give another file.")
    # SQLite would play that log into the new file, and ruin it.
    if os.path.lexists(log := f"{path}-wal"):
        raise DatabaseProblem(f"{path} is in use, or was: there is a {log}. Give another file.")
    if os.path.lexists(path) and not path.is_file():
        raise DatabaseProblem(f"{path} is not a file. Give the name of the file to write.")
    if path.exists() and not overwrite:
        raise DatabaseProblem(f"{path} exists already. Give another file, or --overwrite.")


def _sync_folder(folder: Path) -> None:
    """So that the file's name survives a power cut too. Windows has no such call."""
    if os.name == "posix":
        with ExitStack() as stack:
            stack.callback(os.close, descriptor := os.open(folder, os.O_RDONLY))
            os.fsync(descriptor)


@contextmanager
def _created(url: str) -> Iterator[Database]:
    """A SQLite file that this makes is removed again if it stays empty."""
    is_new = not os.path.exists(parse_url(url).database or "")
    database = Database(url)
    try:
        yield database
    finally:
        database.close()
        if database.is_sqlite and is_new and not database.path.stat().st_size:
            database.path.unlink()


def _copy(source: Database, target: Database, failure: str, progress: Progress) -> Counts:
    with explained(failure), source.snapshot() as old:
        if (found := format_of(source, old)) is None:
            raise DatabaseProblem(f"{failure}: there is no Toneout data in it.")
        with reshaping(target) as new:
            if inspect(new).get_table_names():
                raise DatabaseProblem(
                    f"{failure}: that database is not empty. Nothing was changed. "
                    "Give a new one, on which no other toneout command has run."
                )
            upgrade(new, found)
            # Read from the databases, not from the models, which know the newest format only.
            theirs, ours = MetaData(), MetaData()
            ours.reflect(new, only=lambda name, _: name != "alembic_version")
            theirs.reflect(old, only=lambda name, _: name in ours.tables)
            for name, table in ours.tables.items():
                if set(table.c.keys()) != set(getattr(theirs.tables.get(name), "c", {}).keys()):
                    raise DatabaseProblem(f"{failure}: its table {name} is not of format {found}.")
            for table in reversed(ours.sorted_tables):
                new.execute(delete(table))
            counts = {}
            for table in ours.sorted_tables:
                try:
                    original = theirs.tables[table.name]
                    counts[table.name] = _copy_table(old, original, new, table, progress)
                except ValueError as error:
                    message = f"{failure}: its table {table.name} is damaged. {error}"
                    raise DatabaseProblem(message) from error
            return counts


def _copy_table(
    old: Connection, source: Table, new: Connection, target: Table, progress: Progress
) -> int:
    # A row may point at a later one of its own table, so such columns are filled in afterwards.
    inward = [key.parent.name for key in target.foreign_keys if key.references(target)]
    columns = [column for column in source.c if column.name not in inward]
    count = 0
    query = select(*columns).order_by(*source.primary_key).execution_options(yield_per=_BATCH)
    with old.execute(query) as result:
        for rows in result.partitions():
            new.execute(target.insert(), [row._asdict() for row in rows])
            progress(target.name, count := count + len(rows))
    for name in inward:
        pointing = select(source.c.id, source.c[name]).where(source.c[name].is_not(None))
        for number, other in old.execute(pointing).all():
            new.execute(update(target).where(target.c.id == number).values({name: other}))
    if new.dialect.name == "postgresql" and (serial := target.autoincrement_column) is not None:
        sequence = func.pg_get_serial_sequence(target.name, serial.name)
        new.execute(select(func.setval(sequence, func.max(serial))))
    return count
