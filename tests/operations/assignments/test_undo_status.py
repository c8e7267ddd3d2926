"""Taking back a wrong status, and all that it did."""

import pytest

from tests.support.api import current
from tests.support.corrections import ENGINE, detail, form, notes, pages_to, refused_undo, undo
from tests.support.rosters import (
    person,
    status_in_sonoma,
    type_1_engines,
    unit,
    units,
    water_supply,
)
from toneout.settings import Settings


def one_engine(api, spare=1):
    crewed = unit("E1", "engine", crew=[person("Ann Lee")])
    ids = api.upsert("franklin", [crewed, *units("E", 1 + spare, "engine")[1:]])
    request = api.request("franklin", slots=ENGINE)
    return ids, request, current(request)["E1"]


def test_a_wrong_on_scene_goes_and_a_repeated_undo_takes_back_no_more(site, api):
    _, request, engine = one_engine(api)
    api.move(engine, "EN_ROUTE")
    api.move(engine, "ON_SCENE")
    after = undo(site, engine, status="ON_SCENE", reason="Wrong unit")
    assert [step["status"] for step in after["history"]] == ["PAGED", "EN_ROUTE"]
    assert refused_undo(api, engine, status="ON_SCENE")["field"] == "input.status"
    assert "Wrong unit" in api.events()[-1]["summary"]
    assert "<s>E1 (Station 1): on scene.</s>" in form(site, "ics214", request)
    assert undo(site, engine)["status"] == "PAGED"
    assert "level" in refused_undo(api, engine)["message"]


def test_a_release_that_closed_the_request_is_undone_and_the_crew_carries_on(site, api):
    _, request, engine = one_engine(api)
    site.region.settings = Settings(allow_private_webhooks=True)
    # No courier runs here, so pages to it stay queued.
    hook = {"jurisdiction": "franklin", "kind": "APPRISE", "url": "json://127.0.0.1/unused"}
    api.do("addDestination", input=hook | {"agencyId": engine["resource"]["agency"]["id"]})
    api.move(engine, "EN_ROUTE")
    api.move(engine, "RELEASED")
    assert api.reread(request)["status"] == "CLOSED"
    after = undo(site, engine)
    assert (after["status"], after["request"]["status"]) == ("EN_ROUTE", "FILLED")
    assert [spell["leftAt"] for spell in after["crewHistory"]] == [None]
    stand_down, last = pages_to(api, request, "E1")[-2:]
    assert (stand_down["purpose"], stand_down["state"]) == ("STAND_DOWN", "WITHDRAWN")
    assert (last["state"], last["text"][:22]) == ("PENDING", "EXERCISE: E1, carry on")


def test_a_replacement_that_has_not_left_is_stood_down_and_may_go_again(site, api):
    _, request, engine = one_engine(api)
    api.move(engine, "DECLINED")
    after = undo(site, engine)
    assert list(current(api.reread(request))) == ["E1"]
    assert "E2, had not left and is stood down" in notes(after["request"], "STATUS_UNDONE")[0]
    assert pages_to(api, request, "E2")[-1]["purpose"] == "STAND_DOWN"
    api.move(engine, "DECLINED")
    assert list(current(api.reread(request))) == ["E2"]


def test_a_replacement_that_has_left_stays_and_so_does_the_returning_unit(site, api):
    _, request, engine = one_engine(api)
    api.move(engine, "DECLINED")
    api.move(current(api.reread(request))["E2"], "EN_ROUTE")
    after = undo(site, engine)
    assert list(current(api.reread(request))) == ["E1", "E2"]
    assert "as an extra unit" in notes(after["request"], "STATUS_UNDONE")[0]


def test_a_time_out_is_undone_with_a_new_time_to_answer_and_turns_are_given_back(site, api):
    ids = status_in_sonoma(api, type_1_engines(2))
    agency = api.field("resource", "agency { id }", id=ids["E2"])["agency"]["id"]
    api.do("approveUntilDeployed", agencyId=agency, approved=True)
    api.do("setAvailability", resourceIds=[ids["E2"]], availability="UNTIL_DEPLOYED")
    request = api.request("sonoma", template="single_resource", slots=ENGINE)
    first = current(request)["E1"]
    api.advance(minutes=6)
    api.move(current(api.reread(request))["E2"], "ACKNOWLEDGED")
    assert refused_undo(site.api("agency", ["sonoma"], ["Agency 1"]), first)["code"] == "FORBIDDEN"
    assert undo(site, first)["acknowledgeBy"][11:16] == "17:11"
    assert api.field("resource", "availability agency { lastDeployedAt }", id=ids["E2"]) == {
        "availability": "UNTIL_DEPLOYED",
        "agency": {"lastDeployedAt": None},
    }
    api.advance(minutes=5)
    assert detail(api, first)["status"] == "TIMED_OUT"


