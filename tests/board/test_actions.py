from datetime import timedelta

import pytest
from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.support.api import current
from tests.support.receivers import WebhookReceiver


def second_rogue_valley_team(admin):
    """An incident's later teams wait for the Fire Defense Board Chief."""
    first = admin.request("rogue_valley", template="task_force")
    return admin.request(
        "rogue_valley", {"incidentId": first["incident"]["id"]}, template="task_force"
    )


def test_approving_and_acknowledging_take_the_keyboard_alone(open_tab, admin):
    request = second_rogue_valley_team(admin)
    tab = open_tab()
    keys = tab.page.keyboard
    tab.tab_to(tab.button("Approve RV2"))
    keys.press("Enter")
    tab.tab_to(tab.dialog.get_by_role("button", name="Approve"))
    keys.press("Enter")
    expect(tab.button("Approve RV2")).to_have_count(0)

    call_sign = next(iter(current(admin.reread(request))))
    tab.tab_to(tab.part("Needs attention").get_by_role("link", name="RV2").first)
    keys.press("Enter")
    tab.tab_to(tab.button(f"Acknowledge {call_sign}"))
    keys.press("Enter")
    expect(tab.row(call_sign)).to_contain_text("Acknowledged")
    assert current(admin.reread(request))[call_sign]["status"] == "ACKNOWLEDGED"
    keys.press("Tab")
    expect(tab.button(f"En route {call_sign}")).to_be_focused()


def test_a_dispatcher_without_the_office_must_say_who_denied(open_tab, demo, admin):
    request = second_rogue_valley_team(admin)
    tab = open_tab(at_request(request), demo.token("dispatcher", ["rogue_valley"]))
    tab.button("Deny RV2").click()
    tab.dialog.get_by_label("Reason").fill("Too few left at home")
    expect(tab.dialog.get_by_label("Denied by")).to_have_attribute("required", "")
    tab.dialog.get_by_label("Denied by").fill("Sample Chief")
    tab.confirm("Deny")
    expect(tab.part("Details")).to_contain_text("Sample Chief")
    assert admin.reread(request)["status"] == "CANCELLED"


def test_the_duty_chief_names_a_phantoms_unit_and_gets_the_radio_phrase(open_tab, demo, admin):
    request = admin.request("scotts_valley", phantomId="E2519")
    token = demo.token("viewer", ["scotts_valley"], offices=["duty_chief"])
    tab = open_tab(at_request(request), token)
    tab.page.get_by_role("button", name="Name the unit").click()
    tab.dialog.get_by_label("E2511").check()
    tab.confirm("Page this unit")
    expect(tab.part("Roster")).to_contain_text("Engine 2511 responding in place of Engine 2519")


def test_borrowed_units_stand_on_the_borrowers_roster_as_lent(open_tab, demo, admin):
    request = admin.request("rogers", slots=[{"kinds": ["tender"], "count": 1}])
    borrower = open_tab(at_request(request))
    lender = open_tab(token=demo.token("dispatcher", ["franklin"]))
    borrower.button("Ask for aid…").click()
    borrower.dialog.get_by_label("Franklin County, PennsylvaniaCould send 1 of 1").check()
    borrower.confirm("Ask for aid")
    lender.page.get_by_role("button", name="Accept").click()
    lender.confirm("Accept")
    expect(borrower.part("Roster")).to_contain_text("Lent by Franklin County")
    lender.part("Franklin").get_by_role("link", name="1 Tender").click()
    lender.page.get_by_role("link", name="This is aid to Rogers").click()
    expect(lender.part("On this incident")).to_contain_text("Aid from Franklin")
    expect(lender.button("Cancel request…")).to_have_count(0)


def test_ending_anything_asks_first(open_tab, admin):
    request = admin.request("franklin", template="water_supply_task_force")
    first, second, *_ = current(request)
    tab = open_tab(at_request(request))
    tab.button("Cancel request…").click()
    tab.page.keyboard.press("Enter")
    tab.page.keyboard.press("Escape")
    tab.button(f"Decline {first}").click()
    tab.confirm("Decline")
    tab.button(f"Release {second}").click()
    tab.dialog.get_by_label("Reason").fill("Not needed")
    tab.confirm("Release")
    expect(tab.row(first, "No longer on it")).to_contain_text("Declined")
    expect(tab.row(second, "No longer on it")).to_contain_text("Not needed")
    # The one that declined is replaced, and the one that was released is not.
    assert len(current(admin.reread(request))) == 3

    tab.button("Cancel request…").click()
    tab.confirm("Cancel request")
    expect(tab.heading).to_contain_text("Cancelled")


def test_a_refusal_is_shown_in_the_dialog_that_led_to_it(open_tab, admin):
    request = admin.request("rogue_valley", template="task_force", level="standby")
    tab = open_tab(at_request(request))
    tab.button("Change level…").click()
    tab.dialog.get_by_role("radio", name="Respond").check()
    tab.choose("Response code", "Code 2")
    tab.dialog.get_by_role("button", name="Set level").click()
    expect(tab.dialog.get_by_role("alert")).to_contain_text("not code 2")
    expect(tab.dialog.get_by_role("alert")).to_contain_text("4.04")
    tab.choose("Response code", "Code 3")
    tab.confirm("Set level")
    expect(tab.part("Roster")).to_contain_text("Paged")


