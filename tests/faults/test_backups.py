"""`toneout backup` and `toneout restore`."""

import resource
import sqlite3
import stat
import subprocess
from contextlib import closing
from datetime import UTC, datetime

import pytest
from sqlalchemy import inspect

from tests.faults import invariants, size
from tests.faults.load import Load, number
from tests.faults.record import Record
from tests.faults.rosters import load_rosters
from tests.support.api import current
from tests.support.databases import empty_database, empty_postgres
from tests.support.rosters import person, unit, water_supply
from tests.support.servers import TONEOUT, Server, environment, eventually, run_toneout
from tests.support.sites import Site, make_token
from toneout.store.backup import back_up, restore
from toneout.store.database import Database, DatabaseProblem

_TEAM = {"template": "water_supply_task_force"}


def succeeds(*arguments):
    done = run_toneout(*arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def tables_of(url):
    with closing(Database(url)) as database:
        return inspect(database.engine).get_table_names()


@pytest.fixture(scope="module")
def county(tmp_path_factory):
    """The file of a SQLite database with a team out, and aid asked for. No test changes it."""
    path = tmp_path_factory.mktemp("county") / "toneout.db"
    with closing(Site(str(path))) as site:
        load_rosters(site.admin)
        team = site.admin.request("franklin", template="brush_task_force")
        site.admin.do("requestAid", requestId=team["id"], lender="rogers")
    return path


@pytest.fixture
def altered(county, tmp_path):
    def copy_with(statement):
        back_up(str(county), path := tmp_path / "altered.db")
        with closing(sqlite3.connect(path, isolation_level=None)) as connection:
            connection.execute(statement)
        return path

    return copy_with


@pytest.mark.slow
def test_a_backup_under_load_is_one_whole_moment_and_restores_equal(serve, backend, tmp_path):
    server = serve()
    with Load(server.api()) as load:
        for turn in range(size(1, 10)):
            load.goes_on()
            answered, file = load.answered(), tmp_path / f"backup {turn}?.db"
            assert succeeds("backup", file, "--database", server.url).startswith("Backed up")
            assert len(load.requests) > len(answered[0]), "nothing was written meanwhile"
            assert stat.S_IMODE(file.stat().st_mode) == 0o600
            copy = load.check(str(file.rename(tmp_path / "backup.db")), answered)
    assert [path.name for path in tmp_path.glob("*backup*")] == ["backup.db"]
    with empty_database(backend, tmp_path) as url:
        restore(tmp_path / "backup.db", url)
        assert Record.at(url).tables == copy.tables


@pytest.mark.postgresql
@pytest.mark.slow
def test_a_county_moves_to_postgresql_with_its_tokens_cursors_keys_and_timers(tmp_path):
    old, file = str(tmp_path / "toneout.db"), tmp_path / "move.db"
    with closing(Site(old, start=datetime.now(UTC))) as site:
        site.admin.upsert("franklin", water_supply(2))
        token = make_token(site.region, "admin")
        first = site.admin.request("franklin", {"idempotencyKey": "1"}, **_TEAM)
        history, cursor = site.admin.events(), site.admin("{ latestCursor }")["latestCursor"]
    with empty_postgres() as url, closing(Server(url, tmp_path)) as server:
        succeeds("backup", file, "--database", old)
        assert "resources: 8, requests: 1" in succeeds("restore", file, "--database", url)
        api = server.start().api_with(token)

        assert api.events()[: len(history)] == history
        assert api.request("franklin", {"idempotencyKey": "1"}, **_TEAM) == first
        second = api.request("franklin", **_TEAM)
        assert (number(second), second["status"]) == (2, "FILLED")
        assert not current(first).keys() & current(second).keys()
        since = api.field("events", "nodes { type requestId }", after=cursor)["nodes"]
        assert since[0] == {"type": "request.opened", "requestId": second["id"]}
        api.advance(hours=1)
        raised = api.field("events", "nodes { requestId }", filter={"types": ["request.raised"]})
        assert {"requestId": first["id"]} in raised["nodes"]
        invariants.check(Record.at(url))


def test_a_restored_database_gives_new_rows_the_next_ids(county, blank_url):
    restore(county, blank_url)
    before = Record.at(blank_url)
    assert before.tables == Record.at(str(county)).tables
    with closing(Site(blank_url)) as site:
        site.admin.upsert("sonoma", [unit("E99", "engine", agency="New", crew=[person("New")])])
        request = site.admin.request("sonoma", template="strike_team_type_1")
    assert number(request) == max(before.requests) + 1
    invariants.check(Record.at(blank_url))


def test_a_backup_can_be_served_as_it_is(county, tmp_path):
    back_up(str(county), file := tmp_path / "copy.db")
    with closing(Site(str(file))) as site:
        assert site.admin.request("rogers", callType="Car Fire")["status"] == "FILLED"
        with site.region.database.snapshot() as connection:
            assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"


def test_restore_refuses_a_database_that_is_not_empty(county, site):
    before = Record.at(site.url)
    with pytest.raises(DatabaseProblem, match="is not empty"):
        restore(county, site.url)
    assert Record.at(site.url).tables == before.tables


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        ("DELETE FROM assignments", r"(?i)foreign key"),
        ("DROP TABLE timers", "table timers is not of format"),
        ("UPDATE timers SET due_at = 'soon'", "soon"),
        ("UPDATE alembic_version SET version_num = '9999'", "newer Toneout"),
        ("DROP TABLE alembic_version", "no Toneout data"),
    ],
)
def test_a_restore_that_fails_leaves_nothing(altered, blank_url, tmp_path, damage, cause):
    with pytest.raises(DatabaseProblem, match=cause):
        restore(altered(damage), blank_url)
    assert [path.name for path in tmp_path.iterdir()] == ["altered.db"]
    assert tables_of(blank_url) == []


