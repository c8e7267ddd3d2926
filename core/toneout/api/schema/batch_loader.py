"""Reads rows for one snapshot, in batches, and only what the token may see.

The first row to need a relation loads it for every row like it that has been read so far. So the
number of statements depends on the query's shape, never on how many rows it returns.
"""

from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from functools import cache, cached_property
from typing import Any, TypeVar

from sqlalchemy import (
    ColumnElement,
    Connection,
)
from sqlmodel import SQLModel, col

from toneout.api.schema.lookups import LOOKUPS, Lookup, by_id, whole_rows
from toneout.context.actor import Actor
from toneout.context.report_context import ReportContext
from toneout.context.unit_of_work import ReadContext
from toneout.context.visibility import visible_notes, visible_requests
from toneout.plan import Jurisdiction, Source
from toneout.plan.loaded import Plan
from toneout.runtime.region import Region
from toneout.store import tables as t
from toneout.store.tables.record import EVERY_JURISDICTION

V = TypeVar("V")
R = TypeVar("R", bound=SQLModel)

_KEYS_A_STATEMENT = 20_000


class Batch(dict[int, V]):
    def __init__(
        self,
        wanted: Callable[[], Iterable[int | None]],
        fetch: Callable[[list[int]], Mapping[int, V]],
    ) -> None:
        self._wanted, self._fetch = wanted, fetch
        self._expected: list[int | None] = []

    def expect(self, keys: Iterable[int | None]) -> None:
        """Adds keys to the next load, so that they do not each need a statement."""
        self._expected += keys

    def many(self, keys: Iterable[int]) -> list[V]:
        self.expect(listed := list(keys))
        return [self[key] for key in listed]

    def __missing__(self, key: int) -> V:
        wanted = (key, *self._expected, *self._wanted())
        self._expected.clear()
        self.update(self._fetch(sorted({k for k in wanted if k is not None and k not in self})))
        if key not in self:
            raise KeyError(key)
        return self[key]


@cache
def _absent_plan(key: str) -> Plan:
    """A stand-in plan for the stored rows of a plugin that has been removed."""
    absent = Jurisdiction(key, key, "UTC", Source("No plan", "this server does not run it"))
    return Plan(key, {"toneout_jurisdiction": lambda: absent})


