"""Shows what a call lacks when it loses a unit whose place no request keeps open."""

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.run_cards import describe_slots
from toneout.lifecycle.assignments.places import add_place
from toneout.lifecycle.refill import contain_plugin_faults
from toneout.lifecycle.request_state import add_notes, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note
from toneout.planning.incident_card import current_call_type, incident_requests
from toneout.planning.request_queries import all_assignments
from toneout.planning.reviews.card_gap import gap_left_by
from toneout.store.states import RequestStatus
from toneout.store.tables import AssignmentRow, RequestRow


def watch_cards(uow: UnitOfWork) -> None:
    """A canceled request takes its places with it, and a unit that came unasked never had one."""
    released = (event.request for event in uow.events if event.type == "assignment.released")
    for number in dict.fromkeys(each.parent_id or each.id for each in released if each):
        request = uow.row(RequestRow, number)
        canceled = request.status is RequestStatus.CANCELLED
        if not (canceled or request.need.get("unasked")) or request.jurisdiction not in uow.plans:
            continue
        rows = all_assignments(uow, request)
        lost = [
            row for row in rows if (row.ended_at == uow.now if canceled else not row.keeps_place)
        ]
        with contain_plugin_faults(uow, request, "could not be checked against its card"):
            _report_gap(uow, request, lost, canceled)


def _report_gap(
    uow: UnitOfWork, left: RequestRow, lost: list[AssignmentRow], canceled: bool
) -> None:
    requests = incident_requests(uow, left.incident_id)
    call_type = current_call_type(requests)
    calls = [each for each in requests if call_type and each.need.get("call_type") == call_type]
    latest = next((each for each in reversed(calls) if not each.ended_at), None)
    if latest is None or not (gap := gap_left_by(uow, calls, lost)):
        return
    text = f"{request_title(uow, latest)} is now {describe_slots(gap)} below its card."
    if canceled:
        text += " Upgrade the incident to send them, or retype the call if it is smaller."
    else:
        text += " Try the request again to send them."
        for slot in (each for each in gap for _ in range(each.count)):
            add_place(uow, latest, slot)
        recompute_request_status(uow, latest)
    add_notes(latest, [Note("BELOW_CARD", text)])
    notify_dispatcher(uow, latest, "incident.below_card", text)
