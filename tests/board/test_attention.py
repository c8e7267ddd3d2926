import re
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.board.tabs import PHONE, Tab, at_request
from tests.support.api import current
from tests.support.servers import Server, eventually

# Notes each sound that starts and stops. The sounds still play.
LISTEN = """
window.sounds = { chimes: 0, repeating: 0 };
const { start, stop } = AudioBufferSourceNode.prototype;
AudioBufferSourceNode.prototype.start = function () {
  if (this.buffer.getChannelData(0).some(Boolean)) sounds[this.loop ? "repeating" : "chimes"] += 1;
  start.call(this);
};
AudioBufferSourceNode.prototype.stop = function () {
  sounds.repeating -= 1;
  stop.call(this);
};
"""
# Playwright's own calls count as the user's, which would allow sound. This waits for a real click.
BLOCK = """
let clicked = false;
addEventListener("click", () => (clicked = true), true);
window.AudioContext = class extends AudioContext {
  constructor() {
    super();
    if (!clicked) this.suspend();
  }
  get state() {
    return clicked ? super.state : "suspended";
  }
};
"""


def listening(open_tab, token, at, *scripts):
    tab = open_tab(token=None)
    for script in (LISTEN, *scripts):
        tab.page.add_init_script(script)
    tab.page.goto("about:blank")
    tab.visit(at, token)
    return tab


def hears(tab, **counts):
    check = "counts => Object.entries(counts).every(([name, count]) => sounds[name] === count)"
    tab.page.wait_for_function(check, arg=counts)


@pytest.fixture
def report_missing(admin):
    def reported(request, row, **who):
        par = admin.do("callPar", "par { id }", incidentId=request["incident"]["id"])["par"]
        admin.do("answerPar", parId=par["id"], assignmentId=row["id"], **who)

    yield reported
    for item in admin.field("attention", "concern personId assignment { id }"):
        if item["concern"] == "MISSING_PERSON":
            who = {"personIds": [item["personId"]]} if item["personId"] else {"unnamed": 1}
            admin.do("accountForMissing", assignmentId=item["assignment"]["id"], **who)


def test_a_missing_firefighter_is_a_banner_for_everyone_concerned(
    open_tab, demo, admin, report_missing
):
    slots = [{"kinds": ["tender"], "count": 1}]
    request = admin.request("rogers", {"incidentName": "Mill fire"}, slots=slots)
    aid = admin.change_request("requestAid", requestId=request["id"], lender="franklin")
    admin.do("approveRequest", requestId=aid["id"])
    [(call_sign, row)] = current(admin.reread(request)).items()
    admin.move(row, "ON_SCENE")
    report_missing(request, row, unnamedMissing=1)
    agency = demo.token("agency", ["franklin"], [row["resource"]["agency"]["name"]])

    for token, buttons in [
        (demo.token("viewer"), 0),
        (demo.token("dispatcher", ["rogers"]), 1),
        (demo.token("dispatcher", ["franklin"]), 1),
        (agency, 1),
    ]:
        tab = open_tab("#/units", token=token, **PHONE)
        banner = tab.part("Missing firefighter")
        expect(banner).to_contain_text(re.compile(f"Mill fire.*{call_sign}"))
        expect(banner).to_be_in_viewport(ratio=1)
        expect(banner.get_by_role("button", name="Account for")).to_have_count(buttons)
        expect(banner.get_by_role("button", name=re.compile("Dismiss|Close"))).to_have_count(0)
        assert tab.page.title().startswith("MISSING")
        for view in tab.page.get_by_role("navigation", name="Views").get_by_role("link").all():
            view.click()
            expect(view).to_have_attribute("aria-current", "page")
            expect(banner).to_be_in_viewport(ratio=1)
        banner.get_by_role("link").click()
        expect(tab.part("Roster")).to_contain_text(call_sign)
        tab.page.evaluate("scrollTo(0, document.body.scrollHeight)")
        expect(banner).to_be_in_viewport(ratio=1)
    tab.check_accessibility()

    stranger = open_tab(token=demo.token("dispatcher", ["sonoma"]))
    expect(stranger.part("Needs attention")).to_contain_text("Nothing is waiting")
    expect(stranger.part("Missing firefighter")).to_have_count(0)

    # Neither closing the incident nor time ends it.
    admin.do("closeIncident", incidentId=request["incident"]["id"], reason="Police took over")
    admin.advance(days=2)

    def fail_the_view(route):
        return route.abort() if "query Units" in route.request.post_data else route.continue_()

    tab.network_may_fail = True
    tab.page.route("**/graphql", fail_the_view)
    tab.page.goto(f"{tab.address}/#/units")
    tab.page.reload()
    expect(tab.page.get_by_text("This view cannot be read")).to_be_visible()
    banner.get_by_role("button", name="Account for").click()
    tab.confirm("Record as found")
    expect(banner).to_have_count(0)
    expect(tab.page).not_to_have_title(re.compile("MISSING"))
    tab.page.unroute_all(behavior="ignoreErrors")


