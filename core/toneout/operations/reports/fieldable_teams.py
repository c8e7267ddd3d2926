"""How many of each team a jurisdiction could field at once."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from toneout.context.report_context import ReportContext, without_time
from toneout.context.right_of_way import give_way
from toneout.dispatch.decision import count_fieldable_teams
from toneout.errors import Refused
from toneout.inputs.requests import NeedInput
from toneout.plan import TeamTemplate
from toneout.plan.loaded import Plan
from toneout.planning.load_situation import situation_for_order
from toneout.planning.parse_need import Order, parse_need
from toneout.planning.teams.team_names import likely_call_signs


@dataclass(frozen=True)
class Fieldable:
    template: TeamTemplate
    kind: str | None
    name: str
    count: int


def fieldable(ctx: ReportContext, plan: Plan) -> list[Fieldable]:
    """Counts each template alone, at the default level and reach, assuming all approvals."""
    return ctx.shared(plan, fieldable, lambda: _count_again(ctx, plan))


def _count_again(ctx: ReportContext, plan: Plan) -> list[Fieldable]:
    if not (orders := list(_orders(ctx, plan))):
        return []
    base = situation_for_order(ctx, plan, orders[0][2])
    signs = likely_call_signs(ctx, plan, (order for _, _, order in orders))
    trials = [(o.need, o.slots, sign) for (_, _, o), sign in zip(orders, signs, strict=True)]

    def solve() -> Iterator[int]:
        for need, slots, call_sign in trials:
            give_way()
            situation = replace(base, need=need, slots=slots, team_call_sign=call_sign)
            yield count_fieldable_teams(plan, situation)

    # Most changes, such as a unit's arrival or a page's delivery, leave these as they were.
    counts = ctx.reused(plan, _count_again, (without_time(base), trials), lambda: list(solve()))
    return [
        Fieldable(template, kind, order.need.name, count)
        for (template, kind, order), count in zip(orders, counts, strict=True)
    ]


def _orders(ctx: ReportContext, plan: Plan) -> Iterator[tuple[TeamTemplate, str | None, Order]]:
    for template in (template for template in plan.templates if not template.takes_slots):
        kinds: tuple[str | None, ...] = template.takes_kind or (None,)
        for kind in kinds:
            entry = NeedInput(jurisdiction=plan.key, template=template.key, kind=kind)
            # One that is refused has slots that depend on the request, such as on its box.
            with suppress(Refused):
                yield template, kind, parse_need(ctx, plan, entry, "need")
