"""A retry returns the first result and changes nothing, and each party has keys of its own."""

import graphql
import pytest

from tests.faults.record import Record
from tests.support.api import current
from tests.support.rosters import person, unit, units
from toneout.api.schema.root import schema

SETS = "It sets a value, and a second try sets the same one."
ENDS = "It ends something, which cannot be done twice."
SECRET = "Its result is a secret, which a key would store. One whose answer was lost can be ended."

#: A new mutation is declared `@idempotent()`, or is listed here with why it needs no key.
WITHOUT_A_KEY = {
    "advanceClock": "It names the time to move to, so a second try moves no further.",
    "approveUntilDeployed": SETS,
    "cancelRequest": ENDS,
    "chooseJurisdictions": SETS,
    "closeIncident": ENDS,
    "closeRequest": ENDS,
    "dismissCadMessages": ENDS,
    "dismissCall": ENDS,
    "reportCall": "A message that comes again is known by its text, and changes nothing.",
    "retryCadMessage": ENDS,
    "setCadMeanings": SETS,
    "dismissPages": ENDS,
    "acknowledgeAlert": SETS,
    "linkPeople": SETS,
    "removeAgency": ENDS,
    "removeDestination": ENDS,
    "removeStation": ENDS,
    "renameStation": "The old name is gone after the first try.",
    "renameAgency": SETS,
    "renamePerson": SETS,
    "renameResource": SETS,
    "reorderRotation": SETS,
    "reportPosition": SETS,
    "retirePeople": ENDS,
    "retireResources": ENDS,
    "setAvailability": SETS,
    "setBoxCard": SETS,
    "setDispatchMode": SETS,
    "setLastDeployment": SETS,
    "setMeanings": SETS,
    "setOffDuty": SETS,
    "setOfficeHolder": SETS,
    "setOnDuty": SETS,
    "setTalkGroup": SETS,
    "setTeamTalkGroup": SETS,
    "shareClosestUnits": SETS,
    "unlinkPerson": ENDS,
    "updateAgency": SETS,
    **dict.fromkeys(["recordCallTimes", "recordReturn", "setNerisIds"], SETS),
    **dict.fromkeys(["invitePerson", "resetPassword", "createToken"], SECRET),
    **dict.fromkeys(["changeAccount", "restoreAccount"], SETS),
    **dict.fromkeys(["removeAccount", "revokeToken", "withdrawInvitation"], ENDS),
}


def engines(count=1):
    return [{"kinds": ["engine"], "count": count}]


def takes_a_key(name):
    arguments = schema.mutation_type.fields[name].args
    if list(arguments) == ["input"]:
        arguments = graphql.get_named_type(arguments["input"].type).fields
    return "idempotencyKey" in arguments


def with_key(name, arguments, key):
    if list(schema.mutation_type.fields[name].args) == ["input"]:
        return {"input": arguments["input"] | {"idempotencyKey": key}}
    return arguments | {"idempotencyKey": key}


def result_of(name):
    """Selects what tells one result of the mutation from another."""
    payload = graphql.get_named_type(schema.mutation_type.fields[name].type)
    field = next(each for each in payload.fields if each != "errors")
    inside = {"jurisdiction": "key", "report": "saved summary rows { line effect } notes"}
    return f"{field} {{ {inside.get(field, 'id')} }}"


def stored(site):
    tables = Record(site.region.database).tables
    return {name: rows for name, rows in tables.items() if name != "ledger"}


def do_twice(site, name, arguments):
    given = with_key(name, arguments, f"key of {name}")
    first = site.admin.attempt(name, result_of(name), **given)
    site.region.fire_due_timers()
    before = stored(site)
    assert site.admin.attempt(name, result_of(name), **given) == first, name
    assert stored(site) == before, name
    return not first["errors"]


def test_every_mutation_takes_a_key_or_says_why_it_needs_none():
    without = {name for name in schema.mutation_type.fields if not takes_a_key(name)}
    assert without == WITHOUT_A_KEY.keys()


def test_a_retry_of_any_mutation_gets_the_first_answer_and_changes_nothing(world, site):
    keyed = {name: given for name, given in world.mutations.items() if takes_a_key(name)}
    done = {name for name, given in keyed.items() if do_twice(site, name, given)}
    assert done >= {"requestResources", "callPar", "sendTestPage", "redrawWeekList", "rotateCrew"}
    assert done >= {"addDestination", "importResources", "importPeople", "upsertResources"}


