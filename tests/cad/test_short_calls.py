"""A live call waits by what is really going to it. The clock is at 12:00 in Rogers."""

import pytest

from tests.support.api import current, picked
from tests.support.rosters import units

OAK, ELM = "12 Oak St", "40 Elm St"


@pytest.fixture(autouse=True)
def automatic(desk):
    desk.mean("CALL_TYPE", "STRF", "House Fire", automatic=True)


def card_of(desk):
    return picked(desk.api.recommend("rogers", callType="House Fire"))


@pytest.mark.parametrize("number", [None, "F26-1"])
def test_a_booking_is_no_response(desk, number):
    card, more = card_of(desk), {"startAt": "2026-06-04T01:00:00Z", "cadNumber": number}
    desk.api.request("rogers", more, callType="House Fire", location={"address": OAK})
    desk.fire(CALL="STRF")
    if number:
        desk.dispatch()
    assert len(desk.out()) == len(card) and desk.waiting() == []


def test_a_lesser_typed_call_waits_with_the_upgrade_and_a_greater_does_not(desk):
    card = card_of(desk)
    desk.api.request("rogers", {"cadNumber": "1"}, callType="Car Fire", location={"address": OAK})
    desk.fire(ID=1, CALL="STRF")
    desk.dispatch()
    assert len(desk.out()) == len(card) and desk.waiting() == []
    desk.api.request("rogers", {"cadNumber": "2"}, callType="House Fire", location={"address": ELM})
    desk.fire(ID=2, CALL="Dumpster Fire", ADDR=ELM)
    assert desk.waiting() == [] and "CAD has the call as Dumpster Fire" in desk.said()


def test_a_unit_that_cannot_run_fills_no_place(desk):
    card = card_of(desk)
    [engine] = units("E", 1, "engine")
    more = [engine | {"callSign": sign} for sign in ("E8", "E9")]
    ids = desk.api.upsert("rogers", [*more, engine | {"callSign": "E7", "staffing": 0}])
    for sign, availability in (("E8", "UNAVAILABLE"), ("E9", "OUT_OF_SERVICE")):
        desk.api.do("setAvailability", resourceIds=[ids[sign]], availability=availability)
    desk.fire(CALL="STRF", UNITS="E7 E8 E9")
    assert sorted(desk.out()) == card and desk.said().count("it cannot run") == 3
    desk.fire(ID=2, CALL="Dumpster Fire", ADDR=ELM, UNITS="E9")
    assert "cannot run (out of service)" in desk.said("CALL_WAITING")


def test_a_call_that_loses_its_unit_waits_unless_it_is_done_or_dismissed(desk):
    small = {"CALL": "Dumpster Fire", "UNITS": "E3"}
    desk.fire(ID=1, TIME="11:51", **small)
    assert desk.waiting() == []
    desk.fire(ID=2, ADDR=ELM, TIME="11:52", **small)
    assert "took E3 off it, and it has nobody" in desk.said("CALL_WAITING")
    assert len(current(desk.dispatch())) == 1
    desk.report(ID=2, CLEARED="E3", TIME="11:53")
    desk.api.do("dismissCall", callId=desk.waiting()[0]["id"])
    desk.report(ID=2, UNITS="E4", TIME="11:54")
    desk.fire(ID=3, ADDR="7 Ash St", TIME="11:55", STATUS="ON SCENE", **small | {"UNITS": "E4"})
    desk.report(ID=3, CLEARED="E4", TIME="11:56")
    assert desk.waiting() == [] and "took E4 off it, and it has nobody" in desk.said()


def test_a_dispatched_call_is_offered_the_place_of_a_unit_that_cad_diverts(desk):
    desk.fire(CALL="STRF", UNITS="E1", TIME="11:58")
    desk.fire(ID=2, CALL="Dumpster Fire", ADDR=ELM, UNITS="E1", TIME="11:59")
    desk.report(ID="F26-1", INFO="Second caller")
    assert len(picked(desk.waiting()[0]["offer"])) == 1
    assert len(current(desk.dispatch())) == 1 and desk.waiting() == []


@pytest.mark.parametrize("status", ["UPDATE", "EN ROUTE"])
def test_a_first_listing_brings_back_no_unit_that_has_left(desk, status):
    desk.fire(CALL="STRF", TIME="11:58")
    desk.fire(ID=2, CALL="Dumpster Fire", ADDR=ELM, UNITS="E2", STATUS="EN ROUTE", TIME="11:59")
    desk.api.advance(minutes=2)
    desk.fire(CALL="STRF", UNITS="E2, L1", STATUS=status, TIME="12:01")
    assert desk.out()["E2"][1] == ELM and "is not brought back" in desk.said()
    desk.report(ID="F26-1", UNITS="E2", STATUS="DISPATCHED", TIME="12:02")
    assert desk.out()["E2"][1] == OAK and "it has nobody" in desk.said("CALL_WAITING")


def test_stale_and_needless_notices(desk):
    number = desk.fire(CALL="STRF")["id"]
    desk.api.do("correctIncident", input={"incidentId": number, "location": {"address": ELM}})
    for more in ({"ADDR": "12 OAK STREET"}, {"APT": "2"}, {"GPS": "36.3, -94.1"}):
        desk.fire(CALL="STRF", **more)
    assert "CAD has the call at" not in desk.said()
    desk.report(ID="F26-1", STATUS="CLOSED")
    assert "it still has" in desk.said()
    desk.api.do("closeIncident", incidentId=number)
    desk.api.do("reopenIncident", input={"incidentId": number, "reason": "It goes on."})
    assert "it still has" not in desk.said()
