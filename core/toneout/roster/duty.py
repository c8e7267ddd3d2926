"""Puts a person back on duty, by hand or when their time off ends."""

from toneout.context.unit_of_work import UnitOfWork
from toneout.store.states import TimerKind
from toneout.store.tables import AgencyRow, PersonRow, TimerRow


def put_on_duty(uow: UnitOfWork, person: PersonRow) -> None:
    if person.off_duty_since is None:
        return
    person.off_duty_since = person.off_duty_until = None
    uow.clear_timers(person.id, TimerKind.BACK_ON_DUTY)
    agency = uow.row(AgencyRow, person.agency_id)
    summary = f"{person.name} ({agency.name}) is back on duty."
    uow.log("person.on_duty", summary, agency.jurisdiction, agency_ids=[agency.id])
    uow.jurisdictions_with_free_units.add(agency.jurisdiction)


def end_time_off(uow: UnitOfWork, timer: TimerRow) -> None:
    put_on_duty(uow, uow.row(PersonRow, timer.subject_id or 0))
