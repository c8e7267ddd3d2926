"""CAD takes back, repeats or contradicts what it said. The clock is at 12:00 in Rogers."""

import random

import pytest

from tests.faults import invariants, size
from tests.faults.record import Record
from tests.support.api import current
from tests.support.rosters import water_supply

OAK, ELM = "12 Oak St", "40 Elm St"


@pytest.fixture(autouse=True)
def automatic(desk):
    desk.mean("CALL_TYPE", "STRF", "House Fire", automatic=True)


def test_a_reopened_call_waits_and_never_goes_by_itself(desk):
    assert desk.fire(CALL="STRF", STATUS="CANCELED", TIME="11:55")["closedAt"]
    assert desk.fire(CALL="STRF", STATUS="ACTIVE", TIME="11:54")["closedAt"]
    assert desk.fire(CALL="STRF", STATUS="UPDATE", TIME="11:56", INFO="Smoke again")["closedAt"]
    assert "Smoke again" in desk.said()
    assert not desk.fire(CALL="STRF", STATUS="ACTIVE", TIME="11:58")["closedAt"]
    assert not desk.report(ID="F26-1", STATUS="CLOSED", TIME="11:57")["closedAt"]
    assert "has it open again" in desk.said("CALL_WAITING") and desk.paged() == []
    request = desk.dispatch()

    desk.report(ID="F26-1", STATUS="CLOSED")
    desk.api.do("closeIncident", incidentId=request["incident"]["id"])
    assert not desk.fire(CALL="STRF", STATUS="NEW")["closedAt"]
    assert len(current(desk.dispatch())) == len(current(request))
    invariants.check(Record(desk.site.region.database))


def test_a_unit_that_is_moved_back_has_cads_times(desk):
    desk.fire(ID=3, UNITS="E2 E3", TIME="11:51")
    desk.fire(ID=4, ADDR=ELM, UNITS="E2", TIME="11:53")
    desk.report(ID=3, UNITS="E2 E3", STATUS="EN ROUTE", TIME="11:54")
    assert desk.out()["E2"][1] == ELM and "not clearly back" in desk.said("CALL_WAITING")
    desk.report(ID=3, UNITS="E2", STATUS="DISPATCHED", TIME="11:55")
    desk.report(ID=4, STATUS="CLOSED", TIME="11:56")
    assert desk.out()["E2"] == ("ACKNOWLEDGED", OAK)
    desk.report(ID=3, UNITS="E2", STATUS="ON SCENE", TIME="11:57")
    desk.report(ID=3, CLEARED="E2", TIME="11:58")
    record = Record(desk.site.region.database)
    rows = [row for row in record.assignments.values() if record.unit(row).call_sign == "E2"]
    minutes = [[int(step["at"][14:16]) for step in row.history] for row in rows]
    assert minutes == [[51, 53], [53, 55], [55, 57, 58]]


@pytest.mark.parametrize("seed", range(size(3, 25)))
def test_in_any_order_each_unit_ends_where_cads_newest_word_puts_it(desk, seed):
    dice, signs = random.Random(seed), ["E1", "E2", "E3"]
    messages, where, named = [], {}, set()
    for minute in range(30, 48):
        number, sign = dice.randint(1, 3), dice.choice(signs)
        address = f"{number}00 Oak St"
        said = {"ID": number, "CALL": "Car Fire", "ADDR": address, "TIME": f"11:{minute}"}
        status = dice.choice(["DISPATCHED", "EN ROUTE", "ON SCENE"] * 2 + ["CLEAR", "CLOSED"])
        if status in ("CLEAR", "CLOSED"):
            freed = signs if status == "CLOSED" else [sign]
            where = {s: at for s, at in where.items() if not (s in freed and at == address)}
            named |= {(number, each) for each in freed}
        else:
            where[sign] = address
        said |= {} if status == "CLOSED" else {"UNITS": sign}
        # Only a unit's first listing sends it with no status.
        if (number, sign) in named or status != "DISPATCHED":
            said["STATUS"] = status
        named.add((number, sign))
        messages.append(said)
    messages += [each | {"INFO": "Sent again"} for each in dice.sample(messages, 5)]
    dice.shuffle(messages)
    for said in messages:
        desk.report(**said)
    assert {sign: address for sign, (_, address) in desk.out().items()} == where
    invariants.check(Record(desk.site.region.database))


