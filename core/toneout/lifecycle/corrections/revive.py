"""Brings an ended assignment back, unless its unit or its people have moved on."""

from sqlalchemy import or_
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.move_up_state import start_move_up_for
from toneout.lifecycle.corrections.reopen_request import cannot_undo
from toneout.lifecycle.corrections.time_checks import call_sign_of, riders_of
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.planning.load_units import committed_assignment
from toneout.planning.person_queries import records_of
from toneout.planning.request_queries import members_of
from toneout.store import tables as t
from toneout.store.history import Step, ever_left, status_of
from toneout.store.states import STATUS_FOR_ACTION, ApprovalStatus, AssignmentStatus, PagePurpose


def require_can_return(uow: UnitOfWork, row: t.AssignmentRow) -> None:
    unit, request = uow.row(t.ResourceRow, row.resource_id), uow.row(t.RequestRow, row.request_id)
    if unit.retired:
        raise cannot_undo(f"{unit.call_sign} is retired.")
    members = members_of(uow, uow.row(t.RequestRow, row.root_id))
    if any(member.resource_id == unit.id for member in members):
        raise cannot_undo(f"{unit.call_sign} is already back on this request.")
    for approval in uow.rows(t.ApprovalRow, col(t.ApprovalRow.request_id) == request.id):
        if approval.status is ApprovalStatus.DENIED and unit.id in approval.unit_ids:
            office = uow.office_name(request.jurisdiction, approval.office)
            raise cannot_undo(f"{unit.call_sign} was denied by {office}.")
    if row.covers and uow.rows(t.MoveUpRow, col(t.MoveUpRow.resource_id) == unit.id):
        raise cannot_undo(f"{unit.call_sign} has since been moved up again.")
    if row.held_at:
        _require_same_level(uow, row, request)
        _require_unit_stayed(uow, row, unit)
        _require_crew_stayed(uow, row)


def _require_same_level(uow: UnitOfWork, row: t.AssignmentRow, request: t.RequestRow) -> None:
    stages = [status_of(step).stage for step in row.history if not step.get("added")]
    levels = [stage for stage in stages if stage <= AssignmentStatus.PAGED.stage]
    if levels and levels[-1] > STATUS_FOR_ACTION[request.action].stage:
        cause = f"the request's level has been lowered since {call_sign_of(uow, row)} left it."
        raise cannot_undo(f"{cause} Substitute it for another unit, or add it.")


def _went_since(row: t.AssignmentRow, other: t.AssignmentRow) -> bool:
    """A page that was called off before the unit left does not count."""
    if other is row or other.held_at is None or row.ended_at is None:
        return False
    if other.ended_at is None:
        return True
    later = other.ended_at > row.ended_at or (other.id > row.id and other.held_at == row.ended_at)
    return later and ever_left(other.history)


def _require_unit_stayed(uow: UnitOfWork, row: t.AssignmentRow, unit: t.ResourceRow) -> None:
    own = (col(t.AssignmentRow.agency_id) == row.agency_id) & (
        col(t.AssignmentRow.resource_id) == unit.id
    )
    for other in uow.rows(t.AssignmentRow, own):
        if _went_since(row, other):
            if other.ended_at:
                raise cannot_undo(f"{unit.call_sign} has since been on another assignment.")
            cause = f"{unit.call_sign} is now on another assignment."
            raise cannot_undo(f"{cause} Release it from that one, or add it on scene.")
    if uow.plan(row.jurisdiction).staffing.escort:
        return
    crossed = or_(
        col(t.ResourceRow.companion_id) == unit.id, col(t.ResourceRow.id) == unit.companion_id
    )
    for partner in uow.rows(t.ResourceRow, col(t.ResourceRow.agency_id) == unit.agency_id, crossed):
        out = committed_assignment(uow, partner.id)
        if out and not unit.restaffed and _began_after(out, row):
            raise cannot_undo(f"the crew of {unit.call_sign} is now out on a cross-staffed unit.")


def _began_after(other: t.AssignmentRow, row: t.AssignmentRow) -> bool:
    return bool(other.held_at and row.ended_at and other.held_at >= row.ended_at)


def _require_crew_stayed(uow: UnitOfWork, row: t.AssignmentRow) -> None:
    for rider in (rider for rider in riders_of(uow, row) if not rider.relieved):
        person = uow.row(t.PersonRow, rider.person_id)
        if person.retired:
            raise cannot_undo(f"{person.name}, who was aboard, is retired.")
        since = or_(col(t.RiderRow.left_at).is_(None), col(t.RiderRow.left_at) > row.ended_at)
        records = col(t.RiderRow.person_id).in_(each.id for each in records_of(uow, person))
        for spell in uow.rows(t.RiderRow, records, since):
            if _went_since(row, uow.row(t.AssignmentRow, spell.assignment_id)):
                raise cannot_undo(f"{person.name}, who was aboard, has since gone on another unit.")


def revive(uow: UnitOfWork, row: t.AssignmentRow, ending: Step) -> None:
    row.ended_at, row.end_reason, row.may_return = None, None, False
    for rider in riders_of(uow, row):
        if not rider.relieved:
            rider.left_at = None
    for number in ending.get("restaffed", ()):
        uow.row(t.ResourceRow, number).restaffed = True
    if row.covers:
        start_move_up_for(uow, row)
    elif row.held_at:
        # It is back on its call, so it is not to go and cover a station.
        withdraw_queued_pages(uow, [PagePurpose.COVER], resource_id=row.resource_id)


def require_company(uow: UnitOfWork, row: t.AssignmentRow) -> None:
    """A unit that goes only with its companion company cannot return without it."""
    if row.escort_id is None:
        return
    incident_id = uow.row(t.RequestRow, row.request_id).incident_id
    for company in uow.rows(
        t.AssignmentRow,
        col(t.AssignmentRow.resource_id) == row.escort_id,
        col(t.AssignmentRow.ended_at).is_(None),
    ):
        here = uow.row(t.RequestRow, company.request_id).incident_id == incident_id
        if here and (company.held_at or not row.held_at):
            return
    cause = f"{call_sign_of(uow, row)} goes only with its companion company"
    raise cannot_undo(f"{cause}, which is no longer on this incident.")
