"""Address points and areas, as GeoJSON and CSV."""

import gzip
import json

import pytest
from shapely.geometry import shape

from tests.maps.conftest import map_of
from tests.support.maps import corner, feature, import_areas, rectangle, write_geojson
from toneout.errors import Refused
from toneout.geography.county_map import Area
from toneout.geography.gazetteer import locate
from toneout.imports.maps.reading import MapOptions
from toneout.imports.maps.run import import_map

POINT = {"type": "Point", "coordinates": [-77.49, 40.01]}
OPEN = {"number": "12", "street": "North Oak Street", "city": "Sampleton", "district": "X"}
NG911 = {"Add_Number": 12.0, "St_PreDir": "North", "St_Name": "Oak", "St_PosTyp": "Street"}
CRS84 = {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}
HEADER = "number,street,lat,lon\n"


def collection(*features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features, **more})


@pytest.fixture
def load(site, tmp_path):
    def loaded(content, **options):
        path = tmp_path / "file"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return import_map(site.region, "franklin", path, MapOptions(**options))

    return loaded


def found(site, typed):
    match = locate(typed, map_of(site).gazetteers).match
    return match and (round(match.latitude, 5), round(match.longitude, 5))


SAME_HOUSE = {
    "OpenAddresses CSV": "LON,LAT,NUMBER,STREET,UNIT,CITY,DISTRICT,REGION,POSTCODE,ID,HASH\n"
    "-77.49,40.01,12,N OAK ST,,Sampleton,Sample,PA,,,ab12\n",
    "NG911 CSV, with X and Y in feet": "X,Y,Add_Number,St_PreDir,St_Name,St_PosTyp,Long,Lat\r\n"
    "2031000,246000,12,North,Oak,Street,-77.49,40.01",
    "NG911 legacy street": "Add_Number,LSt_PreDir,LSt_Name,LSt_Type,Long,Lat\n"
    "12,N,OAK,ST,-77.49,40.01\n",
    "semicolons and a title": "Points\n\nnumber;street;lat;lon\n12;N Oak St;40,01;-77,49\n",
    "UTF-16": "Address\tLat\tLong\n12 N Oak St, Sampleton\t40.01 N\t77.49° W\n".encode("utf-16"),
    "WKT": "WKT,number,street\nPOINT (-77.49 40.01),12,N Oak St\n",
    "NG911 GeoJSON": collection(feature(POINT, **NG911, St_PosDir=None), crs=CRS84),
    "a feature a line": f"{json.dumps(feature(POINT, **OPEN))}\n" * 2,
    "gzip": gzip.compress(json.dumps(feature(POINT, **OPEN)).encode()),
}


def test_each_form_gives_the_same_house(site, load):
    for name, content in SAME_HOUSE.items():
        load(content)
        assert found(site, "12 N Oak St") == (40.01, -77.49), name


def test_other_headings_can_be_named(site, load):
    content = "HN,RD,lat,lon\n12,Oak St,40.01,-77.49\n"
    with pytest.raises(Refused, match="It has HN, RD, lat, lon"):
        load(content)
    with pytest.raises(Refused, match="no column 'ROAD'"):
        load(content, columns={"HN": "number", "ROAD": "street"})
    load(content, columns={"HN": "number", "RD": "street"})
    assert found(site, "12 Oak St") == (40.01, -77.49)


def test_a_street_that_has_its_type_already_is_not_given_it_twice(site, load):
    load("number,predir,street,post type,lat,lon\n12,N,N Oak St,St,40.01,-77.49\n")
    assert found(site, "12 N Oak St") == (40.01, -77.49)


