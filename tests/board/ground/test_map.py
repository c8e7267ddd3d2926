import re
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.board.tabs import PHONE, at_request
from tests.support.maps import corner, town
from tests.support.sites import five_plans
from toneout.imports.maps.run import import_map
from toneout.runtime.region import Region
from toneout.store.database import Database

MADE_UP = "A made-up town"
#: Whether the canvas has a pixel of that color within so many pixels of its middle.
_PAINTED = """([name, reach]) => {
    const canvas = document.querySelector("canvas");
    const pen = canvas.getContext("2d");
    pen.fillStyle = getComputedStyle(canvas).getPropertyValue(`--${name}`);
    const wanted = pen.fillStyle.match(/\\w\\w/g).map((hex) => parseInt(hex, 16));
    const [x, y] = [canvas.width / 2 - reach, canvas.height / 2 - reach];
    const { data } = pen.getImageData(x, y, 2 * reach, 2 * reach);
    return data.some((_, at) => at % 4 === 0 && wanted.every((c, n) => data[at + n] === c));
}"""


class Map:
    def __init__(self, tab):
        self.page, self.part = tab.page, tab.page.get_by_role("region", name="Map", exact=True)
        self.canvas = self.part.get_by_role("application")
        self.caption = self.part.get_by_text("mi across")

    def view(self):
        """Miles across, latitude and longitude."""
        return [float(each) for each in re.findall(r"-?[\d.]*\d", self.caption.inner_text())]

    def after(self, gesture):
        before = self.caption.inner_text()
        gesture()
        expect(self.caption).not_to_have_text(before)
        # Let a gesture of many steps finish.
        self.page.wait_for_timeout(400)
        return self.view()

    def middle(self):
        self.canvas.scroll_into_view_if_needed()
        box = self.canvas.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def paints(self, color, reach):
        for _ in range(300):
            if self.page.evaluate(_PAINTED, [color, reach]):
                return
            self.page.wait_for_timeout(100)
        raise AssertionError(f"Nothing is painted in {color}")


def test_it_draws_and_lists_the_town_its_calls_and_its_units(open_tab, admin, units, screen, look):
    tab = open_tab("#/map", **screen)
    ground = Map(tab)
    expect(ground.part).to_contain_text(MADE_UP)
    expect(tab.main).not_to_contain_text("OpenStreetMap")
    ground.paints("road", 150)
    admin.request("rogers", callType="House Fire", location={"address": "12 Oak St"})
    admin.request("rogers", callType="Car Fire", location={"address": "9 Nowhere Ln"})
    calls = tab.part("Incidents").get_by_role("listitem")
    expect(calls.filter(has_text="9 Nowhere Ln")).to_contain_text("Not on the map")
    expect(tab.row("E2")).to_contain_text("House Fire")
    expect(tab.part("Stations").get_by_role("listitem")).to_have_count(9)
    expect(tab.part("Map files")).to_contain_text("town.osm")
    ground.middle()
    look(tab, "map")
    ground.after(calls.filter(has_text="12 Oak St").get_by_role("button", name="Show").click)
    ground.paints("wait", 20)
    look(tab, "incident")
    x, y = ground.middle()
    tab.page.mouse.click(x, y - 12)
    expect(tab.heading).to_contain_text("House Fire")


def test_the_mouse_and_the_keyboard_pan_and_zoom(open_tab):
    tab = open_tab("#/map?key=rogers")
    ground, mouse, press = Map(tab), tab.page.mouse, tab.page.keyboard.press
    start = miles, latitude, longitude = ground.view()
    x, y = ground.middle()

    def drag():
        mouse.move(x, y), mouse.down(), mouse.move(x + 100, y, steps=4), mouse.up()

    west = ground.after(drag)
    assert west[:2] == [miles, latitude] and west[2] < longitude
    assert ground.after(lambda: mouse.wheel(0, -300))[0] == pytest.approx(miles / 2, rel=0.05)
    ground.canvas.focus()
    assert ground.after(lambda: press("Home")) == start
    assert ground.after(lambda: press("ArrowUp"))[1] > latitude
    assert ground.after(lambda: press("ArrowRight"))[2] > longitude
    assert ground.after(lambda: press("+"))[0] < miles
    assert ground.after(tab.button("Zoom out").click)[0] == pytest.approx(miles, rel=0.06)


