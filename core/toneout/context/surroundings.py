"""Reads, in one statement, the rows that a change to one assignment is going to ask for."""

from typing import Any

from sqlalchemy import Integer, Select, bindparam, select

from toneout.store import groups as g
from toneout.store import tables as t
from toneout.store.session import BatchSession
from toneout.store.statements import Reads


class Surroundings:
    """Each group comes with the assignment's columns that hold its keys."""

    def __init__(self, groups: dict[g.Group[Any], tuple[str, ...]]) -> None:
        self._groups = groups
        self._reads = Reads(*(_query(group, columns) for group, columns in groups.items()))

    def load(self, session: BatchSession, number: int) -> None:
        session.number_new_rows(self._groups)
        found = session.peek(self._reads, {"assignment": number})
        if own := [row for row in found[0] if row["id"] == number]:
            for (group, columns), rows in zip(self._groups.items(), found, strict=True):
                session.adopt_group(group, [own[0][column] for column in columns], rows)


def _query(group: g.Group[Any], columns: tuple[str, ...]) -> Select[Any]:
    own = t.AssignmentRow.__table__.alias()  # type: ignore[attr-defined]
    number = bindparam("assignment", type_=Integer)
    keys = [select(own.c[name]).where(own.c.id == number).scalar_subquery() for name in columns]
    return group.query(group.key.in_(keys))


_REQUESTS = "root_id", "request_id"
#: The first group of each has the assignment itself.
TO_CHECK_PERMISSIONS = Surroundings(
    {g.by_id(t.AssignmentRow): ("id",), g.by_id(t.RequestRow): ("root_id",)}
)
TO_CHANGE_STATUS = Surroundings(
    {
        g.ASSIGNMENTS_OF_ROOT: ("root_id",),
        g.by_id(t.RequestRow): _REQUESTS,
        g.AID_TO_REQUEST: ("root_id",),
        g.TEAM_OF_REQUEST: ("root_id",),
        g.APPROVALS_OF_REQUEST: _REQUESTS,
        g.TIMERS_OF_SUBJECT: ("id", *_REQUESTS),
        g.PAGES_OF_ASSIGNMENT: ("id",),
        g.by_id(t.ResourceRow): ("resource_id",),
        g.by_id(t.AgencyRow): ("agency_id",),
    }
)
