"""A unit that came unasked, and everyone else who is on scene without the usual page."""

import pytest

from tests.support.api import current
from tests.support.corrections import (
    ENGINE,
    ago,
    correct,
    detail,
    form,
    notes,
    pages_to,
    undo,
    unit_times,
)
from tests.support.rosters import person, unit, units
from tests.support.sites import FIVE
from toneout.drills.player import Player

TENDER = [{"kinds": ["tender"], "count": 1}]
PAR = "id complete unaccounted { assignment { resource { callSign } } person { name } }"


def add(site, request, resource_id, api=None, **more):
    given = {"incidentId": request["incident"]["id"], "resourceId": resource_id}
    return correct(site, "addResourceOnScene", api, **given, **more)


def call_par(api, request):
    return api.do("callPar", f"par {{ {PAR} }}", incidentId=request["incident"]["id"])["par"]


def unaccounted(api, request):
    par = api.field("incident", f"pars {{ {PAR} }}", id=request["incident"]["id"])["pars"][-1]
    return [
        entry["person"]["name"] if entry["person"] else entry["assignment"]["resource"]["callSign"]
        for entry in par["unaccounted"]
    ]


def count_pages(api):
    return api.field("pages", "totalCount")["totalCount"]


@pytest.mark.parametrize("key", FIVE)
def test_it_is_recorded_under_any_plan_pages_nobody_and_is_never_replaced(site, api, key):
    request = api.request(key, slots=TENDER)
    api.do("closeRequest", requestId=request["id"])
    ids = api.upsert(key, [unit("E1", "engine", crew=[person("Ann Lee")]), unit("E2", "engine")])
    api.do("setAvailability", resourceIds=[ids["E1"]], availability="OUT_OF_SERVICE")
    pages = count_pages(api)
    added = add(site, request, ids["E1"], at=ago(api, 5))
    assert (added["status"], added["pagedAt"], count_pages(api)) == ("ON_SCENE", None, pages)
    assert (added["request"]["status"], added["request"]["unasked"]) == ("FILLED", True)
    assert "E1 is out of service." in notes(added["request"], "RULE_BROKEN")
    assert add(site, request, ids["E1"])["id"] == added["id"]
    call_par(api, request)
    assert unaccounted(api, request) == ["E1", "Ann Lee"]
    assert all("Ann Lee" in form(site, name, request) for name in ("ics211", "ics214"))
    assert unit_times(site, request)["E1"]["time_on_scene"][11:16] == "16:55"
    api.move(added, "RELEASED", replace=True)
    # The one page since is the PAR's.
    assert (detail(api, added)["request"]["status"], count_pages(api)) == ("CLOSED", pages + 1)


def test_it_takes_an_open_place_with_a_note_of_its_thin_crew(site, api):
    ids = api.upsert("rogers", [unit("E1", "engine", staffing=2)])
    request = api.request("rogers", slots=ENGINE)
    added = add(site, request, ids["E1"])
    assert (added["request"]["id"], added["request"]["status"]) == (request["id"], "FILLED")
    assert notes(added["request"], "RULE_BROKEN") == ["E1 has a crew of 2; it needs 3."]


def test_a_missing_approval_and_a_floor_are_noted_and_nobody_is_asked(site, api):
    ids = api.upsert("scotts_valley", units("E251", 2, "engine", agency="SCO"))
    request = api.request("scotts_valley", slots=ENGINE, level="initial_attack", reach="IN_COUNTY")
    agency = current(request)["E2511"]["resource"]["agency"]["id"]
    api.do("updateAgency", agencyId=agency, input={"keepHome": [{"kind": "engine", "units": 1}]})
    added = add(site, request, ids["E2512"])
    broken = " ".join(notes(added["request"], "RULE_BROKEN"))
    assert "keeps 1 engine at home" in broken and "2 resources out of district" in broken
    assert api.reread(added["request"])["approvals"] == []


def test_it_is_taken_off_another_incident_and_an_undo_puts_it_back(site, api):
    ids = api.upsert("franklin", [unit("E1", "engine", crew=[person("Ann")]), unit("E2", "engine")])
    first, second = api.request("franklin", slots=ENGINE), api.request("franklin", slots=TENDER)
    added = add(site, second, ids["E1"])
    assert [each["name"] for each in added["crew"]] == ["Ann"]
    assert list(current(api.reread(first))) == ["E2"]
    assert notes(api.reread(first), "WENT_ELSEWHERE")
    assert [page["purpose"] for page in pages_to(api, first, "E1")] == ["CALL_OUT"]
    call_par(api, second)
    assert undo(site, added)["request"]["status"] == "CLOSED"
    assert list(current(api.reread(first))) == ["E1"]
    assert (unit_times(site, second), unaccounted(api, second)) == ({}, [])


