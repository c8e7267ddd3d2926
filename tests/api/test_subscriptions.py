"""The `events` subscription."""

import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
from websockets.exceptions import ConnectionClosed

from tests.support.rosters import unit
from tests.support.servers import eventually
from tests.support.sockets import socket_to
from toneout.api.routes import graphql_ws
from toneout.api.subscribers import event_feed
from toneout.context.actor import COMMAND_LINE
from toneout.operations.admin.tokens import revoke_token


def latest(api):
    return api("{ latestCursor }")["latestCursor"]


def test_it_replays_after_the_cursor_and_goes_live_within_the_filter(hosted):
    api = hosted.api()
    start = latest(api)
    api.upsert("franklin", [unit("E1", "engine")])
    with socket_to(hosted.address, api.token) as listener:
        listener.subscribe(after=start, jurisdictions=["franklin"])
        assert [listener.event()["type"] for _ in range(2)] == ["agency.added", "roster.changed"]
        api.upsert("rogers", [unit("L5", "ladder")])
        api.upsert("franklin", [unit("E2", "engine")])
        assert listener.event()["summary"] == "Station 1: added E2."


def test_a_subscriber_behind_the_shared_tail_misses_nothing(monkeypatch, request, site):
    monkeypatch.setattr(event_feed, "_TAIL", 3)
    monkeypatch.setattr(event_feed, "_BATCH", 2)
    hosted = request.getfixturevalue("hosted")
    api = hosted.api()
    start, seen = latest(api), len(api.events())
    with socket_to(hosted.address, api.token) as listener:
        listener.subscribe(after=start)
        for batch in range(3):
            api.upsert("franklin", [unit("E1", "engine", agency=f"{batch}-{n}") for n in range(5)])
        assert listener.until(latest(api)) == api.events()[seen:]


def test_revoking_the_token_ends_it(hosted):
    api, wall = hosted.api(), hosted.api("viewer", ["franklin"])
    with socket_to(hosted.address, wall.token) as listener:
        listener.subscribe(after=latest(api))
        api.upsert("franklin", [unit("E1", "engine")])
        listener.until(latest(api))
        hosted.site.region.write(COMMAND_LINE, lambda work: revoke_token(work, wall.token))
        assert "revoked" in listener.receive()["payload"]["errors"][0]["message"]
        assert listener.receive()["type"] == "complete"
        listener.subscribe()
        assert listener.receive()["payload"][0]["extensions"]["code"] == "UNAUTHENTICATED"


def test_a_bad_cursor_or_key_is_an_ordinary_error(hosted):
    with socket_to(hosted.address, hosted.api().token) as listener:
        for variables, words in [
            ({"after": "nonsense"}, "not a cursor"),
            ({"after": "ZXZlbnRzOjk5OTk="}, "beyond the end"),
            ({"jurisdictions": ["marin"]}, "no running jurisdiction"),
        ]:
            listener.subscribe(**variables)
            assert words in listener.receive()["payload"][0]["message"]


def test_subscriptions_are_limited_for_a_connection_and_for_a_token(hosted, monkeypatch):
    monkeypatch.setattr(
        graphql_ws, "MAX_SUBSCRIPTIONS_PER_TOKEN", graphql_ws.MAX_SUBSCRIPTIONS_PER_CONNECTION + 1
    )
    api = hosted.api()
    start = api.events()[-2]["cursor"]
    with socket_to(hosted.address, api.token) as one, socket_to(hosted.address, api.token) as two:
        for listener in [one] * graphql_ws.MAX_SUBSCRIPTIONS_PER_CONNECTION + [two]:
            listener.subscribe(after=start)
            listener.event()
        for listener in (one, two):
            listener.subscribe(after=start)
            assert listener.receive()["type"] == "error"


def test_a_subscriber_that_stops_reading_is_dropped(hosted, monkeypatch):
    monkeypatch.setattr(graphql_ws, "SLOW_SECONDS", 1)
    api = hosted.api()
    start = latest(api)
    api.upsert("franklin", [unit("E1", "engine", agency=f"{n:0200}") for n in range(300)])
    wide = " ".join(f"field{n}: summary" for n in range(99))
    narrow = socket.socket()
    narrow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    narrow.connect(("127.0.0.1", hosted.port))

    def subscriptions():
        lines = api.http.get("/metrics").text.splitlines()
        return next(line for line in lines if line.startswith("toneout_subscriptions"))[-3:]

    with socket_to(hosted.address, api.token, sock=narrow, max_queue=1, compression=None) as slow:
        slow.subscribe(f'subscription {{ events(after: "{start}") {{ {wide} }} }}')
        slow.event()
        eventually(lambda: subscriptions() == "0.0")
        with pytest.raises(ConnectionClosed):
            for _ in range(599):
                slow.event()


@pytest.mark.slow
def test_with_two_workers_and_many_writers_a_reconnecting_subscriber_gets_each_event_once(serve):
    server = serve("--workers", 2)
    api, writers = server.api(), [server.api() for _ in range(6)]
    cursor, seen = latest(api), len(api.events())

    def write(number):
        # A new connection each time, so that the writes land on both workers.
        writers[number].http.headers["connection"] = "close"
        for count in range(15):
            writers[number].upsert("franklin", [unit(f"E{count}", "engine", agency=f"A{number}")])

    heard = []
    with ThreadPoolExecutor(6) as threads:
        writing = threads.map(write, range(6))
        while len(heard) < 6 * 16:
            with socket_to(server.address, api.token, close_timeout=0) as listener:
                listener.subscribe(after=cursor)
                heard += [listener.event() for _ in range(8)]
            cursor = heard[-1]["cursor"]
        list(writing)
    assert heard == api.events()[seen:]
