"""Who would go, from home or from a neighbor."""

from tests.support.api import ADVICE, picked
from tests.support.rosters import unit, units, water_supply

WATER = {"template": "water_supply_task_force"}
ENGINE = [{"kinds": ["engine"], "count": 1}]
HERE = {"latitude": 40.0, "longitude": -77.6}


def test_a_recommendation_explains_everyone_and_changes_nothing(api):
    ids = api.upsert(
        "franklin",
        [
            *units("T", 3, "tender", **HERE),
            unit("T4", "tender", staffing=0, **HERE),
            unit("T5", "tender"),
            unit("E1", "engine", **HERE),
            unit("E2", "engine", latitude=40.5, longitude=-77.6),
            unit("E3", "engine"),
        ],
    )
    api.do("setAvailability", resourceIds=[ids["T1"]], availability="OUT_OF_SERVICE")
    api.do("setAvailability", resourceIds=[ids["T2"]], availability="UNAVAILABLE")
    api.request("franklin", slots=ENGINE, location=HERE)
    before = api.events()

    advice = api.recommend("franklin", **WATER, location=HERE)

    assert (advice["complete"], picked(advice)) == (False, ["E2", "T3", "T5"])
    assert "34.5 miles away" in advice["picks"][1]["reason"]
    reasons = {each["resource"]["callSign"]: each["reason"] for each in advice["passedOver"]}
    assert "distance unknown" in reasons.pop("E3")
    assert reasons == {
        "T1": "T1 is out of service.",
        "T2": "T2 is unavailable.",
        "T4": "T4 has no crew.",
        "E1": "E1 is committed.",
    }
    assert [(s["slot"]["label"], s["missing"]) for s in advice["shortfalls"]] == [("Tanker", 1)]
    assert api.events() == before


def test_among_equals_the_unit_that_fills_two_places_goes(api):
    medics = [unit("Chase 1", "als"), unit("Medic 1", "ambulance", "als")]
    api.upsert("franklin", [*units("A", 3, "ambulance"), *medics, unit("E1", "engine")])
    advice = api.recommend("franklin", template="ems_task_force")
    assert picked(advice) == ["A1", "A2", "E1", "Medic 1"]


def test_a_typed_brush_truck_is_not_passed_over_in_silence(api):
    api.upsert("rogue_valley", [unit("B1", "brush", nimsType=6)])
    (passed,) = api.recommend("rogue_valley", template="task_force")["passedOver"]
    assert "add the kind engine" in passed["reason"]


def test_regional_options_rank_by_completeness_then_distance(api):
    def at(north):
        return {"latitude": north, "longitude": -100.0}

    api.upsert("franklin", units("T", 3, "tanker", **at(40.0)))
    api.upsert("rogue_valley", water_supply(**at(42.0)))
    api.upsert("scotts_valley", water_supply(**at(41.0), agency="SCO", staffing=1))
    need = {"jurisdiction": "franklin", "template": "water_supply_task_force", "location": at(40.0)}
    options = api.field("regionalOptions", ADVICE, need=need)
    assert [(each["jurisdiction"]["key"], each["complete"]) for each in options[:3]] == [
        ("scotts_valley", True),
        ("rogue_valley", True),
        ("franklin", False),
    ]
    assert len(options) == 5
    assert {each["office"] for each in options[0]["approvals"]} == {"dispatcher", "duty_chief"}


def test_a_slot_that_only_names_a_unit_is_not_filled_by_any_unit_of_a_lender(api):
    api.upsert("franklin", [unit("Boat 1", "boat")])
    need = {"jurisdiction": "rogers", "assignmentClass": "A (Lowell Auto Aid)"}
    assert [each["picks"] for each in api.field("regionalOptions", ADVICE, need=need)] == [[]] * 5


def test_a_lender_stands_in_for_a_phantom_with_an_engine_of_its_type(api):
    api.upsert("franklin", [unit("E1", "engine", nimsType=6), unit("E2", "engine", nimsType=1)])
    need = {"jurisdiction": "scotts_valley", "phantomId": "E2519"}
    assert picked(api.field("regionalOptions", ADVICE, need=need)[0]) == ["E2"]
