"""Everything that a database holds at one moment, as plain rows."""

from contextlib import closing

from sqlalchemy import select
from sqlmodel import SQLModel

from toneout.store.database import Database


class Record:
    """Each table is an attribute: a dict of its rows by primary key."""

    def __init__(self, database):
        self.tables = {}
        with database.snapshot() as connection:
            for name, table in SQLModel.metadata.tables.items():
                key = list(table.primary_key)
                self.tables[name] = {
                    row._mapping[key[0]]
                    if len(key) == 1
                    else tuple(map(row._mapping.get, key)): row
                    for row in connection.execute(select(table).order_by(*key))
                }
        vars(self).update(self.tables)
        self.ledger = self.ledger[1]
        self.live = [a for a in self.assignments.values() if not a.ended_at]
        self.holding = [a for a in self.live if a.held_at]
        self.open = [r for r in self.requests.values() if not r.ended_at]

    @classmethod
    def at(cls, url):
        with closing(Database(url)) as database:
            return cls(database)

    def roster(self, request):
        return [a for a in self.assignments.values() if request.id in (a.request_id, a.root_id)]

    def aboard(self, assignment):
        riders = (r for r in self.riders.values() if r.assignment_id == assignment.id)
        return [self.people[rider.person_id] for rider in riders if not rider.left_at]

    def approvals_of(self, request_id, status):
        return [
            a for a in self.approvals.values() if (a.request_id, a.status) == (request_id, status)
        ]

    def unit(self, assignment):
        return self.resources[assignment.resource_id]
