"""SOP 2400: an approval holds up only its own units, and only for as long as it is needed."""

import pytest

from tests.support.api import current
from tests.support.rosters import person, unit

KEY = "scotts_valley"
FIRE = {"latitude": 37.0, "longitude": -122.0}


def at(degrees):
    return FIRE | {"latitude": 37.0 + degrees}


def district(count):
    return [
        unit(f"E251{n}", "engine", agency="SCO", nimsType=1, staffing=3, **at(n / 100))
        for n in range(count)
    ]


def engines(api, count, **need):
    return api.request(KEY, slots=[{"kinds": ["engine"], "count": count}], location=FIRE, **need)


def statuses(request):
    return [approval["status"] for approval in request["approvals"]]


def told(request, office):
    return [page["text"] for page in request["pages"] if page["recipient"] == office]


def test_a_team_goes_while_its_second_district_engine_waits(api):
    api.upsert(KEY, [*district(2), unit("E1", "engine", nimsType=1, **at(0.5))])
    request = api.request(KEY, template="strike_team_type_1", location=FIRE, reach="OUT_OF_COUNTY")
    assert (request["status"], set(current(request))) == ("AWAITING_APPROVAL", {"E2510", "E1"})
    assert request["shortfalls"][0]["missing"] == 3
    assert request["shortfalls"][0]["reason"].startswith("E2511 waits for approval. The roster has")
    (asked,), (notice,) = told(request, "duty_chief"), told(request, "fire_chief")
    assert "E2511" in asked and "E2510" not in asked
    assert "E2510" in notice and "E2511" not in notice
    request = api.change_request("approveRequest", requestId=request["id"])
    assert set(current(request)) == {"E2510", "E2511", "E1"}
    assert "E2511" in told(request, "fire_chief")[-1]


def test_the_unit_that_needs_its_own_approval_is_the_one_that_waits(api):
    tender = unit("WT-2550", "tender", agency="SCO", staffing=1, **at(0))
    api.upsert(KEY, [tender, district(2)[1]])
    slots = [{"kinds": [kind], "count": 1} for kind in ("tender", "engine")]
    request = api.request(KEY, slots=slots, location=FIRE, reach="ADJOINING_COUNTY")
    assert set(current(request)) == {"E2511"}
    request = api.change_request("denyRequest", requestId=request["id"], reason="No.")
    assert (request["status"], set(current(request))) == ("PARTLY_FILLED", {"E2511"})


def test_only_the_crew_that_passes_five_union_members_waits(api):
    def crew(name):
        return [person(f"{name} {n}", tags=["iaff_3577"]) for n in range(3)]

    api.upsert(KEY, [engine | {"crew": crew(engine["callSign"])} for engine in district(2)])
    request = engines(api, 2, reach="OUT_OF_COUNTY")
    assert (set(current(request)), statuses(request)) == ({"E2510"}, ["PENDING", "PENDING"])


def test_a_denial_sends_the_next_unit_even_if_nobody_has_gone_yet(api):
    api.upsert(KEY, [*district(2), unit("E1", "engine", **at(0.5))])
    engines(api, 1)
    request = api.change_request("denyRequest", requestId=engines(api, 1)["id"], reason="No.")
    assert (request["status"], set(current(request))) == ("FILLED", {"E1"})


def test_a_yes_to_one_engine_does_not_cover_its_replacement(api):
    api.upsert(KEY, district(3))
    request = api.change_request("approveRequest", requestId=engines(api, 2)["id"])
    api.move(current(request)["E2511"], "DECLINED")
    request = api.reread(request)
    assert (set(current(request)), statuses(request)) == ({"E2510"}, ["APPROVED", "PENDING"])
    assert "E2512" in told(request, "duty_chief")[-1]


def test_the_question_is_withdrawn_when_the_other_engine_comes_home(api):
    api.upsert(KEY, district(2))
    first, second = engines(api, 1), engines(api, 1)
    api.move(current(first)["E2510"], "RELEASED")
    second = api.reread(second)
    assert (second["status"], statuses(second)) == ("FILLED", ["WITHDRAWN"])
    assert "is withdrawn" in told(second, "duty_chief")[-1]
    assert api.refusal("approveRequest", requestId=second["id"])["code"] == "CONFLICT"


@pytest.mark.parametrize(
    ("size", "status", "approvals"),
    [(2, "PARTLY_FILLED", ["WITHDRAWN"]), (3, "AWAITING_APPROVAL", ["WITHDRAWN", "PENDING"])],
)
def test_the_question_about_an_engine_that_breaks_down_is_withdrawn(api, size, status, approvals):
    ids = api.upsert(KEY, district(size))
    request = engines(api, 2)
    api.do("setAvailability", resourceIds=[ids["E2511"]], availability="OUT_OF_SERVICE")
    request = api.reread(request)
    assert (request["status"], statuses(request)) == (status, approvals)
    assert set(current(request)) == {"E2510"}


@pytest.mark.parametrize("way", ["aid", "by hand"])
@pytest.mark.parametrize("partly_gone", [True, False])
def test_another_unit_can_take_a_waiting_place(api, way, partly_gone):
    ids = api.upsert(KEY, [*district(2), unit("E1", "engine", **at(0.5))])
    api.upsert("franklin", [unit("E9", "engine")])
    if not partly_gone:
        engines(api, 1)
    request = engines(api, 2 if partly_gone else 1)
    by_hand = {"requestId": request["id"], "reason": "It is ready."}
    assert (
        api.refusal("assignResource", resourceId=ids["E2511"], **by_hand)["field"] == "approvedBy"
    )
    if way == "aid":
        aid = api.change_request("requestAid", requestId=request["id"], lender="franklin")
        api.do("approveRequest", requestId=aid["id"])
    else:
        api.do("assignResource", resourceId=ids["E1"], **by_hand)
    request = api.reread(request)
    assert (request["status"], statuses(request)) == ("FILLED", ["WITHDRAWN"])
    assert set(current(request)) - {"E2510"} == {"E9" if way == "aid" else "E1"}


def test_a_moot_approval_pages_nobody_for_a_team_that_has_left(api):
    api.upsert(KEY, [*district(2), unit("E1", "engine", nimsType=1, **at(0.5))])
    first = engines(api, 1)
    team = api.request(KEY, template="strike_team_type_1", location=FIRE)
    api.move(current(team)["E1"], "ON_SCENE")
    api.do("closeRequest", requestId=first["id"])
    team = api.reread(team)
    assert set(current(team)) == {"E1"}
    assert "E2510 (Type 1 engine)" in " ".join(told(team, "dispatcher"))
    assert "E2510" in current(api.change_request("refillRequest", requestId=team["id"]))
