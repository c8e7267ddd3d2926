"""What an import does to dispatches, and whether its time grows in step with its rows."""

import asyncio
import tempfile
import time
from contextlib import closing
from pathlib import Path

from benchmarks import work
from benchmarks.client import connected
from benchmarks.servers import Servers
from benchmarks.table import Row, median_ms
from benchmarks.writes import FRANKLIN, dispatches
from tests.support.servers import TONEOUT, environment
from toneout.context.actor import COMMAND_LINE
from toneout.imports.report import Effect
from toneout.imports.run import Importer
from toneout.inputs.imports import ImportInput
from toneout.runtime.region import Region
from toneout.settings import Settings

_ROWS, _MAX_RATIO = 10_000, 12
_IMPORT = """mutation($text: String!) {
    importResources(input: {jurisdiction: "rogers", text: $text}) {
        errors { message } report { added }
} }"""
_BETWEEN_INCIDENTS = 0.05
_UNITS_AN_AGENCY = 50
_KINDS = ("Engine", "Tanker", "Brush Truck", "Engine/Tanker", "Ambulance")


def roster(rows: int, agency: str = "Company") -> bytes:
    """Made-up units, each with a crew of three."""
    lines = ["Department,Unit ID,Unit Type,NIMS Type,Tank,Crew,Station,Lat,Lon"]
    for n in range(rows):
        crew = "; ".join(f"Member {n}-{seat} [FF1, EMT]" for seat in range(3))
        lines.append(
            f"{agency} {n // _UNITS_AN_AGENCY},U{n},{_KINDS[n % len(_KINDS)]},Type III,"
            f'"1,500 gal","{crew}",{n % 7},{39 + n / 1e5},{-77 - n / 1e5}'
        )
    return "\r\n".join(lines).encode()


def _seconds(rows: int) -> float:
    """From the file's bytes to the commit, on a fresh SQLite database."""
    content = roster(rows)
    with tempfile.TemporaryDirectory() as folder:
        region = Region.open(Settings(str(Path(folder, "imports.db")), ("franklin",)))
        with closing(region.database):
            started = time.perf_counter()
            options = ImportInput(jurisdiction="franklin")
            report = Importer(region, COMMAND_LINE, options).resources(content)
            seconds = time.perf_counter() - started
    if not report.saved or report.count(Effect.ADDED) != rows:
        raise RuntimeError(report.summary)
    return seconds


async def growth(servers: Servers) -> list[Row]:
    """The best of several runs each, taken in turn."""
    runs = [(_seconds(_ROWS), _seconds(_ROWS // 10)) for _ in range(servers.size(3, 1))]
    best = (1000 * min(times) for times in zip(*runs, strict=True))
    return [Row("Import, 10,000 rows against 1,000", *best, "ms", _MAX_RATIO)]


async def _by_command(servers: Servers) -> None:
    (file := servers.folder / "units.csv").write_bytes(roster(_ROWS))
    process = await asyncio.create_subprocess_exec(
        *(*TONEOUT, "import", "resources", file, "--jurisdiction", "rogers"),
        env=environment(database_url=servers.large.server.url),
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
    )
    if f"Imported: {_ROWS:,} added" not in (said := (await process.communicate())[0].decode()):
        raise RuntimeError(f"The import said {said[-500:]}")


async def _by_upload(servers: Servers) -> None:
    async with connected(servers.large.target) as connection:
        _, data = await connection.timed(_IMPORT, text=roster(_ROWS, "Brigade").decode())
    if data["importResources"]["report"]["added"] != _ROWS:
        raise RuntimeError(f"The import said {data}")


async def dispatch_meanwhile(servers: Servers) -> list[Row]:
    """It adds 20,000 units to the large region."""
    rows = []
    for how, run in (("from the command line", _by_command), ("through the API", _by_upload)):
        idle = await dispatches(
            servers.large.target, FRANKLIN, servers.size(40, 15), _BETWEEN_INCIDENTS
        )
        importing, busy = asyncio.create_task(run(servers)), []
        async with connected(servers.large.target) as connection:
            while not importing.done():
                busy.append((await work.incident(connection, FRANKLIN))[0])
                await asyncio.sleep(_BETWEEN_INCIDENTS)
        await importing
        during = f"during a 10,000-row import {how}, against idle"
        rows.append(Row(f"Dispatch {during}", median_ms(busy), median_ms(idle), "ms", 5))
        longest = f"The longest of those {len(busy)} dispatches, against the idle median"
        rows.append(Row(longest, 1000 * max(busy), median_ms(idle), "ms", 5))
    return rows
