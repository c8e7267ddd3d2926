"""The controls that put right an incident's record, and that add to it."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.support.api import current


def car_fire(admin, address="12 Oak St"):
    request = admin.request("rogers", callType="Car Fire", location={"address": address})
    [(call_sign, unit)] = current(request).items()
    return request, call_sign, unit


def test_each_one_click_status_offers_undo(open_tab, admin):
    request, call_sign, _ = car_fire(admin)
    tab = open_tab(at_request(request))
    status = tab.row(call_sign, "Roster").locator(".badge").first
    for step, before, after in [
        ("Acknowledge", "Paged", "Acknowledged"),
        ("En route", "Acknowledged", "En route"),
        ("On scene", "En route", "On scene"),
    ]:
        tab.button(f"{step} {call_sign}").click()
        expect(status).to_have_text(after)
        tab.button("Undo").click()
        expect(status).to_have_text(before)
        tab.button(f"{step} {call_sign}").click()
        expect(status).to_have_text(after)


def test_undo_leaves_a_status_that_somebody_else_has_set_since(open_tab, admin):
    request, call_sign, unit = car_fire(admin)
    tab = open_tab(at_request(request))
    tab.button(f"Acknowledge {call_sign}").click()
    expect(tab.button("Undo")).to_be_visible()
    admin.move(unit, "EN_ROUTE")
    tab.button("Undo").click()
    expect(tab.page.get_by_role("alert")).to_contain_text("Not done")
    assert current(admin.reread(request))[call_sign]["status"] == "EN_ROUTE"


def test_a_skipped_stage_is_given_its_time(open_tab, admin):
    request, call_sign, unit = car_fire(admin)
    left = (admin.now() + timedelta(minutes=2)).replace(second=0, microsecond=0)
    admin.advance(minutes=10)
    admin.move(unit, "ON_SCENE")
    tab = open_tab(at_request(request))
    tab.button(f"More {call_sign}").click()
    tab.check_accessibility()
    tab.button("Correct times…").click()
    local = left.astimezone(ZoneInfo("America/Chicago"))
    tab.dialog.get_by_label("En route").fill(f"{local:%Y-%m-%dT%H:%M}")
    tab.check_and_confirm("Correct times")
    history = admin.field("assignment", "history { status at }", id=unit["id"])["history"]
    times = {step["status"]: datetime.fromisoformat(step["at"]) for step in history}
    assert times["EN_ROUTE"] == left


def test_a_duplicate_is_merged_into_the_incident_that_goes_on(open_tab, admin):
    car_fire(admin)
    duplicate, *_ = car_fire(admin, "Oak and Main")
    tab = open_tab(at_request(duplicate))
    tab.button("Merge incident…").click()
    tab.pick("The incident that goes on", "Car Fire at 12 Oak St")
    tab.check_and_confirm("Merge incidents")
    expect(tab.part("Place")).to_contain_text("12 Oak St")
    expect(tab.part("On this incident")).to_contain_text("Car Fire")


def test_a_closed_incident_is_found_by_its_note_and_reopened(open_tab, admin):
    request, *_ = car_fire(admin)
    note = "Owner is <b>Sample</b> & away"
    tab = open_tab(at_request(request))
    tab.button("Add a note…").click()
    tab.dialog.get_by_role("textbox").fill(note)
    tab.check_and_confirm("Add note")
    expect(tab.part("Notes")).to_contain_text(note)
    admin.do("closeIncident", incidentId=request["incident"]["id"])

    tab.page.get_by_role("link", name="Requests", exact=True).click()
    tab.page.get_by_label("Name, address or note").fill("Owner is")
    expect(tab.main.get_by_role("row").filter(has_text="Closed")).to_have_count(1)
    tab.check_accessibility()
    tab.main.get_by_role("link", name="Car Fire").click()
    tab.button("Reopen incident…").click()
    tab.dialog.get_by_label("Reason").fill("Rekindle")
    tab.check_and_confirm("Reopen incident")
    expect(tab.part("Actions").get_by_role("link", name="Add a request")).to_be_visible()
