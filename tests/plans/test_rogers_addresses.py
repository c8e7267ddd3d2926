"""The 69 target hazards, as the plan prints them and as people type them."""

import re
from datetime import UTC, datetime

import pytest

from tests.plans.rogers_sop import COMMERCIAL, HAZARDS, NIGHT, SCHOOL_DAY, SCHOOLS
from tests.support.databases import empty_database
from tests.support.marks import slow_after_first
from tests.support.sites import Site

_IN_FULL = {
    "N": "North", "S": "South", "E": "East", "W": "West", "St": "Street", "st": "Street",
    "Rd": "Road", "Dr": "Drive", "Ln": "Lane", "Pl": "Place", "Ave": "Avenue",
    "Blvd": "Boulevard", "Mt.": "Mount",
}  # fmt: skip
_SHORT = {full: short for short, full in _IN_FULL.items()} | {"Parkway": "Pkwy", "Circle": "Cir"}
_ORDINALS = {
    "1st": "First", "2nd": "Second", "5th": "Fifth", "6th": "Sixth", "7th": "Seventh",
    "8th": "Eighth", "12th": "Twelfth", "13th": "Thirteenth", "22nd": "Twenty-Second",
    "24th": "Twenty Fourth", "45th": "Forty-Fifth", "47th": "Forty-seventh", "52nd": "Fifty Second",
}  # fmt: skip


def plain(printed):
    """`1801 S 13 th St` as `1801 S 13th St`, and without the town that one entry has."""
    return re.sub(r"(\d) (st|nd|th)\b", r"\1\2", printed.partition(" \u2013")[0])


def reworded(address, words):
    return " ".join(words.get(word, word) for word in address.split())


WAYS = {
    "plainly": lambda name, address: address,
    "in full": lambda name, address: reworded(address, _IN_FULL),
    "cut short": lambda name, address: reworded(address, _SHORT),
    "with full stops": lambda name, address: re.sub(r"\b([NSEW]|St|Rd|Dr)\b", r"\1.", address),
    "with ordinals in words": lambda name, address: reworded(address, _ORDINALS | _IN_FULL),
    "with bare numbers": lambda name, address: re.sub(r"(\d)(st|nd|th)\b", r"\1", address),
    "in capitals": lambda name, address: address.upper(),
    "in odd case and spacing": lambda name, address: f" {address.swapcase().replace(' ', '  ')} ",
    "with a suite": lambda name, address: f"{address}, Suite 200",
    "with a suite on the number": lambda name, address: address.replace(" ", "-B ", 1),
    "after a floor": lambda name, address: f"2nd floor, {address}",
    "in the rear": lambda name, address: f"{address} in the rear",
    "in its town": lambda name, address: f"{address} in Rogers",
    "with a room": lambda name, address: f"{address} gym",
    "with city and ZIP": lambda name, address: f"{address} #4, Rogers, AR 72758-1234",
    "with a ZIP alone": lambda name, address: f"{address} 72756",
    "with its name for a town": lambda name, address: f"{address}, {name}, AR 72756",
    "with no street type": lambda name, address: address.rpartition(" ")[0],
    "with no direction": lambda name, address: re.sub(r" \w+", "", address, count=1),
    "with city and state, no commas": lambda name, address: f"{address} rogers arkansas".lower(),
    "after its name": lambda name, address: f"{name}, {address}",
}
MISTAKES = {
    "the wrong direction": lambda address: re.sub(r" \w+", " NW", address, count=1),
    "the wrong street type": lambda address: f"{address.rpartition(' ')[0]} Ct",
    "a digit too many": lambda address: f"7{address}",
    "a town next door": lambda address: f"{address}, Bentonville",
    "a town far away": lambda address: f"{address}, Little Rock, AR 72201",
    "another state": lambda address: f"{address}, Rogers, MN",
    "a landmark only": lambda address: f"across from {address}",
}


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    """One empty database will do: an address is matched before any unit is read."""
    with empty_database("sqlite", tmp_path_factory.mktemp("rogers")) as url:
        site = Site(url, start=SCHOOL_DAY)
        yield site
        site.close()


def alarm(city, address, at=SCHOOL_DAY, call_type="Business Alarm"):
    """How many units are due, the buildings that it was taken for, and those suggested."""
    city.time = at.astimezone(UTC)
    need = {"jurisdiction": "rogers", "callType": call_type, "location": {"address": address}}
    advice = city.admin.field(
        "recommend", "shortfalls { missing } notes { code message }", need=need
    )

    def said(code):
        return [note["message"] for note in advice["notes"] if note["code"] == code]

    return (
        sum(short["missing"] for short in advice["shortfalls"]),
        said("TARGET_HAZARD"),
        said("ADDRESS_NEAR_MISS"),
    )


def names(message, name, printed):
    return f"{name}, {plain(printed)}" in message


def is_taken_for(city, typed, name, printed):
    units, taken, suggested = alarm(city, typed)
    return (units, [names(each, name, printed) for each in taken], suggested) == (3, [True], [])


