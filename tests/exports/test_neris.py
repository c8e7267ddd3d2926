"""NERIS reports, checked against the models of NERIS's own client."""

import pytest
from neris_api_client.models import IncidentPayload, LocationPayload
from pydantic import ValidationError

from tests.support.api import current
from tests.support.rosters import unit, units
from toneout.dispatch.addresses.vocabulary import STREET_TYPES
from toneout.exports.neris.location import location

ELM, OAK, LENDER = "FD00000001", "FD00000002", "FD00000003"
ON_IT = {"incidentId": "incident-1"}


def at(minute):
    return f"2026-06-03T17:{minute:02}:00+00:00"


def report(client, query="", incident="incident-1"):
    """NERIS's models must object to exactly what the report lists as required and missing."""
    response = client(f"neris.json?incident={incident}{query}")
    assert response.status_code == 200, response.text
    found = response.json()
    with pytest.raises(ValidationError) as raised:
        IncidentPayload.model_validate(found["incident"])
    faults = {(".".join(map(str, e["loc"])), e["type"]) for e in raised.value.errors()}
    assert faults == {(each["path"], "missing") for each in found["missing"] if each["required"]}
    return found


def reasons(found, path):
    return " ".join(each["reason"] for each in found["missing"] if each["path"] == path)


def signs(responses):
    return [each["reported_unit_id"] for each in responses]


@pytest.fixture
def sent(api):
    """In Elm's district, with Oak's tankers and a lender's engine. Nobody has a NERIS ID yet."""
    api.upsert(
        "franklin", [unit("T1", "tender", agency="Elm"), *units("W", 2, "tender", agency="Oak")]
    )
    api.upsert("rogers", [unit("E77", "engine", agency="Lender")])
    place = {"address": "12 N Oak Hill St, Sample, PA 17201", "agency": "Elm"}
    place |= {"latitude": 39.9, "longitude": -77.6}
    request = api.request("franklin", template="water_supply_task_force", location=place)
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    while any(approval["status"] == "PENDING" for approval in aid["approvals"]):
        aid = api.change_request("approveRequest", requestId=aid["id"])
    return current(api.reread(request))


def give_ids(api, sent):
    for sign, given in (("T1", ELM.lower()), ("W1", OAK), ("E77", LENDER)):
        unit = sent[sign]["resource"]
        own = [{"resourceId": unit["id"], "nerisId": f"{given} S000 U001"}]
        api.do("setNerisIds", agencyId=unit["agency"]["id"], input={"nerisId": given, "units": own})


def test_what_is_not_known_is_listed_until_someone_supplies_it(api, sent, browser):
    client = browser()
    found = report(client)
    assert {each["path"] for each in found["missing"] if each["required"]} == {
        *("incident_types", "base.department_neris_id"),
        *("dispatch.call_arrival", "dispatch.call_answered"),
    }
    assert (found["department"], found["exercise"], found["incident"]["aids"]) == ("Elm", True, [])
    assert "Aid from Oak is left out, because it has no NERIS ID" in reasons(found, "aids")

    give_ids(api, sent)
    times = {"arrivedAt": "2026-06-03T16:58:00Z", "answeredAt": "2026-06-03T12:58:05-04:00"}
    api.do("recordCallTimes", input=ON_IT | times)
    api.do("correctIncident", input=ON_IT | {"cadNumber": "26-001"})
    api.move(sent["W2"], "DECLINED")
    for sign in ("T1", "W1", "E77"):
        api.move(sent[sign], "EN_ROUTE")
    api.advance(minutes=9)
    api.move(sent["T1"], "ON_SCENE")
    api.move(sent["W1"], "RELEASED")
    late = {"assignmentId": sent["T1"]["id"], "status": "ON_SCENE", "at": at(7)}
    api.do("correctAssignmentTime", input=late)
    api.advance(minutes=1)
    api.do("closeIncident", **ON_IT)

    payload = report(client)["incident"]
    kind = {"type": "FIRE||OUTSIDE_FIRE||VEGETATION_GRASS_FIRE"}
    IncidentPayload.model_validate(payload | {"incident_types": [kind]})
    dispatch = payload["dispatch"]
    assert payload["base"]["department_neris_id"] == ELM
    assert dispatch["point"]["geometry"]["coordinates"] == [-77.6, 39.9]
    facts = "incident_number", "call_answered", "call_create", "incident_clear"
    assert [dispatch[name] for name in facts] == [
        "26-001",
        "2026-06-03T16:58:05+00:00",
        at(0),
        at(10),
    ]
    responses = {each.pop("reported_unit_id"): each for each in dispatch["unit_responses"]}
    responses["T1"].pop("response_mode", None)
    assert responses["T1"] == {
        "unit_neris_id": f"{ELM}S000U001",
        "staffing": 4,
        "dispatch": at(0),
        "enroute_to_scene": at(0),
        "on_scene": at(7),
        "unit_clear": at(10),
    }
    assert responses["W1"]["canceled_enroute"] == at(9) and "on_scene" not in responses["W1"]
    assert responses["W2"] == {"unable_to_dispatch": True, "dispatch": at(0)}
    assert signs(payload["unit_responses"]) == ["T1"]
    assert [tuple(aid.values()) for aid in payload["aids"]] == [
        (each, "SUPPORT_AID", "RECEIVED") for each in (OAK, LENDER)
    ]


