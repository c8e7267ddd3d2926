"""Commits the units that CAD has sent, without paging them, and frees those that it has cleared."""

from collections.abc import Collection
from contextlib import suppress
from datetime import datetime

from sqlalchemy import func
from sqlmodel import col, select

from toneout.cad.facts import CallFacts, Stamp, UnitFact
from toneout.cad.words import Status
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, Refused, refuse
from toneout.lifecycle.assignments.assignment_state import end_assignment, record_status
from toneout.lifecycle.assignments.missing import needs_reason_if_missing
from toneout.lifecycle.assignments.move_up_state import remind_of_cover
from toneout.lifecycle.cad.lost_units import assignments_at, mark_ended_by_cad
from toneout.lifecycle.corrections.arrival import Arrival, record_arrival
from toneout.lifecycle.corrections.time_checks import riders_of
from toneout.lifecycle.request_state import close_if_done, recompute_request_status
from toneout.operations.cad import unit_moves as moves
from toneout.paging.queue_pages import notify_dispatcher
from toneout.planning.load_units import committed_assignment, require_on_roster
from toneout.planning.request_queries import has_served
from toneout.store.history import ever_left, time_of
from toneout.store.states import AssignmentStatus
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    CadCallRow,
    IncidentRow,
    RequestRow,
    ResourceRow,
)

#: A unit that has only been dispatched owes Toneout no answer, and is not known to have left.
_AS_ASSIGNMENT = {
    Status.DISPATCHED: AssignmentStatus.ACKNOWLEDGED,
    Status.EN_ROUTE: AssignmentStatus.EN_ROUTE,
    Status.ON_SCENE: AssignmentStatus.ON_SCENE,
}


