"""A unit that is booked for a later start is not held."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("assignments", sa.Column("booking_risk", sa.String(), nullable=True))
    # A timer that is already due frees the units, so that it is logged and their crews are told.
    op.execute(
        "INSERT INTO timers (jurisdiction, kind, priority, due_at, subject_id, data, failures) "
        "SELECT jurisdiction, 'FREE_BOOKING', 0, requested_at, id, '{}', 0 FROM requests "
        "WHERE start_at IS NOT NULL AND ended_at IS NULL ORDER BY id"
    )
