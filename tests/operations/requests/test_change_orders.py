"""Orders that were left out or have changed reach every crew, lent ones too."""

from tests.support.rosters import unit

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
