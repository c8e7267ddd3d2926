"""An incident's card: its call type, its alarm level, and what the plan sends up to that level."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.balance import balance, combine, count_toward, meets, top_up
from toneout.dispatch.cards.table import Rows, alarms_on_card, find_rows, missing_row, source_of
from toneout.dispatch.run_cards import (
    EVERYTHING,
    as_upgrade,
    describe_slots,
    read_card,
    slots_of,
    with_rows,
)
from toneout.errors import Code, invalid, refuse
from toneout.inputs.requests import NeedInput
from toneout.plan import Action, CallType, Need, Note, Pick, Slot, Source, Unit
from toneout.plan.loaded import Plan
from toneout.plan.rules.card_index import alarm_words
from toneout.planning.load_units import load_units
from toneout.planning.locations.box_cards import without_doubt_of_known_box
from toneout.planning.locations.listed_buildings import listed_at
from toneout.planning.parse_need import Order, moment_now, opening_alarm, plan_silent
from toneout.planning.request_queries import open_aid, open_places
from toneout.store.batching.groups import REQUESTS_OF_INCIDENT
from toneout.store.documents import load_slots
from toneout.store.states import STATUS_FOR_ACTION, RequestStatus
from toneout.store.tables import AssignmentRow, IncidentRow, RequestRow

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
    #: The run card table has a row for it, if only one for cover.
    on_table: bool = False
    notes: tuple[Note, ...] = ()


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
    own = (row for row in ctx.find(REQUESTS_OF_INCIDENT, incident_id) if not row.parent_id)
    return [r for r in own if r.status is not RequestStatus.CANCELLED and not r.need.get("covers")]


def current_call_type(requests: Sequence[RequestRow]) -> str | None:
    """That of the first call. A later one, such as for a patient, is beside the main call."""
    return next(filter(None, (request.need.get("call_type") for request in requests)), None)


def is_emergency(plan: Plan, need: Need) -> bool:
    """A need that is not a call type counts as an emergency."""
    if need.emergency is not None:
        return need.emergency
    return all(each.emergency for each in plan.call_types if each.name == need.call_type)


def at_alarm(plan: Plan | None, need: Need, alarm: int) -> Need:
    name = need.name.partition(", alarm ")[0]
    words = alarm_words(plan.jurisdiction.alarms if plan else (), alarm)
    return replace(need, alarm=alarm, name=f"{name}, {words}" if alarm > 1 else name)


def greater_alarm(ctx: ReadContext, plan: Plan, order: Order, alarm: int) -> AlarmLevel:
    """What the alarm adds to the order's need. Its slots are empty where the plan does not say."""
    need, source = at_alarm(plan, order.need, alarm), order.source
    need = replace(need, template=None, assignment_class=None, phantom_id=None)
    greater = next((c.greater_alarm for c in plan.call_types if c.name == need.call_type), None)
    rows, notes = Rows(), list[Note]()
    if plan.run_cards:
        rows = find_rows(
            plan, need, moment_now(ctx, plan, order.level, order.start_at), has_own=bool(greater)
        )
    if greater and greater.emergency is not None:
        need = replace(need, emergency=greater.emergency)
    listed: tuple[Slot, ...] = ()
    if rows.main:
        greater, source = None, source_of(plan, rows.main)
    elif greater:
        response = greater.response
        if greater.top_up:
            response = as_upgrade(plan, response, listed_at(ctx, plan, need.address))
        listed, source = slots_of(plan, response), response.source or source
        need = replace(need, assignment_class=response.assignment_class)
    listed = with_rows(plan, rows, listed, notes)
    slots = (s for s in plan.adjust_slots(listed, need) if s.only_if in (None, *need.conditions))
    tops_up = bool(greater and greater.top_up)
    listed = _of_alarm(plan, slots, need)
    return AlarmLevel(listed, tops_up, need, source, bool(rows.followed), tuple(notes))


def _of_alarm(plan: Plan, slots: Iterable[Slot], need: Need) -> tuple[Slot, ...]:
    """Marks a call's slots with the alarm that calls for them, if a rule could depend on it."""
    if not (plan.judges_by_alarm and need.call_type):
        return tuple(slots)
    return tuple(s if s.alarm or s == EVERYTHING else replace(s, alarm=need.alarm) for s in slots)


def next_alarm(ctx: ReadContext, plan: Plan, order: Order, struck: int) -> AlarmLevel:
    """A card may leave out a level that other cards have, such as Working Fire."""
    level = greater_alarm(ctx, plan, order, struck + 1)
    if level.slots or level.on_table or not plan.run_cards:
        return level
    listed = alarms_on_card(plan, order.need, moment_now(ctx, plan, order.level))
    if (alarm := next((each for each in listed if each > struck), None)) is None:
        return level
    later = greater_alarm(ctx, plan, order, alarm)
    return replace(later, notes=(_skipped(plan, struck + 1), *later.notes))


