"""One function for each row of the table. Where two things are compared, they take turns."""

import asyncio
import re
from dataclasses import dataclass
from statistics import mean, median, quantiles
from typing import Any

from benchmarks import work, yardsticks
from benchmarks.audience import audience
from benchmarks.client import Target, connected, throughput
from benchmarks.region import TEAMS, WATER_SUPPLY, crewed, franklin_units
from tests.support.api import Api
from tests.support.rosters import status_in_sonoma, strike_team_leader
from toneout.api.schema.pagination import parse_cursor
from toneout.store.tables import EventRow

FRANKLIN = {"jurisdiction": "franklin", **WATER_SUPPLY}
_SONOMA = {"jurisdiction": "sonoma", "template": "strike_team_type_1"}
_WARM_UP = 10
_BETWEEN_INCIDENTS = 0.25


@dataclass(frozen=True)
class Row:
    work: str
    ours: float
    theirs: float
    unit: str
    #: A rate must reach this ratio. Anything else must stay within it.
    bound: float

    def __str__(self) -> str:
        ratio, rate = self.ours / self.theirs, self.unit == "/s"
        holds = ratio >= self.bound if rate else ratio <= self.bound
        values = f"{self.ours:,.1f} {self.unit} | {self.theirs:,.1f} {self.unit} | {ratio:.2f}"
        target = f"at {'least' if rate else 'most'} {self.bound:g}"
        return f"| {self.work} | {values} | {target}{'' if holds else ', MISSED'} |"


def _ms(times: list[float]) -> float:
    return 1000 * median(times[_WARM_UP:])


async def first_read(server: Target, url: str) -> Row:
    ours, theirs = [], []
    with yardsticks.plain_starlette(url) as yardstick:
        async with connected(server) as toneout, connected(yardstick) as plain:
            for _ in range(300):
                answers = []
                for connection, times in ((toneout, ours), (plain, theirs)):
                    await work.change_something(toneout)
                    seconds, answer = await connection.timed(work.ROSTERS)
                    times.append(seconds), answers.append(answer)
                if answers[0] != answers[1] or str(answer).count("Sample") != TEAMS * 6 * 3:
                    raise RuntimeError("The two servers do not give the same full rosters")
    rates = (1 / mean(times[_WARM_UP:]) for times in (ours, theirs))
    return Row("Rosters after a change, against plain Starlette", *rates, "/s", 0.33)


async def repeated_read(server: Target, url: str) -> Row:
    with yardsticks.postgraphile(url) as yardstick:
        pairs = (server, work.ROSTERS), (yardstick, yardsticks.POSTGRAPHILE_ROSTERS)
        names = []
        for target, query in pairs:
            async with connected(target) as connection:
                names.append(sorted(re.findall(rb'"Sample[^"]*', await connection.send(query))))
        if names[0] != names[1]:
            raise RuntimeError("The two servers do not give the same people")
        rounds = [[await throughput(*pair, 10, 3) for pair in pairs] for _ in range(4)]
    rates = map(mean, zip(*rounds[1:], strict=True))
    return Row("Rosters again, against PostGraphile", *rates, "/s", 2)


async def large_and_small(large: Target, small: Target) -> list[Row]:
    times: list[list[tuple[float, ...]]] = [[], []]
    async with connected(large) as one, connected(small) as other:
        for _ in range(150):
            for connection, own in zip((one, other), times, strict=True):
                dispatch, status = await work.incident(connection, FRANKLIN)
                own.append(((await connection.timed(work.ROSTERS))[0], status, dispatch))
    return [
        Row(
            f"{name}, large region against small",
            *(_ms([t[i] for t in own]) for own in times),
            "ms",
            1.3,
        )
        for i, name in enumerate(("Rosters", "Status change", "Dispatch"))
    ]


async def dispatches(
    server: Target, need: dict[str, Any], count: int, pause: float = 0
) -> list[float]:
    times = []
    async with connected(server) as connection:
        for _ in range(count):
            times.append((await work.incident(connection, need))[0])
            await asyncio.sleep(pause)
    return times


async def watched(server: Target, viewer: Target, api: Api) -> Row:
    async def p99() -> float:
        times = await dispatches(server, FRANKLIN, 300, _BETWEEN_INCIDENTS)
        return 1000 * quantiles(times, n=100, method="inclusive")[-1]

    def cursor() -> str:
        return str(api("{ latestCursor }")["latestCursor"])

    idle, start = await p99(), cursor()
    with audience(viewer, start) as screens:
        busy = await p99()
        screens.send(events := parse_cursor(EventRow, cursor()) - parse_cursor(EventRow, start))
        if not screens.poll(5) or screens.recv() != events:
            raise RuntimeError("Not every subscriber had every event, once, 5 seconds later")
    return Row("Dispatch p99, watched against idle", busy, idle, "ms", 3)


async def more_candidates(server: Target, api: Api) -> list[Row]:
    """It grows the two rosters, so it comes last."""

    def engines(numbers: range, agencies: int) -> list[dict[str, Any]]:
        return crewed(numbers, ["engine"], agencies, nimsType=1)

    status_in_sonoma(api, [*engines(range(99), 10), strike_team_leader()])
    few = [_ms(await dispatches(server, need, 60)) for need in (FRANKLIN, _SONOMA)]
    api.upsert("franklin", franklin_units(range(100, 1000)))
    status_in_sonoma(api, engines(range(100, 1000), 100))
    many = [_ms(await dispatches(server, need, 60)) for need in (FRANKLIN, _SONOMA)]
    return [
        Row(f"Dispatch {name}, 1,000 candidates against 100", *pair, "ms", 6)
        for name, *pair in zip(
            ("by distance", "with agency and zone limits"), many, few, strict=True
        )
    ]
