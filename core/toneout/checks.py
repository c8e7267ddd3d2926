"""Checks on what users type. Each returns the value as it will be stored."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import TypeVar

from toneout.errors import Code, invalid, refuse, unknown
from toneout.plan import word_key
from toneout.plan.loaded import Plan

T = TypeVar("T")

NAME_LENGTH = 200
PROSE_LENGTH = 2000
LIST_LENGTH = 100
BATCH_LENGTH = 50_000
MAX_CREW = 100

_UNSTORABLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]")


def text(value: str | None, field: str, most: int = NAME_LENGTH) -> str:
    if (cleaned := optional_text(value, field, most)) is None:
        raise invalid(field, "must not be empty.")
    return cleaned


def optional_text(value: str | None, field: str, most: int = NAME_LENGTH) -> str | None:
    """One line: each run of white space becomes one space."""
    if value is None:
        return None
    if found := _UNSTORABLE.search(value):
        raise invalid(field, f"holds the character U+{ord(found[0]):04X}, which is not text.")
    cleaned = " ".join(unicodedata.normalize("NFC", value).split())
    if len(cleaned) > most:
        raise invalid(field, f"is {len(cleaned):,} characters long; the most is {most:,}.")
    return cleaned or None


def prose(value: str | None, field: str) -> str | None:
    return optional_text(value, field, PROSE_LENGTH)


def reason(value: str | None, field: str = "reason") -> str:
    return text(value, field, PROSE_LENGTH)


def number(value: int | None, field: str, least: int, most: int) -> int | None:
    if value is not None and not least <= value <= most:
        raise invalid(field, f"is {value}; it must be from {least:,} to {most:,}.")
    return value


def position(latitude: float | None, longitude: float | None, prefix: str) -> None:
    pairs = (("latitude", latitude, 90), ("longitude", longitude, 180))
    for name, value, bound in pairs:
        if value is not None and not -bound <= value <= bound:
            raise invalid(prefix + name, f"is {value:g}; it must be from -{bound} to {bound}.")
    for name, value, _ in pairs:
        if value is None and (latitude, longitude) != (None, None):
            raise invalid(prefix + name, "is missing. Give latitude and longitude together.")


def instant(value: datetime, field: str) -> datetime:
    if value.utcoffset() is None:
        raise invalid(
            field, f"has no UTC offset. Write {value.isoformat()}Z or add one like -07:00."
        )
    if not 1970 <= value.year <= 2200:
        raise invalid(field, f"is in the year {value.year}; it must be from 1970 to 2200.")
    return value.astimezone(UTC)


def future(value: datetime | None, field: str, now: datetime) -> datetime | None:
    if value is None:
        return None
    if (at := instant(value, field)) <= now:
        raise invalid(field, f"is in the past; it is now {now.isoformat(timespec='seconds')}.")
    return at


def short(values: Sequence[T] | None, field: str, most: int = LIST_LENGTH) -> Sequence[T]:
    if values and len(values) > most:
        raise invalid(field, f"has {len(values):,} items; the most is {most:,}.")
    return values or ()


def word_list(
    values: Sequence[str] | None, field: str, spell: Callable[[str], str] = word_key
) -> tuple[str, ...]:
    return tuple(dict.fromkeys(spell(text(value, field)) for value in short(values, field)))


def kinds(plan: Plan, values: Sequence[str] | None, field: str) -> tuple[str, ...]:
    """Local words become kinds."""
    found: list[str] = []
    for word in word_list(values, field, str):
        if (meant := plan.kinds_for(word)) is None:
            raise unknown("kind", word, plan.kinds, field, Code.INVALID)
        found += meant
    if not found:
        message = f"Give at least one kind. Choices: {', '.join(plan.kinds)}."
        raise refuse(Code.INVALID, message, field, choices=plan.kinds)
    return tuple(dict.fromkeys(found))
