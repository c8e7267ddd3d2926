"""A large import is saved in turns, and others go on working between them."""

import pytest

from tests.support.files import UNIT, load, people, roster, send
from toneout.imports import turns

HEADER = "Agency,Call sign,Kind,Tank,Crew,Companion,Zone\n"
PEOPLE = "Agency,Name,Badge,Phone\n"


class Killed(BaseException):
    """Nothing catches it, so nothing is tidied up."""


@pytest.fixture(autouse=True)
def one_row_a_turn(monkeypatch):
    monkeypatch.setattr(turns, "RECORDS_A_TURN", 1)
    monkeypatch.setattr(turns, "PAUSE_SECONDS", 0)


def after_first_turn(site, act):
    def once():
        site.region.on_commit.remove(once)
        act()

    site.region.on_commit.append(once)


def send_out(api, kind):
    assert api.request("franklin", slots=[{"kinds": [kind], "count": 1}])["assignments"]


def effects(report):
    return {row["name"]: row["effect"] for row in report["rows"]}


def stopped(api):
    return [event["summary"] for event in api.events() if event["type"] == "import.stopped"]


def test_a_dry_run_and_a_bad_file_take_no_lock(site, monkeypatch):
    monkeypatch.setattr(site.region.database, "transaction", lambda: pytest.fail("it locked"))
    good = f"{HEADER}A,E1,engine,500,Ann Lee,,\nA,E2,engine,500,Bo Kim,E1,\n"
    assert load(site.admin, good, dryRun=True)["added"] == 2
    report = send(site.admin, f"{good}A,Engine 1,engine,,,,\n")["report"]
    assert (report["saved"], report["invalid"]) == (False, 1)


def test_units_changed_meanwhile_are_left_alone(site):
    api = site.admin
    old = "".join(f"A,E{n},engine,500,Member {n},,\n" for n in range(1, 7))
    old = old.replace("E5,engine", "E5,ladder")
    load(api, HEADER + old)
    ids = {sign: unit["id"] for sign, unit in roster(api, "id callSign").items()}
    new = "A,E7,engine,,,,\nA,B8,brush,,,T9,\nA,T9,tender,,,,\nA,E10,engine,,Zed,,\n"
    new += "A,E11,engine,,,,\nNew Town,E12,engine,,,,\nA,E13,engine,,,,\n"

    def meanwhile():
        edits = [
            {"callSign": "E2", "tankGallons": 900},
            {"callSign": "E3", "crew": [{"name": "Other"}]},
            {"callSign": "Engine 7", "kinds": ["engine"]},
            {"callSign": "T9", "kinds": ["tender"], "tankGallons": 3000},
        ]
        api.upsert("franklin", [{"agency": "A", **edit} for edit in edits])
        api.do("retireResources", resourceIds=[ids["E4"]])
        send_out(api, "ladder")
        api.do("setAvailability", resourceIds=[ids["E6"]], availability="OUT_OF_SERVICE")
        api.do("upsertPeople", jurisdiction="franklin", agency="A", people=[{"name": "Zed"}])
        api.do("addAgency", jurisdiction="franklin", name="New Town Fire")

    after_first_turn(site, meanwhile)
    report = load(api, HEADER + old.replace("500", "750") + new)
    saved = {"E1": "CHANGED", "E6": "CHANGED", "E11": "ADDED", "E13": "ADDED"}
    left = ("E2", "E3", "E4", "E5", "E7", "B8", "T9", "E10", "E12")
    assert effects(report) == saved | dict.fromkeys(left, "LEFT_ALONE")
    assert "someone else during the import: E2, E3, E4" in report["notes"][-1]
    units = roster(api, "callSign tankGallons status")
    assert {sign: unit["tankGallons"] for sign, unit in units.items()} == {
        "E1": 750,
        "E2": 900,
        "E3": 500,
        "E5": 500,
        "E6": 750,
        "T9": 3000,
        **dict.fromkeys(["Engine 7", "E11", "E13"]),
    }
    assert units["E6"]["status"] == "OUT_OF_SERVICE"


