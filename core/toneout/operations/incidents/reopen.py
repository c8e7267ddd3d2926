"""Reopening a closed incident."""

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.incident_parties import log_to_parties
from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.incident_record import ReopenIncidentInput
from toneout.paging.withdraw_pages import withdraw_still_open
from toneout.planning.request_queries import get_incident
from toneout.store.tables import IncidentRow


@idempotent()
@requires(dispatcher, of="input.incidentId")
def reopen_incident(uow: UnitOfWork, input: ReopenIncidentInput) -> int:
    """Lets a closed incident take requests again. Its requests stay ended, and nobody is paged.
    It keeps its talk group unless another incident has taken it."""
    incident = get_incident(uow, input.incident_id, "input.incidentId")
    if not incident.closed_at:
        raise refuse(Code.CONFLICT, f"{incident.name} is already open.", "input.incidentId")
    summary = f"{incident.name} was reopened. Reason: {input.reason}"
    log_to_parties(uow, incident, "incident.reopened", summary)
    if incident.talk_group and uow.rows(
        IncidentRow,
        col(IncidentRow.jurisdiction) == incident.jurisdiction,
        col(IncidentRow.closed_at).is_(None),
        col(IncidentRow.talk_group) == incident.talk_group,
    ):
        summary = f"{incident.name} has no talk group: another incident has {incident.talk_group}."
        log_to_parties(uow, incident, "incident.talk_group", summary)
        incident.talk_group = None
    # Whoever was reported on scene left when it closed.
    incident.closed_at, incident.unit_on_scene = None, False
    withdraw_still_open(uow, incident)
    return incident.id
