"""Follows a merged incident to the one that goes on."""

from typing import Any

from sqlalchemy import ColumnElement, func, or_, select
from sqlalchemy.orm import aliased
from sqlmodel import col

from toneout.context.public_ids import public_id
from toneout.errors import Code, refuse
from toneout.store.tables import EventRow, IncidentRow


def survivor_id(incident: Any = IncidentRow) -> ColumnElement[int]:
    """The id of the incident that it was merged into, or else its own."""
    return func.coalesce(incident.merged_into_id, incident.id)


def in_log_of(incident_id: Any) -> ColumnElement[bool]:
    """An event keeps the incident that it was logged under, so a merged log has several."""
    asked, part = aliased(IncidentRow), aliased(IncidentRow)
    survivor = select(survivor_id(asked)).where(col(asked.id) == incident_id).scalar_subquery()
    merged = or_(col(part.id) == survivor, col(part.merged_into_id) == survivor)
    return col(EventRow.incident_id).in_(select(col(part.id)).where(merged))


def require_not_merged(incident: IncidentRow, field: str) -> None:
    if incident.merged_into_id:
        survivor = public_id(IncidentRow, incident.merged_into_id)
        message = f"{incident.name} was merged into {survivor}. Use that incident."
        raise refuse(Code.CONFLICT, message, field, choices=[survivor])
