import json
import re
from datetime import datetime
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from benchmarks.audience import board_documents
from tests.board.tabs import at_request
from tests.support.api import current


def test_a_team_requested_in_one_tab_appears_in_another(open_tab):
    wall, desk = open_tab(), open_tab("#/new")
    desk.choose("Jurisdiction", "Franklin County, Pennsylvania")
    desk.choose("What is needed", "Water Supply Task Force")
    desk.page.get_by_label("Incident name").fill("Barn fire")
    desk.page.get_by_label("Address").fill("12 Mill Road")
    # Three tankers and an engine.
    expect(desk.part("Who would go")).to_contain_text("4 units would go")
    previewed = desk.part("Who would go").locator(".call-sign").all_inner_texts()
    expect(wall.part("Franklin")).not_to_contain_text("Barn fire")

    desk.button("Send request").click()
    expect(wall.part("Franklin")).to_contain_text("Barn fire")
    expect(wall.part("Franklin")).to_contain_text("4 paged")
    tenders = wall.part("Franklin").get_by_role("row", name="Tender").get_by_role("cell")
    assert int(tenders.nth(2).inner_text()) >= 3
    wall.part("Franklin").get_by_role("link", name="Water Supply Task Force").click()
    expect(wall.part("Roster")).to_contain_text("No leader yet")
    assert sorted(wall.part("Roster").locator(".call-sign").all_inner_texts()) == sorted(previewed)


def test_the_region_view_sends_the_benchmarks_documents_and_none_for_a_call(open_tab, admin):
    tab, sent = open_tab(token=None), []

    def note_frame(text):
        sent.append(json.loads(text).get("payload", {}).get("query"))

    tab.page.on("request", lambda r: "/graphql" in r.url and sent.append(r.post_data_json["query"]))
    tab.page.on("websocket", lambda socket: socket.on("framesent", note_frame))
    tab.page.goto("about:blank")
    tab.visit("#/", admin.token)
    expect(
        tab.main.get_by_role("link", name=re.compile("gaps? (to mend|would fail)"))
    ).to_be_visible()
    documents = board_documents()
    assert {*filter(None, sent)} == {*documents.values()}
    sent.clear()
    request = admin.request("franklin", template="brush_task_force")
    for part in ("Franklin", "Needs attention", "Latest"):
        expect(tab.part(part).locator(f"a[href='{at_request(request)}']").first).to_be_visible()
    assert {*sent} <= {None, documents["PULSE"], documents["GAPS"]}


def test_a_region_view_that_cannot_be_kept_up_to_date_says_so_and_recovers(open_tab, admin):
    tab, failure = open_tab(token=None), {}
    tab.rewrite_pushes("Region", lambda payload: payload.update(failure))
    tab.page.goto("about:blank")
    tab.visit("#/", admin.token)
    failure.update(data=None, errors=[{"message": "The database is not available."}])
    admin.request("franklin", {"incidentName": "Unseen fire"}, template="brush_task_force")
    expect(tab.page.get_by_role("alert")).to_contain_text("may be out of date")
    failure.clear()
    expect(tab.page.get_by_role("alert")).to_have_count(0)
    expect(tab.part("Franklin")).to_contain_text("Unseen fire")


def test_it_says_when_it_is_disconnected_and_then_catches_up(open_tab, demo, admin):
    tab = open_tab()
    tab.network_may_fail = True
    demo.stop()
    try:
        expect(tab.page.get_by_role("alert")).to_contain_text("Disconnected since")
        # Kept off the network, so that the request is made before it can be back.
        tab.page.context.set_offline(True)
    finally:
        demo.start()
    admin.request("franklin", {"incidentName": "Missed fire"}, template="brush_task_force")
    expect(tab.page.get_by_role("alert")).to_contain_text("may be out of date")
    tab.page.context.set_offline(False)
    expect(tab.page.get_by_role("alert")).to_have_count(0)
    assert "Missed fire" in tab.part("Franklin").inner_text()
    admin.request("franklin", {"incidentName": "Later fire"}, template="brush_task_force")
    expect(tab.part("Franklin")).to_contain_text("Later fire", timeout=20_000)


def test_a_connection_that_goes_silent_is_called_disconnected(open_tab, admin):
    def without_pongs(socket):
        server = socket.connect_to_server()
        server.on_message(lambda message: "pong" in message or socket.send(message))

    tab = open_tab(token=None)
    tab.page.route_web_socket("**/graphql", without_pongs)
    tab.page.clock.install()
    tab.page.goto("about:blank")
    tab.visit("#/", admin.token)
    tab.page.clock.pause_at(tab.page.evaluate("Date.now()") / 1000 + 6)
    tab.page.clock.fast_forward(11_000)
    expect(tab.page.get_by_role("alert")).to_contain_text("stopped answering")


def test_a_refresh_keeps_the_focus_and_what_is_typed(open_tab, admin):
    tab = open_tab("#/new?key=franklin")
    address = tab.page.get_by_label("Address")
    address.press_sequentially("12 Road")
    for _ in "Road":
        tab.page.keyboard.press("ArrowLeft")
    admin.request("franklin", {"incidentName": "Another fire"}, template="brush_task_force")
    expect(tab.page.get_by_role("combobox", name=re.compile("^Incident"))).to_contain_text(
        "Another fire"
    )
    tab.page.keyboard.type("Mill ")
    expect(address).to_have_value("12 Mill Road")


def test_a_countdown_follows_the_servers_clock_and_times_name_their_zone(open_tab, admin):
    admin.advance(hours=3)
    team = admin.request("sonoma", template="strike_team_type_1")
    call_sign, assignment = next(iter(current(team).items()))
    tab = open_tab(at_request(team))
    # Sonoma gives five minutes to answer.
    expect(tab.row(call_sign).get_by_role("timer")).to_contain_text(re.compile("[345]:"))
    admin.advance(minutes=3)
    expect(tab.row(call_sign).get_by_role("timer")).to_contain_text(re.compile("[012]:"))

    due = admin.field("assignment", "rendezvousBy", id=assignment["id"])["rendezvousBy"]
    local = datetime.fromisoformat(due).astimezone(ZoneInfo("America/Los_Angeles"))
    expect(tab.row(call_sign)).to_contain_text(f"{local:%H:%M %Z}")
    admin.move(assignment, "ACKNOWLEDGED")
    admin.advance(hours=2)
    expect(tab.row(call_sign, "Roster")).to_contain_text("Overdue: Rendezvous by")
