"""A call's life, with the dispatcher acting before, between and after CAD's messages.

The site's clock is at 12:00 on 3 June 2026 in Rogers.
"""

from base64 import b64decode

from tests.cad.desk import lines
from tests.faults import invariants
from tests.faults.record import Record
from tests.support.api import current, picked
from tests.support.rosters import water_supply

OAK, ELM = "12 Oak St", "40 Elm St"


def card_of(desk, call_type):
    return picked(desk.api.recommend("rogers", callType=call_type))


def test_a_call_waits_with_the_balance_of_its_card_and_one_step_sends_it(desk):
    card = card_of(desk, "House Fire")
    incident = desk.fire(UNITS="Engine 1, ENG2", PLACE="Oak Villas", INFO="Smoke showing")
    assert incident["name"] == "House Fire at 12 Oak St"
    assert [n["text"] for n in incident["notes"]] == [
        "CAD: PLACE: Oak Villas.",
        "CAD: Smoke showing",
    ]
    assert desk.out() == dict.fromkeys(["E1", "E2"], ("ACKNOWLEDGED", OAK))
    assert desk.paged() == []
    assert desk.api.field("attention", "concern") == [{"concern": "CALL_WAITING"}]
    [call] = desk.waiting()
    due = sorted({*card} - {"E1", "E2"})
    assert picked(call["offer"]) == due and len(due) == len(card) - 2

    assert sorted(current(desk.dispatch(revision=call["revision"]))) == due
    assert sorted(text.partition(",")[0].split()[-1] for text in desk.paged()) == due
    assert "At Oak Villas" in desk.paged()[0]
    assert desk.api.refusal("dispatchCall", callId=call["id"])["code"] == "CONFLICT"
    assert desk.waiting() == []
    invariants.check(Record(desk.site.region.database))


def test_a_call_that_cad_has_filled_needs_nobody_and_its_clear_frees_and_closes(desk):
    card = card_of(desk, "House Fire")
    desk.fire(UNITS=" ".join(card))
    assert desk.api.field("attention", "concern") == []
    desk.report(ID="f 26-1", UNIT=card[0], STATUS="On Scene")
    desk.report(ID="F26-1", UNIT=card[1], STATUS="Available")
    # The next list still names the unit that has cleared.
    desk.fire(UNITS=" ".join(card), INFO="Under control")
    assert desk.out()[card[0]] == ("ON_SCENE", OAK) and card[1] not in desk.out()
    assert desk.report(ID="F26-1", STATUS="CLEAR")["closedAt"]
    assert desk.out() == {} and desk.paged() == desk.paged("STAND_DOWN") == []


def test_a_repeat_changes_nothing_and_an_older_message_overwrites_nothing(desk):
    desk.fire(TIME="11:58", ADDR=ELM, INFO="Smoke")
    before = Record(desk.site.region.database).tables | {"ledger": None}
    desk.fire(TIME="11:58", ADDR=ELM, INFO="Smoke")
    assert Record(desk.site.region.database).tables | {"ledger": None} == before
    assert desk.fire(TIME="11:57", CALL="Car Fire", BOX="7")["name"] == "House Fire at 40 Elm St"
    incident = desk.fire(TIME="11:59", ADDR=ELM, INFO="Smoke and flames")
    assert incident["box"] is None
    assert [note["text"] for note in incident["notes"]] == ["CAD: Smoke", "CAD: and flames"]


def test_an_update_after_dispatch_pages_the_address_and_offers_the_upgrade(desk):
    desk.fire(CALL="Car Fire")
    first = sorted(current(desk.dispatch()))
    desk.fire(CALL="Car Fire", ADDR=ELM)
    assert sorted(t.split(",")[0].split()[-1] for t in desk.paged() if ELM in t) == first
    assert desk.waiting() == []

    desk.fire(ADDR=ELM)
    [call] = desk.waiting()
    assert "now has Car Fire at 40 Elm St (CAD F26-1) as House Fire" in desk.said("CALL_WAITING")
    desk.fire(ADDR="41 Elm St")
    stale = desk.api.refusal("dispatchCall", callId=call["id"], revision=call["revision"])
    assert stale["field"] == "revision"
    added = sorted(current(desk.dispatch()))
    assert added == picked(call["offer"]) and not {*added} & {*first}
    assert any("is now House Fire" in text for text in desk.paged("NOTICE") + desk.paged())


