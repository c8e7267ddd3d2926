"""Exercise databases, whose clock can be moved forward."""

from datetime import datetime, timedelta

from sqlmodel import select

from toneout.context.actor import EVERYONE
from toneout.context.permissions import Scope, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, forbidden, invalid, refuse
from toneout.inputs.fields import Time
from toneout.runtime.before_commit import before_commit
from toneout.runtime.timers import fire, next_due
from toneout.store.states import Role
from toneout.store.tables import ResourceRow

_MAX_STEP = timedelta(days=3660)


def mark_exercise(uow: UnitOfWork) -> None:
    if uow.ledger.exercise:
        return
    if uow.session.exec(select(ResourceRow.id).limit(1)).first() is not None:
        message = (
            "This database holds real resources, so it cannot become an exercise. Use a new one."
        )
        raise refuse(Code.CONFLICT, message)
    uow.ledger.exercise = True
    uow.log("exercise.started", "This database is an exercise.", None, also=[EVERYONE])


def _coordinator(ctx: ReadContext, scope: Scope) -> None:
    actor = ctx.actor
    if actor.role not in (Role.COORDINATOR, Role.ADMIN) or not actor.oversees(scope.jurisdiction):
        raise forbidden("move the clock, which all share: it takes a coordinator of them all")


@requires(_coordinator, of=None)
def advance_clock(uow: UnitOfWork, to: Time) -> datetime:
    """Exercise databases only. Forward only; returns once every timer due by then has fired,
    each at its own time."""
    if not uow.ledger.exercise:
        raise refuse(Code.FORBIDDEN, "Only the clock of an exercise database can be moved.", "to")
    if to < uow.now:
        raise invalid("to", f"is in the past; it is now {uow.now.isoformat()}.")
    if to - uow.now > _MAX_STEP:
        raise invalid("to", "is more than ten years on.")
    while timer := next_due(uow.session, uow.plans, to):
        _move(uow, max(timer.due_at, uow.now))
        fire(uow, timer)
        before_commit(uow)
    _move(uow, to)
    uow.log(
        "clock.advanced", f"The clock was moved to {to:%Y-%m-%d %H:%M} UTC.", None, also=[EVERYONE]
    )
    return to


def _move(uow: UnitOfWork, to: datetime) -> None:
    uow.ledger.clock_offset_microseconds += (to - uow.now) // timedelta(microseconds=1)
    uow.now = to