def _skipped(plan: Plan, alarm: int) -> Note:
    return Note("ALARM_SKIPPED", f"The card has no {alarm_words(plan.jurisdiction.alarms, alarm)}.")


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
    order.slots = _of_alarm(plan, order.slots, order.need)
    for number in range(start, alarm + 1):
        level = greater_alarm(ctx, plan, order, number)
        if EVERYTHING in (*order.slots, *level.slots):
            slots: tuple[Slot, ...] = (EVERYTHING,)
        else:
            slots = (top_up if level.top_up else combine)(order.slots, level.slots)
        if number > struck and set(slots) == set(order.slots) and not level.on_table:
            why = missing_row(plan, level.need)
            if not why or number == alarm:
                message = (
                    f"{why}The plan does not say which units make up {level.need.name}. "
                    "For more units, strike a greater alarm and list them."
                )
                raise refuse(Code.PLAN_SILENT, message, field, source=level.source)
            order.notes.append(_skipped(plan, number))
        known_as = level.need.assignment_class if level.top_up else order.need.assignment_class
        need = at_alarm(plan, order.need, number)
        order.need = replace(need, assignment_class=known_as, emergency=level.need.emergency)
        order.slots = slots
        order.source = level.source if level.top_up or level.on_table else order.source
        order.notes += (note for note in level.notes if note not in order.notes)
    if alarm > 1:
        words = alarm_words(plan.jurisdiction.alarms, alarm)
        message = f"Up to {words}, the card is {describe_slots(order.slots)}."
        order.notes.append(Note("GREATER_ALARM", message, order.source))


def first_alarm_order(
    ctx: ReadContext, first: RequestRow, need: Need, call_type: CallType
) -> Order:
    """The first alarm of `call_type` at the need's address, for an incident that is under way."""
    plan = ctx.plan(first.jurisdiction)
    retyped = call_type.name != need.call_type or any(n["code"] == "RETYPED" for n in first.notes)
    need = replace(
        need,
        name=call_type.name,
        call_type=call_type.name,
        emergency=call_type.emergency,
        alarm=1,
        template=None,
        phantom_id=None,
        covers=None,
    )
    level, listed = plan.level(first.level), listed_at(ctx, plan, need.address)
    card = read_card(plan, call_type, need, listed, moment_now(ctx, plan, level), upgrade=retyped)
    need = replace(need, assignment_class=card.assignment_class)
    notes = without_doubt_of_known_box(ctx, plan.key, need.box, card.notes)
    return Order(need, card.slots, card.source or call_type.source, level, notes=notes)


def open_at_alarm(ctx: ReadContext, plan: Plan, order: Order, entry: NeedInput, at: str) -> None:
    alarm = opening_alarm(plan, order.need, entry, at)
    if alarm > 1 and not (entry.alarm or entry.alarm_name):
        call_type = next(each for each in plan.call_types if each.name == order.need.call_type)
        message = f"{call_type.name} opens at {alarm_words(plan.jurisdiction.alarms, alarm)}."
        order.notes.append(Note("OPENS_AT_ALARM", message, call_type.source))
    if entry.slots and not entry.template and alarm > 1:
        raise invalid(
            f"{at}.alarm", "does not go with a list of units, which already says what to send."
        )
    add_alarms(ctx, plan, order, alarm, f"{at}.alarm")
    if not order.slots:
        raise plan_silent(order.need.name, f"{at}.slots", order.source)


def places_held(
    requests: Iterable[RequestRow], rows: Iterable[AssignmentRow]
) -> dict[int, list[Slot]]:
    """By unit id. A lent unit's own slots lack the card's names, so these are the borrower's."""
    slots = {request.id: load_slots(request.slots) for request in requests}
    return {
        row.resource_id: [slots[row.root_id][index] for index in row.slot_indexes]
        for row in rows
        if row.root_id in slots
    }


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
    # A recalled unit that waits for its substitute is about to leave.
    members = [member for member in members_on(ctx, requests) if not member.row.doubled]
    if EVERYTHING in card:
        return Balance(card, [], members, {}, card)
    present = [Pick(m.unit, () if m.request in own else load_slots(m.row.slots)) for m in members]
    incident = ctx.row(IncidentRow, incident_id)
    held, orders = (
        places_held(requests, (m.row for m in members)),
        ctx.plan(incident.jurisdiction).card_index.orders,
    )
    counted = count_toward(card, present, held, orders, incident.agency)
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
