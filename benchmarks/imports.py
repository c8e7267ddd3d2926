"""Whether an import's time grows in step with its rows: `python -m benchmarks.imports`."""

import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from toneout.context.actor import COMMAND_LINE
from toneout.imports.report import Effect
from toneout.imports.run import Importer
from toneout.inputs.imports import ImportInput
from toneout.runtime.region import Region
from toneout.settings import Settings

MAX_RATIO = 12
_RUNS = 5
_UNITS_AN_AGENCY = 50
_KINDS = ("Engine", "Tanker", "Brush Truck", "Engine/Tanker", "Ambulance")


def roster(rows: int) -> bytes:
    """Made-up units, each with a crew of three."""
    lines = ["Department,Unit ID,Unit Type,NIMS Type,Tank,Crew,Station,Lat,Lon"]
    for n in range(rows):
        crew = "; ".join(f"Member {n}-{seat} [FF1, EMT]" for seat in range(3))
        lines.append(
            f"Company {n // _UNITS_AN_AGENCY},U{n},{_KINDS[n % len(_KINDS)]},Type III,"
            f'"1,500 gal","{crew}",{n % 7},{39 + n / 1e5},{-77 - n / 1e5}'
        )
    return "\r\n".join(lines).encode()


def _seconds(rows: int, clock: Callable[[], float]) -> float:
    """From the file's bytes to the commit, on a fresh SQLite database."""
    content = roster(rows)
    with tempfile.TemporaryDirectory() as folder:
        region = Region.open(Settings(str(Path(folder, "imports.db")), ("franklin",)))
        with closing(region.database):
            started = clock()
            options = ImportInput(jurisdiction="franklin")
            report = Importer(region, COMMAND_LINE, options).resources(content)
            seconds = clock() - started
    if not report.saved or report.count(Effect.ADDED) != rows:
        raise RuntimeError(report.summary)
    return seconds


def measure(clock: Callable[[], float] = time.perf_counter) -> tuple[float, float]:
    """Seconds for 1,000 rows and for 10,000: the best of five each, taken in turn."""
    runs = [(_seconds(1_000, clock), _seconds(10_000, clock)) for _ in range(_RUNS)]
    return min(small for small, _ in runs), min(large for _, large in runs)


if __name__ == "__main__":
    # On a busy machine only CPU time means anything.
    small, large = measure(time.process_time if "--cpu" in sys.argv else time.perf_counter)
    print(f"1,000 rows: {small:.2f} s. 10,000 rows: {large:.2f} s.")
    print(f"Ratio: {large / small:.1f}, which must be at most {MAX_RATIO}.")
    sys.exit(large / small > MAX_RATIO)
