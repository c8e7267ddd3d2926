"""Tells what sort of map file it is from its content, and hands it to that sort's reader."""

import gzip
import re
import zlib
from pathlib import Path

from toneout.imports.maps.columns import Columns
from toneout.imports.maps.extract import read_extract
from toneout.imports.maps.features import read_csv, read_geojson
from toneout.imports.maps.pbf_blocks import cut_short
from toneout.imports.maps.points_and_areas import add_layer
from toneout.imports.maps.reading import Reading
from toneout.spreadsheets.decoding import decode
from toneout.spreadsheets.limits import limit_error, unreadable

#: For GeoJSON and CSV, which are read whole.
TEXT_BYTES = 500_000_000

_HEAD_BYTES = 4096
_SORTS = "Give an OpenStreetMap extract (.osm.pbf or .osm), GeoJSON or CSV."
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive or a workbook. Unpack it, or save it as CSV",
    b"\x00\x00\x27\x0a": "a shapefile. Export it as GeoJSON in WGS 84",
    b"SQLite format 3": "a GeoPackage or another database. Export the layer as GeoJSON in WGS 84",
    b"%PDF": "a PDF",
}
_JSON = re.compile(r"[\s\x1e]*(\{|\[\s*[{\]])")


def read_file(path: Path, reading: Reading) -> None:
    try:
        _read(path, reading)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise cut_short("it cannot be unpacked") from error
    except OSError as error:
        raise unreadable(f"Cannot read {path}: {error.strerror}.") from error


def _read(path: Path, reading: Reading) -> None:
    if path.exists() and not (path.is_file() or path.is_dir()):
        raise unreadable(f"{path} is not a file. A map is read more than once, so save it first.")
    with path.open("rb") as raw:
        is_packed = raw.read(2) == b"\x1f\x8b"
    with gzip.open(path) if is_packed else path.open("rb") as stream:
        head = stream.read(_HEAD_BYTES)
        if sort := _osmium_format(head, is_packed):
            # Osmium takes a name such as `-` or `http:x` for something other than a file.
            return read_extract(path.absolute(), sort, reading)
        stream.seek(0)
        content = stream.read(TEXT_BYTES + 1)
    if len(content) > TEXT_BYTES:
        raise limit_error("The file has too many bytes", TEXT_BYTES, "Export fewer columns.")
    if b"\x00" in head and not reading.options.encoding and not _is_wide_text(head):
        raise unreadable(f"The file is not a map. {_SORTS}")
    text = decode(content, reading.options.encoding, reading.notes)
    del content
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if not text or text.isspace():
        raise unreadable(f"The file is empty. {_SORTS}")
    columns = Columns(reading.options.columns)
    features = (read_geojson if _JSON.match(text) else read_csv)(text, columns, reading)
    del text
    add_layer(features, columns, reading)


def _is_wide_text(head: bytes) -> bool:
    """In UTF-16 or UTF-32."""
    return head.count(0) > len(head) / 3 and not re.search(rb"[\x01-\x08]", head[:100])


def _osmium_format(head: bytes, is_packed: bool) -> str | None:
    """None for text that is not XML."""
    for mark, name in _OTHER_FORMATS.items():
        if head.startswith(mark):
            raise unreadable(f"The file is {name}. {_SORTS}")
    if head[4:15] == b"\n\tOSMHeader":
        if is_packed:
            raise unreadable("The file is an .osm.pbf inside a .gz. Unpack it first.")
        return "pbf"
    if re.match(rb"BZh\d1AY", head):
        return "osm.bz2"
    markup = head.replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if not markup.startswith(b"<"):
        return None
    if not re.search(rb"<osm(Change)?[\s>]", markup):
        raise unreadable(f"The file is a web page, KML or other XML that is not a map. {_SORTS}")
    return "osm.gz" if is_packed else "osm"
