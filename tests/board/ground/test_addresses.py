from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.board.test_command_line import Line
from tests.board.test_form import open_requests

#: The school is on South Dixieland Road.
WRONG_SIDE = "2300 N Dixieland Rd"


def addresses(admin):
    return [each["incident"] for each in open_requests(admin, "incident { address box }")]


def test_the_form_completes_an_address_and_shows_road_times(open_tab, admin, units, screen, look):
    tab = open_tab("#/new?key=rogers", **screen)
    tab.choose("What is needed", "Car Fire")
    field = tab.main.get_by_label("Address")
    field.press_sequentially("100 Mea")
    option = tab.page.get_by_role("option", name="100 Meadow Lane")
    expect(option).to_contain_text("Box 5-1")
    look(tab, "completions")
    field.press("Enter")
    expect(field).to_have_value("100 Mea")
    option.click()
    expect(tab.part("Where")).to_contain_text("On the map at")
    # E2 is the nearest in a straight line, but it is across the river.
    expect(tab.part("Who would go").get_by_role("row").last).to_contain_text("s by road")
    expect(tab.row("E2")).to_have_count(0)
    tab.button("Send request").click()
    expect(tab.part("Roster")).to_be_visible()
    assert addresses(admin)[0]["box"] == "5-1"


def test_the_form_offers_a_doubtful_match_and_asks_before_it_sends(open_tab, admin, screen, look):
    tab = open_tab("#/new?key=rogers", **screen)
    tab.choose("What is needed", "House Fire")
    field = tab.main.get_by_label("Address")
    field.fill(WRONG_SIDE)
    tab.button("Send request").click()
    expect(tab.dialog).to_contain_text("Did you mean Rogers High School")
    look(tab, "asked")
    tab.confirm("Go back")
    expect(field).to_have_value(WRONG_SIDE)
    assert addresses(admin) == []
    school = tab.page.get_by_role("button", name="Rogers High School")
    school.scroll_into_view_if_needed()
    look(tab, "doubt")
    school.click()
    expect(tab.part("Who would go")).to_contain_text("is a target hazard")
    tab.button("Send request").click()
    expect(tab.part("Roster")).to_be_visible()
    assert addresses(admin) == [{"address": "2300 S Dixieland Rd", "box": "2-1"}]


def test_a_call_off_the_map_is_held_up_only_where_there_is_a_map(open_tab, admin):
    line = Line(open_tab())
    line.type("rogers car fire 9 nowhere ln")
    line.press("Enter")
    line.shows("Not sent yet", "could not be placed on the map")
    line.enter()
    expect(line.tab.part("Place")).to_contain_text("Not placed")
    line.type("franklin brush task force 9 nowhere ln")
    expect(line.preview.locator(".callout")).to_contain_text("no map of addresses is loaded")
    line.press("Escape")
    line.page.keyboard.type("franklin brush task force 9 nowhere ln")
    line.press("Enter")
    expect(line.tab.part("Roster")).to_contain_text("Brush")
    assert len(addresses(admin)) == 2


def test_the_command_line_takes_a_completion_only_when_asked(open_tab, admin, screen, look):
    line = Line(open_tab(**screen))
    line.type("rogers car fire 12 m")
    expect(line.options).to_have_count(3)
    look(line.tab, "line")
    line.enter()
    expect(line.tab.part("Roster")).to_be_visible()
    line.type("rogers car fire box 9 12 m")
    expect(line.options).to_have_count(3)
    line.press("ArrowUp"), line.press("Enter")
    expect(line.box).to_have_value("rogers car fire, 12 Mill Street, box 9")
    line.shows("On the map at 12 Mill Street", "by road")
    line.enter()
    expect(line.tab.part("Place")).to_contain_text("12 Mill Street")
    assert [each["address"] for each in addresses(admin)] == ["12 m", "12 Mill Street"]


def test_the_command_line_offers_a_near_miss(open_tab):
    line = Line(open_tab())
    line.type(f"house fire {WRONG_SIDE}")
    line.shows("was not taken for a listed building")
    line.options.filter(has_text="Rogers High School").click()
    expect(line.box).to_have_value("house fire, 2300 S Dixieland Rd")
    line.shows("is a target hazard")


def test_a_correction_completes_its_address_by_keyboard(open_tab, admin, screen, look):
    request = admin.request("rogers", callType="Car Fire", location={"address": "12 Oak St"})
    tab = open_tab(at_request(request), **screen)
    tab.button("Correct incident…").click()
    field = tab.dialog.get_by_role("combobox")
    field.fill("20 Airf")
    expect(tab.dialog.get_by_role("option")).to_have_count(1)
    look(tab, "correction")
    field.press("ArrowDown"), field.press("Enter")
    expect(field).to_have_value("20 Airfield Road")
    tab.confirm("Correct incident")
    assert addresses(admin) == [{"address": "20 Airfield Road", "box": "3-1"}]
