"""`toneout export`."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from toneout.cli.common import DatabaseOption, opened
from toneout.context.actor import COMMAND_LINE
from toneout.context.unit_of_work import ReadContext

app = typer.Typer(help="Write ICS forms, rosters and unit times.", no_args_is_help=True)

Incident = Annotated[str, typer.Option(metavar="ID", help="Such as incident-12.")]
Jurisdiction = Annotated[str, typer.Option(metavar="KEY", help="Whose roster.")]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", dir_okay=False, help="A file. Default: standard output."),
]


def _write(
    make: Callable[[ReadContext, str], str], subject: str, output: Path | None, database: str | None
) -> None:
    with opened(database) as region, region.read(COMMAND_LINE) as ctx:
        content = make(ctx, subject).encode()
    if output is None:
        sys.stdout.buffer.write(content)
        return
    try:
        output.write_bytes(content)
    except OSError as error:
        sys.exit(f"Cannot write {output}: {error.strerror}.")


@app.command()
def ics211(incident: Incident, output: Output = None, database: DatabaseOption = None) -> None:
    """An incident's check-in list, as HTML to print."""
    from toneout.exports import forms

    _write(forms.ics211, incident, output, database)


@app.command()
def ics213rr(
    request: Annotated[str, typer.Option(metavar="ID", help="Such as request-12.")],
    output: Output = None,
    database: DatabaseOption = None,
) -> None:
    """A resource request, as HTML to print."""
    from toneout.exports import forms

    _write(forms.ics213rr, request, output, database)


@app.command()
def ics214(incident: Incident, output: Output = None, database: DatabaseOption = None) -> None:
    """An incident's activity log, as HTML to print."""
    from toneout.exports import forms

    _write(forms.ics214, incident, output, database)


@app.command()
def times(
    incident: Annotated[str | None, typer.Option(metavar="ID", help="One incident's.")] = None,
    jurisdiction: Annotated[
        str | None, typer.Option(metavar="KEY", help="All of a jurisdiction's.")
    ] = None,
    output: Output = None,
    database: DatabaseOption = None,
) -> None:
    """Unit times as CSV, under NERIS's names."""
    from toneout.exports import tables

    if incident and not jurisdiction:
        _write(tables.incident_times_csv, incident, output, database)
    elif jurisdiction and not incident:
        _write(tables.jurisdiction_times_csv, jurisdiction, output, database)
    else:
        raise typer.BadParameter("Give one of --incident and --jurisdiction.")


@app.command()
def resources(
    jurisdiction: Jurisdiction, output: Output = None, database: DatabaseOption = None
) -> None:
    """The units and their crews, as CSV that imports back."""
    from toneout.exports import tables

    _write(tables.resources_csv, jurisdiction, output, database)


@app.command()
def people(
    jurisdiction: Jurisdiction, output: Output = None, database: DatabaseOption = None
) -> None:
    """The people, on a crew or not, as CSV that imports back."""
    from toneout.exports import tables

    _write(tables.people_csv, jurisdiction, output, database)
