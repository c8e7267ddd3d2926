"""Made-up addresses typed in many ways, on a map that is full of look-alikes."""

from itertools import product
from random import Random

from tests.support.typing_addresses import dress, respell
from toneout.geography.gazetteer import Gazetteer, complete, locate
from toneout.geography.points import AddressPoint, Intersection

TOWNS = {"Alder": "72756", "Cedar Gap": "72712"}
NAMES = ("Oak", "Oak Hill", "Red Oak", "5th", "52nd", "Mt. Hope", "Park", "Alder", "JB Hunt")
#: Every address that could exist, as its town, number, direction, name and type.
POSSIBLE = list(product(TOWNS, ("2", "12", "120"), "NS", NAMES, ("St", "Ave")))
ON_MAP = {each: 36 + at / 100 for at, each in enumerate(Random(1).sample(POSSIBLE, 110))}
STREETS = sorted({each[2:] for each in POSSIBLE})
PAIRS = [(one, other) for one, other in product(STREETS, repeat=2) if one[1] < other[1]]
CORNERS = {pair: 40 + at / 100 for at, pair in enumerate(Random(2).sample(PAIRS, 60))}
MAP = Gazetteer.build(
    [
        AddressPoint(latitude, -94, number, " ".join(street), town, TOWNS[town])
        for (town, number, *street), latitude in ON_MAP.items()
    ],
    [Intersection(at, -94, tuple(map(" ".join, pair))) for pair, at in CORNERS.items()],
)


def shorten(draw, street):
    direction, name, kind = street
    return direction * (draw.random() < 0.7), name, kind * (draw.random() < 0.7)


def fits(typed, listed):
    return all(ours in ("", theirs) for ours, theirs in zip(typed, listed, strict=True))


def test_an_address_is_taken_only_if_one_fits_and_always_if_typed_in_full():
    draw, wrong, shortened = Random(3), [], 0
    for town, number, *street in POSSIBLE * 5:
        short, with_town = shorten(draw, street), draw.random() < 0.7
        line = respell(draw, " ".join((number, *short)))
        typed = dress(draw, line, town, TOWNS[town], with_town=True) if with_town else line
        able = [at for each, at in ON_MAP.items() if fits((town * with_town, number, *short), each)]
        found, whole = locate(typed, [MAP]), with_town and all(short)
        if found.match:
            right = [found.match.latitude] == able and bool(found.assumed) != whole
            shortened += not whole
        else:
            offered = {each.latitude for each in found.suggestions}
            right = not able or (not whole and bool(offered.intersection(able)))
        wrong += [] if right else [typed]
    assert wrong == []
    assert shortened > 100


def test_an_intersection_is_taken_if_and_only_if_one_fits():
    draw, wrong = Random(4), []
    for pair in [*CORNERS] * 5 + draw.sample(PAIRS, 200):
        one, other = (shorten(draw, street) for street in draw.sample(pair, 2))
        joint = draw.choice((" and ", " & ", "/", " at ", " @ "))
        typed = joint.join(respell(draw, " ".join(street)) for street in (one, other))
        able = [
            at
            for (first, second), at in CORNERS.items()
            if fits(one + other, first + second) or fits(one + other, second + first)
        ]
        match = locate(typed, [MAP]).match
        if (match and match.latitude) != (able[0] if len(able) == 1 else None):
            wrong.append(typed)
    assert wrong == []


def test_every_start_of_an_address_offers_it_under_a_label_that_matches():
    for each in Random(5).sample(sorted(ON_MAP), 6):
        line = " ".join(each[1:])
        for end in range(len(each[1]) + 2, len(line) + 1):
            offered = complete(line[:end], [MAP], 40)
            assert ON_MAP[each] in [candidate.latitude for candidate in offered], line[:end]
        assert [locate(candidate.label, [MAP]).match for candidate in offered] == offered
