"""Finds the destinations that a page goes to."""

from collections.abc import Hashable, Iterable, Mapping
from datetime import datetime
from typing import Any

from toneout.context.unit_of_work import ReadContext
from toneout.plan import DISPATCHER
from toneout.store import tables as t
from toneout.store.batching.groups import (
    DESTINATIONS_BY,
    LINKED_PEOPLE,
    QUEUED_FOR_DESTINATION,
    RIDERS_OF_ASSIGNMENT,
    SEATS_OF_UNIT,
    Group,
    by_id,
)

#: By a column of the destinations, the values of which any one will do.
Recipients = Mapping[str, Iterable[Hashable]]


def destinations_of(ctx: ReadContext, key: str, whose: Recipients) -> list[t.DestinationRow]:
    """Those in use, oldest first."""
    wanted = {DESTINATIONS_BY[column]: list(values) for column, values in whose.items()}
    ctx.preload(wanted)
    rows = (row for group, keys in wanted.items() for each in keys for row in ctx.find(group, each))
    found = {row.id: row for row in rows if row.jurisdiction == key and not row.removed}
    return [found[number] for number in sorted(found)]


def crew_of(ctx: ReadContext, unit: t.ResourceRow, on: t.AssignmentRow | None = None) -> Recipients:
    """The unit, its agency and its people. With no assignment, those are its crew on duty."""
    if on:
        people = [r.person_id for r in ctx.find(RIDERS_OF_ASSIGNMENT, on.id) if not r.relieved]
    else:
        seated = [seat.person_id for seat in ctx.find(SEATS_OF_UNIT, unit.id)]
        ctx.preload({by_id(t.PersonRow): seated})
        people = [n for n in seated if not is_off_duty(ctx.row(t.PersonRow, n), ctx.now)]
    return {"agency_id": [unit.agency_id], "resource_id": [unit.id], "person_id": people}


def is_off_duty(person: t.PersonRow, now: datetime) -> bool:
    until = person.off_duty_until
    return person.off_duty_since is not None and (until is None or until > now)


def preload_recipients(
    ctx: ReadContext,
    unit_ids: list[int],
    agency_ids: list[int],
    person_ids: list[int],
    also: Mapping[Group[Any], list[int]],
) -> None:
    """Reads, in two statements at most, what paging all of these units asks for."""
    whose: dict[str, list[Any]] = {
        "agency_id": agency_ids,
        "resource_id": unit_ids,
        "person_id": person_ids,
        "office": [DISPATCHER],
    }
    ctx.preload(
        {
            by_id(t.ResourceRow): unit_ids,
            by_id(t.AgencyRow): agency_ids,
            by_id(t.PersonRow): person_ids,
            LINKED_PEOPLE: person_ids,
            **{DESTINATIONS_BY[column]: values for column, values in whose.items()},
            **also,
        }
    )
    ctx.preload({QUEUED_FOR_DESTINATION: [row.id for row in ctx.session.known(t.DestinationRow)]})
