"""Tables for incidents, requests, teams, assignments, approvals and PARs."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, Column, Index, UniqueConstraint, event, false, text
from sqlmodel import Field, SQLModel

from toneout.plan import Action
from toneout.store.columns import (
    document,
    fk,
    one_of,
    optional_fk,
    optional_words,
    partial_index,
    row_id,
    words,
)
from toneout.store.search_keys import cad_key, search_key
from toneout.store.states import ApprovalStatus, AssignmentStatus, RequestStatus
from toneout.store.tables.base import QuickRow


class IncidentRow(QuickRow, table=True):
    __tablename__ = "incidents"
    __table_args__ = (partial_index("open_incidents", "jurisdiction", where="closed_at IS NULL"),)

    id: int = row_id()
    jurisdiction: str
    name: str
    address: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    box: str | None = None
    #: The agency in whose district the map puts it.
    district: str | None = None
    #: The agency whose incident it is, and its zone.
    agency: str | None = None
    zone: str | None = None
    #: Which of those two somebody stated. The others follow the place.
    stated: tuple[str, ...] = optional_words()
    #: Such as its patients.
    numbers: dict[str, int] = Field(
        default_factory=dict, sa_type=JSON, sa_column_kwargs={"server_default": text("'{}'")}
    )
    talk_group: str | None = None
    #: A requester has reported a unit on scene that Toneout did not send.
    unit_on_scene: bool = False
    opened_at: datetime = Field(index=True)
    closed_at: datetime | None = None
    #: The call's times at the dispatch center, where someone has entered them.
    call_arrived_at: datetime | None = None
    call_answered_at: datetime | None = None
    call_created_at: datetime | None = None
    cad_number: str | None = None
    #: This and `search_text` are worked out as the row is saved.
    cad_key: str | None = Field(default=None, index=True)
    search_text: str = Field(default="", sa_column_kwargs={"server_default": text("''")})
    #: The incident that has its requests now. That one is never itself merged.
    merged_into_id: int | None = optional_fk("incidents", index=True)


@event.listens_for(IncidentRow, "before_insert")
@event.listens_for(IncidentRow, "before_update")
def _set_search_keys(_mapper: object, _connection: object, row: IncidentRow) -> None:
    row.cad_key = row.cad_number and cad_key(row.cad_number)
    row.search_text = search_key(f"{row.name}\n{row.address or ''}")


class IncidentNoteRow(SQLModel, table=True):
    __tablename__ = "incident_notes"

    id: int = row_id()
    incident_id: int = fk("incidents")
    text: str
    search_text: str
    #: Whoever can see the incident reads it. Otherwise only its audience does.
    shared: bool = False
    audience: tuple[str, ...] = words()
    written_by: str
    written_at: datetime


class RequestRow(QuickRow, table=True):
    """Keeps the need, slots and source as ordered, so that a revised plugin changes no history."""

    __tablename__ = "requests"
    __table_args__ = (
        UniqueConstraint("jurisdiction", "idempotency_key", name="one_request_a_key"),
        Index("ix_requests_requested", "requested_at", "id"),
        partial_index("open_requests", "jurisdiction", "id", where="ended_at IS NULL"),
    )

    id: int = row_id()
    jurisdiction: str
    incident_id: int = fk("incidents")
    #: On a request for aid: the borrower's request, whose slots this one shares index by index.
    parent_id: int | None = optional_fk("requests", index=True)
    status: RequestStatus = one_of(RequestStatus)
    need: dict[str, Any] = document(dict)
    slots: list[dict[str, Any]] = document(list)
    source: dict[str, Any] = document(dict)
    level: str | None = None
    action: Action = one_of(Action)
    response_code: int | None = None
    start_at: datetime | None = None
    rendezvous_by: datetime | None = None
    orders: str | None = None
    staging: str | None = None
    override_reason: str | None = None
    #: Its shortfalls are filled as units free up.
    keeps_filling: bool = False
    #: When its first units were assigned. Null while it waits for its first approval.
    filled_at: datetime | None = None
    notes: list[dict[str, Any]] = document(list)
    shortfalls: list[dict[str, Any]] = document(list)
    passed_over: list[dict[str, Any]] = document(list)
    #: Only the first format wrote these two. See `context.first_format_keys`.
    idempotency_key: str | None = None
    input_digest: str | None = None
    requested_by: str
    requested_at: datetime
    ended_at: datetime | None = None
    end_reason: str | None = None
    #: The number of an order that is no team, where the plan numbers those.
    order_number: str | None = None
    #: Units that could fill the open places of a team that has left. Null if none is offered.
    offered_unit_ids: list[int] | None = Field(
        default=None, sa_column=Column(JSON(none_as_null=True))
    )


class TeamRow(QuickRow, table=True):
    __tablename__ = "teams"
    __table_args__ = (
        UniqueConstraint("jurisdiction", "serial", name="one_team_a_serial"),
        Index("ix_teams_call_sign", "call_sign", "id"),
    )

    id: int = row_id()
    jurisdiction: str
    request_id: int = Field(foreign_key="requests.id", unique=True)
    serial: int
    call_sign: str
    #: The leader that the commander named. If null, the unit in the leader's slot leads.
    leader_id: int | None = optional_fk("assignments")
    talk_group: str | None = None
    departed_at: datetime | None = None
    eta: datetime | None = None
    #: It only waits or alerts. Where a plan pools call signs, another team may take this one.
    provisional: bool = Field(default=False, sa_column_kwargs={"server_default": false()})


class AssignmentRow(QuickRow, table=True):
    __tablename__ = "assignments"
    __table_args__ = (
        partial_index(
            "one_live_assignment_a_resource",
            "resource_id",
            where="held_at IS NOT NULL AND ended_at IS NULL",
            unique=True,
        ),
        partial_index("live_assignments", "jurisdiction", where="ended_at IS NULL"),
        Index("ix_assignments_agency_ended", "agency_id", "ended_at"),
    )

    id: int = row_id()
    request_id: int = fk("requests")
    #: The request that it serves. For a lent unit, this is the borrower's request.
    root_id: int = fk("requests")
    resource_id: int = fk("resources", index=False)
    jurisdiction: str
    agency_id: int = fk("agencies")
    status: AssignmentStatus = one_of(AssignmentStatus)
    #: Each has `status` and `at`. See `store.history`.
    history: list[dict[str, Any]] = document(list)
    #: Steps that were taken back, each with `undone_at`.
    undone: list[dict[str, Any]] = Field(default_factory=list, sa_type=JSON, nullable=True)
    slot_indexes: list[int] = document(list)
    slots: list[dict[str, Any]] = document(list)
    #: False once its places have been opened for another unit.
    keeps_place: bool = True
    #: The unit did not choose to leave, so a refill may send it again.
    may_return: bool = False
    #: The resource that it must stay with.
    escort_id: int | None = optional_fk("resources")
    reason: str
    source: dict[str, Any] = document(dict)
    reach: str
    #: It only puts the unit at another station, where the unit stays free for calls.
    covers: bool = Field(default=False, sa_column_kwargs={"server_default": false()})
    #: Its slot has one more place, for its substitute, until it leaves.
    doubled: bool = Field(default=False, sa_column_kwargs={"server_default": false()})
    headcount: int | None = None
    response_code: int | None = None
    radio_phrase: str | None = None
    #: Null while it is only alerted, or booked for a later start.
    held_at: datetime | None = None
    paged_at: datetime | None = None
    acknowledge_by: datetime | None = None
    ready_by: datetime | None = None
    rendezvous_by: datetime | None = None
    committed_until: datetime | None = None
    overdue: tuple[str, ...] = words()
    rotated_at: datetime | None = None
    #: Why the booked unit could not go as things stand, as the dispatcher was last told.
    booking_risk: str | None = None
    #: The unit's call sign, kinds and agency when this ended. `stamps` fills it in.
    unit_then: dict[str, Any] | None = Field(default=None, sa_type=JSON)
    ended_at: datetime | None = None
    end_reason: str | None = None
    #: When it was back in quarters. Read it with `store.history.returned_at`.
    returned_at: datetime | None = None
    #: See `store.history.keep_earlier_crew`.
    earlier_crews: list[dict[str, Any]] | None = Field(
        default=None, sa_column=Column(JSON(none_as_null=True))
    )


class RiderRow(QuickRow, table=True):
    """One person's time on one assignment."""

    __tablename__ = "riders"
    __table_args__ = (
        partial_index(
            "one_live_assignment_a_person", "person_id", where="left_at IS NULL", unique=True
        ),
        partial_index(
            "one_live_assignment_an_identity", "identity_id", where="left_at IS NULL", unique=True
        ),
    )

    id: int = row_id()
    assignment_id: int = fk("assignments")
    person_id: int = fk("people", index=False)
    boarded_at: datetime
    left_at: datetime | None = None
    #: Rotated off before the assignment ended.
    relieved: bool = False
    #: Their name when the assignment ended. `stamps` fills in this and `identity_id`.
    name: str = ""
    #: The person's `link_id`, or else their id.
    identity_id: int = 0
    #: Theirs when they boarded, so that a promotion does not change an old bill.
    qualifications: tuple[str, ...] = optional_words()


