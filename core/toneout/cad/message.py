"""What one message says about a call."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta, tzinfo

from toneout.cad import asides
from toneout.cad.incoming import DAMAGE
from toneout.cad.layouts import Entry, split_message
from toneout.cad.placeholders import is_blank, is_no_position, is_placeholder
from toneout.cad.times import read_time
from toneout.cad.words import (
    CALL_TIMES,
    MAX_CHARACTERS,
    PLACE_PARTS,
    Part,
    Status,
    Unreadable,
    label_key,
)
from toneout.imports.maps.degrees import parse_degrees

_NO = ("no", "n", "f", "false", "0")
_YES = ("yes", "y", "true", "1", "all")
_TIME = re.compile(r"[0-9]:[0-9]{2}|^[0-9]+[/-][0-9]+[/-][0-9]+$|^[0-9]{10,}$")
_UNIT_AND_TIME = re.compile(r"[^\W\d][0-9]+ [0-9]+:")
_ABOUT_UNITS = re.compile(r"(?<!comm)unit|^uni?$|appar|vehicle|resource|callsign|crew|truck|^rig")
#: An empty time is often written as midnight.
_MIDNIGHT = re.compile(
    r"(?:^|[ T])(?:0?0:00(?::00)?(?![0-9:])|0000(?:00)?$|12:00(?::00)? ?AM)", re.I
)
#: How far the CAD's clock may be from ours.
_DRIFT = timedelta(minutes=5)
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
    #: Why it must not be dispatched without a dispatcher, if it must not.
    held_back: str | None = None
    #: Parts that may be a caller's words or a signature. They can open a call, and move none.
    unsure: set[Part] = field(default_factory=set)
    #: Text with no known label, outside the remarks and any signature.
    unread: list[str] = field(default_factory=list)
    #: It is about some unit, whether or not it says which.
    is_about_units: bool = False
    #: The time under CLEARED, if nothing else says that this is a clear.
    cleared_at: datetime | None = None

    def doubt_clear(self, why: str) -> None:
        self.doubts["clear"] = f"CAD may have cleared the call or a unit, but {why}. Ask CAD."
        self.held_back = "it may have been cleared"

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
    #: The labels that an admin has mapped. They count wherever in the message they stand.
    own_labels: frozenset[str] = frozenset()


def read_message(text: str, dialect: Dialect, near: datetime) -> Message:
    """`near` is when it was sent or received."""
    if len(text) > MAX_CHARACTERS:
        raise Unreadable(f"It has {len(text):,} characters, and the most is {MAX_CHARACTERS:,}.")
    subject, text = asides.split_subject(unicodedata.normalize("NFC", text))
    entries = split_message(text, dialect.labels)
    if not any(entry.part for entry in entries):
        raise Unreadable("It has no label that Toneout knows." if text else "It is empty.")
    for entry in entries:
        entry.value = " ".join(entry.value.split())
        entry.is_forwarded |= bool(asides.FORWARDED.match(subject))
    message = _gather(entries, dialect)
    for part, value in list(message.parts.items()):
        if DAMAGE in value and part in _VITAL:
            raise Unreadable(f"Its {part} holds characters that are not text.")
        if len(value) > (most := _LONGEST.get(part, 200)):
            if part in _VITAL:
                raise Unreadable(f"Its {part} has {len(value):,} characters; the most is {most:,}.")
            message.parts[part] = f"{value[: most - 1]}…"
    _read_status(message, dialect, near)
    _read_position(message)
    _read_own_time(message, dialect, near)
    _read_call_times(message, dialect, message.at or near)
    _heed_other_text(message, subject, entries)
    return message


def _read_call_times(message: Message, dialect: Dialect, near: datetime) -> None:
    """One that cannot be read is only a remark, since no dispatch depends on it."""
    for part in CALL_TIMES:
        if said := message.parts.pop(part, None):
            try:
                found = read_time("", said, dialect.zone, near)
            except ValueError:
                found = None
            if found and not _is_empty_time(said, found[0], near):
                message.parts[part] = found[0].isoformat()
            else:
                message.remarks = f"{message.remarks} {part}: {said}".strip()


def _is_empty_time(said: str, at: datetime, near: datetime) -> bool:
    return bool(_MIDNIGHT.search(said)) and abs(at - near) > 3 * _DRIFT


def _is_unsure(entry: Entry, dialect: Dialect) -> bool:
    is_own = label_key(entry.label) in dialect.own_labels
    return entry.is_forwarded or ((entry.follows_remarks or entry.is_apart) and not is_own)


def _ends_something(entry: Entry, dialect: Dialect) -> bool:
    if entry.part is Part.CLEARED:
        return entry.value.lower() not in _NO
    status = dialect.statuses.get(label_key(entry.value))
    is_end = status is not None and status.stage >= Status.AVAILABLE.stage
    return is_end and entry.part in (Part.STATUS, Part.CALL)


def _as_written(entry: Entry) -> str:
    is_bare = not entry.label or (entry.part is Part.INFO and not entry.is_aside)
    return entry.value if is_bare else f"{entry.label}: {entry.value}"


def _gather(entries: list[Entry], dialect: Dialect) -> Message:
    order = list(dialect.labels)

    def rank(entry: Entry) -> int:
        return order.index(label_key(entry.label)) if entry.label else 0

    chosen: dict[Part, Entry] = {}
    extras, repeated, message = [], set(), Message({}, "")
    for entry in entries:
        part, is_unsure = entry.part, _is_unsure(entry, dialect)
        if part is Part.IGNORE or is_blank(entry.value):
            continue
        if part is None or part is Part.INFO:
            extras.append(entry)
        elif is_placeholder(part, entry.value):
            # A number with no digit may still help a dispatcher to find the call.
            extras += [entry] if part is Part.ID else []
        elif entry.is_aside:
            if part not in chosen or chosen[part].value != entry.value:
                repeated.add(part)
            extras.append(entry)
        elif is_unsure and _ends_something(entry, dialect):
            said = _as_written(entry)[:100]
            message.doubt_clear(f"{said!r} may only be part of its remarks or of other text")
            extras.append(entry)
        elif (first := chosen.setdefault(part, entry)).value == entry.value:
            continue
        elif (entry.follows_remarks and (rank(entry) >= rank(first) or part is not Part.TIME)) or (
            entry.is_apart and part in PLACE_PARTS
        ):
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
    has_call_aside = any(e.is_aside and e.part is Part.CALL for e in extras)
    if has_call_aside and Part.ADDR in repeated and Part.ID not in chosen:
        raise Unreadable("Another CALL and ADDR stand under it. It may hold two calls.")
    message.parts = {part: entry.value for part, entry in chosen.items()}
    message.remarks = " ".join(map(_as_written, extras))
    message.unsure = {part for part, entry in chosen.items() if _is_unsure(entry, dialect)}
    return message


def _heed_other_text(message: Message, subject: str, entries: list[Entry]) -> None:
    """Text that is not acted on may still say that the call is off, or which unit is meant."""
    unread, remarks = [subject], []
    for entry in entries:
        if entry.part is None and not (entry.is_aside or entry.follows_remarks):
            if not (is_placeholder(None, entry.value) or entry.value.lower() in _NO):
                unread.append(_as_written(entry))
        elif entry.part in (None, Part.INFO) or (entry.is_aside and entry.part is not Part.IGNORE):
            remarks.append(_as_written(entry))
        is_unit_label = _ABOUT_UNITS.search(label_key(entry.label or entry.value[:5]))
        if entry.part is Part.UNITS or (is_unit_label and not (entry.part or entry.is_aside)):
            message.is_about_units = True
    message.unread = unread

    def first_with(words: re.Pattern[str], texts: list[str]) -> str | None:
        for text in texts:
            # A subject often repeats the address, which may be on Clear Creek Road.
            for part in (Part.ADDR, Part.PLACE, Part.CROSS, Part.CITY, Part.CALL):
                if part in message.parts:
                    own = rf"(?<!\w){re.escape(message.parts[part])}(?!\w)"
                    text = re.sub(own, "…", text, flags=re.IGNORECASE)
            # The words of a label such as isTest or TEST_CALL are parted.
            text = re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", text)
            if found := words.search(text):
                return text[max(found.start() - 60, 0) : found.end() + 60].strip()
        return None

    if message.status is not None and message.status.stage >= Status.CLEAR.stage:
        return
    if said := first_with(asides.STOP, unread):
        message.doubts["words"] = f"CAD's message also says {said!r}. Check that the call stands."
        message.held_back = "it may be canceled, over or a test"
    elif said := first_with(asides.STOP_IN_REMARKS, remarks):
        message.held_back = f"its remarks say {said!r}"
    elif any(entry.is_forwarded for entry in entries):
        message.held_back = "it was forwarded"


def _read_status(message: Message, dialect: Dialect, near: datetime) -> None:
    parts = message.parts
    if word := parts.get(Part.STATUS):
        message.status = dialect.statuses.get(label_key(word))
        if message.status is None:
            message.has_unknown_status = True
            message.doubts[f"status {word}"] = f"CAD gave the status {word!r}, which is not known."
    elif (status := dialect.statuses.get(label_key(parts.get(Part.CALL, "")))) and (
        status.stage >= Status.AVAILABLE.stage
    ):
        # Some CADs put CLEAR in place of the call type.
        message.status = status
        del parts[Part.CALL]
    if message.status is Status.AVAILABLE:
        message.status, message.is_about_units = Status.CLEAR, True
    # CLEARED gives units, or else a time or a yes.
    cleared = parts.get(Part.CLEARED, "")
    is_time = bool(_TIME.search(cleared)) and not _UNIT_AND_TIME.search(cleared)
    if not (is_time or cleared.lower() in (*_YES, *_NO)):
        return
    del parts[Part.CLEARED]
    if cleared.lower() in _NO or message.status in (Status.CLEAR, Status.CLOSED):
        return
    at = _clear_time(cleared, dialect, near) if is_time else None
    if is_time and at is None:
        message.doubt_clear(f"{cleared[:100]!r} is not a time at which it can have")
    elif message.status and not label_key(word or "").startswith("update"):
        message.doubt_clear(f"its status is {word!r}")
    else:
        message.status, message.cleared_at = Status.CLEAR, at


def _clear_time(text: str, dialect: Dialect, near: datetime) -> datetime | None:
    try:
        found = read_time("", text, dialect.zone, near)
    except ValueError:
        return None
    if found is None or found[0] > near + _DRIFT or _MIDNIGHT.search(text):
        return None
    return found[0]


def _read_own_time(message: Message, dialect: Dialect, near: datetime) -> None:
    date, time = (message.parts.get(part, "") for part in (Part.DATE, Part.TIME))
    said = f"{date} {time}".strip()
    try:
        message.at, message.is_dated = read_time(date, time, dialect.zone, near) or (None, False)
    except ValueError:
        message.doubts["time"] = f"CAD's time {said!r} could not be read."
    if message.at and _is_empty_time(said, message.at, near):
        # Taken at its word, it would make an update look older than the call.
        message.at, message.is_dated = None, False
        message.held_back = f"its time is {said!r}"


def _read_position(message: Message) -> None:
    given = [message.parts[part] for part in (Part.LAT, Part.LNG) if part in message.parts]
    if not (said := ", ".join(given) or message.parts.get(Part.GPS, "")):
        return
    # Zeros are how a CAD says that it has no position.
    if not re.search("[1-9]", said):
        return
    plain = re.fullmatch(r"(-?[0-9]{1,4}(?:\.[0-9]+)?)[, ]+(-?[0-9]{1,4}(?:\.[0-9]+)?)", said)
    if plain and is_no_position(float(plain[1]), float(plain[2])):
        return
    numbers = [parse_degrees(each.strip()) for each in given or _DEGREES.findall(said)]
    if len(numbers) == 2:
        latitude, longitude = numbers
        if latitude and longitude and abs(latitude) <= 90 and abs(longitude) <= 180:
            message.position = latitude, longitude
            return
    message.doubts["position"] = f"CAD's position {said!r} could not be read."
