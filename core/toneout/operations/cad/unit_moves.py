"""Weighs what CAD has said of one unit on different calls, and whether it may move the unit."""

import json
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import Text, cast
from sqlmodel import col

from toneout.cad.facts import CallFacts, Stamp, UnitFact
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.eligibility import needs_escort
from toneout.dispatch.places import Place
from toneout.lifecycle.cad.lost_units import assignments_at, has_arrived
from toneout.lifecycle.cad.waiting import incident_of
from toneout.operations.cad.matching import is_nearby
from toneout.paging.page_text import call_in_brief, request_title
from toneout.paging.queue_pages import page_unit
from toneout.plan import Slot
from toneout.planning.cover.recall_rules import hold_on_call, waiting_recall
from toneout.planning.load_units import committed_assignment, load_units
from toneout.planning.request_queries import team_of
from toneout.store.states import Availability, PagePurpose
from toneout.store.tables import (
    AssignmentRow,
    CadCallRow,
    IncidentRow,
    PageRow,
    RequestRow,
    ResourceRow,
)

#: Many CADs give only the minute, and no two clocks agree.
CLOCK_SLACK = timedelta(minutes=2)
#: How many calls back a unit is looked for, besides on the incident that has it.
_CALLS_BACK = 500


class Sending(NamedTuple):
    """CAD's word that sent a unit to a call."""

    call: CadCallRow
    incident: IncidentRow
    unit: UnitFact
    stamp: Stamp


def written_at(stamp: Stamp) -> datetime:
    return min(stamp.moment, stamp.received_at)


def is_older(one: Stamp, other: Stamp) -> bool:
    """CAD's own times are compared with each other. Only without them does our clock count."""
    if one.at and other.at and one.is_ahead == other.is_ahead:
        return one.is_before(other)
    slack = CLOCK_SLACK if one.at else timedelta()
    return written_at(one) < written_at(other) - slack


def sendings(uow: UnitOfWork, call: CadCallRow, key: str, resource_id: int) -> list[Sending]:
    """Each recent call that the unit was sent to, this one too."""
    row = CadCallRow
    recent = col(row.id) > call.id - _CALLS_BACK
    if held := committed_assignment(uow, resource_id):
        recent |= col(row.incident_id) == uow.row(RequestRow, held.request_id).incident_id
    names_it = cast(row.facts, Text).contains(json.dumps(key), autoescape=True)
    found = []
    for each in uow.rows(row, recent, names_it, row.jurisdiction == call.jurisdiction):
        unit = CallFacts.model_validate(each.facts).units.get(key)
        if unit and unit.sent and (incident := incident_of(uow, each)):
            found.append(Sending(each, incident, unit, unit.sent))
    return found


def mark_moved(call: CadCallRow, key: str) -> None:
    facts = CallFacts.model_validate(call.facts)
    facts.units[key].moved = True
    call.facts = facts.model_dump(mode="json", exclude_none=True)


def why_kept(uow: UnitOfWork, row: AssignmentRow, incident: IncidentRow) -> str | None:
    """Why CAD may not take the unit off this assignment for `incident`, if it may not."""
    request = uow.row(RequestRow, row.request_id)
    title, other = request_title(uow, request), uow.row(IncidentRow, request.incident_id)
    if request.parent_id:
        return f"It is on loan for {title}. Recall it if it is needed here."
    if is_nearby(Place.of(other), Place.of(incident)):
        return f"It is on {other.name}, which may be the same call. If so, merge the two."
    if team_of(uow, request):
        return f"It is on a team, {title}. Release it there if it has left."
    if hold_on_call(uow, row) or waiting_recall(uow, row.resource_id):
        return f"It is on {title}, and the plan has a rule for its recall. Recall it there."
    return None


def why_unfit(uow: UnitOfWork, resource: ResourceRow) -> str | None:
    """Why Toneout would not send the unit itself, apart from its being on another incident."""
    plan = uow.plan(resource.jurisdiction)
    unit = next(each for each in load_units(uow, plan) if each.id == resource.id)
    if resource.availability is Availability.OUT_OF_SERVICE:
        return "out of service"
    if unit.out_at:
        return None
    if unit.has_missing:
        return "someone is missing"
    is_crewless = unit.headcount == 0 and not needs_escort(plan, unit, Slot("", unit.kinds))
    return unit.busy or ("no crew" if is_crewless else None)


def leaves_a_gap(uow: UnitOfWork, row: AssignmentRow, *, is_diverted: bool) -> bool:
    """For an assignment that CAD has just ended. Units that clear after an arrival are done."""
    request = uow.row(RequestRow, row.root_id)
    every = assignments_at(uow, request.incident_id)
    if not is_diverted:
        return not any(map(has_arrived, every))
    # A place that was ordered is refilled.
    is_needed = not has_arrived(row) or all(each.ended_at for each in every)
    return is_needed and bool(request.need.get("unasked"))


def was_called_out(uow: UnitOfWork, row: AssignmentRow) -> bool:
    """Toneout has paged the crew to this call, and they have not got there."""
    pages = PageRow.assignment_id == row.id, PageRow.purpose == PagePurpose.CALL_OUT
    return not has_arrived(row) and bool(uow.rows(PageRow, *pages))


def page_new_call(uow: UnitOfWork, old: AssignmentRow, resource: ResourceRow) -> None:
    """It names both calls, because a bare stand-down could be taken for the new one."""
    if was_called_out(uow, old) and (new := committed_assignment(uow, resource.id)):
        text = (
            f"{resource.call_sign}, change of call: CAD has sent you to {call_in_brief(uow, new)} "
            f"You are no longer on {call_in_brief(uow, old)}"
        )
        page_unit(uow, old, PagePurpose.STAND_DOWN, text)


def borrowed_units(uow: UnitOfWork, incident: IncidentRow) -> list[ResourceRow]:
    rows = (row for row in assignments_at(uow, incident.id) if not row.ended_at)
    lent = (row for row in rows if row.jurisdiction != incident.jurisdiction)
    return [uow.row(ResourceRow, row.resource_id) for row in lent]
