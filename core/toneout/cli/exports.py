"""`toneout export`."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from toneout.cli.common import DatabaseOption, opened
from toneout.context.actor import COMMAND_LINE
from toneout.context.unit_of_work import ReadContext
from toneout.exports import forms, tables

app = typer.Typer(help="Write ICS forms, rosters and unit times.", no_args_is_help=True)

_INCIDENT = typer.Option("--incident", metavar="ID", help="Such as incident-12.")
_REQUEST = typer.Option("--request", metavar="ID", help="Such as request-12.")
_ROSTER = typer.Option("--jurisdiction", metavar="KEY", help="Whose roster.")

Exporter = Callable[[ReadContext, str], str]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", dir_okay=False, help="A file. Default: standard output."),
]


def _write(export: Exporter, subject: str, output: Path | None, database: str | None) -> None:
    with opened(database) as region, region.read(COMMAND_LINE) as ctx:
        content = export(ctx, subject).encode()
    if output is None:
        sys.stdout.buffer.write(content)
        return
    try:
        output.write_bytes(content)
    except OSError as error:
        sys.exit(f"Cannot write {output}: {error.strerror}.")


def _add(name: str, export: Exporter, option: object, help: str) -> None:
    """Adds a command whose one required `option` says what to export."""

    @app.command(name, help=help)
    def command(
        subject: Annotated[str, option], output: Output = None, database: DatabaseOption = None
    ) -> None:
        _write(export, subject, output, database)


def times(
    incident: Annotated[str | None, typer.Option(metavar="ID", help="One incident's.")] = None,
    jurisdiction: Annotated[
        str | None, typer.Option(metavar="KEY", help="All of a jurisdiction's.")
    ] = None,
    output: Output = None,
    database: DatabaseOption = None,
) -> None:
    """Unit times as CSV, under NERIS's names."""
    if incident and not jurisdiction:
        _write(tables.incident_times_csv, incident, output, database)
    elif jurisdiction and not incident:
        _write(tables.jurisdiction_times_csv, jurisdiction, output, database)
    else:
        raise typer.BadParameter("Give one of --incident and --jurisdiction.")


_add("ics211", forms.ics211, _INCIDENT, "An incident's check-in list, as HTML to print.")
_add("ics213rr", forms.ics213rr, _REQUEST, "A resource request, as HTML to print.")
_add("ics214", forms.ics214, _INCIDENT, "An incident's activity log, as HTML to print.")
app.command()(times)
_add(
    "resources",
    tables.resources_csv,
    _ROSTER,
    "The units and their crews, as CSV that imports back.",
)
_add(
    "people", tables.people_csv, _ROSTER, "The people, on a crew or not, as CSV that imports back."
)
