"""Keeps the statuses that were undone."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column(
        "assignments", sa.Column("undone", sa.JSON(), nullable=False, server_default="[]")
    )
