"""Orders that were left out or have changed reach every crew, lent ones too."""

from tests.operations.assignments.test_missing import told
from tests.support.api import current
from tests.support.rosters import status_in_sonoma, strike_team_leader, type_1_engines, unit

TWO = [{"kinds": ["engine"], "count": 2}]


def last_pages(api):
    pages = api.field("pages", "nodes { recipient purpose text }")["nodes"]
    return {p["recipient"].split()[0]: p["text"] for p in pages if p["purpose"] == "CALL_OUT"}


def test_a_rendezvous_is_added_and_orders_are_withdrawn(api, site):
    api.upsert("rogers", [unit("E1", "engine")]), api.upsert("franklin", [unit("F1", "engine")])
    request = api.request("rogers", {"orders": "Lay in"}, slots=TWO, location={"address": "1 Elm"})
    aid = api.change_request("requestAid", requestId=request["id"], lender="franklin")
    api.do("approveRequest", requestId=aid["id"])
    given = {"requestId": request["id"], "rendezvous": "Fairgrounds", "orders": None}
    for _ in range(2):
        api.do("changeOrders", input=given)
    for text in last_pages(api).values():
        assert "New rendezvous: Fairgrounds. Disregard the earlier orders." in text
        assert "Rendezvous at Fairgrounds" in text and "Lay in" not in text
    assert [page["purpose"] for page in api.reread(request)["pages"]].count("CALL_OUT") == 2
    lender = site.api("dispatcher", ["franklin"])
    assert (
        lender.refusal("changeOrders", input=given | {"requestId": aid["id"]})["code"] == "CONFLICT"
    )


def test_a_lent_crew_is_told_how_urgent_the_call_is(api):
    api.upsert("franklin", [unit("F1", "engine")])
    request = api.request("rogers", callType="Car Fire")
    aid = api.change_request("requestAid", requestId=request["id"], lender="franklin")
    api.do("approveRequest", requestId=aid["id"])
    assert "Emergency response." in last_pages(api)["F1"]


def test_a_position_that_lost_its_minus_sign_draws_a_warning(api):
    api.upsert("rogers", [unit("E1", "engine", latitude=36.3, longitude=-94.1)])
    for longitude, warned in ((94.12, True), (-94.12, False)):
        place = {"latitude": 36.33, "longitude": longitude}
        notes = api.recommend("rogers", callType="Car Fire", location=place)["notes"]
        assert ("FAR_AWAY" in [note["code"] for note in notes]) is warned


def sonoma_team(api):
    status_in_sonoma(api, [*type_1_engines(5), strike_team_leader()])
    given = {"rendezvous": "Airport"}
    place = {"address": "40 Ridge Rd"}
    return api.request("sonoma", given, template="strike_team_type_1", location=place)


def test_a_unit_that_the_team_leaves_behind_is_sent_straight_on(api):
    rows = current(request := sonoma_team(api))
    for sign, row in rows.items():
        api.move(row, "EN_ROUTE" if sign == "E5" else "AT_RENDEZVOUS")
    for _ in range(2):
        api.do("reportDeparture", teamId=request["team"]["id"], eta="2026-06-03T20:00:00Z")
    assert told(api, "has left the rendezvous. Go straight") == ["E5"]
    assert "Airport" not in last_pages(api)["E5"] and told(api, "Not with it: E5.")


def test_a_teams_leader_is_told_of_someone_missing(api):
    rows = current(request := sonoma_team(api))
    par = api.do("callPar", "par { id }", incidentId=request["incident"]["id"])["par"]
    api.do("answerPar", parId=par["id"], assignmentId=rows["E1"]["id"], unnamedMissing=1)
    assert told(api, "cannot account for") == ["dispatcher", "E1", "L1"]


def test_each_side_of_aid_learns_the_others_level(api):
    status_in_sonoma(api, type_1_engines(1))
    request = api.request("scotts_valley", slots=TWO, level="initial_attack")
    aid = api.change_request("requestAid", requestId=request["id"], lender="sonoma")
    assert told(api, "Its level is Initial Attack") == ["dispatcher"]
    assert "as Planned Need, which gives them 120 minutes" in str(api.reread(request)["notes"])
    api.do("approveRequest", requestId=aid["id"])
    assert "Initial Attack" in last_pages(api)["E1"] and told(api, "would be short of 1 x Engine")


def test_a_booking_is_postponed_and_a_preview_says_that_it_would_take_its_unit(api):
    api.upsert("franklin", [unit("E1", "engine")])
    one = [{"kinds": ["engine"], "count": 1}]
    request = api.request("franklin", {"startAt": "2026-06-03T18:00:00Z"}, slots=one)
    assert "may leave short: E1" in str(api.recommend("franklin", slots=one)["notes"])
    given = {"requestId": request["id"], "startAt": "2026-06-03T20:00:00Z"}
    api.do("changeOrders", input=given)
    assert "New time: Wed 3 Jun 16:00" in last_pages(api)["E1"].replace(" 03 ", " 3 ")
    for hours, status in ((2, "STANDBY"), (1, "PAGED")):
        api.advance(hours=hours)
        assert current(api.reread(request))["E1"]["status"] == status
    later = given | {"startAt": "2026-06-04T20:00:00Z"}
    assert api.refusal("changeOrders", input=later)["code"] == "CONFLICT"


def test_a_crew_on_the_lesser_of_two_merged_calls_is_told_the_greater_for_good(api):
    api.upsert("rogers", [unit(f"E{n}", "engine") for n in range(1, 5)])
    house = api.request("rogers", callType="House Fire", location={"address": "12 Oak St"})
    car = api.request("rogers", callType="Car Fire", location={"address": "14 Oak St"})
    (sign,), into = current(car), car["incident"]["id"]
    api.do("mergeIncidents", input={"incidentId": house["incident"]["id"], "intoIncidentId": into})
    assert sign in told(api, "The incident counts as House Fire")
    assert api.field("incident", "name", id=into) == {"name": "House Fire at 14 Oak St"}
    api.do("correctIncident", input={"incidentId": into, "name": "Oak fire"})
    assert "The incident counts as House Fire" in last_pages(api)[sign]