def test_every_target_hazard_matches_as_printed_and_no_other_with_it(city):
    assert [row for row in HAZARDS if not is_taken_for(city, row[1], *row[:2])] == []


@pytest.mark.parametrize("way", slow_after_first(WAYS))
def test_every_target_hazard_matches_as_people_type_it(city, way):
    typed = [(WAYS[way](name, plain(printed)), name, printed) for name, printed, _ in HAZARDS]
    assert [row[0] for row in typed if not is_taken_for(city, *row)] == []


@pytest.mark.parametrize("mistake", slow_after_first(MISTAKES))
def test_a_near_miss_is_suggested_and_never_taken(city, mistake):
    for name, printed, _ in HAZARDS:
        typed = MISTAKES[mistake](plain(printed))
        units, taken, suggested = alarm(city, typed)
        assert (units, taken) == (1, []), typed
        assert any(names(message, name, printed) for message in suggested), typed


@pytest.mark.parametrize(
    "typed",
    [
        "901 N 14th St",
        "901 S 13th St",
        "902 N 47th St",
        "1801 S 12th St",
        "2924 S 1st St",
        "2926 S 21st St",
        "4611 W Walnut St",
        "2710 S Woods Ln",
        "200 W Oak St",
        "2200 W Oakdale St",
        "211 1/2 S 7th St",
        "100 Main St Apt 1 W Bekaert Dr",
    ],
)
def test_an_address_that_resembles_a_listed_one_is_not_taken_for_it(city, typed):
    assert alarm(city, typed)[:2] == (1, [])


@pytest.mark.parametrize(
    ("typed", "address", "doubt"),
    [
        ("Bonnie Grimes", "1801 S 13th St", "only its name"),
        ("bonnie grimes elementary gym", "1801 S 13th St", "only its name"),
        ("Hyatt", "4610 W Walnut St", "only its name"),
        ("the Hyat, room 12", "4610 W Walnut St", "only its name"),
        ("Mercy Hospital", "2710 S Rife Medical Lane", "only its name"),
        ("Holiday Inn on 52nd", "1803 S 52nd St", "only its name"),
        ("Rogers High School", "2300 S Dixieland Rd", "only its name"),
        ("4610 W Walnut St, Decatur", "4610 W Walnut St", "Decatur"),
        ("4610 W Walnut St, Rogers, MN", "4610 W Walnut St", "MN"),
        ("4610 W Walnut Grove", "4610 W Walnut St", "name goes on"),
        ("4610 W Walnt St", "4610 W Walnut St", "street's name"),
        ("1801 N 13th St", "1801 S 13th St", "direction"),
        ("2710 S Rife Ln", "2710 S Rife Medical Lane", "street's name"),
        ("2710 Rife Med Lane", "2710 S Rife Medical Lane", "street's name"),
        ("2710 rife", "2710 S Rife Medical Lane", "street's name"),
        ("3303 S Pinnacle Pkwy", "3303 S Pinnacle Hills Parkway", "street's name"),
        ("5100 Hunt Dr", "5100 W JB Hunt Dr", "street's name"),
        ("6505 Hebron Rd", "6505 S Mt. Hebron Rd", "street's name"),
        ("1803 S 52nd St in Bentonville", "1803 S 52nd St", "Bentonville"),
        ("1803 S 52nd St, 2 miles south", "1803 S 52nd St", "landmark"),
    ],
)
def test_a_suggestion_says_what_is_in_doubt(city, typed, address, doubt):
    units, taken, suggested = alarm(city, typed)
    assert (units, taken) == (1, [])
    assert address in suggested[0].partition("Did you mean")[2]
    assert doubt in suggested[0].partition("because")[2]


def test_an_unrelated_address_gets_no_suggestion(city):
    assert alarm(city, "77 Sunset Ridge Loop, Rogers") == (1, [], [])


def test_only_schools_stop_being_target_hazards_at_night(city):
    assert [row for row in HAZARDS if alarm(city, row[1], NIGHT)[0] == 1] == SCHOOLS


@pytest.mark.parametrize(
    ("at", "units"),
    [
        ("2026-01-05T06:59:59-06:00", 1),
        ("2026-01-05T07:00:00-06:00", 3),
        ("2026-07-10T16:59:59-05:00", 3),
        ("2026-07-10T17:00:00-05:00", 1),
        ("2026-07-11T12:00:00-05:00", 1),
        ("2026-07-12T12:00:00-05:00", 1),
    ],
)
def test_school_hours_are_local_in_winter_and_summer(city, at, units):
    assert alarm(city, "2300 S Dixieland Rd", datetime.fromisoformat(at))[0] == units


def test_only_the_listed_high_rises_get_a_second_ladder(city):
    for _, printed, high_rise in HAZARDS:
        address, units = (printed, 7) if high_rise == "-" else (high_rise, 8)
        assert alarm(city, address, NIGHT, COMMERCIAL)[0] == units, address
