"""The patterns of docs/hooks.md, run as the plugins that they claim to be."""

import pytest

from tests.authoring.plugins import blocks, doc, plan_of
from tests.support.api import current, picked
from tests.support.rosters import person, unit, units
from tests.support.sites import five_plans

OPENING, *SECTIONS = doc("hooks.md").split("\n## Patterns\n")[1].split("\n## ")[0].split("\n### ")
PATTERNS = {section.partition("\n")[0]: blocks(section, "python")[0] for section in SECTIONS}
RIDGE, VALLEY, LAKE = ({"agency": f"{name} Fire"} for name in ("Ridge", "Valley", "Lake"))
HERE = {"latitude": 40.0, "longitude": -105.0}


def north(steps):
    return {"latitude": 40.0 + steps / 100, "longitude": -105.0}


def short(request):
    return {each["slot"]["label"]: each["missing"] for each in request["shortfalls"]}


@pytest.fixture
def pattern(open_site):
    def opened(title, roster):
        plan = plan_of(PATTERNS[title], prelude=blocks(OPENING, "python")[0])
        api = open_site(plans={"example": plan, "franklin": five_plans()["franklin"]}).admin
        return api, api.upsert("example", roster)

    return opened


def test_a_fixed_team_takes_its_named_units_or_goes_short(pattern):
    engines = [unit("E1", "engine", **HERE), unit("E11", "engine"), unit("E31", "engine")]
    tenders = [unit(f"T{n}", "tender", **north(far)) for n, far in ((1, 0), (21, 2), (22, 1))]
    api, ids = pattern("Fixed teams of named units", [*engines, *tenders])
    assert picked(api.recommend("example", template="north", location=HERE)) == [
        "E11",
        "E31",
        "T22",
    ]

    api.do("setAvailability", resourceIds=[ids["E11"], ids["T22"]], availability="OUT_OF_SERVICE")
    request = api.request("example", template="north", location=HERE)
    assert (sorted(current(request)), short(request)) == (["E31", "T21"], {"Engine 11": 1})

    api.upsert("franklin", [unit("F1", "tender"), unit("F2", "engine")])
    aid = api.change_request("requestAid", requestId=request["id"], lender="franklin")
    assert list(current(api.change_request("approveRequest", requestId=aid["id"]))) == ["F2"]


def test_a_slot_that_names_an_agency_takes_any_of_its_units_and_nobody_elses(pattern):
    roster = [*units("R", 3, "engine", **RIDGE), unit("V1", "engine", **VALLEY, **HERE)]
    roster += [unit("RT", "tender", **RIDGE, **HERE), unit("LT", "tender", **LAKE)]
    api, _ = pattern("Slots that name an agency", roster)
    first, second = (api.request("example", template="east", location=HERE) for _ in range(2))
    assert sorted(current(first)) == ["LT", "R1", "R2"]
    assert list(current(second)) == ["R3"]
    assert short(second) == {"Ridge engine": 1, "Valley or Lake tender": 1}


def test_each_alarm_sends_what_the_boxs_card_lists(pattern):
    roster = [
        unit(f"{agency['agency'][0]}{kind[0].upper()}", kind, **agency)
        for agency in (RIDGE, VALLEY, LAKE)
        for kind in ("engine", "ladder", "tender")
    ]
    api, _ = pattern("Alarm levels by box", roster)

    def advice(box):
        return picked(api.recommend("example", callType="Structure Fire", location={"box": box}))

    assert (advice("14-2"), advice("99"), advice(None)) == (["LE", "LT"], *[["LE", "RE"]] * 2)
    first = api.request("example", callType="Structure Fire", location={"box": "12 - 1"})
    later = [api.change_request("escalateAlarm", requestId=first["id"]) for _ in range(2)]
    assert [sorted(current(each)) for each in (first, *later)] == [
        ["RE", "VL"],
        ["LT", "VE"],
        ["LE"],
    ]
    assert api.refusal("escalateAlarm", requestId=first["id"])["code"] == "PLAN_SILENT"
    ladder = [{"kinds": ["ladder"], "count": 1}]
    fourth = api.change_request("escalateAlarm", requestId=first["id"], slots=ladder)
    assert list(current(fourth)) == ["LL"]
    assert api.field("summary", "fieldable { count }")


def test_at_most_half_of_an_agency_is_out_of_the_county_at_once(pattern):
    roster = [*units("R", 5, "engine", **RIDGE), *units("V", 2, "engine", **VALLEY)]
    api, _ = pattern("A cap on the share of an agency's units that may leave", roster)

    def send(count, reach, key="example"):
        return api.request(key, slots=[{"kinds": ["engine"], "count": count}], reach=reach)

    assert list(current(send(1, "OUT_OF_COUNTY"))) == ["R1"]
    aid = api.change_request(
        "requestAid", requestId=send(7, None, "franklin")["id"], lender="example"
    )
    assert sorted(current(api.change_request("approveRequest", requestId=aid["id"]))) == [
        "R2",
        "V1",
    ]
    assert short(send(1, "ADJOINING_COUNTY")) == {"Engine": 1}
    assert sorted(current(send(4, "IN_COUNTY"))) == ["R3", "R4", "R5", "V2"]


def test_a_team_of_capabilities_is_as_many_units_as_it_takes(pattern):
    tools, rope = "hydraulic tools", "rope kit"
    roster = [
        unit("E1", "engine", tankGallons=500, **HERE),
        unit("L1", "ladder", equipment=[rope], crew=[person("Untrained")], **HERE),
        unit("S1", "engine", equipment=[tools, rope], tankGallons=1000, **north(1)),
        unit("R2", "rescue", equipment=[tools, rope], crew=[person("Able", "ROPE")], **north(2)),
        unit("T3", "tender", tankGallons=3000, **north(3)),
    ]
    api, _ = pattern("Teams defined by capabilities", roster)
    teams = [api.request("example", template="technical", location=HERE) for _ in range(2)]
    assert [
        {sign: [slot["label"] for slot in row["slots"]] for sign, row in current(team).items()}
        for team in teams
    ] == [
        {"S1": ["Extrication", "Rope rescue", "Water"]},
        {"R2": ["Extrication", "Rope rescue"], "T3": ["Water"]},
    ]


def test_an_emptied_station_is_covered_by_an_engine_that_can_be_spared(pattern):
    stations = {"E1": 1, "E2": 2, "E31": 3, "E32": 3, "E41": 4, "E42": 4}
    roster = [
        unit(sign, "engine", station=str(n), **RIDGE, **north(n)) for sign, n in stations.items()
    ]
    api, ids = pattern("Station cover", roster)
    one = {"slots": [{"kinds": ["engine"], "count": 1}], "location": north(1)}

    pages = api.request("example", **one)["pages"]
    assert [p for p in pages if "Ridge Fire station 1 has no engine left" in p["text"]]
    cover = api.request("example", template="cover", location=north(1))
    assert list(current(cover)) == ["E31"]

    call = api.request("example", **one)
    assert list(current(call)) == ["E2"]
    api.do("divertResource", requestId=call["id"], resourceId=ids["E31"], reason="It is closest.")
    assert "E31" in current(api.reread(call))
    assert list(current(api.reread(cover))) == ["E41"]
