"""The parts of one running server, and the steps that its routes share."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from math import ceil
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from toneout.api.execution import error_format
from toneout.api.execution.answer_cache import AnswerCache, VersionCache
from toneout.api.execution.query_limits import Documents, Operation
from toneout.api.execution.rate_limit import RateLimiter
from toneout.api.execution.run import Answer, run
from toneout.api.execution.thread_pools import ThreadPools
from toneout.api.routes.http_errors import HttpError, as_http_error, no_token
from toneout.api.routes.last_used import LastUsed
from toneout.api.routes.metrics import Metrics
from toneout.api.subscribers.listener import Subscribers
from toneout.context.actor import Actor, actor_for, refuse_cad
from toneout.delivery.worker import Worker
from toneout.mailboxes.reader import Mailboxes
from toneout.runtime.region import Region
from toneout.store.version import VersionProbe


@dataclass(frozen=True)
class Caller:
    actor: Actor
    cache: VersionCache


class Services:
    def __init__(self, region: Region) -> None:
        self.region, self.threads = region, ThreadPools()
        self._probe, self._documents = VersionProbe(region.database), Documents()
        self._rate_limiter = RateLimiter(region.settings.requests_per_minute)
        self._cache = AnswerCache(self._probe, self.threads, region.clock)
        self.subscribers = Subscribers(region, self._cache, self.threads)
        self.metrics, self.worker = Metrics(region), Worker(region)
        self.last_used = LastUsed(region)
        #: By token, how many long exports are being made or sent.
        self.downloads: Counter[int | None] = Counter()
        self.mailboxes = Mailboxes(region)
        self.database_check: asyncio.Future[str | None] | None = None

    def close(self) -> None:
        self.threads.close()
        self._probe.close()

    async def caller(self, authorization: str | None) -> Caller | None:
        """None unless the header holds a token that is valid now."""
        scheme, _, token = (authorization or "").strip().partition(" ")
        if scheme.lower() != "bearer" or not (token := token.strip()):
            return None
        cache, actor = await self._cache.current(), None
        if token not in cache.actors:
            cache.actors[token] = self.threads.probe(lambda: self._look_up(token))
        try:
            actor = await asyncio.shield(cache.actors[token])
        finally:
            # Keep only valid tokens, so that guesses cannot fill the cache.
            if actor is None:
                cache.actors.pop(token, None)
        if actor is None:
            return None
        self.last_used.note(actor.token_id)
        return Caller(actor, cache)

    def _look_up(self, token: str) -> Actor | None:
        with self.region.database.snapshot() as connection:
            return actor_for(connection, token)

    async def authenticate(
        self, authorization: str | None, *, admits_cad: bool = False
    ) -> Caller | None:
        """Also counts the request against its token's rate limit."""
        caller = await self.caller(authorization)
        if caller and not admits_cad:
            refuse_cad(caller.actor)
        if caller and (wait := self._rate_limiter.acquire(caller.actor.token_id)):
            raise HttpError(429, error_format.RATE_LIMITED, {"retry-after": str(ceil(wait))})
        return caller

    async def parse(self, query: str, name: str | None, variables: Mapping[str, Any]) -> Operation:
        if self._documents.is_cached(query):
            return self._documents.operation(query, name, variables)
        return await self.threads.read(lambda: self._documents.operation(query, name, variables))

    def execute(
        self,
        actor: Actor,
        operation: Operation,
        variables: Mapping[str, Any],
        on_begin: Callable[[], None] = lambda: None,
    ) -> asyncio.Future[Answer]:
        def work() -> Answer:
            on_begin()
            return run(self.region, actor, operation, variables)

        if operation.imports_a_file:
            return asyncio.shield(self.threads.import_file(work))
        if operation.takes_write_lock:
            # Shielded, so that it finishes even if the client disconnects.
            return asyncio.shield(self.threads.write(work))
        return self.threads.read(work, operation.fields)


def services_of(request: Request) -> Services:
    services: Services = request.app.state.services
    return services


def with_token(
    endpoint: Callable[[Request, Services, Actor], Awaitable[Response]],
) -> Callable[[Request], Awaitable[Response]]:
    """Gives a route the same tokens, rate limit and errors as GraphQL."""

    @wraps(endpoint)
    async def guarded(request: Request) -> Response:
        services = services_of(request)
        try:
            if not (caller := await services.authenticate(request.headers.get("authorization"))):
                raise no_token()
            return await endpoint(request, services, caller.actor)
        except Exception as error:
            return as_http_error(error).response()

    return guarded
