"""Relay, and the Apollo client in examples/, against a real server."""

import json
import os
import re
import shutil
import signal
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

from tests.support.api import current
from tests.support.rosters import person, unit, units
from tests.support.servers import Server, environment, eventually

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
EXAMPLE = ROOT / "examples" / "live_roster"
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not all((folder / "node_modules").exists() for folder in (HERE, EXAMPLE)),
        reason="run `npm ci` in tests/relay and in examples/live_roster first",
    ),
]


@pytest.fixture
def server(tmp_path):
    with closing(Server(str(tmp_path / "toneout.db"), tmp_path)) as running:
        yield running.start()


def succeeds(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def send_team(api):
    api.upsert("franklin", units("T", 3, "tender"))
    return api.request("franklin", template="water_supply_task_force")


def bring_back_renamed(api, request, assignment):
    """The unit is then on the request twice, under two names and one id."""
    resource = assignment["resource"]["id"]
    api.do("renameResource", input={"resourceId": resource, "callSign": "T9"})
    api.do("assignResource", requestId=request["id"], resourceId=resource, reason="It can go now.")


def test_relay_compiles_refetches_and_pages(server, tmp_path):
    shutil.copytree(HERE / "documents", tmp_path / "src")
    shutil.copy(ROOT / "schema.graphql", tmp_path)
    config = {"src": "src", "schema": "schema.graphql", "language": "javascript"}
    (tmp_path / "relay.config.json").write_text(json.dumps(config | {"eagerEsModules": False}))
    succeeds(HERE / "node_modules/.bin/relay-compiler", cwd=tmp_path)

    api = server.api()
    request = send_team(api)
    api.move(current(request)["T1"], "DECLINED")
    bring_back_renamed(api, request, current(request)["T1"])
    arguments = f"{server.address}/graphql", api.token, request["team"]["id"]
    done = succeeds("node", "run.js", tmp_path / "src/__generated__", *arguments, cwd=HERE)
    assert done.stderr == ""
    assert json.loads(done.stdout) == {
        "units": ["T2", "T3", "T9"],
        "roster": ["T2", "T3", "T9"],
        "history": ["T1", "T2", "T3", "T9"],
        "county": api.field("jurisdiction", "name", key="franklin")["name"],
    }


def test_apollo_keeps_a_roster_live_with_no_refetch_and_no_warning(server, tmp_path):
    succeeds("npm", "run", "build", cwd=EXAMPLE)
    api, sent = server.api(), []
    api.http.event_hooks["request"].append(lambda request: sent.append(request.url.path))
    request = send_team(api)
    members, shown, warned = current(request), tmp_path / "stdout", tmp_path / "stderr"

    def shows(status, *lines):
        def last_roster():
            assert client.poll() is None, warned.read_text()
            return ["", *shown.read_text().split("\n\n")][-2].replace(" (Station 1)", "")

        expected = [f"{request['team']['callSign']}: {status}", *lines]
        eventually(lambda: [line.strip() for line in last_roster().splitlines()] == expected)

    # Apollo gives its warnings only under the condition `development`.
    command = ["node", "--conditions=development", "dist/main.js", request["team"]["id"]]
    settings = environment(url=server.address, token=server.token("viewer", ["franklin"]))
    with shown.open("w") as stdout, warned.open("w") as stderr:
        client = subprocess.Popen(command, cwd=EXAMPLE, env=settings, stdout=stdout, stderr=stderr)
    try:
        shows("PARTLY_FILLED", "T1: PAGED", "T2: PAGED", "T3: PAGED")
        crew = [person(f"Sample {letter}") for letter in "ABCD"]
        api.upsert("franklin", [unit("E1", "engine", crew=crew)])
        engine = "E1: PAGED, with Sample A, Sample B, Sample C, Sample D"
        shows("FILLED", "T1: PAGED", "T2: PAGED", "T3: PAGED", engine)
        api.move(members["T1"], "DECLINED")
        shows("PARTLY_FILLED", "T2: PAGED", "T3: PAGED", engine, "Earlier:", "T1: DECLINED")
        bring_back_renamed(api, request, members["T1"])
        shows("FILLED", "T2: PAGED", "T3: PAGED", engine, "T9: PAGED", "Earlier:", "T1: DECLINED")
        api.move(members["T2"], "RELEASED")
        earlier = "Earlier:", "T1: DECLINED", "T2: RELEASED"
        shows(api.reread(request)["status"], "T3: PAGED", engine, "T9: PAGED", *earlier)
    finally:
        client.kill()
        client.wait()
    assert warned.read_text() == ""
    counts = re.findall(r"^toneout_requests_total\S* (\S+)", api.http.get("/metrics").text, re.M)
    assert sum(map(float, counts)) == sent.count("/graphql") + 1


WITHOUT_CACHE_KEY = """
import { gql } from "@apollo/client";
import { connect } from "./dist/client.js";
const query = gql`{ resources { nodes { id callSign } } }`;
const { data } = await connect(...process.argv.slice(1)).query({ query });
console.log(data.resources.nodes.map((unit) => unit.callSign).join());
"""


def test_apollo_needs_no_cache_key_and_tells_of_a_silent_connection_and_its_end(server, tmp_path):
    succeeds("npm", "run", "build", cwd=EXAMPLE)
    api, said = server.api(), tmp_path / "said"
    team = send_team(api)["team"]["id"]
    script = "node", "--input-type=module", "-e", WITHOUT_CACHE_KEY
    done = succeeds(*script, f"{server.address}/graphql", api.token, cwd=EXAMPLE)
    assert done.stdout == "T1,T2,T3\n"
    settings = environment(url=server.address, token=api.token)
    with said.open("w") as output:
        command = ["node", "dist/main.js", team]
        client = subprocess.Popen(command, cwd=EXAMPLE, env=settings, stdout=output, stderr=output)
    try:
        eventually(lambda: "T1" in said.read_text())
        api.upsert("franklin", [unit("E1", "engine")])
        eventually(lambda: "E1" in said.read_text())
        # A stopped server closes nothing, and answers nothing.
        os.kill(server.process.pid, signal.SIGSTOP)
        try:
            eventually(lambda: "may be out of date" in said.read_text())
        finally:
            os.kill(server.process.pid, signal.SIGCONT)
        eventually(lambda: said.read_text().endswith("The roster is up to date.\n"))
    finally:
        client.kill()
        client.wait()
