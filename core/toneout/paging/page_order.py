"""Keeps the pages of one topic in order at one phone or address, without making a new page wait.

A topic's deliveries are tried one at a time, by due time and then by age. So an older page goes
first if it is never due later than a newer one, except just after it has failed.
"""

from datetime import timedelta

from sqlmodel import col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.places import Place, address_pattern
from toneout.paging.exercise import EXERCISE, exercise_mark
from toneout.paging.page_text import NEW_LOCATION, request_title
from toneout.paging.withdraw_pages import IS_QUEUED
from toneout.planning.booked_units import was_booked
from toneout.store import tables as t
from toneout.store.batching.groups import QUEUED_FOR_DESTINATION
from toneout.store.documents import load_need
from toneout.store.states import PagePurpose, PageState

#: A call-out that has been due this long stops waiting for older pages once one of them fails.
_PATIENCE = timedelta(seconds=5)


def topic_of(uow: UnitOfWork, page: t.PageRow, person_id: int | None) -> str:
    """A person's pages share one topic, because a person may move from one unit to another."""
    if person_id is not None:
        return "person"
    if page.assignment_id:
        return f"unit {uow.row(t.AssignmentRow, page.assignment_id).resource_id}"
    if page.resource_id:
        return f"unit {page.resource_id}"
    return f"request {page.request_id}" if page.request_id else "general"


def end_back_off(uow: UnitOfWork, topic: str, destination_ids: list[int]) -> None:
    """Makes a topic's waiting pages due, so that each gets one try ahead of a new page."""
    uow.preload({QUEUED_FOR_DESTINATION: destination_ids})
    for number in destination_ids:
        for row in uow.find(QUEUED_FOR_DESTINATION, number):
            if row.topic == topic and row.next_attempt_at:
                row.next_attempt_at = min(row.next_attempt_at, uow.real_now)


def replace_stand_downs(uow: UnitOfWork, call_outs: list[t.DeliveryRow]) -> None:
    """A call-out that sends a crew takes the place of the stand-downs that it has not had yet.

    They are only held until it arrives, because the crew still needs them if it never does.
    """
    for call_out in call_outs:
        for row in _others_queued(uow, call_out):
            page = uow.row(t.PageRow, row.page_id)
            earlier = page.assignment_id if page.purpose is PagePurpose.STAND_DOWN else None
            if earlier and not was_booked(uow.row(t.AssignmentRow, earlier)):
                row.replaced_by = call_out.id


def _others_queued(uow: UnitOfWork, row: t.DeliveryRow) -> list[t.DeliveryRow]:
    queued = uow.find(QUEUED_FOR_DESTINATION, row.destination_id)
    return [o for o in queued if o is not row and (o.target, o.topic) == (row.target, row.topic)]


def after_delivery(uow: UnitOfWork, row: t.DeliveryRow) -> None:
    """The destination works, so the rest go now. Those that this one passed go last."""
    others = _others_queued(uow, row)
    for other in others:
        if other.id < row.id:
            other.overtaken_by = sorted({*(other.overtaken_by or ()), row.page_id})
            other.unsent_parts = None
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
    if purpose is PagePurpose.CALL_OUT:
        text = " ".join([text, *_calls_left(uow, row, page)])
    if page.assignment_id and purpose in (PagePurpose.CALL_OUT, PagePurpose.NOTICE):
        text = _with_new_location(uow, row, page, text)
    if not row.overtaken_by:
        return purpose, text
    if purpose is PagePurpose.STAND_DOWN and page.assignment_id:
        # The crew may be on its way to another call, and must not hear "stand down".
        assignment = uow.row(t.AssignmentRow, page.assignment_id)
        call_sign = uow.row(t.ResourceRow, assignment.resource_id).call_sign
        title = request_title(uow, uow.row(t.RequestRow, assignment.request_id))
        purpose = PagePurpose.NOTICE
        text = f"{call_sign}, any later orders stand. You were taken off {title}."
        text = exercise_mark(uow.ledger.exercise) + text
    elif purpose is PagePurpose.COVER:
        text = text.replace(",", ", any later orders stand. Earlier:", 1)
    newer = (uow.row(t.PageRow, number) for number in row.overtaken_by)
    since = " ".join(
        each.text.removeprefix(EXERCISE) for each in newer if each.withdrawn_at is None
    )
    return purpose, f"{text} Since then: {since}" if since else text


def _with_new_location(uow: UnitOfWork, row: t.DeliveryRow, page: t.PageRow, text: str) -> str:
    """A correction that never reached this phone may have been replaced by a page without it."""
    place = Place.of(load_need(uow.row(t.RequestRow, page.request_id or 0).need))
    where = place.address or place.coordinates
    had = uow.rows(
        t.PageRow,
        col(t.PageRow.assignment_id) == page.assignment_id,
        col(t.DeliveryRow.page_id) == t.PageRow.id,
        col(t.DeliveryRow.destination_id) == row.destination_id,
        col(t.DeliveryRow.target) == row.target,
        col(t.DeliveryRow.state) == PageState.DELIVERED,
    )
    last = max((each.id for each in had if each.purpose is PagePurpose.CALL_OUT), default=None)
    if not (where and last) or NEW_LOCATION in text:
        return text
    if any(each.id >= last and address_pattern(where).search(each.text) for each in had):
        return text
    mark = exercise_mark(uow.ledger.exercise)
    return f"{mark}{NEW_LOCATION} {place}. {text.removeprefix(mark)}"


def _calls_left(uow: UnitOfWork, row: t.DeliveryRow, call_out: t.PageRow) -> list[str]:
    """What the stand-downs that a call-out replaces would have told the crew."""
    replaced = select(t.DeliveryRow.page_id).where(IS_QUEUED, t.DeliveryRow.replaced_by == row.id)
    theirs = select(t.PageRow.assignment_id).where(col(t.PageRow.id).in_(replaced))
    sentences = []
    for earlier in uow.rows(t.AssignmentRow, col(t.AssignmentRow.id).in_(theirs)):
        request = uow.row(t.RequestRow, earlier.request_id)
        if request.incident_id != uow.row(t.RequestRow, call_out.request_id or 0).incident_id:
            call_sign = uow.row(t.ResourceRow, earlier.resource_id).call_sign
            # The old call is not named, so that its address cannot be taken for the new one.
            sentences.append(f"This replaces the earlier call for {call_sign}, which is off.")
    return list(dict.fromkeys(sentences))
