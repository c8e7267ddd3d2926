"""Calls from CAD, rates and NERIS IDs, what each commit changed, and what lists are searched by."""

import re
import unicodedata

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

_TIME = sa.DateTime(timezone=True)

_ORDERS = {
    "ix_resources_key": ("resources", "key", "id"),
    "ix_resources_last_deployed": ("resources", "last_deployed_at"),
    "ix_people_key": ("people", "key", "id"),
    "ix_teams_call_sign": ("teams", "call_sign", "id"),
    "ix_requests_requested": ("requests", "requested_at", "id"),
    "ix_pages_created": ("pages", "created_at", "id"),
    "ix_events_at": ("events", "at", "position"),
}
#: The tables whose `search_text` is searched for any part, and what it is first made from.
_SUBSTRINGS = {
    "agencies": "key",
    "resources": "key",
    "people": "key",
    "incidents": "search_text",
    "incident_notes": "search_text",
}
_QUOTES = str.maketrans("\u2018\u2019\u02bb\u02bc\u201c\u201d", "''''\"\"")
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
    _cad()
    _records()
    _versions()
    _lists()


def _cad() -> None:
    """Calls, their messages, a jurisdiction's words for them, and mailboxes."""
    op.create_table(
        "cad_calls",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("jurisdiction", sa.String(), nullable=False),
        sa.Column("cad_number", sa.String()),
        sa.Column("cad_key", sa.String()),
        sa.Column("incident_id", sa.Integer(), sa.ForeignKey("incidents.id"), index=True),
        sa.Column("typed_first", sa.Boolean(), nullable=False),
        sa.Column("facts", sa.JSON(), nullable=False),
        sa.Column("means", sa.String()),
        sa.Column("doubts", sa.JSON(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("waits_since", _TIME),
        sa.Column("offered_after", sa.Integer(), nullable=False),
        sa.Column("answered", sa.Boolean(), nullable=False),
        sa.Column("first_at", _TIME, nullable=False),
    )
    op.create_table(
        "cad_messages",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("jurisdiction", sa.String(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("sender", sa.String(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.Column("original", sa.LargeBinary()),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("sent_at", _TIME),
        sa.Column("received_at", _TIME, nullable=False),
        sa.Column("problem", sa.String()),
        sa.Column("damaged", sa.Boolean(), nullable=False),
        sa.Column("awaits_key", sa.String()),
        sa.Column("call_id", sa.Integer(), sa.ForeignKey("cad_calls.id"), index=True),
    )
    op.create_index("ix_cad_calls_number", "cad_calls", ["jurisdiction", "cad_key"])
    op.create_index("ix_cad_messages_digest", "cad_messages", ["jurisdiction", "digest"])
    op.create_index("ix_cad_messages_jurisdiction", "cad_messages", ["jurisdiction", "id"])
    for name, table, where in (
        ("waiting_cad_calls", "cad_calls", sa.text("waits_since IS NOT NULL")),
        ("held_cad_messages", "cad_messages", sa.text("state = 'HELD'")),
    ):
        op.create_index(name, table, ["jurisdiction"], sqlite_where=where, postgresql_where=where)
    op.create_table(
        "cad_meanings",
        sa.Column("jurisdiction", sa.String(), primary_key=True),
        sa.Column("topic", sa.Text(), primary_key=True),
        sa.Column("key", sa.String(), primary_key=True),
        sa.Column("text", sa.String(), nullable=False),
        sa.Column("means", sa.String(), nullable=False),
        sa.Column("resource_id", sa.Integer(), sa.ForeignKey("resources.id")),
        sa.Column("automatic", sa.Boolean(), nullable=False),
    )
    op.create_table(
        "mailboxes",
        sa.Column("jurisdiction", sa.String(), primary_key=True),
        sa.Column("name", sa.String(), primary_key=True),
        sa.Column("uid_validity", sa.BigInteger(), nullable=False),
        sa.Column("last_uid", sa.BigInteger(), nullable=False),
        sa.Column("reads_from", _TIME, nullable=False),
        sa.Column("problem", sa.String()),
        sa.Column("failing_since", _TIME),
        sa.Column("stranger_at", _TIME),
    )


def _records() -> None:
    """Rates, NERIS IDs, and what a cost worksheet needs to know of an assignment."""
    op.create_table(
        "rates",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("agency_id", sa.Integer(), sa.ForeignKey("agencies.id"), nullable=False),
        sa.Column("resource_id", sa.Integer(), sa.ForeignKey("resources.id")),
        sa.Column("kind", sa.String()),
        sa.Column("nims_type", sa.Integer()),
        sa.Column("person_id", sa.Integer(), sa.ForeignKey("people.id")),
        sa.Column("qualification", sa.String()),
        sa.Column("effective_on", sa.Date(), nullable=False),
        sa.Column("hourly", sa.String()),
        sa.Column("standby_hourly", sa.String()),
        sa.Column("set_by", sa.String(), nullable=False),
        sa.Column("set_at", _TIME, nullable=False),
    )
    op.create_index("ix_rates_agency_id", "rates", ["agency_id"])
    for table in ("agencies", "resources"):
        op.add_column(table, sa.Column("neris_id", sa.String()))
    for name in ("call_arrived_at", "call_answered_at", "call_created_at"):
        op.add_column("incidents", sa.Column(name, _TIME))
    op.add_column("assignments", sa.Column("returned_at", _TIME))
    op.add_column("assignments", sa.Column("earlier_crews", sa.JSON()))
    op.create_index("ix_assignments_agency_ended", "assignments", ["agency_id", "ended_at"])
    op.add_column("riders", sa.Column("qualifications", sa.Text()))
    # Today's are the nearest that is known to what they held then.
    op.execute(
        "UPDATE riders SET qualifications = "
        "(SELECT qualifications FROM people WHERE people.id = riders.person_id)"
    )


def _versions() -> None:
    """What each commit changed, so that answers about the rest can be kept."""
    empty, zero = sa.text("'{}'"), sa.text("0")
    op.add_column("ledger", sa.Column("versions", sa.JSON(), nullable=False, server_default=empty))
    op.add_column(
        "ledger", sa.Column("access_version", sa.BigInteger(), nullable=False, server_default=zero)
    )


def _lists() -> None:
    """What events link to, and what lists are searched and ordered by."""
    op.add_column("events", sa.Column("assignment_id", sa.Integer(), nullable=True))
    op.add_column("events", sa.Column("resource_id", sa.Integer(), nullable=True))
    for name, (table, *columns) in _ORDERS.items():
        op.create_index(name, table, columns)
    _fill_search_text()
    if op.get_bind().dialect.name == "sqlite":
        _index_text_on_sqlite()
    else:
        _index_text_on_postgresql()


def _without_accents(text: str) -> str:
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return unicodedata.normalize("NFC", letters).translate(_QUOTES)


def _fill_search_text() -> None:
    """Its sources have had their case folded."""
    bind, empty = op.get_bind(), sa.text("''")
    for table, source in _SUBSTRINGS.items():
        if source == "key":
            column = sa.Column("search_text", sa.String(), nullable=False, server_default=empty)
            op.add_column(table, column)
        rows = bind.execute(sa.text(f"SELECT id, {source}, search_text FROM {table}"))
        changed = [
            {"id": number, "text": plain}
            for number, text, stored in rows
            if (plain := _without_accents(text)) != stored
        ]
        if changed:
            bind.execute(sa.text(f"UPDATE {table} SET search_text = :text WHERE id = :id"), changed)


def _index_text_on_sqlite() -> None:
    op.execute("CREATE INDEX search_badges ON people (badge COLLATE NOCASE)")
    for table in _SUBSTRINGS:
        options = "detail=none, tokenize='trigram case_sensitive 1'"
        _create_fts(table, "search_text", "{row}.search_text", options)
    for table, (columns, text, _) in _WORDS.items():
        _create_fts(table, columns, text, "tokenize='unicode61 remove_diacritics 2'")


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
    plain, marks = "$1", "[:punct:]"
    # No other encoding can normalize.
    if execute("SHOW server_encoding").scalar() == "UTF8":
        plain = r"normalize(regexp_replace(normalize($1, NFD), '[\u0300-\u036f]', '', 'g'), NFC)"
        marks += r"\u2010-\u201f"
    execute(
        f"""CREATE OR REPLACE FUNCTION search_plain(text) RETURNS text
        LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE AS $$ SELECT {plain} $$"""
    )
    # Without its punctuation, `E-12` is two words here as it is on SQLite, and not `e` and `-12`.
    # It cannot call `search_plain`, because an index may be rebuilt with an empty search path.
    execute(
        f"""CREATE OR REPLACE FUNCTION search_words(text) RETURNS tsvector
        LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE AS $$
            SELECT to_tsvector('simple', regexp_replace({plain}, '[{marks}]', ' ', 'g'))
        $$"""
    )
    terms = dict.fromkeys(_SUBSTRINGS, "search_trigrams(search_text)")
    terms |= {table: f"search_words({text})" for table, (_, _, text) in _WORDS.items()}
    for table, expression in terms.items():
        # New entries wait in a list. At its default of 4 MB, the write that merges it would stall.
        execute(
            f"CREATE INDEX search_{table} ON {table} USING gin ({expression}) "
            "WITH (gin_pending_list_limit = 64)"
        )
