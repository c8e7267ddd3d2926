"""Greater alarms, and upgrading an incident to another call type or alarm level."""

from dataclasses import replace
from typing import NamedTuple

from sqlmodel import col

from toneout.context import first_format_keys
from toneout.context.idempotency import idempotent
from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.dispatch.run_cards import describe_slots
from toneout.errors import Code, find, refuse
from toneout.inputs.fields import Id, OptionalProse
from toneout.inputs.requests import Slots, UpgradeIncidentInput
from toneout.lifecycle.alarms.next_alarm import action_of, need_now, send_order, strike_alarm
from toneout.lifecycle.incident_facts import record_numbers
from toneout.lifecycle.request_state import add_notes, recompute_request_status
from toneout.lifecycle.upgrade import (
    adopt_card,
    recompute_earlier_requests,
    tell_members,
    update_call,
)
from toneout.plan import Need, Note
from toneout.plan.rules.card_index import alarm_number, alarm_words
from toneout.planning.incident_card import (
    Balance,
    add_alarms,
    at_alarm,
    compare_with_card,
    current_call_type,
    first_alarm_order,
    incident_requests,
)
from toneout.planning.parse_need import Order, adjust_slots, parse_alarm, parse_numbers, plan_silent
from toneout.planning.request_queries import (
    get_open_incident,
    members_of,
    open_places,
    require_call,
)
from toneout.store.documents import dump_need, load_need, load_source
from toneout.store.tables import IncidentRow, RequestRow
from toneout.text import join_names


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
    return strike_alarm(uow, first, slots, override_reason).id


@idempotent()
@requires(dispatcher, of="input.incidentId")
def upgrade_incident(uow: UnitOfWork, input: UpgradeIncidentInput) -> int:
    """Retypes a call or raises it to an alarm level, and sends only what the incident lacks.
    Returns the new request, or the latest one if nothing is lacking. It sends nobody home."""
    incident = uow.get_by_public_id(IncidentRow, input.incident_id, "input.incidentId")
    plan = uow.plan(incident.jurisdiction, "input.incidentId")
    get_open_incident(uow, plan, input.incident_id, "input.incidentId")
    require_call(uow, incident, "input.incidentId")
    record_numbers(uow, incident, parse_numbers(plan, input.numbers, "input.numbers"))
    first, before, was, struck, order, balance = weigh_upgrade(uow, incident, input)
    retyped = order.need.call_type != before.call_type
    update_call(uow, incident, was, order.need)
    if extras := adopt_card(uow, balance, replaces_card=retyped):
        message = f"{order.need.name} does not call for {join_names(extras)}. Release if unneeded."
        order.notes.append(Note("BEYOND_CARD", message, order.source))
    order.slots = balance.due
    summary = f"Now {order.need.name}, was {at_alarm(plan, before, struck).name}."
    if not retyped and order.need.alarm == struck:
        summary = f"{order.need.name} is compared with its card as it now stands."
        spare = [m.unit.call_sign for m in balance.members if m.unit.id not in balance.counted]
        if spare and balance.due:
            summary += f" The card has no place for {join_names(spare)}."
    summary += f" Still to send: {describe_slots(balance.due) or 'nothing'}."
    order.notes.append(Note("UPGRADED", summary, order.source))
    uow.log("incident.upgraded", summary, first, shared=True)
    if retyped or order.need.alarm != struck:
        tell_members(uow, balance.members, order.need)
    if balance.due:
        request = send_order(uow, first, order, input.override_reason)
    else:
        request = _record_on_latest(uow, balance, order)
    recompute_earlier_requests(uow, balance, request)
    recompute_request_status(uow, request)
    return request.id


class Upgrade(NamedTuple):
    first: RequestRow
    #: The incident's need, call type and alarm as they stand.
    before: Need
    was: str | None
    struck: int
    #: The whole new card, and how the incident stands against it.
    order: Order
    balance: Balance


def weigh_upgrade(ctx: ReadContext, incident: IncidentRow, input: UpgradeIncidentInput) -> Upgrade:
    requests = [r for r in incident_requests(ctx, incident.id) if not r.need.get("unasked")]
    was = current_call_type(requests)
    own = [request for request in requests if was and request.need.get("call_type") == was]
    first = next(
        iter(own or requests or ctx.rows(RequestRow, col(RequestRow.incident_id) == incident.id))
    )
    before = need_now(own[-1] if own else first, incident)
    struck = max(load_need(request.need).alarm for request in own or requests or [first])
    order = _card_for_upgrade(ctx, first, before, struck, input)
    balance = compare_with_card(ctx, incident.id, order.slots, was, action_of(order))
    retyped = order.need.call_type != before.call_type
    if not (was or retyped):
        # A template has no card to count against, so the new levels are all that is due.
        balance = replace(balance, counted={}, due=order.slots)
    return Upgrade(first, before, was, struck, order, balance)


def _card_for_upgrade(
    ctx: ReadContext, first: RequestRow, before: Need, struck: int, input: UpgradeIncidentInput
) -> Order:
    """The whole card for the call type and alarm asked for, at the incident's present address."""
    plan = ctx.plan(first.jurisdiction)
    order = Order(before, source=load_source(first.source), level=plan.level(first.level))
    name = input.call_type or before.call_type
    call_type = (
        find("call type", name, plan.call_types, lambda c: c.name, "input.callType")
        if name
        else None
    )
    if call_type and call_type.moves_up:
        message = f"{call_type.name} is not a call. Move units up, or give the call's type."
        raise refuse(Code.INVALID, message, "input.callType")
    usual = struck
    if call_type and call_type.name != before.call_type:
        struck, usual = 1, alarm_number(plan.jurisdiction.alarms, call_type.opens_at)
    alarm = parse_alarm(plan, input.alarm, input.alarm_name, "input") or usual
    if alarm < struck:
        words = alarm_words(plan.jurisdiction.alarms, struck)
        message = f"The incident is already at {words}. To scale it back, release units."
        raise refuse(Code.CONFLICT, message, "input.alarm")
    if call_type is None:
        if alarm == struck:
            message = f"The incident has no call type. Give one, or an alarm above {struck}."
            raise refuse(Code.INVALID, message, "input")
        order.need = replace(before, template=None, assignment_class=None, phantom_id=None)
        add_alarms(ctx, plan, order, alarm, "input.alarm", struck, start=struck + 1)
        return order
    order = first_alarm_order(ctx, first, before, call_type)
    adjust_slots(plan, order, "input.callType", alarm)
    add_alarms(ctx, plan, order, alarm, "input.alarm", struck)
    if not order.slots:
        raise plan_silent(order.need.name, "input.callType", order.source)
    return order


def _record_on_latest(uow: UnitOfWork, balance: Balance, order: Order) -> RequestRow:
    """With nobody to send there is no new request, so the latest one carries the new card."""
    going_on = [r for r in balance.requests if members_of(uow, r) or any(open_places(uow, r))]
    request = going_on[-1] if going_on else balance.members[0].request
    need = replace(
        at_alarm(uow.plan(request.jurisdiction), load_need(request.need), order.need.alarm),
        call_type=order.need.call_type,
    )
    need = replace(
        need, assignment_class=order.need.assignment_class, emergency=order.need.emergency
    )
    request.need = dump_need(need)
    add_notes(request, order.notes)
    return request
