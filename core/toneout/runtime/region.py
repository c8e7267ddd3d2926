"""One database and the plans that run on it. Every use case is run from here."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from datetime import UTC, datetime
from functools import partial
from typing import Any, TypeVar

from sqlalchemy import Connection

from toneout.context.actor import SYSTEM, Actor, require_unchanged
from toneout.context.before_lock import BEFORE_LOCK
from toneout.context.idempotency import IdempotencyKey, key_sent
from toneout.context.permissions import check_permissions
from toneout.context.report_context import KeptReports
from toneout.context.unit_of_work import NeedsSlowWork, ReadContext, UnitOfWork
from toneout.dispatch.program import solver_limit
from toneout.errors import Refused
from toneout.inputs.validation import validate_arguments
from toneout.lifecycle.recalls.revised_rules import follow_revised_rules
from toneout.plan import Note
from toneout.plan.calling.time_limit import one_operation
from toneout.plan.loaded import Plan
from toneout.plan.registry import load_plans
from toneout.runtime.before_commit import before_commit
from toneout.runtime.plan_timers.schedule import ensure_timers
from toneout.runtime.take_lock import read_ledger, read_start
from toneout.runtime.timers import fire, next_due
from toneout.runtime.weekly_schedule import ensure_schedules
from toneout.settings import Settings
from toneout.store.batching.session import BatchSession
from toneout.store.changes import record_versions
from toneout.store.database import CHANNEL, Database
from toneout.store.migrate import migrate
from toneout.store.positions import Positions
from toneout.store.tables import LedgerRow, TokenRow

T = TypeVar("T")


def real_clock() -> datetime:
    return datetime.now(UTC)


class Region:
    def __init__(
        self,
        database: Database,
        plans: Mapping[str, Plan],
        clock: Callable[[], datetime] = real_clock,
        settings: Settings | None = None,
    ) -> None:
        self.database, self.plans, self.clock = database, plans, clock
        self.settings, self.positions = settings or Settings(), Positions(database)
        self.reports = KeptReports()
        #: Called after a commit of this process that put something in the outbox.
        self.on_page: list[Callable[[], None]] = []
        #: Called on any thread after a commit: at once for this process, soon for another.
        self.on_commit: list[Callable[[], None]] = []
        self._last_ledger: LedgerRow | None = None

    @classmethod
    def open(cls, settings: Settings) -> "Region":
        """Loads the plugins first, so that a broken one leaves the database untouched."""
        plans = load_plans(settings.jurisdictions, settings=settings)
        region = cls(Database(settings.database_url), plans, settings=settings)
        region.start()
        return region

    def start(self) -> None:
        """Brings the database up to date, and the timers and recalls into line with the plans."""
        migrate(self.database)

        def follow_plans(uow: UnitOfWork) -> None:
            ensure_schedules(uow)
            follow_revised_rules(uow)
            ensure_timers(uow)

        # A timer that is due may be one that the plan no longer has.
        self.write(SYSTEM, follow_plans, fires_timers=False)

    @contextmanager
    def read(self, actor: Actor) -> Iterator[ReadContext]:
        with self.database.snapshot() as connection:
            ctx = self.read_on(connection, actor)
            with ctx.session:
                yield ctx

    def read_on(
        self, connection: Connection, actor: Actor, ledger: LedgerRow | None = None
    ) -> ReadContext:
        session = BatchSession(connection)
        ledger = ledger or read_ledger(session, lock=False)
        return ReadContext(
            session, self.plans, actor, self.clock() + ledger.clock_offset, ledger, self.positions
        )

    def prepare(
        self, actor: Actor, use_case: Callable[..., object], arguments: Mapping[str, Any]
    ) -> tuple[dict[str, Any], IdempotencyKey | None]:
        """Checks permissions, then validates the arguments. Neither takes the write lock."""
        with self.database.autocommit_connection() as connection:
            # The check is made again under the lock, so only a refusal needs the newest ledger.
            check = partial(self._check, connection, actor, use_case, arguments)
            try:
                owners = check(self._last_ledger)
            except Refused:
                owners = check(None)
        values = validate_arguments(use_case, arguments, self.settings)
        return values, key_sent(actor, use_case, arguments, owners)

    def _check(
        self,
        connection: Connection,
        actor: Actor,
        use_case: Callable[..., object],
        arguments: Mapping[str, Any],
        ledger: LedgerRow | None,
    ) -> list[str]:
        ctx = self.read_on(connection, actor, ledger)
        with ctx.session:
            ctx.arguments = arguments
            return check_permissions(ctx, use_case)

    def execute(
        self,
        actor: Actor,
        use_case: Callable[..., T],
        arguments: Mapping[str, Any],
        notes: list[Note] | None = None,
    ) -> T:
        """Runs a mutation with the arguments that a client sent. Its notes are added to `notes`."""
        values, key = self.prepare(actor, use_case, arguments)
        if prefetch := BEFORE_LOCK.get(use_case):
            prefetch(partial(self.read, actor), **values)

        def run(uow: UnitOfWork) -> T:
            uow.arguments, uow.notes = arguments, [] if notes is None else notes
            uow.notes.clear()
            # A team's leader, for one, may have changed while this waited for the lock.
            check_permissions(uow, use_case)
            operation = partial(use_case, **values)
            return key.run_once(uow, operation) if key else operation(uow)

        return self.write(actor, run)

    def write(
        self,
        actor: Actor,
        operation: Callable[[UnitOfWork], T],
        *,
        dry_run: bool = False,
        fires_timers: bool = True,
    ) -> T:
        """Runs a function under the write lock and commits. If it raises, nothing is saved.

        Timers that are due fire first, so a step that races a deadline has exactly one outcome.
        The function is rolled back and run again if it asks for slow work.
        """
        worked_out: dict[Hashable, object] = {}
        while True:
            try:
                with self._transaction(actor) as uow:
                    uow.worked_out = worked_out
                    is_due = fires_timers and uow.at_start.timer_is_due
                    if is_due and (timer := next_due(uow.session, self.plans, uow.now)):
                        fire(uow, timer)
                        continue
                    if actor.token_id:
                        require_unchanged(actor, uow.row(TokenRow, actor.token_id))
                    with uow.dry_run() if dry_run else nullcontext():
                        result = operation(uow)
                return result
            except NeedsSlowWork as needed:
                with self.read(SYSTEM) as ctx:
                    ctx.worked_out = worked_out
                    ctx.outside_lock(needed.key, needed.work)

    def fire_due_timers(self) -> None:
        """Takes the write lock only if a timer is due."""
        with self.read(SYSTEM) as ctx:
            due = next_due(ctx.session, self.plans, ctx.now) is not None
        if due:
            self.write(SYSTEM, lambda _: None)

    @contextmanager
    def time_limits(self) -> Iterator[None]:
        """Starts the count of the time that hooks take, and sets the solver's limit."""
        with one_operation(), solver_limit(self.settings.solver_seconds):
            yield

    @contextmanager
    def _transaction(self, actor: Actor) -> Iterator[UnitOfWork]:
        with (
            self.time_limits(),
            self.database.transaction() as connection,
            BatchSession(connection) as session,
        ):
            ledger = read_ledger(session, lock=True)
            now = self.clock() + ledger.clock_offset
            at_start = read_start(session, now, actor.token_id)
            uow = UnitOfWork(
                session, self.plans, actor, now, ledger, self.positions, at_start=at_start
            )
            yield uow
            before_commit(uow)
            record_versions(session, ledger, uow.logged, at_start.has_linked_people)
            session.finish(notify=CHANNEL)
        self._last_ledger = ledger
        self.announce_commit()
        for callback in self.on_page if uow.has_queued_pages else ():
            callback()

    def announce_commit(self) -> None:
        for callback in self.on_commit:
            callback()
