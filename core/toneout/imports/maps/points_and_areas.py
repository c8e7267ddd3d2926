"""Makes address points or areas of a file's features."""

import re
from collections.abc import Mapping

import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from toneout.errors import Refused
from toneout.geography.areas import areas_to_arrays
from toneout.geography.county_map import Area, LayerKind
from toneout.geography.gazetteer_index import house_numbers
from toneout.geography.points import AddressPoint, Position
from toneout.imports.maps.columns import AREA_FIELDS, STREET_PARTS, Columns
from toneout.imports.maps.degrees import check_positions, parse_degrees
from toneout.imports.maps.features import Feature
from toneout.imports.maps.reading import ODD_NUMBER, NewLayer, Reading
from toneout.spreadsheets.cell_text import is_cell_error, looks_like_date
from toneout.spreadsheets.limits import unreadable

_NUMBER_PARTS = "number_prefix", "number", "number_suffix"
_NUMBER_FIRST = re.compile(r"(\d[\w-]*(?: \d/\d)?) (.+)")
_SRID = re.compile(r"^SRID=\d+;", re.IGNORECASE)
_MOST_NAMED = 10
_NO_POSITION = "no position that can be read"
_KINDS = {"box": LayerKind.BOXES, "station": LayerKind.FIRST_DUE, "agency": LayerKind.DISTRICTS}