def test_a_dispatchers_correction_stands_until_cad_moves_the_call(desk):
    number = desk.fire()["id"]
    desk.api.do("correctIncident", input={"incidentId": number, "location": {"address": ELM}})
    incident = desk.fire(INFO="Second caller", GPS="36.3, -94.1")
    assert (incident["address"], incident["latitude"]) == (ELM, None)
    assert desk.fire(ADDR="7 Ash St")["address"] == "7 Ash St"
    assert "A dispatcher had it at 40 Elm St" in desk.said("CALL_WAITING")


def test_a_call_typed_by_hand_first_is_not_opened_or_sent_twice(desk):
    desk.mean("CALL_TYPE", "Car Fire", "Car Fire", automatic=True)
    by_number, by_address = (
        desk.api.request("rogers", more, callType="Car Fire", location={"address": address})
        for more, address in (({"cadNumber": "f26 1"}, ELM), ({}, "7 Ash Street"))
    )
    out = desk.out()
    assert desk.fire(CALL="Car Fire")["id"] == by_number["incident"]["id"]
    assert "CAD has the call at 12 Oak St. The incident stays at 40 Elm St" in desk.said()
    linked = desk.fire(CALL="Car Fire", ADDR="7 ASH ST", CITY="Rogers", ID="F26-2")
    assert (linked["id"], linked["cadNumber"]) == (by_address["incident"]["id"], "F26-2")
    assert desk.out() == out and desk.waiting() == []

    # Another type at the same door may be another call, so a person decides.
    desk.api.request("rogers", callType="Dumpster Fire", location={"address": "9 Fir St"})
    desk.fire(CALL="Car Fire", ADDR="9 Fir St", ID="F26-3")
    assert "not sent automatically: it may be a duplicate" in desk.said("CALL_WAITING")


def test_any_order_a_merge_a_close_or_a_dismissal_ends_the_wait(desk):
    ids = [desk.fire(ID=n, ADDR=f"{n} Oak St", CALL="Car Fire")["id"] for n in (1, 2, 3, 4)]
    desk.api.request("rogers", {"incidentId": ids[0]}, slots=[{"kinds": ["engine"], "count": 1}])
    desk.api.do("mergeIncidents", input={"incidentId": ids[1], "intoIncidentId": ids[0]})
    desk.api.do("closeIncident", incidentId=ids[2])
    desk.api.do("dismissCall", callId=desk.waiting()[0]["id"])
    for n in (1, 2, 3, 4):
        desk.fire(ID=n, ADDR=f"{n} Oak St", CALL="Car Fire", INFO="Late")
    assert desk.waiting() == [] and len(desk.incidents()) == 4

    # The duplicate's number moves nobody, and its clear frees nobody.
    desk.report(ID=1, UNITS="L1")
    assert desk.report(ID=2, ADDR=ELM, UNITS="L1 L2")["address"] == "1 Oak St"
    assert desk.report(ID=2, STATUS="Closed")["closedAt"] is None
    assert desk.out().keys() == {"E1", "L1", "L2"}

    # News of a closed incident needs a person.
    assert "which is closed" in desk.try_report(ID=3, UNITS="M1")["errors"][0]["message"]
    desk.api.do("reopenIncident", input={"incidentId": ids[2], "reason": "It goes on."})
    desk.api.do("retryCadMessage", messageId=desk.items("CAD_MESSAGE")[0]["messageId"])
    assert desk.out()["M1"] == ("ACKNOWLEDGED", "3 Oak St")