def test_skipped_rows_are_reported_by_line(site, load):
    good = "".join(f"{number},Oak St,40.01,-77.49\n" for number in range(1, 9))
    bad = "20,Oak St,,\n21,Oak St,0,0\n22,Oak St,-77.49,40.01\n23,Oak St,40.01,77.49\n"
    report = load(f"{HEADER}{good}{bad},Oak St,40.01,-77.49\n25,Oak St, Rear,40.01,-77.49\n")
    assert report.summary == "Imported file: 8 addresses."
    assert sorted(report.skipped) == [
        "Skipped 1 with a coordinate of 0: line 11.",
        "Skipped 1 with more cells than there are headings: line 15.",
        "Skipped 1 with no number or no street: line 14.",
        "Skipped 1 with no position that can be read: line 10.",
        "Skipped 2 with a position far from the others: line 12, line 13.",
    ]


def test_house_numbers_as_spreadsheets_write_them(site, load):
    numbers = ["1.201", "1 202", '"1,203"', "1204.0", "\uff11\uff12\uff10\uff15", "1.000", "TBD"]
    report = load(HEADER + "".join(f"{number},Oak St\x1b,40.01,-77.49\n" for number in numbers))
    assert [n for n in (1, 1000, *range(1200, 1207)) if found(site, f"{n} Oak St")] == [
        *range(1201, 1206)
    ]
    assert report.skipped == [
        "Skipped 2 with a house number that cannot be read: line 7 (1.000), line 8 (TBD)."
    ]


def crs(name):
    return collection(feature(POINT, **OPEN), crs={"type": "name", "properties": {"name": name}})


def polygon(*ring):
    return collection(feature({"type": "Polygon", "coordinates": [[*ring, ring[0]]]}, box="1"))


REFUSED = [
    (f"{HEADER}1,Oak St,246000.5,2031000.5\n", "State Plane feet"),
    (f'{HEADER}1,Oak St,"246,000.5","2,031,000.5"\n', "State Plane feet"),
    (f"{HEADER}1,Oak St,4867395,-8626147\n", "Web Mercator"),
    (f"{HEADER}1,Oak St,-77.49,40.01\n", "swapped"),
    (f"{HEADER}1,Oak St,-122.1,37.05\n", "swapped"),
    (f"{HEADER}1,Oak St,40.01,77.49\n", "opposite sign"),
    (crs("urn:ogc:def:crs:EPSG::2272"), "crs is urn:ogc:def:crs:EPSG::2272"),
    (crs("EPSG:3857"), "Web Mercator"),
    (polygon([2031000, 246000], [2032000, 246000], [2032000, 247000]), "State Plane feet"),
    (polygon([40, -77], [41, -77], [41, -78]), "swapped"),
    (collection(feature(POINT, **OPEN))[:-9], "cut short"),
    ((f"{json.dumps(feature(POINT, **OPEN))}\n" * 2)[:-9], "cut short.* line 2"),
    (collection(feature(POINT, **OPEN), exceededTransferLimit=True), "cut short"),
    (f"{HEADER}1,Oak St,40.01234,-77.49123\n2,Oak", "cut short"),
    (f"{HEADER}1,Oak St,40.01234,-77.49123\n2,Oak St,40.01234,-77.4", "cut short"),
    (HEADER, "no addresses"),
    (f"{HEADER}1,Oak St,40.01,-77.49\n2,Oak St,,\n3,Oak St,,\n", "Most of the file"),
    ("number,street,city\n1,Oak St,Sampleton\n", "no column for the latitude"),
    ("number,street,lat,lat,lon\n1,Oak St,40,41,-77\n", "Two columns"),
    ("Name,Station,Lat,Lon\nEngine 1,1,40.01,-77.49\n", "import stations"),
    (collection(feature({"type": "LineString", "coordinates": [[0, 1], [1, 1]]})), "holds lines"),
    (collection(feature(rectangle(0, 0, 1, 1), ESN="4")), "no box, agency or station. It has ESN"),
]


def test_what_cannot_be_read_rightly_is_refused_by_name(town_site, load):
    old = map_of(town_site)
    for content, cause in REFUSED:
        with pytest.raises(Refused, match=cause):
            load(content)
    assert map_of(town_site) == old


