"""Finds the rule that holds up a unit's recall, from a call or from cover."""

from dataclasses import dataclass

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.plan import Need, RecallRule
from toneout.plan.loaded import Plan
from toneout.planning.cover.cover_queries import cover_rows
from toneout.planning.cover.returns import own_units_back
from toneout.planning.parse_need import active_modes
from toneout.store.documents import load_need
from toneout.store.states import Availability, CoverState
from toneout.store.tables import AssignmentRow, MoveUpRow, RecallRow, RequestRow, ResourceRow

IS_WAITING = col(RecallRow.ended_at).is_(None)


@dataclass(frozen=True)
class Hold:
    plan: Plan
    rule: RecallRule


def has_recall_rules(ctx: ReadContext) -> bool:
    return any(plan.recall_rules for plan in ctx.plans.values())


def waiting_recall(ctx: ReadContext, unit_id: int) -> RecallRow | None:
    if not has_recall_rules(ctx):
        return None
    return next(iter(ctx.rows(RecallRow, col(RecallRow.resource_id) == unit_id, IS_WAITING)), None)


def is_broken_down(unit: ResourceRow) -> bool:
    return unit.availability is Availability.OUT_OF_SERVICE


def hold_on_call(ctx: ReadContext, row: AssignmentRow) -> Hold | None:
    """The incident's plan is asked first, then a lender's. A unit that has not left may decline,
    so nothing holds it."""
    if not has_recall_rules(ctx) or row.covers or not row.status.has_left:
        return None
    unit = ctx.row(ResourceRow, row.resource_id)
    for number in dict.fromkeys([row.root_id, row.request_id]):
        request = ctx.row(RequestRow, number)
        if plan := ctx.plans.get(request.jurisdiction):
            rules = [rule for rule in plan.recall_rules if rule.from_calls]
            if hold := _first_that_applies(ctx, plan, rules, unit, request):
                return hold
    return None


def hold_on_cover(ctx: ReadContext, unit: ResourceRow) -> Hold | None:
    """A rule's `when` is about the call that the unit covers for, if there is one."""
    plan = ctx.plan(unit.jurisdiction)
    rules = [rule for rule in plan.recall_rules if rule.from_cover]
    if not (rules and is_needed_as_cover(ctx, unit)):
        return None
    served = (row.request_id for row in cover_rows(ctx, plan) if row.resource_id == unit.id)
    request_id = next(filter(None, served), None)
    if not request_id and (assignment_id := ctx.row(MoveUpRow, unit.id).assignment_id):
        request_id = ctx.row(AssignmentRow, assignment_id).request_id
    request = ctx.row(RequestRow, request_id) if request_id else None
    return _first_that_applies(ctx, plan, rules, unit, request)


def is_needed_as_cover(ctx: ReadContext, unit: ResourceRow) -> bool:
    """False if it covers no station, or the dispatcher is being prompted to send it home."""
    plan, move_up = ctx.plan(unit.jurisdiction), ctx.session.get(MoveUpRow, unit.id)
    if move_up is None or move_up.agency_id is None:
        return False
    if states := {row.state for row in cover_rows(ctx, plan) if row.resource_id == unit.id}:
        return CoverState.DUE in states
    return all(back.unit.id != unit.id for back in own_units_back(ctx, plan))


def _first_that_applies(
    ctx: ReadContext,
    plan: Plan,
    rules: list[RecallRule],
    unit: ResourceRow,
    request: RequestRow | None,
) -> Hold | None:
    if not rules or is_broken_down(unit):
        return None
    no_call = Need(name="Cover", reach=plan.jurisdiction.nearest_reach)
    need, level = (load_need(request.need), request.level) if request else (no_call, None)
    local, modes = ctx.local_now(plan), active_modes(ctx, plan)
    for rule in rules:
        is_of_kind = not rule.kinds or any(kind in rule.kinds for kind in unit.kinds)
        if is_of_kind and (not rule.when or rule.when.holds_for(need, local, modes, level)):
            return Hold(plan, rule)
    return None
