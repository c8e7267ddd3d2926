"""Renders the ICS 211, 213RR and 214 forms as printable, self-contained HTML."""

from collections.abc import Iterator
from datetime import datetime, tzinfo
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from sqlmodel import col

from toneout.context.merged_incidents import in_log_of
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext
from toneout.context.visibility import visible_events, visible_incidents
from toneout.exports import record
from toneout.exports.activity_log import activities
from toneout.exports.periods import zone_of
from toneout.exports.record import Member, Order
from toneout.plan import Action, Slot
from toneout.planning.request_queries import leader_among
from toneout.store.as_it_was import incident_on
from toneout.store.documents import load_note, load_slots, load_source
from toneout.store.states import AssignmentStatus
from toneout.store.tables import ApprovalRow, EventRow, IncidentRow, PersonRow, RequestRow

_LEADING_KINDS = {"command", "overhead"}


def _css_text(text: str) -> Markup:
    """Escape text for a CSS string, where HTML escapes do not work."""
    return Markup("".join(c if c.isalnum() and c.isascii() else f"\\{ord(c):06x}" for c in text))


_TEMPLATES = Environment(
    loader=PackageLoader("toneout.exports"),
    autoescape=True,
    undefined=StrictUndefined,
    finalize=lambda value: "" if value is None else value,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["css_text"] = _css_text
_TEMPLATES.globals["request_number"] = lambda number: public_id(RequestRow, number)


def generate(ctx: ReadContext, form: str, local: tzinfo, **facts: Any) -> Iterator[str]:
    """A form's text, piece by piece. Its times are in the `local` zone unless it gives another."""

    def when(at: datetime | None, zone: tzinfo = local) -> str:
        return f"{at.astimezone(zone):%m/%d/%Y %H:%M\xa0%Z}" if at else ""

    return _TEMPLATES.get_template(f"{form}.html").generate(
        exercise=ctx.ledger.exercise,
        prepared_by=ctx.actor.name if ctx.actor.token_id else None,
        now=ctx.now,
        when=when,
        name_of=ctx.jurisdiction_name,
        **facts,
    )


def _incident_of(ctx: ReadContext, request: RequestRow) -> IncidentRow:
    incident = ctx.row(IncidentRow, request.incident_id)
    follows = ctx.rows(
        IncidentRow, col(IncidentRow.id) == incident.id, visible_incidents(ctx.actor)
    )
    return incident if follows else incident_on(request, incident)


def _render(ctx: ReadContext, form: str, incident: IncidentRow, **facts: Any) -> str:
    zone = zone_of(ctx, incident.jurisdiction)
    facts |= {
        "incident": incident,
        "subject": incident.name,
        "incident_number": public_id(IncidentRow, incident.id),
        "partial": not ctx.actor.oversees(incident.jurisdiction),
        "zone": str(zone),
    }
    return "".join(generate(ctx, form, zone, **facts))


def _leader(order: Order) -> Member | None:
    """Return the team's leader. If the team has gone home, return whoever led it last."""
    sent = {m.assignment.id: m for m in reversed(order.members) if m.was_sent}
    rows = [member.assignment for member in sent.values()]
    current = [row for row in rows if row.ended_at is None]
    named = order.team.leader_id if order.team else None
    leader = leader_among(current, named) or leader_among(rows, named)
    return sent[leader.id] if leader else None


def _strike_team_or_task_force(request: RequestRow) -> str:
    """Return ST or TF from the plan's name for the team, or else from its units' kinds."""
    name = request.need["name"].casefold()
    if ("strike team" in name) != ("task force" in name):
        return "ST" if "strike team" in name else "TF"
    slots = (s for s in load_slots(request.slots) if not set(s.kinds) <= _LEADING_KINDS)
    return "ST" if len({slot.kinds for slot in slots}) == 1 else "TF"


def _check_in_group(order: Order) -> dict[str, Any]:
    members = [member for member in order.members if member.was_sent]
    # A unit that gave up its place was replaced, and would count the place twice.
    counts = [m.assignment.headcount for m in members if m.assignment.keeps_place]
    return {
        "request": order.request,
        "team": order.team,
        "members": members,
        "leader": _leader(order),
        "formation": _strike_team_or_task_force(order.request) if order.team else None,
        "people": f"{sum(filter(None, counts))}{'+' if None in counts else ''}",
        "arrived_at": min((m.arrived_at for m in members if m.arrived_at), default=None),
    }


def ics211(ctx: ReadContext, incident_id: str) -> str:
    incident = record.get_incident(ctx, incident_id)
    groups = map(_check_in_group, record.orders_without_aid(ctx, incident.id))
    groups_sent = [group for group in groups if group["members"]]

    def phone(member: Member, person: PersonRow | None) -> str | None:
        allowed = ctx.actor.acts_for(member.agency.jurisdiction, member.agency.id)
        return person.phone if person and allowed else None

    histories = [m.assignment.history for group in groups_sent for m in group["members"]]
    return _render(
        ctx,
        "ics211",
        incident,
        groups=groups_sent,
        phone=phone,
        staged=any(record.first_at(history, AssignmentStatus.STAGED) for history in histories),
    )


def _requirements(slot: Slot) -> list[str]:
    wants = [
        slot.min_crew and f"crew of {slot.min_crew} or more",
        slot.min_tank_gallons and f"{slot.min_tank_gallons:,} gallons or more",
        slot.total_gallons and f"enough to total {slot.total_gallons:,} gallons",
        slot.total_people and f"enough to total {slot.total_people:,} people",
        slot.total_of_team and "counting the whole team",
        slot.same_type and "all of one type",
        slot.qualifications and f"qualified {' or '.join(slot.qualifications)}",
        slot.equipment and f"carrying {', '.join(slot.equipment).replace('_', ' ')}",
        slot.call_signs and " or ".join(slot.call_signs),
        slot.due and ", then ".join(slot.due),
        slot.agencies and f"from {' or '.join(slot.agencies)}",
        slot.leader and "leads the team",
        slot.shared and "may be a unit that fills another line",
        slot.optional and "if available",
    ]
    return [want for want in wants if isinstance(want, str)]


def ics213rr(ctx: ReadContext, request_id: str) -> str:
    request, actor = record.get_request(ctx, request_id), ctx.actor
    orders = record.orders_of(ctx, request.incident_id)
    order = next(order for order in orders if order.request.id == request.id)
    inside = actor.oversees(request.jurisdiction)
    short = {shortfall["index"]: shortfall for shortfall in request.shortfalls}
    lines = [
        {"slot": slot, "wants": _requirements(slot), "short": short.get(index)}
        for index, slot in enumerate(load_slots(request.slots))
        if slot.count
    ]
    plan = ctx.plans.get(request.jurisdiction)
    offices = plan.offices if plan else {}
    level = plan.level(request.level) if plan else None
    return _render(
        ctx,
        "ics213rr",
        _incident_of(ctx, request),
        request=request,
        team=order.team,
        members=order.members,
        lines=lines,
        inside=inside,
        level=level.name if level else request.level,
        urgent=request.action is Action.SEND and not request.need.get("deferred"),
        source=load_source(request.source),
        notes=[load_note(note) for note in request.notes] if inside else [],
        aid=[other.request for other in orders if other.request.parent_id == request.id],
        approvals=[
            (offices.get(approval.office, approval.office), approval)
            for approval in ctx.rows(ApprovalRow, ApprovalRow.request_id == request.id)
            if inside or actor.holds(request.jurisdiction, approval.office)
        ],
    )


def ics214(ctx: ReadContext, incident_id: str) -> str:
    incident = record.get_incident(ctx, incident_id)
    orders = record.orders_without_aid(ctx, incident.id)
    events = ctx.rows(EventRow, in_log_of(incident.id), visible_events(ctx.actor))
    assigned = [(order.team, m) for order in orders for m in order.members if m.was_sent]
    log = activities(events, (m.assignment for order in orders for m in order.members))
    began_at = min([incident.opened_at, *(line.at for line in log)])
    return _render(ctx, "ics214", incident, assigned=assigned, log=log, began_at=began_at)
