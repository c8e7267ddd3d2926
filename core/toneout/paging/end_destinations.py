"""Stops pages to a destination, with those that are already queued for it."""

from sqlalchemy import ColumnElement
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.paging.outbox import report_if_undelivered
from toneout.store.states import PageState
from toneout.store.tables import DeliveryRow, DestinationRow, PageRow


def end_destination(uow: UnitOfWork, row: DestinationRow, recipient: str) -> None:
    row.removed, row.url, row.secret = True, "", None
    summary = f"Pages to {recipient} no longer go to {row.label}."
    uow.log("destination.removed", summary, row.jurisdiction)
    withdraw_deliveries(uow, col(DeliveryRow.destination_id) == row.id)


def withdraw_deliveries(uow: UnitOfWork, *which: ColumnElement[bool]) -> None:
    """The dispatcher is told of any page that this leaves with nowhere to go."""
    for delivery in uow.rows(DeliveryRow, col(DeliveryRow.next_attempt_at).is_not(None), *which):
        delivery.state, delivery.next_attempt_at = PageState.WITHDRAWN, None
        report_if_undelivered(uow, uow.row(PageRow, delivery.page_id))
