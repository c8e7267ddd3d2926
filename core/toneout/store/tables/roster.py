"""Tables for a jurisdiction's roster, modes, box cards, office holders and weekly lists."""

from datetime import datetime
from typing import Any

from sqlalchemy import Index, UniqueConstraint, event, text
from sqlmodel import Field, SQLModel

from toneout.store.columns import (
    Words,
    document,
    fk,
    one_of,
    optional_fk,
    optional_words,
    partial_index,
    row_id,
    words,
)
from toneout.store.search_keys import search_key
from toneout.store.states import Availability


class AgencyRow(SQLModel, table=True):
    __tablename__ = "agencies"
    __table_args__ = (UniqueConstraint("jurisdiction", "key", name="one_agency_a_name"),)

    id: int = row_id()
    jurisdiction: str
    key: str
    name: str
    zone: str | None = None
    tags: tuple[str, ...] = words()
    keep_home: dict[str, int] = document(dict)
    until_deployed_approved: bool = False
    #: Its place in the manual rotation order. Agencies without one follow, oldest first.
    rotation_order: int | None = None
    last_deployed_at: datetime | None = None
    former_keys: tuple[str, ...] = optional_words()
    #: A removed agency's key gains a second line, which frees its name.
    removed_at: datetime | None = None
    neris_id: str | None = None
    search_text: str = Field(default="", sa_column_kwargs={"server_default": text("''")})


class StationRow(SQLModel, table=True):
    __tablename__ = "stations"

    agency_id: int = Field(foreign_key="agencies.id", primary_key=True)
    key: str = Field(primary_key=True)
    name: str
    latitude: float | None = None
    longitude: float | None = None

    @property
    def position(self) -> tuple[float, float] | None:
        if self.latitude is None or self.longitude is None:
            return None
        return self.latitude, self.longitude


class ResourceRow(SQLModel, table=True):
    __tablename__ = "resources"
    __table_args__ = (
        UniqueConstraint("agency_id", "key", name="one_resource_a_call_sign"),
        Index("ix_resources_jurisdiction", "jurisdiction", "id"),
        Index("ix_resources_key", "key", "id"),
        Index("ix_resources_last_deployed", "last_deployed_at"),
    )

    id: int = row_id()
    jurisdiction: str
    agency_id: int = fk("agencies", index=False)
    key: str
    call_sign: str
    kinds: tuple[str, ...] = words()
    nims_type: int | None = None
    tank_gallons: int | None = None
    equipment: tuple[str, ...] = words()
    #: The size of the whole crew. People beyond the named seats are unverified.
    staffing: int | None = None
    companion_id: int | None = optional_fk("resources")
    #: It has been given a crew of its own while its cross-staffed partner is out.
    restaffed: bool = False
    station: str | None = None
    zone: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    availability: Availability = one_of(Availability)
    available_until: datetime | None = None
    rotation_order: int | None = None
    last_deployed_at: datetime | None = None
    retired: bool = False
    #: When someone last set its availability.
    statused_at: datetime | None = None
    neris_id: str | None = None
    former_keys: tuple[str, ...] = optional_words()
    search_text: str = Field(default="", sa_column_kwargs={"server_default": text("''")})


class PersonRow(SQLModel, table=True):
    __tablename__ = "people"
    __table_args__ = (
        UniqueConstraint("agency_id", "key", name="one_person_a_name"),
        Index("ix_people_key", "key", "id"),
        partial_index("linked_people", "link_id", where="link_id IS NOT NULL"),
    )

    id: int = row_id()
    agency_id: int = fk("agencies", index=False)
    #: The key of the name. A namesake's has a number on a second line.
    key: str
    name: str
    qualifications: tuple[str, ...] = words()
    tags: tuple[str, ...] = words()
    phone: str | None = None
    retired: bool = False
    former_keys: tuple[str, ...] = optional_words()
    badge: str | None = None
    #: Shared by one person's records in several agencies. It is the lowest of their ids.
    link_id: int | None = None
    off_duty_since: datetime | None = None
    off_duty_until: datetime | None = None
    search_text: str = Field(default="", sa_column_kwargs={"server_default": text("''")})


def _set_search_text(
    _mapper: object, _connection: object, row: AgencyRow | ResourceRow | PersonRow
) -> None:
    row.search_text = search_key(row.key)


for _table in (AgencyRow, ResourceRow, PersonRow):
    event.listen(_table, "before_insert", _set_search_text)
    event.listen(_table, "before_update", _set_search_text)


class SeatRow(SQLModel, table=True):
    """A person's place on a unit's crew. Cross-staffed people have several."""

    __tablename__ = "seats"

    resource_id: int = Field(foreign_key="resources.id", primary_key=True)
    person_id: int = Field(foreign_key="people.id", primary_key=True, index=True)
    place: int


class ActiveModeRow(SQLModel, table=True):
    __tablename__ = "active_modes"

    jurisdiction: str = Field(primary_key=True)
    mode: str = Field(primary_key=True)


class BoxCardRow(SQLModel, table=True):
    __tablename__ = "box_cards"

    jurisdiction: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    box: str
    resource_ids: list[int] = document(list)


class OfficeHolderRow(SQLModel, table=True):
    __tablename__ = "office_holders"

    jurisdiction: str = Field(primary_key=True)
    office: str = Field(primary_key=True)
    name: str


class WeekListRow(SQLModel, table=True):
    __tablename__ = "week_lists"
    __table_args__ = (Index("ix_week_lists_effective", "jurisdiction", "effective_at"),)

    id: int = row_id()
    jurisdiction: str
    drawn_at: datetime
    effective_at: datetime
    #: Each is a `toneout.plan.Listing`.
    listings: list[dict[str, Any]] = document(list)
    kinds_requested: tuple[str, ...] = words()
    templates_requested: tuple[str, ...] = Field(
        default=(), sa_type=Words, sa_column_kwargs={"server_default": text("''")}
    )
