"""The rows that the benchmark prints."""

from dataclasses import dataclass
from statistics import median, quantiles

HEADER = "| Work | Toneout | Against | Ratio | Target |\n|---|--:|--:|--:|---|"


def median_ms(times: list[float]) -> float:
    return 1000 * median(times)


def percentile_ms(times: list[float], percent: int) -> float:
    return 1000 * quantiles(times, n=100, method="inclusive")[percent - 1]


@dataclass(frozen=True)
class Row:
    work: str
    ours: float
    theirs: float
    unit: str
    #: A rate must reach this ratio. Anything else must stay within it.
    bound: float | None = None
    #: A bound on our own figure, and not on the ratio.
    limit: float | None = None

    @property
    def missed(self) -> bool:
        if self.limit is not None:
            return self.ours > self.limit
        if self.bound is None:
            return False
        ratio = self.ours / self.theirs
        return ratio < self.bound if self.unit == "/s" else ratio > self.bound

    def __str__(self) -> str:
        places = 1 if self.unit in ("ms", "/s") else 0
        ours, theirs = (f"{n:,.{places}f} {self.unit}".strip() for n in (self.ours, self.theirs))
        target = ""
        if self.limit is not None:
            target = f"at most {self.limit:g} {self.unit}".strip()
        elif self.bound is not None:
            target = f"at {'least' if self.unit == '/s' else 'most'} {self.bound:g}"
        target += ", **MISSED**" if self.missed else ""
        return f"| {self.work} | {ours} | {theirs} | {self.ours / self.theirs:.2f} | {target} |"
