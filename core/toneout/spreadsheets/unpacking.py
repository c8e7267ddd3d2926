"""Checks an xlsx file's unpacked size before calamine opens it.

Calamine lays a sheet out as a full grid and copies a shared string into each cell that uses it. A
file of a few kilobytes could therefore use up all memory and kill the process.
"""

import io
import re
import zipfile
import zlib
from collections import Counter
from xml.parsers import expat

from toneout.spreadsheets import limits

_MAX_PARTS = 2000
_MAX_ELEMENTS = 4 * limits.CELLS
_MAX_DEPTH = 100
_XML = (".xml", ".rels")
_REFERENCE = re.compile(r"([A-Za-z]{1,3})([0-9]{1,8})")
_ERROR_CELL = re.compile(rb'(<(?:\w+:)?c [^<>]{0,200}?)t="e"')
_CELLS_FIX = "Delete any stray cells far from the table, or copy the table to a new workbook."
#: The zip and XML readers raise these, as does `int` on an attribute that is not a number.
_PARSE_ERRORS = (
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError),
    *(EOFError, LookupError, OverflowError, RuntimeError, ValueError),
)

DAMAGED = "The file is not an xlsx workbook, or is damaged. Save it again as xlsx or CSV."


def checked_copy(content: bytes) -> io.BytesIO:
    """Check the size limits, and return a copy that holds only the parts that were checked."""
    copy, counter = io.BytesIO(), _SizeCounter()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as packed, zipfile.ZipFile(copy, "w") as kept:
            parts = {p.filename: p for p in packed.infolist() if p.filename.lower().endswith(_XML)}
            if len(parts) > _MAX_PARTS:
                raise limits.limit_error("The workbook has too many parts", _MAX_PARTS)
            if (size := sum(part.file_size for part in parts.values())) > limits.UNPACKED_BYTES:
                what = f"The workbook unpacks to {size:,} bytes"
                raise limits.limit_error(what, limits.UNPACKED_BYTES, "Save the sheet as CSV.")
            if not any(name.lower().endswith("workbook.xml") for name in parts):
                raise limits.unreadable(DAMAGED)
            for name, part in parts.items():
                if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise limits.unreadable(DAMAGED)
                with packed.open(part) as stream:
                    xml = stream.read(part.file_size)
                counter.read(xml)
                # Calamine reads #REF! as an empty cell, which would silently clear a value.
                kept.writestr(name, _ERROR_CELL.sub(rb'\1t="str"', xml) if b't="e"' in xml else xml)
    except _PARSE_ERRORS as error:
        raise limits.unreadable(DAMAGED) from error
    if counter.shared_text() > limits.UNPACKED_BYTES:
        raise limits.limit_error("The workbook's cells hold too much text", limits.UNPACKED_BYTES)
    copy.seek(0)
    return copy


class _SizeCounter:
    def __init__(self) -> None:
        self._elements = self._depth = 0
        #: The length of each shared string, and how many cells use it.
        self._lengths: Counter[int] = Counter()
        self._uses: Counter[int] = Counter()
        #: The area of the sheets read before this one.
        self._area = 0

    def shared_text(self) -> int:
        return sum(self._lengths[index] * uses for index, uses in self._uses.items())

    def read(self, xml: bytes) -> None:
        self._elements += xml.count(b"<") - xml.count(b"</")
        if self._elements > _MAX_ELEMENTS:
            raise limits.limit_error("The workbook has too many cells", limits.CELLS, _CELLS_FIX)
        self._row = self._column = self._height = self._width = 0
        self._string, self._in_string = -1, False
        self._shared = self._in_index = False
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        parser.Parse(xml, True)
        self._area += self._height * self._width

    def _refuse_doctype(self, *_: object) -> None:
        raise limits.unreadable(DAMAGED)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise limits.unreadable(DAMAGED)
        match tag.rpartition(":")[2]:
            case "c":
                self._move(attributes.get("r"))
                self._shared = attributes.get("t") == "s"
            case "v" | "is":
                self._in_index = self._shared
                self._count_cell()
            case "row":
                self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            case "si":
                self._string, self._in_string = self._string + 1, True
            case "sst" if int(attributes.get("uniqueCount", 0)) > limits.CELLS:
                raise limits.limit_error("The workbook has too many cells", limits.CELLS)

    def _end(self, tag: str) -> None:
        self._depth -= 1
        self._in_index = False
        if self._in_string and tag.rpartition(":")[2] == "si":
            self._in_string = False

    def _text(self, text: str) -> None:
        if self._in_string:
            self._lengths[self._string] += len(text)
        elif self._in_index and text.strip():
            self._uses[int(text)] += 1

    def _move(self, reference: str | None) -> None:
        if reference is None:
            self._column += 1
            return
        if (found := _REFERENCE.fullmatch(reference)) is None:
            raise limits.unreadable(DAMAGED)
        self._row, self._column = int(found[2]), 0
        for letter in found[1].upper():
            self._column = self._column * 26 + ord(letter) - 64

    def _count_cell(self) -> None:
        self._height, self._width = max(self._height, self._row), max(self._width, self._column)
        if self._area + self._height * self._width > limits.CELLS:
            what = (
                f"A sheet reaches row {self._height:,} and column {self._width:,}, "
                "which makes too many cells in the workbook"
            )
            raise limits.limit_error(what, limits.CELLS, _CELLS_FIX)