class Loader:
    def __init__(self, region: Region, connection: Connection, actor: Actor) -> None:
        self.region, self.connection, self.actor = region, connection, actor
        #: False once an answer depends on more than the data and the token's scope.
        self.reusable = True
        self._declared: set[str] = set()
        self._remembered: dict[object, Any] = {}
        self._by_id: dict[type[SQLModel], Batch[Any]] = {}
        self._entries: list[t.ParEntryRow] = []
        self._riders: list[t.RiderRow] = []
        self._rates: list[t.RateRow] = []
        self._reports: list[t.MissingRow] = []

        self.teams = self._rows(t.TeamRow, list)
        self.pages = self._rows(t.PageRow, self._test_page_ids)
        self.pars = self._rows(t.ParRow, list)
        self.destinations = self._rows(t.DestinationRow, list)
        self.requests = self._rows(t.RequestRow, self._request_ids)
        self.assignments = self._rows(t.AssignmentRow, self._assignment_ids)
        self.resources = self._rows(t.ResourceRow, self._resource_ids)
        self.incidents = self._rows(t.IncidentRow, self._incident_ids)
        self.agencies = self._rows(t.AgencyRow, self._agency_ids)
        self.people = self._rows(t.PersonRow, self._person_ids)

        self.team_of = self._lists(t.TeamRow, "team_of", self._root_ids, self.teams)
        #: By the borrower's request: its current assignments, and all that it has had.
        self.members = self._lists(t.AssignmentRow, "members", self._root_ids, self.assignments)
        self.history = self._lists(t.AssignmentRow, "history", self._root_ids, self.assignments)
        self.holding = self._lists(
            t.AssignmentRow, "holding", self.resources.keys, self.assignments
        )
        #: Each row also has `name_then`, the name that an ended assignment keeps.
        self.aboard: Batch[list[Any]] = self._lists(
            t.PersonRow, "aboard", self.assignments.keys, self.people
        )
        self.riders = self._lists(t.RiderRow, "riders", self.assignments.keys, self._riders)
        #: Each row also has `missing`, and `out_on`, the id of the resource that it is out on.
        self.seated: Batch[list[Any]] = self._lists(
            t.PersonRow, "seated", self.resources.keys, self.people
        )
        #: By link, one person's records in each of their agencies.
        self.linked = self._lists(
            t.PersonRow,
            "linked",
            lambda: (row.link_id for row in self.people.values()),
            self.people,
        )
        self.stations = self._lists(t.StationRow, "stations", self.agencies.keys)
        self.rates = self._lists(t.RateRow, "rates", self.agencies.keys, self._rates)
        self.move_ups = self._lists(t.MoveUpRow, "move_ups", self.resources.keys)
        self.approvals = self._lists(t.ApprovalRow, "approvals", self.requests.keys)
        self.pages_of = self._lists(t.PageRow, "pages_of", self.requests.keys, self.pages)
        #: Each row also has its destination's `label`, `targets` and `paused_until`.
        self.deliveries = self._lists(t.DeliveryRow, "deliveries", self.pages.keys)
        #: By destination, those of the last page that was tried on it.
        self.last_deliveries = self._lists(t.DeliveryRow, "last_deliveries", self.destinations.keys)
        #: By assignment. Each row has only `state`.
        self.call_outs = self._lists(t.PageRow, "call_outs", self.assignments.keys)
        self.missing = self._lists(t.MissingRow, "missing", self.assignments.keys, self._reports)
        self.pars_of = self._lists(t.ParRow, "pars_of", self.incidents.keys, self.pars)

    @cached_property
    def requests_of(self) -> Batch[list[t.RequestRow]]:
        """By incident, those that the token may see."""
        row = t.RequestRow
        lookup = Lookup(row.incident_id, row, where=visible_requests(self.actor), order=[row.id])
        return self._lists(row, lookup, self._incident_ids, self.requests)

    @cached_property
    def notes_of(self) -> Batch[list[t.IncidentNoteRow]]:
        """By incident, those that the token may read."""
        row = t.IncidentNoteRow
        lookup = Lookup(row.incident_id, row, where=visible_notes(self.actor), order=[row.id])
        return self._lists(row, lookup, self._incident_ids)

    @cached_property
    def par_entries(self) -> Batch[list[t.ParEntryRow]]:
        """By PAR, the entries on requests that the token may see."""
        row = t.ParEntryRow
        on_request = (col(row.assignment_id) == t.AssignmentRow.id) & (
            col(t.AssignmentRow.root_id) == t.RequestRow.id
        )
        lookup = Lookup(
            row.par_id, row, where=on_request & visible_requests(self.actor), order=[row.id]
        )
        return self._lists(row, lookup, self.pars.keys, self._entries)

    @cached_property
    def ctx(self) -> ReadContext:
        """For running the plan. Its answers depend on the clock, so they are not cached."""
        self.reusable = False
        return self._context

    @cached_property
    def stored(self) -> ReadContext:
        """For code that reads only rows, of any jurisdiction, and never the clock."""
        self.depends_on(())
        return self._context

    def stored_in(self, key: str) -> ReadContext:
        """The same, for the rows of one jurisdiction."""
        self.depends_on([key])
        return self._context

    @cached_property
    def reports(self) -> ReportContext:
        """For reports that are shared among readers, and know how long they hold."""
        return ReportContext.of(self._context, self.region.reports)

    @cached_property
    def _context(self) -> ReadContext:
        return self.region.read_on(self.connection, self.actor)

    @property
    def ledger(self) -> t.LedgerRow:
        return self._context.ledger

    @property
    def plans(self) -> Mapping[str, Plan]:
        """Those that are switched on."""
        return self._context.plans

    def depends_on(self, keys: Iterable[str]) -> None:
        """For what is read apart from the batches. As in a scope, no keys means all."""
        self._declared.update(keys or [EVERY_JURISDICTION])

    def jurisdictions_read(self) -> set[str]:
        """Those in which a write could change what has been read."""
        keys = self._declared | (self.reports.reported if "reports" in vars(self) else set())
        owners: set[int] = set(self.agencies)
        for batch in (self.requests, self.incidents, self.teams, self.pages, self.agencies):
            keys.update(row.jurisdiction for row in batch.values())
        units: list[Any] = [*self.assignments.values(), *self.resources.values()]
        for row in units:
            keys.add(row.jurisdiction)
            owners.add(row.agency_id)
        if any(person.agency_id not in owners for person in self.people.values()):
            keys.add(EVERY_JURISDICTION)
        return keys

    @property
    def expires(self) -> datetime | None:
        """When the first of the reports that have been read runs out, on the real clock."""
        until = self.reports.until if "reports" in vars(self) else None
        return until and until - self.ledger.clock_offset

    def close(self) -> None:
        """Frees the rows now. Its batches refer back to it, which would leave them to `gc`."""
        vars(self).clear()

    def plan(self, key: str) -> Plan:
        return self.region.plans.get(key) or _absent_plan(key)

    def once(self, key: object, read: Callable[[], V]) -> V:
        """For what many rows share, such as their jurisdiction's modes."""
        if key not in self._remembered:
            self._remembered[key] = read()
        remembered: V = self._remembered[key]
        return remembered

    def select(
        self,
        table: type[R],
        *where: ColumnElement[bool],
        order: Any = None,
        limit: int | None = None,
    ) -> list[R]:
        """Rows of one table, which later relations then load for together."""
        keys = table.__table__.primary_key  # type: ignore[attr-defined]
        clauses = keys if order is None else order if isinstance(order, list) else [order]
        query, shape = whole_rows(table)
        found = self.connection.execute(query.where(*where).order_by(*clauses).limit(limit))
        rows = shape.records(self.connection.dialect, found.all())
        if table in self._by_id:
            self._by_id[table].update((row.id, row) for row in rows)
        return rows

    def _fetch(self, lookup: Lookup | str, keys: list[int]) -> list[Any]:
        lookup = LOOKUPS[lookup] if isinstance(lookup, str) else lookup
        rows: list[Any] = []
        for start in range(0, len(keys), _KEYS_A_STATEMENT):
            rows += lookup.rows(self.connection, keys[start : start + _KEYS_A_STATEMENT])
        if lookup.along:
            table, shape = lookup.along
            others = shape.records(self.connection.dialect, rows)
            self._by_id[table].update((row.id, row) for row in others)
        return lookup.shape.records(self.connection.dialect, rows)

    def _rows(self, table: type[R], wanted: Callable[[], Iterable[int | None]]) -> Batch[R]:
        def fetch(keys: list[int]) -> dict[int, R]:
            return {row[0]: row for row in self._fetch(by_id(table), keys)}

        self._by_id[table] = Batch(wanted, fetch)
        return self._by_id[table]

    def _lists(
        self,
        _: type[R],
        lookup: Lookup | str,
        wanted: Callable[[], Iterable[int | None]],
        known: Batch[R] | list[R] | None = None,
    ) -> Batch[list[R]]:
        def fetch(keys: list[int]) -> dict[int, list[R]]:
            lists: dict[int, list[R]] = {key: [] for key in keys}
            rows = self._fetch(lookup, keys)
            for row in rows:
                lists[row[0]].append(row)
            if isinstance(known, list):
                known.extend(rows)
            elif known is not None:
                known.update((row.id, row) for row in rows)
            return lists

        return Batch(wanted, fetch)

    def last_page(self, destination_id: int) -> t.PageRow | None:
        if not (tried := self.last_deliveries[destination_id]):
            return None
        if tried[0].page_id not in self.pages:
            self.pages.expect(row.page_id for rows in self.last_deliveries.values() for row in rows)
        return self.pages[tried[0].page_id]

    def _request_ids(self) -> Iterable[int | None]:
        yield from (row.request_id for row in self.teams.values())
        yield from (row.root_id for row in self.assignments.values())
        yield from (row.request_id for row in self.pages.values())

    def _root_ids(self) -> Iterable[int]:
        yield from (row.request_id for row in self.teams.values())
        yield from (row.parent_id or row.id for row in self.requests.values())

    def _incident_ids(self) -> Iterable[int]:
        yield from self.incidents
        yield from (row.merged_into_id for row in self.incidents.values() if row.merged_into_id)
        yield from (row.incident_id for row in self.requests.values())

    def _assignment_ids(self) -> Iterable[int | None]:
        yield from (row.assignment_id for row in self._entries)

    def _test_page_ids(self) -> Iterable[int | None]:
        yield from (row.test_page_id for row in self.destinations.values())

    def _resource_ids(self) -> Iterable[int | None]:
        yield from (row.resource_id for row in self.destinations.values())
        yield from (row.resource_id for row in self._rates)
        yield from (row.resource_id for row in self.assignments.values())
        yield from (row.companion_id for row in self.resources.values())

    def _person_ids(self) -> Iterable[int | None]:
        yield from (row.person_id for row in self._riders)
        yield from (row.person_id for row in self._entries)
        yield from (row.person_id for row in self._reports)
        yield from (row.person_id for row in self._rates)
        yield from (row.person_id for row in self.destinations.values())

    def _agency_ids(self) -> Iterable[int | None]:
        yield from (row.agency_id for row in self.destinations.values())
        yield from (row.agency_id for row in self.resources.values())
        yield from (row.agency_id for row in self.people.values())
