"""An import, from the file to the report. Only saving takes the write lock."""

from collections.abc import Callable, Iterator
from typing import cast
from zlib import crc32

from toneout.context.actor import Actor
from toneout.context.idempotency import IdempotencyKey
from toneout.context.permissions import own_agencies
from toneout.context.right_of_way import behind, give_way
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, Refused, forbidden
from toneout.imports.box_cards.reading import read_cards, refuse_run_cards
from toneout.imports.box_cards.saving import decide_cards
from toneout.imports.columns import (
    BOX_CARDS,
    PEOPLE,
    RATES,
    RESOURCES,
    STATIONS,
    Headings,
    Layout,
    Table,
)
from toneout.imports.deciding import Decider
from toneout.imports.entries import (
    Entry,
    RowReader,
    Source,
    without_contradicted_crews,
    without_repeats,
)
from toneout.imports.people import PeopleReader
from toneout.imports.preview import Unread
from toneout.imports.rates import RateReader, decide_rates
from toneout.imports.report import Report, RowProblem
from toneout.imports.saving import save
from toneout.imports.stations import StationReader
from toneout.imports.turns import Step, Turns
from toneout.imports.units.kinds import KindReader
from toneout.imports.units.reader import ResourceReader
from toneout.inputs.imports import ImportInput
from toneout.inputs.roster import ImportedResource, ImportedStation, PersonInput
from toneout.inputs.validation import Input, value_or_error
from toneout.plan import Note, name_key
from toneout.planning.local_kinds import LocalKinds
from toneout.planning.locations.load_map import load_map
from toneout.roster.meanings import Meaning, read_answers, unremembered
from toneout.runtime.region import Region
from toneout.spreadsheets import limits
from toneout.spreadsheets.decoding import decode
from toneout.spreadsheets.delimited import read_delimited
from toneout.spreadsheets.sheets import Row, Sheet
from toneout.spreadsheets.workbooks import read_workbook
from toneout.text import join_names

#: Called with the number of rows read and the total. Saving follows the last call.
Progress = Callable[[int, int], None]

