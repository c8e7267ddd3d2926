"""Incidents, requests and teams. Other parties to a request do not see its reasoning."""

from datetime import datetime
from typing import Any

import strawberry

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.declarations import Derived, Node, described, graphql_type, id_field
from toneout.api.schema.types.assignment import Assignment, Par
from toneout.api.schema.types.catalog import Note, Slot, Source, StatedNumber
from toneout.api.schema.types.cover import CloserUnit, StationCover
from toneout.api.schema.types.decision import Passed, PassedOver, Short, Shortfall
from toneout.api.schema.types.pages import Page
from toneout.api.schema.types.roster import JurisdictionRef, jurisdiction_field
from toneout.context.visibility import shares
from toneout.dispatch.calendar import format_local_time
from toneout.operations.reports.recommend import left_uncovered_if_approved
from toneout.plan import Action, Reach
from toneout.planning.cover.neighbors import closer_units_for
from toneout.planning.propose import ACCEPT_AID
from toneout.planning.request_queries import leader_among
from toneout.planning.teams.phantom_places import names_phantom, phantom_of_place
from toneout.store import tables as t
from toneout.store.as_it_was import incident_on
from toneout.store.documents import load_note, load_slots, load_source
from toneout.store.states import ApprovalStatus, RequestStatus

_incident = Derived[t.IncidentRow]()
_approval = Derived[t.ApprovalRow]()
_request = Derived[t.RequestRow]()
_team = Derived[t.TeamRow]()


@graphql_type
class IncidentNote:
    """What someone wrote on an incident. It is never changed or removed."""

    text: str = described("What it says.")
    shared: bool = described("Every lender and agency on the incident can read it.")
    written_by: str = described("The holder of the token that wrote it.")
    written_at: datetime = described("When it was written.")


def _left_with(row: t.IncidentRow, load: Loader) -> t.RequestRow | None:
    """The token's last request for aid, if it lent nothing and has no other part in it."""
    actor = load.actor
    # An agency with no office sees only the requests that it has had units on.
    if actor.oversees(row.jurisdiction) or (actor.agency_ids and not actor.offices):
        return None
    requests = load.requests_of[row.merged_into_id or row.id]
    if any(each.parent_id is None or shares(each) for each in requests):
        return None
    return max(requests, key=lambda each: (each.ended_at, each.id), default=None)


def _known(row: t.IncidentRow, load: Loader) -> t.IncidentRow:
    aid = _left_with(row, load)
    return incident_on(aid, row) if aid else row


def _as_known(column: str, description: str) -> Any:
    return _incident(description, lambda row, load: getattr(_known(row, load), column))


def _notes(row: t.IncidentRow, load: Loader) -> list[t.IncidentNoteRow]:
    notes = load.notes_of[row.id]
    if notes and _left_with(row, load):
        return [note for note in notes if set(note.audience) & set(load.actor.audiences or ())]
    return notes


@graphql_type
class Incident(Node):
    """An emergency, and everything that was asked for it. A lender whose aid ended with nothing
    lent reads it as it was then, without its PARs or shared notes."""

    id: strawberry.ID = id_field(t.IncidentRow)
    name: str = _as_known("name", "As given, else the first need and its address.")
    jurisdiction: JurisdictionRef = jurisdiction_field("Who runs it.")
    address: str | None = _as_known("address", "As it was typed.")
    latitude: float | None = _as_known("latitude", "Degrees north.")
    longitude: float | None = _as_known("longitude", "Degrees east.")
    box: str | None = _as_known("box", "The box that it is in.")
    district: str | None = _as_known("district", "The agency in whose district the map puts it.")
    agency: str | None = _as_known(
        "agency", "Whose it is: as stated, else by the map or the box's card."
    )
    zone: str | None = _as_known("zone", "Its zone: as stated, else the box's or the agency's.")
    numbers: list[StatedNumber] = _incident(
        "Its counts, such as of patients.",
        lambda row, load: list(_known(row, load).numbers.items()),
    )
    talk_group: str | None = _as_known("talk_group", "Its tactical talk group.")
    opened_at: datetime = described("When its first request was made, or CAD reported it.")
    closed_at: datetime | None = described("When it was closed, or merged into another.")
    call_arrived_at: datetime | None = _as_known(
        "call_arrived_at", "When the call reached the dispatch center."
    )
    call_answered_at: datetime | None = _as_known("call_answered_at", "When the call was answered.")
    call_created_at: datetime | None = _as_known(
        "call_created_at", "When the center began to process the call."
    )
    cad_number: str | None = _as_known("cad_number", "Its number in the CAD system.")
    merged_into: "Incident | None" = _incident(
        "If it was merged, the incident that now has its requests, PARs and notes.",
        lambda row, load: row.merged_into_id and load.incidents[row.merged_into_id],
    )
    notes: list[IncidentNote] = _incident("Those that the token may read, oldest first.", _notes)
    requests: list["Request"] = _incident(
        "Oldest first, requests for aid included.", lambda row, load: load.requests_of[row.id]
    )
    pars: list[Par] = _incident(
        "Its accountability reports.",
        lambda row, load: () if _left_with(row, load) else load.pars_of[row.id],
    )


