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

from tests.support.servers import Server, run_toneout
from toneout.dispatch.ranking import miles_between
from toneout.geography.points import Position

KEY = "franklin"
_PICKS = "picks { resource { callSign } travelSeconds }"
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
    """Asks a server that has an engine at each origin to send them all to each destination."""
    origins = dict(enumerate({origin: None for each in reference.values() for origin in each}))
    engines = [
        {"agency": "City", "callSign": str(n), "kinds": ["engine"], "staffing": 4, **_place(at)}
        for n, at in origins.items()
    ]
    slots, times = [{"kinds": ["engine"], "count": len(engines)}], {}
    with TemporaryDirectory() as folder:
        url = f"sqlite:///{folder}/roads.db"
        with closing(Server(url, Path(folder)).start()) as server:
            loaded = run_toneout("import", "map", extract, "--jurisdiction", KEY, database_url=url)
            if loaded.returncode:
                sys.exit(loaded.stderr)
            (api := server.api()).upsert(KEY, engines)
            for to in reference:
                need = {"jurisdiction": KEY, "slots": slots, "location": _place(to)}
                picks = api.field("recommend", _PICKS, need=need)["picks"]
                times[to] = {
                    origins[int(pick["resource"]["callSign"])]: (
                        inf if pick["travelSeconds"] is None else pick["travelSeconds"]
                    )
                    for pick in picks
                }
    return times


def _place(at: Position) -> dict[str, float]:
    return {"latitude": at[0], "longitude": at[1]}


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
