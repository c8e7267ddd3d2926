"""Answers that are kept up to date, each read once for all who subscribe to it.

A subscriber takes the newest result whenever it is ready for one, so nothing is queued for it.
"""

import asyncio
import time
from collections.abc import AsyncGenerator, Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime

from toneout.api.execution import error_format
from toneout.api.execution.answer_cache import AnswerCache
from toneout.api.execution.query_limits import InvalidQuery
from toneout.api.execution.thread_pools import ThreadPools
from toneout.api.schema.context import Basis
from toneout.api.subscribers.results import Read, Result
from toneout.api.subscribers.tokens import SubscriberTokens
from toneout.context.actor import Actor
from toneout.errors import Refused
from toneout.store.tables.record import EVERY_JURISDICTION
from toneout.store.version import Versions

#: A notification can be lost, and the clock sends none.
_POLL_SECONDS = 1.0
#: For an answer that can change with no write, such as a position, and for one with an error.
_VOLATILE_SECONDS, _RETRY_SECONDS = 2.0, 3.0
_ANY_WRITE = Basis(frozenset({EVERY_JURISDICTION}))


@dataclass(eq=False)
class _Watch:
    """One scope, document, set of variables and object."""

    key: Hashable
    read: Read
    #: One for each subscriber, to wake it.
    subscribers: set[asyncio.Event] = field(default_factory=set)
    #: Those for whom the result may be from before they subscribed.
    joining: set[asyncio.Event] = field(default_factory=set)
    result: Result | None = None
    #: Of the snapshot that gave the result.
    version: int = -1
    access_version: int = -1
    basis: Basis = _ANY_WRITE
    #: On the monotonic clock, if its basis does not say when the result changes.
    reread_at: float | None = 0
    #: What ends its subscriptions.
    ended: Exception | None = None
    reading: asyncio.Task[None] | None = None


def _wake(subscribers: Iterable[asyncio.Event]) -> None:
    for subscriber in subscribers:
        subscriber.set()


class LiveAnswers:
    def __init__(
        self,
        cache: AnswerCache,
        tokens: SubscriberTokens,
        threads: ThreadPools,
        clock: Callable[[], datetime],
    ) -> None:
        self._cache, self._tokens, self._threads, self._clock = cache, tokens, threads, clock
        self._watches: dict[Hashable, _Watch] = {}
        self._subscribers: set[asyncio.Event] = set()
        self._woken = asyncio.Event()
        #: The newest that have been seen. None while the database cannot be read.
        self._versions: Versions | None = None
        tokens.on_change.append(lambda: _wake(self._subscribers))

    def wake(self) -> None:
        self._woken.set()

    async def run(self) -> None:
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._woken.wait(), _POLL_SECONDS)
            await self._threads.take_turn()
            self._woken.clear()
            if not self._subscribers:
                continue
            try:
                await self._tokens.refresh((await self._look()).access)
            except Exception:
                # Each answer is now read again, which logs the cause and tells its subscribers.
                self._versions = None
            # What many screens show goes ahead of what one program follows.
            for watch in sorted(self._watches.values(), key=lambda each: -len(each.subscribers)):
                self._update(watch)

    async def _look(self) -> Versions:
        self._versions = (await self._cache.current()).versions
        return self._versions

    async def follow(
        self, actor: Actor, reads: Iterable[tuple[Hashable, Read]]
    ) -> AsyncGenerator[Result, None]:
        """Each read's result now, and then whenever it differs. Reads with one key are shared."""
        await self._look()
        self._subscribers.add(woken := asyncio.Event())
        sent: dict[_Watch, Result | None] = {self._join(woken, *each): None for each in reads}
        try:
            while True:
                await woken.wait()
                await self._threads.take_turn()
                woken.clear()
                await self._tokens.require_unchanged(actor, 0)
                for watch, last in sent.items():
                    if watch.ended:
                        raise watch.ended
                    result = None if woken in watch.joining else watch.result
                    if result and not (last and result.is_like(last)):
                        await self._tokens.require_unchanged(actor, watch.access_version)
                        sent[watch] = result
                        yield result
        finally:
            self._subscribers.remove(woken)
            for watch in sent:
                watch.subscribers.remove(woken)
                watch.joining.discard(woken)
                if not watch.subscribers:
                    self._drop(watch)

    def _join(self, subscriber: asyncio.Event, key: Hashable, read: Read) -> _Watch:
        watch = self._watches.setdefault(key, _Watch(key, read))
        watch.subscribers.add(subscriber)
        if watch.reread_at:
            watch.reread_at = 0
        self._update(watch)
        if watch.reading:
            watch.joining.add(subscriber)
        else:
            subscriber.set()
        return watch

    def _drop(self, watch: _Watch) -> None:
        if self._watches.get(watch.key) is watch:
            del self._watches[watch.key]

    def _is_stale(self, watch: _Watch) -> bool:
        if watch.reread_at is not None and watch.reread_at <= time.monotonic():
            return True
        if self._versions is None:
            return watch.reread_at is None
        return not watch.basis.holds(watch.version, self._versions, self._clock())

    def _update(self, watch: _Watch) -> None:
        if not watch.reading and self._is_stale(watch):
            watch.reading = asyncio.create_task(self._reread(watch))

    async def _reread(self, watch: _Watch) -> None:
        # One that joins during the read may have made a change that the read is too early for.
        joining, versions = set(watch.joining), self._versions
        try:
            rendering = await watch.read()
            (result,), basis = rendering.results, rendering.basis
            watch.version, watch.access_version = rendering.version, rendering.access_version
        except (Refused, InvalidQuery) as error:
            watch.ended = error
            self._drop(watch)
            return _wake(watch.subscribers)
        except Exception as error:
            result, basis = Result(b"null", (error_format.describe(error),)), None
            watch.version = versions.latest if versions else watch.version
        wait = _RETRY_SECONDS if result.errors else None if basis else _VOLATILE_SECONDS
        watch.reread_at = wait and time.monotonic() + wait
        watch.basis, watch.reading = basis or _ANY_WRITE, None
        if is_news := not (watch.result and result.is_like(watch.result)):
            watch.result = result
        if watch.subscribers:
            self._update(watch)
        if not watch.reading:
            joining = set(watch.joining)
        watch.joining -= joining
        _wake(watch.subscribers if is_news else joining)
