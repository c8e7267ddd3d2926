"""Reads the features of GeoJSON, or the rows of CSV, into one form."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from toneout.imports.maps.columns import Columns, Layout, values_of
from toneout.imports.maps.reading import PROGRESS_EVERY, Reading
from toneout.spreadsheets import limits
from toneout.spreadsheets.delimited import detect_delimiter, parse_rows
from toneout.spreadsheets.limits import unreadable
from toneout.spreadsheets.sheets import Row

REPROJECT = "Export it again in WGS 84 (EPSG:4326)."

#: WGS 84, and the datums in degrees that are within a few meters of it.
_IN_DEGREES = ("CRS84", "CRS83", "4326", "4979", "4269", "4152", "4759", "6318", "4617", "4258")
_WEB_MERCATOR = ("3857", "900913", "102100", "3785")
#: A county's outline can fill a cell.
_ROW_LENGTH = 20_000_000
_BETWEEN_TEXTS = re.compile(r"[\s\x1e]*")


class Feature(NamedTuple):
    #: Such as `line 12`.
    where: str
    values: dict[str, str]
    #: As GeoJSON has it. Well-known text is among the values.
    geometry: dict[str, Any] | None = None


def read_geojson(text: str, columns: Columns, reading: Reading) -> list[Feature]:
    """Takes a collection, or a feature on each line."""
    features: list[Feature] = []
    layouts: dict[tuple[str, ...], Layout] = {}

    # Each feature is cut down as soon as it is parsed, so a large file never is whole in memory.
    def take(found: dict[str, Any]) -> dict[str, Any] | None:
        if found.get("type") in ("Feature", "FeatureCollection") or "coordinates" in found:
            _check_crs(found.get("crs"))
        if found.get("type") != "Feature" or not ("geometry" in found or "properties" in found):
            return found
        properties, geometry = found.get("properties"), found.get("geometry")
        properties = properties if isinstance(properties, dict) else {}
        if (headings := tuple(properties)) not in layouts:
            layouts[headings] = columns.layout(headings)
        values = values_of(layouts[headings], list(properties.values()))
        where = f"feature {len(features) + 1}"
        features.append(Feature(where, values, geometry if isinstance(geometry, dict) else None))
        if len(features) % PROGRESS_EVERY == 0:
            reading.progress(f"Read {len(features):,} features.")
        return None

    for found in _json_texts(text, json.JSONDecoder(object_hook=take)):
        if isinstance(found, dict):
            _check_collection(found)
        others = found.get("features") if isinstance(found, dict) else found
        if found is not None and (not isinstance(others, list) or any(others)):
            raise unreadable(
                "The file is JSON, but not GeoJSON features. Export it again as GeoJSON."
            )
    return features


def _json_texts(text: str, decoder: json.JSONDecoder) -> Iterator[Any]:
    at = 0
    while (gap := _BETWEEN_TEXTS.match(text, at)) and gap.end() < len(text):
        try:
            found, at = decoder.raw_decode(text, gap.end())
        except json.JSONDecodeError as error:
            raise unreadable(
                f"The file is cut short, or is not valid JSON, at line {error.lineno}, "
                f"column {error.colno}: {error.msg.removesuffix(' at')}."
            ) from error
        except (RecursionError, ValueError) as error:
            raise unreadable("The file is not GeoJSON: it cannot be parsed.") from error
        yield found


def _check_collection(collection: dict[str, Any]) -> None:
    # An ArcGIS server gives only its first few thousand features, and says so here.
    for part in (collection, collection.get("properties")):
        if isinstance(part, dict) and part.get("exceededTransferLimit"):
            raise unreadable(
                "The file is cut short: it says exceededTransferLimit. Export the whole layer."
            )


def _check_crs(crs: object) -> None:
    if not isinstance(crs, dict):
        return
    given = crs.get("properties")
    name = str(given.get("name") or given.get("code") or given if isinstance(given, dict) else crs)
    code = re.split("[:/]", name.strip())[-1].upper()
    if code not in _IN_DEGREES:
        known_as = ", which is Web Mercator" if code in _WEB_MERCATOR else ""
        raise unreadable(
            f"The file's crs is {name[:80]}{known_as}, and not degrees in WGS 84. {REPROJECT}"
        )


def read_csv(text: str, columns: Columns, reading: Reading) -> list[Feature]:
    def known(row: Row) -> int:
        return columns.count_known(row.cells)

    delimiter = detect_delimiter(text, known)
    top = parse_rows(text[: 2 * limits.ROW_LENGTH], delimiter, strict=False, row_length=_ROW_LENGTH)
    header = max(islice(top, limits.HEADER_WITHIN), key=known, default=None)
    if header is None or known(header) < 2:
        raise unreadable(
            "The file is not an OpenStreetMap extract, GeoJSON, or CSV with known headings. "
            "CSV needs latitude, longitude, number and street, or else WKT and box, agency or "
            "station. Name other headings with --column, such as --column HEADING=street."
        )
    layout = columns.layout([str(cell) for cell in header.cells])
    features, last = [], header
    for last in parse_rows(text, delimiter, row_length=_ROW_LENGTH):
        if last.line <= header.line:
            continue
        if len(last.cells) > len(header.cells):
            reading.skipped.add("more cells than there are headings", f"line {last.line}")
            continue
        features.append(Feature(f"line {last.line}", values_of(layout, last.cells)))
        if len(features) % PROGRESS_EVERY == 0:
            reading.progress(f"Read {len(features):,} rows.")
    if features and not (reading.options.whole or text.endswith(("\n", "\r"))):
        cells = text[max(text.rfind("\n"), text.rfind("\r")) + 1 :].count(delimiter) + 1
        if max(cells, len(last.cells)) < len(header.cells) or _ends_in_half_a_number(features):
            raise unreadable(
                f"The file looks cut short: it stops in the middle of line {last.line}. "
                "Export it again. If you are sure that it is whole, add --whole."
            )
    return features


def _ends_in_half_a_number(features: list[Feature]) -> bool:
    """Whether the last row's coordinate has far fewer digits than any above it."""
    for field in ("latitude", "longitude"):
        *above, last = (len(feature.values.get(field, "")) for feature in features[-20:])
        if 0 < last < min(filter(None, above), default=0) - 1:
            return True
    return False
