"""How many of each team a jurisdiction could field at once."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.decision import count_fieldable_teams
from toneout.errors import Refused
from toneout.inputs.requests import NeedInput
from toneout.plan import TeamTemplate
from toneout.plan.loaded import Plan
from toneout.planning.load_situation import situation_for_order
from toneout.planning.parse_need import parse_need
from toneout.planning.teams.team_names import likely_call_sign


@dataclass(frozen=True)
class Fieldable:
    template: TeamTemplate
    kind: str | None
    name: str
    count: int


def fieldable(ctx: ReadContext, plan: Plan) -> Iterator[Fieldable]:
    """Counts each template alone, at the default level and reach, assuming all approvals."""
    base = None
    for template in (template for template in plan.templates if not template.takes_slots):
        kinds: tuple[str | None, ...] = template.takes_kind or (None,)
        for kind in kinds:
            try:
                entry = NeedInput(jurisdiction=plan.key, template=template.key, kind=kind)
                order = parse_need(ctx, plan, entry, "need")
            except Refused:
                # The template's slots depend on the request, such as on its box.
                continue
            base = base or situation_for_order(ctx, plan, order)
            call_sign = likely_call_sign(ctx, plan, order)
            situation = replace(base, need=order.need, slots=order.slots, team_call_sign=call_sign)
            yield Fieldable(template, kind, order.need.name, count_fieldable_teams(plan, situation))
