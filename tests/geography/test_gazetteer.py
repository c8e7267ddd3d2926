"""What a typed address, intersection or name is taken for, on a small made-up map."""

import io

import numpy as np
import pytest

from toneout.geography.gazetteer import Gazetteer, Located, complete, locate
from toneout.geography.points import AddressPoint, Intersection


def point(north, number, street, town="Alder", name=""):
    postcode = {"Alder": "72756", "Birchton": "72712", "": ""}[town]
    return AddressPoint(36 + north / 1000, -94, number, street, town, postcode, name)


def corner(north, *streets):
    return Intersection(36 + north / 1000, -94, streets)


TOWN = Gazetteer.build(
    [
        point(1, "12", "Oak Street"),
        point(3, "20", "Oak Street"),
        point(5, "12", "Oak Hill Road"),
        point(7, "30", "North 5th Street"),
        point(8, "30", "South 5th Street"),
        point(9, "44", "North 5th Street"),
        point(10, "36", "South 5th Street"),
        point(11, "7", "Main Street"),
        point(90, "7", "Main Street", "Birchton"),
        point(91, "9", "Quarry Lane", "Birchton"),
        point(92, "15", "Main Street", "Birchton"),
        point(13, "5", "Birchton Road"),
        point(15, "8", "E Street"),
        point(16, "8", "West North Avenue"),
        point(17, "12B", "Elm Court"),
        point(18, "14 1/2", "Elm Court"),
        point(19, "21;23", "Elm Court"),
        point(20, "900", "Highway 12"),
        point(21, "3", "Saint Mary's Drive"),
        point(22, "4", "Peña Boulevard NW"),
        point(30, "2710", "South Rife Lane", name="Mercy Hospital"),
        point(40, "1803", "South 52nd Street", name="Holiday Inn"),
        point(50, "60", "Walnut Street", name="Holiday Inn"),
        point(60, "", "", "", name="The Old Mill"),
        point(63, "", "", name="First Bank"),
        point(67, "70", "Walnut Street", name="First Bank"),
    ],
    [
        corner(2, "Oak Street", "North 5th Street"),
        corner(2, "South 5th Street", "Oak Street"),
        corner(4, "Oak Street", "Ring Road"),
        corner(14, "Oak Street", "Ring Road"),
        corner(12, "Main Street", "1st Avenue"),
        corner(89, "Main Street", "1st Avenue"),
        corner(24, "Highway 12", "Lewis and Clark Way"),
    ],
)


def north_of(candidate):
    return candidate and round((candidate.latitude - 36) * 1000, 1)


def find(typed, *gazetteers):
    return locate(typed, gazetteers or [TOWN], ["Alder"], ["Birchton", "Cedar Gap"])


@pytest.mark.parametrize(
    ("typed", "north"),
    [
        ("12 Oak St", 1),
        ("12-C oak street, apt 4, Alder, AR 72756", 1),
        ("Acme Feed, 12 Oak St", 1),
        ("12 Oak St at 5th", 1),
        ("Market 0786, 12 Oak St", 1),
        ("12 Oakhill Rd", 5),
        ("30 north fifth st", 7),
        ("7 Main St, Alder", 11),
        ("7 Main St Birchton", 90),
        ("7 Main St 72712", 90),
        ("5 Birchton Rd", 13),
        ("8 E St", 15),
        ("8 W North Ave", 16),
        ("12 B Elm Ct", 17),
        ("14½ Elm Ct", 18),
        ("23 Elm Ct", 19),
        ("900 Hwy 12", 20),
        ("3 St. Marys Dr", 21),
        ("4 Pena Blvd N.W.", 22),
        ("Oak St & N 5th St", 2),
        ("corner of N 5th St and Oak St", 2),
        ("Main St / 1st Ave, Birchton", 89),
        ("Lewis and Clark Way and Hwy 12", 24),
        ("mercy hospital room 4", 30),
        ("Holiday Inn on 52nd", 40),
        ("Holiday Inn, Walnut St", 50),
        ("old mill", 60),
        ("12 Oak St in the rear", 1),
        ("12 Oak St in kitchen", 1),
        ("12 Oak St in room 4", 1),
        ("12 Oak St, fire in music room", 1),
        ("12 Oak St, male in cardiac arrest", 1),
        ("7 Main St in Birchton at the rear", 90),
        ("12 Oak St, across from the school", 1),
        ("12 Oak St, 2 miles north of town", 1),
        ("12 Oak St, caller is next door", 1),
        ("12 Oak St, flames 20 ft high", 1),
        ("Oak St & N 5th St, wires across the road", 2),
        ("Oak St & N 5th St, NE corner", 2),
        ("900 SR 12", 20),
        ("900 AR-12", 20),
        ("Rt 12 & Lewis and Clark Way", 24),
    ],
)
def test_a_place_typed_in_full_is_taken_with_no_note(typed, north):
    found = find(typed)
    assert (north_of(found.match), found.suggestions, found.assumed) == (north, (), None)


