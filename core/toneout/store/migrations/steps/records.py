"""Rates, NERIS IDs, and what a cost worksheet needs to know of an assignment."""

import sqlalchemy as sa
from alembic import op

_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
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
