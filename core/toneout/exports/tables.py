"""Exports rosters and unit times as CSV."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sqlalchemy import ColumnElement, exists, select, true
from sqlmodel import col

from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext
from toneout.context.visibility import visible_requests
from toneout.errors import invalid
from toneout.exports import record
from toneout.exports.csv_text import csv_lines
from toneout.exports.neris.units import unit_times, unit_type
from toneout.exports.periods import Period
from toneout.roster.identify_people import name_key_of
from toneout.spreadsheets.cell_text import joined
from toneout.spreadsheets.crew_cell import crew_text, member_text
from toneout.store import tables as t
from toneout.store.as_it_was import unit_on
from toneout.store.history import ever_left
from toneout.store.states import Availability

_RESOURCE_COLUMNS = (
    *("agency", "call_sign", "kinds", "nims_type", "type_unit", "tank_gallons", "equipment"),
    *("staffing", "crew", "companion", "station", "zone", "latitude", "longitude", "status"),
)
_TIME_COLUMNS = (
    *("incident_id", "incident_name", "request_id", "team", "jurisdiction", "agency"),
    *("unit_id_reported", "kinds", "type_unit", "unit_staffing_reported", "status"),
    *("time_dispatch", "time_enroute_to_scene", "time_staging", "time_on_scene"),
    *("time_canceled_enroute", "time_unit_clear", "time_incident_clear", "exercise"),
)


def _csv(header: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    return "".join(csv_lines(header, rows))


def _run(ctx: ReadContext, query: Any) -> Any:
    return ctx.session.connection().execute(query)


def resources_csv(ctx: ReadContext, key: str) -> str:
    actor, row = ctx.actor, t.ResourceRow
    plan = ctx.plan(record.within_scope(ctx, key))
    visible = true() if actor.sees_all_units(plan) else col(row.agency_id).in_(actor.agency_ids)
    listed = (col(row.jurisdiction) == key) & ~col(row.retired) & visible
    agencies = {a.id: a for a in ctx.rows(t.AgencyRow, t.AgencyRow.jurisdiction == key)}
    crews = defaultdict(list)
    seats = select(col(t.SeatRow.resource_id), t.PersonRow).select_from(t.SeatRow).join(t.PersonRow)
    serving = col(t.PersonRow.agency_id).in_(agencies) & ~col(t.PersonRow.retired)
    everyone = _run(ctx, select(col(t.PersonRow.agency_id), col(t.PersonRow.key)).where(serving))
    named = Counter((p.agency_id, name_key_of(p)) for p in everyone)
    for p in _run(ctx, seats.join(row).where(listed).order_by(col(t.SeatRow.place))):
        tags = p.tags if actor.sees_agency(key, p.agency_id) else ()
        phone = p.phone if actor.acts_for(key, p.agency_id) else None
        # An empty badge singles out the namesake who has none.
        badge = p.badge or ("" if named[p.agency_id, name_key_of(p)] > 1 else None)
        badge = badge if actor.sees_agency(key, p.agency_id) else None
        crews[p.resource_id].append(member_text(p.name, p.qualifications, tags, phone, badge))
    units = {u.id: u for u in _run(ctx, select(row).where(listed).order_by(col(row.id)))}

    def cells(unit: t.ResourceRow) -> Iterable[object]:
        agency, company = agencies[unit.agency_id], units.get(unit.companion_id)
        yield from (agency.name, unit.call_sign, "; ".join(unit.kinds), unit.nims_type)
        yield unit_type(unit.kinds, unit.nims_type, unit.equipment)
        yield from (unit.tank_gallons, joined(unit.equipment))
        yield from (unit.staffing, crew_text(crews[unit.id]), company and company.call_sign)
        yield from (unit.station, unit.zone or agency.zone, unit.latitude, unit.longitude)
        yield "out of service" if unit.availability is Availability.OUT_OF_SERVICE else "in service"

    return _csv(_RESOURCE_COLUMNS, map(cells, units.values()))


def people_csv(ctx: ReadContext, key: str) -> str:
    actor = ctx.actor
    agencies = ctx.rows(t.AgencyRow, t.AgencyRow.jurisdiction == record.within_scope(ctx, key))
    names = {agency.id: agency.name for agency in agencies if actor.sees_agency(key, agency.id)}
    listed = col(t.PersonRow.agency_id).in_(names) & ~col(t.PersonRow.retired)
    people = _run(ctx, select(t.PersonRow).where(listed).order_by(col(t.PersonRow.id)))
    rows = (
        (names[p.agency_id], p.name, joined(p.qualifications), joined(p.tags), p.phone, p.badge)
        for p in people
    )
    # Leave out hidden phones, because importing an empty column would clear every number.
    width = 5 if all(actor.acts_for(key, agency_id) for agency_id in names) else 4
    header = "agency", "name", "qualifications", "tags", "phone"
    return _csv((*header[:width], "badge"), ((*row[:width], row[-1]) for row in rows))


def incident_times_csv(
    ctx: ReadContext, incident_id: str, *, first: str | None = None, last: str | None = None
) -> str:
    if first is not None or last is not None:
        raise invalid("from" if first else "to", "goes with a jurisdiction, not with an incident.")
    return _csv(_TIME_COLUMNS, _times(ctx, [record.get_incident(ctx, incident_id).id], true()))


def jurisdiction_times_csv(
    ctx: ReadContext, key: str, *, first: str | None = None, last: str | None = None
) -> Iterator[str]:
    """Export the times of all units at its incidents, and of its own units at any incident.

    An incident belongs whole to the day on which it opened, so no two months share a row.
    """
    incident, zone = t.IncidentRow, ctx.plan(record.within_scope(ctx, key)).zone
    period, opened_at = Period.parse(first, last), col(incident.opened_at)
    lends = exists().where(
        col(t.RequestRow.incident_id) == incident.id, col(t.RequestRow.jurisdiction) == key
    )
    theirs = col(incident.jurisdiction) == key
    incidents = select(col(incident.id)).where(theirs | lends)
    if period.is_limited:
        start, end = period.bounds(zone)
        incidents = incidents.where(opened_at >= start, opened_at < end).order_by(opened_at)
    wanted = theirs | (col(t.AssignmentRow.jurisdiction) == key)
    batches = record.in_batches(ctx, incidents.order_by(col(incident.id)))
    return csv_lines(_TIME_COLUMNS, (row for ids in batches for row in _times(ctx, ids, wanted)))


def _times(
    ctx: ReadContext, incident_ids: Sequence[int], wanted: ColumnElement[bool]
) -> Iterator[Iterable[object]]:
    row, unit = t.AssignmentRow, t.ResourceRow
    on_them = col(t.RequestRow.incident_id).in_(incident_ids)
    visible = set(
        _run(
            ctx, select(col(t.RequestRow.id)).where(on_them, visible_requests(ctx.actor))
        ).scalars()
    )
    facts = (
        *(row.root_id, row.request_id, row.jurisdiction, row.headcount, row.status, row.history),
        *(row.paged_at, row.ended_at, unit.call_sign, unit.kinds, unit.nims_type, unit.equipment),
        *(t.RequestRow.incident_id, t.IncidentRow.name, t.IncidentRow.closed_at),
    )
    query = (
        select(
            *(col(fact) for fact in facts),
            col(row.id),
            col(row.unit_then),
            col(t.AgencyRow.name).label("agency_name"),
            col(t.TeamRow.call_sign).label("team"),
        )
        .select_from(row)
        .join(unit, col(unit.id) == row.resource_id)
        .join(t.AgencyRow, col(t.AgencyRow.id) == row.agency_id)
        .join(t.RequestRow, col(t.RequestRow.id) == row.root_id)
        .join(t.IncidentRow, col(t.IncidentRow.id) == t.RequestRow.incident_id)
        .outerjoin(t.TeamRow, col(t.TeamRow.request_id) == row.root_id)
        .where(on_them, wanted, col(row.paged_at).is_not(None) | col(row.held_at).is_not(None))
        .order_by(col(row.id))
    )
    exercise = "EXERCISE" if ctx.ledger.exercise else ""
    places = {number: place for place, number in enumerate(incident_ids)}
    for each in sorted(_run(ctx, query), key=lambda each: places[each.incident_id]):
        if {each.root_id, each.request_id} & visible and (each.paged_at or ever_left(each.history)):
            yield (*_time_cells(each), exercise)


def _time_cells(row: Any) -> Iterable[object]:
    row = unit_on(row, row)
    yield from (public_id(t.IncidentRow, row.incident_id), row.name)
    yield from (public_id(t.RequestRow, row.root_id), row.team, row.jurisdiction, row.agency_name)
    yield from (row.call_sign, "; ".join(row.kinds))
    yield from (unit_type(row.kinds, row.nims_type, row.equipment), row.headcount, row.status)
    yield from (*unit_times(row), row.closed_at)
