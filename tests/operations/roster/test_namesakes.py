"""Two people with one name in an agency."""

from contextlib import closing

import pytest

from tests.exports.test_round_trip import moves_whole
from tests.operations.roster.helpers import ENGINE, member, notes, people, person_ids
from tests.support.api import current
from tests.support.files import load
from tests.support.rosters import unit
from tests.support.sites import Site

STATION = {"jurisdiction": "franklin", "agency": "Station 1"}


def two_crews(first, second):
    return [unit("E1", "engine", crew=[first]), unit("E2", "engine", crew=[second])]


def test_badges_make_two_people_who_can_both_go(api):
    for _ in "twice":
        api.upsert("franklin", two_crews(member("Jo Fox", badge="1"), member("Jo Fox", badge="2")))
    request = api.request("franklin", slots=[{"kinds": ["engine"], "count": 2}])
    assert len({a["crew"][0]["id"] for a in current(request).values()}) == len(people(api)) == 2
    error = api.refusal("upsertPeople", **STATION, people=[member("Jo Fox", phone="5")])
    assert (error["field"], error["choices"]) == ("people.0.name", person_ids(api, "Jo Fox"))
    chosen = member("Jo Fox", personId=error["choices"][1], phone="5")
    api.do("upsertPeople", **STATION, people=[chosen])
    assert [(p["badge"], p["phone"]) for p in people(api)] == [("1", None), ("2", "5")]


def test_two_phones_for_one_name_in_one_call_are_refused(api):
    crews = two_crews(member("Jo Fox", phone="555-0101"), member("Jo Fox", phone="555-0102"))
    error = api.refusal("upsertResources", jurisdiction="franklin", resources=crews)
    assert (error["field"], error["choices"]) == (
        "resources.1.crew.0.phone",
        ["555-0101", "555-0102"],
    )
    crews[1]["crew"][0]["phone"] = "555 0101"
    assert notes(api, "upsertResources", jurisdiction="franklin", resources=crews) == {}
    assert len(people(api)) == 1


def test_a_name_alone_replaces_details_and_says_so(api):
    api.do("upsertPeople", **STATION, people=[member("Jo Fox", phone="555-0101")])
    said = notes(api, "upsertPeople", **STATION, people=[member("Jo Fox", phone="555-0102")])
    assert "Jo Fox's phone" in said["DETAILS_REPLACED"]
    assert [person["phone"] for person in people(api)] == ["555-0102"]


@pytest.mark.parametrize(
    ("given", "code", "badges"),
    [({}, "BADGE_GIVEN", ["7"]), ({"phone": "555-0102"}, "NAMESAKE", [None, "7"])],
)
def test_a_new_badge_is_the_same_person_unless_the_phone_differs(api, given, code, badges):
    api.do("upsertPeople", **STATION, people=[member("Jo Fox", phone="555-0101")])
    said = notes(api, "upsertPeople", **STATION, people=[member("Jo Fox", badge="7", **given)])
    assert (list(said), [person["badge"] for person in people(api)]) == ([code], badges)


def test_what_could_mean_either_person_is_refused(api):
    api.do("upsertPeople", **STATION, people=[member("Jo Fox"), member("Al", badge="9")])
    api.upsert("franklin", [unit("E1", "engine", agency="B", crew=[member("Secret")])])
    for entries, cause in (
        ([member("Jo Fox", badge="1"), member("Jo Fox", badge="2")], "could be for"),
        ([member("Jo Fox", badge="9")], "Badge 9 is Al"),
        ([member("Jo", personId=person_ids(api, "Secret")[0])], "has no person"),
    ):
        assert cause in api.refusal("upsertPeople", **STATION, people=entries)["message"]
    (al,) = person_ids(api, "Al")
    assert "NAMESAKE" in notes(api, "renamePerson", personId=al, name="Jo Fox")
    cleared = [member("Jo Fox", personId=al, badge=None)]
    assert "with no badge" in api.refusal("upsertPeople", **STATION, people=cleared)["message"]


def test_namesakes_move_whole_through_files(site, api, tmp_path):
    first = member("Jo Fox", badge=None, qualifications=["badge:1"])
    api.upsert("franklin", two_crews(first, member("Jo Fox", badge="007")))
    with closing(Site(str(tmp_path / "empty.db"))) as empty:
        moves_whole(site, empty, "franklin")
        assert [person["badge"] for person in people(empty.admin)] == [None, "007"]


def test_an_import_leaves_alone_only_the_namesake_who_is_out(api):
    api.upsert("franklin", two_crews(member("Jo Fox", badge="1"), member("Jo Fox", badge="2")))
    api.request("franklin", slots=ENGINE)
    sheet = b"agency,name,Member No,phone\nStation 1,Jo Fox,1,11\nStation 1,Jo Fox,2,22"
    load(api, sheet, "People")
    assert [person["phone"] for person in people(api)] == [None, "22"]
