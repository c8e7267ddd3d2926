"""The newest events, read once for all of a process's subscribers.

A subscriber holds only a position in the log. One that falls behind reads the database at its own
pace, so nothing is queued for anyone.
"""

import asyncio
from collections import deque
from collections.abc import AsyncGenerator
from contextlib import suppress
from functools import partial
from typing import Any

from sqlalchemy import select
from sqlmodel import col

from toneout.api.execution.thread_pools import ThreadPools
from toneout.logs import logger
from toneout.store.database import Database
from toneout.store.tables import EventRow, LedgerRow

_TAIL, _BATCH = 1000, 100
#: A notification is lost if its connection drops, so the log is also polled.
_POLL_SECONDS = 2
_HEAD = select(col(LedgerRow.position), col(LedgerRow.version), col(LedgerRow.access_version))


class Feed:
    def __init__(self, database: Database, threads: ThreadPools) -> None:
        self._database, self._threads = database, threads
        self._tail: deque[Any] = deque(maxlen=_TAIL)
        self._position = self._followers = 0
        self._woken, self._moved = asyncio.Event(), asyncio.Event()
        #: The ledger's, when the log was last read.
        self.access_version = 0

    def wake(self) -> None:
        self._woken.set()

    async def head(self) -> Any:
        """The ledger's `position`, `version` and `access_version`."""

        def read() -> Any:
            with self._database.snapshot() as connection:
                return connection.execute(_HEAD).one()

        return await self._threads.read(read)

    async def run(self) -> None:
        failing = False
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._woken.wait(), _POLL_SECONDS)
            await self._threads.take_turn()
            self._woken.clear()
            try:
                if self._followers:
                    await self._catch_up()
                failing = False
            except Exception:
                if not failing:
                    logger.exception("The log cannot be read for subscribers; retrying")
                failing = True

    async def _catch_up(self) -> None:
        self.access_version, rows = await self._threads.probe(self._read_tail)
        if rows and rows[0].position != self._position + 1:
            self._tail.clear()
        self._tail.extend(rows)
        if rows:
            self._position = rows[-1].position
            moved, self._moved = self._moved, asyncio.Event()
            moved.set()

    def _read_tail(self) -> tuple[int, list[Any]]:
        position = col(EventRow.position)
        newest = select(EventRow).where(position > self._position).order_by(position.desc())
        with self._database.snapshot() as connection:
            head, _, access_version = connection.execute(_HEAD).one()
            rows = connection.execute(newest.limit(_TAIL)) if head > self._position else ()
            return access_version, list(rows)[::-1]

    def _read(self, after: int, until: int) -> list[Any]:
        position = col(EventRow.position)
        query = select(EventRow).where(position > after, position <= until).order_by(position)
        with self._database.snapshot() as connection:
            return list(connection.execute(query.limit(_BATCH)))

    async def follow(self, after: int) -> AsyncGenerator[list[Any], None]:
        """Every event after a position, once and in order, as many at a time as are waiting."""
        self._followers += 1
        self.wake()
        try:
            while True:
                while self._position <= after:
                    await self._moved.wait()
                behind = self._position - after
                if behind <= len(self._tail):
                    batch = [self._tail[index] for index in range(-behind, 0)[:_BATCH]]
                else:
                    batch = await self._threads.read(partial(self._read, after, self._position))
                yield batch
                after = batch[-1].position
        finally:
            self._followers -= 1
