"""What is covered, what a request would uncover, and the move-ups that mend it."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.authoring.plugins import PRELUDE, module_of, returning
from tests.operations.cover.line import ENGINE, Line, at
from tests.support.rosters import unit
from toneout.dispatch.move_ups import choose_move_ups
from toneout.plan.registry import load_plans


def covered(coverage):
    return [each["covered"] for each in coverage["stations"]]


def moves(coverage):
    return [(each["resource"]["callSign"], each["to"]["label"]) for each in coverage["moveUps"]]


def test_two_engines_out_at_one_end_leave_a_gap_that_one_move_mends(line):
    assert covered(line.coverage()) == [True] * 5 and moves(line.coverage()) == []
    line.call(3, count=2)
    now = line.coverage()
    assert covered(now) == [False, True, True, True, True]
    assert now["stations"][0] == {"covered": False, "seconds": 548, "nearest": {"callSign": "E3"}}
    assert moves(now) == [("E3", "Station 2 (City)")]
    assert line.unit("E3")["covering"] is None
    line.move(*moves(now)[0])
    assert covered(line.coverage()) == [True] * 5 and moves(line.coverage()) == []


def test_no_move_robs_one_station_to_cover_another(line):
    line.call(2, count=4)
    assert covered(line.coverage()) == [False, False, False, True, True]
    assert moves(line.coverage()) == [("E5", "Station 4 (City)")]


def test_another_kind_or_time_can_be_asked_for(line):
    line.api.upsert("rogers", [unit("L1", "ladder", agency="City", station="1")])
    ladders = line.coverage(kind="truck", withinSeconds=600)
    assert covered(ladders) == [True, True, True, False, False] and moves(ladders) == []


def test_an_engine_with_too_small_a_crew_is_no_cover(line):
    line.api.upsert("rogers", [unit(f"E{n}", "engine", agency="City", staffing=2) for n in (1, 2)])
    assert covered(line.coverage())[0] is False


def test_a_unit_that_the_plan_bars_is_no_cover_and_is_never_moved(line):
    line.api.upsert("rogers", [unit("LFD", "engine", agency="Lowell", **at(1))])
    line.call(3, count=2)
    assert covered(line.coverage())[0] is False
    assert moves(line.coverage()) == [("E3", "Station 2 (City)")]


def test_an_agencys_floor_keeps_its_engine_out_of_anothers_station(api):
    other = unit("X1", "engine", agency="Other", station="X", **at(20))
    api.upsert(
        "franklin", [other, *(unit(f"E{n}", "engine", station="1", **at(2)) for n in (1, 2))]
    )
    api.request("franklin", slots=ENGINE, location=at(20))
    agency = api.field("jurisdiction", "agencies { id }", key="franklin")["agencies"][1]
    for floor, expected in ((1, 1), (2, 0)):
        keep = {"keepHome": [{"kind": "engine", "units": floor}]}
        api.do("updateAgency", agencyId=agency["id"], input=keep)
        found = api.field("coverage", "moveUps { seconds }", jurisdiction="franklin")
        assert len(found["moveUps"]) == expected


def test_a_preview_of_a_request_or_of_aid_says_what_it_would_uncover(line):
    api, two = line.api, [{"kinds": ["engine"], "count": 2}]
    lost = "leavesUncovered { station { name } nearest { callSign } }"
    first = [{"station": {"name": "Station 1"}, "nearest": {"callSign": "E3"}}]
    need = {"jurisdiction": "rogers", "slots": two, "location": at(3)}
    advice = api.field("recommend", f"{lost} notes {{ code }}", need=need)
    assert advice["leavesUncovered"] == first and {"code": "LEAVES_UNCOVERED"} in advice["notes"]
    assert api.field("recommend", lost, need=need | {"slots": ENGINE})["leavesUncovered"] == []

    need |= {"jurisdiction": "franklin", "location": at(0)}
    assert api.field("regionalOptions", lost, need=need)[0]["leavesUncovered"] == first
    short = api.request("franklin", slots=two, location=at(0))
    aid = api.change_request("requestAid", requestId=short["id"], lender="rogers")
    assert api.field("request", lost, id=aid["id"])["leavesUncovered"] == first


@pytest.mark.parametrize("automatic", [False, True])
def test_units_are_moved_unasked_only_where_the_plan_says_so(open_site, automatic):
    standard = f'CoverStandard("engine", timedelta(minutes=5), S, automatic={automatic})'
    source = PRELUDE + returning(jurisdiction=f"county(cover=({standard},))")
    line = Line(open_site(plans=load_plans([], {"example": module_of(source)})).admin, "example")
    assert line.coverage()["withinSeconds"] == 300
    request = line.call(3, count=2)
    assert bool(line.unit("E3")["covering"]) is automatic
    line.api.do("closeRequest", requestId=request["id"])
    assert line.unit("E3")["covering"] is None and len(line.pages("E3")) == 2 * automatic


_AREAS = st.sets(st.integers(0, 4))


@settings(max_examples=60)
@given(
    st.lists(_AREAS, min_size=1, max_size=3), st.lists(_AREAS, min_size=1, max_size=3), st.data()
)
def test_the_moves_are_the_best_of_all_that_could_be_made(units, stations, data):
    pairs = list(product(range(len(units)), range(len(stations))))
    seconds = {pair: data.draw(st.integers(1, 9)) for pair in pairs}
    now = set().union(*units)
    gaps = set(range(5)) - now

    def cost(chosen):
        to = dict(chosen)
        after = set().union(*(stations[to[u]] if u in to else own for u, own in enumerate(units)))
        return bool(now - after), len(gaps - after), len(chosen), sum(map(seconds.get, chosen))

    every = product([None, *range(len(stations))], repeat=len(units))
    best = min(cost([(u, s) for u, s in enumerate(way) if s is not None]) for way in every)
    found = choose_move_ups(dict(enumerate(units)), dict(enumerate(stations)), seconds, gaps)
    assert cost(found) == best


def test_a_unit_with_someone_missing_is_not_recommended_for_a_move(line):
    request = line.call(6)
    line.api.move(row := request["assignments"][0], "ON_SCENE")
    par = line.api.do("callPar", "par { id }", incidentId=request["incident"]["id"])["par"]
    line.api.do("answerPar", parId=par["id"], assignmentId=row["id"], unnamedMissing=1)
    line.api.do("closeRequest", requestId=request["id"], reason="Search handed over")
    line.call(3, count=2)
    assert moves(line.coverage()) == [("E4", "Station 2 (City)")]
    assert "CREW_MISSING" in [note["code"] for note in line.move("E3", "2")]
