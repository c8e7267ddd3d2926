"""Makes a call wait again when a unit that CAD sent leaves it before arriving, by whatever means.

A unit in an ordered place is replaced like any other. The rest have no place to refill.
"""

from collections import defaultdict

from sqlmodel import col, select

from toneout.context.incident_parties import requests_of
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Refused
from toneout.inputs.requests import NeedInput, RequestInput
from toneout.lifecycle.cad import waiting
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Action
from toneout.plan.loaded import PluginError
from toneout.planning.incident_card import compare_with_card
from toneout.planning.propose import parse_order
from toneout.store.history import amend_step
from toneout.store.states import AssignmentStatus
from toneout.store.tables import AssignmentRow, CadCallRow, IncidentRow, RequestRow, ResourceRow
from toneout.text import join_names

_CHANGES = {f"assignment.{each}" for each in ("declined", "timed_out", "released", "undone")}


def assignments_at(uow: UnitOfWork, incident_id: int) -> list[AssignmentRow]:
    """All that have held a unit for the incident, ended or not."""
    on_it = col(AssignmentRow.root_id) == RequestRow.id, RequestRow.incident_id == incident_id
    return [row for row in uow.rows(AssignmentRow, *on_it) if row.held_at and not row.covers]


def has_arrived(row: AssignmentRow) -> bool:
    return any(step["status"] == AssignmentStatus.ON_SCENE for step in row.history)


def mark_ended_by_cad(row: AssignmentRow) -> None:
    """The message that ended it weighs the loss itself."""
    amend_step(row, ended_by_cad=True)


def watch_cad_units(uow: UnitOfWork) -> None:
    """It reads nothing unless a unit that CAD sent has left or come back."""
    units = (event.unit for event in uow.events if event.type in _CHANGES)
    changed: dict[int, list[AssignmentRow]] = defaultdict(list)
    for row in {unit.id: unit for unit in units if isinstance(unit, AssignmentRow)}.values():
        if any("cad" in step for step in (*row.history, *row.undone)):
            request = uow.row(RequestRow, row.root_id)
            if request.need.get("unasked") and request.jurisdiction in uow.plans:
                changed[request.incident_id].append(row)
    for number, rows in changed.items():
        incident = uow.row(IncidentRow, number)
        if incident.closed_at or not (calls := _live_calls(uow, incident)):
            continue
        if lost := [row for row in rows if _is_lost(uow, row, incident)]:
            _report_loss(uow, calls, incident, lost)
        elif any(not row.ended_at for row in rows):
            for call in (call for call in calls if waiting.SHORT in call.doubts):
                _weigh_return(uow, call, incident)


def _live_calls(uow: UnitOfWork, incident: IncidentRow) -> list[CadCallRow]:
    merged = select(IncidentRow.id).where(IncidentRow.merged_into_id == incident.id)
    on_it = col(CadCallRow.incident_id).in_([incident.id, *uow.session.exec(merged)])
    return [call for call in uow.rows(CadCallRow, on_it) if not call.facts.get("cleared")]


def _is_lost(uow: UnitOfWork, row: AssignmentRow, incident: IncidentRow) -> bool:
    if not row.ended_at or has_arrived(row) or row.history[-1].get("ended_by_cad"):
        return False
    # Once somebody has seen the call, its dispatcher may turn back the units that it does not need.
    is_turned_back = row.keeps_place and row.history[-1].get("by") == "command"
    return not (is_turned_back and any(map(has_arrived, assignments_at(uow, incident.id))))


def _is_empty(uow: UnitOfWork, incident: IncidentRow) -> bool:
    return all(row.ended_at for row in assignments_at(uow, incident.id))


def _is_below_card(uow: UnitOfWork, call: CadCallRow, incident: IncidentRow) -> bool:
    """True too if the card cannot be worked out, so that a dispatcher looks."""
    if call.means is None:
        return True
    plan = uow.plan(incident.jurisdiction)
    call_type = next((each.name for each in plan.call_types if each.name == call.means), None)
    template = None if call_type else call.means
    need = NeedInput(jurisdiction=plan.key, call_type=call_type, template=template)
    input = RequestInput(need=need, incident_id=public_id(IncidentRow, incident.id))
    try:
        order, _ = parse_order(uow, plan, input, "")
        due = compare_with_card(uow, incident.id, order.slots, call_type, Action.SEND).due
    except (Refused, PluginError):
        return True
    return any(not slot.optional for slot in due)


def _report_loss(
    uow: UnitOfWork, calls: list[CadCallRow], incident: IncidentRow, lost: list[AssignmentRow]
) -> None:
    is_empty, requests = _is_empty(uow, incident), requests_of(uow, incident)
    names = join_names(uow.row(ResourceRow, row.resource_id).call_sign for row in lost)
    text = f"It lost {names}, which CAD had sent{', and it has nobody' * is_empty}."
    own = (request for request in requests if request.parent_id is None)
    request = max(own, key=lambda each: (each.ended_at is None, each.id))
    calls = [call for call in calls if call.means != waiting.IGNORE]
    short = [call for call in calls if is_empty or _is_below_card(uow, call, incident)]
    if calls and not short:
        return
    call = next((each for each in short if each.waits_since), short[0] if short else None)
    if call is None or (not is_empty and waiting.chose_less(call, requests)):
        notify_dispatcher(uow, request, "call.in_doubt", f"{incident.name}. {text}")
        return
    waits = call.waits_since and not waiting.is_answered(call, requests)
    # If it waits for its first response or an upgrade, what would answer it is unchanged.
    subject = "lost" if waits and waiting.SHORT not in call.doubts else waiting.SHORT
    if not waits:
        waiting.end_wait(uow, call)
        waiting.offer_anew(call, requests)
        call.waits_since = uow.now
    call.doubts, call.revision = call.doubts | {subject: text}, call.revision + 1
    text = f"{waiting.describe_call(call, incident)} {text}"
    uow.log("call.waiting", text, request)
    waiting.alert_dispatcher(uow, request, text, waiting.page_subject(call))


def _weigh_return(uow: UnitOfWork, call: CadCallRow, incident: IncidentRow) -> None:
    call.revision += 1
    if _is_below_card(uow, call, incident):
        call.doubts = call.doubts | {waiting.SHORT: "It is below its card."}
    else:
        waiting.end_wait(uow, call)
