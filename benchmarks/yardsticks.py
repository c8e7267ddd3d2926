"""Starts PostGraphile, which Toneout's reads are compared with."""

import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import make_url

from benchmarks.client import Target
from tests.support.receivers import free_port
from tests.support.servers import environment, eventually

HERE = Path(__file__).parent
#: The same rows and values as `work.ROSTERS`, in PostGraphile's names.
POSTGRAPHILE_ROSTERS = """{ allRequestsList(condition: {endedAt: null}, first: 20) {
    teamByRequestId { callSign }
    assignmentsByRootIdList(condition: {endedAt: null}) {
        status
        resourceByResourceId { callSign agencyByAgencyId { name } }
        ridersByAssignmentIdList(condition: {relieved: false}) { personByPersonId { name } }
    }
} }"""


@contextmanager
def listening(command: list[str], env: dict[str, str]) -> Iterator[Target]:
    port = free_port()
    with subprocess.Popen(
        [*command, "--host", "127.0.0.1", "--port", str(port)], env=env, stdout=subprocess.DEVNULL
    ) as process:

        def is_up() -> bool:
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", port)) == 0

        try:
            eventually(is_up)
            yield Target(port)
        finally:
            process.terminate()


@contextmanager
def postgraphile(url: str) -> Iterator[Target]:
    if not (HERE / "node_modules" / "postgraphile").exists():
        subprocess.run(
            ["npm", "install", "--silent", "--no-audit", "--no-fund"], cwd=HERE, check=True
        )
    parsed = make_url(url)
    connection = parsed.set(drivername="postgres", query={}).render_as_string(hide_password=False)
    command = [
        *("node", str(HERE / "node_modules" / "postgraphile" / "cli.js")),
        *("--connection", connection, "--schema", "public"),
        *("--simple-collections", "only", "--disable-query-log", "--disable-graphiql"),
    ]
    with listening(command, environment() | {"NODE_ENV": "production"}) as up:
        yield up
