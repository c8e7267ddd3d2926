"""Pages leave a running server for a real mail server and a real webhook receiver."""

import pytest

from tests.support.api import current
from tests.support.receivers import SECRET
from tests.support.rosters import unit
from tests.support.servers import eventually

ENGINE = [{"kinds": ["engine"], "count": 1}]
NAME = '<b>Engine</b> & "1"'


def agency_of(api):
    return api('{ jurisdiction(key: "franklin") { agencies { id } } }')["jurisdiction"]["agencies"]


def states(api, request):
    pages = api.field("request", "pages { purpose deliveries { state } }", id=request["id"])[
        "pages"
    ]
    call_out = next(page for page in pages if page["purpose"] == "CALL_OUT")
    return [delivery["state"] for delivery in call_out["deliveries"]]


@pytest.mark.slow
def test_pages_arrive_after_the_receivers_were_down_and_the_server_restarted(
    serve, receivers, mail
):
    server, hook = serve(allow_private_webhooks=1), receivers()
    api = server.api()
    api.upsert("franklin", [unit(NAME, "engine")])
    for receiver in (hook, mail):
        given = receiver.destination("franklin", agencyId=agency_of(api)[0]["id"])
        api.do("addDestination", input=given)

    request = api.request("franklin", {"incidentName": "Barn\r\nBcc: x@example.org"}, slots=ENGINE)
    eventually(lambda: states(api, request) == ["FAILED", "FAILED"])
    assert "FAILED_PAGE" in [
        item["concern"] for item in api("{ attention { concern } }")["attention"]
    ]

    server.stop()
    hook.start(), mail.start(), server.start()
    eventually(lambda: states(api, request) == ["DELIVERED", "DELIVERED"])

    (page,) = hook.pages()
    assert page["text"].startswith(f"{NAME}, respond: ")
    assert page["assignmentId"] == current(request)[NAME]["id"]
    (message,) = mail.received
    assert message["bcc"] is None
    assert page["link"] in message.get_body(["plain"]).get_content()
    assert "<b>Engine" not in message.get_body().get_content().replace(NAME, "")
    assert api.reread(request)["pages"][0]["state"] == "DELIVERED"
    for secret in ("path-is-a-secret", SECRET[6:], "pager@example.org", page["link"], api.token):
        assert secret not in server.log.read_text()
