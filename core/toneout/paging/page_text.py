"""Writes the text of a call-out."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.dispatch.places import Place, address_pattern, box_number
from toneout.paging.plan_wording import URGENCY, worded_by_plan
from toneout.plan import Action, Need, PageDraft, Pick, Situation, Unit
from toneout.planning.incident_card import current_call_type, incident_requests
from toneout.planning.load_units import committed_assignment
from toneout.planning.request_queries import all_assignments, team_of
from toneout.planning.teams.team_progress import rendezvous_is_past
from toneout.store.documents import load_need
from toneout.store.states import STATUS_FOR_ACTION, AssignmentStatus
from toneout.store.tables import AssignmentRow, IncidentRow, PageRow, RequestRow, ResourceRow

NO_PLACE = "No location given: ask dispatch"
NEW_LOCATION = "New location:"
SENT_BY_CAD = "Sent by CAD"
_ORDERS = {
    Action.ALERT: "alert only, no action needed",
    Action.HOLD: "stand by, do not respond yet",
    Action.SEND: "respond",
}


def request_title(ctx: ReadContext, request: RequestRow) -> str:
    """Such as `TF1 (Task Force) for Ridge Fire`."""
    name: str = request.need["name"]
    if team := team_of(ctx, request):
        name = team.call_sign if name in team.call_sign else f"{team.call_sign} ({name})"
    incident = ctx.row(IncidentRow, request.incident_id).name
    if name == SENT_BY_CAD and request.need.get("unasked"):
        # That says how its units came, and a crew needs to read what the call is.
        return incident
    asked = request.need["name"].partition(", alarm ")[0]
    if incident.startswith(f"{asked}, alarm "):
        # An earlier release put the opening alarm in the incident's name.
        incident = asked + "".join(incident.removeprefix(asked).partition(" at ")[1:])
    if incident == asked or incident.startswith(f"{asked} at "):
        # An incident with no name of its own is named after its first need.
        return name + incident.removeprefix(asked)
    return incident if incident.startswith(name) else f"{name} for {incident}"


def _where(need: Need, request: RequestRow, meets: bool) -> str | None:
    """The best that is known of where to go. `meets` is false once the rendezvous is over."""
    place = Place.of(need)
    return (
        place.address
        or (place.coordinates and f"Position {place.coordinates}")
        or (place.box and f"Box {box_number(place.box)}")
        or (f"Rendezvous at {need.rendezvous}" if meets and need.rendezvous else None)
        or (f"Staging: {request.staging}" if "at " in (request.staging or "") else None)
    )


def _with_place(text: str, request: RequestRow, meets: bool) -> str:
    """Every call-out says where to go, even if a plan's own wording leaves that out."""
    where = _where(load_need(request.need), request, meets) or NO_PLACE
    said = re.sub(r"^(Position|Box|Rendezvous at|Staging:) ", "", where).rstrip(".")
    return text if address_pattern(said).search(text) else f"{text} {where.rstrip('.')}."


def call_in_brief(ctx: ReadContext, assignment: AssignmentRow) -> str:
    """A unit's call and its place, for a page that is about something else."""
    request = ctx.row(RequestRow, assignment.request_id)
    return _with_place(f"{request_title(ctx, request)}.", request, False)


def _with_urgency(text: str, need: Need, opening: str) -> str:
    """A crew takes a page for an emergency unless it says otherwise, however a plan words it."""
    words = f"{URGENCY[False]}."
    if need.emergency is not False or need.covers or words[:-1].lower() in text.lower():
        return text
    if text.startswith(opening):
        return f"{opening} {words}{text.removeprefix(opening)}"
    return f"{text} {words}"


def place_in_brief(uow: UnitOfWork, call_out: PageRow) -> str | None:
    """For the start of a call-out that is sent in parts."""
    request = uow.row(RequestRow, call_out.request_id or 0)
    need = load_need(request.need)
    meeting = f"Rendezvous at {need.rendezvous}"
    meets = meeting in call_out.text
    places = [_where(need, request, meets), meeting if meets else None]
    return ". ".join(place.rstrip(".") for place in dict.fromkeys(places) if place) or None


def brief_call_out_text(uow: UnitOfWork, request: RequestRow, assignment: AssignmentRow) -> str:
    """The orders that the unit already has, in a form that needs no plan."""
    reached = {step["status"] for step in assignment.history}
    actions = {status: action for action, status in STATUS_FOR_ACTION.items()}
    moving = Action.SEND if AssignmentStatus.PAGED in reached else Action.HOLD
    call_sign = uow.row(ResourceRow, assignment.resource_id).call_sign
    orders = _ORDERS[actions.get(assignment.status, moving)]
    if assignment.covers:
        orders = f"cover {request.need['covers']} and stay available"
    team = all_assignments(uow, uow.row(RequestRow, assignment.root_id))
    meets = not rendezvous_is_past(uow, request, team)
    text = f"{call_sign}, {orders}: {request_title(uow, request)}."
    return _with_place(_with_urgency(text, load_need(request.need), text), request, meets)


