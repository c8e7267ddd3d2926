"""Records how each attempt to deliver a page went, and reports pages that have not arrived."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.paging.end_destinations import stop_destination
from toneout.paging.outbox import OutgoingPage
from toneout.paging.page_order import after_delivery, after_failure
from toneout.paging.queue_pages import log_subject, recipient_name, report_if_undelivered
from toneout.paging.withdraw_pages import withdraw_failure_report, withdraw_replaced
from toneout.store.states import PageState
from toneout.store.tables import DeliveryRow, DestinationRow, PageRow

_MAX_WAIT = timedelta(seconds=30)
#: A receiver that asks for longer is asked again after this.
_MAX_PAUSE = timedelta(hours=1)
#: Trying ends after both. Newer pages bring attempts forward, so the count alone is too short.
_MAX_ATTEMPTS, _MAX_AGE = 125, timedelta(hours=1)
_FAILED_AFTER_ATTEMPTS = 3


@dataclass(eq=False)
class Undelivered(Exception):
    """A failed attempt. Users read `reason`, so it never holds the destination's address."""

    reason: str
    #: How long the receiver asked to be left alone.
    retry_after: timedelta | None = None
    #: The receiver wants no more pages.
    gone: bool = False
    #: What is left of a split page, if some of it arrived.
    unsent_parts: list[str] | None = field(default=None, repr=False)


def record_attempt(uow: UnitOfWork, outgoing: OutgoingPage, failure: Undelivered | None) -> None:
    row = uow.row(DeliveryRow, outgoing.delivery_id)
    page, to = uow.row(PageRow, row.page_id), uow.row(DestinationRow, row.destination_id)
    if row.attempts == outgoing.attempt:
        row.leased_until = None
    elif failure:
        # Its lease ran out, and the delivery is another attempt's now.
        return
    if failure is None:
        _record_delivery(uow, row, page, to)
        return
    row.last_error, row.unsent_parts = failure.reason, failure.unsent_parts
    if failure.gone:
        stop_destination(uow, to, failure.reason)
        return
    retry = _next_attempt(uow.real_now, row.attempts, uow.now - page.created_at)
    if failure.retry_after:
        asked = uow.real_now + min(failure.retry_after, _MAX_PAUSE)
        to.paused_until = max(asked, retry or asked, to.paused_until or asked)
    if row.next_attempt_at is None:
        return
    # A pause holds every page alike, so this one keeps its place in the order.
    if retry is None or not failure.retry_after:
        row.next_attempt_at = retry
        after_failure(uow, row)
    if row.attempts >= _FAILED_AFTER_ATTEMPTS and row.state is PageState.PENDING:
        _fail(uow, row, failure.reason)


def _record_delivery(uow: UnitOfWork, row: DeliveryRow, page: PageRow, to: DestinationRow) -> None:
    # A page that was withdrawn while being sent still counts as delivered.
    row.state, row.next_attempt_at = PageState.DELIVERED, None
    row.last_error = row.unsent_parts = None
    withdraw_replaced(uow, [row.id])
    after_delivery(uow, row)
    withdraw_failure_report(uow, page)
    if page.state is not PageState.DELIVERED:
        page.state, page.handled_at = PageState.DELIVERED, page.handled_at or uow.now
        summary = f"The page to {recipient_name(uow, page)} was delivered ({to.label})."
        agencies = [page.agency_id] if page.agency_id else []
        about, offices = log_subject(uow, page), [page.office] if page.office else []
        uow.log("page.delivered", summary, about, agency_ids=agencies, offices=offices)


def _next_attempt(now: datetime, attempts: int, age: timedelta) -> datetime | None:
    wait = min(timedelta(seconds=1 << min(attempts - 1, 10)), _MAX_WAIT)
    return now + wait if attempts < _MAX_ATTEMPTS or age < _MAX_AGE else None


def late_deliveries(ctx: ReadContext) -> list[DeliveryRow]:
    """Those that are past their time, or that a pause will keep past it."""
    row, to = DeliveryRow, DestinationRow
    waiting = col(row.next_attempt_at).is_not(None) & (col(row.state) == PageState.PENDING)
    late = (col(row.late_at) <= ctx.real_now) | (col(row.late_at) < to.paused_until)
    query = select(row).join(to).where(waiting, late)
    return sorted(ctx.session.exec(query), key=lambda delivery: delivery.id)


def report_late_deliveries(uow: UnitOfWork) -> None:
    """A page that hangs, or waits behind one that does, has no failure to be reported by."""
    for row in late_deliveries(uow):
        paused_until = uow.row(DestinationRow, row.destination_id).paused_until
        if row.last_error is None and row.attempts:
            row.last_error = "It has not answered yet."
        elif row.last_error is None and paused_until and paused_until > uow.real_now:
            row.last_error = "It has asked Toneout to wait."
        _fail(uow, row, row.last_error or "Other pages to it have not gone yet.")


def _fail(uow: UnitOfWork, row: DeliveryRow, reason: str) -> None:
    page, to = uow.row(PageRow, row.page_id), uow.row(DestinationRow, row.destination_id)
    row.state, row.last_error = PageState.FAILED, reason
    name = f"{to.label} ({to.targets[row.target]})" if to.targets else to.label
    summary = f"{name} has not taken the page to {recipient_name(uow, page)}. {reason}"
    uow.log("delivery.failed", summary, log_subject(uow, page))
    report_if_undelivered(uow, page)
