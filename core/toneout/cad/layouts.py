"""Splits a message into labels and values: labeled lines, one line with semicolons, or JSON."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from toneout.cad.asides import QUOTATION, SIGNATURE
from toneout.cad.incoming import as_text
from toneout.cad.words import PLACE_PARTS, Part, Unreadable, label_key

_LABEL = r"([^\W\d_][\w #./()-]{0,39}?) ?[:=](?!//)"
_AT_START = re.compile(rf" *{_LABEL}")
_AFTER_SEMICOLON = re.compile(rf"[;|] ?{_LABEL}")
#: With only a space before it, a label must be in capitals, and one that is known.
_AFTER_SPACE = re.compile(r" (?=([A-Z][A-Z_#]{0,19}(?: [A-Z#]{1,12})?):)")
_MAX_LABELS_A_LINE = 100


@dataclass
class Entry:
    #: Empty for text that has none.
    label: str
    value: str
    part: Part | None
    #: It comes after the remarks began, so it may only be something that a caller said.
    follows_remarks: bool = False
    #: It stands apart from the fields before it, as a signature with no mark does.
    is_apart: bool = False
    #: It is in a marked signature, or in a quotation under the message.
    is_aside: bool = False
    #: The whole message is a quotation.
    is_forwarded: bool = False


def split_message(text: str, labels: Mapping[str, Part]) -> list[Entry]:
    if text.startswith(("{", "[{")):
        return list(_from_json(text, labels))
    spaced = [re.sub(r"\s+", " ", line).rstrip() for line in text.splitlines()]
    lines = [line for line in spaced if line]
    columns = {int(key): part for key, part in labels.items() if key.isdecimal()}
    if lines and ";" in lines[0] and not _label_at_start(lines[0], labels):
        if columns:
            return _from_columns(lines, columns)
        # A label that comes after several bare fields is most likely part of the remarks.
        first = _AFTER_SEMICOLON.search(lines[0])
        bare = lines[0][: first.start()] if first else lines[0]
        if bare.count(";") > 1 and (len(lines) == 1 or not _label_at_start(lines[1], labels)):
            raise Unreadable(
                "Its fields have no labels. An admin can say what each is, as labels 1, 2, 3."
            )
    return _from_lines(spaced, labels)


def _from_json(text: str, labels: Mapping[str, Part]) -> Iterator[Entry]:
    try:
        # Numbers stay as they were written, and a tuple is an object.
        found = json.loads(
            text, object_pairs_hook=tuple, parse_int=str, parse_float=str, strict=False
        )
    except (ValueError, RecursionError):
        raise Unreadable("It begins as JSON, and is not valid JSON.") from None
    if isinstance(found, list) and len(found) > 1:
        raise Unreadable("It holds more than one call.")
    for name, value in found[0] if isinstance(found, list) else found:
        part = labels.get(label_key(name))
        items = value if isinstance(value, list) else [value]
        if not any(isinstance(item, list | tuple) for item in items):
            said = ", ".join(str(item) for item in items if item not in (None, False))
            yield Entry(as_text(name), as_text(said), part)
        elif part not in (None, Part.IGNORE):
            raise Unreadable(f"Its JSON is not flat: {as_text(name)[:40]} holds an object.")


def _from_columns(lines: list[str], columns: Mapping[int, Part]) -> list[Entry]:
    count = max(columns)
    if columns[count] in (Part.INFO, Part.IGNORE):
        cells = lines[0].split(";", count - 1)
    else:
        cells = lines[0].split(";")
        cells = cells if any(cells[count:]) else cells[:count]
    if len(cells) != count:
        raise Unreadable(f"It has {len(cells)} fields, and {count} are expected.")
    entries = [Entry("", cell, columns.get(number)) for number, cell in enumerate(cells, 1)]
    return entries + [Entry("", line, None) for line in lines[1:]]


def _label_at_start(line: str, labels: Mapping[str, Part]) -> bool:
    return bool((found := _AT_START.match(line)) and label_key(found[1]) in labels)


def _from_lines(lines: list[str], labels: Mapping[str, Part]) -> list[Entry]:
    entries: list[Entry] = []
    remarks: Entry | None = None
    is_aside = is_forwarded = has_begun = False
    last_block, is_only_line = 0, sum(map(bool, lines)) == 1
    for line in lines:
        if not line:
            last_block = len(entries)
            continue
        if QUOTATION.match(line.strip()) and not has_begun:
            # A gateway may put a bare "From:" above the CAD's own text.
            is_forwarded = is_forwarded or not _AT_START.match(line) or line.endswith(":")
        elif has_begun and (QUOTATION.match(line.strip()) or SIGNATURE.match(line.strip())):
            is_aside = True
        for label, value in _pieces(line, labels, is_only_line=is_only_line):
            part, last = labels.get(label_key(label)), entries[-1] if entries else None
            # The CAD writes its own labels alike, and does not indent them.
            if remarks and (line[0] == " " or label.isupper() != remarks.label.isupper()):
                part = None
            if not (label or is_aside) and last and last.part and _goes_on(last):
                # A blank address must not be filled by a signature further down.
                last.is_apart = last_block == len(entries)
                last.value += f" {value}"
                continue
            entry = Entry(label, value, part, remarks is not None)
            entry.is_aside, entry.is_forwarded = is_aside, is_forwarded
            entries.append(entry)
            has_begun = has_begun or part not in (None, Part.DATE)
            if part is Part.INFO:
                remarks = remarks or entry
    _mark_apart(entries, last_block)
    return entries


def _mark_apart(entries: list[Entry], last_block: int) -> None:
    """A signature shows by loose text above it, by its labels' case, or by a blank line."""
    has_begun = follows_text = False
    cases: set[bool] = set()
    for entry in entries:
        if not entry.label:
            follows_text = follows_text or (has_begun and bool(label_key(entry.value)))
        elif entry.part:
            has_begun = has_begun or entry.part is not Part.DATE
            is_unlike = cases == {True} and not entry.label.isupper()
            entry.is_apart |= follows_text or (is_unlike and entry.part in PLACE_PARTS)
            # Short labels, such as ID, are in capitals in any layout.
            if len(label_key(entry.label)) > 3 and not entry.is_apart:
                cases.add(entry.label.isupper())
    above, block = entries[:last_block], [e for e in entries[last_block:] if e.part]
    if any(e.part for e in above) and all(e.part in PLACE_PARTS for e in block):
        for entry in block:
            entry.is_apart = True


