"""Runs the plan's weekly announcements and drawings."""

from datetime import UTC, datetime, timedelta

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.calendar import next_occurrence
from toneout.lifecycle.week_list import announce, draw_week_list
from toneout.plan import Announcement, Weekly
from toneout.plan.loaded import Plan
from toneout.store.states import TimerKind
from toneout.store.tables import OfficeHolderRow, TimerRow


def _signature(plan: Plan, weekly: Weekly) -> str:
    return f"{weekly.key} {weekly.weekday} {weekly.at} {plan.jurisdiction.time_zone}"


def _schedule(uow: UnitOfWork, plan: Plan, weekly: Weekly) -> None:
    due = next_occurrence(weekly, plan.zone, uow.now)
    uow.set_timer(TimerKind.WEEKLY, plan.key, due, weekly=_signature(plan, weekly))


def ensure_schedules(uow: UnitOfWork) -> None:
    """Makes sure each weekly item has a timer for the time that the plan now gives."""
    for plan in uow.plans.values():
        timers = uow.rows(
            TimerRow, col(TimerRow.kind) == TimerKind.WEEKLY, col(TimerRow.jurisdiction) == plan.key
        )
        for weekly in plan.schedule:
            if all(timer.data["weekly"] != _signature(plan, weekly) for timer in timers):
                _schedule(uow, plan, weekly)


def run_weekly(uow: UnitOfWork, timer: TimerRow) -> None:
    """After downtime it runs once, however many weeks were missed."""
    plan = uow.plan(timer.jurisdiction)
    for weekly in plan.schedule:
        if _signature(plan, weekly) != timer.data["weekly"]:
            continue
        if isinstance(weekly.action, Announcement):
            announce(uow, plan, weekly.action.message.format_map(_holders(uow, plan)))
        else:
            latest = next_occurrence(weekly, plan.zone, uow.now).astimezone(plan.zone)
            day = latest.date() - timedelta(days=7)
            effective = datetime.combine(day, weekly.action.takes_effect_at, plan.zone)
            draw_week_list(uow, plan, weekly.action, max(effective.astimezone(UTC), uow.now))
        _schedule(uow, plan, weekly)


def _holders(uow: UnitOfWork, plan: Plan) -> dict[str, str]:
    rows = uow.rows(OfficeHolderRow, col(OfficeHolderRow.jurisdiction) == plan.key)
    return dict.fromkeys(plan.offices, "not yet named") | {row.office: row.name for row in rows}


def list_takes_effect(uow: UnitOfWork, timer: TimerRow) -> None:
    summary = "The week's list is now in effect."
    uow.log("week_list.in_effect", summary, timer.jurisdiction, all_agencies=True)
