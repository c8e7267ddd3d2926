"""Greater alarms."""

from dataclasses import replace

from sqlmodel import col

from toneout.context import first_format_keys
from toneout.context.idempotency import idempotent
from toneout.context.permissions import dispatcher, requires
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.run_cards import describe_slots, slots_of, still_needed
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, OptionalProse
from toneout.inputs.requests import Slots
from toneout.lifecycle.create_request import create_request
from toneout.plan import GreaterAlarm, Note, Unit
from toneout.plan.loaded import Plan
from toneout.planning.load_units import IS_COMMITTED, load_units
from toneout.planning.parse_need import Order, adjust_slots, parse_slots
from toneout.planning.request_queries import get_open_incident
from toneout.store.documents import load_need, load_source
from toneout.store.states import RequestStatus
from toneout.store.tables import AssignmentRow, IncidentRow, RequestRow


@idempotent(stored_before=first_format_keys.find_alarm)
@requires(dispatcher, of="requestId")
def escalate_alarm(
    uow: UnitOfWork,
    request_id: Id,
    slots: Slots = None,
    override_reason: OptionalProse = None,
) -> int:
    """Returns the new request for the added units, on the same incident."""
    first = uow.get_by_public_id(RequestRow, request_id, "requestId")
    plan = uow.plan(first.jurisdiction, "requestId")
    if first.parent_id or first.status is RequestStatus.CANCELLED:
        what = "a request for aid" if first.parent_id else "a cancelled request"
        raise refuse(Code.CONFLICT, f"An alarm cannot be struck on {what}.", "requestId")
    incident = get_open_incident(uow, plan, public_id(IncidentRow, first.incident_id), "requestId")
    requests = uow.rows(RequestRow, col(RequestRow.incident_id) == incident.id)
    in_force = (r for r in requests if r.status is not RequestStatus.CANCELLED)
    alarm = 1 + max(load_need(request.need).alarm for request in in_force)

    was = load_need(first.need)
    name = f"{was.name.partition(', alarm ')[0]}, alarm {alarm}"
    need = replace(
        was,
        name=name,
        alarm=alarm,
        template=None,
        assignment_class=None,
        phantom_id=None,
        automatic=False,
        deferred=False,
    )
    order = Order(
        need, parse_slots(plan, slots, "slots"), load_source(first.source), plan.level(first.level)
    )
    call_type = next((c for c in plan.call_types if c.name == need.call_type), None)
    if call_type and call_type.greater_alarm:
        _follow_card(plan, order, call_type.greater_alarm, _present(uow, requests), override_reason)
    request = create_request(
        uow,
        plan,
        order if order.slots else adjust_slots(plan, order, "slots"),
        incident,
        response_code=first.response_code,
        staging=first.staging,
        override_reason=override_reason,
    )
    return request.id


def _follow_card(
    plan: Plan, order: Order, greater: GreaterAlarm, present: list[Unit], override: str | None
) -> None:
    """The requester's own slots win, because a commander may always call for more."""
    known_as, source = greater.response.assignment_class, greater.response.source or order.source
    need = replace(order.need, assignment_class=known_as)
    listed = slots_of(plan, greater.response)
    if not order.slots:
        listed = adjust_slots(plan, Order(need, listed, source), "slots").slots
    due = still_needed(listed, present) if greater.top_up else listed
    what = f"class {known_as} ({describe_slots(listed)})" if known_as else describe_slots(listed)
    if order.slots and due:
        message = f"Sends other units than the card's greater alarm, {what}. {override or ''}"
        order.notes.append(Note("OVERRIDE", message.strip(), plan.jurisdiction.departure_from_card))
    elif due:
        order.need, order.slots, order.source = need, due, source
        how = "Tops the incident up to" if greater.top_up else "Sends one more"
        order.notes.append(Note("GREATER_ALARM", f"{how} {what}.", source))
    elif not order.slots:
        message = (
            f"The incident already has a full {what}, and the plan goes no further. "
            "Send slots for any more units."
        )
        raise refuse(Code.PLAN_SILENT, message, "slots", source=source)


def _present(uow: UnitOfWork, requests: list[RequestRow]) -> list[Unit]:
    on_it = col(AssignmentRow.request_id).in_([request.id for request in requests])
    rows = uow.rows(AssignmentRow, on_it, IS_COMMITTED)
    ids = {row.resource_id for row in rows}
    keys = sorted({row.jurisdiction for row in rows} & uow.plans.keys())
    return [unit for key in keys for unit in load_units(uow, uow.plans[key]) if unit.id in ids]
