"""What each kind of timer does: time-outs, overdue units, reminders and lapses."""

from collections import defaultdict
from collections.abc import Callable
from datetime import timedelta

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.assignment_state import has_met
from toneout.lifecycle.assignments.bookings import free_held_booking
from toneout.lifecycle.assignments.crew_rules import check_crew_again
from toneout.lifecycle.assignments.par_answers import chase_answers
from toneout.lifecycle.cover.ruled_cover import cover_falls_due
from toneout.lifecycle.level_change import start_request
from toneout.lifecycle.move_ups import raise_unanswered_move_up
from toneout.lifecycle.refill import end_and_refill
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher, page_office, page_unit
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import DISPATCHER, Note
from toneout.planning.request_queries import (
    describe_shortfalls,
    members_of,
    pending_approvals,
    unanswered,
)
from toneout.roster.duty import end_time_off
from toneout.runtime.plan_timers.schedule import do_step
from toneout.runtime.weekly_schedule import list_takes_effect, run_weekly
from toneout.store.documents import load_source
from toneout.store.states import AssignmentStatus, Availability, Deadline, PagePurpose, TimerKind
from toneout.store.tables import AgencyRow, AssignmentRow, RequestRow, ResourceRow, TimerRow
from toneout.text import join_names


def _lapse_availability(uow: UnitOfWork, timer: TimerRow) -> None:
    by_agency: dict[int, list[str]] = defaultdict(list)
    for row in uow.rows(
        ResourceRow,
        col(ResourceRow.jurisdiction) == timer.jurisdiction,
        col(ResourceRow.available_until) <= timer.due_at,
    ):
        row.availability, row.available_until = Availability.UNAVAILABLE, None
        by_agency[row.agency_id].append(row.call_sign)
    for agency_id, call_signs in by_agency.items():
        name = uow.row(AgencyRow, agency_id).name
        summary = f"{join_names(call_signs)} of {name}: the available status has lapsed."
        uow.log("availability.lapsed", summary, timer.jurisdiction, agency_ids=[agency_id])


#: Each wait before a repeat is twice the last, up to this.
_MAX_WAIT = timedelta(hours=4)


def backoff(first: timedelta, times: int) -> timedelta:
    return min(first * (1 << min(times, 20)), max(first, _MAX_WAIT))


def _subject(uow: UnitOfWork, timer: TimerRow) -> tuple[AssignmentRow, RequestRow, str]:
    row = uow.row(AssignmentRow, timer.subject_id or 0)
    return (
        row,
        uow.row(RequestRow, row.request_id),
        uow.row(ResourceRow, row.resource_id).call_sign,
    )


def _time_out(uow: UnitOfWork, timer: TimerRow) -> None:
    """Times out all who were paged together, so that their replacements are chosen as a set."""
    row, request, _ = _subject(uow, timer)
    silent = [
        member
        for member in members_of(uow, request)
        if member.request_id == request.id and member.status is AssignmentStatus.PAGED
        if member.acknowledge_by == row.acknowledge_by
    ]
    due = uow.local_time(row.jurisdiction, row.acknowledge_by or timer.due_at)
    why = f"No acknowledgement by {due}."
    end_and_refill(uow, silent, AssignmentStatus.TIMED_OUT, why, reopen=True)


_MISSED = {
    Deadline.READY_BY: "has not reported leaving, which was due",
    Deadline.RENDEZVOUS_BY: "has not reached the rendezvous, which was due",
    Deadline.COMMITTED_UNTIL: "is still out, and its commitment ended",
}


def _flag_overdue(uow: UnitOfWork, timer: TimerRow) -> None:
    row, request, call_sign = _subject(uow, timer)
    deadline = Deadline(timer.data["deadline"])
    if not has_met(uow, row, deadline):
        row.overdue = (*row.overdue, deadline)
        at = uow.local_time(row.jurisdiction, timer.due_at)
        text = f"{request_title(uow, request)}: {call_sign} {_MISSED[deadline]} {at}."
        uow.log("assignment.overdue", text, request, shared=True, unit=row)
        for request_id in dict.fromkeys([row.request_id, row.root_id]):
            page_office(uow, uow.row(RequestRow, request_id), DISPATCHER, text)


def _remind(uow: UnitOfWork, timer: TimerRow) -> None:
    row, request, call_sign = _subject(uow, timer)
    below = timer.data["below_crew"]
    if (row.headcount or 0) < below if below else row.rotated_at is None:
        text = f"{call_sign} on {request_title(uow, request)}: {timer.data['message']}"
        add_notes(request, [Note("REMINDER", text, load_source(timer.data["source"]))])
        notify_dispatcher(uow, request, "assignment.reminder", text, unit=row)
        page_unit(uow, row, PagePurpose.NOTICE, text)


def _raise_again(uow: UnitOfWork, timer: TimerRow) -> None:
    request = uow.row(RequestRow, timer.subject_id or 0)
    since = uow.local_time(request.jurisdiction, request.requested_at)
    pending = pending_approvals(uow, request)
    waits = [
        f"the approval of {uow.office_name(request.jurisdiction, office)}"
        for office in dict.fromkeys(row.office for row in pending)
    ]
    waits += [describe_shortfalls(request)] if request.shortfalls else []
    if silent := unanswered(request, members_of(uow, request)):
        names = join_names(uow.row(ResourceRow, row.resource_id).call_sign for row in silent)
        waits.append(f"an answer from {names}")
    if not waits:
        return
    text = f"{request_title(uow, request)}, requested {since}, still waits for {'; '.join(waits)}."
    withdraw_queued_pages(uow, [PagePurpose.REPEAT], request_id=request.id)
    uow.log("request.raised", text, request, offices=[row.office for row in pending])
    for office in dict.fromkeys([DISPATCHER, *(row.office for row in pending)]):
        page_office(uow, request, office, text, PagePurpose.REPEAT)
    times = timer.data.get("times", 0) + 1
    wait = backoff(uow.plan(request.jurisdiction).jurisdiction.raise_after, times)
    uow.set_timer(TimerKind.RAISE, request.jurisdiction, uow.now + wait, request.id, times=times)


def _report_stopped_import(uow: UnitOfWork, timer: TimerRow) -> None:
    """Each turn of a large import puts this off, and its last turn cancels it."""
    text = (
        "An import by {by} stopped after saving {saved:,} of its {total:,} new and changed rows. "
        "Import the same file again to finish it."
    )
    notify_dispatcher(uow, timer.jurisdiction, "import.stopped", text.format(**timer.data))
    uow.jurisdictions_with_free_units.add(timer.jurisdiction)


HANDLERS: dict[TimerKind, Callable[[UnitOfWork, TimerRow], None]] = {
    TimerKind.LAPSE: _lapse_availability,
    TimerKind.BACK_ON_DUTY: end_time_off,
    TimerKind.WEEKLY: run_weekly,
    TimerKind.LIST_TAKES_EFFECT: list_takes_effect,
    TimerKind.START: start_request,
    TimerKind.ACKNOWLEDGE: _time_out,
    TimerKind.DEADLINE: _flag_overdue,
    TimerKind.REMINDER: _remind,
    TimerKind.CREW_RULE: check_crew_again,
    TimerKind.COVER: cover_falls_due,
    TimerKind.MOVE_UP: raise_unanswered_move_up,
    TimerKind.FREE_BOOKING: free_held_booking,
    TimerKind.RAISE: _raise_again,
    TimerKind.PAR: chase_answers,
    TimerKind.PLAN_STEP: do_step,
    TimerKind.IMPORT: _report_stopped_import,
}
