"""What a change of level keeps, and what it asks of the crews."""

from datetime import datetime, timedelta

import pytest

from tests.faults import invariants
from tests.faults.record import Record
from tests.support.api import current
from tests.support.rosters import person, status_in_sonoma, unit

ENGINE = [{"kinds": ["engine"], "count": 1}]
FOUR = [person(f"Sample {n}", tags=["full_time"]) for n in range(4)]


@pytest.fixture
def api(site):
    yield site.admin
    invariants.check(Record(site.region.database))


def set_level(api, request, level):
    return api.change_request("setActivationLevel", requestId=request["id"], level=level)


def read(api, row, field):
    return api.field("assignment", field, id=row["id"])[field]


def time_of(api, row, field):
    return (at := read(api, row, field)) and datetime.fromisoformat(at)


def told(api, request, words):
    pages = api.reread(request)["pages"]
    return sorted(page["recipient"].split()[0] for page in pages if words in page["text"])


def initial_attack(api, crew):
    api.upsert("scotts_valley", [unit("E2511", "engine", agency="SCO", crew=crew)])
    request = api.request("scotts_valley", slots=ENGINE, level="initial_attack")
    api.move(row := current(request)["E2511"], "ON_SCENE")
    return request, row


def test_a_crew_of_three_on_scene_keeps_its_times_and_its_reminder_and_is_told_the_rule(api):
    first = api.now()
    request, row = initial_attack(api, FOUR[:3])
    api.advance(hours=30)
    notes = set_level(api, request, "planned_need")["notes"]
    assert "CREW_RULE_BROKEN" in [note["code"] for note in notes]
    assert told(api, request, "has a crew of 3; this level needs 4") == ["E2511", "dispatcher"]
    assert time_of(api, row, "pagedAt") == first
    assert time_of(api, row, "readyBy") == first + timedelta(minutes=1)
    assert time_of(api, row, "committedUntil") == first + timedelta(days=14)
    assert read(api, row, "responseCode") == 3
    api.advance(hours=5, minutes=59)
    assert told(api, request, "Rotate it") == []
    api.advance(minutes=1)
    assert told(api, request, "Rotate it") == ["E2511", "dispatcher"]

    api.advance(hours=6)
    assert len(told(api, request, "needs 4")) == 4
    api.do("rotateCrew", assignmentId=row["id"], crew=FOUR)
    api.advance(hours=24)
    assert len(told(api, request, "needs 4")) == 4
    set_level(api, request, "initial_attack")
    api.advance(hours=48)
    assert told(api, request, "Rotate it") == ["E2511", "dispatcher"]


def test_a_crew_of_four_takes_the_commitment_and_its_end_is_reported_once(api):
    request, row = initial_attack(api, FOUR)
    set_level(api, request, "immediate_need")
    api.advance(days=14)
    set_level(api, request, "planned_need")
    api.advance(days=1)
    assert told(api, request, "Rotate it") == told(api, request, "does not meet") == []
    assert told(api, request, "its commitment ended") == ["dispatcher"]
    assert read(api, row, "overdue") == ["COMMITTED_UNTIL"]


@pytest.mark.parametrize("lower", ["standby", "alert"])
def test_the_seat_is_due_24_hours_after_the_first_dispatch_however_the_level_moves(api, lower):
    api.upsert("rogue_valley", [unit("E1", "engine", nimsType=1, staffing=2)])
    first, request = api.now(), api.request("rogue_valley", slots=ENGINE)
    row = current(request)["E1"]
    for hours, reminded in ((20, []), (4, ["E1", "dispatcher"]), (30, ["E1", "dispatcher"])):
        set_level(api, request, lower)
        set_level(api, request, "respond")
        ready = api.now() + timedelta(minutes=3) if lower == "standby" else None
        assert time_of(api, row, "readyBy") == ready
        api.advance(hours=hours)
        assert told(api, request, "Fill the seat") == reminded
    assert time_of(api, row, "pagedAt") == first


def test_a_unit_that_moved_up_on_standby_was_dispatched_when_it_left(api):
    api.upsert("rogue_valley", [unit("E1", "engine")])
    request = api.request("rogue_valley", slots=ENGINE, level="standby")
    api.advance(hours=1)
    left = api.now()
    api.move(row := current(request)["E1"], "STAGED")
    api.advance(hours=1)
    set_level(api, request, "respond")
    assert (time_of(api, row, "pagedAt"), time_of(api, row, "readyBy")) == (left, None)


def test_a_lent_unit_keeps_its_commitment_and_gets_new_times_to_answer_and_meet(api):
    status_in_sonoma(api, [unit("E1", "engine")])
    first, request = api.now(), api.request("rogue_valley", slots=ENGINE)
    aid = api.change_request("requestAid", requestId=request["id"], lender="sonoma")
    row = current(api.change_request("approveRequest", requestId=aid["id"]))["E1"]
    set_level(api, request, "standby")
    api.advance(hours=5)
    set_level(api, request, "respond")
    assert time_of(api, row, "pagedAt") == first
    assert time_of(api, row, "committedUntil") == first + timedelta(days=9)
    assert time_of(api, row, "acknowledgeBy") == api.now() + timedelta(minutes=5)
    assert time_of(api, row, "rendezvousBy") == api.now() + timedelta(hours=2)


def test_a_lenders_crew_rule_is_told_to_the_lender_only(api):
    api.upsert("scotts_valley", [unit("E2511", "engine", agency="SCO", crew=FOUR[:3])])
    request = api.request("franklin", slots=ENGINE)
    aid = api.change_request("requestAid", requestId=request["id"], lender="scotts_valley")
    api.move(current(api.change_request("approveRequest", requestId=aid["id"]))["E2511"], "STAGED")
    set_level(api, aid, "immediate_need")
    assert told(api, aid, "needs 4") == ["E2511", "dispatcher"]
    assert told(api, request, "needs 4") == []
