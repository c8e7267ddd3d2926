"""`toneout import`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from toneout.cli.common import DatabaseOption, err, opened
from toneout.context.actor import COMMAND_LINE
from toneout.imports.report import Effect, Report
from toneout.inputs.imports import ResourceImportInput
from toneout.inputs.validation import validate
from toneout.spreadsheets.limits import FILE_BYTES

app = typer.Typer(help="Load a roster, stations or a map from a file.", no_args_is_help=True)

#: Without a terminal, progress is printed once per this many rows.
_PROGRESS_ROWS = 5000
#: A saved import lists its added or changed rows only if there are at most this many.
_MAX_LISTED = 200

_Pairs = list[str] | None


def repeatable(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=f"{help}; repeatable.")


# Typer reads a command's flags from a class's fields, which lets the commands share them.
@app.command("people")
@dataclass
class ImportPeople:
    """Add and change people. Those out on an assignment are left alone."""

    file: Annotated[Path, typer.Argument(help="A CSV, TSV or xlsx file.")]
    jurisdiction: Annotated[str, typer.Option(metavar="KEY", help="Whose roster it is.")]
    agency: Annotated[str | None, typer.Option(help="The agency of the rows that name none.")] = (
        None
    )
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the changes, and save nothing.")
    ] = False
    skip_invalid: Annotated[
        bool, typer.Option("--skip-invalid", help="Load the valid rows even if others are not.")
    ] = False
    column: Annotated[_Pairs, repeatable("HEADING=FIELD", "What a column holds, or `ignore`")] = (
        None
    )
    sheet: Annotated[str | None, typer.Option(help="Which of a workbook's sheets to read.")] = None
    encoding: Annotated[
        str | None, typer.Option(help="Such as cp1252, if the file does not show it.")
    ] = None
    database: DatabaseOption = None

    def __post_init__(self) -> None:
        _import(self, "people")


@app.command("resources")
@dataclass
class ImportResources(ImportPeople):
    """Add and change units and their crews. Those out on an assignment are left alone."""

    word: Annotated[_Pairs, repeatable("WORD=KIND", "Such as Quint=engine+ladder")] = None
    prefix: Annotated[_Pairs, repeatable("PREFIX=KIND", "Such as B=command, for B5")] = None

    def __post_init__(self) -> None:
        words, prefixes = pairs_of(self.word, "--word"), pairs_of(self.prefix, "--prefix")
        _import(self, "resources", words=words, prefixes=prefixes)


@app.command("stations")
@dataclass
class ImportStations(ImportPeople):
    """Add stations and change their positions, by latitude and longitude or by address."""

    def __post_init__(self) -> None:
        _import(self, "stations")


def pairs_of(given: _Pairs, flag: str) -> list[dict[str, str]]:
    pairs = [each.rpartition("=") for each in given or ()]
    for text, sign, meaning in pairs:
        if not (text.strip() and meaning.strip()):
            message = f"{text + sign + meaning!r} needs something on each side of an = sign."
            raise typer.BadParameter(message, param_hint=flag)
    return [{"text": text, "means": meaning} for text, _, meaning in pairs]


def _import(
    flags: ImportPeople, what: Literal["resources", "people", "stations"], **more: object
) -> None:
    from toneout.imports.run import Importer

    columns = pairs_of(flags.column, "--column")
    options = validate(ResourceImportInput, {**vars(flags), "columns": columns, **more})
    try:
        with flags.file.open("rb") as stream:
            content = stream.read(FILE_BYTES + 1)
    except OSError as error:
        sys.exit(f"Cannot read {flags.file}: {error.strerror}.")
    with opened(flags.database) as region, _progress() as progress:
        job = Importer(region, COMMAND_LINE, options, progress)
        report = {"resources": job.resources, "people": job.people, "stations": job.stations}[what](
            content
        )
    _show(report)
    if not report.accepted:
        raise typer.Exit(1)


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    def message(done: int, total: int) -> str:
        return f"Read {done:,} of {total:,} rows." + (" Saving." if done == total else "")

    def log(done: int, total: int) -> None:
        if total >= _PROGRESS_ROWS and (done == total or done % _PROGRESS_ROWS == 0):
            err.print(message(done, total))

    if not err.is_terminal:
        yield log
        return
    with err.status("Opening the file.") as status:
        yield lambda done, total: status.update(message(done, total))


def _show(report: Report) -> None:
    lines = []
    for effect in (Effect.ADDED, Effect.CHANGED, Effect.LEFT_ALONE):
        results = [result for result in report.results if result.effect is effect]
        listed = not report.saved or effect is Effect.LEFT_ALONE or len(results) <= _MAX_LISTED
        for result in results if listed else ():
            detail = f": {result.detail}" if result.detail else ""
            lines.append(f"{effect.words.capitalize()} {result.name} ({result.agency}){detail}")
    print_lines([*lines, *report.notes], error=False)
    skipped = "Skipped. " if report.accepted else ""
    print_lines([f"{skipped}{problem}" for problem in report.problems], error=not report.accepted)
    print_lines([report.summary], error=not report.accepted)


def print_lines(lines: list[str], *, error: bool) -> None:
    """Avoids Rich, which is slow on long lists. Control characters from a file become spaces."""
    for line in lines:
        plain = line if line.isprintable() else "".join(c if c.isprintable() else " " for c in line)
        typer.echo(plain, err=error)
