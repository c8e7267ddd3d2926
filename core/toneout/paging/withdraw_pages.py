"""Takes pages out of the outbox, so that they are not delivered after they stop applying."""

from collections.abc import Collection
from datetime import timedelta

from sqlmodel import col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.paging.subjects import LASTING, still_open
from toneout.store.batching.groups import PAGES_OF_ASSIGNMENT, QUEUED_FOR_PAGE
from toneout.store.states import PagePurpose, PageState
from toneout.store.tables import DeliveryRow, IncidentRow, PageRow

IS_QUEUED = col(DeliveryRow.next_attempt_at).is_not(None)
#: How the reason for a failure begins when the receiver itself turned the page down.
REFUSED = "It answered"
FAILURE_OF = "failure of page"


def withdraw_queued_pages(
    uow: UnitOfWork,
    purposes: Collection[PagePurpose],
    *,
    answered: bool = False,
    **about: int | str,
) -> None:
    """An `answered` page still goes to its other destinations: the rest of the crew need it too."""
    if "assignment_id" in about:
        standing = uow.find(PAGES_OF_ASSIGNMENT, about["assignment_id"])
        pages = [p for p in standing if all(getattr(p, name) == v for name, v in about.items())]
    else:
        which = [getattr(PageRow, column) == value for column, value in about.items()]
        # Without this, each reminder would read every reminder before it.
        which.append(col(PageRow.withdrawn_at).is_(None))
        pages = uow.rows(PageRow, col(PageRow.purpose).in_(purposes), *which)
    for page in (page for page in pages if page.purpose in purposes):
        if answered:
            page.handled_at = page.handled_at or uow.now
        elif page.subject not in LASTING:
            withdraw_page(uow, page)


def withdraw_still_open(uow: UnitOfWork, incident: IncidentRow) -> None:
    """What an incident had when CAD cleared it is stale once the call is reopened."""
    key, subject = incident.jurisdiction, still_open(incident.id)
    withdraw_queued_pages(uow, [PagePurpose.NOTICE], jurisdiction=key, subject=subject)


def withdraw_last_weeks_announcements(uow: UnitOfWork, key: str) -> None:
    """The schedule has come round again, so this week's take their place."""
    # Less than a week, because a week is an hour short when the clocks go forward.
    old = col(PageRow.created_at) <= uow.now - timedelta(days=6)
    waiting = select(PageRow).where(col(PageRow.handled_at).is_(None), old)
    waiting = waiting.where(
        PageRow.jurisdiction == key, PageRow.purpose == PagePurpose.ANNOUNCEMENT
    )
    for page in uow.session.exec(waiting.order_by(col(PageRow.created_at))).all():
        withdraw_page(uow, page)


def withdraw_page(uow: UnitOfWork, page: PageRow) -> None:
    page.handled_at, page.withdrawn_at = page.handled_at or uow.now, uow.now
    if page.state in (PageState.NO_DESTINATION, PageState.WITHDRAWN):
        return
    for delivery in uow.find(QUEUED_FOR_PAGE, page.id):
        delivery.state, delivery.next_attempt_at = PageState.WITHDRAWN, None
    withdraw_failure_report(uow, page)
    if page.state is PageState.PENDING:
        page.state = PageState.WITHDRAWN


def withdraw_replaced(uow: UnitOfWork, delivery_ids: Collection[int]) -> None:
    """Withdraws the stand-downs whose place these call-outs have taken."""
    for row in uow.rows(DeliveryRow, IS_QUEUED, col(DeliveryRow.replaced_by).in_(delivery_ids)):
        row.state, row.next_attempt_at = PageState.WITHDRAWN, None
        # Someone who is not on the new call, such as the former crew, may still be waiting.
        if not uow.rows(DeliveryRow, col(DeliveryRow.page_id) == row.page_id, IS_QUEUED):
            withdraw_page(uow, uow.row(PageRow, row.page_id))


def never_had_cover_page(uow: UnitOfWork, unit_id: int) -> bool:
    """Only if every destination refused it outright, and nobody was asked to pass it on.

    A page that got no answer may have arrived all the same.
    """
    current = col(PageRow.withdrawn_at).is_(None) & (col(PageRow.purpose) == PagePurpose.COVER)
    pages = uow.rows(PageRow, col(PageRow.resource_id) == unit_id, current)
    tried = uow.rows(DeliveryRow, col(DeliveryRow.page_id).in_([page.id for page in pages]))
    return all(page in uow.failed_cover_pages for page in pages) and all(
        not row.attempts or (not row.leased_until and (row.last_error or "").startswith(REFUSED))
        for row in tried
    )


def failure_subject(page: PageRow) -> str:
    return f"{FAILURE_OF} {page.id}"


def withdraw_failure_report(uow: UnitOfWork, page: PageRow) -> None:
    """The dispatcher must not be asked, late, to pass on a page that arrived or was withdrawn."""
    if page.state is not PageState.FAILED:
        return
    notices, subject = [PagePurpose.NOTICE], failure_subject(page)
    if page.request_id:
        withdraw_queued_pages(uow, notices, request_id=page.request_id, subject=subject)
    elif page.resource_id:
        withdraw_queued_pages(uow, notices, jurisdiction=page.jurisdiction, subject=subject)
