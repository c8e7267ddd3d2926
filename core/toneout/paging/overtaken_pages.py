"""Withdraws or replaces queued pages that events have overtaken."""

from sqlmodel import col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.places import Place, address_pattern
from toneout.paging.correction_pages import CORRECTION, page_orders
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_unit
from toneout.paging.withdraw_pages import IS_QUEUED, withdraw_queued_pages, withdraw_replaced
from toneout.store.batching.groups import PAGES_OF_ASSIGNMENT, QUEUED_FOR_PAGE
from toneout.store.documents import load_need
from toneout.store.states import PagePurpose, PageState
from toneout.store.tables import AssignmentRow, DeliveryRow, PageRow, RequestRow, ResourceRow


def _queued_call_out(uow: UnitOfWork, row: AssignmentRow) -> PageRow | None:
    pages = [p for p in uow.find(PAGES_OF_ASSIGNMENT, row.id) if p.purpose is PagePurpose.CALL_OUT]
    sent = [page for page in pages if page.state is not PageState.NO_DESTINATION]
    return next((page for page in sent if uow.find(QUEUED_FOR_PAGE, page.id)), None)


def page_new_call_type(uow: UnitOfWork, row: AssignmentRow, news: str) -> None:
    """A crew that still waits for its call-out gets a new one, and not the old type first."""
    if _queued_call_out(uow, row):
        withdraw_queued_pages(uow, [PagePurpose.NOTICE], assignment_id=row.id, subject="call type")
        page_orders(uow, uow.row(RequestRow, row.request_id), [row], news)
    else:
        page_unit(uow, row, PagePurpose.NOTICE, news, subject="call type")


def stop_call_outs(uow: UnitOfWork, row: AssignmentRow) -> None:
    """For a unit on scene. It still gets a correction, because it may be at the wrong place."""
    if queued := _queued_call_out(uow, row):
        deliveries = uow.rows(DeliveryRow, col(DeliveryRow.page_id) == queued.id)
        withdraw_replaced(uow, [delivery.id for delivery in deliveries])
    withdraw_queued_pages(uow, [PagePurpose.CALL_OUT], assignment_id=row.id)
    if queued and _missed_a_correction(uow, row):
        request, unit = uow.row(RequestRow, row.request_id), uow.row(ResourceRow, row.resource_id)
        text = f"{unit.call_sign}, your call was corrected: {request_title(uow, request)}."
        if (place := Place.of(load_need(request.need))) != Place():
            text += f" Location: {place}."
        page_unit(uow, row, PagePurpose.NOTICE, text, subject=CORRECTION)


def _missed_a_correction(uow: UnitOfWork, row: AssignmentRow) -> bool:
    corrections = col(PageRow.assignment_id) == row.id, col(PageRow.subject) == CORRECTION
    lost = col(DeliveryRow.page_id) == PageRow.id, col(DeliveryRow.state) != PageState.DELIVERED
    return bool(uow.rows(PageRow, *corrections, *lost))


def resume_call_out(uow: UnitOfWork, row: AssignmentRow) -> None:
    """For a unit that was not on scene after all, if that mistake stopped its call-out."""
    theirs = col(PageRow.assignment_id) == row.id, col(PageRow.purpose) == PagePurpose.CALL_OUT
    last = max(uow.rows(PageRow, *theirs), key=lambda page: page.id, default=None)
    stopped = col(DeliveryRow.state) == PageState.WITHDRAWN
    if last and uow.rows(DeliveryRow, col(DeliveryRow.page_id) == last.id, stopped):
        page_orders(uow, uow.row(RequestRow, row.request_id), [row], "")


def correct_queued_notices(uow: UnitOfWork, request: RequestRow, old: Place, new: Place) -> None:
    """An office's notice keeps its words, because it may be about the old address itself."""
    if not old.address or old.address == new.address:
        return
    pattern, address = address_pattern(old.address), new.address or "an unknown address"
    notices = col(PageRow.request_id) == request.id, col(PageRow.purpose) == PagePurpose.NOTICE
    query = select(DeliveryRow, PageRow).join(PageRow).where(*notices, IS_QUEUED)
    for delivery, page in uow.session.exec(query).all():
        if pattern.search(text := delivery.corrected_text or page.text):
            delivery.unsent_parts = None
            delivery.corrected_text = (
                pattern.sub(lambda _: address, text)
                if page.assignment_id
                else f"{text} (The call is now at {address}.)"
            )
