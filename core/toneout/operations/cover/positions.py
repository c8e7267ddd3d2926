"""A unit's report of where it is."""

from datetime import timedelta

from toneout.context.permissions import agency_or_dispatcher, requires
from toneout.context.unit_of_work import ReadContext
from toneout.errors import invalid
from toneout.inputs.cover import PositionInput
from toneout.inputs.fields import Id
from toneout.planning.load_units import require_on_roster
from toneout.store.tables import PositionRow, ResourceRow

#: A device's clock may be ahead by this much.
_CLOCK_ERROR = timedelta(minutes=1)


@requires(agency_or_dispatcher, of="resourceId")
def report_position(ctx: ReadContext, resource_id: Id, position: PositionInput) -> list[int]:
    """The unit is ranked from there for five minutes, and then from its station again. A report
    waits for no other change, and is not logged."""
    unit = ctx.get_by_public_id(ResourceRow, resource_id, "resourceId")
    require_on_roster(unit, "resourceId")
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