def _goes_on(entry: Entry) -> bool:
    """A value may stand under its label, and a list of units may be wrapped."""
    if entry.part in (Part.CALL, Part.ADDR, Part.ID, Part.INFO):
        return not entry.value.strip()
    return entry.part is Part.UNITS and entry.value.endswith(",")


def _pieces(
    line: str, labels: Mapping[str, Part], *, is_only_line: bool
) -> Iterator[tuple[str, str]]:
    """Remarks run to the end of their line. In a message of one line, a semicolon can end them."""
    first = _AT_START.match(line)
    label, start = (first[1], first.end()) if first else ("", 0)
    for _ in range(_MAX_LABELS_A_LINE):
        in_remarks = labels.get(label_key(label)) is Part.INFO
        nexts: list[tuple[int, str, int]] = []
        if (is_only_line or not in_remarks) and (found := _AFTER_SEMICOLON.search(line, start)):
            nexts.append((found.start(), found[1], found.end()))
        end = nexts[0][0] if nexts else len(line)
        if labels.get(label_key(label)) and not in_remarks:
            known = (
                f for f in _AFTER_SPACE.finditer(line, start, end) if label_key(f[1]) in labels
            )
            if found := next(known, None):
                nexts.append((found.start(), found[1], found.end(1) + 1))
        if not nexts:
            yield label, line[start:].rstrip(";|")
            return
        end, following, after = min(nexts)
        yield label, line[start:end].rstrip(";|")
        label, start = following, after
    raise Unreadable(f"One of its lines has more than {_MAX_LABELS_A_LINE} labels.")
