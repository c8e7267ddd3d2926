"""Keeps a request's status and shortfalls true to its assignments, and ends it."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from toneout.context.actor import jurisdiction_audience
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.teams.standing import Standing
from toneout.lifecycle.assignments.assignment_state import end_assignment
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher, page_office
from toneout.paging.withdraw_pages import withdraw_page, withdraw_queued_pages
from toneout.plan import DISPATCHER, Action, Jurisdiction, Note
from toneout.planning.request_queries import (
    all_assignments,
    belonging_to,
    describe_shortfalls,
    members_of,
    open_aid,
    open_places,
    pending_approvals,
    unanswered,
)
from toneout.planning.teams.team_standing import has_standing, standing_notes, standing_of
from toneout.store.as_it_was import keep_incident
from toneout.store.batching.groups import APPROVALS_OF_REQUEST, REPEATS_OF_REQUEST
from toneout.store.documents import dump_note, load_slots, load_source
from toneout.store.states import (
    ApprovalStatus,
    AssignmentStatus,
    PagePurpose,
    RequestStatus,
    TimerKind,
)
from toneout.store.tables import ApprovalRow, IncidentRow, RequestRow, ResourceRow
from toneout.text import join_names

#: Why a request ends by itself. These are stored, and an undo reads them to reopen it.
LAST_RELEASED = "Its last unit was released."
FILLED_ELSEWHERE = "The places have been filled elsewhere."


def add_notes(request: RequestRow, notes: Iterable[Note]) -> None:
    for note in map(dump_note, notes):
        if note not in request.notes:
            request.notes = [*request.notes, note]


def recompute_request_status(
    uow: UnitOfWork, request: RequestRow, shortfall_reasons: Mapping[int, str] | None = None
) -> None:
    """Recomputes the status and shortfalls of the request, and of any aid that shares its slots."""
    root = uow.row(RequestRow, request.parent_id) if request.parent_id else request
    for each in [*open_aid(uow, root), root]:
        if not each.ended_at:
            _recompute(uow, each, (shortfall_reasons if each is request else None) or {})


def mark_short(uow: UnitOfWork, request: RequestRow, why: str) -> None:
    """Gives one reason for all of the request's open places."""
    recompute_request_status(uow, request, dict.fromkeys(range(len(request.slots)), why))


def _recompute(uow: UnitOfWork, request: RequestRow, shortfall_reasons: Mapping[int, str]) -> None:
    places, slots = open_places(uow, request), load_slots(request.slots)
    team = all_assignments(uow, request)
    assignments = belonging_to(request, team)
    if request.parent_id and not any(places) and not any(row.keeps_place for row in assignments):
        end_request(uow, request, RequestStatus.CANCELLED, FILLED_ELSEWHERE)
        return
    waits = bool(pending_approvals(uow, request))
    before = {shortfall["index"]: shortfall for shortfall in request.shortfalls}
    shortfalls: list[dict[str, Any]] = [
        {
            "index": index,
            "missing": missing,
            "reason": shortfall_reasons.get(index)
            or before.get(index, {}).get("reason", "It is open."),
        }
        for index, missing in enumerate(places)
        if missing and not slots[index].optional and request.filled_at
    ]
    # One that keeps filling is tried at every release, which would then always have to save it.
    for shortfall in () if request.keeps_filling else shortfalls:
        if shortfall_reasons.get(index := shortfall["index"]):
            shortfall["tried_at"] = uow.now.isoformat()
        elif tried_at := before.get(index, {}).get("tried_at"):
            shortfall["tried_at"] = tried_at
    if has_standing(request):
        _apply_standing(uow, request, standing_of(uow, request, team), shortfalls)
    grew = any(
        _has_grown(shortfall, before.get(shortfall["index"], {})) for shortfall in shortfalls
    )
    request.shortfalls = shortfalls
    if before and not shortfalls:
        withdraw_queued_pages(uow, [PagePurpose.NOTICE], request_id=request.id, subject="shortfall")
    if assignments and all(row.ended_at for row in assignments) and not (waits or shortfalls):
        end_request(uow, request, RequestStatus.CLOSED, LAST_RELEASED)
        return
    if waits:
        status = RequestStatus.AWAITING_APPROVAL
    elif not shortfalls:
        status = RequestStatus.FILLED
    else:
        placed = any(row.keeps_place for row in assignments)
        status = RequestStatus.PARTLY_FILLED if placed else RequestStatus.UNFILLED
    if status is not request.status:
        request.status = status
        summary = f"{request_title(uow, request)}: {status.lower().replace('_', ' ')}."
        uow.log(f"request.{status.lower()}", summary, request, **_shown_to_borrower(uow, request))
    if grew and request.action is not Action.ALERT:
        text = f"{request_title(uow, request)} is short of {describe_shortfalls(request)}."
        uow.log("request.short", text, request)
        page_office(uow, request, DISPATCHER, text, subject="shortfall")
    _update_repeat_timer(uow, request, waits or bool(unanswered(request, assignments)))


def _apply_standing(
    uow: UnitOfWork, request: RequestRow, standing: Standing, shortfalls: list[dict[str, Any]]
) -> None:
    for shortfall in shortfalls:
        if lacking := standing.lacking(shortfall["index"]):
            shortfall["lacking"] = lacking
    for note in standing_notes(standing, load_source(request.source)):
        if dump_note(note) not in request.notes:
            add_notes(request, [note])
            uow.log("request.team_rule", f"{request_title(uow, request)}: {note.message}", request)


