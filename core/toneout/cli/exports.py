"""`toneout export`."""

import shutil
import sys
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Annotated, Any

import typer

from toneout.cli.common import DatabaseOption, opened
from toneout.context.actor import COMMAND_LINE
from toneout.context.unit_of_work import ReadContext
from toneout.exports import forms, tables
from toneout.exports.costs import worksheet
from toneout.exports.neris.report import AID_TYPES, neris_json

app = typer.Typer(
    help="Write ICS forms, rosters, unit times, costs and NERIS reports.", no_args_is_help=True
)

_INCIDENT = typer.Option("--incident", metavar="ID", help="Such as incident-12.")
_REQUEST = typer.Option("--request", metavar="ID", help="Such as request-12.")
_ROSTER = typer.Option("--jurisdiction", metavar="KEY", help="Whose roster.")

_IN_MEMORY_BYTES = 1 << 20

Exporter = Callable[[ReadContext, str], str]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", dir_okay=False, help="A file. Default: standard output."),
]


def _day(flag: str, help: str) -> Any:
    return typer.Option(flag, metavar="YYYY-MM-DD", help=help)


OneIncident = Annotated[str | None, typer.Option(metavar="ID", help="One incident's.")]
Everything = Annotated[str | None, typer.Option(metavar="KEY", help="All of a jurisdiction's.")]
First = Annotated[str | None, _day("--from", "The first day, in local time.")]
Last = Annotated[str | None, _day("--to", "The last day, which is included.")]


def _write(
    export: Callable[[ReadContext], str | Iterable[str]], output: Path | None, database: str | None
) -> None:
    """Nothing is written until the export is whole, so a failure leaves no partial file."""
    try:
        with SpooledTemporaryFile(_IN_MEMORY_BYTES) as whole:
            with opened(database) as region, region.read(COMMAND_LINE) as ctx:
                content = export(ctx)
                for piece in [content] if isinstance(content, str) else content:
                    whole.write(piece.encode())
            whole.seek(0)
            with output.open("wb") if output else nullcontext(sys.stdout.buffer) as target:
                shutil.copyfileobj(whole, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        sys.exit(f"Cannot write {output or 'the export'}: {error.strerror}.")


def _one_of(incident: str | None, jurisdiction: str | None) -> str:
    if bool(incident) == bool(jurisdiction):
        raise typer.BadParameter("Give one of --incident and --jurisdiction.")
    return incident or jurisdiction or ""


def _add(name: str, export: Exporter, option: object, help: str) -> None:
    """Adds a command whose one required `option` says what to export."""

    @app.command(name, help=help)
    def command(
        subject: Annotated[str, option], output: Output = None, database: DatabaseOption = None
    ) -> None:
        _write(lambda ctx: export(ctx, subject), output, database)


def times(
    incident: OneIncident = None,
    jurisdiction: Everything = None,
    first: First = None,
    last: Last = None,
    output: Output = None,
    database: DatabaseOption = None,
) -> None:
    """Unit times as CSV, under NERIS's names. Days choose incidents by when they opened."""
    subject = _one_of(incident, jurisdiction)
    export = tables.incident_times_csv if incident else tables.jurisdiction_times_csv
    _write(lambda ctx: export(ctx, subject, first=first, last=last), output, database)


def costs(
    incident: OneIncident = None,
    jurisdiction: Everything = None,
    agency: Annotated[str | None, typer.Option(metavar="NAME", help="Only this agency's.")] = None,
    first: First = None,
    last: Last = None,
    csv: Annotated[
        bool, typer.Option("--csv", help="As CSV, as for an output named .csv.")
    ] = False,
    output: Output = None,
    database: DatabaseOption = None,
) -> None:
    """Each agency's hours and costs, portal to portal, as HTML to print or as CSV."""
    subject = _one_of(incident, jurisdiction)
    load = worksheet.for_incident if incident else worksheet.for_jurisdiction

    def export(ctx: ReadContext) -> Iterable[str]:
        sheet = load(ctx, subject, agency=agency, first=first, last=last)
        is_csv = csv or (output is not None and output.suffix.lower() == ".csv")
        return sheet.as_csv() if is_csv else sheet.as_html()

    _write(export, output, database)


def neris(
    incident: Annotated[str, _INCIDENT],
    agency: Annotated[
        str | None, typer.Option(metavar="NAME", help="Whose report. Default: the incident's own.")
    ] = None,
    aid_type: Annotated[
        str | None, typer.Option(metavar="TYPE", help=f"One of {', '.join(AID_TYPES)}.")
    ] = None,
    output: Output = None,
    database: DatabaseOption = None,
) -> None:
    """The dispatch, unit response and aid parts of a department's NERIS incident, as JSON."""
    _write(
        lambda ctx: neris_json(ctx, incident, agency=agency, aid_type=aid_type), output, database
    )


_add("ics211", forms.ics211, _INCIDENT, "An incident's check-in list, as HTML to print.")
_add("ics213rr", forms.ics213rr, _REQUEST, "A resource request, as HTML to print.")
_add("ics214", forms.ics214, _INCIDENT, "An incident's activity log, as HTML to print.")
app.command()(times)
app.command()(costs)
app.command()(neris)
_add(
    "resources",
    tables.resources_csv,
    _ROSTER,
    "The units and their crews, as CSV that imports back.",
)
_add(
    "people", tables.people_csv, _ROSTER, "The people, on a crew or not, as CSV that imports back."
)
