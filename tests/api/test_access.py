"""Every field, with no token, a viewer's, and another jurisdiction's or agency's."""

import json
import re
from collections import deque
from functools import partial
from types import SimpleNamespace

import graphql
import pytest
from websockets.exceptions import ConnectionClosed

from tests.api.rules import GUARDED, OWN, PUBLIC
from tests.support.api import ERRORS, document_for
from tests.support.sockets import socket_to
from toneout.api.execution import query_limits
from toneout.api.schema.root import schema

OUTSIDERS = {
    "another jurisdiction's admin": ("admin", ["rogue_valley"]),
    "another jurisdiction's officer": (
        "viewer",
        ["rogue_valley"],
        [],
        ["fire_defense_board_chief"],
    ),
    "another agency": ("agency", ["franklin"], ["Bystanders"]),
}
#: Those on the shared team: the scope, and whose own text it may see.
PARTIES = {
    "the lender": (("dispatcher", ["scotts_valley"]), {"lender"}),
    "the borrower": (("dispatcher", ["franklin"]), {"first", "second", "third", "franklin"}),
    "an agency on the team": (("agency", ["franklin"], ["SHARED first"]), {"first"}),
}
#: The subscriptions that have a query of the same name.
WATCHED = ("team", "request", "incident")


@pytest.fixture(autouse=True)
def any_cost(monkeypatch):
    """The walk goes round in circles that no client would."""
    monkeypatch.setattr(query_limits, "MAX_COST", 10**12)


def kind_of(field):
    kind = graphql.get_named_type(field.type)
    return kind if graphql.is_composite_type(kind) else None


def scalars(kind):
    return " ".join(["__typename", *(n for n, field in kind.fields.items() if not kind_of(field))])


def flatten(value):
    if isinstance(value, list):
        return [item for each in value for item in flatten(each)]
    return [] if value is None else [value]


def one_level(kind):
    """Every field of the type, and the objects that they lead to."""
    edges = {name: kind_of(field) for name, field in kind.fields.items() if kind_of(field)}
    return edges, " ".join([scalars(kind), *(f"{name} {{ __typename }}" for name in edges)])


def crawl(api, world):
    """Each object that the token can reach. `node` must give exactly what the other fields do."""
    seen = follow_fields(api, world)
    by_id = {}
    for row in seen:
        if "id" in row:
            by_id.setdefault(row["id"], []).append(row)
    nodes = fetch_nodes(api, world)
    assert sorted(nodes) == sorted(by_id)
    assert [node for given, node in nodes.items() if node not in by_id[given]] == []
    return seen


def fetch_nodes(api, world):
    """Asks for every id that there is, and one more of each type."""
    found = {}
    for kind in schema.get_possible_types(schema.type_map["Node"]):
        query = (
            f"query($id: ID!) {{ node(id: $id) {{ ... on {kind} {{ {one_level(kind)[1]} }} }} }}"
        )
        found |= {given: api(query, id=given)["node"] for given in world.ids_of(kind.name)}
    return {given: node for given, node in found.items() if node is not None}


def follow_fields(api, world):
    seen, roots = {}, schema.query_type.fields
    paths = deque((name, (), kind_of(roots[name])) for name in world.queries if name != "node")
    while paths:
        root, path, kind = paths.popleft()
        if kind is None:
            seen[root] = {"__typename": "Query", root: api.field(root, "")}
            continue
        edges, selection = one_level(kind)
        for name in reversed(path):
            selection = f"{name} {{ {selection} }}"
        arguments = world.queries[root]
        body = api.post(document_for(root, selection, arguments), **arguments)
        refused = [
            (e.get("path"), e.get("extensions", {}).get("code")) for e in body.get("errors", ())
        ]
        assert refused in ([], [([root], "FORBIDDEN")]), body["errors"]
        rows = flatten(body["data"][root])
        for name in path:
            rows = flatten([row[name] for row in rows])
        # A row with no id may lead somewhere new, however like another it looks.
        whence = "" if {"id", "key"} & kind.fields.keys() else (root, path)
        new = [row for row in rows if seen.setdefault(str((whence, row)), row) is row]
        paths += [(root, (*path, n), edges[n]) for n in edges if any(row[n] for row in new)]
    return list(seen.values())


def owners_in(seen):
    return set(re.findall(r"own[-_]([a-z]+)", json.dumps(seen).lower()))


