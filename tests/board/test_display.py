import pytest
from playwright.sync_api import expect

from tests.board.tabs import PHONE, at_request
from tests.support.rosters import person, unit

MARKUP = '<b>Engine</b> & "1"'


@pytest.fixture
def named_request(admin):
    """Makes a request in which the unit, its agency, its crew and the incident have one name."""
    ids = []

    def made(name):
        arff = unit(name, "arff", agency=name, crew=[person(name)])
        ids.extend(admin.upsert("franklin", [arff]).values())
        admin.do("setAvailability", resourceIds=ids, availability="AVAILABLE")
        given = {"incidentName": name, "orders": name}
        return admin.request("franklin", given, slots=[{"kinds": ["arff"], "count": 2}])

    yield made
    admin.do("setAvailability", resourceIds=ids, availability="UNAVAILABLE")


def views_of(request):
    return [at_request(request), "#/", "#/requests", "#/units?key=franklin&kind=arff"]


def test_a_name_with_markup_shows_as_typed(open_tab, named_request):
    request = named_request(MARKUP)
    tab = open_tab()
    for at in views_of(request):
        tab.page.goto(f"{tab.address}/{at}")
        expect(tab.main.get_by_text(MARKUP, exact=True).filter(visible=True).first).to_be_visible()
        expect(tab.page.locator("b:text-is('Engine')")).to_have_count(0)
    tab.button(f"Set {MARKUP}").click()
    expect(tab.dialog.get_by_role("heading")).to_have_text(f"Availability of {MARKUP}")


def test_nothing_scrolls_sideways_on_a_phone(open_tab, named_request):
    name = "Unbroken" * 5
    request = named_request(name)
    tab = open_tab("#/new?key=franklin", **PHONE)
    width = "document.documentElement.scrollWidth"
    tab.choose("What is needed", "Units by kind")
    tab.choose("Kind", "ARFF")
    tab.page.get_by_text("Passed over:").click()
    tab.page.get_by_text("Times, code and staging").click()
    assert tab.page.evaluate(width) == PHONE["viewport"]["width"]
    for at in views_of(request):
        tab.page.goto(f"{tab.address}/{at}")
        expect(tab.main.get_by_text(name, exact=True).filter(visible=True).first).to_be_visible()
        assert tab.page.evaluate(width) == PHONE["viewport"]["width"], at


def test_on_a_phone_the_place_talk_group_and_roster_come_first(open_tab, admin):
    request = admin.request(
        "franklin", template="water_supply_task_force", location={"address": "12 Oak St"}
    )
    admin.do("setTalkGroup", incidentId=request["incident"]["id"], talkGroup="Ops 8")
    tab = open_tab(at_request(request), **PHONE)
    for text in ("12 Oak St", "Ops 8"):
        expect(tab.part("Place").get_by_text(text)).to_be_in_viewport()
    expect(tab.part("Roster").locator(".call-sign").first).to_be_in_viewport()
    panels = sorted(tab.main.get_by_role("region").all(), key=lambda p: p.bounding_box()["y"])
    assert [panel.get_attribute("aria-label") for panel in panels[:2]] == ["Place", "Roster"]


def test_the_forms_open_with_their_styles_and_the_times_download(open_tab, named_request):
    tab = open_tab(at_request(named_request(MARKUP)))
    for form in ("ICS 211", "ICS 213RR", "ICS 214"):
        with tab.page.expect_popup() as opened:
            tab.page.get_by_role("link", name=form).click()
        expect(opened.value.locator("body")).to_contain_text(MARKUP)
        expect(opened.value.locator("table").first).to_have_css("border-collapse", "collapse")
    with tab.page.expect_download() as saved:
        tab.button("Unit times (CSV)").click()
    assert saved.value.suggested_filename.endswith("times.csv")
    assert "<b>Engine</b>" in saved.value.path().read_text()


def test_a_form_that_cannot_be_had_says_why(open_tab):
    tab = open_tab()
    tab.network_may_fail = True
    tab.page.goto(f"{tab.address}/board/paper.html#ics211?incident=incident-999999")
    expect(tab.page.get_by_role("status")).to_contain_text("incident-999999")


def test_one_failing_plugin_is_named_and_blanks_nothing_else(open_tab, admin):
    def with_a_fault(payload):
        if (overview := payload["data"]["overview"])["key"] == "franklin":
            overview["summary"]["fieldable"] = None
            payload["errors"] = [{"message": "The plugin franklin failed."}]

    tab = open_tab(token=None)
    tab.rewrite_pushes("Fieldable", with_a_fault)
    tab.page.goto("about:blank")
    tab.visit("#/", admin.token)
    expect(tab.main).to_contain_text("The plugin franklin failed.")
    expect(tab.part("Sonoma")).to_contain_text("Could field now")
