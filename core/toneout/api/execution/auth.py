"""Finds the actor behind a bearer token."""

import asyncio
from dataclasses import dataclass

from toneout.api.execution.answer_cache import AnswerCache, VersionCache
from toneout.api.execution.thread_pools import ThreadPools
from toneout.context.actor import Actor, actor_for
from toneout.store.database import Database


@dataclass(frozen=True)
class Caller:
    actor: Actor
    cache: VersionCache


@dataclass(frozen=True)
class Authenticator:
    database: Database
    threads: ThreadPools
    cache: AnswerCache

    async def caller(self, authorization: str | None) -> Caller | None:
        """None unless the header holds a token that is valid now."""
        scheme, _, token = (authorization or "").strip().partition(" ")
        if scheme.lower() != "bearer" or not (token := token.strip()):
            return None
        cache, actor = await self.cache.current(), None
        if token not in cache.actors:
            cache.actors[token] = self.threads.probe(lambda: self._look_up(token))
        try:
            actor = await asyncio.shield(cache.actors[token])
        finally:
            # Keep only valid tokens, so that guesses cannot fill the cache.
            if actor is None:
                cache.actors.pop(token, None)
        return Caller(actor, cache) if actor else None

    def _look_up(self, token: str) -> Actor | None:
        with self.database.snapshot() as connection:
            return actor_for(connection, token)
