"""Records each attempt to deliver a page. `delivery.courier` makes the attempts."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from sqlalchemy import func, tuple_
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.paging.link_signing import link_token
from toneout.paging.page_order import after_delivery, after_failure, wording
from toneout.paging.queue_pages import (
    failure_subject,
    log_subject,
    page_office,
    recipient_name,
    withdraw_failure_report,
)
from toneout.plan import DISPATCHER
from toneout.store.states import DestinationKind, PagePurpose, PageState
from toneout.store.tables import DeliveryRow, DestinationRow, PageRow

#: If the server that took a delivery dies, another attempt is made after this.
LEASE = timedelta(seconds=20)
_MAX_WAIT = timedelta(seconds=30)
#: Trying ends after both. Newer pages bring attempts forward, so the count alone is too short.
_MAX_ATTEMPTS, _MAX_AGE = 125, timedelta(hours=1)
#: A gateway that many units share is not flooded.
_MAX_AT_A_DESTINATION = 8
#: The dispatcher hears of a page after this many failures, or after any once it is this old.
_FAILED_AFTER_ATTEMPTS, _LATE = 3, timedelta(seconds=30)


@dataclass(frozen=True)
class OutgoingPage:
    """All that one attempt needs, so that it is made with no transaction open."""

    delivery_id: int
    attempt: int
    message_id: str
    kind: DestinationKind
    url: str = field(repr=False)
    secret: str | None = field(repr=False)
    page: PageRow
    text: str
    link_token: str | None = field(repr=False)
    exercise: bool


def due_deliveries(ctx: ReadContext, most: int) -> list[int]:
    """The next delivery of each idle topic. One at a time keeps a topic's pages in order."""
    row, leased, now = DeliveryRow, aliased(DeliveryRow), ctx.real_now
    is_leased = col(leased.leased_until) > now
    busy = select(leased.destination_id, leased.topic).where(is_leased)
    topic, queue = (
        (col(row.destination_id), col(row.topic)),
        (col(row.next_attempt_at), col(row.id)),
    )
    place = func.row_number().over(partition_by=topic, order_by=queue)
    due = (
        select(row.id, row.destination_id, row.next_attempt_at, place.label("place"))
        .where(col(row.next_attempt_at) <= now, tuple_(*topic).not_in(busy))
        .subquery()
    )
    turn = func.row_number().over(
        partition_by=due.c.destination_id, order_by=(due.c.next_attempt_at, due.c.id)
    )
    heads = (
        select(due.c.id, due.c.destination_id, turn.label("turn"))
        .where(due.c.place == 1)
        .subquery()
    )
    sending = select(func.count()).where(
        is_leased, col(leased.destination_id) == heads.c.destination_id
    )
    has_room = heads.c.turn + sending.scalar_subquery() <= _MAX_AT_A_DESTINATION
    query = select(heads.c.id).where(has_room).order_by(heads.c.turn, heads.c.id)
    return list(ctx.session.exec(query.limit(most)))


def lease_deliveries(uow: UnitOfWork, most: int) -> list[OutgoingPage]:
    outgoing = []
    for number in due_deliveries(uow, most):
        row = uow.row(DeliveryRow, number)
        row.attempts, row.leased_until = row.attempts + 1, uow.real_now + LEASE
        page, to = uow.row(PageRow, row.page_id), uow.row(DestinationRow, row.destination_id)
        purpose, text = wording(uow, row, page)
        if uow.now - page.created_at > 2 * _LATE:
            text += f" (Delayed: written {uow.local_time(page.jurisdiction, page.created_at)}.)"
        answerable = page.purpose is PagePurpose.CALL_OUT
        outgoing.append(
            OutgoingPage(
                row.id,
                row.attempts,
                row.message_id,
                to.kind,
                to.url,
                to.secret,
                PageRow(**page.model_dump(exclude={"purpose"}), purpose=purpose),
                text,
                link_token(uow, page) if answerable else None,
                uow.ledger.exercise,
            )
        )
    return outgoing


def record_attempt(
    uow: UnitOfWork, outgoing: OutgoingPage, error: str | None, *, running: bool = False
) -> None:
    """`error` is Toneout's own text, because a library's could reveal the address.

    An attempt that is late but still `running` keeps its lease, so that no other overlaps it.
    """
    row = uow.row(DeliveryRow, outgoing.delivery_id)
    page, to = uow.row(PageRow, row.page_id), uow.row(DestinationRow, row.destination_id)
    if row.attempts == outgoing.attempt:
        row.leased_until = uow.real_now + LEASE if running else None
    elif error is not None:
        # Its lease ran out, and the delivery is another attempt's now.
        return
    row.last_error = error
    if error is None:
        # A page that was withdrawn while being sent still counts as delivered.
        row.state, row.next_attempt_at = PageState.DELIVERED, None
        after_delivery(uow, row)
        withdraw_failure_report(uow, page)
        if page.state is not PageState.DELIVERED:
            page.state, page.handled_at = PageState.DELIVERED, page.handled_at or uow.now
            summary = f"The page to {recipient_name(uow, page)} was delivered ({to.label})."
            agencies = [page.agency_id] if page.agency_id else []
            about, offices = log_subject(uow, page), [page.office] if page.office else []
            uow.log("page.delivered", summary, about, agency_ids=agencies, offices=offices)
    elif row.next_attempt_at is not None:
        row.next_attempt_at = _next_attempt(uow.real_now, row.attempts, uow.now - page.created_at)
        after_failure(uow, row)
        late = row.attempts >= _FAILED_AFTER_ATTEMPTS or uow.now - page.created_at > _LATE
        if late and row.state is PageState.PENDING:
            row.state = PageState.FAILED
            summary = f"{to.label} has not taken the page to {recipient_name(uow, page)}. {error}"
            uow.log("delivery.failed", summary, log_subject(uow, page))
            report_if_undelivered(uow, page)


def _next_attempt(now: datetime, attempts: int, age: timedelta) -> datetime | None:
    wait = min(timedelta(seconds=1 << min(attempts - 1, 10)), _MAX_WAIT)
    return now + wait if attempts < _MAX_ATTEMPTS or age < _MAX_AGE else None


def report_if_undelivered(uow: UnitOfWork, page: PageRow) -> None:
    """Tells the dispatcher about a page that no destination has accepted."""
    states = {row.state for row in uow.rows(DeliveryRow, col(DeliveryRow.page_id) == page.id)}
    if page.state is not PageState.PENDING or PageState.PENDING in states:
        return
    page.state = PageState.FAILED if PageState.FAILED in states else PageState.NO_DESTINATION
    text = f"The page to {recipient_name(uow, page)} has not arrived."
    if page.office == DISPATCHER or page.handled_at:
        uow.log("page.failed", text, log_subject(uow, page))
    else:
        text += f' Pass it on by radio or phone: "{page.text}"'
        uow.log("page.failed", text, about := log_subject(uow, page))
        page_office(uow, about, DISPATCHER, text, subject=failure_subject(page))
