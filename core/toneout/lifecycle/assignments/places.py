"""Moves places between an incident's requests, and units between places.

A request's slots keep their indexes, because assignments and aid refer to them. A slot that loses
its last place stays in the list with a count of 0.
"""

from collections.abc import Sequence
from dataclasses import replace

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.assignment_state import introduce_leader
from toneout.lifecycle.assignments.slot_counts import change_count as change_count
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_unit
from toneout.plan import Note, Slot
from toneout.planning.incident_card import BEYOND_CARD, Responder
from toneout.planning.lending import slot_for_lender
from toneout.planning.request_queries import open_aid, open_places
from toneout.store.documents import dump_slot, load_slots
from toneout.store.states import PagePurpose
from toneout.store.tables import RequestRow


def _alike(one: Slot, other: Slot) -> bool:
    return replace(one, count=1) == replace(other, count=1)


def add_place(uow: UnitOfWork, request: RequestRow, slot: Slot) -> int:
    """Returns the index of the slot that now has one more place."""
    slots = load_slots(request.slots)
    index = next((i for i, each in enumerate(slots) if _alike(each, slot)), len(slots))
    if index == len(slots):
        empty = replace(slot, count=0)
        request.slots = [*request.slots, dump_slot(empty)]
        for aid in open_aid(uow, request):
            aid.slots = [*aid.slots, dump_slot(slot_for_lender(empty))]
    change_count(request, index, 1)
    return index


def vacate(uow: UnitOfWork, member: Responder, index: int) -> None:
    """Takes the member out of a place, which is left open."""
    row = member.row
    left = load_slots(member.request.slots)[index]
    row.slot_indexes = [each for each in row.slot_indexes if each != index]
    row.slots = [dump_slot(slot) for slot in load_slots(row.slots) if not _alike(slot, left)]
    if row.request_id != row.root_id:
        change_count(uow.row(RequestRow, row.request_id), index, -1)


def occupy(uow: UnitOfWork, member: Responder, index: int) -> None:
    """Puts the member in an open place of its request."""
    row = member.row
    # With no index, its slot only said why it went along, such as to staff another unit.
    slots = row.slots if row.slot_indexes else []
    row.slot_indexes, row.slots = [*row.slot_indexes, index], [*slots, member.request.slots[index]]
    if row.request_id != row.root_id:
        change_count(uow.row(RequestRow, row.request_id), index, 1)


def apply_moves(
    uow: UnitOfWork, request: RequestRow, moves: Sequence[tuple[Responder, Slot]]
) -> None:
    """A member stays on its own request. If that is another one, the two requests swap places."""
    root = uow.row(RequestRow, request.parent_id or request.id)
    for member, _ in moves:
        if (index := member.main_index) is not None:
            vacate(uow, member, index)
            if member.request is not root:
                change_count(member.request, index, -1)
                add_place(uow, root, load_slots(member.request.slots)[index])
            elif request is not root:
                # The lender still owes the place that its unit leaves.
                change_count(request, index, 1)
    for member, slot in moves:
        spare = load_slots(member.row.slots) == (BEYOND_CARD,)
        index = _open_index(uow, root, load_slots(request.slots), slot)
        if member.request is not root:
            change_count(root, index, -1)
            index = add_place(uow, member.request, slot)
        elif request is not root:
            change_count(request, index, -1)
        occupy(uow, member, index)
        _announce_move(uow, request, member, slot, spare)


def _open_index(uow: UnitOfWork, root: RequestRow, slots: Sequence[Slot], slot: Slot) -> int:
    places = open_places(uow, root)
    return next(i for i, each in enumerate(slots) if places[i] and _alike(each, slot))


def _announce_move(
    uow: UnitOfWork, request: RequestRow, member: Responder, slot: Slot, spare: bool
) -> None:
    call_sign, title = member.unit.call_sign, request_title(uow, member.request)
    why = "as it was already assigned" if spare else "which no free unit could take"
    message = f"{call_sign} now fills {slot.label}, {why}."
    member.row.reason = f"{member.row.reason} {message}"
    add_notes(request, [Note("PLACE_CHANGED", message)])
    uow.log(
        "assignment.moved",
        message,
        uow.row(RequestRow, member.row.request_id),
        shared=True,
        unit=member.row,
    )
    page_unit(
        uow, member.row, PagePurpose.NOTICE, f"{call_sign}, you now go as {slot.label}: {title}."
    )
    if slot.leader:
        introduce_leader(uow, request, member.unit, [member.row])
