"""What the resolvers of one operation share."""

from collections.abc import Callable, Set
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar

import strawberry
from sqlalchemy import event

from toneout.api.schema.batch_loader import Loader
from toneout.context.actor import Actor
from toneout.context.right_of_way import give_way, is_behind
from toneout.errors import Code, Problem, Refused
from toneout.logs import logger
from toneout.plan import Note
from toneout.plan.loaded import PluginError
from toneout.runtime.region import Region
from toneout.store.tables.record import EVERY_JURISDICTION
from toneout.store.version import Versions

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome:
    """A mutation's result, or why there is none."""

    value: Any = None
    errors: tuple[Problem, ...] = ()
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Basis:
    """All that an answer depends on, besides the token's scope."""

    jurisdictions: frozenset[str]
    #: On the real clock.
    expires: datetime | None = None

    def holds(self, read_at: int, versions: Versions, now: datetime) -> bool:
        """Whether an answer that was read at that version, or later, is still right."""
        return not self.has_expired(now) and versions.of(self.jurisdictions) <= read_at

    def has_expired(self, now: datetime) -> bool:
        return self.expires is not None and self.expires <= now


def problems_of(error: Refused | PluginError, after_fault: str = "") -> tuple[Problem, ...]:
    if isinstance(error, Refused):
        return error.problems
    logger.error("A plugin failed", exc_info=error)
    return (Problem(Code.PLUGIN_FAULT, f"{error}{after_fault}"),)


class Context:
    def __init__(self, region: Region, actor: Actor) -> None:
        self.region, self.actor = region, actor
        self._snapshot = ExitStack()
        self._loader: Loader | None = None
        #: How many of its mutations have been committed.
        self.saved = 0

    @property
    def loader(self) -> Loader:
        if self._loader is None:
            connection = self._snapshot.enter_context(self.region.database.snapshot())
            if is_behind():
                event.listen(connection, "before_cursor_execute", give_way)
            self._loader = Loader(self.region, connection, self.actor)
        return self._loader

    def basis(self, keys: Set[str]) -> Basis | None:
        """`keys` are those in which its root fields look. None if the answer cannot be reused."""
        if (load := self._loader) is None:
            return Basis(frozenset(keys))
        if not load.reusable:
            return None
        read = () if EVERY_JURISDICTION in keys else load.jurisdictions_read()
        return Basis(frozenset({*keys, *read}), load.expires)

    def attempt(
        self, write: Callable[[], T], was_saved: Callable[[T], bool] = lambda _: True
    ) -> Outcome:
        """Runs a write. Later reads use a new snapshot, so they show the change."""
        self.close()
        try:
            value = write()
        except (Refused, PluginError) as error:
            return Outcome(errors=problems_of(error, " Nothing was changed."))
        self.saved += was_saved(value)
        return Outcome(value)

    def close(self) -> None:
        if self._loader is not None:
            self._loader.close()
        self._loader = None
        self._snapshot.close()


Info = strawberry.Info[Context, None]
