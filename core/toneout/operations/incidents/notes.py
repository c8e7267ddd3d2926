"""Free notes on an incident."""

from toneout.context.actor import agency_audience, jurisdiction_audience
from toneout.context.idempotency import idempotent
from toneout.context.incident_parties import log_to_parties, parties_to, requests_of
from toneout.context.permissions import Scope, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import forbidden
from toneout.inputs.incident_record import AddIncidentNoteInput
from toneout.planning.request_queries import get_incident
from toneout.store.search_keys import search_key
from toneout.store.tables import IncidentNoteRow, IncidentRow


def _writers_side(ctx: ReadContext, incident: IncidentRow) -> set[str]:
    """The audiences of the party that the token acts for. Empty if it acts for none."""
    actor = ctx.actor
    if actor.dispatches(incident.jurisdiction):
        return {jurisdiction_audience(incident.jurisdiction)}
    parties = parties_to(ctx, incident)
    side = {jurisdiction_audience(key) for key in parties.jurisdictions if actor.dispatches(key)}
    for agency_id, key in parties.agencies.items():
        if agency_id in actor.agency_ids and actor.acts_for(key, agency_id):
            side |= {agency_audience(agency_id), jurisdiction_audience(key)}
    return side


def _party_to_incident(ctx: ReadContext, scope: Scope) -> None:
    if not _writers_side(ctx, scope.row):
        raise forbidden(
            "add a note: it takes the incident's dispatcher, or a lender or agency on it"
        )


@idempotent()
@requires(_party_to_incident, of="input.incidentId")
def add_incident_note(uow: UnitOfWork, input: AddIncidentNoteInput) -> int:
    """Adds a note to an incident and its log, and pages nobody. Its dispatcher, a lender or an
    agency on it may write one. The writer's side and the incident's jurisdiction read it."""
    incident = get_incident(uow, input.incident_id, "input.incidentId")
    audience = {jurisdiction_audience(incident.jurisdiction), *_writers_side(uow, incident)}
    uow.add(
        IncidentNoteRow(
            incident_id=incident.id,
            text=input.text,
            search_text=search_key(input.text),
            shared=bool(input.shared),
            audience=tuple(sorted(audience)),
            written_by=uow.actor.name,
            written_at=uow.now,
        )
    )
    summary = f"Note: {input.text}"
    if input.shared:
        log_to_parties(uow, incident, "incident.note", summary)
    else:
        uow.log("incident.note", summary, requests_of(uow, incident)[0], also=audience)
    return incident.id