def test_a_department_that_gave_aid_reports_its_own_units_within_its_scope(api, sent, browser):
    give_ids(api, sent)
    lender, oak = browser("viewer", ["rogers"]), browser("agency", ["franklin"], ["Oak"])
    found = report(lender)
    assert "no unit of Elm is known to have arrived" in reasons(found, "aids")
    assert (found["department"], found["incident"]["aids"]) == ("Lender", [])
    for client, query, own in (
        (lender, "", ["E77"]),
        (oak, "", ["W1", "W2"]),
        (browser("dispatcher", ["franklin"]), "&agency=oak", ["W1", "W2"]),
    ):
        payload = report(client, f"{query}&aid_type=in_lieu_aid")["incident"]
        assert signs(payload["dispatch"]["unit_responses"]) == own
        assert [tuple(aid.values()) for aid in payload["aids"]] == [(ELM, "IN_LIEU_AID", "GIVEN")]
    assert oak("neris.json?incident=incident-1&agency=Elm").status_code == 404
    assert browser("admin", ["sonoma"])("neris.json?incident=incident-1").status_code == 404


def test_a_lenders_report_is_the_same_whoever_exports_it(api, sent, browser):
    give_ids(api, sent)
    api.upsert("franklin", [unit("B1", "boat", agency="Elm")])
    boat = current(api.request("franklin", ON_IT, slots=[{"kinds": ["boat"], "count": 1}]))["B1"]
    api.move(boat, "ON_SCENE")
    earlier = {"assignmentId": boat["id"], "status": "PAGED", "at": "2026-06-03T16:30:00Z"}
    api.do("correctAssignmentTime", input=earlier)
    found = report(browser("viewer", ["rogers"]))
    assert found == report(browser(), "&agency=Lender") and "B1" not in str(found)
    assert [aid["aid_type"] for aid in found["incident"]["aids"]] == ["SUPPORT_AID"]
    assert "call_create" not in found["incident"]["dispatch"]


def test_a_shared_id_is_noted_when_it_is_set_and_in_both_reports(api, sent, browser):
    give_ids(api, sent)
    tanker, client = sent["W1"]["resource"], browser()
    same = {"nerisId": ELM, "units": [{"resourceId": tanker["id"], "nerisId": f"{ELM}S000U001"}]}
    done = api.do("setNerisIds", "notes { code }", agencyId=tanker["agency"]["id"], input=same)
    assert [note["code"] for note in done["notes"]] == ["NERIS_ID_SHARED"] * 2
    for name in ("Oak", "Elm"):
        found = report(client, f"&agency={name}&aid_type=SUPPORT_AID")
        assert f"shares the ID {ELM} with {name}" in reasons(found, "aids")
    assert f"T1, W1 share the ID {ELM}S000U001" in " ".join(found["notes"])


