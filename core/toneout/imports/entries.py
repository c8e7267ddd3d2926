"""Rows to the entries that the roster takes. Nothing here needs the database."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from toneout.context.right_of_way import give_way
from toneout.imports import values
from toneout.imports.columns import LISTS, Table
from toneout.imports.preview import Preview, Value
from toneout.imports.report import RowProblem
from toneout.imports.sections import Sections
from toneout.inputs.validation import Input
from toneout.plan import name_key
from toneout.spreadsheets import limits
from toneout.spreadsheets.sheets import Cell, Row

_QUOTED_LENGTH = 400
_NUMBERS = ("tank_gallons", "staffing", "latitude", "longitude")
_FLAGS = ("reserve", "in_service", "note")


@dataclass
class Entry:
    line: int
    agency: str
    name: str
    #: The keys of the agency and the name.
    key: tuple[str, str]
    #: The fields of a `ResourceInput` or a `PersonInput`.
    values: dict[str, Any]
    #: Those values as the model, or as its validation error.
    input: Any = None
    #: The call sign's prefix, if the row states no kind.
    prefix: str | None = None
    #: The kinds were inferred from the prefix, so a unit already on the roster keeps its own.
    presumed: bool = False
    #: Its prefix is answered with `ignore`.
    is_ignored: bool = False
    #: The cell that it shares with other units.
    shared_cell: str | None = None

    def shown(self) -> tuple[Value, ...]:
        """Its values as text, under the names of the fields."""
        facts: dict[str, Any] = {**self.values, "agency": self.agency}
        if facts.pop("starts_out_of_service", None):
            facts["status"] = "out of service"
        if facts.get("crew"):
            facts["crew"] = [person["name"] for person in facts["crew"]]
        texts = {
            name: ", ".join(dict.fromkeys(fact)) if isinstance(fact, list) else str(fact)
            for name, fact in facts.items()
            if fact is not None
        }
        return tuple(Value(name, " ".join(text.split())) for name, text in texts.items())

    def omit(self, name: str) -> None:
        self.values.pop(name, None)
        if isinstance(self.input, Input):
            self.input.omit(name)


class Source(NamedTuple):
    """What every reader is given."""

    table: Table
    #: The agency of the rows that name none.
    agency: str | None
    preview: Preview


class RowReader(ABC):
    """`problems` gathers every cell that cannot be read."""

    def __init__(self, source: Source) -> None:
        table, agency, preview = source
        if "agency" not in table.columns and not agency:
            raise limits.unreadable(
                "The file has no agency column. Name the agency with --agency, "
                "or its column with --column HEADING=agency.",
                "agency",
            )
        self.table, self.problems = table, list[RowProblem]()
        self._agency, self._agency_key = agency, cache(name_key)
        self._readers: dict[str, Callable[[str], Any]] = dict.fromkeys(LISTS, values.items)
        self._readers["position"] = values.position
        self._preview, self._sections = preview, Sections(table, self._is_title)
        self._row = table.header
        #: How the rows were read.
        self.notes: list[str] = []

    def entries(self, rows: Iterable[Row]) -> list[Entry]:
        return [entry for row in rows for entry in self._read(row)]

    def _is_title(self, text: str) -> bool:
        """Is this, alone on a row, a section's title in this sort of list?"""
        return False

    def _first(self, row: Row, field: str) -> str:
        return values.shown(row.cell(self.table.columns[field][0]))

    def _text(self, cell: Cell, field: str) -> str:
        if field in _FLAGS:
            return values.shown(cell)
        return values.text_of(cell, is_number=field in _NUMBERS)

    def _read(self, row: Row) -> list[Entry]:
        give_way()
        if reason := self._sections.reason_to_skip(row):
            self._preview.skip(row.line, values.row_text(row), reason)
            return []
        self._row = row
        before, width = len(self.problems), len(self.table.header.cells)
        if any(map(values.shown, row.cells[width:])):
            self._refuse(
                row,
                self.table.label(len(row.cells) - 1),
                "This cell has no heading, so the row may have shifted. Put quotes round any "
                "value that holds the separator, or give the column a heading.",
            )
            return []
        read = {field: self._value(row, field) for field in self.table.columns}
        if len(self.problems) > before:
            return []
        if not (agency := read.pop("agency", None) or self._agency):
            message = "It names no agency. Fill the cell, or give one with --agency."
            self._refuse(row, self.table.label_of("agency"), message)
            return []
        if "position" in read:
            read["latitude"], read["longitude"] = read.pop("position") or (None, None)
        return self._entries(row, agency, read)

    def _refuse(self, row: Row, column: str | None, message: str) -> None:
        if len(message) > _QUOTED_LENGTH:
            message = f"{message[:100]} ... {message[-200:]}"
        self.problems.append(RowProblem(row.line, column, message))

    def _value(self, row: Row, field: str) -> Any:
        found, first = None, 0
        for index in self.table.columns[field]:
            try:
                text = self._text(row.cell(index), field)
                value = self._readers.get(field, str)(text) if text else None
            except ValueError as error:
                self._refuse(row, self.table.label(index), str(error))
                continue
            if found is None:
                found, first = value, index
            elif field in LISTS:
                found += [item for item in value or () if item not in found]
            elif value is not None and name_key(str(value)) != name_key(str(found)):
                message = (
                    f"{text!r} disagrees with column {self.table.label(first)}. "
                    f"Delete one, or choose with --column HEADING={field}."
                )
                self._refuse(row, self.table.label(index), message)
        return found

    @abstractmethod
    def _entries(self, row: Row, agency: str, read: dict[str, Any]) -> list[Entry]:
        """What a row describes, once each of its cells has been read."""


def person_key(name: str, badge: str | None) -> str:
    return f"{name_key(name)}\n{name_key(badge)}" if badge else name_key(name)


def without_repeats(
    entries: list[Entry], column: str | None, problems: list[RowProblem], notes: list[str]
) -> list[Entry]:
    """A row that is there twice counts once. Of rows that disagree, none is taken."""
    groups: dict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        groups[entry.key].append(entry)
    kept, repeats = [], 0
    for first, *others in groups.values():
        if (rival := next((e for e in others if _facts(e) != _facts(first)), None)) is None:
            kept.append(first)
            repeats += len(others)
            continue
        for entry in (first, *others):
            other = rival if entry is first else first
            message = f"{entry.name!r} is also on line {other.line}, and its rows disagree."
            problems.append(RowProblem(entry.line, column, message))
    if repeats:
        notes.append(f"Rows that repeat an earlier one, and were counted once: {repeats:,}.")
    return kept


def _facts(entry: Entry) -> dict[str, Any]:
    return entry.values | dict.fromkeys(("agency", "call_sign", "name"))


def without_contradicted_crews(
    entries: list[Entry], column: str | None, problems: list[RowProblem]
) -> list[Entry]:
    """Someone on two crews is one person, so both rows must say the same of them."""
    said: dict[tuple[str, str, str], tuple[object, int]] = {}
    bad: dict[int, str] = {}
    for entry in entries:
        for person in entry.values.get("crew") or ():
            for detail in sorted(person.keys() - {"name", "badge"}):
                about = entry.key[0], person_key(person["name"], person.get("badge")), detail
                value, line = said.setdefault(about, (person[detail], entry.line))
                if value != person[detail]:
                    lines = f"Lines {line} and {entry.line}"
                    message = f"{lines} disagree on the {detail} of {person['name']!r}."
                    bad[line] = bad[entry.line] = message
    problems += (RowProblem(line, column, message) for line, message in bad.items())
    return [entry for entry in entries if entry.line not in bad]
