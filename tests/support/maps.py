"""A small made-up town, and ways to write map files.

Streets run east and west, and avenues north and south, 400 meters apart. `corner(0, 0)` is
1st Street and Alder Avenue, in the southwest. 2nd Street is one-way eastbound, and 3rd Street
westbound. A river runs between Cedar and Dogwood Avenues, and only 1st Street has a bridge. House
numbers rise by 100 with each block east: 150 and 151 are halfway between Alder and Birch.
"""

import json
from math import cos, radians
from xml.sax.saxutils import quoteattr

from toneout.imports.maps.run import import_map

SOUTHWEST = (40.0, -77.5)
BLOCK_METERS = 400
TOWN = "Sampleton"
STREETS = [f"{name} Street" for name in ("1st", "2nd", "3rd", "4th", "5th", "6th")]
AVENUES = [f"{name} Avenue" for name in ("Alder", "Birch", "Cedar", "Dogwood", "Elm", "Fir")]
#: The river is east of this avenue.
WEST_BANK = 2
#: Each with its row and column.
PLACES = {"Sampleton High School": (4.05, 0.5), "Riverside Hospital": (5.05, 3.5)}


def corner(row, column, southwest=SOUTHWEST):
    """The position that many blocks north and east. Fractions are between corners."""
    degrees = BLOCK_METERS / 111_195
    latitude, longitude = southwest
    east = column * degrees / cos(radians(latitude))
    return round(latitude + row * degrees, 7), round(longitude + east, 7)


class Extract:
    """Builds an .osm file. Ways that pass through the same position share a node there."""

    def __init__(self):
        self.nodes, self.ways, self.relations = {}, [], []

    def node(self, position, tags=None):
        number, own = self.nodes.setdefault(position, (len(self.nodes) + 1, {}))
        own.update(tags or {})
        return number

    def way(self, positions, tags):
        self.ways.append(([self.node(position) for position in positions], tags))
        return len(self.ways)

    def road(self, *positions, highway="residential", **tags):
        return self.way(positions, {"highway": highway, **tags})

    def write(self, path):
        def tagged(tags):
            return "".join(f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in tags.items())

        lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
        for (latitude, longitude), (number, tags) in self.nodes.items():
            where = f'lat="{latitude}" lon="{longitude}"'
            lines.append(f'<node id="{number}" {where}>{tagged(tags)}</node>')
        for number, (nodes, tags) in enumerate(self.ways, 1):
            members = "".join(f'<nd ref="{node}"/>' for node in nodes)
            lines.append(f'<way id="{number}">{members}{tagged(tags)}</way>')
        for number, (ways, tags) in enumerate(self.relations, 1):
            members = "".join(f'<member type="way" ref="{way}" role="outer"/>' for way in ways)
            lines.append(f'<relation id="{number}">{members}{tagged(tags)}</relation>')
        path.write_text("\n".join([*lines, "</osm>\n"]), encoding="utf-8")
        return path


def town(southwest=SOUTHWEST):
    """Every road is driven at 36 km/h, so a block takes 40 seconds."""
    extract, last = Extract(), len(AVENUES) - 1

    def at(row, column):
        return corner(row, column, southwest)

    for row, name in enumerate(STREETS):
        tags = {"name": name, "maxspeed": "45", "oneway": {1: "yes", 2: "-1"}.get(row, "no")}
        for west, east in [(0, WEST_BANK), (WEST_BANK + 1, last)] if row else [(0, last)]:
            corners = (at(row, column) for column in range(west, east + 1))
            extract.road(*corners, highway="residential" if row else "primary", **tags)
        for block in set(range(last)) - {WEST_BANK}:
            for number, side in ((50, -0.05), (51, 0.05)):
                address = {"addr:housenumber": str(100 * (block + 1) + number), "addr:street": name}
                extract.node(at(row + side, block + 0.5), address | {"addr:city": TOWN})
    for column, name in enumerate(AVENUES):
        extract.road(*(at(row, column) for row in range(len(STREETS))), name=name, maxspeed="45")
    for name, place in PLACES.items():
        extract.node(at(*place), {"name": name, "amenity": name.split()[-1].lower()})
    return extract


def import_town(site, jurisdiction, folder, southwest=SOUTHWEST):
    return import_map(site.region, jurisdiction, town(southwest).write(folder / "town.osm"))


def rectangle(south, west, north, east, southwest=SOUTHWEST):
    """A GeoJSON polygon, with its sides in blocks."""
    ring = [(south, west), (south, east), (north, east), (north, west), (south, west)]
    return {"type": "Polygon", "coordinates": [[corner(*each, southwest)[::-1] for each in ring]]}


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def write_geojson(path, features, **more):
    path.write_text(json.dumps({"type": "FeatureCollection", **more, "features": features}))
    return path


def import_areas(site, jurisdiction, folder, *areas):
    """Each area is a `feature` of a `rectangle`, with a box, an agency or a station."""
    return import_map(site.region, jurisdiction, write_geojson(folder / "areas.geojson", areas))
