"""The regions and servers of one run. Each is made when a row first needs it."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import databases, release, yardsticks
from benchmarks.client import Target
from tests.support.servers import Server

#: Where a kept release is installed.
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "toneout-bench"
_BUILD = (
    "import sys; from benchmarks.region import build; build(sys.argv[1], *map(int, sys.argv[2:]))"
)
_TOKEN = """import sys; from tests.support.sites import Database, Region, five_plans, make_token
print(make_token(Region(Database(sys.argv[1]), five_plans()), "admin"))"""


def megabytes(server: Server) -> int:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(server.process.pid)])) // 1024


@dataclass(frozen=True)
class Served:
    """A region, and the one worker that serves it."""

    server: Server
    #: With an admin's token.
    target: Target
    #: Runs the code that serves it.
    python: tuple[str, ...]
    #: The worker's memory when it had started.
    megabytes: int


class Servers(ExitStack):
    def __init__(self, *, quick: bool, keep: bool) -> None:
        super().__init__()
        self.quick, self._keep = quick, keep
        self._served: dict[str, Served] = {}
        self._lock = threading.Lock()
        self.folder = Path(self.enter_context(TemporaryDirectory()))

    def size(self, full: int, quick: int) -> int:
        return quick if self.quick else full

    def start(self, *names: str) -> None:
        """Builds these side by side."""
        with ThreadPoolExecutor() as pool:
            list(pool.map(self._serve, names))

    @property
    def large(self) -> Served:
        return self._serve("large")

    @property
    def small(self) -> Served:
        return self._serve("small")

    @property
    def release(self) -> Served:
        """The large region again, built and served by the release."""
        return self._serve("release")

    @cached_property
    def postgraphile(self) -> Target:
        """On the large region's tables."""
        return self.enter_context(yardsticks.postgraphile(self.large.server.url))

    def _serve(self, name: str) -> Served:
        if name in self._served:
            return self._served[name]
        units, events = 10_000, self.size(1_000_000, 20_000)
        if name == "small":
            units, events = units // 10, events // 10
        python, source, version = (sys.executable,), release.REPOSITORY, databases.format_digest()
        if name == "release":
            source, version = (
                (CACHE if self._keep else self.folder) / release.RELEASE,
                release.RELEASE,
            )
            # Without -E, PYTHONPATH could give it today's code.
            python = str(release.install(source)), "-E"

        def run(code: str, *arguments: object) -> str:
            command = [*python, "-c", code, *map(str, arguments)]
            return subprocess.check_output(command, cwd=source, text=True).strip()

        def build(url: str) -> None:
            print(
                f"Building the {name} region: {units:,} units, {events:,} events...",
                file=sys.stderr,
            )
            run(_BUILD, url, units, events)

        with ExitStack() as stack:
            keep_as = f"{version}_{units}_{events}" if self._keep else None
            url = stack.enter_context(databases.built(build, keep_as))
            server = Server(
                url, self.folder, command=(*python, "-m", "toneout"), requests_per_minute=0
            )
            stack.enter_context(closing(server.launch())).wait()
            target = Target(server.port, run(_TOKEN, url))
            self._served[name] = Served(server, target, python, megabytes(server))
            with self._lock:
                self.push(stack.pop_all())
        return self._served[name]
