"""Tells those who join or leave a unit's crew while it is on a request."""

from collections.abc import Set

from sqlmodel import col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.paging import subjects
from toneout.paging.end_destinations import withdraw_deliveries
from toneout.paging.page_text import brief_call_out_text, request_title
from toneout.paging.queue_pages import page_people
from toneout.store import tables as t
from toneout.text import join_names


def paged_crew(uow: UnitOfWork, row: t.AssignmentRow) -> set[int]:
    """The ids of the people whom the unit's pages go to."""
    if row.held_at is None:
        seats = uow.rows(t.SeatRow, col(t.SeatRow.resource_id) == row.resource_id)
        return {seat.person_id for seat in seats}
    aboard = col(t.RiderRow.assignment_id) == row.id, ~col(t.RiderRow.relieved)
    return {rider.person_id for rider in uow.rows(t.RiderRow, *aboard)}


def page_crew_change(uow: UnitOfWork, row: t.AssignmentRow, before: Set[int]) -> None:
    after, request = paged_crew(uow, row), uow.row(t.RequestRow, row.request_id)
    call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign

    def names(ids: Set[int]) -> str:
        return join_names(uow.row(t.PersonRow, number).name for number in sorted(ids))

    if relieved := before - after:
        phones = select(t.DestinationRow.id).where(col(t.DestinationRow.person_id).in_(relieved))
        subject = col(t.PageRow.subject)
        pages = select(t.PageRow.id).where(
            col(t.PageRow.assignment_id) == row.id,
            subject.is_(None) | (subject != subjects.MISSING),
        )
        withdraw_deliveries(
            uow,
            col(t.DeliveryRow.destination_id).in_(phones),
            col(t.DeliveryRow.page_id).in_(pages),
        )
        text = (
            f"{names(relieved)}: you are off the crew of {call_sign} for "
            f"{request_title(uow, request)}. Do not respond to it, or answer for it."
        )
        page_people(uow, row, relieved, text, subjects.RELIEVED)
    if joined := after - before:
        text = f"{names(joined)}: you are now on the crew. {brief_call_out_text(uow, request, row)}"
        page_people(uow, row, joined, text, subjects.JOINED)