def test_every_field_has_a_rule(world):
    assert world.queries.keys() == schema.query_type.fields.keys()
    assert world.mutations.keys() == schema.mutation_type.fields.keys()
    assert schema.subscription_type.fields.keys() == {
        "events",
        "eventBatches",
        "overview",
        *WATCHED,
    }
    types = {
        name: kind
        for name, kind in schema.type_map.items()
        if graphql.is_object_type(kind)
        and not re.search("^__|(Payload|Connection|Edge|Query|Mutation|Subscription)$", name)
    }
    assert types.keys() == {*GUARDED, *PUBLIC.split(), *OWN.split()}
    for name, lists in GUARDED.items():
        assert sorted(" ".join(lists).split()) == sorted(types[name].fields), name


def test_with_no_token_no_field_answers(world, hosted):
    anyone, before = hosted.api_with(None), world.api.events()
    for name, arguments in (world.queries | world.mutations).items():
        field = (schema.query_type.fields | schema.mutation_type.fields)[name]
        body = anyone.post(
            document_for(name, kind_of(field) and "__typename", arguments), **arguments
        )
        assert body.keys() == {"errors"}, name
        assert body["errors"][0]["extensions"]["code"] == "UNAUTHENTICATED", name
    with pytest.raises(ConnectionClosed), socket_to(hosted.address, None):
        pass
    assert world.api.events() == before


def test_a_viewer_and_outsiders_can_change_nothing(world, site):
    apis = {who: site.api(*scope) for who, scope in (OUTSIDERS | {"viewer": ("viewer",)}).items()}
    before = world.api.events()
    for name, arguments in world.mutations.items():
        for who, api in apis.items():
            errors = api.field(name, ERRORS, **arguments)["errors"]
            assert [error["code"] for error in errors] == ["FORBIDDEN"], (name, who)
            assert not re.search("SHARED|OWN", str(errors)), (name, who)
    assert world.api.events() == before
    for name, arguments in world.mutations.items():
        assert "FORBIDDEN" not in str(world.api.attempt(name, **arguments)), name


def test_a_cads_token_reports_calls_and_reads_and_changes_nothing_else(world, hosted):
    cad, before = hosted.api("cad", ["franklin"]), world.api.events()
    for name, arguments in world.queries.items():
        selection = kind_of(schema.query_type.fields[name]) and "__typename"
        body = cad.post(document_for(name, selection, arguments), **arguments)
        assert (body["data"], body["errors"][0]["extensions"]["code"]) == (None, "FORBIDDEN"), name
    for name, arguments in world.mutations.items():
        if name == "reportCall":
            arguments = {"input": arguments["input"] | {"jurisdiction": "rogers"}}
        assert [e["code"] for e in cad.field(name, ERRORS, **arguments)["errors"]] == ["FORBIDDEN"]
    for path in ("/metrics", "/export/resources.csv?jurisdiction=franklin"):
        assert cad.http.get(path).status_code == 403
    with socket_to(hosted.address, cad.token) as listener:
        for query in ("subscription { events { summary } }", "{ events { nodes { summary } } }"):
            assert [e["extensions"]["code"] for e in listener.ask(query)["errors"]] == ["FORBIDDEN"]
    assert world.api.events() == before
    answer = cad.do("reportCall", "incident { name }", **world.mutations["reportCall"])
    assert answer["incident"] is None
    assert "call.received" in [event["type"] for event in world.api.events()[len(before) :]]
    person = {"name": "Pat", "access": {"role": "CAD"}}
    assert world.api.refusal("invitePerson", **person)["code"] == "INVALID"


def test_a_viewer_reads_everything_but_phones_and_destinations(world, site):
    seen = crawl(site.api("viewer"), world)
    assert owners_in(seen) == {"first", "second", "third", "franklin", "lender", "sonoma", "rogers"}
    assert not any(row.get("phone") or row["__typename"] == "Destination" for row in seen)


def test_an_admin_reads_what_the_others_must_not(world):
    """So the world has something in each private field for the other tests to find."""
    seen = crawl(world.api, world)
    filled = {
        (row["__typename"], name) for row in seen for name in row if row[name] not in (None, [])
    }
    private = {(kind, name) for kind, (_, names) in GUARDED.items() for name in names.split()}
    assert private - filled == set()
    assert not re.search("whsec_|path-is-a-secret", json.dumps(seen))


@pytest.mark.parametrize("who", OUTSIDERS)
def test_an_outsider_reads_nothing_of_the_others(world, site, who):
    seen = crawl(site.api(*OUTSIDERS[who]), world)
    assert owners_in(seen) == set()
    assert "SHARED" not in json.dumps(seen)


