"""People who are off duty."""

from datetime import timedelta

from tests.operations.roster.helpers import (
    ENGINE,
    codes,
    deliveries,
    engine_of,
    member,
    notes,
    people,
    person_ids,
)
from tests.support.api import current, picked


def hours(api, count):
    return (api.now() + timedelta(hours=count)).isoformat()


def test_time_off_ends_by_itself_and_fills_a_waiting_team(api):
    engine, ann = engine_of(api, "Ann", key="franklin"), person_ids(api, "Ann")
    assert api.refusal("setOffDuty", personIds=ann, until=hours(api, -1))["field"] == "until"
    api.do("setOffDuty", personIds=ann, until=hours(api, 1))
    api.do("setOffDuty", personIds=ann, until=hours(api, 2))
    shown = api.field("resource", "staffing crew { name } crewOffDuty { name }", id=engine)
    assert shown == {"staffing": 0, "crew": [], "crewOffDuty": [{"name": "Ann"}]}
    team = api.request("franklin", template="water_supply_task_force")
    api.advance(minutes=119)
    assert current(api.reread(team)) == {}
    api.advance(minutes=1)
    assert list(current(api.reread(team))) == ["E1"]
    assert people(api, "offDuty offDutyUntil") == [{"offDuty": False, "offDutyUntil": None}]


def test_the_minimum_crew_and_the_staffing_report_leave_them_out(api):
    engine_of(api, "Ann", "Bo", "Cy", key="rogers", call_sign="L1")
    ann = person_ids(api, "Ann")
    api.do("setOffDuty", personIds=ann)
    assert picked(api.recommend("rogers", slots=ENGINE)) == []
    assert api.field("jurisdiction", "staffing { onDuty }", key="rogers")["staffing"]["onDuty"] == 2
    api.do("setOnDuty", personIds=ann)
    assert picked(api.recommend("rogers", slots=ENGINE)) == ["L1"]


def test_they_get_no_alert_and_no_call_out(api, add_destination):
    engine_of(api, "Ann", "Bo", "Cy")
    ann = person_ids(api, "Ann")
    add_destination("rogue_valley", personId=ann[0])
    alert = api.request("rogue_valley", slots=ENGINE, level="alert")
    api.do("setOffDuty", personIds=ann)
    assert deliveries(api, alert) == ["WITHDRAWN"]
    assert deliveries(api, api.request("rogue_valley", slots=ENGINE, level="alert")) == []
    sent = api.request("rogue_valley", slots=ENGINE)
    assert deliveries(api, sent) == []
    error = api.refusal("rotateCrew", assignmentId=current(sent)["E1"]["id"], crew=[member("Ann")])
    assert "off duty" in error["message"]


def test_someone_who_is_out_stays_aboard_and_is_off_duty_afterward(api, add_destination):
    engine, ann = engine_of(api, "Ann", "Bo"), person_ids(api, "Ann")
    add_destination("rogue_valley", personId=ann[0])
    request = api.request("rogue_valley", slots=ENGINE)
    assert "OFF_DUTY_ABOARD" in notes(api, "setOffDuty", personIds=ann)
    assert "OFF_DUTY_ABOARD" in codes(api.reread(request))
    assert deliveries(api, request) == ["PENDING"]
    selection = "par { entries { person { name } } }"
    par = api.do("callPar", selection, incidentId=request["incident"]["id"])["par"]
    assert {"person": {"name": "Ann"}} in par["entries"]
    api.move(current(request)["E1"], "RELEASED")
    assert api.field("resource", "staffing", id=engine) == {"staffing": 1}


def test_someone_on_standby_leaves_the_crew(api):
    engine_of(api, "Ann", "Bo")
    request = api.request("rogue_valley", slots=ENGINE, level="standby")
    assert "LEFT_STANDBY" in notes(api, "setOffDuty", personIds=person_ids(api, "Ann"))
    shown = api.field("assignment", "headcount crew { name }", id=current(request)["E1"]["id"])
    assert shown == {"headcount": 1, "crew": [{"name": "Bo"}]}