@pytest.mark.parametrize(
    ("typed", "north", "said"),
    [
        ("12 Oak", 1, "street type"),
        ("12 Oak Hill", 5, "street type"),
        ("44 5th St", 9, "direction"),
        ("9 Quarry Ln", 91, "Birchton"),
        ("12 Elm Ct", 17, "12B"),
        ("900 US 12", 20, "highway"),
        ("12 Oak St 72799", 1, "72799"),
        ("12 Oak St, Acme Feed", 1, "Acme Feed"),
        ("Oak St and 5th", 2, "5th Street"),
        ("oak/5th", 2, "5th Street"),
        ("5th & Oak", 2, "5th Street"),
        ("MVA Oak at 5th", 2, "5th Street"),
    ],
)
def test_what_is_filled_in_or_passed_over_is_said(typed, north, said):
    found = find(typed)
    assert north_of(found.match) == north
    assert said in found.assumed


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("30 5th St", [7, 8]),
        ("36 5th St", [10]),
        ("44 S 5th St", [9]),
        ("12 N Oak St", [1]),
        ("12 Oak Ave", [1]),
        ("20 Oak Hill Rd", [5]),
        ("20 Oak Grove", [3]),
        ("20 Oak Tavern Rd", [3]),
        ("7 Main St", [11, 90]),
        ("15 Main St", [92]),
        ("12 Oak St, Birchton", [1]),
        ("12 Oak St Cedar Gap", [1]),
        ("12 Oak St, Tulsa", [1]),
        ("12 Oak St, Little Rock AR", [1]),
        ("12 Oak St, Alder, MN", [1]),
        ("across from 12 Oak St", [1]),
        ("99 Pine St, caller at 12 Oak St", [1]),
        ("12 1/2 Oak St", [1]),
        ("12A Elm Ct", [17]),
        ("12 Oka St", [1]),
        ("14 Oak St", [1.5, 1, 3]),
        ("14 Oak St at 5th", [2, 1.5]),
        ("Oak & Ring", [4, 14]),
        ("Main and 1st", [12, 89]),
        ("Red Oak and 5th", [2]),
        ("Oak Ave and 5th", [2]),
        ("Oka and 5th", [2]),
        ("Oak and 5th, Cedar Gap", [2]),
        ("Holiday Inn", [40, 50]),
        ("Mercy", [30]),
        ("Mercey Hospital", [30]),
        ("Mercy Hospital Clinic", [30]),
        ("Mercy Hospital on Walnut", [30]),
        ("Mercy Hospital, 99 Pine St", [30]),
        ("behind Mercy Hospital", [30]),
        ("12 Oak St in Tulsa", [1]),
        ("12 Oak St in Santa Cruz", [1]),
        ("12 Oak St in Santa Cruz room 4", [1]),
        ("12 Oak St in College Station, smoke showing", [1]),
        ("12 Oak St in the city of Santa Cruz", [1]),
        ("12 Oak St in Birchton at the rear", [1]),
        ("In Santa Cruz, 12 Oak St", [1]),
        ("900 Hwy 12 in Boulder Creek", [20]),
        ("Mercy Hospital in Scotts Valley", [30]),
        ("Oak & 5th in Fort Smith", [2]),
        ("12 Hill Rd", [5]),
        ("9 Quar", [91]),
        ("Oak St & N 5th St 2 mi N", [2]),
        ("Oak Street and 5th Street, 2 miles south", [2]),
        ("Oak St & 5th St, 0.5mi", [2]),
        ("Oak St & 5th St, half mile past", [2]),
        ("Oak St & 5th St, 500 ft west", [2]),
        ("Oak St & 5th St, north of", [2]),
        ("Oak St & 5th St, south", [2]),
        ("half mile past the corner of Oak and 5th", [2]),
        ("north of the intersection of Oak and 5th", [2]),
        ("Mercy Hospital, across from", [30]),
        ("Mercy Hospital, two blocks east", [30]),
        ("12 Oak St, 1/2 mile north of there", [1]),
        ("12 Oak St, across the street", [1]),
        ("900 OK 12", [20]),
    ],
)
def test_a_doubtful_place_is_offered_and_never_taken(typed, offered):
    found = find(typed)
    assert found.match is None
    assert set(offered) <= set(map(north_of, found.suggestions))


