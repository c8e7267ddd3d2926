"""Boards that watch a server, in a process of their own. They show the region's view."""

import asyncio
import multiprocessing
import re
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import orjson
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

from benchmarks.client import Target, connected

BOARD = Path(__file__).parents[1] / "core/toneout/board"
#: The board's own periods: for the time, for a ping on a quiet connection, and for set-up gaps.
_PULSE_SECONDS, _PING_SECONDS, _GAPS_SECONDS = 30, 5, 600
#: The subscriptions that all mention a request once a board shows it.
_SHOWING = ("CHANGES", "WATCH", "REGION")
_REQUEST_ID = re.compile(r'"(request-\d+)"')


def board_documents() -> dict[str, str]:
    """By the name of its constant, each document that the region's view sends."""
    found = {}
    for name in ("queries.js", "setup/queries.js", "views/pager.js"):
        own: dict[str, str] = {}
        source = (BOARD / name).read_text(encoding="utf-8")
        for constant, _, text in re.findall(r'const (\w+) = (["`])(.*?)\2;', source, re.DOTALL):
            own[constant] = re.sub(r"\$\{(\w+)\}", lambda part: own[part[1]], text)  # noqa: B023
        found |= own
    sent = ("PULSE", "SESSION", "HAS_PAGER", "LATEST", "GAPS", "FIELDABLE", *_SHOWING)
    return {name: found[name] for name in sent}


class Audience:
    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe

    def shown_at(self, request_id: str) -> float:
        """Waits until every board shows the request. Returns when the last one did, by
        `time.monotonic`."""
        self._pipe.send(request_id)
        return float(self.answer(30))

    def answer(self, seconds: float) -> Any:
        if not self._pipe.poll(seconds):
            raise RuntimeError(f"The boards were not up to date after {seconds} seconds")
        return self._pipe.recv()


@contextmanager
def audience(targets: Sequence[Target], polled: str | None = None) -> Iterator[Audience]:
    """A board for each target. With `polled`, each sends that query a second after each answer."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_run, args=[targets, polled, theirs], daemon=True)
    process.start()
    theirs.close()
    try:
        (boards := Audience(ours)).answer(300)
        yield boards
        if not process.is_alive():
            raise RuntimeError("The boards have failed")
    finally:
        process.terminate()
        process.join()


def _run(targets: Sequence[Target], polled: str | None, pipe: Connection) -> None:
    asyncio.run(_Boards(len(targets)).run(targets, polled, pipe))


class _Boards:
    def __init__(self, count: int) -> None:
        self._count, self._documents = count, board_documents()
        self._loaded = asyncio.Barrier(count + 1)
        #: By request, when each board came to show it.
        self._shown: dict[str, list[float]] = defaultdict(list)
        self._more_shown = asyncio.Event()

    async def run(self, targets: Sequence[Target], polled: str | None, pipe: Connection) -> None:
        async with asyncio.TaskGroup() as tasks:
            for number, target in enumerate(targets):
                # Screens are not opened at one moment, so their periodic reads are spread out.
                phase = number / len(targets)
                board = self._poll(target, polled, phase) if polled else self._follow(target, phase)
                tasks.create_task(board)
            await self._loaded.wait()
            pipe.send("ready")
            while True:
                shown = self._shown[await asyncio.to_thread(pipe.recv)]
                while len(shown) < self._count:
                    self._more_shown.clear()
                    await self._more_shown.wait()
                pipe.send(max(shown))

    async def _poll(self, target: Target, query: str, phase: float) -> None:
        await _ask(target, query)
        await self._loaded.wait()
        await asyncio.sleep(phase)
        async with connected(target) as connection:
            while True:
                await connection.send(query)
                await asyncio.sleep(1)

    async def _follow(self, target: Target, phase: float) -> None:
        documents, url = self._documents, f"ws://127.0.0.1:{target.port}/graphql"
        cursor = (await _ask(target, documents["PULSE"]))["latestCursor"]
        options: dict[str, Any] = {"proxy": None, "ping_interval": None, "open_timeout": 60}
        async with (
            connect(url, subprotocols=[Subprotocol("graphql-transport-ws")], **options) as socket,
            asyncio.TaskGroup() as tasks,
        ):

            async def subscribe(name: str, **variables: object) -> None:
                payload = {"query": documents[name], "variables": variables}
                await _say(socket, id=name, type="subscribe", payload=payload)

            await _say(socket, type="connection_init", payload={"token": target.token})
            await socket.recv()
            await subscribe("CHANGES", after=cursor)
            reads = (_ask(target, documents[name]) for name in ("SESSION", "HAS_PAGER", "LATEST"))
            viewer = (await asyncio.gather(*reads))[0]["viewer"]
            await subscribe("WATCH", forAgencies=False)
            await subscribe("REGION")
            await subscribe("FIELDABLE")
            for _ in range(3 * len(viewer["jurisdictions"])):
                await _receive(socket)
            tasks.create_task(self._listen(socket))
            dispatched = [] if viewer["role"] == "VIEWER" else viewer["jurisdictions"]
            for key in dispatched:
                await _ask(target, documents["GAPS"], key=key)
            await self._loaded.wait()
            tasks.create_task(_repeat(_PULSE_SECONDS, phase, target, documents["PULSE"]))
            for key in dispatched:
                tasks.create_task(_repeat(_GAPS_SECONDS, phase, target, documents["GAPS"], key=key))

    async def _listen(self, socket: ClientConnection) -> None:
        awaited: dict[str, set[str]] = defaultdict(lambda: set(_SHOWING))
        while True:
            text = await _receive(socket)
            name = orjson.loads(text).get("id")
            for request_id in _REQUEST_ID.findall(text):
                if name in (names := awaited[request_id]):
                    names.remove(name)
                    if not names:
                        self._shown[request_id].append(time.monotonic())
                        self._more_shown.set()


async def _receive(socket: ClientConnection) -> str:
    while True:
        with suppress(TimeoutError):
            async with asyncio.timeout(_PING_SECONDS):
                text = str(await socket.recv())
            if text == '{"type":"pong"}':
                continue
            if '"type":"next"' not in text or '"errors":[' in text:
                raise RuntimeError(f"A board was sent {text[:500]}")
            return text
        await _say(socket, type="ping")


async def _say(socket: ClientConnection, **message: object) -> None:
    await socket.send(orjson.dumps(message).decode())


async def _ask(target: Target, query: str, **variables: object) -> Any:
    async with connected(target) as connection:
        return (await connection.timed(query, **variables))[1]


async def _repeat(seconds: int, phase: float, target: Target, query: str, **variables: str) -> None:
    await asyncio.sleep(seconds * phase)
    while True:
        await _ask(target, query, **variables)
        await asyncio.sleep(seconds)
