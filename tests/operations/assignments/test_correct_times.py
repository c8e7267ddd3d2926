"""Times that were kept on paper, and entered afterward."""

import re

import pytest

from tests.support.api import current
from tests.support.corrections import ENGINE, ago, correct, detail, form, unit_times
from tests.support.rosters import person, status_in_sonoma, unit, water_supply

TENDER = [{"kinds": ["tender"], "count": 1}]


def set_time(site, assignment, status, minutes, **more):
    given = {"assignmentId": assignment["id"], "status": status, "at": ago(site.admin, minutes)}
    return correct(site, "correctAssignmentTime", **given, **more)


def refused_time(api, assignment, status, minutes):
    given = {"assignmentId": assignment["id"], "status": status, "at": ago(api, minutes)}
    return api.refusal("correctAssignmentTime", input=given)


def clock(at):
    return at[11:16]


@pytest.fixture
def call(api):
    crew = [person("Ann Lee")]
    api.upsert("franklin", [unit("E1", "engine", crew=crew), unit("T1", "tender", crew=crew)])
    request = api.request("franklin", slots=ENGINE)
    return request, current(request)["E1"]


def test_a_whole_call_is_entered_after_an_outage(site, api, call):
    request, engine = call
    set_time(site, engine, "PAGED", 60, reason="From the paper log")
    api.move(engine, "ON_SCENE", at=ago(api, 50))
    api.move(engine, "RELEASED", at=ago(api, 20))
    api.do("closeIncident", incidentId=request["incident"]["id"])
    api.move(engine, "EN_ROUTE", at=ago(api, 58))
    after = set_time(site, engine, "RELEASED", 15)
    assert [(step["status"], clock(step["at"])) for step in after["history"]] == [
        ("PAGED", "16:00"),
        ("EN_ROUTE", "16:02"),
        ("ON_SCENE", "16:10"),
        ("RELEASED", "16:45"),
    ]
    spans = after["pagedAt"], after["endedAt"], *after["crewHistory"][0].values()
    assert list(map(clock, spans)) == ["16:00", "16:45", "16:00", "16:45"]
    row = unit_times(site, request)["E1"]
    columns = "time_dispatch", "time_enroute_to_scene", "time_on_scene", "time_unit_clear"
    assert [clock(row[column]) for column in columns] == ["16:00", "16:02", "16:10", "16:45"]
    assert "12:10" in form(site, "ics211", request)
    log = form(site, "ics214", request)
    times = re.findall(r"<td>06/03/2026 (\d\d:\d\d)", log)
    assert times[:5] == ["12:00", "12:02", "12:10", "12:45", "13:00"]
    assert "From 06/03/2026 12:00" in log and "From the paper log" in log


def test_times_out_of_order_or_in_the_future_are_refused(site, api, call):
    _, engine = call
    api.advance(minutes=30)
    api.move(engine, "ON_SCENE", at=ago(api, 10))
    assert "before it was paged" in refused_time(api, engine, "ON_SCENE", 31)["message"]
    assert "before it was en route" in refused_time(api, engine, "EN_ROUTE", 5)["message"]
    assert "future" in refused_time(api, engine, "ON_SCENE", -1)["message"]
    assert refused_time(api, engine, "RELEASED", 1)["field"] == "input.status"
    given = {"assignmentId": engine["id"], "status": "RELEASED", "at": ago(api, 11)}
    assert api.refusal("setAssignmentStatus", **given)["field"] == "at"
    agency = site.api("agency", ["franklin"], ["Station 1"])
    assert refused_time(agency, engine, "PAGED", 40)["code"] == "FORBIDDEN"


@pytest.mark.parametrize(("slots", "who"), [(ENGINE, "E1"), (TENDER, "Ann Lee")])
def test_a_call_cannot_overlap_another_but_can_move_past_it_whole(site, api, call, slots, who):
    api.advance(minutes=10)
    api.move(call[1], "RELEASED")
    api.advance(minutes=10)
    (late,) = current(api.request("franklin", slots=slots)).values()
    api.move(late, "RELEASED")
    assert f"another assignment of {who}" in refused_time(api, late, "PAGED", 60)["message"]
    after = set_time(site, late, "PAGED", 60, also=[{"status": "RELEASED", "at": ago(api, 40)}])
    assert (clock(after["pagedAt"]), clock(after["endedAt"])) == ("16:20", "16:40")


def test_the_rotation_follows_the_corrected_page(site, api):
    ids = status_in_sonoma(api, [unit("E1", "engine")])
    engine = current(api.request("sonoma", slots=ENGINE))["E1"]
    api.move(engine, "ACKNOWLEDGED")
    set_time(site, engine, "PAGED", 90)
    found = api.field("resource", "lastDeployedAt agency { lastDeployedAt }", id=ids["E1"])
    assert clock(found["lastDeployedAt"]) == clock(found["agency"]["lastDeployedAt"]) == "15:30"


def test_a_companions_release_follows_its_companys(site, api):
    api.upsert("rogers", [unit("E3", "engine"), unit("BFU3", "brush", companion="E3")])
    sent = current(api.request("rogers", slots=[*ENGINE, {"kinds": ["brush"], "count": 1}]))
    api.advance(minutes=30)
    api.move(sent["E3"], "RELEASED", at=ago(api, 10))
    assert clock(detail(api, sent["BFU3"])["endedAt"]) == "17:20"
    set_time(site, sent["E3"], "RELEASED", 20)
    assert clock(detail(api, sent["BFU3"])["endedAt"]) == "17:10"


def test_a_departure_is_entered_after_the_team_has_arrived(api):
    api.upsert("franklin", water_supply())
    request = api.request("franklin", template="water_supply_task_force")
    engine, team = current(request)["E1"], request["team"]["id"]
    api.move(engine, "AT_RENDEZVOUS")
    api.advance(minutes=60)
    api.move(engine, "ON_SCENE")
    api.do("closeRequest", requestId=request["id"])
    for minutes, expected in ((40, "17:20"), (30, "17:30")):
        api.do("reportDeparture", teamId=team, at=ago(api, minutes), eta=ago(api, 5))
        assert clock(api.field("team", "departedAt", id=team)["departedAt"]) == expected
        steps = detail(api, engine)["history"]
        assert [clock(step["at"]) for step in steps if step["status"] == "EN_ROUTE"] == [expected]
