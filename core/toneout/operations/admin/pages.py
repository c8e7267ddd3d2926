"""Dismissing pages that a dispatcher has dealt with."""

from collections.abc import Sequence

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.paging.queue_pages import log_subject, recipient_name
from toneout.store.tables import PageRow


def dismiss_pages(uow: UnitOfWork, page_ids: Sequence[str]) -> list[int]:
    """The dispatcher has read them, or passed them on by other means."""
    dismissed = []
    for index, given in enumerate(checks.short(page_ids, "pageIds", 1000)):
        page = uow.get_by_public_id(PageRow, given, f"pageIds.{index}")
        uow.actor.must_dispatch(page.jurisdiction)
        if page.handled_at is None:
            page.handled_at = uow.now
            summary = f"The page to {recipient_name(uow, page)} was dealt with."
            uow.log("page.dismissed", summary, log_subject(uow, page))
        dismissed.append(page.id)
    return dismissed
