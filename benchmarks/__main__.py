"""Builds made-up regions on PostgreSQL, serves each with one worker, and prints the table."""

import argparse
import asyncio
import os
import platform
import shutil
import sys
import time
import traceback

from benchmarks import boards, databases, imports, reads, writes
from benchmarks.servers import CACHE, Servers
from benchmarks.table import HEADER
from tests.support.databases import POSTGRES_URL

#: Each measure, and the regions that it needs. Those that grow the large region come last.
MEASURES = {
    "release": (writes.against_release, "large", "release"),
    "statements": (writes.statements, "large", "release"),
    "first-read": (reads.after_a_change, "large"),
    "busy-read": (reads.under_writes, "large"),
    "sizes": (reads.large_and_small, "large", "small"),
    "boards": (boards.watched, "large"),
    "memory": (writes.memory, "large"),
    "import": (imports.dispatch_meanwhile, "large"),
    "candidates": (writes.more_candidates, "large"),
    "import-growth": (imports.growth,),
}


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(MEASURES)}")
    parser.add_argument("--quick", action="store_true", help="a short history, and fewer rounds")
    parser.add_argument("--keep", action="store_true", help="keep what is built, and reuse it")
    parser.add_argument("--drop-kept", action="store_true", help="delete what --keep has kept")
    given = parser.parse_args()
    if unknown := [name for name in given.names if name not in MEASURES]:
        parser.error(f"There is no measure {unknown[0]!r}. Choices: {', '.join(MEASURES)}.")
    if not POSTGRES_URL:
        parser.error("Set TONEOUT_TEST_POSTGRES_URL. Its role must be able to create databases.")
    return given


def main() -> None:
    given, started = _arguments(), time.monotonic()
    if given.drop_kept:
        for name in databases.kept():
            databases.drop(name)
        shutil.rmtree(CACHE, ignore_errors=True)
        return
    chosen = {name: each for name, each in MEASURES.items() if name in (given.names or MEASURES)}
    missed, failed = 0, []
    with Servers(quick=given.quick, keep=given.keep) as servers:
        servers.start(*{region for _, *regions in chosen.values() for region in regions})
        built = time.monotonic() - started
        print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
        print(f"The {'quick' if given.quick else 'full'} form.\n\n{HEADER}", flush=True)
        for name, (measure, *_) in chosen.items():
            try:
                rows = asyncio.run(measure(servers))
            except Exception:
                # The other rows are still worth having.
                traceback.print_exc()
                failed.append(name)
                continue
            print(*rows, sep="\n", flush=True)
            missed += sum(row.missed for row in rows)
    print(f"\nTargets missed: {missed}. Load average: {os.getloadavg()[1]:.1f}.")
    print(
        f"It took {time.monotonic() - started:.0f} s, of which {built:.0f} s were for setting up."
    )
    if failed:
        sys.exit(f"These could not be measured: {', '.join(failed)}.")


if __name__ == "__main__":
    main()
