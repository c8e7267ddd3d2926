"""Reuses answers until the next write to the database, by any process."""

import asyncio
from collections.abc import Hashable

from toneout.api.execution.run import Answer
from toneout.api.execution.thread_pools import ThreadPools
from toneout.context.actor import Actor
from toneout.store.version import VersionProbe

_MAX_BYTES, _MAX_ANSWERS = 16 << 20, 2000


class VersionCache:
    """Token lookups and answers at one database version. Concurrent requests share a future."""

    def __init__(self, version: int | None) -> None:
        self.version = version
        self.actors: dict[str, asyncio.Future[Actor | None]] = {}
        self._answers: dict[Hashable, asyncio.Future[Answer]] = {}
        self._size = 0

    async def get(self, actor: Actor, body: bytes) -> Answer | None:
        if (future := self._answers.get((actor.scope, body))) is None:
            return None
        answer = await asyncio.shield(future)
        return answer if answer.reusable else None

    async def store(self, actor: Actor, body: bytes, future: asyncio.Future[Answer]) -> Answer:
        """Awaits the answer, and keeps it if it is reusable and there is room."""
        if self._size >= _MAX_BYTES or len(self._answers) >= _MAX_ANSWERS:
            return await future
        self._answers[key := (actor.scope, body)] = future
        answer = await asyncio.shield(future)
        size = len(body) + len(answer.content)
        if answer.reusable and self._size + size <= _MAX_BYTES:
            self._size += size
        else:
            self._answers.pop(key, None)
        return answer


class AnswerCache:
    """Starts a new `VersionCache` whenever the database's version changes."""

    def __init__(self, probe: VersionProbe, threads: ThreadPools) -> None:
        self._probe, self._threads = probe, threads
        self._cache, self._lock = VersionCache(None), asyncio.Lock()
        #: Tokens need not be looked up again until one of them changes.
        self._access_version: int | None = None
        self._next_check: asyncio.Task[VersionCache] | None = None

    async def current(self) -> VersionCache:
        # Share only a check that has not started: one in progress may miss the caller's last write.
        self._next_check = self._next_check or asyncio.create_task(self._check_version())
        return await asyncio.shield(self._next_check)

    async def _check_version(self) -> VersionCache:
        async with self._lock:
            self._next_check = None
            versions = await self._threads.probe(self._probe.read)
            if versions.data != self._cache.version:
                actors = self._cache.actors if versions.access == self._access_version else {}
                self._cache, self._access_version = VersionCache(versions.data), versions.access
                self._cache.actors = actors
            return self._cache
