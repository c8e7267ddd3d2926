"""The link in a call-out, on a running server, as phones with no script use it."""

import re

import httpx
import pytest

from tests.delivery.post import ENGINE
from tests.support.crews import Phone
from tests.support.receivers import WebhookReceiver
from tests.support.rosters import person, unit
from tests.support.servers import Server, eventually

NAME = '<b>Engine</b> & "1"'
PLACE = {"address": "12 Oak St"}


class Desk:
    """A dispatcher with one engine in each of two jurisdictions."""

    def __init__(self, server, hook):
        self.server, self.api, self.hook = server, server.api(), hook
        crew = [person("Sample Officer"), person("Sample Driver")]
        for key, named in (("franklin", crew), ("rogue_valley", [])):
            self.api.upsert(key, [unit(NAME, "engine", crew=named, staffing=4)])
            (agency,) = self.api.field("jurisdiction", "agencies { id }", key=key)["agencies"]
            self.api.do("addDestination", input=hook.destination(key, agencyId=agency["id"]))

    def call(self, key="franklin", input=None, **need):
        self.request = self.api.request(key, input, slots=ENGINE, **{"location": PLACE} | need)
        self.incident = {"incidentId": self.request["incident"]["id"]}
        own = self.request["assignments"][0]["id"]
        page = eventually(lambda: [p for p in self.hook.pages() if p["assignmentId"] == own])[0]
        return Phone(page["link"])

    def unit(self, field="status"):
        selection = f"assignments {{ {field} }}"
        read = self.api.field("request", selection, id=self.request["id"])["assignments"][0]
        return read[field.split()[0]]

    def missing(self):
        items = self.api.field("attention", "concern summary")
        return [item["summary"] for item in items if item["concern"] == "MISSING_PERSON"]


@pytest.fixture(scope="module")
def _desk(tmp_path_factory):
    folder, hook = tmp_path_factory.mktemp("crew"), WebhookReceiver().start()
    url = f"sqlite:///{folder / 'toneout.db'}"
    server = Server(url, folder, "--exercise", allow_private_webhooks=1)
    try:
        yield Desk(server.start(), hook)
    finally:
        server.close(), hook.stop()


@pytest.fixture
def desk(_desk):
    yield _desk
    for incident in _desk.api.field("incidents", "nodes { id }", filter={"active": True})["nodes"]:
        _desk.api.do("closeIncident", incidentId=incident["id"])


def on_scene_with_a_par(desk):
    phone = desk.call().press("On scene")
    desk.api.do("callPar", **desk.incident)
    assert "Count your crew" in phone.open().text
    return phone


def test_a_crew_runs_a_whole_call_from_its_link(desk):
    phone = desk.call()
    assert f"{NAME} EXERCISE" in phone.text and "<b>Engine" not in phone.html
    assert list(phone.buttons) == ["Accept", "En route", "Staged", "On scene", "Decline"]
    for label, status in [
        ("Accept", "ACKNOWLEDGED"),
        ("En route", "EN_ROUTE"),
        ("On scene", "ON_SCENE"),
    ]:
        assert phone.press(label).status == 200 and desk.unit() == status
    desk.api.do("setTalkGroup", talkGroup="Ops 8", **desk.incident)
    assert "Talk group Ops 8" in phone.open().text
    assert "Leave this call?" in phone.press("Available").text and desk.unit() == "ON_SCENE"
    assert "Do not respond" in phone.press("Yes, available").text and desk.unit() == "RELEASED"
    assert "Open in maps" not in phone.text
    phone.press("Undo").press("Yes, undo")
    assert desk.unit() == "ON_SCENE"
    assert f"{NAME}, by the link in its page" in [event["actor"] for event in desk.api.events()]


def test_declining_asks_first_once_anyone_aboard_has_accepted(desk):
    officer = desk.call()
    driver, late = Phone(officer.link), Phone(officer.link)
    officer.press("Accept")
    assert list(driver.press("Decline").buttons) == ["Yes, decline"]
    assert desk.unit() == "ACKNOWLEDGED"
    assert "Declined. Do not respond." in driver.press("Yes, decline").text
    assert late.press("Accept").status == 409 and "Do not respond" in late.text
    assert desk.unit() == "DECLINED"


