"""A range of days, and the moments at which it begins and ends in a time zone."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from toneout.context.unit_of_work import ReadContext
from toneout.errors import invalid

EARLIEST, LATEST = datetime(1900, 1, 1, tzinfo=UTC), datetime(9000, 1, 1, tzinfo=UTC)


def zone_of(ctx: ReadContext, key: str) -> tzinfo:
    """An old incident may belong to a jurisdiction whose plugin is no longer loaded."""
    return plan.zone if (plan := ctx.loaded_plans.get(key)) else UTC


def midnight(day: date, zone: tzinfo) -> datetime:
    """In UTC, because Python subtracts two times of one zone as if the clocks never changed."""
    return datetime.combine(day, time(), zone).astimezone(UTC)


def _day(text: str | None, field: str) -> date | None:
    if text is None:
        return None
    with suppress(ValueError):
        if re.fullmatch(r"(19|2[0-2])[0-9]{2}-[0-9]{2}-[0-9]{2}", text.strip()):
            return date.fromisoformat(text.strip())
    raise invalid(field, f"is {text[:40]!r}; it must be a day such as 2026-07-31.")


@dataclass(frozen=True)
class Period:
    """Both days are part of it. Without one, that end is open."""

    first: date | None
    last: date | None

    @classmethod
    def parse(cls, first: str | None, last: str | None) -> "Period":
        period = cls(_day(first, "from"), _day(last, "to"))
        if period.first and period.last and period.last < period.first:
            raise invalid("to", f"is {period.last}, which is before from, {period.first}.")
        return period

    @property
    def is_limited(self) -> bool:
        return bool(self.first or self.last)

    def bounds(self, zone: tzinfo) -> tuple[datetime, datetime]:
        """Its first moment, and the first moment after it."""
        start = midnight(self.first, zone) if self.first else EARLIEST
        return start, midnight(self.last + timedelta(days=1), zone) if self.last else LATEST
