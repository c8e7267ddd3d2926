"""An incident's card: its call type, its alarm level, and what the plan sends up to that level."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.balance import balance, combine, count_toward, meets, top_up
from toneout.dispatch.run_cards import EVERYTHING, as_upgrade, describe_slots, read_card, slots_of
from toneout.errors import Code, invalid, refuse
from toneout.inputs.requests import NeedInput
from toneout.plan import Action, CallType, Need, Note, Pick, Slot, Source, Unit
from toneout.plan.loaded import Plan
from toneout.planning.load_units import load_units
from toneout.planning.locations.listed_buildings import listed_at
from toneout.planning.parse_need import Order, active_modes
from toneout.planning.request_queries import open_aid, open_places
from toneout.store.documents import load_slots
from toneout.store.states import STATUS_FOR_ACTION, RequestStatus
from toneout.store.tables import AssignmentRow, RequestRow

#: What a unit goes as once a smaller card has no place for it.
BEYOND_CARD = Slot("Beyond the card", ())


@dataclass(frozen=True)
class AlarmLevel:
    """What one greater alarm sends."""

    slots: tuple[Slot, ...]
    #: Units already on the incident count toward the slots.
    top_up: bool
    need: Need
    source: Source | None


@dataclass(frozen=True)
class Responder:
    """A unit that is on an incident now."""

    row: AssignmentRow
    unit: Unit
    #: The request whose place it holds: the borrower's, if it is lent.
    request: RequestRow

    @property
    def main_index(self) -> int | None:
        """The index of the slot that it fills alone, as opposed to any that it shares."""
        slots = load_slots(self.request.slots)
        return next((index for index in self.row.slot_indexes if not slots[index].shared), None)


def incident_requests(ctx: ReadContext, incident_id: int) -> list[RequestRow]:
    """The incident's own requests that were not canceled, oldest first. A move-up is none."""
    requests = ctx.rows(
        RequestRow,
        col(RequestRow.incident_id) == incident_id,
        col(RequestRow.parent_id).is_(None),
        col(RequestRow.status) != RequestStatus.CANCELLED,
    )
    return [request for request in requests if not request.need.get("covers")]


def current_call_type(requests: Sequence[RequestRow]) -> str | None:
    """That of the first call. A later one, such as for a patient, is beside the main call."""
    return next(filter(None, (request.need.get("call_type") for request in requests)), None)


def is_emergency(plan: Plan, need: Need) -> bool:
    """A need that is not a call type counts as an emergency."""
    if need.emergency is not None:
        return need.emergency
    return all(each.emergency for each in plan.call_types if each.name == need.call_type)


def at_alarm(need: Need, alarm: int) -> Need:
    name = need.name.partition(", alarm ")[0]
    return replace(need, alarm=alarm, name=f"{name}, alarm {alarm}" if alarm > 1 else name)


def greater_alarm(
    ctx: ReadContext, plan: Plan, need: Need, alarm: int, source: Source | None
) -> AlarmLevel:
    """Its slots are empty where the plan does not say."""
    need = replace(at_alarm(need, alarm), template=None, assignment_class=None, phantom_id=None)
    greater = next((c.greater_alarm for c in plan.call_types if c.name == need.call_type), None)
    listed: tuple[Slot, ...] = ()
    if greater:
        response = greater.response
        if greater.top_up:
            response = as_upgrade(plan, response, listed_at(ctx, plan, need.address))
        listed, source = slots_of(plan, response), response.source or source
        emergency = need.emergency if greater.emergency is None else greater.emergency
        need = replace(need, assignment_class=response.assignment_class, emergency=emergency)
    slots = (s for s in plan.adjust_slots(listed, need) if s.only_if in (None, *need.conditions))
    return AlarmLevel(tuple(slots), bool(greater and greater.top_up), need, source)


def add_alarms(
    ctx: ReadContext,
    plan: Plan,
    order: Order,
    alarm: int,
    field: str,
    struck: int = 1,
    start: int = 2,
) -> None:
    """Adds the alarm levels from `start` up to `alarm` to an order.

    Levels up to `struck` have been called already, so the plan may be silent about those.
    """
    for number in range(start, alarm + 1):
        level = greater_alarm(ctx, plan, order.need, number, order.source)
        if EVERYTHING in (*order.slots, *level.slots):
            slots: tuple[Slot, ...] = (EVERYTHING,)
        else:
            slots = (top_up if level.top_up else combine)(order.slots, level.slots)
        if number > struck and set(slots) == set(order.slots):
            message = (
                f"The plan does not say which units make up {level.need.name}. "
                "For more units, strike a greater alarm and list them."
            )
            raise refuse(Code.PLAN_SILENT, message, field, source=level.source)
        known_as = level.need.assignment_class if level.top_up else order.need.assignment_class
        order.need = replace(
            at_alarm(order.need, number), assignment_class=known_as, emergency=level.need.emergency
        )
        order.slots, order.source = slots, level.source if level.top_up else order.source
    if alarm > 1:
        message = f"Up to alarm {alarm}, the card is {describe_slots(order.slots)}."
        order.notes.append(Note("GREATER_ALARM", message, order.source))


