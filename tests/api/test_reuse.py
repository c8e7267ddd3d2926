"""Answers are reused between writes, and never when they should not be."""

from datetime import timedelta

import pytest

from tests.support.rosters import unit
from tests.support.servers import run_toneout
from toneout.api.routes import services

UNITS = "query($filter: ResourceFilter) { resources(filter: $filter) { nodes { callSign } } }"


def signs(api, **variables):
    return [node["callSign"] for node in api(UNITS, **variables)["resources"]["nodes"]]


def test_a_repeated_read_is_run_once_for_each_scope_and_set_of_variables(hosted, monkeypatch):
    hosted.site.admin.upsert("franklin", [unit("E1", "engine"), unit("E2", "engine", agency="B")])
    hosted.site.admin.upsert("rogers", [unit("L5", "ladder")])
    scopes = [("viewer",), ("viewer",), ("viewer", ["rogers"]), ("viewer", ["franklin"], ["B"])]
    apis, runs, run = [hosted.api(*scope) for scope in scopes], [], services.run
    monkeypatch.setattr(services, "run", lambda *given: runs.append(1) or run(*given))
    for _ in range(3):
        everything = ["E1", "E2", "L5"]
        assert [signs(api) for api in apis] == [everything, everything, ["L5"], ["E2"]]
        assert signs(apis[0], filter={"kinds": ["ladder"]}) == ["L5"]
    assert len(runs) == 4


def test_what_depends_on_the_clock_or_the_token_is_not_reused(hosted):
    one, other = (hosted.api("viewer", name=name) for name in ("Wall", "Desk"))
    before = one.now()
    hosted.site.time += timedelta(seconds=1)
    assert one.now() - before == timedelta(seconds=1)
    assert one("{ viewer { name } }") != other("{ viewer { name } }")


@pytest.mark.slow
def test_no_answer_outlives_another_servers_write_or_its_token(serve, database_url):
    writer, reading_server = serve().api(), serve()
    reader, twin = (reading_server.api("viewer") for _ in range(2))
    for count in range(1, 30):
        assert len(signs(reader)) == len(signs(reader)) == count - 1
        writer.upsert("franklin", [unit(f"E{count}", "engine")])
    assert signs(reader) == signs(twin)
    assert run_toneout("token", "revoke", reader.token, "--database", database_url).returncode == 0
    assert len(signs(twin)) == 29
    assert reader.post(UNITS)["errors"][0]["extensions"]["code"] == "UNAUTHENTICATED"
