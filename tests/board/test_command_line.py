import re

import pytest
from playwright.sync_api import expect

from tests.board.tabs import PHONE
from tests.support.api import REQUEST, current

COUNT_KEYS = "window.keys = 0; addEventListener('keydown', () => (keys += 1), true)"
READ = """async (texts) => {
    const { parse } = await import("/board/command/parse.js");
    const { assignmentsOnCalls } = await import("/board/command/reads.js");
    const { dispatched, session } = await import("/board/session.js");
    const context = { ...session, plans: dispatched(), assignments: await assignmentsOnCalls() };
    const said = ({ label, entry, doubtful }) =>
        (entry ? `${entry.plan.key}: ` : "") + label + (doubtful ? "?" : "");
    return Object.fromEntries(texts.map((text) => [text, parse(text, context).readings.map(said)]));
}"""
UNREAD_NAMES = """async () => {
    const { entriesOf } = await import("/board/command/calls.js");
    const { parse } = await import("/board/command/parse.js");
    const { dispatched, session } = await import("/board/session.js");
    const context = { ...session, plans: dispatched(), assignments: [] };
    const entries = dispatched().flatMap(entriesOf);
    const unread = entries.filter((entry) => {
        const { readings } = parse(`${entry.plan.key} ${entry.name}, 12 Oak St`, context);
        const [{ entry: read, place }] = readings;
        return readings.length > 1 || read !== entry || place !== "12 Oak St";
    });
    return [entries.length, unread.map(({ id }) => id)];
}"""


class Line:
    """The command line of one tab."""

    def __init__(self, tab):
        self.tab, self.page, self.press = tab, tab.page, tab.page.keyboard.press
        self.box = tab.page.get_by_role("combobox", name="Command line")
        self.preview = tab.part("Command preview")
        self.options = tab.page.get_by_role("listbox", name="Choices").get_by_role("option")
        self.messages = tab.page.locator("#messages")

    def type(self, text):
        self.press("/")
        self.page.keyboard.type(text)

    def shows(self, *texts):
        for text in texts:
            expect(self.preview).to_contain_text(text)

    def enter(self):
        self.shows("Enter sends it.")
        self.press("Enter")
        expect(self.box).to_have_value("")

    def send(self, text):
        self.type(text)
        self.enter()

    def hold(self, marker):
        """Keeps back the requests that contain `marker`. Returns a function that lets them go."""
        kept, holding = [], [True]

        def route(each):
            if holding and marker in each.request.post_data:
                kept.append(each)
            else:
                each.continue_()

        def release():
            holding.clear()
            for each in kept:
                each.continue_()

        self.page.route("**/graphql", route)
        return release


@pytest.fixture
def line(open_tab):
    tab = open_tab()
    # A request can slip past a page's first route, so have one in place before the page loads.
    tab.page.route("**/graphql", lambda route: route.continue_())
    tab.page.reload()
    expect(tab.part("Needs attention")).to_be_visible()
    yield Line(tab)
    tab.page.unroute_all(behavior="ignoreErrors")


def open_requests(admin):
    selection = f"nodes {{ {REQUEST} name jurisdiction {{ key }} incident {{ address box }} }}"
    return admin.field("requests", selection, filter={"active": True})["nodes"]


def addresses(admin):
    return sorted(request["incident"]["address"] for request in open_requests(admin))


def statuses(admin, request, *call_signs):
    rows = {row["resource"]["callSign"]: row for row in admin.reread(request)["assignments"]}
    return [rows[call_sign]["status"] for call_sign in call_signs]


@pytest.fixture
def house_fire(admin):
    return admin.request("rogers", callType="House Fire", location={"address": "1 Elm St"})


def test_a_call_takes_at_most_three_keys_beyond_its_type_and_address(line, admin):
    line.page.evaluate(f"() => {{ {COUNT_KEYS} }}")
    line.type("house fire 12 oak st")
    line.shows("House Fire at 12 oak st", "Rogers", "7 units would go")
    previewed = line.preview.locator(".call-sign").all_inner_texts()
    line.enter()
    expect(line.tab.part("Roster")).to_contain_text(previewed[0])

    # The slash, the space before the address, and Enter.
    assert line.page.evaluate("keys") - len("house fire") - len("12 oak st") == 3
    [request] = open_requests(admin)
    assert (request["name"], request["incident"]["address"]) == ("House Fire", "12 oak st")
    assert sorted(current(request)) == sorted(previewed)
    expect(line.box).to_be_focused()


