"""Pages leave a running server for a real mail server and a real webhook receiver."""

import re

import httpx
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


def test_a_crew_answers_on_the_link_and_only_the_button_changes_anything(serve, receivers):
    server, hook = serve("--exercise", allow_private_webhooks=1), receivers().start()
    api = server.api()
    api.upsert("franklin", [unit(NAME, "engine", station="1"), unit("E2", "engine", station="2")])
    api.do("addDestination", input=hook.destination("franklin", agencyId=agency_of(api)[0]["id"]))
    request = api.request("franklin", slots=ENGINE)
    first = eventually(hook.pages)[0]
    assert first["exercise"] and first["text"].startswith("EXERCISE")

    with httpx.Client(trust_env=False) as phone:
        opened = phone.get(first["link"])
        assert "&lt;b&gt;Engine&lt;/b&gt; &amp; " in opened.text
        assert re.findall(r'<button name="answer" value="(\w+)"', opened.text) == [
            "ACKNOWLEDGED",
            "DECLINED",
        ]
        phone.get(first["link"], params={"answer": "DECLINED"})
        assert phone.post(first["link"], data={"answer": "ON_SCENE"}).status_code == 400
        other_page = re.sub(r"/answer/\d+", "/answer/2", first["link"])
        for wrong in (other_page, first["link"][:-4], f"{server.address}/answer/%00é"):
            assert phone.post(wrong, data={"answer": "DECLINED"}).status_code == 404
        assert current(api.reread(request))[NAME]["status"] == "PAGED"

        for _ in range(2):
            declined = phone.post(first["link"], data={"answer": "DECLINED"})
            assert declined.status_code == 200 and "Do not respond" in declined.text
        changed_mind = phone.post(first["link"], data={"answer": "ACKNOWLEDGED"})
        assert changed_mind.status_code == 409 and "<button" not in changed_mind.text

        second = eventually(lambda: hook.pages()[1:])[0]
        assert "Accepted" in phone.post(second["link"], data={"answer": "ACKNOWLEDGED"}).text
        assert {sign: a["status"] for sign, a in current(api.reread(request)).items()} == {
            "E2": "ACKNOWLEDGED"
        }
        assert "E2, by the link in its page" in [event["actor"] for event in api.events()]

        api.advance(hours=12, seconds=1)
        assert phone.post(second["link"], data={"answer": "DECLINED"}).status_code == 410
        assert current(api.reread(request))["E2"]["status"] == "ACKNOWLEDGED"