def test_people_stations_and_cards_changed_meanwhile_are_left_alone(site):
    api, own = site.admin, {"jurisdiction": "franklin"}
    load(api, f"{HEADER}A,E1,engine,,Ann; Bo,,\nA,E2,ladder,,Cy,,\n")
    units = roster(api, "id callSign agency { id }")

    def change_people():
        given = [{"name": "Bo", "phone": "717-555-0199"}, {"name": "Fay", "badge": "b7"}]
        api.do("upsertPeople", **own, agency="A", people=given)
        send_out(api, "ladder")

    after_first_turn(site, change_people)
    rows = (
        "".join(f"A,{name},,717-555-0100\n" for name in ("Ann", "Bo", "Cy")) + "A,Di,B7,\nA,Ed,8,"
    )
    assert list(effects(load(api, PEOPLE + rows, "People")).values()) == [
        *("CHANGED", "LEFT_ALONE", "LEFT_ALONE", "LEFT_ALONE", "ADDED")
    ]
    assert people(api)["Bo"]["phone"] == "717-555-0199"

    moved = {"stations": [{"name": "Station 2", "latitude": 41, "longitude": -78}]}
    agency = units["E1"]["agency"]["id"]
    after_first_turn(site, lambda: api.do("updateAgency", agencyId=agency, input=moved))
    rows = "Agency,Station,Latitude,Longitude\nA,1,40,-77\nA,2,40,-77\nA,3,40,-77"
    assert effects(load(api, rows, "Stations")) == {"1": "ADDED", "2": "LEFT_ALONE", "3": "ADDED"}

    card = {**own, "box": "2", "resourceIds": [units["E2"]["id"]]}
    after_first_turn(site, lambda: api.do("setBoxCard", **card))
    report = load(api, "Box,Units\n1,E1\n2,E1\n3,E1", "BoxCards")
    assert list(effects(report).values()) == ["ADDED", "LEFT_ALONE", "ADDED"]


@pytest.mark.parametrize("failure", [Killed, KeyboardInterrupt])
def test_an_import_that_stops_is_reported_and_finished_by_the_same_file(site, failure):
    api, writes = site.admin, []
    content = HEADER + "A,B1,brush,,,E3,North\nB,E2,engine,,Bo,,\nA,E3,engine,,Ann; Cy,,North\n"
    content += "A,E4,engine,,Ann,,North\n"
    write = site.region.write

    def first_only(*arguments):
        if writes:
            raise failure
        writes.append(result := write(*arguments))
        return result

    site.region.write = first_only
    if failure is Killed:
        with pytest.raises(Killed):
            send(api, content, idempotencyKey="once")
    else:
        payload = send(api, content, idempotencyKey="once")
        assert "stopped after saving 2 of its 4" in payload["errors"][0]["message"]
        assert payload["report"]["summary"].startswith("Partly imported: 2 added")
    del site.region.write
    # A unit never stands on the roster without the company that staffs it.
    assert roster(api, "callSign companion { callSign }") == {
        "B1": {"callSign": "B1", "companion": {"callSign": "E3"}},
        "E3": {"callSign": "E3", "companion": None},
    }
    api.advance(minutes=3)
    assert ["saving 2 of its 4" in summary for summary in stopped(api)] == [True]

    report = load(api, content, idempotencyKey="once")
    assert (report["added"], report["unchanged"]) == (2, 2)
    assert load(api, content, idempotencyKey="once") == report
    load(api, content, jurisdiction="rogers")
    assert roster(api, UNIT, jurisdictions=["franklin"]) == roster(
        api, UNIT, jurisdictions=["rogers"]
    )
    api.advance(minutes=3)
    assert len(stopped(api)) == 1
