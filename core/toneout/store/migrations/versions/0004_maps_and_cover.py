"""Imported maps, move-ups, reported positions, and agreements to share the closest unit."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "map_layers",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("jurisdiction", sa.String(), nullable=False, index=True),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("facts", sa.JSON(), nullable=False),
        sa.Column("started_at", _TIME, nullable=False),
        sa.Column("imported_at", _TIME),
    )
    op.create_table(
        "map_chunks",
        sa.Column("layer_id", sa.Integer(), primary_key=True),
        sa.Column("number", sa.Integer(), primary_key=True),
        sa.Column("content", sa.LargeBinary(), nullable=False),
    )
    op.create_table(
        "move_ups",
        sa.Column("resource_id", sa.Integer(), sa.ForeignKey("resources.id"), primary_key=True),
        sa.Column("jurisdiction", sa.String(), nullable=False, index=True),
        sa.Column("agency_id", sa.Integer(), sa.ForeignKey("agencies.id")),
        sa.Column("station", sa.String(), nullable=False),
        sa.Column("latitude", sa.Float()),
        sa.Column("longitude", sa.Float()),
        sa.Column("since", _TIME, nullable=False),
        sa.Column("for_unit_ids", sa.JSON(), nullable=False),
        sa.Column("automatic", sa.Boolean(), nullable=False),
        sa.Column("assignment_id", sa.Integer(), sa.ForeignKey("assignments.id")),
    )
    op.create_table(
        "positions",
        sa.Column("resource_id", sa.Integer(), primary_key=True, autoincrement=False),
        sa.Column("latitude", sa.Float(), nullable=False),
        sa.Column("longitude", sa.Float(), nullable=False),
        sa.Column("reported_at", _TIME, nullable=False),
    )
    op.create_table(
        "closest_unit_agreements",
        sa.Column("lender", sa.String(), primary_key=True),
        sa.Column("neighbor", sa.String(), primary_key=True),
    )
    op.add_column("pages", sa.Column("resource_id", sa.Integer()))
    op.add_column("incidents", sa.Column("district", sa.String()))
    op.add_column(
        "assignments", sa.Column("covers", sa.Boolean(), nullable=False, server_default=sa.false())
    )
