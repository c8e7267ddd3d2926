"""Fills each of a plan's responses from the roster, and names those that come up short."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from toneout.context.report_context import ReportContext, without_time
from toneout.context.right_of_way import give_way
from toneout.dispatch.choices import Decision
from toneout.dispatch.decision import decide
from toneout.dispatch.eligibility import crew_rejection, is_wanted
from toneout.dispatch.teams.standing import describe_amounts
from toneout.plan import Situation, Slot, Source, Unit
from toneout.plan.loaded import Plan
from toneout.planning.load_situation import situation_for_order
from toneout.planning.parse_need import Order
from toneout.planning.setup.gap import SetupGap
from toneout.planning.setup.responses import PlannedResponse, planned_responses
from toneout.planning.teams.team_names import likely_call_signs
from toneout.text import join_names


def card_gaps(ctx: ReportContext, plan: Plan, units: tuple[Unit, ...]) -> list[SetupGap]:
    if not (responses := list(planned_responses(ctx, plan))):
        return []
    base = replace(situation_for_order(ctx, plan, responses[0].orders[0]), units=units)
    signs = [list(likely_call_signs(ctx, plan, each.orders)) for each in responses]
    # Every board asks, and rosters seldom change.
    inputs = without_time(base), responses, signs
    return ctx.reused(
        plan, card_gaps, inputs, lambda: list(_fill_every_card(plan, base, responses, signs))
    )


def crew_gaps(plan: Plan, units: tuple[Unit, ...]) -> Iterator[SetupGap]:
    """The next unit would go in its place, so no card would come up short."""
    short: dict[tuple[str, Source | None], list[str]] = defaultdict(list)
    for unit in (unit for unit in units if not unit.busy):
        # A unit of two kinds may have enough people to go as one of them.
        rejections = [crew_rejection(plan, unit, Slot(kind, (kind,))) for kind in unit.kinds]
        if all(rejections) and (first := rejections[0]):
            short[first.reason, first.source].append(f"{unit.call_sign} ({unit.agency.name})")
    for (reason, source), names in short.items():
        each = "Each" if len(names) > 1 else "It"
        message = f"No call would get {join_names(names)}. {each} {reason}."
        yield SetupGap("UNDER_CREWED", message, source=source)


def _fill_every_card(
    plan: Plan, base: Situation, responses: list[PlannedResponse], signs: list[list[str | None]]
) -> Iterator[SetupGap]:
    """Responses that are short in the same way are reported together."""
    short: dict[tuple[str, bool], list[tuple[str, Source]]] = defaultdict(list)
    for response, call_signs in zip(responses, signs, strict=True):
        first, *others = zip(response.orders, call_signs, strict=True)
        found = _shortfalls(plan, base, *first)
        if found and not all(_shortfalls(plan, base, *other) for other in others):
            continue
        for index, text, is_empty in found:
            what = response.cells[index] if response.cells else response.what
            short[text, is_empty].append((what, response.source))
    for (text, is_empty), places in short.items():
        names = join_names(dict.fromkeys(what for what, _ in places), 5)
        code = "CARD_UNFILLABLE" if is_empty else "CARD_SHORT"
        yield SetupGap(code, f"{names}: {text}", is_empty, places[0][1])


def _shortfalls(
    plan: Plan, base: Situation, order: Order, call_sign: str | None
) -> list[tuple[int, str, bool]]:
    """Each short slot's index, what it lacks, and whether nobody at all can fill it."""
    give_way()
    situation = replace(base, need=order.need, slots=order.slots, team_call_sign=call_sign)
    decision = decide(plan, situation, [slot.count for slot in order.slots])
    found = []
    for index, reason in decision.shortfall_reasons.items():
        if (slot := order.slots[index]).optional:
            continue
        if lacking := decision.standing.lacking(index):
            text = f"even with every unit at home, short of {describe_amounts(lacking)}. {reason}"
            found.append((index, text, not _is_sent(slot, decision)))
        elif (missing := decision.missing[index]) < slot.count or _is_sent(slot, decision):
            text = f"even with every unit at home, short of {missing} {slot.label}. {reason}"
            found.append((index, text, False))
        else:
            found.append((index, f"nobody can go as {slot.label}. {reason}", True))
    return found


def _is_sent(slot: Slot, decision: Decision) -> bool:
    """The roster has such a unit, and it goes in another place."""
    return any(is_wanted(choice.unit, slot) for choice in decision.choices)
