"""The closest units go, the page says how, and the chief hears of any that leave the city."""

from collections.abc import Iterator

from toneout.plan import (
    Exclusion,
    Note,
    Notice,
    PageDraft,
    Pick,
    Rank,
    Reach,
    Ruling,
    Situation,
    Slot,
    Unit,
    hookimpl,
)
from toneout_rogers.run_card import cite, is_emergency

FIRE_CHIEF = "fire_chief"
_AT_XNA = "Aircraft Emergency (at XNA)"
_PROXIMITY = cite("Policy, assignment by proximity")


@hookimpl
def toneout_screen(unit: Unit, slot: Slot) -> Exclusion | None:
    """Lowell's automatic aid does not stand in for a Rogers company."""
    if slot.kinds and not slot.call_signs and unit.is_called("LFD"):
        reason = "is Lowell's automatic aid, which does not stand in for a Rogers company"
        return Exclusion(reason, cite("Apparatus Assignment Classifications").as_reading())
    return None


@hookimpl
def toneout_rank(unit: Unit) -> Rank:
    """The closest unit goes first."""
    return Rank((unit.seconds_away,), "closest first", _PROXIMITY)


@hookimpl
def toneout_review(picks: tuple[Pick, ...], situation: Situation) -> Iterator[Ruling]:
    """The Fire Chief is told when units respond outside the city."""
    need, source = situation.need, cite("Policy, mutual aid")
    if need.latitude is None and not situation.refill:
        message = "The call has no latitude and longitude, so units go in order of station."
        yield Note("NO_POSITION", message, _PROXIMITY.as_reading())
    message = f"Responding outside the city: {', '.join(pick.unit.call_sign for pick in picks)}."
    if picks and need.reach > Reach.IN_DISTRICT:
        yield Notice(FIRE_CHIEF, message, source)
    elif picks and need.call_type == _AT_XNA:
        # The airport lies outside the city, whatever reach the request gives.
        yield Notice(FIRE_CHIEF, message, source.as_reading())
    elif situation.other_town and need.reach is Reach.IN_DISTRICT:
        # A mailing address does not follow the city limits, so this is only a doubt.
        doubt = f"The address is in {situation.other_town}, so the call may be outside the city."
        yield Note("MAY_BE_OUTSIDE_CITY", doubt, source.as_reading())
        if picks:
            units = ", ".join(pick.unit.call_sign for pick in picks)
            yield Notice(FIRE_CHIEF, f"{doubt} Responding: {units}.", source.as_reading())


@hookimpl
def toneout_word_page(draft: PageDraft) -> str:
    """Adds whether it is an emergency, who drives what, and who else is assigned."""
    unit, situation = draft.unit, draft.situation
    sentences = [draft.text]
    need = situation.need
    # Units that CAD sent have their call's urgency, and no call type.
    urgent = need.emergency if need.call_type or (need.unasked and not need.borrower) else None
    if urgent is None and need.call_type:
        urgent = is_emergency(need.call_type)
    if urgent is not None:
        sentences.append(f"{'Emergency' if urgent else 'Non-emergency'} response.")
    for pick in draft.roster:
        if pick.unit.companion_id == unit.id:
            sentences.append(f"Your firefighter drives {pick.unit.call_sign}.")
        if pick.unit.id == unit.id and any("gas_monitor" in slot.equipment for slot in pick.slots):
            sentences.append("Bring the gas monitor.")
    sentences += [f"Go with {u.call_sign}." for u in situation.units if u.id == unit.companion_id]
    if others := [pick.unit.call_sign for pick in draft.roster if pick.unit.id != unit.id]:
        sentences.append(f"Also assigned: {', '.join(others)}.")
    return " ".join(sentences)
