"""What every use case is given: one transaction, one actor and one time."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, ClassVar, TypeVar, cast

from sqlalchemy import ColumnElement
from sqlmodel import SQLModel, select

from toneout.context.actor import (
    SYSTEM,
    Actor,
    agency_audience,
    all_agencies_audience,
    jurisdiction_audience,
    office_audience,
)
from toneout.context.event_types import check_listed
from toneout.context.public_ids import id_prefix, parse_public_id
from toneout.context.surroundings import TO_CHANGE_STATUS, TO_CHECK_PERMISSIONS, Surroundings
from toneout.dispatch.calendar import format_local_time
from toneout.errors import Code, invalid, refuse, unknown
from toneout.inputs.fields import Name
from toneout.inputs.validation import validate
from toneout.plan import Note
from toneout.plan.loaded import Plan
from toneout.store.batching.groups import TIMERS_OF_SUBJECT, Group, by_id
from toneout.store.batching.session import BatchSession
from toneout.store.positions import Positions
from toneout.store.states import TimerKind
from toneout.store.tables import (
    AssignmentRow,
    LedgerRow,
    PageRow,
    RequestRow,
    ResourceRow,
    TimerRow,
)

T = TypeVar("T")
Row = TypeVar("Row", bound=SQLModel)

_PRIORITIES = {kind: priority for priority, kind in enumerate(TimerKind)}


@dataclass
class ReadContext:
    """One snapshot of the database, with the plans, the actor and the time."""

    session: BatchSession
    #: Those that run. It is given all that are loaded, and keeps those that are switched on.
    plans: Mapping[str, Plan]
    actor: Actor
    now: datetime
    ledger: LedgerRow
    positions: Positions
    #: The use case's arguments as the client sent them, for permissions and idempotency keys.
    arguments: Mapping[str, Any] = field(default_factory=dict)
    #: What `outside_lock` has worked out. A write keeps it from one try to the next.
    worked_out: dict[Hashable, object] = field(default_factory=dict)

    loaded_plans: Mapping[str, Plan] = field(init=False)
    _surroundings: ClassVar[Surroundings] = TO_CHECK_PERMISSIONS

    def __post_init__(self) -> None:
        self.loaded_plans, self.plans = self.plans, self.ledger.running(self.plans)

    @property
    def real_now(self) -> datetime:
        """Without an exercise's offset."""
        return self.now - self.ledger.clock_offset

    def outside_lock(self, key: Hashable, work: "Callable[[ReadContext], T]") -> T:
        """Does slow work, such as routing. `key` names all that the result depends on."""
        if key not in self.worked_out:
            self.worked_out[key] = self._work_out(key, work)
        return cast(T, self.worked_out[key])

    def _work_out(self, key: Hashable, work: "Callable[[ReadContext], object]") -> object:
        return work(self)

    def plan(self, key: str, field: str | None = "jurisdiction") -> Plan:
        if key not in self.plans:
            if key in self.loaded_plans:
                message = f"{key} is switched off. An admin can switch it on in Set-up."
                raise refuse(Code.NOT_FOUND, message, field, choices=self.plans)
            given = validate(Name, key, field or "jurisdiction")
            raise unknown("running jurisdiction", given, self.plans, field)
        return self.plans[key]

    def row(self, table: type[Row], number: int) -> Row:
        return self.session.hold(self.session.get_one(table, number))

    def find(self, group: Group[Row], value: Hashable) -> list[Row]:
        """In the order of their keys. A group is read once, however often it is asked for."""
        return self.session.find(group, value)

    def preload(self, wanted: Mapping[Group[Any], Iterable[Hashable]]) -> None:
        """Reads in one statement what would take one for each group or key."""
        self.session.preload(wanted)

    def get_by_public_id(
        self, table: type[Row], given: str, field: str, visible: ColumnElement[bool] | None = None
    ) -> Row:
        """A row that is not `visible` gets the same error as one that does not exist."""
        number = parse_public_id(table, given)
        if number and table is AssignmentRow and not self.session.has(by_id(table), number):
            self._surroundings.load(self.session, number)
        row: Row | None = None if number is None else self.session.get(table, number)
        if row and (visible is None or self.rows(table, table.id == number, visible)):  # type: ignore[attr-defined]
            return self.session.hold(row)
        noun = id_prefix(table)
        hint = f" The id of one looks like {noun}-12." if number is None else ""
        message = f"There is no {noun} {validate(Name, given, field)!r}.{hint}"
        raise refuse(Code.NOT_FOUND, message, field)

    def require_future(self, at: datetime | None, field: str) -> None:
        if at and at <= self.now:
            now = self.now.isoformat(timespec="seconds")
            raise invalid(field, f"is in the past; it is now {now}.")

    def rows(self, table: type[Row], *conditions: ColumnElement[bool] | bool) -> list[Row]:
        """In the order of their keys."""
        keys = table.__table__.primary_key  # type: ignore[attr-defined]
        return list(self.session.exec(select(table).where(*conditions).order_by(*keys)))

    def office_name(self, key: str, office: str) -> str:
        """Such as `the Duty Chief`."""
        plan = self.plans.get(key)
        return f"the {plan.offices.get(office, office) if plan else office}"

    def jurisdiction_name(self, key: str) -> str:
        """A jurisdiction's name."""
        return self.plans[key].jurisdiction.name if key in self.plans else key

    def local_now(self, plan: Plan) -> datetime:
        """The time that a plan's cards, rules and hooks are given."""
        return self.now.astimezone(plan.zone)

    def local_time(self, key: str, at: datetime) -> str:
        plan = self.plans.get(key)
        return format_local_time(at, plan.zone) if plan else at.isoformat(timespec="minutes")


