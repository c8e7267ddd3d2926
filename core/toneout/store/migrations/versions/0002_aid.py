"""Idempotency keys for every mutation, and a mark on pages that have been withdrawn."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "idempotency_keys",
        sa.Column("party", sa.String(), nullable=False),
        sa.Column("series", sa.String(), nullable=False),
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("result", sa.JSON(), nullable=False),
        sa.Column("used_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("party", "series", "key"),
    )
    op.add_column("pages", sa.Column("withdrawn_at", sa.DateTime(timezone=True), nullable=True))
    # Any other old page is marked the next time that pages like it are withdrawn.
    op.execute(
        "UPDATE pages SET withdrawn_at = handled_at WHERE purpose = 'REPEAT' AND id NOT IN "
        "(SELECT page_id FROM deliveries WHERE next_attempt_at IS NOT NULL)"
    )
    standing = sa.text("withdrawn_at IS NULL")
    op.create_index(
        "standing_pages",
        "pages",
        ["request_id", "purpose"],
        sqlite_where=standing,
        postgresql_where=standing,
    )
