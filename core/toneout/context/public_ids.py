"""Public ids name their table, so that a team's id sent as a request's cannot act on one."""

import re

from sqlmodel import SQLModel

from toneout.inputs.fields import Id
from toneout.store import tables

_NAMES: dict[type[SQLModel], str] = {
    tables.AccountRow: "account",
    tables.AgencyRow: "agency",
    tables.ApprovalRow: "approval",
    tables.AssignmentRow: "assignment",
    tables.CadCallRow: "call",
    tables.CadMessageRow: "message",
    tables.CoverRow: "cover",
    tables.RecallRow: "recall",
    tables.DestinationRow: "destination",
    tables.IncidentRow: "incident",
    tables.InvitationRow: "invitation",
    tables.PageRow: "page",
    tables.ParRow: "par",
    tables.PersonRow: "person",
    tables.RequestRow: "request",
    tables.ResourceRow: "resource",
    tables.TeamRow: "team",
    tables.TokenRow: "token",
}
_ID = re.compile(r"([a-z]+)-([0-9]{1,10})")
_LARGEST = 2**31 - 1


def id_prefix(table: type[SQLModel]) -> str:
    return _NAMES[table]


def public_id(table: type[SQLModel], number: int) -> Id:
    return Id(f"{_NAMES[table]}-{number}")


def parse_public_id(table: type[SQLModel], given: str) -> int | None:
    match = _ID.fullmatch(given)
    if match and match[1] == _NAMES[table] and int(match[2]) <= _LARGEST:
        return int(match[2])
    return None


def table_for(prefix: str) -> type[SQLModel]:
    return next(table for table, name in _NAMES.items() if name == prefix)