@graphql_type
class Approval(Node):
    """A decision asked of an office."""

    id: strawberry.ID = id_field(t.ApprovalRow)
    office: str = described("The office's key.")
    reason: str = described("What it is asked.")
    source: Source | None = _approval(
        "The rule that asks for it.", lambda row, _: load_source(row.source)
    )
    status: ApprovalStatus = described("Where it stands.")
    accepts_aid: bool = _approval(
        "It is a lender's yes or no.", lambda row, _: row.key == ACCEPT_AID
    )
    names_phantom: bool = _approval(
        "It is given by `resolvePhantom`.", lambda row, _: names_phantom(row.key)
    )
    phantom_id: str | None = _approval(
        "The phantom ID, if it is one place on a team.", lambda row, _: phantom_of_place(row.key)
    )
    asked_at: datetime = described("When it was asked.")
    decided_at: datetime | None = described("When it was decided or withdrawn.")
    decided_by: str | None = described("Who decided, and who recorded it.")


def _inside(row: t.RequestRow, load: Loader) -> bool:
    return load.actor.oversees(row.jurisdiction)


def _relatives(row: t.RequestRow, load: Loader) -> list[t.RequestRow]:
    return load.requests_of[row.incident_id]


def _borrower(row: t.RequestRow, load: Loader) -> t.RequestRow | None:
    if row.parent_id is None:
        return None
    return next((other for other in _relatives(row, load) if other.id == row.parent_id), None)


def team_of(row: t.RequestRow, load: Loader) -> t.TeamRow | None:
    root = _borrower(row, load) if row.parent_id else row
    return next(iter(load.team_of[root.id]), None) if root else None


def _assignments(row: t.RequestRow, load: Loader) -> list[t.AssignmentRow]:
    assignments = load.history[row.parent_id or row.id]
    return [each for each in assignments if row.id in (each.request_id, each.root_id)]


def _shortfalls(row: t.RequestRow, load: Loader) -> list[Short]:
    slots, found = load_slots(row.slots) if row.shortfalls else (), []
    for each in row.shortfalls:
        reason, tried_at, caveat = "It is open.", None, ""
        if _inside(row, load):
            reason = each["reason"]
            tried_at = datetime.fromisoformat(each["tried_at"]) if "tried_at" in each else None
            if not (row.keeps_filling or row.ended_at):
                zone = load.plan(row.jurisdiction).zone
                when = f"at {format_local_time(tried_at, zone)}, " if tried_at else ""
                caveat = (
                    f" That was {when}when it was last tried. If units have become free since, "
                    "trying again may help."
                )
        lacking = each.get("lacking", {})
        found.append(
            Short(slots[each["index"]], each["missing"], reason, lacking, tried_at, caveat)
        )
    return found


def _passed_over(row: t.RequestRow, load: Loader) -> list[Passed]:
    if not _inside(row, load):
        return []
    if any(each["resource_id"] not in load.resources for each in row.passed_over):
        requests = load.requests.values()
        load.resources.expect(
            each["resource_id"] for other in requests for each in other.passed_over
        )
    return [
        Passed(p["resource_id"], p["reason"], load_source(p["source"])) for p in row.passed_over
    ]


def _alarm_name(row: t.RequestRow, load: Loader) -> str | None:
    plan = load.region.plans.get(row.need.get("borrower") or row.jurisdiction)
    names = plan.jurisdiction.alarms if plan and row.need.get("call_type") else ()
    return dict(enumerate(names, 1)).get(row.need.get("alarm", 1))


def _approvals(row: t.RequestRow, load: Loader) -> list[t.ApprovalRow]:
    every = load.approvals[row.id]
    return [a for a in every if _inside(row, load) or load.actor.holds(row.jurisdiction, a.office)]


def _pages(row: t.RequestRow, load: Loader) -> list[t.PageRow]:
    every, actor = load.pages_of[row.id], load.actor
    if _inside(row, load):
        return every
    offices = actor.offices if actor.is_in(row.jurisdiction) else ()
    return [page for page in every if page.agency_id in actor.agency_ids or page.office in offices]


