"""Too much is refused before it is loaded. Some of these files would otherwise end the process."""

import zipfile
from io import BytesIO

import pytest

from tests.support.files import load, refusal, repacked, workbook

SHEET, STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
SMALL = workbook(Units=[["Unit", "Kind"], ["E1", "engine"]])


def with_rows(rows, **parts):
    sheet = zipfile.ZipFile(BytesIO(SMALL)).read(SHEET).decode()
    return repacked(SMALL, {SHEET: sheet.replace("</sheetData>", f"{rows}</sheetData>"), **parts})


def far_cell(book):
    book["Units"]["XFD1048576"] = "x"


TOO_MUCH = {
    "too many bytes: the most is 10,000,000": lambda: "Unit\n" + "E" * 10_000_000,
    "too many rows: the most is 50,000": lambda: "Unit\n" + "E1\n" * 50_001,
    "too many rows": lambda: "Unit\nE1" + "\n" * 2_000_000,
    "Line 1 has 201 columns: the most is 200": lambda: "Unit" + ",x" * 200 + "\nE1",
    "line 2 has too many characters: the most is 32,767": lambda: "Unit\n" + "E" * 32_768,
    "line 2 has too many characters: the most is 100,000": lambda: "Unit\nE1" + "," * 5_000_000,
    "too many cells: the most is 1,500,000": lambda: ("Unit" + "," * 199 + "x\n") * 7_501,
    "reaches row 1,048,576 and column 16,384": lambda: workbook(far_cell, Units=[["Unit"]]),
    "reaches row 1,000,000 and column 5": lambda: with_rows(
        f'<row r="1000000">{"<c/>" * 4}<c><v>1</v></c></row>'
    ),
    "unpacks to 50,0": lambda: with_rows(" " * 50_000_000),
    "hold too much text": lambda: with_rows(
        '<row><c t="s"><v>0</v></c></row>' * 2000,
        **{STRINGS: f"<sst><si><t>{'x' * 30_000}</t></si></sst>"},
    ),
    "workbook has too many cells": lambda: repacked(
        SMALL, {STRINGS: '<sst uniqueCount="99999999999"/>'}
    ),
    "damaged": lambda: repacked(SMALL, {STRINGS: '<!DOCTYPE sst [<!ENTITY a "b">]><sst/>'}),
}


@pytest.mark.parametrize("cause", TOO_MUCH)
def test_a_file_past_a_limit_is_refused_with_the_limit(shared, cause):
    assert cause in refusal(shared, TOO_MUCH[cause](), agency="Nowhere")


def test_formatting_far_from_the_table_is_no_obstacle(shared):
    content = with_rows('<row r="1048576"><c r="XFD1048576" s="0"/></row>')
    assert load(shared, content, agency="Oak Hill")["added"] == 1


def test_empty_columns_after_the_table_are_no_obstacle(shared):
    assert load(shared, f"Unit{',' * 16_383}\nE2{',' * 16_383}", agency="Oak Hill")["added"] == 1
