"""Greater alarms and upgrades. The expected units are those of Rogers SOP 207's tables."""

from collections import Counter

import pytest

from tests.plans.rogers_sop import HERE, load_fleet
from tests.support.api import REQUEST, current, picked
from tests.support.rosters import unit, units

HIGH_RISE = "2710 S Rife Medical Lane"
SMOKE = "Smoke Inside the Building, Investigate"
CLASS_A = {"engine": 3, "ladder": 1, "ambulance": 1, "rescue": 1, "command": 1}
CLASS_B = CLASS_A | {"engine": 1}


def call(api, call_type, address="12 Oak St", **need):
    return api.request("rogers", callType=call_type, location={"address": address, **HERE}, **need)


def requests_of(api, request):
    return api.field("incident", f"requests {{ {REQUEST} }}", id=request["incident"]["id"])[
        "requests"
    ]


def out(api, request):
    """Every unit on the incident, by call sign."""
    return {sign: row for each in requests_of(api, request) for sign, row in current(each).items()}


def kinds_out(api, request):
    return Counter(
        api.field("resource", "kinds", id=row["resource"]["id"])["kinds"][0]
        for row in out(api, request).values()
    )


def upgrade(api, request, **input):
    return api.change_request(
        "upgradeIncident", input={"incidentId": request["incident"]["id"], **input}
    )


def escalate(api, request, **more):
    return api.change_request("escalateAlarm", requestId=request["id"], **more)


def take_out_of_service(api, *call_signs):
    found = api.field("resources", "nodes { id }", filter={"callSigns": list(call_signs)})["nodes"]
    api.do(
        "setAvailability", resourceIds=[each["id"] for each in found], availability="OUT_OF_SERVICE"
    )


def pages_to(api, call_sign):
    pages = api.field("pages", "nodes { recipient text }", first=1000)["nodes"]
    return [page["text"] for page in pages if page["recipient"].startswith(f"{call_sign} (")]


@pytest.fixture
def rogers(api):
    load_fleet(api)
    return api


@pytest.mark.parametrize(
    "raise_it",
    [
        escalate,
        lambda api, first: upgrade(api, first, alarm=2),
        lambda api, first: upgrade(api, first, callType="House Fire"),
    ],
    ids=["escalateAlarm", "alarm", "callType"],
)
@pytest.mark.parametrize(("address", "ladders"), [(HIGH_RISE, 2), ("12 Oak St", 1)])
def test_a_call_upgraded_to_class_a_at_a_high_rise_gets_two_ladders(
    rogers, raise_it, address, ladders
):
    first = call(rogers, SMOKE, address)
    second = raise_it(rogers, first)
    assert kinds_out(rogers, first) == CLASS_A | {"ladder": ladders}
    assert len(current(second)) == 2 + ladders
    assert current(rogers.reread(first)).keys() == current(first).keys()


def test_a_request_opens_at_a_level_with_the_levels_below_it(rogers):
    need = {"location": {"address": HIGH_RISE, **HERE}, "alarm": 2}
    preview = picked(rogers.recommend("rogers", callType="Car Fire", **need))
    request = rogers.request("rogers", callType="Car Fire", **need)
    assert kinds_out(rogers, request) == CLASS_A | {"ladder": 2}
    assert sorted(current(request)) == preview
    assert rogers.field("request", "alarm", id=request["id"]) == {"alarm": 2}


def test_levels_that_repeat_a_class_add_up(rogers):
    request = call(rogers, "Medical Emergency Priority 2", alarm=3)
    assert kinds_out(rogers, request) == {"ambulance": 3}
    upgrade(rogers, request, alarm=4)
    assert kinds_out(rogers, request) == {"ambulance": 4}


def test_opening_at_a_top_up_keeps_what_only_the_first_alarm_sends(rogers):
    request = call(rogers, "Carbon Monoxide No Symptoms", alarm=2)
    labels = Counter(slot["label"] for row in current(request).values() for slot in row["slots"])
    assert labels == dict.fromkeys(
        ["Engine", "Ladder", "Medic", "Rescue", "Battalion chief", "Gas monitor"], 1
    )


def test_a_level_that_the_plan_leaves_open_is_refused(rogers):
    first = call(rogers, "House Fire")
    error = rogers.refusal(
        "upgradeIncident", input={"incidentId": first["incident"]["id"], "alarm": 2}
    )
    assert (error["code"], error["field"]) == ("PLAN_SILENT", "input.alarm")
    need = {"jurisdiction": "rogers", "callType": "Car Fire", "alarm": 3}
    assert rogers.refusal("requestResources", input={"need": need})["code"] == "PLAN_SILENT"


@pytest.mark.parametrize(
    "raise_it", [escalate, lambda api, first: upgrade(api, first, callType="House Fire")]
)
def test_the_first_engine_of_a_class_a_is_replaced_by_an_engine(rogers, raise_it):
    # L8 is closer than every free engine, so it would take a fire company's place.
    rogers.upsert(
        "rogers", [unit(sign, "ladder", latitude=36.315, longitude=-94.1) for sign in ("L7", "L8")]
    )
    first = call(rogers, "Car Fire")
    raise_it(rogers, first)
    rogers.move(out(rogers, first)["E2"], "DECLINED")
    assert kinds_out(rogers, first) == CLASS_A
    assert "E7" not in out(rogers, first) and "E6" in out(rogers, first)


