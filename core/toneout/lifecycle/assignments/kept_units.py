"""A late unit that a timer keeps on the request, while its place goes to the next due."""

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.request_state import add_notes, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office
from toneout.plan import DISPATCHER, Note, Slot
from toneout.planning.request_queries import all_assignments, open_places
from toneout.store.documents import dump_slot, load_source
from toneout.store.history import reached_at, time_of
from toneout.store.states import AssignmentStatus
from toneout.store.tables import AssignmentRow, RequestRow, ResourceRow, TimerStepRow
from toneout.text import join_names

_KEPT = Slot("Kept on beside its next due", ())
#: A request without this note has no such unit, which saves looking.
_NOTE = "UNIT_KEPT_ON"


def give_up_places(
    uow: UnitOfWork, row: AssignmentRow, step: TimerStepRow, until: AssignmentStatus
) -> None:
    """Opens the unit's places, so that an ordinary refill finds the next due."""
    step.slot_indexes, step.kept_until = row.slot_indexes, until
    row.slot_indexes, row.slots = [], [dump_slot(_KEPT)]
    message = f"{_name(uow, row)} was late, and was kept on while its place was opened."
    for request_id in {row.request_id, row.root_id}:
        add_notes(uow.row(RequestRow, request_id), [Note(_NOTE, message, load_source(step.source))])


def seat_kept_units(uow: UnitOfWork, request: RequestRow) -> None:
    """A kept unit that has gone after all takes an open place before another is paged for it."""
    for step, row in _kept(uow, request):
        if _has_gone(step, row):
            _take_back_open_places(uow, step, row)


def watch_kept_units(uow: UnitOfWork) -> None:
    """Follows up a kept unit that goes after all, or whose next due is sent home."""
    changed = (e.request for e in uow.events if e.request and e.type.startswith("assignment."))
    with uow.as_system():
        for request in {request.id: request for request in changed}.values():
            _follow_up(uow, request)


def _follow_up(uow: UnitOfWork, request: RequestRow) -> None:
    for step, row in sorted(_kept(uow, request), key=lambda pair: not _has_gone(*pair)):
        own, gone = uow.row(RequestRow, row.request_id), _has_gone(step, row)
        stand_ins = [
            other
            for other in all_assignments(uow, own)
            if other.keeps_place and {*other.slot_indexes} & {*step.slot_indexes}
            if other.id > row.id and other.history and time_of(other.history[0]) >= step.done_at
        ]
        home = [o for o in stand_ins if o.ended_at and not reached_at(o, AssignmentStatus.STAGED)]
        if home and not own.ended_at:
            # A released unit keeps its place. Then nobody would notice if this one dropped out.
            home[0].slot_indexes = []
        if (gone or home) and _take_back_open_places(uow, step, row):
            recompute_request_status(uow, own)
            continue
        if gone and not step.went:
            _report_one_too_many(uow, step, row, [o for o in stand_ins if not o.ended_at])
        step.went = gone


def _kept(uow: UnitOfWork, request: RequestRow) -> list[tuple[TimerStepRow, AssignmentRow]]:
    if all(note["code"] != _NOTE for note in request.notes):
        return []
    steps = uow.rows(
        TimerStepRow,
        col(TimerStepRow.kept_until).is_not(None),
        col(TimerStepRow.assignment_id) == AssignmentRow.id,
        col(AssignmentRow.root_id) == (request.parent_id or request.id),
        col(AssignmentRow.ended_at).is_(None),
    )
    pairs = [(step, uow.row(AssignmentRow, step.assignment_id or 0)) for step in steps]
    # An upgrade may have given it a place on the new card.
    return [(step, row) for step, row in pairs if not row.slot_indexes]


def _has_gone(step: TimerStepRow, row: AssignmentRow) -> bool:
    return reached_at(row, AssignmentStatus(step.kept_until or "")) is not None


def _take_back_open_places(uow: UnitOfWork, step: TimerStepRow, row: AssignmentRow) -> bool:
    request = uow.row(RequestRow, row.request_id)
    places, slots = open_places(uow, request), request.slots
    indexes = [index for index in step.slot_indexes if places[index]]
    if min(step.slot_indexes, key=lambda index: bool(slots[index].get("shared"))) not in indexes:
        return False
    row.slot_indexes, row.slots = indexes, [slots[index] for index in indexes]
    text = f"{_name(uow, row)} fills {slots[indexes[0]]['label']} again, and needs no next due."
    add_notes(request, [Note("PLACE_CHANGED", text, load_source(step.source))])
    uow.log("assignment.moved", text, request, shared=True, unit=row)
    if _has_gone(step, row):
        # If that status is undone, the unit is late again and has no next due.
        uow.session.delete(step)
    else:
        step.kept_until = None
    return True


def _report_one_too_many(
    uow: UnitOfWork, step: TimerStepRow, row: AssignmentRow, stand_ins: list[AssignmentRow]
) -> None:
    root, source = uow.row(RequestRow, row.root_id), load_source(step.source)
    added = join_names(_name(uow, other) for other in stand_ins)
    over, choice = "one unit too many", "Release one, or keep both."
    if stand_ins[1:]:
        over, choice = "more units than it needs", "Release any that are not needed, or keep all."
    text = (
        f"{_name(uow, row)} is {row.status.words} after all, so {request_title(uow, root)} has "
        f"{over}.{added and f' Added as next due: {added}.'} {choice}"
    )
    add_notes(root, [Note("ONE_TOO_MANY", text, source)])
    uow.log("timer.one_too_many", cited := f"{text} ({source})", root)
    page_office(uow, root, DISPATCHER, cited, subject=f"timer step {step.id} too many")


def _name(uow: UnitOfWork, row: AssignmentRow) -> str:
    return uow.row(ResourceRow, row.resource_id).call_sign