class ApprovalRow(SQLModel, table=True):
    __tablename__ = "approvals"

    id: int = row_id()
    request_id: int = fk("requests")
    key: str
    extent: int
    office: str
    reason: str
    source: dict[str, Any] = document(dict)
    unit_ids: list[int] = document(list)
    status: ApprovalStatus = one_of(ApprovalStatus)
    asked_at: datetime
    decided_at: datetime | None = None
    decided_by: str | None = None


class ParRow(SQLModel, table=True):
    """A personnel accountability report."""

    __tablename__ = "pars"

    id: int = row_id()
    incident_id: int = fk("incidents")
    called_at: datetime
    called_by: str


class ParEntryRow(SQLModel, table=True):
    """One line of a PAR: a whole unit if `person_id` is null, or else one named person on it."""

    __tablename__ = "par_entries"
    __table_args__ = (Index("ix_par_entries_par", "par_id", "assignment_id"),)

    id: int = row_id()
    par_id: int = fk("pars", index=False)
    assignment_id: int = fk("assignments", index=False)
    person_id: int | None = optional_fk("people")
    #: How many of the unit's unnamed crew are not accounted for.
    unnamed_missing: int = 0
    answered_at: datetime | None = None


class MissingRow(SQLModel, table=True):
    """A report that one named person is missing, or else some of a unit's unnamed crew."""

    __tablename__ = "missing_reports"
    __table_args__ = (
        partial_index("open_missing_reports", "assignment_id", where="accounted_at IS NULL"),
    )

    id: int = row_id()
    assignment_id: int = fk("assignments", index=False)
    person_id: int | None = optional_fk("people")
    headcount: int = 1
    #: The PARs in answer to which it was reported, oldest first.
    par_ids: list[int] = document(list)
    reported_at: datetime
    accounted_at: datetime | None = None
