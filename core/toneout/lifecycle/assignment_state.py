"""Creates assignments, moves them through their statuses, and ends them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta

from sqlalchemy import delete, or_, update
from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.decision import Choice
from toneout.dispatch.eligibility import COMPANION
from toneout.paging.page_text import call_out_text, request_title
from toneout.paging.queue_pages import page_unit, withdraw_queued_pages
from toneout.plan import Action, Pick, Reach, Situation, Unit
from toneout.planning.load_units import IS_COMMITTED
from toneout.planning.request_queries import all_assignments
from toneout.store.documents import dump_slot, dump_source, load_slots
from toneout.store.states import (
    STATUS_FOR_ACTION,
    AssignmentStatus,
    Availability,
    Deadline,
    PagePurpose,
    TimerKind,
)
from toneout.store.states import AssignmentStatus as Status
from toneout.store.tables import AgencyRow, AssignmentRow, RequestRow, ResourceRow, RiderRow

_TIMERS = TimerKind.ACKNOWLEDGE, TimerKind.DEADLINE, TimerKind.REMINDER


def create_assignments(
    uow: UnitOfWork,
    request: RequestRow,
    situation: Situation,
    choices: Sequence[Choice],
    waiting: Mapping[int, AssignmentRow],
) -> list[AssignmentRow]:
    """Puts units on the request and pages them. Those `waiting` keep their assignments."""
    rows = []
    for choice in choices:
        unit = choice.unit
        row = waiting.get(unit.id) or AssignmentRow(
            request_id=request.id,
            root_id=request.parent_id or request.id,
            resource_id=unit.id,
            jurisdiction=request.jurisdiction,
            agency_id=unit.agency.id,
            status=STATUS_FOR_ACTION[request.action],
            reason=choice.reason,
            source=dump_source(choice.source),
            reach=situation.need.reach.name,
            radio_phrase=_radio_phrase(uow, request, situation, unit),
        )
        row.slot_indexes = [index for index in choice.indexes if index < len(request.slots)]
        row.slots = [dump_slot(slot) for slot in choice.slots]
        row.escort_id = choice.escort_id
        if request.action is not Action.ALERT:
            row.held_at, row.headcount = row.held_at or uow.now, unit.headcount
        uow.session.add(row)
        rows.append(row)
    uow.session.flush()
    # The crew is read again now, because it may have changed since the standby.
    remove_riders(uow, (row.id for row in waiting.values()))
    if request.action is not Action.ALERT:
        _add_riders(uow, list(zip(rows, choices, strict=True)))
    picks = (*situation.members, *(choice.pick for choice in choices))
    for row, choice in zip(rows, choices, strict=True):
        record_status(uow, row, STATUS_FOR_ACTION[request.action])
        give_orders(uow, request, row, choice.unit, picks, situation)
    for choice in choices:
        if request.action is Action.SEND and any(slot.leader for slot in choice.slots):
            _introduce_leader(uow, request, choice.unit, rows)
    return rows


def _introduce_leader(
    uow: UnitOfWork, request: RequestRow, leader: Unit, paged: list[AssignmentRow]
) -> None:
    """Tells the members whose call-out named another leader, or none."""
    told = {row.id for row in paged}
    for row in all_assignments(uow, request):
        if not row.ended_at and row.id not in told:
            text = f"{leader.call_sign} now leads {request_title(uow, request)}."
            page_unit(uow, row, PagePurpose.NOTICE, text)


def _radio_phrase(
    uow: UnitOfWork, request: RequestRow, situation: Situation, unit: Unit
) -> str | None:
    for phantom in uow.plan(request.jurisdiction).phantoms:
        if phantom.call_sign == situation.need.phantom_id:
            number = re.sub(r"\D", "", unit.call_sign)
            return phantom.radio_phrase.format(call_sign=unit.call_sign, number=number)
    return None


def _add_riders(uow: UnitOfWork, going: list[tuple[AssignmentRow, Choice]]) -> None:
    aboard: set[int] = set()
    # Someone on both a company and the unit that it escorts drives that unit.
    for row, choice in sorted(going, key=lambda pair: pair[1].escort_id is None):
        crew = [person.id for person in choice.unit.crew if person.id not in aboard]
        if row.headcount is not None:
            row.headcount -= len(choice.unit.crew) - len(crew)
        aboard.update(crew)
        uow.session.add_all(
            RiderRow(assignment_id=row.id, person_id=person_id, boarded_at=uow.now)
            for person_id in crew
        )


def remove_riders(uow: UnitOfWork, assignment_ids: Iterable[int]) -> None:
    """For a unit that never left. Its crew must not be recorded as having gone."""
    if numbers := list(assignment_ids):
        aboard = col(RiderRow.assignment_id).in_(numbers) & col(RiderRow.left_at).is_(None)
        uow.session.exec(delete(RiderRow).where(aboard))


def give_orders(
    uow: UnitOfWork,
    request: RequestRow,
    row: AssignmentRow,
    unit: Unit,
    picks: Sequence[Pick],
    situation: Situation,
) -> None:
    """Replaces the unit's deadlines and response code for the request's level, and pages it."""
    if len(row.history) > 1 or row.paged_at:
        uow.clear_timers(row.id, *_TIMERS)
        withdraw_queued_pages(uow, [PagePurpose.CALL_OUT], assignment_id=row.id)
    row.acknowledge_by = row.ready_by = row.rendezvous_by = row.committed_until = None
    row.response_code, row.overdue = None, ()
    if request.action is Action.SEND:
        _set_terms(uow, request, row, unit, situation)
    page_unit(
        uow, row, PagePurpose.CALL_OUT, call_out_text(uow, request, row, unit, picks, situation)
    )


def _set_terms(
    uow: UnitOfWork, request: RequestRow, row: AssignmentRow, unit: Unit, situation: Situation
) -> None:
    plan, level, key = uow.plan(request.jurisdiction), situation.level, request.jurisdiction
    terms = plan.terms(unit, situation)
    codes = level.response_codes if level else ()
    row.paged_at = uow.now
    row.response_code = terms.response_code or request.response_code or next(iter(codes), None)

    ready: timedelta | None = level.ready_within if level else None
    if ready is None and any(step["status"] == AssignmentStatus.STANDBY for step in row.history):
        ready = next((lv.ready_within for lv in plan.levels if lv.action is Action.HOLD), None)
    row.ready_by = uow.now + ready if ready else None
    row.rendezvous_by = request.rendezvous_by
    # A lent unit meets the borrower's team, so the borrower's time holds if it has one.
    root = uow.row(RequestRow, row.root_id)
    theirs = (
        uow.plans[root.jurisdiction].level(root.level) if root.jurisdiction in uow.plans else None
    )
    if within := next(
        filter(None, (each and each.rendezvous_within for each in (theirs, level))), None
    ):
        row.rendezvous_by = max(uow.now + within, row.rendezvous_by or uow.now)
    if situation.rendezvous_past:
        row.rendezvous_by = None
    row.committed_until = uow.now + terms.committed_for if terms.committed_for else None
    if level and level.acknowledge_within and row.status is AssignmentStatus.PAGED:
        row.acknowledge_by = uow.now + level.acknowledge_within
        uow.set_timer(TimerKind.ACKNOWLEDGE, key, row.acknowledge_by, row.id)
    for deadline in Deadline:
        if due := getattr(row, deadline.lower()):
            uow.set_timer(TimerKind.DEADLINE, key, due, row.id, deadline=deadline)
    for reminder in terms.reminders:
        uow.set_timer(
            TimerKind.REMINDER,
            key,
            uow.now + reminder.after,
            row.id,
            message=reminder.message,
            source=dump_source(reminder.source),
            below_crew=reminder.below_crew,
        )


def has_met(uow: UnitOfWork, row: AssignmentRow, deadline: Deadline) -> bool:
    furthest = max(AssignmentStatus(step["status"]).stage for step in row.history)
    if deadline is Deadline.RENDEZVOUS_BY:
        return furthest >= AssignmentStatus.AT_RENDEZVOUS.stage
    if deadline is Deadline.READY_BY and uow.row(RequestRow, row.request_id).rendezvous_by:
        # With a later rendezvous set, a crew can be ready without having left.
        return row.status.stage >= AssignmentStatus.ACKNOWLEDGED.stage
    return row.status.ended or (deadline is Deadline.READY_BY and row.status.has_left)


def record_status(
    uow: UnitOfWork, row: AssignmentRow, status: AssignmentStatus, why: str | None = None
) -> None:
    answered = AssignmentStatus.ACKNOWLEDGED.stage
    answers_now = not status.ended and row.status.stage < answered <= status.stage
    row.status = status
    row.history = [*row.history, {"status": status, "at": uow.now.isoformat()}]
    row.overdue = tuple(d for d in row.overdue if not has_met(uow, row, Deadline(d)))
    unit, request = uow.row(ResourceRow, row.resource_id), uow.row(RequestRow, row.request_id)
    if answers_now:
        uow.clear_timers(row.id, TimerKind.ACKNOWLEDGE)
        withdraw_queued_pages(uow, [PagePurpose.CALL_OUT], assignment_id=row.id, answered=True)
        _count_deployment(uow, row, unit)
    agency = uow.row(AgencyRow, row.agency_id).name
    summary = f"{unit.call_sign} ({agency}): {status.words}." + (f" {why}" if why else "")
    uow.log(f"assignment.{status.lower()}", summary, request, shared=True)


def _count_deployment(uow: UnitOfWork, row: AssignmentRow, unit: ResourceRow) -> None:
    """Accepting uses up a turn. It dates from the page, so a team's agencies keep their order."""
    unit.last_deployed_at = row.paged_at or uow.now
    if "overhead" not in unit.kinds and row.reach != Reach.IN_DISTRICT.name:
        agency = uow.row(AgencyRow, unit.agency_id)
        agency.last_deployed_at = max(
            unit.last_deployed_at, agency.last_deployed_at or unit.last_deployed_at
        )
    if unit.availability is Availability.UNTIL_DEPLOYED:
        unit.availability = Availability.UNAVAILABLE
        summary = f"{unit.call_sign} has been deployed, and must be statused again."
        uow.log("availability.spent", summary, unit.jurisdiction, agency_ids=[unit.agency_id])


