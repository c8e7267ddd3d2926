"""Takes back an assignment's last status, and everything that the status did."""

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Refused, forbidden
from toneout.lifecycle.assignments.assignment_state import end_assignment
from toneout.lifecycle.assignments.bookings import return_to_booking
from toneout.lifecycle.assignments.par_entries import (
    count_unnamed,
    join_par_after_relief,
    join_par_on_arrival,
    leave_par,
)
from toneout.lifecycle.assignments.rotation_turns import (
    count_turn,
    give_back_turn,
    recover_turn,
    turn_index,
)
from toneout.lifecycle.corrections.departure import undo_departure
from toneout.lifecycle.corrections.reclaim_places import Reclaimed, reclaim_places
from toneout.lifecycle.corrections.reopen_request import FIELD, cannot_undo, reopen_requests
from toneout.lifecycle.corrections.restore_terms import (
    reintroduce_leader,
    restate_orders,
    restore_timers,
)
from toneout.lifecycle.corrections.revive import require_can_return, require_company, revive
from toneout.lifecycle.corrections.time_checks import call_sign_of
from toneout.lifecycle.corrections.times import keep_event
from toneout.lifecycle.refill import refill
from toneout.lifecycle.request_state import add_notes, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note
from toneout.planning.person_queries import riding
from toneout.planning.request_queries import open_aid, open_places, pending_approvals
from toneout.planning.reviews.broken_rules import rules_broken_by_return
from toneout.store import tables as t
from toneout.store.batching.groups import RIDERS_OF_ASSIGNMENT
from toneout.store.history import Step, amend_step, is_accepted, status_of
from toneout.store.states import STATUS_FOR_ACTION
from toneout.store.states import AssignmentStatus as Status


def require_may_undo(uow: UnitOfWork, row: t.AssignmentRow) -> None:
    step, name = row.history[-1], call_sign_of(uow, row)
    if row.status.stage <= Status.PAGED.stage:
        cause = f"{name} is {row.status.words}, which comes from the request's level."
        raise cannot_undo(f"{cause} Release the unit, or change the level.")
    if row.ended_at and len(row.history) == 1:
        raise cannot_undo(f"the arrival of {name} was itself undone. Add it on scene again.")
    in_charge = uow.actor.dispatches(uow.row(t.RequestRow, row.root_id).jurisdiction)
    if row.status is Status.RELEASED and step.get("by") != "unit" and not in_charge:
        raise forbidden("undo that release: it takes the incident's dispatcher", FIELD)
    if step.get("by") == "system" and not (in_charge or uow.actor.dispatches(row.jurisdiction)):
        raise forbidden("undo what Toneout did by itself: it takes a dispatcher", FIELD)


def undo_status(uow: UnitOfWork, row: t.AssignmentRow, reason: str | None) -> None:
    incident = uow.row(t.IncidentRow, uow.row(t.RequestRow, row.request_id).incident_id)
    if incident.closed_at:
        raise cannot_undo(f"{incident.name} is closed. Reopen it first.")
    if row.ended_at:
        _undo_ending(uow, row, reason)
    elif len(row.history) == 1 or "unasked" in row.history[-1]:
        _undo_arrival(uow, row, reason)
    else:
        step = _take_back(uow, row, reason)
        return_to_booking(uow, row)
        _resume(uow, row, step, Reclaimed())


def _take_back(uow: UnitOfWork, row: t.AssignmentRow, reason: str | None) -> Step:
    """Moves the last step from the history to the undone steps."""
    recover_turn(uow, row)
    keep_event(uow, row, -1)
    if turn_index(row) == len(row.history) - 1:
        if len(row.history) > 1 and is_accepted(row.history[-2]):
            amend_step(row, -2, turn=row.history[-1]["turn"])
        else:
            give_back_turn(uow, row)
    *kept, step = row.history
    row.history, row.undone = kept, [*row.undone, step | {"undone_at": uow.now.isoformat()}]
    row.status = status_of(kept[-1]) if kept else row.status
    if "par" in step and row.status is Status.STAGED:
        amend_step(row, par=step["par"])
    elif "par" in step:
        leave_par(uow, step["par"], row)
    now = f"Its status is {row.status.words}." if kept else "It was never there."
    summary = f"Correction: {status_of(step).words} is undone for {call_sign_of(uow, row)}. {now}"
    request = uow.row(t.RequestRow, row.request_id)
    uow.log(
        "assignment.undone", f"{summary} {reason or ''}".strip(), request, shared=True, unit=row
    )
    undo_departure(uow, uow.row(t.RequestRow, row.root_id), step)
    return step


def _undo_ending(uow: UnitOfWork, row: t.AssignmentRow, reason: str | None) -> None:
    """The companions that the ending took along return with it, where they still can."""
    along = row.history[-1].get("ending", {}).get("took_along", ())
    returning, left_behind = [(row, *_bring_back(uow, row, reason))], []
    for other in (uow.row(t.AssignmentRow, number) for number in along):
        if other.history[-1].get("follows") == row.id:
            try:
                with uow.savepoint():
                    returning.append((other, *_bring_back(uow, other, reason)))
            except Refused as refusal:
                name = call_sign_of(uow, other)
                left_behind.append(f"{name} left with it, and has not returned. {refusal}")
    returning[0][2].notes += left_behind
    for each, _, _ in returning:
        require_company(uow, each)
    for each, step, reclaimed in returning:
        _resume(uow, each, step, reclaimed)


