"""Adds and changes resources and their crews, many at a time."""

from collections.abc import Sequence

from sqlalchemy import bindparam, delete, update
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.inputs.roster import ResourceInput
from toneout.inputs.validation import OrError
from toneout.roster.agencies import Agencies, write_agencies
from toneout.roster.changes import by_agency, log_changes
from toneout.roster.decide_resources import UnitChange, decide_resources
from toneout.roster.drafts import insert_rows, is_new, stored_rows, was, write_rows
from toneout.roster.retiring import end_ties_of_units
from toneout.roster.save_people import write_people_of
from toneout.roster.units_in_doubt import note_crews_that_are_out, report_misfits
from toneout.store.tables import AgencyRow, ResourceRow, SeatRow

_APPARATUS = {"kinds", "nims_type", "tank_gallons", "equipment"}


def save_resources(
    uow: UnitOfWork, key: str, entries: Sequence[OrError[ResourceInput]]
) -> list[UnitChange]:
    """All or nothing. Every bad entry is reported, under the field `resources.<index>.<name>`."""
    plan = uow.plan(key)
    changes, notes = decide_resources(uow, plan, Agencies(uow, plan.key), entries)
    uow.notes += notes
    write_agencies(uow, (change.agency for change in changes))
    write_resources(uow, [change for own in by_agency(changes).values() for change in own])
    return changes


def write_resources(uow: UnitOfWork, changes: Sequence[UnitChange]) -> None:
    """Their agencies have been written, and a new companion is among them."""
    if not changes:
        return
    plan, rows = uow.plan(changes[0].agency.jurisdiction), [change.row for change in changes]
    if returning := stored_rows(uow, ResourceRow, (row for row in rows if was(row, "retired"))):
        # A unit retired under an earlier release still has its places, and must not get them back.
        end_ties_of_units(uow, plan.key, list(returning.values()))
    write_people_of(uow, changes)
    for change in changes:
        if is_new(change.row):
            change.row.agency_id = change.agency.id
    write_rows(uow, ResourceRow, rows)
    _join_companions(uow, [change for change in changes if "companion" in change.fields])
    _seat_crews(uow, [change for change in changes if "crew" in change.fields])
    for agency, zone in {c.agency: c.agency_zone for c in changes if c.agency_zone}.items():
        # A zone that someone has set since this was decided stands.
        if (stored := uow.row(AgencyRow, agency.id)).zone == agency.zone:
            stored.zone = zone
    log_changes(uow, "roster.changed", changes)
    old = [change for change in changes if not change.added]
    report_misfits(uow, plan, {c.row.id for c in old if _APPARATUS & {*c.fields}})
    crewed = {c.row.id for c in old if {"crew", "staffing"} & {*c.fields}}
    note_crews_that_are_out(uow, plan, crewed)


def _join_companions(uow: UnitOfWork, changes: Sequence[UnitChange]) -> None:
    stored, links = stored_rows(uow, ResourceRow, (change.row for change in changes)), []
    for change in changes:
        company_id = change.company.id if change.company else None
        if is_new(change.row):
            links.append({"unit": change.row.id, "companion_id": company_id})
        else:
            stored[change.row.id].companion_id = company_id
    uow.session.flush()
    if links:
        each = update(ResourceRow).where(col(ResourceRow.id) == bindparam("unit"))
        uow.session.connection().execute(each, links)


def _seat_crews(uow: UnitOfWork, changes: Sequence[UnitChange]) -> None:
    if emptied := [{"unit": change.row.id} for change in changes if not is_new(change.row)]:
        each = delete(SeatRow).where(col(SeatRow.resource_id) == bindparam("unit"))
        uow.session.connection().execute(each, emptied)
    if seats := [
        {"resource_id": change.row.id, "person_id": person.id, "place": place}
        for change in changes
        for place, person in enumerate(change.crew or ())
    ]:
        insert_rows(uow, SeatRow, seats)
