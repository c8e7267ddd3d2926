"""Searching the lists by text and time: what is found, and that an index finds it."""

import re
import sqlite3
from contextlib import closing
from datetime import timedelta

from sqlalchemy import event

from tests.faults.formats import FOLDER
from tests.support.api import document_for
from tests.support.databases import empty_database
from tests.support.dumps import dump_sql
from tests.support.rosters import person, unit, water_supply
from tests.support.sites import START, Site
from toneout.store.backup import back_up, restore

_SHOWN = {"resources": "callSign", "teams": "id", "requests": "id", "events": "type"}
_SHOWN |= {"people": "name", "incidents": "name", "pages": "recipient"}
LATER = (START + timedelta(hours=1)).isoformat()
ODD = [
    '"',
    "a OR b",
    "NEAR(x y)",
    "x:* & !y",
    "100%",
    "a_c",
    "'; --",
    "\\",
    "*",
    "col:é",
    "\U0001d518\u19b0\u0301",
]


def found(api, name, **filter):
    rows = api.field(name, f"nodes {{ {_SHOWN[name]} }}", filter=filter)["nodes"]
    return [row[_SHOWN[name]] for row in rows]


def fill(site):
    api = site.admin
    crew = [person("Zoë O'Made-Up") | {"badge": "Ab12"}, person("Sample Rider")]
    api.upsert("franklin", water_supply(agency="Great Falls"))
    api.upsert("franklin", [unit("Marine 12", "boat", agency="Río Alto", crew=crew)])
    first = api.request(
        "franklin", {"incidentName": "Sawmill fire"}, template="water_supply_task_force"
    )
    site.time += timedelta(hours=1)
    boat = api.request(
        "franklin", {"incidentName": "Flood"}, slots=[{"kinds": ["boat"], "count": 1}]
    )
    api.move(boat["assignments"][0], "EN_ROUTE", reason="Ödön's crew, via I-81.")
    api.do(
        "addIncidentNote",
        input={
            "incidentId": boat["incident"]["id"],
            "text": "100% a_c banana at O\u2019Brien\u2019s Café",
        },
    )
    return first, boat


def check_what_is_found(api, first, boat):
    team, call_sign = [first["team"]["id"]], first["team"]["callSign"]
    for name, filter, expected in [
        ("resources", {"search": "RINE-1"}, ["Marine 12"]),
        ("resources", {"search": "ío al"}, ["Marine 12"]),
        ("resources", {"search": "t2"}, ["T2"]),
        # Each of its runs of three is in a note, but the whole is not.
        ("incidents", {"text": "banananan"}, []),
        ("resources", {"lastDeployedFrom": LATER}, ["Marine 12"]),
        ("resources", {"lastDeployedBefore": LATER}, []),
        ("people", {"search": "made-u, ZOË"}, ["Zoë O'Made-Up"]),
        ("people", {"search": "aB12"}, ["Zoë O'Made-Up"]),
        ("people", {"search": "b12"}, []),
        ("people", {"search": "zoe o\u2019made"}, ["Zoë O'Made-Up"]),
        ("resources", {"search": "rio alto"}, ["Marine 12"]),
        ("incidents", {"text": "o'brien's cafe"}, ["Flood"]),
        ("events", {"text": "odon's"}, ["assignment.en_route"]),
        ("events", {"text": "crêw via"}, ["assignment.en_route"]),
        ("people", {"search": "ampl ri"}, ["Sample Rider"]),
        ("incidents", {"text": "wMILL f"}, ["Sawmill fire"]),
        ("incidents", {"text": "0% a_"}, ["Flood"]),
        ("teams", {"text": call_sign.lower()}, team),
        ("teams", {"text": "awmill"}, team),
        ("teams", {"text": "flood"}, []),
        ("teams", {"requestedBefore": LATER}, team),
        ("teams", {"requestedFrom": LATER}, []),
        ("requests", {"text": "force, SUPP"}, [first["id"]]),
        ("requests", {"text": "flood"}, [boat["id"]]),
        ("requests", {"requestedFrom": LATER}, [boat["id"]]),
        ("pages", {"text": "río marine", "createdBefore": LATER}, []),
        ("pages", {"text": "RÍO marine alto", "createdFrom": LATER}, ["Marine 12 (Río Alto)"]),
        ("events", {"text": "ödön 81"}, ["assignment.en_route"]),
        ("events", {"text": "I-81 via", "loggedFrom": LATER}, ["assignment.en_route"]),
        ("events", {"text": "ödön", "loggedBefore": LATER}, []),
        ("events", {"text": "dön"}, []),
    ]:
        assert found(api, name, **filter) == expected, (name, filter)


