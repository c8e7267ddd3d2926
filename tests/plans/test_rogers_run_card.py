"""Every row of the Rogers run card, in every mode and at every sort of place."""

from datetime import UTC

import pytest

from tests.plans.rogers_sop import (
    CALL_TYPES,
    CLASSES,
    COMMERCIAL,
    HAZARDS,
    HERE,
    MATRIX,
    NIGHT,
    NON_EMERGENCY,
    SCHOOL_DAY,
    call_signs,
    load_fleet,
)
from tests.support.api import current, picked
from tests.support.databases import BACKENDS, empty_database
from tests.support.marks import slow_after_first
from tests.support.rosters import unit
from tests.support.sites import Site

MODES = [(), ("red_flag",), ("storm",), ("red_flag", "storm")]
#: Address, time, and whether it is then a target hazard and a high-rise.
PLACES = {
    "an unlisted house": ("9 Elm Ct", SCHOOL_DAY, False, False),
    "a nursing home": ("2001 S Hampton Pl", NIGHT, True, False),
    "a school by day": ("1801 S 13th St", SCHOOL_DAY, True, False),
    "a school by night": ("1801 S 13th St", NIGHT, False, False),
    "a high-rise": ("5100 W JB Hunt Dr", SCHOOL_DAY, True, True),
    "a high-rise school by night": ("121 West Poplar St", NIGHT, False, True),
}
_PICKS = "complete errors { code } picks { resource { callSign } }"


@pytest.fixture(scope="module", params=BACKENDS)
def city(request, tmp_path_factory):
    with empty_database(request.param, tmp_path_factory.mktemp("rogers")) as url:
        site = Site(url, start=SCHOOL_DAY)
        load_fleet(site.admin)
        yield site
        site.close()


def set_modes(api, modes):
    for mode in ("red_flag", "storm"):
        api.do("setDispatchMode", jurisdiction="rogers", mode=mode, active=mode in modes)


def due(call_type, modes, at_hazard, high_rise):
    alarm = call_type in ("Business Alarm", "Residential Fire Alarm")
    outdoors = ("Grass Fire", "Investigate Fire Outside", "Smoke Outside, Investigation")
    if "storm" in modes and call_type in ("Business Alarm", "Water Rescue / Limited Threat"):
        return "1FC"
    if alarm and at_hazard:
        return "2FC BC"
    if call_type == COMMERCIAL and high_rise:
        return "3E 2L 1Med 1R 1BC"
    if "red_flag" in modes and call_type in outdoors:
        return f"{CALL_TYPES[call_type][0]} 1BFU"
    return CALL_TYPES[call_type][0]


@pytest.mark.parametrize("place", slow_after_first(PLACES))
@pytest.mark.parametrize("modes", MODES, ids=lambda modes: "+".join(modes) or "normal")
def test_every_call_type_gets_the_units_that_the_plan_lists(city, modes, place):
    address, at, at_hazard, high_rise = PLACES[place]
    city.time = at.astimezone(UTC)
    set_modes(city.admin, modes)
    got, wanted = {}, {}
    for call_type in CALL_TYPES:
        need = {"jurisdiction": "rogers", "callType": call_type}
        need["location"] = {"address": address, **HERE}
        advice = city.admin.field("recommend", _PICKS, need=need)
        got[call_type] = advice["errors"] or (advice["complete"] and picked(advice))
        units = due(call_type, modes, at_hazard, high_rise)
        wanted[call_type] = call_signs(units) if units else [{"code": "PLAN_SILENT"}]
    assert got == wanted


@pytest.mark.parametrize("name", CLASSES)
def test_every_class_can_be_asked_for_by_name(city, name):
    advice = city.admin.recommend("rogers", assignmentClass=name.lower(), location=HERE)
    assert advice["complete"]
    assert picked(advice) == call_signs(CLASSES[name])


@pytest.mark.slow
@pytest.mark.parametrize("call_type", [name for name in CALL_TYPES if name != "Move Up"])
def test_every_greater_alarm_adds_the_units_that_the_plan_lists(city, call_type):
    api, (units, added) = city.admin, CALL_TYPES[call_type]
    set_modes(api, ())
    first = api.request("rogers", callType=call_type, location=HERE)
    try:
        assert sorted(current(first)) == call_signs(units)
        response = "Non-emergency" if call_type in NON_EMERGENCY else "Emergency"
        call_outs = [page["text"] for page in first["pages"] if page["purpose"] == "CALL_OUT"]
        assert [f" {response} response." in text for text in call_outs] == [True] * len(
            current(first)
        )
        if added is None:
            assert api.refusal("escalateAlarm", requestId=first["id"])["code"] == "PLAN_SILENT"
            return
        second = api.change_request("escalateAlarm", requestId=first["id"])
        assert (second["status"], second["incident"]) == ("FILLED", first["incident"])
        if "Monitor" in units:
            # The monitor came on a command vehicle, which counts as the chief's.
            added = added.replace(" 1BC", "")
        assert sorted(current(second)) == call_signs(added, taken=current(first))
    finally:
        api.do("closeIncident", incidentId=first["incident"]["id"])


