"""What an undo, a missing person or a change of level means for the step after it."""

from datetime import timedelta

import pytest

from tests.operations.assignments.test_missing import Fire
from tests.plans.test_partial_approvals import district
from tests.support.api import current
from tests.support.corrections import ENGINE, form, pages_to, undo
from tests.support.rosters import person, unit


@pytest.mark.parametrize("stage", ["ACKNOWLEDGED", "EN_ROUTE", "ON_SCENE"])
def test_a_crew_that_returns_is_paged_the_changes_that_it_missed(site, api, stage):
    api.upsert("franklin", [unit("E1", "engine"), unit("E2", "engine")])
    two = [{"kinds": ["engine"], "count": 2}]
    request = api.request(
        "franklin", {"incidentName": "Barn"}, slots=two, location={"address": "1 Wrong St"}
    )
    incident = {"incidentId": request["incident"]["id"]}
    api.move(engine := current(request)["E1"], stage)
    api.move(engine, "RELEASED")
    api.do("correctIncident", input=incident | {"location": {"address": "900 Right Rd"}})
    api.do("setTalkGroup", **incident, talkGroup="Ops 11")
    undo(site, engine)
    last = pages_to(api, request, "E1")[-1]["text"]
    assert all(words in last for words in ("may have changed", "900 Right Rd", "Ops 11")), last


def test_someone_who_is_missing_is_not_sent_to_another_call(api):
    fire = Fire(api)
    api.do("setAssignmentStatus", **fire.unit, status="RELEASED", reason="The police search on.")
    assert api.field("resource", "staffing crewAway { name }", id=fire.ids["E1"]) == {
        "staffing": 3,
        "crewAway": [{"name": "Ann Lee"}],
    }
    sent = current(api.request("rogers", slots=[{"kinds": ["engine"], "count": 2}]))
    assert [each["name"] for each in sent["E1"]["crew"]] == ["Bo Diaz"]
    relief = {"assignmentId": sent["E2"]["id"], "crew": [person("Ann Lee")], "staffing": 4}
    assert "reported missing" in api.refusal("rotateCrew", **relief)["message"]
    api.do("accountForMissing", **fire.found)
    assert api.field("resource", "staffing", id=fire.ids["E1"]) == {"staffing": 4}


def test_an_undone_decline_does_not_send_a_second_district_engine_unapproved(site, api):
    api.upsert("scotts_valley", district(2))
    request = api.request("scotts_valley", template="strike_team_type_1", reach="OUT_OF_COUNTY")
    api.move(first := current(request)["E2510"], "DECLINED")
    assert set(current(api.reread(request))) == {"E2511"}
    undo(site, first)
    after = api.reread(request)
    assert (after["status"], set(current(after))) == ("AWAITING_APPROVAL", {"E2510"})


def test_editing_the_crew_of_a_unit_that_is_out_says_that_it_changes_nobody_aboard(api):
    api.upsert("franklin", [unit("E1", "engine", crew=[person("Ann Lee")])])
    api.request("franklin", slots=ENGINE)
    edit = {
        "jurisdiction": "franklin",
        "resources": [unit("E1", "engine", crew=[person("Bo Fox")])],
    }
    assert api.do("upsertResources", "notes { code }", **edit)["notes"] == [{"code": "CREW_IS_OUT"}]


def test_a_borrower_sees_a_lent_unit_that_has_not_answered_and_no_old_shortfall(site, api):
    api.upsert("rogers", [unit("E1", "engine")])
    request = api.request("franklin", slots=ENGINE)
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    api.do("approveRequest", requestId=aid["id"])
    items = site.api("dispatcher", ["franklin"])("{ attention { summary } }")["attention"]
    summaries = [item["summary"] for item in items]
    assert "E1 has not answered its page." in summaries
    assert not any("short of" in summary.lower() for summary in summaries)


