"""Creates assignments, moves them through their statuses, and ends them."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import or_
from sqlmodel import col

from toneout.context.actor import SYSTEM
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.choices import Choice
from toneout.dispatch.eligibility import COMPANION
from toneout.lifecycle.assignments.missing import warn_if_missing
from toneout.lifecycle.assignments.move_up_state import (
    end_move_up_for,
    remind_of_cover,
    start_move_up_for,
)
from toneout.lifecycle.assignments.par_entries import join_par_on_arrival
from toneout.lifecycle.assignments.riders import add_riders, remove_riders, riders_aboard
from toneout.lifecycle.assignments.rotation_turns import count_turn
from toneout.lifecycle.assignments.slot_counts import end_doubling
from toneout.lifecycle.assignments.stand_downs import page_ending
from toneout.lifecycle.assignments.terms import clear_terms, set_terms
from toneout.paging.overtaken_pages import stop_call_outs
from toneout.paging.page_text import call_out_text, request_title
from toneout.paging.queue_pages import page_unit
from toneout.paging.recipients import preload_recipients
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import Action, Pick, Situation, Unit
from toneout.planning.booked_units import IS_BOOKED, was_booked
from toneout.planning.load_units import IS_COMMITTED
from toneout.planning.request_queries import all_assignments
from toneout.store.batching.groups import (
    COMMITMENT_OF_UNIT,
    PAGES_OF_ASSIGNMENT,
    RIDERS_OF_ASSIGNMENT,
    SEATS_OF_UNIT,
    TIMERS_OF_SUBJECT,
    Group,
)
from toneout.store.documents import dump_slot, dump_source, load_slots
from toneout.store.history import Step, amend_step, ever_left, keep_earlier_crew, time_of
from toneout.store.states import (
    STATUS_FOR_ACTION,
    AssignmentStatus,
    Deadline,
    PagePurpose,
    TimerKind,
)
from toneout.store.states import AssignmentStatus as Status
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    RequestRow,
    ResourceRow,
)

_TIMERS = TimerKind.ACKNOWLEDGE, TimerKind.DEADLINE, TimerKind.REMINDER, TimerKind.CREW_RULE


def create_assignments(
    uow: UnitOfWork,
    request: RequestRow,
    situation: Situation,
    choices: Sequence[Choice],
    waiting: Mapping[int, AssignmentRow],
) -> list[AssignmentRow]:
    """Puts units on the request and pages them. Those `waiting` keep their assignments."""
    rows = []
    # Neither an alert nor a booking for later keeps a unit from other calls.
    holds = request.action is not Action.ALERT and request.start_at is None
    # Nor does a move-up.
    covers = holds and request.action is Action.SEND and situation.need.covers is not None
    holds = holds and not covers
    for choice in choices:
        unit = choice.unit
        row = waiting.get(unit.id) or AssignmentRow(
            request_id=request.id,
            root_id=request.parent_id or request.id,
            resource_id=unit.id,
            jurisdiction=request.jurisdiction,
            agency_id=unit.agency.id,
            status=STATUS_FOR_ACTION[request.action],
            reason=choice.reason,
            source=dump_source(choice.source),
            reach=situation.need.reach.name,
        )
        keep_earlier_crew(row, uow.now)
        row.slot_indexes = [index for index in choice.indexes if index < len(request.slots)]
        row.slots = [dump_slot(slot) for slot in choice.slots]
        row.radio_phrase = _radio_phrase(uow, request, situation, choice)
        row.escort_id = choice.escort_id
        if request.action is not Action.ALERT:
            row.headcount = unit.headcount
        if covers:
            row.covers, row.held_at = True, None
        if holds:
            row.held_at = row.held_at or uow.now
        uow.session.add(row)
        rows.append(row)
    _preload(uow, request, rows, choices)
    # The crew is read again now, because it may have changed since the standby.
    remove_riders(uow, (row.id for row in waiting.values()))
    if holds:
        add_riders(uow, list(zip(rows, choices, strict=True)))
    picks = (*situation.members, *(choice.pick for choice in choices))
    for row, choice in zip(rows, choices, strict=True):
        record_status(uow, row, STATUS_FOR_ACTION[request.action])
        give_orders(uow, request, row, choice.unit, picks, situation)
        if covers:
            start_move_up_for(uow, row)
    for choice in choices:
        if request.action is Action.SEND and any(slot.leader for slot in choice.slots):
            introduce_leader(uow, request, choice.unit, rows)
    return rows


def _preload(
    uow: UnitOfWork, request: RequestRow, rows: list[AssignmentRow], choices: Sequence[Choice]
) -> None:
    """Reads for all of the units at once what sending each of them asks for."""
    numbers, unit_ids = [row.id for row in rows], [row.resource_id for row in rows]
    unheld = [row.resource_id for row in rows if not row.held_at]
    about: dict[Group[Any], list[int]] = {
        TIMERS_OF_SUBJECT: [request.id, *numbers],
        RIDERS_OF_ASSIGNMENT: numbers,
        PAGES_OF_ASSIGNMENT: numbers,
        COMMITMENT_OF_UNIT: unheld,
        SEATS_OF_UNIT: unheld,
    }
    people = [person.id for choice in choices for person in choice.unit.crew]
    preload_recipients(uow, unit_ids, [row.agency_id for row in rows], people, about)


def introduce_leader(
    uow: UnitOfWork, request: RequestRow, leader: Unit, paged: list[AssignmentRow]
) -> None:
    """Tells the members whose call-out named another leader, or none."""
    told = {row.id for row in paged}
    for row in all_assignments(uow, request):
        if not row.ended_at and row.id not in told:
            text = f"{leader.call_sign} now leads {request_title(uow, request)}."
            page_unit(uow, row, PagePurpose.NOTICE, text)


def _radio_phrase(
    uow: UnitOfWork, request: RequestRow, situation: Situation, choice: Choice
) -> str | None:
    unit, places = choice.unit, [slot.phantom_id for slot in choice.slots]
    for phantom in uow.plan(request.jurisdiction).phantoms:
        if phantom.call_sign in (situation.need.phantom_id, *places):
            number = re.sub(r"\D", "", unit.call_sign)
            return phantom.radio_phrase.format(call_sign=unit.call_sign, number=number)
    return None


def give_orders(
    uow: UnitOfWork,
    request: RequestRow,
    row: AssignmentRow,
    unit: Unit,
    picks: Sequence[Pick],
    situation: Situation,
) -> None:
    """Sets the unit's terms for the request's level, and pages it."""
    if len(row.history) > 1 or row.paged_at:
        withdraw_queued_pages(uow, [PagePurpose.CALL_OUT], assignment_id=row.id)
    row.booking_risk = None
    if row.history[-1].get("acknowledged"):
        amend_step(row, acknowledged=None)
    if request.action is Action.SEND:
        set_terms(uow, request, row, unit, situation)
    else:
        clear_terms(uow, row)
    page_unit(
        uow, row, PagePurpose.CALL_OUT, call_out_text(uow, request, row, unit, picks, situation)
    )


def has_met(uow: UnitOfWork, row: AssignmentRow, deadline: Deadline) -> bool:
    furthest = max(AssignmentStatus(step["status"]).stage for step in row.history)
    if deadline is Deadline.RENDEZVOUS_BY:
        return furthest >= AssignmentStatus.AT_RENDEZVOUS.stage
    if deadline is Deadline.READY_BY and uow.row(RequestRow, row.request_id).rendezvous_by:
        # With a later rendezvous set, a crew can be ready without having left.
        return row.status.stage >= AssignmentStatus.ACKNOWLEDGED.stage
    return row.status.ended or (deadline is Deadline.READY_BY and row.status.has_left)


def record_status(
    uow: UnitOfWork,
    row: AssignmentRow,
    status: AssignmentStatus,
    why: str | None = None,
    *,
    at: datetime | None = None,
) -> None:
    """`at` is when it happened, if that was before now."""
    answered, at = AssignmentStatus.ACKNOWLEDGED.stage, at or uow.now
    answers_now = not status.ended and row.status.stage < answered <= status.stage
    in_charge = uow.actor.dispatches(uow.row(RequestRow, row.root_id).jurisdiction)
    by = "system" if uow.actor is SYSTEM else "command" if in_charge else "unit"
    row.status = status
    row.history = [*row.history, {"status": status, "at": at.isoformat(), "by": by}]
    row.overdue = tuple(d for d in row.overdue if not has_met(uow, row, Deadline(d)))
    unit, request = uow.row(ResourceRow, row.resource_id), uow.row(RequestRow, row.request_id)
    if answers_now:
        uow.clear_timers(row.id, TimerKind.ACKNOWLEDGE)
        withdraw_queued_pages(uow, [PagePurpose.CALL_OUT], assignment_id=row.id, answered=True)
        count_turn(uow, row)
    if status is AssignmentStatus.ON_SCENE:
        stop_call_outs(uow, row)
    agency = uow.row(AgencyRow, row.agency_id).name
    when = f" at {uow.local_time(row.jurisdiction, at)}" if at != uow.now else ""
    summary = f"{unit.call_sign} ({agency}): {status.words}{when}." + (f" {why}" if why else "")
    uow.log(f"assignment.{status.lower()}", summary, request, shared=True, unit=row)
    amend_step(row, event=uow.last_position)
    join_par_on_arrival(uow, row)


def end_assignment(
    uow: UnitOfWork,
    row: AssignmentRow,
    status: AssignmentStatus,
    why: str | None,
    *,
    reopen: bool,
    may_return: bool = False,
    at: datetime | None = None,
    quiet: bool = False,
) -> list[AssignmentRow]:
    """`reopen` frees its places for another unit, and `quiet` sends it no stand-down.

    Returns every assignment that this ends.
    """
    gives_up = end_doubling(uow, row, reopen) if row.doubled else reopen
    at, ending, before = at or uow.now, _state_before_ending(uow, row, gives_up), row.status
    row.ended_at, row.end_reason, row.keeps_place, row.overdue = at, why, not gives_up, ()
    row.may_return = may_return
    record_status(uow, row, status, why, at=at)
    uow.clear_timers(row.id, *_TIMERS)
    withdraw_queued_pages(uow, [PagePurpose.CALL_OUT, PagePurpose.NOTICE], assignment_id=row.id)
    for rider in riders_aboard(uow, row.id):
        rider.left_at = at
    # The unique indexes must see it leave before they see it go elsewhere.
    uow.session.flush()
    unit = uow.row(ResourceRow, row.resource_id)
    partners = or_(
        col(ResourceRow.companion_id) == unit.id,
        col(ResourceRow.id).in_([unit.id, unit.companion_id or 0]),
    )
    for partner in uow.rows(ResourceRow, col(ResourceRow.agency_id) == unit.agency_id, partners):
        # A unit that was not held here may be out on another call, with its partner re-staffed.
        if partner.restaffed and row.held_at is not None:
            ending["restaffed"].append(partner.id)
            partner.restaffed = False
    uow.jurisdictions_with_free_units.add(row.jurisdiction)
    if row.covers:
        end_move_up_for(uow, row, page=not quiet)
    elif not quiet or status is AssignmentStatus.TIMED_OUT:
        page_ending(uow, row, before)
    if row.held_at and ever_left(row.history) and not quiet:
        remind_of_cover(uow, unit)
    warn_if_missing(uow, row, why)

    companions = _end_companions(uow, row, unit.call_sign, reopen)
    amend_step(row, ending=ending | {"took_along": [other.id for other in companions]})
    for other in companions:
        amend_step(other, follows=row.id)
    return [row, *companions]


def _state_before_ending(uow: UnitOfWork, row: AssignmentRow, reopen: bool) -> Step:
    """What an undo needs, and could not work out again."""
    reminders = uow.timers(row.id, TimerKind.REMINDER)
    crew_rules = uow.timers(row.id, TimerKind.CREW_RULE)
    others = all_assignments(uow, uow.row(RequestRow, row.root_id)) if reopen else []
    return {
        "reminders": [{"at": t.due_at.isoformat(), "data": t.data} for t in reminders],
        "crew_rules": [{"at": t.due_at.isoformat()} for t in crew_rules],
        "places": {str(other.id): other.slot_indexes for other in others if other.keeps_place},
        "restaffed": [],
    }


def _end_companions(
    uow: UnitOfWork, row: AssignmentRow, call_sign: str, reopen: bool
) -> list[AssignmentRow]:
    """Ends a unit whose company has left, and a company that went only to staff this unit."""

    def release(other: AssignmentRow, why: str, opens: bool) -> list[AssignmentRow]:
        at = max(row.ended_at or uow.now, time_of(other.history[-1]))
        return end_assignment(
            uow, other, AssignmentStatus.RELEASED, why, reopen=opens, may_return=True, at=at
        )

    current = (col(AssignmentRow.jurisdiction) == row.jurisdiction) & col(
        AssignmentRow.ended_at
    ).is_(None)
    # A booking and a call can list the same pair of units, and neither one ends the other.
    same_request = col(AssignmentRow.request_id) == row.request_id
    current &= same_request if was_booked(row) else same_request | ~IS_BOOKED
    ended = []
    for escorted in uow.rows(
        AssignmentRow, current, col(AssignmentRow.escort_id) == row.resource_id
    ):
        if not escorted.ended_at and (row.held_at or escorted.request_id == row.request_id):
            why = f"It stays with its companion company, {call_sign}."
            # The other request still needs the unit, so its place is refilled.
            if elsewhere := escorted.request_id != row.request_id:
                uow.requests_to_refill.append(escorted.request_id)
            opens = reopen or (elsewhere and escorted.status.stage < AssignmentStatus.STAGED.stage)
            ended += release(escorted, why, opens)
    staffs_it = (col(AssignmentRow.resource_id) == row.escort_id) & (
        IS_COMMITTED | (col(AssignmentRow.request_id) == row.request_id)
    )
    company = (
        next(iter(uow.rows(AssignmentRow, current, staffs_it)), None) if row.escort_id else None
    )
    if (
        company
        and load_slots(company.slots) == (COMPANION,)
        and company.status.stage < AssignmentStatus.STAGED.stage
        and not uow.rows(AssignmentRow, current, col(AssignmentRow.escort_id) == row.escort_id)
    ):
        why = f"It went only to staff {call_sign}."
        ended += release(company, why, True)
    return ended


def next_statuses(current: Status) -> list[Status]:
    """Stages may be skipped. Alerting, holding and paging come only from the request's level."""
    if current.ended:
        return []
    allowed = [Status.RELEASED]
    if not current.has_left:
        allowed.append(Status.DECLINED)
    if current is Status.PAGED:
        allowed.append(Status.TIMED_OUT)
    if current is Status.AT_RENDEZVOUS:
        allowed.append(Status.EN_ROUTE)
    if current is not Status.ALERTED:
        # A unit on standby may be pre-positioned, but has no page to acknowledge.
        floor = max(current.stage, Status.ACKNOWLEDGED.stage if current is Status.STANDBY else 0)
        allowed += [status for status in Status if not status.ended and status.stage > floor]
    return sorted(allowed, key=lambda status: status.stage)
