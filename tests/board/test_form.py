from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect


def open_requests(admin, selection="name"):
    return admin.field("requests", f"nodes {{ {selection} }}", filter={"active": True})["nodes"]


def test_a_send_whose_answer_is_lost_makes_one_team_however_it_is_retried(open_tab, admin):
    def lose_the_answer(route):
        if "requestResources" not in route.request.post_data:
            return route.continue_()
        route.fetch()
        return route.abort()

    tab = open_tab("#/new?key=franklin")
    tab.network_may_fail = True
    tab.choose("What is needed", "Brush Task Force")
    tab.main.get_by_label("Address").fill("12 Oak St")
    tab.page.route("**/graphql", lose_the_answer)
    tab.button("Send request").click()
    expect(tab.page.get_by_role("alert")).to_contain_text("Not confirmed")
    tab.page.unroute("**/graphql")
    tab.button("Send request").click()
    expect(tab.part("Roster")).to_be_visible()
    assert open_requests(admin) == [{"name": "Brush Task Force"}]


def test_enter_in_a_field_sends_nothing_and_a_refusal_keeps_the_form(open_tab, admin):
    tab = open_tab("#/new?key=franklin")
    tab.choose("What is needed", "Strike Team")
    tab.choose("Made of", "Ambulance")
    expect(tab.part("Who would go")).to_contain_text("5 units would go")
    tab.page.get_by_label("Address").press("Enter")
    tab.page.get_by_label("Longitude").fill("-77.6")
    tab.page.get_by_label("Latitude").fill("200")
    expect(tab.part("Who would go")).to_contain_text("This would be refused")
    tab.button("Send request").click()
    expect(tab.page.get_by_role("alert")).to_contain_text("Latitude is 200")
    expect(tab.page.get_by_label("Latitude")).to_have_value("200")
    assert open_requests(admin) == []


def test_the_preview_says_what_is_short_and_who_is_passed_over(open_tab, admin):
    admin.request("rogers", slots=[{"kinds": ["boat"], "count": 1}])
    tab = open_tab("#/new?key=rogers")
    tab.choose("What is needed", "Units by kind")
    tab.choose("Kind", "Boat")
    expect(tab.part("Who would go")).to_contain_text("Short 1 \N{MULTIPLICATION SIGN} Boat")
    expect(tab.part("Who would go")).to_contain_text("Passed over: 1 unit")


def test_a_typed_time_is_read_in_the_jurisdictions_zone(open_tab, admin):
    local = (admin.now() + timedelta(days=2)).astimezone(ZoneInfo("America/New_York"))
    noon = local.replace(hour=12, minute=0, second=0, microsecond=0)
    tab = open_tab("#/new?key=franklin")
    tab.choose("What is needed", "Brush Task Force")
    tab.main.get_by_label("Address").fill("12 Oak St")
    tab.page.get_by_text("Times, code and staging").click()
    tab.page.get_by_label("Page later, at").fill(f"{noon:%Y-%m-%dT%H:%M}")
    tab.button("Send request").click()
    expect(tab.part("Roster")).to_contain_text("Standby")
    [request] = open_requests(admin, "startAt")
    assert datetime.fromisoformat(request["startAt"]) == noon


def test_a_time_beside_a_change_of_the_clocks_is_never_guessed(open_tab):
    page = open_tab(token=None).page
    read = """typed => import("/board/clock.js")
        .then(clock => clock.instantOf(typed, "America/Los_Angeles"))
        .catch(error => error.message)"""
    assert page.evaluate(read, "2027-03-14T03:30") == "2027-03-14T10:30:00.000Z"
    assert "does not exist" in page.evaluate(read, "2027-03-14T02:30")
    assert "happens twice" in page.evaluate(read, "2026-11-01T01:30")


def test_the_preview_takes_account_of_the_rendezvous(open_tab):
    tab = open_tab("#/new?key=sonoma")
    tab.choose("What is needed", "Type 1 Engine Strike Team")
    expect(tab.part("Who would go")).to_contain_text("No rendezvous was given")
    tab.page.get_by_label("Rendezvous").fill("Sample Fairgrounds")
    expect(tab.part("Who would go")).not_to_contain_text("No rendezvous was given")
    expect(tab.part("Who would go")).to_contain_text("Complete")


def test_a_departure_from_the_run_card_is_previewed_and_sent_with_its_reason(open_tab):
    tab = open_tab("#/new?key=rogers")
    tab.choose("What is needed", "Dumpster Fire")
    tab.main.get_by_label("Address").fill("12 Oak St")
    tab.page.get_by_label("Depart from the run card").check()
    tab.choose("Kind", "Ladder")
    tab.page.get_by_label("Why").fill("It is on a roof")
    expect(tab.part("Who would go")).to_contain_text("Fills Ladder")
    tab.button("Send request").click()
    expect(tab.part("Notes")).to_contain_text("It is on a roof")


def test_a_call_with_no_place_is_sent_only_after_a_warning(open_tab, admin):
    tab = open_tab("#/new?key=rogers")
    tab.choose("What is needed", "Dumpster Fire")
    expect(tab.part("Who would go")).to_contain_text("This call has no place")
    tab.button("Send request").click()
    expect(tab.dialog).to_contain_text("This call has no place")
    tab.confirm("Go back")
    assert open_requests(admin) == []
    tab.button("Send request").click()
    tab.confirm("Send with no place")
    expect(tab.part("Place")).to_contain_text("Not given")


def test_a_position_is_a_place(open_tab):
    tab = open_tab("#/new?key=rogers")
    tab.choose("What is needed", "Dumpster Fire")
    tab.page.get_by_label("Latitude").fill("36.33")
    tab.page.get_by_label("Longitude").fill("-94.12")
    tab.button("Send request").click()
    expect(tab.part("Place")).to_contain_text("36.33, -94.12")
