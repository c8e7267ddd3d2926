"""What events link to, and what lists are searched and ordered by."""

import sqlalchemy as sa
from alembic import op


def upgrade() -> None:
    op.add_column("events", sa.Column("assignment_id", sa.Integer(), nullable=True))
    op.add_column("events", sa.Column("resource_id", sa.Integer(), nullable=True))