def end_assignment(
    uow: UnitOfWork,
    row: AssignmentRow,
    status: AssignmentStatus,
    why: str | None,
    *,
    reopen: bool,
    may_return: bool = False,
) -> list[AssignmentRow]:
    """`reopen` frees its places for another unit. Returns every assignment that this ends."""
    request, before = uow.row(RequestRow, row.request_id), row.status
    row.ended_at, row.end_reason, row.keeps_place, row.overdue = uow.now, why, not reopen, ()
    row.may_return = may_return
    record_status(uow, row, status, why)
    uow.clear_timers(row.id, *_TIMERS)
    withdraw_queued_pages(uow, [PagePurpose.CALL_OUT, PagePurpose.NOTICE], assignment_id=row.id)
    uow.session.exec(
        update(RiderRow)
        .where(col(RiderRow.assignment_id) == row.id, col(RiderRow.left_at).is_(None))
        .values(left_at=uow.now)
    )
    unit = uow.row(ResourceRow, row.resource_id)
    partners = or_(
        col(ResourceRow.companion_id) == unit.id,
        col(ResourceRow.id).in_([unit.id, unit.companion_id or 0]),
    )
    for partner in uow.rows(ResourceRow, col(ResourceRow.agency_id) == unit.agency_id, partners):
        partner.restaffed = False
    uow.jurisdictions_with_free_units.add(row.jurisdiction)
    if status is AssignmentStatus.RELEASED and before is not AssignmentStatus.ON_SCENE:
        title = request_title(uow, request)
        text = f"{unit.call_sign}, stand down: released from {title}. {why or ''}"
        page_unit(uow, row, PagePurpose.STAND_DOWN, text.strip())
    elif status is AssignmentStatus.TIMED_OUT:
        # A crew that hears its page late must not roll beside its replacement.
        text = f"{unit.call_sign}, do not respond to {request_title(uow, request)}. {why or ''}"
        page_unit(uow, row, PagePurpose.STAND_DOWN, text.strip())

    return [row, *_end_companions(uow, row, unit.call_sign, reopen)]


