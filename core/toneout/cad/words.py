"""The labels and statuses that CADs use, and the limits of a message."""

import re
from collections.abc import Mapping
from enum import StrEnum
from typing import TypeVar

T = TypeVar("T")

MAX_CHARACTERS = 20_000
MAX_UNITS = 100


class Unreadable(Exception):
    """Its text tells a dispatcher why."""


class Part(StrEnum):
    """What a label introduces. Each value is the label that a jurisdiction maps its own to."""

    CALL = "CALL"
    ADDR = "ADDR"
    APT = "APT"
    CITY = "CITY"
    PLACE = "PLACE"
    CROSS = "CROSS"
    ID = "ID"
    PRI = "PRI"
    DATE = "DATE"
    TIME = "TIME"
    CALL_ARRIVED = "CALL ARRIVED"
    CALL_ANSWERED = "CALL ANSWERED"
    CALL_CREATED = "CALL CREATED"
    UNITS = "UNITS"
    STATUS = "STATUS"
    CLEARED = "CLEARED"
    BOX = "BOX"
    GPS = "GPS"
    LAT = "LAT"
    LNG = "LNG"
    INFO = "INFO"
    IGNORE = "ignore"


#: In the order in which they happen, each with the incident's column for it.
CALL_TIMES = {
    Part.CALL_ARRIVED: "call_arrived_at",
    Part.CALL_ANSWERED: "call_answered_at",
    Part.CALL_CREATED: "call_created_at",
}


#: Those that can send a crew somewhere else.
PLACE_PARTS = (Part.ADDR, Part.APT, Part.CITY, Part.PLACE, Part.BOX, Part.GPS, Part.LAT, Part.LNG)


class Status(StrEnum):
    #: It says nothing of the units.
    OPEN = "OPEN"
    DISPATCHED = "DISPATCHED"
    EN_ROUTE = "EN_ROUTE"
    ON_SCENE = "ON_SCENE"
    #: Only ever of units. A message that has it is read as their `CLEAR`.
    AVAILABLE = "AVAILABLE"
    #: Of the units that the message lists, or of the call if it lists none.
    CLEAR = "CLEAR"
    #: Of the call, whatever units the message lists.
    CLOSED = "CLOSED"

    @property
    def stage(self) -> int:
        return list(Status).index(self)


def label_key(label: str) -> str:
    """`Call Type`, `call_type` and `callType` are one label, and so are `Call #` and `CALL NO`."""
    return re.sub(r"[\W_]", "", label.casefold().replace("#", "no"))


def _table(words: Mapping[T, str]) -> dict[str, T]:
    return {word: meaning for meaning, listed in words.items() for word in listed.split()}


#: Where a message has two labels for one part, the earlier in this table counts.
LABELS = _table(
    {
        Part.CALL: "calltype incidenttype type nature call",
        Part.ADDR: "addr address loc location",
        Part.APT: "apt",
        Part.CITY: "city town",
        Part.PLACE: "place",
        Part.CROSS: "cross crossstreets xst",
        Part.ID: "cadnumber cadno cadid incidentnumber incidentno incno callnumber callno cfs id",
        Part.PRI: "pri priority",
        Part.DATE: "date",
        Part.TIME: "updated timestamp datetime time",
        # `Received` is any of these three, by the CAD, so a jurisdiction must say which.
        Part.CALL_ARRIVED: "callarrived callarrival",
        Part.CALL_ANSWERED: "callanswered",
        Part.CALL_CREATED: "callcreated callcreate",
        Part.UNITS: "units unit",
        Part.STATUS: "status",
        Part.CLEARED: "cleared clear",
        Part.BOX: "box",
        Part.GPS: "gps",
        Part.LAT: "lat latitude",
        Part.LNG: "lng lon long longitude",
        Part.INFO: "info remarks notes comments narrative",
    }
)

STATUSES = _table(
    {
        Status.OPEN: "open new active pending update updated",
        Status.DISPATCHED: "dispatched dispatch disp assigned",
        Status.EN_ROUTE: "enroute enr responding",
        Status.ON_SCENE: "onscene arrived",
        Status.AVAILABLE: "available inservice",
        Status.CLEAR: "clear cleared clr cancel canceled cancelled",
        Status.CLOSED: "closed close complete completed",
    }
)
