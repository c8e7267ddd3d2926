"""RVFCA 4.04: which orders wait for the Board Chief, and who is RV1 and RV2."""

import pytest

from tests.support.api import current
from tests.support.rosters import units

KEY = "rogue_valley"
ENGINE = [{"kinds": ["engine"], "count": 1}]


@pytest.fixture(autouse=True)
def roster(api):
    api.upsert(KEY, [*units("BC", 4, "command"), *units("E", 3, "engine", nimsType=1)])


def team(api, after=None, **need):
    incident = after and {"incidentId": after["incident"]["id"]}
    return api.request(KEY, incident, template="task_force", **need)


def standing(api, request):
    request = api.reread(request)
    return request["team"]["callSign"], request["status"] == "AWAITING_APPROVAL"


@pytest.mark.parametrize("way", ["slots", "alarm"])
def test_a_later_order_waits_and_its_replacement_does_not(api, way):
    first = team(api)
    if way == "slots":
        later = api.request(KEY, {"incidentId": first["incident"]["id"]}, slots=ENGINE)
    else:
        later = api.change_request("escalateAlarm", requestId=first["id"], slots=ENGINE)
    assert (later["status"], current(later)) == ("AWAITING_APPROVAL", {})
    later = api.change_request("approveRequest", requestId=later["id"])
    api.move(current(later)["E1"], "DECLINED")
    assert set(current(api.reread(later))) == {"E2"}


@pytest.mark.parametrize("left", [True, False])
def test_a_canceled_team_counts_only_if_a_unit_had_left(api, left):
    first = team(api)
    api.move(current(first)["BC1"], "EN_ROUTE" if left else "ACKNOWLEDGED")
    api.do("cancelRequest", requestId=first["id"])
    assert standing(api, team(api, first)) == ("RV1", left)


def test_a_waiting_team_yields_rv2_to_another_fires_first_team(api):
    waiting = team(api, team(api))
    other = team(api)
    assert [standing(api, each) for each in (other, waiting)] == [("RV2", False), ("RV3", True)]
    assert not [page for page in other["pages"] if "RV3" in page["text"]]
    api.do("approveRequest", requestId=waiting["id"])
    assert standing(api, waiting) == ("RV3", False)


@pytest.mark.parametrize(("closes", "raised"), [(False, ("RV3", True)), (True, ("RV1", False))])
def test_an_alerted_team_yields_rv2_and_its_crews_are_told(api, closes, raised):
    first, alerted = team(api), team(api, level="alert")
    assert standing(api, team(api)) == ("RV2", False)
    assert standing(api, alerted) == ("RV3", False)
    pages = api.reread(alerted)["pages"]
    assert [p for p in pages if p["recipient"].startswith("BC2") and "is now RV3" in p["text"]]
    if closes:
        api.do("closeRequest", requestId=first["id"])
    api.do("setActivationLevel", requestId=alerted["id"], level="respond")
    assert standing(api, alerted) == raised


def test_a_team_on_standby_keeps_its_call_sign_until_it_is_lowered(api):
    team(api)
    held, third = team(api, level="standby"), team(api)
    assert standing(api, third) == ("RV3", True)
    api.do("setActivationLevel", requestId=held["id"], level="alert")
    assert [standing(api, each) for each in (third, held)] == [("RV2", False), ("RV3", False)]


def test_aid_to_another_countys_team_is_no_later_order(api):
    short = api.request("franklin", template="strike_team", kind="engine")
    aid = api.change_request("requestAid", requestId=short["id"], lender=KEY)
    assert len(current(api.change_request("approveRequest", requestId=aid["id"]))) == 3
