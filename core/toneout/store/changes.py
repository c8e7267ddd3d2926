"""Works out which jurisdictions a transaction has changed, so that others keep their answers.

It errs toward too many. A row that belongs to no one jurisdiction changes them all.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from sqlalchemy import select, union
from sqlalchemy.orm import aliased
from sqlmodel import SQLModel, col

from toneout.store import tables as t
from toneout.store.batching.groups import AID_TO_REQUEST, REQUESTS_OF_INCIDENT
from toneout.store.batching.pending import Change, values_of
from toneout.store.batching.session import BatchSession
from toneout.store.batching.statements import Reads
from toneout.store.tables.record import EVERY_JURISDICTION

#: No answer about a jurisdiction reads these. Events are counted by the caller.
_UNREAD = t.TokenRow, t.AccountRow, t.InvitationRow, t.IdempotencyKeyRow, t.EventRow
#: A row also changes whatever the row that it names in one of these columns does.
_OWNERS: dict[str, type[SQLModel]] = {
    "request_id": t.RequestRow,
    "assignment_id": t.AssignmentRow,
    "page_id": t.PageRow,
    "incident_id": t.IncidentRow,
}
_ROSTER_OWNERS: dict[str, type[SQLModel]] = {"agency_id": t.AgencyRow, "resource_id": t.ResourceRow}
#: Those whose rows another jurisdiction reads as part of a loan, or for a linked person.
_SHARED = t.ResourceRow, t.AgencyRow, t.PersonRow, t.SeatRow, t.MoveUpRow, t.MissingRow


def _loans() -> Any:
    """Each lender with its borrower, while the loan lasts or someone on it is missing."""
    root, row = t.RequestRow, t.AssignmentRow
    ends: Any = col(row.jurisdiction).label("lender"), col(root.jurisdiction).label("borrower")
    lent: Any = select(*ends).where(col(root.id) == row.root_id, ends[0] != ends[1])
    missing = select(col(t.MissingRow.assignment_id)).where(
        col(t.MissingRow.accounted_at).is_(None)
    )
    aid = aliased(root)
    asked = select(col(aid.jurisdiction), col(root.jurisdiction)).where(
        col(aid.parent_id) == root.id, col(aid.ended_at).is_(None)
    )
    pairs = lent.where(col(row.ended_at).is_(None)), lent.where(col(row.id).in_(missing)), asked
    return select(union(*pairs).subquery())


_TIES = Reads(
    _loans(),
    select(col(t.PersonRow.link_id), col(t.AgencyRow.jurisdiction))
    .join(t.AgencyRow)
    .where(col(t.PersonRow.link_id).is_not(None)),
)


def record_versions(
    session: BatchSession, ledger: t.LedgerRow, logged: Collection[str | None], has_links: bool
) -> None:
    """`logged` has the jurisdiction of each event. `has_links` is whether anyone is linked."""
    changes = session.all_changes()
    ledger.version += 1
    keys = _Owners(session).of(changes) | {key for key in logged if key}
    if session.bypassed and not keys:
        keys.add(EVERY_JURISDICTION)
    if session.bypassed or any(_is_shared(change, has_links) for change in changes):
        keys |= _tied_to(session, keys)
    if keys:
        ledger.versions = ledger.versions | dict.fromkeys(sorted(keys), ledger.version)
    if any(change.table is t.TokenRow for change in changes):
        ledger.access_version = ledger.version


def _is_shared(change: Change, has_links: bool) -> bool:
    if change.table is t.RiderRow:
        return has_links
    return change.table in _SHARED and change.columns != ("last_deployed_at",)


def _tied_to(session: BatchSession, keys: set[str]) -> set[str]:
    loans, links = session.peek(_TIES, {})
    shared = {row["link_id"] for row in links if row["jurisdiction"] in keys}
    tied = {row["jurisdiction"] for row in links if row["link_id"] in shared}
    return tied.union(*(row.values() for row in loans if not keys.isdisjoint(row.values())))


class _Owners:
    def __init__(self, session: BatchSession) -> None:
        self._session = session
        self._seen: set[tuple[type[SQLModel], int]] = set()

    def of(self, changes: list[Change]) -> set[str]:
        keys: set[str] = set()
        for table, values, columns in changes:
            if table is t.LedgerRow:
                keys.update([] if columns == ("position",) else [EVERY_JURISDICTION])
            elif table not in _UNREAD:
                keys.update(self._of_row(table, values))
            if table is t.IncidentRow:
                keys.update(self._on_incident(values["id"]))
        return keys

    def _of_row(self, table: type[SQLModel], values: dict[str, Any]) -> Iterator[str]:
        """Both ends of a loan read its requests, and all that hangs on them."""
        if key := values.get("jurisdiction"):
            yield key
        if table is t.RequestRow:
            root = values["parent_id"] or values["id"]
            yield from (aid.jurisdiction for aid in self._session.find(AID_TO_REQUEST, root))
            yield from self._of_id(t.RequestRow, root)
            return
        owners = [(row, values[name]) for name, row in _OWNERS.items() if values.get(name)][:1]
        if not (key or owners):
            owners = [
                (row, values[name]) for name, row in _ROSTER_OWNERS.items() if values.get(name)
            ]
            yield from () if owners else [EVERY_JURISDICTION]
        for owner, number in owners:
            yield from self._of_id(owner, number)
            if owner is t.IncidentRow:
                yield from self._on_incident(number)

    def _on_incident(self, number: int) -> list[str]:
        return [row.jurisdiction for row in self._session.find(REQUESTS_OF_INCIDENT, number)]

    def _of_id(self, table: type[SQLModel], number: int) -> Iterable[str]:
        if (table, number) in self._seen:
            return ()
        self._seen.add((table, number))
        if (row := self._session.get(table, number)) is None:
            return [EVERY_JURISDICTION]
        return self._of_row(table, values_of(row))
