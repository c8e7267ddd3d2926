"""A policy hook that raises or talks nonsense fails one request, and nobody else's."""

from datetime import timedelta

import pytest

from tests.authoring.plugins import PRELUDE, module_of, returning
from tests.support.api import ADVICE, current, picked
from tests.support.rosters import units, water_supply
from toneout.plan.registry import load_plans
from toneout.plan.wiring import HOOKS

CATALOGUE = returning(
    jurisdiction="county(talk_groups=(TalkGroup('Ops 1', S),))",
    team_templates="[TeamTemplate('one', 'One', (ENGINE,), S)]",
    activation_levels="[ActivationLevel('go', 'Go', S, acknowledge_within=timedelta(minutes=5))]",
)
#: Each hook answers with the expression that the test has put in `WRONG`, if any.
POLICY = "WRONG = {}\n" + "".join(
    f"@hookimpl\ndef {hook}({', '.join(arguments)}):\n"
    f"    return eval(WRONG.get({hook!r}, 'None'), globals() | locals())\n"
    for hook, arguments in HOOKS.items()
    if arguments
)
NONSENSE = {
    "toneout_adjust_slots": ["ENGINE", "[Slot('E', ('engin',))]", "[Slot('E', 'engine', -1)]"],
    "toneout_screen": ["False", "Exclusion(None, S)", "Exclusion('no', 'SOG 1')"],
    "toneout_rank": [
        "Rank(1, 'why', S)",
        "Rank((1,), ' ', S)",
        "Rank((1,), 'why', None)",
        "Rank((1,), 'why', Source('Plan', 4))",
        "Rank((float('nan'),), 'why', S)",
        "Rank((unit.id if unit.is_called('E1') else 'a',), 'why', S)",
    ],
    "toneout_limits": [
        "[Limit('why', {'E1': 1}, 1, S)]",
        "[Limit('why', {1: -1}, 1, S)]",
        "[Limit('why', {1: 10**30}, 1, S)]",
        "[Limit('why', {1: 1}, 0.5, S)]",
        "[Limit('why', None, 1, S)]",
        "(1 / 0 for _ in candidates)",
    ],
    "toneout_review": [
        "'approved'",
        "[None]",
        "[Approval('k', 'nobody', 'why', S)]",
        "[Approval('toneout.accept_aid', DISPATCHER, 'why', S)]",
        "[Notice('nobody', 'hello', S)]",
        "[Note('CODE', 'nul \\0', S)]",
        "[UseTalkGroup('Ops 9', S)]",
    ],
    "toneout_terms": [
        "Terms(response_code=9)",
        "Terms(committed_for=14)",
        "Terms(committed_for=timedelta.max)",
        "Terms(reminders=(Reminder(timedelta(-1), 'late', S),))",
    ],
    "toneout_name_team": ["''", "'x' * 1000", "Refusal(None, S)"],
    "toneout_word_page": ["' '", "b'go'", "'\\ud800'"],
    "toneout_availability_lapses": [
        "given",
        "given.date()",
        "datetime(2030, 1, 1)",
        "datetime.max.replace(tzinfo=given.tzinfo)",
    ],
}
ALWAYS_WRONG = ["{}['missing']", "__import__('sys').exit(3)", "7"]
ONE = {"jurisdiction": "example", "template": "one"}


@pytest.fixture
def county(open_site):
    def opened(more=""):
        module = module_of(PRELUDE + CATALOGUE + POLICY + more)
        site = open_site(plans=load_plans(["franklin"], {"example": module}))
        site.wrong, site.ids = module.WRONG, site.admin.upsert("example", units("E", 2, "engine"))
        site.admin.upsert("franklin", water_supply())
        return site

    return opened


def everything(api):
    counted = " ".join(f"{each} {{ totalCount }}" for each in ("incidents", "teams", "pages"))
    return api(f"{{ latestCursor {counted} resources {{ nodes {{ status availableUntil }} }} }}")


def told(api, words):
    return [page for page in api.field("pages", "nodes { text }")["nodes"] if words in page["text"]]


@pytest.mark.parametrize("hook", [hook for hook, arguments in HOOKS.items() if arguments])
def test_a_failing_hook_writes_nothing_and_stops_no_other_jurisdiction(county, hook):
    site = county()
    api, before = site.admin, everything(site.admin)

    def attempt():
        if hook == "toneout_availability_lapses":
            ids = [site.ids["E1"]]
            return api.attempt("setAvailability", resourceIds=ids, availability="AVAILABLE")
        return api.attempt("requestResources", input={"need": ONE})

    for answer in [*ALWAYS_WRONG, *NONSENSE[hook]]:
        site.wrong[hook] = answer
        errors = attempt()["errors"]
        assert [error["code"] for error in errors] == ["PLUGIN_FAULT"], answer
        assert f"Plugin example: {hook}" in errors[0]["message"]
        assert everything(api) == before
    assert api.request("franklin", template="water_supply_task_force")["status"] == "FILLED"
    site.wrong.clear()
    assert attempt()["errors"] == []


