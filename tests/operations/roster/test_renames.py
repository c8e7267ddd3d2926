"""Renaming units, people and agencies, and what history keeps."""

import pytest
from sqlalchemy import event

from tests.operations.roster.helpers import (
    ENGINE,
    agency_id,
    member,
    notes,
    people,
    person_ids,
    rename,
)
from tests.support.api import current
from tests.support.files import exported, load, records
from tests.support.rosters import unit
from toneout.context.actor import COMMAND_LINE
from toneout.exports import forms, tables

THEN = """resource { id callSign kinds agency { id name } } crew { id name agency { name } }
    crewHistory { person { name } }"""


def import_errors(api, what, text):
    given = {"jurisdiction": "franklin", "text": text}
    return [error["message"] for error in api.attempt(f"import{what}", input=given)["errors"]]


def test_a_unit_that_is_out_is_paged_its_new_call_sign(api):
    ids = api.upsert("franklin", [unit("E1", "engine")])
    request = api.request("franklin", slots=ENGINE)
    for _ in "twice":
        assert rename(api, ids["E1"], "E10") == {}
    after = api.reread(request)
    assert current(after)["E10"]["resource"]["id"] == ids["E1"]
    assert sum("E1, your call sign is now E10" in page["text"] for page in after["pages"]) == 1


def test_a_clash_and_a_phantom_are_refused(api):
    ids = api.upsert("scotts_valley", [unit(s, "engine") for s in ("E1", "E2", "E3")])
    api.do("retireResources", resourceIds=[ids["E3"]])
    for taken, cause in (("e 2", "a unit E2"), ("E3", "retired unit E3"), ("E2519", "phantom")):
        error = api.refusal("renameResource", input={"resourceId": ids["E1"], "callSign": taken})
        assert error["field"] == "input.callSign"
        assert cause in error["message"]
    rename(api, ids["E3"], "Old E3")
    rename(api, ids["E1"], "E3")


@pytest.mark.parametrize(
    ("key", "old", "new", "rule"),
    [
        ("rogers", "L5", "Tower 5", "staffing matrix"),
        ("rogers", "LFD", "Lowell", "names LFD"),
        ("scotts_valley", "E2511", "E11", "phantom ID E2519"),
        ("scotts_valley", "WT-2550", "WT-1", "policy on WT-2550"),
    ],
)
def test_rules_that_name_the_old_call_sign_are_reported(api, key, old, new, rule):
    ids = api.upsert(key, [unit(old, "engine", agency="SCO")])
    assert rule in rename(api, ids[old], new)["PLAN_RULES_LOST"]
    assert rule in rename(api, ids[old], old)["PLAN_RULES_GAINED"]


def test_a_name_that_the_plan_also_accepts_loses_no_rule(api):
    ladder = api.upsert("rogers", [unit("L5", "ladder")])["L5"]
    assert rename(api, ladder, "Ladder 5") == {}
    engine = api.upsert("scotts_valley", [unit("E2510", "engine", agency="SCO")])["E2510"]
    district = agency_id(api, engine)
    assert notes(api, "renameAgency", agencyId=district, name="SVFPD") == {}
    lost = notes(api, "renameAgency", agencyId=district, name="Valley Fire")
    assert "phantom ID E2519" in lost["PLAN_RULES_LOST"]


