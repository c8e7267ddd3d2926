"""Duplicates, merging and reopening."""

import pytest

from tests.faults import invariants
from tests.faults.record import Record
from tests.operations.incidents.records import (
    ENGINE,
    NORTH,
    SOUTH,
    call,
    change,
    id_of,
    lend,
    log,
    merge,
    notes,
    pages,
    read,
    texts_to,
)
from tests.support.api import current
from tests.support.rosters import unit, units, water_supply
from toneout.context.actor import SYSTEM
from toneout.dispatch.addresses import may_be_same_address
from toneout.drills.player import Player
from toneout.exports import forms


def team(api, name, **location):
    need = {"template": "water_supply_task_force", "location": location}
    return api.request("franklin", {"incidentName": name}, **need)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("1801 S 13th St", "1801 South Thirteenth Street, Suite 4, Rogers, AR 72758", True),
        ("1801 S 13th St", "1801 13th", True),
        ("12 Main St", "Acme Feed, 12 main street", True),
        ("Main St & Oak Ave", "oak and main", True),
        ("12 Main St", "112 Main St", False),
        ("12 N Main St", "12 S Main St", False),
        ("12 Oak St", "12 Oak Ave", False),
        ("12 County Road 4", "12 County Rd 9", False),
        ("12 County Road 4", "12 County Rd 4, rear", True),
        ("12 Old Hwy 71", "12 Old Hwy 62", False),
        ("12 Oak", "12 Oak Hill Rd", False),
        ("12 Main St, Waynesboro, PA", "12 Main St, Chambersburg, PA", False),
        ("Main St & Oak Ave", "Main St & Elm Ave", False),
        ("?", "!", False),
    ],
)
def test_an_address_is_the_same_however_it_is_typed(one, other, same):
    assert may_be_same_address(one, other) == may_be_same_address(other, one) == same


def test_a_new_incident_at_an_open_ones_place_or_number_draws_a_note(api):
    first = call(api, "12 Main St", {"cadNumber": "F26-1"}, **NORTH)

    def preview(location, **more):
        need = {"jurisdiction": "franklin", "slots": ENGINE, "location": location}
        found = api.field("recommend", "notes { code message }", need=need, **more)["notes"]
        return "".join(n["message"] for n in found if n["code"] == "POSSIBLE_DUPLICATE")

    assert id_of(first) in preview({"address": "12 MAIN STREET"})
    assert id_of(first) in preview(NORTH | {"latitude": 40.0005})
    assert id_of(first) in preview({}, cadNumber="f 26-1")
    assert preview({"address": "14 Main St", **SOUTH}, cadNumber="F26-2") == ""
    assert preview(NORTH, incidentId=id_of(first)) == ""
    second = call(api, "5 Oak Ave")
    assert "POSSIBLE_DUPLICATE" not in notes(api, second)
    change(api, "correctIncident", second, location={"address": "12 Main"})
    assert id_of(first) in notes(api, second)["POSSIBLE_DUPLICATE"]
    third = call(api, "9 Elm St")
    merge(api, first, third)
    assert id_of(third) in notes(api, call(api, **NORTH))["POSSIBLE_DUPLICATE"]
    api.do("closeIncident", incidentId=id_of(third))
    assert preview({"address": "9 Elm St"}, cadNumber="F26-1") == ""


def test_another_jurisdictions_incident_is_named_only_to_its_lender(api):
    api.upsert("scotts_valley", [unit("Lent", "engine")])
    lend(api, call(api, "12 Main St", {"incidentName": "Barn fire"}, **NORTH))
    assert "Barn fire" in notes(api, call(api, key="scotts_valley", **NORTH))["POSSIBLE_DUPLICATE"]
    assert notes(api, call(api, key="rogers", **NORTH))["POSSIBLE_DUPLICATE"] == (
        "Another jurisdiction has an open incident within 500 feet. Check with your neighbors."
    )
    assert "POSSIBLE_DUPLICATE" not in notes(api, call(api, "12 Main St", key="sonoma"))


def test_the_merged_units_get_the_survivors_place_and_talk_group(site, api):
    api.upsert("franklin", water_supply(2))
    barn, smoke = team(api, "Barn fire", address="12 Main St"), team(api, "Smoke", address="9 Elm")
    before = pages(api)
    survivor = merge(api, smoke, barn)
    assert (survivor["id"], survivor["talkGroup"]) == (id_of(barn), "Ops 5")
    told = pages(api, before)
    for sign in current(smoke):
        (text,) = texts_to(sign, told)
        assert text.startswith("New location: 12 Main St. Talk group Ops 5.")
        assert "Elm" not in text and "Ops 8" not in text
    assert not any(texts_to(sign, told) for sign in current(barn))
    (notice,) = texts_to("dispatcher", told)
    assert all(part in notice for part in ("two first alarms", barn["id"], smoke["id"]))
    assert read(api, team(api, "Next"))["talkGroup"] == "Ops 8"
    invariants.check(Record(site.region.database))


def test_the_survivor_takes_what_it_lacks_and_its_units_are_told(api):
    api.upsert("franklin", water_supply(2))
    vague, barn = call(api), team(api, "Barn fire", address="12 Main St")
    before = pages(api)
    survivor = merge(api, barn, vague)
    assert (survivor["name"], survivor["talkGroup"]) == ("1 Engine at 12 Main St", "Ops 5")
    (text,) = texts_to("E1", pages(api, before))
    assert text.startswith("New location: 12 Main St. Talk group Ops 5.")


