"""The driving times from some positions to some others, with as little searching as will do."""

from collections.abc import Mapping, Sequence

from toneout.dispatch.ranking import miles_between
from toneout.geography.points import Position
from toneout.geography.roads import Roads
from toneout.geography.routing import TICKS, Root, Spot, trip_seconds

#: Few trips take longer than this for each mile in a straight line, after the first minutes.
_SECONDS_A_MILE, _FIRST_SECONDS = 150, 180

#: An origin and a destination.
Trip = tuple[Spot, Spot]


class Trips:
    """Making one looks up what the router's trees know. Only `search` searches."""

    def __init__(
        self, roads: Roads, origins: Sequence[Position], destinations: Sequence[Position]
    ) -> None:
        self._router = roads.router
        self._origins, self._destinations = roads.snap(origins), roads.snap(destinations)
        spots = zip([*self._origins, *self._destinations], [*origins, *destinations], strict=True)
        self._positions = {spot: position for spot, position in spots if spot}
        self._ticks: dict[Trip, float] = {}
        self.unknown: list[Trip] = []
        inbound = {to: self._router.tree(Root(True, to.entries)) for to in self._destinations if to}
        for origin in dict.fromkeys(filter(None, self._origins)):
            outbound = self._router.tree(Root(False, origin.exits))
            for to, tree in inbound.items():
                ticks = outbound.ticks_at(to.entries) if outbound else None
                if ticks is None and tree:
                    ticks = tree.ticks_at(origin.exits)
                if ticks is None:
                    self.unknown.append((origin, to))
                else:
                    self._ticks[origin, to] = ticks

    def search(self) -> dict[Trip, float]:
        """Searches from each origin or back from each destination, whichever are fewer."""
        origins, destinations = (set(side) for side in zip(*self.unknown, strict=True))
        inbound = len(destinations) <= len(origins)
        groups: dict[Root, list[Trip]] = {}
        for origin, to in self.unknown:
            root = Root(inbound, to.entries if inbound else origin.exits)
            groups.setdefault(root, []).append((origin, to))
        found: dict[Trip, float] = {}
        for root, trips in groups.items():
            miles = max(miles_between(self._positions[a], self._positions[b]) for a, b in trips)
            guess = (_FIRST_SECONDS + miles * _SECONDS_A_MILE) * TICKS
            targets = [origin.exits if inbound else to.entries for origin, to in trips]
            found.update(zip(trips, self._router.reach(root, targets, guess), strict=True))
        return found

    def seconds(self, found: Mapping[Trip, float]) -> list[list[int | None]]:
        """By origin and then destination. `found` has the unknown trips."""
        ticks = {**self._ticks, **found}
        return [
            [
                trip_seconds(origin, to, ticks[origin, to]) if origin and to else None
                for to in self._destinations
            ]
            for origin in self._origins
        ]
