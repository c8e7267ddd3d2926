"""Finds any object by its id. The token gets what some other field would show it, and no more."""

from collections.abc import Callable
from functools import partial
from typing import Any

import graphql
from sqlalchemy import ColumnElement, exists, select, union
from sqlmodel import col

from toneout.api.schema import accounts, filters
from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.nodes.event_objects import sees_unit_today
from toneout.api.schema.shared_work import shared_work
from toneout.context.public_ids import id_prefix, parse_public_id
from toneout.context.visibility import (
    known_incidents,
    visible_assignments,
    visible_incidents,
    visible_requests,
)
from toneout.inputs.filters import PageFilter, TeamFilter
from toneout.operations.reports.recalls import waiting_recalls
from toneout.plan.loaded import Plan
from toneout.planning.booked_units import IS_BOOKED
from toneout.store import tables as t
from toneout.store.as_it_was import agency_of, person_on, unit_on
from toneout.store.states import Role

_A = t.AssignmentRow


def _row(load: Loader, table: Any, number: int, *where: ColumnElement[bool]) -> Any:
    return next(iter(load.select(table, table.id == number, *where)), None)


def _any(load: Loader, *where: ColumnElement[bool]) -> bool:
    return bool(load.connection.scalar(select(exists().where(*where))))


def _last_assignment(load: Loader, *where: ColumnElement[bool]) -> t.AssignmentRow | None:
    """One that is current if there is any, since that shows the names of today."""
    readable = (visible_assignments(load.actor), *where)
    for ended in (col(_A.ended_at).is_(None), col(_A.ended_at).is_not(None)):
        if rows := load.select(_A, *readable, ended, order=col(_A.id).desc(), limit=1):
            return rows[0]
    return None


def _recalls(load: Loader) -> list[t.RecallRow]:
    return [recall for recall, _, _ in waiting_recalls(load.stored, list(load.plans))]


def _resource(load: Loader, number: int) -> object:
    """Another party's unit that has left is shown as it was, like the assignment that had it."""
    unit = _row(load, t.ResourceRow, number)
    if unit is None or sees_unit_today(unit, load):
        return unit
    if any(recall.resource_id == number for recall in _recalls(load)):
        return unit
    row = _last_assignment(load, col(_A.resource_id) == number)
    return row and unit_on(row, unit)


def _person(load: Loader, number: int) -> object:
    if (person := _row(load, t.PersonRow, number)) is None:
        return None
    key = load.agencies[person.agency_id].jurisdiction
    if load.actor.sees_agency(key, person.agency_id) or number in shared_work(load).people:
        return person
    seated = col(t.SeatRow.person_id) == number
    if load.actor.sees_all_units(load.plan(key)) and _any(load, seated):
        return person
    on_booked_unit = IS_BOOKED & col(_A.resource_id).in_(
        select(col(t.SeatRow.resource_id)).where(seated)
    )
    still_missing = select(col(t.MissingRow.assignment_id)).where(
        col(t.MissingRow.person_id) == number, col(t.MissingRow.accounted_at).is_(None)
    )
    if not person.off_duty_since and _last_assignment(load, on_booked_unit):
        return person
    if _last_assignment(load, col(_A.id).in_(still_missing)):
        return person
    listed = union(
        *(
            select(col(table.assignment_id)).where(col(table.person_id) == number)
            for table in (t.RiderRow, t.ParEntryRow)
        )
    )
    if (row := _last_assignment(load, col(_A.id).in_(listed))) is None:
        return None
    names = (rider.name for rider in load.riders[row.id] if rider.person_id == number)
    return person_on(row, person, next(names, person.name))


def _agency(load: Loader, number: int) -> object:
    if (agency := _row(load, t.AgencyRow, number)) is None:
        return None
    actor, key = load.actor, agency.jurisdiction
    if actor.sees_agency(key, number) or actor.sees_all_units(load.plan(key)):
        return agency
    covered_by_own_unit = (
        col(t.MoveUpRow.agency_id) == number,
        col(t.MoveUpRow.resource_id) == t.ResourceRow.id,
        filters.visible_resources(load),
    )
    if _any(load, *covered_by_own_unit) or any(r.agency_id == number for r in _recalls(load)):
        return agency
    row = _last_assignment(load, col(_A.agency_id) == number)
    return row and agency_of(unit_on(row, load.resources[row.resource_id]), agency)


