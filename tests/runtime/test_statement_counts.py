"""How many statements a write sends, with its payload. It must not grow with the units sent."""

import pytest

from tests.runtime.test_reminder_cost import counting
from tests.support.receivers import SECRET
from tests.support.rosters import status_in_sonoma, unit
from toneout.planning.locations.load_map import forget_layers

#: A server also reads the database's version, once for each request.
_DISPATCH_LIMIT, _STATUS_LIMIT = 20 - 1, 8 - 1
_ROSTER = "request { status assignments { id resource { callSign } crew { name } } }"


@pytest.fixture
def dispatcher(site, api, request):
    """Everyone has a phone. Each unit but the first has destinations, and no courier runs."""
    # A process that has loaded any map sends two more, to search its roads before the lock.
    forget_layers()
    key = request.param
    engines = [
        unit(f"E{n}", "engine", agency=f"Agency {n}", nimsType=1, latitude=40, longitude=-77)
        | {"crew": [{"name": f"Sample {n}-{s}", "phone": f"555-01{n}{s}"} for s in range(4)]}
        for n in range(30)
    ]
    status_in_sonoma(api, engines) if key == "sonoma" else api.upsert(key, engines)
    hook = {"jurisdiction": key, "kind": "WEBHOOK", "url": "https://pager.invalid/"}
    hook["secret"] = SECRET
    api.do("addDestination", input=hook | {"office": "dispatcher"})
    for row in api.field("resources", "nodes { agency { id } crew { id } }")["nodes"][1:]:
        api.do("addDestination", input=hook | {"agencyId": row["agency"]["id"]})
        api.do("addDestination", input=hook | {"personId": row["crew"][0]["id"]})
    return key, site.api("dispatcher", [key])


def dispatch(key, api, count):
    need = {"jurisdiction": key, "slots": [{"kinds": ["engine"], "count": count}]}
    need["location"] = {"latitude": 40 + count / 100, "longitude": -77}
    given = {"need": need, "idempotencyKey": f"{count} engines"}
    with counting() as cost:
        sent = api.do("requestResources", _ROSTER, input=given)["request"]["assignments"]
    assert len(sent) == count
    return sent[0], cost["statements"]


def change(api, assignment, status):
    given = {"assignmentId": assignment["id"], "status": status}
    with counting() as cost:
        api.do("setAssignmentStatus", "assignment { status }", **given)
    return cost["statements"]


@pytest.mark.parametrize("dispatcher", ["franklin", "sonoma"], indirect=True)
def test_a_dispatch_and_a_status_change_send_few_statements(dispatcher, backend):
    key, api = dispatcher
    (first, _), (_, for_four), (paged, for_sixteen) = (dispatch(key, api, n) for n in (1, 4, 16))
    assert for_sixteen == for_four
    changes = [change(api, paged, status) for status in ("ACKNOWLEDGED", "EN_ROUTE", "STAGED")]
    changes.append(change(api, first, "ON_SCENE"))
    # SQLite runs each part of a batch by itself, since it has no round trips to save.
    if backend == "postgresql":
        assert for_four <= _DISPATCH_LIMIT
        assert max(changes) <= _STATUS_LIMIT


@pytest.mark.parametrize("dispatcher", ["franklin"], indirect=True)
def test_a_payload_is_read_in_few_statements(site, dispatcher):
    key, api = dispatcher
    need = {"jurisdiction": key, "slots": [{"kinds": ["engine"], "count": 4}]}
    need["location"] = {"latitude": 40, "longitude": -77}
    at_commit = []
    with counting() as cost:
        site.region.on_commit.append(lambda: at_commit.append(cost["statements"]))
        request = api.do("requestResources", _ROSTER, input={"need": need})["request"]
        for_roster = cost["statements"] - at_commit[-1]
        given = {"assignmentId": request["assignments"][0]["id"], "status": "EN_ROUTE"}
        api.do("setAssignmentStatus", "assignment { status }", **given)
        for_status = cost["statements"] - at_commit[-1]
    # SQLite's BEGIN is a statement too.
    begin = site.region.database.is_sqlite
    assert (for_roster - begin, for_status - begin) == (4, 1)
