"""Filters as SQL conditions, each within what the token may see."""

from collections.abc import Sequence
from typing import Any

from rapidfuzz import process
from sqlalchemy import ColumnElement, and_, or_, select, true
from sqlmodel import SQLModel, col

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.lists import search
from toneout.api.schema.types.imports import known_kinds
from toneout.api.schema.types.region import STATUS
from toneout.context import public_ids
from toneout.context.actor import jurisdiction_audience
from toneout.context.event_types import EVENT_TYPES
from toneout.context.merged_incidents import in_log_of
from toneout.context.visibility import known_incidents, visible_events, visible_requests
from toneout.errors import Code, refuse, unknown
from toneout.inputs import filters as inputs
from toneout.inputs.fields import Name
from toneout.inputs.validation import validate
from toneout.plan import sign_key
from toneout.runtime.region import Region
from toneout.store import tables as t
from toneout.store import text_indexes
from toneout.store.columns import has_word

Conditions = list[ColumnElement[bool]]


def running(region: Region, keys: Sequence[str] | None, field: str) -> list[str]:
    """A misspelled key is an error, because an empty answer would look like a quiet day."""
    for key in keys or ():
        if key not in region.plans:
            raise unknown("running jurisdiction", validate(Name, key, field), region.plans, field)
    return list(keys or ())


def number_of(table: type[SQLModel], given: str, field: str) -> int:
    if (number := public_ids.parse_public_id(table, given)) is None:
        raise refuse(
            Code.INVALID, f"That is not an id like {public_ids.public_id(table, 12)}.", field
        )
    return number


def _any_of(column: Any, values: Sequence[object] | None) -> Conditions:
    return [column.in_(values)] if values else []


def _within(load: Loader, column: Any, keys: Sequence[str] | None) -> Conditions:
    return _any_of(column, running(load.region, keys, "filter.jurisdictions"))


def _active(column: Any, active: bool | None) -> Conditions:
    if not isinstance(active, bool):
        return []
    return [col(column).is_(None) if active else col(column).is_not(None)]


def _agencies(column: Any, given: Sequence[str] | None) -> Conditions:
    numbers = [number_of(t.AgencyRow, each, "filter.agencyIds") for each in given or ()]
    return _any_of(column, numbers)


def _own(load: Loader, jurisdiction: Any, agency_id: Any) -> ColumnElement[bool]:
    if load.actor.agency_ids:
        return col(agency_id).in_(sorted(load.actor.agency_ids))
    keys = sorted(load.actor.jurisdictions)
    return col(jurisdiction).in_(keys) if keys else true()


def visible_resources(load: Loader) -> ColumnElement[bool]:
    row = t.ResourceRow
    shared = [key for key, plan in load.region.plans.items() if load.actor.sees_all_units(plan)]
    return _own(load, row.jurisdiction, row.agency_id) | col(row.jurisdiction).in_(shared)


def resources(load: Loader, given: inputs.ResourceFilter) -> Conditions:
    row = t.ResourceRow
    signs = [sign_key(call_sign) for call_sign in given.call_signs or ()]
    where = [
        visible_resources(load),
        ~col(row.retired),
        *_within(load, row.jurisdiction, given.jurisdictions),
        *_any_of(row.nims_type, given.nims_types),
        *_any_of(STATUS, [str(status) for status in given.statuses or ()]),
        *_agencies(row.agency_id, given.agency_ids),
        *_any_of(row.key, signs),
        *search.during(row.last_deployed_at, given.last_deployed_from, given.last_deployed_before),
    ]
    if given.search:
        where.append(search.resources(load, given.search))
    if given.kinds:
        where.append(or_(*(_of_kind(load, word) for word in given.kinds)))
    return where


def _of_kind(load: Loader, word: str) -> ColumnElement[bool]:
    plans = [known_kinds(plan, load) for plan in load.region.plans.values()]
    meanings = {kinds for plan in plans if (kinds := plan.kinds_for(word))}
    if not meanings:
        every = (kind for plan in plans for kind in plan.kinds)
        raise unknown("kind", word, every, "filter.kinds", Code.INVALID)
    return or_(
        *(
            and_(*(has_word(t.ResourceRow.kinds, kind) for kind in kinds))
            for kinds in sorted(meanings)
        )
    )


def people(load: Loader, given: inputs.PersonFilter) -> Conditions:
    agency = t.AgencyRow
    agencies = select(col(agency.id)).where(
        _own(load, agency.jurisdiction, agency.id),
        *_within(load, agency.jurisdiction, given.jurisdictions),
    )
    row = t.PersonRow
    where = [~col(row.retired), *_agencies(row.agency_id, given.agency_ids)]
    if load.actor.jurisdictions or load.actor.agency_ids or given.jurisdictions:
        where.append(col(row.agency_id).in_(agencies))
    if given.search:
        where.append(search.people(load, given.search))
    return where


