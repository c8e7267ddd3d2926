"""What a large county's map costs: `python -m benchmarks.maps`.

It uses PostgreSQL if TONEOUT_TEST_POSTGRES_URL is set, and otherwise SQLite. It needs Linux.
"""

import argparse
import asyncio
import os
import subprocess
import sys
import time
from collections.abc import Awaitable, Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import work
from benchmarks.client import Connection, Target, connected
from benchmarks.county import County
from benchmarks.region import franklin_units
from benchmarks.servers import megabytes
from benchmarks.table import Row
from tests.support.databases import POSTGRES_URL, empty_database
from tests.support.servers import TONEOUT, Server, environment

_STATIONS, _UNITS, _MOVING = 50, 100, 10
_WARM_UP = 5
_PREVIEW = "query($need: NeedInput!) { recommend(need: $need) { picks { travelSeconds } } }"
_REPORT = """mutation($id: ID!, $latitude: Float!, $longitude: Float!) {
    reportPosition(resourceId: $id, position: {latitude: $latitude, longitude: $longitude}) {
        errors { message }
} }"""


@dataclass
class Side:
    """A server, with the map or without."""

    server: Server
    units: list[str]
    connection: Connection
    has_map: bool = False

    def need(self, county: County, index: int) -> dict[str, Any]:
        """Without a map the call has coordinates, so that it too ranks its units."""
        house = county.house(index)
        location: dict[str, Any] = {"address": f"{house.number} {house.street}"}
        if not self.has_map:
            location |= dict(zip(("latitude", "longitude"), house.position, strict=True))
        return {
            "jurisdiction": "franklin",
            "template": "water_supply_task_force",
            "location": location,
        }


def _staff(server: Server, county: County) -> list[str]:
    random, units = Random(2), franklin_units(range(_UNITS))
    stations = [county.anywhere(random) for _ in range(_STATIONS)]
    for number, unit in enumerate(units):
        unit["latitude"], unit["longitude"] = stations[number % _STATIONS]
    return list(server.api().upsert("franklin", units).values())


async def _import(file: Path, mapped: Side, plain: Side, county: County) -> None:
    """Both servers dispatch throughout, so the one with no import shows the machine's noise."""
    command = [*TONEOUT, "import", "map", str(file), "--jurisdiction", "franklin"]
    settings = environment(database_url=mapped.server.url)
    started, random, waits = time.perf_counter(), Random(3), ([], [])
    with subprocess.Popen(command, env=settings, stderr=subprocess.DEVNULL) as process:
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            need = plain.need(county, random.randrange(county.addresses))
            for side, own in zip((mapped, plain), waits, strict=True):
                own.append((await work.incident(side.connection, need))[0])
            await asyncio.sleep(0.2)
    if ended[1]:
        sys.exit(f"The import failed. To see why, run: {' '.join(command)}")
    seconds, peak = time.perf_counter() - started, ended[2].ru_maxrss // 1024
    took = f"{seconds:.0f} s, with {ended[2].ru_utime + ended[2].ru_stime:.0f} s of CPU time"
    print(f"  {took} (target: under 120), and {peak:,} MB (target: under 1,500).")
    ours, theirs = (f"{1000 * max(own):,.0f} ms (median {1000 * median(own):.0f})" for own in waits)
    print(f"  Longest of {len(waits[0])} dispatches meanwhile: {ours}. On the other: {theirs}.")


def _wait_until_idle(server: Server) -> float:
    """Returns how many seconds its background searches went on."""

    def cpu_seconds() -> float:
        fields = Path(f"/proc/{server.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    for waited in range(0, 600, 2):
        before = cpu_seconds()
        time.sleep(2)
        if cpu_seconds() - before < 0.12:
            return waited
    sys.exit("The server never became idle.")


async def _compare(
    name: str,
    sides: tuple[Side, Side],
    county: County,
    calls: int,
    before: Callable[[Side, dict[str, Any]], Awaitable[None]],
) -> None:
    """Each call is at a new address. The servers take turns."""
    random, times = Random(name), ([], [])
    for _ in range(_WARM_UP + calls):
        index = random.randrange(county.addresses)
        for side, own in zip(sides, times, strict=True):
            await before(side, need := side.need(county, index))
            own.append((await work.incident(side.connection, need))[0])
    print(Row(name, *(1000 * median(own[_WARM_UP:]) for own in times), "ms", 1.5), flush=True)


async def _measure(servers: list[Server], county: County, folder: Path, calls: int) -> None:
    county.write_extract(extract := folder / "county.osm.pbf")
    county.write_address_points(points := folder / "addresses.csv")
    rosters = [_staff(server, county) for server in servers]
    one, other = (Target(server.port, server.token()) for server in servers)
    random = Random(4)

    async def nothing(side: Side, need: dict[str, Any]) -> None:
        pass

    async def preview(side: Side, need: dict[str, Any]) -> None:
        picks = (await side.connection.timed(_PREVIEW, need=need))[1]["recommend"]["picks"]
        if side.has_map and not (picks and all(p["travelSeconds"] is not None for p in picks)):
            raise RuntimeError(f"{need['location']} was not timed by road")

    async def report(side: Side, units: list[str]) -> None:
        for unit in units:
            latitude, longitude = county.anywhere(random)
            await side.connection.send(_REPORT, id=unit, latitude=latitude, longitude=longitude)

    async def move(side: Side, need: dict[str, Any]) -> None:
        await report(side, random.sample(side.units, _MOVING))

    async def move_and_preview(side: Side, need: dict[str, Any]) -> None:
        await move(side, need)
        await preview(side, need)

    async with connected(one) as first, connected(other) as second:
        sides = mapped, plain = (
            Side(servers[0], rosters[0], first),
            Side(servers[1], rosters[1], second),
        )
        for file in (extract, points):
            await _import(file, mapped, plain, county)
    print(f"The background searches went on for {_wait_until_idle(mapped.server)} s more.\n")
    async with connected(one) as mapped.connection, connected(other) as plain.connection:
        mapped.has_map = True
        await preview(mapped, mapped.need(county, 0))
        print("| Dispatch | With the map | Without | Ratio | Target |\n|---|--:|--:|--:|---|")
        await _compare("Units at their stations", sides, county, calls, nothing)
        for side in sides:
            await report(side, side.units)
        await _compare(
            "All report positions, after a preview", sides, county, calls, move_and_preview
        )
        await _compare("All report positions, no preview", sides, county, calls, move)
    print(
        f"\nThe worker: {megabytes(servers[0])} MB with the map, {megabytes(servers[1])} without."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=500_000)
    parser.add_argument("--addresses", type=int, default=200_000)
    parser.add_argument("--bends", type=int, default=1, help="0 makes every node a junction")
    parser.add_argument("--calls", type=int, default=40)
    given = parser.parse_args()
    county = County(given.nodes, given.addresses, given.bends)
    backend = "postgresql" if POSTGRES_URL else "sqlite"
    print(f"{county.side**2:,} junctions, {backend}, {os.cpu_count()} cores\n", flush=True)
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        servers = []
        for _ in range(2):
            url = stack.enter_context(empty_database(backend, folder))
            server = stack.enter_context(closing(Server(url, folder, requests_per_minute=0)))
            servers.append(server.start())
        asyncio.run(_measure(servers, county, folder, given.calls))
    print(f"The load average of the last five minutes: {os.getloadavg()[1]:.1f}")


if __name__ == "__main__":
    main()
