"""Works a jurisdiction's report out once, for every reader, until something changes it.

A report lasts until a commit that may bear on its jurisdiction, or until the jurisdiction's next
deadline. If the plan has looked at the time of day, it lasts no longer than the minute.
"""

import hashlib
import pickle
import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from dataclasses import dataclass, field, fields
from datetime import datetime, timedelta
from types import SimpleNamespace
from typing import Any, TypeVar, cast

from sqlalchemy import bindparam, func, select
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.plan import Situation
from toneout.plan.loaded import Plan
from toneout.store.tables import MoveUpRow, TimerRow

T = TypeVar("T")

#: A client chooses the kind and the time of a coverage, so there is no end to those.
_MAX_KEPT = 500
_MINUTE = timedelta(minutes=1)


def _first_after(column: Any, jurisdiction: Any, name: str) -> Any:
    where = col(jurisdiction) == bindparam("key"), col(column) > bindparam(name)
    return select(func.min(column)).where(*where).scalar_subquery()


#: Whatever ends at a set time, such as a status or time off, has a timer. That may fire late.
_NEXT_DEADLINES = select(
    _first_after(TimerRow.due_at, TimerRow.jurisdiction, "now"),
    _first_after(MoveUpRow.since, MoveUpRow.jurisdiction, "late_since"),
)


def earliest(*times: datetime | None) -> datetime | None:
    return min(filter(None, times), default=None)


def without_time(situation: Situation) -> dict[str, object]:
    """A situation as an input of `ReportContext.reused`."""
    return {f.name: getattr(situation, f.name) for f in fields(situation) if f.name != "now"}


def _digest(inputs: object) -> bytes:
    """It is kept in their place, because a large roster takes tens of megabytes."""
    digest = hashlib.blake2b()
    pickler = pickle.Pickler(SimpleNamespace(write=digest.update))
    # Otherwise equal values would differ by which of their parts are one object.
    pickler.fast = True
    pickler.dump(inputs)
    return digest.digest()


class _WatchedTime(datetime):
    """Calls `on_use` when it is used. Most plans never ask the time, and no one else can tell."""

    def on_use(self) -> None:
        pass

    def __getattribute__(self, name: str) -> Any:
        if name not in ("on_use", "tzinfo", "__class__"):
            self.on_use()
        return super().__getattribute__(name)


def _watched(operator: str) -> Callable[..., Any]:
    # An operator does not pass through `__getattribute__`.
    return lambda self, *others: self.on_use() or getattr(datetime, operator)(self, *others)


for _name in "eq ne lt le gt ge add radd sub rsub hash str repr format".split():  # noqa: SIM905
    setattr(_WatchedTime, f"__{_name}__", _watched(f"__{_name}__"))


@dataclass(frozen=True)
class _Report:
    value: Any
    since: datetime
    until: datetime | None
    uses_the_time: bool


@dataclass(frozen=True)
class _Kept:
    inputs: object
    version: int
    report: Future[_Report] = field(default_factory=Future)


class KeptReports:
    """The newest of each report, for one database. Any thread may use it."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, _Kept] = {}
        self._lock = threading.Lock()

    def get(
        self,
        key: Hashable,
        inputs: object,
        version: int,
        now: datetime,
        work: Callable[[], _Report],
    ) -> _Report:
        """Waits for another thread that is working on the same inputs, and shares its fault."""
        while True:
            if (kept := self._kept.get(key)) and kept.inputs == inputs:
                report = kept.report.result()
                if report.since <= now and (report.until is None or now < report.until):
                    return report
            if kept and kept.version > version:
                # This reader's snapshot is from before the last change.
                return work()
            if self._swap(key, kept, own := _Kept(inputs, version)):
                break
        try:
            own.report.set_result(work())
        except BaseException as error:
            self._swap(key, own, None)
            own.report.set_exception(error)
        return own.report.result()

    def _swap(self, key: Hashable, old: _Kept | None, new: _Kept | None) -> bool:
        with self._lock:
            if self._kept.get(key) is not old:
                return False
            self._kept.pop(key, None)
            if new:
                self._kept[key] = new
            if len(self._kept) > _MAX_KEPT:
                del self._kept[next(iter(self._kept))]
            return True


@dataclass
class ReportContext(ReadContext):
    """What is kept goes to readers of any scope. So it must hold nothing that depends on the actor,
    and no row of a session."""

    kept: KeptReports = field(default_factory=KeptReports)
    #: The jurisdictions whose reports have been read, and when the first of those runs out.
    reported: set[str] = field(default_factory=set)
    until: datetime | None = None
    _using_the_time: set[str] = field(default_factory=set)
    _has_fault: bool = False

    @classmethod
    def of(cls, ctx: ReadContext, kept: KeptReports | None = None) -> "ReportContext":
        given = ctx.session, ctx.loaded_plans, ctx.actor, ctx.now, ctx.ledger, ctx.positions
        return cls(*given, kept=kept or KeptReports())

    def local_now(self, plan: Plan) -> datetime:
        """The start of the minute, so that every reader in that minute gets the same report."""
        local = self._minute.astimezone(plan.zone)
        watched = _WatchedTime.combine(local.date(), local.timetz())
        # It may be kept, and so must not hold on to this context.
        using, key = self._using_the_time, plan.key
        watched.on_use = lambda: using.add(key)  # type: ignore[method-assign]
        return watched

    @property
    def _minute(self) -> datetime:
        return self.now.replace(second=0, microsecond=0)

    def shared(self, plan: Plan, name: Hashable, work: Callable[[], T], also: object = None) -> T:
        """For work that reads the jurisdiction's rows and the time. `also` is its other inputs."""
        inputs = self.ledger.version_of(plan.key), also
        return self._get(plan, name, inputs, work, lambda: self._next_deadline(plan))

    def reused(self, plan: Plan, name: Hashable, inputs: object, work: Callable[[], T]) -> T:
        """For costly work that reads only `inputs` and `local_now`. It outlasts other changes."""
        return self._get(plan, name, _digest(inputs), work, lambda: None)

    def keep_nothing(self) -> None:
        """For a report of a fault, which may be gone at the next try."""
        self._has_fault = True

    def _get(
        self,
        plan: Plan,
        name: Hashable,
        inputs: object,
        work: Callable[[], T],
        deadline: Callable[[], datetime | None],
    ) -> T:
        def work_out() -> _Report:
            value, uses_the_time = work(), plan.key in self._using_the_time
            until = earliest(deadline(), self._minute + _MINUTE if uses_the_time else None)
            until = self._minute if self._has_fault else until
            return _Report(value, self._minute, until, uses_the_time)

        report = self.kept.get((plan, name), inputs, self.ledger.version, self.now, work_out)
        self.reported.add(plan.key)
        self.until = earliest(self.until, report.until)
        if report.uses_the_time:
            self._using_the_time.add(plan.key)
        return cast(T, report.value)

    def _next_deadline(self, plan: Plan) -> datetime | None:
        wait = plan.jurisdiction.raise_after
        given = {"key": plan.key, "now": self.now, "late_since": self.now - wait}
        timer, moved_up = self.session.connection().execute(_NEXT_DEADLINES, given).one()
        return earliest(timer, moved_up and moved_up + wait)
