"""Tables for pages, their destinations and their delivery attempts."""

from datetime import datetime

from sqlalchemy import JSON, Index
from sqlalchemy import text as sql
from sqlmodel import Field, SQLModel

from toneout.store.columns import fk, one_of, optional_fk, partial_index, row_id
from toneout.store.states import DestinationKind, PagePurpose, PageState
from toneout.store.tables.base import QuickRow


class DestinationRow(SQLModel, table=True):
    """Belongs to one agency, unit, person or office, unless it is a stand-in."""

    __tablename__ = "destinations"

    id: int = row_id()
    jurisdiction: str = Field(index=True)
    agency_id: int | None = optional_fk("agencies")
    person_id: int | None = optional_fk("people")
    office: str | None = None
    kind: DestinationKind = one_of(DestinationKind)
    label: str
    url: str = Field(repr=False)
    secret: str | None = Field(default=None, repr=False)
    removed: bool = False
    #: A hint of each phone or address in its URL. Empty if it has one, and null until counted.
    targets: list[str] | None = Field(default=None, sa_type=JSON)
    #: It answered with Retry-After, and is sent nothing before this real time.
    paused_until: datetime | None = None
    #: It answered 410 Gone, and is sent nothing until an admin tests it.
    stopped_at: datetime | None = None
    resource_id: int | None = None
    #: The last page that `sendTestPage` wrote for it.
    test_page_id: int | None = None


class PageRow(QuickRow, table=True):
    __tablename__ = "pages"
    __table_args__ = (
        Index("ix_pages_created", "created_at", "id"),
        partial_index("unhandled_pages", "created_at", where="handled_at IS NULL"),
        partial_index("standing_pages", "request_id", "purpose", where="withdrawn_at IS NULL"),
    )

    id: int = row_id()
    jurisdiction: str
    request_id: int | None = optional_fk("requests", index=True)
    assignment_id: int | None = optional_fk("assignments", index=True)
    agency_id: int | None = optional_fk("agencies")
    #: Only on a page to a unit that is about no assignment, such as a move-up.
    resource_id: int | None = None
    office: str | None = None
    purpose: PagePurpose = one_of(PagePurpose)
    recipient: str
    text: str
    state: PageState = one_of(PageState)
    created_at: datetime
    #: When it was delivered, answered, withdrawn or dismissed, and so stopped needing attention.
    handled_at: datetime | None = None
    #: When it stopped applying, whether or not it had arrived. It is never withdrawn again.
    withdrawn_at: datetime | None = None
    #: What it is news of, such as the talk group. Newer news of the same thing replaces it.
    subject: str | None = None


class DeliveryRow(QuickRow, table=True):
    """One page to one target of a destination. Its times are real, even in an exercise."""

    __tablename__ = "deliveries"
    __table_args__ = (
        partial_index("due_deliveries", "next_attempt_at", where="next_attempt_at IS NOT NULL"),
        partial_index("leased_deliveries", "leased_until", where="leased_until IS NOT NULL"),
        partial_index(
            "queued_topics", "destination_id", "topic", where="next_attempt_at IS NOT NULL"
        ),
    )

    id: int = row_id()
    page_id: int = fk("pages")
    destination_id: int = fk("destinations", index=False)
    #: The same on every attempt, so that a receiver can drop repeats.
    message_id: str
    state: PageState = one_of(PageState)
    attempts: int = 0
    #: Null once nothing more will be tried.
    next_attempt_at: datetime | None = None
    last_error: str | None = None
    #: A server is sending it, and no other server may try before this time.
    leased_until: datetime | None = None
    #: Whom or what it is about. A target gets the pages of one topic in order.
    topic: str = Field(default="", sa_column_kwargs={"server_default": sql("''")})
    #: The newer pages of its topic that arrived while it was failing.
    overtaken_by: list[int] | None = Field(default=None, sa_type=JSON)
    #: Sent in place of the page's text, if the address in that has been corrected.
    corrected_text: str | None = None
    #: Which of the destination's `targets` it goes to.
    target: int = Field(default=0, sa_column_kwargs={"server_default": sql("0")})
    #: If it has not arrived by then, it is reported.
    late_at: datetime | None = None
    #: The parts of a split page that are left, once the first has arrived.
    unsent_parts: list[str] | None = Field(default=None, sa_type=JSON, repr=False)
    #: On a stand-down: the call-out's delivery that takes its place, unless that is withdrawn.
    replaced_by: int | None = None
