"""The database goes away, the disk fills, a worker fails: it shows, and it mends by itself."""

import resource
import shutil
import socket
import sys
import threading
from contextlib import closing
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import httpx
import pytest
import uvicorn

from tests.faults import size
from tests.faults.load import Load, number
from tests.faults.postgres import own_postgres
from tests.faults.record import Record
from tests.support.api import document_for
from tests.support.rosters import units, water_supply
from tests.support.servers import Server, eventually
from tests.support.sites import Site
from toneout.api.app import create_app
from toneout.api.routes import health
from toneout.delivery import loop
from toneout.store.database import Database

_TEAM = {"need": {"jurisdiction": "franklin", "template": "water_supply_task_force"}}
_WELL = {
    "status": "ok",
    "database": "ok",
    "timers": "ok",
    "outbox": "ok",
    "changes": "ok",
    "maps": "ok",
}


def report(server):
    answer = httpx.get(f"{server.address}/healthz", timeout=90, trust_env=False)
    assert answer.status_code == (200 if answer.json() == _WELL else 503)
    return answer.json()


def recovers(server):
    eventually(lambda: report(server) == _WELL)


def turned_away(api):
    """The message with which a dispatch is refused for now."""
    document = document_for("requestResources", "request { id }", {"input": _TEAM})
    (error,) = api.post(document, input=_TEAM)["errors"]
    assert error["extensions"]["code"] == "UNAVAILABLE"
    assert "same idempotency key" in error["message"]
    return error["message"]


def order_for_later(api):
    api.upsert("rogers", units("M", 1, "ambulance"))
    soon = (datetime.now(UTC) + timedelta(minutes=30)).isoformat()
    return api.request("rogers", {"startAt": soon}, assignmentClass="I")


def let_an_hour_pass(url):
    """From outside the server, which may be unable to write."""
    with closing(Database(url)) as database, database.transaction() as connection:
        connection.exec_driver_sql("UPDATE ledger SET clock_offset_microseconds = 3600000000")


def has_started(url, request):
    return Record.at(url).requests[number(request)].start_at is None


@pytest.mark.postgresql
@pytest.mark.slow
def test_service_resumes_when_postgresql_comes_back_and_no_answer_is_lost(tmp_path):
    # Defaults under which a commit could be lost, or a writer be told of a conflict.
    careless = {"synchronous_commit": "off", "default_transaction_isolation": "serializable"}
    with own_postgres() as postgres:
        postgres.start(**careless, wal_writer_delay="10s")
        with closing(Server(postgres.url, tmp_path, "--workers", 2)) as server:
            api = server.start().api()
            with Load(api) as load:
                load.goes_on()
                assert not load.unanswered
                for _ in range(size(1, 10)):
                    postgres.crash()
                    assert turned_away(api).startswith("The database is not available.")
                    assert report(server)["database"] == "The database is not available."
                    eventually(lambda: report(server)["timers"] != "ok")
                    postgres.start(**careless, wal_writer_delay="10s")
                    load.goes_on()
                    recovers(server)
            load.check(postgres.url)
            eventually(lambda: not any(r.start_at for r in Record.at(postgres.url).open))

            # What a standby does, and a hosted database whose disk is nearly full.
            postgres.crash()
            postgres.start(default_transaction_read_only="on")
            assert turned_away(api).startswith("The database is read-only.")
            assert report(server)["database"] == "The database is read-only."
            assert api("{ teams { totalCount } }")["teams"]["totalCount"]
            postgres.crash()
            postgres.start()
            recovers(server)
            api.do("requestResources", input=_TEAM)
            assert "Internal error" not in server.log.read_text()


@pytest.mark.slow
def test_a_full_disk_refuses_dispatches_plainly_until_there_is_room(tmp_path):
    url = f"sqlite:///{tmp_path / 'toneout.db'}"
    with closing(Server(url, tmp_path)) as server:
        api = server.start().api()
        api.upsert("franklin", water_supply())
        usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
        later = order_for_later(api)
        # Room for a write of a few pages, such as a careless health check, but not for a dispatch.
        limit = (tmp_path / "toneout.db-wal").stat().st_size + 20_000
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (limit, usual[1]))
        before = Record.at(url)

        assert "disk" in turned_away(api)
        assert "disk" in report(server)["database"]
        assert Record.at(url).tables == before.tables
        let_an_hour_pass(url)
        eventually(lambda: "disk" in report(server)["timers"])
        assert api.reread(later)["assignments"][0]["status"] == "STANDBY"

        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
        eventually(lambda: has_started(url, later))
        recovers(server)
        assert api.request("franklin", template="water_supply_task_force")["status"] == "FILLED"


_FAILING_TIMERS = """
import os, sys
from toneout.cli import main
from toneout.runtime.region import Region

fire = Region.fire_due_timers
Region.fire_due_timers = lambda region: sys.exit(1) if os.path.exists("broken") else fire(region)
main()
"""


@pytest.mark.slow
def test_a_worker_that_exits_shows_in_healthz_and_runs_again(tmp_path):
    url = f"sqlite:///{tmp_path / 'toneout.db'}"
    with closing(Server(url, tmp_path, command=(sys.executable, "-c", _FAILING_TIMERS))) as server:
        api = server.start().api()
        (tmp_path / "broken").touch()
        eventually(lambda: report(server)["timers"] == "It is failing; see the log.")
        assert "The timers worker failed" in server.log.read_text()
        later = order_for_later(api)
        let_an_hour_pass(url)
        (tmp_path / "broken").unlink()
        eventually(lambda: has_started(url, later))
        recovers(server)


@pytest.fixture
def here(tmp_path):
    """A server in this process, where a test can reach its threads."""
    with (
        closing(Site(str(tmp_path / "toneout.db"))) as site,
        socket.create_server(("127.0.0.1", 0)) as listener,
    ):
        app = create_app(site.region)
        server = uvicorn.Server(uvicorn.Config(app, log_config=None))
        (thread := threading.Thread(target=server.run, args=[[listener]])).start()
        address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        yield SimpleNamespace(
            address=address, database=site.region.database, loops=app.state.services.worker.loops
        )
        server.should_exit = True
        thread.join()


def test_a_dead_worker_shows_in_healthz(here):
    recovers(here)
    for worker in here.loops:
        worker.stop()
        assert report(here)[worker.name] == "It has stopped."


def test_a_frozen_database_shows_in_healthz_and_holds_one_check(here, monkeypatch):
    recovers(here)
    snapshot, thawed, asking = here.database.snapshot, threading.Event(), []

    def frozen():
        asking.append(threading.current_thread().name)
        thawed.wait()
        return snapshot()

    monkeypatch.setattr(health, "_TIMEOUT_SECONDS", 0.05)
    monkeypatch.setattr(loop, "_STUCK_SECONDS", 0.5)
    monkeypatch.setattr(here.database, "snapshot", frozen)
    try:
        eventually(lambda: report(here)["timers"] == "It is stuck.")
        assert report(here)["database"] == "The database does not answer."
        assert len([name for name in asking if not name.startswith("toneout")]) == 1
    finally:
        thawed.set()
    monkeypatch.undo()
    recovers(here)


def test_a_disk_that_is_nearly_full_shows_before_any_write_fails(here, monkeypatch):
    usage = shutil.disk_usage(".")._replace(free=100_000)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    assert report(here)["database"] == "The database's disk is full."
