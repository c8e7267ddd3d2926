"""Objects by id, and the objects and filters of events."""

from sqlalchemy import event

from tests.support.api import current, document_for
from tests.support.rosters import person, unit, units, water_supply
from tests.support.sockets import socket_to

LINKS = """type incident { id } request { id } team { id } assignment { id status }
    resource { callSign status }"""
FOLLOW = """subscription($after: String, $types: [String!], $incidentId: ID, $requestId: ID) {
    events(after: $after, types: $types, incidentId: $incidentId, requestId: $requestId) { %s }
}"""


def borrow(api):
    """Franklin's team, with an engine from Scotts Valley."""
    api.upsert("franklin", units("T", 3, "tender"))
    crew = [person(f"Sample {letter}") for letter in "ABCD"]
    api.upsert("scotts_valley", [unit("E1", "engine", agency="Lender", crew=crew)])
    request = api.request("franklin", template="water_supply_task_force")
    aid = api.change_request("requestAid", requestId=request["id"], lender="scotts_valley")
    api.do("approveRequest", requestId=aid["id"])
    return api.reread(request), aid


def events(api, *types, selection=LINKS, **filter):
    return api.field("events", f"nodes {{ {selection} }}", filter={"types": types, **filter})[
        "nodes"
    ]


def test_a_lent_unit_that_has_left_is_fetched_as_it_was_and_under_another_cache_key(site, api):
    lent, borrower = current(borrow(api)[0])["E1"], site.api("dispatcher", ["franklin"])
    ids = lent["resource"]["id"], lent["resource"]["agency"]["id"], lent["crew"][0]["id"]

    def fetched(viewer):
        selection = """... on Resource { cacheKey name: callSign } ... on Agency { cacheKey name }
            ... on Person { cacheKey name }"""
        return [tuple(viewer.field("node", selection, id=given).values()) for given in ids]

    assert fetched(borrower) == list(zip(ids, ["E1", "Lender", "Sample A"], strict=True))
    api.move(lent, "RELEASED")
    api.do("renameResource", input={"resourceId": ids[0], "callSign": "E2"})
    api.do("renameAgency", agencyId=ids[1], name="Merged")
    api.do("renamePerson", personId=ids[2], name="Sample Z")
    assert fetched(api) == list(zip(ids, ["E2", "Merged", "Sample Z"], strict=True))
    keys = [f"{given}@{lent['id']}" for given in ids]
    assert fetched(borrower) == list(zip(keys, ["E1", "Lender", "Sample A"], strict=True))
    assert borrower.field("person", "name", id=ids[2]) == {"name": "Sample A"}
    assert api.field("agency", "name", id=ids[2]) is None
    for nonsense in ("", "team", "team-", "team-99999999999", "cover-1", "jurisdiction-\0", "-1"):
        assert api.field("node", "id", id=nonsense) is None


def test_an_event_leads_to_its_objects_as_they_stand_and_only_within_scope(site, api):
    request, aid = borrow(api)
    lent, borrower = current(request)["E1"], site.api("dispatcher", ["franklin"])
    api.move(lent, "EN_ROUTE")
    seen = {
        "type": "assignment.en_route",
        "incident": request["incident"],
        "request": {"id": aid["id"]},
        "team": {"id": request["team"]["id"]},
        "assignment": {"id": lent["id"], "status": "EN_ROUTE"},
        "resource": {"callSign": "E1", "status": "COMMITTED"},
    }
    assert events(borrower, "assignment.en_route") == [seen]
    api.move(lent, "RELEASED")
    seen["assignment"]["status"] = "RELEASED"
    assert events(borrower, "assignment.en_route") == [seen | {"resource": None}]
    at_home = {"callSign": "E1", "status": "AVAILABLE"}
    assert events(api, "assignment.en_route") == [seen | {"resource": at_home}]

    # A lender that declines keeps the events that it was sent, and loses the borrower's request.
    second = api.request("franklin", slots=[{"kinds": ["boat"], "count": 1}])
    asked = api.change_request("requestAid", requestId=second["id"], lender="rogers")
    api.do("changeOrders", input={"requestId": second["id"], "orders": "Wait."})
    lender = site.api("dispatcher", ["rogers"])
    assert events(lender, "request.orders_changed")[0]["request"] == {"id": second["id"]}
    api.do("denyRequest", requestId=asked["id"], reason="None to spare.")
    assert events(lender, "request.orders_changed")[0]["request"] is None


def test_the_objects_of_many_events_take_as_many_statements_as_those_of_few(site, api):
    api.upsert("franklin", water_supply(6))
    counts, sent = [], []
    event.listen(site.region.database.engine, "before_cursor_execute", lambda *_: sent.append(1))
    for teams in (1, 5):
        for _ in range(teams):
            api.request("franklin", template="water_supply_task_force")
        sent.clear()
        counts.append((len(events(api, "assignment.paged")), len(sent)))
    assert counts == [(4, counts[0][1]), (24, counts[0][1])]


def test_a_subscription_is_filtered_as_the_log_is_and_a_mistyped_filter_is_an_error(hosted):
    api = hosted.api()
    start = api("{ latestCursor }")["latestCursor"]
    other = api.request("rogers", slots=[{"kinds": ["boat"], "count": 1}])
    request, _ = borrow(api)
    for each in (other, request):
        api.do("cancelRequest", requestId=each["id"])
    selection = f"cursor {LINKS}"
    for filter in (
        {"requestId": request["id"]},
        {"incidentId": other["incident"]["id"]},
        {"types": ["assignment.paged", "request.cancelled"], "requestId": request["id"]},
    ):
        expected = api.field("events", f"nodes {{ {selection} }}", filter=filter)["nodes"]
        with socket_to(hosted.address, api.token) as listener:
            listener.subscribe(FOLLOW % selection, after=start, **filter)
            assert listener.until(expected[-1]["cursor"]) == expected

    mistyped = {"types": ["Assignment.pagd"]}
    with socket_to(hosted.address, api.token) as listener:
        pushed = listener.ask(FOLLOW % "type", **mistyped)
    for body in (
        pushed,
        api.post(document_for("events", "__typename", ["filter"]), filter=mistyped),
    ):
        (error,) = body["errors"]
        assert "Did you mean 'assignment.paged'?" in error["message"]
        assert error["extensions"]["choices"][0] == "assignment.paged"