@graphql_type
class Request(Node):
    """An order for resources. Its notes, pages, approvals and those passed over are for its own
    jurisdiction: a borrower, a lender or a single agency gets only its own part of them."""

    id: strawberry.ID = id_field(t.RequestRow)
    name: str = _request("What was asked for, in words.", lambda row, _: row.need["name"])
    status: RequestStatus = described("Where it stands.")
    jurisdiction: JurisdictionRef = jurisdiction_field(
        "Whose plan fills it: for aid, the lender's."
    )
    incident: Incident = _request(
        "What it is for.", lambda row, load: load.incidents[row.incident_id]
    )
    team: "Team | None" = _request(
        "Null unless the request is for a team. For aid, the borrower's.", team_of
    )
    template: str | None = _request("Its template's key.", lambda row, _: row.need.get("template"))
    call_type: str | None = _request("Its call type.", lambda row, _: row.need.get("call_type"))
    assignment_class: str | None = _request(
        "The class that the run card gave.", lambda row, _: row.need.get("assignment_class")
    )
    phantom_id: str | None = _request("Its phantom ID.", lambda row, _: row.need.get("phantom_id"))
    order_number: str | None = described(
        "Its number, where the plan numbers orders that are not teams. A team has a call sign."
    )
    alarm: int = _request("1 for a first alarm.", lambda row, _: row.need.get("alarm", 1))
    alarm_name: str | None = _request("The plan's name for that alarm, if it has one.", _alarm_name)
    unasked: bool = _request(
        "Nobody ordered it: it records a unit that came by itself.",
        lambda row, _: row.need.get("unasked", False),
    )
    reach: Reach = _request("How far its units go.", lambda row, _: Reach[row.need["reach"]])
    level: str | None = described("Its activation level's key.")
    action: Action = described("What it does to its units now. HOLD until `startAt`.")
    slots: list[Slot] = _request(
        "What was ordered, as the plan stood then.",
        lambda row, _: [s for s in load_slots(row.slots) if s.count],
    )
    source: Source | None = _request(
        "Where the plan defines it.", lambda row, _: load_source(row.source)
    )
    response_code: int | None = described("The code that the requester gave.")
    rendezvous: str | None = _request(
        "Where its units meet.", lambda row, _: row.need.get("rendezvous")
    )
    rendezvous_by: datetime | None = described("The time that the requester gave for that.")
    start_at: datetime | None = described("When its booked units will be paged.")
    orders: str | None = described("The requester's orders.")
    staging: str | None = described("The staging level and place.")
    assignments: list[Assignment] = _request(
        "Every assignment ever made for it, ended and lent ones too.", _assignments
    )
    shortfalls: list[Shortfall] = _request("Its required places that have no unit.", _shortfalls)
    passed_over: list[PassedOver] = _request(
        "Up to 100 who did not go at its first fill.", _passed_over
    )
    approvals: list[Approval] = _request("Every approval asked for it.", _approvals)
    notes: list[Note] = _request(
        "What bore on it, oldest first.",
        lambda row, load: [*map(load_note, row.notes)] if _inside(row, load) else (),
    )
    pages: list[Page] = _request("Every page written for it.", _pages)
    aid: list["Request"] = _request(
        "The requests that ask other jurisdictions for its unfilled slots.",
        lambda row, load: [other for other in _relatives(row, load) if other.parent_id == row.id],
    )
    aid_for: "Request | None" = _request("If it asks for aid, the borrower's request.", _borrower)
    leaves_uncovered: list[StationCover] | None = _request(
        "While it awaits approval, the stations that would lose their cover. Null, with an error, "
        "if its plugin fails.",
        lambda row, load: (
            left_uncovered_if_approved(load.ctx, row.id)
            if row.status is RequestStatus.AWAITING_APPROVAL and _inside(row, load)
            else ()
        ),
    )
    closer_neighbors: list[CloserUnit] | None = _request(
        "Neighbors' units that are much closer than its own, until one of those arrives.",
        lambda row, load: (
            closer_units_for(load.ctx, load.ctx.row(t.RequestRow, row.id))
            if _inside(row, load) and not row.ended_at
            else ()
        ),
    )
    requested_by: str = described("The holder of the token that made it.")
    requested_at: datetime = described("When it was made.")
    ended_at: datetime | None = described("When it was cancelled or closed.")
    end_reason: str | None = described("Why.")


@graphql_type
class Team(Node):
    """A task force or strike team."""

    id: strawberry.ID = id_field(t.TeamRow)
    call_sign: str = described(
        "What it is called on the radio. An ended team's may be given again. Under some plans "
        "it can change while the team only waits or alerts."
    )
    jurisdiction: JurisdictionRef = jurisdiction_field("Whose team it is.")
    request: Request = _team(
        "The request that raised it.", lambda row, load: load.requests[row.request_id]
    )
    active: bool = _team(
        "Its request is neither cancelled nor closed.",
        lambda row, load: load.requests[row.request_id].ended_at is None,
    )
    leader: Assignment | None = _team(
        "Null while it has none.",
        lambda row, load: leader_among(load.members[row.request_id], row.leader_id),
    )
    roster: list[Assignment] = _team(
        "Current members only, lent ones included.", lambda row, load: load.members[row.request_id]
    )
    talk_group: str | None = described("The support group for its own traffic.")
    departed_at: datetime | None = described("When its leader reported leaving the rendezvous.")
    eta: datetime | None = described("When its leader expects it at the incident.")