def test_with_no_engine_left_the_place_is_short_and_no_ladder_hides_it(rogers):
    take_out_of_service(rogers, "E6", "E7")
    first = call(rogers, "Car Fire")
    escalate(rogers, first)
    rogers.move(out(rogers, first)["E2"], "DECLINED")
    short = [
        (s["slot"]["label"], s["missing"])
        for r in requests_of(rogers, first)
        for s in r["shortfalls"]
    ]
    assert (short, kinds_out(rogers, first)["ladder"]) == ([("Engine", 1)], 1)


def test_a_unit_that_declined_is_not_paged_by_a_greater_alarm_until_statused_again(rogers):
    first = call(rogers, "Still Alarm, Public Service")
    declined = current(first)["E2"]
    rogers.move(declined, "DECLINED")
    preview = rogers.field(
        "recommend",
        "picks { resource { callSign } }",
        need={"jurisdiction": "rogers", "assignmentClass": "H"},
        incidentId=first["incident"]["id"],
    )
    assert picked(preview) == list(current(escalate(rogers, first))) == ["E4"]
    rogers.advance(minutes=1)
    rogers.do("setAvailability", resourceIds=[declined["resource"]["id"]], availability="AVAILABLE")
    assert list(current(escalate(rogers, first))) == ["E2"]


def test_a_non_emergency_topped_up_to_a_class_is_an_emergency_for_everyone(rogers):
    first = call(rogers, "Carbon Monoxide No Symptoms")
    assert "Non-emergency response." in pages_to(rogers, "E2")[-1]
    escalate(rogers, first)
    rogers.move(out(rogers, first)["E2"], "DECLINED")
    for call_sign in out(rogers, first):
        assert " Emergency response." in pages_to(rogers, call_sign)[-1], call_sign


def test_a_retype_renames_the_call_and_tells_the_crews(rogers):
    first = call(rogers, "Car Fire")
    upgrade(rogers, first, callType="house fire")
    assert pages_to(rogers, "E2")[-1].endswith(
        "E2, the call at 12 Oak St is now House Fire. Emergency response."
    )
    rogers.move(out(rogers, first)["E2"], "DECLINED")
    assert "E6, respond: House Fire at 12 Oak St." in pages_to(rogers, "E6")[-1]
    assert rogers.refusal("escalateAlarm", requestId=first["id"])["code"] == "PLAN_SILENT"


def test_upgrading_twice_sends_nobody_twice(rogers):
    first = call(rogers, "Car Fire")
    second, before = upgrade(rogers, first, alarm=2), out(rogers, first).keys()
    assert upgrade(rogers, first, alarm=2)["id"] == upgrade(rogers, first)["id"] == second["id"]
    assert out(rogers, first).keys() == before
    error = rogers.refusal(
        "upgradeIncident", input={"incidentId": first["incident"]["id"], "alarm": 1}
    )
    assert error["code"] == "CONFLICT"


def test_a_smaller_call_type_sends_nobody_home_and_replaces_no_extra(rogers):
    first = call(rogers, "House Fire")
    same = upgrade(rogers, first, callType="Car Fire")
    assert same["id"] == first["id"] and kinds_out(rogers, first) == CLASS_A
    (note,) = (note["message"] for note in same["notes"] if note["code"] == "BEYOND_CARD")
    assert "E3" in note and "E2" not in note
    rogers.move(out(rogers, first)["E3"], "DECLINED")
    assert kinds_out(rogers, first) == CLASS_A | {"engine": 2}
    upgrade(rogers, first, callType="House Fire")
    assert kinds_out(rogers, first) == CLASS_A


def test_a_place_that_was_open_is_not_ordered_twice(api):
    ids = api.upsert("rogers", [unit("R1", "rescue")])
    first = call(api, "Car Fire")
    second = escalate(api, first)
    assert api.reread(first)["status"] == "CLOSED"
    api.upsert("rogers", units("E", 5, "engine"))
    api.do("refillRequest", requestId=second["id"])
    assert kinds_out(api, first) == {"engine": 3, "rescue": len(ids)}


def test_a_place_that_a_lender_was_asked_for_stays_with_the_aid(api):
    api.upsert("rogers", units("E", 2, "engine"))
    api.upsert("franklin", [unit("F1", "engine")])
    first = call(api, SMOKE)
    api.move(current(first)["E2"], "DECLINED")
    aid = api.change_request("requestAid", requestId=first["id"], lender="franklin")
    second = escalate(api, first)
    assert api.reread(aid)["status"] == "AWAITING_APPROVAL"
    short = {each["slot"]["label"]: each["missing"] for each in second["shortfalls"]}
    assert short == {"Engine": 1, "Medic": 1, "Rescue": 1}


def test_a_major_emergency_takes_everything_that_is_left(rogers):
    first = call(rogers, "Car Fire")
    upgrade(rogers, first, callType="Major Emergency")
    assert picked(rogers.recommend("rogers", assignmentClass="A")) == []


def test_an_incident_with_no_call_type_says_what_an_upgrade_needs(api):
    first = api.request("franklin", template="water_supply_task_force")
    given = {"incidentId": first["incident"]["id"]}
    assert api.refusal("upgradeIncident", input=given)["code"] == "INVALID"
    assert api.refusal("upgradeIncident", input=given | {"alarm": 2})["code"] == "PLAN_SILENT"
    api.do("closeIncident", **given)
    assert api.refusal("upgradeIncident", input=given | {"alarm": 2})["code"] == "CONFLICT"
