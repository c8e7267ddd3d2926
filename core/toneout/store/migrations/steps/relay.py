"""What events link to, and what lists are searched and ordered by.

It must run after any step that rebuilds one of these tables on SQLite, which drops its triggers.
"""

import sqlalchemy as sa
from alembic import op

_ORDERS = {
    "ix_resources_key": ("resources", "key", "id"),
    "ix_resources_last_deployed": ("resources", "last_deployed_at"),
    "ix_people_key": ("people", "key", "id"),
    "ix_teams_call_sign": ("teams", "call_sign", "id"),
    "ix_requests_requested": ("requests", "requested_at", "id"),
    "ix_pages_created": ("pages", "created_at", "id"),
    "ix_events_at": ("events", "at", "position"),
}
#: By table, the key that is searched for any part.
_SUBSTRINGS = {
    "agencies": "key",
    "resources": "key",
    "people": "key",
    "incidents": "search_text",
    "incident_notes": "search_text",
}
#: By table, the columns that are searched by word, and their text on SQLite and on PostgreSQL.
_WORDS = {
    "teams": ("call_sign", "{row}.call_sign", "call_sign"),
    "requests": (
        "need, order_number",
        "json_extract({row}.need, '$.name') || ' ' || coalesce({row}.order_number, '')",
        "(need ->> 'name') || ' ' || coalesce(order_number, '')",
    ),
    "pages": (
        "recipient, text",
        "{row}.recipient || ' ' || {row}.text",
        "recipient || ' ' || text",
    ),
    "events": ("summary", "{row}.summary", "summary"),
}


def upgrade() -> None:
    op.add_column("events", sa.Column("assignment_id", sa.Integer(), nullable=True))
    op.add_column("events", sa.Column("resource_id", sa.Integer(), nullable=True))
    for name, (table, *columns) in _ORDERS.items():
        op.create_index(name, table, columns)
    if op.get_bind().dialect.name == "sqlite":
        _index_text_on_sqlite()
    else:
        _index_text_on_postgresql()


def _index_text_on_sqlite() -> None:
    op.execute("CREATE INDEX search_badges ON people (badge COLLATE NOCASE)")
    for table, column in _SUBSTRINGS.items():
        options = "detail=none, tokenize='trigram case_sensitive 1'"
        _create_fts(table, column, f"{{row}}.{column}", options)
    for table, (columns, text, _) in _WORDS.items():
        _create_fts(table, columns, text, "tokenize='unicode61 remove_diacritics 0'")


def _create_fts(table: str, columns: str, text: str, options: str) -> None:
    """It keeps no copy of the text, so removing a row from it takes the text that the row had."""
    name, key = f"search_{table}", "position" if table == "events" else "id"
    stored, old, new = (f"{row}.{key}, {text.format(row=row)}" for row in (table, "old", "new"))
    add = f"INSERT INTO {name} (rowid, body) VALUES ({new});"
    remove = f"INSERT INTO {name} ({name}, rowid, body) VALUES ('delete', {old});"
    op.execute(f"CREATE VIRTUAL TABLE {name} USING fts5(body, content='', columnsize=0, {options})")
    op.execute(f"INSERT INTO {name} (rowid, body) SELECT {stored} FROM {table}")
    op.execute(f"CREATE TRIGGER {name}_insert AFTER INSERT ON {table} BEGIN {add} END")
    op.execute(f"CREATE TRIGGER {name}_delete AFTER DELETE ON {table} BEGIN {remove} END")
    op.execute(
        f"CREATE TRIGGER {name}_update AFTER UPDATE OF {columns} ON {table} "
        f"WHEN ({old}) IS NOT ({new}) BEGIN {remove} {add} END"
    )


def _index_text_on_postgresql() -> None:
    execute = op.get_bind().exec_driver_sql
    execute("CREATE INDEX search_badges ON people (lower(badge))")
    execute(
        """CREATE OR REPLACE FUNCTION search_trigrams(text) RETURNS text[]
        LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE AS $$
            SELECT array(
                SELECT a || b || c FROM unnest(letters, letters[2:], letters[3:]) AS run (a, b, c)
                WHERE c IS NOT NULL
            ) FROM string_to_array($1, NULL) AS letters
        $$"""
    )
    # Without its punctuation, `E-12` is two words here as it is on SQLite, and not `e` and `-12`.
    execute(
        """CREATE OR REPLACE FUNCTION search_words(text) RETURNS tsvector
        LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE AS $$
            SELECT to_tsvector('simple', regexp_replace($1, '[[:punct:]]', ' ', 'g'))
        $$"""
    )
    terms = {table: f"search_trigrams({column})" for table, column in _SUBSTRINGS.items()}
    terms |= {table: f"search_words({text})" for table, (_, _, text) in _WORDS.items()}
    for table, expression in terms.items():
        # New entries wait in a list. At its default of 4 MB, the write that merges it would stall.
        execute(
            f"CREATE INDEX search_{table} ON {table} USING gin ({expression}) "
            "WITH (gin_pending_list_limit = 64)"
        )