@pytest.mark.parametrize(
    "typed",
    [
        "Motor Vehicle Accident - Extrication Probable",
        "motor vehicle accident\u2014extrication probable",
        "  MOTOR  VEHICLE ACCIDENT -- EXTRICATION PROBABLE ",
    ],
)
def test_a_call_type_is_found_whatever_its_case_spacing_and_dash(city, typed):
    advice = city.admin.recommend("rogers", callType=typed, location=HERE)
    assert picked(advice) == call_signs("1L 1FC 1Med 1BC 1R")


def test_a_misspelt_call_type_is_refused_with_the_nearest(city):
    [error] = city.admin.recommend("rogers", callType="Hose Fire")["errors"]
    assert error["code"] == "NOT_FOUND"
    assert "Did you mean 'House Fire'?" in error["message"]


def test_the_catalogue_is_the_plans(city):
    cited = "source { document section }"
    selection = f"""timeZone callTypes {{ name emergency {cited} }}
        assignmentClasses {{ name slots {{ count optional }} {cited} }}
        targetHazards {{ name address highRise partTime {cited} }}
        dispatchModes {{ key office {cited} }}"""
    plan = city.admin.field("jurisdiction", selection, key="rogers")
    assert plan.pop("timeZone") == "America/Chicago"
    assert [len(items) for items in plan.values()] == [37, 22, 69, 2]
    assert all("SOP 207" in item["source"]["document"] for items in plan.values() for item in items)
    assert {c["name"]: c["emergency"] for c in plan["callTypes"]} == {
        name: name not in NON_EMERGENCY for name in CALL_TYPES
    }
    assert {c["name"]: [s["optional"] for s in c["slots"]] for c in plan["assignmentClasses"]} == {
        name: [cell.startswith("(") for cell in units.split()] for name, units in CLASSES.items()
    }
    assert [
        (h["name"], h["address"].replace(" ", ""), h["partTime"], h["highRise"])
        for h in plan["targetHazards"]
    ] == [
        (name, address.replace(" ", ""), place < 25, high_rise != "-")
        for place, (name, address, high_rise) in enumerate(HAZARDS)
    ]
    assert sum(hazard["highRise"] for hazard in plan["targetHazards"]) == 24
    assert {mode["key"]: mode["office"] for mode in plan["dispatchModes"]} == {
        "red_flag": "fire_chief",
        "storm": "fire_chief",
    }


@pytest.mark.parametrize("on_duty", range(33, 43))
def test_the_staffing_matrix_answers_for_any_number_on_duty(city, on_duty):
    selection = f"""staffing(onDuty: {on_duty}) {{
        column belowMinimum surplus companies {{ company required actual short }} }}"""
    report = city.admin.field("jurisdiction", selection, key="rogers")["staffing"]
    column = min(40, max(35, on_duty))
    assert (report["column"], report["belowMinimum"]) == (column, on_duty < 35)
    assert report["surplus"] == max(0, on_duty - 40)
    assert {row["company"]: row["required"] for row in report["companies"]} == {
        company: int(seats[40 - column]) for company, seats in MATRIX.items()
    }
    crews = {row["company"]: (row["actual"], row["short"]) for row in report["companies"]}
    assert (crews["Engine 2"], crews["Engine 8"]) == ((4, 0), (None, 3))


def test_a_lender_fills_lowells_place_with_fire_apparatus(api):
    api.upsert("franklin", [unit("A1", "ambulance"), unit("A2", "ambulance"), unit("T1", "tender")])
    request = api.request("rogers", assignmentClass="A (Lowell Auto Aid)")
    aid = api.change_request("requestAid", requestId=request["id"], lender="franklin")
    lent = current(api.change_request("approveRequest", requestId=aid["id"]))
    assert {sign: row["slots"] for sign, row in lent.items()} == {
        "A1": [{"label": "Medic"}],
        "T1": [{"label": "LFD"}],
    }


@pytest.mark.slow
def test_the_sample_roster_fills_every_call_type_and_class_in_every_mode(site):
    site.load_samples("rogers")
    api = site.admin
    assert api.field("requests", "nodes { id }", filter={"active": True})["nodes"]
    tower = {"address": "5100 W JB Hunt Dr", **HERE}
    needs = [{"callType": name} for name in CALL_TYPES if name != "Move Up"]
    needs += [{"assignmentClass": name} for name in CLASSES]
    for modes in MODES:
        set_modes(api, modes)
        given = ({"jurisdiction": "rogers", "location": tower, **need} for need in needs)
        assert [n for n in given if not api.field("recommend", _PICKS, need=n)["complete"]] == []
