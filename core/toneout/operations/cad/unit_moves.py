"""Weighs what CAD has said of one unit on different calls, and whether it may move the unit."""

import json
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import Text, cast
from sqlmodel import col

from toneout.cad.facts import CallFacts, Stamp, UnitFact
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.places import Place
from toneout.operations.cad.matching import is_nearby
from toneout.operations.cad.waiting import incident_of
from toneout.paging.page_text import request_title
from toneout.planning.cover.recall_rules import hold_on_call, waiting_recall
from toneout.planning.load_units import committed_assignment
from toneout.planning.request_queries import team_of
from toneout.store.tables import AssignmentRow, CadCallRow, IncidentRow, RequestRow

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
