"""One incident from call to paperwork, with nothing but the board and the crews' links."""

import itertools
import re

import pytest
from playwright.sync_api import expect

from tests.board.tabs import PHONE, check_accessibility
from tests.support.servers import eventually

DESKTOP = {"viewport": {"width": 1440, "height": 900}, "color_scheme": "dark"}
WRONG, RIGHT = "12 Oak St", "21 Oak St"


class Desk:
    """A dispatcher's tab. Each screen that it looks at is checked, and saved in `folder`."""

    def __init__(self, tab, folder):
        self.tab, self.folder, self.shots = tab, folder, itertools.count(1)

    def look(self, name, page=None):
        page = page or self.tab.page
        page.screenshot(path=self.folder / f"{next(self.shots):02} {name}.png")
        check_accessibility(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]

    def confirm(self, name):
        expect(self.tab.dialog.get_by_role("button", name=name, exact=True)).to_be_visible()
        self.look(name)
        self.tab.confirm(name)

    def crew_of(self, call_sign):
        """Opens the link in a unit's newest call-out, from the demo's pager."""
        page = self.tab.page
        page.get_by_role("link", name="Pager", exact=True).click()
        call_outs = self.tab.main.get_by_role("listitem").filter(has_text=f"{call_sign}, respond")
        link = call_outs.filter(has_text="Oak St").first.get_by_role("link")
        expect(link).to_be_visible()
        self.look("pager")
        with page.context.expect_page() as opened:
            link.click()
        expect(opened.value.get_by_role("heading", level=1)).to_contain_text(call_sign)
        page.go_back()
        return opened.value


def press(crew, name):
    # The crew's page ignores a press on a button that has only just appeared.
    eventually(lambda: crew.evaluate("!sending && performance.now() - shownAt > SETTLE_MS"))
    crew.get_by_role("button", name=name, exact=True).click()


def dispatch(desk):
    tab = desk.tab
    desk.look("region")
    tab.page.get_by_role("link", name="New request").click()
    tab.choose("Jurisdiction", "Rogers, Arkansas")
    tab.choose("What is needed", "House Fire")
    tab.main.get_by_label("Address").fill(WRONG)
    # The run card's class A: three engines, a ladder, a medic, a rescue and a battalion chief.
    expect(tab.part("Who would go")).to_contain_text("7 units would go")
    expect(tab.part("Who would go")).not_to_contain_text("no place")
    desk.look("form")
    tab.button("Send request").click()
    expect(tab.part("Roster")).to_contain_text("7 units")
    expect(tab.part("Place")).to_contain_text(WRONG)
    desk.look("dispatched")


def accept(desk, crew):
    desk.look("call-out", crew)
    press(crew, "Accept")
    expect(crew.get_by_role("status").first).to_contain_text("Accepted")
    press(crew, "En route")
    expect(desk.tab.row("E2", "Roster")).to_contain_text("En routeSince")


def correct_the_address(desk, crew):
    desk.tab.button("Correct incident…").click()
    desk.tab.dialog.get_by_label("Address").fill(RIGHT)
    desk.confirm("Correct incident")
    expect(desk.tab.part("Place")).to_contain_text(RIGHT)
    expect(crew.get_by_role("link", name="Open in maps")).to_contain_text(RIGHT)


def decline(desk):
    crew = desk.crew_of("E4")
    press(crew, "Decline")
    expect(crew.get_by_role("status").first).to_contain_text("Declined")
    desk.look("declined", crew)
    expect(desk.tab.row("E4", "No longer on it")).to_contain_text("Declined")
    expect(desk.tab.part("Roster")).to_contain_text("7 units")


def strike_the_second_alarm(desk):
    tab = desk.tab
    tab.button("Greater alarm…").click()
    expect(tab.dialog).to_contain_text("The plan does not list them")
    tab.choose("Kind", "Ladder")
    desk.confirm("Strike the alarm")
    expect(desk.tab.heading).to_contain_text("alarm 2")
    expect(tab.row("L5", "Roster")).to_contain_text("Paged")
    expect(tab.part("Place")).to_contain_text(RIGHT)
    desk.look("second alarm")
    tab.part("On this incident").get_by_role("link").click()


