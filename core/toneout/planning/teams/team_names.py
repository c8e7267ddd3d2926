"""Chooses a team's call sign, or the number of an order that is no team."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from sqlalchemy import String, bindparam
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, Refused, refuse
from toneout.plan import Need, Refusal, TeamNaming, name_key
from toneout.plan.loaded import Plan
from toneout.planning.parse_need import Order
from toneout.planning.request_queries import IS_OPEN
from toneout.store.batching.statements import Reads
from toneout.store.tables import RequestRow, TeamRow

_RECENT = 200
_KEY = bindparam("key", type_=String)
_TEAMS = (
    select(TeamRow.request_id, TeamRow.call_sign, TeamRow.serial)
    .where(col(TeamRow.jurisdiction) == _KEY)
    .order_by(col(TeamRow.serial).desc())
    .limit(_RECENT),
    select(TeamRow.call_sign).join(RequestRow).where(col(RequestRow.jurisdiction) == _KEY, IS_OPEN),
)
_ORDERS = select(RequestRow.id, RequestRow.order_number).where(
    col(RequestRow.jurisdiction) == _KEY, col(RequestRow.order_number).is_not(None)
)
#: By whether the plan numbers every order: the recent names and the active ones.
_NAMES = {
    False: Reads(*_TEAMS),
    True: Reads(
        *_TEAMS, _ORDERS.order_by(col(RequestRow.id).desc()).limit(_RECENT), _ORDERS.where(IS_OPEN)
    ),
}


def active_teams(ctx: ReadContext, plan: Plan) -> list[TeamRow]:
    own = col(RequestRow.jurisdiction) == plan.key
    return ctx.rows(TeamRow, col(TeamRow.request_id) == RequestRow.id, own, IS_OPEN)


def name_team(
    ctx: ReadContext,
    plan: Plan,
    need: Need,
    given: str | None,
    among: Collection[TeamRow] | None = None,
) -> tuple[str, int]:
    """Returns the next call sign and serial number. It differs from those of the teams `among`,
    which by default are all that are active."""
    return _take_name(plan, replace(_load_naming(ctx, plan, need, among), given=given))


def _load_naming(
    ctx: ReadContext, plan: Plan, need: Need, among: Collection[TeamRow] | None
) -> TeamNaming:
    reads = _NAMES[bool(plan.jurisdiction.numbers_every_order)]
    teams, active, *orders = ctx.session.read(reads, key=plan.key)
    recent = {team["request_id"]: team["call_sign"] for team in teams}
    in_use = {t["call_sign"] for t in active} if among is None else {t.call_sign for t in among}
    if orders:
        recent |= {row["id"]: row["order_number"] for row in orders[0]}
        in_use |= {row["order_number"] for row in orders[1]}
    return TeamNaming(
        need=need,
        given=None,
        in_use=frozenset(in_use),
        recent=tuple(recent[key] for key in sorted(recent, reverse=True)[:_RECENT]),
        serial=max((team["serial"] for team in teams), default=0) + 1,
    )


def _take_name(plan: Plan, naming: TeamNaming) -> tuple[str, int]:
    need, given = naming.need, naming.given
    name = plan.name_team(naming)
    if isinstance(name, Refusal):
        raise refuse(Code.PLAN_FORBIDS, name.message, "input.teamNumber", source=name.source)
    taken = set(map(name_key, naming.in_use))
    if name is None and given is None:
        numbered = (f"{need.name} {naming.serial + step}" for step in range(len(taken) + 1))
        name = next(name for name in numbered if name_key(name) not in taken)
    name = name or f"{need.name} {given}"
    if name_key(name) in taken:
        what = "team or order" if plan.jurisdiction.numbers_every_order else "team"
        raise refuse(
            Code.CONFLICT, f"{name} is the call sign of an active {what}.", "input.teamNumber"
        )
    return name, naming.serial


def may_be_renamed(plan: Plan, team: TeamRow) -> bool:
    return plan.jurisdiction.pools_call_signs and team.provisional


def call_sign_to_take(ctx: ReadContext, plan: Plan, need: Need) -> str:
    """The call sign that a team would have if it came to hold units now."""
    return name_team(ctx, plan, need, None, _holders(ctx, plan))[0]


def _holders(ctx: ReadContext, plan: Plan) -> list[TeamRow]:
    return [team for team in active_teams(ctx, plan) if not may_be_renamed(plan, team)]


def likely_call_sign(ctx: ReadContext, plan: Plan, order: Order) -> str | None:
    """The call sign to show in a preview, which never has a team number."""
    return next(likely_call_signs(ctx, plan, [order]))


def likely_call_signs(
    ctx: ReadContext, plan: Plan, orders: Iterable[Order]
) -> Iterator[str | None]:
    """For each order, as if it were the only one."""
    naming = None
    for order in orders:
        if not order.team:
            yield None
            continue
        naming = naming or _load_naming(ctx, plan, order.need, _holders(ctx, plan))
        try:
            yield _take_name(plan, replace(naming, need=order.need))[0]
        except Refused:
            yield order.need.name