@pytest.mark.parametrize("who", PARTIES)
def test_a_party_to_a_team_reads_its_roster_and_nothing_else_of_the_others(world, site, who):
    scope, own = PARTIES[who]
    seen = crawl(site.api(*scope), world)
    assert owners_in(seen) == own
    units = {row["callSign"] for row in seen if row["__typename"] == "Resource"}
    assert units >= {"SHARED T1", "SHARED T2", "SHARED T3", "SHARED E"}

    theirs = "SHARED (second|T2)" if who == "the lender" or "agency" in who else "SHARED (lender|E)"
    other_plan = "franklin" if who == "the lender" else "scotts_valley"
    other_request = world.request["id"] if who == "the lender" else world.aid["id"]
    checked = set()
    for row in seen:
        kind, name = row["__typename"], row.get("callSign") or row.get("name") or ""
        if re.match(theirs, name) or row.get("key") == other_plan or row.get("id") == other_request:
            checked.add(kind)
            shown = [n for n in GUARDED[kind][1].split() if row[n] not in (None, [])]
            assert shown == [], row
    assert checked >= {"Jurisdiction", "Agency", "Person", "Resource"}


def test_the_subscription_shows_each_token_what_the_log_would(world, hosted):
    scopes = [("viewer",), *OUTSIDERS.values(), *(scope for scope, _ in PARTIES.values())]
    apis = [hosted.api(*scope) for scope in scopes]
    world.api.advance(seconds=1)
    first = world.api.events()[0]["cursor"]
    for api in apis:
        expected = api.events()[1:]
        with socket_to(hosted.address, api.token) as listener:
            listener.subscribe(after=first)
            assert listener.until(expected[-1]["cursor"]) == expected


def test_an_objects_subscription_shows_each_token_what_the_query_would(world, hosted):
    """The crawl is run on the subscriptions, and each step is compared with the query."""
    watched = SimpleNamespace(queries={name: world.queries[name] for name in WATCHED})

    def post(api, listener, query, /, **variables):
        answer = api.post(query, **variables)
        pushed = listener.ask(query.replace("query", "subscription", 1), **variables)
        if None in answer["data"].values():
            assert [error["extensions"]["code"] for error in pushed["errors"]] == ["NOT_FOUND"]
        else:
            assert pushed == answer
        return answer

    for scope, own in [*PARTIES.values(), *((scope, None) for scope in OUTSIDERS.values())]:
        api = hosted.api(*scope)
        with socket_to(hosted.address, api.token) as listener:
            seen = follow_fields(SimpleNamespace(post=partial(post, api, listener)), watched)
        assert (seen and owners_in(seen) <= own) if own else not seen


def test_the_overview_and_the_batches_show_each_token_what_queries_would(world, hosted):
    item = "concern summary jurisdiction { key } request { id } assignment { id } resource { id }"
    counts, owned = "total { available committed }", "id jurisdiction { key }"
    overview = f"""subscription {{ overview {{
        key jurisdiction {{ key }} summary {{ {counts} }} attention {{ {item} }}
        openRequestCount openRequests {{ {owned} }} committed {{ id }} }} }}"""
    batched = "subscription($after: String) { eventBatches(after: $after) { cursor summary } }"
    queries = f"""query($key: String!) {{
        jurisdiction(key: $key) {{ key }} summary(jurisdictions: [$key]) {{ {counts} }}
        attention {{ {item} }}
        requests(filter: {{ jurisdictions: [$key], active: true }}, newestFirst: true) {{
            totalCount nodes {{ {owned} }} }}
        resources(filter: {{ jurisdictions: [$key] }}) {{ nodes {{ assignment {{ id }} }} }} }}"""
    first = world.api.events()[0]["cursor"]
    for scope in [("viewer",), *OUTSIDERS.values(), *(scope for scope, _ in PARTIES.values())]:
        api = hosted.api(*scope)
        keys, log = api.field("viewer", "jurisdictions")["jurisdictions"], api.events()[1:]
        with socket_to(hosted.address, api.token) as listener:
            listener.subscribe(overview)
            parts = {part["key"]: part for part in [listener.data()["overview"] for _ in keys]}
            listener.subscribe(batched, after=first)
            events = []
            while len(events) < len(log):
                events += listener.data()["eventBatches"]
        assert events == [{name: event[name] for name in ("cursor", "summary")} for event in log]
        for key in keys:
            part, read = parts[key], api(queries, key=key)
            held = [unit["assignment"] for unit in read["resources"]["nodes"] if unit["assignment"]]
            assert sorted(map(str, part.pop("committed"))) == sorted(map(str, held))
            assert part == {
                "key": key,
                "jurisdiction": read["jurisdiction"],
                "summary": next(iter(read["summary"]), None),
                "attention": [i for i in read["attention"] if i["jurisdiction"]["key"] == key],
                "openRequestCount": read["requests"]["totalCount"],
                "openRequests": read["requests"]["nodes"],
            }
