"""Lets work that can wait pause for work that cannot.

A process runs Python on one core at a time, so whatever runs beside a dispatch slows it down.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

#: The longest pause is enough for a dispatch, and a shorter one than this is not worth taking.
_LONGEST, _SHORTEST = 0.1, 0.02
#: A second of running earns this many of pausing, so a stream of writes starves nothing.
_EARNED = 4


class Traffic:
    """Work of one kind that is under way. Only one thread may count it."""

    def __init__(self) -> None:
        self._count, self.is_clear = 0, threading.Event()
        self.is_clear.set()

    def enter(self) -> None:
        self._count += 1
        self.is_clear.clear()

    def leave(self) -> None:
        self._count -= 1
        if not self._count:
            self.is_clear.set()


class Allowance:
    """How long one thread may still pause."""

    def __init__(self) -> None:
        self._seconds, self._since = _LONGEST, time.monotonic()

    @property
    def seconds(self) -> float:
        seconds = min(_LONGEST, self._seconds + _EARNED * (time.monotonic() - self._since))
        return seconds if seconds >= _SHORTEST else 0

    @contextmanager
    def pausing(self) -> Iterator[float]:
        seconds, started = self.seconds, time.monotonic()
        yield seconds
        self._since = time.monotonic()
        self._seconds = max(0, seconds - (self._since - started))


class _Place(threading.local):
    def __init__(self) -> None:
        self.ahead: tuple[Traffic, ...] = ()
        self.allowance = Allowance()


_place = _Place()


@contextmanager
def behind(*traffic: Traffic) -> Iterator[None]:
    """In the block, `give_way` pauses this thread for that traffic."""
    _place.ahead = traffic
    try:
        give_way()
        yield
    finally:
        _place.ahead = ()


def is_behind() -> bool:
    return bool(_place.ahead)


def give_way(*_: object) -> None:
    """Call it between the steps of long work. It does nothing outside a `behind` block."""
    for traffic in _place.ahead:
        if not traffic.is_clear.is_set() and _place.allowance.seconds:
            with _place.allowance.pausing() as seconds:
                traffic.is_clear.wait(seconds)
