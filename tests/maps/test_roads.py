"""Expected times are worked out from the town's plan: 40 seconds a block, 15 km/h off the road."""

from itertools import product
from random import Random

import pytest

from tests.support.maps import Extract, corner, town
from toneout.geography.points import Bounds
from toneout.geography.road_classes import driving
from toneout.geography.roads import Roads
from toneout.geography.routing import Root
from toneout.geography.trips import Trips
from toneout.imports.maps.files import read_file
from toneout.imports.maps.reading import MapOptions, Reading


@pytest.fixture
def roads_of(tmp_path):
    def built(extract):
        reading = Reading(MapOptions(), lambda _: None)
        read_file(extract.write(tmp_path / "roads.osm"), reading)
        return Roads(reading.layers[0].arrays)

    return built


def table(roads, origins, destinations):
    trips = Trips(roads, origins, destinations)
    return trips.seconds(trips.search() if trips.unknown else {})


def seconds(roads, origin, to):
    return table(roads, [corner(*origin)], [corner(*to)])[0][0]


@pytest.mark.parametrize(
    ("origin", "to", "expected"),
    [
        ((0, 0), (0, 0), 0),
        ((0, 0), (5, 2), 280),
        ((0, 0.25), (0, 0.75), 20),
        # 2nd Street is eastbound, and 3rd Street is westbound by oneway=-1.
        ((1, 0), (1, 1), 40),
        ((1, 1), (1, 0), 120),
        ((2, 1), (2, 0), 40),
        ((2, 0), (2, 1), 120),
        ((1, 0.25), (1, 0.75), 20),
        ((1, 0.75), (1, 0.25), 140),
        # A corner is reached from the avenue, whichever street it is taken to be on.
        ((0, 1), (1, 1), 40),
        ((1, 1), (0, 1), 40),
        # Across the river, by the one bridge.
        ((5, 2), (5, 3), 440),
        # 100 meters from the road, at either end.
        ((-0.25, 0.5), (0, 1), 44),
        ((0, 1), (-0.25, 0.5), 44),
        # 1,600 meters from the road is on the map, and 1,640 is not.
        ((-4, 0), (0, 0), 384),
        ((-4.1, 0), (0, 0), None),
        ((0, 0), (500, 500), None),
    ],
)
def test_a_trip_in_the_town(roads_of, origin, to, expected):
    assert seconds(roads_of(town()), origin, to) == expected


def test_the_middle_of_a_long_segment_beats_a_nearer_node(roads_of):
    extract = Extract()
    extract.road(corner(0, 0), corner(0, 20), maxspeed="45")
    extract.road(corner(0, 0), corner(0.5, 0), corner(0.5, 10), maxspeed="20")
    assert seconds(roads_of(extract), (0, 20), (0, 10)) == 400


def test_a_scrap_of_road_and_a_dead_one_way_stub_are_passed_over(roads_of):
    extract = town()
    extract.road(corner(-0.25, 0.4), corner(-0.25, 0.6))
    extract.road(corner(0, 4), corner(-0.25, 4), oneway="yes")
    roads = roads_of(extract)
    assert seconds(roads, (0, 0), (-0.25, 0.5)) == 20 + 24
    assert seconds(roads, (-0.25, 4), (0, 0)) == 24 + 160


def test_a_real_island_has_times_of_its_own_and_no_route_from_the_shore(roads_of):
    extract = town()
    extract.road(corner(-2, 0), corner(-2, 10), maxspeed="45")
    roads = roads_of(extract)
    assert seconds(roads, (-2, 0), (-2, 3)) == 120
    assert seconds(roads, (0, 0), (-2, 3)) is None


def test_a_house_beside_a_freeway_is_reached_from_its_street_and_a_crash_from_the_ramp(roads_of):
    extract = town()
    ramps = [corner(0, 0), corner(-0.25, 0), corner(-0.25, 5), corner(0, 5)]
    extract.road(*ramps, highway="motorway", maxspeed="45")
    roads = roads_of(extract)
    assert seconds(roads, (0, 5), (-0.15, 4.5)) == 20 + 14
    assert seconds(roads, (0, 5), (-0.25, 4.5)) == 200 + 10 + 180


