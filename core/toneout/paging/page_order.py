"""Keeps the pages of one topic in order at one destination, without making a new page wait.

A topic's deliveries are tried one at a time, by due time and then by age. So an older page goes
first if it is never due later than a newer one, except just after it has failed.
"""

from datetime import timedelta

from sqlalchemy import update
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.paging.page_text import request_title
from toneout.store import tables as t
from toneout.store.states import PagePurpose

#: A call-out that has been due this long stops waiting for older pages once one of them fails.
_PATIENCE = timedelta(seconds=5)


def topic_of(uow: UnitOfWork, page: t.PageRow, person_id: int | None) -> str:
    """A person's pages share one topic, because a person may move from one unit to another."""
    if person_id is not None:
        return "person"
    if page.assignment_id:
        return f"unit {uow.row(t.AssignmentRow, page.assignment_id).resource_id}"
    return f"request {page.request_id}" if page.request_id else "general"


def end_back_off(uow: UnitOfWork, topic: str, destination_ids: list[int]) -> None:
    """Makes a topic's waiting pages due, so that each gets one try ahead of a new page."""
    row = t.DeliveryRow
    uow.session.exec(
        update(row)
        .where(col(row.destination_id).in_(destination_ids), col(row.topic) == topic)
        .where(col(row.next_attempt_at).is_not(None), col(row.next_attempt_at) > uow.real_now)
        .values(next_attempt_at=uow.real_now)
    )


def _others_queued(uow: UnitOfWork, row: t.DeliveryRow) -> list[t.DeliveryRow]:
    queued = uow.rows(
        t.DeliveryRow,
        col(t.DeliveryRow.destination_id) == row.destination_id,
        col(t.DeliveryRow.topic) == row.topic,
        col(t.DeliveryRow.next_attempt_at).is_not(None),
    )
    return sorted((other for other in queued if other is not row), key=lambda other: other.id)


def after_delivery(uow: UnitOfWork, row: t.DeliveryRow) -> None:
    """The destination works, so the rest go now. Those that this one passed go last."""
    others = _others_queued(uow, row)
    for other in others:
        if other.id < row.id:
            other.overtaken_by = sorted({*(other.overtaken_by or ()), row.page_id})
    for other in [other for other in others if other.id > row.id] or others:
        other.next_attempt_at = min(other.next_attempt_at or uow.real_now, uow.real_now)


def after_failure(uow: UnitOfWork, row: t.DeliveryRow) -> None:
    """Lets newer pages that are due go on, and keeps the order for the next round."""
    if (retry := row.next_attempt_at) is None:
        return
    now = uow.real_now
    others = [(other, other.next_attempt_at or now) for other in _others_queued(uow, row)]
    retry = min([retry, *(due for other, due in others if other.id > row.id and due > now)])
    row.next_attempt_at = retry
    kept_waiting = [
        other.id
        for other, due in others
        if other.id > row.id and now - due >= _PATIENCE and _is_call_out(uow, other)
    ]
    for other, due in others:
        if other.id < row.id:
            other.next_attempt_at = min(due, retry)
        elif other.id < max(kept_waiting, default=0) and other.id not in kept_waiting:
            other.next_attempt_at = retry


def _is_call_out(uow: UnitOfWork, row: t.DeliveryRow) -> bool:
    return uow.row(t.PageRow, row.page_id).purpose is PagePurpose.CALL_OUT


def wording(uow: UnitOfWork, row: t.DeliveryRow, page: t.PageRow) -> tuple[PagePurpose, str]:
    """A page that newer ones have passed ends with them, so that the last word is the newest."""
    purpose, text = page.purpose, row.corrected_text or page.text
    if not row.overtaken_by:
        return purpose, text
    if purpose is PagePurpose.STAND_DOWN and page.assignment_id:
        # The crew may be on its way to another call, and must not hear "stand down".
        assignment = uow.row(t.AssignmentRow, page.assignment_id)
        call_sign = uow.row(t.ResourceRow, assignment.resource_id).call_sign
        title = request_title(uow, uow.row(t.RequestRow, assignment.request_id))
        purpose = PagePurpose.NOTICE
        text = f"{call_sign}, any later orders stand. You were taken off {title}."
        text = f"EXERCISE: {text}" if uow.ledger.exercise else text
    newer = (uow.row(t.PageRow, number) for number in row.overtaken_by)
    since = " ".join(
        each.text.removeprefix("EXERCISE: ") for each in newer if each.withdrawn_at is None
    )
    return purpose, f"{text} Since then: {since}" if since else text
