"""The rows about writes. Where two servers are compared, they take turns."""

import asyncio
from statistics import median
from typing import Any

from benchmarks import work
from benchmarks.client import Target, connected
from benchmarks.region import WATER_SUPPLY, crewed, franklin_units
from benchmarks.release import RELEASE
from benchmarks.servers import Served, Servers, megabytes
from benchmarks.statements import counted, does_work
from benchmarks.table import Row, median_ms
from tests.support.rosters import status_in_sonoma, strike_team_leader

FRANKLIN = {"jurisdiction": "franklin", **WATER_SUPPLY}
_SONOMA = {"jurisdiction": "sonoma", "template": "strike_team_type_1"}
#: Rounds that are not counted. The driver prepares a statement on its sixth use.
WARM_UP = 6
_WRITES = "Dispatch", "Status change"


async def dispatches(
    server: Target, need: dict[str, Any], count: int, pause: float = 0
) -> list[float]:
    times = []
    async with connected(server) as connection:
        for _ in range(WARM_UP + count):
            times.append((await work.incident(connection, need))[0])
            await asyncio.sleep(pause)
    return times[WARM_UP:]


async def against_release(servers: Servers) -> list[Row]:
    async with connected(servers.large.target) as ours, connected(servers.release.target) as theirs:
        rounds = [
            [await work.incident(connection, FRANKLIN) for connection in (ours, theirs)]
            for _ in range(WARM_UP + servers.size(120, 25))
        ]
    return [
        Row(
            f"{name}, against release {RELEASE}",
            *(median_ms([each[side][index] for each in rounds[WARM_UP:]]) for side in (0, 1)),
            "ms",
            0.33,
        )
        for index, name in enumerate(_WRITES)
    ]


async def _statements(served: Served) -> list[tuple[list[str], list[str]]]:
    """Those of each dispatch, and of the status change that follows it."""
    rounds = []
    async with counted(served) as (connection, sent):
        for _ in range(WARM_UP + 5):
            sent.clear()
            _, request = await work.dispatch(connection, FRANKLIN)
            for_dispatch = len(sent)
            await work.report_en_route(connection, request)
            rounds.append((sent[:for_dispatch], sent[for_dispatch:]))
            await work.close(connection, request)
    return rounds[WARM_UP:]


async def statements(servers: Servers) -> list[Row]:
    sides, rows = [await _statements(each) for each in (servers.large, servers.release)], []
    for index, (name, limit) in enumerate(zip(_WRITES, (20, 8), strict=True)):
        working = (median(sum(map(does_work, each[index])) for each in side) for side in sides)
        every = (median(len(each[index]) for each in side) for side in sides)
        rows += [
            Row(f"{name}: SQL statements, against release {RELEASE}", *working, "", limit=limit),
            Row("The same, with BEGIN, COMMIT and connection checks", *every, ""),
        ]
    return rows


async def more_candidates(servers: Servers) -> list[Row]:
    """It grows two rosters of the large region."""
    server, api, count = servers.large.target, servers.large.server.api(), servers.size(40, 6)

    def engines(numbers: range, agencies: int) -> list[dict[str, Any]]:
        return crewed(numbers, ["engine"], agencies, nimsType=1)

    status_in_sonoma(api, [*engines(range(99), 10), strike_team_leader()])
    few = [median_ms(await dispatches(server, need, count)) for need in (FRANKLIN, _SONOMA)]
    api.upsert("franklin", franklin_units(range(100, 1000)))
    status_in_sonoma(api, engines(range(100, 1000), 100))
    many = [median_ms(await dispatches(server, need, count)) for need in (FRANKLIN, _SONOMA)]
    return [
        Row(f"Dispatch {name}, 1,000 candidates against 100", *pair, "ms", 6)
        for name, *pair in zip(
            ("by distance", "with agency and zone limits"), many, few, strict=True
        )
    ]


async def memory(servers: Servers) -> list[Row]:
    large, count = servers.large, servers.size(300, 50)
    await dispatches(large.target, FRANKLIN, 0)
    before = megabytes(large.server)
    await dispatches(large.target, FRANKLIN, count)
    after = megabytes(large.server)
    return [
        Row("A worker's memory, against its start", after, large.megabytes, "MB", limit=250),
        Row(f"The same, against {count} incidents earlier", after, before, "MB", 1.02),
    ]