def test_text_and_times_find_their_rows_and_do_so_again_in_a_restored_backup(
    site, backend, tmp_path
):
    requests = fill(site)
    check_what_is_found(site.admin, *requests)
    back_up(site.url, file := tmp_path / "backup.db")
    (folder := tmp_path / "restored").mkdir()
    with empty_database(backend, folder) as url:
        restore(file, url)
        with closing(Site(url, start=site.time, exercise=False)) as restored:
            check_what_is_found(restored.admin, *requests)


def test_a_search_follows_changes_and_takes_any_text_as_text(site, api):
    first, boat = fill(site)
    resource = boat["assignments"][0]["resource"]
    api.do("renameResource", input={"resourceId": resource["id"], "callSign": "Launch 7"})
    api.do("renameAgency", agencyId=resource["agency"]["id"], name="Lakeside")
    api.do("renamePerson", personId=boat["assignments"][0]["crew"][1]["id"], name="Other Name")
    api.do("correctIncident", input={"incidentId": first["incident"]["id"], "name": "Barn"})
    for name, field, old, new in [
        ("resources", "search", "marine", "aunch"),
        ("resources", "search", "río", "keside"),
        ("people", "search", "rider", "ther"),
        ("requests", "text", "sawmill", "barn"),
    ]:
        counts = [len(found(api, name, **{field: text})) for text in (old, new)]
        assert counts == [0, 1], name
    for name in _SHOWN:
        field = "search" if name in ("resources", "people") else "text"
        for text in ODD:
            assert "errors" not in api.post(
                document_for(name, "__typename", ["filter"]), filter={field: text}
            ), (name, text)
    backward = {"loggedFrom": LATER, "loggedBefore": LATER}
    (error,) = api.post(document_for("events", "__typename", ["filter"]), filter=backward)["errors"]
    assert error["extensions"]["field"] == "filter.loggedBefore"


def plan_of(site, name, arguments):
    """Of the statement that reads the list's rows, with the parameters that it was sent."""
    sent, database = [], site.region.database

    def keep(_connection, _cursor, statement, parameters, *_):
        if "LIMIT" in statement:
            sent.append((statement, parameters))

    event.listen(database.engine, "before_cursor_execute", keep)
    site.admin.field(name, "__typename", **arguments)
    event.remove(database.engine, "before_cursor_execute", keep)
    ((statement, parameters),) = sent
    with database.snapshot() as connection:
        explain = "EXPLAIN QUERY PLAN" if database.is_sqlite else "EXPLAIN"
        rows = connection.exec_driver_sql(f"{explain} {statement}", parameters)
        return "\n".join(row[-1] for row in rows)


def multiply(connection, table, **changed):
    """Adds 3,000 made-up rows like the first, so that PostgreSQL has a reason to use an index."""
    columns = connection.exec_driver_sql(f"SELECT * FROM {table} LIMIT 0").keys()
    changed = {"position" if table == "events" else "id": "n", **changed}
    values = ", ".join(changed.get(name, f'one."{name}"') for name in columns)
    connection.exec_driver_sql(
        f"INSERT INTO {table} SELECT {values} FROM (SELECT * FROM {table} LIMIT 1) one, "
        "generate_series(1001, 4000) n"
    )


def make_long(database):
    text, past = "'row' || n", "now() - interval '9 years' + n * interval '1 minute'"
    with database.transaction() as connection:
        multiply(connection, "agencies", key=text, search_text=text)
        multiply(
            connection,
            "resources",
            key=text,
            search_text=text,
            agency_id="n",
            last_deployed_at=past,
        )
        multiply(connection, "people", key=text, search_text=text, badge=text)
        multiply(connection, "incidents", search_text=text, opened_at=past)
        multiply(connection, "incident_notes", search_text=text, incident_id="n")
        multiply(
            connection,
            "requests",
            need="json_build_object('name', n)",
            incident_id="n",
            requested_at=past,
        )
        multiply(connection, "teams", call_sign=text, request_id="n", serial="n")
        multiply(connection, "pages", recipient=text, text=text, created_at=past)
        multiply(connection, "events", summary=text, at=past, incident_id="n")
        connection.exec_driver_sql(
            "ANALYZE agencies, resources, people, incidents, incident_notes, requests, teams, "
            "pages, events"
        )


