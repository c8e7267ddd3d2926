"""Looks up a call type's slots on the run card, given the address, the hour and the modes."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from toneout.dispatch.addresses import Lookup
from toneout.plan import CallType, Note, Response, Slot, name_key
from toneout.plan.loaded import Plan

#: A placeholder slot, used until the fill shows how many units can go.
EVERYTHING = Slot("Every available unit", (), 0)


@dataclass
class Card:
    slots: tuple[Slot, ...] = ()
    assignment_class: str | None = None
    notes: list[Note] = field(default_factory=list)


def read_card(
    plan: Plan,
    call_type: CallType,
    address: str | None,
    found: Lookup,
    local: datetime,
    modes: Collection[str],
    *,
    upgrade: bool = False,
) -> Card:
    card = Card()
    response, at_hazard = _response_at(plan, call_type, address, found, local, card.notes)
    added: list[Slot] = []
    for mode in plan.modes:
        for change in mode.changes if mode.key in modes else ():
            if name_key(change.call_type) != name_key(call_type.name):
                continue
            if at_hazard or not change.only_at_target_hazard:
                response = change.instead or response
                added += change.plus
                message = f"{mode.name} changes the response to {call_type.name}."
                card.notes.append(Note("MODE_APPLIED", message, mode.source))
    if response is not None:
        response = as_upgrade(plan, response, found) if upgrade else response
        card.slots = (*slots_of(plan, response), *added)
        card.assignment_class = response.assignment_class
        known_as = f" (class {response.assignment_class})" if response.assignment_class else ""
        message = f"{call_type.name}{known_as}: {describe_slots(card.slots)}."
        card.notes.append(Note("RUN_CARD", message, response.source or call_type.source))
    return card


def as_upgrade(plan: Plan, response: Response, found: Lookup) -> Response:
    """The response for a call that is upgraded to it, which a high-rise may make larger."""
    wanted = name_key(response.assignment_class or "")
    taller = next(
        (c.upgraded_at_high_rise for c in plan.classes if name_key(c.name) == wanted), None
    )
    if taller is None or not any(hazard.high_rise for hazard in found.matches):
        return response
    return replace(taller, plus=(*taller.plus, *response.plus))


def describe_slots(slots: Sequence[Slot]) -> str:
    return ", ".join(f"{slot.count or ''} {slot.label}".strip() for slot in slots)


def _response_at(
    plan: Plan,
    call_type: CallType,
    address: str | None,
    found: Lookup,
    local: datetime,
    notes: list[Note],
) -> tuple[Response | None, bool]:
    if not address:
        if call_type.at_target_hazard or call_type.at_high_rise:
            message = "With no address, the call could not be checked against listed buildings."
            notes.append(Note("NO_ADDRESS", message, call_type.source))
        return call_type.response, False
    for near in found.near_misses:
        message = (
            f"{address} was not taken for a listed building, because {found.doubt}. "
            f"Did you mean {near.name}, {near.address}?"
        )
        notes.append(Note("ADDRESS_NEAR_MISS", message, near.source))
    if found.assumed:
        notes.append(Note("TARGET_HAZARD_ASSUMED", found.assumed, found.matches[0].source))
    at_hazard = high_rise = False
    for hazard in found.matches:
        counts = hazard.hours is None or hazard.hours.cover(local)
        at_hazard, high_rise = at_hazard or counts, high_rise or hazard.high_rise
        what = "a target hazard" if counts else "a target hazard at other hours only"
        message = f"{hazard.name}, {hazard.address}, is {what}"
        message += ", and a high-rise." if hazard.high_rise else "."
        notes.append(Note("TARGET_HAZARD" if counts else "OUTSIDE_HOURS", message, hazard.source))
    if high_rise and call_type.at_high_rise:
        return call_type.at_high_rise, at_hazard
    if at_hazard and call_type.at_target_hazard:
        return call_type.at_target_hazard, True
    return call_type.response, at_hazard


def slots_of(plan: Plan, response: Response) -> tuple[Slot, ...]:
    if response.everything:
        return (EVERYTHING,)
    wanted = name_key(response.assignment_class or "")
    listed = [slot for c in plan.classes if name_key(c.name) == wanted for slot in c.slots]
    return (*listed, *response.plus)
