"""Saves what an import has decided, in turns so short that a dispatch hardly waits for one."""

import time
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from toneout.context.actor import Actor
from toneout.context.idempotency import IdempotencyKey
from toneout.context.unit_of_work import UnitOfWork
from toneout.imports.report import RowResult
from toneout.plan import Note
from toneout.roster.agencies import write_agencies
from toneout.roster.changes import Change
from toneout.roster.drafts import mark_saved
from toneout.runtime.region import Region
from toneout.store.states import TimerKind

T = TypeVar("T")

#: A unit with a crew of three is four records.
RECORDS_A_TURN = 200
#: SQLite does not queue its writers. One that is waiting gets its turn in this pause.
PAUSE_SECONDS = 0.03
#: An import that has taken no turn for this long is reported as stopped.
STOPPED_AFTER = timedelta(minutes=2)


class Writer(NamedTuple):
    """For one sort of change."""

    #: Which of these changes no longer hold, because of what others have done.
    overtaken: Callable[[UnitOfWork, Any], Iterable[Any]]
    write: Callable[[UnitOfWork, Any], None]


@dataclass(eq=False)
class Step:
    """A row of the file that changes something."""

    writer: Writer
    result: RowResult
    change: Any
    records: int
    #: A row that must be saved with this one, or not at all.
    needs: "Step | None" = None


class Turns:
    def __init__(
        self, region: Region, actor: Actor, key: str, steps: Sequence[Step], file_id: int
    ) -> None:
        """`file_id` is the same whenever the same file is imported."""
        self._region, self._actor, self.key, self._file_id = region, actor, key, file_id
        self.steps = steps
        self._places = {step: place for place, step in enumerate(steps)}
        self.saved: list[Step] = []
        self.overtaken: list[Step] = []
        self.notes: list[Note] = []

    def run(self, finish: Callable[[UnitOfWork, list[Step]], T], key: IdempotencyKey | None) -> T:
        """`finish` is given the overtaken steps in the last turn, which also uses the key up."""
        turns = list(_turns(_groups(self.steps)))
        if len(turns) > 1:
            for turn in turns:
                self._take(turn)
                time.sleep(PAUSE_SECONDS)
            turns = [[]]

        def last(uow: UnitOfWork) -> T:
            if self.saved:
                uow.jurisdictions_with_free_units.add(self.key)
            return finish(uow, self.overtaken + self._write(uow, turns[0])[1])

        def operation(uow: UnitOfWork) -> T:
            uow.clear_timers(self._file_id, TimerKind.IMPORT)
            return key.run_once(uow, last) if key else last(uow)

        return self._region.write(self._actor, operation)

    def _take(self, turn: list[list[Step]]) -> None:
        def operation(uow: UnitOfWork) -> tuple[list[Step], list[Step], list[Note]]:
            saved, overtaken = self._write(uow, turn)
            # Waiting teams are filled at the end, when they can choose from the whole list.
            uow.jurisdictions_with_free_units.discard(self.key)
            uow.clear_timers(self._file_id, TimerKind.IMPORT)
            if count := len(self.saved) + len(saved):
                facts = {"by": uow.actor.name, "saved": count, "total": len(self.steps)}
                due = uow.now + STOPPED_AFTER
                uow.set_timer(TimerKind.IMPORT, self.key, due, self._file_id, **facts)
            return saved, overtaken, uow.notes

        saved, overtaken, notes = self._region.write(self._actor, operation)
        self.saved += saved
        self.overtaken += overtaken
        self.notes += notes
        mark_saved(
            {row for step in saved if isinstance(step.change, Change) for row in step.change.drafts}
        )

    def _write(self, uow: UnitOfWork, turn: list[list[Step]]) -> tuple[list[Step], list[Step]]:
        """Returns the steps that are written, and those that are overtaken."""
        uow.plan(self.key)
        stale = {
            change
            for writer, changes in self._by_writer(step for group in turn for step in group)
            for change in writer.overtaken(uow, changes)
        }
        saved: list[Step] = []
        overtaken: list[Step] = []
        for group in turn:
            (overtaken if any(step.change in stale for step in group) else saved).extend(group)
        saved.sort(key=self._places.__getitem__)
        changes = [step.change for step in saved]
        write_agencies(uow, (change.agency for change in changes if isinstance(change, Change)))
        for writer, changes in self._by_writer(saved):
            writer.write(uow, changes)
        return saved, overtaken

    def _by_writer(self, steps: Iterable[Step]) -> Iterator[tuple[Writer, list[Any]]]:
        in_order = sorted(steps, key=self._places.__getitem__)
        for writer, own in groupby(in_order, attrgetter("writer")):
            yield writer, [step.change for step in own]


def _groups(steps: Collection[Step]) -> Iterable[list[Step]]:
    """Joins each step with the one that it needs."""
    groups = {step: [step] for step in steps}
    for step in steps:
        if step.needs and groups[step] is not groups[step.needs]:
            small, large = sorted((groups[step], groups[step.needs]), key=len)
            large += small
            groups.update(dict.fromkeys(small, large))
    return {id(group): group for group in groups.values()}.values()


def _turns(groups: Iterable[list[Step]]) -> Iterator[list[list[Step]]]:
    turn: list[list[Step]] = []
    records = 0
    for group in groups:
        if records >= RECORDS_A_TURN:
            yield turn
            turn, records = [], 0
        turn.append(group)
        records += sum(step.records for step in group)
    yield turn
