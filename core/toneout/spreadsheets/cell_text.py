"""Cleans and escapes cell text, so that it reads back the same and never runs as a formula."""

import re
from collections.abc import Iterable

_NULL_WORDS = frozenset(
    ("null", "(null)", "nil", "none", "n/a", "n.a.", "na", "#n/a", "nan", "\\n", "unknown", "?")
) | {"-", "--", "\u2013", "\u2014"}
_CELL_ERRORS = re.compile(r"#(REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|##+)|\d[.,]\d+E\+\d+")
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)"
_DATE = re.compile(
    rf"(?:\d\d?[-./ ]{_MONTH}(?:[-./ ]\d{{2,4}})?|{_MONTH}[-./ ]\d{{1,4}}"
    r"|\d\d?/\d\d?/\d{2,4}|\d\d?[-.]\d\d?[-.](?:19|20)\d\d|(?:19|20)\d\d[-/]\d\d[-/]\d\d)"
    r"(?:[ T]\d\d?:\d\d.*)?"
)
_WHOLE = re.compile(r"([0-9]+)[.,]0{1,2}")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_INVISIBLE = " \ufeff\u200b\u200e\u200f\u2060"
#: A spreadsheet takes a cell that begins with one of these for a formula, or drops the mark.
_FORMULA_PREFIXES = tuple("=+-@'\uff1d\uff0b\uff0d\uff20")
_ESCAPED = re.compile(r"\\(.)")


def clean_cell(cell: str) -> str:
    """Strip spaces and invisible characters. Return "" for words such as `n/a` and `null`."""
    if (text := cell.strip()).startswith("'"):
        return text
    text = text.strip(_INVISIBLE)
    if text.startswith('="') and (kept := _KEPT_AS_TEXT.fullmatch(text)):
        text = kept[1].strip()
    return "" if text.casefold() in _NULL_WORDS else text


def is_cell_error(text: str) -> bool:
    """Is this an error such as `#REF!`, or a number that the spreadsheet has rounded off?"""
    return _CELL_ERRORS.fullmatch(text) is not None


def looks_like_date(text: str) -> bool:
    """Is this a date as a spreadsheet writes one? It makes `1-Jan` of `1-1`."""
    return _DATE.fullmatch(text) is not None


def unguarded(text: str) -> str:
    """Undoes `guarded`, and the `.0` that a spreadsheet adds to a number."""
    if text.startswith("'") and _needs_guard(text[1:]):
        return text[1:]
    return whole[1] if (whole := _WHOLE.fullmatch(text)) else text


def guarded(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run or an import would alter."""
    return f"'{text}" if _needs_guard(text) else text


def _needs_guard(text: str) -> bool:
    altered = clean_cell(text) != text or is_cell_error(text) or _WHOLE.fullmatch(text) is not None
    return altered or text.startswith(_FORMULA_PREFIXES)


def escaped(item: str) -> str:
    """Escape one item of a list, so that its own punctuation does not split it."""
    return re.sub(r"[\\;,|\[\]]|^#|(?i:(?<=^tel)|(?<=^badge)):", r"\\\g<0>", item)


def unescaped(item: str) -> str:
    return _ESCAPED.sub(r"\1", item) if "\\" in item else item


def joined(items: Iterable[str]) -> str:
    return "; ".join(map(escaped, items))


def split(text: str, separators: str) -> list[str]:
    """Split a list, leaving items escaped. A separator that is escaped or in brackets is text."""
    pattern = rf"(?:\\.|\[(?:\\.|[^\\\[\]])*+\]|[^{separators}])++"
    return [item for found in re.findall(pattern, text) if (item := found.strip())]
