"""Rare runs of orders that put an invariant or a dispatch at risk, too rare to leave to chance."""

from datetime import timedelta

import pytest

from tests.faults import invariants
from tests.faults.record import Record
from tests.faults.rosters import load_rosters
from tests.support.api import current


@pytest.fixture
def api(site):
    load_rosters(site.admin)
    yield site.admin
    invariants.check(Record(site.region.database))


def some(kind, count=1, **more):
    return [{"kinds": [kind], "count": count, **more}]


def in_two_hours(api):
    return {"startAt": (api.now() + timedelta(hours=2)).isoformat()}


def borrow(api, request, lender):
    aid = api.change_request("requestAid", requestId=request["id"], lender=lender)
    return api.change_request("approveRequest", requestId=aid["id"])


def statuses(api, request):
    return {call_sign: row["status"] for call_sign, row in current(api.reread(request)).items()}


def test_a_task_force_that_lists_several_who_could_lead_has_one_leader(api):
    slots, template = some("overhead", 2, qualification="STEN"), "structure_protection_task_force"
    request = api.request("scotts_valley", template=template, slots=slots, reach="IN_DISTRICT")
    assert request["status"] == "FILLED"
    places = api.field("request", "slots { count leader }", id=request["id"])["slots"]
    assert [slot["count"] for slot in places if slot["leader"]] == [1]


def test_a_lender_asked_twice_does_not_alert_one_unit_for_two_places(api):
    request = api.request("rogue_valley", slots=some("command", 3), level="alert")
    borrow(api, request, "franklin")
    api.move(current(request)["BC1"], "DECLINED")
    assert borrow(api, request, "franklin")["status"] == "UNFILLED"
    assert api.reread(request)["status"] == "PARTLY_FILLED"


def test_a_request_that_has_been_served_closes_however_its_last_unit_leaves(api):
    request = api.request("rogers", assignmentClass="I")
    (ladder,) = api.field("resources", "nodes { id }", filter={"callSigns": ["L1"]})["nodes"]
    added = {"requestId": request["id"], "resourceId": ladder["id"], "reason": "For a lift."}
    extra = api.do("assignResource", "assignment { id }", **added)["assignment"]
    api.move(current(request)["M1"], "RELEASED")
    api.move(extra, "DECLINED")
    assert api.reread(request)["status"] == "CLOSED"


def test_aid_whose_units_are_home_closes_when_another_lender_fills_the_rest(api):
    request = api.request("rogue_valley", slots=some("command", 4))
    first = borrow(api, request, "franklin")
    api.move(current(first)["Duty 1"], "RELEASED")
    borrow(api, request, "rogers")
    assert [api.reread(each)["status"] for each in (first, request)] == ["CLOSED", "FILLED"]


def test_aid_loses_its_start_time_when_the_borrowers_request_does(api):
    request = api.request("rogue_valley", in_two_hours(api), slots=some("command", 3))
    aid = borrow(api, request, "franklin")
    api.do("setActivationLevel", requestId=request["id"], level="standby")
    assert api.field("request", "startAt", id=aid["id"]) == {"startAt": None}


@pytest.mark.parametrize("moved_up", [None, "BFU1", "E1"])
def test_a_brush_unit_ordered_for_later_goes_with_its_company_when_the_time_comes(api, moved_up):
    request = api.request("rogers", in_two_hours(api), slots=some("brush"))
    expected = {"BFU1": "PAGED", "E1": "PAGED"}
    if moved_up:
        api.move(current(request)[moved_up], "STAGED")
        expected[moved_up] = "STAGED"
    api.advance(hours=2)
    assert statuses(api, request) == expected
    assert len(api.reread(request)["assignments"]) == 2


def brush_for(api, first):
    return api.request("rogers", {"incidentId": first["incident"]["id"]}, slots=some("brush"))


def test_a_brush_unit_is_replaced_when_its_companys_own_request_is_cancelled(api):
    second = brush_for(api, first := api.request("rogers", assignmentClass="H"))
    assert (*current(first), *current(second)) == ("E1", "BFU1")
    api.do("cancelRequest", requestId=first["id"])
    assert statuses(api, second) == {"BFU1": "PAGED", "E1": "PAGED"}


def test_a_brush_unit_that_is_sent_now_takes_along_a_company_that_is_booked_for_later(api):
    first = api.request("rogers", in_two_hours(api), assignmentClass="H")
    assert statuses(api, brush_for(api, first)) == {"BFU1": "PAGED", "E1": "PAGED"}


def test_a_company_alerted_only_for_its_brush_unit_is_let_go_with_it(api):
    request = api.request("rogue_valley", slots=some("brush", 20), level="alert")
    lent = current(borrow(api, request, "rogers"))
    companies = [sign for sign, a in lent.items() if a["slots"][0]["label"] == "Companion company"]
    assert companies
    for call_sign in lent.keys() - companies:
        api.move(lent[call_sign], "DECLINED")
    assert current(api.reread(request)).keys().isdisjoint(companies)
