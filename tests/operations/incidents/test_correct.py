"""Correcting an incident's name, place and CAD number."""

import pytest

from tests.authoring.plugins import plan_of
from tests.faults import invariants
from tests.faults.record import Record
from tests.operations.incidents.records import (
    ENGINE,
    NORTH,
    SOUTH,
    call,
    change,
    id_of,
    lend,
    log,
    notes,
    pages,
    read,
    texts_to,
)
from tests.support.api import current
from tests.support.receivers import WebhookReceiver
from tests.support.rosters import status_in_sonoma, type_1_engines, unit, units
from toneout.context.actor import SYSTEM
from toneout.operations.assignments.crew_view import crew_view
from toneout.paging.link_signing import link_token
from toneout.settings import Settings
from toneout.store.tables import PageRow

OAK = {"address": "5 Oak Ave"}
HIGH_RISE = "2710 S Rife Medical Lane"


def correct(api, request, **input):
    return change(api, "correctIncident", request, **input)


def test_units_that_are_out_get_the_new_place_first_and_later_pages_have_no_other(site, api):
    api.upsert("franklin", units("E", 1, "engine"))
    api.upsert("scotts_valley", [unit("Lent", "engine")])
    need = {"slots": [ENGINE[0] | {"count": 3}], "location": {"address": "12 Main St", "box": "7"}}
    request = api.request("franklin", **need)
    lend(api, request)
    api.move(current(request)["E1"], "EN_ROUTE")
    before = pages(api)
    desk = site.api("dispatcher", ["franklin"], name="Desk 2")
    incident = correct(desk, request, location=OAK | {"box": "9"}, reason="Caller misspoke")
    assert incident["name"] == "3 Engine at 5 Oak Ave"
    told = pages(api, before)
    assert texts_to("E1", told) == [
        "New location: 5 Oak Ave, box 9. E1, corrected orders: 3 Engine at 5 Oak Ave. Box 9."
    ]
    assert texts_to("Lent", told)[0].startswith("New location: 5 Oak Ave. Lent, respond:")
    lender = site.api("dispatcher", ["scotts_valley"])
    assert "5 Oak Ave" in texts_to("dispatcher", pages(lender))[-1]
    (event,) = log(lender, types=["incident.corrected"])
    assert event["actor"] == "Desk 2 (token 1)"
    assert all(part in event["summary"] for part in ("12 Main St", "5 Oak Ave", "Caller misspoke"))

    api.upsert("franklin", units("E", 3, "engine")[1:])
    api.do("refillRequest", requestId=request["id"])
    api.do("escalateAlarm", requestId=request["id"], slots=ENGINE)
    api.advance(minutes=11)
    api.do("closeIncident", incidentId=id_of(request))
    later = pages(api, before)
    assert {"CALL_OUT", "REPEAT", "STAND_DOWN"} <= {page["purpose"] for page in later}
    assert all("5 Oak Ave" in texts_to(sign, later)[0] for sign in ("E2", "E3"))
    assert [page for page in later if "Main" in page["text"] or "Box 7" in page["text"]] == []
    invariants.check(Record(site.region.database))


def test_a_queued_call_out_is_replaced_and_its_link_shows_the_new_place(site, api):
    site.region.settings = Settings(allow_private_webhooks=True)
    status_in_sonoma(api, type_1_engines(1))
    need = {"template": "strike_team_type_1", "location": {"address": "12 Main St"}}
    engine = api.field("resources", "nodes { agency { id } }")["nodes"][0]
    hook = WebhookReceiver().destination("sonoma", agencyId=engine["agency"]["id"])
    api.do("addDestination", input=hook)
    request = api.request("sonoma", **need)
    api.advance(minutes=2)
    correct(api, request, location=OAK)
    old, new = (page for page in pages(api) if page["purpose"] == "CALL_OUT")
    assert (old["state"], new["state"]) == ("WITHDRAWN", "PENDING")
    assert "Acknowledge by" in new["text"] and "Agencies: Agency 1" in new["text"]
    assert current(api.reread(request)) == current(request)
    with site.region.read(SYSTEM) as ctx:
        token = link_token(ctx, ctx.get_by_public_id(PageRow, old["id"], "page"))
        assert crew_view(ctx, token).call_out.text == new["text"]


