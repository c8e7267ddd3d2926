"""Reads about bookings. A booked unit is listed on STANDBY for a later start, and is not held."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import ColumnElement
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.plan import Action, Reach
from toneout.store.states import STATUS_FOR_ACTION, AssignmentStatus
from toneout.store.tables import AssignmentRow, RequestRow, ResourceRow, SeatRow

IS_BOOKED: ColumnElement[bool] = (
    col(AssignmentRow.ended_at).is_(None)
    & col(AssignmentRow.held_at).is_(None)
    & (col(AssignmentRow.status) == AssignmentStatus.STANDBY)
)


def is_booked(row: AssignmentRow) -> bool:
    return row.status is AssignmentStatus.STANDBY and row.held_at is None


def was_booked(row: AssignmentRow) -> bool:
    """It is booked, or it ended while it was."""
    statuses = (AssignmentStatus(step["status"]) for step in reversed(row.history))
    last = next((status for status in statuses if not status.ended), None)
    return last is AssignmentStatus.STANDBY and row.held_at is None


def is_waiting(row: AssignmentRow, request: RequestRow) -> bool:
    """The request has moved past what this member was picked for, so it must be picked again."""
    if is_booked(row) and request.action is Action.HOLD:
        return request.start_at is None
    return row.status.stage < STATUS_FOR_ACTION[request.action].stage


def booked_reaches(ctx: ReadContext, key: str, ignoring: Collection[int]) -> dict[int, Reach]:
    """By unit id, how far each booked unit is to go."""
    rows = ctx.rows(AssignmentRow, col(AssignmentRow.jurisdiction) == key, IS_BOOKED)
    return {row.resource_id: Reach[row.reach] for row in rows if row.id not in ignoring}


def sharing_booked_crew(ctx: ReadContext, request: RequestRow) -> dict[int, str]:
    """Units with someone on their crew who is booked for another request, each with the reason.

    Whichever left first would take that person, whatever the other had counted on.
    """
    booked = (
        select(col(SeatRow.person_id), col(ResourceRow.id), col(ResourceRow.call_sign))
        .join(ResourceRow, col(ResourceRow.id) == SeatRow.resource_id)
        .join(AssignmentRow, col(AssignmentRow.resource_id) == ResourceRow.id)
        .where(col(AssignmentRow.jurisdiction) == request.jurisdiction, IS_BOOKED)
        .where(col(AssignmentRow.request_id) != request.id)
    )
    units: dict[int, dict[int, str]] = defaultdict(dict)
    for person_id, unit_id, call_sign in ctx.session.exec(booked):
        units[person_id][unit_id] = call_sign
    return {
        seat.resource_id: f"shares crew with {call_sign}, which is booked for another request"
        for seat in ctx.rows(SeatRow, col(SeatRow.person_id).in_(units))
        for unit_id, call_sign in units[seat.person_id].items()
        if unit_id != seat.resource_id
    }
