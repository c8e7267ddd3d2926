"""Former names, badges, linked people, duty, and the names that an ended assignment keeps."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _add_roster_columns()
    _keep_units_of_ended_assignments()
    _keep_riders_names()


def _add_roster_columns() -> None:
    for table in ("agencies", "resources", "people"):
        op.add_column(table, sa.Column("former_keys", sa.Text()))
    op.add_column("agencies", sa.Column("removed_at", sa.DateTime(timezone=True)))
    op.add_column("people", sa.Column("badge", sa.String()))
    op.add_column("people", sa.Column("link_id", sa.Integer()))
    op.add_column("people", sa.Column("off_duty_since", sa.DateTime(timezone=True)))
    op.add_column("people", sa.Column("off_duty_until", sa.DateTime(timezone=True)))
    linked = sa.text("link_id IS NOT NULL")
    op.create_index(
        "linked_people", "people", ["link_id"], sqlite_where=linked, postgresql_where=linked
    )


def _keep_units_of_ended_assignments() -> None:
    op.add_column("assignments", sa.Column("unit_then", sa.JSON()))
    assignments = sa.table(
        "assignments",
        sa.column("id"),
        sa.column("unit_then", sa.JSON()),
    )
    connection = op.get_bind()
    ended = connection.execute(
        sa.text(
            "SELECT a.id, r.call_sign, r.kinds, r.nims_type, r.tank_gallons, r.equipment,"
            " r.station, g.name AS agency_name FROM assignments a"
            " JOIN resources r ON r.id = a.resource_id JOIN agencies g ON g.id = a.agency_id"
            " WHERE a.ended_at IS NOT NULL"
        )
    )
    values = []
    for row in ended.mappings().all():
        unit = dict(row) | {name: row[name].split("\n")[1:-1] for name in ("kinds", "equipment")}
        values.append({"number": unit.pop("id"), "unit_then": unit})
    if values:
        each = assignments.update().where(assignments.c.id == sa.bindparam("number"))
        connection.execute(each, values)


def _keep_riders_names() -> None:
    op.add_column("riders", sa.Column("name", sa.String()))
    op.add_column("riders", sa.Column("identity_id", sa.Integer()))
    op.execute(
        "UPDATE riders SET identity_id = person_id,"
        " name = (SELECT name FROM people WHERE people.id = riders.person_id)"
    )
    # SQLite rebuilds the table for this, which is safe because no other table refers to it.
    with op.batch_alter_table("riders") as riders:
        riders.alter_column("name", existing_type=sa.String(), nullable=False)
        riders.alter_column("identity_id", existing_type=sa.Integer(), nullable=False)
    aboard = sa.text("left_at IS NULL")
    op.create_index(
        "one_live_assignment_an_identity",
        "riders",
        ["identity_id"],
        unique=True,
        sqlite_where=aboard,
        postgresql_where=aboard,
    )
