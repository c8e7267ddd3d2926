"""The groups of rows that a session reads once, and then finds in memory."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from sqlalchemy import ColumnElement, Select, select
from sqlmodel import SQLModel

from toneout.store import tables as t
from toneout.store.states import PagePurpose

Row = TypeVar("Row", bound=SQLModel)


@dataclass(frozen=True, eq=False)
class Group(Generic[Row]):
    """The rows of a table that share a value in one column. Each must stay short."""

    table: type[Row]
    column: str
    #: Only the rows in which this column is null, or in which that one is not.
    without: str | None = None
    having: str | None = None
    #: Only those that also have this value in this column.
    only: tuple[str, object] | None = None

    @property
    def key(self) -> Any:
        return getattr(self.table, self.column)

    def query(self, *conditions: ColumnElement[bool]) -> Select[Any]:
        query = select(self.table.__table__).where(*conditions)  # type: ignore[attr-defined]
        if self.without:
            query = query.where(getattr(self.table, self.without).is_(None))
        if self.having:
            query = query.where(getattr(self.table, self.having).is_not(None))
        if self.only:
            query = query.where(getattr(self.table, self.only[0]) == self.only[1])
        return query

    def holds(self, row: Row, value: object) -> bool:
        return (
            getattr(row, self.column) == value
            and not (self.without and getattr(row, self.without) is not None)
            and not (self.having and getattr(row, self.having) is None)
            and not (self.only and getattr(row, self.only[0]) != self.only[1])
        )


_BY_ID: dict[type[SQLModel], Group[Any]] = {}


def by_id(table: type[Row]) -> Group[Row]:
    return _BY_ID.get(table) or _BY_ID.setdefault(table, Group(table, "id"))


OPEN_INCIDENTS_ON_TALK_GROUP = Group(t.IncidentRow, "talk_group", without="closed_at")
REQUESTS_OF_INCIDENT = Group(t.RequestRow, "incident_id")
OPEN_REQUESTS_OF_INCIDENT = Group(t.RequestRow, "incident_id", without="ended_at")
PARS_OF_INCIDENT = Group(t.ParRow, "incident_id")
AID_TO_REQUEST = Group(t.RequestRow, "parent_id")
TEAM_OF_REQUEST = Group(t.TeamRow, "request_id")
APPROVALS_OF_REQUEST = Group(t.ApprovalRow, "request_id")
ASSIGNMENTS_OF_ROOT = Group(t.AssignmentRow, "root_id")
COMMITMENT_OF_UNIT = Group(t.AssignmentRow, "resource_id", without="ended_at", having="held_at")
RIDERS_OF_ASSIGNMENT = Group(t.RiderRow, "assignment_id")
PAGES_OF_ASSIGNMENT = Group(t.PageRow, "assignment_id", without="withdrawn_at")
REPEATS_OF_REQUEST = Group(
    t.PageRow, "request_id", without="withdrawn_at", only=("purpose", PagePurpose.REPEAT)
)
QUEUED_FOR_PAGE = Group(t.DeliveryRow, "page_id", having="next_attempt_at")
QUEUED_FOR_DESTINATION = Group(t.DeliveryRow, "destination_id", having="next_attempt_at")
TIMERS_OF_SUBJECT = Group(t.TimerRow, "subject_id")
SEATS_OF_UNIT = Group(t.SeatRow, "resource_id")
LINKED_PEOPLE = Group(t.PersonRow, "link_id")
MOVE_UPS_IN = Group(t.MoveUpRow, "jurisdiction")
MODES_IN = Group(t.ActiveModeRow, "jurisdiction")
MAP_LAYERS_IN = Group(t.MapLayerRow, "jurisdiction", having="imported_at")
#: By what a destination belongs to.
DESTINATIONS_BY = {
    column: Group(t.DestinationRow, column, without="stopped_at")
    for column in ("id", "agency_id", "resource_id", "person_id", "office", "kind")
}

#: By table, the groups that name one of its rows. For a row that is new they begin empty.
CHILDREN: dict[type[SQLModel], tuple[Group[Any], ...]] = {
    t.IncidentRow: (REQUESTS_OF_INCIDENT, OPEN_REQUESTS_OF_INCIDENT, PARS_OF_INCIDENT),
    t.RequestRow: (
        AID_TO_REQUEST,
        TEAM_OF_REQUEST,
        APPROVALS_OF_REQUEST,
        ASSIGNMENTS_OF_ROOT,
        REPEATS_OF_REQUEST,
    ),
    t.AssignmentRow: (RIDERS_OF_ASSIGNMENT, PAGES_OF_ASSIGNMENT),
    t.PageRow: (QUEUED_FOR_PAGE,),
}
