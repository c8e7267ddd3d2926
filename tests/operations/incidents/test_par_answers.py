"""A crew that does not answer a PAR may be the one that is trapped."""

from tests.operations.assignments.test_missing import Fire, told
from tests.support.api import current, picked
from tests.support.corrections import ENGINE, form
from tests.support.rosters import units


def attention(api):
    return [
        (item["concern"], item["summary"]) for item in api.field("attention", "concern summary")
    ]


def test_crews_are_paged_and_the_silent_stay_at_the_top_until_they_answer(api):
    api.upsert("rogers", units("E", 3, "engine"))
    request = api.request("rogers", slots=[{"kinds": ["engine"], "count": 3}])
    rows = current(request)
    api.move(rows["E1"], "ON_SCENE"), api.move(rows["E2"], "EN_ROUTE")
    par = api.do("callPar", "par { id }", incidentId=request["incident"]["id"])["par"]
    assert told(api, "count your crew") == ["E1", "E2"]
    for sign in ("E2", "E3"):
        api.do("answerPar", parId=par["id"], assignmentId=rows[sign]["id"])
    api.advance(seconds=179)
    assert told(api, "No answer from") == []
    api.advance(days=2)
    assert told(api, "No answer from E1 to the PAR") == ["dispatcher"]
    concern, summary = attention(api)[0]
    assert concern == "UNANSWERED_PAR" and summary.startswith("No answer from E1 to")
    api.do("answerPar", parId=par["id"], assignmentId=rows["E1"]["id"])
    assert "UNANSWERED_PAR" not in dict(attention(api))


def test_a_unit_with_someone_missing_has_answered_and_is_sent_last(api):
    fire = Fire(api)
    assert "UNANSWERED_PAR" not in dict(attention(api))
    api.do("closeIncident", **fire.incident, reason="Search handed over")
    assert picked(api.recommend("rogers", slots=ENGINE)) == ["E2"]
    both = api.recommend("rogers", slots=[{"kinds": ["engine"], "count": 2}])
    assert "Someone from E1 is still missing" in str(both["notes"])
    api.do("accountForMissing", **fire.found)
    assert picked(api.recommend("rogers", slots=ENGINE)) == ["E1"]


def test_the_unit_of_someone_missing_stays_on_the_check_in_list(api, site):
    fire = Fire(api)
    api.do("undoAssignmentStatus", input=fire.unit)
    api.do("setAssignmentStatus", status="DECLINED", **fire.unit)
    assert "Ann Lee" in form(site, "ics211", fire.request)
