"""Takes the write lock, and reads what every write needs to know first."""

from datetime import datetime

from sqlalchemy import bindparam, exists, select
from sqlmodel import SQLModel, col

from toneout.context.unit_of_work import AtStart
from toneout.lifecycle.second_look import IS_WAITING
from toneout.planning.booked_units import IS_BOOKED
from toneout.store import tables as t
from toneout.store.batching.session import LAST_IDS, BatchSession
from toneout.store.batching.statements import Reads

_TABLES = SQLModel.metadata.tables
_LEDGER = {
    False: Reads(select(_TABLES["ledger"])),
    True: Reads(select(_TABLES["ledger"]).with_for_update()),
}
# Apart from the lock, because a statement that waits for it sees other rows as they were before.
_FIRST = Reads(
    LAST_IDS.add_columns(
        exists().where(col(t.TimerRow.due_at) <= bindparam("now")).label("timer_is_due"),
        exists().where(col(t.PersonRow.link_id).is_not(None)).label("has_links"),
    ),
    select(_TABLES["tokens"]).where(col(t.TokenRow.id) == bindparam("token")),
    select(col(t.AssignmentRow.jurisdiction)).where(IS_BOOKED).distinct(),
    select(col(t.RequestRow.jurisdiction), col(t.RequestRow.incident_id)).where(IS_WAITING),
)


def read_ledger(session: BatchSession, *, lock: bool) -> t.LedgerRow:
    [[values]] = session.peek(_LEDGER[lock], {})
    return session.adopt(t.LedgerRow, values)


def read_start(session: BatchSession, now: datetime, token_id: int | None) -> AtStart:
    [facts], tokens, booked, waiting = session.peek(_FIRST, {"now": now, "token": token_id})
    timer_is_due, has_links = facts.pop("timer_is_due"), facts.pop("has_links")
    session.last_ids = facts
    for values in tokens:
        session.adopt(t.TokenRow, values)
    return AtStart(
        frozenset(row["jurisdiction"] for row in booked),
        frozenset((row["jurisdiction"], row["incident_id"]) for row in waiting),
        has_links,
        timer_is_due,
    )
