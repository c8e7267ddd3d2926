"""A unit that is booked for a later start answers calls until it is paged."""

from datetime import timedelta

import pytest

from tests.faults import invariants
from tests.faults.record import Record
from tests.releases import RELEASES
from tests.releases.test_stored_data import Recording
from tests.support.api import current, picked
from tests.support.rosters import person, status_in_sonoma, unit, units

ENGINE, TENDER, BRUSH = ([{"kinds": [kind], "count": 1}] for kind in ("engine", "tender", "brush"))
A, B, C = (person(f"Sample {name}") for name in "ABC")
FAR = {"reach": "OUT_OF_COUNTY", "slots": ENGINE}


@pytest.fixture
def api(site):
    yield site.admin
    invariants.check(Record(site.region.database))


def book(api, key="franklin", hours=5, slots=ENGINE, **need):
    later = {"startAt": (api.now() + timedelta(hours=hours)).isoformat(), "overrideReason": "Firm"}
    return api.request(key, later, slots=slots, **need)


def statuses(api, request):
    return {call_sign: row["status"] for call_sign, row in current(api.reread(request)).items()}


def told(api, request, words):
    pages = api.reread(request)["pages"]
    return [p["text"] for p in pages if p["recipient"] == "dispatcher" and words in p["text"]]


def committed(api):
    found = api.field("resources", "nodes { callSign }", filter={"statuses": ["COMMITTED"]})
    return [each["callSign"] for each in found["nodes"]]


def test_a_booked_unit_takes_a_call_and_goes_on_time_if_it_is_back(api):
    api.upsert("franklin", [unit("E1", "engine", crew=[A, B])])
    row = current(booking := book(api))["E1"]
    assert (row["status"], len(row["crew"]), committed(api)) == ("STANDBY", 2, [])
    assert api.refusal("callPar", incidentId=booking["incident"]["id"])["code"] == "CONFLICT"
    call = api.request("franklin", slots=ENGINE)
    api.move(current(call)["E1"], "ON_SCENE")
    assert len(told(api, booking, "is at risk: it is out on another call")) == 1
    api.move(current(call)["E1"], "RELEASED")
    assert len(told(api, booking, "no longer at risk")) == 1
    api.advance(hours=5)
    sent = api.field("assignment", "status booked crew { name }", id=row["id"])
    assert (sent["status"], sent["booked"], len(sent["crew"])) == ("PAGED", False, 2)
    assert committed(api) == ["E1"]


@pytest.mark.parametrize("spare", [True, False])
def test_a_unit_that_is_out_at_the_start_is_replaced_or_shown_short(api, spare):
    api.upsert("franklin", units("E", 1 + spare, "engine"))
    booking, call = book(api), api.request("franklin", slots=ENGINE)
    api.advance(hours=5)
    assert statuses(api, call) == {"E1": "PAGED"}
    assert statuses(api, booking) == ({"E2": "PAGED"} if spare else {})
    assert bool(told(api, booking, "is short of")) is not spare
    assert not [page for page in api.reread(booking)["pages"] if "stand down" in page["text"]]
    api.move(current(call)["E1"], "RELEASED")
    api.do("refillRequest", requestId=booking["id"])
    assert statuses(api, booking) == {"E2" if spare else "E1": "PAGED"}


def test_the_dispatcher_hears_at_once_of_a_unit_that_cannot_go(api):
    ids = api.upsert("franklin", units("E", 2, "engine"))
    booking = book(api)
    api.do("setAvailability", resourceIds=[ids["E1"]], availability="OUT_OF_SERVICE")
    assert told(api, booking, "is at risk: it is out of service")
    api.advance(hours=5)
    assert statuses(api, booking) == {"E2": "PAGED"}


def test_a_retired_unit_gives_up_its_booking_at_once(api):
    ids = api.upsert("franklin", units("E", 2, "engine"))
    booking = book(api)
    api.do("retireResources", resourceIds=[ids["E1"]])
    assert statuses(api, booking) == {"E2": "STANDBY"}


