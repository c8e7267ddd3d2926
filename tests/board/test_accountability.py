"""A PAR, and what the board does while someone is missing."""

import pytest
from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.support.api import current


@pytest.fixture
def fire(admin):
    """One company is on scene, and a PAR is called. Afterwards, everyone is found."""
    request = admin.request("rogers", callType="Car Fire", location={"address": "12 Oak St"})
    [(call_sign, unit)] = current(request).items()
    admin.move(unit, "ON_SCENE")
    par = admin.do("callPar", "par { id }", incidentId=request["incident"]["id"])["par"]

    def answer(*missing):
        ids = [person["id"] for person in missing]
        admin.do("answerPar", parId=par["id"], assignmentId=unit["id"], missingPersonIds=ids)

    yield request, call_sign, unit["crew"], answer
    missing = admin.field("assignment", "missing { person { id } }", id=unit["id"])["missing"]
    if missing:
        ids = [report["person"]["id"] for report in missing]
        admin.do("accountForMissing", assignmentId=unit["id"], personIds=ids)


def test_a_request_with_someone_missing_is_filled_on_no_view(open_tab, fire):
    request, call_sign, (lost, *_), _ = fire
    tab = open_tab(at_request(request))
    tab.button(f"PAR answer {call_sign}").click()
    tab.dialog.get_by_label(lost["name"]).check()
    tab.check_and_confirm("Report 1 missing")
    expect(tab.row(call_sign, "Roster")).to_contain_text(f"Missing: {lost['name']}")
    for at in ("#/", at_request(request), "#/requests", "#/requests?text=12+Oak"):
        tab.page.goto(f"{tab.address}/{at}")
        badges = tab.main.locator(".badge")
        expect(badges.filter(has_text="1 person missing").first).to_be_visible()
        expect(badges.get_by_text("Filled", exact=True)).to_have_count(0)


@pytest.mark.parametrize("ending", ["Release", "Close request", "Cancel request", "Close incident"])
def test_ending_a_missing_persons_work_needs_a_reason(open_tab, admin, fire, ending):
    request, call_sign, (lost, *_), answer = fire
    answer(lost)
    tab = open_tab(at_request(request))
    tab.button(f"Release {call_sign}" if ending == "Release" else f"{ending}…").click()
    expect(tab.dialog).to_contain_text(f"Still missing: {lost['name']} of {call_sign}")
    tab.dialog.get_by_role("button", name=ending, exact=True).click()
    expect(tab.dialog.get_by_label("Reason")).to_be_focused()
    assert call_sign in current(admin.reread(request))
    tab.dialog.get_by_label("Reason").fill("Police have the search")
    tab.check_and_confirm(ending)
    expect(tab.row(call_sign, "No longer on it")).to_contain_text(f"Missing: {lost['name']}")
    expect(tab.part("Missing firefighter")).to_contain_text(lost["name"])


def test_an_answer_does_not_erase_a_report_made_while_it_was_open(open_tab, fire):
    request, call_sign, (lost, *_), answer = fire
    tab = open_tab(at_request(request))
    tab.button(f"PAR answer {call_sign}").click()
    answer(lost)
    tab.confirm("Everyone is here")
    expect(tab.page.get_by_text("An earlier report stands")).to_be_visible()
    expect(tab.row(call_sign, "Accountability")).to_contain_text(f"Missing: {lost['name']}")
