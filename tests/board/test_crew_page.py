"""The crew's page in Chromium, at the size of a small phone."""

import pytest
from playwright.sync_api import expect

from tests.board.tabs import PHONE, Tab, check_accessibility
from tests.support.servers import eventually

pytestmark = pytest.mark.slow


class Crew:
    """The first unit of a task force in the demo's Franklin."""

    def __init__(self, browser, demo, api):
        need = {"template": "water_supply_task_force", "location": {"address": "12 Oak St"}}
        self.api, self.request = api, api.request("franklin", **need)
        sign = self.request["assignments"][0]["resource"]["callSign"]
        own = {p["id"] for p in self.request["pages"] if p["recipient"].startswith(f"{sign} (")}

        def links():
            pages = api.field("standInPages", "page { id } link")
            return [each["link"] for each in pages if each["page"]["id"] in own]

        self.tab = Tab(browser, demo.address, **PHONE)
        self.page = self.tab.page
        self.page.goto(f"{demo.address}/{eventually(links)[0]}")

    def press(self, name):
        # The page ignores a press on what it has only just shown.
        self.page.wait_for_timeout(700)
        self.tab.button(name).tap()

    def status(self):
        return self.api.reread(self.request)["assignments"][0]["status"]

    def places(self):
        buttons = self.page.locator("#answers button").all()
        return {each.get_attribute("value"): each.bounding_box() for each in buttons}

    def says(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()


@pytest.fixture
def crew(browser, demo, admin):
    yield (opened := Crew(browser, demo, admin))
    opened.page.context.close()
    assert opened.tab.errors == [] and opened.tab.hosts <= {f"127.0.0.1:{demo.port}", ""}


def test_no_button_ever_moves_and_all_are_on_screen_and_big(crew):
    first = crew.places()
    assert all(box["height"] >= 56 and box["y"] + box["height"] <= 740 for box in first.values())
    for name, then in [
        ("Accept", "Accepted."),
        ("Decline", "Decline after all?"),
    ]:
        check_accessibility(crew.page)
        crew.press(name)
        crew.says(then)
        assert crew.places() == first
    check_accessibility(crew.page)
    confirm = crew.tab.button("Yes, decline").bounding_box()
    assert confirm["y"] + confirm["height"] <= min(box["y"] for box in first.values())
    crew.page.get_by_role("link", name="Go back").tap()
    crew.says("Accepted.")
    assert crew.status() == "ACKNOWLEDGED"


@pytest.mark.parametrize("gap", [0, 900])
def test_a_double_tap_on_accept_accepts(crew, gap):
    box = crew.places()["ACKNOWLEDGED"]
    for _ in range(3):
        crew.page.touchscreen.tap(box["x"] + 20, box["y"] + 20)
        crew.page.wait_for_timeout(gap)
    crew.says("Accepted.")
    assert crew.status() == "ACKNOWLEDGED"


def test_new_orders_a_par_and_a_release_appear_unasked(crew):
    incident = {"incidentId": crew.request["incident"]["id"]}
    crew.press("On scene")
    crew.says("Your status is: on scene.")
    crew.api.do("setTalkGroup", talkGroup="Ops 14", **incident)
    crew.api.do("callPar", **incident)
    crew.says("Count your crew")
    expect(crew.page.get_by_text("Ops 14", exact=True)).to_be_in_viewport()
    crew.press("PAR")
    crew.says("Do you have everyone?")
    check_accessibility(crew.page)
    crew.press("Everyone is here")
    crew.says("You have answered the PAR.")
    crew.api.do("closeIncident", **incident)
    crew.says("You have been released.")


def test_an_answer_that_was_lost_is_never_shown_as_sent(crew):
    crew.tab.network_may_fail = True
    crew.page.context.set_offline(True)
    crew.says("No connection.")
    crew.press("Accept")
    crew.says("may not have reached dispatch")
    crew.page.context.set_offline(False)
    assert crew.status() == "PAGED"
    crew.press("Accept")
    crew.says("Accepted.")
    expect(crew.page.get_by_text("may not have reached dispatch")).to_have_count(0)


def test_a_position_is_shared_only_once_the_crew_asks(crew):
    crew.page.context.grant_permissions(["geolocation"])
    crew.page.context.set_geolocation({"latitude": 39.5, "longitude": -77.5})
    unit = crew.request["assignments"][0]["resource"]["id"]
    crew.press("En route")
    crew.says("Share our position")
    assert (
        crew.api.field("resource", "position { latitude }", id=unit)["position"]["latitude"] != 39.5
    )
    crew.press("Share our position")
    crew.says("Dispatch has your position.")
    assert (
        crew.api.field("resource", "position { latitude }", id=unit)["position"]["latitude"] == 39.5
    )
