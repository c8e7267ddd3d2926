"""The threads that do database work for the event loop, and which of them go first."""

import asyncio
import gc
import sys
import threading
import time
from collections.abc import Callable, Set
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

from toneout.api.execution.heap import return_free_memory
from toneout.context.right_of_way import Allowance, Traffic, behind

T = TypeVar("T")

#: The fields that run the solver, and those that every screen reads again after a write.
_SOLVED = {"fieldable", "rotation", "leavesUncovered", "closerNeighbors"}
_POLLED = {"summary", "attention", "coverage"}
#: After a write, for its answer to be sent.
_SENDING_SECONDS = 0.002
#: A read that takes this long has probably loaded a large roster.
_LARGE_SECONDS = 0.4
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
                # Collecting older objects stops every thread, for longer with each row read.
                gc.set_threshold(self._thresholds[0], _NEVER, _NEVER)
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
        self._pools: list[ThreadPoolExecutor] = []
        self._importer, self._exporter = self._pool(1, "import"), self._pool(1, "export")
        self._readers, self._writers = self._pool(4, "read"), self._pool(2, "write")
        self._prober, self._checker = self._pool(1, "probe"), self._pool(1, "check")
        self._pusher, self._solver = self._pool(1, "push"), self._pool(1, "solve")
        self._hashers = {trusted: self._pool(1, "hash") for trusted in (True, False)}
        self._writes, self._pushes = Traffic(), Traffic()
        self._turn, self._allowance = asyncio.Lock(), Allowance()
        self._writes_done = asyncio.Event()

    def _pool(self, size: int, name: str) -> ThreadPoolExecutor:
        self._pools.append(ThreadPoolExecutor(size, f"toneout-{name}"))
        return self._pools[-1]

    def close(self) -> None:
        for pool in self._pools:
            pool.shutdown(cancel_futures=True)

    def probe(self, work: Callable[[], T]) -> asyncio.Future[T]:
        """For the quick checks that every request waits on. They all run on one thread."""
        return _submit(self._prober, work)

    def read(self, work: Callable[[], T], fields: Set[str] = frozenset()) -> asyncio.Future[T]:
        """`fields` are those that it selects. A screen's reads give way to writes."""
        if "setupGaps" in fields:
            # It fills every card, which takes seconds in a large county.
            return _submit(self._checker, work, self._writes, self._pushes)
        if fields & _POLLED:
            return _submit(self._readers, work, self._writes)
        return _submit(self._readers, work)

    def push(self, work: Callable[[], T], fields: Set[str]) -> asyncio.Future[T]:
        """For what subscribers are sent. The solver holds up nothing that does without it."""
        if fields & _SOLVED:
            return _submit(self._solver, work, self._writes, self._pushes)
        future = _submit(self._pusher, work, self._writes)
        self._pushes.enter()
        future.add_done_callback(lambda _: self._pushes.leave())
        return future

    def export(self, work: Callable[[], T]) -> asyncio.Future[T]:
        """For exports that can cover years. They take turns, and so use one connection."""
        return asyncio.wrap_future(self._exporter.submit(_giving_way, work))

    def hash(self, work: Callable[[], T], *, trusted: bool) -> asyncio.Future[T]:
        """For passwords. Strangers' guesses queue apart, so they hold up no known console."""
        return _submit(self._hashers[trusted], work)

    def import_file(self, work: Callable[[], T]) -> asyncio.Future[T]:
        """One at a time, because each takes seconds of the CPU that dispatches need."""
        return _submit(self._importer, lambda: _giving_way(work), self._writes)

    def write(self, work: Callable[[], T]) -> asyncio.Future[T]:
        future = _submit(self._writers, work)
        self._writes.enter()
        self._writes_done.clear()
        future.add_done_callback(
            lambda _: future.get_loop().call_later(_SENDING_SECONDS, self._end_write)
        )
        return future

    def _end_write(self) -> None:
        self._writes.leave()
        if self._writes.is_clear.is_set():
            self._writes_done.set()

    async def take_turn(self) -> None:
        """Lets one caller go on in each pass of the event loop, and pauses them all for a write."""
        self._pushes.enter()
        try:
            async with self._turn:
                await asyncio.sleep(0)
                if not self._writes.is_clear.is_set() and self._allowance.seconds:
                    with self._allowance.pausing() as seconds, suppress(TimeoutError):
                        await asyncio.wait_for(self._writes_done.wait(), seconds)
        finally:
            self._pushes.leave()


def _submit(pool: ThreadPoolExecutor, work: Callable[[], T], *ahead: Traffic) -> asyncio.Future[T]:
    def in_turn() -> T:
        started = time.monotonic()
        with behind(*ahead):
            result = work()
        if time.monotonic() - started > _LARGE_SECONDS:
            return_free_memory()
        return result

    return asyncio.wrap_future(pool.submit(in_turn if ahead else work))
