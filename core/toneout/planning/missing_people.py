"""Finds who has been reported missing, and has not been accounted for."""

from collections.abc import Iterable

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import aliased
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.plan import name_key
from toneout.store.tables import (
    IDENTITY,
    AssignmentRow,
    IncidentRow,
    MissingRow,
    PersonRow,
    RequestRow,
    ResourceRow,
)


def open_reports(ctx: ReadContext, *conditions: ColumnElement[bool]) -> list[MissingRow]:
    return ctx.rows(MissingRow, col(MissingRow.accounted_at).is_(None), *conditions)


def reports_on(ctx: ReadContext, row: AssignmentRow) -> list[MissingRow]:
    return open_reports(ctx, col(MissingRow.assignment_id) == row.id)


def reports_at(ctx: ReadContext, incident_id: int) -> list[MissingRow]:
    return open_reports(
        ctx,
        col(MissingRow.assignment_id) == AssignmentRow.id,
        col(AssignmentRow.root_id) == RequestRow.id,
        col(RequestRow.incident_id) == incident_id,
    )


def incident_of(ctx: ReadContext, row: AssignmentRow) -> IncidentRow:
    return ctx.row(IncidentRow, ctx.row(RequestRow, row.root_id).incident_id)


def who(ctx: ReadContext, reports: Iterable[MissingRow]) -> str:
    """Such as `Ann Lee, 2 unnamed`."""
    return ", ".join(
        person_name(ctx, each.person_id) if each.person_id else f"{each.headcount} unnamed"
        for each in reports
    )


def person_name(ctx: ReadContext, person_id: int) -> str:
    """With the badge where the agency has two of that name, so that the right one is sought."""
    person = ctx.row(PersonRow, person_id)
    members = ctx.rows(PersonRow, col(PersonRow.agency_id) == person.agency_id)
    if sum(name_key(other.name) == name_key(person.name) for other in members) == 1:
        return person.name
    return f"{person.name} ({f'badge {person.badge}' if person.badge else 'no badge'})"


def is_missing() -> ColumnElement[bool]:
    """For a query of people. It holds for each of a linked person's records."""
    reported = aliased(PersonRow)
    identities = (
        select(func.coalesce(col(reported.link_id), col(reported.id)))
        .join(MissingRow, col(MissingRow.person_id) == reported.id)
        .where(col(MissingRow.accounted_at).is_(None))
    )
    return IDENTITY.in_(identities)


def has_missing() -> ColumnElement[bool]:
    """For a query of units."""
    reported = (
        select(col(AssignmentRow.resource_id))
        .join(MissingRow, col(MissingRow.assignment_id) == AssignmentRow.id)
        .where(col(MissingRow.accounted_at).is_(None))
    )
    return col(ResourceRow.id).in_(reported)
