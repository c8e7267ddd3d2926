"""Reads the rows of a file of units."""

import re
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from toneout.imports import values
from toneout.imports.entries import Entry, RowReader, Source
from toneout.imports.sections import legend_of
from toneout.imports.units import service
from toneout.imports.units.call_signs import call_signs_in
from toneout.imports.units.kinds import Described, KindReader
from toneout.imports.units.marks import Listed, read_marks
from toneout.plan import sign_key
from toneout.plan.kinds.words import with_implied
from toneout.spreadsheets.crew_cell import commas_separate, is_headcount, read_crew
from toneout.spreadsheets.sheets import Row
from toneout.text import join_names

#: A row that has these says them of one unit.
_OF_ONE_UNIT = ("nims_type", "tank_gallons", "equipment", "staffing", "crew", "companion")
_EXPORTED = {"call_sign", "kinds", "nims_type", "companion"}
_AND_MORE = re.compile(r"[\s;,]*(?:\+|\bplus\b) *([0-9]{1,2})$", re.IGNORECASE)
_NOBODY = re.compile(
    r"[0-9].*|volunteers?|paid|career|varies|vacant|tbd|on[ -]call|(un|cross)[ -]?(staffed|manned)",
    re.IGNORECASE,
)
#: Among names, a larger number is more likely someone's badge.
_LARGEST_CREW = 25
_STATION = re.compile(r"(fire )?(station|sta\.?) *#?[0-9]+\w?", re.IGNORECASE)
_GROUP = re.compile(
    r"(front[ -]?line|first line|in service|out of service)? ?(apparatus|units|fleet)?", re.I
)


