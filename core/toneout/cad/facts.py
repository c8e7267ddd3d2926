"""All that a CAD has said about one call. Messages may be added in any order.

Each fact keeps the time of the message that gave it, because an update may give only what changed.
"""

from collections.abc import Mapping
from datetime import datetime

from pydantic import BaseModel

from toneout.cad.message import Message
from toneout.cad.words import CALL_TIMES, Part, Status, label_key
from toneout.dispatch.addresses import is_respelling
from toneout.dispatch.places import Place

_WITH_ADDRESS = (Part.APT, Part.CITY, Part.PLACE, Part.CROSS, Part.BOX, Part.GPS)


class Stamp(BaseModel):
    """When a message was written, as far as it says."""

    #: Many CADs give the call's time in every update, so an e-mail's Date settles a tie.
    at: datetime | None = None
    sent_at: datetime | None = None
    received_at: datetime
    #: Its time was in the future. It must not keep out the messages that follow.
    is_ahead: bool = False

    @property
    def moment(self) -> datetime:
        return max(filter(None, (self.at, self.sent_at)), default=self.received_at)

    def is_before(self, other: "Stamp") -> bool:
        """False if that is not known."""
        if self.at and other.at and self.at != other.at and self.is_ahead == other.is_ahead:
            return self.at < other.at
        return bool(self.sent_at and other.sent_at and self.sent_at < other.sent_at)


class Fact(BaseModel):
    value: str
    stamp: Stamp


class UnitFact(BaseModel):
    #: As the CAD spells it.
    name: str
    status: Status
    stamp: Stamp
    resource_id: int | None = None
    #: The status that Toneout has acted on, so that a dispatcher's later change stands.
    followed: Status | None = None
    #: When CAD last sent it to this call. A clear leaves this, to compare with its other calls.
    sent: Stamp | None = None
    #: A status said so. Otherwise `sent` is the first list that names it.
    is_stated: bool = False
    #: CAD has since sent it to another call.
    moved: bool = False
    #: Only the call's own clear has cleared it.
    with_call: bool = False

    def note_sending(self, stamp: Stamp, *, is_stated: bool) -> None:
        """A list may name every unit that was ever on the call, so only the first one counts."""
        if self.sent is None:
            counts = True
        elif is_stated:
            counts = not (self.is_stated and stamp.is_before(self.sent))
        else:
            counts = not self.is_stated and stamp.is_before(self.sent)
        if counts:
            self.sent, self.is_stated = stamp, is_stated


#: By a key that is the same for each spelling, a unit's name and its id on the roster.
Named = Mapping[str, tuple[str, int | None]]


