"""Reads CSV and TSV text into rows, detecting the delimiter."""

import csv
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
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def read_delimited(text: str, known: Callable[[Row], int]) -> Sheet:
    """Read the text with the delimiter that gives the most `known` columns in some row."""
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise limits.limit_error("The file has too many rows", limits.ROWS)
    delimiter = detect_delimiter(text, known)
    try:
        rows = within_limits(parse_rows(text, delimiter))
    except Refused:
        # Spaces after a closing quote are not valid CSV, but it is safe to drop them.
        text, fixed = re.subn(rf'" +(?=[{delimiter}\r\n]|\Z)', '"', text)
        if not fixed:
            raise
        rows = within_limits(parse_rows(text, delimiter))
    return Sheet(rows, dot_separates_thousands=delimiter == ";")


def detect_delimiter(text: str, known: Callable[[Row], int]) -> str:
    def score(delimiter: str) -> tuple[int, int]:
        best = 0, 0
        with suppress(Refused):
            rows = parse_rows(text[: 2 * limits.ROW_LENGTH], delimiter, strict=False)
            for row in islice(rows, limits.HEADER_WITHIN):
                best = max(best, (known(row), len(row.cells)))
        return best

    return max(_DELIMITERS, key=score)


def parse_rows(
    text: str, delimiter: str, *, strict: bool = True, row_length: int = limits.ROW_LENGTH
) -> Iterator[Row]:
    """Parse rows. Strict mode keeps an unclosed quote from swallowing the rows after it."""
    first, length = 1, 0

    def lines() -> Iterator[str]:
        nonlocal length
        for found in _LINE.finditer(text):
            if (length := length + len(line := found[0])) > row_length:
                what = f"The row at line {first} has too many characters"
                raise limits.limit_error(what, row_length, "Is a quote left open?")
            yield line

    csv.field_size_limit(max(csv.field_size_limit(), row_length))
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
