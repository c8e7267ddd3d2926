"""Too much, or nonsense, gets a clear refusal."""

import json
import logging
import re

import pytest

from tests.api.conftest import hosting
from tests.support.api import document_for
from tests.support.rosters import unit, units, water_supply
from toneout.api.execution import fast_executor, query_limits
from toneout.api.schema import batch_loader
from toneout.logs import JsonFormatter
from toneout.settings import Settings


def nested(levels, inner="id"):
    return (
        "{ teams(first: 1) { nodes {"
        + "request { team { " * levels
        + inner
        + " } }" * levels
        + "} } }"
    )


def test_a_document_that_asks_too_much_is_refused_before_it_runs(hosted):
    api = hosted.api()
    doubling = " ".join(
        f"fragment F{n} on Team {{ a: request {{ team {{ ...F{n + 1} }} }} "
        f"b: request {{ team {{ ...F{n + 1} }} }} }}"
        for n in range(40)
    )
    for query, words in [
        (nested(10), "levels of depth"),
        (nested(3000), "nested too deeply"),
        ("{" + " ".join(f"a{n}: now" for n in range(101)) + "}", "aliases"),
        ("{" + " now" * 1001 + "}", "selections"),
        ("{" + " now" * 60_000 + "}", "tokens"),
        (f"{{ teams {{ nodes {{ ...F0 }} }} }} {doubling} fragment F40 on Team {{ id }}", "depth"),
        (
            "{ teams(first: 1000) { nodes { roster { request "
            "{ assignments { resource { crew { agency { stations { name } } } } } } } } } }",
            "cost",
        ),
    ]:
        body = api.post(query)
        assert "data" not in body and words in body["errors"][0]["message"], words
    assert api(nested(8)) == {"teams": {"nodes": []}}


def cost_of(query, **variables):
    with pytest.raises(query_limits.InvalidQuery) as refusal:
        query_limits.Documents().operation(query, None, variables)
    return int(re.search("cost is ([0-9,]+)", refusal.value.errors[0].message)[1].replace(",", ""))


def test_the_cost_counts_edges_last_and_fragments_on_node(monkeypatch):
    monkeypatch.setattr(query_limits, "MAX_COST", 0)
    paged = "query($a: Int, $z: Int) { teams(first: $a, last: $z) { edges {cursor node {id}} } }"
    # The list and `edges` cost 1 each, and each row has a cursor, a node and an id.
    assert [cost_of(paged, a=a, z=z) for a, z in ((None, 1000), (7, 1000), (None, None))] == [
        2 + 3 * rows for rows in (1000, 7, 100)
    ]
    roster = "roster { crew { name } }"
    direct = cost_of(f'{{ team(id: "") {{ {roster} }} }}')
    assert direct == 1 + 1 + 6 * (1 + 6)
    for query in (
        f'{{ node(id: "") {{ ... on Team {{ {roster} }} ... on Person {{ name }} }} }}',
        f'{{ node(id: "") {{ ...N }} }} fragment N on Node {{ ... on Team {{ {roster} }} }}',
        f'{{ team(id: "") {{ ...on Node {{ ...on Team {{ {roster} }} ...on Par {{ id }} }} }} }}',
    ):
        assert cost_of(query) == direct, query


def test_an_answer_that_turns_out_too_long_is_cut_off(hosted, monkeypatch):
    api = hosted.api()
    api.upsert("franklin", units("E", 30, "engine"))
    monkeypatch.setattr(fast_executor, "MAX_VALUES", 50)
    body = api.post("{ resources { nodes { id callSign } } }")
    assert (body["data"], body["errors"][0]["extensions"]["code"]) == (None, "LIMIT")


def test_a_dispatch_whose_answer_fails_is_not_taken_for_a_refusal(api, monkeypatch):
    api.upsert("franklin", water_supply(2))

    def codes(template):
        need = {"jurisdiction": "franklin", "template": template}
        selection = "errors { code message } request { assignments { id } }"
        body = api.post(
            document_for("requestResources", selection, ["input"]), input={"need": need}
        )
        return [error["extensions"]["code"] for error in body["errors"]]

    with monkeypatch.context() as patched:
        patched.setattr(fast_executor, "MAX_VALUES", 4)
        assert codes("water_supply_task_force") == ["LIMIT", "SAVED"]
        assert codes("no_such_template") == ["LIMIT"]
    with monkeypatch.context() as patched:
        patched.setattr(batch_loader.Loader, "_fetch", lambda *_: 1 / 0)
        assert codes("water_supply_task_force") == ["INTERNAL", "SAVED"]
    assert api("{ teams { totalCount } }") == {"teams": {"totalCount": 2}}


def test_an_import_whose_answer_fails_says_whether_it_was_saved(api, monkeypatch):
    document = document_for("importResources", "report { rows { name effect } }", ["input"])
    sheet = {"jurisdiction": "franklin", "agency": "North", "text": "Unit\nE1\nE2"}
    with monkeypatch.context() as patched:
        patched.setattr(fast_executor, "MAX_VALUES", 4)
        for dry_run, codes in ((True, ["LIMIT"]), (False, ["LIMIT", "SAVED"])):
            body = api.post(document, input=sheet | {"dryRun": dry_run})
            assert [error["extensions"]["code"] for error in body["errors"]] == codes
    assert api("{ resources { totalCount } }") == {"resources": {"totalCount": 2}}


