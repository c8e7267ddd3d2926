"""Puts back a unit's timers, overdue flags and orders once a status has been undone."""

from datetime import datetime

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.assignment_state import has_met
from toneout.lifecycle.assignments.terms import set_terms
from toneout.lifecycle.corrections.time_checks import call_sign_of
from toneout.paging.overtaken_pages import resume_call_out
from toneout.paging.page_text import call_out_text, request_title
from toneout.paging.queue_pages import page_unit
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import Action, Situation, Unit
from toneout.planning.load_situation import situation_for_request
from toneout.planning.request_queries import members_of
from toneout.store.documents import dump_source
from toneout.store.history import Step, status_of, time_of
from toneout.store.states import AssignmentStatus, Deadline, PagePurpose, TimerKind
from toneout.store.tables import AssignmentRow, EventRow, PageRow, RequestRow

#: The events that change what a unit was told.
_NEW_ORDERS = (
    *("incident.corrected", "incident.merged", "incident.upgraded", "incident.talk_group"),
    *("request.level", "request.code", "request.opened", "team.call_sign", "team.leader"),
    "team.talk_group",
)


def _load(uow: UnitOfWork, row: AssignmentRow) -> tuple[RequestRow, Situation, Unit]:
    request = uow.row(RequestRow, row.request_id)
    situation = situation_for_request(uow, request)
    return request, situation, next(u for u in situation.units if u.id == row.resource_id)


def restore_timers(uow: UnitOfWork, row: AssignmentRow, undone: Step) -> bool:
    """Returns whether the crew has a new time to answer by, because its old one has passed."""
    key, extended = row.jurisdiction, False
    uow.clear_timers(row.id, TimerKind.ACKNOWLEDGE, TimerKind.DEADLINE)
    if row.status is AssignmentStatus.PAGED:
        level = uow.plan(key).level(uow.row(RequestRow, row.request_id).level)
        within = level.acknowledge_within if level else None
        if not (row.acknowledge_by and row.acknowledge_by > uow.now):
            row.acknowledge_by, extended = uow.now + within if within else None, bool(within)
        if row.acknowledge_by:
            uow.set_timer(TimerKind.ACKNOWLEDGE, key, row.acknowledge_by, row.id)
    overdue = []
    for deadline in Deadline:
        if (due := getattr(row, deadline.lower())) and due > uow.now:
            uow.set_timer(TimerKind.DEADLINE, key, due, row.id, deadline=deadline)
        elif due and not has_met(uow, row, deadline):
            overdue.append(deadline)
    row.overdue = tuple(overdue)
    if status_of(undone).ended:
        for due, data in _reminders(uow, row, undone):
            uow.set_timer(TimerKind.REMINDER, key, max(due, uow.now), row.id, **data)
        for check in undone.get("ending", {}).get("crew_rules", ()):
            uow.set_timer(TimerKind.CREW_RULE, key, max(time_of(check), uow.now), row.id)
    return extended


def _reminders(uow: UnitOfWork, row: AssignmentRow, undone: Step) -> list[tuple[datetime, Step]]:
    if "ending" in undone or row.paged_at is None:
        kept = undone.get("ending", {}).get("reminders", ())
        return [(time_of(each), each["data"]) for each in kept]
    # An older release did not keep them, so the plan is asked again.
    _, situation, unit = _load(uow, row)
    return [
        (due, {"message": r.message, "source": dump_source(r.source), "below_crew": r.below_crew})
        for r in uow.plan(row.jurisdiction).terms(unit, situation).reminders
        if (due := row.paged_at + r.after) > time_of(undone)
    ]


def restate_orders(uow: UnitOfWork, row: AssignmentRow, undone: Step, extended: bool) -> None:
    """Pages a crew whose last word from dispatch, or to it, no longer holds."""
    pages = uow.rows(PageRow, col(PageRow.assignment_id) == row.id)
    stood_down = bool(pages) and pages[-1].purpose is PagePurpose.STAND_DOWN
    withdraw_queued_pages(uow, [PagePurpose.STAND_DOWN], assignment_id=row.id)
    status = status_of(undone)
    if not (stood_down or extended or status.ended):
        if status is AssignmentStatus.ON_SCENE:
            resume_call_out(uow, row)
        return
    request, situation, unit = _load(uow, row)
    if stood_down:
        text = f"{unit.call_sign}, carry on: disregard the stand-down."
    elif status.ended:
        text = f"{unit.call_sign}, carry on: you are still assigned."
    else:
        text = f"{unit.call_sign}, your answer is still needed."
    if status.ended and _orders_changed(uow, row, undone):
        text += " Your orders may have changed. Read them again."
        if request.action is Action.SEND:
            set_terms(uow, request, row, unit, situation)
    if row.status.has_left:
        # Always in full, because the ending withdrew whatever was still on its way to the crew.
        members = situation.members
        orders = call_out_text(uow, request, row, unit, members, situation, "you are still on")
        page_unit(uow, row, PagePurpose.NOTICE, f"{text} {orders}")
    else:
        withdraw_queued_pages(uow, [PagePurpose.CALL_OUT], assignment_id=row.id)
        text += f" {call_out_text(uow, request, row, unit, situation.members, situation)}"
        page_unit(uow, row, PagePurpose.CALL_OUT, text)


def _orders_changed(uow: UnitOfWork, row: AssignmentRow, ending: Step) -> bool:
    """Only members are paged a change, so a unit that was off the request has missed any since."""
    incident_id = uow.row(RequestRow, row.request_id).incident_id
    since = (
        col(EventRow.position) > ending["event"]
        if "event" in ending
        else col(EventRow.at) >= time_of(ending)
    )
    changes = col(EventRow.type).in_(_NEW_ORDERS) & (col(EventRow.incident_id) == incident_id)
    return bool(uow.rows(EventRow, since, changes))


def reintroduce_leader(uow: UnitOfWork, row: AssignmentRow) -> None:
    """The team was told that the replacement leads it."""
    root = uow.row(RequestRow, row.root_id)
    text = f"{call_sign_of(uow, row)} leads {request_title(uow, root)} after all."
    for member in members_of(uow, root):
        if member is not row:
            page_unit(uow, member, PagePurpose.NOTICE, text)
