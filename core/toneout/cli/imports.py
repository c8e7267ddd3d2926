"""`toneout import`."""

import shlex
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from toneout.cli.common import DatabaseOption, err, opened
from toneout.context.actor import COMMAND_LINE
from toneout.imports import samples
from toneout.imports.report import Effect, Report
from toneout.inputs.imports import BoxCardImportInput, ImportInput, ResourceImportInput
from toneout.inputs.validation import validate
from toneout.spreadsheets.limits import FILE_BYTES

app = typer.Typer(
    help="Load a roster, stations, box cards or a map from a file.", no_args_is_help=True
)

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


_Words = Annotated[_Pairs, repeatable("WORD=KIND", "Such as Wagon=engine, which is remembered")]
_Prefixes = Annotated[_Pairs, repeatable("PREFIX=KIND", "Such as B=command, which is remembered")]


def _answers(word: _Pairs, prefix: _Pairs) -> dict[str, object]:
    return {"words": pairs_of(word, "--word"), "prefixes": pairs_of(prefix, "--prefix")}


@app.command("resources")
@dataclass
class ImportResources(ImportPeople):
    """Add and change units and their crews. Those out on an assignment are left alone."""

    word: _Words = None
    prefix: _Prefixes = None

    def __post_init__(self) -> None:
        _import(self, "resources", **_answers(self.word, self.prefix))


@app.command("stations")
@dataclass
class ImportStations(ImportResources):
    """Add stations, with their positions or addresses, and any units that their rows list."""

    def __post_init__(self) -> None:
        _import(self, "stations", **_answers(self.word, self.prefix))


@app.command("box-cards")
@dataclass
class ImportBoxCards(ImportPeople):
    """Set who is due in each box of the file, in order. Other boxes keep their cards."""

    name: Annotated[_Pairs, repeatable("NAME=UNIT", "Whom a name means, or `ignore`")] = None

    def __post_init__(self) -> None:
        _import(self, "box_cards", names=pairs_of(self.name, "--name"))


@app.command("rates")
@dataclass
class ImportRates(ImportPeople):
    """Add and correct the hourly rates of units and people, for cost worksheets."""

    def __post_init__(self) -> None:
        _import(self, "rates")


@app.command("meanings")
def meanings(
    jurisdiction: Annotated[str, typer.Option(metavar="KEY", help="Whose answers they are.")],
    word: _Words = None,
    prefix: _Prefixes = None,
    forget_word: Annotated[_Pairs, repeatable("WORD", "Forget what it means")] = None,
    forget_prefix: Annotated[_Pairs, repeatable("PREFIX", "Forget what it means")] = None,
    database: DatabaseOption = None,
) -> None:
    """Show or change the words and prefixes that imports remember."""
    from toneout.operations.roster.meanings import set_meanings
    from toneout.planning.local_kinds import LocalKinds

    given = _answers(word, prefix) | {"forget_words": forget_word, "forget_prefixes": forget_prefix}
    with opened(database) as region:
        if any(given.values()):
            region.execute(COMMAND_LINE, set_meanings, {"jurisdiction": jurisdiction, **given})
        with region.read(COMMAND_LINE) as ctx:
            lines = [
                f"{'--prefix' if row.is_prefix else '--word'} "
                + shlex.quote(f"{row.text}={'+'.join(row.kinds) or 'ignore'}")
                for row in LocalKinds(ctx, ctx.plan(jurisdiction)).meanings
            ]
    print_lines(lines or ["No word or prefix is remembered."], error=False)


@app.command("samples")
def write_samples(
    into: Annotated[Path, typer.Option(metavar="DIR", help="Where to put them.")] = Path(),
) -> None:
    """Write made-up lists of stations, people, units and box cards, to start your own from."""
    if there := [name for name in samples.NAMES if (into / name).exists()]:
        sys.exit(
            f"{into / there[0]} exists, so nothing was written. Name a new folder with --into."
        )
    try:
        into.mkdir(parents=True, exist_ok=True)
        for name in samples.NAMES:
            typer.echo(f"Wrote {shutil.copyfile(samples.FOLDER / name, into / name)}.")
    except OSError as error:
        sys.exit(f"Cannot write to {into}: {error.strerror}.")


def pairs_of(given: _Pairs, flag: str) -> list[dict[str, str]]:
    pairs = [each.rpartition("=") for each in given or ()]
    for text, sign, meaning in pairs:
        if not (text.strip() and meaning.strip()):
            message = f"{text + sign + meaning!r} needs something on each side of an = sign."
            raise typer.BadParameter(message, param_hint=flag)
    return [{"text": text, "means": meaning} for text, _, meaning in pairs]


def _import(
    flags: ImportPeople,
    what: Literal["resources", "people", "stations", "box_cards", "rates"],
    **more: object,
) -> None:
    from toneout.imports.run import Importer

    columns = pairs_of(flags.column, "--column")
    model: type[ImportInput] = BoxCardImportInput if what == "box_cards" else ResourceImportInput
    options = validate(model, {**vars(flags), "columns": columns, **more})
    try:
        with flags.file.open("rb") as stream:
            content = stream.read(FILE_BYTES + 1)
    except OSError as error:
        sys.exit(f"Cannot read {flags.file}: {error.strerror}.")
    with opened(flags.database) as region, _progress() as progress:
        report = getattr(Importer(region, COMMAND_LINE, options, progress), what)(content)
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
            agency = f" ({result.agency})" if result.agency else ""
            lines.append(f"{effect.words.capitalize()} {result.name}{agency}{detail}")
    print_lines([*lines, *report.notes], error=False)
    skipped = "Skipped. " if report.accepted else ""
    print_lines([f"{skipped}{text}" for _, text in report.messages], error=not report.accepted)
    print_lines([report.summary], error=not report.accepted)


def print_lines(lines: list[str], *, error: bool) -> None:
    """Avoids Rich, which is slow on long lists. Control characters from a file become spaces."""
    for line in lines:
        plain = line if line.isprintable() else "".join(c if c.isprintable() else " " for c in line)
        typer.echo(plain, err=error)