def test_each_search_range_and_order_is_served_by_an_index(site, api):
    fill(site)
    if not site.region.database.is_sqlite:
        make_long(site.region.database)
    of_requests = "search_requests search_teams search_incidents"
    for name, filter, indexes in [
        ("resources", {"search": "marine"}, "search_resources search_agencies"),
        ("people", {"search": "rider"}, "search_people search_badges"),
        ("incidents", {"text": "sawmill"}, "search_incidents search_incident_notes"),
        ("requests", {"text": "sawmill"}, of_requests),
        ("teams", {"text": "sawmill"}, of_requests),
        ("pages", {"text": "sawmill"}, "search_pages"),
        ("events", {"text": "sawmill"}, "search_events"),
        ("resources", {"lastDeployedFrom": LATER}, "ix_resources_last_deployed"),
        ("incidents", {"openedFrom": LATER}, "ix_incidents_opened_at"),
        ("requests", {"requestedFrom": LATER}, "ix_requests_requested"),
        ("teams", {"requestedFrom": LATER}, "ix_requests_requested"),
        ("pages", {"createdFrom": LATER}, "ix_pages_created"),
        ("events", {"loggedBefore": "1999-01-01T00:00:00Z"}, "ix_events_at"),
        ("events", {"incidentId": "incident-1"}, "ix_events_incident"),
        ("events", {"requestId": "request-1"}, "ix_events_incident"),
    ]:
        plan = plan_of(site, name, {"filter": filter})
        assert [index for index in indexes.split() if index not in plan] == [], plan
        assert not re.search(rf"^SCAN {name}\b", plan, re.MULTILINE), plan
    for name, order, index in [
        ("resources", "CALL_SIGN", "ix_resources_key"),
        ("people", "NAME", "ix_people_key"),
        ("teams", "CALL_SIGN", "ix_teams_call_sign"),
        ("requests", "REQUESTED_AT", "ix_requests_requested"),
        ("incidents", "OPENED_AT", "ix_incidents_opened_at"),
        ("pages", "CREATED_AT", "ix_pages_created"),
        ("events", "AT", "ix_events_at"),
    ]:
        given = {"orderBy": f"{order}_ASC", "first": 1}
        cursor = api.field(name, "pageInfo { endCursor }", **given)["pageInfo"]["endCursor"]
        for arguments in (given | {"after": cursor}, {"orderBy": f"{order}_DESC", "first": 20}):
            plan = plan_of(site, name, arguments)
            assert index in plan and not re.search(r"TEMP B-TREE|(>  |^)Sort ", plan), plan


def test_no_migration_has_dropped_a_trigger_that_keeps_an_index_current(migrated_file):
    """Alembic rebuilds a SQLite table for most changes to it, and its triggers are then lost."""
    with closing(sqlite3.connect(migrated_file)) as connection:
        listed = "SELECT name FROM sqlite_master WHERE sql LIKE ?"
        indexes, triggers = (
            {name for (name,) in connection.execute(listed, [f"CREATE {what} %"])}
            for what in ("VIRTUAL TABLE", "TRIGGER")
        )
    assert "search_events" in indexes
    assert triggers >= {f"{name}_{on}" for name in indexes for on in ("insert", "update", "delete")}


def test_a_dump_loads_with_its_search_indexes(tmp_path):
    with closing(Site(str(tmp_path / "first.db"))) as site:
        requests = fill(site)
    with (
        closing(sqlite3.connect(site.url)) as old,
        closing(sqlite3.connect(tmp_path / "b.db")) as new,
    ):
        new.executescript(dump_sql(old))
    with closing(Site(str(tmp_path / "b.db"), start=site.time, exercise=False)) as loaded:
        check_what_is_found(loaded.admin, *requests)


def test_an_upgrade_indexes_the_text_that_was_there(blank_url, tmp_path):
    with closing(sqlite3.connect(file := tmp_path / "old.db")) as old:
        old.executescript((FOLDER / "0005.sql").read_text())
    restore(file, blank_url)
    with closing(Site(blank_url)) as site:
        assert found(site.admin, "events", text="wires down") == ["incident.note"]
        assert len(found(site.admin, "incidents", text="ires dow")) == 1
        assert len(found(site.admin, "teams", text="brush")) == 1
