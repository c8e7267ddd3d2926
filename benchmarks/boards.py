"""The rows about screens that watch a server."""

from benchmarks.audience import audience
from benchmarks.client import Target
from benchmarks.servers import Servers
from benchmarks.table import Row, percentile_ms
from benchmarks.writes import FRANKLIN, dispatches
from toneout.api.schema.pagination import parse_cursor
from toneout.store.tables import EventRow

_BETWEEN_INCIDENTS = 0.25


async def watched(servers: Servers) -> list[Row]:
    server, api = servers.large.server, servers.large.server.api()

    async def p99() -> float:
        count = servers.size(150, 20)
        times = await dispatches(servers.large.target, FRANKLIN, count, _BETWEEN_INCIDENTS)
        return percentile_ms(times, 99)

    def cursor() -> str:
        return str(api("{ latestCursor }")["latestCursor"])

    viewer = Target(server.port, server.token("viewer"))
    idle, start = await p99(), cursor()
    with audience(viewer, start) as screens:
        busy = await p99()
        screens.send(events := parse_cursor(EventRow, cursor()) - parse_cursor(EventRow, start))
        if not screens.poll(5) or screens.recv() != events:
            raise RuntimeError("Not every subscriber had every event, once, 5 seconds later")
    return [Row("Dispatch p99, watched against idle", busy, idle, "ms", 3)]
