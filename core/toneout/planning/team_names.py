"""Chooses a new team's call sign."""

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, Refused, refuse
from toneout.plan import Need, Refusal, TeamNaming, name_key
from toneout.plan.loaded import Plan
from toneout.planning.parse_need import Order
from toneout.planning.request_queries import IS_OPEN
from toneout.store.tables import RequestRow, TeamRow


def name_team(ctx: ReadContext, plan: Plan, need: Need, given: str | None) -> tuple[str, int]:
    """Returns the next team's call sign and serial number."""
    own = col(TeamRow.jurisdiction) == plan.key
    newest = (
        select(TeamRow.call_sign, TeamRow.serial).where(own).order_by(col(TeamRow.serial).desc())
    )
    recent = ctx.session.exec(newest.limit(200)).all()
    active = (
        select(TeamRow.call_sign)
        .join(RequestRow)
        .where(col(RequestRow.jurisdiction) == plan.key, IS_OPEN)
    )
    naming = TeamNaming(
        need=need,
        given=given,
        in_use=frozenset(ctx.session.exec(active)),
        recent=tuple(call_sign for call_sign, _ in recent),
        serial=recent[0][1] + 1 if recent else 1,
    )
    name = plan.name_team(naming)
    if isinstance(name, Refusal):
        raise refuse(Code.PLAN_FORBIDS, name.message, "input.teamNumber", source=name.source)
    taken = set(map(name_key, naming.in_use))
    if name is None and given is None:
        numbered = (f"{need.name} {naming.serial + step}" for step in range(len(taken) + 1))
        name = next(name for name in numbered if name_key(name) not in taken)
    name = name or f"{need.name} {given}"
    if name_key(name) in taken:
        raise refuse(
            Code.CONFLICT, f"{name} is the call sign of an active team.", "input.teamNumber"
        )
    return name, naming.serial


def likely_call_sign(ctx: ReadContext, plan: Plan, order: Order) -> str | None:
    """The call sign to show in a preview, which never has a team number."""
    try:
        return name_team(ctx, plan, order.need, None)[0] if order.team else None
    except Refused:
        return order.need.name
