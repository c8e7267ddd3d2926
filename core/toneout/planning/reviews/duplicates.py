"""Finds open incidents that a new or corrected one may duplicate."""

from math import cos, radians

from sqlalchemy import bindparam, or_, union
from sqlmodel import col, select

from toneout.context.actor import Actor
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext
from toneout.context.visibility import visible_incidents
from toneout.dispatch.addresses import house_number, may_be_same_address
from toneout.dispatch.places import NEAR_MILES, Place
from toneout.plan import Note
from toneout.planning.request_queries import is_move_up
from toneout.store.batching.statements import Reads
from toneout.store.search_keys import cad_key
from toneout.store.states import Role
from toneout.store.tables import IncidentRow

_MOST_NOTES = 3
_MILES_A_DEGREE = 69

_STILL_OPEN = select(IncidentRow.id).where(col(IncidentRow.closed_at).is_(None)).correlate(None)
_MERGED_INTO_OPEN = (
    select(IncidentRow.id).where(col(IncidentRow.merged_into_id).in_(_STILL_OPEN)).correlate(None)
)
_IS_OWN = col(IncidentRow.jurisdiction) == bindparam("key")
# The search is narrowed in SQL, because incidents that nobody closes pile up.
_ALIKE = Reads(
    select(IncidentRow)
    .where(
        col(IncidentRow.id).in_(union(_STILL_OPEN, _MERGED_INTO_OPEN)),
        or_(
            _IS_OWN & (col(IncidentRow.cad_key) == bindparam("cad")),
            _IS_OWN & col(IncidentRow.address).contains(bindparam("number")),
            col(IncidentRow.latitude).between(bindparam("south"), bindparam("north"))
            & col(IncidentRow.longitude).between(bindparam("west"), bindparam("east")),
        ),
    )
    .order_by(col(IncidentRow.id).desc())
)


def duplicate_notes(
    ctx: ReadContext, key: str, place: Place, cad_number: str | None, own_id: int | None = None
) -> list[Note]:
    """The newest first. The place and CAD number of a merged incident count for its survivor."""
    if not (cad_number or place.address or place.position):
        return []
    [found] = ctx.session.read(_ALIKE, **_clues(key, place, cad_number))
    messages: dict[int, str] = {}
    for row in (ctx.session.adopt(IncidentRow, values) for values in found):
        number = row.merged_into_id or row.id
        if number in (own_id, *messages) or not (alike := _likeness(row, key, place, cad_number)):
            continue
        if is_move_up(ctx, number):
            continue
        messages[number] = _message(ctx, key, ctx.row(IncidentRow, number), alike)
        if len(messages) == _MOST_NOTES:
            break
    return [Note("POSSIBLE_DUPLICATE", message) for message in dict.fromkeys(messages.values())]


def _clues(key: str, place: Place, cad_number: str | None) -> dict[str, object]:
    """None matches nothing."""
    clues: dict[str, object] = dict.fromkeys(("south", "north", "west", "east"))
    if place.position:
        latitude, longitude = place.position
        north = NEAR_MILES / _MILES_A_DEGREE
        east = north / max(cos(radians(latitude)), 0.01)
        clues = {"south": latitude - north, "north": latitude + north}
        clues |= {"west": longitude - east, "east": longitude + east}
    number = house_number(place.address) or "" if place.address else None
    cad = cad_key(cad_number) if cad_number else None
    return clues | {"key": key, "cad": cad, "number": number}


def _likeness(row: IncidentRow, key: str, place: Place, cad_number: str | None) -> str | None:
    # Addresses and CAD numbers repeat from one jurisdiction to the next. Positions do not.
    if row.jurisdiction == key:
        if cad_number and row.cad_key == cad_key(cad_number):
            return "with the same CAD number"
        if place.address and row.address and may_be_same_address(place.address, row.address):
            return "at the same address"
    miles = place.miles_to(Place.of(row))
    return "within 500 feet" if miles is not None and miles <= NEAR_MILES else None


def _message(ctx: ReadContext, key: str, other: IncidentRow, alike: str) -> str:
    named = f"{other.name} ({public_id(IncidentRow, other.id)})"
    found = f"{named} has been open since {ctx.local_time(key, other.opened_at)} {alike}."
    if other.jurisdiction == key:
        return f"{found} If it is the same emergency, request on it, or merge the two."
    # The whole jurisdiction reads a request's notes, so the caller's wider scope does not count.
    reader = Actor("", Role.VIEWER, frozenset([key]))
    if ctx.rows(IncidentRow, col(IncidentRow.id) == other.id, visible_incidents(reader)):
        return f"{found} {ctx.jurisdiction_name(other.jurisdiction)} runs it."
    return f"Another jurisdiction has an open incident {alike}. Check with your neighbors."
