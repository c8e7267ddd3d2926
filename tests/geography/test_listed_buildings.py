"""The plan's listed buildings, by themselves and together with the map."""

import pytest

from tests.plans.rogers_sop import COMMERCIAL, SCHOOL_DAY
from tests.support.maps import corner, feature, import_areas, rectangle, town
from tests.support.rosters import unit
from toneout.dispatch.addresses import look_up
from toneout.imports.maps.run import import_map
from toneout.plan import TargetHazard

_MAPPED = [
    ("506", "East Poplar Street", ""),
    ("3303", "South Pinnacle Hills Parkway", "Embassy Suites"),
    ("2001", "South Hampton Place", "The Blossoms at Rogers"),
    ("1803", "North 52nd Street", "Wrong Way Inn"),
    ("77", "Sunset Loop", "Corner Market"),
]
_NOTES = "notes { code message }"


@pytest.fixture
def mapped(site, api, tmp_path):
    site.time = SCHOOL_DAY
    extract = town()
    for column, (number, street, name) in enumerate(_MAPPED):
        tags = {"addr:housenumber": number, "addr:street": street, "addr:city": "Rogers"}
        extract.node(corner(0.5, column + 0.2), tags | ({"name": name} if name else {}))
    import_map(site.region, "rogers", extract.write(tmp_path / "town.osm"))
    import_areas(site, "rogers", tmp_path, feature(rectangle(-1, -1, 6, 6), box="1-1"))
    api.upsert("rogers", [unit("E1", "engine", station="1")])
    return api


def notes_of(found):
    return {note["code"]: note["message"] for note in found["notes"]}


def call(api, address, call_type="Business Alarm"):
    request = api.request("rogers", callType=call_type, location={"address": address})
    return request, api.field("incident", "latitude box", id=request["incident"]["id"])


def units_due(api, request):
    return sum(
        slot["count"] for slot in api.field("request", "slots { count }", id=request["id"])["slots"]
    )


def test_where_the_two_disagree_the_larger_response_stands_with_no_position(mapped):
    request, incident = call(mapped, "506 Poplar")
    assert (units_due(mapped, request), incident) == (3, {"latitude": None, "box": None})
    notes = notes_of(request)
    assert "506 W Poplar" in notes["ADDRESS_IN_DOUBT"]
    assert "506 East Poplar" in notes["ADDRESS_IN_DOUBT"]
    assert "only" not in notes["TARGET_HAZARD_ASSUMED"]
    selection = "match { label } suggestions { label } nearMisses { address }"
    assert mapped.field("findAddress", selection, jurisdiction="rogers", address="506 Poplar") == {
        "match": None,
        "suggestions": [{"label": "506 East Poplar Street, Rogers"}],
        "nearMisses": [{"address": "506 W Poplar St"}],
    }


@pytest.mark.parametrize(
    ("typed", "units", "codes"),
    [
        ("Embassy Suites", 3, {"TARGET_HAZARD", "TARGET_HAZARD_ASSUMED"}),
        ("The Blossoms at Rogers", 3, {"TARGET_HAZARD", "TARGET_HAZARD_ASSUMED"}),
        ("2001 S Hampton Pl", 3, {"TARGET_HAZARD"}),
        ("Wrong Way Inn", 1, {"ADDRESS_NEAR_MISS"}),
        ("Corner Market", 1, set()),
    ],
)
def test_the_address_at_which_the_map_puts_a_name_is_checked(mapped, typed, units, codes):
    request, incident = call(mapped, typed)
    assert (units_due(mapped, request), incident["box"]) == (units, "1-1")
    assert {c for c in notes_of(request) if c.startswith(("TARGET", "ADDRESS"))} == codes


@pytest.mark.parametrize("change", [{"callType": COMMERCIAL}, {"alarm": 2}])
def test_a_high_rise_given_by_name_is_one_when_the_call_grows(mapped, change):
    def ladders(address):
        request, _ = call(mapped, address)
        given = {"incidentId": request["incident"]["id"], **change}
        card = notes_of(mapped.change_request("upgradeIncident", input=given))
        return "2 Ladder" in card.get("GREATER_ALARM", card.get("RUN_CARD"))

    assert (ladders("Embassy Suites"), ladders("Corner Market")) == (True, False)


def test_a_correction_to_a_name_at_a_listed_address_changes_the_card(mapped):
    request, _ = call(mapped, "Corner Market")
    location = {"address": "The Blossoms at Rogers"}
    mapped.do(
        "correctIncident", input={"incidentId": request["incident"]["id"], "location": location}
    )
    assert "Jamestown" in notes_of(mapped.reread(request))["CARD_CHANGED"]


def test_an_unknown_town_after_in_is_pointed_out(mapped):
    request, _ = call(mapped, "1803 S 52nd St in Fort Smith")
    assert "If Fort Smith is another town" in notes_of(request)["TARGET_HAZARD_ASSUMED"]


@pytest.mark.parametrize(
    ("typed", "listed", "is_taken"),
    [
        ("10 SR 12", "10 Highway 12", True),
        ("10 Route 12", "10 Highway 12", True),
        ("20 Hwy 94", "20 AR 94", True),
        ("Airport Rd & SR 12", "Airport Rd & Hwy 12", True),
        ("30 US Hwy 62", "30 US 62", True),
        ("20 US 94", "20 AR 94", False),
        ("10 OK 12", "10 Highway 12", False),
        ("30 Hwy 62", "30 US 62", False),
    ],
)
def test_a_listed_highway_goes_by_any_name_that_fits_it_alone(site, typed, listed, is_taken):
    where = site.region.plans["rogers"].jurisdiction
    addresses = "10 Highway 12", "Airport Rd & Hwy 12", "20 AR 94", "30 US 62", "40 AR 62"
    found = look_up(typed, [TargetHazard("Plant", a, where.source) for a in addresses], where)
    taken, offered = ([h.address for h in each] for each in (found.matches, found.near_misses))
    assert (taken, offered) == (([listed], []) if is_taken else ([], [listed]))