def test_a_file_that_is_missing_cut_short_or_no_database_is_named(county, tmp_path):
    (cut := tmp_path / "cut.db").write_bytes(county.read_bytes()[:100_000])
    (text := tmp_path / "roster.csv").write_text("call sign,kind\n" * 100)
    causes = {tmp_path / "typo.db": "no file", cut: "malformed", text: "not a database"}
    for path, cause in causes.items():
        with pytest.raises(DatabaseProblem, match=cause):
            restore(path, str(tmp_path / "new.db"))
        with pytest.raises(DatabaseProblem, match=cause):
            back_up(str(path), tmp_path / "new.db")
    assert {path.name for path in tmp_path.iterdir()} == {"cut.db", "roster.csv"}


def test_a_backup_replaces_a_file_only_when_told_and_never_one_in_use(county, tmp_path):
    (file := tmp_path / "old.db").write_text("last night's")
    with pytest.raises(DatabaseProblem, match="exists already"):
        back_up(str(county), file)
    assert file.read_text() == "last night's"
    back_up(str(county), file, overwrite=True)
    with closing(Site(str(file))):
        refused = {file: "in use", county: "itself", tmp_path: "not a file"}
        for path, cause in (refused | {tmp_path / "no" / "folder.db": "Cannot write"}).items():
            with pytest.raises(DatabaseProblem, match=cause):
                back_up(str(county), path, overwrite=True)


@pytest.mark.slow
def test_a_backup_that_runs_out_of_disk_keeps_the_last_one_and_leaves_no_part(county, tmp_path):
    (file := tmp_path / "nightly.db").write_text("last night's")
    command = [*TONEOUT, "backup", file, "--overwrite", "--database", county]
    with subprocess.Popen(command, env=environment(), stderr=subprocess.PIPE, text=True) as backup:
        resource.prlimit(backup.pid, resource.RLIMIT_FSIZE, (100_000, 100_000))
        complaint = backup.stderr.read()
    assert backup.returncode == 1
    assert complaint.startswith("Cannot back up") and "disk" in complaint
    assert [path.read_text() for path in tmp_path.iterdir()] == ["last night's"]


@pytest.mark.slow
def test_a_backup_that_is_stopped_leaves_no_part(altered, tmp_path):
    long_log = altered("""
        WITH RECURSIVE n(i) AS (SELECT 1000 UNION ALL SELECT i + 1 FROM n WHERE i < 300000)
        INSERT INTO events (position, type, at, actor, summary, audience)
        SELECT i, type, at, actor, summary, audience FROM n, events WHERE position = 1""")
    command = [*TONEOUT, "backup", tmp_path / "copy.db", "--database", long_log]
    with subprocess.Popen(command, env=environment(), stderr=subprocess.PIPE, text=True) as backup:
        eventually(lambda: list(tmp_path.glob(".toneout-backup-*/*")))
        backup.terminate()
        assert "Stopped before the copy was whole" in backup.stderr.read()
    assert list(tmp_path.iterdir()) == [long_log]