def test_a_fault_names_the_plugins_line_and_no_path(county):
    site = county("def crew_of(unit):\n    return unit.crew[0]\n")
    site.wrong["toneout_rank"] = "crew_of(unit)"
    [error] = site.admin.recommend("example", template="one")["errors"]
    line = len((PRELUDE + CATALOGUE + POLICY).splitlines()) + 2
    assert f"IndexError: tuple index out of range (county.py, line {line}, in crew_of)" in str(
        error
    )


def test_a_fault_spoils_only_its_own_regional_option_and_summary(county):
    site = county()
    site.wrong["toneout_screen"] = "1 / 0"
    for need in (ONE, {"jurisdiction": "franklin", "slots": [{"kinds": ["engine"], "count": 1}]}):
        good, bad = site.admin.field("regionalOptions", ADVICE, need=need)
        assert (good["jurisdiction"]["key"], picked(good)) == ("franklin", ["E1"])
        assert (bad["jurisdiction"]["key"], bad["errors"][0]["code"]) == ("example", "PLUGIN_FAULT")

    body = site.admin.post("{ summary { jurisdiction { key } fieldable { name count } } }")
    fieldable = {each["jurisdiction"]["key"]: each["fieldable"] for each in body["data"]["summary"]}
    assert fieldable["example"] is None
    assert {"name": "Water Supply Task Force", "count": 1} in fieldable["franklin"]
    assert [error["extensions"]["code"] for error in body["errors"]] == ["PLUGIN_FAULT"]


@pytest.mark.parametrize("hook", ["toneout_rank", "toneout_word_page"])
def test_a_page_still_times_out_when_its_replacement_faults(county, hook):
    site = county()
    api, request = site.admin, site.admin.request("example", template="one")
    site.wrong[hook] = "1 / 0"
    site.time += timedelta(minutes=5)
    assert api.request("franklin", template="water_supply_task_force")["status"] == "FILLED"

    request = api.reread(request)
    assert [row["status"] for row in request["assignments"]] == ["TIMED_OUT"]
    assert hook in request["shortfalls"][0]["reason"]
    assert told(api, f"{hook} raised ZeroDivisionError")
    site.wrong.clear()
    assert list(current(api.change_request("refillRequest", requestId=request["id"]))) == ["E2"]


def test_a_timer_that_faults_is_reported_and_tried_again_and_holds_up_no_other(county):
    site = county()
    api, later = site.admin, {"startAt": (site.time + timedelta(minutes=1)).isoformat()}
    ours = api.request("example", input=later, template="one")
    theirs = api.request("franklin", input=later, template="water_supply_task_force")
    site.wrong["toneout_terms"] = "1 / 0"
    api.advance(minutes=1)
    assert {row["status"] for row in current(api.reread(theirs)).values()} == {"PAGED"}
    assert current(api.reread(ours))["E1"]["status"] == "STANDBY"
    assert told(api, "toneout_terms raised ZeroDivisionError")
    site.wrong.clear()
    api.advance(seconds=30)
    assert current(api.reread(ours))["E1"]["status"] == "PAGED"


def test_a_hook_that_takes_every_slot_away_leaves_the_plan_silent(county):
    site = county()
    site.wrong["toneout_adjust_slots"] = "[]"
    assert site.admin.refusal("requestResources", input={"need": ONE})["code"] == "PLAN_SILENT"
    assert site.admin.field("summary", "fieldable { count }", jurisdictions=["example"]) == [
        {"fieldable": []}
    ]


def test_a_greater_alarm_keeps_to_conditions_and_an_officers_slots_are_not_adjusted(county):
    card = "Response(plus=(ENGINE, Slot('Tender', ('tender',), only_if='dry')))"
    site = county(
        returning(
            jurisdiction="county(conditions=(Condition('dry', 'Dry', S),), departure_from_card=S)",
            call_types=f"[CallType('Fire', True, {card}, S, greater_alarm=GreaterAlarm({card}))]",
        )
    )
    api = site.admin
    api.upsert("example", units("T", 2, "tender"))
    first = api.request("example", callType="Fire")
    assert list(current(api.change_request("escalateAlarm", requestId=first["id"]))) == ["E2"]
    site.wrong["toneout_adjust_slots"] = "[ENGINE]"
    tender = [{"kinds": ["tender"], "count": 1}]
    own = api.request("example", input={"overrideReason": "Water"}, callType="Fire", slots=tender)
    assert list(current(own)) == ["T1"]
