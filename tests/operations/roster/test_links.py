"""One volunteer in two agencies."""

import re

import pytest
from sqlalchemy.exc import IntegrityError

from tests.operations.roster.helpers import (
    ENGINE,
    agency_id,
    codes,
    member,
    only,
    people,
    person_ids,
)
from tests.support.api import current, picked
from tests.support.rosters import unit
from toneout.context.actor import COMMAND_LINE
from toneout.store.tables import RiderRow

ANN = member("Ann Lee", phone="555-0100")


def volunteer(api, elsewhere="franklin"):
    """Ann is the whole crew of South's engine and of North's tanker. South is in Franklin."""
    ids = api.upsert(elsewhere, [unit("T1", "tender", agency="North", crew=[ANN])])
    ids |= api.upsert("franklin", [unit("E1", "engine", agency="South", crew=[ANN])])
    return ids, person_ids(api, "Ann Lee")


def test_one_fill_takes_a_linked_person_once_until_unlinked(api):
    _, ann = volunteer(api)
    slots = [*ENGINE, {"kinds": ["tender"], "count": 1}]
    api.do("linkPeople", personIds=ann)
    assert len(picked(api.recommend("franklin", slots=slots))) == 1
    api.do("unlinkPerson", personId=ann[0])
    request = api.request("franklin", slots=slots)
    assert "both" in codes(request)["SAME_PERSON_ABOARD"]
    assert "aboard T1 and E1" in api.refusal("linkPeople", personIds=ann)["message"]


def test_a_floor_counts_a_linked_person_once(api):
    ids, ann = volunteer(api)
    floor = {"keepHome": [{"kind": "engine", "units": 1}]}
    api.do("updateAgency", agencyId=agency_id(api, ids["E1"]), input=floor)
    tanker = [{"kinds": ["tender"], "count": 1}]
    assert picked(api.recommend("franklin", slots=tanker)) == ["T1"]
    api.do("linkPeople", personIds=ann)
    assert picked(api.recommend("franklin", slots=tanker)) == []


def test_a_link_holds_across_jurisdictions_and_coming_home_fills_a_team(api):
    ids, ann = volunteer(api, "scotts_valley")
    api.do("linkPeople", personIds=ann)
    away = only(api, "scotts_valley", "tender")
    assert api.field("resource", "staffing crewAway { id }", id=ids["E1"]) == {
        "staffing": 0,
        "crewAway": [{"id": ann[1]}],
    }
    team = api.request("franklin", template="water_supply_task_force")
    assert current(team) == {}
    api.move(current(away)["T1"], "RELEASED")
    assert current(api.reread(team))["E1"]["crew"] == [{"id": ann[1], "name": "Ann Lee"}]


def test_neither_a_rotation_nor_the_database_allows_two_places(site, api):
    _, ann = volunteer(api)
    api.upsert("franklin", [unit("B1", "boat", agency="South")])
    only(api, "franklin", "tender")
    api.do("linkPeople", personIds=ann)
    boat = current(only(api, "franklin", "boat"))["B1"]["id"]
    error = api.refusal("rotateCrew", assignmentId=boat, crew=[member("Ann Lee")])
    assert error["message"] == "Ann Lee is out with another agency."
    numbers = [int(each.partition("-")[2]) for each in (boat, ann[1])]
    rider = RiderRow(assignment_id=numbers[0], person_id=numbers[1], boarded_at=site.time)
    with pytest.raises(IntegrityError):
        site.region.write(COMMAND_LINE, lambda uow: uow.add(rider))


def test_neither_party_links_alone_or_reads_of_the_other(site, api):
    _, ann = volunteer(api, "scotts_valley")
    franklin = site.api("dispatcher", ["franklin"])
    assert franklin.refusal("linkPeople", personIds=ann)["code"] == "FORBIDDEN"
    away, request = only(api, "scotts_valley", "tender"), only(franklin, "franklin", "engine")
    assert "Ann Lee is aboard T1" in codes(api.reread(away))["SAME_PERSON_ABOARD"]
    assert "Ann Lee is aboard E1" in codes(request)["SAME_PERSON_ABOARD"]
    api.move(current(away)["T1"], "RELEASED")
    api.do("linkPeople", personIds=ann)
    assert people(franklin, "linked linkedTo { id }") == [{"linked": True, "linkedTo": []}]
    seen = f"{request} {franklin.events()}"
    assert not re.search(r"\b(North|T1|Scotts|555)\b", seen)


def test_three_records_stay_one_when_the_first_leaves(api):
    _, ann = volunteer(api)
    api.upsert("franklin", [unit("B1", "boat", agency="East", crew=[ANN])])
    third = person_ids(api, "Ann Lee")[2]
    api.do("linkPeople", personIds=ann)
    api.do("linkPeople", personIds=[ann[1], third])
    api.do("retirePeople", personIds=[ann[0]])
    assert people(api, "linkedTo { id }") == [{"linkedTo": [{"id": i}]} for i in (third, ann[1])]
    only(api, "franklin", "boat")
    assert picked(api.recommend("franklin", slots=ENGINE)) == []