class ResourceReader(RowReader):
    def __init__(self, source: Source, kinds: KindReader, dot_separates_thousands: bool) -> None:
        super().__init__(source)
        table = source.table
        self._kinds, self._legend = kinds, legend_of(table)
        #: An export has one unit on each row, whatever marks its names have.
        self._is_export = {*map(str, table.header.cells)} >= _EXPORTED
        columns = table.columns.get("crew", ())
        crews = [text for i in columns for row in table.rows if (text := values.shown(row.cell(i)))]
        self._by_commas = commas_separate(crews)
        self._mostly_counts = sum(map(is_headcount, crews)) * 2 > len(crews)
        read = {i for field, found in table.columns.items() if field != "note" for i in found}
        self._unread = [i for i in range(len(table.header.cells)) if i not in read]
        self._doubts: list[str] = []
        #: The people that the row's crew counts and does not name.
        self._unnamed: int | None = None
        self._readers |= {
            "kinds": self._described,
            "nims_type": values.nims_type,
            "tank_gallons": partial(
                values.gallons, dot_separates_thousands=dot_separates_thousands
            ),
            "staffing": values.whole,
            "crew": self._crew,
            "latitude": partial(values.degrees, hemispheres="NS"),
            "longitude": partial(values.degrees, hemispheres="EW"),
            "status": service.out_of_service,
            "reserve": partial(service.out_by_flag, yes_is_out=True),
            "in_service": partial(service.out_by_flag, yes_is_out=False),
            "note": lambda text: [text],
        }

    def entries(self, rows: Iterable[Row]) -> list[Entry]:
        entries = super().entries(rows)
        if self._doubts:
            self.notes.append(
                f"Taken as in service, but check their rows: {join_names(self._doubts, 50)}."
            )
        return entries

    def _is_title(self, text: str) -> bool:
        bare = service.without_reserve(text).strip()
        is_plural = bare[-1:] in "sS" and not self._kinds.word(bare) and self._kinds.word(bare[:-1])
        return bool(not bare or is_plural or _STATION.fullmatch(text) or _GROUP.fullmatch(bare))

    def _read(self, row: Row) -> list[Entry]:
        self._unnamed = None
        return super()._read(row)

    def _described(self, text: str) -> Described:
        said = self._kinds.of_words(text, self._is_export)
        for question in said.questions:
            if not question.rows:
                self._preview.questions.append(question)
            question.seen(self._row.line, self._first(self._row, "call_sign") or text)
        if open_questions := [each.message for each in said.questions if each.required]:
            raise ValueError(open_questions[0])
        return said

    def _crew(self, text: str) -> object:
        if self._is_export and not is_headcount(text):
            return read_crew(text, self._by_commas)
        if is_headcount(text):
            if len(self.table.columns["crew"]) > 1 or not 0 <= values.whole(text) <= _LARGEST_CREW:
                raise ValueError(
                    f"{text!r} is a number among names, and may be a badge. "
                    "Write the name, or put a headcount in a staffing column."
                )
            self._unnamed = values.whole(text)
            return []
        if more := _AND_MORE.search(text[-50:]):
            self._unnamed, text = (self._unnamed or 0) + int(more[1]), text[: -len(more[0])]
        crew = read_crew(text, self._by_commas)
        for name in (person["name"] for person in crew):
            if _NOBODY.fullmatch(name) or (self._mostly_counts and name == text and text.isalpha()):
                raise ValueError(
                    f"{name!r} does not look like a person. Write a headcount such as 4, "
                    "full names, or both, as in: Ann Lee + 3."
                )
        return crew

    def _entries(self, row: Row, agency: str, read: dict[str, Any]) -> list[Entry]:
        said: Described = read.pop("kinds", None) or Described()
        if not (listed := self._call_signs(row, read, said)):
            return []
        signs = [each.sign for each in listed]
        if said.is_ignored:
            self._preview.skip(row.line, ", ".join(signs), "Its kind is answered with ignore.")
            return []
        if said.nims_type and read.get("nims_type") not in (None, said.nims_type):
            message = f"It is Type {read['nims_type']} here, and Type {said.nims_type} by its kind."
            self._refuse(row, self.table.label_of("nims_type"), message)
            return []
        if said.nims_type:
            read["nims_type"] = said.nims_type
        if self._unnamed is not None:
            headcount = self._unnamed + len(read["crew"] or ())
            if read.get("staffing") not in (None, headcount):
                message = f"The crew is {headcount} here, and {read['staffing']} by its staffing."
                self._refuse(row, self.table.label_of("crew"), message)
                return []
            read["staffing"] = headcount
        if "station" not in read and _STATION.fullmatch(self._sections.title):
            read["station"] = self._sections.title
        is_out = self._is_out(row, read, said, signs)
        entries = []
        for each in listed:
            entry = unit_entry(row.line, agency, self._agency_key(agency), each, read)
            entry.values["starts_out_of_service"] |= is_out
            entry.shared_cell = read["call_sign"] if len(signs) > 1 else None
            give_kinds(entry, self._kinds, said.kinds)
            entries.append(entry)
        return entries

    def _call_signs(self, row: Row, read: dict[str, Any], said: Described) -> list[Listed]:
        text, column = read["call_sign"], self.table.label_of("call_sign")
        try:
            signs = (
                [Listed(text)]
                if self._is_export
                else units_in(text or "", self._kinds, self._legend)
            )
            if not (text and signs):
                raise ValueError("It has no call sign.")
        except ValueError as error:
            self._refuse(row, column, str(error))
            return []
        if len(signs) > 1:
            facts = [field for field in _OF_ONE_UNIT if read.get(field) not in (None, [])]
            prefixes = {
                sign_key(self._kinds.of_call_sign(s).prefix) for s, _ in signs if s[0].isalpha()
            }
            facts += ["kinds"] if len(said.kinds) > 1 or (said.kinds and len(prefixes) > 1) else []
            if facts or self._unnamed is not None:
                message = (
                    f"{text!r} is {len(signs)} units, and column "
                    f"{self.table.label_of([*facts, 'crew'][0])} does not say which it is about. "
                    "Give each unit a row. If it is one call sign, put a backslash before the mark."
                )
                self._refuse(row, column, message)
                return []
        return signs

    def _is_out(self, row: Row, read: dict[str, Any], said: Described, signs: list[str]) -> bool:
        # In a column of ticks for those in service, an empty cell is a no.
        unticked = "in_service" in read and read["in_service"] is None
        flags = [read.pop(field, None) for field in ("status", "reserve", "in_service")]
        notes = read.pop("note", None) or ()
        in_section = (
            service.heads_reserves(self._sections.title, self._kinds.word) and False not in flags
        )
        if any((*flags, unticked, said.is_reserve, in_section)):
            return True
        if any(
            service.says_out(note) or service.says_reserve(note, self._kinds.word) for note in notes
        ):
            return True
        for index in self._unread:
            if service.raises_doubt(text := values.shown(row.cell(index))):
                self._doubts.append(f"{', '.join(signs)} (line {row.line}, {text[:40]!r})")
                break
        return False


def units_in(text: str, kinds: KindReader, legend: Mapping[str, str]) -> list[Listed]:
    signs = call_signs_in(text, lambda sign: bool(kinds.of_call_sign(sign).kinds))
    return [read_marks(sign, legend, kinds.word) for sign in signs]


def unit_entry(
    line: int, agency: str, agency_key: str, listed: Listed, facts: dict[str, Any]
) -> Entry:
    sign, is_out = listed
    facts = facts | {"agency": agency, "call_sign": sign, "starts_out_of_service": is_out}
    return Entry(line, agency, sign, (agency_key, sign_key(sign)), facts)


def give_kinds(entry: Entry, reader: KindReader, stated: Iterable[str] = ()) -> None:
    """From the call sign, if none are stated."""
    if not (kinds := tuple(stated)):
        entry.prefix, meant, is_stated = reader.of_call_sign(entry.name)
        entry.presumed, entry.is_ignored, kinds = not is_stated, meant == (), meant or ()
    if kinds:
        entry.values["kinds"] = list(with_implied(kinds, reader.vocabulary))