class UnitFollower:
    """One pass over a call's units. What cannot be done now is tried again at the next pass."""

    def __init__(
        self, uow: UnitOfWork, call: CadCallRow, incident: IncidentRow, before: CallFacts
    ) -> None:
        self.uow, self.call, self.incident, self.before = uow, call, incident, before
        self.doubts: dict[str, str | None] = {}
        #: By incident, the call signs of the units that it has lost and may still need.
        self.lost: dict[int, list[str]] = {}

    def follow(self, facts: CallFacts, kept: Collection[int | None], *, goes_on: bool) -> None:
        """If calls were merged, `kept` are out on another, and the incident may outlast this."""
        uow, doubts = self.uow, self.doubts
        # Releasing the last unit closes its request, so those that stay come first.
        for key, unit in sorted(facts.units.items(), key=lambda item: item[1].status.stage):
            if unit.resource_id is None:
                continue
            resource = uow.row(ResourceRow, unit.resource_id)
            if unit.followed is unit.status and not unit.moved:
                if not facts.cleared:
                    self._note_if_said_again(key, unit, resource)
                continue
            try:
                with uow.savepoint(), needs_reason_if_missing(uow, None):
                    row = _assignment_on(uow, self.incident, resource)
                    if unit.status is not Status.CLEAR:
                        if not row and self._only_names_past_unit(key, facts):
                            unit.status, unit.followed, unit.sent = Status.CLEAR, Status.CLEAR, None
                            doubts[f"again {key}"] = (
                                f"CAD lists {resource.call_sign}, which has left this incident and "
                                "is not brought back. If it is here, add it to the incident."
                            )
                            continue
                        if not self._send(key, unit, resource, row):
                            continue
                    elif row and goes_on and (unit.with_call or resource.id in kept):
                        why = "The incident goes on under another number. Release it if it is free."
                        raise refuse(Code.CONFLICT, why)
                    elif row:
                        at, is_over = self._time(unit.stamp), facts.cleared is not None
                        doubts[f"left {key}"] = _release(uow, row, resource, is_over, at)
                        self._note_loss(row, resource, is_diverted=False)
                    elif resource.jurisdiction == self.call.jurisdiction:
                        self._note_clear_elsewhere(key, unit, resource)
            except Refused as refusal:
                did = "cleared" if unit.status is Status.CLEAR else "sent"
                why = str(refusal).replace(" Account for them first, or give a reason.", "")
                doubts[f"unit {key}"] = (
                    f"CAD {did} {resource.call_sign}, which stays as it was. {why}"
                )
            else:
                unit.followed, unit.moved = unit.status, False
                doubts[f"unit {key}"] = None
                if unit.status is Status.CLEAR:
                    doubts[f"dropped {key}"] = None

    def _note_if_said_again(self, key: str, unit: UnitFact, resource: ResourceRow) -> None:
        """What a dispatcher changed stands, but they must know that CAD still says otherwise."""
        old = self.before.units.get(key)
        if not old or old.stamp == unit.stamp or unit.stamp.is_before(old.stamp):
            return
        row = _assignment_on(self.uow, self.incident, resource)
        if unit.status is Status.CLEAR:
            differs, advice = bool(row and row.held_at), "Release it if it is free."
        else:
            wanted = _AS_ASSIGNMENT[unit.status]
            differs = not row or (wanted.has_left and row.status.stage < wanted.stage)
            advice = "Change that if CAD is right."
        if differs:
            at = self.uow.local_time(self.call.jurisdiction, unit.stamp.moment)
            said = "free" if unit.status is Status.CLEAR else unit.status.replace("_", " ").lower()
            stays = row.status.words if row else "off this incident"
            self.doubts[f"again {key}"] = (
                f"CAD says again, at {at}, that {resource.call_sign} is {said}. "
                f"It stays {stays}, as was set here. {advice}"
            )

    def _only_names_past_unit(self, key: str, facts: CallFacts) -> bool:
        """CAD's first listing of a unit is no new sending if the unit has been here and left."""
        if key in self.before.units:
            return False
        unit, every = facts.units[key], assignments_at(self.uow, self.incident.id)
        past = [row for row in every if row.resource_id == unit.resource_id]
        if not any(row.status is AssignmentStatus.RELEASED for row in past):
            return False
        here = {row.resource_id for row in every if not row.ended_at}
        beside = (each for each in facts.units_out if each.stamp == unit.stamp)
        return not unit.is_stated or any(each.resource_id in here for each in beside)

    def _note_loss(self, row: AssignmentRow, resource: ResourceRow, *, is_diverted: bool) -> None:
        if row.ended_at:
            mark_ended_by_cad(row)
        if row.held_at and moves.leaves_a_gap(self.uow, row, is_diverted=is_diverted):
            incident_id = self.uow.row(RequestRow, row.root_id).incident_id
            self.lost.setdefault(incident_id, []).append(resource.call_sign)

    def _time(self, stamp: Stamp) -> datetime:
        """Many CADs give the call's time in every update, which does not say when this happened."""
        last = self.before.latest
        if last and last != stamp and last.at == stamp.at:
            stamp = stamp.model_copy(update={"at": None})
        return min(stamp.at or stamp.moment, stamp.received_at)

    def _send(
        self, key: str, unit: UnitFact, resource: ResourceRow, row: AssignmentRow | None
    ) -> bool:
        """False if CAD has since sent it to another call, as the dispatcher knows."""
        uow, status, at = self.uow, _AS_ASSIGNMENT[unit.status], self._time(unit.stamp)
        if row and row.status.stage < AssignmentStatus.PAGED.stage:
            # It was told to wait, and has no page to acknowledge.
            status = max(status, AssignmentStatus.EN_ROUTE, key=lambda each: each.stage)
        if row and row.held_at:
            # That CAD lists a unit which Toneout paged is no answer from its crew.
            if status.has_left and status.stage > row.status.stage:
                record_status(uow, row, status, "CAD says so.", at=_in_order(uow, at, row))
                recompute_request_status(uow, uow.row(RequestRow, row.request_id))
            return True
        if resource.jurisdiction != self.call.jurisdiction:
            raise refuse(Code.CONFLICT, "It is no longer on loan here. Ask for it again.")
        require_on_roster(resource, "text")
        sent, every = unit.sent or unit.stamp, moves.sendings(uow, self.call, key, resource.id)
        rivals = [each for each in every if each.incident.id != self.incident.id]
        if unit.moved and not all(moves.is_older(each.stamp, sent) for each in rivals):
            return False
        other = committed_assignment(uow, resource.id)
        if other and (why := moves.why_kept(uow, other, self.incident)):
            raise refuse(Code.CONFLICT, why)
        unit.moved = any(moves.is_older(sent, each.stamp) for each in rivals)
        if unit.moved or (other and _was_ordered_since(other, sent)):
            agency = uow.row(AgencyRow, resource.agency_id).name
            message = f"It has gone on another incident since. Ask {agency} where it is."
            raise refuse(Code.CONFLICT, message)
        if why := moves.why_unfit(uow, resource):
            message = (
                f"By Toneout's record it cannot run ({why}), so it does not count toward the "
                "response. Ask CAD. If it is going, add it to the incident."
            )
            raise refuse(Code.CONFLICT, message)
        ends = select(func.max(AssignmentRow.ended_at)).where(
            AssignmentRow.agency_id == resource.agency_id, AssignmentRow.resource_id == resource.id
        )
        at = max(at, self.incident.opened_at, uow.session.exec(ends).one() or at)
        self._arrive(resource, row, status, _in_order(uow, at, row, other), sent)
        if other:
            self._note_loss(other, resource, is_diverted=True)
            moves.page_new_call(uow, other, resource)
        for each in rivals:
            if each.unit.status is not Status.CLEAR:
                moves.mark_moved(each.call, key)
        self.doubts[f"again {key}"] = None
        return True

    def _arrive(
        self,
        resource: ResourceRow,
        row: AssignmentRow | None,
        status: AssignmentStatus,
        at: datetime,
        sent: Stamp,
    ) -> None:
        """As of now, if the record has one of its crew elsewhere at CAD's time."""
        uow = self.uow
        if at < uow.now:
            with suppress(Refused), uow.savepoint():
                record_arrival(
                    uow, Arrival(self.incident, resource, at, None, status, sent.moment), row
                )
                return
        arrival = Arrival(self.incident, resource, uow.now, None, status, sent.moment)
        record_arrival(uow, arrival, row)

    def _note_clear_elsewhere(self, key: str, unit: UnitFact, resource: ResourceRow) -> None:
        other = committed_assignment(self.uow, resource.id)
        is_new = unit.followed is None and not unit.moved
        if other and is_new and (why := moves.why_kept(self.uow, other, self.incident)):
            self.doubts[f"left {key}"] = (
                f"CAD cleared {resource.call_sign} here, and it stays where it is. {why}"
            )

    def settle(self, facts: CallFacts) -> list[CadCallRow]:
        """This call's news may change where CAD last sent a unit. Returns the other calls that
        should now have one. `facts` must have been saved."""
        due = []
        for key, unit in facts.units.items():
            old = self.before.units.get(key)
            if not unit.resource_id or (old and (old.sent, old.status) == (unit.sent, unit.status)):
                continue
            every = moves.sendings(self.uow, self.call, key, unit.resource_id)
            for last in every:
                if any(moves.is_older(last.stamp, each.stamp) for each in every):
                    continue
                if last.unit.status is Status.CLEAR:
                    if unit.sent != (old and old.sent):
                        self._free_from_earlier(key, unit.resource_id, last, every)
                elif last.unit.moved or last.unit.followed is not last.unit.status:
                    due.append(last.call)
        return [call for call in due if call.id != self.call.id]

    def _free_from_earlier(
        self, key: str, resource_id: int, last: moves.Sending, every: list[moves.Sending]
    ) -> None:
        """A late message shows that the unit left for another call, and has cleared from that."""
        uow, row = self.uow, committed_assignment(self.uow, resource_id)
        if not (row and _sent_by_cad(row)) or moves.why_kept(uow, row, last.incident):
            return
        request, resource = uow.row(RequestRow, row.request_id), uow.row(ResourceRow, resource_id)
        held = [each for each in every if each.incident.id == request.incident_id]
        if not (held and all(moves.is_older(each.stamp, last.stamp) for each in held)):
            return
        text = f"CAD sent {resource.call_sign} on to {last.incident.name}, and cleared it there."
        try:
            with uow.savepoint(), needs_reason_if_missing(uow, None):
                _release(uow, row, resource, False, moves.written_at(last.stamp))
        except Refused:
            text += " It stays as it was, because someone is missing."
        else:
            self._note_loss(row, resource, is_diverted=True)
            for each in held:
                moves.mark_moved(each.call, key)
        notify_dispatcher(uow, request, "call.in_doubt", f"{held[0].incident.name}. {text}")