def test_it_says_so_when_it_cannot_check_for_missing_people(open_tab):
    failure = {"data": None, "errors": [{"message": "The database is not available."}]}
    tab = open_tab("#/requests")
    tab.rewrite_pushes("Watch", lambda payload: payload.update(failure))
    tab.page.reload()
    expect(tab.page.get_by_role("alert")).to_contain_text("may not show a missing person")
    failure.clear()
    expect(tab.page.get_by_role("alert")).to_have_count(0)


def test_only_what_is_new_sounds_and_shows_in_the_title(open_tab, admin):
    admin.request("scotts_valley", phantomId="E2519")
    tab = listening(open_tab, admin.token, "#/requests")
    tab.main.get_by_role("heading", level=1).click()
    expect(tab.button("Sound on")).to_be_visible()

    # Neither the approval from before nor a page that has only just gone is news.
    admin.request("rogers", callType="House Fire", location={"address": "12 Oak St"})
    expect(tab.main).to_contain_text("House Fire")
    admin.request("scotts_valley", phantomId="E2539")
    expect(tab.page).to_have_title(re.compile(r"^\(1\) Approval"))
    hears(tab, chimes=1)
    admin.advance(seconds=61)
    expect(tab.page).to_have_title(re.compile(r"^\(2\) "))
    hears(tab, chimes=2, repeating=0)

    tab.page.get_by_role("link", name="Region 2 new").click()
    expect(tab.part("Needs attention").get_by_text("New", exact=True)).to_have_count(2)
    tab.button("Sound on").click()
    expect(tab.page).to_have_title(re.compile("^EXERCISE"))
    tab.page.reload()
    expect(tab.button("Sound off")).to_be_visible()
    expect(tab.part("Needs attention")).to_contain_text("House Fire")
    admin.request("rogers", slots=[{"kinds": ["boat"], "count": 3}])
    # The shortfall, and the dispatcher's notice of it.
    expect(tab.page).to_have_title(re.compile(r"^\(2\) Short"))
    hears(tab, chimes=0)


def test_the_missing_tone_repeats_until_silenced_and_starts_again_for_another(
    open_tab, admin, report_missing
):
    team = admin.request("franklin", template="water_supply_task_force")
    first, second, *_ = current(team).values()
    report_missing(team, first, unnamedMissing=1)
    tab = listening(open_tab, admin.token, at_request(team), BLOCK)
    expect(tab.page.get_by_text("The browser is blocking sound")).to_be_visible()
    hears(tab, repeating=0)
    tab.button("Allow sound").click()
    hears(tab, repeating=1)
    expect(tab.page.get_by_text("The browser is blocking sound")).to_have_count(0)

    tab.button("Silence the tone").click()
    hears(tab, repeating=0)
    expect(tab.part("Missing firefighter")).to_be_visible()
    report_missing(team, second, unnamedMissing=1)
    hears(tab, repeating=1)
    tab.button("Sign out").click()
    hears(tab, repeating=0)


@pytest.mark.slow
def test_a_newcomer_finds_a_healthy_demo_and_answers_as_a_crew(browser, tmp_path):
    url = f"sqlite:///{tmp_path / 'demo.db'}"
    with closing(Server(url, tmp_path, "--demo", "--database", url)) as demo:
        api, tab = demo.start().api(), Tab(browser, demo.address)
        with closing(tab.page.context):
            tab.visit("#/", api.token)
            # The one card is the sample's approval, which is there to be tried.
            cards = tab.part("Needs attention").get_by_role("listitem")
            expect(cards).to_have_text([re.compile("^Approval")])
            tab.page.get_by_role("link", name="See what the crews get").click()
            expect(tab.main.get_by_role("heading", level=1)).to_have_text("Pager")

            place = {"address": "7 <b>Elm St"}
            call = api.request("rogers", callType="Dumpster Fire", location=place)
            [call_sign] = current(call)
            newest = tab.main.get_by_role("listitem").first
            expect(newest).to_contain_text("7 <b>Elm St")
            expect(newest.get_by_role("heading")).to_contain_text(call_sign)
            with tab.page.expect_popup() as opened:
                newest.get_by_role("link", name="Answer as this crew").click()
            expect(opened.value.locator("body")).to_contain_text("7 <b>Elm St")
            opened.value.get_by_role("button", name="Accept").click()
            eventually(lambda: current(api.reread(call))[call_sign]["status"] == "ACKNOWLEDGED")
            assert api.field("attention", "concern") == [{"concern": "APPROVAL"}]
            assert tab.errors == []
            tab.check_accessibility()


def test_a_viewer_has_no_pager(open_tab, demo):
    viewer = open_tab("#/pager", token=demo.token("viewer"))
    expect(viewer.main).to_contain_text("only a dispatcher can")
    expect(viewer.page.get_by_role("link", name="Pager")).to_have_count(0)
