"""The controls that change which units and people are on a request, and how a team works."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.support.api import current

HERE = {"address": "12 Oak St"}


def one_engine(admin, call_type="Dumpster Fire"):
    request = admin.request("rogers", callType=call_type, location=HERE)
    return request, next(iter(current(request)))


def add_unit(tab, way, call_sign):
    tab.button("Add a unit…").click()
    tab.button(way).click()
    tab.pick("Unit", call_sign)


def test_one_unit_is_substituted_for_another(open_tab, admin):
    request, call_sign = one_engine(admin)
    tab = open_tab(at_request(request))
    tab.button(f"More {call_sign}").click()
    tab.button("Substitute another unit…").click()
    tab.pick("Unit", "E8")
    tab.check_and_confirm("Substitute")
    assert list(current(admin.reread(request))) == ["E8"]


def test_a_unit_is_paged_by_name(open_tab, admin):
    request, call_sign = one_engine(admin)
    tab = open_tab(at_request(request))
    add_unit(tab, "Page a unit by name…", "L5")
    tab.dialog.get_by_label("Reason").fill("It is on a roof")
    tab.check_and_confirm("Page this unit")
    assert set(current(admin.reread(request))) == {call_sign, "L5"}


def test_a_unit_that_came_unasked_is_recorded_on_scene(open_tab, admin):
    tab = open_tab(at_request(one_engine(admin)[0]))
    add_unit(tab, "A unit is on scene unasked…", "BC5")
    tab.check_and_confirm("Record on scene")
    expect(tab.row("BC5", "Roster").locator(".badge")).to_have_text("On scene")


def test_a_closer_unit_takes_the_call(open_tab, admin):
    # Off the map, so that the server takes the unit's word for being closer.
    request = admin.request("rogers", callType="Dumpster Fire", location={"address": "5 Ash St"})
    tab = open_tab(at_request(request))
    add_unit(tab, "A closer unit takes the call…", "E8")
    tab.check_and_confirm("Assign this unit")
    assert list(current(admin.reread(request))) == ["E8"]


def test_a_unit_is_diverted_from_another_call(open_tab, admin):
    left, call_sign = one_engine(admin)
    urgent, _ = one_engine(admin, "Car Fire")
    tab = open_tab(at_request(urgent))
    add_unit(tab, "Divert a unit from another call…", call_sign)
    tab.dialog.get_by_label("Reason").fill("One block away")
    tab.check_and_confirm("Divert this unit")
    assert call_sign in current(admin.reread(urgent))
    assert call_sign not in current(admin.reread(left))


def test_a_crew_member_is_relieved(open_tab, admin):
    request, call_sign = one_engine(admin)
    relieved = current(request)[call_sign]["crew"][-1]["name"]
    admin.advance(seconds=30)
    tab = open_tab(at_request(request))
    tab.button(f"More {call_sign}").click()
    tab.button("Change the crew…").click()
    tab.dialog.get_by_role("checkbox", checked=True).last.click()
    tab.dialog.get_by_label("More people").fill("1")
    tab.check_and_confirm("Set crew")
    expect(tab.row(call_sign, "Roster")).to_contain_text("1 not named")
    expect(tab.row(call_sign, "Roster")).not_to_contain_text(relieved)

    def changed_at():
        number = current(request)[call_sign]["id"]
        [at] = admin.field("assignment", "crewChangedAt", id=number)["crewChangedAt"]
        return datetime.fromisoformat(at).replace(microsecond=0)

    was, earlier = changed_at(), timedelta(seconds=10)
    tab.button(f"More {call_sign}").click()
    tab.button("Correct times…").click()
    typed = tab.dialog.get_by_label("Crew change 1")
    right = datetime.fromisoformat(typed.input_value()) - earlier
    typed.fill(right.isoformat().removesuffix(":00"))
    tab.check_and_confirm("Correct times")
    assert changed_at() == was - earlier


def test_a_person_goes_off_duty_and_comes_back(open_tab):
    tab, name = open_tab("#/units?key=rogers&kind=boat"), "Sample Boat Operator 1"
    for state in ("off duty", "on duty"):
        tab.button("Crew Boat 1").click()
        tab.button(f"Put people {state}…").click()
        tab.dialog.get_by_label(name).check()
        tab.check_and_confirm(f"Put {state}")
        expect(tab.main.get_by_text(f"Off duty: {name}")).to_have_count(int(state == "off duty"))
    tab.check_accessibility()


def test_a_unit_at_home_is_given_a_new_crew(open_tab, admin):
    tab = open_tab("#/units?key=rogers&kind=arff")
    for unnamed, aboard in [("2", "3"), ("0", "1")]:
        tab.button("Crew ARFF3").click()
        tab.button("Give it a new crew…").click()
        tab.dialog.get_by_label("More people").fill(unnamed)
        tab.confirm("Set crew")
        expect(tab.row("ARFF3")).to_contain_text(f"{aboard}Sample Driver 5")


def test_an_office_is_given_its_holder(open_tab):
    tab = open_tab("#/units?key=scotts_valley")
    tab.button("Name the holder Duty Chief").click()
    tab.dialog.get_by_label("Name").fill("Sample Chief")
    tab.check_and_confirm("Name the holder")
    expect(tab.part("Offices")).to_contain_text("Duty ChiefSample Chief")


def test_a_unit_on_standby_is_acknowledged_and_stays_at_home(open_tab, admin):
    request = admin.request("rogue_valley", template="task_force", level="standby")
    call_sign = next(iter(current(request)))
    tab = open_tab(at_request(request))
    tab.button(f"Acknowledge {call_sign}").click()
    expect(tab.row(call_sign, "Roster")).to_contain_text("Standby, acknowledged")


def test_a_team_is_given_its_talk_groups_and_departs(open_tab, admin):
    request = admin.request("franklin", template="water_supply_task_force", location=HERE)
    for unit in current(request).values():
        admin.move(unit, "AT_RENDEZVOUS")
    tab = open_tab(at_request(request))
    tab.button("Talk group…").click()
    tab.choose("Talk group", "Ops 8")
    tab.check_and_confirm("Set talk group")
    expect(tab.part("Place")).to_contain_text("Ops 8")
    tab.button("Team talk group…").click()
    tab.dialog.get_by_label("Talk group").fill("Tanker shuttle")
    tab.check_and_confirm("Set talk group")
    expect(tab.part("Place")).to_contain_text("team on Tanker shuttle")

    eta = (admin.now() + timedelta(minutes=30)).replace(second=0, microsecond=0)
    tab.button("Departure…").click()
    local = eta.astimezone(ZoneInfo("America/New_York"))
    tab.dialog.get_by_label("ETA").fill(f"{local:%Y-%m-%dT%H:%M}")
    tab.check_and_confirm("Report departure")
    team = admin.field("request", "team { eta }", id=request["id"])["team"]
    assert datetime.fromisoformat(team["eta"]) == eta


def test_a_short_request_is_filled_once_a_unit_is_free(open_tab, admin):
    first = admin.request("rogers", slots=[{"kinds": ["boat"], "count": 1}])
    tab = open_tab(at_request(admin.request("rogers", slots=[{"kinds": ["boat"], "count": 1}])))
    admin.do("closeRequest", requestId=first["id"])
    tab.button("Try again").click()
    expect(tab.row("Boat 1", "Roster")).to_contain_text("Paged")
