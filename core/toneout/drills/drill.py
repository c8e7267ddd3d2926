"""`Drill` runs one jurisdiction on an exercise database, with a clock that only steps move."""

from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from datetime import UTC
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from toneout.context.actor import COMMAND_LINE
from toneout.drills.client import Client
from toneout.drills.names import local_time
from toneout.drills.player import Player
from toneout.operations.admin.exercise_clock import mark_exercise
from toneout.plan.loaded import Plan
from toneout.runtime.region import Region
from toneout.store.database import Database

#: A Wednesday morning, in the jurisdiction's zone.
DEFAULT_START = "2026-06-03 10:00"


class Drill:
    def __init__(self, region: Region, plan: Plan) -> None:
        self.region, self.plan = region, plan
        self._player, self._client = Player(region, plan), Client(region)

    def play(self, script: Mapping[str, Any]) -> None:
        """Play a `roster` and `steps`, as in a scenario. Raise if an expectation fails."""
        self._player.play(script)

    def step(self, **step: Any) -> None:
        """Plays one step."""
        self.play({"steps": [step]})

    def query(self, document: str, /, **variables: Any) -> Any:
        """Run any GraphQL operation as an admin, and return its data."""
        return self._client(document, **variables)


@contextmanager
def open_drill(
    plan: Plan, database_url: str | None = None, start: object = DEFAULT_START
) -> Iterator[Drill]:
    """Start a drill on an empty database, which is a temporary one by default."""
    now = local_time(start, plan).astimezone(UTC)
    with (
        TemporaryDirectory() as folder,
        closing(Database(database_url or str(Path(folder) / "drill.db"))) as database,
    ):
        region = Region(database, {plan.key: plan}, lambda: now)
        region.start()
        region.write(COMMAND_LINE, mark_exercise)
        yield Drill(region, plan)