def test_a_merged_incident_has_the_earlier_call_and_each_time_a_unit_went(api, browser):
    api.upsert("franklin", [unit("E1", "engine", agency="Elm"), unit("B1", "boat", agency="Oak")])
    for number, kind in ((1, "engine"), (2, "engine"), (3, "boat")):
        [row] = current(api.request("franklin", slots=[{"kinds": [kind], "count": 1}])).values()
        times = {"incidentId": f"incident-{number}", "arrivedAt": api.now().isoformat()}
        api.do("recordCallTimes", input=times)
        api.advance(minutes=1)
        api.move(row, "RELEASED")
    client = browser()
    api.do("mergeIncidents", input=ON_IT | {"intoIncidentId": "incident-2"})
    found = report(client)
    dispatch = found["incident"]["dispatch"]
    assert (found["incident_id"], dispatch["call_arrival"]) == ("incident-2", at(0))
    assert [each["dispatch"] for each in dispatch["unit_responses"]] == [at(0), at(1)]
    assert "does not know whose incident" in reasons(found, "aids")
    api.do("mergeIncidents", input={"incidentId": "incident-3", "intoIncidentId": "incident-2"})
    assert "Give one as agency: Elm, Oak" in client("neris.json?incident=incident-1").text


def test_a_wrong_id_or_call_time_is_refused(api, sent):
    oak = sent["W1"]["resource"]["agency"]["id"]
    same = [{"resourceId": sent[s]["resource"]["id"], "nerisId": f"{OAK}S000U001"} for s in sent]
    for given, cause in (
        ({"nerisId": "FD123"}, "must look like FD24027000"),
        ({"units": same}, "There is no resource"),
        ({"units": [e for e, s in zip(same, sent, strict=True) if s[0] == "W"]}, "would both be"),
    ):
        assert cause in api.refusal("setNerisIds", agencyId=oak, input=given)["message"]
    api.do("recordCallTimes", input=ON_IT | {"answeredAt": "2026-06-03T16:00:00Z"})
    for time, cause in ((at(0), "before the call arrived"), (at(1), "in the future")):
        assert cause in api.refusal("recordCallTimes", input=ON_IT | {"arrivedAt": time})["message"]


def test_an_address_is_split_only_where_it_is_plain():
    for address, expected in {
        "12 N Oak Hill St, Sample, PA 17201-0001": "12 STREET North Oak Hill Sample PA 17201 0001",
        "5 E St NW, Apt 4, Town": "5 Northwest STREET E Town",
        "12 Oak St, NE": "12 STREET Oak",
        "12 Main St, Rear, PA": "12 STREET Main PA",
        "12 Main St, Kitchen, PA": "12 STREET Main PA",
        "12 Main St, Apt PA": "12 STREET Main",
        "12 West St, Franklin County, PA": "12 STREET West PA",
        "12 West St, Sample, Franklin Co., PA": "12 STREET West Sample PA",
        "12 West St, Sample, CA 17201": "12 STREET West Sample",
        "12 West St, PA 17201": "12 STREET West PA 17201",
        "12 N Oak Hill St Apt 4, Sample, PA 17201": "12 STREET North Oak Hill Sample PA 17201",
        "12 Oak St Bldg B Apt. #4": "12 STREET Oak",
        "12 Old Gate Rd": "",
        "12 B Oak St": "",
        "12 Oak St and Elm St": "",
        "100 block Main St": "",
        "Oak St, Sample PA": "Sample PA",
        "81 Mile marker 12": "",
        **{f"1 Oak {kind}": f"1 {kind.upper()} Oak" for kind in STREET_TYPES},
    }.items():
        LocationPayload.model_validate(parts := location(address, ["town"]))
        assert parts.pop("additional_attributes") == {"address_as_entered": address}
        assert " ".join(map(str, parts.values())) == expected
