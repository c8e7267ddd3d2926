"""Plays one busy week twice: with every engine staying put, and following the move-ups.

    python -m benchmarks.move_ups [--seed N] [--calls N]

The county is made up: sixteen stations on a grid, one engine each, with straight-line times.
An engine that is driving between stations reports its position, so a move takes time. Each
week has a server of its own, on an exercise database whose clock the benchmark moves.
"""

import argparse
import heapq
import random
from contextlib import closing
from dataclasses import dataclass
from datetime import timedelta
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.servers import Server
from toneout.dispatch.ranking import miles_between
from toneout.plan.snapshot import seconds_away

KEY = "franklin"
SIDE, MILES_APART, LATE_SECONDS = 4, 2.5, 480


def position(north, east):
    return 40 + north / 69.1, -78 + east / 52.9


def place(at):
    return {"latitude": at[0], "longitude": at[1]}


STATIONS = {
    str(number): position(north * MILES_APART, east * MILES_APART)
    for number, (north, east) in enumerate(product(range(SIDE), repeat=2), 1)
}


@dataclass(frozen=True, order=True)
class Call:
    at: float
    where: tuple[float, float]
    engines: int
    seconds: float


def week_of_calls(seed, count):
    """One call in ten is a fire, which holds four engines for about two hours."""
    dice, calls = random.Random(seed), []
    edge = -MILES_APART / 2, (SIDE - 0.5) * MILES_APART
    for _ in range(count):
        engines, minutes = (4, 120) if dice.random() < 0.1 else (1, 35)
        where = position(dice.uniform(*edge), dice.uniform(*edge))
        lasts = 60 * minutes * dice.uniform(0.5, 1.5)
        calls.append(Call(dice.uniform(0, 7 * 86_400), where, engines, lasts))
    return sorted(calls)


class Week:
    def __init__(self, api, follows):
        self.now, self.follows, self.moves, self.first_arrivals = 0.0, follows, 0, []
        self.api, self.start = api, api.now()
        units = [
            {"agency": "County", "callSign": f"E{name}", "kinds": ["engine"], "staffing": 4}
            | {"station": name, **place(at)}
            for name, at in STATIONS.items()
        ]
        upsert = f'upsertResources(jurisdiction: "{KEY}", resources: $input)'
        rows = self.change(upsert, "[ResourceInput!]!", units, "resources { id station }")
        self.homes = {row["id"]: row["station"] for row in rows["resources"]}
        #: By unit: where its last drive between stations began and ends, and when it began.
        self.drives = {
            unit: (STATIONS[name], STATIONS[name], 0) for unit, name in self.homes.items()
        }

    def read(self, query, **variables):
        return next(iter(self.api(query, **variables).values()))

    def move_clock(self):
        """The server's clock runs on by itself, so it may be there already."""
        to = self.start + timedelta(seconds=self.now)
        if to > self.api.now() + timedelta(seconds=5):
            self.api.do("advanceClock", to=to.isoformat())

    def change(self, call, type, input, selection=""):
        query = f"mutation($input: {type}) {{ {call} {{ errors {{ message }} {selection} }} }}"
        payload = self.read(query, input=input)
        assert not payload["errors"], payload
        return payload

    def where(self, unit):
        start, end, since = self.drives[unit]
        done = min(1, (self.now - since) / (seconds_away(None, miles_between(start, end)) or 1))
        return tuple(a + (b - a) * done for a, b in zip(start, end, strict=True))

    def report_positions(self):
        for unit, (_, _, since) in self.drives.items():
            if since and self.now - since < 3600:
                report = f'reportPosition(resourceId: "{unit}", position: $input)'
                self.change(report, "PositionInput!", place(self.where(unit)))

    def move(self, unit, station):
        self.drives[unit] = self.where(unit), STATIONS[station], self.now
        self.change(
            "moveUp(input: $input)", "MoveUpInput!", {"resourceId": unit, "station": station}
        )

    def mend_cover(self):
        self.report_positions()
        for item in self.read("{ attention { concern resource { id } } }"):
            if item["concern"] == "OWN_UNIT_BACK":
                self.move(item["resource"]["id"], self.homes[item["resource"]["id"]])
        moves = "moveUps { resource { id } to { name } }"
        query = f'{{ coverage(jurisdiction: "{KEY}") {{ {moves} }} }}'
        for move in self.read(query)["moveUps"]:
            self.moves += 1
            self.move(move["resource"]["id"], move["to"]["name"])

    def dispatch(self, call):
        self.report_positions()
        slots = [{"kinds": ["engine"], "count": call.engines}]
        need = {"jurisdiction": KEY, "slots": slots, "location": place(call.where)}
        selection = "request { incident { id } assignments { resource { id } } }"
        sent = self.change(
            "requestResources(input: $input)", "RequestInput!", {"need": need}, selection
        )
        units = [row["resource"]["id"] for row in sent["request"]["assignments"]]
        miles = min((miles_between(self.where(unit), call.where) for unit in units), default=None)
        self.first_arrivals.append(seconds_away(None, miles))
        return sent["request"]["incident"]["id"]

    def play(self, calls):
        events = [(call.at, number, call) for number, call in enumerate(calls)]
        while events:
            self.now, number, event = heapq.heappop(events)
            self.move_clock()
            if isinstance(event, Call):
                heapq.heappush(events, (self.now + event.seconds, number, self.dispatch(event)))
            else:
                closed = self.change(
                    "closeIncident(incidentId: $input)",
                    "ID!",
                    event,
                    "incident { requests { pages { id } } }",
                )
                pages = [p["id"] for r in closed["incident"]["requests"] for p in r["pages"]]
                self.change("dismissPages(pageIds: $input)", "[ID!]!", pages)
            if self.follows:
                self.mend_cover()


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--calls", type=int, default=700)
    given = parser.parse_args()
    calls = week_of_calls(given.seed, given.calls)
    print("| Policy | Calls | Late first arrivals | Mean | Move-ups |\n|---|--:|--:|--:|--:|")
    for name, follows in (("Stay put", False), ("Follow the move-ups", True)):
        with TemporaryDirectory() as folder:
            url = f"sqlite:///{folder}/week.db"
            server = Server(url, Path(folder), "--exercise", requests_per_minute=0)
            with closing(server.start()):
                (week := Week(server.api(), follows)).play(calls)
        times = week.first_arrivals
        late, answered = sum(time > LATE_SECONDS for time in times), [t for t in times if t < 1e9]
        mean = sum(answered) / len(answered)
        print(f"| {name} | {len(times)} | {late} | {mean:.0f} s | {week.moves} |", flush=True)


if __name__ == "__main__":
    main()
