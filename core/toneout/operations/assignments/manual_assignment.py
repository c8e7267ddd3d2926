"""People choosing the unit: substitutes, additions, self-assignment and diversion."""

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.permissions import (
    agency_lender_or_borrower,
    agency_or_dispatcher,
    dispatcher,
    requires,
)
from toneout.context.unit_of_work import UnitOfWork
from toneout.context.visibility import visible_requests
from toneout.dispatch.eligibility import COMPANION, apparatus_rejection, is_wanted
from toneout.dispatch.ranking import describe_distance
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id, OptionalName, OptionalProse, Prose
from toneout.lifecycle.approval_state import open_waiting_places
from toneout.lifecycle.assignments.assignment_state import end_assignment, record_status
from toneout.lifecycle.assignments.missing import needs_reason_if_missing
from toneout.lifecycle.assignments.place_named_unit import (
    Placement,
    get_own_resource,
    place_named_unit,
)
from toneout.lifecycle.recalls.holds import substitute_under_recall
from toneout.lifecycle.refill import refill
from toneout.lifecycle.request_state import add_notes, close_if_done, recompute_request_status
from toneout.paging.page_text import request_title
from toneout.plan import Note, Slot, Source, Unit
from toneout.plan.loaded import Plan
from toneout.planning.incident_card import is_emergency
from toneout.planning.load_situation import situation_for_request
from toneout.planning.load_units import IS_COMMITTED, committed_assignment
from toneout.planning.request_queries import (
    get_current_assignment,
    get_open_request,
    members_of,
    open_places,
    require_open,
    team_of,
)
from toneout.planning.teams.call_priority import call_priority
from toneout.planning.teams.team_standing import has_totals
from toneout.store.documents import dump_slot, load_need, load_slots
from toneout.store.states import AssignmentStatus
from toneout.store.tables import AssignmentRow, RequestRow, ResourceRow

_ADDED = Slot("Added by order", ())


def _record_override(
    uow: UnitOfWork,
    request: RequestRow,
    type: str,
    message: str,
    source: Source | None,
    unit: AssignmentRow,
) -> None:
    add_notes(request, [Note("OVERRIDE", message, source)])
    uow.log(type, message, request, unit=unit)


def _require_started(uow: UnitOfWork, request: RequestRow) -> None:
    open_waiting_places(uow, request)
    if request.filled_at is None:
        raise refuse(Code.CONFLICT, "The request is still waiting for its approval.", "requestId")


def _added_place(uow: UnitOfWork, request: RequestRow) -> Slot | None:
    """A place beyond those ordered. Only whoever runs the incident can add one, never a lender."""
    if request.parent_id is None:
        return _ADDED
    if not any(open_places(uow, request)):
        message = (
            "The borrower lacks nothing more of this aid, and a lender sends only what is lacking."
        )
        raise refuse(Code.CONFLICT, message, "requestId")
    return None


def _refill_or_close(uow: UnitOfWork, ended: list[AssignmentRow]) -> None:
    """Refills the places that these assignments left, or closes a request that needs nobody."""
    for request_id in dict.fromkeys(row.request_id for row in ended):
        refill(uow, request := uow.row(RequestRow, request_id))
        if not request.shortfalls:
            close_if_done(uow, request)


@idempotent()
@requires(agency_lender_or_borrower, of="assignmentId")
@requires(agency_or_dispatcher, of="resourceId")
def substitute_resource(
    uow: UnitOfWork,
    assignment_id: Id,
    resource_id: Id,
    reason: OptionalProse = None,
    approved_by: OptionalName = None,
) -> int:
    """Releases a unit and pages an equivalent one in its place. Returns the new assignment."""
    old = get_current_assignment(uow, assignment_id)
    request = uow.row(RequestRow, old.request_id)
    unit = get_own_resource(uow, request, resource_id)
    if unit.id == old.resource_id:
        raise invalid("resourceId", "is the unit that already has the assignment.")
    was = uow.row(ResourceRow, old.resource_id).call_sign
    if load_slots(old.slots) == (COMPANION,):
        rule = uow.plan(request.jurisdiction, "assignmentId").staffing.escort
        message = f"{was} goes only to staff another unit. Substitute that unit instead."
        raise refuse(
            Code.PLAN_FORBIDS, message, "assignmentId", source=rule.source if rule else None
        )
    why = f"{unit.call_sign} replaces {was}. {reason or ''}".strip()
    how = Placement(
        why,
        indexes=old.slot_indexes,
        extra=None if old.slot_indexes else load_slots(old.slots)[0],
        approved_by=approved_by,
        override=reason,
    )
    if waits := substitute_under_recall(uow, old, unit, how):
        return waits.id
    with needs_reason_if_missing(uow, reason):
        ended = end_assignment(uow, old, AssignmentStatus.RELEASED, why, reopen=True)
    new = place_named_unit(uow, request, unit, how)
    if (team := team_of(uow, request)) and team.leader_id == old.id and not old.slot_indexes:
        # The old unit joined only to lead, so its substitute leads.
        team.leader_id = new.id
    # The swap may have left a shared slot open, taken a companion unit, or missed a total.
    if len(ended) > 1 or len(new.slot_indexes) < len(old.slot_indexes) or has_totals(request):
        _refill_or_close(uow, ended)
    _record_override(uow, request, "assignment.substituted", why, None, unit=new)
    return new.id


