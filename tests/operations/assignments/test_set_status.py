"""A unit's stages, from the page to the release."""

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
