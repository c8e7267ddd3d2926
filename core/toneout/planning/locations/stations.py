"""A jurisdiction's stations: those that were given a position, and those that its units name."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from sqlalchemy import bindparam
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.places import NEAR_MILES, Place
from toneout.dispatch.ranking import miles_between
from toneout.errors import Code, refuse, unknown
from toneout.geography.points import Position
from toneout.plan import name_key, natural_key, station_key
from toneout.store.batching.statements import Reads
from toneout.store.tables import AgencyRow, ResourceRow, StationRow

#: An agency's id, and the key of its station's name.
StationId = tuple[int, str]


@dataclass(frozen=True)
class Station:
    agency_id: int
    agency: str
    name: str
    position: Position | None

    @property
    def id(self) -> StationId:
        return self.agency_id, station_key(self.name)

    @property
    def label(self) -> str:
        return station_label(self.name)

    def __str__(self) -> str:
        is_same = station_key(self.agency) == station_key(self.name)
        return self.label if is_same else f"{self.label} ({self.agency})"


def station_label(name: str) -> str:
    return f"Station {name}" if name[:1].isdigit() and " " not in name else name


def station_id(agency_id: int | None, name: str | None) -> StationId:
    return agency_id or 0, station_key(name) if name else ""


_LISTED = Reads(
    select(StationRow)
    .join(AgencyRow)
    .where(col(AgencyRow.jurisdiction) == bindparam("key"), col(StationRow.latitude).is_not(None))
)


def listed_positions(ctx: ReadContext, key: str) -> dict[StationId, Position]:
    [rows] = ctx.session.read(_LISTED, key=key)
    return {station_id(r["agency_id"], r["name"]): (r["latitude"], r["longitude"]) for r in rows}


def load_stations(ctx: ReadContext, key: str) -> dict[StationId, Station]:
    run = ctx.session.plain_rows
    own = (col(AgencyRow.jurisdiction) == key) & col(AgencyRow.removed_at).is_(None)
    agencies = {row.id: row.name for row in run(select(AgencyRow.id, AgencyRow.name).where(own))}
    unit = ResourceRow
    housed = select(unit.agency_id, unit.station, unit.latitude, unit.longitude).where(
        col(unit.jurisdiction) == key, ~col(unit.retired), col(unit.station).is_not(None)
    )
    names: dict[StationId, str] = {}
    seen_at: dict[StationId, Counter[Position]] = defaultdict(Counter)
    for row in run(housed.order_by(col(unit.id))):
        names.setdefault(at := station_id(row.agency_id, row.station), row.station)
        if row.latitude is not None:
            seen_at[at][row.latitude, row.longitude] += 1
    stations = {}
    for at, name in names.items():
        usual = max(seen_at[at], key=seen_at[at].__getitem__, default=None)
        stations[at] = Station(at[0], agencies[at[0]], name, usual)
    for row in run(select(StationRow).join(AgencyRow).where(own)):
        position = None if row.latitude is None else (row.latitude, row.longitude)
        station = Station(row.agency_id, agencies[row.agency_id], row.name, position)
        if position or station.id not in stations:
            stations[station.id] = station
    in_order = sorted(stations.values(), key=lambda s: (natural_key(s.id[1]), s.agency_id))
    return {station.id: station for station in in_order}


def stations_called(stations: list[Station], typed: str) -> list[Station]:
    """By its name, by its name and its agency's in either order, or else by its agency's alone."""
    wanted = station_key(typed.replace("(", " ").replace(")", " ").replace(",", " "))

    def spellings(each: Station) -> list[str]:
        return [each.name, f"{each.agency} {each.name}", f"{each.name} {each.agency}"]

    named = [each for each in stations if wanted in map(station_key, spellings(each))]
    return named or [each for each in stations if name_key(each.agency) == name_key(typed)]


def find_station(
    stations: list[Station], typed: str, own_agency_id: int | None, field: str
) -> Station:
    """Where agencies share a station's name, a unit's own agency is meant."""
    found = stations_called(stations, typed)
    found = [each for each in found if each.agency_id == own_agency_id] or found
    if not found:
        raise unknown("station", typed, map(str, stations), field)
    if len(found) > 1:
        choices = [str(each) for each in found]
        message = f"{typed!r} could be {' or '.join(choices)}. Say which."
        raise refuse(Code.INVALID, message, field, choices=choices)
    return found[0]


def station_at(ctx: ReadContext, key: str, place: Place) -> Station | None:
    """The station that a place's address names, or else the one that its position is at."""
    stations = list(load_stations(ctx, key).values())
    if place.address and len(named := stations_called(stations, place.address)) == 1:
        return named[0]
    if (position := place.position) is None:
        return None
    miles = {each: miles_between(each.position, position) for each in stations if each.position}
    nearest = min(miles, key=miles.__getitem__, default=None)
    return nearest if nearest and miles[nearest] <= NEAR_MILES else None
