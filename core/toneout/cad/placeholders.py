"""Tells what a CAD writes in a field when it has nothing to put there."""

import re

from toneout.cad.incoming import DAMAGE
from toneout.cad.words import Part, label_key

_NOTHING = re.compile(r"n/?a|none|null|unknown|[\W_]*", re.IGNORECASE)
_SUBJECT = "(?:address|addr|location|loc|street|units?|data|value)"
_NO_VALUE = re.compile(
    rf"{_SUBJECT}?(?:na|no|none|null|nil|nan|false|unk|unkn|unknown|undefined|undetermined|empty"
    r"|blank|missing|tb[acd]|utl|pending|unassigned|unavailable|unspecified|unverified|xx+"
    r"|tofollow|tobe(?:determined|assigned|advised|confirmed)|same|unchanged|nochange"
    r"|not(?:yet)?(?:available|applicable|assigned|set|known|given|found|provided|entered"
    rf"|specified|verified|cleared)?){_SUBJECT}?"
)
#: A field of the CAD's template that was never filled in.
_UNFILLED = re.compile(r"<[^\d<>]*>|\$?\{+[^\d{}]*\}+|%\w+%")
#: Where databases and spreadsheets begin and end their calendars.
_NO_DATE = re.compile(r"(?<![0-9])(?:0001|1753|1899|190[01]|1969|1970|9999)(?![0-9])")


def is_blank(value: str) -> bool:
    return bool(_NOTHING.fullmatch(value)) and DAMAGE not in value


def is_placeholder(part: Part | None, value: str) -> bool:
    key = label_key(value)
    if DAMAGE in value or (part is Part.STATUS and key == "pending"):
        return False
    if is_blank(value) or _UNFILLED.fullmatch(value):
        return True
    if _NO_VALUE.fullmatch(key if part is Part.APT else key.lstrip("0")):
        return True
    if part is Part.ID:
        return not re.search("[1-9]", value) or bool(re.fullmatch("-1|9{6,}", value))
    if part in (None, Part.CLEARED, Part.DATE, Part.TIME) and _is_no_date(value):
        return True
    # These can be zero in earnest.
    if part in (Part.PRI, Part.STATUS) or (part is Part.TIME and len(key) > 1):
        return False
    return value == "-1" or not key.strip("0")


def _is_no_date(value: str) -> bool:
    date = re.match(r"[0-9]+[/-][0-9]+[/-][0-9]+", value)
    return bool(date and _NO_DATE.search(date[0]))


def is_no_position(latitude: float, longitude: float) -> bool:
    """Such as 0, 0 or -361, -361. No real call is at whole degrees of both."""
    return all(each == round(each) or abs(each) < 0.01 for each in (latitude, longitude))