@idempotent()
@requires(dispatcher, of="requestId")
def assign_resource(
    uow: UnitOfWork,
    request_id: Id,
    resource_id: Id,
    reason: Prose,
    approved_by: OptionalName = None,
) -> int:
    """Puts a named unit in an open place, or adds it where the plan lets an officer depart
    from the card. The ranking is overridden and the reason logged; other rules hold. A
    lender can only fill a place that the borrower still lacks."""
    request = get_open_request(uow, request_id)
    _require_started(uow, request)
    unit = get_own_resource(uow, request, resource_id)
    rule = uow.plan(request.jurisdiction, "requestId").jurisdiction.departure_from_card
    why = f"{unit.call_sign} was assigned by {uow.actor.name}: {reason}"
    extra = _added_place(uow, request) if rule else None
    how = Placement(why, source=rule, extra=extra, approved_by=approved_by, override=reason)
    row = place_named_unit(uow, request, unit, how)
    _record_override(uow, request, "request.overridden", why, rule, unit=row)
    return row.id


def _require_rule(plan: Plan, source: Source | None, what: str) -> Source:
    if source is None:
        message = f"The plan of {plan.jurisdiction.name} does not provide for {what}."
        raise refuse(Code.PLAN_SILENT, f"{message} A dispatcher can substitute it.", "requestId")
    return source


def _can_see(uow: UnitOfWork, request: RequestRow) -> bool:
    """An agency may offer a unit to a call that it has only heard on the radio."""
    return bool(uow.rows(RequestRow, col(RequestRow.id) == request.id, visible_requests(uow.actor)))


def _load(
    uow: UnitOfWork, request_id: str, resource_id: str
) -> tuple[RequestRow, ResourceRow, Plan]:
    request = uow.get_by_public_id(RequestRow, request_id, "requestId")
    unit = get_own_resource(uow, request, resource_id)
    require_open(request)
    _require_started(uow, request)
    return request, unit, uow.plan(request.jurisdiction, "requestId")


@idempotent()
@requires(agency_or_dispatcher, of="resourceId")
def self_assign(
    uow: UnitOfWork, request_id: Id, resource_id: Id, replacing_id: Id | None = None
) -> int:
    """A closer company takes the place of the assignment `replacingId`, or else of the
    farthest unit that it can stand in for, which returns to service."""
    request, row, plan = _load(uow, request_id, resource_id)
    source = _require_rule(plan, plan.jurisdiction.self_assignment, "self-assignment")
    units = {unit.id: unit for unit in situation_for_request(uow, request).units}
    unit, slots = units[row.id], load_slots(request.slots)
    if unit.busy:
        raise refuse(Code.CONFLICT, f"{unit.call_sign} is {unit.busy}.", "resourceId")
    fits = {
        i
        for i, slot in enumerate(slots)
        if is_wanted(unit, slot) and not apparatus_rejection(unit, slot)
    }
    places = open_places(uow, request)
    ended, indexes = [], None
    if replacing_id is None and any(places[index] for index in fits):
        why = f"{unit.call_sign} assigned itself to an open place."
    else:
        old = _to_replace(uow, request, unit, units, fits, replacing_id, source)
        was, stays = units[old.resource_id], _still_needed(uow, old, fits)
        indexes = old.slot_indexes
        fate = "stays on the call for its other task" if stays else "returns to service"
        why = f"{unit.call_sign} assigned itself as closer; {was.call_sign} {fate}."
        why += " The distances could not be checked." if None in (unit.miles, was.miles) else ""
        if stays:
            old.slot_indexes = [index for index in old.slot_indexes if index not in fits]
            old.slots = [request.slots[i] for i in old.slot_indexes] or [dump_slot(COMPANION)]
        else:
            ended = end_assignment(
                uow, old, AssignmentStatus.RELEASED, why, reopen=True, may_return=True
            )
    how = Placement(why, source=source, indexes=indexes)
    new = place_named_unit(uow, request, row, how)
    if new.status is AssignmentStatus.PAGED:
        # The company has said itself that it is going, so no answer to the page is awaited.
        record_status(uow, new, AssignmentStatus.ACKNOWLEDGED)
        recompute_request_status(uow, request)
    if len(ended) > 1 or has_totals(request):
        _refill_or_close(uow, ended)
    _record_override(uow, request, "assignment.self_assigned", why, source, unit=new)
    return new.id


