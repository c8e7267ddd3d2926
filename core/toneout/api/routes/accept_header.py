"""Reads the Accept header, as RFC 9110 defines it in section 12.5.1."""

import re

_QUALITY = re.compile(r";\s*q\s*=\s*(0(?:\.[0-9]*)?|\.[0-9]+)\s*(?:;|$)")


class AcceptHeader:
    def __init__(self, header: str) -> None:
        self._qualities: dict[str, float] = {}
        for item in (header.strip() or "*/*").lower().split(","):
            # A weight that cannot be read counts as 1, like none at all.
            quality = float(found[1]) if (found := _QUALITY.search(item)) else 1.0
            name = item.partition(";")[0].strip()
            self._qualities[name] = max(quality, self._qualities.get(name, 0))

    def _rank(self, media_type: str) -> tuple[float, int] | None:
        """The weight of the most exact range that covers it, and how exact that range is."""
        ranges = media_type, f"{media_type.partition('/')[0]}/*", "*/*"
        found = (
            (self._qualities[name], -vagueness)
            for vagueness, name in enumerate(ranges)
            if name in self._qualities
        )
        return next(found, None)

    def names(self, media_type: str) -> bool:
        return media_type in self._qualities

    def refuses(self, media_type: str) -> bool:
        """With a weight of 0. Merely leaving a type out does not refuse it."""
        return (rank := self._rank(media_type)) is not None and rank[0] == 0

    def prefers(self, media_type: str, *others: str) -> bool:
        """It is accepted, and no other ranks higher."""
        if (rank := self._rank(media_type)) is None or rank[0] == 0:
            return False
        return all(rank >= other for other in map(self._rank, others) if other)
