"""Appends a transaction's events to the log."""

from functools import cache

from sqlalchemy import insert
from sqlmodel import col, select

from toneout.context.actor import agency_audience, jurisdiction_audience, office_audience
from toneout.context.unit_of_work import UnitOfWork
from toneout.context.visibility import is_sharing
from toneout.store.tables import ApprovalRow, AssignmentRow, EventRow, RequestRow, ResourceRow


def append_events(uow: UnitOfWork) -> None:
    @cache
    def sharers(root_id: int) -> set[str]:
        lenders = select(RequestRow.jurisdiction).where(
            col(RequestRow.parent_id) == root_id, is_sharing(RequestRow)
        )
        agencies = select(AssignmentRow.agency_id).where(col(AssignmentRow.root_id) == root_id)
        keys = [uow.row(RequestRow, root_id).jurisdiction, *uow.session.exec(lenders)]
        return {
            *map(jurisdiction_audience, keys),
            *map(agency_audience, uow.session.exec(agencies)),
        }

    @cache
    def offices(request_id: int, key: str) -> set[str]:
        """An office that has been asked about a request can read it, and so follows it too."""
        asked = select(ApprovalRow.office).where(col(ApprovalRow.request_id) == request_id)
        return {office_audience(key, office) for office in uow.session.exec(asked)}

    events = []
    for position, entry in enumerate(uow.events, uow.ledger.position + 1):
        request, audience = entry.request, entry.audience
        if request and entry.shared:
            audience = audience | sharers(request.parent_id or request.id)
            audience |= offices(request.id, request.jurisdiction)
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
    if events:
        uow.session.connection().execute(insert(EventRow), events)
        uow.ledger.position += len(events)
    uow.events.clear()


def _links_to(unit: AssignmentRow | ResourceRow | None) -> dict[str, int | None]:
    if isinstance(unit, AssignmentRow):
        return {"assignment_id": unit.id, "resource_id": unit.resource_id}
    return {"assignment_id": None, "resource_id": unit.id if unit else None}
