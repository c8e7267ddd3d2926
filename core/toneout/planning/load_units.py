"""Loads a jurisdiction's roster as the units that decisions are made on."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from operator import itemgetter
from types import SimpleNamespace
from typing import Any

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
from toneout.planning.roster_rows import IS_COMMITTED as IS_COMMITTED
from toneout.planning.roster_rows import RosterRows, read_agencies, read_roster
from toneout.store.batching.groups import COMMITMENT_OF_UNIT
from toneout.store.batching.statements import Values
from toneout.store.states import Availability
from toneout.store.tables import (
    AssignmentRow,
    ResourceRow,
)

#: Sorts those with no place in the kept order after those that have one.
_UNORDERED = 1_000_000


def committed_assignment(ctx: ReadContext, resource_id: int) -> AssignmentRow | None:
    return next(iter(ctx.find(COMMITMENT_OF_UNIT, resource_id)), None)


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
    roster = read_roster(ctx, plan.key)
    rows = [SimpleNamespace(**unit) for unit in sorted(roster.units, key=itemgetter("id"))]
    agencies = _agencies(roster.agencies)
    seated, absent = _crews(roster, ignoring)
    out, aboard = _committed_units(roster.out, ignoring)
    away = {person.id for crew in aboard.values() for person in crew}
    booked = booked_reaches(ctx, plan.key, ignoring) if need and need.deferred else {}
    promised = {person.id for unit_id in booked for person in seated.get(unit_id, ())}
    positions = UnitPositions(ctx, plan.key)
    gone = {*out, *booked}
    crewless = {} if plan.staffing.escort else _left_without_crew(rows, gone, positions.move_ups)
    distances = _distances(ctx, plan, need, positions, rows) if need else {}

    covered = station_key(need.address) if need and need.covers and need.address else None

    units = []
    for row in map(vars, rows):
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


def _person(row: Values) -> Person:
    return Person(row["identity"], row["name"], row["qualifications"], row["tags"])


def _crews(
    roster: RosterRows, ignoring: Collection[int]
) -> tuple[dict[int, list[Person]], set[tuple[int, int]]]:
    """Each unit's people, and the unit and identity of those who could not ride it now."""
    riding_as = {
        ride["identity_id"]: ride["person_id"]
        for ride in roster.linked_rides
        if ride["assignment_id"] not in ignoring
    }
    seated: dict[int, list[Person]] = defaultdict(list)
    absent = set()
    for seat in sorted(roster.seats, key=itemgetter("place")):
        seated[seat["resource_id"]].append(_person(seat))
        for_another = riding_as.get(seat["identity"], seat["person_id"]) != seat["person_id"]
        if seat["absent"] or for_another:
            absent.add((seat["resource_id"], seat["identity"]))
    return seated, absent


def _unavailable(ctx: ReadContext, row: dict[str, Any]) -> str | None:
    if row["availability"] is Availability.OUT_OF_SERVICE:
        return "out of service"
    lapsed = row["available_until"] is not None and row["available_until"] <= ctx.now
    return "unavailable" if lapsed or row["availability"] is Availability.UNAVAILABLE else None


def load_agencies(ctx: ReadContext, plan: Plan) -> dict[int, Agency]:
    return _agencies(read_agencies(ctx, plan.key))


def _agencies(rows: list[Values]) -> dict[int, Agency]:
    return {
        row["id"]: Agency(
            row["id"],
            row["name"],
            row["zone"],
            row["tags"],
            row["rotation_order"] or _UNORDERED + row["id"],
            row["last_deployed_at"],
            row["keep_home"],
            row["paged"],
        )
        for row in sorted(rows, key=itemgetter("id"))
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
    rows: list[Values], ignoring: Collection[int]
) -> tuple[dict[int, tuple[Reach, int | None]], dict[int, list[Person]]]:
    """Each committed unit's reach and headcount, and the people who are aboard."""
    out: dict[int, tuple[Reach, int | None]] = {}
    aboard: dict[int, list[Person]] = defaultdict(list)
    for row in sorted(rows, key=lambda row: row["rider_id"] or 0):
        if row["id"] not in ignoring:
            out[row["resource_id"]] = Reach[row["reach"]], row["headcount"]
            aboard[row["resource_id"]] += [_person(row)] if row["rider_id"] else []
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