class NeedsSlowWork(BaseException):
    """Rolls a write back, so that it can be tried again once the work is done without the lock.

    It is no `Exception`, so that nothing on its way takes it for a failure.
    """

    def __init__(self, key: Hashable, work: Callable[[ReadContext], object]) -> None:
        self.key, self.work = key, work


class _RollBack(Exception):
    pass


@dataclass
class PendingEvent:
    """An event, before it has a position."""

    type: str
    summary: str
    actor: str
    jurisdiction: str | None
    audience: set[str]
    request: RequestRow | None
    shared: bool
    unit: AssignmentRow | ResourceRow | None


@dataclass(frozen=True)
class AtStart:
    """What waited in the region as a write took the lock. Mostly nothing does."""

    #: The jurisdictions that had a booked unit.
    booked: frozenset[str]
    #: The jurisdiction and incident of each request with a pending approval or an offer.
    waiting: frozenset[tuple[str, int]]
    has_linked_people: bool
    timer_is_due: bool


@dataclass
class UnitOfWork(ReadContext):
    """One write transaction, and what must follow from it before it commits."""

    events: list[PendingEvent] = field(default_factory=list)
    #: Jurisdictions in which a unit may have become free for a waiting team.
    jurisdictions_with_free_units: set[str] = field(default_factory=set)
    #: Requests that have lost a unit because its company left another request.
    requests_to_refill: list[int] = field(default_factory=list)
    pages_without_destination: list[PageRow] = field(default_factory=list)
    #: Not yet reported, because another unit may be moved up instead before the commit.
    failed_cover_pages: list[PageRow] = field(default_factory=list)
    #: By assignment id, the call-outs written here. Nobody can have read them before the commit.
    call_outs: dict[int, PageRow] = field(default_factory=dict)
    has_queued_pages: bool = False
    #: For the payload: what the caller should know about a change that succeeds.
    notes: list[Note] = field(default_factory=list)

    at_start: AtStart = field(kw_only=True)
    #: The jurisdictions of the events that have been added to the log.
    logged: set[str | None] = field(default_factory=set)
    _surroundings = TO_CHANGE_STATUS

    def _work_out(self, key: Hashable, work: Callable[[ReadContext], object]) -> object:
        raise NeedsSlowWork(key, work)

    def add(self, row: Row) -> Row:
        """Gives the row its id. For most tables that takes saving it now."""
        self.session.add(row)
        if row in self.session.new:
            self.session.flush()
        return row

    def log(
        self,
        type: str,
        summary: str,
        about: RequestRow | str | None,
        *,
        shared: bool = False,
        agency_ids: Iterable[int] = (),
        all_agencies: bool = False,
        offices: Iterable[str] = (),
        also: Iterable[str] = (),
        unit: AssignmentRow | ResourceRow | None = None,
    ) -> None:
        """Adds an event. `shared` shows it to each lender, agency and office on the request.

        `unit` is the one assignment or resource that it is about, for clients to follow.
        """
        check_listed(type)
        request = about if isinstance(about, RequestRow) else None
        key = about.jurisdiction if isinstance(about, RequestRow) else about
        audience = {*map(agency_audience, agency_ids), *also}
        if key:
            audience.add(jurisdiction_audience(key))
            audience.update([all_agencies_audience(key)] if all_agencies else [])
            audience.update(office_audience(key, office) for office in offices)
        self.events.append(
            PendingEvent(type, summary, self.actor.name, key, audience, request, shared, unit)
        )

    @property
    def last_position(self) -> int:
        """The position that the event just logged will have."""
        return self.ledger.position + len(self.events)

    @contextmanager
    def acting_as(self, actor: Actor) -> Iterator[None]:
        before, self.actor = self.actor, actor
        try:
            yield
        finally:
            self.actor = before

    def as_system(self) -> AbstractContextManager[None]:
        """For what the plan does on its own, so that the log does not credit it to the caller."""
        return self.acting_as(SYSTEM)

    @contextmanager
    def savepoint(self) -> Iterator[None]:
        """Undoes only this block if it raises."""
        entries, unreachable = len(self.events), len(self.pages_without_destination)
        notes, call_outs = len(self.notes), dict(self.call_outs)
        try:
            with self.session.savepoint():
                yield
        except BaseException:
            del self.events[entries:], self.pages_without_destination[unreachable:]
            del self.notes[notes:]
            self.call_outs = call_outs
            raise

    @contextmanager
    def dry_run(self) -> Iterator[None]:
        """Runs the block, and then undoes it."""
        with suppress(_RollBack), self.savepoint():
            yield
            self.jurisdictions_with_free_units.clear()
            raise _RollBack

    def set_timer(
        self, kind: TimerKind, key: str, due: datetime, subject: int | None = None, **data: Any
    ) -> None:
        self.session.add(
            TimerRow(
                jurisdiction=key,
                kind=kind,
                priority=_PRIORITIES[kind],
                due_at=due,
                subject_id=subject,
                data=data,
            )
        )

    def clear_timers(self, subject: int, *kinds: TimerKind) -> None:
        for timer in self.timers(subject, *kinds):
            self.session.delete(timer)

    def timers(self, subject: int, *kinds: TimerKind) -> list[TimerRow]:
        return [timer for timer in self.find(TIMERS_OF_SUBJECT, subject) if timer.kind in kinds]
