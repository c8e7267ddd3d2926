"""Taking people off duty, and putting them back."""

from sqlmodel import col, select

from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.inputs.fields import Ids, Time
from toneout.lifecycle.request_state import add_notes
from toneout.paging.end_destinations import withdraw_deliveries
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note
from toneout.roster.duty import put_on_duty
from toneout.roster.save_people import get_people
from toneout.store import tables as t
from toneout.store.states import AssignmentStatus, TimerKind


@requires(agency_or_dispatcher, of="personIds")
def set_off_duty(uow: UnitOfWork, person_ids: Ids, until: Time | None = None) -> list[int]:
    """They keep their seats, but are not paged or counted until `until`, or else until
    `setOnDuty`. Someone who has been sent out stays aboard until relieved or released."""
    uow.require_future(until, "until")
    people = get_people(uow, person_ids)
    for person in people:
        agency = uow.row(t.AgencyRow, person.agency_id)
        key = agency.jurisdiction
        if person.off_duty_since is None or person.off_duty_until != until:
            person.off_duty_since, person.off_duty_until = person.off_duty_since or uow.now, until
            uow.clear_timers(person.id, TimerKind.BACK_ON_DUTY)
            if until:
                uow.set_timer(TimerKind.BACK_ON_DUTY, key, until, person.id)
            end = uow.local_time(key, until) if until else "further notice"
            summary = f"{person.name} ({agency.name}) is off duty until {end}."
            uow.log("person.off_duty", summary, key, agency_ids=[agency.id])
        aboard = col(t.RiderRow.left_at).is_(None) & (col(t.RiderRow.person_id) == person.id)
        for rider in uow.rows(t.RiderRow, aboard):
            _go_off_duty_aboard(uow, person, rider)
        _withdraw_pages(uow, person)
    return [person.id for person in people]


def _go_off_duty_aboard(uow: UnitOfWork, person: t.PersonRow, rider: t.RiderRow) -> None:
    """Someone who may be on the fireground must stay in the PAR, and must get its pages."""
    row = uow.row(t.AssignmentRow, rider.assignment_id)
    call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign
    if row.status is AssignmentStatus.STANDBY:
        uow.session.delete(rider)
        row.headcount = (row.headcount or 1) - 1
        text = (
            f"{person.name} is off duty, so {call_sign} stands by with a crew of {row.headcount}. "
            "Its crew is checked again when it is sent."
        )
        note = Note("LEFT_STANDBY", text)
    else:
        text = (
            f"{person.name} was set off duty while out on {call_sign}, and stays aboard until "
            "relieved or released."
        )
        note = Note("OFF_DUTY_ABOARD", text)
    uow.notes.append(note)
    for request_id in dict.fromkeys([row.request_id, row.root_id]):
        request = uow.row(t.RequestRow, request_id)
        before = len(request.notes)
        add_notes(request, [note])
        if len(request.notes) > before:
            notify_dispatcher(uow, request, "crew.off_duty", text, unit=row)


def _withdraw_pages(uow: UnitOfWork, person: t.PersonRow) -> None:
    """Queued pages still go if they are for a unit that the person rode, such as a stand-down."""
    theirs = select(t.DestinationRow.id).where(col(t.DestinationRow.person_id) == person.id)
    rode = select(t.RiderRow.id).where(
        col(t.RiderRow.person_id) == person.id,
        col(t.RiderRow.assignment_id) == t.PageRow.assignment_id,
    )
    unwanted = select(t.PageRow.id).where(
        col(t.PageRow.id) == t.DeliveryRow.page_id, ~rode.exists()
    )
    withdraw_deliveries(uow, col(t.DeliveryRow.destination_id).in_(theirs), unwanted.exists())


@requires(agency_or_dispatcher, of="personIds")
def set_on_duty(uow: UnitOfWork, person_ids: Ids) -> list[int]:
    """Ends their time off now. A waiting team gets any unit that this makes whole."""
    people = get_people(uow, person_ids)
    for person in people:
        put_on_duty(uow, person)
    return [person.id for person in people]
