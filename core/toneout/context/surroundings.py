"""Reads, in one statement, the rows that a change to one assignment is going to ask for."""

from typing import Any

from sqlalchemy import bindparam, select

from toneout.store import tables as t
from toneout.store.batching import groups as g
from toneout.store.batching.session import BatchSession
from toneout.store.batching.statements import Reads

_OWN = g.by_id(t.AssignmentRow)
#: An earlier group, and those of its rows' columns that hold the keys of this one.
_Keys = tuple[g.Group[Any], *tuple[str, ...]]


class Surroundings:
    def __init__(self, groups: dict[g.Group[Any], _Keys]) -> None:
        self._groups = groups
        queries = {_OWN: _OWN.query(_OWN.key == bindparam("assignment"))}
        for group, (source, *columns) in groups.items():
            rows = queries[source].correlate(None).subquery()
            keys = [select(rows.c[name]) for name in columns]
            # PostgreSQL plans single values better than a union of them.
            among = [each.scalar_subquery() for each in keys] if source is _OWN else keys[0]
            queries[group] = group.query(group.key.in_(among))
        self._reads = Reads(*queries.values())

    def load(self, session: BatchSession, number: int) -> None:
        session.number_new_rows(self._groups)
        lists = session.peek(self._reads, {"assignment": number})
        found = dict(zip((_OWN, *self._groups), lists, strict=True))
        session.adopt_group(_OWN, [number], found[_OWN])
        for group, (source, *columns) in self._groups.items():
            keys = [row[name] for row in found[source] for name in columns]
            session.adopt_group(group, keys, found[group])


_REQUESTS = g.by_id(t.RequestRow)
TO_CHECK_PERMISSIONS = Surroundings({_REQUESTS: (_OWN, "root_id")})
TO_CHANGE_STATUS = Surroundings(
    {
        _REQUESTS: (_OWN, "root_id", "request_id"),
        g.ASSIGNMENTS_OF_ROOT: (_OWN, "root_id"),
        g.AID_TO_REQUEST: (_OWN, "root_id"),
        g.TEAM_OF_REQUEST: (_OWN, "root_id"),
        g.APPROVALS_OF_REQUEST: (_OWN, "root_id", "request_id"),
        g.TIMERS_OF_SUBJECT: (_OWN, "id", "root_id", "request_id"),
        g.PAGES_OF_ASSIGNMENT: (_OWN, "id"),
        g.REPEATS_OF_REQUEST: (_OWN, "root_id", "request_id"),
        g.by_id(t.ResourceRow): (_OWN, "resource_id"),
        g.by_id(t.AgencyRow): (_OWN, "agency_id"),
        g.QUEUED_FOR_PAGE: (g.PAGES_OF_ASSIGNMENT, "id"),
        g.PARS_OF_INCIDENT: (_REQUESTS, "incident_id"),
    }
)
