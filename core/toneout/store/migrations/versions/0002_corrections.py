"""Corrections, names in history, bookings, idempotency keys, missing people and page order."""

import unicodedata

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _add_status_times()
    _add_incident_corrections()
    _add_bookings()
    _add_assignment_corrections()
    _add_approval_changes()
    _add_idempotency_keys()
    _add_identities()
    _add_missing_reports()
    _add_page_order()


def _add_status_times() -> None:
    op.add_column("resources", sa.Column("statused_at", sa.DateTime(timezone=True)))


def _add_incident_corrections() -> None:
    op.add_column("incidents", sa.Column("cad_number", sa.String(), nullable=True))
    op.add_column("incidents", sa.Column("cad_key", sa.String(), nullable=True))
    op.add_column(
        "incidents", sa.Column("search_text", sa.String(), nullable=False, server_default="")
    )
    # Alembic would rebuild the table on SQLite, which the rows that refer to it forbid.
    op.execute("ALTER TABLE incidents ADD COLUMN merged_into_id INTEGER REFERENCES incidents (id)")
    for column in ("cad_key", "merged_into_id", "opened_at"):
        op.create_index(f"ix_incidents_{column}", "incidents", [column])
    op.create_table(
        "incident_notes",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.Column("shared", sa.Boolean(), nullable=False),
        sa.Column("audience", sa.Text(), nullable=False),
        sa.Column("written_by", sa.String(), nullable=False),
        sa.Column("written_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["incident_id"], ["incidents.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_incident_notes_incident_id", "incident_notes", ["incident_id"])
    _fill_search_text()


def _fill_search_text() -> None:
    connection = op.get_bind()
    rows = connection.execute(sa.text("SELECT id, name, address FROM incidents")).all()
    texts = [
        {"id": number, "text": unicodedata.normalize("NFKC", f"{name}\n{address or ''}").casefold()}
        for number, name, address in rows
    ]
    if texts:
        update = sa.text("UPDATE incidents SET search_text = :text WHERE id = :id")
        connection.execute(update, texts)


def _add_bookings() -> None:
    op.add_column("assignments", sa.Column("booking_risk", sa.String(), nullable=True))
    # A timer that is already due frees the units, so that it is logged and their crews are told.
    op.execute(
        "INSERT INTO timers (jurisdiction, kind, priority, due_at, subject_id, data, failures) "
        "SELECT jurisdiction, 'FREE_BOOKING', 0, requested_at, id, '{}', 0 FROM requests "
        "WHERE start_at IS NOT NULL AND ended_at IS NULL ORDER BY id"
    )


def _add_assignment_corrections() -> None:
    # PostgreSQL cannot compare a JSON default, and SQLite cannot drop one, so it has none.
    op.add_column("assignments", sa.Column("undone", sa.JSON()))
    op.execute("UPDATE assignments SET undone = '[]'")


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


def _add_approval_changes() -> None:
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


def _add_idempotency_keys() -> None:
    op.create_table(
        "idempotency_keys",
        sa.Column("party", sa.String(), nullable=False),
        sa.Column("series", sa.String(), nullable=False),
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("result", sa.JSON(), nullable=False),
        sa.Column("used_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("party", "series", "key"),
    )
    op.add_column("pages", sa.Column("withdrawn_at", sa.DateTime(timezone=True), nullable=True))
    # Any other old page is marked the next time that pages like it are withdrawn.
    op.execute(
        "UPDATE pages SET withdrawn_at = handled_at WHERE purpose = 'REPEAT' AND id NOT IN "
        "(SELECT page_id FROM deliveries WHERE next_attempt_at IS NOT NULL)"
    )
    standing = sa.text("withdrawn_at IS NULL")
    op.create_index(
        "standing_pages",
        "pages",
        ["request_id", "purpose"],
        sqlite_where=standing,
        postgresql_where=standing,
    )


def _add_identities() -> None:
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


def _add_missing_reports() -> None:
    reports = op.create_table(
        "missing_reports",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("assignment_id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=True),
        sa.Column("headcount", sa.Integer(), nullable=False),
        sa.Column("par_ids", sa.JSON(), nullable=False),
        sa.Column("reported_at", _TIME, nullable=False),
        sa.Column("accounted_at", _TIME, nullable=True),
        sa.ForeignKeyConstraint(["assignment_id"], ["assignments.id"]),
        sa.ForeignKeyConstraint(["person_id"], ["people.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    still = sa.text("accounted_at IS NULL")
    op.create_index(
        "open_missing_reports",
        "missing_reports",
        ["assignment_id"],
        sqlite_where=still,
        postgresql_where=still,
    )
    # The first format shows a missing person only as a gap in their unit's answer.
    answers = sa.text(
        "SELECT e.par_id, e.assignment_id, e.person_id, e.unnamed_missing, e.answered_at,"
        " unit.answered_at AS reported_at FROM par_entries e"
        " JOIN par_entries unit ON unit.par_id = e.par_id"
        " AND unit.assignment_id = e.assignment_id AND unit.person_id IS NULL"
        " JOIN pars ON pars.id = e.par_id JOIN incidents ON incidents.id = pars.incident_id"
        " WHERE unit.answered_at IS NOT NULL AND incidents.closed_at IS NULL ORDER BY e.par_id"
    ).columns(reported_at=_TIME)
    carry = sa.text(
        "INSERT INTO par_entries (par_id, assignment_id, person_id, unnamed_missing, answered_at)"
        " SELECT later.id, e.assignment_id, e.person_id, e.unnamed_missing, e.answered_at"
        " FROM par_entries e JOIN pars ON pars.id = e.par_id"
        " JOIN pars later ON later.incident_id = pars.incident_id AND later.id > pars.id"
        " WHERE e.par_id = :par AND e.assignment_id = :unit AND COALESCE(e.person_id, 0) = :person"
        " AND NOT EXISTS (SELECT 1 FROM par_entries x WHERE x.par_id = later.id"
        " AND x.assignment_id = :unit AND COALESCE(x.person_id, 0) = :person)"
    )
    run = op.get_bind().execute
    latest = {(row.assignment_id, row.person_id): row for row in run(answers).all()}
    for (unit, person), row in latest.items():
        if headcount := int(row.answered_at is None) if person else row.unnamed_missing:
            report = {"assignment_id": unit, "person_id": person, "headcount": headcount}
            run(
                reports.insert(), report | {"par_ids": [row.par_id], "reported_at": row.reported_at}
            )
            run(carry, {"par": row.par_id, "unit": unit, "person": person or 0})


def _add_page_order() -> None:
    op.add_column("pages", sa.Column("subject", sa.String()))
    op.add_column("deliveries", sa.Column("topic", sa.String(), nullable=False, server_default=""))
    op.add_column("deliveries", sa.Column("overtaken_by", sa.JSON()))
    op.add_column("deliveries", sa.Column("corrected_text", sa.String()))
    op.execute(
        "UPDATE deliveries SET topic = (SELECT CASE"
        " WHEN d.person_id IS NOT NULL THEN 'person'"
        " WHEN a.id IS NOT NULL THEN 'unit ' || a.resource_id"
        " WHEN p.request_id IS NOT NULL THEN 'request ' || p.request_id ELSE 'general' END"
        " FROM pages p JOIN destinations d ON d.id = deliveries.destination_id"
        " LEFT JOIN assignments a ON a.id = p.assignment_id WHERE p.id = deliveries.page_id)"
        " WHERE next_attempt_at IS NOT NULL OR leased_until IS NOT NULL"
    )
    queued = sa.text("next_attempt_at IS NOT NULL")
    op.create_index(
        "queued_topics",
        "deliveries",
        ["destination_id", "topic"],
        sqlite_where=queued,
        postgresql_where=queued,
    )
    # Pages that are already waiting become due together, and so go oldest first.
    op.execute(
        "UPDATE deliveries SET next_attempt_at = (SELECT MIN(o.next_attempt_at) FROM deliveries o"
        " WHERE o.destination_id = deliveries.destination_id AND o.topic = deliveries.topic"
        " AND o.next_attempt_at IS NOT NULL) WHERE next_attempt_at IS NOT NULL"
    )
