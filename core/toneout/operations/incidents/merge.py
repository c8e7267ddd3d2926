"""Merging two incidents that are one emergency."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from sqlalchemy import update
from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.incident_parties import log_to_parties, requests_of
from toneout.context.merged_incidents import require_not_merged
from toneout.context.permissions import dispatcher, requires
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.addresses import may_be_same_address
from toneout.dispatch.places import Place
from toneout.errors import Code, forbidden, refuse
from toneout.inputs.incident_record import MergeIncidentsInput
from toneout.lifecycle.assignments.par_entries import join_par_after_merge
from toneout.lifecycle.incident_facts import set_district, stated_district
from toneout.lifecycle.upgrade import update_call
from toneout.operations.incidents.relocation import (
    latest_request,
    set_place,
    tell_dispatcher,
    update_requests,
)
from toneout.paging.overtaken_pages import page_new_call_type
from toneout.paging.queue_pages import page_unit
from toneout.plan import Action, Note
from toneout.planning.incident_card import (
    current_call_type,
    incident_requests,
    is_emergency,
    members_on,
)
from toneout.planning.locations.districts import District
from toneout.planning.request_queries import get_incident, require_call
from toneout.store.documents import load_need
from toneout.store.states import PagePurpose
from toneout.store.tables import IncidentNoteRow, IncidentRow, ParRow, RequestRow
from toneout.text import join_names

_INTO = "input.intoIncidentId"


@idempotent()
@requires(dispatcher, of="input.incidentId")
def merge_incidents(uow: UnitOfWork, input: MergeIncidentsInput) -> int:
    """Moves a duplicate's requests, PARs, notes and log to the incident that goes on, and returns
    that one. The duplicate's units are paged its place and talk group. It cannot be undone."""
    merged = get_incident(uow, input.incident_id, "input.incidentId")
    survivor = _get_survivor(uow, merged, input.into_incident_id)
    require_call(uow, survivor, _INTO)
    moved, own = requests_of(uow, merged), requests_of(uow, survivor)
    old_place, old_group = Place.of(survivor), survivor.talk_group
    reason = f"Reason: {input.reason}" if input.reason else ""
    summary = f"{_named(merged)} was merged into {_named(survivor)}. {reason}"

    _take_over_details(survivor, own, merged)
    _take_over_facts(uow, survivor, merged)
    for request in moved:
        request.incident_id = survivor.id
    for table in (ParRow, IncidentNoteRow):
        theirs = col(table.incident_id) == merged.id
        uow.session.exec(update(table).where(theirs).values(incident_id=survivor.id))
    # Earlier duplicates point straight to the new survivor, so that no reader follows a chain.
    for each in [merged, *uow.rows(IncidentRow, col(IncidentRow.merged_into_id) == merged.id)]:
        each.merged_into_id = survivor.id
    merged.closed_at, merged.talk_group = merged.closed_at or uow.now, None
    log_to_parties(uow, survivor, "incident.merged", summary)
    join_par_after_merge(uow, survivor.id)

    doubts = _reconcile_calls(uow, survivor)
    group = f"Talk group {survivor.talk_group}." if survivor.talk_group else ""
    news = f"{group} Your call is now part of {survivor.name}.".strip()
    update_requests(uow, survivor, moved, Place.of(merged), news)
    update_requests(
        uow, survivor, own, old_place, group if survivor.talk_group != old_group else ""
    )
    if (first := _first_alarms(own)) and (second := _first_alarms(moved)):
        message = (
            f"After the merge the incident has two first alarms out: {first} and {second}. "
            "Cancel one, or release the units that are not needed."
        )
        doubts.insert(0, Note("TWO_FIRST_ALARMS", message))
    if doubts:
        tell_dispatcher(uow, latest_request([*own, *moved]), doubts)
    return survivor.id


