"""Records when a unit was last statused."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("resources", sa.Column("statused_at", sa.DateTime(timezone=True)))
