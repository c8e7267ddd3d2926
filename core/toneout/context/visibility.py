"""Which requests, incidents and events a token may read, as SQL conditions."""

from functools import lru_cache
from typing import Any

from sqlalchemy import ColumnElement, exists, or_, true
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from toneout.context.actor import Actor
from toneout.context.merged_incidents import survivor_id
from toneout.store.columns import has_word
from toneout.store.tables import ApprovalRow, AssignmentRow, EventRow, IncidentNoteRow, RequestRow


def is_sharing(aid: Any) -> ColumnElement[bool]:
    """A lender sees the borrower's request while it is being asked, and for good once it lends."""
    return or_(aid.ended_at.is_(None), aid.filled_at.is_not(None))


def shares(aid: RequestRow) -> bool:
    """`is_sharing`, for a row in memory."""
    return aid.ended_at is None or aid.filled_at is not None


def visible_requests(actor: Actor) -> ColumnElement[bool]:
    """The token's own requests, those it has units on, and both sides of its aid."""
    return _requests_in(Actor("", actor.role, actor.jurisdictions, actor.agency_ids, actor.offices))


# Making the condition takes longer than running it.
@lru_cache(maxsize=256)
def _requests_in(actor: Actor) -> ColumnElement[bool]:
    if not actor.jurisdictions:
        return true()
    keys = sorted(actor.jurisdictions)
    own = col(RequestRow.jurisdiction).in_(keys)
    if actor.agency_ids:
        mine = col(AssignmentRow.agency_id).in_(sorted(actor.agency_ids))
        to_approve = select(ApprovalRow.request_id).where(
            col(ApprovalRow.office).in_(sorted(actor.offices))
        )
        return or_(
            col(RequestRow.id).in_(select(AssignmentRow.root_id).where(mine)),
            col(RequestRow.id).in_(select(AssignmentRow.request_id).where(mine)),
            own & col(RequestRow.id).in_(to_approve),
        )
    other = aliased(RequestRow)
    theirs = col(other.jurisdiction).in_(keys)
    return or_(
        own,
        exists().where(col(other.parent_id) == RequestRow.id, theirs, is_sharing(other)),
        exists().where(col(other.id) == RequestRow.parent_id, theirs),
    )


def visible_assignments(actor: Actor) -> ColumnElement[bool]:
    if not actor.jurisdictions:
        return true()
    either = col(RequestRow.id).in_([AssignmentRow.root_id, AssignmentRow.request_id])
    return exists().where(either, visible_requests(actor))


def visible_incidents(actor: Actor) -> ColumnElement[bool]:
    """Those that the token may follow as they change."""
    if not actor.jurisdictions:
        return true()
    takes_part = col(RequestRow.parent_id).is_(None) | is_sharing(RequestRow)
    on_it = col(RequestRow.incident_id) == survivor_id()
    return exists().where(on_it, takes_part, visible_requests(actor))


def known_incidents(actor: Actor) -> ColumnElement[bool]:
    """Also those that it was asked to and lent nothing. Show such a one through `incident_on`."""
    if not actor.jurisdictions:
        return true()
    return exists().where(col(RequestRow.incident_id) == survivor_id(), visible_requests(actor))


def visible_notes(actor: Actor) -> ColumnElement[bool]:
    """Among the notes of an incident that the token may see."""
    if (audiences := actor.audiences) is None:
        return true()
    own = (has_word(IncidentNoteRow.audience, audience) for audience in sorted(audiences))
    return or_(col(IncidentNoteRow.shared), *own)


def visible_events(actor: Actor) -> ColumnElement[bool]:
    if (audiences := actor.audiences) is None:
        return true()
    return or_(*(has_word(EventRow.audience, audience) for audience in sorted(audiences)))