def test_a_chain_of_merges_leaves_the_whole_record_under_the_last(site, api):
    api.upsert("scotts_valley", [unit("Lent", "engine")])
    first = call(api, "1 A St")
    aid = lend(api, first)
    par = api.do("callPar", "par { id }", incidentId=id_of(first))["par"]
    change(api, "addIncidentNote", first, text="Dog in the yard")
    opened = read(api, first)["openedAt"]
    api.advance(minutes=1)
    second, third = call(api, "2 B St"), call(api, "3 C St")
    own_log = log(api, requestId=first["id"])
    merge(api, first, second)
    last = merge(api, second, third)
    assert [r["id"] for r in last["requests"]] == [r["id"] for r in (first, aid, second, third)]
    assert (last["pars"], last["openedAt"]) == ([par], opened)
    assert [note["text"] for note in last["notes"]] == ["Dog in the yard"]
    assert log(api, requestId=first["id"])[: len(own_log)] == own_log
    whole = log(api, incidentId=id_of(third))
    assert [event["type"] for event in whole].count("request.opened") == 4
    assert log(api, incidentId=id_of(first)) == whole
    with site.region.read(SYSTEM) as ctx:
        form = forms.ics214(ctx, id_of(third))
        assert forms.ics214(ctx, id_of(first)) == form
    assert "Dog in the yard" in form and form.count("was merged into") == 2
    lender = site.api("dispatcher", ["scotts_valley"])
    assert read(lender, first)["mergedInto"] == {"id": id_of(third)}
    assert read(lender, third)["requests"] == [{"id": first["id"]}, {"id": aid["id"]}]
    assert texts_to("Lent", pages(lender))[-1].startswith("New location: 3 C St.")
    assert read(site.api("dispatcher", ["rogers"]), first) is None
    assert api.field("incidents", "totalCount", filter={"active": True}) == {"totalCount": 1}
    invariants.check(Record(site.region.database))


def test_acting_on_a_merged_incident_says_where_it_went(api):
    gone, kept, other = call(api), call(api), call(api)
    merge(api, gone, kept)
    on = {"incidentId": id_of(gone)}
    for name, arguments in [
        *((name, on) for name in ("closeIncident", "callPar", "setTalkGroup")),
        ("correctIncident", {"input": on | {"name": "N"}}),
        ("reopenIncident", {"input": on | {"reason": "Why"}}),
        ("addIncidentNote", {"input": on | {"text": "T"}}),
        ("mergeIncidents", {"input": on | {"intoIncidentId": id_of(other)}}),
        ("mergeIncidents", {"input": {"incidentId": id_of(kept), "intoIncidentId": id_of(gone)}}),
        (
            "requestResources",
            {"input": on | {"need": {"jurisdiction": "franklin", "slots": ENGINE}}},
        ),
    ]:
        error = api.refusal(name, **arguments)
        assert (error["code"], error["choices"]) == ("CONFLICT", [id_of(kept)]), name
        assert f"merged into {id_of(kept)}" in error["message"]


def test_a_merge_is_refused_with_its_cause(site, api):
    own, closed, foreign = call(api), call(api), call(api, key="rogers")
    api.do("closeIncident", incidentId=id_of(closed))
    for who, into, code, cause in [
        (api, own, "INVALID", "itself"),
        (api, foreign, "INVALID", "another jurisdiction"),
        (site.api("dispatcher", ["franklin"]), foreign, "FORBIDDEN", "another jurisdiction"),
        (api, closed, "CONFLICT", "Reopen it first"),
    ]:
        given = {"incidentId": id_of(own), "intoIncidentId": id_of(into)}
        error = who.refusal("mergeIncidents", input=given)
        assert error["code"] == code and cause in error["message"]
    before = pages(api)
    assert merge(api, closed, own)["closedAt"] is None
    assert pages(api, before) == []


@pytest.mark.parametrize("taken", [False, True])
def test_a_reopened_incident_takes_requests_and_keeps_its_talk_group_if_free(site, api, taken):
    api.upsert("franklin", water_supply(2))
    barn = team(api, "Barn fire")
    given = {"incidentId": id_of(barn), "reason": "Rekindle"}
    assert "already open" in api.refusal("reopenIncident", input=given)["message"]
    api.do("closeIncident", incidentId=id_of(barn))
    if taken:
        assert read(api, team(api, "Other"))["talkGroup"] == "Ops 5"
    before = pages(api)
    incident = change(api, "reopenIncident", barn, reason="Rekindle")
    assert (incident["closedAt"], incident["talkGroup"]) == (None, None if taken else "Ops 5")
    assert (api.reread(barn)["status"], pages(api, before)) == ("CLOSED", [])
    assert "Rekindle" in log(api, types=["incident.reopened"])[0]["summary"]
    api.request("franklin", {"incidentId": id_of(barn)}, template="water_supply_task_force")
    assert read(api, barn)["talkGroup"] == ("Ops 8" if taken else "Ops 5")
    invariants.check(Record(site.region.database))


def test_each_change_works_as_a_step_of_a_scenario(site, api):
    steps = [
        {"requestResources": {"need": {"slots": ENGINE}}, "call": "first"},
        {"requestResources": {"need": {"slots": ENGINE}}, "call": "second"},
        {"mergeIncidents": {"incident": "second", "intoIncident": "first"}},
        {"closeIncident": {}},
        {"correctIncident": {"name": "Barn fire"}},
        {"addIncidentNote": {"text": "Out"}},
        {"reopenIncident": {"reason": "Rekindle"}},
    ]
    script = {"roster": units("E", 2, "engine"), "steps": steps}
    Player(site.region, site.region.plans["franklin"]).play(script)
    found = api.field("incidents", "nodes { name notes { text } }", filter={"active": True})
    assert found["nodes"] == [{"name": "Barn fire", "notes": [{"text": "Out"}]}]
