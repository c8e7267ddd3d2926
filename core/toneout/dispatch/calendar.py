"""Computes weekly times on the local clock, so that they hold across daylight saving time."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from toneout.plan import Weekly


def next_occurrence(weekly: Weekly, zone: ZoneInfo, after: datetime) -> datetime:
    day = after.astimezone(zone).date()
    day += timedelta(days=(weekly.weekday - day.weekday()) % 7)
    while (at := datetime.combine(day, weekly.at, zone).astimezone(UTC)) <= after:
        day += timedelta(days=7)
    return at


def format_local_time(at: datetime, zone: ZoneInfo) -> str:
    """Format a time such as `Mon 2 Mar 09:00 PST`."""
    local = at.astimezone(zone)
    return f"{local:%a} {local.day} {local:%b %H:%M %Z}"