def test_it_sends_a_call_under_each_plan(line, admin):
    calls = {
        "  DUMPSTER   Fire  at 3 <b>Elm ": ("rogers", "Dumpster Fire", "3 <b>Elm", "1-1"),
        "wstf box 7-1": ("franklin", "Water Supply Task Force", None, "7-1"),
        "rogue task force 4 Pine": ("rogue_valley", "Task Force", "4 Pine", None),
        "Scotts Valley type 1 5 Ash": ("scotts_valley", "Type 1 Engine Strike Team", "5 Ash", None),
        "sonoma type 3 strike team, 6 Fir": ("sonoma", "Type 3 Engine Strike Team", "6 Fir", None),
    }
    for text, (_, name, *_) in calls.items():
        line.send(text)
        expect(line.messages).to_contain_text(re.compile(f"{name} at .*the request is made"))
    assert {
        (r["jurisdiction"]["key"], r["name"], r["incident"]["address"], r["incident"]["box"])
        for r in open_requests(admin)
    } == set(calls.values())


def test_it_reads_what_people_type(line, house_fire):
    fire = "rogers: House Fire at "
    expected = {
        "hf 12 oak": [fire + "12 oak"],
        "house fier 12 oak": [fire + "12 oak?"],
        "house fire @ main and 3rd": [fire + "main and 3rd"],
        "house fire 36.33 N, 94.12 W": [fire + "36.33, -94.12"],
        "house fire 1200 box elder rd": [fire + "1200 box elder rd"],
        "house fire 12 old stage": [fire + "12 old stage"],
        "mva 1st and main": ["rogers: Motor Vehicle Accident at 1st and main"],
        "med 1 12 oak": ["rogers: Medical Emergency Priority 1 at 12 oak"],
        "medical emergency 2 oak": [
            "rogers: Medical Emergency Priority 1 at 2 oak",
            "rogers: Medical Emergency Priority 2 at 2 oak",
        ],
        "water rescue limited 9 lake": [
            "rogers: Water Rescue / Limited Threat at 9 lake",
            "rogers: Water Rescue at limited 9 lake?",
        ],
        "task force 4 pine": ["rogue_valley: Task Force at 4 pine", "sonoma: Task Force at 4 pine"],
        "engine strike team box 7-1": ["franklin: Engine Strike Team at box 7-1"],
        "E-2519 4 main": ["scotts_valley: E2519 at 4 main"],
        "e2518 4 main": [],
        "E2  ON SCENE": ["E2: on scene"],
        "engine 2 er": ["E2: en route"],
        "os e 2": ["E2: on scene"],
        "e2, l1 and bc1 ack": ["E2, L1, BC1: acknowledged"],
        "e2 on scnee": ["E2: on scene?"],
        "e2 e99 os": [],
        "franklin e2 os": [],
        "brush 2 os": [],
        "???": [],
    }
    assert line.page.evaluate(READ, list(expected)) == expected
    count, unread = line.page.evaluate(UNREAD_NAMES)
    assert count > 80
    assert unread == []


def test_it_completes_as_a_combobox(line, admin):
    line.type("dum")
    expect(line.box).to_have_attribute("aria-expanded", "true")
    line.press("Tab")
    expect(line.box).to_have_value("Dumpster Fire, ")
    line.press("Escape")
    line.type("carbon")
    expect(line.options).to_have_count(2)
    line.press("ArrowUp")
    expect(line.options.last).to_have_attribute("aria-selected", "true")
    expect(line.box).to_have_attribute(
        "aria-activedescendant", line.options.last.get_attribute("id")
    )
    line.tab.check_accessibility()
    line.press("Enter")
    line.page.keyboard.type("3 Elm")
    line.enter()
    expect(line.messages).to_contain_text("the request is made")
    assert [each["name"] for each in open_requests(admin)] == ["Carbon Monoxide With Symptoms"]


def test_a_status_can_be_undone_for_one_unit_or_several(line, admin, house_fire):
    for text, said, after in [
        ("e2 os", "E2: on scene.", ["ON_SCENE", "PAGED"]),
        ("e2 l1 er", "E2, L1: en route.", ["EN_ROUTE", "EN_ROUTE"]),
    ]:
        line.send(text)
        expect(line.messages).to_contain_text(said)
        assert statuses(admin, house_fire, "E2", "L1") == after
        line.tab.button("Undo").click()
        expect(line.messages).to_contain_text(re.compile("Undone.* E2"))
        assert statuses(admin, house_fire, "E2", "L1") == ["PAGED", "PAGED"]


def test_an_alerted_unit_can_acknowledge_and_do_no_more(line, admin):
    team = admin.request("rogue_valley", template="task_force", level="alert")
    call_sign, row = next(iter(current(team).items()))
    line.type(f"{call_sign} os")
    line.shows("is alerted, and cannot become on scene")
    line.press("Enter")
    line.shows("Not sent")
    line.press("Escape")
    line.send(f"{call_sign} ack")
    expect(line.messages).to_contain_text(f"{call_sign}: acknowledged")
    now = admin.field("assignment", "status alertAcknowledgedAt", id=row["id"])
    assert now["status"] == "ALERTED"
    assert now["alertAcknowledgedAt"]


