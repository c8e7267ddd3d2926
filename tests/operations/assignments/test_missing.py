"""Someone who is reported missing stays missing until they are accounted for."""

import pytest

from tests.operations.assignments.test_on_scene import TENDER, call_par, unaccounted
from tests.support.corrections import ENGINE
from tests.support.rosters import person, unit


class Fire:
    """Rogers' E1 is on scene, and has reported Ann Lee or one unnamed member missing."""

    def __init__(self, api, key="rogers", *, named=True, unasked=False):
        crew = [person("Ann Lee"), person("Bo Diaz")]
        e1 = unit("E1", "engine", crew=crew, staffing=4)
        self.api, self.ids = api, api.upsert("rogers", [e1])
        self.request = api.request(key, slots=TENDER if unasked else ENGINE)
        self.incident = {"incidentId": self.request["incident"]["id"]}
        if unasked or key != "rogers":
            given = self.incident | {"resourceId": self.ids["E1"]}
            row = api.do("addResourceOnScene", "assignment { id }", input=given)["assignment"]
        else:
            api.move(row := self.request["assignments"][0], "ON_SCENE")
        self.ids |= api.upsert("rogers", [unit("E2", "engine", staffing=4)])
        self.unit = {"assignmentId": row["id"]}
        people = api.field("people", "nodes { id name }")["nodes"]
        ann = [each["id"] for each in people if each["name"] == "Ann Lee"]
        self.par = call_par(api, self.request)
        self.answer(**({"missingPersonIds": ann} if named else {"unnamedMissing": 1}))
        self.found = self.unit | ({"personIds": ann} if named else {"unnamed": 1})
        self.line = "Ann Lee" if named else "E1"

    def answer(self, par=None, **more):
        given = self.unit | {"parId": (par or self.par)["id"]} | more
        return [n["code"] for n in self.api.do("answerPar", "notes { code }", **given)["notes"]]

    def relieve(self):
        self.api.do("rotateCrew", **self.unit, crew=[person("Cy Fox")], staffing=4)


def is_alarmed(api):
    first = api("{ attention { concern pageIds } }")["attention"][:1]
    return first == [{"concern": "MISSING_PERSON", "pageIds": []}]


def told(api, words):
    pages = api.field("pages", "nodes { recipient text }")["nodes"]
    return [page["recipient"].split()[0] for page in pages if words in page["text"]]


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("step", ["undo", "relieve", "release", "close"])
def test_they_are_on_every_later_par_until_found(api, step, named):
    fire = Fire(api, named=named, unasked=step == "undo")
    if step == "undo":
        api.do("undoAssignmentStatus", input=fire.unit)
    elif step == "relieve":
        fire.relieve()
    elif step == "release":
        api.do("setAssignmentStatus", **fire.unit, status="RELEASED", reason="Pump failed.")
    else:
        api.do("closeIncident", **fire.incident, reason="Police are searching.")
    assert fire.line in unaccounted(api, fire.request)
    par = call_par(api, fire.request)
    if step == "relieve":
        assert fire.answer(par) == fire.answer(par) == ["STILL_MISSING"]
    else:
        assert told(api, "STILL MISSING") == ["dispatcher", "E1"]
    assert unaccounted(api, fire.request) == [fire.line] and is_alarmed(api)
    api.do("accountForMissing", **fire.found)
    assert unaccounted(api, fire.request) == [] and not is_alarmed(api)
    assert told(api, "is accounted for") == ["dispatcher", "E1"]


def test_the_borrower_the_lender_and_the_agency_are_told_and_nobody_else(site, api):
    fire = Fire(api, "franklin")
    agency = api.field("resource", "agency { name }", id=fire.ids["E1"])["agency"]["name"]
    own = site.api("agency", ["rogers"], [agency])
    concerned = [site.api("dispatcher", ["franklin"]), site.api("dispatcher", ["rogers"]), own]
    assert all(map(is_alarmed, concerned))
    assert not is_alarmed(site.api("dispatcher", ["sonoma"]))
    assert not is_alarmed(site.api("agency", ["rogers"], ["Another"]))
    aid = api.field("request", "aid { id }", id=fire.request["id"])["aid"][0]
    assert concerned[1].refusal("closeRequest", requestId=aid["id"])["field"] == "reason"
    own.do("accountForMissing", **fire.found)
    assert not any(map(is_alarmed, concerned))
    for words in ("cannot account for Ann Lee", "is accounted for"):
        assert told(api, words) == ["dispatcher", "dispatcher", "E1"]


