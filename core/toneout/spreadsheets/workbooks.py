"""Reads one sheet of an xlsx workbook into rows."""

from collections.abc import Callable

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from toneout.errors import Code, find, refuse
from toneout.spreadsheets import limits
from toneout.spreadsheets.sheets import Row, Sheet, within_limits
from toneout.spreadsheets.unpacking import DAMAGED, checked_copy

_MAX_SHEETS = 100


def read_workbook(
    content: bytes, wanted: str | None, known: Callable[[Row], int], notes: list[str]
) -> Sheet:
    """Read the `wanted` sheet, or else the one that has a row of `known` columns."""
    try:
        with CalamineWorkbook.from_filelike(checked_copy(content)) as book:
            sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
            if len(sheets) > _MAX_SHEETS:
                raise limits.limit_error("The workbook has too many sheets", _MAX_SHEETS)
            if wanted is None:
                shown = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]
                name = _pick_sheet(book, shown, known)
                notes += [f"Read the sheet {name!r}."] if len(sheets) > 1 else []
            else:
                name = find("sheet", wanted, (s.name for s in sheets), str, "sheet")
            return Sheet(within_limits(_rows(book, name)))
    except BaseException as error:
        # A panic in calamine is not an Exception, and its class cannot be imported.
        if isinstance(error, CalamineError) or type(error).__name__ == "PanicException":
            raise limits.unreadable(DAMAGED) from error
        raise


def _pick_sheet(book: CalamineWorkbook, names: list[str], known: Callable[[Row], int]) -> str:
    if not names:
        raise limits.unreadable("The workbook shows no sheet. Name one with --sheet.", "sheet")
    if len(names) == 1:
        return names[0]
    rosters = [n for n in names if any(map(known, _rows(book, n)[: limits.HEADER_WITHIN]))]
    if len(rosters) > 1:
        message = f"The sheets {', '.join(map(repr, rosters))} could each be it. Use --sheet."
        raise refuse(Code.INVALID, message, "sheet", choices=rosters)
    return (rosters or names)[0]


def _rows(book: CalamineWorkbook, name: str) -> list[Row]:
    sheet = book.get_sheet_by_name(name)
    grid = sheet.to_python(skip_empty_area=False)
    filled = [any(cell != "" for cell in cells) for cells in grid]
    # Copy a vertically merged cell, such as an agency's name, into each row that it spans.
    room = limits.CELLS
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        below = range(top + 1, min(bottom + 1, len(grid)))
        if (room := room - len(below)) < 0:
            raise limits.unreadable(DAMAGED)
        for index in below if below and left < len(grid[top]) else ():
            grid[index][left] = grid[top][left]
    rows = (Row.of(index + 1, cells) for index, cells in enumerate(grid) if filled[index])
    return [row for row in rows if row.cells]
