"""Reads CSV and TSV text into rows, detecting the delimiter."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from toneout.errors import Refused
from toneout.spreadsheets import limits
from toneout.spreadsheets.sheets import Row, Sheet, within_limits

_DELIMITERS = ",\t;|"
#: Excel writes an empty line for each formatted row, down to its last.
_MAX_LINES = 1_100_000


def read_delimited(text: str, known: Callable[[Row], int]) -> Sheet:
    """Read the text with the delimiter that gives the most `known` columns in some row."""
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise limits.limit_error("The file has too many rows", limits.ROWS)

    def score(delimiter: str) -> tuple[int, int]:
        best = 0, 0
        with suppress(Refused):
            rows = _rows(text[: 2 * limits.ROW_LENGTH], delimiter, strict=False)
            for row in islice(rows, limits.HEADER_WITHIN):
                best = max(best, (known(row), len(row.cells)))
        return best

    delimiter = max(_DELIMITERS, key=score)
    try:
        rows = within_limits(_rows(text, delimiter))
    except Refused:
        # Spaces after a closing quote are not valid CSV, but it is safe to drop them.
        text, fixed = re.subn(rf'" +(?=[{delimiter}\r\n]|\Z)', '"', text)
        if not fixed:
            raise
        rows = within_limits(_rows(text, delimiter))
    return Sheet(rows, dot_separates_thousands=delimiter == ";")


def _rows(text: str, delimiter: str, *, strict: bool = True) -> Iterator[Row]:
    """Parse rows. Strict mode keeps an unclosed quote from swallowing the rows after it."""
    first, length = 1, 0

    def lines() -> Iterator[str]:
        nonlocal length
        for line in io.StringIO(text, newline=""):
            if (length := length + len(line)) > limits.ROW_LENGTH:
                what = f"The row at line {first} has too many characters"
                raise limits.limit_error(what, limits.ROW_LENGTH, "Is a quote left open?")
            yield line

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=strict)
    try:
        for cells in reader:
            if "".join(cells).strip():
                yield Row.of(first, cells)
            first, length = reader.line_num + 1, 0
    except csv.Error as error:
        raise limits.unreadable(
            f"Line {first} has a quote that is not closed at the end of its cell. "
            'Inside a quoted cell, write a quote twice: "".'
        ) from error
