"""The units that an agency keeps at home."""

import pytest

from tests.support.api import picked
from tests.support.rosters import person, unit, units

ENGINE = [{"kinds": ["engine"], "count": 1}]
PAIR = [person(f"Sample {n}", "FF1", "FFT2") for n in (1, 2)]


def only_agency(api):
    return api("{ resources { nodes { agency { id } } } }")["resources"]["nodes"][0]["agency"]["id"]


def test_an_agency_keeps_its_floor_at_home(api):
    api.upsert("franklin", units("E", 3, "engine"))
    api.do("updateAgency", agencyId=only_agency(api), input={"keepHome": [{"units": 2}]})
    three = [{"kinds": ["engine"], "count": 3}]
    advice = api.recommend("franklin", slots=three)
    assert picked(advice) == ["E1"]
    assert "Station 1 keeps 2 apparatus at home" in advice["passedOver"][0]["reason"]
    assert api.recommend("franklin", slots=three, reach="IN_DISTRICT")["complete"]


@pytest.mark.parametrize(
    ("jurisdiction", "roster", "goes"),
    [
        ("franklin", [unit("E1", "engine"), unit("E2", "engine"), unit("X1", "tender")], "E1 X1"),
        ("franklin", [unit("E1", "engine"), unit("E2", "engine", companion="E1")], ""),
        ("franklin", [unit("E1", "engine"), unit("X1", "tender", companion="E1")], ""),
        ("franklin", [unit("E1", "engine", crew=PAIR), unit("X1", "tender", crew=PAIR)], ""),
        ("franklin", [unit("E1", "engine", crew=PAIR), unit("X1", "tender", crew=PAIR[1:])], "X1"),
        # Rogue Valley's engines need two.
        (
            "rogue_valley",
            [unit("E1", "engine", crew=PAIR), unit("X1", "tender", crew=PAIR[1:])],
            "",
        ),
        ("rogue_valley", [unit("E1", "engine"), unit("E2", "engine", staffing=1)], ""),
        # A Rogers brush unit takes its company along.
        ("rogers", [unit("E1", "engine"), unit("X1", "brush", companion="E1")], ""),
    ],
)
def test_the_engine_that_stays_home_keeps_a_crew(api, jurisdiction, roster, goes):
    api.upsert(jurisdiction, roster)
    api.do(
        "updateAgency",
        agencyId=only_agency(api),
        input={"keepHome": [{"kind": "engine", "units": 1}]},
    )
    slots = [*ENGINE, {"kinds": ["tender", "brush"], "count": 1}]
    assert picked(api.recommend(jurisdiction, slots=slots, reach="IN_COUNTY")) == goes.split()


def test_a_brush_unit_counts_toward_a_floor_only_with_its_company(api):
    brush = [unit(f"B{n}", "brush", companion=f"E{n}") for n in (1, 2)]
    api.upsert("rogers", [*units("E", 3, "engine"), *brush])
    floor = {"keepHome": [{"kind": "brush", "units": 1}]}
    api.do("updateAgency", agencyId=only_agency(api), input=floor)
    for kind, goes in (("engine", ["E1", "E3"]), ("brush", ["B1", "E1"])):
        slots = [{"kinds": [kind], "count": 3}]
        assert picked(api.recommend("rogers", slots=slots, reach="IN_COUNTY")) == goes