def test_someone_recorded_on_another_unit_moves_only_when_named(site, api):
    crew = [person("Ann"), person("Bo")]
    ids = api.upsert(
        "franklin", [unit("E1", "engine", crew=crew), unit("T1", "tender", crew=crew[:1])]
    )
    request = api.request("franklin", slots=ENGINE)
    engine = current(request)["E1"]
    added = add(site, request, ids["T1"])
    assert added["crew"] == [] and "Ann" in notes(added["request"], "CREW_ELSEWHERE")[0]
    undo(site, added)
    added = add(site, request, ids["T1"], personIds=[engine["crew"][0]["id"]])
    assert (added["headcount"], detail(api, engine)["headcount"]) == (1, 1)
    call_par(api, request)
    assert unaccounted(api, request) == ["E1", "Bo", "T1", "Ann"]
    undo(site, added)
    assert unaccounted(api, request) == ["E1", "Bo", "Ann"]


@pytest.mark.parametrize("slots", [ENGINE, TENDER], ids=["open place", "no place"])
def test_another_jurisdictions_unit_is_lent_and_in_the_borrowers_par(site, api, slots):
    ids = api.upsert("rogers", units("E", 2, "engine"))
    request = api.request("franklin", slots=slots)
    borrower, lender = (site.api("dispatcher", [key]) for key in ("franklin", "rogers"))
    given = {"incidentId": request["incident"]["id"], "resourceId": ids["E1"]}
    for alone in (borrower, lender):
        assert alone.refusal("addResourceOnScene", input=given)["code"] == "FORBIDDEN"
    added = add(site, request, ids["E1"], site.api("dispatcher", ["franklin", "rogers"]))
    assert added["lent"] and (added["request"]["id"] == request["id"]) == (slots is ENGINE)
    par = call_par(borrower, request)
    assert unaccounted(borrower, request) == ["E1"]
    borrower.do("answerPar", parId=par["id"], assignmentId=added["id"])
    lender.move(added, "RELEASED", replace=True)
    assert api.field("resource", "status", id=ids["E2"]) == {"status": "AVAILABLE"}
    assert undo(site, added, lender)["status"] == "ON_SCENE"


@pytest.mark.parametrize("level", ["alert", "standby"])
def test_a_unit_that_was_never_sent_keeps_its_assignment_and_is_on_the_forms(site, api, level):
    ids = api.upsert("rogue_valley", [unit("E1", "engine", nimsType=1)])
    request = api.request("rogue_valley", slots=ENGINE, level=level)
    waiting = current(request)["E1"]
    assert add(site, request, ids["E1"])["id"] == waiting["id"]
    assert "E1" in form(site, "ics211", request) and list(unit_times(site, request)) == ["E1"]
    assert undo(site, waiting)["status"] == waiting["status"]
    assert unit_times(site, request) == {}


def test_a_late_unit_and_a_relief_crew_join_the_par(api):
    api.upsert("franklin", [unit("E1", "engine", crew=[person("Ann")]), unit("T1", "tender")])
    request = api.request("franklin", slots=ENGINE)
    engine = current(request)["E1"]
    api.do("answerPar", parId=call_par(api, request)["id"], assignmentId=engine["id"])
    more = api.request("franklin", {"incidentId": request["incident"]["id"]}, slots=TENDER)
    assert unaccounted(api, request) == []
    api.move(current(more)["T1"], "ON_SCENE")
    api.do("rotateCrew", assignmentId=engine["id"], crew=[person("Bo")])
    assert unaccounted(api, request) == ["T1", "Bo"]


def test_corrections_are_steps_in_a_scenario(site, api):
    steps = [
        {"requestResources": {"need": {"slots": ENGINE}}},
        {"addResourceOnScene": {"resource": "T1", "at": "-5m"}},
        {"correctAssignmentTime": {"assignment": "T1", "status": "EN_ROUTE", "at": "-9m"}},
        {"setAssignmentStatus": {"assignment": "T1", "status": "RELEASED"}},
        {"undoAssignmentStatus": {"assignment": "T1"}},
    ]
    script = {"roster": [unit("T1", "tender")], "steps": steps}
    Player(site.region, site.region.plans["franklin"]).play(script)
    history = detail(api, {"id": "assignment-1"})["history"]
    assert [step["at"][11:16] for step in history] == ["16:51", "16:55"]
