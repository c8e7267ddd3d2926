"""Adds an agency's stations, and changes their positions."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.inputs.roster import ImportedStation, StationInput
from toneout.plan import name_key, station_key
from toneout.roster.changes import Change, set_fields
from toneout.roster.drafts import edits, is_new, load_drafts, new_row
from toneout.store.tables import AgencyRow, StationRow


@dataclass(eq=False, kw_only=True)
class StationChange(Change):
    #: An older database may hold one station under two spellings, and both must move.
    rows: list[StationRow]


def load_stations(ctx: ReadContext, agency_id: int | None) -> dict[str, list[StationRow]]:
    """Drafts, by `station_key`. A new agency has no id."""
    rows, own = defaultdict(list), col(StationRow.agency_id) == agency_id
    for row in load_drafts(ctx, StationRow, own) if agency_id else ():
        rows[station_key(row.name)].append(row)
    return rows


def save_stations(
    uow: UnitOfWork, agency: AgencyRow, stations: Sequence[StationInput]
) -> list[StationChange]:
    """The caller logs the changes."""
    write_stations(uow, changes := decide_stations(uow, agency, stations) if stations else [])
    return changes


def decide_stations(
    ctx: ReadContext, agency: AgencyRow, stations: Sequence[StationInput | ImportedStation]
) -> list[StationChange]:
    """Another spelling of a station's name changes that station."""
    rows, changes = load_stations(ctx, agency.id), []
    for station in stations:
        same, key = rows[station_key(station.name)], name_key(station.name)
        if added := not same:
            same.append(new_row(StationRow, key=key, **dict(station)))
        changes.append(change := StationChange(agency, same[0], station.name, added, {}, rows=same))
        for row in same:
            name = station.name if row.key == key else row.name
            change.fields |= set_fields(row, station.model_dump(exclude_none=True) | {"name": name})
    return changes


def write_stations(uow: UnitOfWork, changes: Iterable[StationChange]) -> None:
    """Their agencies have been written."""
    rows = {row: change.agency.id for change in changes for row in change.rows}
    own = col(StationRow.agency_id).in_(set(rows.values()))
    stored = {(row.agency_id, row.key): row for row in uow.rows(StationRow, own)} if rows else {}
    for row, agency_id in rows.items():
        if is_new(row):
            row.agency_id = agency_id
            uow.session.add(StationRow(**vars(row)))
        else:
            stored[agency_id, row.key].sqlmodel_update(edits(row))
