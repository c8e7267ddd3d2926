"""Tells the dispatcher when a change to the roster concerns a unit that is out."""

from collections.abc import Collection

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.eligibility import apparatus_rejection, is_wanted
from toneout.lifecycle.request_state import add_notes
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note
from toneout.plan.loaded import Plan
from toneout.planning.load_units import IS_COMMITTED, load_units
from toneout.store.documents import load_slots
from toneout.store.tables import AssignmentRow, RequestRow, ResourceRow


def report_doubt(uow: UnitOfWork, row: AssignmentRow, what: str) -> None:
    text = f"{what} It keeps its place until it is released or replaced."
    for request_id in dict.fromkeys([row.request_id, row.root_id]):
        request = uow.row(RequestRow, request_id)
        add_notes(request, [Note("UNIT_IN_DOUBT", text)])
        notify_dispatcher(uow, request, "assignment.in_doubt", text, unit=row)


def report_misfits(uow: UnitOfWork, plan: Plan, changed: Collection[int]) -> None:
    """For those of the `changed` units that no longer fit the places that they hold."""
    if not (out := _out_now(uow, plan, changed)):
        return
    for unit in (unit for unit in load_units(uow, plan) if unit.id in out):
        for slot in load_slots(out[unit.id].slots):
            if rejection := apparatus_rejection(unit, slot):
                why = rejection.reason
            elif not is_wanted(unit, slot):
                why = f"no longer counts as {slot.label}"
            else:
                continue
            report_doubt(uow, out[unit.id], f"{unit.call_sign} was changed, and {why}.")


def note_crews_that_are_out(uow: UnitOfWork, plan: Plan, changed: Collection[int]) -> None:
    """Whoever edits the crew of a unit that is out may think that this says who is aboard."""
    for row in _out_now(uow, plan, changed).values():
        text = (
            f"The roster's crew of {uow.row(ResourceRow, row.resource_id).call_sign} was changed "
            "while it is out. Its PAR and forms still have the crew that was sent. If others are "
            "aboard, change its crew on the request."
        )
        uow.notes.append(note := Note("CREW_IS_OUT", text))
        add_notes(uow.row(RequestRow, row.request_id), [note])


def _out_now(uow: UnitOfWork, plan: Plan, unit_ids: Collection[int]) -> dict[int, AssignmentRow]:
    own = col(AssignmentRow.jurisdiction) == plan.key
    rows = uow.rows(AssignmentRow, own, IS_COMMITTED) if unit_ids else []
    return {row.resource_id: row for row in rows if row.resource_id in unit_ids}
