"""Prices one assignment. Each line can be checked with a calculator from what it shows."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from itertools import pairwise

from toneout.exports.costs import hours
from toneout.exports.costs.hours import Activity, Span
from toneout.exports.costs.rate_schedule import RateSchedule, describe
from toneout.store.history import ever_left, returned_at, status_of, time_of
from toneout.store.states import AssignmentStatus
from toneout.store.tables import (
    AssignmentRow,
    IncidentRow,
    PersonRow,
    RateRow,
    ResourceRow,
    RiderRow,
)

_TICK, _HOUR = timedelta(microseconds=1), timedelta(hours=1)


def _to_hundredths(number: Decimal) -> Decimal:
    return number.quantize(Decimal("0.01"), ROUND_HALF_UP)


@dataclass(frozen=True)
class Line:
    """A stretch of one unit's or person's time at one rate."""

    #: `unit`, `person`, or `crew` for people who are not named.
    item: str
    name: str
    badge: str | None
    span: Span
    #: None if the crew's size is not known.
    count: int | None
    rate: RateRow | None

    @property
    def hours(self) -> Decimal:
        return _to_hundredths(
            Decimal((self.span.end - self.span.start) // _TICK) / (_HOUR // _TICK)
        )

    @property
    def hourly(self) -> Decimal | None:
        is_standby = self.span.activity is Activity.STANDBY
        text = self.rate and (self.rate.standby_hourly if is_standby else self.rate.hourly)
        return Decimal(text) if text else None

    @property
    def rate_for(self) -> str | None:
        return describe(self.rate) if self.rate else None

    @property
    def amount(self) -> Decimal | None:
        if self.hourly is None or self.count is None:
            return None
        return _to_hundredths(self.hours * self.count * self.hourly)


@dataclass
class Total:
    amount: Decimal = Decimal("0.00")
    unit_hours: Decimal = Decimal("0.00")
    person_hours: Decimal = Decimal("0.00")
    #: How many lines have an amount, and how many have none.
    priced: int = 0
    missing: int = 0
    still_out: bool = False

    def add(self, deployment: "Deployment") -> None:
        self.still_out |= deployment.still_out
        for line in deployment.lines:
            if line.item == "unit":
                self.unit_hours += line.hours
            else:
                self.person_hours += line.hours * (line.count or 0)
            if line.amount is None:
                self.missing += 1
            else:
                self.amount, self.priced = self.amount + line.amount, self.priced + 1


@dataclass
class Deployment:
    """One unit's assignment, with all that the worksheet says of it."""

    row: AssignmentRow
    unit: ResourceRow
    incident: IncidentRow
    #: Its team's call sign, or its order's number.
    order: str | None
    #: Each with the person, and when they next boarded a unit, if that was on the way home.
    riders: list[tuple[RiderRow, PersonRow, datetime]]
    #: Who is on record aboard another unit too, from when and until when.
    overlaps: list[tuple[str, datetime, datetime]]
    lines: list[Line] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    still_out: bool = False

    def price(
        self, worked: list[Span], period: tuple[datetime, datetime], rates: RateSchedule
    ) -> None:
        row, unit, spans = self.row, self.unit, hours.within(worked, *period)
        riders = [rider for rider, _, _ in self.riders]
        split = partial(_lines, cuts={*rates.changes, *hours.crew_changes(row, riders)})
        own = split("unit", unit.call_sign, None, spans, partial(rates.for_unit, unit, row))
        # An overhead resource is only its person, unless the agency charges for a vehicle too.
        self.lines += (line for line in own if line.rate or list(unit.kinds) != ["overhead"])
        for rider, person, next_boarded_at in self.riders:
            start, end = hours.time_aboard(rider)
            aboard = hours.within(spans, start, min(end, next_boarded_at))
            badge = person.badge if person.agency_id == row.agency_id else None
            self.lines += split(
                "person", person.name, badge, aboard, partial(rates.for_rider, rider)
            )
        count = partial(hours.unnamed_crew, row, riders)
        crew = split("crew", "Crew not named", None, spans, rates.for_everyone, count)
        self.lines += (line for line in crew if line.count != 0)
        self.still_out = bool(spans) and not row.ended_at and spans[-1].end < period[1]
        self.remarks += self._remarks(worked, spans)

    def _remarks(self, worked: list[Span], spans: list[Span]) -> Iterator[str]:
        row = self.row
        if hours.has_refused(row):
            what = "declined" if row.status is AssignmentStatus.DECLINED else "did not answer"
            yield f"It {what}, so that order has no hours."
        elif self.still_out:
            yield "It is still out, so its hours are not final."
        elif not ever_left(row.history):
            if row.ended_at and any(span.activity is Activity.RESPONSE for span in spans):
                yield "It is not recorded as having left its station."
        elif spans and spans[-1].end == worked[-1].end and row.ended_at:
            if (back := returned_at(row)) is None:
                yield "Its return is not recorded, so its hours end at its release."
            elif worked[-1].end < back:
                yield "It was sent again on its way home, and its hours end there."
        left_at = next((time_of(s) for s in row.history if status_of(s).has_left), None)
        if row.paged_at and left_at and (waited := (left_at - row.paged_at) // _HOUR):
            yield f"It is first recorded as out over {waited} h after its page."
        stood_by = any(span.activity is Activity.STANDBY for span in spans)
        if not row.earlier_crews and (row.rotated_at or (stood_by and row.paged_at)):
            yield "Its crew changed before headcounts were kept, so check its earlier hours."
        twice = (name for name, start, end in self.overlaps if hours.within(spans, start, end))
        for name in dict.fromkeys(twice):
            yield f"{name} is also recorded on another unit for some of these hours."
        if spans != worked:
            yield "Its hours outside these dates are left out."


def _lines(
    item: str,
    name: str,
    badge: str | None,
    spans: Iterable[Span],
    rate_at: Callable[[datetime], RateRow | None],
    count_at: Callable[[datetime], int | None] = lambda _: 1,
    *,
    cuts: Iterable[datetime],
) -> list[Line]:
    """A new line begins only where something that it shows changes, so rounding is rare."""
    lines: list[Line] = []
    for span in spans:
        inside = sorted(at for at in cuts if span.start < at < span.end)
        for start, end in pairwise([span.start, *inside, span.end]):
            piece = Span(start, end, span.activity)
            line = Line(item, name, badge, piece, count_at(start), rate_at(start))
            if lines and _runs_on(last := lines[-1], line):
                lines[-1] = replace(last, span=last.span._replace(end=end))
            else:
                lines.append(line)
    return lines


def _runs_on(last: Line, line: Line) -> bool:
    is_next = last.span.end == line.span.start and last.span.activity is line.span.activity
    return is_next and last.count == line.count and last.rate is line.rate