def test_a_large_body_is_refused_whether_or_not_its_length_is_declared(hosted):
    api, chunks = hosted.api(), [b" " * (1 << 20)] * 9
    for content in (b"".join(chunks), iter(chunks)):
        headers = {"content-type": "application/json"}
        assert api.http.post("/graphql", content=content, headers=headers).status_code == 413


def test_too_many_or_too_long_inputs_name_the_limit(api):
    engine = {"kinds": ["engine"], "count": 1}
    for slots, words in [([engine] * 51, "50"), ([engine | {"count": 101}] * 2, "200")]:
        assert words in api.recommend("franklin", slots=slots)["errors"][0]["message"]
    long = [unit("E" * 201, "engine")]
    assert "200" in api.refusal("upsertResources", jurisdiction="rogers", resources=long)["message"]
    for first in (1001, -1):
        body = api.post("query($n: Int) { teams(first: $n) { totalCount } }", n=first)
        assert body["errors"][0]["extensions"]["code"] == "INVALID"


def test_each_token_has_its_own_rate(site):
    site.region.settings = Settings(requests_per_minute=3)
    with hosting(site) as hosted:
        busy, quiet = hosted.api(), hosted.api()
        answers = [busy.http.post("/graphql", json={"query": "{ now }"}) for _ in range(4)]
        assert [answer.status_code for answer in answers] == [200, 200, 200, 429]
        assert 0 < int(answers[-1].headers["retry-after"]) <= 20
        assert quiet.now() == site.time


def strings_in(value, replacement):
    """The value again for each string in it, with that one string replaced."""
    if isinstance(value, str):
        yield replacement
    elif isinstance(value, list) and value:
        yield from ([each] for each in strings_in(value[0], replacement))
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield from (value | {key: each} for each in strings_in(inner, replacement))


@pytest.mark.slow
@pytest.mark.parametrize("awful", ["a\x00b", "\ud800", "9" * 5000, ""], ids=range(4))
def test_no_text_in_any_place_is_an_internal_error(world, hosted, awful):
    api = hosted.api()
    for name, arguments in (world.queries | world.mutations).items():
        for spoiled in strings_in(arguments, awful):
            query = document_for(name, "__typename", spoiled)
            content = json.dumps({"query": query, "variables": spoiled})
            headers = {"content-type": "application/json"}
            answer = api.http.post("/graphql", content=content, headers=headers)
            assert answer.status_code < 500 and "INTERNAL" not in answer.text, (name, spoiled)
            assert "UNAVAILABLE" not in answer.text, (name, spoiled)


def test_nonsense_numbers_times_and_cursors_are_ordinary_errors(hosted):
    api = hosted.api()
    api.upsert("franklin", water_supply())
    before = api.events()
    upsert = 'mutation($x: %s) { upsertResources(jurisdiction: "franklin", resources: '
    upsert += '[{agency: "A", callSign: "X", kinds: ["engine"], %s}]) { errors { code } } }'
    clock = "mutation($x: DateTime!) { advanceClock(to: $x) { errors { code } } }"
    cursor = "query($x: String) { events(after: $x) { nodes { type } } }"
    for query, value in [
        *((upsert % ("Float", "longitude: 0, latitude: $x"), x) for x in ("NaN", "1e999", "1e308")),
        (upsert % ("Float = 1e999", "longitude: 0, latitude: $x"), None),
        *((upsert % ("Int", "staffing: $x"), x) for x in ("2147483648", "9" * 400, "1.5")),
        (upsert % ("Int = " + "9" * 5000, "staffing: $x"), None),
        ("{ teams(first: " + "9" * 5000 + ") { totalCount } }", None),
        *((clock, x) for x in ('"0001-01-01T00:00+23:00"', '"9999-12-31T23:59-23:00"', "5", '"x"')),
        *((cursor, x) for x in ('"é"', '"dGVhbXM6MQ=="', '"ZXZlbnRzOi0x"')),
    ]:
        variables = f'{{"x": {value}}}' if value else "{}"
        content = f'{{"query": {json.dumps(query)}, "variables": {variables}}}'
        answer = api.http.post(
            "/graphql", content=content, headers={"content-type": "application/json"}
        )
        assert answer.status_code < 500 and "INTERNAL" not in answer.text, (query[:200], value)
        assert '"errors":[{' in answer.text, (query[:200], value)
    assert api.events() == before


def test_an_internal_error_is_masked_and_logged_under_its_id(hosted, monkeypatch, caplog):
    def broken(*_, **__):
        raise RuntimeError("the inner workings")

    api = hosted.api()
    monkeypatch.setattr(batch_loader.Loader, "select", broken)
    (error,) = api.post("{ teams { totalCount } }")["errors"]
    assert error["extensions"]["code"] == "INTERNAL" and "workings" not in str(error)
    (record,) = (each for each in caplog.records if each.levelno >= logging.ERROR)
    line = json.loads(JsonFormatter().format(record))
    assert line["error_id"] == error["extensions"]["id"] and "inner workings" in line["exception"]
