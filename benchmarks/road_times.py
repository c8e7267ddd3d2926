"""How often the unit that is closest by Toneout's roads is not the closest by a router's.

python -m benchmarks.road_times EXTRACT TIMES.csv

The CSV has from_latitude, from_longitude, to_latitude, to_longitude and seconds.
"""

import argparse
import csv
import sys
from collections import defaultdict
from contextlib import closing
from math import inf
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from toneout.context.actor import COMMAND_LINE
from toneout.dispatch.ranking import miles_between
from toneout.geography.points import Position
from toneout.imports.maps.run import import_map
from toneout.planning.locations.load_map import load_map
from toneout.planning.locations.travel_times import road_seconds
from toneout.runtime.region import Region
from toneout.settings import Settings

UNITS = 10
CALLS = 20_000
WORSE_SECONDS = 60
TARGET = 0.02

#: By destination, and then by origin.
Times = dict[Position, dict[Position, float]]


def read_times(path: Path) -> Times:
    times: Times = defaultdict(dict)
    with path.open(newline="", encoding="utf-8-sig") as stream:
        for row in csv.DictReader(stream):
            origin, to = (
                (float(row[f"{end}_latitude"]), float(row[f"{end}_longitude"]))
                for end in ("from", "to")
            )
            times[to][origin] = float(row["seconds"])
    return {to: origins for to, origins in times.items() if len(origins) >= UNITS}


def by_road(extract: Path, reference: Times) -> Times:
    with TemporaryDirectory() as folder:
        region = Region.open(Settings(str(Path(folder, "roads.db")), ("franklin",)))
        with closing(region.database):
            print(import_map(region, "franklin", extract).summary)
            times = {}
            with region.read(COMMAND_LINE) as ctx:
                for to, origins in reference.items():
                    found = road_seconds(ctx, load_map(ctx, "franklin"), list(origins), to)
                    seconds = (inf if each is None else each for each in found)
                    times[to] = dict(zip(origins, seconds, strict=True))
            return times


def share_worse(ours: Times, reference: Times, seed: int) -> float:
    random, destinations, worse = Random(seed), list(reference), 0
    for _ in range(CALLS):
        to = random.choice(destinations)
        units = random.sample(list(reference[to]), UNITS)
        chosen = min(units, key=ours[to].__getitem__)
        worse += reference[to][chosen] > min(reference[to][u] for u in units) + WORSE_SECONDS
    return worse / CALLS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extract", type=Path)
    parser.add_argument("times", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    if not (reference := read_times(given.times)):
        sys.exit(f"{given.times} has no destination with times from {UNITS} origins.")
    roads = by_road(given.extract, reference)
    lines = {to: {each: miles_between(each, to) for each in reference[to]} for to in reference}
    pairs = [
        (roads[to][each], theirs) for to in reference for each, theirs in reference[to].items()
    ]
    ratio = median(ours / theirs for ours, theirs in pairs if theirs)
    unrouted = sum(ours == inf for ours, _ in pairs)
    print(f"{len(pairs):,} trips, {unrouted:,} with no route. Median time: {ratio:.2f} of theirs.")
    print(f"Of {CALLS:,} calls, each with {UNITS} units, the choice is over a minute worse in:")
    share = share_worse(roads, reference, given.seed)
    print(f"  by road           {share:.2%}  (target: under {TARGET:.0%})")
    print(f"  by straight line  {share_worse(lines, reference, given.seed):.2%}")
    sys.exit(share >= TARGET)


if __name__ == "__main__":
    main()
