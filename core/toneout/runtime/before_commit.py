"""What follows from any change, in the same transaction."""

from toneout.context.event_log import append_events
from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.bookings import watch_bookings
from toneout.lifecycle.assignments.kept_units import watch_kept_units
from toneout.lifecycle.cad.lost_units import watch_cad_units
from toneout.lifecycle.card_watch import watch_cards
from toneout.lifecycle.cover.keep_cover import keep_cover
from toneout.lifecycle.recalls.recall_state import watch_recalls
from toneout.lifecycle.second_look import settle_waiting_requests
from toneout.paging.queue_pages import report_unreachable_recipients
from toneout.roster.links import free_linked_jurisdictions
from toneout.runtime.lookalikes import note_lookalikes
from toneout.runtime.plan_timers.schedule import watch_timers
from toneout.runtime.plan_timers.stale_notices import settle_stale_notices


def before_commit(uow: UnitOfWork) -> None:
    free_linked_jurisdictions(uow)
    watch_kept_units(uow)
    settle_waiting_requests(uow)
    with uow.as_system():
        keep_cover(uow)
        if watch_recalls(uow):
            # A unit that has been released or paged changes what others can have.
            free_linked_jurisdictions(uow)
            settle_waiting_requests(uow)
            keep_cover(uow)
        watch_cards(uow)
        watch_cad_units(uow)
        watch_bookings(uow)
        watch_timers(uow)
        note_lookalikes(uow)
        report_unreachable_recipients(uow)
        settle_stale_notices(uow)
    append_events(uow)
