"""A dispatcher names the unit."""

from tests.support.api import current
from tests.support.rosters import unit, water_supply

WATER = {"template": "water_supply_task_force"}


def test_only_an_equivalent_free_unit_can_be_substituted(api):
    ids = api.upsert("franklin", [*water_supply(), unit("E2", "engine"), unit("B1", "brush")])
    request = api.request("franklin", **WATER)
    old = {"assignmentId": current(request)["E1"]["id"]}
    assert api.refusal("substituteResource", **old, resourceId=ids["B1"])["code"] == "PLAN_FORBIDS"
    assert api.reread(request) == request
    api.do("substituteResource", **old, resourceId=ids["E2"])
    assert list(current(api.reread(request))) == ["T1", "T2", "T3", "E2"]
    assert api.field("resource", "status", id=ids["E1"]) == {"status": "AVAILABLE"}


def test_an_admin_gives_no_approval_in_passing(api):
    tenders = [unit("WT1", "tender"), unit("WT-2550", "tender", agency="SCO", staffing=1)]
    api.upsert("scotts_valley", tenders[:1])
    slots = [{"kinds": ["tender"], "count": 1}]
    request = api.request("scotts_valley", slots=slots, reach="ADJOINING_COUNTY")
    ids = api.upsert("scotts_valley", tenders)
    swap = {"assignmentId": current(request)["WT1"]["id"], "resourceId": ids["WT-2550"]}
    error = api.refusal("substituteResource", **swap)
    assert (error["code"], error["field"]) == ("PLAN_FORBIDS", "approvedBy")
    api.do("substituteResource", **swap, approvedBy="Sample Chief")
    assert list(current(api.reread(request))) == ["WT-2550"]
