"""Making a request, and ending one."""

from dataclasses import replace
from datetime import datetime

from toneout import checks
from toneout.context.idempotency import find_retry
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import invalid
from toneout.lifecycle.create_request import create_request, require_allowed_code
from toneout.lifecycle.fill import fill_request
from toneout.lifecycle.refill import end_request_and_tell_borrower
from toneout.paging.page_text import request_title
from toneout.plan import Action, Need, Note
from toneout.plan.loaded import Plan
from toneout.planning.parse_need import Order
from toneout.planning.propose import OrderEntry, parse_order
from toneout.planning.request_queries import request_to_dispatch, require_open
from toneout.store.states import RequestStatus
from toneout.store.tables import IncidentRow, RequestRow


class RequestEntry(OrderEntry, total=False):
    incident_name: str | None
    response_code: int | None
    rendezvous_by: datetime | None
    start_at: datetime | None
    team_number: str | None
    orders: str | None
    staging: str | None
    staging_location: str | None
    unit_on_scene: bool | None
    idempotency_key: str | None


def request_resources(uow: UnitOfWork, entry: RequestEntry) -> int:
    plan = uow.plan(entry["need"]["jurisdiction"], "input.need.jurisdiction")
    uow.actor.must_dispatch(plan.key)
    retry = find_retry(uow, plan.key, entry.get("idempotency_key"), "input.idempotencyKey", entry)
    if retry.first:
        return retry.first.id

    order, incident, override = parse_order(uow, plan, entry, "input.")
    start_at, rendezvous_by = _times(uow, entry, order)
    order.need = replace(order.need, deferred=start_at is not None)
    name = checks.optional_text(entry.get("incident_name"), "input.incidentName")
    incident = incident or _create_incident(uow, plan, name, order.need)
    if (on_scene := entry.get("unit_on_scene")) is not None:
        incident.unit_on_scene = on_scene
    number = checks.optional_text(entry.get("team_number"), "input.teamNumber", 40)
    if number and not order.team:
        raise invalid("input.teamNumber", "goes only with a team.")
    place = checks.optional_text(entry.get("staging_location"), "input.stagingLocation")
    staging = [entry.get("staging"), place and f"at {place}"]
    code = entry.get("response_code")
    request = create_request(
        uow,
        plan,
        order,
        incident,
        retry,
        team_number=number,
        response_code=require_allowed_code(order.level, code, "input.responseCode"),
        start_at=start_at,
        rendezvous_by=rendezvous_by,
        orders=checks.prose(entry.get("orders"), "input.orders"),
        staging=" ".join(filter(None, staging)) or None,
        override_reason=override,
    )
    return request.id


def _times(
    uow: UnitOfWork, entry: RequestEntry, order: Order
) -> tuple[datetime | None, datetime | None]:
    start_at = checks.future(entry.get("start_at"), "input.startAt", uow.now)
    by = checks.future(entry.get("rendezvous_by"), "input.rendezvousBy", uow.now)
    level = order.level
    if start_at and level and level.action is not Action.SEND:
        raise invalid("input.startAt", f"needs a level that sends, and {level.key} does not.")
    if start_at and by and by <= start_at:
        raise invalid("input.rendezvousBy", "must be later than startAt.")
    if (
        by
        and level
        and level.rendezvous_within
        and by < (start_at or uow.now) + level.rendezvous_within
    ):
        minutes = level.rendezvous_within.total_seconds() // 60
        message = (
            f"Units have {minutes:.0f} minutes from the page to the rendezvous, so that holds."
        )
        order.notes.append(Note("RENDEZVOUS_LATER", message, level.source))
    return start_at, by


def _create_incident(uow: UnitOfWork, plan: Plan, name: str | None, need: Need) -> IncidentRow:
    incident = IncidentRow(
        jurisdiction=plan.key,
        name=name or (f"{need.name} at {need.address}" if need.address else need.name),
        address=need.address,
        latitude=need.latitude,
        longitude=need.longitude,
        box=need.box,
        opened_at=uow.now,
    )
    return uow.add(incident)


def refill_request(uow: UnitOfWork, request_id: str) -> int:
    """Tries the open places again now."""
    request = request_to_dispatch(uow, request_id)
    uow.log("request.retried", f"{request_title(uow, request)}: tried again.", request)
    fill_request(uow, request, asked=True)
    return request.id


def finish_request(
    uow: UnitOfWork, request_id: str, status: RequestStatus, reason: str | None
) -> int:
    """Cancels or closes. Either side may end a request for aid."""
    request = uow.get_by_public_id(RequestRow, request_id, "requestId")
    parent = uow.row(RequestRow, request.parent_id) if request.parent_id else None
    if not (parent and uow.actor.dispatches(parent.jurisdiction)):
        uow.actor.must_dispatch(request.jurisdiction)
    require_open(request)
    end_request_and_tell_borrower(uow, request, status, checks.prose(reason, "reason"))
    return request.id
