"""OpenStreetMap extracts, and files that are not what they should be."""

import bz2
import gzip
import re
from itertools import pairwise

import osmium
import pytest

from tests.maps.conftest import map_of
from tests.support.maps import Extract, corner, town
from tests.support.servers import run_toneout
from toneout.errors import Refused
from toneout.geography.gazetteer import locate
from toneout.imports.maps.reading import MapOptions
from toneout.imports.maps.run import import_map


def as_pbf(path):
    with osmium.SimpleWriter(packed := path.with_suffix(".osm.pbf")) as writer:
        for each in osmium.FileProcessor(path):
            writer.add(each)
    return packed


def position_of(site, typed):
    match = locate(typed, map_of(site).gazetteers).match
    return match and pytest.approx((match.latitude, match.longitude), abs=1e-5)


def ways_first(text):
    lines = text.splitlines()
    return "\n".join([*lines[:2], *reversed(lines[2:-1]), lines[-1]])


FORMS = {
    "osm": lambda path: path.read_bytes(),
    "pbf": lambda path: as_pbf(path).read_bytes(),
    "gz": lambda path: gzip.compress(path.read_bytes()),
    "bz2": lambda path: bz2.compress(path.read_bytes()),
    "ways before nodes": lambda path: ways_first(path.read_text()).encode(),
    "negative ids": lambda path: re.sub(rb'(id|ref)="', rb'\1="-', path.read_bytes()),
}


@pytest.mark.parametrize("form", FORMS)
def test_an_extract_is_known_by_its_content(site, tmp_path, form):
    (path := tmp_path / "download").write_bytes(FORMS[form](town().write(tmp_path / "town.osm")))
    assert import_map(site.region, "franklin", path).summary == (
        "Imported download: 17 roads, 36 road nodes, 48 addresses, 2 named places, "
        "36 intersections."
    )
    assert corner(2.05, 1.5) == position_of(site, "251 3rd St")
    assert corner(4, 1) == position_of(site, "5th St & Birch Ave")
    assert corner(5.05, 3.5) == position_of(site, "Riverside Hospital")
    assert map_of(site).layers[0].credit == "© OpenStreetMap contributors"


def test_buildings_campuses_and_interpolated_numbers(site, tmp_path):
    def square(row, column):
        steps = (0, 0), (0, 0.2), (0.2, 0.2), (0.2, 0), (0, 0)
        return [corner(row + up, column + right) for up, right in steps]

    extract, street = town(), {"addr:street": "Alder Avenue"}
    extract.way(square(0.4, 0.1), {"building": "yes", "addr:housenumber": "7;9", **street})
    campus = {"type": "multipolygon", "amenity": "college", "name": "Sample College"}
    extract.relations.append(([extract.way(square(3.4, 0.4), {})], campus))
    for number, row in (("200", 1), ("220", 2)):
        extract.node(corner(row, -0.1), {"addr:housenumber": number, **street})
    extract.way([corner(1, -0.1), corner(2, -0.1)], {"addr:interpolation": "even"})
    stray = extract.node(corner(9, 9), {"addr:housenumber": "3"})
    report = import_map(site.region, "franklin", extract.write(tmp_path / "town.osm"))
    assert corner(0.5, 0.2) == position_of(site, "9 Alder Ave")
    assert corner(3.5, 0.5) == position_of(site, "Sample College")
    assert corner(1.3, -0.1) == position_of(site, "206 Alder Ave")
    assert position_of(site, "207 Alder Ave") is None
    assert report.skipped == [f"Skipped 1 with a house number but no street: node {stray}."]


def test_a_road_is_broken_where_its_node_is_missing(site, tmp_path):
    extract = Extract()
    extract.road(*(corner(0, column) for column in range(5)))
    del extract.nodes[corner(0, 2)]
    report = import_map(site.region, "franklin", extract.write(tmp_path / "clipped.osm"))
    assert "has nodes that are not in the file" in report.notes[0]
    lines = [line.points for line in map_of(site).roads.lines(None, 100)]
    assert [(line[0], line[-1]) for line in lines] == [
        (corner(0, 0), corner(0, 1)),
        (corner(0, 3), corner(0, 4)),
    ]


