"""Finds a neighbor's unit that is much closer to a call than any of the jurisdiction's own."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.ranking import describe_distance, describe_time
from toneout.logs import logger
from toneout.plan import Action, Need, Note, Pick, Refusal, Slot, Unit
from toneout.plan.loaded import Plan, PluginError
from toneout.plan.snapshot import seconds_away
from toneout.planning.lending import lenders_level, order_for_lender
from toneout.planning.load_situation import situation_for_request
from toneout.planning.propose import preview_order
from toneout.planning.request_queries import members_of, open_aid
from toneout.store.states import AssignmentStatus
from toneout.store.tables import ClosestUnitAgreementRow, RequestRow

_MUCH_SOONER_SECONDS = 120


@dataclass(frozen=True)
class CloserUnit:
    lender: Plan
    unit: Unit
    slot: Slot
    #: The nearest of the jurisdiction's own units for the slot.
    than: Unit
    seconds_sooner: int

    def __str__(self) -> str:
        distance = describe_distance(self.unit.travel_seconds, self.unit.miles)
        return (
            f"{self.unit.call_sign} of {self.lender.jurisdiction.name} is {distance}: about "
            f"{describe_time(self.seconds_sooner)} closer than {self.than.call_sign}."
        )

    @property
    def note(self) -> Note:
        return Note("CLOSER_NEIGHBOR", f"{self} Once the call is sent, you can ask for it as aid.")


def sharing_lenders(ctx: ReadContext, key: str) -> list[Plan]:
    rows = ctx.rows(ClosestUnitAgreementRow, col(ClosestUnitAgreementRow.neighbor) == key)
    return [ctx.plans[row.lender] for row in rows if row.lender in ctx.plans]


def closer_units(ctx: ReadContext, key: str, need: Need, picks: Sequence[Pick]) -> list[CloserUnit]:
    """Only of neighbors that have agreed, and only what their own plans would really send."""
    if need.borrower or need.covers or need.latitude is None:
        return []
    nearest: dict[Slot, Unit] = {}
    for pick in sorted(picks, key=lambda pick: pick.unit.seconds_away):
        for slot in (
            slot for slot in pick.slots if slot.kinds and not (slot.shared or slot.leader)
        ):
            nearest.setdefault(replace(slot, count=1, optional=False), pick.unit)
    found: list[CloserUnit] = []
    for lender in sharing_lenders(ctx, key) if nearest else ():
        try:
            found += _offered_by(ctx, lender, key, need, nearest)
        except PluginError:
            logger.exception("A neighbor's closest units could not be checked")
    return sorted(found, key=lambda closer: -closer.seconds_sooner)


def _offered_by(
    ctx: ReadContext, lender: Plan, key: str, need: Need, nearest: dict[Slot, Unit]
) -> Iterator[CloserUnit]:
    slots = list(nearest)
    order = order_for_lender(need, slots, key, lender, None)
    order.level = lenders_level(lender, None, Action.SEND)
    proposal = preview_order(ctx, lender, order)
    for choice in () if proposal.of(Refusal) else proposal.decision.choices:
        for slot in (slots[index] for index in choice.indexes[:1]):
            if (sooner := _seconds_sooner(choice.unit, nearest[slot])) >= _MUCH_SOONER_SECONDS:
                yield CloserUnit(lender, choice.unit, slot, nearest[slot], sooner)


def _seconds_sooner(theirs: Unit, ours: Unit) -> int:
    """Like against like: a road time is never compared with a straight line."""
    if theirs.miles is None or ours.miles is None:
        return 0
    if theirs.travel_seconds is not None and ours.travel_seconds is not None:
        return ours.travel_seconds - theirs.travel_seconds
    return round(seconds_away(None, ours.miles) - seconds_away(None, theirs.miles))


def closer_units_for(ctx: ReadContext, request: RequestRow) -> list[CloserUnit]:
    """For a request that has sent its units, until the first of them arrives."""
    if request.ended_at or request.parent_id or request.action is not Action.SEND:
        return []
    if not sharing_lenders(ctx, request.jurisdiction) or request.jurisdiction not in ctx.plans:
        return []
    if any(row.status.stage >= AssignmentStatus.STAGED.stage for row in members_of(ctx, request)):
        return []
    situation = situation_for_request(ctx, request)
    asked = {aid.jurisdiction for aid in open_aid(ctx, request)}
    found = closer_units(ctx, request.jurisdiction, situation.need, situation.members)
    return [closer for closer in found if closer.lender.key not in asked]
