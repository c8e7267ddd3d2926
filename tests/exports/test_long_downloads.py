"""A jurisdiction's unit times: by date, from one snapshot, and sent while they are read."""

import socket
import threading
from contextlib import ExitStack
from datetime import datetime

import httpx
import pytest
from sqlalchemy import event

from tests.api.conftest import hosting
from tests.support.api import current
from tests.support.files import records
from tests.support.rosters import unit
from tests.support.servers import eventually
from toneout.api.routes import exports, spool
from toneout.exports import record, tables

TIMES = "/export/times.csv?jurisdiction=franklin"


def call(api):
    [row] = current(api.request("franklin", slots=[{"kinds": ["engine"], "count": 1}])).values()
    api.move(row, "RELEASED")


@pytest.fixture(autouse=True)
def calls(site, api, monkeypatch):
    """One on each side of both of July's ends, local time. Each is a batch of its own."""
    monkeypatch.setattr(record, "_BATCH", 1)
    api.upsert("franklin", [unit("E1", "engine")])
    for time in ("06-30T23:59:59", "07-01T00:00:00", "07-31T23:59:59", "08-01T00:00:00"):
        site.time = datetime.fromisoformat(f"2026-{time}-04:00")
        call(api)


def incidents(text):
    return [int(row["incident_id"].partition("-")[2]) for row in records(text)]


def test_a_range_has_the_incidents_of_its_local_days(browser):
    client = browser()
    for query, expected in (
        ("&from=2026-07-01&to=2026-07-31", [2, 3]),
        ("&from=2026-07-31", [3, 4]),
        ("&to=2026-06-30", [1]),
    ):
        assert incidents(client(f"times.csv?jurisdiction=franklin{query}").text) == expected
    assert client("times.csv?incident=incident-1&to=2026-06-30").status_code == 400


def test_a_range_reads_no_table_from_end_to_end(site, browser, backend):
    client, engine, statements = browser(), site.region.database.engine, []

    def note(_connection, _cursor, statement, parameters, *_):
        if " incidents" in statement or " assignments" in statement:
            statements.append((statement, parameters))

    event.listen(engine, "before_cursor_execute", note)
    for name in ("times.csv", "costs.csv"):
        assert client(f"{name}?jurisdiction=franklin&from=2026-07-01&to=2026-07-31").is_success
    event.remove(engine, "before_cursor_execute", note)
    explain = "EXPLAIN QUERY PLAN" if backend == "sqlite" else "EXPLAIN"
    with site.region.database.snapshot() as connection:
        if backend != "sqlite":
            connection.exec_driver_sql("SET LOCAL enable_seqscan = off")
        plans = str([connection.exec_driver_sql(f"{explain} {s}", p).all() for s, p in statements])
    assert "ix_incidents_opened_at" in plans and "ix_assignments_agency" in plans
    assert "SCAN " not in plans and "Seq Scan" not in plans


def interrupt(monkeypatch, action):
    """Runs `action` before the third incident is read. Any output counts as a long export."""
    monkeypatch.setattr(spool, "WHOLE_BYTES", 10)
    monkeypatch.setattr(spool, "_CHUNK", 10)
    read = tables._times

    def times(ctx, ids, wanted):
        if list(ids) == [3]:
            action()
        return read(ctx, ids, wanted)

    monkeypatch.setattr(tables, "_times", times)


@pytest.mark.parametrize("fails", [False, True])
def test_rows_are_sent_before_the_end_is_read_and_a_failure_shows(site, api, monkeypatch, fails):
    go_on = threading.Event()

    def wait():
        assert go_on.wait(60)
        if fails:
            raise OSError("The disk is gone.")

    interrupt(monkeypatch, wait)
    with hosting(site) as hosted, hosted.api().http.stream("GET", TIMES) as response:
        pieces, text = response.iter_text(), ""
        while "incident-2" not in text:
            text += next(pieces)
        api.do("correctIncident", input={"incidentId": "incident-4", "name": "Renamed"})
        call(api)
        go_on.set()
        if fails:
            with pytest.raises(httpx.RemoteProtocolError):
                for piece in pieces:
                    text += piece
            assert text.splitlines()[-1].startswith("INCOMPLETE: this export failed")
        else:
            text += "".join(pieces)
            assert incidents(text) == [1, 2, 3, 4] and "Renamed" not in text


def test_clients_that_stop_reading_hold_no_thread_or_connection(site, monkeypatch):
    # More than the sockets' buffers hold.
    monkeypatch.setattr(tables, "_times", lambda *_: [["x" * 100_000]] * 30)
    monkeypatch.setattr(exports, "MAX_DOWNLOADS_PER_TOKEN", 5)
    with hosting(site) as hosted:
        stalled, other, downloads = hosted.api(), hosted.api(), hosted.services.downloads
        request = (
            f"GET {TIMES} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {stalled.token}\r\n\r\n"
        )
        with ExitStack() as stack:
            for _ in range(5):
                client = stack.enter_context(socket.socket())
                client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
                client.connect(("127.0.0.1", hosted.port))
                client.sendall(request.encode())
                assert client.recv(12) == b"HTTP/1.1 200"
            assert len(other.http.get(TIMES).text.splitlines()) == 121
            assert stalled.http.get(TIMES).status_code == 429
            eventually(lambda: site.region.database.engine.pool.checkedout() < 5)
            assert other.now() == site.time
        eventually(lambda: downloads.total() == 0)


def test_a_client_that_stalls_is_cut_off_and_gives_back_its_download(site, monkeypatch):
    monkeypatch.setattr(tables, "_times", lambda *_: [["x" * 100_000]] * 30)
    monkeypatch.setattr(spool, "STALL_SECONDS", 0.2)
    with hosting(site) as hosted, hosted.api().http.stream("GET", TIMES) as response:
        assert response.status_code == 200
        eventually(lambda: hosted.services.downloads.total() == 0)
        with pytest.raises(httpx.RemoteProtocolError):
            response.read()
