"""The region's view: pushed a jurisdiction at a time, worked out once, and never out of date."""

import asyncio
import threading
from collections import Counter
from datetime import timedelta

import pytest

from benchmarks.work import REGION
from tests.api.conftest import hosting
from tests.operations.cover.line import ENGINE, Line, at
from tests.operations.policies.conftest import from_hooks
from tests.support.api import current
from tests.support.maps import import_town
from tests.support.rosters import person, unit, units
from tests.support.sites import FIVE
from tests.support.sockets import socket_to
from toneout.api.execution.answer_cache import VersionCache
from toneout.api.execution.run import Answer
from toneout.api.routes import services
from toneout.api.schema.context import Basis
from toneout.context.actor import SYSTEM
from toneout.operations.reports import attention, fieldable_teams
from toneout.runtime.region import real_clock
from toneout.store.version import Versions

AVAILABLE = "subscription { overview { key summary { total { available } } } }"
FIELDABLE = "{ summary { fieldable { count } } }"


def counted(monkeypatch, module, name, key_of):
    calls, real = Counter(), getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.update([key_of(given)]) or real(*given))
    return calls


def test_each_jurisdiction_is_sent_at_the_start_and_then_only_those_that_change(hosted):
    api = hosted.api()

    def part():
        overview = listener.data()["overview"]
        return overview["key"], overview["summary"] and overview["summary"]["total"]["available"]

    with socket_to(hosted.address, api.token) as listener:
        listener.subscribe(AVAILABLE)
        assert dict(part() for _ in FIVE) == dict.fromkeys(FIVE, 0)
        api.do("setDispatchMode", jurisdiction="rogers", mode="red_flag", active=True)
        api.upsert("franklin", units("E", 2, "engine"))
        assert part() == ("franklin", 2)
        api.do("chooseJurisdictions", off=["sonoma"])
        assert part() == ("sonoma", None)
        api.do("chooseJurisdictions", on=["sonoma"])
        assert part() == ("sonoma", 0)


def test_a_transactions_events_come_in_one_message(hosted):
    api = hosted.api()
    api.upsert("franklin", units("E", 3, "engine"))
    cursor, seen = api("{ latestCursor }")["latestCursor"], len(api.events())
    with socket_to(hosted.address, api.token) as listener:
        listener.subscribe(f'subscription {{ eventBatches(after: "{cursor}") {{ cursor }} }}')
        api.request("franklin", slots=[{"kinds": ["engine"], "count": 3}])
        logged = [{"cursor": event["cursor"]} for event in api.events()[seen:]]
        assert len(logged) > 3 and listener.data()["eventBatches"] == logged


def test_the_released_boards_query_works_out_only_what_a_write_has_changed(hosted, monkeypatch):
    admin = hosted.site.admin
    for key in ("franklin", "rogue_valley"):
        admin.upsert(key, [*units("T", 3, "tender"), unit("E1", "engine")])
    scopes = [
        ("viewer",),
        ("coordinator",),
        ("dispatcher", ["franklin"]),
        ("viewer", ["rogue_valley"]),
    ]
    boards = [hosted.api(*scope) for scope in scopes * 2]
    lists = counted(monkeypatch, attention, "_for_overseers", lambda given: given[1])
    solved = counted(monkeypatch, fieldable_teams, "count_fieldable_teams", lambda g: g[0].key)
    runs = counted(monkeypatch, services, "run", lambda given: given[1].jurisdictions)

    def poll():
        for calls in (lists, solved, runs):
            calls.clear()
        return [board(REGION) for board in boards]

    poll()
    assert lists == dict.fromkeys(FIVE, 1)
    templates = solved["franklin"]
    request = admin.request("franklin", template="water_supply_task_force")
    assert [request["id"] in str(answer) for answer in poll()] == [True, True, True, False] * 2
    assert (lists, solved) == ({"franklin": 1}, {"franklin": templates})
    assert runs == {frozenset(): 2, frozenset({"franklin"}): 1}

    admin.move(current(request)["E1"], "EN_ROUTE")
    poll()
    solved.clear()
    admin.move(current(request)["E1"], "ON_SCENE")
    assert "ON_SCENE" in str(poll()[0])
    assert (lists, solved) == ({"franklin": 1}, {})
    hosted.site.time += timedelta(minutes=2)
    poll()
    assert (lists, solved, runs) == ({}, {}, {})


@pytest.mark.parametrize(
    "is_late", ["situation.now.hour >= 12", "situation.now >= datetime(2026, 6, 3, 18, tzinfo=UTC)"]
)
def test_what_a_plan_could_field_follows_its_clock_with_no_write(open_site, is_late):
    hook = f"""
from datetime import UTC, datetime

@hookimpl
def toneout_screen(unit, slot, situation):
    return Exclusion("is at lunch", S) if {is_late} else None
"""
    site = open_site(plans={"example": from_hooks(hook, team_templates="team(engines(1))")})
    site.admin.upsert("example", units("E", 2, "engine"))
    with (
        hosting(site) as hosted,
        socket_to(hosted.address, (api := hosted.api()).token) as listener,
    ):
        listener.subscribe("subscription { overview { summary { fieldable { count } } } }")
        assert listener.data()["overview"]["summary"] == {"fieldable": [{"count": 2}]}
        site.time += timedelta(minutes=59, seconds=59)
        assert api(FIELDABLE)["summary"] == [{"fieldable": [{"count": 2}]}]
        site.time += timedelta(seconds=1)
        assert api(FIELDABLE)["summary"] == [{"fieldable": [{"count": 0}]}]
        assert listener.data()["overview"]["summary"] == {"fieldable": [{"count": 0}]}


