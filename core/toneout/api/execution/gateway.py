"""Between the event loop and the threads: who is asking, how often, and what is known already."""

import asyncio
import time
from collections.abc import Callable, Hashable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

import orjson
from graphql import OperationType

from toneout.api.execution.query_limits import Documents, Operation
from toneout.api.execution.run import Answer, run
from toneout.api.schema.root import schema
from toneout.context.actor import Actor, actor_for
from toneout.runtime.region import Region
from toneout.store.version import VersionProbe

T = TypeVar("T")

_MAX_BYTES_KEPT = 16 << 20
_MAX_ANSWERS_KEPT = 2000
_LONGEST_GIVING_WAY = 0.25


@dataclass(frozen=True)
class Reply:
    """An answer, encoded."""

    content: bytes
    executed: bool
    #: The code of its first error, or "ok".
    outcome: str
    reusable: bool = False

    @classmethod
    def of(cls, answer: Answer) -> "Reply":
        first = next(iter(answer.body.get("errors", ())), None)
        outcome = first.get("extensions", {}).get("code", "INVALID") if first else "ok"
        return cls(orjson.dumps(answer.body), "data" in answer.body, str(outcome), answer.reusable)


class VersionCache:
    """What is known at one version of the database. The next write makes all of it stale."""

    def __init__(self, version: int | None) -> None:
        self.version = version
        self.actors: dict[str, asyncio.Future[Actor | None]] = {}
        self.replies: dict[Hashable, asyncio.Future[Reply]] = {}
        self.size = 0


@dataclass(frozen=True)
class Caller:
    actor: Actor
    moment: VersionCache


class Gateway:
    def __init__(self, region: Region, requests_per_minute: int) -> None:
        self.region, self.documents = region, Documents(schema)
        # Writers have threads of their own, so that a queue of them cannot stall the screens.
        self._readers = ThreadPoolExecutor(4, "toneout-read")
        self._writers = ThreadPoolExecutor(2, "toneout-write")
        self._prober = ThreadPoolExecutor(1, "toneout-probe")
        self._probe, self._probing = VersionProbe(region.database), asyncio.Lock()
        self._next_probe: asyncio.Task[VersionCache] | None = None
        self._moment = VersionCache(None)
        self._writes: set[asyncio.Future[Any]] = set()
        self._right_of_way_until = 0.0
        self._rate = requests_per_minute
        self._allowances: dict[int | None, tuple[float, float]] = {}

    def close(self) -> None:
        for threads in (self._writers, self._readers, self._prober):
            threads.shutdown(cancel_futures=True)
        self._probe.close()

    def read(self, work: Callable[[], T]) -> asyncio.Future[T]:
        return asyncio.get_running_loop().run_in_executor(self._readers, work)

    def write(self, work: Callable[[], T]) -> asyncio.Future[T]:
        future = asyncio.get_running_loop().run_in_executor(self._writers, work)
        self._writes.add(future)
        future.add_done_callback(self._writes.discard)
        return future

    async def give_way(self) -> None:
        """For work that can wait while a dispatch is written. It keeps half of the time."""
        if self._writes and time.monotonic() > self._right_of_way_until:
            started = time.monotonic()
            await asyncio.wait(self._writes, timeout=_LONGEST_GIVING_WAY)
            if self._writes:
                self._right_of_way_until = 2 * time.monotonic() - started

    async def caller(self, authorization: str | None) -> Caller | None:
        """None unless the header holds a token that is valid now."""
        scheme, _, token = (authorization or "").strip().partition(" ")
        if scheme.lower() != "bearer" or not (token := token.strip()):
            return None
        # Requests share a probe only if it starts after they arrived, so none is told of the past.
        self._next_probe = self._next_probe or asyncio.create_task(self._current_moment())
        moment = await asyncio.shield(self._next_probe)
        if (lookup := moment.actors.get(token)) is None:
            loop = asyncio.get_running_loop()
            lookup = moment.actors[token] = loop.run_in_executor(self._prober, self._actor, token)
        actor = None
        try:
            actor = lookup.result() if lookup.done() else await asyncio.shield(lookup)
        finally:
            if actor is None:
                moment.actors.pop(token, None)
        return Caller(actor, moment) if actor else None

    def _actor(self, token: str) -> Actor | None:
        with self.region.database.snapshot() as connection:
            return actor_for(connection, token)

    async def _current_moment(self) -> VersionCache:
        async with self._probing:
            self._next_probe = None
            version = await asyncio.get_running_loop().run_in_executor(
                self._prober, self._probe.read
            )
            if version != self._moment.version:
                self._moment = VersionCache(version)
            return self._moment

    def wait_needed(self, actor: Actor) -> float:
        """Seconds until the token may ask again; 0 counts this request against its allowance."""
        if not self._rate:
            return 0
        now = time.monotonic()
        left, then = self._allowances.get(actor.token_id, (self._rate, now))
        left = min(self._rate, left + (now - then) * self._rate / 60)
        self._allowances[actor.token_id] = (left - 1 if left >= 1 else left), now
        return 0 if left >= 1 else (1 - left) * 60 / self._rate

    async def operation(
        self, query: str, name: str | None, variables: Mapping[str, Any]
    ) -> Operation:
        if self.documents.is_known(query):
            return self.documents.operation(query, name, variables)
        return await self.read(lambda: self.documents.operation(query, name, variables))

    async def known(self, caller: Caller, asked: bytes) -> Reply | None:
        """The answer that this scope has been given, or is being given, since the last write."""
        if (kept := caller.moment.replies.get((caller.actor.scope, asked))) is None:
            return None
        reply = kept.result() if kept.done() else await asyncio.shield(kept)
        return reply if reply.reusable else None

    async def run(
        self,
        caller: Caller,
        operation: Operation,
        variables: Mapping[str, Any],
        asked: bytes | None = None,
    ) -> Reply:
        """`asked` stands for the document and its variables, and lets the answer be reused."""

        def work() -> Reply:
            return Reply.of(run(self.region, caller.actor, operation, variables))

        if operation.node.operation is OperationType.MUTATION:
            return await asyncio.shield(self.write(work))
        future, moment = self.read(work), caller.moment
        room = moment.size < _MAX_BYTES_KEPT and len(moment.replies) < _MAX_ANSWERS_KEPT
        if asked is None or not room:
            return await future
        moment.replies[key := (caller.actor.scope, asked)] = future
        reply = await asyncio.shield(future)
        size = len(asked) + len(reply.content)
        if reply.reusable and moment.size + size <= _MAX_BYTES_KEPT:
            moment.size += size
        else:
            moment.replies.pop(key, None)
        return reply
