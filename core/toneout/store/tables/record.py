"""Tables for the ledger, the event log, timers, tokens and idempotency keys."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any, TypeVar

from sqlalchemy import JSON, BigInteger, Index, text
from sqlmodel import Field, SQLModel

from toneout.store.columns import document, one_of, row_id, words
from toneout.store.states import Role, TimerKind
from toneout.store.tables.base import QuickRow

T = TypeVar("T")

EVERY_JURISDICTION = "*"


class LedgerRow(QuickRow, table=True):
    """The one row that every write locks first, so that log positions follow commit order."""

    __tablename__ = "ledger"

    id: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    position: int = Field(sa_type=BigInteger)
    #: Increases with every committed write, logged or not. It is the key of cached answers.
    version: int = Field(sa_type=BigInteger)
    exercise: bool
    clock_offset_microseconds: int = Field(sa_type=BigInteger)
    #: Signs the links in pages.
    link_secret: str = Field(repr=False)
    #: The keys of the plans that are switched on. Null until an admin chooses, and then all run.
    chosen_jurisdictions: list[str] | None = Field(default=None, sa_type=JSON)

    #: By jurisdiction, the version that last changed it. See `store.changes`.
    versions: dict[str, int] = Field(
        default_factory=dict, sa_type=JSON, sa_column_kwargs={"server_default": text("'{}'")}
    )
    #: The version that last changed any token. Until the next, a token's lookup can be kept.
    access_version: int = Field(
        default=0, sa_type=BigInteger, sa_column_kwargs={"server_default": text("0")}
    )

    def version_of(self, key: str) -> int:
        """The last version that could have changed anything read about the jurisdiction."""
        return max(self.versions.get(key, 0), self.versions.get(EVERY_JURISDICTION, 0))

    def running(self, plans: Mapping[str, T]) -> Mapping[str, T]:
        chosen = self.chosen_jurisdictions
        return plans if chosen is None else {k: plan for k, plan in plans.items() if k in chosen}

    @property
    def clock_offset(self) -> timedelta:
        return timedelta(microseconds=self.clock_offset_microseconds)


class EventRow(QuickRow, table=True):
    __tablename__ = "events"
    __table_args__ = (
        Index("ix_events_incident", "incident_id", "position"),
        Index("ix_events_at", "at", "position"),
    )

    position: int = Field(
        primary_key=True, sa_type=BigInteger, sa_column_kwargs={"autoincrement": False}
    )
    type: str
    at: datetime
    actor: str
    summary: str
    jurisdiction: str | None = None
    incident_id: int | None = None
    request_id: int | None = None
    #: The one unit that it is about. Null in events from before format 0006.
    assignment_id: int | None = None
    resource_id: int | None = None
    #: Who may read it. See `context.visibility`.
    audience: tuple[str, ...] = words()


class TimerRow(QuickRow, table=True):
    __tablename__ = "timers"
    __table_args__ = (
        Index("ix_timers_due", "due_at", "priority", "id"),
        Index("ix_timers_subject", "subject_id", "kind"),
    )

    id: int = row_id()
    jurisdiction: str
    kind: TimerKind = one_of(TimerKind)
    priority: int
    due_at: datetime
    #: The request, assignment or list that it is about.
    subject_id: int | None = None
    data: dict[str, Any] = document(dict)
    failures: int = 0


class TokenRow(SQLModel, table=True):
    __tablename__ = "tokens"

    id: int = row_id()
    digest: str = Field(unique=True)
    name: str
    role: Role = one_of(Role)
    #: Empty means every jurisdiction.
    jurisdictions: tuple[str, ...] = words()
    #: Empty means every agency of its jurisdictions.
    agency_ids: list[int] = document(list)
    offices: tuple[str, ...] = words()
    created_at: datetime
    revoked_at: datetime | None = None
    #: Whose sign-in it is. None for a bearer token.
    account_id: int | None = None
    browser: str | None = None
    #: The account that made a bearer token, if one did.
    maker_id: int | None = None
    #: Saved about once a minute, outside the ledger's version.
    last_used_at: datetime | None = None


class IdempotencyKeyRow(SQLModel, table=True):
    """A key that has been used, and the result that a retry gets."""

    __tablename__ = "idempotency_keys"

    #: A jurisdiction, an agency or an office. Each has keys of its own.
    party: str = Field(primary_key=True)
    series: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    #: Of the mutation's name and its input.
    digest: str
    #: Has `value`, which is what the use case returned.
    result: dict[str, Any] = document(dict)
    used_at: datetime
