"""Forms and tables, by download."""

from datetime import datetime

import pytest

from tests.support.api import current
from tests.support.files import Form, records
from tests.support.rosters import person, unit, units, water_supply
from toneout.context.actor import COMMAND_LINE
from toneout.exports.forms import ics214

NAME = '=</style><script>Barn</script> & "1"'
FORMS = ("ics211?incident=incident-1", "ics213rr?request=request-1", "ics214?incident=incident-1")
TABLES = ("resources.csv", "people.csv", "times.csv")


def crew(name):
    officer = {**person(name, "FF2", tags=["career"]), "phone": f"555-{len(name):04}"}
    return [officer, person(f"{name} Jr"), person(f"{name} III")]


@pytest.fixture
def incident(api):
    """At 13:00 EDT a task force is paged. T3 declines, T4 replaces it, and T2 turns back."""
    engine = unit("E1", "engine", agency="Oak Hill", crew=crew("Ann Lee"), nimsType=1, station="7")
    tanker = unit("T1", "tender", agency="Elm", crew=crew("Bo Diaz-Ruiz"))
    api.upsert("franklin", [engine, tanker, *units("T", 3, "tender", agency="Elm")[1:]])
    given = {"incidentName": NAME, "rendezvous": "Church lot", "orders": "Draft at the quarry."}
    request = api.request("franklin", given, template="water_supply_task_force")
    sent = current(request)
    api.do("assignLeader", teamId=request["team"]["id"], resourceId=sent["E1"]["resource"]["id"])
    api.upsert("franklin", [unit("T4", "tender", agency="Elm")])
    api.move(sent["T3"], "DECLINED")
    for sign, status in (
        ("E1", "EN_ROUTE"),
        ("T2", "EN_ROUTE"),
        ("E1", "STAGED"),
        ("E1", "ON_SCENE"),
        ("T2", "RELEASED"),
    ):
        api.advance(minutes=2)
        api.move(sent[sign], status)
    return request


def fetch(client, path):
    response = client(path)
    assert response.status_code == 200, response.text
    return response.text


def test_the_check_in_list_has_a_line_for_the_team_and_then_its_units(incident, browser):
    team, *lines = Form(fetch(browser(), FORMS[0])).lines
    assert team[2:7] == [
        incident["team"]["callSign"],
        "TF",
        "request-1",
        "06/03/2026 13:06 EDT",
        "Ann Lee E1",
    ]
    by_sign = {line[5].split()[0]: line for line in lines}
    assert sorted(by_sign) == ["E1", "T1", "T2", "T4"]
    assert by_sign["E1"][1:14] == [
        *("Oak Hill", "", "engine", "1", "E1", "TF", "request-1", "06/03/2026 13:06 EDT"),
        *("Ann Lee", "3", "555-0007", "7", "06/03/2026 13:02 EDT"),
    ]
    assert (by_sign["T1"][8], by_sign["T2"][8]) == ("(paged)", "(none recorded)")


def test_the_resource_request_has_the_order_and_who_filled_it(incident, browser):
    form = Form(fetch(browser(), FORMS[1]))
    assert [line[:2] for line in form.lines[:2]] == [["3", "tender"], ["1", "engine"]]
    assert ["T3", "Elm", "Tanker", "Declined, 06/03/2026 13:00 EDT"] in form.lines
    assert "Rendezvous: Church lot" in form.text
    assert "Orders: Draft at the quarry." in form.text


def test_the_activity_log_has_who_went_and_what_happened(api, incident, browser):
    api.do("closeIncident", incidentId="incident-1")
    form = Form(fetch(browser(), FORMS[2]))
    assert "From 06/03/2026 13:00 EDT to 06/03/2026 13:10 EDT" in form.text
    assert ["06/03/2026 13:08 EDT", "E1 (Oak Hill): on scene."] in [row[:2] for row in form.lines]
    assert "Ann Lee; Ann Lee Jr; Ann Lee III" in form.text


def test_a_time_keeps_its_zone_when_the_clocks_go_back(open_site):
    site = open_site(start=datetime.fromisoformat("2026-11-01T01:55:00-04:00"))
    site.admin.upsert("franklin", water_supply())
    site.admin.request("franklin", template="water_supply_task_force")
    site.admin.advance(minutes=10)
    with site.region.read(COMMAND_LINE) as reading:
        form = Form(ics214(reading, "incident-1"))
    assert "From 11/01/2026 01:55 EDT to 11/01/2026 01:05 EST" in form.text


def test_a_form_stands_alone_and_shows_names_as_typed(incident, browser):
    for path in FORMS:
        form = Form(html := fetch(browser(), path))
        assert NAME in form.text
        assert "EXERCISE" in form.text
        assert not {"script", "link", "img"} & set(form.tags)
        assert html.count("</style>") == 1


def test_unit_times_go_by_neris_names_in_utc(incident, browser):
    client = browser()
    text = fetch(client, "times.csv?incident=incident-1")
    assert text == fetch(client, "times.csv?jurisdiction=franklin")
    assert records(fetch(client, "times.csv?jurisdiction=rogers")) == []
    rows = {row["unit_id_reported"]: row for row in records(text)}
    times = (
        "dispatch",
        "enroute_to_scene",
        "staging",
        "on_scene",
        "canceled_enroute",
        "unit_clear",
    )
    minutes = {sign: [row[f"time_{t}"][14:16] for t in times] for sign, row in rows.items()}
    assert minutes["E1"] == ["00", "02", "06", "08", "", ""]
    assert minutes["T2"] == ["00", "04", "", "", "10", "10"]
    assert rows["E1"]["time_dispatch"] == "2026-06-03T17:00:00+00:00"
    assert (rows["E1"]["incident_name"], rows["T3"]["status"]) == (f"'{NAME}", "DECLINED")


