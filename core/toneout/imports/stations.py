"""Reads the rows of a file of stations, and checks the stations as they will be."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from statistics import median
from typing import Any

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.ranking import miles_between
from toneout.geography.gazetteer import Gazetteer, locate
from toneout.imports import values
from toneout.imports.entries import Entry, RowReader, Source
from toneout.imports.sections import legend_of
from toneout.imports.units.kinds import KindReader
from toneout.imports.units.reader import give_kinds, unit_entry, units_in
from toneout.plan import Jurisdiction, natural_key, station_key
from toneout.roster.changes import Change
from toneout.roster.decide_resources import UnitChange
from toneout.roster.drafts import is_new, load_drafts
from toneout.roster.save_stations import StationChange
from toneout.spreadsheets import limits
from toneout.spreadsheets.sheets import Row
from toneout.store.tables import AgencyRow, ResourceRow, StationRow
from toneout.text import join_names

#: A station this far from the others likely has a wrong sign or digit.
_FAR_MILES = 150
_GROUPED = re.compile(r"-?[0-9]{1,3}(,[0-9]{3}){2,}(\.[0-9]+)?|-?[0-9]{1,3},[0-9]{3}\.[0-9]+")


def _degrees(text: str, hemispheres: str) -> float:
    number = values.degrees(
        text.replace(",", "") if _GROUPED.fullmatch(text) else text, hemispheres
    )
    if abs(number) > 180:
        raise ValueError(
            f"{text!r} is not in degrees. It looks like feet or meters, as in State Plane, UTM or "
            "Web Mercator. Export the file as latitude and longitude (WGS 84)."
        )
    if abs(number) > 90 and hemispheres == "NS":
        raise ValueError(f"{text!r} is not a latitude. Latitude and longitude may be swapped.")
    return number


def _position(text: str) -> tuple[float, float]:
    latitude, longitude = values.position(text)
    return _degrees(str(latitude), "NS"), _degrees(str(longitude), "EW")


class StationReader(RowReader):
    def __init__(
        self, source: Source, kinds: KindReader, where: Jurisdiction, maps: Sequence[Gazetteer]
    ) -> None:
        super().__init__(source)
        table = source.table
        fields = table.columns.keys()
        self._has_coordinates = {"latitude", "longitude"} <= fields or "position" in fields
        is_half = not self._has_coordinates and {"latitude", "longitude"} & fields
        if not (
            self._has_coordinates or "address" in fields or ("units" in fields and not is_half)
        ):
            raise limits.unreadable(
                "The file needs columns for latitude and longitude, or for an address. "
                "Name one with --column HEADING=latitude."
            )
        self._kinds, self._where, self._maps = kinds, where, maps
        #: The units that the rows list.
        self.units: list[Entry] = []
        self._readers |= {
            "latitude": partial(_degrees, hemispheres="NS"),
            "longitude": partial(_degrees, hemispheres="EW"),
            "position": _position,
            "units": partial(units_in, kinds=kinds, legend=legend_of(table)),
        }

    def _entries(self, row: Row, agency: str, read: dict[str, Any]) -> list[Entry]:
        if not (name := read["station"]):
            self._refuse(row, self.table.label_of("station"), "It has no name or number.")
            return []
        position = read.get("latitude"), read.get("longitude")
        by_address = position == (None, None) and read.get("address")
        field = "address" if by_address else "longitude" if position[0] else "latitude"
        try:
            if by_address and self._maps:
                position = self._locate(row, read)
            elif position == (None, None) and (by_address or not self._has_coordinates):
                pass
            elif None in position:
                raise ValueError("It has no position. Give latitude and longitude, or an address.")
            elif not all(position):
                raise ValueError("A coordinate of 0 usually stands for an unknown position.")
        except ValueError as error:
            column = next(filter(None, map(self.table.label_of, (field, "position", "address"))))
            self._refuse(row, column, str(error))
            return []
        agency_key = self._agency_key(agency)
        for sign in read.get("units") or ():
            housed = {"station": name}
            self.units.append(unit := unit_entry(row.line, agency, agency_key, sign, housed))
            give_kinds(unit, self._kinds)
        facts = {"name": name, "latitude": position[0], "longitude": position[1]}
        return [Entry(row.line, agency, name, (agency_key, station_key(name)), facts)]

    def _locate(self, row: Row, read: dict[str, Any]) -> tuple[float, float]:
        address = ", ".join(filter(None, map(read.get, ("address", "town", "state", "postcode"))))
        where = self._where
        found = locate(address, self._maps, where.towns, where.other_towns, where.state)
        if found.match is None:
            offered = "; ".join(each.label for each in found.suggestions[:3])
            hint = f" Did you mean {offered}?" if offered else ""
            raise ValueError(
                f"The map cannot place {address!r}.{hint} "
                "Correct the address, or give latitude and longitude."
            )
        if found.assumed:
            self.notes.append(f"Line {row.line}: {found.assumed}")
        return found.match.latitude, found.match.longitude


def _after(
    ctx: ReadContext,
    table: Any,
    agencies: list[AgencyRow],
    changed: Iterable[tuple[AgencyRow, Any]],
) -> list[tuple[AgencyRow, Any]]:
    """The agencies' rows as they will be, each with its agency, in the agencies' order."""
    by_id = {agency.id: agency for agency in agencies if not is_new(agency)}
    stored = load_drafts(ctx, table, col(table.agency_id).in_(by_id))
    rows = {(by_id[row.agency_id], row.key): row for row in stored}
    rows |= {(agency, row.key): row for agency, row in changed}
    places = {agency: place for place, agency in enumerate(agencies)}
    in_order = sorted(rows, key=lambda key: (places[key[0]], natural_key(key[1])))
    return [(key[0], rows[key]) for key in in_order]


def station_notes(
    ctx: ReadContext, agencies: Iterable[AgencyRow], changes: Sequence[Change]
) -> Iterator[str]:
    """Names stations that look misplaced, and units whose station has no position."""
    # The report must reveal nothing about another agency.
    own = [
        each for each in agencies if is_new(each) or ctx.actor.acts_for(each.jurisdiction, each.id)
    ]
    moved = ((c.agency, row) for c in changes if isinstance(c, StationChange) for row in c.rows)
    stations, waiting, placed = [], [], set()
    for agency, row in _after(ctx, StationRow, own, moved):
        if row.latitude is None or row.longitude is None:
            waiting.append(f"{row.name} ({agency.name})")
        else:
            stations.append((f"{row.name} ({agency.name})", (row.latitude, row.longitude)))
            placed.add((agency, station_key(row.name)))
    if waiting:
        yield (
            f"Stations with no position: {join_names(waiting, 50)}. Give latitude and longitude. "
            "Or, if the file has addresses, run `toneout import map` and import it again."
        )
    if len(stations) > 2:
        middle = median(at[0] for _, at in stations), median(at[1] for _, at in stations)
        if far := [name for name, at in stations if miles_between(middle, at) > _FAR_MILES]:
            yield f"Over {_FAR_MILES} miles from the others, so check the signs: {join_names(far)}."
    units = ((c.agency, c.row) for c in changes if isinstance(c, UnitChange))
    if unplaced := [
        f"{unit.call_sign} ({agency.name}, {unit.station})"
        for agency, unit in _after(ctx, ResourceRow, own, units)
        if unit.station and not unit.retired and (agency, station_key(unit.station)) not in placed
    ]:
        yield f"Units whose station has no position: {join_names(unplaced, 50)}."
