"""Reads an OpenStreetMap extract. It takes a pass for each type, so their order does not matter."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import osmium
from osmium.filter import IdFilter, KeyFilter

from toneout.geography.county_map import LayerKind
from toneout.geography.points import Position
from toneout.geography.road_builder import Node, RoadBuilder
from toneout.geography.road_classes import blocks_the_road, driving
from toneout.geography.roads import SCALE
from toneout.imports.maps.extract_places import Places, is_place
from toneout.imports.maps.pbf_blocks import check_is_whole, cut_short
from toneout.imports.maps.reading import PROGRESS_EVERY, NewLayer, Reading
from toneout.spreadsheets.limits import unreadable

CREDIT = "© OpenStreetMap contributors"

_PLACES = "name", "addr:housenumber"


def read_extract(path: Path, osmium_format: str, reading: Reading) -> None:
    try:
        if osmium_format == "pbf":
            check_is_whole(path, trust_last_block=reading.options.whole)
        elif osmium_format == "osm":
            _check_for_remark(path)
        extract = _Extract(osmium.io.File(path, osmium_format), reading)
        extract.read()
    except osmium.InvalidLocationError as error:
        message = f"A node's coordinates are not degrees of latitude and longitude: {error}."
        raise unreadable(message) from error
    except (RuntimeError, ValueError, IndexError) as error:
        raise cut_short(str(error).rstrip(".")) from error
    roads = extract.roads
    if not len(roads):
        raise unreadable(
            "The file has no roads. It may be cut short, or hold only part of what is mapped."
        )
    counts = {"roads": len(roads), "road nodes": roads.count_nodes()}
    reading.progress(f"Joining {len(roads):,} roads.")
    arrays = roads.to_arrays()
    if not arrays["edge_usable"].any():
        raise unreadable("The file's roads are all one-way, and none leads back to another.")
    reading.layers.append(NewLayer(LayerKind.ROADS, counts, arrays))
    latitude, longitude = (np.median(arrays["points"], axis=0) / SCALE).tolist()
    reading.credit, reading.middle = CREDIT, (latitude, longitude)
    corners = list(roads.intersections())
    reading.add_addresses(LayerKind.EXTRACT_ADDRESSES, extract.places.all(), corners)


def _check_for_remark(path: Path) -> None:
    """An Overpass server that gives up ends the file properly, and says why in a remark."""
    with path.open("rb") as stream:
        stream.seek(max(path.stat().st_size - 1000, 0))
        if found := re.search(rb"<remark>\s*(runtime error[^<]*)", stream.read()):
            raise cut_short(f"it ends with {found[1].decode(errors='replace').strip()!r}")


class _Extract:
    def __init__(self, file: osmium.io.File, reading: Reading) -> None:
        self._file, self._reading = file, reading
        self.roads, self.places = RoadBuilder(), Places()
        self._index = osmium.index.create_map("flex_mem")
        self._locations = osmium.NodeLocationsForWays(self._index)
        self._locations.ignore_errors()
        self._barriers: set[int] = set()
        self._new_ids = count(1 << 62)
        self._broken_roads = 0

    def read(self) -> None:
        if osmium.FileProcessor(self._file).header.has_multiple_object_versions:
            raise unreadable("The file holds changes or history. Give an extract of the map.")
        self._read_nodes()
        self._read_ways()
        self._read_relations()
        if broken := self._broken_roads:
            roads = "1 road has" if broken == 1 else f"{broken:,} roads have"
            self._reading.notes.append(
                f"{roads} nodes that are not in the file, as at the "
                "edge of an extract. Those parts were left out."
            )

    def _objects(self, name: str, bits: Any, *filters: Any) -> Iterator[Any]:
        self._reading.progress(f"Reading {name}.")
        processor = osmium.FileProcessor(self._file, bits)
        for each in filters:
            processor.with_filter(each)
        for number, found in enumerate(processor, 1):
            if number % PROGRESS_EVERY == 0:
                self._reading.progress(f"Read {number:,} {name}.")
            if getattr(found, "visible", True):
                yield found

    def _read_nodes(self) -> None:
        wanted = KeyFilter(*_PLACES, "barrier")
        for node in self._objects("nodes", osmium.osm.NODE, self._locations, wanted):
            tags = dict(node.tags)
            if blocks_the_road(tags):
                self._barriers.add(node.id)
            if is_place(tags):
                self._add_place(tags, [(node.id, node.lat, node.lon)], f"node {node.id}", node.id)

    def _read_ways(self) -> None:
        wanted = KeyFilter(*_PLACES, "highway", "addr:interpolation")
        for way in self._objects("ways", osmium.osm.WAY, self._locations, wanted):
            tags = dict(way.tags)
            if "highway" in tags:
                self._add_road(tags, way)
            elif "addr:interpolation" in tags:
                self.places.interpolate(tags, list(filter(None, self._nodes(way))))
            elif is_place(tags):
                self._add_place(tags, list(filter(None, self._nodes(way))), f"way {way.id}")

    def _read_relations(self) -> None:
        """A school or a hospital is often several ways together."""
        places = [
            (relation.id, tags, [each.ref for each in relation.members if each.type == "w"])
            for relation in self._objects("relations", osmium.osm.RELATION, KeyFilter(*_PLACES))
            if (tags := dict(relation.tags)).get("type") == "multipolygon" and is_place(tags)
        ]
        if not (members := [way for _, _, ways in places for way in ways if way > 0]):
            return
        outlines = {
            way.id: list(filter(None, self._nodes(way)))
            for way in self._objects("outlines", osmium.osm.WAY, IdFilter(members), self._locations)
        }
        for number, tags, ways in places:
            nodes = [node for way in ways for node in outlines.get(way, ())]
            self._add_place(tags, nodes, f"relation {number}")

    @cached_property
    def _unsaved_nodes(self) -> dict[int, Node]:
        """An editor gives new nodes negative ids, which osmium's index does not keep."""
        nodes = self._objects("new nodes", osmium.osm.NODE)
        return {node.id: (node.id, node.lat, node.lon) for node in nodes if node.id < 0}

    def _nodes(self, way: Any) -> list[Node | None]:
        """None for a node that is not in the file."""
        nodes: list[Node | None] = []
        for node in way.nodes:
            number, location = node.ref, node.location
            if location.valid():
                nodes.append((number, location.lat, location.lon))
            else:
                nodes.append(self._unsaved_nodes.get(number) if number < 0 else None)
        return nodes

    def _add_road(self, tags: Mapping[str, str], way: Any) -> None:
        if not (rules := driving(tags)):
            return
        given = (tags.get("name", ""), *tags.get("ref", "").split(";"))
        names = tuple(dict.fromkeys(name.strip() for name in given if name.strip()))
        nodes = self._nodes(way)
        self._broken_roads += None in nodes
        run: list[Node] = []
        for node in nodes:
            if node and node[0] not in self._barriers:
                run.append(node)
                continue
            # Each side of a barrier gets a node of its own, so the two do not join.
            self.roads.add([*run, (next(self._new_ids), *node[1:])] if node else run, rules, names)
            run = [(next(self._new_ids), *node[1:])] if node else []
        self.roads.add(run, rules, names)

    def _add_place(
        self, tags: Mapping[str, str], nodes: Sequence[Node], where: str, node: int | None = None
    ) -> None:
        if not nodes:
            self._reading.skipped.add("no nodes in the file", where)
        elif reason := self.places.add(tags, _middle(nodes), node):
            self._reading.skipped.add(reason, where)


def _middle(nodes: Sequence[Node]) -> Position:
    _, latitudes, longitudes = zip(*nodes, strict=True)
    return (min(latitudes) + max(latitudes)) / 2, (min(longitudes) + max(longitudes)) / 2
