"""Making a request, and ending one."""

from dataclasses import replace

from toneout.context import first_format_keys
from toneout.context.before_lock import before_lock
from toneout.context.idempotency import idempotent
from toneout.context.incident_parties import requests_of
from toneout.context.permissions import Scope, dispatcher, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.dispatch.places import Place, default_incident_name
from toneout.errors import invalid
from toneout.inputs.fields import Id, OptionalProse
from toneout.inputs.requests import RequestInput
from toneout.lifecycle.assignments.missing import needs_reason_if_missing
from toneout.lifecycle.create_request import create_request, require_allowed_code
from toneout.lifecycle.fill import fill_request
from toneout.lifecycle.incident_facts import pass_to_requests, record_numbers, take_district
from toneout.lifecycle.recalls.holds import recall_aid
from toneout.lifecycle.refill import end_request_and_tell_borrower
from toneout.operations.incidents.correct import record_cad_number
from toneout.operations.incidents.relocation import review_card
from toneout.paging.page_text import request_title
from toneout.plan import Action, Need, Note
from toneout.plan.loaded import Plan
from toneout.planning.incident_card import at_alarm
from toneout.planning.load_situation import preload_jurisdiction
from toneout.planning.locations.locate_call import district_at
from toneout.planning.locations.search_ahead import search_from_reported_positions
from toneout.planning.parse_need import Order
from toneout.planning.propose import parse_order
from toneout.planning.request_queries import get_open_request
from toneout.store.documents import load_need
from toneout.store.states import RequestStatus
from toneout.store.tables import IncidentRow, RequestRow


@idempotent(stored_before=first_format_keys.find_request)
@requires(dispatcher, of="input.need.jurisdiction")
@before_lock(search_from_reported_positions)
def request_resources(uow: UnitOfWork, input: RequestInput) -> int:
    """Fills a need and pages the units. A shortage never blocks it: what there is goes."""
    plan = uow.plan(input.need.jurisdiction)
    preload_jurisdiction(uow, plan)
    order, incident = parse_order(uow, plan, input, "input.")
    _check_times(uow, input, order)
    order.need = replace(order.need, deferred=input.start_at is not None)
    before: dict[int, Need] = {}
    if incident:
        record_cad_number(uow, incident, input.cad_number)
        before = _add_to_incident(uow, incident, input, order.need)
    incident = incident or create_incident(uow, plan, input, order.need)
    if input.unit_on_scene is not None:
        incident.unit_on_scene = input.unit_on_scene
    if input.team_number and not (order.team or plan.jurisdiction.numbers_every_order):
        raise invalid("input.teamNumber", "goes only with a team.")
    staging = [input.staging, input.staging_location and f"at {input.staging_location}"]
    request = create_request(
        uow,
        plan,
        order,
        incident,
        team_number=input.team_number,
        response_code=require_allowed_code(order.level, input.response_code, "input.responseCode"),
        start_at=input.start_at,
        rendezvous_by=input.rendezvous_by,
        orders=input.orders,
        staging=" ".join(filter(None, staging)) or None,
        override_reason=input.override_reason,
    )
    if before:
        review_card(uow, incident, requests_of(uow, incident), before)
    return request.id


def _check_times(uow: UnitOfWork, input: RequestInput, order: Order) -> None:
    start_at, by, level = input.start_at, input.rendezvous_by, order.level
    uow.require_future(start_at, "input.startAt")
    uow.require_future(by, "input.rendezvousBy")
    if start_at and level and level.action is not Action.SEND:
        raise invalid("input.startAt", f"needs a level that sends, and {level.key} does not.")
    if start_at and by and by <= start_at:
        raise invalid("input.rendezvousBy", "must be later than the start.")
    allowed = level.rendezvous_within if level else None
    if by and level and allowed and by < (start_at or uow.now) + allowed:
        minutes = allowed.total_seconds() // 60
        message = (
            f"Units have {minutes:.0f} minutes from the page to the rendezvous, so that holds."
        )
        order.notes.append(Note("RENDEZVOUS_LATER", message, level.source))


def _add_to_incident(
    uow: UnitOfWork, incident: IncidentRow, input: RequestInput, need: Need
) -> dict[int, Need]:
    """If the request brings news of the incident, returns the earlier needs as they stood."""
    placed = not need.covers and take_district(incident, need, input.need.location)
    if not placed and need.numbers == incident.numbers:
        return {}
    requests = requests_of(uow, incident)
    before = {each.id: replace(load_need(each.need), address=incident.address) for each in requests}
    record_numbers(uow, incident, need.numbers)
    pass_to_requests(incident, requests)
    return before


def create_incident(uow: UnitOfWork, plan: Plan, input: RequestInput, need: Need) -> IncidentRow:
    incident = IncidentRow(
        jurisdiction=plan.key,
        name=input.incident_name
        or default_incident_name(at_alarm(plan, need, 1).name, need.address),
        cad_number=input.cad_number,
        address=need.address,
        latitude=need.latitude,
        longitude=need.longitude,
        box=need.box,
        district=district_at(uow, plan.key, Place.of(need)),
        numbers=dict(need.numbers),
        opened_at=uow.now,
    )
    take_district(incident, need, input.need.location)
    return uow.add(incident)


@idempotent()
@requires(dispatcher, of="requestId")
def refill_request(uow: UnitOfWork, request_id: Id) -> int:
    """Tries the open places again. A team does this by itself as units free up, until it has
    left or begun to stand down. After that, this accepts the units that were offered."""
    request = get_open_request(uow, request_id)
    uow.log("request.retried", f"{request_title(uow, request)}: tried again.", request)
    fill_request(uow, request, raise_refusal=True)
    return request.id


def _dispatcher_on_either_side(ctx: ReadContext, scope: Scope) -> None:
    """Either the lender or the borrower may end a request for aid."""
    borrower = ctx.row(RequestRow, scope.row.parent_id or scope.row.id)
    if not ctx.actor.dispatches(borrower.jurisdiction):
        dispatcher(ctx, scope)


@requires(_dispatcher_on_either_side, of="requestId")
def cancel_request(uow: UnitOfWork, request_id: Id, reason: OptionalProse = None) -> int:
    """Calls it off, with any aid to it, and stands its units down."""
    return _end(uow, request_id, RequestStatus.CANCELLED, reason)


@requires(_dispatcher_on_either_side, of="requestId")
def close_request(uow: UnitOfWork, request_id: Id, reason: OptionalProse = None) -> int:
    """Its work is over: releases its units. Releasing the last one does this too. Closing a
    request for aid reopens the borrower's places of the units that had not arrived."""
    return _end(uow, request_id, RequestStatus.CLOSED, reason)


def _end(uow: UnitOfWork, request_id: Id, status: RequestStatus, reason: str | None) -> int:
    """A lender's units may have to wait for their substitutes, and its aid ends with the last."""
    request = get_open_request(uow, request_id)
    with needs_reason_if_missing(uow, reason):
        if not recall_aid(uow, request, status, reason):
            end_request_and_tell_borrower(uow, request, status, reason)
    return request.id
