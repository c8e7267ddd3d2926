"""Reopens the request of a unit that returns to it."""

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, Refused, forbidden, refuse
from toneout.lifecycle.request_state import FILLED_ELSEWHERE, LAST_RELEASED, add_notes
from toneout.paging.page_text import request_title
from toneout.plan import Note, name_key, sign_key
from toneout.planning.request_queries import IS_OPEN, team_of
from toneout.store.states import ApprovalStatus, RequestStatus, TimerKind
from toneout.store.tables import ApprovalRow, AssignmentRow, RequestRow, TeamRow

FIELD = "input.assignmentId"


def cannot_undo(cause: str) -> Refused:
    return refuse(Code.CONFLICT, f"That cannot be undone: {cause}", FIELD)


def reopen_requests(uow: UnitOfWork, row: AssignmentRow) -> None:
    """For a lent unit, that is the borrower's request and then the aid."""
    root, own = uow.row(RequestRow, row.root_id), uow.row(RequestRow, row.request_id)
    ended = [request for request in ([root] if own is root else [root, own]) if request.ended_at]
    for request in ended:
        _require_may_reopen(uow, request, root)
    if root.ended_at:
        _reclaim_team(uow, root)
        _note_lost_aid(uow, root, own)
    for request in ended:
        if request.end_reason not in (LAST_RELEASED, FILLED_ELSEWHERE):
            # Someone decided that it was over, so it draws no more units by itself.
            request.keeps_filling = False
        elif _lost_an_approval(uow, request):
            uow.requests_to_refill.append(request.id)
        request.status, request.ended_at, request.end_reason = RequestStatus.UNFILLED, None, None
        if request.start_at:
            # A start that passed while it was closed is due now.
            request.start_at = max(request.start_at, uow.now)
            if request is root:
                uow.set_timer(TimerKind.START, root.jurisdiction, request.start_at, root.id)
        summary = f"{request_title(uow, request)}: reopened."
        uow.log("request.reopened", summary, request, shared=True)
        uow.jurisdictions_with_free_units.add(request.jurisdiction)


def _require_may_reopen(uow: UnitOfWork, request: RequestRow, root: RequestRow) -> None:
    if request.end_reason in (LAST_RELEASED, FILLED_ELSEWHERE):
        return
    if request.status is RequestStatus.CANCELLED:
        what = "the aid" if request.parent_id else "the request"
        raise cannot_undo(f"{what} was canceled. Make a new request, or add the unit on scene.")
    with_root = request.ended_at == root.ended_at and uow.actor.dispatches(root.jurisdiction)
    if not (with_root or uow.actor.dispatches(request.jurisdiction)):
        name = uow.jurisdiction_name(request.jurisdiction)
        raise forbidden(f"reopen a closed request: it takes a dispatcher of {name}", FIELD)


def _lost_an_approval(uow: UnitOfWork, request: RequestRow) -> bool:
    approvals = uow.rows(ApprovalRow, col(ApprovalRow.request_id) == request.id)
    return bool(request.shortfalls and approvals) and (
        approvals[-1].status is ApprovalStatus.WITHDRAWN
    )


def _reclaim_team(uow: UnitOfWork, request: RequestRow) -> None:
    """An ended team's call sign and talk group may have been given to another."""
    if (team := team_of(uow, request)) is None:
        return
    for other in uow.rows(RequestRow, col(RequestRow.jurisdiction) == team.jurisdiction, IS_OPEN):
        for active in uow.rows(TeamRow, col(TeamRow.request_id) == other.id):
            if name_key(active.call_sign) == name_key(team.call_sign):
                cause = f"{team.call_sign} is now another team's call sign."
                raise cannot_undo(f"{cause} If the unit is there, add it on scene.")
            group = team.talk_group
            same = group and sign_key(group) == sign_key(active.talk_group or "")
            if same and other.incident_id != request.incident_id:
                text = f"{group} is now in use at another incident. {team.call_sign} needs another."
                add_notes(request, [Note("TALK_GROUP", text)])
                uow.log("team.talk_group", text, request, shared=True)
                team.talk_group = None


def _note_lost_aid(uow: UnitOfWork, root: RequestRow, own: RequestRow) -> None:
    for aid in uow.rows(RequestRow, col(RequestRow.parent_id) == root.id):
        if aid is not own and root.shortfalls and aid.end_reason == root.end_reason:
            lender = uow.jurisdiction_name(aid.jurisdiction)
            text = f"The aid asked of {lender} has ended. Ask again if it is still needed."
            add_notes(root, [Note("AID_ENDED", text)])
