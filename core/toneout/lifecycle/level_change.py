"""Gives a request's units their new orders when its level or code changes."""

from dataclasses import replace

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.lifecycle.assignments.assignment_state import (
    end_assignment,
    give_orders,
    record_status,
)
from toneout.lifecycle.assignments.crew_rules import broken_rule, describe_broken_rule
from toneout.lifecycle.assignments.riders import remove_riders
from toneout.lifecycle.fill import fill_request
from toneout.lifecycle.refill import contain_plugin_faults, refill, require_plan
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_unit
from toneout.plan import Action, ActivationLevel, Note
from toneout.plan.when import at_alarm_of
from toneout.planning.booked_units import is_waiting
from toneout.planning.lending import lenders_level
from toneout.planning.load_situation import situation_for_request
from toneout.planning.request_queries import members_of, open_aid
from toneout.store.documents import dump_need, load_need, load_slots
from toneout.store.history import keep_earlier_crew
from toneout.store.states import STATUS_FOR_ACTION, AssignmentStatus, PagePurpose, TimerKind
from toneout.store.tables import RequestRow, TimerRow


def start_request(uow: UnitOfWork, timer: TimerRow) -> None:
    """Sends the units of a request whose `startAt` has come."""
    request = uow.row(RequestRow, timer.subject_id or 0)
    uow.log(
        "request.started",
        f"{request_title(uow, request)}: its time has come.",
        request,
        shared=True,
    )
    apply_action(uow, request, Action.SEND, raise_refusal=False)


def code_if_allowed(level: ActivationLevel | None, code: int | None) -> int | None:
    return None if level and level.response_codes and code not in level.response_codes else code


def change_code(uow: UnitOfWork, request: RequestRow, code: int | None) -> None:
    """Changes only the response code. Deadlines and commitments do not restart."""
    if code is None or code == request.response_code:
        return
    request.response_code = code
    heading = request_title(uow, request)
    uow.log("request.code", f"{heading} is now code {code}.", request, shared=True)
    plan, situation = (
        uow.plan(request.jurisdiction, "requestId"),
        situation_for_request(uow, request),
    )
    units = {pick.unit.id: pick.unit for pick in situation.members}
    for row in members_of(uow, request) if request.action is Action.SEND else ():
        if (unit := units.get(row.resource_id)) is None:
            continue
        terms = plan.terms(unit, at_alarm_of(load_slots(row.slots), situation))
        own = terms.response_code or code
        if own != row.response_code and row.status.stage < AssignmentStatus.STAGED.stage:
            row.response_code = own
            text = f"{unit.call_sign}, change to code {own}: {heading}."
            page_unit(uow, row, PagePurpose.NOTICE, text, subject="response code")
    for aid in open_aid(uow, request):
        _pass_code_to(uow, request, aid)


def _pass_code_to(uow: UnitOfWork, request: RequestRow, aid: RequestRow) -> None:
    with contain_plugin_faults(uow, aid, "could not be given the new code"):
        level = require_plan(uow, aid).level(aid.level)
        change_code(uow, aid, code_if_allowed(level, request.response_code))


def apply_action(
    uow: UnitOfWork, request: RequestRow, action: Action, *, raise_refusal: bool
) -> None:
    # Aid has the borrower's start time, so clearing that time is a change for it too.
    changed = action is not request.action or request.start_at is not None
    request.action, request.start_at = action, None
    request.need = dump_need(replace(load_need(request.need), deferred=False))
    uow.clear_timers(request.id, TimerKind.START)
    _restate_orders(uow, request, raise_refusal)
    if raise_refusal:
        fill_request(uow, request, raise_refusal=True, new_level=True)
    elif request.parent_id is None and request.filled_at:
        # The start timer called this. A plugin's fault must reach it, so that it retries.
        fill_request(uow, request, raise_refusal=False)
    else:
        refill(uow, request)
    for aid in open_aid(uow, request):
        lender = uow.plans.get(aid.jurisdiction)
        level = lenders_level(lender, request.level, action) if lender else None
        # Between levels that do the same, a lender follows only to a level of the same key.
        if not changed and not (level and level.key == request.level != aid.level):
            _pass_code_to(uow, request, aid)
            continue
        # These are kept even if the rest fails, so that refillRequest can finish the job.
        aid.level, aid.action, aid.start_at = level.key if level else None, action, None
        aid.response_code = code_if_allowed(level, request.response_code)
        with contain_plugin_faults(uow, aid, "could not be given its new orders"):
            require_plan(uow, aid)
            apply_action(uow, aid, action, raise_refusal=False)


def _restate_orders(uow: UnitOfWork, request: RequestRow, raise_refusal: bool) -> None:
    """Re-pages units at or beyond the new level. The fill picks those below it again."""
    plan, target = uow.plan(request.jurisdiction), STATUS_FOR_ACTION[request.action]
    situation = situation_for_request(uow, request)
    picks = {pick.unit.id: pick for pick in situation.members}
    for row in members_of(uow, request):
        if row.request_id != request.id or row.ended_at or is_waiting(row, request):
            continue
        if row.resource_id not in picks:
            # Only a unit that is not held can have been retired.
            end_assignment(uow, row, AssignmentStatus.RELEASED, "It has been retired.", reopen=True)
            continue
        unit = picks[row.resource_id].unit
        if request.action is not Action.SEND and row.status.has_left:
            message = f"{unit.call_sign} is already {row.status.words}. Release it, or cancel."
            raise refuse(Code.CONFLICT, message, "level")
        if request.action is Action.SEND and (rule := broken_rule(plan, row, unit, situation)):
            if raise_refusal and not row.status.has_left:
                message = f"At that level {unit.call_sign} {rule.reason}. Change its crew first."
                raise refuse(Code.PLAN_FORBIDS, message, "level", source=rule.source)
            text = describe_broken_rule(uow, row, situation, rule)
            add_notes(request, [Note("CREW_RULE_BROKEN", text, rule.source)])
        if request.action is not Action.SEND:
            record_status(uow, row, target)
        if request.action is Action.ALERT:
            keep_earlier_crew(row, uow.now)
            row.held_at = None
            remove_riders(uow, [row.id])
            uow.jurisdictions_with_free_units.add(request.jurisdiction)
        give_orders(uow, request, row, unit, situation.members, situation)