def test_a_second_press_changes_nothing(desk):
    phone = desk.call()
    first, second = Phone(phone.link), Phone(phone.link)
    phone.press("En route").press("On scene")
    assert first.press("Accept").status == second.press("On scene").status == 200
    first.press("Undo"), second.press("Undo")
    assert first.press("Yes, undo").status == 200 and second.press("Yes, undo").status == 409
    assert desk.unit() == "EN_ROUTE"


def test_an_answer_to_orders_that_have_changed_shows_the_new_ones_instead(desk):
    phone = desk.call()
    desk.api.do("correctIncident", input=desk.incident | {"location": {"address": "99 Elm St"}})
    assert "your orders have changed" in phone.press("En route").text
    assert "Place 99 Elm St" in phone.text and desk.unit() == "PAGED"
    assert phone.press("En route").status == 200


@pytest.mark.parametrize(
    ("user_agent", "location", "link"),
    [
        ("Linux; Android 15", {"address": "1 A&B #2, X"}, "geo:0,0?q=1%20A%26B%20%232,%20X"),
        (
            "iPhone",
            PLACE | {"latitude": 39.9, "longitude": -77.6},
            "https://maps.apple.com/?daddr=39.90000,-77.60000",
        ),
        (
            "Windows",
            PLACE,
            "https://www.google.com/maps/dir/?api=1&amp;destination="
            "12%20Oak%20St,%20Franklin%20County,%20Pennsylvania",
        ),
        ("iPhone", {"box": "9-A"}, None),
    ],
)
def test_the_place_opens_in_the_phones_own_maps(desk, user_agent, location, link):
    phone = Phone(desk.call(location=location).link, user_agent)
    assert re.findall('class="place" href="([^"]*)"', phone.html) == ([link] if link else [])


@pytest.mark.parametrize(("level", "status"), [("alert", "ALERTED"), ("standby", "STANDBY")])
def test_an_alerted_crew_acknowledges_and_that_does_not_accept_the_call(desk, level, status):
    phone = desk.call("rogue_valley", level=level)
    stale = Phone(phone.link)
    assert list(phone.buttons) == ["Acknowledge", "Decline"]
    assert "Dispatch knows" in phone.press("Acknowledge").text
    assert desk.unit() == status and desk.unit("alertAcknowledgedAt")
    assert httpx.post(phone.link, data={"answer": "EN_ROUTE"}, trust_env=False).status_code == 409
    desk.api.do("setActivationLevel", requestId=desk.request["id"], level="respond")
    assert stale.press("Acknowledge").status == 409
    assert desk.unit() == "PAGED" and "Accept" in stale.buttons


def test_a_crew_at_a_rendezvous_that_moves_is_sent_to_the_new_one(desk):
    phone = desk.call(input={"rendezvous": "Airport"}).press("At rendezvous")
    assert "Rendezvous first" not in phone.text
    desk.api.do(
        "changeOrders", input={"requestId": desk.request["id"], "rendezvous": "Fairgrounds"}
    )
    assert "has moved to Fairgrounds" in phone.open().text
    assert "Rendezvous first Fairgrounds" in phone.press("En route").text
    assert "Rendezvous first" not in phone.press("At rendezvous").text


def test_a_par_with_everyone_here(desk):
    phone = on_scene_with_a_par(desk).press("PAR")
    assert "mark who is missing" in phone.press("Report missing").text
    assert "you marked someone" in phone.press("Everyone is here", ["Sample Driver"]).text
    assert re.search("checked> Sample Driver", phone.html)
    assert "You have answered the PAR" in phone.press("Everyone is here").text
    assert desk.missing() == []


