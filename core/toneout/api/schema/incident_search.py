"""Searches incidents by date, text and CAD number, as SQL conditions."""

from collections.abc import Iterator

from sqlalchemy import ColumnElement, select, union
from sqlmodel import col

from toneout.context.actor import Actor
from toneout.context.visibility import visible_notes
from toneout.inputs.filters import IncidentFilter
from toneout.store.search_keys import cad_key, search_key
from toneout.store.tables import IncidentNoteRow, IncidentRow


def search_conditions(actor: Actor, given: IncidentFilter) -> Iterator[ColumnElement[bool]]:
    if given.opened_from:
        yield col(IncidentRow.opened_at) >= given.opened_from
    if given.opened_before:
        yield col(IncidentRow.opened_at) < given.opened_before
    if given.cad_number:
        yield _with_survivors(col(IncidentRow.cad_key) == cad_key(given.cad_number))
    if given.text:
        text = search_key(given.text)
        noted = select(col(IncidentNoteRow.incident_id)).where(
            col(IncidentNoteRow.search_text).contains(text, autoescape=True), visible_notes(actor)
        )
        named = col(IncidentRow.search_text).contains(text, autoescape=True)
        yield _with_survivors(named) | col(IncidentRow.id).in_(noted)


def _with_survivors(matches: ColumnElement[bool]) -> ColumnElement[bool]:
    """What finds a merged incident also finds the one that it went into."""
    ids = col(IncidentRow.id), col(IncidentRow.merged_into_id)
    found = (select(column).where(matches).correlate(None) for column in ids)
    return col(IncidentRow.id).in_(union(*found))
