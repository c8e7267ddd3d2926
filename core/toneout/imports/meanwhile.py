"""Finds the rows of an import that someone else has overtaken since they were decided.

It runs under the write lock, so it reads only what the rows at hand depend on.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from sqlalchemy import ColumnElement, func, or_
from sqlmodel import SQLModel, col, select

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Refused
from toneout.plan import station_key
from toneout.roster.agencies import Agencies
from toneout.roster.agency_roster import AgencyRoster, load_seats
from toneout.roster.changes import Change, by_agency
from toneout.roster.decide_resources import UnitChange
from toneout.roster.drafts import Member, draft, edits, is_new, load_drafts, was
from toneout.roster.identify_people import badge_key
from toneout.roster.save_stations import StationChange, load_stations
from toneout.roster.spellings import CallSigns
from toneout.store.tables import AgencyRow, AssignmentRow, PersonRow, ResourceRow, RiderRow

#: The day's work changes these, and an import that does not set them loses nothing.
_DAILY = {
    *("availability", "available_until", "statused_at", "restaffed", "rotation_order"),
    *("last_deployed_at", "link_id", "off_duty_since", "off_duty_until"),
}


def overtaken_people(uow: UnitOfWork, changes: Sequence[Change]) -> set[Change]:
    people = list(dict.fromkeys(person for change in changes for person in change.people))
    now = _now(uow, PersonRow, people)
    edited = [person for person in people if not is_new(person) and draft(person).edited]
    aboard = select(RiderRow.person_id).where(col(RiderRow.left_at).is_(None))
    out = _among(uow, aboard, RiderRow.person_id, [p for p in edited if {*edits(p)} - {"badge"}])
    stale = {person for person in edited if person.id in out or _differs(person, now[person.id])}
    stale |= {p for p in people if not is_new(p) and now[p.id].retired != was(p, "retired")}
    for agency, own in by_agency(changes).items():
        if not is_new(agency):
            stale.update(_with_rivals(uow, agency, {p for change in own for p in change.people}))
    return _without_agency(uow, changes) | {c for c in changes if not stale.isdisjoint(c.people)}


def _with_rivals(uow: UnitOfWork, agency: AgencyRow, people: set[PersonRow]) -> Iterator[PersonRow]:
    """Those whose new name or badge has been given to another person."""
    keys = {person.key: person for person in people if is_new(person)}
    badged = [person for person in people if person.badge and person.badge != was(person, "badge")]
    badges = {badge_key(person.badge): person for person in badged}
    spellings = {*badges, *(person.badge for person in badged)}
    badge, own = col(PersonRow.badge), col(PersonRow.agency_id) == agency.id
    for row in load_drafts(uow, PersonRow, own, col(PersonRow.key).in_(keys)) if keys else ():
        yield keys[row.key]
    wearing = badge.in_(spellings) | func.lower(badge).in_(spellings)
    # A badge that this import takes from someone is no rival's.
    taken = {(person.id, was(person, "badge")) for person in people}
    for row in load_drafts(uow, PersonRow, own, wearing) if badges else ():
        if (row.id, row.badge) not in taken and (person := badges.get(badge_key(row.badge))):
            yield person


def overtaken_units(uow: UnitOfWork, changes: Sequence[UnitChange]) -> set[Change]:
    found, rows = overtaken_people(uow, changes), [change.row for change in changes]
    now = _now(uow, ResourceRow, [*rows, *(c.company for c in changes if c.company)])
    current = select(AssignmentRow.resource_id).where(col(AssignmentRow.ended_at).is_(None))
    out = _among(uow, current, AssignmentRow.resource_id, rows)
    seats = load_seats(uow, col(ResourceRow.id).in_(now)) if now else {}
    for change in changes:
        row, company = change.row, change.company
        if company and not is_new(company) and now[company.id].retired != was(company, "retired"):
            found.add(change)
        if not is_new(row) and (
            row.id in out
            or _differs(row, now[row.id])
            or seats.get(row.id) != change.roster.stored_seats.get(row.id)
        ):
            found.add(change)
    for agency, added in by_agency(change for change in changes if change.added).items():
        if not is_new(agency):
            others = _newcomers(uow, added[0].roster, [change.row.key for change in added])
            keys, signs = (
                {row.key for row in others},
                CallSigns(uow.plan(agency.jurisdiction), others),
            )
            for change in added:
                row = change.row
                if (is_new(row) and row.key in keys) or signs.spelled_otherwise(
                    row.call_sign, row.kinds
                ):
                    found.add(change)
    return found


def _newcomers(uow: UnitOfWork, roster: AgencyRoster, keys: list[str]) -> list[ResourceRow]:
    """The units that may have taken a call sign. Ids rise, so earlier turns saw the lower ones."""
    known = [row for row in roster.units.values() if not is_new(row)]
    unseen: list[ColumnElement[bool]] = [
        col(ResourceRow.id) > max((row.id for row in known), default=0),
        col(ResourceRow.id).in_([row.id for row in known if row.retired]),
        col(ResourceRow.key).in_(keys),
        col(ResourceRow.former_keys) != (),
    ]
    own = col(ResourceRow.agency_id) == roster.agency.id
    roster.newcomers |= {row.id: row for row in load_drafts(uow, ResourceRow, own, or_(*unseen))}
    return list(roster.newcomers.values())


def overtaken_stations(uow: UnitOfWork, changes: Sequence[StationChange]) -> set[Change]:
    found = _without_agency(uow, changes)
    for agency, own in by_agency(changes).items():
        now = load_stations(uow, was(agency, "id"))
        for change in own:
            before = [draft(row).stored for row in change.rows if not is_new(row)]
            if [draft(row).stored for row in now.get(station_key(change.name), ())] != before:
                found.add(change)
    return found


def _without_agency(uow: UnitOfWork, changes: Sequence[Change]) -> set[Change]:
    """Those whose agency has been removed, or whose new agency has been added by someone else."""
    groups, usable = by_agency(changes), set()
    if new := [agency for agency in groups if is_new(agency)]:
        now = Agencies(uow, new[0].jurisdiction)
        for agency in new:
            with suppress(Refused):
                usable.update([agency] if is_new(now.named(agency.name)) else [])
    present = select(AgencyRow.id).where(col(AgencyRow.removed_at).is_(None))
    ids = _among(uow, present, AgencyRow.id, groups)
    usable.update(agency for agency in groups if was(agency, "id") in ids)
    return {change for change in changes if change.agency not in usable}


def _now(uow: UnitOfWork, table: type[Member], rows: Iterable[Member]) -> dict[int, Member]:
    ids = {row.id for row in rows if not is_new(row)}
    return {row.id: row for row in load_drafts(uow, table, col(table.id).in_(ids))} if ids else {}


def _among(uow: UnitOfWork, query: Any, column: Any, rows: Iterable[Any]) -> set[int]:
    ids = [row.id for row in rows if not is_new(row)]
    return set(uow.session.exec(query.where(col(column).in_(ids)))) if ids else set()


def _differs(row: SQLModel, now: SQLModel) -> bool:
    names = (vars(now).keys() - _DAILY).union(draft(row).edited)
    return any(getattr(now, name) != was(row, name) for name in names)