def _has_grown(shortfall: Mapping[str, Any], before: Mapping[str, Any]) -> bool:
    lacked = before.get("lacking", {})
    return shortfall["missing"] > before.get("missing", 0) or any(
        amount > lacked.get(measure, 0) for measure, amount in shortfall.get("lacking", {}).items()
    )


def _shown_to_borrower(uow: UnitOfWork, request: RequestRow) -> dict[str, Any]:
    if request.parent_id is None:
        return {"shared": True}
    asked = uow.find(APPROVALS_OF_REQUEST, request.id)
    return {
        "also": [jurisdiction_audience(uow.row(RequestRow, request.parent_id).jurisdiction)],
        "offices": [row.office for row in asked],
    }


def _update_repeat_timer(uow: UnitOfWork, request: RequestRow, waits: bool) -> None:
    """A request that waits for anything has a timer, which reminds the dispatcher of it."""
    timers = uow.timers(request.id, TimerKind.RAISE)
    if not (waits or (request.shortfalls and request.action is not Action.ALERT)):
        for timer in timers:
            uow.session.delete(timer)
            for page in uow.find(REPEATS_OF_REQUEST, request.id):
                withdraw_page(uow, page)
        return
    plan = uow.plans.get(request.jurisdiction)
    due = uow.now + (plan.jurisdiction.raise_after if plan else Jurisdiction.raise_after)
    if not timers:
        uow.set_timer(TimerKind.RAISE, request.jurisdiction, due, request.id)


def withdraw_approval(
    uow: UnitOfWork, request: RequestRow, row: ApprovalRow, why: str, *, tell: bool = True
) -> None:
    """The office is told, because the question may have reached it by page or by phone."""
    row.status, row.decided_at = ApprovalStatus.WITHDRAWN, uow.now
    if all(other.office != row.office for other in pending_approvals(uow, request)):
        asking = [PagePurpose.APPROVAL, PagePurpose.REPEAT]
        withdraw_queued_pages(uow, asking, request_id=request.id, office=row.office)
    office = uow.office_name(request.jurisdiction, row.office)
    units = join_names(uow.row(ResourceRow, unit_id).call_sign for unit_id in row.unit_ids)
    text = (
        f"{request_title(uow, request)}: the approval asked of {office}"
        f"{units and f' for {units}'} is withdrawn. {why} The question was: {row.reason}"
    )
    add_notes(request, [Note("APPROVAL_WITHDRAWN", text, load_source(row.source))])
    uow.log("approval.withdrawn", text, request, offices=[row.office])
    if tell:
        page_office(uow, request, row.office, text)


def end_request(
    uow: UnitOfWork,
    request: RequestRow,
    status: RequestStatus,
    why: str | None,
    *,
    reopen: Collection[int] = (),
) -> None:
    """Releases everyone. The lent assignments in `reopen` give their places back to be filled."""
    for aid in open_aid(uow, request):
        end_request(uow, aid, status if aid.filled_at else RequestStatus.CANCELLED, why)
    why_released = f"The request was {status.lower()}. {why or ''}".strip()
    # Those that reopen go first, because a unit that ends with its companion shares its fate.
    for row in sorted(members_of(uow, request), key=lambda row: row.id not in reopen):
        if not row.ended_at:
            opens, released = row.id in reopen, AssignmentStatus.RELEASED
            end_assignment(uow, row, released, why_released, reopen=opens, may_return=opens)
    for approval in pending_approvals(uow, request):
        why_moot = f"The request was {status.lower()}."
        withdraw_approval(uow, request, approval, why_moot, tell=approval.office != DISPATCHER)
    withdraw_queued_pages(uow, [PagePurpose.APPROVAL, PagePurpose.REPEAT], request_id=request.id)
    uow.clear_timers(request.id, TimerKind.RAISE, TimerKind.START)
    request.status, request.ended_at, request.end_reason = status, uow.now, why
    if request.parent_id and not request.filled_at:
        keep_incident(request, uow.row(IncidentRow, request.incident_id))
    summary = f"{request_title(uow, request)}: {status.lower()}. {why or ''}".strip()
    uow.log(f"request.{status.lower()}", summary, request, **_shown_to_borrower(uow, request))


def close_if_done(uow: UnitOfWork, request: RequestRow) -> None:
    """Closes a request once its last unit is released, so that it draws no more units.

    A short request for which no unit ever left stays open, because its need was never met.
    So does a short one whose last unit is released by someone who cannot give that need up.
    """
    for each in [request, *([uow.row(RequestRow, request.parent_id)] if request.parent_id else [])]:
        assignments = belonging_to(each, all_assignments(uow, each))
        served = [row for row in assignments if row.keeps_place]
        went = any(AssignmentStatus(s["status"]).has_left for row in served for s in row.history)
        if (
            served
            and not each.ended_at
            and all(row.ended_at for row in assignments)
            and (went or not each.shortfalls)
        ):
            if not each.shortfalls or each.parent_id or _may_give_up(uow, each):
                end_request(uow, each, RequestStatus.CLOSED, LAST_RELEASED)
            else:
                text = (
                    f"{request_title(uow, each)} has nobody out now, and is still short of "
                    f"{describe_shortfalls(each)}. Close it if its work is over."
                )
                notify_dispatcher(uow, each, "request.unattended", text)


def _may_give_up(uow: UnitOfWork, request: RequestRow) -> bool:
    """A lender never may. An agency's last crew may, unless aid or an approval is awaited."""
    actor, key = uow.actor, request.jurisdiction
    if actor.dispatches(key):
        return True
    return actor.is_in(key) and not (open_aid(uow, request) or pending_approvals(uow, request))