def test_both_ends_status_a_lent_unit_and_its_release_needs_a_reason_if_one_is_missing(
    open_tab, demo, admin
):
    request = admin.request("rogers", slots=[{"kinds": ["tender"], "count": 1}])
    aid = admin.change_request("requestAid", requestId=request["id"], lender="franklin")
    admin.do("approveRequest", requestId=aid["id"])
    [(call_sign, row)] = current(admin.reread(request)).items()
    for key, status in [("franklin", "en route"), ("rogers", "on scene")]:
        line = Line(open_tab(token=demo.token("dispatcher", [key])))
        line.send(f"{call_sign} {status}")
        expect(line.messages).to_contain_text(f"{call_sign}: {status}")

    par = admin.do("callPar", "par { id }", incidentId=request["incident"]["id"])["par"]
    admin.do("answerPar", parId=par["id"], assignmentId=row["id"], unnamedMissing=1)
    try:
        line.type(f"{call_sign} clear")
        line.shows("is missing", "This cannot be sent")
        line.page.keyboard.type(": pump failure")
        line.shows("That leaves 1 firefighter missing")
        line.enter()
        expect(line.messages).to_contain_text(f"{call_sign}: released")
        expect(line.tab.part("Missing firefighter")).to_be_visible()
        assert "pump failure" in admin.field("assignment", "endReason", id=row["id"])["endReason"]
    finally:
        admin.do("accountForMissing", assignmentId=row["id"], unnamed=1)


def test_it_never_chooses_between_two_units(line, admin, house_fire):
    line.type("e2 os")
    line.shows("Enter sends it.")
    # A second Engine 2 goes on a call while the first is in the preview.
    other = admin.request("franklin", slots=[{"kinds": ["engine"], "count": 10}])
    expect(line.options).to_have_count(2)
    line.press("Enter")
    line.shows("Not sent. Pick")
    line.options.filter(has_text="Engine 2").click()
    line.enter()
    expect(line.messages).to_contain_text("Engine 2: on scene")
    assert statuses(admin, house_fire, "E2") == ["PAGED"]
    assert statuses(admin, other, "Engine 2") == ["ON_SCENE"]


def test_an_enter_before_any_unit_is_shown_sends_nothing(line, admin, house_fire):
    release = line.hold("query OnCalls")
    line.type("e2 os\n")
    line.shows("Enter is waiting")
    release()
    line.shows("Enter came before the preview", "Enter sends it.")
    assert statuses(admin, house_fire, "E2") == ["PAGED"]


def test_an_early_enter_waits_and_then_sends_once(line, admin):
    release = line.hold("query Preview")
    line.type("car fire 5 Oak St\n\n")
    line.shows("Car Fire at 5 Oak St", "Enter is waiting")
    assert addresses(admin) == []
    release()
    expect(line.box).to_have_value("")
    line.press("Enter")
    expect(line.messages).to_contain_text("the request is made")
    assert addresses(admin) == ["5 Oak St"]


def test_the_next_command_typed_onto_a_waiting_one_sends_neither(line, admin):
    release = line.hold("query Preview")
    line.type("car fire 5 Ash St\ne2 os")
    line.shows("Not sent, because the line changed")
    line.press("Enter")
    release()
    line.shows("Not sent yet", "Enter sends it.")
    expect(line.box).to_have_value("car fire 5 Ash Ste2 os")
    assert addresses(admin) == []


def test_a_warning_is_seen_before_a_call_is_sent(line, admin, house_fire):
    for text, warning in [
        ("car fire 1 elm street", "at the same address"),
        ("hf 2 Ash St", "“hf” is read as House Fire"),
        ("building fire high rise site specific 3 Fir St", "Short "),
    ]:
        before = addresses(admin)
        release = line.hold("query Preview")
        line.type(f"{text}\n\n")
        release()
        line.shows(warning, "Not sent yet", "Enter sends it.")
        assert addresses(admin) == before
        line.enter()
        expect(line.messages).to_contain_text(f"{text[-6:]}: the request is made")
    assert len(addresses(admin)) == 4


def test_enter_never_sends_a_call_with_no_place(line, admin):
    line.type("car fire")
    expect(line.tab.button("Send with no place")).to_be_visible()
    line.press("Enter")
    line.shows("Not sent, because crews would not know where to go")
    assert addresses(admin) == []
    line.tab.button("Send with no place").click()
    expect(line.messages).to_contain_text("the request is made")
    assert addresses(admin) == [None]