@pytest.mark.parametrize("typed", ["", " ,", "&", "12", "77 Sun Loop", "\x00", "9" * 5000, "٣ ²"])
def test_text_that_names_no_place_finds_none(typed):
    assert find(typed) == Located()


@pytest.mark.parametrize("typed", ["Oak & Ring", "First Bank"])
def test_a_suggestion_can_be_sent_back_though_its_twin_has_the_same_name(typed):
    offered = find(typed).suggestions
    assert len(offered) == 2
    assert tuple(find(each.label).match for each in offered) == offered


def test_the_earlier_gazetteer_wins_and_the_later_fills_its_gaps():
    county = Gazetteer.build([point(70, "12", "OAK ST"), point(71, "30", "N 5TH ST")], [])
    assert north_of(find("12 Oak St", county, TOWN).match) == 70
    assert north_of(find("12 Oak St", TOWN, county).match) == 1
    assert north_of(find("20 Oak St", county, TOWN).match) == 3
    assert find("30 5th St", county, TOWN).match is None


HIGHWAYS = Gazetteer.build(
    [point(1, "6225", "Highway 9"), point(2, "40", "County Road 9")],
    [
        corner(10, "CA 9", "Kirby Street"),
        corner(20, "I 5", "Elm Street"),
        corner(30, "US 1", "Ash Street"),
        corner(40, "CA 1", "Fir Street"),
    ],
)


@pytest.mark.parametrize(
    ("typed", "north", "is_taken"),
    [
        *(
            (f"{name} 9 & Kirby", 10, True)
            for name in ("Hwy", "Highway", "SR", "State Route", "Route", "Rt", "CA", "State Hwy")
        ),
        ("6225 CA-9", 1, True),
        ("40 CR 9", 2, True),
        ("Interstate 5 and Elm", 20, True),
        ("Hwy 5 and Elm", 20, True),
        ("SR 1 and Fir", 40, True),
        ("U.S. Highway 1 and Ash", 30, True),
        ("US 9 & Kirby", 10, False),
        ("I-9 & Kirby", 10, False),
        ("NV 9 & Kirby", 10, False),
        ("Old Hwy 9 & Kirby", 10, False),
        ("6225 US 9", 1, False),
        ("40 Hwy 9", 2, False),
        ("Hwy 1 and Ash", 30, False),
        ("SR 1 and Ash", 30, False),
    ],
)
def test_a_highway_goes_by_any_name_that_fits_it_alone(typed, north, is_taken):
    found = locate(typed, [HIGHWAYS], ["Alder"], state="CA")
    assert north_of(found.match) == (north if is_taken else None)
    assert is_taken or north in map(north_of, found.suggestions)


def test_the_state_is_checked_on_a_map_with_no_zip_codes():
    bare = Gazetteer.build([point(1, "12", "Oak St", "")], [])
    assert locate("12 Oak St, Alder, AR", [bare], ["Alder"], state="AR").match
    assert not locate("12 Oak St, Alder, MN", [bare], ["Alder"], state="AR").match


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("12 oa", [1, 5]),
        ("12 oak h", [5]),
        ("12 oak stre", [1]),
        ("12", [17, 1, 5]),
        ("30 s", [8]),
        ("30 n 5t", [7]),
        ("7 main st, b", [90]),
        ("oak and 5", [2]),
        ("ring & ", [4, 14]),
        ("mercy", [30]),
        ("hosp", [30]),
        ("holiday i", [40, 50]),
        ("12 oak st apt 4", [1]),
        ("13 oa", []),
    ],
)
def test_an_unfinished_address_is_completed_with_labels_that_match(typed, offered):
    found = complete(typed, [TOWN], 5)
    assert sorted(map(north_of, found)) == sorted(offered)
    assert [find(each.label).match for each in found] == found
    assert complete(typed, [TOWN], 1) == found[:1]


@pytest.mark.parametrize("gazetteer", [TOWN, Gazetteer.build([], [])])
def test_the_arrays_come_back_from_a_file_with_no_pickle(gazetteer):
    file = io.BytesIO()
    np.savez(file, allow_pickle=False, **gazetteer.to_arrays())
    loaded = Gazetteer.from_arrays(np.load(io.BytesIO(file.getvalue())))
    for typed in ("12 Oak", "oak/5th", "mercy", "14 Oak St"):
        assert find(typed, loaded) == find(typed, gazetteer)
        assert complete(typed, [loaded], 5) == complete(typed, [gazetteer], 5)
