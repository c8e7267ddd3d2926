"""Notes when one name and phone is aboard two units, and the two records are not linked."""

from collections import defaultdict
from itertools import permutations
from types import SimpleNamespace
from typing import Any

from sqlalchemy import select
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.request_state import add_notes
from toneout.plan import Note
from toneout.roster.identify_people import name_key_of, phone_key
from toneout.store import tables as t
from toneout.store.batching.statements import Reads
from toneout.store.documents import dump_note
from toneout.store.search_keys import search_key

_ABOARD_WITH_PHONES = Reads(
    select(
        *map(col, (t.PersonRow.key, t.PersonRow.name, t.PersonRow.phone, t.PersonRow.agency_id)),
        *map(col, (t.AssignmentRow.request_id, t.AssignmentRow.resource_id)),
        col(t.RiderRow.assignment_id),
    )
    .select_from(t.RiderRow)
    .join(t.PersonRow)
    .join(t.AssignmentRow)
    .where(col(t.RiderRow.left_at).is_(None), col(t.PersonRow.phone).is_not(None))
    .order_by(col(t.RiderRow.id))
)


def note_lookalikes(uow: UnitOfWork) -> None:
    new = uow.session.new_rows(t.RiderRow)
    if not any(uow.row(t.PersonRow, rider.person_id).phone for rider in new):
        return
    boarded = {rider.assignment_id for rider in new}
    alike: dict[object, list[Any]] = defaultdict(list)
    [riders] = uow.session.read(_ABOARD_WITH_PHONES)
    rider: Any
    for rider in (SimpleNamespace(**values) for values in riders):
        alike[search_key(name_key_of(rider)), phone_key(rider.phone)].append(rider)
    for group in alike.values():
        for one, other in permutations(group, 2):
            # An agency that lists both has said that they are two.
            if one.agency_id != other.agency_id and boarded & {
                one.assignment_id,
                other.assignment_id,
            }:
                _note(uow, one, other)


def _note(uow: UnitOfWork, one: Any, other: Any) -> None:
    """The other unit is named only if it is on the same request, whose readers can see it."""
    signs = [uow.row(t.ResourceRow, rider.resource_id).call_sign for rider in (one, other)]
    if one.request_id != other.request_id:
        where = f"is aboard {signs[0]}, and the same name and phone is aboard another agency's unit"
    elif one.assignment_id < other.assignment_id:
        where = f"is aboard both {signs[0]} and {signs[1]}, by name and phone"
    else:
        return
    advice = "If that is one person, a crew is short: correct it, then link the two records."
    note = Note("SAME_PERSON_ABOARD", f"{one.name} {where}. {advice}")
    request = uow.row(t.RequestRow, one.request_id)
    if dump_note(note) not in request.notes:
        add_notes(request, [note])
        uow.log("crew.lookalike", note.message, request)
