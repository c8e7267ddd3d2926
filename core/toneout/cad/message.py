"""What one message says about a call."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, tzinfo

from toneout.cad.incoming import DAMAGE
from toneout.cad.layouts import Entry, split_message
from toneout.cad.times import read_time
from toneout.cad.words import CALL_TIMES, MAX_CHARACTERS, Part, Status, Unreadable, label_key
from toneout.imports.maps.degrees import parse_degrees

_NOTHING = re.compile(r"n/?a|none|null|unknown|[\W_]*", re.IGNORECASE)
_NO = ("no", "n", "false", "0")
_CLOCK = re.compile(r"[0-9]:[0-9]{2}|^(yes|y|true|1|all)$", re.IGNORECASE)
_DEGREES = re.compile(r"[-+\u2212]?[0-9]{1,3}\.[0-9]+ ?°? ?[NSEW]?", re.IGNORECASE)
_LONGEST = {Part.ADDR: 300, Part.APT: 40, Part.CITY: 100, Part.UNITS: 2000, Part.CLEARED: 2000}
#: A wrong one of these misleads a dispatch. Any other is only passed on.
_VITAL = (Part.ID, Part.CALL, Part.ADDR, Part.CITY, Part.UNITS, Part.STATUS, Part.CLEARED, Part.BOX)


@dataclass
class Message:
    parts: dict[Part, str]
    #: With the text of any label that is not known.
    remarks: str
    status: Status | None = None
    #: Its status is a word that is not known, so it may be a clear.
    has_unknown_status: bool = False
    position: tuple[float, float] | None = None
    at: datetime | None = None
    is_dated: bool = False
    #: For the dispatcher, by subject: what could not be made out.
    doubts: dict[str, str] = field(default_factory=dict)

    @property
    def is_progress(self) -> bool:
        """It reports on units that are out already, and so is no new call."""
        past_dispatch = self.status is not None and self.status.stage > Status.DISPATCHED.stage
        return past_dispatch or Part.CLEARED in self.parts

    @property
    def clears_call(self) -> bool:
        lists_none = not (self.parts.keys() & {Part.UNITS, Part.CLEARED})
        return self.status is Status.CLOSED or (self.status is Status.CLEAR and lists_none)


@dataclass(frozen=True)
class Dialect:
    """A jurisdiction's own words together with the usual ones, each by `label_key`."""

    labels: Mapping[str, Part]
    statuses: Mapping[str, Status]
    zone: tzinfo


def read_message(text: str, dialect: Dialect, near: datetime) -> Message:
    """`near` is when it was sent or received."""
    if len(text) > MAX_CHARACTERS:
        raise Unreadable(f"It has {len(text):,} characters, and the most is {MAX_CHARACTERS:,}.")
    entries = split_message(unicodedata.normalize("NFC", text), dialect.labels)
    if not any(entry.part for entry in entries):
        raise Unreadable("It has no label that Toneout knows." if text else "It is empty.")
    message = _gather(entries, list(dialect.labels))
    for part, value in list(message.parts.items()):
        if DAMAGE in value and part in _VITAL:
            raise Unreadable(f"Its {part} holds characters that are not text.")
        if len(value) > (most := _LONGEST.get(part, 200)):
            if part in _VITAL:
                raise Unreadable(f"Its {part} has {len(value):,} characters; the most is {most:,}.")
            message.parts[part] = f"{value[: most - 1]}…"
    _read_status(message, dialect)
    _read_position(message)
    date, time = (message.parts.get(part, "") for part in (Part.DATE, Part.TIME))
    try:
        message.at, message.is_dated = read_time(date, time, dialect.zone, near) or (None, False)
    except ValueError:
        message.doubts["time"] = f"CAD's time {f'{date} {time}'.strip()!r} could not be read."
    _read_call_times(message, dialect, message.at or near)
    return message


def _read_call_times(message: Message, dialect: Dialect, near: datetime) -> None:
    """One that cannot be read is only a remark, since no dispatch depends on it."""
    for part in CALL_TIMES:
        if said := message.parts.pop(part, None):
            try:
                found = read_time("", said, dialect.zone, near)
            except ValueError:
                found = None
            if found:
                message.parts[part] = found[0].isoformat()
            else:
                message.remarks = f"{message.remarks} {part}: {said}".strip()


def _gather(entries: list[Entry], order: list[str]) -> Message:
    def rank(entry: Entry) -> int:
        return order.index(label_key(entry.label)) if entry.label else 0

    chosen: dict[Part, Entry] = {}
    extras, repeated = [], set()
    for entry in entries:
        entry.value, part = " ".join(entry.value.split()), entry.part
        if part is Part.IGNORE or (_NOTHING.fullmatch(entry.value) and DAMAGE not in entry.value):
            continue
        if part is None or part is Part.INFO:
            extras.append(entry)
        elif (first := chosen.setdefault(part, entry)).value == entry.value:
            continue
        elif entry.follows_remarks and (rank(entry) >= rank(first) or part is not Part.TIME):
            repeated.add(part)
            extras.append(entry)
        elif part in (Part.UNITS, Part.CLEARED):
            first.value += f", {entry.value}"
        elif rank(entry) == rank(first) and part in _VITAL:
            raise Unreadable(f"It gives {part} twice, differently. It may hold two calls.")
        else:
            chosen[part], other = sorted((first, entry), key=rank)
            extras.append(other)
    if repeated >= {Part.ID, Part.ADDR}:
        raise Unreadable("Its remarks have another ID and ADDR. It may hold two calls.")
    said = (
        e.value if e.part is Part.INFO or not e.label else f"{e.label}: {e.value}" for e in extras
    )
    return Message({part: entry.value for part, entry in chosen.items()}, " ".join(said))


def _read_status(message: Message, dialect: Dialect) -> None:
    parts = message.parts
    if word := parts.get(Part.STATUS):
        message.status = dialect.statuses.get(label_key(word))
        if message.status is None:
            message.has_unknown_status = True
            message.doubts[f"status {word}"] = f"CAD gave the status {word!r}, which is not known."
    elif (status := dialect.statuses.get(label_key(parts.get(Part.CALL, "")))) and (
        status.stage >= Status.CLEAR.stage
    ):
        # Some CADs put CLEAR in place of the call type.
        message.status = status
        del parts[Part.CALL]
    # CLEARED gives units, or else a time or a yes.
    if (cleared := parts.get(Part.CLEARED, "")).lower() in _NO:
        del parts[Part.CLEARED]
    elif _CLOCK.search(cleared) and not re.search(r"[^\W\d][0-9]+ [0-9]+:", cleared):
        del parts[Part.CLEARED]
        message.status = Status.CLOSED if message.status is Status.CLOSED else Status.CLEAR


def _read_position(message: Message) -> None:
    given = [message.parts[part] for part in (Part.LAT, Part.LNG) if part in message.parts]
    if not (said := ", ".join(given) or message.parts.get(Part.GPS, "")):
        return
    # Zeros are how a CAD says that it has no position.
    if not re.search("[1-9]", said):
        return
    numbers = [parse_degrees(each.strip()) for each in given or _DEGREES.findall(said)]
    if len(numbers) == 2:
        latitude, longitude = numbers
        if latitude and longitude and abs(latitude) <= 90 and abs(longitude) <= 180:
            message.position = latitude, longitude
            return
    message.doubts["position"] = f"CAD's position {said!r} could not be read."
