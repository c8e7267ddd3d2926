"""Watches the units that are booked for a later start, and commits one that leaves early."""

from collections.abc import Sequence
from dataclasses import replace

from sqlmodel import col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.choices import Directions
from toneout.errors import Code, refuse
from toneout.lifecycle.approval_state import unmet_approvals
from toneout.lifecycle.assignments.riders import add_riders, remove_riders
from toneout.lifecycle.refill import contain_plugin_faults
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher, page_unit
from toneout.plan import Note
from toneout.planning.booked_units import IS_BOOKED, is_booked
from toneout.planning.directions import load_directions
from toneout.planning.load_situation import situation_for_request
from toneout.planning.propose import Proposal, propose
from toneout.planning.propose_fill import added_by_order
from toneout.planning.request_queries import members_of, open_places
from toneout.store.states import AssignmentStatus, PagePurpose
from toneout.store.tables import AssignmentRow, RequestRow, ResourceRow, TimerRow

#: Events that change nothing about who could go.
_NO_BEARING = ("page.", "par.", "office.", "destination.", "token.", "request.raised")


def watch_bookings(uow: UnitOfWork) -> None:
    """Tells the dispatcher when a booked unit could not go as things stand, and when it can again.

    This looks at the outcome of every change, so it does not matter what caused it.
    """
    keys = {event.jurisdiction for event in uow.events if not event.type.startswith(_NO_BEARING)}
    if not (running := keys & uow.plans.keys()):
        return
    booked_now = any(map(is_booked, uow.session.known(AssignmentRow)))
    if running.isdisjoint(uow.at_start.booked) and not booked_now:
        return
    by_request: dict[int, list[AssignmentRow]] = {}
    for row in uow.rows(AssignmentRow, col(AssignmentRow.jurisdiction).in_(running), IS_BOOKED):
        by_request.setdefault(row.request_id, []).append(row)
    for request_id, rows in by_request.items():
        request = uow.row(RequestRow, request_id)
        if request.start_at is None:
            continue
        with contain_plugin_faults(uow, request, "could not have its booked units checked"):
            proposal = _try_units(uow, request, rows, [], load_directions(uow, request))
            crews = {c.unit.id: c.unit.headcount for c in proposal.decision.choices}
            for row in rows:
                row.headcount = crews.get(row.resource_id, row.headcount)
                risk = _obstacle(proposal, row) or _doubt(uow, request, proposal, row)
                if risk != row.booking_risk:
                    row.booking_risk = risk
                    _report_risk(uow, request, row)


def _try_units(
    uow: UnitOfWork,
    request: RequestRow,
    rows: Sequence[AssignmentRow],
    also_ignoring: Sequence[int],
    directions: Directions,
) -> Proposal:
    """Offers these booked units their places, and tries no other unit."""
    own, unit_ids = [row.id for row in rows], {row.resource_id for row in rows}
    situation = situation_for_request(uow, request, ignoring=[*own, *also_ignoring])
    others = {unit.id: "is not booked" for unit in situation.units if unit.id not in unit_ids}
    directions = replace(
        directions, excluded=others, available_escorts={*directions.available_escorts} - unit_ids
    )
    places = open_places(uow, request, own)
    return propose(uow.plan(request.jurisdiction), situation, places, directions)


def _obstacle(proposal: Proposal, row: AssignmentRow) -> str | None:
    """What keeps the unit from going, in words that follow its call sign."""
    unit = next((unit for unit in proposal.situation.units if unit.id == row.resource_id), None)
    if unit is None:
        return "has been retired"
    if unit.busy:
        return "is out on another call" if unit.busy == "committed" else f"is {unit.busy}"
    if not row.slot_indexes or any(c.unit.id == unit.id for c in proposal.decision.choices):
        return None
    reasons = (why.reason for other, why in proposal.decision.passed_over if other.id == unit.id)
    return next(reasons, "no longer fits its place")


def _doubt(
    uow: UnitOfWork, request: RequestRow, proposal: Proposal, row: AssignmentRow
) -> str | None:
    """What may still hold up a unit that is free and fit."""
    until = uow.row(ResourceRow, row.resource_id).available_until
    if until and request.start_at and until <= request.start_at:
        return f"is available only until {uow.local_time(row.jurisdiction, until)}"
    for approval in unmet_approvals(uow, request, proposal):
        if row.resource_id in approval.unit_ids:
            return f"may need the approval of {uow.office_name(row.jurisdiction, approval.office)}"
    return None


