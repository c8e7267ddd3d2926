"""`toneout import map`."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from toneout.cli.common import DatabaseOption, err, opened
from toneout.cli.imports import pairs_of, print_lines, repeatable
from toneout.geography.county_map import LayerKind


def import_map(
    jurisdiction: Annotated[str, typer.Option(metavar="KEY", help="Whose map it is.")],
    file: Annotated[
        Path | None, typer.Argument(help="An .osm.pbf, .osm, GeoJSON or CSV file.")
    ] = None,
    column: Annotated[
        list[str] | None, repeatable("HEADING=FIELD", "What a column holds, or `ignore`")
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(help="Such as cp1252, if the file does not show it.")
    ] = None,
    whole: Annotated[
        bool, typer.Option("--whole", help="Take the file although it looks cut short.")
    ] = False,
    remove: Annotated[
        LayerKind | None, typer.Option(help="Instead of loading a file, remove this layer.")
    ] = None,
    database: DatabaseOption = None,
) -> None:
    """Load roads, address points or areas. They replace the earlier ones of their sort."""
    from toneout.imports.maps import run
    from toneout.imports.maps.reading import MapOptions

    if remove and not file:
        with opened(database) as region:
            return print_lines([run.remove_layers(region, jurisdiction, remove)], error=False)
    if remove or not file:
        raise typer.BadParameter("Give either a file or --remove.")
    columns = {pair["text"]: pair["means"] for pair in pairs_of(column, "--column")}
    # An exit, unlike the signal's default, lets the import delete what it has written.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    with opened(database) as region, _progress() as progress:
        options = MapOptions(columns, encoding, whole)
        report = run.import_map(region, jurisdiction, file, options, progress)
    print_lines([*report.notes, *report.skipped, report.summary], error=False)


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    if not err.is_terminal:
        yield err.print
        return
    with err.status("Opening the file.") as status:
        yield status.update