def lose_and_find_a_firefighter(desk, crew):
    tab, lost = desk.tab, "Sample Firefighter 2"
    press(crew, "On scene")
    tab.button("Acknowledge L1").click()
    tab.button("En route L1").click()
    tab.button("On scene L1").click()
    expect(tab.row("L1", "Roster")).to_contain_text("On sceneSince")
    tab.button("Call PAR…").click()
    desk.confirm("Call PAR")
    tab.button("PAR answer L1").click()
    desk.confirm("Everyone is here")
    expect(tab.row("L1", "Accountability")).to_contain_text("Everyone is here")

    expect(crew.get_by_role("alert")).to_contain_text("Command called a PAR")
    press(crew, "PAR")
    crew.get_by_label(lost).check()
    desk.look("crew's PAR", crew)
    press(crew, "Report missing")
    expect(crew.get_by_role("alert")).to_contain_text(f"MISSING: {lost}")
    desk.look("crew's missing", crew)

    banner = tab.part("Missing firefighter")
    expect(banner).to_contain_text(lost)
    expect(desk.tab.heading).to_contain_text("1 person missing")
    expect(desk.tab.heading).not_to_contain_text("Filled")
    desk.look("missing")
    tab.button(f"Found {lost}").click()
    tab.dialog.get_by_label("Where and how").fill("With L1 on side C")
    desk.confirm("Record as found")
    expect(banner).to_have_count(0)
    expect(desk.tab.heading).to_contain_text("Filled")
    expect(crew.get_by_role("alert")).to_have_count(0)


def release_by_mistake(desk, crew):
    tab = desk.tab
    tab.button("Release E2").click()
    desk.confirm("Release")
    expect(tab.row("E2", "No longer on it")).to_contain_text("Released")
    expect(crew.get_by_role("status").first).to_contain_text("released")
    desk.look("released")
    tab.button("Undo E2").click()
    desk.confirm("Undo status")
    expect(tab.row("E2", "Roster")).to_contain_text("On sceneSince")
    expect(crew.get_by_role("status").first).to_contain_text("on scene")
    expect(tab.button("Undo")).to_have_count(0)


def close(desk, crew):
    desk.tab.button("Close incident…").click()
    expect(desk.tab.dialog).to_contain_text("Its PAR is not complete")
    desk.confirm("Close incident")
    expect(desk.tab.heading).to_contain_text("Closed")
    expect(crew.get_by_role("status").first).to_contain_text("released")
    desk.look("closed")


def open_the_paperwork(desk):
    page = desk.tab.page
    for form, facts in {
        "ICS 211": ["E2", "L1"],
        "ICS 213RR": [RIGHT],
        "ICS 214": [RIGHT, re.compile("E4[^.]* declined"), "alarm 2", "With L1 on side C"],
    }.items():
        with page.expect_popup() as opened:
            page.get_by_role("link", name=form).click()
        for fact in facts:
            expect(opened.value.locator("body")).to_contain_text(fact)
        # A form is as wide as its paper, so it may scroll sideways.
        check_accessibility(opened.value)


@pytest.mark.parametrize("device", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_a_house_fire_from_call_to_paperwork(open_tab, demo, tmp_path, device):
    desk = Desk(open_tab(token=demo.token("dispatcher", name="Desk 1"), **device), tmp_path)
    dispatch(desk)
    crew = desk.crew_of("E2")
    accept(desk, crew)
    correct_the_address(desk, crew)
    decline(desk)
    strike_the_second_alarm(desk)
    lose_and_find_a_firefighter(desk, crew)
    release_by_mistake(desk, crew)
    close(desk, crew)
    open_the_paperwork(desk)