def test_the_faster_of_two_roads_between_the_same_corners_counts(roads_of):
    extract = town()
    extract.road(corner(0, 0), corner(-1, 0.5), corner(0, 1))
    assert seconds(roads_of(extract), (1, 0), (0, 2)) == 120
    assert seconds(roads_of(extract), (0, 0), (0, 2)) == 80


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({"barrier": "bollard"}, 440),
        ({"barrier": "bollard", "emergency": "yes"}, 40),
        ({"barrier": "gate", "access": "private"}, 40),
    ],
)
def test_a_barrier_on_a_second_bridge(roads_of, tags, expected):
    extract = town()
    extract.node(corner(5, 2.5), tags)
    extract.road(corner(5, 2), corner(5, 2.5), corner(5, 3), maxspeed="45")
    assert seconds(roads_of(extract), (5, 2), (5, 3)) == expected


@pytest.mark.parametrize(
    ("tags", "directions"),
    [
        ("highway=motorway", (True, False)),
        ("highway=motorway oneway=no", (True, True)),
        ("highway=primary junction=roundabout", (True, False)),
        ("highway=primary oneway=-1", (False, True)),
        ("highway=primary oneway=yes oneway:emergency=no", (True, True)),
        ("highway=primary oneway=reversible", None),
        ("highway=service access=private", (True, True)),
        ("highway=service access=no", None),
        ("highway=service access=no emergency=yes", (True, True)),
        ("highway=service access=no service=emergency_access", (True, True)),
        ("highway=residential hgv=no", (True, True)),
        ("highway=track", (True, True)),
        ("highway=footway", None),
        ("highway=pedestrian emergency=designated", (True, True)),
        ("highway=construction", None),
        ("highway=residential maxheight=8'6\"", None),
        ("highway=residential maxheight=13'6\"", (True, True)),
        ("highway=residential maxheight=2.2", None),
        ("highway=residential maxheight=default", (True, True)),
    ],
)
def test_where_an_engine_may_drive(tags, directions):
    rules = driving(dict(tag.split("=") for tag in tags.split()))
    assert (rules and (rules.forward, rules.backward)) == directions


@pytest.mark.parametrize(("limit", "speed"), [("50 mph", 64.4), ("50", 40), ("0", 60), ("x", 60)])
def test_a_speed_limit_is_read_in_its_units(limit, speed):
    assert driving({"highway": "primary", "maxspeed": limit}).speed == pytest.approx(speed, 0.01)


def test_every_sort_of_tree_gives_the_same_times(roads_of):
    random, extract = Random(1), Extract()
    for row, column, (up, right) in product(range(12), range(12), [(0, 1), (1, 0)]):
        extract.road(
            *(corner(row, column), corner(row + up, column + right)),
            maxspeed=str(random.choice([5, 7, 33, 61])),
            oneway=random.choice(["no", "no", "yes", "-1"]),
        )
    places = [corner(random.uniform(-1, 13), random.uniform(-1, 13)) for _ in range(40)]

    kept = roads_of(extract)
    for spot in kept.snap(places):
        kept.router.keep(Root(False, spot.exits))
    assert not Trips(kept, places, places).unknown
    expected = table(kept, places, places)
    assert len({each for row in expected for each in row}) > 500

    assert table(roads_of(extract), places, places) == expected
    assert table(roads_of(extract), places[:5], places) == expected[:5]
    # One at a time, the searches stop early, and must be widened for the slow streets.
    roads = roads_of(extract)
    assert [[table(roads, [a], [b])[0][0] for b in places] for a in places] == expected


def test_a_trip_too_long_for_two_bytes(roads_of):
    extract = Extract()
    for start in range(0, 600, 100):
        extract.road(corner(start, 0), corner(start + 100, 0), maxspeed="45")
    assert seconds(roads_of(extract), (0, 0), (600, 0)) == 24_000


def test_lines_leave_out_minor_roads_first_and_keep_to_the_view(roads_of):
    roads = roads_of(town())
    assert roads.bounds == Bounds(*corner(0, 0), *corner(5, 5))
    assert len(roads.lines(None, 10_000)) == 1 + 10 + 6
    (main,) = roads.lines(None, 30)
    assert (main.name, main.road_class) == ("1st Street", "primary")
    assert (main.points[0], main.points[-1]) == (corner(0, 0), corner(0, 5))
    assert roads.lines(None, 1) == []
    view = Bounds(*corner(3.9, 3.9), *corner(4.1, 4.1))
    assert {line.name for line in roads.lines(view, 100)} == {"5th Street", "Elm Avenue"}
    assert roads.lines(Bounds(0, 0, 1, 1), 100) == []
