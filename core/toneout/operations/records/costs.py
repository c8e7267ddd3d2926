"""An agency's rates, and when its units were back in quarters."""

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id, Time
from toneout.inputs.records import RateKeys, Rates
from toneout.lifecycle.corrections.time_checks import call_sign_of, require_past
from toneout.roster.agencies import get_agency
from toneout.roster.rates import RateDecider, write_rates
from toneout.store.history import LONGEST_RETURN, returned_at
from toneout.store.states import AssignmentStatus
from toneout.store.tables import AssignmentRow, RequestRow


@idempotent()
@requires(agency_or_dispatcher, of="agencyId")
def set_rates(uow: UnitOfWork, agency_id: Id, rates: Rates = None, remove: RateKeys = None) -> int:
    """Removes the rates in `remove`, and then adds `rates`. The agency's other rates stay. To raise
    a rate, add one from a later day, so that earlier hours keep their price."""
    agency = get_agency(uow, agency_id, "agencyId")
    decider = RateDecider(uow, agency)
    decided = [decider.to_remove(key, f"remove.{n}") for n, key in enumerate(remove or ())]
    decided += [decider.to_set(rate, f"rates.{n}") for n, rate in enumerate(rates or ())]
    write_rates(uow, changes := [change for change in decided if change.is_news])
    uow.notes += decider.notes_on(changes)
    return agency.id


@requires(agency_or_dispatcher, of="assignmentId")
def record_return(uow: UnitOfWork, assignment_id: Id, at: Time | None = None) -> int:
    """Records when a released unit was back in quarters, which is where its cost worksheet's hours
    end. With no `at`, it takes that time away again. The unit's availability does not change."""
    row = uow.get_by_public_id(AssignmentRow, assignment_id, "assignmentId")
    call_sign, key = call_sign_of(uow, row), row.jurisdiction
    if row.status is not AssignmentStatus.RELEASED or row.ended_at is None:
        message = f"{call_sign} has not been released. Its status is {row.status.words}."
        raise refuse(Code.CONFLICT, message, "assignmentId")
    if at:
        require_past(uow, at, "at")
        released = f"{call_sign} was released, at {uow.local_time(key, row.ended_at)}"
        if at < row.ended_at:
            raise invalid("at", f"is before {released}.")
        if at - row.ended_at > LONGEST_RETURN:
            raise invalid("at", f"is more than {LONGEST_RETURN.days} days after {released}.")
    if at != returned_at(row):
        summary = f"The time at which {call_sign} was back in quarters was taken away."
        if at:
            summary = f"{call_sign} was back in quarters at {uow.local_time(key, at)}."
        uow.log("assignment.returned", summary, uow.row(RequestRow, row.request_id), shared=True)
    row.returned_at = at
    return row.id
