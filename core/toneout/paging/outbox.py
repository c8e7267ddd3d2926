"""Chooses the deliveries that are due, and leases them. `delivery.courier` makes the attempts."""

from dataclasses import dataclass, field
from datetime import timedelta

from sqlalchemy import case, func, tuple_
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.paging.link_signing import link_token
from toneout.paging.page_order import wording
from toneout.paging.page_text import place_in_brief
from toneout.paging.queue_pages import has_link
from toneout.store.states import DestinationKind, PagePurpose
from toneout.store.tables import DeliveryRow, DestinationRow, PageRow

#: If the server that took a delivery dies, another attempt is made after this.
LEASE = timedelta(seconds=20)
#: A gateway is not flooded, and retries to dead phones leave room for new pages.
_MAX_AT_A_DESTINATION, _MAX_FOR_RETRIES = 48, 24
_DELAYED = timedelta(minutes=1)
#: After a restart, a page gets this long to arrive before it is reported as late.
_FIRST_TRY = timedelta(seconds=10)


@dataclass(frozen=True)
class OutgoingPage:
    """All that one attempt needs, so that it is made with no transaction open."""

    delivery_id: int
    attempt: int
    message_id: str
    kind: DestinationKind
    url: str = field(repr=False)
    secret: str | None = field(repr=False)
    #: Which of the URL's phones or addresses it goes to, or None for the URL as it is.
    target: int | None
    page: PageRow
    text: str
    #: Where a call-out sends the crew. It goes first if the text must be split.
    place: str | None
    unsent_parts: list[str] | None = field(repr=False)
    link_token: str | None = field(repr=False)
    exercise: bool


def due_deliveries(ctx: ReadContext, most: int) -> list[int]:
    """The next delivery of each idle topic. One at a time keeps a topic's pages in order."""
    row, other, now = DeliveryRow, aliased(DeliveryRow), ctx.real_now
    is_leased = col(other.leased_until) > now
    busy = select(other.destination_id, other.target, other.topic).where(is_leased)
    topic = col(row.destination_id), col(row.target), col(row.topic)
    paused = select(DestinationRow.id).where(
        col(DestinationRow.id) == row.destination_id, col(DestinationRow.paused_until) > now
    )
    replacement = select(other.id).where(
        col(other.id) == row.replaced_by, col(other.next_attempt_at).is_not(None)
    )
    place = func.row_number().over(
        partition_by=topic, order_by=(col(row.next_attempt_at), col(row.id))
    )
    due = (
        select(row.id, row.destination_id, row.attempts, place.label("place"))
        .where(col(row.next_attempt_at) <= now, tuple_(*topic).not_in(busy))
        .where(~paused.exists(), ~replacement.exists())
        .subquery()
    )
    turn = func.row_number().over(
        partition_by=due.c.destination_id, order_by=(due.c.attempts, due.c.id)
    )
    heads = (
        select(due.c.id, due.c.destination_id, due.c.attempts, turn.label("turn"))
        .where(due.c.place == 1)
        .subquery()
    )
    sending = select(func.count()).where(
        is_leased, col(other.destination_id) == heads.c.destination_id
    )
    room = case((heads.c.attempts == 0, _MAX_AT_A_DESTINATION), else_=_MAX_FOR_RETRIES)
    has_room = heads.c.turn + sending.scalar_subquery() <= room
    query = select(heads.c.id).where(has_room).order_by(heads.c.turn, heads.c.id)
    return list(ctx.session.exec(query.limit(most)))


def lease_deliveries(uow: UnitOfWork, most: int) -> list[OutgoingPage]:
    return [_lease(uow, uow.row(DeliveryRow, number)) for number in due_deliveries(uow, most)]


def _lease(uow: UnitOfWork, row: DeliveryRow) -> OutgoingPage:
    if row.attempts == 0 and row.late_at:
        row.late_at = max(row.late_at, uow.real_now + _FIRST_TRY)
    row.attempts, row.leased_until = row.attempts + 1, uow.real_now + LEASE
    page, to = uow.row(PageRow, row.page_id), uow.row(DestinationRow, row.destination_id)
    purpose, text = wording(uow, row, page)
    if uow.now - page.created_at > _DELAYED:
        text += f" (Delayed: written {uow.local_time(page.jurisdiction, page.created_at)}.)"
    is_call_out = page.purpose is PagePurpose.CALL_OUT
    return OutgoingPage(
        delivery_id=row.id,
        attempt=row.attempts,
        message_id=row.message_id,
        kind=to.kind,
        url=to.url,
        secret=to.secret,
        target=row.target if to.targets else None,
        page=PageRow(**page.model_dump(exclude={"purpose"}), purpose=purpose),
        text=text,
        place=place_in_brief(uow, page) if is_call_out else None,
        unsent_parts=row.unsent_parts,
        link_token=link_token(uow, page) if has_link(page) else None,
        exercise=uow.ledger.exercise,
    )


def renew_lease(uow: UnitOfWork, outgoing: OutgoingPage) -> None:
    """For an attempt that is still running, so that no other overlaps it."""
    row = uow.row(DeliveryRow, outgoing.delivery_id)
    if row.attempts == outgoing.attempt:
        row.leased_until = uow.real_now + LEASE
