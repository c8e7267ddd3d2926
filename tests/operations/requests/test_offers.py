"""A team that has left or begun to stand down pages nobody by itself."""

from datetime import timedelta

import pytest

from tests.support.api import current
from tests.support.rosters import status_in_sonoma, type_1_engines, unit, units, water_supply


def offers(api):
    return [event["summary"] for event in api.events() if event["type"] == "request.offered"]


def shortfall_item(api):
    items = api("{ attention { concern summary } }")["attention"]
    (summary,) = (item["summary"] for item in items if item["concern"] == "SHORTFALL")
    return summary


def call_out(request, call_sign):
    pages = (page for page in request["pages"] if page["purpose"] == "CALL_OUT")
    return next(page["text"] for page in pages if page["recipient"].startswith(call_sign))


@pytest.mark.parametrize("status", ["ACKNOWLEDGED", "ON_SCENE"])
@pytest.mark.parametrize("accept", ["refillRequest", "assignResource"])
def test_an_engine_statused_days_later_is_offered_and_skips_the_rendezvous(api, status, accept):
    *early, late = type_1_engines(3)
    status_in_sonoma(api, early)
    team = api.request("sonoma", {"rendezvous": "Fairgrounds"}, template="strike_team_type_1")
    for member in current(team).values():
        api.move(member, status)
    api.advance(hours=3)
    ids = status_in_sonoma(api, [late])
    status_in_sonoma(api, [late])
    assert set(current(api.reread(team))) == {"E1", "E2"}
    (offer,) = offers(api)
    assert "E3" in offer and "E3" in shortfall_item(api)

    named = {"resourceId": ids["E3"], "reason": "Wanted."} if accept == "assignResource" else {}
    api.do(accept, requestId=team["id"], **named)
    page = call_out(api.reread(team), "E3")
    assert "Fairgrounds" not in page and "Go straight to the incident" in page
    assert "E3" not in shortfall_item(api)


def test_a_time_out_after_the_team_has_departed_is_offered(api):
    status_in_sonoma(api, type_1_engines(6))
    team = api.request("sonoma", template="strike_team_type_1")
    for call_sign in ("E1", "E2", "E3", "E4"):
        api.move(current(team)[call_sign], "AT_RENDEZVOUS")
    eta = (api.now() + timedelta(hours=1)).isoformat()
    api.do("reportDeparture", teamId=team["team"]["id"], eta=eta)
    api.advance(minutes=5)
    assert set(current(api.reread(team))) == {"E1", "E2", "E3", "E4"}
    assert "E6" in shortfall_item(api)


@pytest.mark.parametrize(
    ("first_unit", "minutes", "replaced"),
    [
        (["ON_SCENE"], 5, True),
        (["ACKNOWLEDGED"], 45, True),
        (["EN_ROUTE"], 45, False),
        (["ON_SCENE", "RELEASED"], 5, False),
        (["RELEASED"], 5, True),
    ],
)
def test_a_decline_is_replaced_only_while_the_team_forms(api, first_unit, minutes, replaced):
    api.upsert("franklin", [*water_supply(), unit("T4", "tender")])
    team = api.request("franklin", template="water_supply_task_force")
    for status in first_unit:
        api.move(current(team)["T1"], status)
    api.advance(minutes=minutes)
    api.move(current(team)["T2"], "DECLINED")
    assert ("T4" in current(api.reread(team))) is replaced
    assert len(offers(api)) == (0 if replaced else 1)


def test_a_dispatcher_who_asks_for_a_replacement_gets_one(api):
    api.upsert("franklin", [*water_supply(), unit("T4", "tender")])
    team = api.request("franklin", template="water_supply_task_force")
    api.move(current(team)["T1"], "ON_SCENE")
    api.advance(hours=1)
    api.move(current(team)["T1"], "RELEASED", replace=True)
    assert "T4" in current(api.reread(team))


def test_an_offer_ends_when_its_unit_goes_elsewhere(api):
    api.upsert("franklin", units("T", 2, "tender"))
    team = api.request("franklin", template="water_supply_task_force")
    api.move(current(team)["T1"], "ON_SCENE")
    api.upsert("franklin", [unit("T4", "tender")])
    assert "T4" in shortfall_item(api)
    api.request("franklin", slots=[{"kinds": ["tender"], "count": 1}])
    assert "T4" not in shortfall_item(api)


def test_a_late_unit_of_any_request_is_not_given_a_time_that_has_passed(api):
    api.upsert("franklin", units("E", 2, "engine"))
    meeting = {"rendezvous": "School", "rendezvousBy": (api.now() + timedelta(hours=1)).isoformat()}
    request = api.request("franklin", meeting, slots=[{"kinds": ["engine"], "count": 1}])
    api.advance(hours=2)
    api.move(current(request)["E1"], "DECLINED")
    assert "School" not in call_out(api.reread(request), "E2")