def _approval(load: Loader, number: int) -> object:
    row = _row(load, t.ApprovalRow, number)
    request = row and _row(load, t.RequestRow, row.request_id, visible_requests(load.actor))
    if request is None:
        return None
    key = request.jurisdiction
    return row if load.actor.oversees(key) or load.actor.holds(key, row.office) else None


def _par(load: Loader, number: int) -> object:
    row = _row(load, t.ParRow, number)
    visible = row and _row(load, t.IncidentRow, row.incident_id, visible_incidents(load.actor))
    return row if visible else None


def _destination(load: Loader, number: int) -> object:
    row = _row(load, t.DestinationRow, number, ~col(t.DestinationRow.removed))
    runs = row and row.jurisdiction in load.plans
    admin = runs and load.actor.role is Role.ADMIN and load.actor.oversees(row.jurisdiction)
    return row if admin else None


def _jurisdiction(load: Loader, key: str) -> Plan | None:
    if key in load.plans and load.actor.is_in(key):
        return load.plans[key]
    # The token's rows can lead to another party's plan, or to one that no longer runs.
    ways = (
        (t.RequestRow, visible_requests(load.actor)),
        (t.IncidentRow, known_incidents(load.actor)),
        (_A, visible_assignments(load.actor)),
        (t.ResourceRow, filters.visible_resources(load)),
    )
    found = key.isprintable() and any(
        load.select(table, col(table.jurisdiction) == key, visible, limit=1)
        for table, visible in ways
    )
    return load.plan(key) if found else None


def _where(
    table: Any, visible: Callable[[Loader], filters.Conditions], load: Loader, number: int
) -> object:
    return _row(load, table, number, *visible(load))


def _among(listed: Callable[[Loader], list[Any]], load: Loader, number: int) -> object:
    return next((row for row in listed(load) if row.id == number), None)


_VISIBLE: dict[Any, Callable[[Loader], filters.Conditions]] = {
    t.AssignmentRow: lambda load: [visible_assignments(load.actor)],
    t.CadCallRow: lambda load: filters.overseen(load, t.CadCallRow.jurisdiction),
    t.CadMessageRow: lambda load: filters.overseen(load, t.CadMessageRow.jurisdiction),
    t.IncidentRow: lambda load: [known_incidents(load.actor)],
    t.PageRow: lambda load: filters.pages(load, PageFilter()),
    t.RequestRow: lambda load: [visible_requests(load.actor)],
    t.TeamRow: lambda load: filters.teams(load, TeamFilter()),
}
_FINDERS: dict[Any, Callable[[Loader, int], object]] = {
    **{table: partial(_where, table, visible) for table, visible in _VISIBLE.items()},
    t.AccountRow: partial(_among, accounts.administered_accounts),
    t.AgencyRow: _agency,
    t.ApprovalRow: _approval,
    t.DestinationRow: _destination,
    t.InvitationRow: partial(_among, accounts.administered_invitations),
    t.ParRow: _par,
    t.PersonRow: _person,
    t.RecallRow: partial(_among, _recalls),
    t.ResourceRow: _resource,
    t.TokenRow: partial(_among, accounts.administered_tokens_and_sign_ins),
}
_TABLES = {id_prefix(table): table for table in _FINDERS}


def find(load: Loader, table: Any, given: str) -> object:
    """None if the id is another type's, or names nothing that the token may see."""
    number = parse_public_id(table, given)
    return None if number is None else _FINDERS[table](load, number)


def find_node(load: Loader, given: str) -> object:
    prefix, _, key = given.partition("-")
    if prefix == "jurisdiction":
        return _jurisdiction(load, key)
    return find(load, _TABLES[prefix], given) if prefix in _TABLES else None


def type_of_node(_row: object, info: Any, _interface: object) -> str:
    """A row does not know its type. Only `node` returns a Node, and its id begins with the type."""
    field = info.parent_type.fields[info.field_name]
    given: str = graphql.get_argument_values(field, info.field_nodes[0], info.variable_values)["id"]
    return given.partition("-")[0].capitalize()
