"""The tokens of a process's subscribers, read together to see that each still has its access."""

import asyncio
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import select
from sqlmodel import col

from toneout.api.execution.thread_pools import ThreadPools
from toneout.context.actor import Actor, require_unchanged
from toneout.store.database import Database
from toneout.store.tables import LedgerRow, TokenRow

_ACCESS = [column for column in select(TokenRow).selected_columns if column.key != "last_used_at"]


class SubscriberTokens:
    def __init__(self, database: Database, threads: ThreadPools) -> None:
        self._database, self._threads = database, threads
        #: By token, how many subscriptions it has.
        self.open: Counter[int | None] = Counter()
        #: Called when one of the tokens is found to have changed.
        self.on_change: list[Callable[[], None]] = []
        self._rows: dict[int, Any] = {}
        self._version, self._lock = -1, asyncio.Lock()

    @contextmanager
    def subscribed(self, actor: Actor) -> Iterator[None]:
        self.open[actor.token_id] += 1
        # What is known of this token may be older than the actor.
        self._rows.pop(actor.token_id or 0, None)
        try:
            yield
        finally:
            self.open -= Counter([actor.token_id])

    async def require_unchanged(self, actor: Actor, version: int) -> None:
        """Raises if the token was revoked or changed by that `access_version` of the ledger."""
        if actor.token_id:
            await self.refresh(version, actor.token_id)
            require_unchanged(actor, self._rows[actor.token_id])

    async def refresh(self, version: int, token_id: int | None = None) -> None:
        def is_known() -> bool:
            return version <= self._version and (token_id is None or token_id in self._rows)

        if is_known():
            return
        async with self._lock:
            if is_known():
                return
            numbers = list(self.open)
            self._version, rows = await self._threads.probe(lambda: self._read(numbers))
            before, self._rows = self._rows, rows
            if any(before.get(number, row) != row for number, row in rows.items()):
                for callback in self.on_change:
                    callback()

    def _read(self, numbers: list[int | None]) -> tuple[int, dict[int, Any]]:
        with self._database.snapshot() as connection:
            version = connection.execute(select(col(LedgerRow.access_version))).scalar_one()
            rows = connection.execute(select(*_ACCESS).where(col(TokenRow.id).in_(numbers)))
            return version, {row.id: row for row in rows}
