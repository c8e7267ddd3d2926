"""An import, from the file to the report. The file is read before the write lock is taken."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from toneout import checks
from toneout.context.actor import Actor
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import forbidden, unknown
from toneout.imports.columns import PEOPLE, RESOURCES, Headings, Layout, Table
from toneout.imports.entries import (
    Entry,
    ResourceReader,
    RowReader,
    without_contradicted_crews,
    without_repeats,
)
from toneout.imports.kinds import KindReader
from toneout.imports.report import Options, Report
from toneout.imports.saving import Saver
from toneout.plan import name_key
from toneout.runtime.region import Region
from toneout.spreadsheets import limits
from toneout.spreadsheets.decoding import decode
from toneout.spreadsheets.delimited import read_delimited
from toneout.spreadsheets.sheets import Row, Sheet
from toneout.spreadsheets.workbooks import read_workbook
from toneout.store.states import Role

#: Told how many rows have been read, and of how many. Saving follows the last.
Progress = Callable[[int, int], None]

_ROWS_A_STEP = 1000
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class _BadRows(Exception):
    """Undoes the transaction."""


@contextmanager
def _without_collections() -> Iterator[None]:
    """Every row lives until the end, so passes of the cycle collector only lengthen the lock."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


class Import:
    """Raises `Refused` if the file cannot be read at all. Bad rows go in the report."""

    def __init__(
        self, region: Region, actor: Actor, options: Options, progress: Progress | None = None
    ) -> None:
        key = checks.text(options.jurisdiction, "jurisdiction")
        if key not in region.plans:
            raise unknown("running jurisdiction", key, region.plans, "jurisdiction")
        if not actor.dispatches(key) and not (actor.role is Role.AGENCY and actor.is_in(key)):
            raise forbidden(f"change the roster of {key}")
        for name in ("columns", "words", "prefixes"):
            for pair in checks.short(getattr(options, name), name, limits.COLUMNS):
                checks.word_list(pair, name)
        self._region, self._actor, self._options = region, actor, options
        self._plan, self._progress = region.plans[key], progress
        self._agency = checks.optional_text(options.agency, "agency")
        self._report = Report()

    @_without_collections()
    def resources(self, content: bytes | str) -> Report:
        kinds = KindReader(self._plan, self._options.words, self._options.prefixes)
        sheet, table = self._table(content, RESOURCES)
        entries = self._entries(ResourceReader(table, self._agency, kinds, sheet.dots_group))
        entries = without_contradicted_crews(entries, table.label_of("crew"), self._report.problems)
        return self._save(table, lambda saver: saver.resources(entries))

    @_without_collections()
    def people(self, content: bytes | str) -> Report:
        _, table = self._table(content, PEOPLE)
        entries = self._entries(RowReader(table, self._agency))
        return self._save(table, lambda saver: saver.people(entries))

    def _table(self, content: bytes | str, layout: Layout) -> tuple[Sheet, Table]:
        headings, notes = Headings(layout, self._options.columns), self._report.notes
        wanted = checks.optional_text(self._options.sheet, "sheet")
        if len(content) > limits.FILE_BYTES:
            raise limits.too_much("The file has too many bytes", limits.FILE_BYTES)
        if isinstance(content, bytes) and content.startswith(_OLD_OFFICE):
            raise limits.unreadable(
                "The file is an old xls workbook, or has a password. Save it as xlsx or CSV."
            )
        if isinstance(content, bytes) and content.startswith(_ZIP):
            sheet = read_workbook(content, wanted, headings.known, notes)
        elif wanted:
            raise limits.unreadable("The file is not a workbook, so it has no sheets.", "sheet")
        else:
            if isinstance(content, bytes):
                content = decode(content, self._options.encoding, notes)
            sheet = read_delimited(content, headings.known)
        return sheet, headings.table(sheet.rows, notes)

    def _entries(self, reader: RowReader) -> list[Entry]:
        table, report = reader.table, self._report
        entries = reader.entries(self._counted(table.rows))
        report.problems += reader.problems
        if self._agency and {entry.key[0] for entry in entries} - {name_key(self._agency)}:
            report.notes.append(f"Rows that name an agency went to it, not to {self._agency}.")
        column = table.label_of("call_sign") or table.label_of("name")
        return without_repeats(entries, column, report.problems, report.notes)

    def _counted(self, rows: list[Row]) -> Iterator[Row]:
        for start in range(0, len(rows), _ROWS_A_STEP):
            yield from rows[start : start + _ROWS_A_STEP]
            if self._progress:
                self._progress(min(start + _ROWS_A_STEP, len(rows)), len(rows))

    def _save(self, table: Table, save: Callable[[Saver], None]) -> Report:
        report, options = self._report, self._options

        def operation(uow: UnitOfWork) -> None:
            # The good rows are tried even so, since the roster may show more of them to be bad.
            save(Saver(uow, self._plan.key, table, report))
            if report.problems and not (options.skip_invalid and report.results):
                raise _BadRows

        with suppress(_BadRows):
            self._region.write(self._actor, operation, dry_run=options.dry_run)
            report.accepted, report.saved = True, not options.dry_run
        report.results = sorted(report.results if report.accepted else (), key=lambda r: r.line)
        report.problems.sort(key=lambda problem: problem.line)
        return report
