"""Starts and ends a unit's move-up. A unit that is moved up is on no incident, and stays free."""

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.places import Place
from toneout.paging.page_text import call_in_brief
from toneout.paging.queue_pages import page_cover
from toneout.paging.subjects import unanswered_move_up
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.planning.load_units import committed_assignment, load_units
from toneout.planning.locations.stations import Station, station_at, station_id, station_label
from toneout.store.documents import load_need
from toneout.store.states import AssignmentStatus, PagePurpose, TimerKind
from toneout.store.tables import AssignmentRow, MoveUpRow, RequestRow, ResourceRow


def start_move_up(uow: UnitOfWork, unit: ResourceRow, to: Station | str) -> MoveUpRow:
    """`to` is a name if the place is no station. The caller pages the unit."""
    row = MoveUpRow(
        resource_id=unit.id, jurisdiction=unit.jurisdiction, station=str(to), since=uow.now
    )
    if isinstance(to, Station):
        row.agency_id, row.station = to.agency_id, to.name
        row.for_unit_ids = [
            other.id
            for other in load_units(uow, uow.plan(unit.jurisdiction))
            if station_id(other.agency.id, other.station) == to.id
            if (other.busy or other.covering) and set(other.kinds) & set(unit.kinds)
        ]
    if earlier := uow.session.get(MoveUpRow, unit.id):
        stop_waiting_for_answer(uow, earlier)
        uow.session.delete(earlier)
        uow.session.flush()
    _log(uow, unit, "resource.moved_up", f"{unit.call_sign} is moved up to cover {to}.")
    return uow.add(row)


def end_move_up(
    uow: UnitOfWork, row: MoveUpRow, why: str | None = None, *, page: bool = True
) -> None:
    unit, place = uow.row(ResourceRow, row.resource_id), station_label(row.station)
    stop_waiting_for_answer(uow, row)
    uow.session.delete(row)
    uow.session.flush()
    summary = f"{unit.call_sign} no longer covers {place}. {why or ''}"
    _log(uow, unit, "resource.went_home", summary.strip())
    if not page:
        withdraw_queued_pages(uow, [PagePurpose.COVER], resource_id=unit.id)
        return
    home = station_label(unit.station) if unit.station else "your own station"
    over = f"You no longer cover {place}."
    if not (out := committed_assignment(uow, unit.id)):
        page_cover(uow, unit, f"{unit.call_sign}, return to {home}. {over}")
        return
    afterward = f"{over} After this call, return to {home}."
    if (call_out := uow.call_outs.get(out.id)) and not call_out.withdrawn_at:
        # A crew acts on its newest page, and that must be the one that sends it.
        withdraw_queued_pages(uow, [PagePurpose.COVER], resource_id=unit.id)
        call_out.text = f"{call_out.text} {afterward}"
    else:
        held = out.status is AssignmentStatus.STANDBY
        what = "keep standing by, do not respond yet" if held else "carry on with your present call"
        orders = f"{what}: {call_in_brief(uow, out)}"
        page_cover(uow, unit, f"{unit.call_sign}, {orders} {afterward}")


def stop_waiting_for_answer(uow: UnitOfWork, row: MoveUpRow) -> None:
    uow.clear_timers(row.resource_id, TimerKind.MOVE_UP)
    subject = unanswered_move_up(row.resource_id)
    withdraw_queued_pages(uow, [PagePurpose.NOTICE], jurisdiction=row.jurisdiction, subject=subject)


def _log(uow: UnitOfWork, unit: ResourceRow, type: str, summary: str) -> None:
    uow.log(type, summary, unit.jurisdiction, agency_ids=[unit.agency_id], unit=unit)
    # The unit that it shares a crew with may be free now.
    uow.jurisdictions_with_free_units.add(unit.jurisdiction)


def start_move_up_for(uow: UnitOfWork, assignment: AssignmentRow) -> None:
    """For a unit that a request sends to stand by. Its call-out is its page."""
    need = load_need(uow.row(RequestRow, assignment.request_id).need)
    unit = uow.row(ResourceRow, assignment.resource_id)
    station = station_at(uow, unit.jurisdiction, Place.of(need))
    withdraw_queued_pages(uow, [PagePurpose.COVER], resource_id=unit.id)
    row = start_move_up(uow, unit, station or need.covers or need.name)
    row.assignment_id = assignment.id
    if not (station and station.position):
        row.latitude, row.longitude = need.latitude, need.longitude


def end_move_up_for(uow: UnitOfWork, assignment: AssignmentRow, *, page: bool) -> None:
    for row in uow.rows(MoveUpRow, col(MoveUpRow.assignment_id) == assignment.id):
        end_move_up(uow, row, page=page)


def remind_of_cover(uow: UnitOfWork, unit: ResourceRow) -> None:
    """For a unit that has left a call. Its crew would otherwise drive home."""
    if row := uow.session.get(MoveUpRow, unit.id):
        place = station_label(row.station)
        page_cover(
            uow, unit, f"{unit.call_sign}, when you are back in service, cover {place} again."
        )