def first_alarm_order(
    ctx: ReadContext, first: RequestRow, need: Need, call_type: CallType
) -> Order:
    """The first alarm of `call_type` at the need's address, for an incident that is under way."""
    plan = ctx.plan(first.jurisdiction)
    retyped = call_type.name != need.call_type or any(n["code"] == "RETYPED" for n in first.notes)
    local, modes = ctx.now.astimezone(plan.zone), active_modes(ctx, plan)
    listed = listed_at(ctx, plan, need.address)
    card = read_card(plan, call_type, need.address, listed, local, modes, upgrade=retyped)
    need = replace(
        need,
        name=call_type.name,
        call_type=call_type.name,
        assignment_class=card.assignment_class,
        emergency=call_type.emergency,
        alarm=1,
        template=None,
        phantom_id=None,
        covers=None,
    )
    return Order(need, card.slots, call_type.source, plan.level(first.level), notes=card.notes)


def open_at_alarm(ctx: ReadContext, plan: Plan, order: Order, entry: NeedInput, at: str) -> None:
    if entry.slots and not entry.template and (entry.alarm or 1) > 1:
        raise invalid(
            f"{at}.alarm", "does not go with a list of units, which already says what to send."
        )
    add_alarms(ctx, plan, order, entry.alarm or 1, f"{at}.alarm")


def members_on(ctx: ReadContext, requests: Sequence[RequestRow]) -> list[Responder]:
    """The units that are on these requests, lent ones included, oldest first."""
    by_id = {request.id: request for request in requests}
    current = col(AssignmentRow.root_id).in_(by_id) & col(AssignmentRow.ended_at).is_(None)
    # A unit that is only alerted or booked can be on two requests, and counts once.
    rows = list({row.resource_id: row for row in ctx.rows(AssignmentRow, current)}.values())
    keys = sorted({row.jurisdiction for row in rows} & ctx.plans.keys())
    units = {unit.id: unit for key in keys for unit in load_units(ctx, ctx.plans[key])}
    return [
        Responder(row, units[row.resource_id], by_id[row.root_id])
        for row in rows
        if row.resource_id in units
    ]


@dataclass(frozen=True)
class Balance:
    """How an incident stands against a card."""

    card: tuple[Slot, ...]
    #: The incident's requests for the same call, whose places the card governs.
    requests: list[RequestRow]
    members: list[Responder]
    #: By unit id, the indexes in `card` of the slots that it counts for.
    counted: dict[int, list[int]]
    #: What is still to be sent.
    due: tuple[Slot, ...]


def compare_with_card(
    ctx: ReadContext,
    incident_id: int,
    card: tuple[Slot, ...],
    call_type: str | None,
    action: Action,
) -> Balance:
    """Units count only if they are at least as far along as `action`: a booked one is not there."""
    requests = [
        request
        for request in incident_requests(ctx, incident_id)
        if not request.ended_at
        and STATUS_FOR_ACTION[request.action].stage >= STATUS_FOR_ACTION[action].stage
    ]
    own = [r for r in requests if call_type and r.need.get("call_type") == call_type]
    members = members_on(ctx, requests)
    if EVERYTHING in card:
        return Balance(card, [], members, {}, card)
    present = [Pick(m.unit, () if m.request in own else load_slots(m.row.slots)) for m in members]
    counted = count_toward(card, present)
    due = balance(card, counted)
    for promised in (slot for request in own for slot in asked_of_lenders(ctx, request)):
        index = next((i for i, slot in enumerate(due) if meets(promised, slot)), None)
        due = due if index is None else balance(due, {0: [index]})
    return Balance(card, own, members, counted, due)


def asked_of_lenders(ctx: ReadContext, request: RequestRow) -> list[Slot]:
    """One slot for each open place that a lender has been asked to fill."""
    owed = [open_places(ctx, aid) for aid in open_aid(ctx, request)]
    slots = load_slots(request.slots)
    return [
        slot for slot, *counts in zip(slots, *owed, strict=True) for _ in range(max([0, *counts]))
    ]
