"""A refill is as exact as a first fill, and sends nobody home to get there."""

from collections import Counter
from itertools import count, permutations

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.operations.requests.test_alarms import call, escalate, out, pages_to, requests_of
from tests.support.api import current
from tests.support.rosters import unit, units

WATER = {"template": "water_supply_task_force"}


def places(request):
    return {sign: row["slots"][0]["label"] for sign, row in current(request).items()}


def test_an_engine_tanker_takes_the_engines_place_and_a_tanker_is_paged(api):
    api.upsert(
        "franklin",
        [unit("E1", "engine"), unit("ET1", "engine", "tender"), *units("T", 3, "tender")],
    )
    request = api.request("franklin", **WATER)
    assert places(request) == {"E1": "Engine", "ET1": "Tanker", "T1": "Tanker", "T2": "Tanker"}
    api.move(current(request)["ET1"], "EN_ROUTE")
    api.move(current(request)["E1"], "DECLINED")
    after = api.reread(request)
    assert places(after) == {"ET1": "Engine", "T1": "Tanker", "T2": "Tanker", "T3": "Tanker"}
    assert (after["status"], current(after)["ET1"]["status"]) == ("FILLED", "EN_ROUTE")
    assert current(after)["ET1"]["id"] == current(request)["ET1"]["id"]
    assert "ET1, you now go as Engine" in pages_to(api, "ET1")[-1]


def test_nobody_changes_place_when_a_free_unit_fits(api):
    api.upsert(
        "franklin",
        [
            unit("E1", "engine"),
            unit("ET1", "engine", "tender"),
            *units("T", 3, "tender"),
            unit("Z9", "engine"),
        ],
    )
    request = api.request("franklin", **WATER)
    api.move(current(request)["E1"], "DECLINED")
    assert places(api.reread(request)) == {
        "Z9": "Engine",
        "ET1": "Tanker",
        "T1": "Tanker",
        "T2": "Tanker",
    }


def test_a_tanker_that_frees_up_later_completes_the_team(api):
    api.upsert(
        "franklin",
        [unit("E1", "engine"), unit("ET1", "engine", "tender"), *units("T", 2, "tender")],
    )
    request = api.request("franklin", **WATER)
    api.move(current(request)["E1"], "DECLINED")
    assert places(api.reread(request))["ET1"] == "Tanker"
    api.upsert("franklin", [unit("T3", "tender")])
    assert api.reread(request)["status"] == "FILLED"


def test_a_lent_unit_changes_place_for_its_lender_and_for_its_borrower(api):
    lent = [
        unit("S1", "engine"),
        unit("S2", "engine", "tender"),
        *(unit(f"W{n}", "tender") for n in (1, 2, 3)),
    ]
    api.upsert("rogers", lent)
    request = api.request("franklin", **WATER)
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    api.move(current(api.change_request("approveRequest", requestId=aid["id"]))["S1"], "DECLINED")
    assert places(api.reread(request)) == {
        "S2": "Engine",
        "W1": "Tanker",
        "W2": "Tanker",
        "W3": "Tanker",
    }
    assert api.reread(aid)["status"] == api.reread(request)["status"] == "FILLED"


def test_the_requests_of_one_call_trade_places(api):
    """Class F has one ladder and one fire company, which may be an engine or a ladder."""
    fleet = [
        *units("L", 2, "ladder"),
        unit("M1", "ambulance"),
        unit("BC1", "command"),
        unit("R1", "rescue"),
    ]
    api.upsert("rogers", fleet)
    first = call(api, "Motor Vehicle Accident")
    escalate(api, first)
    api.upsert("rogers", [unit("E1", "engine")])
    api.move(out(api, first)["L1"], "DECLINED")
    now = out(api, first)
    assert (now["L2"]["slots"], now["E1"]["slots"]) == (
        [{"label": "Ladder"}],
        [{"label": "Fire company"}],
    )
    assert [request["status"] for request in requests_of(api, first)] == ["FILLED", "FILLED"]


KINDS = ("engine", "tender", "brush")
_KIND_SETS = st.sets(st.sampled_from(KINDS), min_size=1, max_size=2).map(sorted)


def most_places(fleet, wanted):
    """By trying every way of putting the units in the places."""
    padded = [*fleet, *[()] * len(wanted)]
    ways = permutations(padded, len(wanted))
    return max(sum(kind in kinds for kind, kinds in zip(wanted, way, strict=True)) for way in ways)


@pytest.mark.slow
def test_after_any_declines_as_many_places_are_filled_as_could_be(api):
    runs = count()

    @settings(max_examples=25, phases=[Phase.generate])
    @given(
        st.lists(_KIND_SETS, min_size=4, max_size=6),
        st.lists(st.sampled_from(KINDS), min_size=2, max_size=3),
        st.randoms(),
    )
    def check(fleet, wanted, random):
        fleet = {f"U{next(runs)}": kinds for kinds in fleet}
        ids = api.upsert("franklin", [unit(sign, *kinds) for sign, kinds in fleet.items()])
        slots = [{"kinds": [kind], "count": n} for kind, n in Counter(wanted).items()]
        request = api.request("franklin", slots=slots)
        try:
            for _ in range(3):
                if not (before := current(request)):
                    break
                del fleet[gone := random.choice(sorted(before))]
                api.move(before.pop(gone), "DECLINED")
                request = api.reread(request)
                assert len(current(request)) == most_places(list(fleet.values()), wanted)
                assert before.keys() <= current(request).keys()
        finally:
            api.do("closeIncident", incidentId=request["incident"]["id"])
            api.do("retireResources", resourceIds=list(ids.values()))

    check()
