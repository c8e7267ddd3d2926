"""Counts the SQL that a server sends for one HTTP request, on the wire to PostgreSQL.

The server runs without its background threads, so that all it sends is for the request.
"""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import replace

from benchmarks.client import Connection, connected
from benchmarks.servers import Served
from benchmarks.yardsticks import listening
from tests.support.servers import environment
from toneout.store.database import parse_url

_APP = ("toneout.api.app:app_from_environment", "--factory", "--lifespan", "off")
_QUOTED = re.compile(rb"'[^']*'")
_CONTROL = re.compile(r"\s*(BEGIN|COMMIT|ROLLBACK\s*$|$)", re.IGNORECASE)


def does_work(statement: str) -> bool:
    """False for BEGIN, COMMIT, ROLLBACK, and the empty statement that checks a connection."""
    return not _CONTROL.match(statement)


async def _copy(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
    while data := await reader.read(1 << 16):
        writer.write(data)


async def _record(
    reader: asyncio.StreamReader, writer: asyncio.StreamWriter, sent: list[str]
) -> None:
    """Passes a client's messages on, and lists each statement as it is run."""
    prepared, bound = {}, b""
    head = await reader.readexactly(4)
    writer.write(head + await reader.readexactly(int.from_bytes(head) - 4))
    while True:
        head = await reader.readexactly(5)
        body = await reader.readexactly(int.from_bytes(head[1:]) - 4)
        first, second, *_ = (*body.split(b"\0", 2), b"")
        match head[:1]:
            case b"P":
                prepared[first] = second
            case b"B":
                bound = prepared[second]
            case b"E":
                sent.append(bound.decode())
            case b"Q":
                sent += _QUOTED.sub(b"''", first).decode().strip("; \n").split(";")
        writer.write(head + body)


@asynccontextmanager
async def counted(served: Served) -> AsyncIterator[tuple[Connection, list[str]]]:
    """A connection to a second server on the same database, and the list of what that sends."""
    url, sent = parse_url(served.server.url), list[str]()

    async def relay(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        answers, questions = await asyncio.open_connection(url.host, url.port or 5432)
        answering = asyncio.create_task(_copy(answers, writer))
        with suppress(asyncio.IncompleteReadError, ConnectionError):
            await _record(reader, questions, sent)
        answering.cancel()
        questions.close()
        writer.close()

    async with await asyncio.start_server(relay, "127.0.0.1") as proxy:
        through = url.set(host="127.0.0.1", port=proxy.sockets[0].getsockname()[1])
        through = through.update_query_dict({"sslmode": "disable", "gssencmode": "disable"})
        settings = environment(database_url=through.render_as_string(False), requests_per_minute=0)
        command = [*served.python, "-m", "uvicorn", *_APP, "--log-level", "error"]
        server = listening(command, settings)
        # It reads the database as it starts, so this loop must go on relaying.
        target = await asyncio.to_thread(server.__enter__)
        try:
            async with connected(replace(served.target, port=target.port)) as connection:
                yield connection, sent
        finally:
            await asyncio.to_thread(server.__exit__, None, None, None)
