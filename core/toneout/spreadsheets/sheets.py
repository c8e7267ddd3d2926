"""`Row` and `Sheet` hold a file's cells, whatever its format."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from toneout.spreadsheets import limits

#: Text, or a workbook's number, date, time or truth value.
Cell = object


class Row(NamedTuple):
    #: The line number that an editor or a spreadsheet shows.
    line: int
    cells: Sequence[Cell]

    @classmethod
    def of(cls, line: int, cells: Sequence[Cell]) -> "Row":
        """Build a row without its trailing empty cells."""
        width = len(cells)
        while width and isinstance(last := cells[width - 1], str) and not last.strip():
            width -= 1
        return cls(line, cells[:width])

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    #: Empty rows are left out.
    rows: list[Row]
    #: The file comes from a locale that writes 1.500 for fifteen hundred.
    dot_separates_thousands: bool = False


def within_limits(rows: Iterable[Row]) -> list[Row]:
    kept: list[Row] = []
    cells = 0
    for row in rows:
        if len(row.cells) > limits.COLUMNS:
            what = f"Line {row.line} has {len(row.cells):,} columns"
            raise limits.limit_error(what, limits.COLUMNS, "Delete those that are not needed.")
        if any(isinstance(cell, str) and len(cell) > limits.CELL_LENGTH for cell in row.cells):
            what = f"A cell on line {row.line} has too many characters"
            raise limits.limit_error(what, limits.CELL_LENGTH, "Shorten it.")
        if (cells := cells + len(row.cells)) > limits.CELLS:
            raise limits.limit_error("The file has too many cells", limits.CELLS)
        if len(kept) == limits.ROWS + limits.HEADER_WITHIN:
            raise limits.limit_error("The file has too many rows", limits.ROWS)
        kept.append(row)
    return kept


def column_letters(index: int) -> str:
    """Return a column's letters: A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
