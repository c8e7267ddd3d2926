import re

from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.board.test_command_line import Line
from tests.support.api import current

ENGINE = [{"kinds": ["engine"], "count": 1}]
#: Beside Station 3, which is too far from every other station for their engines to cover it.
AIRFIELD = {"address": "50 Airfield Road"}
STATION_3 = "Station 3 (Rogers Fire Department)"


def covering(admin, unit):
    return (admin.field("resource", "covering { label }", id=unit)["covering"] or {}).get("label")


def test_a_gap_is_shown_and_mended_with_one_click(open_tab, admin, units, screen, look):
    tab = open_tab("#/map?key=rogers", **screen)
    cover = tab.part("Cover")
    expect(cover).to_contain_text("9 of 9 stations are within 8 min")
    call = admin.request("rogers", slots=ENGINE, location=AIRFIELD)
    admin.move(current(call)["E3"], "ON_SCENE")
    expect(cover).to_contain_text("Not covered: Station 3.")
    look(tab, "gap")
    cover.scroll_into_view_if_needed()
    look(tab, "cover")
    move = cover.get_by_role("button", name="Move up")
    sign = move.get_attribute("aria-label").split()[2]
    move.click()
    expect(cover).to_contain_text("9 of 9 stations")
    expect(tab.row(sign)).to_contain_text(f"Covering {covering(admin, units[sign])}")
    tab.choose("Kind", "Boat")
    expect(cover).to_contain_text("Not covered")


def test_a_unit_is_moved_up_and_sent_home_when_the_own_unit_is_back(
    open_tab, admin, units, screen, look
):
    call = admin.request("rogers", slots=ENGINE, location=AIRFIELD)
    tab = open_tab("#/units?key=rogers&kind=engine", **screen)
    expect(tab.button("Move up E3")).to_have_count(0)
    tab.button("Move up E7").click()
    tab.choose("Station", STATION_3)
    tab.check_and_confirm("Move up")
    expect(tab.row("E7")).to_contain_text("Covering Station 3")
    look(tab, "units")
    admin.do("closeIncident", incidentId=call["incident"]["id"])
    tab.page.get_by_role("link", name="Region").click()
    expect(tab.part("Needs attention")).to_contain_text("Own unit back")
    look(tab, "own-unit-back")
    tab.button("Send home E7").click()
    expect(tab.part("Needs attention")).not_to_contain_text("Own unit back")
    assert covering(admin, units["E7"]) is None


def test_the_command_line_moves_a_unit_up_and_home(open_tab, admin, units):
    line = Line(open_tab())
    for text, refusal in {
        "rogers e4 home": "E4 is not moved up",
        "rogers e4 cover 77": "“77” is not a station",
        "rogers e9 cover 2": "E9 is out of service",
    }.items():
        line.type(text)
        line.shows(refusal)
        line.press("Escape")
    line.send("rogers e4 cover station 2")
    expect(line.messages).to_contain_text("E4: covering Station 2")
    assert covering(admin, units["E4"]) == "Station 2"
    line.send("e4 home")
    expect(line.messages).to_contain_text("E4: sent home")
    assert covering(admin, units["E4"]) is None
    for address in ("12 cover st", "3 nursing home"):
        line.type(f"gas leak {address}")
        line.shows(f"at {address}", "would go")
        line.press("Escape")


def test_a_preview_says_what_would_be_uncovered_and_holds_up_nothing(open_tab, units):
    line = Line(open_tab())
    line.type("rogers car fire 50 Airfield Road")
    line.shows(f"no free engine within 8 min of {STATION_3}")
    line.tab.button("Open in the full form").click()
    expect(line.tab.part("Who would go").locator(".callout")).to_contain_text(STATION_3)
    line.type("rogers car fire 50 Airfield Road")
    line.press("Enter")
    expect(line.messages).to_contain_text("the request is made")


def test_both_sides_of_aid_see_what_it_would_uncover(open_tab, admin, units, look):
    beside_station_3 = {"latitude": 36.372, "longitude": -94.11}
    slots = [{"kinds": ["engine"], "count": 40}]
    request = admin.request("scotts_valley", slots=slots, location=beside_station_3)
    tab = open_tab(at_request(request))
    tab.button("Ask for aid…").click()
    lender = tab.dialog.get_by_role("radio", name="Rogers")
    expect(lender).to_have_accessible_name(re.compile("no free engine near enough to Station 1"))
    lender.check()
    tab.confirm("Ask for aid")
    tab.page.get_by_role("link", name="Aid from Rogers").click()
    expect(tab.main).to_contain_text("no free engine near enough to Station 1")
    tab.main.get_by_role("button", name="Accept").click()
    expect(tab.dialog).to_contain_text("no free engine near enough to Station 1")
    look(tab, "accept")


def test_a_neighbors_closer_unit_is_shown_and_asked_for(open_tab, demo, admin, units, screen, look):
    admin.do("shareClosestUnits", jurisdiction="rogers", neighbor="franklin")
    tab = open_tab("#/new?key=franklin", token=demo.token("dispatcher", ["franklin"]), **screen)
    tab.choose("What is needed", "Units by kind")
    tab.choose("Kind", "Engine")
    tab.main.get_by_label("Latitude").fill("36.372")
    tab.main.get_by_label("Longitude").fill("-94.11")
    expect(tab.part("Who would go").locator(".callout.busy")).to_contain_text("E3")
    tab.button("Send request").click()
    tab.button("Ask for E3").scroll_into_view_if_needed()
    look(tab, "closer")
    tab.button("Ask for E3").click()
    expect(tab.part("On this incident")).to_contain_text("Aid from Rogers")
    expect(tab.button("Ask for E3")).to_have_count(0)