@pytest.mark.parametrize("order", [("E1", "E2"), ("E2", "E1")])
def test_an_agency_gets_its_turn_back_only_when_none_of_its_units_accepted(site, api, order):
    ids = status_in_sonoma(api, units("E", 2, "engine"))
    agency = api.field("resource", "agency { id }", id=ids["E1"])["agency"]["id"]
    api.do("setLastDeployment", jurisdiction="sonoma", id=agency, at="2025-08-01T00:00:00Z")
    sent = current(api.request("sonoma", slots=[{"kinds": ["engine"], "count": 2}]))
    for assignment in sent.values():
        api.move(assignment, "ACKNOWLEDGED")
    days = []
    for call_sign in order:
        undo(site, sent[call_sign])
        found = api.field("resource", "agency { lastDeployedAt }", id=ids["E1"])
        days.append(found["agency"]["lastDeployedAt"][:10])
    assert days == ["2026-06-03", "2025-08-01"]


def test_overdue_flags_and_reminders_come_back(site, api):
    api.upsert("scotts_valley", [unit("E2510", "engine", agency="SCO", staffing=3)])
    request = api.request("scotts_valley", slots=ENGINE, level="initial_attack")
    engine = current(request)["E2510"]
    api.move(engine, "EN_ROUTE")
    api.advance(minutes=2)
    api.move(engine, "RELEASED")
    assert undo(site, engine)["overdue"] == []
    assert undo(site, engine)["overdue"] == ["READY_BY"]
    api.advance(hours=36)
    assert len(notes(api.reread(request), "REMINDER")) == 1


def test_a_companion_returns_with_its_company_and_not_without_it(site, api):
    api.upsert("rogers", [unit("E3", "engine"), unit("BFU3", "brush", companion="E3")])
    request = api.request("rogers", slots=[*ENGINE, {"kinds": ["brush"], "count": 1}])
    sent = current(request)
    api.move(sent["E3"], "DECLINED")
    assert "companion company" in refused_undo(api, sent["BFU3"])["message"]
    assert undo(site, sent["E3"])["request"]["status"] == "FILLED"
    assert current(api.reread(request)).keys() == {"E3", "BFU3"}


def test_a_lent_units_release_reopens_the_aid_and_the_borrowers_request(site, api):
    api.upsert("rogers", [unit("E9", "engine", agency="Rogers")])
    request = api.request("franklin", slots=ENGINE)
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    api.do("approveRequest", requestId=aid["id"], approvedBy="Chief")
    lent, borrower = current(api.reread(request))["E9"], site.api("dispatcher", ["franklin"])
    api.move(lent, "ON_SCENE")
    borrower.move(lent, "RELEASED")
    for other in (site.api("agency", ["rogers"], ["Rogers"]), site.api("dispatcher", ["rogers"])):
        assert refused_undo(other, lent)["code"] == "FORBIDDEN"
    undo(site, lent, borrower)
    assert [api.reread(each)["status"] for each in (request, aid)] == ["FILLED", "FILLED"]


def test_an_agency_undoes_its_own_decline(site, api):
    _, request, engine = one_engine(api, spare=0)
    agency = site.api("agency", ["franklin"], ["Station 1"])
    agency.move(engine, "DECLINED")
    assert undo(site, engine, agency)["request"]["status"] == "FILLED"
    assert "declined was undone" in api.reread(request)["pages"][-1]["text"]


@pytest.mark.parametrize(
    ("meanwhile", "cause"),
    [
        ("unit", "now on another assignment"),
        ("person", "Ann Lee, who was aboard, has since gone"),
        ("retired", "is retired"),
        ("closed", "is closed"),
        ("canceled", "was canceled"),
    ],
)
def test_an_undo_is_refused_with_its_cause(api, meanwhile, cause):
    ids, request, engine = one_engine(api, spare=0)
    api.move(engine, "DECLINED")
    if meanwhile == "unit":
        api.request("franklin", slots=ENGINE)
    elif meanwhile == "person":
        api.upsert("franklin", [unit("T1", "tender", crew=[person("Ann Lee")])])
        api.request("franklin", slots=[{"kinds": ["tender"], "count": 1}])
    elif meanwhile == "retired":
        api.do("retireResources", resourceIds=[ids["E1"]])
    elif meanwhile == "closed":
        api.do("closeIncident", incidentId=request["incident"]["id"])
    else:
        api.do("cancelRequest", requestId=request["id"])
    assert cause in refused_undo(api, engine)["message"]


def test_a_unit_that_returns_after_the_level_was_raised_is_paged(site, api):
    api.upsert("rogue_valley", units("E", 2, "engine", nimsType=1))
    request = api.request("rogue_valley", slots=ENGINE, level="standby")
    engine = current(request)["E1"]
    api.move(engine, "DECLINED")
    api.do("setActivationLevel", requestId=request["id"], level="respond")
    assert undo(site, engine)["status"] == "PAGED"
    assert list(current(api.reread(request))) == ["E1"]


def test_a_team_has_not_departed_once_every_departure_is_undone(site, api):
    api.upsert("franklin", water_supply())
    request = api.request("franklin", template="water_supply_task_force")
    team, there = request["team"]["id"], list(current(request).values())[:2]
    for assignment in there:
        api.move(assignment, "AT_RENDEZVOUS")
    api.do("reportDeparture", teamId=team, eta="2026-06-03T19:00:00Z")
    departed = []
    for assignment in there:
        assert undo(site, assignment)["status"] == "AT_RENDEZVOUS"
        departed.append(bool(api.field("team", "departedAt", id=team)["departedAt"]))
    assert departed == [True, False]
