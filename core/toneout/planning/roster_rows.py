"""Reads a jurisdiction's roster and who is out, in one statement."""

from typing import NamedTuple

from sqlalchemy import ColumnElement, String, bindparam, select
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.planning.missing_people import has_missing, is_missing
from toneout.store.batching.statements import Reads, Values
from toneout.store.columns import has_word
from toneout.store.states import AssignmentStatus
from toneout.store.tables import (
    IDENTITY,
    AgencyRow,
    AssignmentRow,
    PersonRow,
    ResourceRow,
    RiderRow,
    SeatRow,
)

IS_COMMITTED: ColumnElement[bool] = col(AssignmentRow.held_at).is_not(None) & col(
    AssignmentRow.ended_at
).is_(None)


#: It reads the time, because another timer of the same moment may fire before theirs.
_IS_OFF_DUTY = col(PersonRow.off_duty_since).is_not(None) & (
    col(PersonRow.off_duty_until).is_(None) | (col(PersonRow.off_duty_until) > bindparam("now"))
)
# Written into the statement, so that PostgreSQL keeps a plan for each jurisdiction. Their sizes
# differ so much that it would otherwise plan every read afresh, which takes longer than the read.
_KEY = bindparam("key", type_=String, literal_execute=True)
_ON_ROSTER = (col(ResourceRow.jurisdiction) == _KEY) & ~col(ResourceRow.retired)
_IS_OUT = (col(AssignmentRow.jurisdiction) == _KEY) & IS_COMMITTED
#: A linked person has one id in every agency, so that a decision sees one person.
_PERSON = (
    IDENTITY.label("identity"),
    *map(col, (PersonRow.name, PersonRow.qualifications, PersonRow.tags)),
)
_UNREAD = "jurisdiction", "key", "retired", "statused_at", "former_keys"

_PAGED = (
    select(col(AssignmentRow.agency_id))
    .join(ResourceRow, col(ResourceRow.id) == AssignmentRow.resource_id)
    .where(_IS_OUT, col(AssignmentRow.status) == AssignmentStatus.PAGED)
    .where(~has_word(ResourceRow.kinds, "overhead"))
)
_AGENCIES = select(
    *map(col, (AgencyRow.id, AgencyRow.name, AgencyRow.zone, AgencyRow.tags)),
    *map(col, (AgencyRow.rotation_order, AgencyRow.last_deployed_at, AgencyRow.keep_home)),
    col(AgencyRow.id).in_(_PAGED).label("paged"),
).where(col(AgencyRow.jurisdiction) == _KEY, col(AgencyRow.removed_at).is_(None))
_UNITS = select(
    *(getattr(ResourceRow, name) for name in ResourceRow.model_fields if name not in _UNREAD),
    has_missing().label("has_missing"),
).where(_ON_ROSTER)
_SEATS = (
    select(
        *map(col, (SeatRow.resource_id, SeatRow.place, SeatRow.person_id)),
        (_IS_OFF_DUTY | is_missing()).label("absent"),
        *_PERSON,
    )
    .select_from(SeatRow)
    .join(PersonRow)
    .join(ResourceRow)
    .where(_ON_ROSTER)
)
_LINKED_RIDES = select(
    *map(col, (RiderRow.identity_id, RiderRow.person_id, RiderRow.assignment_id))
).where(
    col(RiderRow.left_at).is_(None),
    col(RiderRow.identity_id).in_(
        select(col(PersonRow.link_id)).where(col(PersonRow.link_id).is_not(None))
    ),
)
_OUT = (
    select(
        *map(col, (AssignmentRow.id, AssignmentRow.resource_id)),
        *map(col, (AssignmentRow.reach, AssignmentRow.headcount)),
        col(RiderRow.id).label("rider_id"),
        *_PERSON,
    )
    .outerjoin(
        RiderRow, (col(RiderRow.assignment_id) == AssignmentRow.id) & ~col(RiderRow.relieved)
    )
    .outerjoin(PersonRow)
    .where(_IS_OUT)
)
_ROSTER, _AGENCIES_ALONE = Reads(_AGENCIES, _UNITS, _SEATS, _LINKED_RIDES, _OUT), Reads(_AGENCIES)


class RosterRows(NamedTuple):
    """Each list is in no set order."""

    agencies: list[Values]
    units: list[Values]
    seats: list[Values]
    #: The rides that linked people are on now, in any jurisdiction.
    linked_rides: list[Values]
    #: Each person aboard a committed unit, or the unit alone if nobody is named.
    out: list[Values]


def read_roster(ctx: ReadContext, key: str) -> RosterRows:
    return RosterRows(*ctx.session.read(_ROSTER, key=key, now=ctx.now))


def read_agencies(ctx: ReadContext, key: str) -> list[Values]:
    return ctx.session.read(_AGENCIES_ALONE, key=key)[0]