def test_a_neris_type_is_given_only_where_the_roster_decides_it(api, browser):
    expected = [
        (unit("1", "engine", "tender"), "ENGINE_STRUCT"),
        (unit("2", "als", "engine", nimsType=3), "ENGINE_WUI"),
        (unit("3", "brush"), "ENGINE_WUI"),
        (unit("4", "tender"), "TENDER"),
        (unit("5", "ambulance", "als"), "ALS_AMB"),
        (unit("6", "als"), "EMS_NOTRANS"),
        (unit("7", "command"), "CHIEF_STAFF_COMMAND"),
        (unit("8", "ladder"), ""),
        (unit("9", "ladder", equipment=["LADDER_TILLER"]), "LADDER_TILLER"),
        (unit("10", "ambulance"), ""),
    ]
    api.upsert("franklin", [each for each, _ in expected])
    rows = records(fetch(browser(), "resources.csv?jurisdiction=franklin"))
    assert [row["type_unit"] for row in rows] == [name for _, name in expected]


def test_a_download_needs_a_token_whose_scope_holds_it(incident, browser):
    outsider = browser("dispatcher", ["rogers"])
    for path in (*FORMS, "times.csv?incident=incident-1"):
        assert outsider(path).status_code == 404
        assert outsider(path, token="none").status_code == 401
    for table in TABLES:
        assert outsider(f"{table}?jurisdiction=franklin").status_code == 403


def test_a_wrong_address_is_refused_with_its_cause(incident, browser):
    client = browser()
    for path, status, cause in (
        ("ics211", 400, "Give one query parameter: incident."),
        ("times.csv?incident=incident-1&jurisdiction=franklin", 400, "incident or jurisdiction"),
        ("ics211?incident=request-1", 404, "looks like incident-12"),
        ("ics214?incident=incident-99999999999", 404, "There is no incident"),
        ("people.csv?jurisdiction=frankln", 404, "Did you mean 'franklin'?"),
        ("people.csv?jurisdiction=%00", 400, "U+0000"),
    ):
        response = client(path)
        assert response.status_code == status
        assert cause in response.json()["errors"][0]["message"]


def everything(client, key):
    paths = [*FORMS, *(f"{table}?jurisdiction={key}" for table in TABLES)]
    return " ".join(fetch(client, path) for path in paths)


def test_phones_go_only_to_those_who_may_act_for_the_agency(incident, browser):
    def phones(*scope):
        text = everything(browser(*scope), "franklin")
        return "555-0007" in text, "555-0012" in text

    assert phones("dispatcher", ["franklin"]) == (True, True)
    assert phones("agency", ["franklin"], ["Elm"]) == (False, True)
    assert phones("viewer") == (False, False)
    assert "phone" not in fetch(browser("viewer"), "people.csv?jurisdiction=franklin")


def test_an_agency_gets_only_the_rosters_that_it_is_on(api, incident, browser):
    api.upsert("franklin", [unit("Boat 9", "boat", agency="Oak Hill", crew=crew("Cy Young"))])
    api.request("franklin", {"incidentId": "incident-1"}, slots=[{"kinds": ["boat"], "count": 1}])
    elm = browser("agency", ["franklin"], ["Elm"])
    text = everything(elm, "franklin")
    assert "Ann Lee" in text
    assert "Boat 9" not in text and "Cy Young" not in text
    assert "Boat 9" in everything(browser(), "franklin")
    assert elm("ics213rr?request=request-2").status_code == 404


def test_a_lender_gets_the_shared_roster_and_its_own_events(site, api, browser):
    api.upsert("franklin", [*units("T", 3, "tender"), unit("Boat 9", "boat")])
    api.upsert("rogers", [unit("E77", "engine", agency="Rogers", crew=crew("Dee Fox"))])
    request = api.request("franklin", template="water_supply_task_force")
    api.request("franklin", {"incidentId": "incident-1"}, slots=[{"kinds": ["boat"], "count": 1}])
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    while any(approval["status"] == "PENDING" for approval in aid["approvals"]):
        aid = api.change_request("approveRequest", requestId=aid["id"])
    lender = browser("dispatcher", ["rogers"])
    signs = [line[5] for line in Form(fetch(lender, FORMS[0])).lines[1:]]
    assert signs == ["T1", "T2", "T3", "E77"]
    text = everything(lender, "rogers")
    assert "Boat 9" not in text
    borrowers = everything(browser("dispatcher", ["franklin"]), "franklin")
    note = next(note["message"] for note in request["notes"] if "box" in note["message"])
    assert (note in borrowers, note in text) == (True, False)
    assert ("555-0007" in borrowers, "555-0007" in text) == (False, True)
    for key, client in (("rogers", lender), ("franklin", browser("dispatcher", ["franklin"]))):
        seen = site.api("dispatcher", [key]).field(
            "events", "nodes { summary }", filter={"incidentId": "incident-1"}
        )
        logged = [line[1] for line in Form(fetch(client, FORMS[2])).lines if "EDT" in line[0]]
        assert logged == [event["summary"] for event in seen["nodes"]]


def test_a_shared_board_shows_other_agencies_units_but_not_their_private_details(api, browser):
    api.upsert("sonoma", [unit("E1", "engine", agency="Oak Hill", crew=crew("Ann Lee"))])
    elm = browser("agency", ["sonoma"], ["Elm"])
    [row] = records(fetch(elm, "resources.csv?jurisdiction=sonoma"))
    assert row["crew"] == "Ann Lee [FF2]; Ann Lee Jr; Ann Lee III"
    assert records(fetch(elm, "people.csv?jurisdiction=sonoma")) == []
