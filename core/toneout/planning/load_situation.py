"""Gathers everything that a decision may depend on."""

from collections.abc import Collection
from dataclasses import replace

from sqlalchemy import bindparam
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.addresses import other_town
from toneout.dispatch.decision import decide
from toneout.dispatch.places import Place
from toneout.dispatch.run_cards import EVERYTHING
from toneout.plan import Action, Listing, Pick, Situation, WeekList
from toneout.plan.loaded import Plan
from toneout.planning.directions import incident_directions
from toneout.planning.load_units import load_units
from toneout.planning.locations.box_cards import find_box_card, with_move_ups
from toneout.planning.locations.load_map import load_map
from toneout.planning.locations.locate_call import district_at
from toneout.planning.parse_need import Order, active_modes
from toneout.planning.request_queries import all_assignments, assignments_at, team_of
from toneout.planning.teams.team_names import call_sign_to_take, may_be_renamed
from toneout.planning.teams.team_progress import rendezvous_is_past
from toneout.store import tables as t
from toneout.store.batching import groups as g
from toneout.store.batching.statements import Reads
from toneout.store.documents import load_need, load_slots
from toneout.store.states import AssignmentStatus, RequestStatus

_LIST_IN_EFFECT = Reads(
    select(t.WeekListRow)
    .where(col(t.WeekListRow.jurisdiction) == bindparam("key"))
    .where(col(t.WeekListRow.effective_at) <= bindparam("now"))
    .order_by(col(t.WeekListRow.effective_at).desc(), col(t.WeekListRow.id).desc())
    .limit(1)
)


def current_week_list(ctx: ReadContext, plan: Plan) -> t.WeekListRow | None:
    if not plan.schedule:
        return None
    [found] = ctx.session.read(_LIST_IN_EFFECT, key=plan.key, now=ctx.now)
    return ctx.session.adopt(t.WeekListRow, found[0]) if found else None


def preload_jurisdiction(ctx: ReadContext, plan: Plan) -> None:
    """The short lists that any order reads, in one statement."""
    own = [plan.key]
    ctx.preload(
        {
            g.MAP_LAYERS_IN: ctx.loaded_plans,
            g.MOVE_UPS_IN: own,
            g.MODES_IN: own if plan.modes else [],
            g.OPEN_INCIDENTS_ON_TALK_GROUP: [each.name for each in plan.jurisdiction.talk_groups],
        }
    )


def situation_for_order(
    ctx: ReadContext, plan: Plan, order: Order, *, ignoring: Collection[int] = ()
) -> Situation:
    """The situation for an order, as if it were the first of a new incident."""
    need = order.need
    preload_jurisdiction(ctx, plan)
    card = find_box_card(ctx, plan.key, need.box)
    units, week = load_units(ctx, plan, need, ignoring=ignoring), None
    if listed := current_week_list(ctx, plan):
        listings = tuple(Listing(**listing) for listing in listed.listings)
        week = WeekList(
            listings, frozenset(listed.kinds_requested), frozenset(listed.templates_requested)
        )
    return Situation(
        now=ctx.local_now(plan),
        need=need,
        slots=order.slots,
        units=units,
        level=order.level,
        action=order.level.action if order.level else Action.SEND,
        free_talk_groups=() if need.borrower else free_talk_groups(ctx, plan),
        box_card=with_move_ups(ctx, card, units) if card else None,
        district=district_at(ctx, need.borrower or plan.key, Place.of(need)),
        has_roads=load_map(ctx, plan.key).roads is not None,
        week=week,
        modes=active_modes(ctx, plan),
        other_town=other_town(need.address or "", plan.hazards, plan.jurisdiction),
        borrower_name=need.borrower and ctx.jurisdiction_name(need.borrower),
    )


