"""How many statements a write sends, with its payload. It must not grow with the units sent."""

import pytest

from tests.runtime.test_reminder_cost import counting
from tests.support.receivers import SECRET
from tests.support.rosters import status_in_sonoma, unit

#: A server also reads the database's version, once for each request.
_DISPATCH_LIMIT, _STATUS_LIMIT = 20 - 1, 8 - 1
_ROSTER = "request { status assignments { id resource { callSign } crew { name } } }"


@pytest.fixture
def dispatcher(site, api, request):
    """Every unit, agency and person has a destination, and every person a phone."""
    key = request.param
    engines = [
        unit(f"E{n}", "engine", agency=f"Agency {n}", nimsType=1, latitude=40, longitude=-77)
        | {"crew": [{"name": f"Sample {n}-{s}", "phone": f"555-01{n}{s}"} for s in range(4)]}
        for n in range(30)
    ]
    status_in_sonoma(api, engines) if key == "sonoma" else api.upsert(key, engines)
    hook = {"jurisdiction": key, "kind": "WEBHOOK", "url": "https://pager.invalid/", "secret": SECRET}
    api.do("addDestination", input=hook | {"office": "dispatcher"})
    for row in api.field("resources", "nodes { agency { id } crew { id } }")["nodes"]:
        api.do("addDestination", input=hook | {"agencyId": row["agency"]["id"]})
        api.do("addDestination", input=hook | {"personId": row["crew"][0]["id"]})
    return key, site.api("dispatcher", [key])


def dispatch(key, api, count):
    need = {"jurisdiction": key, "slots": [{"kinds": ["engine"], "count": count}]}
    need["location"] = {"latitude": 40 + count / 100, "longitude": -77}
    with counting() as cost:
        sent = api.do("requestResources", _ROSTER, input={"need": need, "idempotencyKey": f"{count}"})
    assert len(sent["request"]["assignments"]) == count
    return sent["request"], cost["statements"]


@pytest.mark.parametrize("dispatcher", ["franklin", "sonoma"], indirect=True)
def test_a_dispatch_and_a_status_change_send_few_statements(dispatcher, backend):
    key, api = dispatcher
    dispatch(key, api, 1)
    (_, for_four), (request, for_sixteen) = dispatch(key, api, 4), dispatch(key, api, 16)
    print(for_four, for_sixteen)
    assert for_sixteen == for_four
    changes = []
    for status in ("ACKNOWLEDGED", "EN_ROUTE", "ON_SCENE"):
        with counting() as cost:
            number = request["assignments"][0]["id"]
            api.do("setAssignmentStatus", "assignment { status }", assignmentId=number, status=status)
        changes.append(cost["statements"])
    print(changes)
    # SQLite runs each part of a batch by itself, since it has no round trips to save.
    if backend == "postgresql":
        assert for_four <= _DISPATCH_LIMIT
        assert max(changes) <= _STATUS_LIMIT
