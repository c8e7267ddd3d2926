"""Stations, how well they are covered, a neighbor's closer units, and recalls."""

from datetime import datetime
from typing import Any

import strawberry

from toneout.api.schema.declarations import Derived, Node, described, graphql_type, id_field
from toneout.api.schema.types.catalog import Note, Slot, Source
from toneout.api.schema.types.roster import Agency, Resource
from toneout.operations.reports.coverage import CoverageReport
from toneout.planning.cover import coverage, neighbors, preview
from toneout.planning.locations import stations
from toneout.store.documents import load_source
from toneout.store.states import RecallStatus
from toneout.store.tables import AssignmentRow, RecallRow

_station = Derived[stations.Station]()


@graphql_type
class FireStation:
    """A station that has been given a position, or that a unit is housed at."""

    name: str = described("As on the roster.")
    label: str = _station("With its agency. `moveUp` takes it.", lambda station, _: str(station))
    agency: Agency = _station("Whose it is.", lambda row, load: load.agencies[row.agency_id])
    latitude: float | None = _station(
        "Its own, else that of its units.", lambda row, _: row.position and row.position[0]
    )
    longitude: float | None = _station(
        "Its own, else that of its units.", lambda row, _: row.position and row.position[1]
    )


def _of_trip(description: str, name: str) -> Any:
    def read(row: Any, _: object) -> object:
        value = row.trip and getattr(row.trip, name)
        return round(value) if row.trip and name == "seconds" else value

    return Derived[Any]()(description, read)


_BY_ROAD = "By road. Null with no roads or no route."
_STRAIGHT = "In a straight line."
_SECONDS = "By road, else estimated from the straight line."


@graphql_type
class StationCover:
    """How far one station is from the nearest free unit of a kind."""

    station: FireStation = described("It stands for the area around it.")
    kind: str = described("The kind of unit.")
    nearest: Resource | None = Derived[coverage.StationCover]()(
        "Null if none is free, or the station has no position.",
        lambda row, load: row.nearest and load.resources[row.nearest.id],
    )
    travel_seconds: int | None = _of_trip(_BY_ROAD, "by_road")
    miles: float | None = _of_trip(_STRAIGHT, "miles")
    seconds: int | None = _of_trip(_SECONDS, "seconds")
    covered: bool | None = described("That is soon enough. Null if the station has no position.")
    usually_covered: bool | None = described("It is covered when every unit is at home.")
    unanswered: bool = described(
        "The nearest unit is moved up and has not answered that page, so it may still be at home."
    )


@graphql_type
class RecommendedMoveUp:
    """One of a set of move-ups. Together they close gaps and open none."""

    resource: Resource = Derived[coverage.RecommendedMove]()(
        "Who would move.", lambda row, load: load.resources[row.unit.id]
    )
    to: FireStation = described("Where to.")
    seconds: int = _of_trip(f"The drive there. {_SECONDS}", "seconds")
    mends: list[FireStation] = described("The uncovered stations that it would cover from there.")
    note: Note | None = described("Set if the search for the best moves ran out of time.")


_coverage = Derived[CoverageReport]()


@graphql_type
class Coverage:
    """A jurisdiction's cover by one kind of unit, now."""

    kind: str = described("The kind of unit.")
    within_seconds: int = _coverage(
        "The time that counts as covered.", lambda row, _: round(row.within.total_seconds())
    )
    source: Source | None = _coverage(
        "Where the plan sets a time for this kind.",
        lambda row, _: row.standard and row.standard.source,
    )
    stations: list[StationCover] = described("Every station.")
    move_ups: list[RecommendedMoveUp] = _coverage(
        "The fewest that close as many gaps as can be closed. Nobody is moved by asking.",
        lambda row, _: row.recommended_moves(),
    )
    unplaced: list[Resource] = _coverage(
        "Free units that are not counted, because their position is not known.",
        lambda row, load: load.resources.many([unit.id for unit in row.unplaced]),
    )


_closer = Derived[neighbors.CloserUnit]()


@graphql_type
class CloserUnit:
    """A unit of a neighbor that shares its closest units, two minutes or more closer to a call."""

    lender: str = _closer("The neighbor's key, for `requestAid`.", lambda row, _: row.lender.key)
    call_sign: str = _closer("The unit.", lambda row, _: row.unit.call_sign)
    slot: Slot = described("What it could go as.")
    travel_seconds: int | None = _closer(_BY_ROAD, lambda row, _: row.unit.travel_seconds)
    miles: float = _closer(_STRAIGHT, lambda row, _: row.unit.miles)
    seconds_sooner: int = described("Than the jurisdiction's own nearest unit for that slot.")
    summary: str = _closer("In words.", lambda row, _: str(row))


_planned = Derived[preview.PlannedCover]()


@graphql_type
class PlannedCover:
    """Cover that a request would set off, under the plan's cards and rules."""

    station: FireStation | None = _planned(
        "Null if it cannot be told.", lambda row, _: row.due.station
    )
    slot: Slot = _planned("What is due there.", lambda row, _: row.due.slot)
    resource: Resource | None = _planned(
        "Who would move up. Null if nobody could, or if it is due later.",
        lambda row, load: row.unit and load.resources[row.unit.id],
    )
    automatic: bool = _planned("False if it is only recommended.", lambda row, _: row.due.automatic)
    later: bool = _planned(
        "It is due some time after the first arrival.", lambda row, _: row.due.awaits_arrival
    )
    summary: str = described("In words.")
    source: Source = _planned("Its card or rule.", lambda row, _: row.due.source)


_recall = Derived[RecallRow]()


@graphql_type
class Recall(Node):
    """An agency's or a lender's wish to have a unit back, which the plan holds up."""

    id: strawberry.ID = id_field(RecallRow)
    resource: Resource = _recall("The unit.", lambda row, load: load.resources[row.resource_id])
    assignment_id: strawberry.ID | None = id_field(
        AssignmentRow, "assignment_id", "What it is recalled from. Null if that is a station."
    )
    status: RecallStatus = described("Whether it still waits, or how it ended.")
    summary: str = described("What it waits for, or how it ended, in words.")
    reason: str | None = described("Why the unit is wanted back.")
    asked_by: str = described("Who recalled it.")
    asked_at: datetime = described("When.")
    ruled_by: str = described("The key of the jurisdiction whose rule holds it.")
    source: Source = _recall("That rule.", lambda row, _: load_source(row.source))
    awaited_office: str | None = _recall(
        "The key of that jurisdiction's office, while its approval is awaited.",
        lambda row, _: None if row.approved_by or row.ended_at else row.office,
    )
    substitute_id: strawberry.ID | None = id_field(
        AssignmentRow, "substitute_id", "The assignment of its substitute on a call."
    )
    ended_at: datetime | None = described("When it stopped waiting.")