def test_a_clear_or_an_update_that_comes_before_its_call(desk):
    desk.mean("CALL_TYPE", "House Fire", "House Fire", automatic=True)
    assert desk.report(ID="F26-1", TIME="11:59", STATUS="CLEAR") is None
    assert desk.fire(TIME="11:55", UNITS="E1")["closedAt"]
    assert desk.out() == {} and desk.paged() == []

    assert desk.try_report(ID="F26-2", TIME="11:59", UNIT="E1", STATUS="CLEAR")["errors"]
    desk.fire(ID="F26-2", CALL="Car Fire", TIME="11:55", UNITS="E1 M1")
    assert desk.out().keys() == {"M1"} and desk.items("CAD_MESSAGE") == []


def test_a_number_is_a_new_call_next_year_or_elsewhere_tomorrow(desk):
    old = {"DATE": "6/3/2026", "TIME": "11:58"}
    first = desk.fire(**old)["id"]
    desk.api.advance(days=1)
    second = desk.fire(ADDR=ELM)["id"]
    desk.api.advance(days=365)
    third = desk.fire(DATE="6/4/2027", TIME="11:59")["id"]
    assert len({first, second, third}) == 3
    assert desk.fire(**old)["id"] == desk.fire(**old, INFO="Late")["id"] == first


def test_with_no_number_the_address_and_the_quarter_hour_say_which_call(desk):
    fall = {"CALL": "Assist with Lifting", "ADDR": "12 Oak St Apt 2"}
    first = desk.report(**fall)["id"]
    assert desk.report(**fall)["id"] == desk.report(**fall, UNIT="E1")["id"] == first
    assert desk.report(**fall | {"ADDR": "12 Oak St Apt 5"})["id"] != first
    desk.api.advance(hours=1)
    assert desk.report(ADDR=fall["ADDR"], STATUS="Clear")["id"] == first and desk.out() == {}
    assert desk.report(**fall)["id"] != first
    assert desk.try_report(ADDR=ELM, STATUS="Clear")["errors"][0]["code"] == "INVALID"
    assert len(desk.incidents()) == 3


def test_a_unit_moves_to_cads_call_unless_the_news_is_older(desk):
    other = desk.api.request("rogers", callType="Dumpster Fire", location={"address": ELM})
    [sign] = current(other)
    desk.fire(TIME="11:50", UNITS=sign)
    assert desk.out()[sign] == ("PAGED", ELM)
    assert "has gone on another incident since" in desk.said("CALL_WAITING")
    desk.fire(ID="F26-2", ADDR="7 Ash St", TIME="12:00", UNITS=f"{sign} M1")
    assert desk.out()[sign] == ("ACKNOWLEDGED", "7 Ash St")
    assert f"{sign} was sent by CAD to another incident" in desk.said()
    assert len(current(desk.api.reread(other)).keys() - {sign}) == 1

    desk.report(ID="F26-2", UNITS="M1 M2")
    assert sign in desk.out() and f"no longer lists {sign}" in desk.said("CALL_WAITING")
    # A dispatcher's release is not undone by the next list.
    desk.api.move(desk.assignments["M1"], "RELEASED")
    desk.report(ID="F26-2", UNITS="M1 M2", INFO="More")
    assert "M1" not in desk.out()
    invariants.check(Record(desk.site.region.database))


def test_a_clear_leaves_what_toneout_sent_and_whoever_has_someone_missing(desk):
    number = desk.fire(UNITS="E1 E2", STATUS="On scene")["id"]
    sent = current(desk.dispatch())
    par = desk.api.do("callPar", "par { id }", incidentId=number)["par"]["id"]
    desk.out()
    desk.api.do("answerPar", parId=par, assignmentId=desk.assignments["E1"]["id"], unnamedMissing=1)
    assert desk.report(ID="F26-1", CLEARED="12:00")["closedAt"] is None
    assert desk.out().keys() == {"E1", *sent}
    assert "stays open: someone is missing" in desk.said()
    assert "CAD cleared E1, which stays as it was" in desk.said()
    assert desk.paged("STAND_DOWN") == []


