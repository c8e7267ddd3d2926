"""Searches text by index: FTS5 tables on SQLite, and GIN indexes on PostgreSQL.

The database keeps them current by itself, through triggers or expressions, so a write sends no
statement for them. Neither needs an extension. Only the migrations make them, and their names
all begin with `search_`. A backup leaves them out, since they fill as its rows are copied.
"""

import re
from dataclasses import dataclass
from typing import Any

from sqlalchemy import (
    ARRAY,
    ColumnElement,
    Text,
    and_,
    cast,
    false,
    func,
    literal_column,
    select,
    table,
    true,
)
from sqlmodel import col

from toneout.store import tables as t

_WORD = re.compile(r"[^\W_]+")


def is_search_index(name: str | None) -> bool:
    """For the name of a table or an index."""
    return (name or "").startswith("search_")


def is_modeled(name: str | None, kind: str, _parents: object) -> bool:
    """For Alembic's `include_name`, so that it does not offer to drop these."""
    return kind == "column" or not is_search_index(name)


def _in_fts(row: Any, query: str) -> ColumnElement[bool]:
    name, (key,) = f"search_{row.__tablename__}", row.__table__.primary_key
    found: Any = select(literal_column("rowid")).select_from(table(name))
    condition: ColumnElement[bool] = key.in_(found.where(literal_column(name).match(query)))
    return condition


def _quoted(term: str) -> str:
    """FTS5 reads what is not in quotes as operators."""
    return '"' + term.replace('"', '""') + '"'


@dataclass(frozen=True)
class SubstringIndex:
    """Of each run of three characters in a stored key, as `search_key` gives it."""

    row: Any
    column: str

    def holds(self, *parts: str, is_sqlite: bool) -> ColumnElement[bool]:
        """The key has every part. If all are shorter than three, the index cannot help."""
        key = col(getattr(self.row, self.column))
        exact = and_(true(), *(key.contains(part, autoescape=True) for part in parts))
        runs = sorted({part[i : i + 3] for part in parts for i in range(len(part) - 2)})
        if not runs:
            return exact
        if is_sqlite:
            return exact & _in_fts(self.row, " ".join(map(_quoted, runs)))
        return exact & func.search_trigrams(key).bool_op("@>")(cast(runs, ARRAY(Text)))


@dataclass(frozen=True)
class WordIndex:
    """Of whole words. A line has far fewer of those, so it suits what every dispatch writes."""

    row: Any
    #: The text, exactly as PostgreSQL's index spells it.
    expression: str

    def has_words(self, text: str, *, is_sqlite: bool) -> ColumnElement[bool]:
        """Each word of the text begins some word of the row."""
        if not (words := _WORD.findall(text)):
            return false()
        if is_sqlite:
            return _in_fts(self.row, " ".join(f"{_quoted(word)}*" for word in words))
        plain = func.search_plain(" & ".join(f"{word}:*" for word in words))
        query = func.to_tsquery(literal_column("'simple'"), plain)
        return func.search_words(literal_column(self.expression)).bool_op("@@")(query)


AGENCIES = SubstringIndex(t.AgencyRow, "search_text")
RESOURCES = SubstringIndex(t.ResourceRow, "search_text")
PEOPLE = SubstringIndex(t.PersonRow, "search_text")
INCIDENTS = SubstringIndex(t.IncidentRow, "search_text")
NOTES = SubstringIndex(t.IncidentNoteRow, "search_text")
TEAMS = WordIndex(t.TeamRow, "teams.call_sign")
REQUESTS = WordIndex(
    t.RequestRow, "(requests.need ->> 'name') || ' ' || coalesce(requests.order_number, '')"
)
PAGES = WordIndex(t.PageRow, "pages.recipient || ' ' || pages.text")
EVENTS = WordIndex(t.EventRow, "events.summary")


def has_badge(badge: str, *, is_sqlite: bool) -> ColumnElement[bool]:
    """Whatever its case."""
    stored = col(t.PersonRow.badge)
    return (stored.collate("NOCASE") if is_sqlite else func.lower(stored)) == badge.lower()
