"""Closing an incident, and the record that it leaves."""

from tests.support.api import current
from tests.support.rosters import person, unit

ENGINE = [{"kinds": ["engine"], "count": 1}]


def test_an_assignment_keeps_the_people_who_went(api):
    api.upsert("franklin", [unit("E1", "engine", crew=[person("Sample A")])])
    request = api.request("franklin", slots=ENGINE)
    api.move(current(request)["E1"], "ON_SCENE")
    api.upsert("franklin", [unit("E1", "engine", crew=[person("Sample B")])])
    api.advance(hours=1)
    api.do("closeIncident", incidentId=request["incident"]["id"])
    selection = "closedAt requests { assignments { crew { name } history { status at } } }"
    incident = api.field("incident", selection, id=request["incident"]["id"])
    (went,) = incident["requests"][0]["assignments"]
    assert went["crew"] == [{"name": "Sample A"}]
    assert went["history"] == [
        {"status": "PAGED", "at": "2026-06-03T17:00:00+00:00"},
        {"status": "ON_SCENE", "at": "2026-06-03T17:00:00+00:00"},
        {"status": "RELEASED", "at": "2026-06-03T18:00:00+00:00"},
    ]
