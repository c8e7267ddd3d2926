"""Who takes part in an incident, and the events that all of them read."""

from dataclasses import dataclass

from sqlmodel import col, select

from toneout.context.actor import agency_audience, jurisdiction_audience
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.context.visibility import is_sharing
from toneout.store.batching.groups import REQUESTS_OF_INCIDENT
from toneout.store.tables import AssignmentRow, IncidentRow, RequestRow


@dataclass(frozen=True)
class Parties:
    #: The incident's own jurisdiction, and its lenders.
    jurisdictions: set[str]
    #: The agencies that have had a unit on it, each with its jurisdiction.
    agencies: dict[int, str]


def requests_of(ctx: ReadContext, incident: IncidentRow) -> list[RequestRow]:
    """Oldest first, with aid. The first is never aid."""
    return ctx.find(REQUESTS_OF_INCIDENT, incident.id)


def parties_to(ctx: ReadContext, incident: IncidentRow) -> Parties:
    on_it = col(RequestRow.incident_id) == incident.id
    lenders = select(RequestRow.jurisdiction).where(on_it, is_sharing(RequestRow))
    agencies = select(AssignmentRow.agency_id, AssignmentRow.jurisdiction).where(
        on_it, col(AssignmentRow.root_id) == RequestRow.id
    )
    return Parties(
        {incident.jurisdiction, *ctx.session.exec(lenders)}, dict(ctx.session.exec(agencies).all())
    )


def log_to_parties(uow: UnitOfWork, incident: IncidentRow, type: str, summary: str) -> None:
    """Adds one event, which the lenders and agencies of all the incident's requests read."""
    parties = parties_to(uow, incident)
    audience = [
        *map(jurisdiction_audience, parties.jurisdictions),
        *map(agency_audience, parties.agencies),
    ]
    uow.log(type, summary.strip(), requests_of(uow, incident)[0], also=audience)
