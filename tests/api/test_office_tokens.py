"""A token that is scoped to an agency and holds an office hears what that office is told."""

import pytest

from tests.support.rosters import unit
from tests.support.sockets import socket_to

ENGINE = [{"kinds": ["engine"], "count": 1}]
SCOPE = "agency", ["scotts_valley"], ["Elsewhere"]


def ask_duty_chief(api):
    """The district's second unit out takes the duty chief's approval."""
    ours = [unit("E2510", "engine", agency="SCO"), unit("WT-2550", "tender", agency="SCO")]
    api.upsert("scotts_valley", ours)
    api.request("scotts_valley", slots=[{"kinds": ["tender"], "count": 1}])
    request = api.request("scotts_valley", slots=ENGINE, reach="OUT_OF_COUNTY")
    assert request["approvals"] == [{"office": "duty_chief", "status": "PENDING"}]
    return request


def types(api):
    every_tokens = "clock.advanced", "exercise.started", "agency.added"
    return [event["type"] for event in api.events() if event["type"] not in every_tokens]


def pages(api):
    return [page["purpose"] for page in api.field("pages", "nodes { purpose }")["nodes"]]


@pytest.mark.parametrize(
    ("step", "heard"),
    [
        ("approveRequest", {"approval.approved", "assignment.paged", "request.filled"}),
        ("denyRequest", {"approval.denied", "request.cancelled"}),
        ("cancelRequest", {"approval.withdrawn", "request.cancelled"}),
    ],
)
def test_an_office_hears_of_its_approval_from_the_asking_to_the_end(site, step, heard):
    chief, plain = site.api(*SCOPE, ["duty_chief"]), site.api(*SCOPE)
    other = site.api(*SCOPE, ["fire_chief"])
    request = ask_duty_chief(site.admin)
    site.admin.advance(minutes=11)
    assert {"approval.asked", "request.raised"} <= set(types(chief))
    assert pages(chief) == ["APPROVAL", "REPEAT"]
    assert [page["purpose"] for page in chief.reread(request)["pages"]] == ["APPROVAL", "REPEAT"]

    given = {} if step == "approveRequest" else {"reason": "No"}
    site.admin.do(step, requestId=request["id"], **given)
    assert heard <= set(types(chief))
    assert (types(plain), pages(plain)) == ([], [])
    notified = step == "approveRequest"
    assert (types(other), pages(other)) == (["office.notified"] * notified, ["NOTICE"] * notified)


def test_an_office_of_the_same_name_in_another_jurisdiction_hears_nothing(site):
    chief = site.api("agency", ["rogers"], ["Elsewhere"], ["fire_chief"])
    site.admin.do("approveRequest", requestId=ask_duty_chief(site.admin)["id"])
    assert (types(chief), pages(chief)) == ([], [])


def test_the_subscription_tells_an_office_that_it_is_asked(hosted):
    chief = hosted.api(*SCOPE, ["duty_chief"])
    start = chief("{ latestCursor }")["latestCursor"]
    ask_duty_chief(hosted.site.admin)
    asked = next(event for event in chief.events() if event["type"] == "approval.asked")
    with socket_to(hosted.address, chief.token) as listener:
        listener.subscribe(after=start)
        assert listener.until(asked["cursor"])[-1] == asked
