"""Finds the header, and which column holds what."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from toneout.errors import Code, unknown
from toneout.imports import values
from toneout.imports.box_cards.due_order import due_place
from toneout.imports.preview import Column, Field, Preview
from toneout.spreadsheets import limits
from toneout.spreadsheets.crew_cell import is_headcount
from toneout.spreadsheets.sheets import Row, column_letters
from toneout.text import join_names

IGNORE = "ignore"
#: Fields whose columns add up: `Crew 1`, `Crew 2`.
LISTS = ("crew", "equipment", "qualifications", "tags", "due", "units", "note")

_AGENCY = (
    "agency name, department, department name, dept, fire department, fire dept, fire company, "
    "organization"
)
_POSITION = "coordinates, lat long, lat lon, geometry, geom, the geom, wkt, point, geolocation"


@dataclass(frozen=True)
class Layout:
    """Each field with the other headings that it goes by. Its own name outranks them."""

    headings: Mapping[str, str]
    #: A header has one of these fields.
    identity: tuple[str, ...]


RESOURCES = Layout(
    {
        "agency": _AGENCY,
        "call_sign": "unit, unit id, unit no, unit number, unit name, unit designator, designator, "
        "apparatus, apparatus id, apparatus no, apparatus number, radio call sign, radio id, "
        "radio name, resource, resource id, resource name, cad designation, unit id reported, "
        "rig, rig id, rig no, rig number, rig name",
        "kinds": "kind, unit type, unit kind, apparatus type, resource type, resource kind, "
        "vehicle type",
        "nims_type": "nims, ics type, nwcg type",
        "tank_gallons": "tank, tank gal, tank size, tank size gal, tank capacity, "
        "tank capacity gal, tank capacity gallons, gallons, water, water gal, water gallons, "
        "water capacity, water tank",
        "equipment": "capabilities",
        "staffing": "staff, headcount, crew size, crew count, personnel count",
        "crew": "crew names, crew members, crew member, personnel",
        "companion": "cross staffed with, cross staffed by, staffed by",
        "station": "station no, station number, station name, station id, sta, stn",
        "zone": "",
        "latitude": "lat",
        "longitude": "lon, long, lng",
        "status": "service status, unit status, apparatus status",
        "reserve": "reserved, is reserve, is reserved, reserve unit, reserve flag, spare, "
        "out of service, oos",
        "in_service": "active, is active, front line",
        "position": _POSITION,
        "note": "notes, apparatus note, unit note, comment, comments, remarks",
    },
    identity=("call_sign",),
)
PEOPLE = Layout(
    {
        "agency": _AGENCY,
        "name": "full name, person, member, member name, employee, employee name, firefighter",
        "first_name": "first, given name",
        "last_name": "last, surname, family name",
        "qualifications": "qualification, quals, certifications, certification, certs",
        "tags": "tag",
        "phone": "phone number, phone no, telephone, mobile, mobile phone, cell, cell phone",
        "badge": "badge number, badge no, badge id, member number, member no, member id, "
        "employee number, employee no, employee id",
    },
    identity=("name", "last_name"),
)
STATIONS = Layout(
    {
        "agency": _AGENCY,
        "station": "name, station name, station no, station number, station id, fire station, "
        "firehouse, sta, stn, facility name, facility, station num, sta num, stat name",
        "latitude": "lat, y, point y, y coord, y coordinate, northing",
        "longitude": "lon, long, lng, x, point x, x coord, x coordinate, easting",
        "address": "street address, station address, full address, location, facility address",
        "position": _POSITION,
        "units": "unit, apparatus, companies, engine, engines, ladder, truck, medic, ambulance",
        "town": "city",
        "state": "",
        "postcode": "zip, zip code, postal code",
    },
    identity=("station",),
)
BOX_CARDS = Layout(
    {
        "box": "box number, box no, box id, box area, box name, box card, run card, card, "
        "fire box, response area, response zone, zone, grid",
        "due": "unit, units, call sign, unit id, apparatus, resource, resources, company, "
        "companies, station, stations, due order, run order, response order, station order, "
        "assignment, response, engine, engines, ladder, ladders, truck, trucks, tanker, tankers, "
        "tender, tenders, rescue, squad, brush, ambulance, medic, ems, chief, special",
        "order": "sequence, seq, position, rank, priority",
        "agency": _AGENCY,
    },
    identity=("box",),
)
RATES = Layout(
    {
        "agency": _AGENCY,
        "hourly": "rate, hourly rate, rate per hour, per hour, cost per hour, rate hr, rate hour",
        "standby_hourly": "standby, standby rate, standby hourly rate, standby per hour",
        "effective_on": "effective, effective date, effective from, from, start date, date",
        "call_sign": "unit, unit id, unit no, unit number, apparatus, resource",
        "kind": "kinds, unit type, unit kind, apparatus type, resource type",
        "nims_type": "nims, ics type, nwcg type, type",
        "name": "full name, person, member, employee, employee name",
        "badge": "badge number, badge no, member number, employee number, employee id",
        "qualification": "rank, classification, certification",
    },
    identity=("hourly",),
)
#: Written by an export, and worked out from other columns.
_DERIVED = "typeunit"
_LABELS = {"nims_type": "NIMS type", "postcode": "ZIP code", "tank_gallons": "Tank (gallons)"}
_SAMPLES = 3
_MAPPED, _OWN_NAME, _OTHER_NAME = range(3)


def _key(heading: object) -> str:
    return re.sub(r"[\W_]+", "", str(heading).casefold()) or str(heading).strip()


def _letter_key(index: int) -> str:
    return _key(f"column {column_letters(index)}")


@dataclass(frozen=True)
class Table:
    header: Row
    rows: list[Row]
    #: The columns that hold each field.
    columns: Mapping[str, Sequence[int]]
    #: The field that names what a row is about.
    identity: str = ""
    above: Sequence[Row] = ()

    def label(self, index: int) -> str:
        heading = " ".join(values.shown(self.header.cell(index)).split())
        return column_letters(index) + (f" ({heading[:60]})" if heading else "")

    def label_of(self, field: str) -> str | None:
        return self.label(self.columns[field][0]) if field in self.columns else None


class Headings:
    def __init__(self, layout: Layout, mapped: Sequence[tuple[str, str]]) -> None:
        self._layout, self._mapped = layout, mapped
        self._fields: dict[str, tuple[int, str]] = {}
        for field, others in layout.headings.items():
            self._fields |= {_key(o): (_OTHER_NAME, field) for o in others.split(", ") if o}
            self._fields[_key(field)] = _OWN_NAME, field
        targets = {key: field for key, (_, field) in self._fields.items()} | {IGNORE: IGNORE}
        for heading, field in mapped:
            if _key(field) not in targets:
                raise unknown("field", field, [*layout.headings, IGNORE], "columns", Code.INVALID)
            self._fields[_key(heading)] = _MAPPED, targets[_key(field)]

    def _field(self, index: int, heading: object) -> tuple[int, str] | None:
        key = _key(heading)
        if found := self._fields.get(_letter_key(index)) or self._fields.get(key):
            return found
        if "due" in self._layout.headings and due_place(str(heading)) is not None:
            return _OTHER_NAME, "due"
        numbered = self._fields.get(key.rstrip("0123456789"))
        return numbered if numbered and numbered[1] in LISTS else None

    def _fields_in(self, row: Row) -> set[str]:
        cells = enumerate(row.cells[: limits.COLUMNS])
        return {found[1] for index, cell in cells if (found := self._field(index, cell))}

    def known(self, row: Row) -> int:
        """How many fields the row names, if it could be the header."""
        fields = self._fields_in(row)
        return len(fields) if fields.intersection(self._layout.identity) else 0

    def table(self, rows: list[Row], notes: list[str], preview: Preview) -> Table:
        if not rows:
            raise limits.unreadable("The file is empty.")
        top = rows[: limits.HEADER_WITHIN]
        # A title such as `Apparatus` names a field too, but is narrower than the header.
        header = max(top, key=lambda row: (n := self.known(row), len(row.cells) if n else 0))
        if not self.known(header):
            likeliest = max(top, key=lambda row: (len(self._fields_in(row)), len(row.cells)))
            below = rows[rows.index(likeliest) + 1 :]
            self._describe(Table(likeliest, below, self._columns(likeliest, below)), preview)
            found = join_names(repr(str(cell)[:40]) for cell in likeliest.cells)
            field = self._layout.identity[0]
            raise limits.unreadable(
                f"No column is headed {field.replace('_', ' ')!r}, or by a usual name for that. "
                f"Line {likeliest.line} has {found}. Name it with --column HEADING={field}."
            )
        names = [_key(cell) for cell in header.cells]
        letters = [_letter_key(index) for index in range(len(names))]
        for heading, _ in self._mapped:
            if _key(heading) not in names + letters:
                self._describe(Table(header, rows[rows.index(header) + 1 :], {}), preview)
                raise unknown("column", heading, map(str, header.cells), "columns", Code.INVALID)
        if above := rows.index(header):
            notes.append(f"The header is on line {header.line}. What is above it was not read.")
        body = [
            row
            for row in rows[above + 1 :]
            if any(map(values.shown, row.cells))
            # A printed report repeats its header on each page.
            and not (_key(row.cells[0]) == names[0] and [*map(_key, row.cells)] == names)
        ]
        if len(body) > limits.ROWS:
            raise limits.limit_error("The file has too many rows", limits.ROWS)
        if not body:
            raise limits.unreadable(f"There are no rows under the header on line {header.line}.")
        table = Table(
            header, body, self._columns(header, body), self._layout.identity[0], rows[:above]
        )
        self._describe(table, preview)
        read = {index for indexes in table.columns.values() for index in indexes}
        unread = [
            table.label(index)
            for index, name in enumerate(names)
            if index not in read and (name or any(values.shown(row.cell(index)) for row in body))
        ]
        if unread := [label for label in unread if not _key(label).endswith(_DERIVED)]:
            notes.append(f"Columns not read: {join_names(unread)}. --column maps one.")
        return table

    def _describe(self, table: Table, preview: Preview) -> None:
        taken = {index: field for field, indexes in table.columns.items() for index in indexes}
        headings = [" ".join(values.shown(cell).split()) for cell in table.header.cells]
        repeats = Counter(map(_key, headings))
        preview.header_line = table.header.line
        for index, heading in enumerate(headings):
            letter = column_letters(index)
            key = heading if heading and repeats[_key(heading)] == 1 else f"column {letter}"
            texts = filter(None, (values.shown(row.cell(index)) for row in table.rows))
            samples = [text[:100] for text in dict.fromkeys(islice(texts, 50))][:_SAMPLES]
            preview.columns.append(Column(key, letter, heading, samples, taken.get(index)))
        preview.fields = [
            Field(
                name,
                _LABELS.get(name, name.replace("_", " ").capitalize()),
                required=name == self._layout.identity[0],
                repeatable=name in LISTS,
            )
            for name in self._layout.headings
        ]

    def _columns(self, header: Row, body: list[Row]) -> dict[str, list[int]]:
        ranked: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for index, heading in enumerate(header.cells):
            if (found := self._field(index, heading)) and found[1] != IGNORE:
                rank, field = found
                if meant := field if rank == _MAPPED else _by_its_cells(field, body, index):
                    ranked[meant].append((rank, index))
            elif not found and _key(heading) == "type" and "kinds" in self._layout.headings:
                field = "nims_type" if _mostly(body, index, _is_nims_type) else "kinds"
                ranked[field].append((_OTHER_NAME, index))
        if {"latitude", "longitude"} <= ranked.keys():
            ranked.pop("position", None)
        return {
            field: [index for rank, index in found if rank == min(found)[0] or field in LISTS]
            for field, found in ranked.items()
        }


def _by_its_cells(field: str, rows: list[Row], index: int) -> str | None:
    """The field of a column whose heading has two meanings, or None if it is not read."""
    texts = (text for row in rows if (text := values.shown(row.cell(index))))
    if field == "crew" and {*map(is_headcount, texts)} == {True}:
        return "staffing"
    if field in ("address", "position"):
        return "position" if _mostly(rows, index, _is_position) else {"address": field}.get(field)
    # Under `Engines`, some lists have a count or a yes.
    if field == "units" and not any(re.search(r"[^\W\d_]\W?[0-9]", text) for text in texts):
        return None
    return field


def _is_position(text: str) -> bool:
    try:
        return bool(values.position(text))
    except ValueError:
        return False


def _mostly(rows: list[Row], index: int, test: Callable[[str], bool]) -> bool:
    """For a heading with two meanings. The cells that do not fit are then refused one by one."""
    texts = [text for row in rows if (text := values.shown(row.cell(index)))]
    return sum(map(test, texts)) * 2 > len(texts)


def _is_nims_type(text: str) -> bool:
    try:
        return bool(values.nims_type(values.text_of(text)))
    except ValueError:
        return False
