"""Fires timers in order, and retries one that fails."""

from collections.abc import Collection
from datetime import datetime, timedelta

from sqlalchemy.exc import OperationalError
from sqlmodel import Session, col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Refused
from toneout.logs import logger
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan.loaded import PluginError
from toneout.runtime.timer_handlers import HANDLERS, backoff
from toneout.store.tables import TimerRow

_FIRST_RETRY = timedelta(seconds=30)


def next_due(session: Session, keys: Collection[str], by: datetime) -> TimerRow | None:
    query = (
        select(TimerRow)
        .where(col(TimerRow.due_at) <= by, col(TimerRow.jurisdiction).in_(keys))
        .order_by(col(TimerRow.due_at), col(TimerRow.priority), col(TimerRow.id))
    )
    return session.exec(query.limit(1)).first()


def fire(uow: UnitOfWork, timer: TimerRow) -> None:
    """A timer that fails is reported and tried again later, and holds up no other."""
    due = TimerRow(**timer.model_dump(exclude={"id"}))
    uow.session.delete(timer)
    uow.session.flush()
    with uow.as_system():
        try:
            with uow.savepoint():
                HANDLERS[due.kind](uow, due)
        except OperationalError:
            raise
        except Exception as error:
            logger.exception("A %s timer of %s failed", due.kind, due.jurisdiction)
            due.due_at = uow.now + backoff(_FIRST_RETRY, due.failures)
            due.failures += 1
            uow.session.add(due)
            cause = error if isinstance(error, PluginError | Refused) else "See the server's log."
            again = uow.local_time(due.jurisdiction, due.due_at)
            text = (
                f"A timer ({due.kind.lower()}) failed and will be tried again at {again}. {cause}"
            )
            notify_dispatcher(uow, due.jurisdiction, "timer.failed", text)
