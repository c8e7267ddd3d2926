"""Loads an agency's assignments, a batch at a time, and prices them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, or_, select
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.exports import record
from toneout.exports.costs.hours import has_refused, unit_hours
from toneout.exports.costs.lines import Deployment
from toneout.exports.costs.rate_schedule import RateSchedule
from toneout.exports.periods import LATEST, Period, zone_of
from toneout.store import tables as t
from toneout.store.as_it_was import person_on, unit_on
from toneout.store.history import LONGEST_RETURN, returned_at, time_of

_A = t.AssignmentRow


def _rows(ctx: ReadContext, table: Any, *where: ColumnElement[bool]) -> Sequence[Any]:
    """Plain rows, which the session does not keep."""
    return ctx.session.connection().execute(select(table).where(*where).order_by(table.id)).all()


def _by(ctx: ReadContext, table: Any, column: str, keys: Iterable[int]) -> dict[int, Any]:
    rows = _rows(ctx, table, getattr(table, column).in_(set(keys)))
    return {getattr(row, column): row for row in rows}


def _may_reach_into(agency_id: int, start: datetime, end: datetime) -> ColumnElement[bool]:
    own, ended_at, held_at = col(_A.agency_id) == agency_id, col(_A.ended_at), col(_A.held_at)
    # The agency is on each side of the OR, so that both sides can use the index.
    late_enough = or_(own & ended_at.is_(None), own & (ended_at >= start - LONGEST_RETURN))
    return late_enough & or_(held_at.is_(None), held_at < end, col(_A.earlier_crews).is_not(None))


def deployments(
    ctx: ReadContext, agency: t.AgencyRow, period: Period, incident_id: int | None
) -> Iterator[Deployment]:
    """By incident. A unit that was only alerted or booked is left out."""
    zone = zone_of(ctx, agency.jurisdiction)
    rates = RateSchedule(_rows(ctx, t.RateRow, col(t.RateRow.agency_id) == agency.id), zone)
    start, end = period.bounds(zone)
    wanted = _may_reach_into(agency.id, start, end)
    if incident_id:
        wanted = (col(_A.agency_id) == agency.id) & (col(t.RequestRow.incident_id) == incident_id)
    ids = (
        select(col(_A.id))
        .join(t.RequestRow, col(t.RequestRow.id) == _A.root_id)
        .where(wanted)
        .order_by(col(t.RequestRow.incident_id), col(_A.id))
    )
    for batch in record.in_batches(ctx, ids):
        rows = _by(ctx, _A, "id", batch)
        others = _same_units_meanwhile(ctx, agency.id, rows.values())
        for each in _load(ctx, [rows[number] for number in batch]):
            row = each.row
            meanwhile = [other for other in others[row.resource_id] if other.id != row.id]
            each.price(unit_hours(row, meanwhile, ctx.now), (start, end), rates)
            if each.lines or (has_refused(row) and row.paged_at and start <= row.paged_at < end):
                yield each


def _same_units_meanwhile(
    ctx: ReadContext, agency_id: int, rows: Iterable[t.AssignmentRow]
) -> dict[int, list[t.AssignmentRow]]:
    """Only a unit that is covering, or on its way home, can be on another call."""
    found = defaultdict(list)
    if free := [row for row in rows if row.covers or returned_at(row)]:
        start = min(time_of(row.history[0]) for row in free)
        end = max(returned_at(row) or row.ended_at or LATEST for row in free)
        theirs = col(_A.resource_id).in_({row.resource_id for row in free})
        for other in _rows(ctx, _A, _may_reach_into(agency_id, start, end), theirs):
            found[other.resource_id].append(other)
    return found


def _load(ctx: ReadContext, rows: list[t.AssignmentRow]) -> Iterator[Deployment]:
    units = _by(ctx, t.ResourceRow, "id", (row.resource_id for row in rows))
    requests = _by(ctx, t.RequestRow, "id", (row.root_id for row in rows))
    teams = _by(ctx, t.TeamRow, "request_id", requests)
    incidents = _by(ctx, t.IncidentRow, "id", (each.incident_id for each in requests.values()))
    riders = defaultdict(list)
    for rider in _rows(ctx, t.RiderRow, col(t.RiderRow.assignment_id).in_([r.id for r in rows])):
        riders[rider.assignment_id].append(rider)
    people = _by(ctx, t.PersonRow, "id", (r.person_id for each in riders.values() for r in each))
    boarded = _next_boarded(ctx, [r for row in rows if returned_at(row) for r in riders[row.id]])
    shared = _overlaps(ctx, [rider for each in riders.values() for rider in each])
    for row in rows:
        request, team = requests[row.root_id], teams.get(row.root_id)
        crew = [
            (r, person_on(row, people[r.person_id], r.name), boarded.get(r.id, LATEST))
            for r in riders[row.id]
        ]
        order = team.call_sign if team else request.order_number
        unit = unit_on(row, units[row.resource_id])
        overlaps = [(person.name, *span) for r, person, _ in crew for span in shared[r.id]]
        yield Deployment(row, unit, incidents[request.incident_id], order, crew, overlaps)


def _overlaps(
    ctx: ReadContext, riders: list[t.RiderRow]
) -> dict[int, list[tuple[datetime, datetime]]]:
    """By rider, when they were on another unit too. Linking people later can bring that about."""
    if not riders:
        return {}
    table, rides = t.RiderRow, defaultdict(list)
    for other in _rows(
        ctx,
        table,
        col(table.identity_id).in_({rider.identity_id for rider in riders}),
        col(table.boarded_at) < max(rider.left_at or ctx.now for rider in riders),
        or_(col(table.left_at).is_(None), col(table.left_at) > min(r.boarded_at for r in riders)),
    ):
        rides[other.identity_id].append(other)
    found: dict[int, list[tuple[datetime, datetime]]] = {rider.id: [] for rider in riders}
    for rider in riders:
        for other in rides[rider.identity_id]:
            start = max(rider.boarded_at, other.boarded_at)
            end = min(rider.left_at or LATEST, other.left_at or LATEST)
            if start < end and other.assignment_id != rider.assignment_id:
                found[rider.id].append((start, end))
    return found


def _next_boarded(ctx: ReadContext, riders: list[t.RiderRow]) -> dict[int, datetime]:
    """By rider, when they went on another unit while theirs was on its way home.

    That unit may be another agency's, if both list them.
    """
    if not (left := {rider.id: rider.left_at for rider in riders if rider.left_at}):
        return {}
    same_people = col(t.RiderRow.identity_id).in_({rider.identity_id for rider in riders})
    soon = col(t.RiderRow.boarded_at).between(
        min(left.values()), max(left.values()) + LONGEST_RETURN
    )
    later = defaultdict(list)
    for other in _rows(ctx, t.RiderRow, same_people, soon):
        later[other.identity_id].append(other)
    return {
        rider.id: min(
            (
                o.boarded_at
                for o in later[rider.identity_id]
                if o.id != rider.id and o.boarded_at >= at
            ),
            default=LATEST,
        )
        for rider in riders
        if (at := left.get(rider.id))
    }
