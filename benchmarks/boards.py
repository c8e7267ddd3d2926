"""The rows about screens that watch a server."""

import asyncio
import time
from itertools import cycle, islice

from benchmarks import work
from benchmarks.audience import Audience, audience
from benchmarks.client import Target, connected
from benchmarks.servers import Servers, megabytes
from benchmarks.table import Row, median_ms, percentile_ms
from benchmarks.writes import FRANKLIN, dispatches

BOARDS = 100
#: Each board has a token of its own, with one of these scopes. All of them see the dispatches.
_SCOPES = [("viewer",), ("dispatcher", ["franklin"]), ("viewer", ["franklin"])]
#: A coordinator's board also reads set-up gaps. Those of the two largest counties take 20 seconds,
#: once, so the quick form leaves them out.
_COORDINATED = ["franklin", "rogue_valley", "sonoma"]
_BETWEEN_INCIDENTS = 0.25


async def watched(servers: Servers) -> list[Row]:
    server, target = servers.large.server, servers.large.target
    coordinator = "coordinator", _COORDINATED if servers.quick else []
    scopes = islice(cycle([*_SCOPES, coordinator]), BOARDS)
    tokens = [Target(server.port, server.token(*scope)) for scope in scopes]

    async def timed() -> list[float]:
        return await dispatches(target, FRANKLIN, servers.size(150, 20), _BETWEEN_INCIDENTS)

    def against_idle(boards: str, times: list[float]) -> list[Row]:
        name = f"Dispatch with {BOARDS} {boards}, against none"
        return [
            Row(f"{name}: median", median_ms(times), median_ms(idle), "ms", 1.5),
            Row(f"{name}: p99", percentile_ms(times, 99), percentile_ms(idle, 99), "ms", 3),
        ]

    idle = await timed()
    with audience(tokens) as boards:
        rows = against_idle("boards open", await timed())
        delays = await _until_shown(target, boards, servers.size(60, 10))
        memory = megabytes(server)
    name = f"From sending a dispatch to all {BOARDS} boards showing it, p95, against a dispatch"
    rows.append(Row(name, percentile_ms(delays, 95), median_ms(idle), "ms", 10))
    name = f"A worker's memory with {BOARDS} boards open, against its start"
    rows.append(Row(name, memory, servers.large.megabytes, "MB", limit=250))
    with audience(tokens, work.REGION):
        return [*rows, *against_idle("of the release's boards polling", await timed())]


async def _until_shown(target: Target, boards: Audience, count: int) -> list[float]:
    """From before the commit, whose own moment a client cannot see."""
    delays = []
    async with connected(target) as connection:
        for _ in range(count):
            sent_at = time.monotonic()
            _, request = await work.dispatch(connection, FRANKLIN)
            delays.append(boards.shown_at(request["id"]) - sent_at)
            await work.report_en_route(connection, request)
            await work.close(connection, request)
            await asyncio.sleep(_BETWEEN_INCIDENTS)
    return delays
