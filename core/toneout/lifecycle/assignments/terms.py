"""A unit's terms: its response code, deadlines, commitment and reminders."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.crew_rules import broken_rule, report_broken_rule
from toneout.plan import Action, Reminder, Situation, Unit
from toneout.plan.when import at_alarm_of
from toneout.store.documents import dump_source, load_slots
from toneout.store.states import AssignmentStatus, Deadline, PagePurpose, TimerKind
from toneout.store.tables import AssignmentRow, PageRow, RequestRow


def clear_terms(uow: UnitOfWork, row: AssignmentRow) -> None:
    """For a unit that is not being sent. It keeps the time of its first dispatch."""
    if row.paged_at:
        uow.clear_timers(
            row.id,
            TimerKind.ACKNOWLEDGE,
            TimerKind.DEADLINE,
            TimerKind.REMINDER,
            TimerKind.CREW_RULE,
        )
    row.acknowledge_by = row.ready_by = row.rendezvous_by = row.committed_until = None
    row.response_code, row.overdue = None, ()


def set_terms(
    uow: UnitOfWork, request: RequestRow, row: AssignmentRow, unit: Unit, situation: Situation
) -> None:
    """For a unit that is sent, or whose level has changed since.

    The times to answer and to leave count from this page. The commitment and the reminders count
    from the first dispatch.
    """
    plan, level = uow.plan(request.jurisdiction), situation.level
    unasked = any("unasked" in step for step in row.history)
    terms = plan.terms(unit, at_alarm_of(load_slots(row.slots), situation))
    again = unasked or row.paged_at is not None
    first = row.paged_at or _first_left(row) or uow.now
    if not unasked:
        row.paged_at = first
    if not again or row.status.stage < AssignmentStatus.STAGED.stage:
        codes = level.response_codes if level else ()
        row.response_code = terms.response_code or request.response_code or next(iter(codes), None)

    if not row.status.has_left:
        ready: timedelta | None = level.ready_within if level else None
        if ready is None and any(s["status"] == AssignmentStatus.STANDBY for s in row.history):
            ready = next((lv.ready_within for lv in plan.levels if lv.action is Action.HOLD), None)
        _set_deadline(uow, row, Deadline.READY_BY, uow.now + ready if ready else None)
    if row.rendezvous_by is None:
        _set_deadline(uow, row, Deadline.RENDEZVOUS_BY, _rendezvous(uow, request, situation))
    until = first + terms.committed_for if terms.committed_for else None
    _set_deadline(uow, row, Deadline.COMMITTED_UNTIL, until)

    if again:
        uow.clear_timers(row.id, TimerKind.ACKNOWLEDGE, TimerKind.CREW_RULE)
        row.acknowledge_by = None
    if level and level.acknowledge_within and row.status is AssignmentStatus.PAGED:
        row.acknowledge_by = uow.now + level.acknowledge_within
        uow.set_timer(TimerKind.ACKNOWLEDGE, row.jurisdiction, row.acknowledge_by, row.id)

    broken = broken_rule(plan, row, unit, situation) if again or row.status.has_left else None
    if broken:
        report_broken_rule(uow, request, row, situation, broken)
    # A crew that does not meet the new level is still out on the old level's terms.
    reminders = _not_yet_set(uow, row, terms.reminders, bool(broken)) if again else terms.reminders
    for reminder in reminders:
        uow.set_timer(
            TimerKind.REMINDER,
            row.jurisdiction,
            first + reminder.after,
            row.id,
            message=reminder.message,
            source=dump_source(reminder.source),
            below_crew=reminder.below_crew,
        )


def _first_left(row: AssignmentRow) -> datetime | None:
    """A unit that moved up on standby has been out since then, before any page sent it."""
    left = (step["at"] for step in row.history if AssignmentStatus(step["status"]).has_left)
    return next(map(datetime.fromisoformat, left), None) if row.status.has_left else None


def _rendezvous(uow: UnitOfWork, request: RequestRow, situation: Situation) -> datetime | None:
    """A lent unit meets the borrower's team, so the borrower's time holds if it has one."""
    if situation.rendezvous_past:
        return None
    root = uow.row(RequestRow, request.parent_id or request.id)
    borrower = uow.plans.get(root.jurisdiction)
    for level in (borrower.level(root.level) if borrower else None, situation.level):
        if level and level.rendezvous_within:
            return max(uow.now + level.rendezvous_within, request.rendezvous_by or uow.now)
    return request.rendezvous_by


def _set_deadline(
    uow: UnitOfWork, row: AssignmentRow, deadline: Deadline, due: datetime | None
) -> None:
    """A deadline that stays the same is left alone, so that it is not reported twice."""
    if (before := getattr(row, deadline.lower())) == due:
        return
    for timer in uow.timers(row.id, TimerKind.DEADLINE) if before else ():
        if timer.data["deadline"] == deadline:
            uow.session.delete(timer)
    setattr(row, deadline.lower(), due)
    row.overdue = tuple(missed for missed in row.overdue if missed != deadline)
    if due:
        uow.set_timer(TimerKind.DEADLINE, row.jurisdiction, due, row.id, deadline=deadline)


def _not_yet_set(
    uow: UnitOfWork, row: AssignmentRow, wanted: Sequence[Reminder], keep_others: bool
) -> list[Reminder]:
    """Cancels the reminders that `wanted` replaces, and returns those of it not yet sent."""
    messages = {reminder.message for reminder in wanted}
    for timer in uow.timers(row.id, TimerKind.REMINDER):
        if timer.data["message"] in messages or not keep_others:
            uow.session.delete(timer)
    notices = uow.rows(
        PageRow, col(PageRow.assignment_id) == row.id, col(PageRow.purpose) == PagePurpose.NOTICE
    )
    first = row.paged_at or uow.now
    return [
        reminder
        for reminder in wanted
        if not any(
            page.text.endswith(reminder.message) and page.created_at >= first + reminder.after
            for page in notices
        )
    ]