def test_one_finger_pans_and_two_zoom(open_tab):
    tab = open_tab("#/map?key=rogers", **PHONE)
    ground, touch = Map(tab), tab.page.context.new_cdp_session(tab.page)
    miles, latitude, _ = ground.view()
    x, y = ground.middle()

    def swipe(start, end):
        for kind, offsets in (("touchStart", start), ("touchMove", end), ("touchEnd", [])):
            points = [{"x": x + dx, "y": y + dy, "id": n} for n, (dx, dy) in enumerate(offsets)]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    assert ground.after(lambda: swipe([(0, 0)], [(0, 80)]))[1] > latitude
    pinched = ground.after(lambda: swipe([(-30, 0), (30, 0)], [(-90, 0), (90, 0)]))
    assert pinched[0] == pytest.approx(miles / 3, rel=0.06)


def test_a_reported_position_shows_without_an_event(open_tab, admin, units):
    tab = open_tab("#/map?key=rogers")
    expect(tab.row("E3")).to_contain_text("At its station")
    position = {"latitude": 36.285, "longitude": -94.128}
    with tab.page.expect_request(lambda sent: "query Positions" in (sent.post_data or "")):
        admin.do("reportPosition", resourceId=units["E3"], position=position)
    expect(tab.row("E3")).to_contain_text("Reported by the unit")
    ground = Map(tab)
    assert ground.after(tab.button("Show E3").click)[1:] == [36.285, -94.128]
    ground.paints("good", 30)


def test_a_request_links_to_its_place_even_after_it_ends(open_tab, admin):
    where = {"latitude": 36.35, "longitude": -94.12}
    request = admin.request("rogers", callType="Car Fire", location=where)
    admin.do("closeIncident", incidentId=request["incident"]["id"])
    tab = open_tab(at_request(request))
    tab.page.get_by_role("link", name="Show on the map").click()
    expect(Map(tab).caption).to_contain_text("36.3500, -94.1200")


def test_it_works_with_no_roads_and_credits_those_that_are_imported(
    open_tab, demo, admin, tmp_path, look
):
    tab = open_tab("#/map", token=demo.token("coordinator", ["rogers", "sonoma"]))
    tab.page.get_by_label("Jurisdiction").select_option("sonoma")
    ground = Map(tab)
    expect(ground.part).to_contain_text("No roads are loaded")
    ground.paints("good", 200)
    look(tab, "no-roads")
    with closing(Database(demo.url)) as database:
        import_map(Region(database, five_plans()), "sonoma", town().write(tmp_path / "t.osm"))
    expect(ground.part).to_contain_text("© OpenStreetMap contributors")
    on_the_bridge = dict(zip(("latitude", "longitude"), corner(0, 2.5), strict=True))
    engine = [{"kinds": ["engine"], "count": 1}]
    admin.request("sonoma", slots=engine, location=on_the_bridge)
    ground.after(tab.part("Incidents").get_by_role("button", name="Show").click)
    ground.paints("road", 100)


def test_roads_that_cannot_be_read_are_reported_and_can_be_read_again(open_tab):
    tab = open_tab("#/units")
    tab.network_may_fail = True
    tab.page.route(
        "**/graphql", lambda r: r.abort() if "RoadLines" in r.request.post_data else r.continue_()
    )
    tab.page.get_by_role("link", name="Map").click()
    ground = Map(tab)
    expect(ground.part).to_contain_text("Some roads could not be read")
    tab.page.unroute("**/graphql")
    tab.button("Try again").click()
    ground.paints("road", 150)
    expect(ground.part).not_to_contain_text("could not be read")


def test_a_viewer_only_looks_and_an_agency_sees_only_its_own(open_tab, demo, units):
    viewer = open_tab("#/map", token=demo.token("viewer", ["rogers"]))
    expect(viewer.part("Cover")).to_contain_text("9 of 9 stations")
    expect(viewer.main.get_by_role("button", name="Move up")).to_have_count(0)
    agency = open_tab("#/map", token=demo.token("agency", ["rogers"], ["Lowell Fire Department"]))
    Map(agency).paints("road", 150)
    expect(agency.row("LFD")).to_be_visible()
    expect(agency.row("E2")).to_have_count(0)
    expect(agency.part("Cover")).to_have_count(0)
    expect(agency.part("Stations").get_by_role("listitem")).to_have_count(1)
