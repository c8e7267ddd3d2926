import re

from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.support.api import current
from tests.support.servers import run_toneout


def test_the_demos_printed_link_signs_in_and_leaves_the_address_bar(open_tab, demo):
    tab = open_tab(token=None)
    tab.page.goto(re.search(r"Board: +(\S+)", demo.log.read_text())[1])
    expect(tab.part("Franklin")).to_be_visible()
    assert tab.page.url == f"{demo.address}/"
    expect(tab.page.get_by_role("banner")).to_contain_text("Exercise")
    assert "EXERCISE" in tab.page.title()
    tab.page.reload()
    expect(tab.part("Franklin")).to_be_visible()


def test_a_wrong_token_is_refused_and_signing_out_forgets_the_right_one(open_tab, admin):
    tab = open_tab(token=None)
    tab.network_may_fail = True
    tab.button("Use a token instead").click()
    tab.page.get_by_label("Token").fill("toneout_mistyped")
    tab.button("Sign in").click()
    expect(tab.page.get_by_role("alert")).to_contain_text("wrong or revoked")

    tab.page.get_by_label("Token").fill(f" {admin.token} ")
    tab.page.get_by_label("Stay signed in").check()
    tab.button("Sign in").click()
    expect(tab.part("Franklin")).to_be_visible()
    other = tab.page.context.new_page()
    other.goto(tab.address)
    expect(other.get_by_role("region", name="Franklin")).to_be_visible()

    tab.button("Sign out").click()
    expect(other.get_by_role("button", name="Sign in")).to_be_visible()
    tab.page.reload()
    expect(tab.button("Sign in")).to_be_visible()


def test_a_revoked_token_stops_the_board_and_it_says_so(open_tab, demo):
    token = demo.token("viewer")
    tab = open_tab(token=token)
    tab.network_may_fail = True
    assert run_toneout("token", "revoke", token, database_url=demo.url).returncode == 0
    expect(tab.page.get_by_role("alert")).to_contain_text("This token has been revoked")
    expect(tab.part("Franklin")).to_have_count(0)


def test_a_viewer_is_offered_no_change(open_tab, demo, admin):
    team = admin.request("franklin", template="water_supply_task_force")
    phantom = admin.request("scotts_valley", phantomId="E2519")
    tab = open_tab(token=demo.token("viewer"))
    expect(tab.part("Needs attention")).to_contain_text("No answer yet")
    expect(tab.page.get_by_role("link", name="New request")).to_have_count(0)
    for at, seen, buttons in [
        ("#/", "Approval", []),
        (at_request(team), "Paged", ["Unit times (CSV)", "NERIS report…"]),
        (at_request(phantom), "Waits for the Duty Chief", ["Unit times (CSV)", "NERIS report…"]),
        ("#/units", "Available", ["Roster (CSV)", "Unit times…"]),
        ("#/new", "Only a dispatcher can", []),
    ]:
        tab.page.goto(f"{tab.address}/{at}")
        expect(tab.main).to_contain_text(seen)
        expect(tab.main.get_by_role("button")).to_have_text(buttons)


def test_an_agency_answers_for_its_own_units_alone(open_tab, demo, admin):
    team = admin.request("sonoma", template="strike_team_type_1")
    agencies = {sign: each["resource"]["agency"]["name"] for sign, each in current(team).items()}
    agency = next(iter(agencies.values()))
    own = sorted(sign for sign in agencies if agencies[sign] == agency)
    tab = open_tab(token=demo.token("agency", ["sonoma"], [agency]))
    expect(tab.part("Needs attention").get_by_role("button")).to_have_count(len(own))

    tab.part("Needs attention").get_by_role("link").click()
    expect(tab.part("Roster").get_by_role("button", name="Acknowledge")).to_have_count(len(own))
    expect(tab.button("Cancel request…")).to_have_count(0)
    tab.button(f"Acknowledge {own[0]}").click()
    expect(tab.row(own[0])).to_contain_text("Acknowledged")


def test_a_missing_person_is_first_for_the_dispatcher_and_the_agency(open_tab, demo, admin):
    team = admin.request("franklin", template="water_supply_task_force")
    row = next(iter(current(team).values()))
    par = admin.do("callPar", "par { id }", incidentId=team["incident"]["id"])["par"]
    admin.do("answerPar", parId=par["id"], assignmentId=row["id"], unnamedMissing=1)
    agency = demo.token("agency", ["franklin"], [row["resource"]["agency"]["name"]])
    for token in (demo.token("dispatcher"), agency):
        first = open_tab(token=token).part("Needs attention").get_by_role("listitem").first
        expect(first).to_contain_text("Missing at")
        expect(first.get_by_role("button")).to_have_count(0)
    admin.do("accountForMissing", assignmentId=row["id"], unnamed=1)