@pytest.mark.parametrize(
    "name", ["assignResource", "selfAssign", "divertResource", "substituteResource"]
)
def test_a_retry_gets_the_assignment_that_the_first_try_made(site, name):
    ids = site.admin.upsert("rogers", units("E", 2, "engine"))
    request = site.admin.request("rogers", slots=engines())
    given = {"requestId": request["id"], "resourceId": ids["E2"], "reason": "Why"}
    if name == "divertResource":
        site.admin.request("rogers", slots=engines())
    if name == "selfAssign":
        del given["reason"]
    if name == "substituteResource":
        given = {"assignmentId": current(request)["E1"]["id"], "resourceId": ids["E2"]}
    assert do_twice(site, name, given)


@pytest.mark.parametrize(
    ("name", "more"), [("approveRequest", {}), ("denyRequest", {"reason": "No"})]
)
def test_a_retried_decision_gets_its_result_though_nothing_waits_any_more(site, name, more):
    request = site.admin.request("franklin", slots=engines())
    aid = site.admin.change_request("requestAid", requestId=request["id"], lender="rogers")
    assert do_twice(site, name, {"requestId": aid["id"], **more})


def test_one_key_does_not_ask_two_lenders(api):
    request = api.request("franklin", {"idempotencyKey": "call 17"}, slots=engines())
    given = {"requestId": request["id"], "idempotencyKey": "call 17"}
    api.do("requestAid", **given, lender="rogers")
    error = api.refusal("requestAid", **given, lender="sonoma")
    assert (error["code"], error["field"]) == ("CONFLICT", "idempotencyKey")
    assert len(api.field("request", "aid { id }", id=request["id"])["aid"]) == 1


def test_a_key_is_not_good_for_another_mutation_and_a_refusal_does_not_use_it_up(api):
    request = api.request("franklin", slots=engines())
    par = {"incidentId": request["incident"]["id"], "idempotencyKey": "k"}
    assert "No unit" in api.refusal("callPar", **par)["message"]
    api.upsert("franklin", [unit("E1", "engine")])
    api.do("refillRequest", requestId=request["id"], idempotencyKey="k")
    assert "Use a new key" in api.refusal("callPar", **par)["message"]
    assert api.refusal("callPar", **par | {"idempotencyKey": " "})["code"] == "INVALID"


def test_each_party_has_its_own_keys_and_its_consoles_share_them(site):
    def add(api, key, agency, name):
        given = {"jurisdiction": key, "agency": agency, "people": [person(name)]}
        return api.attempt("upsertPeople", "people { name }", **given, idempotencyKey="k")

    parties = [
        (("dispatcher", ["franklin"]), "franklin", "North"),
        (("agency", ["franklin"], ["North"]), "franklin", "North"),
        (("agency", ["franklin"], ["South"]), "franklin", "South"),
        (("dispatcher", ["rogers"]), "rogers", "North"),
    ]
    for number, (scope, *where) in enumerate(parties):
        name = f"Sample {number}"
        assert add(site.api(*scope), *where, name)["people"] == [{"name": name}]
        assert add(site.api(*scope), *where, "Other")["errors"][0]["code"] == "CONFLICT"


def test_a_borrowers_keys_are_not_its_lenders(site):
    borrower, lender = (site.api("dispatcher", [key]) for key in ("franklin", "rogers"))
    lender.upsert("rogers", [unit("E1", "engine")])
    request = borrower.request("franklin", slots=engines())
    aid = borrower.change_request(
        "requestAid", requestId=request["id"], lender="rogers", idempotencyKey="k"
    )
    aid = lender.change_request("approveRequest", requestId=aid["id"], idempotencyKey="k")
    borrower.move(current(aid)["E1"], "EN_ROUTE", idempotencyKey="k")
    own = lender.request("rogers", {"idempotencyKey": "franklin/k"}, slots=engines())
    assert own["id"] != aid["id"]


def test_clearing_a_field_is_other_input_than_leaving_it_out(api):
    given = {"jurisdiction": "franklin", "idempotencyKey": "k"}
    api.do("upsertResources", **given, resources=[unit("E1", "engine")])
    cleared = [unit("E1", "engine", station=None)]
    assert api.refusal("upsertResources", **given, resources=cleared)["code"] == "CONFLICT"


def test_a_dry_run_leaves_the_key_for_the_import_and_another_file_is_a_conflict(api):
    given = {"jurisdiction": "franklin", "agency": "A", "text": "Name\nAnn", "idempotencyKey": "k"}
    for dry_run in (True, False, False):
        done = api.do("importPeople", "report { saved added }", input=given | {"dryRun": dry_run})
        assert done["report"] == {"saved": not dry_run, "added": 1}
    other = given | {"text": "Name\nBob", "dryRun": False}
    assert api.refusal("importPeople", input=other)["code"] == "CONFLICT"
