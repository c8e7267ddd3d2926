"""Calls from CAD, their messages, a jurisdiction's words for them, and mailboxes."""

import sqlalchemy as sa
from alembic import op

_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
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
