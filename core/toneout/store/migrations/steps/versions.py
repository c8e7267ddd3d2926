import sqlalchemy as sa
from alembic import op


def upgrade() -> None:
    """What each commit changed, so that answers about the rest can be kept."""
    empty, zero = sa.text("'{}'"), sa.text("0")
    op.add_column("ledger", sa.Column("versions", sa.JSON(), nullable=False, server_default=empty))
    op.add_column(
        "ledger", sa.Column("access_version", sa.BigInteger(), nullable=False, server_default=zero)
    )
