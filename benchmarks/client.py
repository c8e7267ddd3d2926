"""A bare HTTP client. It shares the machine with the server, so it does as little as it can."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from dataclasses import dataclass
from typing import Any

import orjson


@dataclass(frozen=True)
class Target:
    port: int
    token: str = ""


#: A server closes a connection that has been idle for five seconds.
_IDLE_SECONDS = 3


class Connection:
    _reader: asyncio.StreamReader
    _writer: asyncio.StreamWriter | None = None

    def __init__(self, target: Target):
        self._port, self._used_at = target.port, 0.0
        self._head = (
            "POST /graphql HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\n"
            f"authorization: Bearer {target.token}\r\ncontent-length: "
        ).encode()

    async def _open(self) -> asyncio.StreamWriter:
        if self._writer is None or time.monotonic() - self._used_at > _IDLE_SECONDS:
            self.close()
            opening = asyncio.open_connection("127.0.0.1", self._port, limit=1 << 20)
            (self._reader, self._writer), self._used_at = await opening, time.monotonic()
        return self._writer

    def close(self) -> None:
        if self._writer:
            self._writer.close()

    async def send(self, query: str, **variables: Any) -> bytes:
        body = orjson.dumps({"query": query, "variables": variables})
        (await self._open()).write(b"%b%d\r\n\r\n%b" % (self._head, len(body), body))
        head = (await self._reader.readuntil(b"\r\n\r\n")).lower()
        length = int(head.partition(b"content-length:")[2].partition(b"\r")[0])
        answer, self._used_at = await self._reader.readexactly(length), time.monotonic()
        if not answer.startswith(b'{"data":{') or b'"errors":[{' in answer:
            raise RuntimeError(f"The server answered {answer[:500]!r}")
        return answer

    async def timed(self, query: str, **variables: Any) -> tuple[float, Any]:
        """Seconds, and the data."""
        await self._open()
        started = time.perf_counter()
        answer = await self.send(query, **variables)
        return time.perf_counter() - started, orjson.loads(answer)["data"]


@asynccontextmanager
async def connected(target: Target) -> AsyncIterator[Connection]:
    with closing(Connection(target)) as connection:
        yield connection


async def throughput(target: Target, query: str, clients: int, seconds: float) -> float:
    """Answers a second, each client asking again as soon as it has one."""
    started = time.perf_counter()

    async def ask() -> int:
        answers = 0
        async with connected(target) as connection:
            while time.perf_counter() - started < seconds:
                await connection.send(query)
                answers += 1
        return answers

    answers = sum(await asyncio.gather(*(ask() for _ in range(clients))))
    return answers / (time.perf_counter() - started)