def _end_companions(
    uow: UnitOfWork, row: AssignmentRow, call_sign: str, reopen: bool
) -> list[AssignmentRow]:
    """Ends a unit whose company has left, and a company that went only to staff this unit."""
    current = (col(AssignmentRow.jurisdiction) == row.jurisdiction) & col(
        AssignmentRow.ended_at
    ).is_(None)
    ended = []
    for escorted in uow.rows(
        AssignmentRow, current, col(AssignmentRow.escort_id) == row.resource_id
    ):
        if not escorted.ended_at and (row.held_at or escorted.request_id == row.request_id):
            why = f"It stays with its companion company, {call_sign}."
            # The other request still needs the unit, so its place is refilled.
            if elsewhere := escorted.request_id != row.request_id:
                uow.requests_to_refill.append(escorted.request_id)
            opens = reopen or (elsewhere and escorted.status.stage < AssignmentStatus.STAGED.stage)
            ended += end_assignment(
                uow, escorted, AssignmentStatus.RELEASED, why, reopen=opens, may_return=True
            )
    staffs_it = (col(AssignmentRow.resource_id) == row.escort_id) & (
        IS_COMMITTED | (col(AssignmentRow.request_id) == row.request_id)
    )
    company = (
        next(iter(uow.rows(AssignmentRow, current, staffs_it)), None) if row.escort_id else None
    )
    if (
        company
        and load_slots(company.slots) == (COMPANION,)
        and company.status.stage < AssignmentStatus.STAGED.stage
        and not uow.rows(AssignmentRow, current, col(AssignmentRow.escort_id) == row.escort_id)
    ):
        why = f"It went only to staff {call_sign}."
        ended += end_assignment(
            uow, company, AssignmentStatus.RELEASED, why, reopen=True, may_return=True
        )
    return ended


def next_statuses(current: Status) -> list[Status]:
    """Stages may be skipped. Alerting, holding and paging come only from the request's level."""
    if current.ended:
        return []
    allowed = [Status.RELEASED]
    if not current.has_left:
        allowed.append(Status.DECLINED)
    if current is Status.PAGED:
        allowed.append(Status.TIMED_OUT)
    if current is Status.AT_RENDEZVOUS:
        allowed.append(Status.EN_ROUTE)
    if current is not Status.ALERTED:
        # A unit on standby may be pre-positioned, but has no page to acknowledge.
        floor = max(current.stage, Status.ACKNOWLEDGED.stage if current is Status.STANDBY else 0)
        allowed += [status for status in Status if not status.ended and status.stage > floor]
    return sorted(allowed, key=lambda status: status.stage)