_ROWS_A_STEP = 1000
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Importer:
    """Raises `Refused` if the file cannot be read at all. Bad rows go in the report."""

    def __init__(
        self,
        region: Region,
        actor: Actor,
        options: ImportInput,
        progress: Progress | None = None,
        key: IdempotencyKey | None = None,
    ) -> None:
        # A dry run saves nothing, so it neither uses a key up nor is a retry.
        self._key = None if options.dry_run else key
        self._region, self._actor, self._options = region, actor, options
        self._agency, self._progress, self._report = options.agency, progress, Report()
        self._answers: list[Meaning] = []
        self._notes: list[Note] = []
        self._file_id = 0
        with region.read(actor) as ctx:
            self._plan = ctx.plan(options.jurisdiction)
            own = own_agencies(ctx, self._plan.key)
            self._own_agencies = {key for row in own for key in (row.key, *row.former_keys)}

    def run(
        self, read: Callable[["Importer", bytes | str], Report], content: bytes | str
    ) -> Report:
        """Reads with one of the methods below. A refusal carries the columns, if they are known."""
        try:
            return read(self, content)
        except Refused as refused:
            if self._report.preview.columns:
                raise Unread(refused, self._report.preview) from refused
            raise

    def _pairs(self, name: str) -> list[tuple[str, str]]:
        return [(each.text, each.means) for each in getattr(self._options, name, None) or ()]

    def _kind_reader(self, ctx: ReadContext) -> KindReader:
        local = LocalKinds(ctx, self._plan)
        self._answers = read_answers(local, self._options.words, self._options.prefixes)
        return KindReader(local, self._answers)

    def resources(self, content: bytes | str) -> Report:
        with self._region.read(self._actor) as ctx:
            kinds = self._kind_reader(ctx)
        sheet, table = self._table(content, RESOURCES)
        dots = sheet.dot_separates_thousands
        entries = self._entries(ResourceReader(self._source(table), kinds, dots))
        entries = without_contradicted_crews(entries, table.label_of("crew"), self._report.problems)
        units = self._validated(table, entries, ImportedResource)
        return self._roster(table, units, lambda decider: decider.resources(units, kinds))

    def people(self, content: bytes | str) -> Report:
        _, table = self._table(content, PEOPLE)
        entries = self._entries(PeopleReader(self._source(table)))
        people = self._validated(table, entries, PersonInput)
        return self._roster(table, people, lambda decider: decider.people(people))

    def stations(self, content: bytes | str) -> Report:
        _, table = self._table(content, STATIONS)
        report, where = self._report, self._plan.jurisdiction
        with self._region.read(self._actor) as ctx:
            kinds = self._kind_reader(ctx)
            maps = load_map(ctx, self._plan.key).gazetteers if "address" in table.columns else ()
        reader = StationReader(self._source(table), kinds, where, maps)
        stations = self._validated(table, self._entries(reader), ImportedStation)
        lines = {station.line for station in stations}
        units = [unit for unit in reader.units if unit.line in lines]
        units = without_repeats(units, table.label_of("units"), report.problems, report.notes)
        units = self._validated(table, units, ImportedResource)
        return self._roster(
            table, stations, lambda decider: decider.stations(stations, units, kinds)
        )

    def rates(self, content: bytes | str) -> Report:
        sheet, table = self._table(content, RATES)
        report, key = self._report, self._plan.key
        reader = RateReader(self._source(table), sheet.dot_separates_thousands)
        rates = self._allowed(table, self._entries(reader))
        return self._finish(
            lambda ctx: decide_rates(ctx, key, table, rates, report), has_rows=bool(rates)
        )

    def box_cards(self, content: bytes | str) -> Report:
        try:
            _, table = self._table(content, BOX_CARDS)
        finally:
            # This says more than that a table by call type has no column of boxes.
            refuse_run_cards(self._report.preview.columns)
        cards = read_cards(table, self._agency, self._report)
        if not self._report.problems and not any(card.places for card in cards):
            raise limits.unreadable("No row says who is due. Fill in the units.")
        names, dry_run = self._pairs("names"), bool(self._options.dry_run)
        return self._finish(
            lambda ctx: decide_cards(ctx, self._plan.key, cards, names, self._report, dry_run),
            has_rows=bool(cards),
        )

    def _table(self, content: bytes | str, layout: Layout) -> tuple[Sheet, Table]:
        headings, notes = Headings(layout, self._pairs("columns")), self._report.notes
        wanted = self._options.sheet
        if len(content) > limits.FILE_BYTES:
            raise limits.limit_error("The file has too many bytes", limits.FILE_BYTES)
        whole = content if isinstance(content, bytes) else content.encode(errors="replace")
        self._file_id = (
            crc32(
                whole, crc32(f"{self._plan.key} {self._agency} {wanted}".encode(errors="replace"))
            )
            >> 1
        )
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
        return sheet, headings.table(sheet.rows, notes, self._report.preview)

    def _source(self, table: Table) -> Source:
        return Source(table, self._agency, self._report.preview)

    def _entries(self, reader: RowReader) -> list[Entry]:
        table, report = reader.table, self._report
        entries = reader.entries(self._counted(table.rows))
        report.problems += reader.problems
        report.notes += reader.notes
        if not (entries or report.problems):
            skipped = " ".join(report.preview.notes_on_skipped())
            raise limits.unreadable(f"No row is left to import. {skipped}")
        if self._agency and {entry.key[0] for entry in entries} - {name_key(self._agency)}:
            report.notes.append(f"Rows that name an agency went to it, not to {self._agency}.")
        column = table.label_of("call_sign") or table.label_of("name") or table.label_of("station")
        return without_repeats(entries, column, report.problems, report.notes)

    def _counted(self, rows: list[Row]) -> Iterator[Row]:
        for start in range(0, len(rows), _ROWS_A_STEP):
            yield from rows[start : start + _ROWS_A_STEP]
            if self._progress:
                self._progress(min(start + _ROWS_A_STEP, len(rows)), len(rows))

    def _validated(self, table: Table, entries: list[Entry], model: type[Input]) -> list[Entry]:
        allowed = self._allowed(table, entries)
        for entry in allowed:
            entry.input = value_or_error(entry.values, model.model_validate)
        return allowed

    def _allowed(self, table: Table, entries: list[Entry]) -> list[Entry]:
        """Refuses the rows of agencies that the token may not act for."""
        allowed, every_agency = [], self._actor.dispatches(self._plan.key)
        for entry in entries:
            give_way()
            if every_agency or entry.key[0] in self._own_agencies:
                allowed.append(entry)
            else:
                message, column = str(forbidden("act for that agency")), table.label_of("agency")
                self._report.problems.append(
                    RowProblem(entry.line, column, message, Code.FORBIDDEN)
                )
        return allowed

    def _roster(
        self, table: Table, entries: list[Entry], steps: Callable[[Decider], list[Step]]
    ) -> Report:
        def decide(ctx: ReadContext) -> list[Step]:
            decider = Decider(ctx, self._plan.key, table, self._report, bool(self._options.dry_run))
            self._notes = decider.notes
            return steps(decider)

        return self._finish(decide, has_rows=bool(entries))

    def _finish(self, decide: Callable[[ReadContext], list[Step]], *, has_rows: bool) -> Report:
        """A dry run and an import make the same decision, and the import then saves it."""
        report, options = self._report, self._options
        if report.problems and not has_rows:
            return self._decided(accepted=False)
        with self._region.read(self._actor) as ctx:
            if self._key and (first := self._key.stored_result(ctx)):
                return cast(Report, first[0])
            # Valid rows are decided even after a bad one, to find the faults only the roster shows.
            steps = decide(ctx)
            meanings = self._new_meanings(ctx)
        report.notes += dict.fromkeys(note.message for note in self._notes)
        self._decided(accepted=not report.problems or bool(options.skip_invalid and report.results))
        if options.dry_run or not report.accepted:
            return report
        turns = Turns(self._region, self._actor, self._plan.key, steps, self._file_id)
        # Giving way to a write while holding the lock would only hold that write up.
        with behind():
            return save(turns, report, meanings, self._key)

    def _new_meanings(self, ctx: ReadContext) -> dict[Meaning, str]:
        notes = self._report.notes
        if self._answers and not self._actor.dispatches(self._plan.key):
            # One agency's answer must not decide how another's list is read.
            notes.append("The answers hold for this file only. A dispatcher's are remembered.")
            return {}
        if changes := unremembered(ctx, self._plan.key, self._answers):
            will = "Once this is saved, later" if self._options.dry_run else "Later"
            notes.append(f"{will} imports will know that {join_names(changes.values(), 50)}.")
        return changes

    def _decided(self, *, accepted: bool) -> Report:
        report = self._report
        report.accepted = accepted
        report.results.sort(key=lambda result: result.line)
        if not accepted:
            report.held_back, report.results = report.results if self._options.dry_run else [], []
        report.notes += report.preview.notes_on_skipped()
        asked = report.preview.prefix_question()
        if asked and not any(problem.asked for problem in report.problems):
            report.notes.append(asked)
        report.problems.sort(key=lambda problem: problem.line)
        return report
