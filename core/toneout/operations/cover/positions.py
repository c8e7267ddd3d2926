"""A unit's report of where it is."""

from datetime import timedelta

from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.ranking import miles_between
from toneout.errors import invalid
from toneout.inputs.cover import PositionInput
from toneout.inputs.fields import Id
from toneout.planning.load_units import require_on_roster
from toneout.planning.locations.unit_positions import UnitPositions
from toneout.store.tables import PositionRow, ResourceRow

#: A device's clock may be ahead by this much.
_CLOCK_ERROR = timedelta(minutes=1)
#: No engine drives this far, and a lost minus sign puts one farther.
_MOST_MILES = 3000


@requires(agency_or_dispatcher, of="resourceId")
def report_position(ctx: ReadContext, resource_id: Id, position: PositionInput) -> list[int]:
    """The unit is ranked from there for five minutes, and then from its station again. A report
    waits for no other change, and is not logged."""
    unit = ctx.get_by_public_id(ResourceRow, resource_id, "resourceId")
    require_on_roster(unit, "resourceId")
    home = UnitPositions(ctx, unit.jurisdiction).home_of(unit)
    if home and miles_between(home.position, (position.latitude, position.longitude)) > _MOST_MILES:
        problem = f"is over {_MOST_MILES:,} miles from {unit.call_sign}'s station. Check its signs."
        raise invalid("position", problem)
    # A device knows only the real time, even in an exercise.
    age = ctx.real_now - (position.at or ctx.real_now)
    if age < -_CLOCK_ERROR:
        raise invalid("position.at", "is in the future. Check the device's clock.")
    report = PositionRow(
        resource_id=unit.id,
        latitude=position.latitude,
        longitude=position.longitude,
        reported_at=ctx.now - max(age, timedelta()),
    )
    ctx.positions.save(report)
    return [unit.id]
