"""The ways in which an agency or a lender takes a unit back, each held to the plan's rule."""

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.lifecycle.assignments.place_named_unit import Placement, place_named_unit
from toneout.lifecycle.recalls import from_calls
from toneout.lifecycle.recalls.recall_state import note_on, open_recall, review_recall
from toneout.lifecycle.refill import refill
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note, Substitute
from toneout.planning.cover.recall_rules import Hold, hold_on_call, hold_on_cover, waiting_recall
from toneout.planning.request_queries import has_served, members_of
from toneout.store.states import RequestStatus
from toneout.store.tables import AssignmentRow, RecallRow, RequestRow, ResourceRow


def runs_incident(uow: UnitOfWork, request_id: int) -> bool:
    """Whoever does is never held: the need is theirs to judge."""
    return uow.actor.dispatches(uow.row(RequestRow, request_id).jurisdiction)


def _recall(
    uow: UnitOfWork,
    unit: ResourceRow,
    hold: Hold,
    reason: str | None,
    row: AssignmentRow | None,
    *,
    replace: bool = False,
) -> RecallRow:
    """Asking twice makes one recall."""
    recall = waiting_recall(uow, unit.id)
    if recall and recall.assignment_id != (row.id if row else None):
        message = f"{unit.call_sign} is being recalled already. {recall.summary}"
        raise refuse(Code.CONFLICT, f"{message} Withdraw or override that first.")
    return recall or open_recall(uow, unit, hold, reason, row, replace=replace)


def _reviewed(uow: UnitOfWork, recall: RecallRow) -> RecallRow:
    review_recall(uow, recall)
    uow.notes.append(note_on(recall))
    return recall


def recall_from_call(
    uow: UnitOfWork, row: AssignmentRow, reason: str | None, *, replace: bool
) -> RecallRow | None:
    """None if no rule holds the unit, which the caller then releases."""
    unit, waiting = uow.row(ResourceRow, row.resource_id), waiting_recall(uow, row.resource_id)
    if waiting and waiting.assignment_id == row.id:
        return _reviewed(uow, waiting)
    hold = hold_on_call(uow, row)
    return _reviewed(uow, _recall(uow, unit, hold, reason, row, replace=replace)) if hold else None


def recall_from_cover(uow: UnitOfWork, unit: ResourceRow, reason: str | None) -> RecallRow | None:
    """None if no rule holds the unit, which the caller then sends home."""
    if (waiting := waiting_recall(uow, unit.id)) and waiting.assignment_id is None:
        return _reviewed(uow, waiting)
    hold = hold_on_cover(uow, unit)
    return _reviewed(uow, _recall(uow, unit, hold, reason, None)) if hold else None


def report_unheld_release(uow: UnitOfWork, row: AssignmentRow, how: str) -> None:
    """For a unit that has left already. It cannot be held, so the incident is told of the rule."""
    if hold := hold_on_call(uow, row):
        root = uow.row(RequestRow, row.root_id)
        text = (
            f"{uow.row(ResourceRow, row.resource_id).call_sign} has left "
            f"{request_title(uow, root)} without the wait that a recall takes. {how}"
        )
        add_notes(root, [Note("RECALL_NOT_HELD", text, hold.rule.source)])
        notify_dispatcher(uow, root, "recall.not_held", f"{text} [{hold.rule.source}]", unit=row)


def substitute_under_recall(
    uow: UnitOfWork, old: AssignmentRow, unit: ResourceRow, how: Placement
) -> AssignmentRow | None:
    """Pages a named substitute while the old unit stays. None if the swap need not wait."""
    recall, was = waiting_recall(uow, old.resource_id), uow.row(ResourceRow, old.resource_id)
    if recall and recall.assignment_id == old.id:
        from_calls.stand_down_substitutes(uow, recall, f"{unit.call_sign} goes instead.")
    else:
        recall = None
    if runs_incident(uow, old.root_id):
        return None
    if recall is None:
        hold = hold_on_call(uow, old)
        if not hold or (hold.rule.substitute is Substitute.PAGED and not hold.rule.needs_both):
            return None
        recall = _recall(uow, was, hold, how.override, old)
    if recall.slot_index is None:
        from_calls.open_place(uow, recall, old)
    assert recall.slot_index is not None
    at = Placement(
        how.reason, indexes=[recall.slot_index], approved_by=how.approved_by, override=how.override
    )
    new = place_named_unit(uow, uow.row(RequestRow, old.request_id), unit, at)
    recall.substitute_id = new.id
    _reviewed(uow, recall)
    return new


def recall_aid(uow: UnitOfWork, aid: RequestRow, status: RequestStatus, reason: str | None) -> bool:
    """A lender's end of its aid recalls each unit. False if no rule holds any of them."""
    if aid.parent_id is None or runs_incident(uow, aid.parent_id):
        return False
    members = members_of(uow, aid)
    holds = {row.resource_id: hold for row in members if (hold := hold_on_call(uow, row))}
    if not holds:
        return False
    # A company stays for as long as the unit that it staffs.
    holds |= {
        r.escort_id: holds[r.resource_id] for r in members if r.resource_id in holds if r.escort_id
    }
    from_calls.owe_no_more(uow, aid)
    recalls, why = [], f"The aid was {status.lower()}. {reason or ''}".strip()
    for row in members:
        reopen = status is RequestStatus.CANCELLED or not has_served(aid, row)
        if hold := holds.get(row.resource_id):
            unit = uow.row(ResourceRow, row.resource_id)
            recalls.append(recall := _recall(uow, unit, hold, reason, row))
            recall.ends_aid, recall.replace = True, reopen
        elif not row.ended_at:
            call_sign = uow.row(ResourceRow, row.resource_id).call_sign
            root = uow.row(RequestRow, aid.parent_id)
            notify_dispatcher(
                uow, root, "assignment.left", f"{call_sign} is released. {why}", unit=row
            )
            from_calls.release(uow, [row], why, reopen=reopen, ends_aid=True)
    for recall in recalls:
        review_recall(uow, recall)
    refill(uow, aid)
    return True
