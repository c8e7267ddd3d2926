"""What the readers of map files are given, and what they give back."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from toneout.geography.arrays import Arrays
from toneout.geography.county_map import LayerKind
from toneout.geography.gazetteer import Gazetteer
from toneout.geography.points import AddressPoint, Intersection, Position

PROGRESS_EVERY = 50_000
ODD_NUMBER = "a house number that cannot be read"
_EXAMPLES = 5


@dataclass(frozen=True)
class MapOptions:
    #: A field by its heading, or `ignore`.
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    #: Take a file as whole although it looks cut short.
    whole: bool = False
    #: Shown with the map, in place of the credit that its sort of file calls for.
    credit: str | None = None


class Skipped:
    """The rows that were left out, by reason."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._examples: dict[str, list[str]] = defaultdict(list)

    def add(self, reason: str, where: str) -> None:
        self.counts[reason] += 1
        if len(self._examples[reason]) < _EXAMPLES:
            self._examples[reason].append(where)

    def sentences(self) -> list[str]:
        return [
            f"Skipped {count:,} with {reason}: {', '.join(self._examples[reason])}"
            + (f" and {count - _EXAMPLES:,} more." if count > _EXAMPLES else ".")
            for reason, count in self.counts.most_common()
        ]


@dataclass
class NewLayer:
    kind: LayerKind
    counts: dict[str, int]
    arrays: Arrays


@dataclass
class Reading:
    """One file's."""

    options: MapOptions
    progress: Callable[[str], None]
    notes: list[str] = field(default_factory=list)
    skipped: Skipped = field(default_factory=Skipped)
    layers: list[NewLayer] = field(default_factory=list)
    credit: str | None = None
    #: The middle of what the file holds.
    middle: Position | None = None
    #: Those that its areas name.
    agencies: set[str] = field(default_factory=set)

    def add_addresses(
        self, kind: LayerKind, points: Sequence[AddressPoint], corners: Sequence[Intersection] = ()
    ) -> None:
        counts = {
            "addresses": sum(bool(point.number) for point in points),
            "named places": sum(bool(point.name) for point in points),
            "intersections": len(corners),
        }
        counts = {name: count for name, count in counts.items() if count}
        self.progress(f"Indexing {counted(counts)}.")
        self.layers.append(NewLayer(kind, counts, Gazetteer.build(points, corners).to_arrays()))


def counted(counts: Mapping[str, int]) -> str:
    """Such as `1,200 roads, 1 address`."""

    def noun(plural: str, count: int) -> str:
        ending = "es" if plural.endswith(("sses", "xes")) else "s"
        return plural.removesuffix(ending) if count == 1 else plural

    return ", ".join(f"{n:,} {noun(name, n)}" for name, n in counts.items()) or "nothing"