@pytest.mark.parametrize("new_par", [False, True])
def test_answering_again_accounts_for_them_aloud(api, new_par):
    fire = Fire(api)
    assert fire.answer(call_par(api, fire.request) if new_par else None) == ["ACCOUNTED_FOR"]
    assert told(api, "is accounted for") == ["dispatcher", "E1"]
    pars = api.field("incident", "pars { complete }", id=fire.incident["incidentId"])["pars"]
    assert all(par["complete"] for par in pars) and not is_alarmed(api)


def test_a_relief_crew_answers_for_itself_first(api):
    fire = Fire(api)
    fire.relieve()
    assert [fire.answer(), fire.answer()] == [["STILL_MISSING"], ["ACCOUNTED_FOR"]]


def test_an_answer_to_an_earlier_par_finds_nobody(api):
    fire = Fire(api)
    fire.answer()
    fire.answer(call_par(api, fire.request), unnamedMissing=2)
    assert fire.answer() == ["STILL_MISSING"]
    api.do("accountForMissing", **fire.unit, unnamed=1)
    assert api.refusal("accountForMissing", **fire.unit, unnamed=2)["field"] == "unnamed"
    assert is_alarmed(api) and unaccounted(api, fire.request) == ["E1"]


def test_a_merge_brings_crews_and_the_missing_to_the_latest_par(api):
    fire = Fire(api)
    other = api.request("rogers", slots=ENGINE)
    par = call_par(api, other)
    api.do("answerPar", parId=par["id"], assignmentId=other["assignments"][0]["id"])
    api.do("mergeIncidents", input=fire.incident | {"intoIncidentId": other["incident"]["id"]})
    assert unaccounted(api, other) == ["E1", "Ann Lee", "Bo Diaz"]
    fire.answer(par, missingPersonIds=fire.found["personIds"])
    assert unaccounted(api, other) == ["Ann Lee"] and is_alarmed(api)


def test_leaving_them_takes_a_reason(api):
    fire = Fire(api)
    request = {"requestId": fire.request["id"]}
    ways = {
        "setAssignmentStatus": fire.unit | {"status": "RELEASED"},
        "substituteResource": fire.unit | {"resourceId": fire.ids["E2"]},
        "cancelRequest": request,
        "closeRequest": request,
        "closeIncident": fire.incident,
    }
    for name, given in ways.items():
        refusal = api.refusal(name, **given, reason=" ")
        assert refusal["field"] == "reason" and "Ann Lee of E1" in refusal["message"]
    api.do("closeRequest", **request, reason="Relieved by the county.")
    assert api.refusal("closeIncident", **fire.incident)["code"] == "CONFLICT"
    api.do("closeIncident", **fire.incident, reason="Police are searching.")
    assert told(api, "Police are searching.") == ["dispatcher", "E1"] and is_alarmed(api)


@pytest.mark.parametrize(
    ("stays", "cause"),
    [("Bo Diaz", "Ann Lee was reported missing from E1"), ("Ann Lee", "Bo Diaz was counted in")],
)
def test_a_crew_change_cannot_be_dated_before_a_par_that_had_them_aboard(api, stays, cause):
    crew = [person("Ann Lee"), person("Bo Diaz")]
    api.upsert("rogers", [unit("E1", "engine", crew=crew, staffing=4)])
    request = api.request("rogers", slots=ENGINE)
    api.move(row := request["assignments"][0], "ON_SCENE")
    own, people = {"assignmentId": row["id"]}, api.field("people", "nodes { id name }")["nodes"]
    api.advance(hours=1)
    early = api.now().isoformat()
    api.advance(hours=5)
    ann = [each["id"] for each in people if each["name"] == "Ann Lee"]
    api.do("answerPar", **own, parId=call_par(api, request)["id"], missingPersonIds=ann)
    api.advance(hours=1)
    relief, now = own | {"crew": [person(stays)], "staffing": 4}, api.now().isoformat()
    assert cause in api.refusal("rotateCrew", **relief, at=early)["message"]
    api.do("rotateCrew", **relief, at=now)
    moved = own | {"crewChanges": [{"was": now, "at": early}]}
    assert cause in api.refusal("correctAssignmentTime", input=moved)["message"]
