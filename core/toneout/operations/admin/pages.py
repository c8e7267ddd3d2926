"""Dismissing pages that a dispatcher has dealt with."""

from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.inputs.fields import Ids
from toneout.paging.queue_pages import log_subject, recipient_name
from toneout.store.tables import PageRow


@requires(dispatcher, of="pageIds")
def dismiss_pages(uow: UnitOfWork, page_ids: Ids) -> list[int]:
    """Takes pages off `attention`: they have been read, or passed on by radio or phone."""
    dismissed = []
    for index, given in enumerate(page_ids):
        page = uow.get_by_public_id(PageRow, given, f"pageIds.{index}")
        if page.handled_at is None:
            page.handled_at = uow.now
            summary = f"The page to {recipient_name(uow, page)} was dealt with."
            uow.log("page.dismissed", summary, log_subject(uow, page))
        dismissed.append(page.id)
    return dismissed
