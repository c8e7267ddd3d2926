"""Previews of who would go, at home and from each neighbor."""

from dataclasses import dataclass
from math import inf

from toneout.context.unit_of_work import ReadContext
from toneout.plan import Action, Refusal
from toneout.plan.loaded import Plan, PluginError
from toneout.planning.lending import lenders_level, order_for_lender
from toneout.planning.load_situation import count_all_available
from toneout.planning.parse_need import NeedEntry, parse_need
from toneout.planning.propose import OrderEntry, Proposal, parse_order, preview_order


def recommend(ctx: ReadContext, entry: OrderEntry) -> Proposal:
    plan = ctx.plan(entry["need"]["jurisdiction"], "need.jurisdiction")
    ctx.actor.must_oversee(plan.key)
    order, incident, override = parse_order(ctx, plan, entry, "")
    proposal = preview_order(ctx, plan, order, incident)
    for refusal in proposal.of(Refusal):
        if override and refusal.overridable:
            proposal.rulings.remove(refusal)
    return proposal


@dataclass
class Option:
    plan: Plan
    #: A broken plugin spoils only its own jurisdiction's option.
    outcome: Proposal | PluginError


def regional_options(ctx: ReadContext, entry: NeedEntry) -> list[Option]:
    """In each jurisdiction that the actor oversees: fewest missing first, then nearest."""
    home = ctx.plan(entry["jurisdiction"], "need.jurisdiction")
    ctx.actor.must_oversee(home.key)
    order = parse_need(ctx, home, entry, "need")
    count_all_available(ctx, home, order)
    options = []
    for plan in [home, *(plan for plan in ctx.plans.values() if plan is not home)]:
        if not ctx.actor.oversees(plan.key):
            continue
        theirs = order
        if plan is not home:
            theirs = order_for_lender(order.need, order.slots, home.key, plan, None)
            key, action = (
                (order.level.key, order.level.action) if order.level else (None, Action.SEND)
            )
            theirs.level = lenders_level(plan, key, action)
        try:
            options.append(Option(plan, preview_order(ctx, plan, theirs)))
        except PluginError as error:
            options.append(Option(plan, error))
    return sorted(options, key=_merit)


def _merit(option: Option) -> tuple[float, float]:
    proposal = option.outcome
    if isinstance(proposal, PluginError) or proposal.of(Refusal):
        return inf, inf
    miles = proposal.farthest_miles
    return sum(missing for _, missing, _ in proposal.shortfalls()), inf if miles is None else miles
