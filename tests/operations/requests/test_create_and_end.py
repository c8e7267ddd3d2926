"""A request, from the order to the close."""

import pytest

from tests.support.api import current, picked
from tests.support.rosters import unit, units, water_supply

WATER = {"template": "water_supply_task_force"}
ENGINE = [{"kinds": ["engine"], "count": 1}]


def test_a_bad_need_names_its_field_and_writes_nothing(api):
    api.upsert("franklin", water_supply())
    before = api.events()
    for need, code, field, words in [
        ({"template": "water_suply"}, "NOT_FOUND", "template", "water_supply_task_force"),
        ({**WATER, "jurisdiction": "franklyn"}, "NOT_FOUND", "jurisdiction", "'franklin'?"),
        ({"template": "strike_team"}, "PLAN_SILENT", "kind", "engine, tender"),
        ({**WATER, "slots": ENGINE}, "PLAN_FORBIDS", "slots", "Op-5"),
        ({**WATER, "level": "red"}, "NOT_FOUND", "level", "none"),
        ({"slots": [{"kinds": ["engine"], "count": 0}]}, "INVALID", "slots.0.count", "from 1"),
        ({**WATER, "location": {"latitude": 40}}, "INVALID", "location.longitude", "missing"),
    ]:
        error = api.refusal("requestResources", input={"need": {"jurisdiction": "franklin"} | need})
        assert (error["code"], error["field"]) == (code, f"input.need.{field}")
        assert words in error["message"]
    assert api.events() == before
    assert api("{ incidents { totalCount } }")["incidents"]["totalCount"] == 0


def test_a_short_team_goes_and_the_oldest_takes_the_next_free_unit(api):
    api.upsert("franklin", units("T", 6, "tender"))
    first, second = (api.request("franklin", **WATER) for _ in range(2))
    assert (first["status"], list(current(first))) == ("PARTLY_FILLED", ["T1", "T2", "T3"])
    assert any("short of 1 x Engine" in page["text"] for page in first["pages"])
    api.upsert("franklin", [unit("E1", "engine")])
    assert [api.reread(each)["status"] for each in (first, second)] == ["FILLED", "PARTLY_FILLED"]
    api.do("cancelRequest", requestId=first["id"])
    assert current(api.reread(second))["E1"]["status"] == "PAGED"


def test_a_retry_returns_the_first_team_and_other_input_is_a_conflict(api):
    api.upsert("franklin", water_supply(2))
    first, retry = (api.request("franklin", {"idempotencyKey": "k"}, **WATER) for _ in range(2))
    assert retry == first
    other = {"need": {"jurisdiction": "franklin", "slots": ENGINE}, "idempotencyKey": "k"}
    assert api.refusal("requestResources", input=other)["code"] == "CONFLICT"
    assert api("{ requests { totalCount } }")["requests"]["totalCount"] == 1


def test_a_request_for_later_books_its_units_and_pages_them_then(api):
    api.upsert("franklin", [unit("E1", "engine")])
    request = api.request("franklin", {"startAt": "2026-06-03T19:00:00Z"}, slots=ENGINE)
    assert current(request)["E1"]["status"] == "STANDBY"
    assert picked(api.recommend("franklin", slots=ENGINE)) == ["E1"]
    api.advance(hours=3)
    paged = api.field("assignment", "status pagedAt", id=current(request)["E1"]["id"])
    assert paged == {"status": "PAGED", "pagedAt": "2026-06-03T19:00:00+00:00"}


def test_a_later_request_is_as_far_away_as_its_incident(api):
    api.upsert("rogers", units("E", 2, "engine"))
    first = api.request("rogers", callType="Car Fire", reach="IN_COUNTY")
    second = api.request("rogers", {"incidentId": first["incident"]["id"]}, slots=ENGINE)
    assert "fire_chief" in [page["recipient"] for page in second["pages"]]


def test_with_no_distances_a_team_avoids_the_districts_second_resource(api):
    district = units("E251", 3, "engine", agency="SCO", nimsType=1)
    api.upsert("scotts_valley", [*district, *units("E310", 5, "engine", nimsType=1)])
    request = api.request("scotts_valley", template="strike_team_type_1")
    assert list(current(request)) == ["E2511", "E3101", "E3102", "E3103", "E3104"]


@pytest.mark.parametrize("stored", ["9-A", "Box 9-A"])
@pytest.mark.parametrize("typed", ["9a", "Box 9-A", "box #9-a"])
def test_a_box_finds_its_card_with_or_without_the_word_box(api, stored, typed):
    ids = api.upsert("franklin", units("E", 2, "engine"))
    api.do("setBoxCard", jurisdiction="franklin", box=stored, resourceIds=[ids["E2"]])
    slots = [{"kinds": ["engine"], "count": 1}]
    request = api.request("franklin", slots=slots, location={"box": typed})
    assert list(current(request)) == ["E2"]
    assert "box box" not in request["pages"][0]["text"].lower()
