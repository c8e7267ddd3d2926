"""The API that serves a map for drawing, and the demo's way to a map."""

from copy import copy

import pytest

from tests.support.maps import STREETS, Extract, corner, import_town
from toneout.drills.scenarios import import_sample_map
from toneout.imports.maps.run import import_map
from toneout.plan.loaded import PluginError

_MAP = "hasAddresses roadBounds { south east } layers { kind fileName credit damaged }"


def lines(api, **arguments):
    return api.field("roadLines", "name roadClass path", jurisdiction="franklin", **arguments)


def test_a_jurisdiction_with_no_map_has_nothing_to_draw(site):
    empty = {"hasAddresses": False, "roadBounds": None, "layers": []}
    assert site.admin.field("countyMap", _MAP, jurisdiction="franklin") == empty
    assert lines(site.admin) == []


def test_a_viewer_gets_the_roads_in_view_and_their_credit(site, tmp_path):
    import_town(site, "franklin", tmp_path)
    viewer = site.api("viewer", ["franklin"])
    found = viewer.field("countyMap", _MAP, jurisdiction="franklin")
    assert found["roadBounds"] == {"south": corner(0, 0)[0], "east": corner(5, 5)[1]}
    assert {layer["credit"] for layer in found["layers"]} == {"© OpenStreetMap contributors"}
    (main,) = lines(viewer, mostPoints=30)
    assert (main["name"], main["roadClass"]) == (STREETS[0], "primary")
    assert (main["path"][:2], main["path"][-2:]) == ([*corner(0, 0)], [*corner(0, 5)])
    sides = ("south", "west", "north", "east")
    view = dict(zip(sides, corner(3.9, 3.9) + corner(4.1, 4.1), strict=True))
    assert {line["name"] for line in lines(viewer, within=view)} == {"5th Street", "Elm Avenue"}


def test_an_area_that_is_upside_down_is_refused(site):
    area = "{south: 2, west: 0, north: 1, east: 1}"
    body = site.admin.post(f'{{ roadLines(jurisdiction: "franklin", within: {area}) {{ name }} }}')
    assert "South must not exceed north" in body["errors"][0]["message"]


def test_a_road_along_the_maps_edge_is_drawn(site, tmp_path):
    extract, edge = Extract(), -94.201
    extract.road((36.3, edge), (36.301, edge), name="Edge Road")
    extract.road((36.3, edge), (36.3, -94.2), name="Inner Road")
    import_map(site.region, "franklin", extract.write(tmp_path / "edge.osm"))
    assert {line["name"] for line in lines(site.admin)} == {"Edge Road", "Inner Road"}


@pytest.mark.parametrize(
    ("given", "says"), [("town.osm", "a list of file names"), ("[lost.osm]", "lost.osm is refused")]
)
def test_a_samples_bad_map_is_named(site, tmp_path, given, says):
    plan = copy(site.region.plans["franklin"])
    plan.sample_roster = tmp_path / "sample.yaml"
    plan.sample_roster.write_text(f"map: {given}")
    with pytest.raises(PluginError, match=says):
        import_sample_map(site.region, plan)
