"""Greater alarms, upgrades, and the other places where a plan leaves the units open."""

import pytest
from playwright.sync_api import expect

from tests.board.tabs import at_request

HERE = {"address": "12 Oak St"}


def sent(admin):
    """The number of units on each open request."""
    nodes = admin.field("requests", "nodes { assignments { id } }", filter={"active": True})
    return [len(request["assignments"]) for request in nodes["nodes"]]


@pytest.mark.parametrize(
    ("key", "what"),
    [("rogers", "Move Up"), ("scotts_valley", "Single Resource"), ("sonoma", "Task Force")],
)
def test_the_form_asks_for_the_units_that_the_plan_leaves_open(open_tab, key, what):
    tab = open_tab(f"#/new?key={key}")
    tab.choose("What is needed", what)
    tab.choose("Kind", "Engine")
    expect(tab.part("Who would go")).to_contain_text("Fills Engine")


@pytest.mark.slow
def test_no_choice_in_any_plan_is_refused_for_want_of_its_units(admin):
    """The form shows unit lines or a kind wherever the catalog says that an entry takes them."""
    selection = """key teamTemplates { key takesSlots takesKind } callTypes { name takesSlots }
        assignmentClasses { name }"""
    for plan in admin.field("jurisdictions", selection):
        needs = [({"template": each["key"]}, each) for each in plan["teamTemplates"]]
        needs += [({"callType": each["name"]}, each) for each in plan["callTypes"]]
        needs += [({"assignmentClass": each["name"]}, each) for each in plan["assignmentClasses"]]
        for need, entry in needs:
            codes = [error["code"] for error in admin.recommend(plan["key"], **need)["errors"]]
            asks = bool(entry.get("takesSlots") or entry.get("takesKind"))
            assert ("PLAN_SILENT" in codes) == asks, need


def test_a_second_alarm_from_the_form_asks_for_its_units_before_anyone_is_paged(open_tab, admin):
    tab = open_tab("#/new?key=rogers")
    tab.choose("What is needed", "House Fire")
    tab.choose("Alarm level", "Alarm 2")
    tab.main.get_by_label("Address").fill("12 Oak St")
    tab.button("Send request").click()
    tab.choose("Kind", "Ladder")
    assert sent(admin) == []
    tab.check_and_confirm("Strike the alarm")
    expect(tab.heading).to_contain_text("alarm 2")
    assert sent(admin) == [7, 1]


def test_an_alarm_beyond_a_full_card_asks_for_its_units(open_tab, admin):
    first = admin.request("rogers", callType="Car Fire", location=HERE)
    tab = open_tab(at_request(admin.change_request("escalateAlarm", requestId=first["id"])))
    tab.button("Greater alarm…").click()
    tab.choose("Kind", "Ladder")
    tab.confirm("Strike the alarm")
    expect(tab.heading).to_contain_text("alarm 3")
    assert sent(admin) == [1, 6, 1]


def test_two_desks_that_hear_one_order_strike_one_alarm(open_tab, admin):
    first = admin.request("rogers", callType="Car Fire", location=HERE)
    tab = open_tab(at_request(first))
    tab.button("Greater alarm…").click()
    expect(tab.dialog).to_contain_text("Strike alarm 2")
    admin.do("escalateAlarm", requestId=first["id"])
    tab.button("Strike the alarm").click()
    expect(tab.dialog.get_by_role("alert")).to_contain_text("Alarm 2 has already been struck")
    assert sent(admin) == [1, 6]


def test_an_upgrade_sends_only_what_the_incident_lacks(open_tab, admin):
    tab = open_tab(at_request(admin.request("rogers", callType="Car Fire", location=HERE)))
    tab.button("Upgrade…").click()
    tab.choose("Call type", "House Fire")
    tab.check_and_confirm("Upgrade")
    expect(tab.heading).to_contain_text("House Fire")
    assert sent(admin) == [1, 6]


def test_an_upgrade_beyond_the_card_asks_for_the_units(open_tab, admin):
    tab = open_tab(at_request(admin.request("rogers", callType="Car Fire", location=HERE)))
    tab.button("Upgrade…").click()
    tab.choose("Call type", "House Fire")
    expect(tab.dialog.get_by_role("option", name="Move Up")).to_have_count(0)
    tab.choose("Alarm level", "Alarm 2")
    tab.button("Upgrade").click()
    tab.choose("Kind", "Ladder")
    assert sent(admin) == [1]
    tab.confirm("Strike the alarm")
    assert sent(admin) == [1, 6, 1]