@pytest.mark.parametrize("level", ["alert", "standby"])
def test_a_lower_level_says_that_the_order_to_respond_is_canceled(api, level):
    api.upsert("rogue_valley", [unit("E1", "engine")])
    request = api.request("rogue_valley", slots=ENGINE, level="respond")
    api.do("setActivationLevel", requestId=request["id"], level=level)
    assert "your order to respond is canceled" in pages_to(api, request, "E1")[-1]["text"]


def test_a_returning_crew_gets_a_correction_that_its_release_withdrew(site, api):
    api.upsert("franklin", [unit("E1", "engine")])
    named = {"incidentName": "Barn"}
    request = api.request("franklin", named, slots=ENGINE, location={"address": "4 Ash Rd"})
    api.move(engine := current(request)["E1"], "EN_ROUTE")
    place = {"incidentId": request["incident"]["id"], "location": {"address": "45 Cedar Rd"}}
    api.do("correctIncident", input=place)
    api.move(engine, "RELEASED")
    undo(site, engine)
    assert "45 Cedar Rd" in pages_to(api, request, "E1")[-1]["text"]


def test_a_page_about_a_booking_does_not_stop_a_crew_that_is_on_a_call(api):
    api.upsert("franklin", [unit("E1", "engine")])
    later = {"startAt": (api.now() + timedelta(days=1)).isoformat()}
    booking = api.request("franklin", later, slots=ENGINE, location={"address": "4 Ash Rd"})
    api.request("franklin", slots=ENGINE)
    place = {"incidentId": booking["incident"]["id"], "location": {"address": "45 Cedar Rd"}}
    api.do("correctIncident", input=place)
    last = pages_to(api, booking, "E1")[-1]["text"]
    assert "carry on with your present call" in last and "do not respond" not in last


def test_the_end_of_aid_names_the_units_that_leave_the_scene(site, api):
    api.upsert("rogers", [unit("E1", "engine")])
    request = api.request("franklin", slots=ENGINE)
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    aid = api.change_request("approveRequest", requestId=aid["id"])
    api.move(current(aid)["E1"], "ON_SCENE")
    site.api("dispatcher", ["rogers"]).do("closeRequest", requestId=aid["id"])
    texts = (page["text"] for page in api.reread(request)["pages"])
    assert any("Released after arriving, and not replaced: E1." in text for text in texts)


def test_a_rename_to_another_call_sign_at_the_incident_draws_a_warning(api):
    ids = api.upsert("franklin", [unit("E1", "engine"), unit("E2", "engine", agency="Station 2")])
    request = api.request("franklin", slots=[{"kinds": ["engine"], "count": 2}])
    given = {"resourceId": ids["E2"], "callSign": "E1"}
    assert api.do("renameResource", "notes { code }", input=given)["notes"] == [
        {"code": "SAME_CALL_SIGN"}
    ]
    assert "of Station 1 and of Station 2" in api.reread(request)["pages"][-1]["text"]


def test_a_missing_person_who_is_renamed_is_told_from_a_namesake(api):
    fire = Fire(api)
    api.do("renamePerson", personId=fire.found["personIds"][0], name="Bo Diaz", badge="2")
    last = api.reread(fire.request)["pages"][-1]["text"]
    assert "STILL MISSING: Bo Diaz (badge 2) of E1. They were listed as Ann Lee." in last


def test_bringing_back_someone_or_something_retired_is_said(api):
    roster = [unit("E1", "engine", crew=[person("Ann Lee")])]
    api.do("retireResources", resourceIds=list(api.upsert("franklin", roster).values()))
    api.do("retirePeople", personIds=[api.field("people", "nodes { id }")["nodes"][0]["id"]])
    again = api.do("upsertResources", "notes { code }", jurisdiction="franklin", resources=roster)
    assert again["notes"] == [{"code": "WAS_RETIRED"}] * 2


def test_the_activity_log_tells_namesakes_on_one_crew_apart(site, api):
    crew = [{"name": "Bo Diaz", "badge": badge} for badge in "12"]
    api.upsert("franklin", [unit("E1", "engine", crew=crew)])
    paper = form(site, "ics214", api.request("franklin", slots=ENGINE))
    assert "Bo Diaz (badge 1)" in paper and "Bo Diaz (badge 2)" in paper