def test_cads_record_of_mutual_aid_takes_no_unit_and_sends_no_more(desk):
    need = {"slots": [{"kinds": ["engine"], "count": 1}], "location": {"address": "1 Barn Rd"}}
    request = desk.api.request("franklin", **need)
    desk.api.do("requestAid", requestId=request["id"], lender="rogers")
    [aid] = desk.api.field("request", "aid { id }", id=request["id"])["aid"]
    desk.api.attempt("approveRequest", requestId=aid["id"], approvedBy="Chief")
    out, paged = desk.out(), desk.paged()
    [sign] = out
    desk.fire(CALL="STRF", ADDR="1 BARN ROAD", UNITS=sign)
    assert desk.waiting() == [] and "on loan" in desk.said() and "no second one" in desk.said()
    desk.report(ID="F26-1", STATUS="CLOSED")
    assert "stays where it is" in desk.said()
    desk.fire(ID=2, CALL="STRF", ADDR="1 Barn Rd")
    assert "mutual aid" in desk.said("CALL_WAITING")
    assert (desk.out(), desk.paged()) == (out, paged)


def test_cad_takes_no_unit_off_a_team(desk):
    desk.api.upsert("franklin", water_supply(2))
    team = desk.api.request("franklin", template="Water Supply Task Force")
    out = desk.out()
    desk.try_report(key="franklin", ID=1, CALL="Brush", ADDR=ELM, UNITS=min(current(team)))
    assert desk.out() == out and "It is on a team" in desk.said("CALL_WAITING")


def test_a_duplicates_clear_frees_no_unit_that_is_still_at_the_fire(desk):
    first, second = desk.fire(ID=1, UNITS="E2")["id"], desk.fire(ID=2, UNITS="E2 E3")["id"]
    desk.api.do("mergeIncidents", input={"incidentId": second, "intoIncidentId": first})
    desk.report(ID=2, STATUS="CLOSED")
    assert desk.out().keys() == {"E2", "E3"} and "CAD cleared E3, which stays" in desk.said()
    assert desk.report(ID=1, STATUS="CLOSED")["closedAt"] and desk.out() == {}

    # Nobody merges these, and CAD keeps the second.
    desk.fire(ID=3, ADDR=ELM, UNITS="E2")
    desk.fire(ID=4, ADDR="40 ELM", UNITS="E2")
    assert desk.out()["E2"][1] == ELM and "may be the same call" in desk.said("CALL_WAITING")
    desk.report(ID=3, STATUS="CLOSED")
    assert desk.out()["E2"][1] == "40 ELM"


def test_one_fire_gets_one_card(desk):
    need = {"callType": "House Fire", "location": {"address": "41 Birch"}}
    typed = desk.api.request("rogers", {"cadNumber": "F26-0417"}, **need)["incident"]["id"]
    out = desk.out()
    for more in ({}, {"INFO": "Second caller"}):
        assert desk.fire(CALL="STRF", ADDR="41 N BIRCH ST", ID="F260417", **more)["id"] == typed
    assert desk.waiting() == []
    desk.fire(CALL="STRF", ADDR="41 Birch St", ID="F260418")
    assert desk.out() == out and "it may be a duplicate" in desk.said("CALL_WAITING")


def test_only_a_real_change_of_address_is_paged(desk):
    number = desk.fire(CALL="STRF", ADDR="21 N Oak St")["id"]
    crews = len(desk.paged())
    assert desk.fire(CALL="STRF", ADDR="21 NORTH OAK STREET")["address"] == "21 NORTH OAK STREET"
    for address, is_paged in (
        ("21 N. Oak St.", False),
        ("21 S Oak St", True),
        ("21 S Oak St Apt 2", True),
        ("21 E St", True),
        ("21 East St", True),
    ):
        change = {"incidentId": number, "location": {"address": address}}
        desk.api.do("correctIncident", input=change)
        assert sum(f"New location: {address}." in t for t in desk.paged()) == crews * is_paged
    assert len(desk.paged()) == crews * 5
