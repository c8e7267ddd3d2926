"""Finds the call, or the incident typed by hand, that a message is about."""

import re
from datetime import timedelta

from sqlalchemy import func
from sqlmodel import col, select

from toneout.cad.facts import CallFacts, Stamp
from toneout.cad.message import Message
from toneout.cad.words import Part
from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.addresses import is_respelling, may_be_same_address
from toneout.dispatch.places import NEAR_MILES, Place
from toneout.lifecycle.cad.waiting import incident_of, is_only_booked
from toneout.plan import sign_key
from toneout.planning.incident_card import current_call_type, incident_requests
from toneout.planning.request_queries import is_move_up
from toneout.store.search_keys import cad_key
from toneout.store.tables import CadCallRow, IncidentRow

#: Two reports of one type at one address, this close together, are one emergency.
SAME_EMERGENCY = timedelta(minutes=15)
#: Some CADs start their numbers again each day, and most do each year.
SHIFT, _LONGEST_CALL = timedelta(hours=12), timedelta(days=30)


def has_number(incident: IncidentRow, call: CadCallRow) -> bool:
    """People type `F26-0417` for a CAD's `F260417`. The stored keys keep a gap between digits."""
    return (incident.cad_key or "").replace("-", "") == (call.cad_key or "").replace("-", "")


def is_merged_away(incident: IncidentRow, call: CadCallRow) -> bool:
    """The call's own incident was merged into this one, which has another number."""
    return incident.id != call.incident_id and not has_number(incident, call)


def is_nearby(one: Place, other: Place) -> bool:
    if one.address and other.address and may_be_same_address(one.address, other.address):
        return True
    return (miles := one.miles_to(other)) is not None and miles <= NEAR_MILES


def quiet_for(call: CadCallRow, facts: CallFacts, stamp: Stamp) -> timedelta:
    """How far the message is from the span of the call's other messages."""
    last = facts.latest.moment if facts.latest else call.first_at
    return max(call.first_at - stamp.moment, stamp.moment - last, timedelta())


def find_call(ctx: ReadContext, key: str, message: Message, stamp: Stamp) -> CadCallRow | None:
    if (number := message.parts.get(Part.ID)) is None:
        return _find_unnumbered(ctx, key, message, stamp)
    row, found = CadCallRow, []
    newest = select(row).where(row.jurisdiction == key, row.cad_key == cad_key(number))
    for call in ctx.session.exec(newest.order_by(col(row.id).desc()).limit(40)):
        facts = CallFacts.model_validate(call.facts)
        gap, address = quiet_for(call, facts, stamp), message.parts.get(Part.ADDR)
        is_elsewhere = address and not may_be_same_address(address, facts[Part.ADDR] or "")
        # The dispatcher typed this number on the incident, and has since taken it back.
        typed = call.typed_first and ctx.row(IncidentRow, call.incident_id or 0)
        disowned = typed and not has_number(typed, call)
        if gap <= (SHIFT if is_elsewhere else _LONGEST_CALL) and not disowned:
            found.append((gap, call))
    return min(found, key=lambda each: each[0])[1] if found else None


def may_be_about(call: CadCallRow, facts: CallFacts, message: Message) -> bool:
    if call.cad_key and (number := message.parts.get(Part.ID)):
        return cad_key(number) == call.cad_key
    said, known = (message.parts.get(Part.ADDR) or message.parts.get(Part.PLACE)), facts.place
    return bool(said and known.address and may_be_same_address(said, known.address))


def _is_same_door(one: str, other: str | None) -> bool:
    """Two apartments are two calls."""
    if other is None or re.findall(r"\d+", one) != re.findall(r"\d+", other):
        return False
    street, others = (each.partition(",")[0] for each in (one, other))
    endings = [
        re.findall(r"(?:apt|unit|ste|suite|#)\W*(\w+)$", s.lower()) for s in (street, others)
    ]
    alike = may_be_same_address(one, other) and is_respelling(street, others)
    return alike and endings[0] == endings[1]


def _find_unnumbered(
    ctx: ReadContext, key: str, message: Message, stamp: Stamp
) -> CadCallRow | None:
    """With no number, only the address says which call it is."""
    said = CallFacts()
    said.add(message, stamp, {}, {})
    if (address := said.place.address) is None:
        return None
    row = CadCallRow
    recent = col(row.first_at).between(stamp.moment - SHIFT, stamp.moment + SHIFT)
    for call in reversed(
        ctx.rows(row, row.jurisdiction == key, col(row.cad_key).is_(None), recent)
    ):
        facts, incident = CallFacts.model_validate(call.facts), incident_of(ctx, call)
        if not (incident and _is_same_door(address, facts.place.address)):
            continue
        same_type = sign_key(said[Part.CALL] or "") in ("", sign_key(facts[Part.CALL] or ""))
        is_soon = abs(stamp.moment - call.first_at) <= SAME_EMERGENCY
        is_late = message.is_progress or (facts.cleared and stamp.is_before(facts.cleared))
        if incident.closed_at or facts.cleared:
            # Only what is surely about the call that has ended goes to it.
            if is_late and (is_soon or quiet_for(call, facts, stamp) <= SAME_EMERGENCY):
                return call
        elif (same_type and is_soon) or message.is_progress:
            return call
    return None


def find_typed_incident(
    ctx: ReadContext, call: CadCallRow, facts: CallFacts, means: str | None
) -> IncidentRow | None:
    """One with the call's number. Failing that, a new one with no number and all else alike."""
    row, at, address = IncidentRow, call.first_at, facts.place.address
    unclaimed = ~select(CadCallRow.id).where(CadCallRow.incident_id == row.id).exists()
    own = (col(row.jurisdiction) == call.jurisdiction) & unclaimed
    if call.cad_key:
        numbered = func.replace(row.cad_key, "-", "") == call.cad_key.replace("-", "")
        near = col(row.opened_at).between(at - SHIFT * 2, at + SHIFT * 2)
        for incident in reversed(ctx.rows(row, own, near, numbered)):
            same = not address or may_be_same_address(address, incident.address or address)
            # `1-11` and `11-1` may be two numbers, so the place must agree too.
            if incident.cad_key != call.cad_key and not same:
                continue
            is_near = abs(incident.opened_at - at) <= (SHIFT * 2 if same else SHIFT)
            if is_near and not is_move_up(ctx, incident.merged_into_id or incident.id):
                return incident
    if not (address and means):
        return None
    recent = col(row.opened_at).between(at - SAME_EMERGENCY, at + SAME_EMERGENCY)
    unnumbered = col(row.cad_key).is_(None) & col(row.closed_at).is_(None)
    for incident in reversed(ctx.rows(row, own, recent, unnumbered)):
        requests = incident_requests(ctx, incident.id)
        same_type = current_call_type(requests) == means and not is_only_booked(requests)
        if same_type and _is_same_door(address, incident.address):
            return incident
    return None