def test_a_unit_on_standby_is_not_sent_by_a_correction(api):
    api.upsert("rogue_valley", [unit("E1", "engine", nimsType=1)])
    request = api.request("rogue_valley", template="strike_team_type_1", level="standby")
    assert current(request)["E1"]["status"] == "STANDBY"
    before = pages(api)
    correct(api, request, location=OAK)
    (text,) = texts_to("E1", pages(api, before))
    assert text.startswith("New location: 5 Oak Ave. E1, stand by, do not respond yet:")
    assert "5 Oak Ave" in texts_to("fire_defense_board_chief", pages(api, before))[0]


def test_an_office_that_has_yet_to_decide_is_asked_again_with_the_new_place(api):
    api.upsert("scotts_valley", [unit("E2510", "engine", agency="SCO")])
    request = api.request("scotts_valley", phantomId="E2519", location={"address": "12 Main St"})
    before = pages(api)
    correct(api, request, location=OAK)
    (page,) = pages(api, before)
    assert (page["recipient"], page["purpose"]) == ("duty_chief", "APPROVAL")
    assert "5 Oak Ave" in page["text"] and "Main" not in page["text"]


def test_a_broken_plan_does_not_keep_the_new_place_from_a_crew(open_site):
    source = """
@hookimpl
def toneout_word_page(draft):
    if "Oak" in draft.text:
        raise ValueError("broken")
"""
    api = open_site(plans={"example": plan_of(source)}).admin
    api.upsert("example", units("E", 1, "engine"))
    correct(api, call(api, "12 Main St", key="example"), location=OAK)
    assert texts_to("E1", pages(api))[-1] == (
        "New location: 5 Oak Ave. E1, respond: 1 Engine at 5 Oak Ave."
    )


@pytest.mark.parametrize(
    ("location", "place", "told"),
    [
        (OAK, ("5 Oak Ave", None, None), {"POSITION_DROPPED", "BOX_DROPPED"}),
        (OAK | SOUTH | {"box": "9"}, ("5 Oak Ave", 39.8, "9"), set()),
        ({"address": "12 MAIN STREET, Apt 4"}, ("12 MAIN STREET, Apt 4", 40, "7"), set()),
        (SOUTH, ("12 Main St", 39.8, "7"), {"ADDRESS_KEPT"}),
        (SOUTH | {"address": None}, (None, 39.8, "7"), set()),
        ({"box": "9"}, ("12 Main St", 40, "9"), set()),
    ],
)
def test_what_a_new_location_keeps_of_the_old(api, location, place, told):
    request = call(api, "12 Main St", box="7", **NORTH)
    had = notes(api, request).keys()
    incident = correct(api, request, location=location)
    assert (incident["address"], incident["latitude"], incident["box"]) == place
    assert notes(api, request).keys() - had == told


def test_a_name_follows_the_address_only_if_it_holds_it(api):
    for address, name, expected in [
        (None, None, "1 Engine at 5 Oak Ave"),
        ("12 Main St", "Barn fire", "Barn fire"),
        ("12 Main St", "12 MAIN ST barn", "5 Oak Ave barn"),
        ("Ridge", "Ridge Fire", "Ridge Fire"),
    ]:
        request = call(api, address, {"incidentName": name})
        # A form sends back the name that it showed.
        shown = read(api, request)["name"]
        assert correct(api, request, location=OAK, name=shown)["name"] == expected


def test_a_call_out_has_its_place_even_if_the_name_resembles_it_or_there_is_no_address(api):
    api.upsert("franklin", units("E", 2, "engine"))
    call(api, "2 Main St", {"incidentName": "Behind 12 Main St"})
    call(api, **NORTH)
    assert texts_to("E1", pages(api))[0].endswith("Behind 12 Main St. 2 Main St.")
    assert texts_to("E2", pages(api))[0].endswith("Position 40.00000, -77.60000.")


