"""Who is on a token's requests now. Another party's changes are shown only while that lasts."""

from dataclasses import dataclass, field

from sqlalchemy import select
from sqlmodel import col

from toneout.api.schema.batch_loader import Loader
from toneout.context.visibility import visible_requests
from toneout.store.tables import AssignmentRow, RequestRow, RiderRow


@dataclass
class SharedWork:
    """The ids of those on the current assignments that the token can read."""

    units: set[int] = field(default_factory=set)
    #: Those units that are held, and not only alerted.
    committed: set[int] = field(default_factory=set)
    agencies: set[int] = field(default_factory=set)
    people: set[int] = field(default_factory=set)


def shared_work(load: Loader) -> SharedWork:
    return load.once(SharedWork, lambda: _read(load))


def _read(load: Loader) -> SharedWork:
    load.depends_on(load.actor.jurisdictions)
    row, work = AssignmentRow, SharedWork()
    readable = select(col(RequestRow.id)).where(
        col(RequestRow.ended_at).is_(None), visible_requests(load.actor)
    )
    aboard = (col(RiderRow.assignment_id) == row.id) & col(RiderRow.left_at).is_(None)
    query = (
        select(col(row.resource_id), col(row.agency_id), col(row.held_at), col(RiderRow.person_id))
        .outerjoin(RiderRow, aboard)
        .where(col(row.ended_at).is_(None))
        .where(col(row.root_id).in_(readable) | col(row.request_id).in_(readable))
    )
    for unit_id, agency_id, held_at, person_id in load.connection.execute(query):
        work.units.add(unit_id)
        work.agencies.add(agency_id)
        work.committed.update([unit_id] if held_at else ())
        work.people.update([person_id] if person_id else ())
    return work