def _report_risk(uow: UnitOfWork, request: RequestRow, row: AssignmentRow) -> None:
    call_sign = uow.row(ResourceRow, row.resource_id).call_sign
    at = uow.local_time(row.jurisdiction, request.start_at or uow.now)
    booking = f"The booking of {call_sign} for {request_title(uow, request)} at {at}"
    for each in (uow.row(RequestRow, i) for i in dict.fromkeys([row.request_id, row.root_id])):
        if row.booking_risk is None:
            text = f"{booking} is no longer at risk."
            notify_dispatcher(uow, each, "booking.restored", text, unit=row)
            continue
        # What a lender's unit is doing elsewhere is not the borrower's to know.
        why = f": it {row.booking_risk}" if each is request else ""
        text = (
            f"{booking} is at risk{why}. If it cannot go then, its place is refilled or shown "
            "short."
        )
        add_notes(each, [Note("BOOKING_AT_RISK", text)])
        notify_dispatcher(uow, each, "booking.at_risk", text, unit=row)


def _with_companions(uow: UnitOfWork, row: AssignmentRow) -> list[AssignmentRow]:
    """The members that travel with this one: a company and the units that it staffs."""
    company = row.escort_id or row.resource_id
    return [
        member
        for member in members_of(uow, uow.row(RequestRow, row.request_id))
        if member.request_id == row.request_id and company in (member.resource_id, member.escort_id)
    ]


def commit_if_booked(uow: UnitOfWork, row: AssignmentRow) -> None:
    """A booked unit that reports leaving is checked as at its start, and is held from then on."""
    if not is_booked(row):
        return
    request = uow.row(RequestRow, row.request_id)
    rows = [member for member in _with_companions(uow, row) if is_booked(member)]
    # It leaves now, so only what is out now counts against it.
    mine = col(AssignmentRow.jurisdiction) == row.jurisdiction
    bookings = uow.session.exec(select(AssignmentRow.id).where(mine, IS_BOOKED)).all()
    directions = replace(load_directions(uow, request), barred={})
    proposal = _try_units(uow, request, rows, bookings, directions)
    for member in rows:
        if obstacle := _obstacle(proposal, member):
            call_sign = uow.row(ResourceRow, member.resource_id).call_sign
            message = f"{call_sign} cannot leave for its booking now: it {obstacle}."
            raise refuse(Code.CONFLICT, message, "status")
    if needed := unmet_approvals(uow, request, proposal):
        office = uow.office_name(request.jurisdiction, needed[0].office)
        message = (
            f"{needed[0].reason} Leaving now takes the approval of {office}, who is asked when "
            "the request starts. To start it now, set its activation level."
        )
        raise refuse(Code.PLAN_FORBIDS, message, "status", source=needed[0].source)
    by_unit = {member.resource_id: member for member in rows}
    staffing = {member.escort_id for member in rows}
    choices = [*proposal.decision.choices, *added_by_order(proposal, by_unit, staffing)]
    going = [(by_unit[choice.unit.id], choice) for choice in choices]
    for member, choice in going:
        member.held_at, member.headcount, member.booking_risk = uow.now, choice.unit.headcount, None
    add_riders(uow, going)


def return_to_booking(uow: UnitOfWork, row: AssignmentRow) -> None:
    """A booked unit that had not left after all answers other calls again."""
    if uow.row(RequestRow, row.request_id).start_at is None:
        return
    rows = _with_companions(uow, row)
    if all(member.status is AssignmentStatus.STANDBY for member in rows):
        for member in rows:
            member.held_at = None
        remove_riders(uow, (member.id for member in rows))
        uow.jurisdictions_with_free_units.add(row.jurisdiction)


def free_held_booking(uow: UnitOfWork, timer: TimerRow) -> None:
    """Frees the units of a booking that was stored in the first format, which held them."""
    request = uow.row(RequestRow, timer.subject_id or 0)
    for row in members_of(uow, request) if request.start_at else ():
        if row.request_id != request.id or row.held_at is None:
            continue
        if any(m.status is not AssignmentStatus.STANDBY for m in _with_companions(uow, row)):
            continue
        row.held_at = None
        remove_riders(uow, [row.id])
        text = (
            f"{uow.row(ResourceRow, row.resource_id).call_sign} is still booked for "
            f"{request_title(uow, request)}, and answers other calls until it is sent."
        )
        uow.log("booking.freed", text, request, shared=True, unit=row)
        page_unit(uow, row, PagePurpose.NOTICE, text)
        uow.jurisdictions_with_free_units.add(row.jurisdiction)
