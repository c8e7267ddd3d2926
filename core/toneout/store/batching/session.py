"""A session that reads each group of rows once, and saves a transaction's rows together.

The ORM alone sends a statement for each lookup, and saves every change before it. Here a lookup
is answered from the rows in memory, so that changes can wait. Any other query still saves them
first, and so sees them.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, TypeVar, cast

from sqlalchemy import Connection, Select, event, func, inspect, select
from sqlalchemy.orm import ORMExecuteState, make_transient_to_detached
from sqlalchemy.orm.attributes import set_committed_value
from sqlmodel import Session, SQLModel

from toneout.store import tables as t
from toneout.store.batching.groups import CHILDREN, LINKED_PEOPLE, Group, by_id
from toneout.store.batching.pending import Change, Pending, changed_columns, key_of, table_of
from toneout.store.batching.statements import Reads, Values, among, write
from toneout.store.tables.stamps import stamp_ended, stamp_rider

Row = TypeVar("Row", bound=SQLModel)

#: A new row of these gets its id here, under the write lock, and not from the database.
NUMBERED: tuple[Any, ...] = (
    *(t.IncidentRow, t.RequestRow, t.TeamRow, t.AssignmentRow, t.RiderRow),
    *(t.PageRow, t.DeliveryRow, t.TimerRow),
)
LAST_IDS: Select[Any] = select(
    *(
        select(func.coalesce(func.max(row.id), 0)).scalar_subquery().label(row.__tablename__)
        for row in NUMBERED
    )
)
_BATCHED = frozenset({*NUMBERED, t.EventRow, t.IdempotencyKeyRow})
_KEYS_A_STATEMENT = 5_000


class BatchSession(Session):
    def __init__(self, connection: Connection) -> None:
        super().__init__(connection)
        self._link, self.dialect = connection, connection.dialect.name
        #: By table name. A transaction sets it from `LAST_IDS` once it has the lock.
        self.last_ids: Values = {}
        #: What has been saved so far.
        self.changes: list[Change] = []
        #: Whether a statement has been run that may have written rows behind the session's back.
        self.bypassed = False
        #: By table and key.
        self._unsaved: dict[tuple[Any, ...], SQLModel] = {}
        self._inserted: list[SQLModel] = []
        # The ORM holds rows weakly, and a group is whole only while all of its rows are held.
        self._held: dict[int, SQLModel] = {}
        self._whole: dict[Group[Any], set[Hashable]] = defaultdict(set)
        self._is_saving = False

    def find(self, group: Group[Row], value: Hashable) -> list[Row]:
        """The group's rows as this transaction has left them, in the order of their keys."""
        if value not in self._whole[group]:
            self.preload({group: [value]})
        return sorted((r for r in self.known(group.table) if group.holds(r, value)), key=key_of)

    def known(self, table: type[Row]) -> list[Row]:
        """The rows in memory. For a `NUMBERED` table, that includes all that have changed."""
        rows = [row for row in self.identity_map.values() if type(row) is table]
        if rows and (deleted := self.deleted):
            rows = [row for row in rows if row not in deleted]
        return [*rows, *(row for row in self._unsaved.values() if type(row) is table)]

    def preload(self, wanted: Mapping[Group[Any], Iterable[Hashable]]) -> None:
        """Reads, in one statement, those of these groups that have not been read."""
        missing = {
            group: keys
            for group, values in wanted.items()
            if (keys := [v for v in {*values} - {None} if not self.has(group, v)])
        }
        self.number_new_rows(missing)
        while missing:
            reads = _reads_of(tuple(missing), self.dialect)
            some = {group: keys[:_KEYS_A_STATEMENT] for group, keys in missing.items()}
            parameters = {f"keys_{n}": keys for n, keys in enumerate(some.values())}
            for (group, keys), rows in zip(some.items(), self.peek(reads, parameters), strict=True):
                self.adopt_group(group, keys, rows)
            missing = {g: k[_KEYS_A_STATEMENT:] for g, k in missing.items() if k[len(some[g]) :]}

    def number_new_rows(self, groups: Iterable[Group[Any]]) -> None:
        """Before groups are read. Only a flush gives ids to the new rows of other tables."""
        if not {group.table for group in groups}.isdisjoint(map(type, self.new)):
            self.flush()

    def has(self, group: Group[Any], value: Hashable) -> bool:
        is_by_id = group.column == "id" and not (group.without or group.having)
        return value in self._whole[group] or (is_by_id and bool(self._recall(group.table, value)))

    def _recall(self, table: type[Row], number: Hashable) -> Row | None:
        row = self._unsaved.get((table, number)) or self.identity_map.get((table, (number,), None))
        return cast("Row | None", row)

    def read(self, reads: Reads, **parameters: Any) -> list[list[Values]]:
        """Runs queries, after saving any changes to the tables that they read."""
        waiting = (*self._unsaved.values(), *self.new, *self.dirty, *self.deleted)
        if any(table_of(row).name in reads.tables for row in waiting):
            self.flush()
        return reads.run(self._link, parameters)

    def plain_rows(self, query: Select[*tuple[Any, ...]]) -> Sequence[Any]:
        """Runs one query without making objects of its rows. It sees every change."""
        self.flush()
        return self._link.execute(query).all()

    def peek(self, reads: Reads, parameters: Mapping[str, Any]) -> list[list[Values]]:
        """Runs queries on what has been saved so far."""
        return reads.run(self._link, parameters)

    def adopt(self, table: type[Row], values: Values) -> Row:
        """The row that was read as `values`. One that is in memory already stays as it is."""
        mapper = inspect(table, raiseerr=True)
        key = self.identity_key(table, tuple(values[c.name] for c in mapper.primary_key))
        if (row := self.identity_map.get(key)) is None:
            row = mapper.class_manager.new_instance()
            row.__dict__.update(values)
            self._attach(row)
        return self.hold(cast(Row, row))

    def adopt_group(self, group: Group[Any], keys: Iterable[Hashable], rows: list[Values]) -> None:
        for values in rows:
            self.adopt(group.table, values)
        self._whole[group].update(keys)

    def hold(self, row: Row) -> Row:
        self._held[id(row)] = row
        return row

    def _attach(self, row: SQLModel) -> None:
        make_transient_to_detached(row)
        super().add(row)

    def get(self, entity: type[Row], ident: Any, **options: Any) -> Row | None:  # type: ignore[override]
        if ident is None:
            return None
        if any(options.values()) or not isinstance(ident, int) or "id" not in entity.model_fields:
            if entity is t.IdempotencyKeyRow and self._unsaved:
                self.flush()
            row = super().get(entity, ident, **options)
        elif (row := self._recall(entity, ident)) is None:
            self.preload({by_id(entity): [ident]})
            row = self._recall(entity, ident)
        return None if row is None or row in self.deleted else row

    def add(self, instance: Any, _warn: bool = True) -> None:
        table = type(instance)
        if table not in _BATCHED or not inspect(instance).transient:
            self._forget(table)
            return super().add(instance)
        if table in NUMBERED and instance.id is None:
            self.last_ids[table.__tablename__] += 1
            instance.id = self.last_ids[table.__tablename__]
            for group in CHILDREN.get(table, ()):
                self._whole[group].add(instance.id)
        if isinstance(instance, t.RiderRow):
            person = self.get_one(t.PersonRow, instance.person_id)
            records = self.find(LINKED_PEOPLE, person.link_id) if person.link_id else []
            stamp_rider(
                instance, self.get_one(t.AssignmentRow, instance.assignment_id), person, records
            )
        self._unsaved[table, *key_of(instance)] = instance

    def add_all(self, instances: Iterable[object]) -> None:
        for instance in instances:
            self.add(instance)

    def delete(self, instance: Any) -> None:
        if self._unsaved.pop((type(instance), *key_of(instance)), None) is None:
            super().delete(instance)

    def connection(self, *arguments: Any, **options: Any) -> Connection:
        """For statements that skip the ORM. They see every change, and may make any."""
        if not self._is_saving:
            if self.autoflush or self._unsaved:
                self.flush()
            self.bypass()
        return super().connection(*arguments, **options)

    def bypass(self) -> None:
        self.bypassed = True
        self._whole.clear()

    def _forget(self, table: type[SQLModel]) -> None:
        for group in [group for group in self._whole if group.table is table]:
            del self._whole[group]

    def flush(self, objects: Sequence[Any] | None = None) -> None:
        if self._is_saving or not (
            self._unsaved or self.identity_map.check_modified() or self.new or self.deleted
        ):
            return
        self._is_saving = True
        try:
            pending = self._pending()
            own = pending.only(_BATCHED)
            write(self._link, own.writes(self._link))
            self._mark_saved(own)
            self.changes += pending.changes()
            for table in pending.tables() - _BATCHED:
                self._forget(table)
            super().flush()
        finally:
            self._is_saving = False

    def _pending(self) -> Pending:
        new, dirty = [*self._unsaved.values(), *self.new], list(self.dirty)
        stamp_ended(self._link, [r for r in (*new, *dirty) if isinstance(r, t.AssignmentRow)])
        updated = [(row, names) for row in dirty if (names := changed_columns(row))]
        return Pending(new, updated, list(self.deleted))

    def _mark_saved(self, saved: Pending) -> None:
        for row in saved.new:
            self._attach(self.hold(row))
        self._inserted += saved.new
        self._unsaved.clear()
        for row, names in saved.updated:
            for name in names:
                set_committed_value(self.hold(row), name, getattr(row, name))

    def new_rows(self, table: type[Row]) -> list[Row]:
        """Those that this transaction has made, of a `NUMBERED` table."""
        return [row for row in (*self._inserted, *self._unsaved.values()) if type(row) is table]

    def has_changed(self, table: type[SQLModel]) -> bool:
        waiting = (*self._unsaved.values(), *self.new, *self.dirty, *self.deleted)
        return table in map(type, waiting) or any(each.table is table for each in self.changes)

    def all_changes(self) -> list[Change]:
        """With those that wait to be saved."""
        return [*self.changes, *self._pending().changes()]

    def finish(self, notify: str) -> None:
        """Saves what is left, in one statement if it can. The session is of no use afterward."""
        if not (pending := self._pending()).can_go_together(_BATCHED):
            self.flush()
            pending = Pending([], [], [])
        write(self._link, pending.writes(self._link), notify)
        self._unsaved.clear()
        self.expunge_all()

    @contextmanager
    def savepoint(self) -> Iterator[None]:
        """Undoes only this block if it raises."""
        self.flush()
        inserted, changes = len(self._inserted), len(self.changes)
        try:
            with self.begin_nested():
                # The ORM would put off the SAVEPOINT until it next sent a statement itself.
                super().connection()
                yield
                self.flush()
        except BaseException:
            for row in self._inserted[inserted:]:
                if row in self:
                    self.expunge(row)
            del self._inserted[inserted:], self.changes[changes:]
            self._unsaved.clear()
            self._whole.clear()
            raise


@event.listens_for(BatchSession, "do_orm_execute")
def _notice_bulk_change(state: ORMExecuteState) -> None:
    if state.statement.is_dml and isinstance(state.session, BatchSession):
        state.session.bypass()


@lru_cache(500)
def _reads_of(groups: tuple[Group[Any], ...], dialect: str) -> Reads:
    return Reads(*(g.query(among(g.key, f"keys_{n}", dialect)) for n, g in enumerate(groups)))
