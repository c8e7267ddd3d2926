"""Shows a unit, its agency and its people as they were when an assignment ended, and an
incident as it was when a lender left it."""

from typing import Any, TypeVar, cast

from toneout.store.documents import INCIDENT_THEN
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    IncidentRow,
    PersonRow,
    RequestRow,
    ResourceRow,
)

Row = TypeVar("Row")

_KEPT = (
    *("name", "address", "latitude", "longitude", "box", "district", "agency", "zone"),
    *("numbers", "talk_group", "cad_number"),
)
_WITHHELD = ("call_arrived_at", "call_answered_at", "call_created_at")


class _Overlay:
    """Reads like the row, under the same id, except for the values given."""

    def __init__(self, row: object, values: dict[str, Any]) -> None:
        vars(self).update(values, _row=row)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._row, name)


def _overlaid(row: Row, **values: Any) -> Row:
    return cast(Row, _Overlay(row, values))


def unit_on(assignment: AssignmentRow, unit: Row) -> Row:
    if not assignment.unit_then:
        return unit
    return _overlaid(unit, **assignment.unit_then, record=assignment)


def person_on(assignment: AssignmentRow, person: PersonRow, name_then: str) -> PersonRow:
    if not assignment.unit_then:
        return person
    agency_name = assignment.unit_then["agency_name"]
    return _overlaid(person, name=name_then, agency_name=agency_name, record=assignment)


def agency_of(member: ResourceRow | PersonRow, agency: AgencyRow) -> AgencyRow:
    """For a unit or a person of today, or one from `unit_on` or `person_on`."""
    if isinstance(member, _Overlay):
        return _overlaid(agency, name=member.agency_name, record=member.record)
    return agency


def as_on(row: object) -> int | None:
    """The id of the ended assignment that this is the record of. None for a row of today."""
    return row.record.id if isinstance(row, _Overlay) else None


def keep_incident(aid: RequestRow, incident: IncidentRow) -> None:
    aid.need = aid.need | {INCIDENT_THEN: {name: getattr(incident, name) for name in _KEPT}}


def incident_on(aid: RequestRow, incident: IncidentRow) -> IncidentRow:
    """For aid that ended with nothing lent. An older release kept only what was asked for."""
    kept = aid.need.get(INCIDENT_THEN) or {"name": aid.need["name"], "numbers": {}}
    return _overlaid(incident, **dict.fromkeys(_KEPT + _WITHHELD) | kept)
