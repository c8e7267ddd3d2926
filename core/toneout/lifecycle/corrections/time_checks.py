"""Refuses times that are in the future, out of order, or that put someone in two places."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise

from sqlalchemy import or_
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.store import tables as t
from toneout.store.history import Step, status_of, time_of
from toneout.store.states import AssignmentStatus as Status

_Span = tuple[datetime, datetime | None]


def require_past(uow: UnitOfWork, at: datetime | None, field: str) -> None:
    if at and at > uow.now:
        now = uow.now.isoformat(timespec="seconds")
        raise invalid(field, f"is in the future; it is now {now}.")


def require_in_order(
    uow: UnitOfWork, row: t.AssignmentRow, history: Sequence[Step], field: str
) -> None:
    for first, then in pairwise(history):
        if time_of(then) < time_of(first):
            one, other = (
                f"{status_of(step).words} at {uow.local_time(row.jurisdiction, time_of(step))}"
                for step in (then, first)
            )
            message = (
                f"{call_sign_of(uow, row)} cannot have been {one}, before it was {other}. "
                "If the other time is wrong, correct it first."
            )
            raise refuse(Code.INVALID, message, field)


def require_next(
    uow: UnitOfWork, row: t.AssignmentRow, status: Status, at: datetime | None, field: str
) -> None:
    """For the time of a status that is about to be set."""
    if at:
        require_past(uow, at, field)
        step = {"status": status, "at": at.isoformat()}
        require_in_order(uow, row, [row.history[-1], step], field)


def call_sign_of(uow: UnitOfWork, row: t.AssignmentRow) -> str:
    return uow.row(t.ResourceRow, row.resource_id).call_sign


def riders_of(uow: UnitOfWork, row: t.AssignmentRow) -> list[t.RiderRow]:
    return uow.rows(t.RiderRow, col(t.RiderRow.assignment_id) == row.id)


def _overlap(one: _Span, other: _Span) -> bool:
    return (other[1] is None or one[0] < other[1]) and (one[1] is None or other[0] < one[1])


def overlaps(uow: UnitOfWork, row: t.AssignmentRow) -> dict[tuple[int, int], str]:
    """Who is on another assignment during this one, by that assignment and person (or 0)."""
    if row.held_at is None:
        return {}
    found, table = {}, t.AssignmentRow
    recent = or_(col(table.ended_at).is_(None), col(table.ended_at) > row.held_at)
    same = (col(table.agency_id) == row.agency_id) & (col(table.resource_id) == row.resource_id)
    for other in uow.rows(table, same, recent, col(table.id) != row.id):
        if other.held_at and _overlap((row.held_at, row.ended_at), (other.held_at, other.ended_at)):
            found[other.id, 0] = call_sign_of(uow, row)
    riders = riders_of(uow, row)
    for spell in uow.rows(
        t.RiderRow,
        col(t.RiderRow.identity_id).in_([rider.identity_id for rider in riders]),
        col(t.RiderRow.assignment_id) != row.id,
        or_(col(t.RiderRow.left_at).is_(None), col(t.RiderRow.left_at) > row.held_at),
    ):
        for own in (rider for rider in riders if rider.identity_id == spell.identity_id):
            if _overlap((own.boarded_at, own.left_at), (spell.boarded_at, spell.left_at)):
                # A linked person goes by this agency's name for them, never by the other's.
                name = uow.row(t.PersonRow, own.person_id).name
                found[spell.assignment_id, own.person_id] = name
    return found


def require_no_overlap(
    uow: UnitOfWork, row: t.AssignmentRow, before: dict[tuple[int, int], str], field: str
) -> None:
    """`before` holds the overlaps that this change did not cause."""
    for (number, person_id), who in overlaps(uow, row).items():
        if (number, person_id) not in before:
            other, when = uow.row(t.AssignmentRow, number), ""
            if other.held_at and uow.actor.sees_agency(other.jurisdiction, other.agency_id):
                when = f", which began at {uow.local_time(other.jurisdiction, other.held_at)}"
                if other.ended_at:
                    when += f" and ended at {uow.local_time(other.jurisdiction, other.ended_at)}"
            elif other.agency_id != row.agency_id:
                when = ", with another agency"
            message = (
                f"That would overlap another assignment of {who}{when}. Correct that one first, "
                "or correct all of this one's times together."
            )
            raise refuse(Code.CONFLICT, message, field)
