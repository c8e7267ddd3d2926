"""Limits each token's requests per minute, with a token bucket."""

import time


class RateLimiter:
    def __init__(self, per_minute: int) -> None:
        self._rate = per_minute
        self._buckets: dict[int | None, tuple[float, float]] = {}

    def acquire(self, token_id: int | None) -> float:
        """Counts a request and returns 0, or returns the seconds until one is allowed."""
        if not self._rate:
            return 0
        now = time.monotonic()
        left, updated = self._buckets.get(token_id, (self._rate, now))
        left = min(self._rate, left + (now - updated) * self._rate / 60)
        self._buckets[token_id] = (left - 1 if left >= 1 else left), now
        return 0 if left >= 1 else (1 - left) * 60 / self._rate
