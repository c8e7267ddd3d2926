"""Answers that are kept up to date, each read once for all who subscribe to it.

A subscriber takes the newest result whenever it is ready for one, so nothing is queued for it.
"""

import asyncio
import time
from collections.abc import AsyncGenerator, Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field

from toneout.api.execution import error_format
from toneout.api.execution.answer_cache import AnswerCache
from toneout.api.execution.query_limits import InvalidQuery
from toneout.api.execution.thread_pools import ThreadPools
from toneout.api.subscribers.results import Rendering, Result
from toneout.api.subscribers.tokens import SubscriberTokens
from toneout.context.actor import Actor
from toneout.errors import Refused

#: A notification can be lost, and the clock sends none.
_POLL_SECONDS = 1.0
#: For an answer that can change with no write, such as a position, and for one with an error.
_VOLATILE_SECONDS, _RETRY_SECONDS = 2.0, 3.0


@dataclass(eq=False)
class _Watch:
    """One scope, document and set of variables."""

    read: Callable[[], Rendering]
    #: One for each subscriber, to wake it.
    subscribers: set[asyncio.Event] = field(default_factory=set)
    #: Those that have had no result yet.
    joining: set[asyncio.Event] = field(default_factory=set)
    result: Result | None = None
    #: Of the snapshot that gave the result.
    version: int = -1
    #: On the monotonic clock. None if only a write can change the result.
    reread_at: float | None = 0
    #: What ends its subscriptions.
    ended: Exception | None = None
    reading: asyncio.Task[None] | None = None

    def wake(self) -> None:
        for subscriber in self.subscribers:
            subscriber.set()


class LiveAnswers:
    def __init__(self, cache: AnswerCache, tokens: SubscriberTokens, threads: ThreadPools) -> None:
        self._cache, self._tokens, self._threads = cache, tokens, threads
        self._watches: dict[Hashable, _Watch] = {}
        self._woken = asyncio.Event()
        #: The newest that has been seen. None while the database cannot be read.
        self._version: int | None = None
        tokens.on_change.append(self._wake_subscribers)

    def wake(self) -> None:
        self._woken.set()

    def _wake_subscribers(self) -> None:
        for watch in self._watches.values():
            watch.wake()

    async def run(self) -> None:
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._woken.wait(), _POLL_SECONDS)
            self._woken.clear()
            if not self._watches:
                continue
            try:
                await self._tokens.refresh(await self._look())
            except Exception:
                # Each answer is now read again, which logs the cause and tells its subscribers.
                self._version = None
            for key, watch in self._watches.items():
                self._update(key, watch)

    async def _look(self) -> int:
        version = self._version = (await self._cache.current()).version or 0
        return version

    async def follow(
        self, key: Hashable, actor: Actor, read: Callable[[], Rendering]
    ) -> AsyncGenerator[Result, None]:
        """The result now, and then each one that differs. `key` names all that it depends on."""
        await self._look()
        watch = self._watches.setdefault(key, _Watch(read))
        watch.subscribers.add(woken := asyncio.Event())
        try:
            if watch.reread_at:
                watch.reread_at = 0
            self._update(key, watch)
            if watch.reading:
                watch.joining.add(woken)
            else:
                woken.set()
            sent = None
            while True:
                await woken.wait()
                await self._threads.take_turn()
                woken.clear()
                result, ended, is_joining = watch.result, watch.ended, woken in watch.joining
                await self._tokens.require_unchanged(actor, watch.version)
                if ended:
                    raise ended
                if result and not is_joining and not (sent and result.is_like(sent)):
                    yield (sent := result)
        finally:
            watch.subscribers.remove(woken)
            watch.joining.discard(woken)
            if not watch.subscribers:
                self._drop(key, watch)

    def _drop(self, key: Hashable, watch: _Watch) -> None:
        if self._watches.get(key) is watch:
            del self._watches[key]

    def _is_stale(self, watch: _Watch) -> bool:
        if watch.reread_at is not None and watch.reread_at <= time.monotonic():
            return True
        if self._version is None:
            return watch.reread_at is None
        return watch.version < self._version

    def _update(self, key: Hashable, watch: _Watch) -> None:
        if not watch.reading and self._is_stale(watch):
            watch.reading = asyncio.create_task(self._reread(key, watch))

    async def _reread(self, key: Hashable, watch: _Watch) -> None:
        await self._threads.wait_for_writes()
        # One that joins during the read may have made a change that the read is too early for.
        joining, before, version = set(watch.joining), watch.result, self._version
        try:
            rendering = await self._threads.background(watch.read)
            (result,), watch.version = rendering.results, rendering.version
            wait = None if rendering.reusable else _VOLATILE_SECONDS
        except (Refused, InvalidQuery) as error:
            watch.ended = error
            self._drop(key, watch)
            watch.wake()
            return
        except Exception as error:
            result, wait = Result(b"null", (error_format.describe(error),)), None
            watch.version = max(watch.version, version or 0)
        wait = _RETRY_SECONDS if result.errors else wait
        watch.result, watch.reading = result, None
        watch.reread_at = wait and time.monotonic() + wait
        if watch.subscribers:
            self._update(key, watch)
        if not watch.reading:
            joining = set(watch.joining)
        watch.joining -= joining
        is_news = before is None or not result.is_like(before)
        for subscriber in watch.subscribers if is_news else joining:
            subscriber.set()
