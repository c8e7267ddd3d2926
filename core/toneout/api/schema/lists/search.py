"""Searches the lists by text and by time, as SQL conditions that an index can serve.

Where a row can match in several ways, the ways are joined by UNION. With OR, neither database
would use their indexes.
"""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import ColumnElement, Select, select, union
from sqlmodel import col

from toneout.api.schema.batch_loader import Loader
from toneout.context.visibility import visible_incidents, visible_notes
from toneout.inputs.filters import IncidentFilter
from toneout.plan import name_key, sign_key
from toneout.store import tables as t
from toneout.store import text_indexes as index
from toneout.store.search_keys import cad_key, search_key

_EARLIEST, _LATEST = datetime(1900, 1, 1, tzinfo=UTC), datetime(9000, 1, 1, tzinfo=UTC)


def during(column: Any, start: datetime | None, end: datetime | None) -> list[ColumnElement[bool]]:
    """It always has both ends, because SQLite passes over the index for a range with one."""
    if not (start or end):
        return []
    return [col(column) >= (start or _EARLIEST), col(column) < (end or _LATEST)]


def _ids(column: Any, *where: ColumnElement[bool]) -> Select[Any]:
    return select(col(column)).where(*where).correlate(None)


def _holds(load: Loader, keys: index.SubstringIndex, *parts: str) -> ColumnElement[bool]:
    return keys.holds(*parts, is_sqlite=load.region.database.is_sqlite)


def has_words(load: Loader, words: index.WordIndex, text: str | None) -> list[ColumnElement[bool]]:
    return [words.has_words(text, is_sqlite=load.region.database.is_sqlite)] if text else []


def resources(load: Loader, text: str) -> ColumnElement[bool]:
    row = t.ResourceRow
    agencies = _ids(t.AgencyRow.id, _holds(load, index.AGENCIES, search_key(name_key(text))))
    by_call_sign = _ids(row.id, _holds(load, index.RESOURCES, search_key(sign_key(text))))
    return col(row.id).in_(union(by_call_sign, _ids(row.id, col(row.agency_id).in_(agencies))))


def people(load: Loader, text: str) -> ColumnElement[bool]:
    named = _holds(load, index.PEOPLE, *search_key(name_key(text)).replace(",", " ").split())
    badge = index.has_badge(text, is_sqlite=load.region.database.is_sqlite)
    return col(t.PersonRow.id).in_(union(*(_ids(t.PersonRow.id, way) for way in (named, badge))))


def request_ids(load: Loader, text: str) -> Any:
    row = t.RequestRow
    incidents = union(*_with_survivors(_holds(load, index.INCIDENTS, search_key(text))))
    followed: Any = incidents
    if load.actor.jurisdictions:
        found = col(t.IncidentRow.id).in_(incidents)
        followed = _ids(t.IncidentRow.id, found, visible_incidents(load.actor))
    return union(
        _ids(row.id, *has_words(load, index.REQUESTS, text)),
        _ids(t.TeamRow.request_id, *has_words(load, index.TEAMS, text)),
        _ids(row.id, col(row.incident_id).in_(followed)),
    )


def incidents(load: Loader, given: IncidentFilter) -> Iterator[ColumnElement[bool]]:
    row = t.IncidentRow
    yield from during(row.opened_at, given.opened_from, given.opened_before)
    if given.cad_number or given.text:
        # A match would tell a lender that has left what the incident says now.
        yield visible_incidents(load.actor)
    if given.cad_number:
        numbered = col(row.cad_key) == cad_key(given.cad_number)
        yield col(row.id).in_(union(*_with_survivors(numbered)))
    if given.text:
        text = search_key(given.text)
        readable = _holds(load, index.NOTES, text), visible_notes(load.actor)
        noted = _ids(t.IncidentNoteRow.incident_id, *readable)
        yield col(row.id).in_(union(*_with_survivors(_holds(load, index.INCIDENTS, text)), noted))


def _with_survivors(matches: ColumnElement[bool]) -> list[Select[Any]]:
    """What finds a merged incident also finds the one that it went into."""
    return [_ids(column, matches) for column in (t.IncidentRow.id, t.IncidentRow.merged_into_id)]
