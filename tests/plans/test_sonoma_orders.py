"""The Active Status SOG: what spends the week's list, and what a single resource is told."""

import pytest

from tests.support.api import current
from tests.support.rosters import status_in_sonoma, strike_team_leader, type_1_engines, unit

KEY = "sonoma"
TYPE_6 = {
    "template": "single_resource",
    "slots": [{"kinds": ["engine"], "nimsTypes": [6], "count": 1}],
}


@pytest.mark.parametrize("other", [TYPE_6, {"template": "strike_team_type_3"}])
def test_only_a_request_for_the_team_spends_its_list(api, other):
    late, *listed = type_1_engines(6)
    api.upsert(KEY, [late])
    api.do("advanceClock", to="2026-06-07T12:00:00-07:00")
    status_in_sonoma(api, [*listed, unit("B6", "engine", agency="Agency 9", nimsType=6)])
    api.do("advanceClock", to="2026-06-08T13:00:00-07:00")
    status_in_sonoma(api, [late])
    api.request(KEY, **other)
    first = api.request(KEY, template="strike_team_type_1")
    assert set(current(first)) == {"E2", "E3", "E4", "E5", "E6"}
    api.do("cancelRequest", requestId=first["id"])
    assert "E1" in current(api.request(KEY, template="strike_team_type_1"))


def test_a_single_resources_page_has_its_type_and_number(api):
    status_in_sonoma(api, [unit("B6", "engine", nimsType=6), strike_team_leader()])
    single = api.request(KEY, {"teamNumber": "2375"}, **TYPE_6)
    (page,) = (page["text"] for page in single["pages"] if page["purpose"] == "CALL_OUT")
    assert "Type 6 engine" in page and "XSN-2375" in page
    assert single["team"] is None
    again = {"need": {"jurisdiction": KEY, **TYPE_6}, "teamNumber": "2375"}
    assert api.refusal("requestResources", input=again)["code"] == "CONFLICT"
    assert api.request(KEY, template="strike_team_type_1")["team"]["callSign"] == "XSN-2376A"
    counted = api.request(KEY, **TYPE_6)
    assert api.field("request", "orderNumber", id=counted["id"]) == {"orderNumber": "XSN-2377"}
