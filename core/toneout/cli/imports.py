"""`toneout import`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Literal

import typer

from toneout.cli.common import DatabaseOption, err, opened
from toneout.context.actor import COMMAND_LINE
from toneout.imports.report import Effect, Options, Report
from toneout.spreadsheets.limits import FILE_BYTES

app = typer.Typer(help="Load a roster from a CSV, TSV or xlsx file.", no_args_is_help=True)

File = Annotated[Path, typer.Argument(help="A CSV, TSV or xlsx file.")]
Jurisdiction = Annotated[str, typer.Option(metavar="KEY", help="Whose roster it is.")]
Agency = Annotated[str | None, typer.Option(help="The agency of the rows that name none.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Show the changes, and save nothing.")]
SkipInvalid = Annotated[
    bool, typer.Option("--skip-invalid", help="Load the valid rows even if others are not.")
]
Columns = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADING=FIELD", help="What a column holds, or `ignore`; repeatable."),
]
Sheet = Annotated[str | None, typer.Option(help="Which of a workbook's sheets to read.")]
Encoding = Annotated[str | None, typer.Option(help="Such as cp1252, if the file does not show it.")]

#: An import of this many rows says how far it has got, even into a log.
_LONG = 5000
#: The most rows of one effect that are named, outside a dry run.
_MAX_NAMED = 200


@app.command()
def resources(
    file: File,
    jurisdiction: Jurisdiction,
    agency: Agency = None,
    dry_run: DryRun = False,
    skip_invalid: SkipInvalid = False,
    column: Columns = None,
    word: Annotated[
        list[str] | None,
        typer.Option(metavar="WORD=KIND", help="Such as Quint=engine+ladder; repeatable."),
    ] = None,
    prefix: Annotated[
        list[str] | None,
        typer.Option(metavar="PREFIX=KIND", help="Such as B=command, for B5; repeatable."),
    ] = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    database: DatabaseOption = None,
) -> None:
    """Add and change units and their crews. Those out on an assignment are left alone."""
    meanings = _pairs(column, "--column"), _pairs(word, "--word"), _pairs(prefix, "--prefix")
    options = Options(jurisdiction, agency, dry_run, skip_invalid, *meanings, sheet, encoding)
    _import("resources", file, options, database)


@app.command()
def people(
    file: File,
    jurisdiction: Jurisdiction,
    agency: Agency = None,
    dry_run: DryRun = False,
    skip_invalid: SkipInvalid = False,
    column: Columns = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    database: DatabaseOption = None,
) -> None:
    """Add and change people. Those out on an assignment are left alone."""
    columns = _pairs(column, "--column")
    options = Options(jurisdiction, agency, dry_run, skip_invalid, columns, (), (), sheet, encoding)
    _import("people", file, options, database)


def _pairs(given: list[str] | None, flag: str) -> list[tuple[str, str]]:
    pairs = [each.rpartition("=") for each in given or ()]
    for text, sign, meaning in pairs:
        if not (text.strip() and meaning.strip()):
            message = f"{text + sign + meaning!r} needs something on each side of an = sign."
            raise typer.BadParameter(message, param_hint=flag)
    return [(text, meaning) for text, _, meaning in pairs]


def _import(
    what: Literal["resources", "people"], file: Path, options: Options, database: str | None
) -> None:
    from toneout.imports.run import Import

    try:
        with file.open("rb") as stream:
            content = stream.read(FILE_BYTES + 1)
    except OSError as error:
        sys.exit(f"Cannot read {file}: {error.strerror}.")
    with opened(database) as region, _progress() as progress:
        job = Import(region, COMMAND_LINE, options, progress)
        report = job.resources(content) if what == "resources" else job.people(content)
    _show(report)
    if not report.accepted:
        raise typer.Exit(1)


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    def words(done: int, total: int) -> str:
        return f"Read {done:,} of {total:,} rows." + (" Saving." if done == total else "")

    def log(done: int, total: int) -> None:
        if total >= _LONG and (done == total or done % _LONG == 0):
            err.print(words(done, total))

    if not err.is_terminal:
        yield log
        return
    with err.status("Opening the file.") as status:
        yield lambda done, total: status.update(words(done, total))


def _show(report: Report) -> None:
    lines = []
    for effect in (Effect.ADDED, Effect.CHANGED, Effect.LEFT_ALONE):
        results = [result for result in report.results if result.effect is effect]
        every = not report.saved or effect is Effect.LEFT_ALONE or len(results) <= _MAX_NAMED
        for result in results if every else ():
            detail = f": {result.detail}" if result.detail else ""
            lines.append(f"{effect.words.capitalize()} {result.name} ({result.agency}){detail}")
    _print([*lines, *report.notes], error=False)
    skipped = "Skipped. " if report.accepted else ""
    _print([f"{skipped}{problem}" for problem in report.problems], error=not report.accepted)
    _print([report.summary], error=not report.accepted)


def _print(lines: list[str], *, error: bool) -> None:
    """Rich would take seconds over a long list. A file's control characters are not passed on."""
    for line in lines:
        plain = line if line.isprintable() else "".join(c if c.isprintable() else " " for c in line)
        typer.echo(plain, err=error)