def test_a_request_that_was_sent_elsewhere_keeps_its_address_and_the_dispatcher_is_told(api):
    api.upsert("franklin", units("E", 2, "engine"))
    request = call(api, "12 Main St")
    fill_site = call(api, "80 Pond Rd", {"incidentId": id_of(request)})
    before = pages(api)
    correct(api, request, location=OAK)
    assert texts_to("E2", pages(api, before)) == []
    assert "80 Pond Rd" in notes(api, fill_site)["OWN_ADDRESS_KEPT"]


@pytest.mark.parametrize(
    ("call_type", "old", "new", "says"),
    [
        ("Business Alarm", "1 Elm St", HIGH_RISE, "is a target hazard"),
        ("Business Alarm", HIGH_RISE, "1 Elm St", "not a listed building"),
        ("Smoke Inside the Building, Investigate", "1 Elm St", HIGH_RISE, "and a high-rise"),
    ],
)
def test_another_card_is_reported_and_nobody_is_sent_or_recalled(api, call_type, old, new, says):
    api.upsert("rogers", [*units("E", 4, "engine"), unit("BC1", "command")])
    request = api.request("rogers", callType=call_type, location={"address": old})
    before = pages(api)
    correct(api, request, location={"address": new})
    (notice,) = texts_to("dispatcher", pages(api, before))
    assert says in notice and "Upgrade the incident" in notice
    assert notes(api, request)["CARD_CHANGED"] in notice
    assert current(api.reread(request)) == current(request)


def test_closer_units_and_another_box_card_are_reported(api):
    ids = api.upsert("franklin", [unit("N", "engine", **NORTH), unit("S", "engine", **SOUTH)])
    api.do("setBoxCard", jurisdiction="franklin", box="9", resourceIds=[ids["S"]])
    request = call(api, "12 Main St", **NORTH)
    correct(api, request, location={"address": "14 Main St", **NORTH})
    assert "CLOSER_UNITS" not in notes(api, request)
    for location, other in [(OAK | SOUTH, True), (NORTH, False), ({"box": "9"}, True)]:
        before = pages(api)
        correct(api, request, location=location)
        said = "".join(texts_to("dispatcher", pages(api, before)))
        assert ("would send S in place of N" in said) == other
    assert "Box 9 has another card" in said
    assert list(current(api.reread(request))) == ["N"]


def test_a_name_or_cad_number_is_paged_once(api):
    api.upsert("franklin", units("E", 1, "engine"))
    request = call(api, "12 Main St", {"cadNumber": "F26-1"})
    before = pages(api)
    for _ in range(2):
        correct(api, request, name="Barn fire")
        assert correct(api, request, cadNumber="F26-2")["cadNumber"] == "F26-2"
    renamed, numbered = texts_to("E1", pages(api, before))
    assert renamed.startswith("Location: 12 Main St. The incident is now called Barn fire.")
    assert numbered == "Barn fire. Its CAD number is F26-2."
    assert len(log(api, types=["incident.corrected"])) == 2
    assert correct(api, request, cadNumber=None)["cadNumber"] is None
    assert api.refusal("correctIncident", input={"incidentId": id_of(request)})["code"] == "INVALID"


def test_a_later_request_gives_a_first_cad_number_but_replaces_none(api):
    request = call(api)
    call(api, input={"incidentId": id_of(request), "cadNumber": "F26-1"})
    assert read(api, request)["cadNumber"] == "F26-1"
    need = {"jurisdiction": "franklin", "slots": ENGINE}
    given = {"need": need, "incidentId": id_of(request), "cadNumber": "F26-2"}
    assert "correct the incident" in api.refusal("requestResources", input=given)["message"]


def test_a_closed_incident_is_corrected_and_pages_nobody(api):
    api.upsert("rogers", units("E", 1, "engine"))
    request = api.request("rogers", callType="Business Alarm", location={"address": "1 Elm St"})
    api.do("closeIncident", incidentId=id_of(request))
    before = pages(api)
    incident = correct(api, request, location={"address": HIGH_RISE}, cadNumber="9")
    assert incident["name"] == f"Business Alarm at {HIGH_RISE}" and incident["closedAt"]
    assert pages(api, before) == []
