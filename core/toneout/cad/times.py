"""Reads a CAD's date and time, which are local unless they say otherwise."""

import re
from datetime import UTC, datetime, timedelta, tzinfo

from dateutil import parser

_EPOCH = re.compile(r"(1[0-9]{9})([0-9]{3})?")
_MILITARY = re.compile(r"(?:^|(?<= ))([01][0-9]|2[0-3])([0-5][0-9])([0-5][0-9])?(?: ?hrs?)?$", re.I)
_HOURS_WEST = {"E": 5, "C": 6, "M": 7, "P": 8, "AK": 9, "H": 10}
_ZONES = {
    f"{letter}{season}T": (ahead - hours) * 3600
    for letter, hours in _HOURS_WEST.items()
    for season, ahead in (("S", 0), ("D", 1))
}
#: Two unlike leap years. Whatever differs between the readings was not given.
_DEFAULTS = datetime(2000, 1, 1, tzinfo=UTC), datetime(2004, 3, 2, tzinfo=UTC)


def read_time(date: str, time: str, zone: tzinfo, near: datetime) -> tuple[datetime, bool] | None:
    """Returns the time and whether it had a date. A date alone is no time. Raises ValueError.

    A missing day or year, or the hour that repeats when clocks go back, is the one `near` is in.
    """
    if epoch := _EPOCH.fullmatch(time):
        return datetime.fromtimestamp(int(epoch[1]) + int(epoch[2] or 0) / 1000, UTC), True
    if ":" not in time:
        time = _MILITARY.sub(lambda found: f"{found[1]}:{found[2]}:{found[3] or '00'}", time)
    if not time and ":" not in date:
        return None
    text = time if re.search(r"[0-9][/-][0-9]+[/-][0-9]", time) else f"{date} {time}"
    if ":" not in text or len(text) > 60:
        raise ValueError(text)
    try:
        one, other = (
            parser.parse(text, default=default.replace(tzinfo=None), tzinfos=_offset_of)
            for default in _DEFAULTS
        )
        local, is_dated = near.astimezone(one.tzinfo or zone), one.day == other.day
        if not is_dated:
            days = (local + timedelta(days=shift) for shift in (0, -1, 1))
            readings = [datetime.combine(day, one.timetz()) for day in days]
        elif one.year != other.year:
            is_leap_day = (one.month, one.day) == (2, 29)
            readings = [one.replace(year=local.year - n) for n in (0, 1)[: 2 - is_leap_day]]
        else:
            readings = [one]
        moments = [
            each.replace(tzinfo=each.tzinfo or zone, fold=fold).astimezone(UTC)
            for each in readings
            for fold in (0, 1)
        ]
    except ArithmeticError:
        raise ValueError(text) from None
    if not 1970 < (at := min(moments, key=lambda moment: abs(moment - near))).year < 2200:
        raise ValueError(text)
    return at, is_dated


def _offset_of(name: str | None, offset: int | None) -> int | None:
    if offset is None and name and name not in _ZONES:
        raise ValueError(name)
    return _ZONES.get(name or "") if offset is None else offset