class CallFacts(BaseModel):
    parts: dict[Part, Fact] = {}
    units: dict[str, UnitFact] = {}
    cleared: Stamp | None = None
    latest: Stamp | None = None
    #: Its last clear, even if it has been reopened since.
    ended: Stamp | None = None
    #: The last message whose status says that the call is going on.
    live: Stamp | None = None

    def __getitem__(self, part: Part) -> str | None:
        return self.parts[part].value if part in self.parts else None

    @property
    def place(self) -> Place:
        street, apartment = self[Part.ADDR] or self[Part.PLACE], self[Part.APT]
        address = f"{street} Apt {apartment}" if street and apartment else street
        city = self[Part.CITY]
        if address and city and not address.casefold().endswith(f" {city.casefold()}"):
            address += f", {city}"
        latitude, longitude = map(float, gps.split()) if (gps := self[Part.GPS]) else (None, None)
        return Place(address, latitude, longitude, self[Part.BOX])

    @property
    def units_out(self) -> list[UnitFact]:
        return [unit for unit in self.units.values() if unit.status is not Status.CLEAR]

    def add(self, message: Message, stamp: Stamp, listed: Named, cleared: Named) -> dict[str, str]:
        """Returns doubts for the dispatcher, by subject."""
        self._add_parts(message, stamp)
        doubts = self._add_units(message, stamp, listed)
        for key, unit in cleared.items():
            self._clear_unit(key, *unit, stamp)
        if message.clears_call:
            doubts |= self._clear_call(stamp)
        elif _says_live(message) and not (self.live and stamp.is_before(self.live)):
            self.live = stamp
        if self.latest is None or not stamp.is_before(self.latest):
            self.latest = stamp
        return doubts

    def is_reopened_by(self, message: Message, stamp: Stamp) -> bool:
        """A unit's progress often trails the clear, so that needs a later time."""
        if not (self.cleared and _says_live(message)) or stamp.is_before(self.cleared):
            return False
        return self.cleared.is_before(stamp) or not message.is_progress

    def _clear_call(self, stamp: Stamp) -> dict[str, str]:
        if self.ended is None or not stamp.is_before(self.ended):
            self.ended = stamp
        for unit in self.units.values():
            _end_with_call(unit, stamp)
        if self.cleared is None and self.live and stamp.is_before(self.live):
            return {"old clear": "CAD's clear is older than its word that the call goes on."}
        if self.cleared is None or self.cleared.is_before(stamp):
            self.cleared = stamp
        return {}

    def _add_parts(self, message: Message, stamp: Stamp) -> None:
        kept = (Part.CALL, Part.PRI, Part.ADDR, *_WITH_ADDRESS, *CALL_TIMES)
        given = {part: message.parts[part] for part in kept if part in message.parts}
        given.pop(Part.GPS, None)
        if message.position:
            given[Part.GPS] = " ".join(map(str, message.position))
        old, address = self.parts.get(Part.ADDR), given.get(Part.ADDR)
        if old and address and not is_respelling(address, old.value):
            # What went with one address is not true of the other. The town seldom changes.
            for part in _WITH_ADDRESS:
                if stamp.is_before(old.stamp):
                    given.pop(part, None)
                elif part is not Part.CITY and self._is_news(part, stamp):
                    self.parts.pop(part, None)
        for part, value in given.items():
            if self._is_news(part, stamp):
                self.parts[part] = Fact(value=value, stamp=stamp)

    def _is_news(self, part: Part, stamp: Stamp) -> bool:
        return part not in self.parts or not stamp.is_before(self.parts[part].stamp)

    def _add_units(self, message: Message, stamp: Stamp, listed: Named) -> dict[str, str]:
        said = message.status or Status.OPEN
        out = {k for k, u in self.units.items() if u.status is not Status.CLEAR and not u.moved}
        # A list may name every unit that was ever on the call, so it brings none back.
        sends_again = said is not Status.OPEN and out.isdisjoint(listed)
        status, doubts = Status.DISPATCHED if said is Status.OPEN else said, {}
        for key, (name, resource_id) in listed.items():
            if said.stage >= Status.CLEAR.stage:
                self._clear_unit(key, name, resource_id, stamp, with_call=said is Status.CLOSED)
                continue
            new = UnitFact(name=name, status=status, stamp=stamp, resource_id=resource_id)
            unit = self.units.setdefault(key, new)
            if key in out:
                unit.status = max(unit.status, status, key=lambda each: each.stage)
                if (said is not Status.OPEN and not stamp.is_before(unit.stamp)) or (
                    not unit.is_stated and stamp.is_before(unit.stamp)
                ):
                    unit.stamp = stamp
            elif unit is not new and not stamp.is_before(unit.stamp):
                by_arrival = unit.moved and unit.status is not Status.CLEAR and stamp.at is None
                if not (sends_again and (by_arrival or unit.stamp.is_before(stamp))):
                    if doubt := _doubt_of_return(unit, said):
                        doubts[f"again {key}"] = doubt
                    continue
                unit = self.units[key] = new
            unit.note_sending(stamp, is_stated=said is not Status.OPEN)
            if self.ended and (self.cleared or unit.stamp.is_before(self.ended)):
                _end_with_call(unit, self.ended)
        is_newest = self.latest is None or not stamp.is_before(self.latest)
        if said is Status.OPEN and is_newest and not out.isdisjoint(listed):
            for key in sorted(out - listed.keys()):
                doubts[f"dropped {key}"] = (
                    f"CAD no longer lists {self.units[key].name}, and has not cleared it. "
                    "Release it if it is free."
                )
        return doubts

    def _clear_unit(
        self, key: str, name: str, resource_id: int | None, stamp: Stamp, *, with_call: bool = False
    ) -> None:
        new = UnitFact(name=name, status=Status.OPEN, stamp=stamp, resource_id=resource_id)
        unit = self.units.setdefault(key, new)
        if with_call:
            _end_with_call(unit, stamp)
        elif not stamp.is_before(unit.stamp):
            unit.status, unit.stamp, unit.with_call = Status.CLEAR, stamp, False


def _end_with_call(unit: UnitFact, stamp: Stamp) -> None:
    if not stamp.is_before(unit.stamp):
        unit.with_call |= unit.status is not Status.CLEAR
        unit.status, unit.stamp = Status.CLEAR, stamp


def _says_live(message: Message) -> bool:
    """`UPDATE` says what the message is, and not that the call goes on."""
    is_update = label_key(message.parts.get(Part.STATUS, "")).startswith("update")
    return bool(message.status and message.status.stage < Status.CLEAR.stage and not is_update)


def _doubt_of_return(unit: UnitFact, said: Status) -> str | None:
    if unit.status is not Status.CLEAR:
        return (
            f"CAD lists {unit.name} here, but has sent it to another call and not clearly back. "
            "If it is here, add it to the incident."
        )
    if said is Status.OPEN:
        return None
    return (
        f"CAD cleared {unit.name} and lists it again, with other units or no later time. "
        "It stays free. If it is out, add it to the incident."
    )