def test_undoing_the_release_that_closed_a_booking_brings_back_its_start(api):
    api.upsert("franklin", units("E", 1, "engine"))
    booking = book(api)
    row = current(booking)["E1"]
    api.move(row, "RELEASED")
    api.do("undoAssignmentStatus", input={"assignmentId": row["id"]})
    api.advance(hours=5)
    assert statuses(api, booking) == {"E1": "PAGED"}


def test_a_booked_unit_that_had_not_left_after_all_answers_calls_again(api):
    api.upsert("franklin", units("E", 1, "engine"))
    row = current(book(api))["E1"]
    api.move(row, "EN_ROUTE")
    api.do("undoAssignmentStatus", input={"assignmentId": row["id"]})
    call = api.request("franklin", slots=[{"kinds": ["engine"], "count": 1}])
    assert statuses(api, call) == {"E1": "PAGED"}


def test_a_status_that_lapses_before_the_start_is_a_risk_from_the_booking(api):
    status_in_sonoma(api, [unit("E1", "engine")])
    assert told(api, book(api, "sonoma", hours=7 * 24), "is available only until Mon 8 Jun 09:00")


def test_no_unit_or_person_is_booked_twice(api):
    crews = [unit("E1", "engine", crew=[A, B]), unit("T1", "tender", crew=[A, C])]
    ids = api.upsert("franklin", crews)
    first = book(api)
    assert "booked already" in book(api, hours=9)["shortfalls"][0]["reason"]
    earlier = book(api, hours=2, slots=TENDER)
    named = {"requestId": earlier["id"], "resourceId": ids["T1"], "reason": "It is needed."}
    assert "shares crew with E1" in api.refusal("assignResource", **named)["message"]
    api.do("cancelRequest", requestId=first["id"])
    api.do("assignResource", **named)


def test_a_booked_unit_is_home_for_a_call_and_out_for_another_booking(api):
    api.upsert("franklin", units("E", 2, "engine"))
    booking = book(api, **FAR)
    agency = current(booking)["E1"]["resource"]["agency"]["id"]
    api.do("updateAgency", agencyId=agency, input={"keepHome": [{"units": 1}]})
    assert book(api, **FAR)["status"] == "UNFILLED"
    assert picked(api.recommend("franklin", **FAR)) == ["E1"]


def test_a_cap_that_a_call_has_used_up_leaves_the_booking_short(api):
    ids = api.upsert("scotts_valley", units("E251", 2, "engine", agency="SCO"))
    api.do("setAvailability", resourceIds=[ids["E2511"]], availability="UNAVAILABLE")
    row = current(booking := book(api, "scotts_valley", **FAR))["E2512"]
    api.do("setAvailability", resourceIds=[ids["E2511"]], availability="AVAILABLE")
    assert list(current(api.request("scotts_valley", **FAR))) == ["E2511"]
    assert told(api, booking, "at most 7 people")
    early = api.refusal("setAssignmentStatus", assignmentId=row["id"], status="EN_ROUTE")
    assert "at most 7 people" in early["message"]
    api.advance(hours=5)
    assert (api.reread(booking)["status"], statuses(api, booking)) == ("UNFILLED", {})


def test_a_second_resource_out_of_district_waits_for_the_duty_chief_at_its_start(api):
    district = [unit("E2511", "engine", agency="SCO"), unit("WT-2550", "tender", agency="SCO")]
    api.upsert("scotts_valley", district)
    booking = book(api, "scotts_valley")
    assert api.request("scotts_valley", slots=TENDER)["status"] == "FILLED"
    assert told(api, booking, "may need the approval of the Duty Chief")
    api.advance(hours=5)
    api.do("approveRequest", requestId=booking["id"])
    assert statuses(api, booking) == {"E2511": "PAGED"}


def test_a_unit_that_leaves_early_is_committed_unless_it_is_on_a_call(api):
    api.upsert("franklin", [unit("E1", "engine", crew=[A])])
    row, call = current(book(api))["E1"], api.request("franklin", slots=ENGINE)
    early = api.refusal("setAssignmentStatus", assignmentId=row["id"], status="EN_ROUTE")
    assert "out on another call" in early["message"]
    api.do("cancelRequest", requestId=call["id"])
    api.move(row, "EN_ROUTE")
    assert committed(api) == ["E1"]