def test_a_file_far_from_the_rest_of_the_map_gets_a_note(town_site, load):
    assert "miles from the jurisdiction's" in load(f"{HEADER}1,Oak St,36.3,-94.1\n").notes[-1]


def test_address_points_replace_only_address_points_and_outrank_the_extract(town_site, load):
    load(f"{HEADER}1,Oak St,40.01,-77.49\n")
    load(f"{HEADER}150,1st Street,40.0003,-77.498\n")
    assert found(town_site, "1 Oak St") is None
    assert found(town_site, "150 1st St") == (40.0003, -77.498)
    assert found(town_site, "251 3rd St") and map_of(town_site).roads


def test_boxes_first_due_areas_and_districts_coexist(site, tmp_path):
    def load(*areas):
        return import_areas(site, "franklin", tmp_path, *areas)

    def at(row, column):
        return map_of(site).area_at(corner(row, column))

    site.admin.upsert("franklin", [{"agency": "West", "callSign": "E1", "kinds": ["engine"]}])
    west, east = rectangle(0, 0, 5, 2), rectangle(0, 2, 5, 5)
    report = load(feature(west, DsplayName="West"), feature(east, DsplayName="East"))
    assert report.notes[-1] == "These agencies are not on the roster: East."
    load(feature(rectangle(0, 0, 1, 5), BOX="old"))
    load(
        feature(rectangle(0, 0, 3, 5), BOX_NUM="1-01", agency="West", station=1.0),
        feature(rectangle(1, 1, 2, 1.5), BOX_NUM="1-02"),
    )
    load(feature(rectangle(4, 0, 5, 5), FIRST_DUE="9"))
    assert at(0.5, 1) == Area("1-01", "West", "1")
    assert at(1.5, 1.2) == Area("1-02", "West")
    assert at(0.5, 3) == Area("1-01", "East")
    assert at(4.5, 3) == Area(None, "East", "9")
    assert at(6, 6) is None


def test_areas_as_wkt_with_a_hole_a_knot_and_a_long_outline(site, load):
    def area(*sides):
        return shape(rectangle(*sides))

    ring = area(0, 0, 3, 3).difference(area(1, 1, 2, 2)).segmentize(0.00001)
    knot = ", ".join(
        "{1} {0}".format(*corner(*c)) for c in [(4, 0), (5, 2), (4, 2), (5, 0), (4, 0)]
    )
    assert len(ring.wkt) > 131_072
    report = load(f'Box,WKT\n007,"{ring.wkt}"\n8,"POLYGON (({knot}))"\n9,POLYGON ((\n')
    assert report.skipped == ["Skipped 1 with no polygon that can be read: line 4."]
    boxes = [map_of(site).area_at(corner(*at)) for at in [(0.5, 0.5), (1.5, 1.5), (4.5, 0.1)]]
    assert boxes == [Area("007"), None, Area("8")]


def test_parcels_give_addresses(site, tmp_path):
    path = write_geojson(tmp_path / "parcels", [feature(rectangle(0, 0, 2, 2), **OPEN)])
    import_map(site.region, "franklin", path)
    assert found(site, "12 N Oak St") == pytest.approx(corner(1, 1), abs=1e-4)


def test_a_box_that_a_spreadsheet_made_a_date_is_refused_by_line(site, load):
    def boxes(*names):
        ring = shape(rectangle(0, 0, 1, 1)).wkt
        return "Box,WKT\n" + "".join(f'{name},"{ring}"\n' for name in names)

    load(boxes("1-1", "MAR-12", "12-10-24", "3/7"))
    spoiled = ["1-Jan", "7-Mar", "Dec-45", "3/7/2026", "2026-03-07 00:00:00", "1.20E+03"]
    with pytest.raises(Refused) as refusal:
        load(boxes("2-40", *spoiled))
    for line, box in enumerate(spoiled, 3):
        assert f"line {line} (box {box})" in str(refusal.value)
    assert "2-40" not in str(refusal.value)
    assert map_of(site).area_at(corner(0.5, 0.5)) == Area("1-1")