def _still_needed(uow: UnitOfWork, member: AssignmentRow, taken_over: set[int]) -> bool:
    """Whether it fills a slot that the newcomer cannot, or staffs a unit that is out."""
    escorted = uow.rows(
        AssignmentRow, IS_COMMITTED, col(AssignmentRow.escort_id) == member.resource_id
    )
    return bool(escorted or set(member.slot_indexes) - taken_over)


def _to_replace(
    uow: UnitOfWork,
    request: RequestRow,
    unit: Unit,
    units: dict[int, Unit],
    fits: set[int],
    replacing_id: str | None,
    source: Source,
) -> AssignmentRow:
    named = (
        None
        if replacing_id is None
        else uow.get_by_public_id(AssignmentRow, replacing_id, "replacingId")
    )
    slots = load_slots(request.slots)
    on_the_way = [
        member
        for member in members_of(uow, request)
        if member.request_id == request.id and member.status.stage < AssignmentStatus.STAGED.stage
        if member.slot_indexes and (named is None or member is named)
        # Its main slot counts, not a shared one that it also fills.
        if min(member.slot_indexes, key=lambda index: slots[index].shared) in fits
    ]
    if not on_the_way:
        message = f"No unit on its way holds a place that {unit.call_sign} could take."
        raise refuse(Code.PLAN_FORBIDS, message, "resourceId", source=source)

    def seconds(member: AssignmentRow) -> float:
        return units[member.resource_id].seconds_away

    farther = [m for m in on_the_way if unit.miles is None or seconds(m) > unit.seconds_away]
    if not farther:
        was = units[max(on_the_way, key=seconds).resource_id]
        if uow.actor.sees_all_units(uow.plan(request.jurisdiction)) or uow.actor.sees_agency(
            request.jurisdiction, was.agency.id
        ):
            own, other = (describe_distance(u.travel_seconds, u.miles) for u in (unit, was))
            how_far = f"{own}, no closer than {was.call_sign}, which is {other}"
        else:
            how_far = "no closer than any unit that it could replace"
        message = f"{unit.call_sign} is {how_far}. If it has moved, update its position first."
        raise refuse(Code.PLAN_FORBIDS, message, "resourceId", source=source)
    return max(farther, key=lambda m: (not _still_needed(uow, m, fits), seconds(m), m.id))


def _require_priority(
    uow: UnitOfWork, plan: Plan, left: RequestRow, request: RequestRow, source: Source
) -> None:
    """Where the plan's priorities do not rank both calls, an emergency is the higher."""
    was, now = call_priority(uow, plan, left), call_priority(uow, plan, request)
    if was and now:
        allowed = now.number < was.number or (now.number == was.number and was.diverts_to_equal)
        source, rank = was.source, f", which is priority {was.number}"
    else:
        needs = load_need(left.need), load_need(request.need)
        allowed, rank = is_emergency(plan, needs[1]) or not is_emergency(plan, needs[0]), ""
    if not allowed:
        called = request.need["name"] if _can_see(uow, request) else "That call"
        message = f"{called} is not of higher priority than {left.need['name']}{rank}."
        raise refuse(Code.PLAN_FORBIDS, message, "requestId", source=source)
    if plan.policies.priorities and not (was and now):
        message = "The plan does not rank both calls, so the diversion rests on its reason alone."
        add_notes(request, [Note("RULE_NOT_APPLIED", message, plan.policies.priorities[0].source)])


@idempotent()
@requires(agency_or_dispatcher, of="resourceId")
def divert_resource(uow: UnitOfWork, request_id: Id, resource_id: Id, reason: Prose) -> int:
    """Takes a company off its call for this one. The call that it leaves gets the next unit."""
    request, unit, plan = _load(uow, request_id, resource_id)
    source = _require_rule(plan, plan.jurisdiction.diversion, "diverting a company")
    old = committed_assignment(uow, unit.id)
    left = uow.row(RequestRow, old.request_id) if old else request
    if old is None or left.incident_id == request.incident_id:
        message = f"{unit.call_sign} is on no other call, so there is nothing to divert it from."
        raise refuse(Code.CONFLICT, message, "resourceId")
    _require_priority(uow, plan, left, request, source)
    why = f"{unit.call_sign} was diverted to {request_title(uow, request)}: {reason}"
    extra = _added_place(uow, request)
    # Every party to the call that it leaves reads this, and the other call is not theirs to see.
    gone = f"{unit.call_sign} was diverted to another call."
    ended = end_assignment(uow, old, AssignmentStatus.RELEASED, gone, reopen=True, may_return=True)
    add_notes(left, [Note("DIVERTED", why, source)])
    how = Placement(why, source=source, extra=extra, override=reason)
    new = place_named_unit(uow, request, unit, how)
    _record_override(uow, request, "assignment.diverted", why, source, unit=new)
    _refill_or_close(uow, ended)
    return new.id
