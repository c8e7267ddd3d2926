"""Units that leave a call by Toneout's hand or by CAD's. The clock is at 12:00 in Rogers."""

import pytest

from tests.support.api import current, picked
from tests.support.rosters import unit

OAK, ELM = "12 Oak St", "40 Elm St"


def assignment(desk, sign):
    desk.out()
    return desk.assignments[sign]["id"]


def set_status(desk, sign, status):
    number = assignment(desk, sign)
    desk.api.do("setAssignmentStatus", assignmentId=number, status=status)
    return number


def undo(desk, number):
    desk.api.do("undoAssignmentStatus", input={"assignmentId": number})


@pytest.mark.parametrize("how", ["DECLINED", "RELEASED", "recall", "undo", "divert"])
def test_a_call_waits_however_its_unit_leaves(desk, how):
    desk.fire(CALL="Dumpster Fire", UNITS="E6")
    assert desk.waiting() == []
    if how == "recall":
        desk.api.do("recallResource", resourceId=desk.units["E6"])
    elif how == "undo":
        undo(desk, assignment(desk, "E6"))
    elif how == "divert":
        other = desk.api.request("rogers", callType="House Fire", location={"address": ELM})
        unit = desk.units["E6"]
        desk.api.do("divertResource", requestId=other["id"], resourceId=unit, reason="Closer.")
    else:
        set_status(desk, "E6", how)
    assert "lost E6, which CAD had sent, and it has nobody" in desk.said("CALL_WAITING")
    assert any("lost E6" in text for text in desk.paged("NOTICE"))
    assert len(current(desk.dispatch())) == 1 and desk.waiting() == []


def test_a_decline_is_weighed_against_the_card_and_can_be_undone(desk):
    card = picked(desk.api.recommend("rogers", callType="House Fire"))
    desk.fire(UNITS=", ".join([*card, "E6"]))
    set_status(desk, "E6", "DECLINED")
    assert desk.waiting() == []
    ladder = set_status(desk, next(sign for sign in card if sign[0] == "L"), "DECLINED")
    assert [sign[0] for sign in picked(desk.waiting()[0]["offer"])] == ["L"]
    undo(desk, ladder)
    assert desk.waiting() == []
    desk.fire(ADDR=ELM)
    pages = desk.paged() + desk.paged("NOTICE")
    assert pages and not any("Sent by CAD" in text for text in pages)
    assert all("Emergency response" in text for text in desk.paged()), desk.paged()


def test_a_paged_crew_that_cad_moves_is_told_of_both_calls(desk):
    desk.fire(CALL="Dumpster Fire")
    desk.dispatch()
    [sign] = desk.out()
    desk.fire(ID=2, CALL="Dumpster Fire", ADDR=ELM, UNITS=sign)
    assert desk.paged("STAND_DOWN") == [
        f"EXERCISE: {sign}, change of call: CAD has sent you to Dumpster Fire at {ELM}. "
        f"You are no longer on Dumpster Fire at {OAK}."
    ]


def test_a_clear_that_comes_again_after_an_undo_is_told(desk):
    desk.fire(CALL="Dumpster Fire", UNITS="E2", STATUS="ON SCENE", TIME="11:57")
    number = assignment(desk, "E2")
    desk.report(ID="F26-1", UNIT="E2", STATUS="AVAILABLE", TIME="11:58")
    undo(desk, number)
    desk.report(ID="F26-1", UNIT="E2", STATUS="AVAILABLE", TIME="11:59")
    assert "that E2 is free" in desk.said() and desk.out()["E2"][0] == "ON_SCENE"


def test_cad_sets_the_status_of_a_unit_on_loan_to_its_incident(desk):
    desk.api.upsert("franklin", [unit("Tanker 1", "tender")])
    on_it = {"incidentId": desk.fire(CALL="Dumpster Fire", UNITS="E2")["id"]}
    request = desk.api.request("rogers", on_it, slots=[{"kinds": ["tender"], "count": 1}])
    aid = desk.api.change_request("requestAid", requestId=request["id"], lender="franklin")
    desk.api.do("approveRequest", requestId=aid["id"])
    for status in ("EN_ROUTE", "ON_SCENE"):
        desk.report(ID="F26-1", UNIT="Tanker 1", STATUS=status)
        assert desk.out()["Tanker 1"][0] == status
    desk.report(ID="F26-1", UNIT="Tanker 1", STATUS="AVAILABLE")
    assert list(desk.out()) == ["E2"] and "not on the roster" not in desk.said()