def teams(load: Loader, given: inputs.TeamFilter) -> Conditions:
    row = t.RequestRow
    where = _within(load, t.TeamRow.jurisdiction, given.jurisdictions)
    if given.text:
        where.append(col(t.TeamRow.request_id).in_(search.request_ids(load, given.text)))
    on_request = _active(row.ended_at, given.active)
    on_request += search.during(row.requested_at, given.requested_from, given.requested_before)
    if on_request or load.actor.jurisdictions:
        requests = select(col(row.id)).where(
            visible_requests(load.actor),
            *on_request,
            *_within(load, row.jurisdiction, given.jurisdictions),
        )
        where.append(col(t.TeamRow.request_id).in_(requests))
    return where


def requests(load: Loader, given: inputs.RequestFilter) -> Conditions:
    row = t.RequestRow
    return [
        visible_requests(load.actor),
        *_within(load, row.jurisdiction, given.jurisdictions),
        *_any_of(row.status, given.statuses),
        *_active(row.ended_at, given.active),
        *search.during(row.requested_at, given.requested_from, given.requested_before),
        *([col(row.id).in_(search.request_ids(load, given.text))] if given.text else ()),
    ]


def incidents(load: Loader, given: inputs.IncidentFilter) -> Conditions:
    return [
        known_incidents(load.actor),
        *_within(load, t.IncidentRow.jurisdiction, given.jurisdictions),
        *_active(t.IncidentRow.closed_at, given.active),
        *search.incidents(load, given),
    ]


def pages(load: Loader, given: inputs.PageFilter) -> Conditions:
    row, actor = t.PageRow, load.actor
    to_its_office = col(row.office).in_(sorted(actor.offices)) & col(row.jurisdiction).in_(
        sorted(actor.jurisdictions)
    )
    own = _own(load, row.jurisdiction, row.agency_id)
    return [
        own | to_its_office if actor.offices else own,
        *_within(load, row.jurisdiction, given.jurisdictions),
        *_any_of(row.state, given.states),
        *search.during(row.created_at, given.created_from, given.created_before),
        *search.has_words(load, text_indexes.PAGES, given.text),
    ]


def overseen(load: Loader, column: Any) -> Conditions:
    """For what only a token that covers the whole jurisdiction may read."""
    return [col(column).in_([key for key in load.region.plans if load.actor.oversees(key)])]


def messages(load: Loader, given: inputs.MessageFilter) -> Conditions:
    row = t.CadMessageRow
    return [
        *overseen(load, row.jurisdiction),
        *_within(load, row.jurisdiction, given.jurisdictions),
        *_any_of(row.state, given.states),
    ]


def check_event_types(types: Sequence[str] | None, field: str) -> None:
    """A misspelled type is an error too, with the nearest that there are."""
    for given in types or ():
        if given not in EVENT_TYPES:
            nearest = process.extract(given.lower(), list(EVENT_TYPES), limit=5)
            raise unknown("event type", given, (each[0] for each in nearest), field, Code.INVALID)


def events(load: Loader, given: inputs.EventFilter) -> Conditions:
    row = t.EventRow
    check_event_types(given.types, "filter.types")
    where = [
        visible_events(load.actor),
        *_any_of(row.type, given.types),
        *search.during(row.at, given.logged_from, given.logged_before),
        *search.has_words(load, text_indexes.EVENTS, given.text),
    ]
    if keys := running(load.region, given.jurisdictions, "filter.jurisdictions"):
        where.append(or_(*(has_word(row.audience, jurisdiction_audience(key)) for key in keys)))
    return [*where, *events_of(given.incident_id, given.request_id, "filter.")]


def events_of(incident_id: str | None, request_id: str | None, path: str = "") -> Conditions:
    """An incident's include those of any merged with it, and a request's those of the aid to it."""
    where, request = [], t.RequestRow
    if incident_id:
        where.append(in_log_of(number_of(t.IncidentRow, incident_id, f"{path}incidentId")))
    if request_id:
        number = number_of(request, request_id, f"{path}requestId")
        family = (col(request.id) == number) | (col(request.parent_id) == number)
        incident = select(col(request.incident_id)).where(col(request.id) == number)
        where.append(in_log_of(incident.scalar_subquery()))
        where.append(col(t.EventRow.request_id).in_(select(col(request.id)).where(family)))
    return where
