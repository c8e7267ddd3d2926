"""Carries an incident's new place to its name and its requests. Corrections and merges share it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.addresses import may_be_same_address, reads_the_same
from toneout.dispatch.places import Place, address_pattern, default_incident_name
from toneout.lifecycle.incident_facts import drop_old_orders, pass_to_requests
from toneout.lifecycle.request_state import add_notes
from toneout.logs import logger
from toneout.paging.correction_pages import page_correction
from toneout.paging.overtaken_pages import correct_queued_notices
from toneout.paging.page_text import NEW_LOCATION, request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Need, Note
from toneout.plan.loaded import PluginError
from toneout.planning.locations.locate_call import district_at
from toneout.planning.reviews.place_review import card_notes, closer_unit_notes, location_notes
from toneout.store.documents import load_need, load_note, revise_need
from toneout.store.tables import IncidentRow, RequestRow

#: Notes that would be taken to describe the new place. The log keeps what the dispatcher was told.
_OF_PLACE = {
    *("NO_PLACE", "NOT_PLACED", "NO_POSITION", "POSITION_DROPPED", "BOX_DROPPED", "FAR_AWAY"),
    *("ADDRESS_IN_DOUBT", "ADDRESS_ASSUMED", "ADDRESS_ELSEWHERE", "ADDRESS_NEAR_MISS"),
    *("CARD_CHANGED", "BOX_CARD_CHANGED", "NO_CARD_FOR_BOX"),
}


def set_place(incident: IncidentRow, requests: Sequence[RequestRow], place: Place) -> None:
    if place.address != incident.address:
        incident.name = _name_at(incident, requests, place.address)
    incident.address, incident.box = place.address, place.box
    incident.latitude, incident.longitude = place.latitude, place.longitude


def _name_at(incident: IncidentRow, requests: Sequence[RequestRow], address: str | None) -> str:
    """Every page has the name, so a name that holds the old address must follow the new one."""
    name, old = incident.name, incident.address
    if old is None:
        unnamed = any(name == request.need["name"] for request in requests)
        return default_incident_name(name, address) if unnamed else name
    if name.endswith(f" at {old}"):
        return default_incident_name(name.removesuffix(f" at {old}"), address)
    # An address with no number, such as `Ridge`, may be an ordinary word of the name.
    if any(character.isdigit() for character in old):
        rest = address_pattern(old).sub(lambda _: address or "", name)
        return " ".join(rest.split()) or requests[0].need["name"]
    return name


def update_requests(
    uow: UnitOfWork, incident: IncidentRow, requests: Sequence[RequestRow], old: Place, news: str
) -> None:
    """Moves the requests from `old` to the incident's place, and pages that and the `news`.

    Ended requests move too, because a greater alarm copies its place from one.
    """
    new = Place.of(incident)
    incident.district = district_at(uow, incident.jurisdiction, new)
    before = {r.id: replace(load_need(r.need), address=old.address) for r in requests}
    pass_to_requests(incident, requests)
    # A move-up is to a station, wherever the incident is.
    for request in (request for request in requests if not request.need.get("covers")):
        was = now = _place_of(request)
        if new != old and not _has_own_address(was, old, new):
            # A lender does not know the borrower's boxes.
            now = replace(new, box=None) if request.parent_id else new
            request.need = revise_need(request.need, replace(load_need(request.need), **vars(now)))
            correct_queued_notices(uow, request, was, now)
            request.notes = [note for note in request.notes if note["code"] not in _OF_PLACE]
        drop_old_orders(uow, request, before[request.id])
        if reads_the_same(was.address, now.address):
            was = replace(was, address=now.address)
        if not request.ended_at and (now != was or news):
            where = f"Location: {now}." if now == was else f"{NEW_LOCATION} {now}."
            page_correction(
                uow, request, news if now == was == Place() else f"{where} {news}".strip()
            )
    if new != old and not incident.closed_at:
        _review(uow, incident, requests, old, before)
    elif not incident.closed_at:
        review_card(uow, incident, requests, before)


def review_card(
    uow: UnitOfWork,
    incident: IncidentRow,
    requests: Sequence[RequestRow],
    before: Mapping[int, Need],
) -> None:
    """Tells the dispatcher if a new agency, zone or number puts the call on another card."""
    plan = uow.plans.get(incident.jurisdiction)
    if plan and plan.run_cards and (notes := list(card_notes(uow, plan, requests, before))):
        latest = latest_request(requests)
        latest.notes = [note for note in latest.notes if note["code"] != "CARD_CHANGED"]
        tell_dispatcher(uow, latest, notes, "Nobody was sent or recalled for that.")


def _place_of(request: RequestRow) -> Place:
    return Place.of(load_need(request.need))


def _has_own_address(place: Place, old: Place, new: Place) -> bool:
    """A request may have been sent elsewhere on purpose, such as to a fill site."""
    if not (place.address and old.address):
        return False
    return not any(may_be_same_address(place.address, at.address or "") for at in (old, new))


def _review(
    uow: UnitOfWork,
    incident: IncidentRow,
    requests: Sequence[RequestRow],
    old: Place,
    before: Mapping[int, Need],
) -> None:
    """Tells each dispatcher what the move means. It sends and recalls nobody."""
    new, latest = Place.of(incident), latest_request(requests)
    found: dict[int, list[Note]] = {request.id: [] for request in requests}
    if plan := uow.plans.get(incident.jurisdiction):
        found[latest.id] += card_notes(uow, plan, requests, before)
        found[latest.id] += location_notes(uow, plan, old, new)
    for request in requests:
        if not request.ended_at:
            found[request.id] += _request_notes(uow, request, old, new)
        if notes := found[request.id]:
            # A request that is short may be about to get a unit.
            only = " for that" if request.shortfalls else ""
            tell_dispatcher(uow, request, notes, f"Nobody was sent or recalled{only}.")


def _request_notes(uow: UnitOfWork, request: RequestRow, old: Place, new: Place) -> list[Note]:
    if _has_own_address(place := _place_of(request), old, new):
        message = (
            f"{public_id(RequestRow, request.id)} has its own address, {place.address}, and keeps "
            "it. If that is wrong too, cancel it and request again."
        )
        return [] if request.parent_id else [Note("OWN_ADDRESS_KEPT", message)]
    if request.jurisdiction not in uow.plans:
        return []
    try:
        return [
            *closer_unit_notes(uow, request, replace(old, box=None) if request.parent_id else old)
        ]
    except PluginError as error:
        logger.exception("The closest units could not be checked")
        return [Note("PLUGIN_FAULT", f"The closest units could not be checked. {error}")]


def latest_request(requests: Sequence[RequestRow]) -> RequestRow:
    """Where a note about the whole incident goes: an open request if there is one, never aid."""
    own = (request for request in requests if request.parent_id is None)
    return max(own, key=lambda request: (request.ended_at is None, request.id))


def tell_dispatcher(
    uow: UnitOfWork, request: RequestRow, notes: Sequence[Note], ending: str = ""
) -> None:
    # One that is given again goes last, because the newest is read as the present state.
    request.notes = [note for note in request.notes if load_note(note) not in notes]
    add_notes(request, notes)
    text = " ".join([f"{request_title(uow, request)}.", *(note.message for note in notes), ending])
    notify_dispatcher(uow, request, "incident.review_needed", text.strip())
