"""Shows a unit, its agency and its people as they were when an assignment ended."""

from typing import Any, TypeVar, cast

from toneout.store.tables import AgencyRow, AssignmentRow, PersonRow, ResourceRow

Row = TypeVar("Row")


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