def _bring_back(
    uow: UnitOfWork, row: t.AssignmentRow, reason: str | None
) -> tuple[Step, Reclaimed]:
    require_can_return(uow, row)
    step = _take_back(uow, row, reason)
    reopen_requests(uow, row)
    revive(uow, row, step.get("ending", {}))
    if turn_index(row) is None and is_accepted(row.history[-1]):
        # It gave its turn back when it was stood down for another.
        count_turn(uow, row)
    join_par_on_arrival(uow, row)
    if row.keeps_place:
        return step, Reclaimed()
    return step, reclaim_places(uow, row, step.get("ending", {}))


def _resume(uow: UnitOfWork, row: t.AssignmentRow, step: Step, reclaimed: Reclaimed) -> None:
    request, root = uow.row(t.RequestRow, row.request_id), uow.row(t.RequestRow, row.root_id)
    extended = restore_timers(uow, row, step)
    recompute_request_status(uow, request)
    if row.status.stage < STATUS_FOR_ACTION[request.action].stage:
        # The level was raised meanwhile, so the unit gets the new orders if it may go.
        refill(uow, request)
        if row.ended_at:
            cause = f"the request's level has been raised, and {call_sign_of(uow, row)} cannot go."
            raise cannot_undo(cause)
    else:
        restate_orders(uow, row, step, extended)
    if any(slot.get("leader") for old in reclaimed.stood_down for slot in old.slots):
        reintroduce_leader(uow, row)
    if status_of(step).ended:
        _refill_what_changed(uow, root, reclaimed)
        if broken := rules_broken_by_return(uow, request, row):
            # These concern the unit's own plan, so a borrower does not get them.
            add_notes(request, broken)
            text = " ".join([f"{request_title(uow, request)}:", *(n.message for n in broken)])
            notify_dispatcher(uow, request, "assignment.rule_broken", text, unit=row)
    notes = reclaimed.notes + (["It is overdue."] if row.overdue else [])
    if status_of(step).ended or notes:
        title, words = request_title(uow, root), status_of(step).words
        text = " ".join([f"{call_sign_of(uow, row)} is on {title}: {words} was undone.", *notes])
        others = (old.request_id for old in reclaimed.stood_down)
        for number in dict.fromkeys([root.id, request.id, *others]):
            add_notes(each := uow.row(t.RequestRow, number), [Note("STATUS_UNDONE", text)])
            if notes or not uow.actor.dispatches(each.jurisdiction):
                notify_dispatcher(uow, each, "assignment.restored", text, unit=row)


def _refill_what_changed(uow: UnitOfWork, root: t.RequestRow, reclaimed: Reclaimed) -> None:
    """Withdraws an approval asked for a replacement, and fills a place that one has left open."""
    for request in [root, *open_aid(uow, root)]:
        if pending_approvals(uow, request):
            refill(uow, request)
    for old in reclaimed.stood_down:
        request = uow.row(t.RequestRow, old.request_id)
        places = open_places(uow, request)
        if any(places[index] for index in old.slot_indexes):
            refill(uow, request)


def _undo_arrival(uow: UnitOfWork, row: t.AssignmentRow, reason: str | None) -> None:
    """For a unit that was recorded as having come unasked, and had not."""
    step = _take_back(uow, row, reason)
    changed, request = step.get("unasked", {}), uow.row(t.RequestRow, row.request_id)
    for aboard in uow.find(RIDERS_OF_ASSIGNMENT, row.id):
        uow.session.delete(aboard)
    uow.session.flush()
    row.held_at = row.paged_at = row.headcount = None
    uow.jurisdictions_with_free_units.add(row.jurisdiction)
    while row.history and row.history[-1].get("added"):
        # Times that were added to the mistaken arrival go with it.
        _take_back(uow, row, None)
    if row.history:
        _resume(uow, row, step, Reclaimed())
    else:
        leave_par(uow, None, row)
        why = "It was recorded on scene by mistake."
        end_assignment(uow, row, Status.RELEASED, why, reopen=True, may_return=True, quiet=True)
        recompute_request_status(uow, request)
    for rider in (uow.session.get(t.RiderRow, number) for number in changed.get("riders", ())):
        if rider is None or riding(uow, [uow.row(t.PersonRow, rider.person_id)]):
            continue
        if not (old := uow.row(t.AssignmentRow, rider.assignment_id)).ended_at:
            rider.left_at, rider.relieved, old.headcount = None, False, (old.headcount or 0) + 1
            join_par_after_relief(uow, old, count_unnamed(uow, old))
    if "left" in changed:
        _return_to(uow, uow.row(t.AssignmentRow, changed["left"]))


def _return_to(uow: UnitOfWork, old: t.AssignmentRow) -> None:
    """Puts the unit back on the incident that it left, or tells that dispatcher why not."""
    why = "It had not gone to another incident."
    try:
        with uow.savepoint():
            undo_status(uow, old, why)
    except Refused as refusal:
        text = f"{call_sign_of(uow, old)} was taken off this request by mistake. {refusal}"
        notify_dispatcher(
            uow, uow.row(t.RequestRow, old.root_id), "assignment.in_doubt", text, unit=old
        )
