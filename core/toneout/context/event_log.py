"""Appends a transaction's events to the log."""

from functools import cache
from typing import Any

from toneout.context.actor import agency_audience, jurisdiction_audience, office_audience
from toneout.context.unit_of_work import UnitOfWork
from toneout.context.visibility import shares
from toneout.store.batching.groups import AID_TO_REQUEST, APPROVALS_OF_REQUEST, ASSIGNMENTS_OF_ROOT
from toneout.store.tables import AssignmentRow, EventRow, RequestRow, ResourceRow


def append_events(uow: UnitOfWork) -> None:
    @cache
    def sharers(root_id: int) -> set[str]:
        lenders = [aid for aid in uow.find(AID_TO_REQUEST, root_id) if shares(aid)]
        keys = [request.jurisdiction for request in (uow.row(RequestRow, root_id), *lenders)]
        agencies = (row.agency_id for row in uow.find(ASSIGNMENTS_OF_ROOT, root_id))
        return {*map(jurisdiction_audience, keys), *map(agency_audience, agencies)}

    @cache
    def offices(request_id: int, key: str) -> set[str]:
        """An office that has been asked about a request can read it, and so follows it too."""
        asked = uow.find(APPROVALS_OF_REQUEST, request_id)
        return {office_audience(key, approval.office) for approval in asked}

    events: list[dict[str, Any]] = []
    for position, entry in enumerate(uow.events, uow.ledger.position + 1):
        request, audience = entry.request, entry.audience
        if request and entry.shared:
            audience = audience | sharers(request.parent_id or request.id)
            audience |= offices(request.id, request.jurisdiction)
        uow.logged.update(k for k in uow.loaded_plans if jurisdiction_audience(k) in audience)
        events.append(
            {
                "position": position,
                "type": entry.type,
                "at": uow.now,
                "actor": entry.actor,
                "summary": entry.summary,
                "jurisdiction": entry.jurisdiction,
                "incident_id": request.incident_id if request else None,
                "request_id": request.id if request else None,
                **_links_to(entry.unit),
                "audience": tuple(sorted(audience)),
            }
        )
    uow.session.add_all(EventRow(**event) for event in events)
    uow.logged.update(entry.jurisdiction for entry in uow.events)
    uow.ledger.position += len(events)
    uow.events.clear()


def _links_to(unit: AssignmentRow | ResourceRow | None) -> dict[str, int | None]:
    if isinstance(unit, AssignmentRow):
        return {"assignment_id": unit.id, "resource_id": unit.resource_id}
    return {"assignment_id": None, "resource_id": unit.id if unit else None}
