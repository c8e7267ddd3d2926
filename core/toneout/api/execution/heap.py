"""Keeps a worker from holding on to the memory that reading a large roster took.

The GNU C library gives each thread a heap of its own, and seldom shrinks one. With another library
these do nothing.
"""

import ctypes
import platform

_LIBC = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None
_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """Call it before any thread starts. Python's own lock already makes them take turns."""
    if _LIBC:
        _LIBC.mallopt(_M_ARENA_MAX, 1)


def return_free_memory() -> None:
    if _LIBC:
        _LIBC.malloc_trim(0)