def situation_for_request(
    ctx: ReadContext, request: t.RequestRow, *, ignoring: Collection[int] = ()
) -> Situation:
    plan = ctx.plan(request.jurisdiction, None)
    order = Order(
        load_need(request.need), load_slots(request.slots), level=plan.level(request.level)
    )
    situation = situation_for_order(ctx, plan, order, ignoring=ignoring)
    assignments = all_assignments(ctx, request)
    # An alert holds nobody, so a lender that is asked twice could offer one unit for two places.
    offered = {r.resource_id for r in assignments if r.request_id != request.id and not r.ended_at}
    units = {
        unit.id: replace(unit, busy=unit.busy or "alerted already") if unit.id in offered else unit
        for unit in situation.units
    }
    own = [
        row
        for row in assignments
        if row.request_id == request.id and row.resource_id in units and row.id not in ignoring
    ]
    skipped = (AssignmentStatus.DECLINED, AssignmentStatus.TIMED_OUT)
    team = None if request.parent_id else team_of(ctx, request)
    call_sign = team.call_sign if team else None
    if team and may_be_renamed(plan, team):
        call_sign = call_sign_to_take(ctx, plan, order.need)
    situation = replace(
        situation,
        units=tuple(units.values()),
        action=request.action,
        team_call_sign=call_sign,
        order_number=request.order_number,
        rendezvous_past=rendezvous_is_past(ctx, request, assignments),
        members=tuple(
            Pick(units[row.resource_id], load_slots(row.slots)) for row in own if not row.ended_at
        ),
        skipped=tuple(units[row.resource_id] for row in own if row.status in skipped),
        dropped=sum(1 for row in own if row.ended_at and not row.keeps_place),
        refill=request.filled_at is not None,
    )
    return with_incident(ctx, situation, ctx.row(t.IncidentRow, request.incident_id), request.id)


def with_incident(
    ctx: ReadContext, situation: Situation, incident: t.IncidentRow, before: int | None = None
) -> Situation:
    rows = assignments_at(ctx, incident.id)
    arrived = any(row.status is AssignmentStatus.ON_SCENE and not row.covers for row in rows)
    earlier = [
        request
        for request in ctx.find(g.REQUESTS_OF_INCIDENT, incident.id)
        if (before is None or request.id < before) and not request.parent_id
        if team_of(ctx, request)
    ]
    return replace(
        situation,
        earlier_teams=sum(_counts_as_called(ctx, request) for request in earlier),
        unit_on_scene=incident.unit_on_scene or arrived,
        talk_group=incident.talk_group,
    )


def _counts_as_called(ctx: ReadContext, request: t.RequestRow) -> bool:
    """A team that was canceled before any unit left is as if it had never been called."""
    return request.status is not RequestStatus.CANCELLED or any(
        AssignmentStatus(step["status"]).has_left
        for row in all_assignments(ctx, request)
        for step in row.history
    )


def free_talk_groups(ctx: ReadContext, plan: Plan) -> tuple[str, ...]:
    """Unused groups come first, then those of open incidents that have nobody out."""
    names = [group.name for group in plan.jurisdiction.talk_groups]
    ctx.preload({g.OPEN_INCIDENTS_ON_TALK_GROUP: names})
    on_one = (row for name in names for row in ctx.find(g.OPEN_INCIDENTS_ON_TALK_GROUP, name))
    own = [incident for incident in on_one if incident.jurisdiction == plan.key]
    ctx.preload({g.OPEN_REQUESTS_OF_INCIDENT: [incident.id for incident in own]})
    held = {row.talk_group: bool(ctx.find(g.OPEN_REQUESTS_OF_INCIDENT, row.id)) for row in own}
    names = [name for name in names if not held.get(name)]
    return tuple(sorted(names, key=held.__contains__))


def count_all_available(
    ctx: ReadContext, plan: Plan, order: Order, incident: t.IncidentRow | None = None
) -> None:
    """Sets the count of an "every available unit" slot to the number that can go."""
    if order.slots[0] == EVERYTHING:
        situation = situation_for_order(ctx, plan, replace(order, slots=(EVERYTHING,)))
        directions = incident and incident_directions(ctx, plan, incident.id, situation.action)
        able = decide(plan, situation, [len(situation.units)], directions or None).choices
        count = sum(1 for choice in able if choice.indexes)
        order.slots = (replace(EVERYTHING, count=max(1, count)),)
