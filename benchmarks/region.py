"""Builds a made-up region of a given size, with twenty teams out and a long history."""

from datetime import UTC, datetime
from random import Random
from typing import Any

from sqlalchemy import Connection, Table, func, insert, select, text, true, update
from sqlmodel import SQLModel

from tests.support.api import current
from tests.support.sites import Site

TEAMS = 20
WATER_SUPPLY = {
    "template": "water_supply_task_force",
    "location": {"latitude": 40, "longitude": -77},
}
#: The tables of a request's history, and the columns by which other tables refer to each.
_HISTORY = {
    "incidents": ["incident_id"],
    "requests": ["request_id", "root_id"],
    "teams": [],
    "assignments": ["assignment_id"],
    "riders": [],
    "pages": [],
    "events": [],
}


def crewed(numbers: range, kinds: list[str], agencies: int, **more: Any) -> list[dict[str, Any]]:
    """Units of these kinds in turn, each with three people and a position."""
    return [
        {
            "agency": f"Agency {n % agencies}",
            "callSign": f"{kinds[n % len(kinds)]} {n}",
            "kinds": [kinds[n % len(kinds)]],
            "zone": f"Zone {n % agencies % 7}",
            "latitude": 40 + Random(n).random(),
            "longitude": -77 - Random(-n).random(),
            "crew": [
                {"name": f"Sample {n}-{seat}", "qualifications": ["FF1", "FFT2"]}
                for seat in range(3)
            ],
            **more,
        }
        for n in numbers
    ]


def franklin_units(numbers: range) -> list[dict[str, Any]]:
    return crewed(numbers, ["tender", "tender", "tender", "engine"], 20)


def build(url: str, units: int, events: int) -> None:
    """Franklin and Rogue Valley are the same at every size. The rest, and the history, grow."""
    site = Site(url, start=datetime.now(UTC), exercise=False)
    api = site.admin
    api.upsert("franklin", franklin_units(range(100)))
    task_forces = [
        *crewed(range(TEAMS), ["command"], 10),
        *crewed(range(100, 100 + TEAMS), ["tender"], 10),
        *crewed(range(200, 200 + 2 * TEAMS), ["engine"], 10, nimsType=3),
        *crewed(range(300, 300 + 2 * TEAMS), ["engine"], 10, nimsType=6),
    ]
    api.upsert("rogue_valley", task_forces)
    for key in ("rogers", "scotts_valley"):
        others = range((units - 100 - len(task_forces)) // 2)
        api.upsert(key, crewed(others, ["engine", "ladder", "ambulance"], units // 100))

    with site.region.database.snapshot() as connection:
        before = {name: _last(connection, name) for name in _HISTORY}
    past = api.request("franklin", **WATER_SUPPLY)
    for status in ("ACKNOWLEDGED", "EN_ROUTE", "ON_SCENE"):
        for assignment in current(past).values():
            api.move(assignment, status)
    api.do("closeIncident", incidentId=past["incident"]["id"])
    with site.region.database.transaction() as connection:
        _repeat_history(connection, before, events)

    for _ in range(TEAMS):
        request = api.request("rogue_valley", template="task_force")
        if request["status"] == "AWAITING_APPROVAL":
            request = api.change_request("approveRequest", requestId=request["id"])
        for assignment in current(request).values():
            api.move(assignment, "ON_SCENE")
    with site.region.database.autocommit_connection() as connection:
        for name in SQLModel.metadata.tables:
            connection.execute(text(f"VACUUM ANALYZE {name}"))
    site.close()


def _key(table: Table) -> Any:
    return next(iter(table.primary_key))


def _last(connection: Connection, name: str) -> int:
    return connection.scalar(select(func.max(_key(SQLModel.metadata.tables[name])))) or 0


def _repeat_history(connection: Connection, before: dict[str, int], events: int) -> None:
    """Copies the one closed incident, row for row, until the log is long enough."""
    made = {name: _last(connection, name) - last for name, last in before.items()}
    copies = func.generate_series(1, events // made["events"]).table_valued("n").render_derived()
    steps = {column: made[name] for name, columns in _HISTORY.items() for column in columns}
    for name in _HISTORY:
        table = SQLModel.metadata.tables[name]
        own = steps | {_key(table).name: made[name], "serial": 1}
        shifted = [c + own[c.name] * copies.c.n if c.name in own else c for c in table.columns]
        rows = select(*shifted).join_from(table, copies, true()).where(_key(table) > before[name])
        connection.execute(insert(table).from_select(list(table.columns), rows))
        if name != "events":
            connection.execute(text(f"SELECT setval('{name}_id_seq', {_last(connection, name)})"))
    ledger = SQLModel.metadata.tables["ledger"]
    connection.execute(update(ledger).values(position=_last(connection, "events")))
