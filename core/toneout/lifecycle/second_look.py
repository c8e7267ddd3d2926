"""Looks again at pending approvals and offers, because any change can make one moot."""

from sqlalchemy import exists, or_
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.approval_state import is_asked_as_needed, needed_approvals
from toneout.lifecycle.fill import Cause, fill_request
from toneout.lifecycle.refill import contain_plugin_faults, refill_waiting_teams
from toneout.planning.propose import ACCEPT_AID
from toneout.planning.propose_fill import propose_fill
from toneout.planning.request_queries import IS_OPEN
from toneout.store.states import ApprovalStatus
from toneout.store.tables import ApprovalRow, RequestRow

#: One request's fill can change what another needs. The cap stops a plan that never settles.
_MOST_ROUNDS = 5
#: Events that change nothing that a decision depends on.
_BOOKKEEPING = ("page.", "delivery.", "request.raised")

_HAS_PENDING_APPROVAL = exists().where(
    col(ApprovalRow.request_id) == RequestRow.id,
    col(ApprovalRow.status) == ApprovalStatus.PENDING,
    col(ApprovalRow.key) != ACCEPT_AID,
)
IS_WAITING = IS_OPEN & (_HAS_PENDING_APPROVAL | col(RequestRow.offered_unit_ids).is_not(None))


def settle_waiting_requests(uow: UnitOfWork) -> None:
    """Refills waiting teams, and brings every approval and offer up to date."""
    freed = set(uow.jurisdictions_with_free_units)
    refill_waiting_teams(uow)
    for _ in range(_MOST_ROUNDS):
        logged = len(uow.events)
        for request in _waiting_requests(uow, freed):
            if not request.ended_at:
                _look_again(uow, request)
        refill_waiting_teams(uow)
        if len(uow.events) == logged:
            return


def _waiting_requests(uow: UnitOfWork, freed: set[str]) -> list[RequestRow]:
    """Those that this transaction may have affected, oldest first."""
    changes = [event for event in uow.events if not event.type.startswith(_BOOKKEEPING)]
    keys = freed | {event.jurisdiction for event in changes if event.jurisdiction}
    if not keys:
        return []
    # Aid is logged under its lender, and changes what the borrower lacks.
    incidents = {event.request.incident_id for event in changes if event.request}
    if not _may_wait(uow, keys, incidents):
        return []
    return uow.rows(
        RequestRow,
        IS_WAITING,
        col(RequestRow.jurisdiction).in_(list(uow.plans)),
        or_(col(RequestRow.jurisdiction).in_(keys), col(RequestRow.incident_id).in_(incidents)),
    )


def _may_wait(uow: UnitOfWork, keys: set[str], incidents: set[int]) -> bool:
    """One waited as the write began, or the write has touched what makes one wait."""
    return (
        any(key in keys or number in incidents for key, number in uow.at_start.waiting)
        or uow.session.bypassed
        or uow.session.has_changed(ApprovalRow)
        or any(row.offered_unit_ids is not None for row in uow.session.known(RequestRow))
    )


def _look_again(uow: UnitOfWork, request: RequestRow) -> None:
    with uow.as_system(), contain_plugin_faults(uow, request, "could not be looked at again"):
        if request.offered_unit_ids or not is_asked_as_needed(
            uow, request, needed_approvals(uow, request, propose_fill(uow, request))
        ):
            fill_request(uow, request, raise_refusal=False, cause=Cause.CHANGE)