def _assignment_on(
    uow: UnitOfWork, incident: IncidentRow, resource: ResourceRow
) -> AssignmentRow | None:
    rows = uow.rows(
        AssignmentRow,
        col(AssignmentRow.request_id) == RequestRow.id,
        RequestRow.incident_id == incident.id,
        AssignmentRow.resource_id == resource.id,
        col(AssignmentRow.ended_at).is_(None),
        ~col(AssignmentRow.covers),
    )
    return max(rows, key=lambda row: row.held_at is not None, default=None)


def _in_order(uow: UnitOfWork, at: datetime, *rows: AssignmentRow | None) -> datetime:
    """CAD's time, or else the first after it that these assignments' records allow."""
    if at >= uow.now:
        return uow.now
    times: list[datetime | None] = [at]
    for row in filter(None, rows):
        times += [time_of(row.history[-1]), row.held_at, row.rotated_at]
        times += [datetime.fromisoformat(crew["until"]) for crew in row.earlier_crews or ()]
        times += [rider.left_at or rider.boarded_at for rider in riders_of(uow, row)]
    return min(max(filter(None, times)), uow.now)


def _sent_by_cad(row: AssignmentRow) -> str | None:
    return next((step["cad"] for step in row.history if "cad" in step), None)


def _was_ordered_since(row: AssignmentRow, sent: Stamp) -> bool:
    assert row.held_at
    return not _sent_by_cad(row) and sent.moment < row.held_at - moves.CLOCK_SLACK


def _release(
    uow: UnitOfWork, row: AssignmentRow, resource: ResourceRow, call_is_over: bool, at: datetime
) -> str | None:
    """Only a crew that Toneout paged gets a stand-down from it."""
    if row.held_at is None:
        return None
    request, quiet = uow.row(RequestRow, row.request_id), bool(_sent_by_cad(row))
    is_lacked = not (call_is_over or has_served(request, row) or quiet)
    quiet = quiet and not moves.was_called_out(uow, row)
    why, at = "CAD cleared it.", _in_order(uow, at, row)
    ended = end_assignment(
        uow, row, AssignmentStatus.RELEASED, why, reopen=False, at=at, quiet=quiet
    )
    if quiet and ever_left(row.history):
        remind_of_cover(uow, resource)
    for number in dict.fromkeys(each.request_id for each in ended):
        recompute_request_status(uow, uow.row(RequestRow, number))
        # A request that is still short stays open, unless the call is over.
        if call_is_over or not uow.row(RequestRow, number).shortfalls:
            close_if_done(uow, uow.row(RequestRow, number))
    if is_lacked:
        return f"CAD cleared {resource.call_sign} before it arrived, and it is not replaced."
    return None
