"""An office naming the real unit for a phantom ID."""

from toneout.context.idempotency import idempotent
from toneout.context.office_authority import require_approver
from toneout.context.permissions import approver_of_request, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, OptionalName
from toneout.lifecycle.approval_state import get_awaiting_approval, open_waiting_places
from toneout.lifecycle.assignments.place_named_unit import (
    Placement,
    get_own_resource,
    place_named_unit,
)
from toneout.lifecycle.request_state import add_notes
from toneout.plan import Note, sign_key
from toneout.planning.teams.phantom_places import names_phantom, phantom_of_place
from toneout.store.documents import load_slots, load_source
from toneout.store.tables import ApprovalRow, RequestRow


@idempotent()
@requires(approver_of_request, of="requestId")
def resolve_phantom(
    uow: UnitOfWork, request_id: Id, resource_id: Id, approved_by: OptionalName = None
) -> int:
    """Names the unit that goes for a phantom ID. It is also that office's approval of it."""
    request, pending = get_awaiting_approval(uow, request_id)
    plan = uow.plan(request.jurisdiction, "requestId")
    if not (gates := [row for row in pending if names_phantom(row.key)]):
        raise refuse(Code.CONFLICT, "That request is not for a phantom ID.", "requestId")
    unit, slots = get_own_resource(uow, request, resource_id), load_slots(request.slots)

    def stands_for_unit(gate: ApprovalRow) -> bool:
        return unit.key in map(sign_key, slots[_index(request, gate)].call_signs)

    gate = next(filter(stands_for_unit, gates), gates[0])
    source, index, place = (
        load_source(gate.source),
        _index(request, gate),
        phantom_of_place(gate.key),
    )
    approver = require_approver(uow, plan, gate.office, approved_by, source)
    if not stands_for_unit(gate):
        phantom, real = place or request.need["phantom_id"], slots[index].call_signs
        message = f"{phantom} stands for {', '.join(real)}, not {unit.call_sign}."
        raise refuse(Code.PLAN_FORBIDS, message, "resourceId", choices=real, source=source)
    if place:
        open_waiting_places(uow, request)
        if request.filled_at is None:
            message = f"The team is still waiting for its approval. Name {place} after that."
            raise refuse(Code.CONFLICT, message, "requestId")
    how = Placement(
        f"Named by {approver}.",
        source=source,
        indexes=[index] if place else None,
        approved_by=approved_by,
        as_office=gate.office,
    )
    row = place_named_unit(uow, request, unit, how)
    add_notes(request, [Note("RADIO_PHRASE", row.radio_phrase or "", source)])
    uow.log("phantom.resolved", f"{row.radio_phrase}.", request, shared=True, unit=row)
    return request.id


def _index(request: RequestRow, gate: ApprovalRow) -> int:
    """A request for a phantom ID alone has only that one slot."""
    place = phantom_of_place(gate.key)
    return next(i for i, slot in enumerate(request.slots) if slot.get("phantom_id") == place)
