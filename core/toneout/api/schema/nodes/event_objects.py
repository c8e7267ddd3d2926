"""Loads what events link to, for many events at once. Reading an event gives no right to those."""

from collections.abc import Callable, Iterable
from typing import Any

from sqlalchemy import ColumnElement, true

from toneout.api.schema.batch_loader import Batch, Loader
from toneout.api.schema.shared_work import shared_work
from toneout.api.schema.types.roster import may_see_details
from toneout.context.actor import Actor
from toneout.context.visibility import known_incidents, visible_assignments, visible_requests
from toneout.store import tables as t

_LINKS: dict[str, tuple[Any, Callable[[Actor], ColumnElement[bool]]]] = {
    "incident_id": (t.IncidentRow, known_incidents),
    "request_id": (t.RequestRow, visible_requests),
    "assignment_id": (t.AssignmentRow, visible_assignments),
    "resource_id": (t.ResourceRow, lambda _: true()),
}


def _events(load: Loader) -> list[t.EventRow]:
    return load.once(t.EventRow, list)


def expect_events(load: Loader, events: Iterable[t.EventRow]) -> None:
    """The first of these to need an object then loads it for all of them."""
    _events(load).extend(events)


def linked(event: t.EventRow, load: Loader, column: str) -> Any:
    table, visible = _LINKS[column]

    def fetch(keys: list[int]) -> dict[int, Any]:
        rows = load.select(table, table.id.in_(keys), visible(load.actor))
        return dict.fromkeys(keys) | {row.id: row for row in rows}

    def wanted() -> Iterable[int | None]:
        return (getattr(each, column) for each in _events(load))

    number = getattr(event, column)
    return number and load.once((t.EventRow, column), lambda: Batch(wanted, fetch))[number]


def sees_unit_today(unit: t.ResourceRow, load: Loader) -> bool:
    """Another party's unit is followed only while it is on shared work."""
    own = may_see_details(load, unit.jurisdiction, unit.agency_id)
    return own or unit.id in shared_work(load).units


def resource_of(event: t.EventRow, load: Loader) -> t.ResourceRow | None:
    unit: t.ResourceRow | None = linked(event, load, "resource_id")
    return unit if unit and sees_unit_today(unit, load) else None
