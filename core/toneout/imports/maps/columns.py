"""Which column or property of a map file holds what."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from toneout.errors import unknown
from toneout.imports.columns import IGNORE
from toneout.spreadsheets.limits import unreadable
from toneout.text import join_names

#: In the order in which they are written.
STREET_PARTS = (
    *("pre_modifier", "pre_direction", "pre_type", "pre_separator"),
    *("street", "street_type", "post_direction", "post_modifier"),
)
AREA_FIELDS = ("box", "agency", "station")

#: Each field with its other headings, best first. Those of NG911, the National Address Database
#: and OpenAddresses are among them.
_HEADINGS = {
    "latitude": "lat, point y, y, y coord, y coordinate",
    "longitude": "long, lon, lng, point x, x, x coord, x coordinate",
    "geometry": "wkt, wkt geom, the geom, geom, shape",
    "number_prefix": "AddNum_Pre",
    "number": "Add_Number, address number, house number, addr:housenumber, street number, "
    "house no, add num, addr num",
    "number_suffix": "AddNum_Suf",
    "pre_modifier": "St_PreMod",
    "pre_direction": "St_PreDir, pre dir, prefix direction",
    "pre_type": "St_PreTyp, St_PreType",
    "pre_separator": "St_PreSep",
    "street": "St_Name, street name, addr:street",
    "street_type": "St_PosTyp, St_PosType, post type, st type, street suffix",
    "post_direction": "St_PosDir, post dir, suffix direction",
    "post_modifier": "St_PosMod",
    "full_street": "StNam_Full, full street name",
    "address": "full address, full addr, site address, street address",
    "town": "Post_Comm, Post_City, city, addr:city, MSAGComm, Inc_Muni, Uninc_Comm, municipality",
    "postcode": "Post_Code, zip code, zip, postal code, addr:postcode",
    "name": "LandmkName, landmark, place name, common name, business name",
    "box": "box number, box no, box num, box id, box area, box name, fire box",
    "agency": "agency name, department, dept, fire department, fire dept, DsplayName, "
    "fire district, district name, district",
    "station": "station number, station no, station name, station id, first due, "
    "first due station, fire station",
}
#: NG911's legacy street, for a file that has no other. The two must not be mixed.
_LEGACY = {
    "lstpredir": "pre_direction",
    "lstname": "street",
    "lsttype": "street_type",
    "lsttyp": "street_type",
    "lstposdir": "post_direction",
}
#: These take the first of their columns that has a value. The others have only their best.
_ANY_COLUMN = ("town", "name")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_EMPTY = ("null", "<null>", "n/a", "#n/a", "nan", "none", "-", "unincorporated")

#: Each field's columns, by number.
Layout = Mapping[str, Sequence[int]]


@lru_cache(maxsize=4096)
def _key(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading.casefold())


_KNOWN = {
    _key(heading): (field, rank)
    for field, others in _HEADINGS.items()
    for rank, heading in enumerate([field, *others.split(",")])
}


class Columns:
    def __init__(self, chosen: Mapping[str, str]) -> None:
        fields = {_key(field): field for field in (*_HEADINGS, IGNORE)}
        for field in chosen.values():
            if _key(field) not in fields:
                raise unknown("field", field, fields.values(), "column")
        self._chosen = chosen
        self._known = _KNOWN | {_key(h): (fields[_key(f)], -1) for h, f in chosen.items()}
        #: The headings that were read, by field.
        self.used: dict[str, dict[str, None]] = {}
        self.seen: dict[str, None] = {}

    def count_known(self, headings: Iterable[object]) -> int:
        return len({key for each in headings if (key := _key(str(each))) in self._known})

    def layout(self, headings: Sequence[str]) -> Layout:
        keys, known = list(map(_key, headings)), self._known
        if not any(known.get(key, ("",))[0] == "street" for key in keys):
            known = {key: (field, -1) for key, field in _LEGACY.items()} | known
        layout: dict[str, list[int]] = {}
        for (field, _), at in sorted((known[k], at) for at, k in enumerate(keys) if k in known):
            if field != IGNORE and keys.count(keys[at]) > 1:
                raise unreadable(f"Two columns are named {headings[at]!r}. Rename or delete one.")
            if field != IGNORE and (field in _ANY_COLUMN or field not in layout):
                layout.setdefault(field, []).append(at)
                self.used.setdefault(field, {})[headings[at].strip()] = None
        self.seen.update(dict.fromkeys(heading for heading in headings if heading.strip()))
        return layout

    def check_chosen(self) -> None:
        for heading in self._chosen:
            if _key(heading) not in map(_key, self.seen):
                raise unknown("column", heading, self.seen, "column")

    def describe(self, fields: Iterable[str]) -> str:
        pairs = (f"{' or '.join(self.used[f])} as {f}" for f in fields if f in self.used)
        return f"Read {', '.join(pairs)}."

    def hint(self, example: str) -> str:
        return (
            f"It has {join_names(self.seen, 40) or 'no columns'}. "
            f"Say what a column holds with --column, such as --column HEADING={example}."
        )


def _plain(text: str) -> str:
    """Without control characters, extra spaces or the wide forms of digits and letters."""
    if not (text.isascii() and text.isprintable()):
        text = "".join(c if c.isprintable() else " " for c in text.translate(_NARROW))
    return " ".join(text.split())


def values_of(layout: Layout, cells: Sequence[object]) -> dict[str, str]:
    """Those that are not empty."""
    values = {}
    for field, columns in layout.items():
        for at in columns:
            if at < len(cells) and (cell := cells[at]) is not None:
                text = _plain(str(cell))
                if text and text.casefold() not in _EMPTY and not isinstance(cell, list | dict):
                    values[field] = text
                    break
    return values