def test_a_deadline_changes_a_report_though_its_timer_has_not_fired(open_site):
    site = open_site(plans={"example": from_hooks(team_templates="team(engines(1))")})
    api, crewed = site.admin, unit("E9", "engine", crew=[person("Sample Ann")], staffing=None)
    ids = api.upsert("example", [crewed, *units("E", 2, "engine", station="1")])
    until = (site.time + timedelta(seconds=30)).isoformat()
    api.do("setAvailability", resourceIds=[ids["E1"]], availability="AVAILABLE", until=until)
    assert api(FIELDABLE)["summary"] == [{"fieldable": [{"count": 3}]}]
    site.time += timedelta(seconds=30)
    assert api(FIELDABLE)["summary"] == [{"fieldable": [{"count": 2}]}]
    api.do("moveUp", input={"resourceId": ids["E9"], "station": "1"})
    site.time += timedelta(minutes=9, seconds=59)
    assert "COVER_IN_DOUBT" not in str(api.field("attention", "concern"))
    site.time += timedelta(seconds=1)
    assert "COVER_IN_DOUBT" in str(api.field("attention", "concern"))


def test_coverage_follows_a_reported_position_until_that_is_too_old(hosted):
    line = Line(hosted.api())

    def nearest_to_station_1():
        return line.coverage()["stations"][0]["nearest"]["callSign"]

    line.call(2)
    assert nearest_to_station_1() == "E2"
    line.api.do("reportPosition", resourceId=line.ids["E5"], position=at(2))
    assert nearest_to_station_1() == "E5"
    hosted.site.time += timedelta(minutes=5)
    assert nearest_to_station_1() == "E2"


def test_a_new_map_mends_its_gap(hosted, tmp_path):
    api = Line(hosted.api()).api
    assert {"code": "NO_MAP"} in api.field("setupGaps", "code", jurisdiction="rogers")
    import_town(hosted.site, "rogers", tmp_path)
    assert {"code": "NO_MAP"} not in api.field("setupGaps", "code", jurisdiction="rogers")


def test_older_undelivered_pages_about_ended_requests_share_one_item(hosted):
    api = hosted.site.admin
    api.upsert("franklin", [unit("E1", "engine")])
    for _ in range(13):
        request = api.request("franklin", slots=ENGINE)
        api.move(current(request)["E1"], "EN_ROUTE")
        api.do("closeIncident", incidentId=request["incident"]["id"])
    api.request("franklin", slots=ENGINE)
    fields = "concern summary pageIds request { id }"
    whole = api.field("attention", fields)
    with socket_to(hosted.address, hosted.api("viewer", ["franklin"]).token) as listener:
        listener.subscribe(f"subscription {{ overview {{ attention {{ {fields} }} }} }}")
        first, *others = listener.data()["overview"]["attention"]
    assert others == whole[3:] and len(others) == 12
    assert first["pageIds"] == [item["pageIds"][0] for item in whole[:3]]
    assert first["summary"].startswith("3 earlier pages about requests that have ended did not")


def test_a_query_that_still_waits_for_a_thread_answers_those_who_ask_after_a_write():
    cache, runs = VersionCache(Versions(0, 0, {}), real_clock), []

    async def ask():
        def start(on_begin):
            runs.append((on_begin, asyncio.get_running_loop().create_future()))
            return runs[-1][1]

        first = asyncio.create_task(cache.store(SYSTEM, b"query", start))
        await asyncio.sleep(0)
        ((begin, answer),) = runs
        after_one = cache.after_write(Versions(1, 0, {"*": 1}))
        begin()
        assert await after_one.after_write(Versions(2, 0, {"*": 2})).get(SYSTEM, b"query") is None
        answer.set_result(Answer({"data": {}}, Basis(frozenset({"*"}))))
        assert await after_one.get(SYSTEM, b"query") is await first

    asyncio.run(ask())


def test_the_solver_does_not_hold_up_what_needs_attention(hosted, monkeypatch):
    api, solving, may_finish = hosted.site.admin, threading.Event(), threading.Event()
    api.upsert("franklin", [unit("E1", "engine")])

    def stuck(*_):
        solving.set()
        return int(may_finish.wait(60))

    monkeypatch.setattr(fieldable_teams, "count_fieldable_teams", stuck)
    with socket_to(hosted.address, hosted.api("viewer", ["franklin"]).token) as listener:
        listener.subscribe("subscription { overview { summary { fieldable { count } } } }")
        assert solving.wait(60)
        listener.subscribe("subscription { overview { attention { concern } } }")
        assert listener.data() == {"overview": {"attention": []}}
        api.request("franklin", slots=ENGINE)
        assert {"concern": "UNANSWERED_PAGE"} in listener.data()["overview"]["attention"]
        may_finish.set()
        assert "summary" in listener.data()["overview"]
