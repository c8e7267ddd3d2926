"""Says when a call must not go by itself, and when its emergency has its response already."""

from datetime import timedelta

from sqlmodel import col

from toneout.cad.facts import CallFacts
from toneout.cad.words import Part
from toneout.context.incident_parties import requests_of
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.places import Place
from toneout.lifecycle.cad.waiting import asked_for, is_only_booked, ordered
from toneout.operations.cad.matching import has_number, is_nearby
from toneout.operations.cad.offer import Offer
from toneout.planning.incident_card import current_call_type, incident_requests
from toneout.planning.load_units import committed_assignment
from toneout.planning.request_queries import IS_OPEN, is_move_up
from toneout.store.documents import load_need
from toneout.store.tables import CadCallRow, IncidentRow, RequestRow

#: A call that is older than this when it is read, as after an outage, is never sent unasked.
FRESH = timedelta(minutes=15)


def why_not_automatic(
    uow: UnitOfWork, call: CadCallRow, incident: IncidentRow, offer: Offer, meant_before: str | None
) -> str | None:
    facts = CallFacts.model_validate(call.facts)
    stamp = facts.parts[Part.CALL].stamp
    if stamp.is_ahead or uow.now - min(stamp.moment, stamp.received_at) > FRESH:
        return f"its time is {uow.local_time(incident.jurisdiction, stamp.moment)}"
    if not (incident.address or incident.latitude is not None):
        return "it has no address or position"
    if offer.upgrade and not offer.order.slots:
        return "the new type calls for no more units"
    if current_call_type(incident_requests(uow, incident.id)) not in (None, meant_before):
        return "a dispatcher chose its present type"
    if offer.doubles_up:
        return "CAD has sent units that the team would double"
    if _may_be_duplicate(uow, call, incident):
        return "it may be a duplicate"
    is_lent = any(request.parent_id for request in _requests_elsewhere(uow, incident, facts))
    if is_lent or _has_aid_at(uow, incident):
        return "it may be the run for mutual aid that is being given already"
    return None


def _may_be_duplicate(uow: UnitOfWork, call: CadCallRow, incident: IncidentRow) -> bool:
    """A CAD may give each caller's report of one fire its own number."""
    row, place = IncidentRow, Place.of(incident)
    own = (col(row.jurisdiction) == incident.jurisdiction) & col(row.closed_at).is_(None)
    recent = col(row.opened_at) >= uow.now - 4 * FRESH
    return any(
        (is_nearby(place, Place.of(other)) or (call.cad_key and has_number(other, call)))
        # A later report that only waits does not hold up the first.
        and (other.id < incident.id or ordered(requests_of(uow, other)))
        and not (is_move_up(uow, other.id) or is_only_booked(requests_of(uow, other)))
        for other in uow.rows(row, own, recent, row.id != incident.id)
    )


def _has_aid_at(uow: UnitOfWork, incident: IncidentRow) -> bool:
    row = RequestRow
    given = col(row.parent_id).is_not(None) & (col(row.jurisdiction) == incident.jurisdiction)
    return any(_is_at(aid, incident) for aid in uow.rows(row, given, IS_OPEN))


def _is_at(request: RequestRow, incident: IncidentRow) -> bool:
    return is_nearby(Place.of(load_need(request.need)), Place.of(incident))


def _requests_elsewhere(
    uow: UnitOfWork, incident: IncidentRow, facts: CallFacts
) -> list[RequestRow]:
    """Those of other incidents that have units which CAD lists on this call."""
    listed = (unit.resource_id for unit in facts.units_out if not unit.moved)
    rows = (committed_assignment(uow, number) for number in listed if number)
    requests = (uow.row(RequestRow, row.request_id) for row in rows if row)
    return [request for request in requests if request.incident_id != incident.id]


def has_response_elsewhere(uow: UnitOfWork, call: CadCallRow, incident: IncidentRow) -> bool:
    """CAD lists a unit that Toneout has sent to the same place, as aid or for the same type."""
    return any(
        _is_at(request, incident)
        and (request.parent_id or (call.means and call.means in asked_for(request)))
        for request in _requests_elsewhere(uow, incident, CallFacts.model_validate(call.facts))
    )
