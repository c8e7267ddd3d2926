"""Brings the move-ups of a jurisdiction into line with the cover that its plan calls for."""

from collections.abc import Collection, Iterable
from datetime import datetime

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.cover.cover_state import (
    log_cover,
    open_cover,
    pass_over,
    set_prompt,
    settle_notices,
)
from toneout.lifecycle.move_ups import move_unit, travels_with
from toneout.logs import logger
from toneout.paging.withdraw_pages import never_had_cover_page
from toneout.plan import Slot, Unit
from toneout.plan.loaded import Plan, PluginError
from toneout.planning.cover.cover_queries import (
    calls_of_units_out,
    cover_rows,
    incident_id_of,
    passed_at,
    progress_of,
    station_of,
    times_units_out,
)
from toneout.planning.cover.doubts import why_unable
from toneout.planning.cover.due import CoverRules, Due, housed_at
from toneout.planning.cover.next_due import Whereabouts, next_due, would_serve
from toneout.planning.incident_card import incident_requests
from toneout.planning.load_units import committed_assignment, load_units
from toneout.planning.locations.stations import Station, station_label
from toneout.planning.locations.unit_positions import UnitPositions
from toneout.store.documents import load_need, load_slots
from toneout.store.states import CoverCause, CoverState, TimerKind
from toneout.store.tables import CoverRow, IncidentRow, RequestRow, ResourceRow, TimerRow
from toneout.text import join_names

#: A unit that goes home can end the cover of its own station, and so on down a chain.
_MOST_ROUNDS = 10


def keep_ruled_cover(uow: UnitOfWork, plan: Plan, incident_ids: Collection[int] = ()) -> None:
    """`incident_ids` are those whose cover may have changed."""
    for _ in range(_MOST_ROUNDS):
        logged = len(uow.events)
        _Round(uow, plan).run(incident_ids)
        if all(event.type != "resource.went_home" for event in uow.events[logged:]):
            return


def cover_falls_due(uow: UnitOfWork, timer: TimerRow) -> None:
    """A timer with no incident is for the stations whose units are out."""
    incident = uow.row(IncidentRow, timer.subject_id) if timer.subject_id else None
    ids = [incident.merged_into_id or incident.id] if incident else []
    keep_ruled_cover(uow, uow.plan(timer.jurisdiction), ids)


