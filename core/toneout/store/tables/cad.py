"""Tables for calls from CAD, their messages, a jurisdiction's words for them, and mailboxes."""

from datetime import datetime
from typing import Any

from sqlalchemy import BigInteger, Index, LargeBinary
from sqlmodel import Field, SQLModel

from toneout.store.columns import State, document, one_of, optional_fk, partial_index, row_id
from toneout.store.states import CadTopic, MessageState


class CadCallRow(SQLModel, table=True):
    __tablename__ = "cad_calls"
    __table_args__ = (
        Index("ix_cad_calls_number", "jurisdiction", "cad_key"),
        partial_index("waiting_cad_calls", "jurisdiction", where="waits_since IS NOT NULL"),
    )

    id: int = row_id()
    jurisdiction: str
    cad_number: str | None = None
    cad_key: str | None = None
    #: Null while only its clear has come. It may since have been merged into another.
    incident_id: int | None = optional_fk("incidents", index=True)
    #: A dispatcher had opened the incident already.
    typed_first: bool = False
    #: A `cad.facts.CallFacts`.
    facts: dict[str, Any] = document(dict)
    #: The plan's call type or template that the CAD's type means. Null if that is not known.
    means: str | None = None
    #: By subject, what the dispatcher has been told could not be made out or done.
    doubts: dict[str, Any] = document(dict)
    #: Rises when its type or place changes, so that a dispatcher sends what they saw.
    revision: int = 0
    #: When it was offered to the dispatcher. See `lifecycle.cad.waiting` for what else ends that.
    waits_since: datetime | None = None
    #: The incident's newest order when the call was offered anew. A later one answers that.
    offered_after: int = 0
    #: A dispatcher chose to send nobody, or something else, for its present type.
    answered: bool = False
    first_at: datetime


class CadMessageRow(SQLModel, table=True):
    __tablename__ = "cad_messages"
    __table_args__ = (
        Index("ix_cad_messages_digest", "jurisdiction", "digest"),
        Index("ix_cad_messages_jurisdiction", "jurisdiction", "id"),
        partial_index("held_cad_messages", "jurisdiction", where="state = 'HELD'"),
    )

    id: int = row_id()
    jurisdiction: str
    state: MessageState = one_of(MessageState)
    #: The token's name, or the e-mail's address.
    sender: str
    text: str
    #: As it arrived. It is kept only for a message that was held.
    original: bytes | None = Field(default=None, sa_type=LargeBinary, repr=False)
    digest: str
    sent_at: datetime | None = None
    received_at: datetime
    problem: str | None = None
    #: No text could be got out of it, so no meaning can help.
    damaged: bool = False
    #: For a held update, the number of the call that has yet to come.
    awaits_key: str | None = None
    call_id: int | None = optional_fk("cad_calls", index=True)


class CadMeaningRow(SQLModel, table=True):
    __tablename__ = "cad_meanings"

    jurisdiction: str = Field(primary_key=True)
    topic: CadTopic = Field(primary_key=True, sa_type=State(CadTopic))
    key: str = Field(primary_key=True)
    text: str
    means: str
    #: For a unit. It follows a new call sign, which `means` does not.
    resource_id: int | None = optional_fk("resources")
    automatic: bool = False


class MailboxRow(SQLModel, table=True):
    """How far a mailbox has been read. It moves in the transaction that saves each message."""

    __tablename__ = "mailboxes"

    jurisdiction: str = Field(primary_key=True)
    #: Its user, host and folder.
    name: str = Field(primary_key=True)
    uid_validity: int = Field(default=0, sa_type=BigInteger)
    last_uid: int = Field(default=0, sa_type=BigInteger)
    #: Where to start by the time of arrival: at first, and if the server renumbers its mail.
    reads_from: datetime
    problem: str | None = None
    failing_since: datetime | None = None
    #: When the dispatcher was last told of mail from a sender that is not listed.
    stranger_at: datetime | None = None
