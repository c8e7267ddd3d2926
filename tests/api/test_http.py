"""The routes beside the answers themselves."""

from tests.api.conftest import hosting
from tests.support.rosters import unit
from toneout.settings import Settings


def test_graphiql_and_the_schema_open_without_a_token_and_no_data_does(hosted):
    anyone = hosted.api_with(None)
    assert "GraphiQL" in anyone.http.get("/graphql", headers={"accept": "text/html"}).text
    assert anyone("{ __schema { queryType { name } } }")["__schema"]["queryType"]["name"] == "Query"
    for query in ("{ __typename now }", "{ ... on Query { now } }", "{ __typename: now }"):
        assert anyone.http.post("/graphql", json={"query": query}).status_code == 401
    assert hosted.api_with("toneout_wrong").http.get("/metrics").status_code == 401


def test_a_mutation_cannot_be_sent_by_get(hosted):
    query = 'mutation { advanceClock(to: "2027-01-01T00:00:00Z") { now } }'
    api = hosted.api()
    assert api.http.get("/graphql", params={"query": query}).status_code == 405
    assert api.now() == hosted.site.time


def test_only_the_origins_of_the_setting_are_allowed(site):
    site.region.settings = Settings.from_environment({"TONEOUT_CORS_ORIGINS": "https://a.example/"})
    with hosting(site) as hosted:
        asks = {"access-control-request-method": "POST"}
        asks["access-control-request-headers"] = "authorization"
        allowed = [
            hosted.api_with(None)
            .http.options("/graphql", headers={"origin": origin, **asks})
            .headers.get("access-control-allow-origin")
            for origin in ("https://a.example", "https://b.example")
        ]
    assert allowed == ["https://a.example", None]


def test_metrics_cover_requests_timers_and_the_outbox(hosted):
    api = hosted.api()
    api.upsert("franklin", [unit("E1", "engine")])
    api.request("franklin", slots=[{"kinds": ["engine"], "count": 1}])
    lines = [line.split() for line in api.http.get("/metrics").text.splitlines()]
    values = {line[0]: float(line[1]) for line in lines if line[0] != "#"}
    assert [n for name, n in values.items() if name.startswith("toneout_requests_total")] == [2]
    assert values["toneout_timer_lag_seconds"] == values["toneout_outbox_queued"] == 0
    assert values['toneout_pages_undelivered{state="no_destination"}'] == 1
    assert hosted.api("admin", ["franklin"]).http.get("/metrics").status_code == 403


def test_the_weights_in_accept_choose_the_type_of_the_answer(hosted):
    json, newer, http = "application/json", "application/graphql-response+json", hosted.api().http
    for accept, expected in {
        "": json,
        "*/*": json,
        "text/plain": json,
        f"{json}, {newer}": newer,
        f"{newer}; charset=utf-8, {json};q=0.9": newer,
        f"{newer};q=0.5, {json}": json,
        f"{newer}; charset=utf-8; Q=0.8, application/*;q=0.9": json,
        f"{newer};q=0": json,
        f"{json};q=0, */*": newer,
        f"{json};q=0.1, */*;q=0.2": newer,
        f"{newer.upper()};q=nonsense, {json};q=0.999": newer,
    }.items():
        answer = http.post("/graphql", json={"query": "{ nothing }"}, headers={"accept": accept})
        got = answer.headers["content-type"].partition(";")[0], answer.status_code
        assert got == (expected, 400 if expected == newer else 200), accept
    for accept, is_page in {
        "*/*": True,
        "text/html,application/xml;q=0.9,*/*;q=0.8": True,
        f"text/html;q=0.1, {json}": False,
        "text/html;q=0, */*": False,
        f"{json}, text/plain, */*": False,
    }.items():
        assert ("GraphiQL" in http.get("/graphql", headers={"accept": accept}).text) is is_page
    query = 'mutation { advanceClock(to: "2027-01-01T00:00:00Z") { now } }'
    refused = http.post("/graphql", json={"query": query}, headers={"accept": "*/*;q=0"})
    assert (refused.status_code, hosted.api().now()) == (406, hosted.site.time)
