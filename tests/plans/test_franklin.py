"""Every team of the Franklin guideline, picked from among decoys."""

import pytest

from tests.support.api import current, picked
from tests.support.rosters import unit

HERE = {"latitude": 39.9, "longitude": -77.6}
KINDS = {
    "E": "engine",
    "T": "tender",
    "B": "brush",
    "A": "ambulance",
    "L": "ladder",
    "R": "rescue",
    "M": "als",
}
TASK_FORCES = {
    "water_supply_task_force": ["E3", "T3", "T4", "T5"],
    "brush_task_force": ["B3", "B4", "B5", "E3", "T3"],
    "ems_task_force": ["A3", "A4", "A5", "E3", "M3"],
}


def ids_of(api, *call_signs):
    nodes = api.field("resources", "nodes { id callSign }", first=1000)["nodes"]
    ids = {node["callSign"]: node["id"] for node in nodes}
    return [ids[sign] for sign in call_signs]


@pytest.fixture
def county(api):
    """Of each kind, number 1 is out of service and 2 has no crew. 3 to 7 follow on the card, the
    farthest first, and 8 is on the doorstep but not on the card."""
    roster = [
        unit(
            f"{prefix}{number}",
            kind,
            staffing=0 if number == 2 else 2,
            latitude=39.9 + (8 - number) / 100,
            longitude=-77.6,
        )
        for number in range(1, 9)
        for prefix, kind in KINDS.items()
    ]
    ids = api.upsert("franklin", roster)
    broken = [ids[f"{prefix}1"] for prefix in KINDS]
    api.do("setAvailability", resourceIds=broken, availability="OUT_OF_SERVICE")
    card = [unit_id for sign, unit_id in ids.items() if not sign.endswith("8")]
    api.do("setBoxCard", jurisdiction="franklin", box="7-1", resourceIds=card)
    return api


@pytest.mark.parametrize("template", TASK_FORCES)
def test_a_task_force_is_the_first_units_on_the_card_that_can_go(county, template):
    request = county.request("franklin", template=template, location={"box": "7-1", **HERE})
    assert request["status"] == "FILLED"
    assert sorted(current(request)) == TASK_FORCES[template]
    team = county.field("team", "leader { id } roster { status }", id=request["team"]["id"])
    assert team == {"leader": None, "roster": [{"status": "PAGED"}] * len(TASK_FORCES[template])}


def test_a_strike_team_is_five_of_the_kind_asked_for(county):
    for prefix, kind in KINDS.items():
        need = {"template": "strike_team", "kind": kind}
        by_card = county.recommend("franklin", location={"box": "7-1", **HERE}, **need)
        assert picked(by_card) == [f"{prefix}{number}" for number in range(3, 8)]
        by_distance = county.recommend("franklin", location=HERE, **need)
        assert picked(by_distance) == [f"{prefix}{number}" for number in range(4, 9)]


def test_a_second_team_gets_the_rest_of_the_card_and_then_the_closest(county):
    need = {"template": "water_supply_task_force", "location": {"box": "7-1", **HERE}}
    county.request("franklin", **need)
    second = county.request("franklin", **need)
    assert sorted(current(second)) == ["E4", "T6", "T7", "T8"]
    notes = {note["code"]: note["message"] for note in second["notes"]}
    assert notes["OFF_BOX_CARD"] == "Not on the card for box 7-1: T8."


def test_a_box_with_a_like_number_has_its_own_card(county):
    county.do("setBoxCard", jurisdiction="franklin", box="71", resourceIds=ids_of(county, "E7"))
    for box, engine in {"7-1": "E3", "7 \u2013 1": "E3", "71": "E7", "7-11": "E8"}.items():
        need = {"template": "water_supply_task_force", "location": {"box": box, **HERE}}
        assert picked(county.recommend("franklin", **need))[0] == engine


def test_only_a_team_is_barred_from_automatic_dispatch_with_a_unit_on_scene(county):
    unasked = {"automatic": True, "unitOnScene": True}
    single = county.request("franklin", unasked, slots=[{"kinds": ["engine"], "count": 1}])
    assert single["status"] == "FILLED"
    before = county.events()
    need = {"jurisdiction": "franklin", "template": "brush_task_force"}
    error = county.refusal("requestResources", input={"need": need, **unasked})
    assert (error["code"], error["source"]["section"]) == ("PLAN_FORBIDS", "II.B")
    assert county.events() == before


def test_repeating_a_leader_or_a_talk_group_pages_nobody_again(county):
    request = county.request("franklin", template="water_supply_task_force")
    team = {"teamId": request["team"]["id"]}
    pages = []
    for _ in range(2):
        county.do("assignLeader", resourceId=current(request)["E3"]["resource"]["id"], **team)
        county.do("setTeamTalkGroup", **team)
        pages.append([p["text"] for p in county.reread(request)["pages"][len(request["pages"]) :]])
    assert len(pages[0]) == 1 + 4
    assert pages[1] == pages[0]


def test_the_catalogue_is_the_guidelines(api):
    selection = """timeZone talkGroups { name support }
        teamTemplates { key source { section } slots { count kinds shared } }"""
    plan = api.field("jurisdiction", selection, key="franklin")
    assert plan["timeZone"] == "America/New_York"
    assert {group["name"]: group["support"] for group in plan["talkGroups"]} == {
        "Ops 5": "Ops 6",
        "Ops 8": None,
        "Ops 11": None,
        "Ops 14": None,
    }
    assert {
        (t["key"], t["source"]["section"]): [tuple(slot.values()) for slot in t["slots"]]
        for t in plan["teamTemplates"]
    } == {
        ("water_supply_task_force", "I.A"): [(3, ["tender"], False), (1, ["engine"], False)],
        ("brush_task_force", "I.B"): [
            (3, ["brush"], False),
            (1, ["engine"], False),
            (1, ["tender"], False),
        ],
        ("ems_task_force", "I.C"): [
            (3, ["ambulance"], False),
            (1, ["als"], True),
            (1, ["engine", "ladder", "rescue"], False),
        ],
        ("strike_team", "I.D"): [(5, [], False)],
    }


def test_the_sample_roster_fills_every_team_with_one_already_out(site):
    site.load_samples("franklin")
    api, box = site.admin, {"box": "7-1"}
    assert len(api.field("teams", "nodes { id }", filter={"active": True})["nodes"]) == 1
    needs = [{"template": template} for template in TASK_FORCES]
    needs += [{"template": "strike_team", "kind": kind} for kind in [*KINDS.values(), "command"]]
    assert [n for n in needs if not api.recommend("franklin", location=box, **n)["complete"]] == []
    for _ in range(2):
        request = api.request("franklin", template="water_supply_task_force", location=box)
        assert request["status"] == "FILLED"
        assert not [note for note in request["notes"] if "BOX_CARD" in note["code"]]