def add_layer(features: list[Feature], columns: Columns, reading: Reading) -> None:
    columns.check_chosen()
    if not features:
        raise _too_few(0, reading)
    sample = (_shape(each) for each in features[:: len(features) // 100 + 1])
    dimensions = [int(shapely.get_dimensions(each)) for each in sample if each]
    dimension = max(dimensions, key=dimensions.count, default=0)
    fields = columns.used.keys()
    has_numbers = "number" in fields and bool(fields & {"street", "full_street"})
    if dimension == 1:
        raise unreadable(
            "The file holds lines. Roads come from an OpenStreetMap extract, and GeoJSON or CSV "
            "gives address points or areas."
        )
    if dimension == 2 and not has_numbers:
        _add_areas(features, columns, reading)
    else:
        _add_addresses(features, columns, reading)


def _too_few(kept: int, reading: Reading) -> Refused:
    what = "Most of the file cannot be used." if kept else "The file has no addresses or areas."
    return unreadable(" ".join([what, *reading.skipped.sentences()]))


def _check_enough(kept: int, reading: Reading) -> None:
    """So many bad rows mean that the file was misread, or is the wrong one."""
    if not kept or kept < reading.skipped.counts.total():
        raise _too_few(kept, reading)


def _shape(feature: Feature) -> BaseGeometry | None:
    found: BaseGeometry | None = None
    try:
        if feature.geometry:
            found = shape(feature.geometry)
        elif text := feature.values.get("geometry"):
            found = shapely.from_wkt(_SRID.sub("", text), on_invalid="fix")
    except (ShapelyError, ValueError, TypeError, LookupError, AttributeError, OverflowError):
        return None
    is_sound = found and (abs(shapely.get_coordinates(found)) < 1e30).all()
    return found if is_sound else None


def _position(feature: Feature) -> Position | None:
    match feature.geometry:
        case {"type": "Point", "coordinates": [longitude, latitude, *_]}:
            given = str(latitude), str(longitude)
        case None if "latitude" in feature.values:
            given = feature.values["latitude"], feature.values.get("longitude", "")
        case _:
            point = found.representative_point() if (found := _shape(feature)) else None
            return (point.y, point.x) if point else None
    north, east = map(parse_degrees, given)
    return None if north is None or east is None else (north, east)


def _whole(text: str) -> str:
    """A spreadsheet or a GIS may write 12 as `12.0`, and 1200 as `1,200`."""
    found = re.fullmatch(r"(\d+|\d{1,3}(?:,\d{3})+)(?:[.,]0{1,2}|\.0+)?", text)
    return found[1].replace(",", "") if found else text


def _house_number(text: str) -> str:
    """`1.000` is left as it is, and then skipped, because it could be one or a thousand."""
    if found := re.fullmatch(r"([1-9]\d{0,2})([. ])(\d{3})", text):
        return text if found[2] + found[3] == ".000" else found[1] + found[3]
    return _whole(text)


def _street(values: Mapping[str, str]) -> str:
    if "street" not in values or "full_street" in values:
        return values.get("full_street", "")
    middle = STREET_PARTS.index("street")
    before, after = (
        " ".join(values[part] for part in parts if part in values)
        for parts in (STREET_PARTS[:middle], STREET_PARTS[middle + 1 :])
    )
    # Some files have the whole street in one column, and its parts in others as well.
    name = f" {values['street']} ".casefold()
    before = "" if name.startswith(f" {before} ".casefold()) and name.count(" ") > 2 else before
    after = "" if name.endswith(f" {after} ".casefold()) and name.count(" ") > 2 else after
    return f"{before} {values['street']} {after}".strip()


def _address(values: Mapping[str, str], position: Position) -> AddressPoint | None:
    prefix, number, suffix = (values.get(part, "") for part in _NUMBER_PARTS)
    number, street = _house_number(number), _street(values)
    if number.strip("0"):
        number = f"{prefix}{number}{suffix if suffix.isalpha() else f' {suffix}'}".strip()
    elif found := _NUMBER_FIRST.fullmatch(values.get("address", "").partition(",")[0]):
        number, street = found[1], street or found[2]
    else:
        number = ""
    if not (number and street) and "name" not in values:
        return None
    postcode = _whole(values.get("postcode", ""))
    # A spreadsheet drops the zero from the front of a ZIP code.
    postcode = postcode.zfill(5) if postcode.isdecimal() else postcode
    town, name = values.get("town", ""), values.get("name", "")
    return AddressPoint(*position, number if street else "", street, town, postcode, name)


def _add_addresses(features: list[Feature], columns: Columns, reading: Reading) -> None:
    fields = columns.used.keys()
    has_street = bool(fields & {"street", "full_street"})
    if "station" in fields and "number" not in fields:
        # They would replace the county's address points.
        raise unreadable(
            "The file looks like stations or units. Load those with `toneout import stations` or "
            "`toneout import resources`. If it is addresses, add --column HEADING=ignore for "
            "its station."
        )
    is_landmarks = "name" in fields and not has_street and "number" not in fields
    if not ("address" in fields or is_landmarks or (has_street and "number" in fields)):
        missing = "street" if "number" in fields else "number"
        raise unreadable(f"The file has no column for the {missing}. {columns.hint(missing)}")
    has_geometry = "geometry" in fields or any(feature.geometry for feature in features)
    if not has_geometry and (lacking := sorted({"latitude", "longitude"} - fields)):
        raise unreadable(f"The file has no column for the {lacking[0]}. {columns.hint(lacking[0])}")
    points, wheres = [], []
    for feature in features:
        if not (position := _position(feature)):
            reading.skipped.add(_NO_POSITION, feature.where)
        elif not (point := _address(feature.values, position)):
            reading.skipped.add("no number or no street", feature.where)
        elif point.number and not (point.name or house_numbers(point.number)):
            reading.skipped.add(ODD_NUMBER, f"{feature.where} ({point.number[:20]})")
        else:
            points.append(point)
            wheres.append(feature.where)
    features.clear()
    kept = check_positions([(each.latitude, each.longitude) for each in points], wheres, reading)
    points = [point for point, is_kept in zip(points, kept, strict=True) if is_kept]
    _check_enough(len(points), reading)
    reading.notes.append(columns.describe(f for f in fields if f not in AREA_FIELDS))
    reading.add_addresses(LayerKind.ADDRESS_POINTS, points)


def _check_not_spoiled(features: list[Feature]) -> None:
    """Crews would be paged the wrong box. Skipping its area would leave a hole in the map."""
    spoiled = [
        f"{feature.where} ({field} {text[:30]})"
        for feature in features
        for field in AREA_FIELDS
        if looks_like_date(text := feature.values.get(field, "")) or is_cell_error(text)
    ]
    if spoiled:
        more = f" and {len(spoiled) - _MOST_NAMED:,} more" if spoiled[_MOST_NAMED:] else ""
        raise unreadable(
            "A spreadsheet has turned these into dates, or lost them: "
            f"{', '.join(spoiled[:_MOST_NAMED])}{more}. "
            "Format the column as text, and type them again."
        )


def _add_areas(features: list[Feature], columns: Columns, reading: Reading) -> None:
    if not columns.used.keys() & set(AREA_FIELDS):
        raise unreadable(f"The areas have no box, agency or station. {columns.hint('box')}")
    _check_not_spoiled(features)
    areas, wheres, middles = [], [], []
    for feature in features:
        area = Area(*(_whole(feature.values.get(field, "")) or None for field in AREA_FIELDS))
        outline = _shape(feature)
        if outline and not outline.is_valid:
            outline = shapely.make_valid(outline, method="structure", keep_collapsed=False)
        if not outline or not outline.area:
            reading.skipped.add("no polygon that can be read", feature.where)
        elif area == Area():
            reading.skipped.add("no box, agency or station", feature.where)
        else:
            areas.append((area, shapely.force_2d(outline)))
            wheres.append(feature.where)
            west, south, east, north = outline.bounds
            middles.append(((south + north) / 2, (west + east) / 2))
    kept = check_positions(middles, wheres, reading)
    areas = [area for area, is_kept in zip(areas, kept, strict=True) if is_kept]
    _check_enough(len(areas), reading)
    reading.notes.append(columns.describe(AREA_FIELDS))
    reading.agencies = {area.agency for area, _ in areas if area.agency}
    kind = next(k for field, k in _KINDS.items() if any(getattr(a, field) for a, _ in areas))
    name = {LayerKind.BOXES: "boxes", LayerKind.FIRST_DUE: "first-due areas"}.get(kind, "districts")
    reading.layers.append(NewLayer(kind, {name: len(areas)}, areas_to_arrays(areas)))
