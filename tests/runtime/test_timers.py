"""Deadlines, downtime and the real clock."""

from contextlib import closing
from datetime import datetime, timedelta

import pytest
from sqlalchemy import text

from tests.support.api import current
from tests.support.rosters import status_in_sonoma, type_1_engines, unit
from tests.support.servers import eventually
from toneout.store.database import Database

ENGINE = {"template": "single_resource", "slots": [{"kinds": ["engine"], "count": 1}]}


def test_after_downtime_a_deadline_fires_once_and_the_next_unit_gets_its_full_time(site):
    api = site.admin
    status_in_sonoma(api, type_1_engines(3))
    request = api.request("sonoma", **ENGINE)
    site.time += timedelta(hours=1)
    site.region.fire_due_timers()
    site.region.fire_due_timers()
    request = api.reread(request)
    assert [a["status"] for a in request["assignments"]] == ["TIMED_OUT", "PAGED"]
    due = datetime.fromisoformat(current(request)["E2"]["acknowledgeBy"])
    assert due == site.time + timedelta(minutes=5)
    assert any(page["text"].startswith("EXERCISE: E1, do not respond") for page in request["pages"])


def test_overdue_timers_fire_in_the_order_in_which_they_fell_due(site):
    api = site.admin
    status_in_sonoma(api, type_1_engines(1))
    api.request("sonoma", **ENGINE)
    seen = len(api.events())
    site.time += timedelta(days=20)
    site.region.fire_due_timers()
    timed = ["assignment.timed_out", "schedule.announced", "availability.lapsed", "week_list.drawn"]
    assert [event["type"] for event in api.events()[seen:] if event["type"] in timed] == timed


def test_an_answer_after_the_deadline_is_told_so_even_if_no_worker_has_run(site):
    api = site.admin
    status_in_sonoma(api, type_1_engines(2))
    request = api.request("sonoma", **ENGINE)
    site.time += timedelta(minutes=5)
    late = {"assignmentId": current(request)["E1"]["id"], "status": "ACKNOWLEDGED"}
    assert api.refusal("setAssignmentStatus", **late)["message"].startswith("Too late")
    assert list(current(api.reread(request))) == ["E2"]


@pytest.mark.slow
def test_a_timer_fires_on_the_real_clock_with_no_client_connected(serve, database_url):
    api = serve().api()
    ids = api.upsert("franklin", [unit("E1", "engine")])
    until = api.now() + timedelta(seconds=3)
    given = {"resourceIds": [ids["E1"]], "availability": "AVAILABLE", "until": until.isoformat()}
    api.do("setAvailability", **given)
    api.http.close()

    def lapsed():
        with database.snapshot() as connection:
            query = text("SELECT actor FROM events WHERE type = 'availability.lapsed'")
            return connection.scalars(query).all()

    with closing(Database(database_url)) as database:
        assert eventually(lapsed) == ["Toneout"]
