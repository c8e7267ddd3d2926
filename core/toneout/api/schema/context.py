"""What the resolvers of one operation share."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, TypeVar

import strawberry

from toneout.api.schema.batch_loader import Loader
from toneout.context.actor import Actor
from toneout.errors import Code, Problem, Refused
from toneout.logs import logger
from toneout.plan import Note
from toneout.plan.loaded import PluginError
from toneout.runtime.region import Region

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome:
    """A mutation's result, or why there is none."""

    value: Any = None
    errors: tuple[Problem, ...] = ()
    notes: tuple[Note, ...] = ()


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
            self._loader = Loader(self.region, connection, self.actor)
        return self._loader

    @property
    def reusable(self) -> bool:
        return self._loader is None or self._loader.reusable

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
        self._loader = None
        self._snapshot.close()


Info = strawberry.Info[Context, None]