def _main_call(uow: UnitOfWork, request: RequestRow, need: Need, heading: str) -> str | None:
    """A request keeps its own call type through a merge, and that may be the lesser one."""
    main = need.call_type and current_call_type(incident_requests(uow, request.incident_id))
    return f"The incident counts as {main}" if main and main not in heading else None


def call_out_text(
    uow: UnitOfWork,
    request: RequestRow,
    assignment: AssignmentRow,
    unit: Unit,
    picks: Sequence[Pick],
    situation: Situation,
    if_left: str = "new terms, carry on",
) -> str:
    plan, need = uow.plan(request.jurisdiction), situation.need
    incident = uow.row(IncidentRow, request.incident_id)
    team, heading = team_of(uow, request), request_title(uow, request)

    def when(words: str, at: datetime | None) -> str | None:
        return f"{words} {uow.local_time(plan.key, at)}" if at else None

    def local(at: datetime | None) -> datetime | None:
        return at and at.astimezone(plan.zone)

    rendezvous = f"Rendezvous at {need.rendezvous}" if need.rendezvous else "Rendezvous"
    meeting = when(f"{rendezvous} by", assignment.rendezvous_by) or (need.rendezvous and rendezvous)
    if situation.rendezvous_past:
        meeting = None if assignment.status.has_left else "Go straight to the incident"
    # A unit that pre-positioned on standby has left its station without being sent.
    sent = any(step["status"] == AssignmentStatus.PAGED for step in assignment.history)
    orders = if_left if sent and assignment.status.has_left else _ORDERS[request.action]
    if need.covers and request.action is Action.SEND:
        orders = f"cover {need.covers} and stay available"
    if not assignment.held_at and committed_assignment(uow, assignment.resource_id):
        # A crew that is out on a call must not read "do not respond" as meaning that call.
        what = "a booking for later" if request.start_at else "an alert"
        what = f"covering {need.covers} afterward" if need.covers else what
        orders = f"carry on with your present call; this is only about {what}"
    elif sent and request.action is not Action.SEND:
        orders = f"your order to respond is canceled; {orders}"
    answer_by = assignment.acknowledge_by if assignment.status is AssignmentStatus.PAGED else None
    place = Place.of(need)
    where = place.address or (place.coordinates and f"Position {place.coordinates}")
    sentences = [
        f"{unit.call_sign}, {orders}: {heading}",
        _main_call(uow, request, need, heading) if situation.refill else None,
        need.borrower and f"Mutual aid to {situation.borrower_name}",
        need.borrower_level and f"They need it as {need.borrower_level}",
        need.borrower and URGENCY[need.emergency],
        where if where and not address_pattern(where).search(heading) else None,
        need.box and f"Box {box_number(need.box)}",
        None if _where(need, request, not situation.rendezvous_past) else NO_PLACE,
        situation.level and f"Level: {situation.level.name}",
        assignment.response_code and f"Code {assignment.response_code}",
        when("To be sent", request.start_at) if request.action is Action.HOLD else None,
        "Answer other calls until then" if request.start_at else None,
        None if assignment.status.has_left else when("Ready by", assignment.ready_by),
        meeting,
        request.staging and f"Staging: {request.staging}",
        request.orders and f"Orders: {request.orders}",
        incident.talk_group and f"Talk group {incident.talk_group}",
        team and team.talk_group and f"Team talk group {team.talk_group}",
        assignment.radio_phrase and f'On the radio, say "{assignment.radio_phrase}"',
        when("Committed until", assignment.committed_until),
        when("Acknowledge by", answer_by),
    ]
    draft = PageDraft(
        text=" ".join(f"{sentence}".rstrip(".") + "." for sentence in sentences if sentence),
        unit=unit,
        roster=tuple(picks),
        situation=situation,
        incident=incident.name,
        orders=request.orders,
        staging=request.staging,
        response_code=assignment.response_code,
        acknowledge_by=local(answer_by),
        rendezvous_by=local(assignment.rendezvous_by),
    )
    if wording := plan.policies.wording(situation, orders == _ORDERS[Action.SEND]):
        place_text = _where(need, request, not situation.rendezvous_past) or NO_PLACE
        text = worded_by_plan(uow, wording, request, assignment, draft, heading, place_text)
        draft = replace(draft, text=text)
    text = _with_urgency(plan.word_page(draft), need, f"{sentences[0]}".rstrip(".") + ".")
    return _with_place(text, request, not situation.rendezvous_past)
