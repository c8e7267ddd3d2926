"""Makes up a county: a grid of roads with house numbers, as an extract and as address points."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import ceil, cos, radians, sqrt
from pathlib import Path
from random import Random

import osmium
from osmium.osm.mutable import Node, Way

from toneout.geography.points import Position

_SOUTHWEST = 40.0, -77.9
_DEGREES = 0.55
_BLOCKS_A_WAY = 8
_NAMES = [
    "".join(parts)
    for parts in product(
        ("Al", "Bar", "Cal", "Dun", "Fen", "Gar", "Hol", "Kel", "Mar", "Pel", "Ros", "Tam"),
        ("a", "be", "co", "di", "fa", "go", "li", "mo", "nu", "ri", "ve"),
        ("by", "dale", "field", "ford", "ham", "hurst", "ley", "mont", "ton", "wick", "wood"),
    )
]


@dataclass(frozen=True)
class House:
    number: int
    street: str
    position: Position


@dataclass(frozen=True)
class County:
    """About 38 miles by 29. Every 10th road is a main one, and a fifth of the rest are one-way."""

    nodes: int
    addresses: int
    #: The nodes between one junction and the next, which only give the road its shape.
    bends: int

    @property
    def side(self) -> int:
        """In junctions."""
        side = ceil(sqrt(self.nodes / (1 + 2 * self.bends)))
        return side + (side * side + 2 * self.bends * side * (side - 1) < self.nodes)

    def at(self, row: float, column: float) -> Position:
        step = _DEGREES / self.side
        east = column * step / cos(radians(_SOUTHWEST[0])) * 0.77
        return round(_SOUTHWEST[0] + row * step, 7), round(_SOUTHWEST[1] + east, 7)

    def anywhere(self, random: Random) -> Position:
        return self.at(random.uniform(0, self.side - 1), random.uniform(0, self.side - 1))

    def house(self, index: int) -> House:
        place, row = divmod(index, self.side)
        along = place / ceil(self.addresses / self.side) * (self.side - 1)
        return House(100 + 2 * place, _name(False, row), self.at(row + 0.1, along))

    def _roads(self) -> Iterator[tuple[bool, int, range]]:
        """Whether it runs north, which road it is, and the junctions of one of its ways."""
        for north, line in product((False, True), range(self.side)):
            for start in range(0, self.side - 1, _BLOCKS_A_WAY):
                yield north, line, range(start, min(start + _BLOCKS_A_WAY + 1, self.side))

    def write_extract(self, path: Path) -> None:
        random, side, ways, count = Random(1), self.side, [], 0
        with osmium.SimpleWriter(path) as writer:

            def node(position: Position, **tags: str) -> int:
                nonlocal count
                count += 1
                tags = {f"addr:{key}": value for key, value in tags.items()}
                writer.add_node(Node(id=count, location=position[::-1], tags=tags))
                return count

            for row, column in product(range(side), range(side)):
                node(self.at(row + random.uniform(-0.1, 0.1), column + random.uniform(-0.1, 0.1)))
            for north, line, junctions in self._roads():
                ids = []
                for along in junctions:
                    ids.append(1 + (along * side + line if north else line * side + along))
                    for bend in range(1, 1 + self.bends * (along != junctions[-1])):
                        place = along + bend / (self.bends + 1), line + random.uniform(-0.1, 0.1)
                        ids.append(node(self.at(*(place if north else place[::-1]))))
                ways.append((ids, _tags(north, line, random)))
            for house in map(self.house, range(self.addresses)):
                node(house.position, housenumber=str(house.number), street=house.street)
            for number, (ids, tags) in enumerate(ways, 1):
                writer.add_way(Way(id=number, nodes=ids, tags=tags))

    def write_address_points(self, path: Path) -> None:
        with path.open("w", newline="") as stream:
            writer = csv.writer(stream)
            writer.writerow(["Add_Number", "St_Name", "St_PosTyp", "Lat", "Long"])
            for house in map(self.house, range(self.addresses)):
                writer.writerow([house.number, *house.street.split(), *house.position])


def _name(north: bool, line: int) -> str:
    return f"{_NAMES[(2 * line + north) % len(_NAMES)]} {'Avenue' if north else 'Street'}"


def _tags(north: bool, line: int, random: Random) -> dict[str, str]:
    tags = {"name": _name(north, line), "highway": "residential"}
    if line % 10 == 0:
        return tags | {"highway": "secondary" if line % 50 else "trunk"}
    return tags | {"oneway": random.choices(["no", "yes", "-1"], [8, 1, 1])[0]}
