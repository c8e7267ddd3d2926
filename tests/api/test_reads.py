"""How rows are read: in pages, and in a fixed number of statements."""

from sqlalchemy import event

from tests.support.rosters import person, unit, units
from toneout.api.execution import fast_executor

ROSTERS = """{ teams { totalCount nodes {
    callSign active jurisdiction { name dispatchModes { active } } leader { id }
    request { status incident { name requests { id } } }
    request { notes { code } pages { state deliveries { state } } }
    roster {
        status slots { label } crew { name phone agency { name } } history { status at }
        resource { callSign status staffing agency { name } crew { name } companion { id } }
    }
} } }"""


def send_teams(api, numbers):
    for team in numbers:
        kinds = enumerate(["tender", "tender", "tender", "engine"])
        crews = [
            unit(f"U{team}-{n}", kind, agency=f"Station {team}", crew=[person(f"Sample {n}")])
            for n, kind in kinds
        ]
        api.upsert("franklin", crews)
        api.request("franklin", template="water_supply_task_force")


def test_twenty_rosters_take_as_many_statements_as_two(site):
    def statements_for(teams):
        sent = []

        def count(*_):
            sent.append(1)

        event.listen(site.region.database.engine, "before_cursor_execute", count)
        nodes = site.admin(ROSTERS)["teams"]["nodes"]
        event.remove(site.region.database.engine, "before_cursor_execute", count)
        assert [len(team["roster"]) for team in nodes] == [4] * teams
        return len(sent)

    send_teams(site.admin, range(2))
    for_two = statements_for(2)
    send_teams(site.admin, range(2, 20))
    assert statements_for(20) == for_two > 0


def test_the_executors_short_cut_answers_as_graphql_core_does(api, monkeypatch):
    send_teams(api, range(2))
    tricky = """query($no: Boolean = false) { teams { ...T nodes { a: id ... on Team { __typename
        roster { id @include(if: $no) status } roster { pagedAt lent } } }
        edges { cursor node { ... on Node { id ... on Person { name } ...N } } } } }
        fragment N on Node { ... on Team { active } ... on Request { status } }
        fragment T on TeamConnection { nodes { b: callSign eta } }"""
    quick = [str(api(query)) for query in (ROSTERS, tricky)]
    monkeypatch.setattr(fast_executor.FastExecutor, "_plan", lambda *_: None)
    assert [str(api(query)) for query in (ROSTERS, tricky)] == quick


def test_pages_neither_skip_nor_repeat_while_the_roster_changes(api):
    ids = api.upsert("franklin", units("E", 5, "engine"))
    selection = "totalCount nodes { callSign } pageInfo { hasNextPage endCursor }"
    first = api.field("resources", selection, first=2)
    api.do("retireResources", resourceIds=[ids["E1"]])
    rest = api.field("resources", selection, first=3, after=first["pageInfo"]["endCursor"])
    assert [node["callSign"] for node in first["nodes"] + rest["nodes"]] == list(ids)
    assert [(p["totalCount"], p["pageInfo"]["hasNextPage"]) for p in (first, rest)] == [
        (5, True),
        (4, False),
    ]
