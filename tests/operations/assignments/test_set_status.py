"""A unit's stages, from the page to the release."""

import pytest

from tests.support.api import current
from tests.support.rosters import units, water_supply

WATER = {"template": "water_supply_task_force"}
ENGINE = [{"kinds": ["engine"], "count": 1}]


def test_stages_may_be_skipped_but_never_undone_or_revived(api):
    api.upsert("franklin", water_supply())
    engine = current(api.request("franklin", **WATER))["E1"]
    api.move(engine, "STAGED")
    error = api.refusal("setAssignmentStatus", assignmentId=engine["id"], status="EN_ROUTE")
    assert (error["field"], error["choices"]) == ("status", ["ON_SCENE", "RELEASED"])
    api.move(engine, "RELEASED", reason="Pump failure")
    error = api.refusal("setAssignmentStatus", assignmentId=engine["id"], status="ON_SCENE")
    assert "never revives" in error["message"]
    assert api.field("assignment", "endReason", id=engine["id"]) == {"endReason": "Pump failure"}


def test_when_the_list_runs_out_the_request_is_short_and_is_raised_again(api):
    api.upsert("franklin", units("E", 2, "engine"))
    request = api.request("franklin", slots=ENGINE)
    for call_sign in ("E1", "E2"):
        api.move(current(api.reread(request))[call_sign], "DECLINED")
    request = api.reread(request)
    assert (request["status"], request["shortfalls"][0]["missing"]) == ("UNFILLED", 1)
    api.advance(minutes=30)
    raised = [event["at"][11:16] for event in api.events() if event["type"] == "request.raised"]
    assert raised == ["17:10", "17:30"]


def test_the_dispatcher_is_told_when_an_agency_takes_its_unit_from_the_scene(site):
    site.admin.upsert("franklin", water_supply())
    request = site.admin.request("franklin", **WATER)
    engine = current(request)["E1"]
    site.admin.move(engine, "ON_SCENE")
    site.api("agency", ["franklin"], [engine["resource"]["agency"]["name"]]).move(
        engine, "RELEASED"
    )
    pages = site.admin.reread(request)["pages"]
    (text,) = (page["text"] for page in pages if page["recipient"] == "dispatcher")
    assert "E1 was released from Water Supply Task Force 1 by its own agency" in text


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"kinds": ["brush"]}, ["EXERCISE: E1 was changed, and no longer counts as Engine"]),
        ({"nimsType": 2}, []),
    ],
)
def test_the_dispatcher_is_told_when_a_unit_that_is_out_is_edited_out_of_its_place(
    api, change, words
):
    api.upsert("franklin", units("E", 1, "engine"))
    request = api.request("franklin", slots=ENGINE)
    api.upsert("franklin", [units("E", 1, "engine")[0] | change])
    told = [p["text"] for p in api.reread(request)["pages"] if p["recipient"] == "dispatcher"]
    assert [text.partition(". ")[0] for text in told] == words
