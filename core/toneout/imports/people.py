"""Reads the rows of a file of people."""

import re
from collections.abc import Iterable
from typing import Any

from toneout.imports import values
from toneout.imports.entries import Entry, RowReader, Source, person_key
from toneout.imports.sections import legend_of
from toneout.spreadsheets.sheets import Cell, Row
from toneout.text import join_names

_PLACE = re.compile(r"(fire )?(station|sta\.?|company|engine|battalion|district) *#?[0-9]+", re.I)


class PeopleReader(RowReader):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        table = source.table
        self._legend = legend_of(table)
        symbols = sorted(self._legend, key=len, reverse=True)
        self._symbol = re.compile("|".join(map(re.escape, symbols)) or "(?!)")
        self._used: dict[str, None] = {}
        self._unexplained: dict[str, None] = {}
        self._marked: list[str] = []
        self._bare: list[str] = []
        self._readers["qualifications"] = self._qualifications

    def entries(self, rows: Iterable[Row]) -> list[Entry]:
        entries = super().entries(rows)
        read = [f"{symbol} as {self._legend[symbol]}" for symbol in self._used]
        bare = self._bare if len(self._bare) * 4 <= len(entries) else []
        for names, note in (
            (read, "By the file's legend, read"),
            (
                self._unexplained,
                "No legend explains these qualifications, so they load as written:",
            ),
            (self._marked, "The legend's marks were left off the names of"),
            (bare, "These rows have only a name, so check that each is a person:"),
        ):
            self.notes += [f"{note} {join_names(names, 50)}."] if names else []
        return entries

    def _is_title(self, text: str) -> bool:
        return _PLACE.fullmatch(text) is not None

    def _text(self, cell: Cell, field: str) -> str:
        # Alone, `?` usually means that the cell is empty, but a legend may say otherwise.
        if field == "qualifications" and str(cell).strip() in self._legend:
            return str(cell).strip()
        return super()._text(cell, field)

    def _qualifications(self, text: str) -> list[str]:
        found = []
        for item in values.items(text):
            if any(map(str.isalnum, item)):
                found.append(item)
            elif not self._legend:
                self._unexplained[item] = None
                found.append(item)
            elif rest := self._symbol.sub("", item).strip():
                raise ValueError(
                    f"The file's legend does not say what {rest!r} means. Add it there."
                )
            else:
                self._used |= dict.fromkeys(symbols := self._symbol.findall(item))
                found += (self._legend[symbol] for symbol in symbols)
        return found

    def _entries(self, row: Row, agency: str, read: dict[str, Any]) -> list[Entry]:
        first, last = read.pop("first_name", None), read.pop("last_name", None)
        written = read.get("name") or " ".join(filter(None, (first, last)))
        if not (
            name := " ".join(self._symbol.sub(" ", written).split()) if self._legend else written
        ):
            column = self.table.label_of("name") or self.table.label_of("last_name")
            self._refuse(row, column, "It has no name.")
            return []
        if self._symbol.search(written):
            self._marked.append(name)
        if len(self.table.header.cells) > 2 and sum(map(bool, map(values.shown, row.cells))) == 1:
            self._bare.append(f"{name} (line {row.line})")
        # Namesakes with different badges are not repeats of one row.
        key = self._agency_key(agency), person_key(name, read.get("badge"))
        return [Entry(row.line, agency, name, key, read | {"name": name})]
