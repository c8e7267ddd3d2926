"""A delivery for each phone or address of a destination, and what a receiver asks of a sender."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    # The courier counts the targets of stored destinations, because that takes Apprise.
    op.add_column("destinations", sa.Column("targets", sa.JSON()))
    op.add_column("destinations", sa.Column("paused_until", sa.DateTime(timezone=True)))
    op.add_column("destinations", sa.Column("stopped_at", sa.DateTime(timezone=True)))
    op.add_column(
        "deliveries",
        sa.Column("target", sa.Integer(), nullable=False, server_default=sa.text("0")),
    )
    op.add_column("deliveries", sa.Column("late_at", sa.DateTime(timezone=True)))
    op.add_column("deliveries", sa.Column("unsent_parts", sa.JSON()))
    op.add_column("deliveries", sa.Column("replaced_by", sa.Integer()))
    op.execute("UPDATE deliveries SET late_at = next_attempt_at")