def test_a_step_that_the_server_never_answers_is_not_passed_over_in_silence(open_tab, admin):
    request = admin.request("franklin", template="brush_task_force")
    tab = open_tab(at_request(request))
    tab.network_may_fail = True
    acknowledge = tab.button(f"Acknowledge {next(iter(current(request)))}")
    expect(acknowledge).to_be_visible()
    tab.page.route("**/graphql", lambda route: route.abort())
    acknowledge.click()
    expect(tab.page.get_by_role("alert").filter(has_text="Not confirmed")).to_be_visible()
    expect(tab.page.get_by_role("banner")).to_contain_text("Not updating")


def test_a_unit_is_taken_out_of_service_and_put_back(open_tab):
    tab = open_tab("#/units?key=rogers&kind=boat")
    row = tab.main.get_by_role("row", name="Boat")
    row.get_by_role("button", name="Set").click()
    tab.dialog.get_by_label("Out of service").check()
    tab.confirm("Set availability")
    expect(row).to_contain_text("Out of service")
    tab.page.get_by_label("Select all shown").check()
    tab.button("Set 1 selected…").click()
    tab.dialog.get_by_label("Available", exact=True).check()
    tab.confirm("Set availability")
    expect(row).to_contain_text("Available")


def test_a_mode_is_switched_for_every_screen(open_tab, demo):
    desk, wall = open_tab(), open_tab(token=demo.token("viewer"))
    desk.button("Storm Mode off").click()
    desk.confirm("Switch on")
    expect(wall.part("Rogers")).to_contain_text("Storm Mode ON")
    desk.button("Storm Mode ON").click()
    desk.confirm("Switch off")
    expect(wall.part("Rogers")).not_to_contain_text("Storm Mode")


@pytest.fixture
def dead_gateway(admin):
    """The only destination of the agency that is first due in Rogers answers 410 Gone."""
    [pick] = admin.field(
        "recommend",
        "picks { resource { agency { id } } }",
        need={"jurisdiction": "rogers", "callType": "Dumpster Fire"},
    )["picks"]
    receiver = WebhookReceiver().start()
    receiver.status = 410
    given = receiver.destination("rogers", agencyId=pick["resource"]["agency"]["id"])
    added = admin.do("addDestination", "destination { id }", input=given)["destination"]
    yield
    admin.do("removeDestination", destinationId=added["id"])
    receiver.stop()


def test_a_unit_whose_page_reached_nobody_is_never_shown_as_paged(open_tab, admin, dead_gateway):
    request = admin.request("rogers", callType="Dumpster Fire")
    tab = open_tab()
    for at in (at_request(request), "#/requests", "#/units?key=rogers", "#/"):
        tab.page.goto(f"{tab.address}/{at}")
        badges = tab.main.locator(".badge")
        expect(badges.filter(has_text="not reached")).to_have_count(1)
        expect(badges.filter(has_text="paged")).to_have_count(0)


def test_a_page_that_reached_nobody_stays_up_until_it_is_dismissed(open_tab, admin, dead_gateway):
    request = admin.request("rogers", callType="Dumpster Fire")
    [call_sign] = current(request)
    tab = open_tab()
    attention = tab.part("Needs attention")
    failed = attention.get_by_role("listitem").filter(has_text="Page not delivered")
    failed.get_by_role("button", name="Dismiss").click()
    tab.check_and_confirm("Dismiss")
    expect(failed).to_have_count(0)
    tab.button(f"Answer {call_sign}").click()
    tab.dialog.get_by_label("Acknowledge").check()
    tab.confirm("Record answer")
    expect(tab.button(f"Answer {call_sign}")).to_have_count(0)
    assert current(admin.reread(request))[call_sign]["status"] == "ACKNOWLEDGED"


def test_a_greater_alarm_opens_the_request_for_the_added_units(open_tab, admin):
    tab = open_tab(at_request(admin.request("rogers", callType="Dumpster Fire")))
    tab.button("Greater alarm…").click()
    expect(tab.dialog).to_be_visible()
    tab.check_accessibility()
    tab.confirm("Strike the alarm")
    expect(tab.heading).to_contain_text("alarm 2")
    tab.button("Close incident…").click()
    tab.confirm("Close incident")
    expect(tab.heading).to_contain_text("Closed")


def test_a_team_gets_its_leader_works_for_an_hour_and_is_closed(open_tab, admin):
    request = admin.request("franklin", template="water_supply_task_force")
    call_sign, began = next(iter(current(request))), admin.now()
    tab = open_tab(at_request(request))
    tab.button("Name the leader…").click()
    tab.dialog.get_by_label(call_sign, exact=True).check()
    tab.confirm("Name the leader")
    expect(tab.row(call_sign)).to_contain_text("Leader")
    tab.button(f"Status {call_sign}").click()
    tab.dialog.get_by_label("Staged").check()
    tab.confirm("Set status")
    expect(tab.row(call_sign)).to_contain_text("Staged")
    tab.button("Move clock…").click()
    tab.dialog.get_by_label("1 hour").check()
    tab.confirm("Move the clock")
    assert timedelta(minutes=59) < admin.now() - began < timedelta(minutes=70)
    tab.button("Close request…").click()
    tab.confirm("Close request")
    expect(tab.heading).to_contain_text("Closed")
