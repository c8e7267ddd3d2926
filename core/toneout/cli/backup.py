"""`toneout backup` and `toneout restore`."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from toneout.cli.common import DatabaseOption, err, out, settings_for
from toneout.store import backup as backups

app = typer.Typer()


@app.command()
def backup(
    file: Annotated[Path, typer.Argument(help="The SQLite file to write.")],
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the file, once the new copy is whole.")
    ] = False,
    database: DatabaseOption = None,
) -> None:
    """Copy the database as it stands at one moment, while servers go on using it."""
    url = settings_for(database).database_url
    with _progress() as progress:
        counts = backups.back_up(url, file, overwrite=overwrite, progress=progress)
    out.print(f"Backed up {_row_counts(counts)} to {file}.")


@app.command()
def restore(
    file: Annotated[Path, typer.Argument(help="A backup, or any Toneout SQLite file.")],
    database: DatabaseOption = None,
) -> None:
    """Load a backup into an empty SQLite or PostgreSQL database, all or nothing."""
    with _progress() as progress:
        counts = backups.restore(file, settings_for(database).database_url, progress=progress)
    out.print(f"Restored {_row_counts(counts)} from {file}.")


@contextmanager
def _progress() -> Iterator[backups.Progress]:
    """Shows progress, and defers SIGTERM to the end of a batch, so that cleanup can run."""
    signals: list[int] = []
    signal.signal(signal.SIGTERM, lambda number, _: signals.append(number))
    with err.status("Copying") as status:

        def progress(table: str, rows: int) -> None:
            if signals:
                sys.exit("Stopped before the copy was whole. Nothing was changed.")
            status.update(f"Copying {table}: {rows:,}")

        yield progress


def _row_counts(counts: backups.Counts) -> str:
    shown = ", ".join(f"{name}: {counts[name]:,}" for name in ("resources", "requests", "events"))
    return f"{sum(counts.values()):,} rows ({shown})"