BAD_FILES = {
    "empty": (lambda _: b"", "is empty"),
    "blank": (lambda _: b"\xef\xbb\xbf \r\n", "is empty"),
    "half an .osm": (lambda path: path.read_bytes()[:9000], "cut short"),
    "no closing tag": (lambda path: path.read_bytes()[:-7], "cut short"),
    "half a .pbf": (lambda path: as_pbf(path).read_bytes()[:-40], "cut short"),
    "a .pbf and two bytes": (lambda path: as_pbf(path).read_bytes() + b"\0\0", "cut short"),
    "a damaged .pbf": (lambda path: as_pbf(path).read_bytes()[:-40] + bytes(40), "damaged"),
    "half a .gz": (lambda path: gzip.compress(path.read_bytes())[:-200], "cut short"),
    "no roads": (lambda path: path.read_bytes().replace(b"highway", b"waterway"), "no roads"),
    "feet": (lambda path: path.read_bytes().replace(b'lat="40', b'lat="240000'), "not degrees"),
    "changes": (lambda _: b'<osmChange version="0.6"></osmChange>', "changes or history"),
    "a server's error": (
        lambda path: path.read_bytes().replace(
            b"</osm>", b"<remark> runtime error: Query timed out </remark></osm>"
        ),
        "Query timed out",
    ),
    "a web page": (lambda _: b"<!DOCTYPE html><html>Not found</html>", "web page"),
    "a zip": (lambda _: b"PK\x03\x04\0\0", "zip archive"),
    "a shapefile": (lambda _: b"\0\0\x27\x0a\0\0", "shapefile"),
    "a picture": (lambda _: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "not a map"),
    "a roster": (lambda _: b"Unit,Type\nE1,Engine\n", "CSV with known headings"),
    "other JSON": (lambda _: b'{"units": []}', "not GeoJSON"),
    "no features": (lambda _: b'{"type": "FeatureCollection", "features": []}', "no addresses"),
}


def test_a_bad_file_gets_a_clear_error_and_the_old_map_stays(town_site, tmp_path):
    old = map_of(town_site)
    for name, (content, cause) in BAD_FILES.items():
        (folder := tmp_path / name).mkdir()
        (path := folder / "map.osm.pbf").write_bytes(content(town().write(folder / "town.osm")))
        with pytest.raises(Refused, match=cause):
            import_map(town_site.region, "franklin", path)
    for path in (tmp_path, tmp_path / "missing.osm"):
        with pytest.raises(Refused, match="Cannot read"):
            import_map(town_site.region, "franklin", path)
    assert map_of(town_site) == old


@pytest.mark.slow
def test_a_pbf_that_is_cut_between_two_blocks_is_refused(site, tmp_path):
    extract = Extract()
    for start, end in pairwise(corner(0, step / 100) for step in range(8101)):
        extract.road(start, end)
    whole = as_pbf(extract.write(tmp_path / "long.osm")).read_bytes()
    # Each block starts with four bytes of length. There are two of nodes, and two of ways.
    cuts = [found.start() - 4 for found in re.finditer(b"\n\x07OSMData", whole)]
    assert len(cuts) == 4
    path = tmp_path / "cut.osm.pbf"
    for cut in cuts:
        path.write_bytes(whole[:cut])
        with pytest.raises(Refused, match="cut short"):
            import_map(site.region, "franklin", path)
    assert (
        "8,000 roads" in import_map(site.region, "franklin", path, MapOptions(whole=True)).summary
    )


@pytest.mark.slow
def test_the_command_shows_progress_and_refuses_without_a_traceback(database_url, tmp_path):
    def run(path, key="franklin"):
        return run_toneout("import", "map", path, "--jurisdiction", key, database_url=database_url)

    done = run(path := town().write(tmp_path / "town.osm"))
    assert (done.returncode, done.stdout[:27]) == (0, "Imported town.osm: 17 roads")
    assert "Reading ways." in done.stderr
    assert "Did you mean 'franklin'?" in run(path, "franklyn").stderr
    removal = "import", "map", "--remove", "roads", "--jurisdiction", "franklin"
    assert run_toneout(*removal, database_url=database_url).stdout.startswith("Removed town.osm")
    path.write_text("")
    refused = run(path)
    assert (refused.returncode, refused.stderr[:18]) == (1, "The file is empty.")
