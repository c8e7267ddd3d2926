"""What a jurisdiction has covered now."""

from collections.abc import Callable
from datetime import timedelta
from functools import cache, partial
from typing import Annotated, TypeVar

from sqlalchemy import select
from sqlmodel import col

from toneout.context.permissions import overseer, requires
from toneout.context.report_context import ReportContext
from toneout.inputs import fields
from toneout.plan.loaded import Plan
from toneout.planning.cover.coverage import DEFAULT_KIND, Coverage
from toneout.planning.local_kinds import LocalKinds
from toneout.planning.locations.unit_positions import FRESH
from toneout.planning.parse_need import one_kind
from toneout.store.tables import ResourceRow

T = TypeVar("T")


class CoverageReport:
    """A coverage whose parts are shared among readers, and worked out only if none has them."""

    def __init__(self, ctx: ReportContext, plan: Plan, kind: str, within: timedelta | None) -> None:
        coverage = cache(lambda: Coverage(ctx, plan, kind, within))
        reports = _position_reports(ctx, plan)

        def shared(name: str, read: Callable[[Coverage], T]) -> T:
            return ctx.shared(plan, (name, kind, within), lambda: read(coverage()), reports)

        self.kind = kind
        self.standard, self.within, self.stations, self.unplaced = shared(
            "coverage", lambda each: (each.standard, each.within, each.stations(), each.unplaced)
        )
        self.recommended_moves = partial(shared, "move-ups", Coverage.recommended_moves)


def _position_reports(ctx: ReportContext, plan: Plan) -> dict[int, object]:
    """Those of its own units. A report is no commit, and goes out of date by itself."""
    if not (reports := ctx.positions.since(ctx.session, ctx.now - FRESH)):
        return {}
    own = select(col(ResourceRow.id)).where(col(ResourceRow.jurisdiction) == plan.key)
    return {n: reports[n] for n in ctx.session.scalars(own) if n in reports}


@requires(overseer, of="jurisdiction")
def coverage(
    ctx: ReportContext,
    jurisdiction: str,
    kind: fields.OptionalName = None,
    within_seconds: Annotated[int | None, fields.between(1, 86_400)] = None,
) -> CoverageReport:
    """How far each station is from the nearest free unit of a kind, and the move-ups that would
    mend the gaps. The kind and the time default to the plan's, or else to engines and 8 minutes."""
    plan = ctx.plan(jurisdiction)
    usual = next((standard.kind for standard in plan.jurisdiction.cover), DEFAULT_KIND)
    within = timedelta(seconds=within_seconds) if within_seconds else None
    return CoverageReport(
        ctx, plan, one_kind(LocalKinds(ctx, plan), kind, "kind") if kind else usual, within
    )
