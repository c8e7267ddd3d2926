"""Finds or makes the request that holds a unit which came unasked, or which CAD sent."""

from dataclasses import replace

from sqlmodel import col

from toneout.context.incident_parties import requests_of
from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.places import add_place
from toneout.paging.page_text import SENT_BY_CAD, request_title
from toneout.plan import Action, Need, Reach, Slot, Unit
from toneout.plan.loaded import Plan
from toneout.planning.lending import lenders_level, order_for_lender
from toneout.planning.parse_need import get_level
from toneout.planning.place_for_arrival import find_open_place
from toneout.planning.request_queries import open_aid, open_places
from toneout.store.documents import dump_need, dump_slot, load_need, load_slots
from toneout.store.states import RequestStatus
from toneout.store.tables import IncidentRow, RequestRow


def request_for_arrival(
    uow: UnitOfWork, incident: IncidentRow, unit: Unit, key: str, by_cad: bool
) -> tuple[RequestRow, list[int]]:
    """Returns a request of the unit's own jurisdiction, `key`, and the slots that it fills."""
    root, indexes = find_open_place(uow, incident, unit, key) or _own(uow, incident, unit, by_cad)
    if key == root.jurisdiction:
        return root, indexes
    for aid in open_aid(uow, root):
        owed = open_places(uow, aid)
        if aid.jurisdiction == key and aid.filled_at and all(owed[i] for i in indexes):
            return aid, indexes
    # Another jurisdiction's unit is always lent, so that both sides can see and status it.
    plan = uow.plan(key)
    slots = [
        replace(slot, count=int(index in indexes), optional=True)
        for index, slot in enumerate(load_slots(root.slots))
    ]
    order = order_for_lender(load_need(root.need), slots, root.jurisdiction, plan, None)
    level = lenders_level(plan, root.level, Action.SEND)
    need = replace(order.need, unasked=True)
    return _save(uow, incident, key, need, order.slots, level.key if level else None, root), indexes


def _own(
    uow: UnitOfWork, incident: IncidentRow, unit: Unit, by_cad: bool
) -> tuple[RequestRow, list[int]]:
    """A unit that came by itself has a request to itself. Those that CAD sent share one."""
    own = col(RequestRow.incident_id) == incident.id
    first, *later = uow.rows(RequestRow, own, col(RequestRow.parent_id).is_(None))
    # The slot is optional, so that the request is never short, and closes when the unit leaves.
    slot = Slot(SENT_BY_CAD if by_cad else "Came unasked", unit.kinds, optional=True)
    for request in later if by_cad else ():
        is_shared = request.need.get("unasked") and request.need["name"] == SENT_BY_CAD
        if is_shared and request.action is Action.SEND and not request.ended_at:
            return request, [add_place(uow, request, slot)]
    name = SENT_BY_CAD if by_cad else f"{unit.call_sign} (came unasked)"
    need = _need(incident, name, load_need(first.need).reach)
    level = first.level if first.action is Action.SEND else None
    return _save(uow, incident, incident.jurisdiction, need, (slot,), level, None), [0]


def set_cad_urgency(uow: UnitOfWork, incident: IncidentRow, means: str | None) -> None:
    """A page to CAD's units gives the call's urgency, as it would to units that were ordered."""
    call_types = uow.plan(incident.jurisdiction).call_types
    emergency = next((each.emergency for each in call_types if each.name == means), None)
    for request in requests_of(uow, incident) if emergency is not None else ():
        if request.need["name"] == SENT_BY_CAD and request.need.get("unasked"):
            request.need = dump_need(replace(load_need(request.need), emergency=emergency))


def record_call(uow: UnitOfWork, plan: Plan, incident: IncidentRow) -> None:
    """An incident is seen and logged through its requests, so a call from CAD begins with one.

    It has no places, and so is closed from the start.
    """
    need = _need(incident, "Call from CAD", plan.jurisdiction.nearest_reach)
    level = get_level(plan, None, "level")
    key = level.key if level and level.action is Action.SEND else None
    request = _save(uow, incident, plan.key, need, (Slot("Call from CAD", (), 0),), key, None)
    request.status, request.ended_at = RequestStatus.CLOSED, uow.now
    request.end_reason = "It only records the call. Units go on the incident's other requests."


def _need(incident: IncidentRow, name: str, reach: Reach) -> Need:
    return Need(
        name=name,
        reach=reach,
        address=incident.address,
        latitude=incident.latitude,
        longitude=incident.longitude,
        box=incident.box,
        agency=incident.agency,
        zone=incident.zone,
        numbers=incident.numbers,
        unasked=True,
    )


def _save(
    uow: UnitOfWork,
    incident: IncidentRow,
    key: str,
    need: Need,
    slots: tuple[Slot, ...],
    level: str | None,
    parent: RequestRow | None,
) -> RequestRow:
    request = RequestRow(
        jurisdiction=key,
        incident_id=incident.id,
        parent_id=parent.id if parent else None,
        status=RequestStatus.FILLED,
        need=dump_need(need),
        slots=[dump_slot(slot) for slot in slots],
        level=level,
        action=Action.SEND,
        filled_at=uow.now,
        requested_by=uow.actor.name,
        requested_at=uow.now,
    )
    uow.add(request)
    summary = f"Recorded, not ordered: {request_title(uow, request)}."
    uow.log("request.opened", summary, request, shared=parent is None)
    return request