class _Round:
    def __init__(self, uow: UnitOfWork, plan: Plan) -> None:
        self.uow, self.plan, self.rows = uow, plan, cover_rows(uow, plan)
        self._load()
        self.rules = CoverRules(uow, plan, list(self.units.values()))
        #: By row id, why cover has just ended.
        self.endings: dict[int, str] = {}

    def _load(self) -> None:
        self.units = {unit.id: unit for unit in load_units(self.uow, self.plan)}
        self.positions = UnitPositions(self.uow, self.plan.key)

    def run(self, incident_ids: Collection[int]) -> None:
        for incident_id in incident_ids:
            self._follow_incident(incident_id)
        out_on = calls_of_units_out(self.uow, self.plan)
        if times_units_out(self.plan):
            self._time_units_out({call.arrived for call in out_on.values() if call.arrived})
        dues = self.rules.for_stations(out_on)
        triggered = [row for row in self.rows if row.cause is CoverCause.UNITS_OUT]
        self._follow(triggered, dues, "The station has a unit of its own free again.")
        for row in self.rows:
            if (move_up := self.positions.move_ups.get(row.resource_id or 0)) is None or (
                station_of(move_up) != station_of(row)
            ):
                row.resource_id, row.moved = None, False
            if row.key and row.cause is not CoverCause.UNITS_OUT:
                self._watch_own_units(row)
        # The newest first, because a later alarm's card says who backfills an earlier one's cover.
        for row in sorted(self.rows, key=lambda row: (-(row.request_id or 0), row.id)):
            if row.state is CoverState.DUE:
                self._fill(row)
        for row in self.rows:
            if row.state is not CoverState.DUE:
                self._wind_up(row)

    def _time_units_out(self, arrivals: Collection[datetime]) -> None:
        uow, key = self.uow, self.plan.key
        own = col(TimerRow.jurisdiction) == key, col(TimerRow.subject_id).is_(None)
        for timer in uow.rows(TimerRow, col(TimerRow.kind) == TimerKind.COVER, *own):
            uow.session.delete(timer)
        waits = [r.after_arrival for r in self.plan.cover_rules if r.units_out and r.after_arrival]
        if times := [at + wait for at in arrivals for wait in waits if at + wait > uow.now]:
            uow.set_timer(TimerKind.COVER, key, min(times))

    def _follow_incident(self, incident_id: int) -> None:
        uow, progress = self.uow, progress_of(self.uow, incident_id)
        own = [
            row
            for row in self.rows
            if row.cause is CoverCause.CALL and incident_id_of(uow, row) == incident_id
        ]
        dues = self.rules.for_incident(progress, {r.key for r in own}) if progress.calls else []
        if any(rule.after_arrival for rule in self.plan.cover_rules):
            uow.clear_timers(incident_id, TimerKind.COVER)
        if times := [due.at for due in dues if due.at and due.awaits_arrival]:
            uow.set_timer(TimerKind.COVER, self.plan.key, min(times), incident_id)
        name = uow.row(IncidentRow, incident_id).name
        why = f"{name} no longer calls for it." if progress.calls else f"{name} is over."
        self._follow(own, (due for due in dues if not due.awaits_arrival), why)

    def _follow(self, rows: list[CoverRow], dues: Iterable[Due], why_over: str) -> None:
        """Opens the cover that has no row, and ends the rows that nothing asks for."""
        wanted = {due.key: due for due in dues}
        for row in (row for row in rows if row.key):
            if (due := wanted.pop(row.key, None)) is None:
                row.key = ""
                self._end(row, why_over)
            elif row.cause is CoverCause.UNITS_OUT and self._outlasts_its_call(row):
                row.request_id, row.reason = due.request_id, due.reason if due.opens else row.reason
        for due in (due for due in wanted.values() if due.opens):
            row = open_cover(self.uow, self.plan.key, due)
            # It may take over from cover that is ending, as when a call is retyped.
            row.passed = {str(n): why for n, why in passed_at(self.rows, station_of(row)).items()}
            self.rows.append(row)

    def _outlasts_its_call(self, row: CoverRow) -> bool:
        """Other calls keep the station empty, and news of its cover must go with one of those."""
        return bool(row.request_id and self.uow.row(RequestRow, row.request_id).ended_at)

    def _end(self, row: CoverRow, why: str) -> None:
        if row.state is CoverState.DUE:
            row.state, self.endings[row.id] = CoverState.OVER, why
            set_prompt(self.uow, row, None)

    def _watch_own_units(self, row: CoverRow) -> None:
        if (station := self.rules.stations.get(station_of(row))) is None:
            return
        own = housed_at(station, list(self.units.values()), row.kinds)
        out = [unit for unit in own if unit.out_at or unit.id in self.positions.move_ups]
        home = [unit.call_sign for unit in own if not unit.busy]
        if out:
            row.own_was_out = True
            if row.state is CoverState.OVER and any(self._is_on_call_of(row, u) for u in out):
                # Its release was undone, or it has been sent to the same incident again.
                row.state = CoverState.DUE
        elif row.own_was_out and home:
            self._end(row, f"{join_names(home)} {'are' if home[1:] else 'is'} back.")
            row.key = row.key if row.cause is CoverCause.CALL else ""

    def _is_on_call_of(self, row: CoverRow, unit: Unit) -> bool:
        out = committed_assignment(self.uow, unit.id)
        on = out and self.uow.row(RequestRow, out.request_id).incident_id
        return on is not None and on == incident_id_of(self.uow, row)

    def _fill(self, row: CoverRow) -> None:
        (slot,), station = load_slots([row.slot]), self.rules.stations.get(station_of(row))
        if station is None:
            gone = f" The roster no longer has {station_label(row.station)}." if row.station else ""
            text = f"{slot.label} is due to cover a station, and nobody is sent. {row.reason}{gone}"
            set_prompt(self.uow, row, text)
            return
        was = self.units.get(row.resource_id or 0)
        lapse = was and self._why_not_covering(was, slot)
        if was and not lapse:
            set_prompt(self.uow, row, None)
            return
        before = f" {was.call_sign} {lapse}." if was else ""
        if there := self._already_there(row):
            untold = self._take_off(row, was)
            row.resource_id, row.alarm = there.id, self._alarm(row)
            set_prompt(self.uow, row, None)
            text = f"{there.call_sign} covers {station}, so no other unit is moved."
            text += f"{before}{untold} {row.reason}" if untold else f" {row.reason}"
            log_cover(self.uow, row, "cover.met", text, page=bool(untold))
            return
        found = self._next_due(row, station)
        if isinstance(found, str):
            if was and was.out_at and row.moved:
                # Its crew must hear that the call replaces the cover, whether or not one follows.
                self._take_off(row, was)
            text = f"Nobody can cover {station}: {found}{before} {row.reason}"
            set_prompt(self.uow, row, None if slot.optional else text)
        elif not row.automatic:
            text = f"{found.call_sign} is recommended to cover {station}.{before} {row.reason}"
            set_prompt(self.uow, row, text, found.id)
        else:
            before += self._take_off(row, was)
            row.resource_id, row.moved, row.alarm = found.id, True, self._alarm(row)
            set_prompt(self.uow, row, None)
            self._move(found.id, station)
            text = f"{found.call_sign} is moved up to cover {station}.{before} {row.reason}"
            log_cover(self.uow, row, "cover.kept", text, page=True)

    def _why_not_covering(self, unit: Unit, slot: Slot) -> str | None:
        if why := why_unable(self.plan, unit, slot):
            return why
        return "was not reached" if unit.id in self.positions.not_reached else None

    def _already_there(self, row: CoverRow) -> Unit | None:
        (slot,), incident_id = load_slots([row.slot]), incident_id_of(self.uow, row)
        counted = {
            other.resource_id
            for other in self.rows
            if other.state is CoverState.DUE and other.origin == row.origin
            if incident_id_of(self.uow, other) == incident_id
        }
        for number, move_up in self.positions.move_ups.items():
            unit, is_there = self.units.get(number), station_of(move_up) == station_of(row)
            spare = number not in counted and str(number) not in row.passed
            is_reached = number not in self.positions.not_reached
            serves = unit and is_there and would_serve(self.plan, unit, slot, row.kinds)
            if serves and spare and is_reached:
                return unit
        return None

    def _next_due(self, row: CoverRow, station: Station) -> Unit | str:
        moved_up = {number: station_of(each) for number, each in self.positions.move_ups.items()}
        due = {(station_of(r), k) for r in self.rows if r.state is CoverState.DUE for k in r.kinds}
        passed = passed_at(self.rows, station.id) | {
            other.offered_id: "is recommended for other cover"
            for other in self.rows
            if other.offered_id and other.id < row.id and not row.automatic
            if station_of(other) != station.id or other.origin == row.origin
        }
        (slot,) = load_slots([row.slot])
        try:
            return next_due(self.uow, self.plan, station, slot, Whereabouts(moved_up, due), passed)
        except PluginError as error:
            # The dispatch that called for the cover must still be saved.
            logger.exception("Cover could not be chosen")
            return str(error)

    def _alarm(self, row: CoverRow) -> int:
        incident_id = incident_id_of(self.uow, row)
        requests = incident_requests(self.uow, incident_id) if incident_id else []
        return max((load_need(request.need).alarm for request in requests), default=1)

    def _take_off(self, row: CoverRow, unit: Unit | None) -> str:
        """Once it is on a call, or another unit has its place. Until then it may yet cover.

        Returns words for the dispatcher if the unit never knew of its move.
        """
        if unit is None:
            return ""
        moved, row.resource_id, row.moved = row.moved, None, False
        if not_reached := unit.id in self.positions.not_reached:
            pass_over(row, unit.id, "was not reached")
        untold = moved and not_reached and never_had_cover_page(self.uow, unit.id)
        if moved:
            self._move(unit.id, None, untold=unit.id if untold else None)
        return " It stays where it is, and there is nothing to pass on." if untold else ""

    def _move(self, unit_id: int, to: Station | None, untold: int | None = None) -> None:
        for each in travels_with(self.uow, self.uow.row(ResourceRow, unit_id)):
            if to is None or not self.units[each.id].busy:
                move_unit(self.uow, each, to, quiet=each.id == untold)
        self._load()

    def _wind_up(self, row: CoverRow) -> None:
        """Its unit goes home, unless other cover counts on it or a dispatcher moved it there."""
        unit = self.units.get(row.resource_id or 0)
        heirs = [r for r in self.rows if r.state is CoverState.DUE and r.resource_id]
        heir = next((other for other in heirs if other.resource_id == row.resource_id), None)
        if heir or not (unit and row.moved):
            if heir:
                heir.moved = heir.moved or row.moved
            row.resource_id, row.moved = None, False
            set_prompt(self.uow, row, None)
        elif why := self.endings.get(row.id):
            place = station_label(row.station or "")
            if self.plan.cover_policy.sends_home:
                self._move(unit.id, None)
                text = f"{unit.call_sign} is sent home from {place}. {why}"
                log_cover(self.uow, row, "cover.kept", text, page=True)
                row.resource_id, row.moved = None, False
            else:
                set_prompt(self.uow, row, f"{unit.call_sign} can go home from {place}. {why}")
        if not row.key:
            settle_notices(self.uow, row)
        if not (row.key or row.resource_id):
            self.uow.session.delete(row)
