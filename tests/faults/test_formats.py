"""Migrations, and databases from other releases."""

import sqlite3
from contextlib import ExitStack, closing
from functools import partial

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import JSON, inspect
from sqlmodel import SQLModel

from tests.faults import invariants, size
from tests.faults.formats import FOLDER, TOKEN
from tests.faults.load import together
from tests.faults.record import Record
from tests.support.api import LocalApi
from tests.support.databases import empty_database
from tests.support.servers import Server, run_toneout
from tests.support.sites import Site
from toneout.context.actor import actor_for
from toneout.drills.client import Client
from toneout.planning.locations.load_map import forget_layers
from toneout.store.backup import back_up, restore
from toneout.store.database import Database
from toneout.store.migrate import formats, migrate
from toneout.store.text_indexes import is_modeled, is_search_index

_DUMPS = sorted(path.stem for path in FOLDER.glob("*.sql"))


@pytest.mark.slow
def test_two_servers_that_start_together_migrate_once(blank_url, tmp_path):
    with ExitStack() as stack:
        servers = [stack.enter_context(closing(Server(blank_url, tmp_path).launch())) for _ in "ab"]
        for server in servers:
            assert server.wait().api()("{ exercise }") == {"exercise": False}
        assert sum(server.log.read_text().count("was migrated") for server in servers) == 1
    invariants.check(Record.at(blank_url))


def test_of_many_connections_that_migrate_at_the_same_instant_one_does(backend, tmp_path):
    """Processes seldom start within a millisecond of each other. These do."""
    for _ in range(size(2, 30)):
        with empty_database(backend, tmp_path) as url, ExitStack() as stack:
            databases = [stack.enter_context(closing(Database(url))) for _ in range(4)]
            assert sum(together(*(partial(migrate, each) for each in databases))) == 1


def test_a_database_from_a_newer_toneout_is_refused_untouched(site, tmp_path):
    database, file = site.region.database, tmp_path / "backup.db"
    back_up(site.url, file)
    # On SQLite the backup stands in, because opening it for use would change its very bytes.
    with closing(Database(str(file) if database.is_sqlite else site.url)) as newer:
        with newer.transaction() as connection:
            connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
        before = Record(newer).tables, file.read_bytes()
        url = newer.url.render_as_string(hide_password=False)
        refused = run_toneout("serve", "--port", 0, database_url=url)
        assert refused.returncode == 1
        assert "is in format 9999, from a newer Toneout" in refused.stderr
        assert (Record(newer).tables, file.read_bytes()) == before


def _shape(database):
    """With what Alembic's own comparison passes over: primary keys, and an index's condition."""
    found = inspect(database.engine)
    return {
        table: (
            found.get_pk_constraint(table)["constrained_columns"],
            {
                index["name"]: {
                    name: str(v) for name, v in index.get("dialect_options", {}).items()
                }
                for index in found.get_indexes(table)
                if not is_search_index(index["name"])
            },
        )
        for table in found.get_table_names()
        if table != "alembic_version" and not is_search_index(table)
    }


def _json_default_differs(context, found, column, found_default, default, rendered):
    """PostgreSQL cannot compare JSON, so compare the text. None leaves the rest to Alembic."""
    if not isinstance(column.type, JSON):
        return None
    return (found_default or "").removesuffix("::json").strip("'") != (rendered or "").strip("'")


def must_match_the_models(database, backend, folder):
    with database.snapshot() as connection:
        # The models do not declare the search indexes. tests/api/test_search.py checks those.
        options = {"include_name": is_modeled}
        context = MigrationContext.configure(
            connection, opts={"compare_server_default": _json_default_differs, **options}
        )
        assert compare_metadata(context, SQLModel.metadata) == []
    with empty_database(backend, folder) as url, closing(Database(url)) as modelled:
        SQLModel.metadata.create_all(modelled.engine)
        assert _shape(database) == _shape(modelled)


def test_the_migrations_make_exactly_the_models_tables(site, backend, tmp_path):
    must_match_the_models(site.region.database, backend, tmp_path)


def test_every_format_has_a_stored_dump():
    assert formats() == _DUMPS, "write it with: python -m tests.faults.formats"


@pytest.mark.slow
@pytest.mark.parametrize("name", _DUMPS)
def test_a_stored_dump_opens_whole_and_its_timers_fire(name, backend, blank_url, tmp_path):
    with closing(sqlite3.connect(file := tmp_path / "dump.db")) as dump:
        dump.executescript((FOLDER / f"{name}.sql").read_text())
        tables = dump.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        tables = [each for each in tables if not is_search_index(*each)]
        stored = {t: dump.execute(f"SELECT count(*) FROM {t}").fetchone()[0] for (t,) in tables}
    # Reports are kept in a second file.
    stored.pop("positions", None)
    assert all(stored.values()), "a table with no row puts no later migration to the test"
    restore(file, blank_url)
    # As in a new process, whose start must load any map that its first write needs.
    forget_layers()

    with closing(Site(blank_url)) as site:
        # If this fails, a migration was edited, and databases already made with it are left behind.
        must_match_the_models(site.region.database, backend, tmp_path)
        invariants.check(record := Record(site.region.database))
        kept = stored.keys() & record.tables.keys()
        assert {t: len(record.tables[t]) for t in kept} == {t: stored[t] for t in kept}
        with site.region.database.snapshot() as connection:
            api = LocalApi(
                Client(site.region, actor_for(connection, TOKEN) or pytest.fail("token"))
            )
        engine = {"template": "single_resource", "slots": [{"kinds": ["engine"], "count": 1}]}
        retried = api.request("sonoma", {"idempotencyKey": "unanswered"}, **engine)
        assert len(Record(site.region.database).requests) == len(record.requests)
        assert [row["status"] for row in retried["assignments"]] == ["PAGED"]

        api.advance(minutes=5)
        assert [row["status"] for row in api.reread(retried)["assignments"]] == [
            "TIMED_OUT",
            "PAGED",
        ]
        api.advance(days=7)
        since = {event["type"] for event in api.events()[record.ledger.position :]}
        assert since >= {"request.raised", "availability.lapsed", "week_list.drawn"}
        invariants.check(Record(site.region.database))
