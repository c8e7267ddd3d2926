"""The threads that do database work for the event loop."""

import asyncio
import gc
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

T = TypeVar("T")

_MAX_PAUSE_SECONDS = 0.25
_SWITCH_SECONDS = 0.0002
_NEVER = 1 << 30


class _LongWork:
    """Runs long work so that it holds up the other threads of this process as little as it can."""

    def __init__(self) -> None:
        # An import and an export can overlap, and the last to end puts the settings back.
        self._lock, self._running = threading.Lock(), 0

    def __call__(self, work: Callable[[], T]) -> T:
        with self._lock:
            if not self._running:
                self._interval, self._thresholds = sys.getswitchinterval(), gc.get_threshold()
                # After each SQL statement, a dispatch would wait 5 ms for the interpreter's lock.
                sys.setswitchinterval(_SWITCH_SECONDS)
                # A full garbage collection stops every thread, and takes longer with each row read.
                gc.set_threshold(*self._thresholds[:2], _NEVER)
            self._running += 1
        try:
            return work()
        finally:
            with self._lock:
                self._running -= 1
                if not self._running:
                    sys.setswitchinterval(self._interval)
                    gc.set_threshold(*self._thresholds)


_giving_way = _LongWork()


class ThreadPools:
    def __init__(self) -> None:
        # Separate pools, so that a queue of one kind of work cannot stall the others.
        self._readers = ThreadPoolExecutor(4, "toneout-read")
        self._writers = ThreadPoolExecutor(2, "toneout-write")
        self._background = ThreadPoolExecutor(2, "toneout-live")
        self._importer = ThreadPoolExecutor(1, "toneout-import")
        self._exporter = ThreadPoolExecutor(1, "toneout-export")
        self._prober = ThreadPoolExecutor(1, "toneout-probe")
        self._hashers = {
            trusted: ThreadPoolExecutor(1, "toneout-hash") for trusted in (True, False)
        }
        self._writes: set[asyncio.Future[Any]] = set()
        self._next_pause_at = 0.0
        self._turn = asyncio.Lock()

    def close(self) -> None:
        pools = self._importer, self._writers, self._readers, self._background, self._prober
        for pool in (*pools, self._exporter, *self._hashers.values()):
            pool.shutdown(cancel_futures=True)

    def probe(self, work: Callable[[], T]) -> asyncio.Future[T]:
        """For the quick checks that every request waits on. They all run on one thread."""
        return asyncio.wrap_future(self._prober.submit(work))

    def read(self, work: Callable[[], T]) -> asyncio.Future[T]:
        return asyncio.wrap_future(self._readers.submit(work))

    def background(self, work: Callable[[], T]) -> asyncio.Future[T]:
        """For what subscribers are sent, so that no request waits behind it."""
        return asyncio.wrap_future(self._background.submit(work))

    def export(self, work: Callable[[], T]) -> asyncio.Future[T]:
        """For exports that can cover years. They take turns, and so use one connection."""
        return asyncio.wrap_future(self._exporter.submit(_giving_way, work))

    def hash(self, work: Callable[[], T], *, trusted: bool) -> asyncio.Future[T]:
        """For passwords. Strangers' guesses queue apart, so they hold up no known console."""
        return asyncio.wrap_future(self._hashers[trusted].submit(work))

    def import_file(self, work: Callable[[], T]) -> asyncio.Future[T]:
        """One at a time, because each takes seconds of the CPU that dispatches need."""
        return asyncio.wrap_future(self._importer.submit(_giving_way, work))

    def write(self, work: Callable[[], T]) -> asyncio.Future[T]:
        future = asyncio.wrap_future(self._writers.submit(work))
        self._writes.add(future)
        future.add_done_callback(self._writes.discard)
        return future

    async def take_turn(self) -> None:
        """Lets one subscriber go on in each pass of the event loop, with requests in between."""
        async with self._turn:
            await asyncio.sleep(0)
            await self.wait_for_writes()

    async def wait_for_writes(self) -> None:
        """Pauses event delivery up to 250 ms for a write, at most half of the time.

        With 200 subscribers, a dispatch takes almost twice as long without it.
        """
        if self._writes and (started := time.monotonic()) > self._next_pause_at:
            await asyncio.wait(self._writes, timeout=_MAX_PAUSE_SECONDS)
            if self._writes:
                self._next_pause_at = 2 * time.monotonic() - started
