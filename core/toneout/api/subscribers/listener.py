"""What one subscription's resolver is given: the log, and ways to get its results."""

import asyncio
from collections.abc import AsyncGenerator, Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import aclosing
from functools import partial
from typing import Any

import graphql
import orjson
from sqlalchemy import ColumnElement, select
from sqlmodel import col

from toneout.api.execution.answer_cache import AnswerCache
from toneout.api.execution.query_limits import Operation
from toneout.api.execution.thread_pools import ThreadPools
from toneout.api.schema.context import Context
from toneout.api.schema.nodes.event_objects import expect_events
from toneout.api.subscribers.event_feed import Feed
from toneout.api.subscribers.live_answers import LiveAnswers
from toneout.api.subscribers.results import Read, Rendering, Result, render
from toneout.api.subscribers.tokens import SubscriberTokens
from toneout.context.actor import Actor
from toneout.runtime.region import Region
from toneout.store.tables import EventRow

_MAX_KEPT_RENDERINGS, _MAX_KEPT_BYTES = 64, 200_000


class Subscribers:
    """What all of a process's subscriptions share."""

    def __init__(self, region: Region, cache: AnswerCache, threads: ThreadPools) -> None:
        self.region, self.threads = region, threads
        self.tokens = SubscriberTokens(region.database, threads)
        self.feed = Feed(region.database, threads)
        self.answers = LiveAnswers(cache, self.tokens, threads, region.clock)
        self._renderings: dict[Hashable, asyncio.Future[Rendering]] = {}

    @property
    def count(self) -> int:
        return self.tokens.open.total()

    def wake(self) -> None:
        self.feed.wake()
        self.answers.wake()

    async def rendering(self, key: Hashable, since: int, read: Read) -> Rendering:
        """Another subscriber's will do if it is from the version `since` or a later one."""
        while future := self._renderings.get(key):
            if (rendering := await asyncio.shield(future)).version >= since:
                return rendering
            if self._renderings.get(key) is future:
                del self._renderings[key]
        future = self._renderings[key] = read()
        future.add_done_callback(partial(self._keep, key))
        return await asyncio.shield(future)

    def _keep(self, key: Hashable, future: asyncio.Future[Rendering]) -> None:
        kept = None if future.cancelled() or future.exception() else future.result()
        if not (
            kept
            and kept.basis
            and kept.basis.expires is None
            and not any(result.errors for result in kept.results)
            and sum(len(result.data) for result in kept.results) <= _MAX_KEPT_BYTES
        ):
            self._renderings.pop(key, None)
        while len(self._renderings) > _MAX_KEPT_RENDERINGS:
            del self._renderings[next(iter(self._renderings))]


class Listener:
    def __init__(
        self,
        shared: Subscribers,
        actor: Actor,
        query: str,
        operation: Operation,
        variables: Mapping[str, Any],
    ) -> None:
        self.region, self.actor, self._shared = shared.region, actor, shared
        self._operation, self._variables = operation, variables
        self._document = actor.scope, query, operation.name
        #: The newest version that the client can know of. It is never sent an older state.
        self._version = 0

    def _key(self, names: Iterable[str]) -> Hashable:
        given = [(name, self._variables[name]) for name in sorted(names) if name in self._variables]
        return self._document, orjson.dumps(given)

    def _reader(self, roots: Callable[[Context], Iterable[object]]) -> Read:
        work = partial(render, self.region, self.actor, self._operation, self._variables, roots)
        return partial(self._shared.threads.push, work, self._operation.fields)

    def watch(self, *finds: Callable[[Context], object]) -> AsyncGenerator[Result, None]:
        """The selection on what each of these returns: now, and after each change to it."""
        key = self._key(self._variables)
        reads = {(key, n): self._reader(partial(_found_by, find)) for n, find in enumerate(finds)}
        return self._shared.answers.follow(self.actor, reads.items())

    async def head(self) -> int:
        """The log's position now."""
        head = await self._shared.feed.head()
        self._version = head.version
        return int(head.position)

    async def events(
        self,
        after: int,
        is_wanted: Callable[[Any], bool],
        where: Sequence[ColumnElement[bool]],
        together: bool,
    ) -> AsyncGenerator[Result, None]:
        """The selection on each wanted event after a position that meets `where`, or on lists."""
        shared = self._shared
        # Without the field's own arguments, so that clients at any cursor share the work.
        selection = self._key(_variables_below_root(self._operation))
        async with aclosing(shared.feed.follow(after)) as log:
            async for batch in log:
                await shared.tokens.require_unchanged(self.actor, shared.feed.access_version)
                rows = list(filter(is_wanted, batch))
                if rows and where:
                    rows = await shared.threads.push(partial(self._matching, rows, where), set())
                while rows:
                    key = selection, tuple(row.position for row in rows)
                    read = self._reader(partial(_events_as_roots, rows, together))
                    rendering = await shared.rendering(key, self._version, read)
                    self._version = rendering.version
                    rows = [] if together else rows[len(rendering.results) :]
                    await shared.threads.take_turn()
                    await shared.tokens.require_unchanged(self.actor, rendering.access_version)
                    for result in rendering.results:
                        yield result

    def _matching(self, rows: list[Any], where: Sequence[ColumnElement[bool]]) -> list[Any]:
        position = col(EventRow.position)
        query = select(position).where(position.between(rows[0].position, rows[-1].position))
        with self.region.database.snapshot() as connection:
            found = set(connection.scalars(query.where(*where)))
        return [row for row in rows if row.position in found]


def _found_by(find: Callable[[Context], object], context: Context) -> list[object]:
    return [find(context)]


def _events_as_roots(rows: list[Any], together: bool, context: Context) -> list[Any]:
    expect_events(context.loader, rows)
    return [rows] if together else rows


def _variables_below_root(operation: Operation) -> set[str]:
    names: set[str] = set()

    class Collector(graphql.Visitor):
        def enter_variable(self, node: graphql.VariableNode, *_: object) -> None:
            names.add(node.name.value)

    parts: list[graphql.Node | None] = [
        each.selection_set if isinstance(each, graphql.FieldNode) else each
        for each in operation.node.selection_set.selections
    ]
    definitions = operation.document.definitions
    parts += (each for each in definitions if isinstance(each, graphql.FragmentDefinitionNode))
    for part in filter(None, parts):
        graphql.visit(part, Collector())
    return names