def test_a_crew_reports_someone_missing_without_waiting_for_a_par(desk):
    phone = desk.call().press("On scene").press("PAR").press("Everyone is here")
    assert desk.api.field("incident", "pars { id }", id=desk.incident["incidentId"])["pars"] == []
    phone.press("PAR").press("Report missing", ["Sample Driver"])
    assert len(desk.missing()) == 1
    desk.api.do("callPar", **desk.incident)
    asked = eventually(
        lambda: [
            p
            for p in desk.hook.pages("page.notice")
            if "count your crew" in p["text"] and p["requestId"] == desk.request["id"]
        ]
    )
    Phone(asked[-1]["link"]).press("Report found").press("Yes, found", ["Sample Driver"])
    assert desk.missing() == []


def test_an_answer_to_an_older_par_does_not_answer_the_new_one(desk):
    phone = on_scene_with_a_par(desk).press("PAR")
    desk.api.do("callPar", **desk.incident)
    assert phone.press("Everyone is here").status == 409 and "Count your crew" in phone.text


def test_only_reporting_them_found_ends_a_report_of_someone_missing(desk):
    officer = on_scene_with_a_par(desk).press("PAR")
    stale = Phone(officer.link).press("PAR")
    officer.press("Report missing", ["Sample Driver"], unnamed=1)
    assert "MISSING: Sample Driver, 1 unnamed" in stale.press("Everyone is here", unnamed=0).text
    assert len(desk.missing()) == 2
    assert officer.press("Available").press("Yes, available").status == 409
    officer.press("Yes, available", reason="Taking a patient in")
    assert desk.unit() == "RELEASED" and len(desk.missing()) == 2
    desk.api.advance(days=2)
    assert (
        "mark who is found"
        in officer.open().press("Report found").press("Yes, found", unnamed=1).text
    )
    officer.press("Yes, found", ["Sample Driver"], unnamed=1)
    assert "MISSING: 1 unnamed" in officer.text
    officer.press("Report found").press("Yes, found", unnamed=0)
    assert desk.missing() == []


def test_the_link_lasts_as_long_as_the_assignment_and_half_a_day_more(desk):
    phone = desk.call().press("En route")
    desk.api.advance(days=14)
    assert phone.open().press("On scene").status == 200
    desk.api.do("closeIncident", **desk.incident)
    desk.api.advance(hours=11)
    assert "You have been released" in phone.open().text and phone.buttons == {}
    desk.api.advance(hours=1)
    assert phone.open().status == 410 and "Oak" not in phone.text


def test_an_old_link_does_not_stand_down_a_unit_on_its_next_call(desk):
    old = desk.call()
    desk.api.do("closeIncident", **desk.incident)
    desk.call(location={"address": "99 Elm St"})
    assert "is on another call, which stands" in old.open().text and "Elm" not in old.text


def test_only_a_post_to_a_true_link_changes_anything(desk):
    link = desk.call().link
    with httpx.Client(trust_env=False) as client:
        client.get(link, params={"answer": "DECLINED"})
        for data in ({}, {"answer": "TIMED_OUT"}, {"answer": "EN_ROUTE", "unnamed": "many"}):
            assert client.post(link, data=data).status_code == 400
        other_page = re.sub(r"/answer/\d+", "/answer/99999", link)
        for wrong in (other_page, link[:-4], f"{desk.server.address}/answer/%00é"):
            assert client.post(wrong, data={"answer": "DECLINED"}).status_code == 404
        assert desk.unit() == "PAGED"
        # A program that relays a crew's reply sends only the answer, and is asked nothing.
        for answer in ("ACKNOWLEDGED", "DECLINED", "DECLINED"):
            assert client.post(link, data={"answer": answer}).status_code == 200
            assert desk.unit() == answer


def test_a_phone_gives_the_units_position_only_while_it_is_out(desk):
    phone = desk.call()

    def report(**position):
        return httpx.post(f"{phone.link}/position", data=position, trust_env=False).status_code

    assert report(latitude=39.9, longitude=-77.6) == 409
    phone.press("En route")
    assert [report(latitude=39.9), report(latitude=39.9, longitude=-77.6)] == [400, 204]
    position = desk.unit("resource { position { latitude source } }")["position"]
    assert position == {"latitude": 39.9, "source": "REPORTED"}
