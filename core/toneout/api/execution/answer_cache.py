"""Reuses an answer until a write, by any process, in a jurisdiction that it was read from."""

import asyncio
import time
from collections.abc import Callable, Hashable
from datetime import datetime

from toneout.api.execution.run import Answer
from toneout.api.execution.thread_pools import ThreadPools
from toneout.context.actor import Actor
from toneout.store.version import VersionProbe, Versions

_MAX_BYTES, _MAX_ANSWERS = 16 << 20, 2000
#: An answer that nobody has asked for in this long does not outlast a write.
_IDLE_SECONDS = 60


#: Starts a query. It calls its argument, on any thread, before it takes its snapshot.
Start = Callable[[Callable[[], None]], asyncio.Future[Answer]]


class _Entry:
    def __init__(self, cache: "VersionCache", start: Start) -> None:
        #: The newest that has it. Its snapshot is of the version `read_at`, or a later one.
        self.cache, self.read_at = cache, cache.versions.latest
        #: 0 until it is known to be reusable.
        self.size = 0
        self.used_at, self.has_begun = time.monotonic(), False
        self.answer = start(self._begin)

    def _begin(self) -> None:
        self.has_begun = True

    def holds(self, versions: Versions, now: datetime) -> bool:
        is_wanted = self.size and self.used_at > time.monotonic() - _IDLE_SECONDS
        basis = self.answer.result().basis if is_wanted else None
        return basis is not None and basis.holds(self.read_at, versions, now)


class VersionCache:
    """Token lookups and answers at one database version. Concurrent requests share a future."""

    def __init__(self, versions: Versions, clock: Callable[[], datetime]) -> None:
        self.versions, self._clock = versions, clock
        self.actors: dict[str, asyncio.Future[Actor | None]] = {}
        self._entries: dict[Hashable, _Entry] = {}
        self._size = 0

    def after_write(self, versions: Versions) -> "VersionCache":
        """The next cache, with what still holds. Half of its room is left for new answers."""
        cache, now = VersionCache(versions, self._clock), self._clock()
        if versions.latest < self.versions.latest:
            # The database has been restored from a backup.
            return cache
        if versions.access == self.versions.access:
            cache.actors = self.actors
        for key, entry in self._entries.items():
            # One that still waits for a thread will see this write, so no second is queued.
            if (waits := not entry.has_begun) or entry.holds(versions, now):
                entry.cache, cache._entries[key] = cache, entry
                entry.read_at = versions.latest if waits else entry.read_at
                cache._size += entry.size
                if 2 * cache._size >= _MAX_BYTES or 2 * len(cache._entries) >= _MAX_ANSWERS:
                    break
        return cache

    async def get(self, actor: Actor, body: bytes) -> Answer | None:
        key = actor.scope, body
        while entry := self._entries.get(key):
            answer, entry.used_at = await asyncio.shield(entry.answer), time.monotonic()
            if answer.basis is None:
                return None
            if not answer.basis.has_expired(self._clock()):
                return answer
            self._forget(key, entry)
        return None

    async def store(self, actor: Actor, body: bytes, start: Start) -> Answer:
        """Awaits the answer, and keeps it if it is reusable and there is room."""
        key = actor.scope, body
        if key in self._entries or self._size >= _MAX_BYTES or len(self._entries) >= _MAX_ANSWERS:
            return await start(lambda: None)
        entry = self._entries[key] = _Entry(self, start)
        answer = await asyncio.shield(entry.answer)
        cache, size = entry.cache, len(body) + len(answer.content)
        if answer.basis and cache._size + size <= _MAX_BYTES and cache._entries.get(key) is entry:
            entry.size = size
            cache._size += size
        else:
            cache._forget(key, entry)
        return answer

    def _forget(self, key: Hashable, entry: _Entry) -> None:
        if self._entries.get(key) is entry:
            self._size -= self._entries.pop(key).size


class AnswerCache:
    """Starts a new `VersionCache` whenever the database's version changes."""

    def __init__(
        self, probe: VersionProbe, threads: ThreadPools, clock: Callable[[], datetime]
    ) -> None:
        self._probe, self._threads = probe, threads
        self._cache, self._lock = VersionCache(Versions(-1, -1, {}), clock), asyncio.Lock()
        self._next_check: asyncio.Task[VersionCache] | None = None

    async def current(self) -> VersionCache:
        # Share only a check that has not started: one in progress may miss the caller's last write.
        self._next_check = self._next_check or asyncio.create_task(self._check_version())
        return await asyncio.shield(self._next_check)

    async def _check_version(self) -> VersionCache:
        async with self._lock:
            self._next_check = None
            if (versions := await self._threads.probe(self._probe.read)) != self._cache.versions:
                self._cache = self._cache.after_write(versions)
            return self._cache
