"""The rows about reads. Where two servers are compared, they take turns."""

import asyncio
import re
from collections.abc import Awaitable, Callable
from statistics import mean, median

from benchmarks import work, yardsticks
from benchmarks.client import Target, connected, throughput
from benchmarks.region import TEAMS
from benchmarks.servers import Servers
from benchmarks.table import Row, median_ms
from benchmarks.writes import FRANKLIN, WARM_UP

_CLIENTS, _WRITES_A_SECOND = 10, 5


def _rosters(servers: Servers) -> list[tuple[Target, str]]:
    ours = servers.large.target, work.ROSTERS
    return [ours, (servers.postgraphile, yardsticks.POSTGRAPHILE_ROSTERS)]


async def after_a_change(servers: Servers) -> list[Row]:
    (server, ours), (yardstick, theirs) = _rosters(servers)
    times: tuple[list[float], ...] = [], []
    async with connected(server) as toneout, connected(yardstick) as postgraphile:
        rename = await work.renamer(toneout)
        # Node compiles its hot code only after many runs.
        for _ in range(servers.size(300, 100)):
            await postgraphile.send(theirs)
        for _ in range(WARM_UP + servers.size(200, 40)):
            names = []
            for (connection, query), own in zip(
                ((toneout, ours), (postgraphile, theirs)), times, strict=True
            ):
                name = await rename()
                seconds, data = await connection.timed(query)
                own.append(seconds)
                names.append(sorted(re.findall(f"Sample [^']*|{name}", str(data))))
            if not all(name.startswith("Renamed") for name in (names[0][0], names[1][0])):
                raise RuntimeError("An answer does not show the change")
            people = [[name for name in own if name.startswith("Sample")] for own in names]
            if people[0] != people[1] or len(people[0]) != TEAMS * 6 * 3:
                raise RuntimeError("The two servers do not give the same full rosters")
    rates = (1 / median(own[WARM_UP:]) for own in times)
    return [Row("Rosters after a change, against PostGraphile", *rates, "/s", 1)]


async def under_writes(servers: Servers) -> list[Row]:
    seconds = servers.size(3, 2)

    async def write(rename: Callable[[], Awaitable[str]]) -> None:
        clock = asyncio.get_running_loop().time
        started = clock()
        for count in range(seconds * _WRITES_A_SECOND):
            await asyncio.sleep(started + count / _WRITES_A_SECOND - clock())
            await rename()
        if clock() - started > seconds * 1.1:
            raise RuntimeError(f"The server could not take {_WRITES_A_SECOND} writes a second")

    rates: tuple[list[float], ...] = [], []
    async with connected(servers.large.target) as writer:
        rename = await work.renamer(writer)
        for _ in range(1 + servers.size(3, 1)):
            for pair, own in zip(_rosters(servers), rates, strict=True):
                reading = throughput(*pair, _CLIENTS, seconds)
                own.append((await asyncio.gather(reading, write(rename)))[0])
    name = "Rosters under 5 writes a second, 10 clients, against PostGraphile, which has no cache"
    return [Row(name, *(mean(own[1:]) for own in rates), "/s", 20)]


async def large_and_small(servers: Servers) -> list[Row]:
    times: tuple[list[tuple[float, ...]], ...] = [], []
    async with connected(servers.large.target) as one, connected(servers.small.target) as other:
        renames = [await work.renamer(connection) for connection in (one, other)]
        for _ in range(WARM_UP + servers.size(60, 10)):
            for connection, rename, own in zip((one, other), renames, times, strict=True):
                await rename()
                rosters, _ = await connection.timed(work.ROSTERS)
                # A board has read the region before the write, and reads it again after.
                await connection.send(work.REGION)
                dispatch, request = await work.dispatch(connection, FRANKLIN)
                region, _ = await connection.timed(work.REGION)
                status = await work.report_en_route(connection, request)
                await work.close(connection, request)
                own.append((region, rosters, status, dispatch))
    names = "A region read after a write", "Rosters after a change", "Status change", "Dispatch"
    return [
        Row(
            f"{name}, 10,000 units against 1,000",
            *(median_ms([each[index] for each in own[WARM_UP:]]) for own in times),
            "ms",
            1.3,
        )
        for index, name in enumerate(names)
    ]
