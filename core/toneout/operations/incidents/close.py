"""Closing an incident."""

from sqlmodel import col

from toneout.context.incident_parties import log_to_parties
from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, OptionalProse
from toneout.lifecycle.assignments.missing import needs_reason_if_missing
from toneout.lifecycle.request_state import end_request
from toneout.store.states import RequestStatus
from toneout.store.tables import IncidentRow, RequestRow


@requires(dispatcher, of="incidentId")
def close_incident(uow: UnitOfWork, incident_id: Id, reason: OptionalProse = None) -> int:
    """Ends all of its requests. It keeps who went and when. It needs a reason while someone is
    missing."""
    incident = uow.get_by_public_id(IncidentRow, incident_id, "incidentId")
    if incident.closed_at:
        raise refuse(Code.CONFLICT, f"{incident.name} is already closed.", "incidentId")
    requests = uow.rows(
        RequestRow, col(RequestRow.incident_id) == incident.id, col(RequestRow.parent_id).is_(None)
    )
    with needs_reason_if_missing(uow, reason):
        for request in requests:
            if not request.ended_at:
                status = RequestStatus.CLOSED if request.filled_at else RequestStatus.CANCELLED
                end_request(uow, request, status, reason or "The incident was closed.")
        incident.closed_at = uow.now
    log_to_parties(uow, incident, "incident.closed", f"{incident.name} was closed. {reason or ''}")
    return incident.id
