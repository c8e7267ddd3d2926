"""RVFCA 4.04. Expected units are written out from the plan's team configurations."""

import pytest

from tests.plans.western import catalogue, forbidden_by, places, unfillable
from tests.support.api import current
from tests.support.rosters import unit, units

KEY = "rogue_valley"
# The decoys' call signs sort first, so only a rule keeps them home.
ROSTER = [
    unit("A1", "engine", nimsType=1, staffing=1),
    unit("A3", "engine", nimsType=3, staffing=1),
    unit("A4", "engine", nimsType=4),
    unit("A6", "engine", nimsType=6, staffing=1),
    unit("A7", "engine"),
    unit("A8", "tender", tankGallons=3000, staffing=0),
    unit("A9", "overhead", staffing=1),
    *units("BC", 2, "command"),
    *units("E1", 6, "engine", nimsType=1),
    *units("E2", 1, "engine", nimsType=2),
    *units("E3", 5, "engine", nimsType=3),
    *units("E6", 6, "engine", nimsType=6),
    unit("WT0", "tender", tankGallons=1499),
    *units("WT", 5, "tender", tankGallons=1500),
]
TEAMS = {
    "task_force": {
        "Type 3 engine": {"E31", "E32"},
        "Type 6 engine": {"E61", "E62"},
        "Water tender": {"WT0"},
    },
    "strike_team_type_1": {"Type 1 engine": {"E11", "E12", "E13", "E14", "E15"}},
    "strike_team_type_3": {
        "Type 2 or 3 engine": {"E21", "E31", "E32", "E33", "E34"},
        "Water tender": {"WT1"},
    },
    "strike_team_type_6": {
        "Type 6 engine": {"E61", "E62", "E63", "E64", "E65"},
        "Water tender": {"WT1"},
    },
    "strike_team_tender": {"Water tender": {"WT1", "WT2", "WT3", "WT4"}},
}


@pytest.mark.parametrize("template", TEAMS)
def test_a_team_is_a_command_vehicle_and_the_units_that_the_plan_lists(api, template):
    api.upsert(KEY, ROSTER)
    request = api.request(KEY, template=template)
    assert places(request) == {"Leader": {"BC1"}, **TEAMS[template]}
    assert (request["status"], request["team"]["callSign"]) == ("FILLED", "RV1")


def test_the_catalogue_has_five_teams_and_three_levels(api):
    plan = catalogue(
        api,
        KEY,
        """timeZone offices { key } teamTemplates { key source { document reading } }
        activationLevels { key action readyWithinMinutes responseCodes }""",
    )
    assert plan["timeZone"] == "America/Los_Angeles"
    assert {"key": "fire_defense_board_chief"} in plan["offices"]
    assert [template["key"] for template in plan["teamTemplates"]] == list(TEAMS)
    for template in plan["teamTemplates"]:
        assert "4.04" in template["source"]["document"]
        assert not template["source"]["reading"]
    assert [tuple(level.values()) for level in plan["activationLevels"]] == [
        ("alert", "ALERT", None, []),
        ("standby", "HOLD", 3, []),
        ("respond", "SEND", None, [3, 1]),
    ]


def test_a_forbidden_step_cites_its_rule_and_changes_nothing(api):
    ids = api.upsert(KEY, ROSTER)
    need = {"jurisdiction": KEY, "template": "task_force"}
    code_2 = {"need": need, "responseCode": 2}
    assert forbidden_by(api, "requestResources", input=code_2) == "Activation Levels"
    named = {"need": need, "teamNumber": "RV2"}
    assert forbidden_by(api, "requestResources", input=named) == "Make-Up Teams"
    engine = {"assignmentId": current(api.request(KEY, template="task_force"))["E31"]["id"]}
    configurations = "Task Force / Strike Team Configurations"
    assert forbidden_by(api, "rotateCrew", **engine, staffing=1) == configurations
    for decoy in ("A3", "E21", "WT5"):
        section = forbidden_by(api, "substituteResource", **engine, resourceId=ids[decoy])
        assert section == configurations


def test_lent_units_follow_the_borrowers_response_code(api):
    api.upsert("rogers", units("E", 1, "engine", nimsType=1))
    request = api.request(KEY, template="strike_team_type_1", level="standby")
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    api.do("approveRequest", requestId=aid["id"])
    for code in (1, 3):
        request = api.change_request(
            "setActivationLevel", requestId=request["id"], level="respond", responseCode=code
        )
        assert current(request)["E1"]["responseCode"] == code


def test_the_sample_has_a_team_out_and_still_fills_every_template(site):
    site.load_samples(KEY)
    (team,) = site.admin("{ teams { nodes { request { status } } } }")["teams"]["nodes"]
    assert team["request"]["status"] == "FILLED"
    site.admin.advance(days=10)
    assert unfillable(site.admin, KEY) == []