def test_unknown_words_are_shown_until_an_admin_says_what_they_mean(desk):
    text = "NATURE: STRF\nWHERE: 12 Oak St\nID: 1\nUNITS: P11, 3A12, BC1"
    held = desk.try_report(text)["errors"][0]
    assert held["code"] == "INVALID" and "kept for a dispatcher" in held["message"]
    assert desk.try_report(text)["errors"] == [held]
    [item] = desk.items("CAD_MESSAGE")
    kept = desk.api.field("cadMessage", "text original", id=item["messageId"])
    assert kept["text"] == b64decode(kept["original"]).decode() == text
    assert desk.api.refusal("retryCadMessage", messageId=item["messageId"])["code"] == "INVALID"

    desk.mean("LABEL", "Where", "addr")
    desk.api.do("retryCadMessage", messageId=item["messageId"])
    assert desk.items("CAD_MESSAGE") == [] and desk.out().keys() == {"BC1"}
    [call] = desk.waiting()
    assert call["offer"] is None
    assert [word for word in ("'STRF'", "P11", "3A12") if word not in str(call["doubts"])] == []
    assert desk.api.refusal("dispatchCall", callId=call["id"])["field"] == "callType"

    desk.mean("UNIT", "P11", "Engine 1")
    desk.mean("UNIT", "3A12", "ignore")
    desk.mean("CALL_TYPE", "strf", "house fire", automatic=True)
    [call] = desk.waiting()
    assert desk.out().keys() == {"BC1", "E1"} and desk.paged() == []
    assert "E1" not in picked(call["offer"]) and "not known" not in str(call["doubts"])

    desk.report(ID=1, UNIT="P11", STATUS="AIQ")
    assert "'AIQ'" in desk.said("CALL_WAITING")
    desk.mean("STATUS", "AIQ", "clear")
    desk.report(ID=1, UNIT="P11", STATUS="AIQ", TIME="12:00")
    assert desk.out().keys() == {"BC1"}

    desk.try_report("Noise")
    desk.api.do("dismissCadMessages", messageIds=[desk.items("CAD_MESSAGE")[0]["messageId"]])
    desk.try_report("Noise")
    assert desk.items("CAD_MESSAGE") == []
    for wrong in ({"means": "House Fier"}, {"means": "ignore", "automatic": True}):
        meanings = [{"topic": "CALL_TYPE", "text": "X", **wrong}]
        error = desk.api.refusal("setCadMeanings", jurisdiction="rogers", meanings=meanings)
        assert error["field"].startswith("meanings.0.")


def test_only_a_fresh_call_of_a_type_that_is_turned_on_goes_by_itself(desk):
    card = card_of(desk, "House Fire")
    desk.mean("CALL_TYPE", "STRF", "House Fire", automatic=True)
    desk.mean("CALL_TYPE", "LIFT", "ignore")
    desk.fire(ID=1, ADDR="1 Elm St")
    desk.fire(ID=2, ADDR="2 Elm St", CALL="STRF", TIME="11:30")
    desk.fire(ID=3, ADDR="3 Elm St", CALL="LIFT")
    assert len(desk.waiting()) == 2 and desk.out() == {}
    desk.fire(CALL="STRF", UNITS="E1")
    desk.fire(CALL="STRF", UNITS=" ".join(card), INFO="CAD lists them all now")
    assert sorted(desk.out()) == card and len(desk.paged()) == len(card) - 1


