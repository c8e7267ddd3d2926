"""Tables for where units are: their move-ups, their reported positions, and who may see them."""

from datetime import datetime

from sqlmodel import Field, SQLModel

from toneout.store.columns import document, optional_fk


class MoveUpRow(SQLModel, table=True):
    """A unit that stands by at a station that is not its own."""

    __tablename__ = "move_ups"

    resource_id: int = Field(foreign_key="resources.id", primary_key=True)
    jurisdiction: str = Field(index=True)
    #: The station's agency. Null for a place that is no station.
    agency_id: int | None = optional_fk("agencies")
    station: str
    #: Only for a place that is no station. A station's own position may be corrected later.
    latitude: float | None = None
    longitude: float | None = None
    since: datetime
    #: The station's units that it stands in for. When one is free again, it can go home.
    for_unit_ids: list[int] = document(list)
    #: Toneout made it, under a plan that says so.
    automatic: bool = False
    #: If a request moved it up. That assignment holds nothing, and ends with the move-up.
    assignment_id: int | None = optional_fk("assignments")


class PositionRow(SQLModel, table=True):
    """A unit's last report. See `store.positions` for where the table is kept."""

    __tablename__ = "positions"

    resource_id: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    latitude: float
    longitude: float
    reported_at: datetime


class ClosestUnitAgreementRow(SQLModel, table=True):
    """The lender lets the neighbor's dispatchers see when one of its units is much closer."""

    __tablename__ = "closest_unit_agreements"

    lender: str = Field(primary_key=True)
    neighbor: str = Field(primary_key=True)
