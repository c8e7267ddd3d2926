"""Keeping the roster."""

from tests.support.api import current, picked
from tests.support.rosters import unit, units

FIELDS = "id callSign kinds nimsType tankGallons staffing station status crew { name }"
ENGINE = [{"kinds": ["engine"], "count": 1}]


def roster(api, **filter):
    nodes = api.field("resources", f"nodes {{ {FIELDS} }}", filter=filter)["nodes"]
    return {node["callSign"]: node for node in nodes}


def test_an_upsert_keeps_what_is_left_out_and_clears_what_is_null(api):
    first = api.upsert("franklin", [unit("WT-1", "tanker", tankGallons=3000, station="4")])
    again = api.upsert("franklin", [{"agency": "station 1", "callSign": "wt 1", "station": None}])
    assert again == first
    tanker = roster(api)["WT-1"]
    assert (tanker["kinds"], tanker["tankGallons"], tanker["staffing"]) == (["tender"], 3000, 4)
    assert tanker["station"] is None


def test_two_agencies_may_use_one_call_sign(api):
    api.upsert("franklin", [unit("E1", "engine"), unit("E1", "engine", agency="Station 2")])
    assert api("{ resources { totalCount } }")["resources"]["totalCount"] == 2


def test_every_bad_entry_is_reported_and_nothing_is_written(api):
    before = api.events()
    payload = api.attempt(
        "upsertResources",
        jurisdiction="scotts_valley",
        resources=[
            unit("E2510", "engine"),
            unit("E2519", "engine"),
            unit("E2", "engine", staffing=-1),
            unit("E3", "engine", latitude=200, longitude=0),
            unit("E4", "engin"),
            unit(" ", "engine"),
            unit("e2510", "engine"),
        ],
    )
    errors = {error["field"]: error for error in payload["errors"]}
    assert {error["code"] for error in errors.values()} == {"INVALID"}
    assert list(errors) == [
        "resources.1.callSign",
        "resources.2.staffing",
        "resources.3.latitude",
        "resources.4.kinds",
        "resources.5.callSign",
        "resources.6.callSign",
    ]
    assert errors["resources.1.callSign"]["choices"] == ["E2510", "E2511", "E2512"]
    assert "Did you mean 'engine'?" in errors["resources.4.kinds"]["message"]
    assert (roster(api), api.events()) == ({}, before)


def test_a_retired_unit_leaves_the_lists_and_stays_in_history(api):
    ids = api.upsert("franklin", units("E", 2, "engine"))
    request = api.request("franklin", slots=ENGINE)
    assert api.refusal("retireResources", resourceIds=[ids["E1"]])["code"] == "CONFLICT"
    api.move(current(request)["E1"], "RELEASED")
    api.do("retireResources", resourceIds=[ids["E1"]])
    assert list(roster(api)) == picked(api.recommend("franklin", slots=ENGINE)) == ["E2"]
    assert api.reread(request)["assignments"][0]["resource"]["callSign"] == "E1"


def test_availability_lapses_at_the_time_given(api):
    ids = api.upsert("franklin", [unit("E1", "engine")])
    given = {"resourceIds": [ids["E1"]], "availability": "AVAILABLE"}
    error = api.refusal("setAvailability", **given, until="2026-06-03T14:00:00")
    assert (error["code"], error["field"]) == ("INVALID", "until")
    assert "offset" in error["message"]
    api.do("setAvailability", **given, until="2026-06-03T14:00:00-04:00")
    api.advance(minutes=59)
    assert roster(api)["E1"]["status"] == "AVAILABLE"
    api.advance(minutes=1)
    assert roster(api)["E1"]["status"] == "UNAVAILABLE"


def test_one_filter_finds_a_tanker_and_a_tender(api):
    api.upsert("franklin", [unit("Tanker 1", "tanker"), unit("E1", "engine")])
    api.upsert("rogue_valley", [unit("WT2", "water tender", nimsType=2)])
    assert list(roster(api, kinds=["tender"])) == ["Tanker 1", "WT2"]
    assert list(roster(api, kinds=["tanker"], jurisdictions=["rogue_valley"])) == ["WT2"]
    assert list(roster(api, nimsTypes=[2])) == ["WT2"]
    api.request("franklin", slots=ENGINE)
    assert list(roster(api, statuses=["COMMITTED"])) == ["E1"]
    misspelt = api.post('{ resources(filter: {jurisdictions: ["franklyn"]}) { totalCount } }')
    assert "Did you mean 'franklin'?" in misspelt["errors"][0]["message"]
