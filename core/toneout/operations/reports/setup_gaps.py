"""What would fail tonight."""

from collections.abc import Iterator
from dataclasses import replace

from sqlmodel import col

from toneout.context.report_context import ReportContext
from toneout.context.unit_of_work import ReadContext
from toneout.plan import Unit
from toneout.plan.loaded import Plan, PluginError
from toneout.planning.load_units import IS_COMMITTED, load_agencies, load_units
from toneout.planning.locations.stations import load_stations
from toneout.planning.setup.cards import card_gaps, crew_gaps
from toneout.planning.setup.gap import SetupGap
from toneout.planning.setup.maps import map_gaps
from toneout.planning.setup.names import unknown_names, unknown_stations
from toneout.planning.setup.reach import link_gaps, paging_gaps
from toneout.store.tables import AssignmentRow

_OUT_OF_SERVICE = "out of service"


def setup_gaps(ctx: ReportContext, plan: Plan, public_url: str | None) -> list[SetupGap]:
    """Those that block a dispatch come first."""
    return ctx.shared(plan, setup_gaps, lambda: _find_gaps(ctx, plan, public_url), public_url)


def _find_gaps(ctx: ReportContext, plan: Plan, public_url: str | None) -> list[SetupGap]:
    units = units_at_home(ctx, plan)
    gaps = list(_availability_gaps(units))
    try:
        gaps += roster_gaps(ctx, plan, units)
    except PluginError as error:
        gaps.append(SetupGap("PLUGIN_FAULT", str(error), True))
        ctx.keep_nothing()
    gaps += paging_gaps(ctx, plan, (unit for unit in units if unit.busy != _OUT_OF_SERVICE))
    gaps += map_gaps(ctx, plan) if units else ()
    gaps += () if ctx.ledger.exercise else link_gaps(public_url)
    return sorted(gaps, key=lambda gap: not gap.blocks_dispatch)


def units_at_home(ctx: ReadContext, plan: Plan) -> tuple[Unit, ...]:
    """The roster as if no unit were out, so that a busy night is not taken for a gap."""
    out = ctx.rows(AssignmentRow, col(AssignmentRow.jurisdiction) == plan.key, IS_COMMITTED)
    return load_units(ctx, plan, ignoring=[row.id for row in out])


def roster_gaps(ctx: ReportContext, plan: Plan, units: tuple[Unit, ...]) -> Iterator[SetupGap]:
    """Where the plan asks for what the roster does not have."""
    if not units:
        yield SetupGap("NO_ROSTER", "There are no units. Upload a list of them, or add one.", True)
        return
    yield from unknown_names(plan, units, (a.name for a in load_agencies(ctx, plan).values()))
    yield from unknown_stations(plan, list(load_stations(ctx, plan.key).values()))
    # Being unavailable passes, and being out of service lasts.
    ready = tuple(u if u.busy == _OUT_OF_SERVICE else replace(u, busy=None) for u in units)
    yield from crew_gaps(plan, ready)
    yield from card_gaps(ctx, plan, ready)


def _availability_gaps(units: tuple[Unit, ...]) -> Iterator[SetupGap]:
    if units and all(unit.busy for unit in units):
        message = "No unit is available, so a call would get none. Set those that are to Available."
        yield SetupGap("NO_UNIT_AVAILABLE", message, True)
