"""`toneout serve` as a process of its own, on loopback."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress

import httpx

from tests.support.api import HttpApi
from tests.support.sites import five_plans, make_token
from toneout.runtime.region import Region
from toneout.store.database import Database

TONEOUT = (sys.executable, "-m", "toneout")


def environment(**settings):
    """This process's, without any Toneout setting but those given."""
    clean = {name: value for name, value in os.environ.items() if not name.startswith("TONEOUT_")}
    return clean | {f"TONEOUT_{name.upper()}": str(value) for name, value in settings.items()}


def run_toneout(*arguments, cwd=None, **settings):
    return subprocess.run(
        [*TONEOUT, *map(str, arguments)],
        env=environment(**settings),
        cwd=cwd,
        capture_output=True,
        text=True,
        timeout=300,
    )


def eventually(check, seconds=60):
    """Returns the first true value. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := check()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value


class Server:
    def __init__(self, url, folder, *flags, command=TONEOUT, **settings):
        self.url, self.flags, self.command, self.folder = url, flags, command, folder
        self.settings = settings | ({"database_url": url} if url else {})
        self.port, self.process, self._apis = 0, None, []
        self.log = folder / f"server-{id(self)}.log"

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}"

    def launch(self):
        with self.log.open("a") as log:
            self._skip = log.tell()
            self.process = subprocess.Popen(
                [*self.command, "serve", "--port", str(self.port), *map(str, self.flags)],
                env=environment(**self.settings),
                cwd=self.folder,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        return self

    def wait(self):
        def announced():
            assert self.process.poll() is None, self.log.read_text()
            return re.search(rb"API: +http://[^/]+:(\d+)/", self.log.read_bytes()[self._skip :])

        self.port = int(eventually(announced)[1])
        # The socket is open already, so this is answered as soon as a worker is up.
        httpx.get(f"{self.address}/healthz", timeout=90, trust_env=False)
        return self

    def start(self):
        """After a stop it takes the same port, so its clients go on working."""
        return self.launch().wait()

    def stop(self):
        if self.process.poll() is None:
            self.process.terminate()
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(30)
        self.kill()

    def kill(self):
        """kill -9, workers and all."""
        if self.process.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def token(self, role="admin", jurisdictions=(), agencies=(), offices=(), name=None):
        with closing(Database(self.url)) as database:
            region = Region(database, five_plans())
            return make_token(region, role, jurisdictions, agencies, offices, name)

    def api(self, *scope, **named):
        return self.api_with(self.token(*scope, **named))

    def api_with(self, token):
        self._apis.append(HttpApi(self.address, token))
        return self._apis[-1]

    def close(self):
        for api in self._apis:
            api.http.close()
        self.stop()
