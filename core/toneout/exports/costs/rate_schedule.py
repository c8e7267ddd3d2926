"""Finds the rate that applied to a unit or a person at a moment."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, tzinfo
from decimal import Decimal

from toneout.exports.periods import midnight
from toneout.plan import name_key
from toneout.store.tables import AssignmentRow, RateRow, ResourceRow, RiderRow

_Subject = tuple[object, ...]
_EVERYONE = ("everyone",)


def _subject(rate: RateRow) -> _Subject:
    if rate.resource_id:
        return "unit", rate.resource_id
    if rate.kind:
        return "kind", rate.kind, rate.nims_type
    if rate.person_id:
        return "person", rate.person_id
    return ("qualification", name_key(rate.qualification)) if rate.qualification else _EVERYONE


def describe(rate: RateRow) -> str:
    """Such as `Type 3 engine, from 2026-01-01`."""
    kind = f"Type {rate.nims_type} {rate.kind}" if rate.nims_type else rate.kind
    own = "own rate" if rate.resource_id or rate.person_id else "everyone"
    return f"{kind or rate.qualification or own}, from {rate.effective_on}"


class RateSchedule:
    """One agency's rates."""

    def __init__(self, rates: Iterable[RateRow], zone: tzinfo) -> None:
        self._newest_first: dict[_Subject, list[tuple[datetime, RateRow]]] = defaultdict(list)
        for rate in sorted(rates, key=lambda rate: rate.effective_on, reverse=True):
            self._newest_first[_subject(rate)].append((midnight(rate.effective_on, zone), rate))
        #: Every moment at which a rate changes.
        self.changes = {at for rates in self._newest_first.values() for at, _ in rates}

    def _at(self, subject: _Subject, at: datetime) -> RateRow | None:
        rate = next((r for start, r in self._newest_first.get(subject, ()) if start <= at), None)
        return rate if rate and rate.hourly else None

    def for_unit(self, unit: ResourceRow, row: AssignmentRow, at: datetime) -> RateRow | None:
        """An engine-tanker that was sent as a tanker goes at the rate for tankers."""
        sent_as = {kind for slot in row.slots for kind in slot.get("kinds", ())}
        kinds = sorted(unit.kinds, key=lambda kind: (kind not in sent_as, kind == "als"))
        subjects: list[_Subject] = [("unit", unit.id)]
        subjects += [("kind", kind, type) for kind in kinds for type in (unit.nims_type, None)]
        return next(filter(None, (self._at(subject, at) for subject in subjects)), None)

    def for_rider(self, rider: RiderRow, at: datetime) -> RateRow | None:
        held = (self._at(("qualification", name_key(each)), at) for each in rider.qualifications)
        highest = max(filter(None, held), key=lambda rate: Decimal(rate.hourly or 0), default=None)
        return self._at(("person", rider.person_id), at) or highest or self.for_everyone(at)

    def for_everyone(self, at: datetime) -> RateRow | None:
        return self._at(_EVERYONE, at)