@pytest.mark.parametrize(
    ("level", "status"), [("alert", "ALERTED"), ("standby", "STANDBY"), ("respond", "PAGED")]
)
def test_setting_a_level_ends_the_booking_and_holds_only_free_units(api, level, status):
    api.upsert("rogue_valley", units("E", 3, "engine"))
    booking = book(api, "rogue_valley", slots=[{"kinds": ["engine"], "count": 2}])
    api.request("rogue_valley", slots=ENGINE)
    api.do("setActivationLevel", requestId=booking["id"], level=level)
    kept = ["E1", "E2"] if level == "alert" else ["E2", "E3"]
    assert statuses(api, booking) == dict.fromkeys(kept, status)
    assert committed(api) == (["E1"] if level == "alert" else ["E1", "E2", "E3"])


def test_an_agency_that_withdraws_its_booked_unit_is_not_booked_again(api, site):
    api.upsert("franklin", units("E", 2, "engine"))
    booking = book(api)
    site.api("agency", ["franklin"], ["Station 1"]).move(current(booking)["E1"], "RELEASED")
    assert statuses(api, booking) == {"E2": "STANDBY"}


def test_a_booked_crew_can_be_changed_and_stays_free(api):
    api.upsert("franklin", [unit("E1", "engine", crew=[A]), unit("T1", "tender", crew=[B])])
    row = current(book(api))["E1"]
    api.do("rotateCrew", assignmentId=row["id"], crew=[B, C])
    assert picked(api.recommend("franklin", slots=TENDER)) == ["T1"]
    assert api.field("assignment", "headcount", id=row["id"]) == {"headcount": 2}


def test_a_call_and_a_booking_of_a_brush_unit_and_its_company_end_apart(api):
    api.upsert("rogers", [unit("E1", "engine"), unit("B1", "brush", companion="E1")])
    booking, call = book(api, "rogers", slots=BRUSH), api.request("rogers", slots=BRUSH)
    api.move(current(call)["B1"], "RELEASED")
    assert statuses(api, call) == {}
    assert statuses(api, booking) == {"B1": "STANDBY", "E1": "STANDBY"}
    call = api.request("rogers", slots=BRUSH)
    api.do("cancelRequest", requestId=booking["id"])
    assert statuses(api, call) == {"B1": "PAGED", "E1": "PAGED"}


def test_a_lent_unit_answers_at_home_and_the_borrower_is_not_told_where(api, site):
    api.upsert("franklin", units("E", 2, "engine"))
    booking = book(api, "rogue_valley")
    aid = api.change_request("requestAid", requestId=booking["id"], lender="franklin")
    row = current(api.change_request("approveRequest", requestId=aid["id"]))["E1"]
    assert list(current(api.request("franklin", slots=ENGINE))) == ["E1"]
    assert told(api, aid, "at risk: it is out on another call")
    assert told(api, booking, "is at risk. If")
    borrower = site.api("dispatcher", ["rogue_valley"])
    seen = borrower.field("assignment", "booked bookingRisk", id=row["id"])
    assert seen == {"booked": True, "bookingRisk": None}
    api.advance(hours=5)
    assert statuses(api, booking) == {"E2": "PAGED"}


def test_a_booking_that_the_first_release_held_is_freed_and_still_starts(backend, tmp_path):
    [release] = [folder for folder in RELEASES if folder.name == "5c83831"]
    with Recording(release / "region.json.gz").opened(backend, tmp_path) as reader:
        api, database = reader.site.admin, reader.site.region.database
        [booking] = [request for request in Record(database).open if request.start_at]

        def members():
            return [row for row in Record(database).live if row.request_id == booking.id]

        held = [row.id for row in members() if row.held_at]
        reader.site.region.fire_due_timers()
        assert held and held == [row.id for row in members() if not row.held_at]
        invariants.check(Record(database))
        api.do("advanceClock", to=booking.start_at.isoformat())
        assert {row.status for row in members()} == {"PAGED"}