def test_a_new_type_upgrades_by_itself_unless_a_dispatcher_chose_the_old_one(desk):
    for name in ("Car Fire", "House Fire", "Dumpster Fire"):
        desk.mean("CALL_TYPE", name, name, automatic=True)
    card = card_of(desk, "House Fire")
    desk.fire(CALL="Car Fire")
    desk.fire()
    assert sorted(desk.out()) == card and desk.waiting() == []
    assert desk.fire(CALL="Dumpster Fire")["name"] == "House Fire at 12 Oak St"
    assert "calls for no more units" in desk.said("CALL_WAITING")

    number = desk.fire(ID=2, ADDR=ELM, CALL="Dumpster Fire")["id"]
    desk.api.do("upgradeIncident", input={"incidentId": number, "callType": "Car Fire"})
    desk.fire(ID=2, ADDR=ELM)
    assert "a dispatcher chose its present type" in desk.said("CALL_WAITING")


def test_a_county_with_no_call_types_maps_to_a_team(desk):
    desk.api.upsert("franklin", water_supply(2))
    desk.mean("CALL_TYPE", "WATER", "Water Supply Task Force", "franklin", automatic=True)
    call = {"CALL": "WATER", "ADDR": OAK}
    desk.try_report(lines(**call, ID=1, UNITS="T1"), "franklin")
    assert "the team would double" in desk.said("CALL_WAITING")
    assert "4 more besides the 1 sent, so 5 go in all" in str(desk.waiting()[0]["offer"]["notes"])
    team = desk.dispatch()
    assert team["team"] and len(current(team)) == 4 and "T1" not in current(team)


def test_the_plain_route_says_what_became_of_a_message_and_when_to_retry(desk, hosted, monkeypatch):
    monkeypatch.setattr("toneout.operations.cad.receive.MAX_MESSAGES_A_MINUTE", 2)
    token = hosted.api("cad", ["rogers"]).token
    http = hosted.api_with(None).http

    def post(content, key="rogers", password=token):
        return http.post(f"/cad/{key}", content=content, auth=("cad", password))

    call = "CALL: <b>Fire</b>\nADDR: =12 Peña St\nID: 1".encode("utf-16")
    answers = [post(content) for content in (call, call, b"\x00\xff\x00\x00\x01")]
    assert [(a.status_code, a.json()["outcome"]) for a in answers] == [
        (200, "READ"),
        (200, "REPEAT"),
        (202, "HELD"),
    ]
    assert "<b>Fire</b> at =12 Peña St" in desk.said("CALL_WAITING")
    refused = post(b"ID: 1\nUNIT: E1")
    assert (refused.status_code, refused.headers["retry-after"]) == (429, "60")
    assert desk.try_report(ID=1, UNIT="E1")["errors"][0]["code"] == "RATE_LIMITED"
    desk.api.advance(seconds=60)
    assert post(b"ID: 1\nUNIT: E1").status_code == 200 and "E1" in desk.out()
    wrong = [post(call, password="x"), post(call, "sonoma"), post(call, "x"), post(b"x" * 2**21)]
    assert [answer.status_code for answer in wrong] == [401, 403, 404, 413]


def test_the_calls_times_are_taken_unless_typed_or_out_of_order(desk):
    def times():
        found = desk.api.field("incident", "callArrivedAt callAnsweredAt callCreatedAt", id=id)
        return [at and at[11:19] for at in found.values()]

    id = desk.fire(**{"Call Answered": "11:58:05", "Received": "11:58"})["id"]
    assert times() == [None, "16:58:05", None]
    desk.api.do("recordCallTimes", input={"incidentId": id, "createdAt": "2026-06-03T16:59:00Z"})
    desk.mean("LABEL", "Received", "call arrived")
    desk.fire(**{"Call Answered": "11:58:09", "Received": "11:58", "Call Created": "11:59:30"})
    assert times() == ["16:58:00", "16:58:09", "16:59:00"]
    notes = desk.fire(**{"Call Answered": "11:50", "Call Created": "soon"})["notes"]
    assert times() == ["16:58:00", "16:58:09", "16:59:00"]
    assert "out of order" in str(notes) and "CALL CREATED: soon" in str(notes)
