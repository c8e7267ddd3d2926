"""Adds offers, order numbers, provisional call signs, and the templates of a week's requests."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

_TIME = sa.DateTime(timezone=True)
_requests = sa.table(
    "requests",
    sa.column("id"),
    sa.column("jurisdiction"),
    sa.column("action"),
    sa.column("need", sa.JSON()),
    sa.column("filled_at", _TIME),
)
_teams = sa.table("teams", sa.column("request_id"), sa.column("provisional", sa.Boolean()))
_lists = sa.table(
    "week_lists",
    sa.column("id"),
    sa.column("jurisdiction"),
    sa.column("drawn_at", _TIME),
    sa.column("effective_at", _TIME),
    sa.column("kinds_requested"),
    sa.column("templates_requested"),
)


def upgrade() -> None:
    op.add_column("requests", sa.Column("order_number", sa.String(), nullable=True))
    op.add_column("requests", sa.Column("offered_unit_ids", sa.JSON(), nullable=True))
    op.add_column(
        "teams", sa.Column("provisional", sa.Boolean(), nullable=False, server_default=sa.false())
    )
    op.add_column(
        "week_lists",
        sa.Column("templates_requested", sa.Text(), nullable=False, server_default=sa.text("''")),
    )
    holds_nothing = sa.select(_requests.c.id).where(
        _requests.c.filled_at.is_(None) | (sa.func.upper(_requests.c.action) == "ALERT")
    )
    op.execute(
        _teams.update().where(_teams.c.request_id.in_(holds_nothing)).values(provisional=True)
    )
    _backfill_week_lists()


def _backfill_week_lists() -> None:
    run, began = op.get_bind().execute, {}
    for row in run(sa.select(_lists).order_by(_lists.c.id)).all():
        # A list that is drawn again takes effect at once, and carries on the same week.
        if row.jurisdiction not in began or row.effective_at > row.drawn_at:
            began[row.jurisdiction] = row.effective_at
        if not row.kinds_requested.strip():
            continue
        needs = sa.select(_requests.c.need).where(
            _requests.c.jurisdiction == row.jurisdiction,
            _requests.c.filled_at >= began[row.jurisdiction],
        )
        keys = sorted({need["template"] for need in run(needs).scalars() if need.get("template")})
        words = "".join(f"\n{key}" for key in keys) + "\n"
        run(_lists.update().where(_lists.c.id == row.id).values(templates_requested=words))
