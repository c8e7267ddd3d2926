"""With a map, an address is enough, and the closest unit is the quickest by road."""

import pytest

from tests.operations.cover.line import ENGINE
from tests.support.api import current
from tests.support.maps import corner, feature, import_areas, import_town, rectangle
from tests.support.rosters import unit

_PICKS = "picks { resource { callSign } travelSeconds reason } notes { code message }"
#: On the east bank, a block and a half from EAST's corner and from WEST's.
CALL = {"address": "450 6th St"}


def at(row, column):
    return dict(zip(("latitude", "longitude"), corner(row, column), strict=True))


@pytest.fixture
def units(api):
    """WEST is nearer to the call in a straight line, and has the river in its way."""
    roster = [unit("WEST", "engine", station="1", **at(5, 2)), unit("EAST", "engine", **at(3, 4))]
    return api.upsert("rogers", roster)


@pytest.fixture
def town(site, units, tmp_path):
    import_town(site, "rogers", tmp_path)
    west = feature(rectangle(-1, -1, 6, 2.5), box="W-1", agency="West Fire")
    import_areas(
        site,
        "rogers",
        tmp_path,
        west,
        feature(rectangle(-1, 2.5, 6, 6), box="E-1", agency="East Fire"),
    )


def preview(api, location):
    need = {"jurisdiction": "rogers", "slots": ENGINE, "location": location}
    advice = api.field("recommend", _PICKS, need=need)
    return advice["picks"][0], {note["code"]: note["message"] for note in advice["notes"]}


def test_without_a_map_it_is_a_straight_line_and_an_address_is_not_placed(api, units):
    pick, notes = preview(api, at(5, 3.5))
    assert (pick["resource"]["callSign"], pick["travelSeconds"]) == ("WEST", None)
    assert "in a straight line" in pick["reason"] and "NOT_PLACED" not in notes
    assert "no map of addresses is loaded" in preview(api, CALL)[1]["NOT_PLACED"]


def test_the_unit_across_the_river_is_not_the_closest(api, town):
    pick, _ = preview(api, at(5, 3.5))
    # Two blocks north and half a block west, at 40 seconds a block.
    assert pick["resource"]["callSign"] == "EAST" and pick["travelSeconds"] == pytest.approx(
        100, abs=5
    )
    assert "by road" in pick["reason"]


def test_an_address_gives_a_position_a_box_and_a_district_and_so_does_a_correction(api, town):
    request = api.request("rogers", slots=ENGINE, location=CALL)
    assert list(current(request)) == ["EAST"]
    incident, selection = request["incident"]["id"], "address latitude box district"
    assert api.field("incident", selection, id=incident) == {
        "address": "450 6th St",
        "latitude": pytest.approx(corner(4.95, 3.5)[0], abs=1e-5),
        "box": "E-1",
        "district": "East Fire",
    }
    api.do(
        "correctIncident", input={"incidentId": incident, "location": {"address": "6th and Birch"}}
    )
    moved = api.field("incident", selection, id=incident)
    assert (moved["box"], moved["district"]) == ("W-1", "West Fire")
    assert "CLOSER_UNITS" in [note["code"] for note in api.reread(request)["notes"]]
    api.do("correctIncident", input={"incidentId": incident, "location": at(5, 4)})
    assert api.field("incident", "box", id=incident) == {"box": "E-1"}


def test_a_doubtful_address_is_offered_and_never_taken(api, town):
    pick, notes = preview(api, {"address": "454 6th St"})
    assert "6th Street" in notes["ADDRESS_IN_DOUBT"] and "NOT_PLACED" in notes
    assert pick["travelSeconds"] is None
    found = api.field(
        "findAddress",
        "match { label } suggestions { box }",
        jurisdiction="rogers",
        address="454 6th St",
    )
    assert found["match"] is None and found["suggestions"][0] == {"box": "E-1"}


def test_a_position_that_is_given_stands_and_a_disagreement_is_noted(api, town):
    pick, notes = preview(api, CALL | at(5, 0))
    assert pick["resource"]["callSign"] == "WEST" and "ADDRESS_ELSEWHERE" in notes


def test_each_completion_is_then_found(api, town):
    offered = api.field("completeAddress", "label", jurisdiction="rogers", typed="450 ", first=3)
    assert len(offered) == 3
    for each in offered:
        assert preview(api, {"address": each["label"]})[0]["travelSeconds"]


def test_a_reported_position_and_a_refill_go_by_road_too(api, town, units):
    api.do("reportPosition", resourceId=units["WEST"], position=at(5, 3))
    request = api.request("rogers", slots=ENGINE, location=CALL)
    api.move(current(request)["WEST"], "DECLINED")
    reasons = api.field("request", "assignments { reason }", id=request["id"])["assignments"]
    assert ["by road" in each["reason"] for each in reasons] == [True, True]


def test_a_call_or_a_unit_off_the_map_goes_by_straight_line_and_says_so(api, town, units):
    assert "NO_ROUTE" in preview(api, at(50, 50))[1]
    api.upsert("rogers", [unit("FAR", "engine", **at(50, 50))])
    advice = api.recommend("rogers", slots=[{"kinds": ["engine"], "count": 3}], location=CALL)
    assert [pick["resource"]["callSign"] for pick in advice["picks"]] == ["EAST", "WEST", "FAR"]
    assert "no route for FAR" in str(advice["notes"])


def test_the_notes_describe_the_place_that_a_call_has_now(api, town):
    request = api.request("rogers", slots=ENGINE, location={"address": "9 Nowhere Rd"})
    assert list(current(request)) == ["WEST"]
    for address in ("450 6th St", "550 6th St"):
        given = {"incidentId": request["incident"]["id"], "location": {"address": address}}
        api.do("correctIncident", input=given)
    read = api.reread(request)
    assert "NOT_PLACED" not in str(read["notes"])
    assert sum("would send EAST" in page["text"] for page in read["pages"]) == 2


@pytest.mark.parametrize(
    "typed", ["caller at 150 1st St, fire is at 450 6th St", "smoke seen from 150 1st St"]
)
def test_the_callers_own_address_is_not_taken_for_the_calls(api, town, typed):
    assert "ADDRESS_IN_DOUBT" in preview(api, {"address": typed})[1]


def test_an_estimate_that_is_sent_back_is_used(api, town):
    find = {"jurisdiction": "rogers", "address": "200 1st St"}
    (first, *_) = api.field("findAddress", "suggestions { label }", **find)["suggestions"]
    assert "estimated" in first["label"]
    assert preview(api, {"address": first["label"]})[0]["travelSeconds"]
