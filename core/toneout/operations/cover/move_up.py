"""Moving a unit up to another station, and sending it home."""

from collections.abc import Iterator

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.cover import MoveUpInput
from toneout.lifecycle.move_ups import move_unit, travels_with
from toneout.paging.queue_pages import page_office
from toneout.plan import DISPATCHER, Note, Unit
from toneout.plan.loaded import Plan
from toneout.planning.cover.coverage import Coverage, gaps_opened
from toneout.planning.load_units import load_units, require_on_roster
from toneout.planning.locations.stations import find_station, load_stations, station_id
from toneout.store.tables import ResourceRow

_UNIT = "input.resourceId"


@idempotent()
@requires(agency_or_dispatcher, of=_UNIT)
def move_up(uow: UnitOfWork, input: MoveUpInput) -> list[int]:
    """Puts a free unit at another station and pages it to cover there. It stays available, is
    first due for that station's calls, and goes back there after each. No station sends it home.
    Returns it, and any companion that moves with it."""
    unit = uow.get_by_public_id(ResourceRow, input.resource_id, _UNIT)
    require_on_roster(unit, _UNIT)
    plan, station = uow.plan(unit.jurisdiction, _UNIT), None
    if input.station:
        stations = list(load_stations(uow, plan.key).values())
        if not uow.actor.dispatches(plan.key):
            stations = [each for each in stations if uow.actor.acts_for(plan.key, each.agency_id)]
        station = find_station(stations, input.station, unit.agency_id, "input.station")
    moving = travels_with(uow, unit)
    if station and station.id != station_id(unit.agency_id, unit.station):
        units = {each.id: each for each in load_units(uow, plan)}
        busy = {number: each.busy for number, each in units.items()}
        uow.notes += _doubts(uow, plan, units[unit.id])
        for each in moving:
            if busy[each.id] and each.id in (unit.id, unit.companion_id):
                message = f"{each.call_sign} is {busy[each.id]}, so it cannot cover {station}."
                raise refuse(Code.CONFLICT, message, _UNIT)
        moving = [each for each in moving if not busy[each.id]]
    logged = len(uow.events)
    with gaps_opened(uow, plan, unit.kinds) as warnings:
        for each in moving:
            move_unit(uow, each, station)
    uow.notes += warnings
    if len(uow.events) == logged:
        where = station or "its own station"
        uow.notes.append(Note("ALREADY_THERE", f"{unit.call_sign} is at {where} already."))
    elif not uow.actor.dispatches(plan.key):
        text = f"{uow.actor.name} has sent {unit.call_sign} to {station or 'its own station'}."
        page_office(uow, plan.key, DISPATCHER, text)
    return [unit.id, *(each.id for each in moving if each is not unit)]


def _doubts(uow: UnitOfWork, plan: Plan, unit: Unit) -> Iterator[Note]:
    if unit.has_missing:
        yield Note("CREW_MISSING", f"Someone from {unit.call_sign} is still missing.")
    if why := Coverage(uow, plan, unit.kinds[0]).unfit.get(unit.id):
        yield Note("NO_COVER", f"{unit.call_sign} does not count as cover: it {why}.")