def test_an_ended_assignment_keeps_what_it_had(site, api):
    engine = api.upsert("franklin", [unit("E1", "engine", crew=[member("Ann Lee")])])["E1"]
    request, (ann,) = api.request("franklin", slots=ENGINE), person_ids(api, "Ann Lee")
    incident, assignment = request["incident"]["id"], current(request)["E1"]
    api.move(assignment, "ON_SCENE")
    api.do("callPar", incidentId=incident)
    api.do("renamePerson", personId=ann, name="Ann Leigh")
    api.do("closeIncident", incidentId=incident)

    def record():
        pars = api.field("incident", "pars { entries { person { id name } } }", id=incident)
        with site.region.read(COMMAND_LINE) as ctx:
            papers = [form(ctx, incident) for form in (forms.ics211, forms.ics214)]
            papers += forms.ics213rr(ctx, request["id"]), tables.incident_times_csv(ctx, incident)
        return api.field("assignment", THEN, id=assignment["id"]), pars, papers

    before = record()
    assert before[0]["crew"][0]["name"] == "Ann Leigh"
    rename(api, engine, "T9")
    api.do("renamePerson", personId=ann, name="Ann Diaz")
    api.do("renameAgency", agencyId=agency_id(api, engine), name="North")
    api.upsert("franklin", [{"agency": "North", "callSign": "T9", "kinds": ["tender"]}])
    assert record() == before
    today = api.field("resource", "callSign kinds agency { name } crew { name }", id=engine)
    assert today == {
        "callSign": "T9",
        "kinds": ["tender"],
        "agency": {"name": "North"},
        "crew": [{"name": "Ann Diaz"}],
    }


def test_an_agencys_token_follows_it_and_its_old_name_adds_nothing(site, api):
    own = site.api("agency", ["franklin"], ["Nroth"])
    agency = agency_id(api, own.upsert("franklin", [unit("E1", "engine", agency="Nroth")])["E1"])
    api.upsert("franklin", [unit("E2", "engine", agency="South")])
    assert own.refusal("renameAgency", agencyId=agency, name="North")["code"] == "FORBIDDEN"
    assert api.refusal("renameAgency", agencyId=agency, name="south")["code"] == "CONFLICT"
    api.do("renameAgency", agencyId=agency, name="North")
    own.upsert("franklin", [unit("E3", "engine", agency="North")])
    stale = [unit("E1", "engine", agency="Nroth")]
    error = own.refusal("upsertResources", jurisdiction="franklin", resources=stale)
    assert (error["field"], error["choices"]) == ("resources.0.agency", ["North"])
    assert "renamed North" in import_errors(own, "Resources", "agency,unit\nNroth,E1")[0]
    assert "renamed North" in import_errors(own, "People", "agency,name\nNroth,Ann")[0]


def test_an_old_file_does_not_bring_back_an_old_name(site, api):
    ids = api.upsert("franklin", [unit("E1", "engine"), unit("E2", "engine", crew=[member("Ann")])])
    files = {what: exported(site, what.lower(), "franklin") for what in ("Resources", "People")}
    rename(api, ids["E1"], "E10")
    api.do("renamePerson", personId=person_ids(api, "Ann")[0], name="Anne")
    first, second = import_errors(api, "Resources", files["Resources"].decode("utf-8-sig"))
    assert "'E1' has been renamed 'E10'" in first
    assert "'Ann' has been renamed 'Anne'" in second
    assert "renamed 'Anne'" in import_errors(api, "People", files["People"].decode("utf-8-sig"))[0]
    assert [person["name"] for person in people(api)] == ["Anne"]
    both = b"agency,unit,kind\nStation 1,E10,engine\nStation 1,E1,engine"
    assert load(api, both)["added"] == 1
    assert len(records(exported(site, "resources", "franklin").decode())) == 3


def test_the_history_of_many_incidents_takes_as_many_statements_as_that_of_two(site, api):
    query = f"""{{ incidents {{ nodes {{
        pars {{ entries {{ person {{ name linkedTo {{ id }} }} }} }}
        requests {{ assignments {{ {THEN} }} }} }} }} }}"""

    def statements_after(numbers):
        for n in numbers:
            api.upsert("franklin", [unit("E", "engine", agency=f"A{n}", crew=[member("Ann")])])
        incidents = [api.request("franklin", slots=ENGINE)["incident"]["id"] for _ in numbers]
        for incident in incidents:
            api.do("callPar", incidentId=incident)
            api.do("closeIncident", incidentId=incident)
        api.do("linkPeople", personIds=person_ids(api, "Ann")[:2])
        sent, engine = [], site.region.database.engine
        event.listen(engine, "before_cursor_execute", count := lambda *_: sent.append(1))
        api(query)
        event.remove(engine, "before_cursor_execute", count)
        return len(sent)

    assert statements_after(range(2)) == statements_after(range(2, 7))
