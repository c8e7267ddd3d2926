"""SOP 2400. Expected units are written out from the SOP."""

import pytest

from tests.plans.western import catalogue, forbidden_by, places, unfillable
from tests.support.api import current
from tests.support.rosters import person, unit, units

KEY = "scotts_valley"
FIRE = {"latitude": 37.0, "longitude": -122.0}


def north(degrees):
    return FIRE | {"latitude": FIRE["latitude"] + degrees}


# The decoys are the closest, so only a rule keeps them home.
ROSTER = [
    unit("A2", "engine", nimsType=2, **FIRE),
    unit("A6", "engine", nimsType=6, **FIRE),
    unit("A7", "command", **FIRE),
    unit("A8", "overhead", crew=[person("Safety", "SOFR")], **FIRE),
    unit("E2510", "engine", agency="SCO", nimsType=1, staffing=3, **FIRE),
    unit("E2511", "engine", agency="SCO", nimsType=1, **north(0.1)),
    unit("E2538", "engine", agency="SCO", nimsType=3, **north(0.1)),
    *units("E1", 5, "engine", nimsType=1, **north(0.2)),
    *units("E3", 5, "engine", nimsType=3, **north(0.2)),
    *(unit(f"WT{n}", "tender", **north(1 / n)) for n in (1, 2, 3)),
    unit("WT-2550", "tender", agency="SCO", **north(0.1)),
    *units("M", 3, "ambulance"),
    unit("BC1", "command", crew=[person("Leader", "STEN")]),
    unit("T1", "overhead", crew=[person("Trainee", "STEN-T")]),
]
SLOTS = {
    "medical_transport_task_force": [{"kinds": ["ambulance"], "count": 2}],
    "structure_protection_task_force": [
        {"kinds": ["engine"], "nimsTypes": [1], "count": 1},
        {"kinds": ["ambulance"], "count": 1},
    ],
    "single_resource": [{"kinds": ["overhead"], "count": 1, "qualification": "STEN-T"}],
}
STRIKE_TEAM = {"Strike team leader": {"BC1"}, "Leader trainee": {"T1"}}
TASK_FORCE = {"Task force leader": {"BC1"}, "Leader trainee": {"T1"}}
TEAMS = {
    "strike_team_type_1": {"Type 1 engine": {"E2511", "E11", "E12", "E13", "E14"}, **STRIKE_TEAM},
    "strike_team_type_3": {"Type 3 engine": {"E2538", "E31", "E32", "E33", "E34"}, **STRIKE_TEAM},
    "water_tender_task_force": {
        "Water tender": {"WT-2550", "WT3", "WT2"},
        "Task force leader": {"BC1"},
    },
    "medical_transport_task_force": {"Ambulance": {"M1", "M2"}, **TASK_FORCE},
    "structure_protection_task_force": {
        "Type 1 engine": {"E2511"},
        "Ambulance": {"M1"},
        **TASK_FORCE,
    },
    "single_resource": {"Overhead (STEN-T)": {"T1"}},
}


@pytest.mark.parametrize("template", TEAMS)
def test_a_template_sends_the_closest_units_that_the_sop_allows(api, template):
    api.upsert(KEY, ROSTER)
    request = api.request(
        KEY, template=template, slots=SLOTS.get(template), level="immediate_need", location=FIRE
    )
    assert places(request) == TEAMS[template]
    assert request["status"] == "FILLED"


def test_the_catalogue_has_six_templates_three_levels_and_two_phantoms(api):
    plan = catalogue(
        api,
        KEY,
        """timeZone teamTemplates { key takesSlots } phantomIds { callSign standsFor office }
        activationLevels { key readyWithinMinutes responseCodes }""",
    )
    assert plan["timeZone"] == "America/Los_Angeles"
    assert plan["teamTemplates"] == [{"key": key, "takesSlots": key in SLOTS} for key in TEAMS]
    assert [tuple(level.values()) for level in plan["activationLevels"]] == [
        ("initial_attack", 1, [3]),
        ("immediate_need", 30, [2, 3]),
        ("planned_need", 60, [1, 2]),
    ]
    assert [tuple(phantom.values()) for phantom in plan["phantomIds"]] == [
        ("E2519", ["E2510", "E2511", "E2512"], "duty_chief"),
        ("E2539", ["E2538", "E2537"], "duty_chief"),
    ]


@pytest.mark.parametrize("name", ["sco", "SVFPD", "Scotts Valley Fire Protection District"])
def test_the_district_is_bound_under_each_of_its_names(api, name):
    api.upsert(KEY, units("E251", 2, "engine", agency=name))
    request = api.request(KEY, slots=[{"kinds": ["engine"], "count": 2}])
    assert request["approvals"] == [{"office": "duty_chief", "status": "PENDING"}]


def test_a_forbidden_step_cites_its_rule_and_changes_nothing(api):
    ids = api.upsert(KEY, ROSTER)
    code_3 = {
        "need": {"jurisdiction": KEY, "template": "strike_team_type_1", "level": "planned_need"},
        "responseCode": 3,
    }
    assert forbidden_by(api, "requestResources", input=code_3) == "Planned Need Responses"

    away = {"level": "planned_need", "reach": "OUT_OF_COUNTY"}
    phantom = {"requestId": api.request(KEY, phantomId="E2519", **away)["id"]}
    staffing = "Staffing and Callback Guidelines"
    assert "Phantom" in forbidden_by(api, "resolvePhantom", **phantom, resourceId=ids["E2538"])
    assert forbidden_by(api, "resolvePhantom", **phantom, resourceId=ids["E2510"]) == staffing
    assert list(
        current(api.change_request("resolvePhantom", **phantom, resourceId=ids["E2511"]))
    ) == ["E2511"]
    eighth = {"need": {"jurisdiction": KEY, "phantomId": "E2539", **away}}
    assert forbidden_by(api, "requestResources", input=eighth) == staffing


def test_the_sample_has_a_team_out_and_a_phantom_waiting_and_still_fills_every_template(site):
    site.load_samples(KEY)
    site.admin.advance(days=10)
    requests = site.admin("{ requests { nodes { status } } }")["requests"]["nodes"]
    assert sorted(request["status"] for request in requests) == ["AWAITING_APPROVAL", "FILLED"]
    for reach in ("IN_COUNTY", "OUT_OF_COUNTY"):
        assert unfillable(site.admin, KEY, SLOTS, reach=reach) == []
