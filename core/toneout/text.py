"""Helpers for the text of messages."""

from collections.abc import Iterable


def join_names(names: Iterable[str], most: int = 12) -> str:
    """For summaries: `E1, E2 and 3 more`."""
    every = list(names)
    more = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(every[:most]) + more
