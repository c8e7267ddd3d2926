"""Loads a jurisdiction's roster as the units that decisions are made on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, select
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.places import Place
from toneout.dispatch.ranking import miles_between
from toneout.errors import Code, refuse
from toneout.plan import Agency, Need, Person, Reach, Unit, station_key
from toneout.plan.loaded import Plan
from toneout.planning.booked_units import booked_reaches
from toneout.planning.locations.load_map import load_map
from toneout.planning.locations.stations import station_label
from toneout.planning.locations.travel_times import road_seconds
from toneout.planning.locations.unit_positions import UnitPositions
from toneout.planning.missing_people import has_missing, is_missing
from toneout.store.columns import has_word
from toneout.store.states import AssignmentStatus, Availability
from toneout.store.tables import (
    IDENTITY,
    AgencyRow,
    AssignmentRow,
    PersonRow,
    ResourceRow,
    RiderRow,
    SeatRow,
)

#: Sorts those with no place in the kept order after those that have one.
_UNORDERED = 1_000_000

IS_COMMITTED: ColumnElement[bool] = col(AssignmentRow.held_at).is_not(None) & col(
    AssignmentRow.ended_at
).is_(None)

#: A linked person has one id in every agency, so that a decision sees one person.
_PERSON = IDENTITY, col(PersonRow.name), col(PersonRow.qualifications), col(PersonRow.tags)


def committed_assignment(ctx: ReadContext, resource_id: int) -> AssignmentRow | None:
    found = ctx.rows(AssignmentRow, col(AssignmentRow.resource_id) == resource_id, IS_COMMITTED)
    return found[0] if found else None


def headcount(staffing: int | None, named: int, away: int) -> int | None:
    """How many would ride, given how many of the named crew are off duty or on other units."""
    if staffing is None and not named:
        return None
    return max(staffing or 0, named) - away


def load_units(
    ctx: ReadContext, plan: Plan, need: Need | None = None, *, ignoring: Collection[int] = ()
) -> tuple[Unit, ...]:
    """`ignoring` holds ids of assignments to read as if they had never been made.

    For a need that starts later, booked units and their crews count as out. For any other they
    are free.
    """
    ctx.session.flush()
    run = ctx.session.connection().execute
    on_roster = (col(ResourceRow.jurisdiction) == plan.key) & ~col(ResourceRow.retired)
    columns = select(ResourceRow, has_missing().label("has_missing"))
    rows = run(columns.where(on_roster).order_by(col(ResourceRow.id))).all()
    agencies = load_agencies(ctx, plan)
    seated: dict[int, list[Person]] = defaultdict(list)
    absent: set[tuple[int, int]] = set()
    is_absent = is_off_duty(ctx.now) | is_missing() | _is_out_for_another_agency(ignoring)
    seats = select(col(SeatRow.resource_id), is_absent, *_PERSON).select_from(SeatRow)
    seats = seats.join(PersonRow).join(ResourceRow)
    for seat in run(seats.where(on_roster).order_by(col(SeatRow.place))):
        seated[seat[0]].append(Person(*seat[2:]))
        if seat[1]:
            absent.add((seat[0], seat[2]))
    out, aboard = _committed_units(ctx, plan, ignoring)
    away = {person.id for crew in aboard.values() for person in crew}
    booked = booked_reaches(ctx, plan.key, ignoring) if need and need.deferred else {}
    promised = {person.id for unit_id in booked for person in seated.get(unit_id, ())}
    positions = UnitPositions(ctx, plan.key)
    gone = {*out, *booked}
    crewless = {} if plan.staffing.escort else _left_without_crew(rows, gone, positions.move_ups)
    distances = _distances(ctx, plan, need, positions, rows) if need else {}

    covered = station_key(need.address) if need and need.covers and need.address else None

    units = []
    for row in map(dict, (row._mapping for row in rows)):
        unit_id, agency = row["id"], agencies[row["agency_id"]]
        if unit_id in out:
            crew, (reach, count) = aboard[unit_id], out[unit_id]
        else:
            named = seated.get(unit_id, [])
            taken = () if unit_id in booked else promised
            present = (p for p in named if p.id not in away and (unit_id, p.id) not in absent)
            crew = [p for p in present if p.id not in taken]
            reach, count = None, headcount(row["staffing"], len(named), len(named) - len(crew))
        busy = "committed" if reach else _unavailable(ctx, row) or crewless.get(unit_id)
        if unit_id in booked:
            busy, reach = "booked already", max(booked[unit_id], reach or booked[unit_id])
        move_up = positions.move_ups.get(unit_id)
        if move_up and need and need.covers and move_up.assignment_id not in ignoring:
            busy = busy or f"covering {station_label(move_up.station)}"
        elif covered and row["station"] and station_key(row["station"]) == covered:
            busy = busy or "housed at that station"
        miles, seconds = distances.get(unit_id, (None, None))
        units.append(
            Unit(
                id=unit_id,
                call_sign=row["call_sign"],
                agency=agency,
                kinds=row["kinds"],
                nims_type=row["nims_type"],
                tank_gallons=row["tank_gallons"],
                equipment=row["equipment"],
                crew=tuple(crew),
                headcount=count,
                station=row["station"],
                zone=row["zone"] or agency.zone,
                miles=miles,
                travel_seconds=seconds,
                covering=move_up.station if move_up and positions.cover_of(unit_id) else None,
                companion_id=row["companion_id"],
                busy=busy,
                out_at=reach,
                rotation_order=row["rotation_order"] or _UNORDERED + unit_id,
                last_deployed_at=row["last_deployed_at"],
                has_missing=row["has_missing"],
            )
        )
    return tuple(units)


def is_off_duty(now: datetime) -> ColumnElement[bool]:
    """It reads the time, because another timer of the same moment may fire before theirs."""
    until = col(PersonRow.off_duty_until)
    return col(PersonRow.off_duty_since).is_not(None) & (until.is_(None) | (until > now))


def _is_out_for_another_agency(ignoring: Collection[int]) -> ColumnElement[bool]:
    aboard = select(col(RiderRow.id)).where(
        col(RiderRow.identity_id) == PersonRow.link_id,
        col(RiderRow.left_at).is_(None),
        col(RiderRow.person_id) != PersonRow.id,
        col(RiderRow.assignment_id).not_in(ignoring),
    )
    return col(PersonRow.link_id).is_not(None) & aboard.exists()


def _unavailable(ctx: ReadContext, row: dict[str, Any]) -> str | None:
    if row["availability"] is Availability.OUT_OF_SERVICE:
        return "out of service"
    lapsed = row["available_until"] is not None and row["available_until"] <= ctx.now
    return "unavailable" if lapsed or row["availability"] is Availability.UNAVAILABLE else None


def load_agencies(ctx: ReadContext, plan: Plan) -> dict[int, Agency]:
    paged = (
        select(col(AssignmentRow.agency_id))
        .join(ResourceRow, col(ResourceRow.id) == AssignmentRow.resource_id)
        .where(col(AssignmentRow.jurisdiction) == plan.key, IS_COMMITTED)
        .where(
            col(AssignmentRow.status) == AssignmentStatus.PAGED,
            ~has_word(ResourceRow.kinds, "overhead"),
        )
    )
    query = select(AgencyRow, col(AgencyRow.id).in_(paged).label("paged")).where(
        col(AgencyRow.jurisdiction) == plan.key, col(AgencyRow.removed_at).is_(None)
    )
    return {
        row.id: Agency(
            row.id,
            row.name,
            row.zone,
            row.tags,
            row.rotation_order or _UNORDERED + row.id,
            row.last_deployed_at,
            row.keep_home,
            row.paged,
        )
        for row in ctx.session.connection().execute(query)
    }


def _distances(
    ctx: ReadContext, plan: Plan, need: Need, positions: UnitPositions, rows: Sequence[Any]
) -> dict[int, tuple[float, int | None]]:
    """By unit id, the miles in a straight line and the seconds by road."""
    if (place := Place.of(need).position) is None:
        return {}
    at = {row.id: found.position for row in rows if (found := positions.of(row))}
    origins = list(dict.fromkeys(at.values()))
    seconds: list[int | None] = []
    # A lender's map may stop at the county line, and the borrower's may go beyond it.
    for key in filter(None, (plan.key, need.borrower)):
        if all(each is None for each in seconds):
            seconds = road_seconds(ctx, load_map(ctx, key), origins, place)
    far = {o: (miles_between(o, place), s) for o, s in zip(origins, seconds, strict=True)}
    return {unit_id: far[origin] for unit_id, origin in at.items()}


def _committed_units(
    ctx: ReadContext, plan: Plan, ignoring: Collection[int]
) -> tuple[dict[int, tuple[Reach, int | None]], dict[int, list[Person]]]:
    """Each committed unit's reach and headcount, and the people who are aboard."""
    columns = col(AssignmentRow.id), col(AssignmentRow.resource_id), col(AssignmentRow.reach)
    query = (
        select(*columns, col(AssignmentRow.headcount), *_PERSON)
        .outerjoin(
            RiderRow, (col(RiderRow.assignment_id) == AssignmentRow.id) & ~col(RiderRow.relieved)
        )
        .outerjoin(PersonRow)
        .where(col(AssignmentRow.jurisdiction) == plan.key, IS_COMMITTED)
        .order_by(col(RiderRow.id))
    )
    out: dict[int, tuple[Reach, int | None]] = {}
    aboard: dict[int, list[Person]] = defaultdict(list)
    rows: Iterable[Any] = ctx.session.connection().execute(query)
    for row in rows:
        number, unit_id, reach, count = row[:4]
        if number not in ignoring:
            out[unit_id] = Reach[reach], count
            aboard[unit_id] += [Person(*row[4:])] if row[4] is not None else []
    return out, aboard


def _left_without_crew(
    rows: Collection[Any], out: Collection[int], moved_up: Collection[int]
) -> dict[int, str]:
    """Of two cross-staffed units, the one left behind has nobody until it is re-staffed."""
    left = set()
    for row in (row for row in rows if row.companion_id is not None):
        for one, other in ((row.id, row.companion_id), (row.companion_id, row.id)):
            if other in out or (other in moved_up and one not in moved_up):
                left.add(one)
    reason = "without its crew, which is out on a cross-staffed unit"
    return {row.id: reason for row in rows if row.id in left and not row.restaffed} if left else {}


def get_resources(ctx: ReadContext, ids: Sequence[str]) -> Iterator[tuple[str, ResourceRow]]:
    """Each resource once, with the field that named it."""
    for given, index in {given: index for index, given in enumerate(ids)}.items():
        field = f"resourceIds.{index}"
        yield field, ctx.get_by_public_id(ResourceRow, given, field)


def require_on_roster(resource: ResourceRow, field: str) -> None:
    if resource.retired:
        message = f"{resource.call_sign} is retired. Upsert it to bring it back."
        raise refuse(Code.CONFLICT, message, field)
