"""What follows from any change, in the same transaction."""

from toneout.context.event_log import append_events
from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.refill import refill_waiting_teams
from toneout.paging.queue_pages import report_unreachable_recipients
from toneout.roster.links import free_linked_jurisdictions
from toneout.runtime.lookalikes import note_lookalikes


def before_commit(uow: UnitOfWork) -> None:
    free_linked_jurisdictions(uow)
    refill_waiting_teams(uow)
    with uow.as_system():
        note_lookalikes(uow)
        report_unreachable_recipients(uow)
    append_events(uow)
