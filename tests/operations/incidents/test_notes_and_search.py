"""Free notes on an incident, and searching for incidents."""

from tests.operations.incidents.records import (
    ENGINE,
    call,
    change,
    id_of,
    lend,
    log,
    merge,
    pages,
    read,
)
from tests.support.rosters import unit


def found(api, **filter):
    return [node["id"] for node in api.field("incidents", "nodes { id }", filter=filter)["nodes"]]


def test_a_note_is_read_by_its_writers_side_and_the_incidents_jurisdiction(site, api):
    api.upsert("franklin", [unit("E1", "engine", agency="North")])
    api.upsert("scotts_valley", [unit("Lent", "engine")])
    request = api.request("franklin", slots=[ENGINE[0] | {"count": 2}])
    lend(api, request)
    api.do("closeIncident", incidentId=id_of(request))
    writers = {
        "desk": site.api("dispatcher", ["franklin"], name="Desk 2"),
        "lender": site.api("dispatcher", ["scotts_valley"]),
        "agency": site.api("agency", ["franklin"], ["North"]),
    }
    before = pages(api)
    for who, writer in writers.items():
        change(writer, "addIncidentNote", request, text=f"by {who}")
    change(writers["desk"], "addIncidentNote", request, text="for all", shared=True)
    assert pages(api, before) == []
    assert read(api, request)["notes"][0] == {
        "text": "by desk",
        "writtenBy": "Desk 2 (token 1)",
        "writtenAt": "2026-06-03T17:00:00+00:00",
    }
    every = ["by desk", "by lender", "by agency", "for all"]
    for who, reader in writers.items():
        expected = every if who == "desk" else [f"by {who}", "for all"]
        assert [note["text"] for note in read(reader, request)["notes"]] == expected
        logged = log(reader, types=["incident.note"], incidentId=id_of(request))
        assert [event["summary"] for event in logged] == [f"Note: {text}" for text in expected]
        assert [text for text in every if found(reader, text=text)] == expected
    assert found(site.api("dispatcher", ["rogers"]), text="for all") == []


def test_text_is_plain_and_matches_in_any_case(api):
    names = ["50% contained", "500 acres", "Lot_7", "Lot 7", "ÉCOLE Straße", "A/B\\C"]
    ids = {name: id_of(call(api, input={"incidentName": name})) for name in names}
    for text, name in [
        ("50%", "50% contained"),
        ("t_7", "Lot_7"),
        ("école STRASSE", "ÉCOLE Straße"),
        ("/b\\", "A/B\\C"),
    ]:
        assert found(api, text=text) == [ids[name]]


def test_search_follows_corrections_and_merges(api):
    barn = call(api, "12 Main St", {"incidentName": "Barn fire", "cadNumber": "F26-1"})
    other = call(api, "9 Elm St", {"cadNumber": "F26-11"})
    assert found(api, text="MAIN") == found(api, cadNumber="f26 1") == [id_of(barn)]
    change(api, "correctIncident", barn, location={"address": "5 Oak Ave"}, cadNumber="F26-2")
    assert found(api, text="main") == found(api, cadNumber="F26-1") == []
    assert found(api, text="oak", cadNumber="F26-2") == [id_of(barn)]
    merge(api, barn, other)
    assert found(api, cadNumber="F26-2") == [id_of(barn), id_of(other)]
    assert found(api, text="barn", active=True) == [id_of(other)]


def test_a_date_range_holds_its_start_and_not_its_end(api):
    first = id_of(call(api))
    api.advance(days=1)
    second = id_of(call(api))
    june_3, june_4 = "2026-06-03T10:00:00-07:00", "2026-06-04T13:00:00-04:00"
    assert found(api, openedFrom=june_3, openedBefore=june_4) == [first]
    assert found(api, openedFrom=june_4) == [second]
    query = "query($f: IncidentFilter) { incidents(filter: $f) { totalCount } }"
    (error,) = api.post(query, f={"openedFrom": june_4, "openedBefore": june_3})["errors"]
    assert error["message"] == "openedBefore must be later than openedFrom."
