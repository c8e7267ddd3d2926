"""A call stays on its card, or the dispatcher is told, whatever is undone, canceled or merged."""

import pytest

from tests.operations.requests.test_alarms import (
    CLASS_A,
    call,
    kinds_out,
    out,
    requests_of,
    upgrade,
)
from tests.plans.rogers_sop import load_fleet
from tests.support.api import current
from tests.support.rosters import unit


@pytest.fixture(autouse=True)
def fleet(api):
    load_fleet(api)


def paged(api, request, recipient):
    pages = (page for each in requests_of(api, request) for page in each["pages"])
    return " ".join(page["text"] for page in pages if page["recipient"].split()[0] == recipient)


def test_a_unit_that_counted_and_never_came_leaves_its_place_open(api):
    first = call(api, "Car Fire")
    (far,) = api.upsert("rogers", [unit("E77", "engine")]).values()
    given = {"incidentId": first["incident"]["id"], "resourceId": far}
    came = api.do("addResourceOnScene", "assignment { id }", input=given)["assignment"]
    house = upgrade(api, first, callType="House Fire")
    assert kinds_out(api, first) == CLASS_A
    api.do("undoAssignmentStatus", input={"assignmentId": came["id"]})
    assert api.reread(house)["status"] == "PARTLY_FILLED"
    assert "is now 1 Engine below its card" in paged(api, first, "dispatcher")
    api.do("refillRequest", requestId=house["id"])
    assert kinds_out(api, first) == CLASS_A


def test_canceling_an_upgrade_says_that_the_call_is_below_its_card(api):
    first = call(api, "Assist with Lifting")
    api.do("cancelRequest", requestId=upgrade(api, first, callType="House Fire")["id"])
    assert "below its card. Upgrade the incident" in paged(api, first, "dispatcher")
    upgrade(api, first)
    assert kinds_out(api, first) == CLASS_A


def test_canceling_what_the_card_never_counted_says_nothing(api):
    first = call(api, "House Fire")
    more = {"incidentId": first["incident"]["id"]}
    extra = api.request("rogers", more, slots=[{"kinds": ["engine"], "count": 1}])
    api.do("cancelRequest", requestId=extra["id"])
    assert "below its card" not in paged(api, first, "dispatcher")


def test_a_unit_left_over_by_a_smaller_card_takes_the_place_of_one_that_declines(api):
    first = call(api, "House Fire")
    upgrade(api, first, callType="Car Fire")
    before = out(api, first)
    (holder,) = (sign for sign, row in before.items() if row["slots"][0]["label"] == "Fire company")
    api.move(before[holder], "DECLINED")
    assert out(api, first).keys() == before.keys() - {holder}
    assert api.reread(first)["status"] == "FILLED"


@pytest.mark.parametrize("into_the_fire", [True, False])
def test_a_call_that_is_merged_with_an_emergency_becomes_one(api, into_the_fire):
    assist, fire = call(api, "Assist with Lifting"), call(api, "House Fire")
    merged, survivor = (assist, fire) if into_the_fire else (fire, assist)
    given = {"incidentId": merged["incident"]["id"], "intoIncidentId": survivor["incident"]["id"]}
    api.do("mergeIncidents", input=given)
    (sign,) = current(assist)
    since = paged(api, survivor, sign).partition("Non-emergency")[2]
    assert "is an emergency response" in since and "Non-emergency" not in since
    assert "different types: Assist with Lifting, House Fire" in paged(api, survivor, "dispatcher")