def _reconcile_calls(uow: UnitOfWork, survivor: IncidentRow) -> list[Note]:
    """If either call is an emergency, every unit responds as to one."""
    if (plan := uow.plans.get(survivor.jurisdiction)) is None:
        return []
    requests = incident_requests(uow, survivor.id)
    calls = [each for each in requests if each.need.get("call_type") and not each.ended_at]
    needs = {each.need["call_type"]: load_need(each.need) for each in calls}
    if len(needs) < 2:
        return []
    if any(is_emergency(plan, need) for need in needs.values()):
        for name, need in needs.items():
            if not is_emergency(plan, need):
                update_call(uow, survivor, name, replace(need, emergency=True))
                theirs = [each for each in calls if each.need["call_type"] == name]
                for member in members_on(uow, theirs):
                    text = f"{member.unit.call_sign}, {survivor.name} is an emergency response."
                    page_unit(uow, member.row, PagePurpose.NOTICE, text)
    main = current_call_type(requests) or ""
    for name in needs.keys() - {main}:
        if survivor.name == name or survivor.name.startswith(f"{name} at "):
            # Every page carries the name, so it must not be that of the lesser call.
            survivor.name = main + survivor.name.removeprefix(name)
        for member in members_on(uow, [each for each in calls if each.need["call_type"] == name]):
            text = f"{member.unit.call_sign}, your {name} call is part of {survivor.name}. "
            page_new_call_type(uow, member.row, f"{text}The incident counts as {main}.")
    message = (
        f"The merged calls are of different types: {join_names(needs)}. The incident counts as "
        f"{main}. Retype the call if that is wrong."
    )
    return [Note("CALL_TYPES_DIFFER", message)]


def _get_survivor(uow: UnitOfWork, merged: IncidentRow, given: str) -> IncidentRow:
    survivor = uow.get_by_public_id(IncidentRow, given, _INTO)
    if survivor.id == merged.id:
        raise refuse(Code.INVALID, "An incident cannot be merged into itself.", _INTO)
    if not uow.actor.oversees(survivor.jurisdiction):
        raise forbidden("merge into an incident of another jurisdiction", _INTO)
    if survivor.jurisdiction != merged.jurisdiction:
        message = (
            f"That incident is run by another jurisdiction, {survivor.jurisdiction}. "
            "Close one of the two, and ask for aid to the other."
        )
        raise refuse(Code.INVALID, message, _INTO)
    require_not_merged(survivor, _INTO)
    if survivor.closed_at and not merged.closed_at:
        message = f"{survivor.name} is closed. Reopen it first, or merge the other way."
        raise refuse(Code.CONFLICT, message, _INTO)
    return survivor


def _take_over_details(survivor: IncidentRow, own: list[RequestRow], merged: IncidentRow) -> None:
    """The survivor keeps what it has, and takes what it lacks."""
    ours, theirs = Place.of(survivor), Place.of(merged)
    if not ours.address or may_be_same_address(ours.address, theirs.address or ours.address):
        placed = ours if ours.position else theirs
        place = replace(placed, address=ours.address or theirs.address, box=ours.box or theirs.box)
        set_place(survivor, own, place)
    survivor.cad_number = survivor.cad_number or merged.cad_number
    first = min((survivor, merged), key=_call_began)
    survivor.call_arrived_at, survivor.call_answered_at = (
        first.call_arrived_at,
        first.call_answered_at,
    )
    survivor.call_created_at = first.call_created_at
    survivor.opened_at = min(survivor.opened_at, merged.opened_at)
    if not merged.closed_at:
        # A closed incident's talk group may have gone to another, and its units have left.
        survivor.talk_group = survivor.talk_group or merged.talk_group
        survivor.unit_on_scene = survivor.unit_on_scene or merged.unit_on_scene
    elif survivor.closed_at:
        survivor.closed_at = max(survivor.closed_at, merged.closed_at)


def _call_began(incident: IncidentRow) -> tuple[bool, datetime]:
    """Sorts the earlier call first, and one with no times last."""
    began = incident.call_arrived_at or incident.call_answered_at or incident.call_created_at
    return began is None, began or incident.opened_at


def _take_over_facts(uow: UnitOfWork, survivor: IncidentRow, merged: IncidentRow) -> None:
    """Two callers count the same patients, so the greater count stands, and not the sum."""
    ours, theirs = stated_district(survivor), stated_district(merged)
    if survivor.agency and theirs.agency not in (None, survivor.agency):
        theirs = District()
    stated = District(ours.agency or theirs.agency, ours.zone or theirs.zone)
    set_district(uow, survivor, stated)
    greater = {k: n for k, n in merged.numbers.items() if n >= survivor.numbers.get(k, 0)}
    survivor.numbers = {**survivor.numbers, **greater}


def _named(incident: IncidentRow) -> str:
    return f"{incident.name} ({public_id(IncidentRow, incident.id)})"


def _first_alarms(requests: Sequence[RequestRow]) -> str:
    return ", ".join(
        f"{request.need['name']} ({public_id(RequestRow, request.id)})"
        for request in requests
        if not (request.ended_at or request.parent_id or request.need.get("unasked"))
        and request.action is Action.SEND
        and request.filled_at
        # A request can open at a higher level, and then it holds the first alarm too.
        and (request.need.get("alarm", 1) == 1 or request is requests[0])
    )
