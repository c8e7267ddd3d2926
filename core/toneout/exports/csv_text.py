"""Writes CSV that a spreadsheet opens as it is meant."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime

from toneout.spreadsheets.cell_text import guarded


class _Echo:
    """Makes `writerow` return its line."""

    def write(self, line: str) -> str:
        return line


def _cell(value: object) -> object:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="seconds")
    return guarded(value) if isinstance(value, str) else value


def csv_lines(header: Sequence[str], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    writer = csv.writer(_Echo())
    # Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
    yield "\ufeff" + writer.writerow(header)
    for row in rows:
        yield writer.writerow(map(_cell, row))
