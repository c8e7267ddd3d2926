"""The reference implementations of GraphQL over HTTP and WebSocket, against a real server."""

import json
import subprocess
from pathlib import Path

import pytest

from tests.support.servers import Server

HERE = Path(__file__).parent
pytestmark = pytest.mark.skipif(
    not (HERE / "node_modules").exists(), reason="run `npm ci --prefix tests/protocol` first"
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("protocol")
    running = Server(str(folder / "toneout.db"), folder).start()
    yield running
    running.close()


def node(*arguments):
    done = subprocess.run(["node", *arguments], cwd=HERE, capture_output=True, timeout=120)
    assert done.returncode == 0, done.stderr.decode()
    return json.loads(done.stdout)


@pytest.mark.slow
def test_every_must_and_should_of_the_graphql_http_audit_passes(server):
    results = node("audit.js", f"{server.address}/graphql", server.token("viewer"))
    binding = [result for result in results if result["name"].startswith(("MUST", "SHOULD"))]
    assert len(binding) > 30
    assert [result for result in binding if result["status"] != "ok"] == []


@pytest.mark.slow
def test_the_graphql_ws_client_can_subscribe(server):
    api = server.api()
    cursor = api("{ latestCursor }")["latestCursor"]
    server.token("viewer")
    first = node("subscribe.js", f"ws://127.0.0.1:{server.port}/graphql", api.token, cursor)
    assert first == {"data": {"events": {"type": "token.created"}}}
