"""A background thread that survives its own errors and reports its health."""

import threading
import time
from collections.abc import Callable

from toneout.logs import logger
from toneout.store.database import is_outage, outage_message

_STUCK_SECONDS = 90


class Loop:
    """Runs `step` again and again: when woken, and at least every `interval` seconds."""

    def __init__(self, name: str, step: Callable[[], None], interval: float) -> None:
        self.name, self._step, self._interval = name, step, interval
        self.stopping, self._woken = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name=f"toneout-{name}", daemon=True)
        self._error: str | None = None
        self._last_heartbeat = time.monotonic()

    def start(self) -> None:
        self._thread.start()

    def wake(self) -> None:
        self._woken.set()

    def stop(self) -> None:
        self.stopping.set()
        self.wake()
        self._thread.join(timeout=10)

    def heartbeat(self) -> None:
        """A long-running step calls this to show that it is healthy."""
        self._last_heartbeat, self._error = time.monotonic(), None

    def health_problem(self) -> str | None:
        if not self._thread.is_alive():
            return "It has stopped."
        stuck = time.monotonic() - self._last_heartbeat > _STUCK_SECONDS
        return self._error or ("It is stuck." if stuck else None)

    def _run(self) -> None:
        while not self.stopping.is_set():
            self._woken.clear()
            try:
                self._step()
                self.heartbeat()
            # A plugin that calls sys.exit() must not end the timers of every jurisdiction.
            except BaseException as error:
                cause = outage_message(error) if is_outage(error) else "It is failing; see the log."
                if cause != self._error:
                    logger.exception("The %s worker failed, and will go on trying", self.name)
                self._error = cause
                self.stopping.wait(self._interval)
            else:
                self._woken.wait(self._interval)