@pytest.mark.parametrize("again", ["Enter", "Send again"])
def test_a_call_whose_answer_is_lost_comes_back_and_is_made_once(line, admin, again):
    def lose_the_answer(route):
        if "requestResources" not in route.request.post_data:
            return route.continue_()
        route.fetch()
        return route.abort()

    line.tab.network_may_fail = True
    line.type("car fire 5 Ash St")
    line.shows("Enter sends it.")
    line.page.route("**/graphql", lose_the_answer)
    line.press("Enter")
    expect(line.messages).to_contain_text("Not confirmed")
    expect(line.box).to_have_value("car fire 5 Ash St")
    line.shows("An earlier try", "Enter sends it.")
    line.page.unroute_all(behavior="wait")
    if again == "Enter":
        line.enter()
    else:
        line.tab.button(again).click()
    expect(line.messages).to_contain_text("the request is made, and only once")
    expect(line.box).to_have_value("")
    assert addresses(admin) == ["5 Ash St"]


def test_without_a_preview_it_says_so_and_keeps_the_line(line, admin):
    def fail(route):
        return route.abort() if "query Preview" in route.request.post_data else route.continue_()

    line.tab.network_may_fail = True
    line.page.route("**/graphql", fail)
    line.type("car fire 5 Ash St\n")
    line.shows("Not sent.", "There is no preview")
    expect(line.box).to_have_value("car fire 5 Ash St")
    assert addresses(admin) == []


def test_what_the_plan_leaves_open_goes_to_the_form_with_its_place(line):
    line.type("sonoma task force 4 Pine St 38.5, -122.8")
    line.shows("Enter opens the form")
    line.press("Enter")
    expect(line.page.get_by_role("combobox", name="Jurisdiction")).to_have_value("sonoma")
    expect(line.page.get_by_label("What is needed")).to_have_value("template:task_force")
    expect(line.page.get_by_label("Address")).to_have_value("4 Pine St")
    expect(line.page.get_by_label("Longitude")).to_have_value("-122.8")


def test_it_works_by_touch_on_a_phone(open_tab, admin):
    line = Line(open_tab(**PHONE))
    line.box.tap()
    line.page.keyboard.type("fire 12 oak st")
    line.options.filter(has_text="Grass Fire").tap()
    line.shows("Enter sends it.")
    warning = line.preview.get_by_text("is read as Grass Fire")
    expect(warning).to_be_in_viewport(ratio=1)
    # A phone's keyboard covers the lower half.
    assert warning.bounding_box()["y"] < PHONE["viewport"]["height"] / 2
    assert line.page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    line.tab.check_accessibility()
    line.tab.button("Enter").tap()
    expect(line.messages).to_contain_text("the request is made")
    assert [each["name"] for each in open_requests(admin)] == ["Grass Fire"]


def test_an_agency_statuses_only_its_own_units_and_a_viewer_has_no_line(
    open_tab, demo, admin, house_fire
):
    team = admin.request("franklin", template="water_supply_task_force")
    call_sign, row = next(iter(current(team).items()))
    token = demo.token("agency", ["franklin"], [row["resource"]["agency"]["name"]])
    line = Line(open_tab(token=token))
    line.type("l1 os")
    line.shows("is not a unit on a call that you can status")
    line.press("Escape")
    line.send(f"{call_sign} er")
    expect(line.messages).to_contain_text(f"{call_sign}: en route")
    assert statuses(admin, team, call_sign) == ["EN_ROUTE"]
    expect(Line(open_tab(token=demo.token("viewer"))).box).to_have_count(0)


def test_words_about_the_call_are_never_silently_taken_for_its_address(line):
    plain, worse = "Motor Vehicle Accident", "Motor Vehicle Accident \u2013 Extrication Probable"
    forms = ["mva with extrication 5 elm", "mva w/ extrication 5 elm", "mva 5 elm extrication"]
    others = ["brush fire 5 elm", "structure fire 5 elm", "wstf box 7-1 standby"]
    others += ["rogue task force stand by 4 elm", "house fire, 4 elm tomorrow 0800"]
    read = line.page.evaluate(READ, [*forms, *others, "house fire w 5th st", "mva 5 water st"])
    for text in forms:
        assert read[text][0] == f"rogers: {worse} at 5 elm" and len(read[text]) > 1, read[text]
    for text in others:
        assert len(read[text]) > 1 or read[text][0].endswith("?"), read[text]
    assert read["house fire w 5th st"] == ["rogers: House Fire at w 5th st"]
    assert read["mva 5 water st"] == [f"rogers: {plain} at 5 water st"]
