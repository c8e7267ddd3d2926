"""Clients that act at the same moment, through two servers on one database."""

import random
import time
from collections import Counter
from contextlib import ExitStack, closing
from datetime import datetime, timedelta
from functools import partial

import pytest

from tests.faults import invariants, size
from tests.faults.load import number, together
from tests.faults.record import Record
from tests.faults.rosters import ROSTERS
from tests.support.api import REQUEST, current
from tests.support.databases import BACKENDS, empty_database
from tests.support.rosters import unit
from tests.support.servers import Server

_COMPETING = ("franklin", "rogers", "scotts_valley", "sonoma")
_AWAY = {"jurisdiction": "scotts_valley", "reach": "OUT_OF_COUNTY", "level": "initial_attack"}
_NEEDS = [
    {"jurisdiction": "franklin", "template": "water_supply_task_force"},
    {"jurisdiction": "franklin", "template": "brush_task_force"},
    {"jurisdiction": "franklin", "slots": [{"kinds": ["ambulance"], "count": 1}]},
    {"jurisdiction": "rogers", "assignmentClass": "J"},
    {"jurisdiction": "rogers", "callType": "Medical Emergency Priority 1"},
    {"jurisdiction": "sonoma", "template": "strike_team_type_1"},
    {**_AWAY, "slots": [{"kinds": ["engine"], "count": 1}]},
    {**_AWAY, "slots": [{"kinds": ["overhead"], "count": 1, "qualification": "STEN"}]},
]


@pytest.fixture(scope="module", params=BACKENDS)
def pair(request, tmp_path_factory):
    """The database's URL, and an admin at each server."""
    folder = tmp_path_factory.mktemp("pair")
    with empty_database(request.param, folder) as url, ExitStack() as stack:
        servers = [Server(url, folder, "--exercise").launch() for _ in range(2)]
        for server in servers:
            stack.enter_context(closing(server))
        one, other = (server.wait().api() for server in servers)
        # To a Wednesday, so that no Sonoma status lapses in the middle of a race.
        one.advance(days=9 - one.now().weekday())
        yield url, one, other


@pytest.mark.slow
def test_an_acknowledgement_that_races_its_deadline_has_exactly_one_outcome(pair):
    url, crew, clock = pair
    engines = [unit(f"R{n}", "engine", agency=f"Racer {n}", nimsType=6) for n in (1, 2)]
    ids = list(crew.upsert("sonoma", engines).values())
    crew.do("setAvailability", resourceIds=ids, availability="AVAILABLE")
    dice, outcomes = random.Random(0), Counter()

    def race(order):
        slots = [{"kinds": ["engine"], "nimsTypes": [6], "count": 1}]
        request = crew.request("sonoma", template="single_resource", slots=slots)
        (paged,) = request["assignments"]
        # Just short of the deadline, so that both servers' timer threads join the race.
        near = datetime.fromisoformat(paged["acknowledgeBy"]) - timedelta(milliseconds=30)
        moved = {"assignmentId": paged["id"], "status": "ACKNOWLEDGED"}
        errors = order(
            lambda: crew.attempt("setAssignmentStatus", **moved)["errors"],
            lambda: clock.do("advanceClock", to=near.isoformat()),
        )
        clock.advance(seconds=1)
        record = Record.at(url)
        steps = [
            [step["status"] for step in row.history]
            for row in record.roster(record.requests[number(request)])
        ]
        if errors:
            assert (errors[0]["code"], errors[0]["message"][:8]) == ("CONFLICT", "Too late")
            assert steps == [["PAGED", "TIMED_OUT"], ["PAGED"]]
        else:
            assert steps == [["PAGED", "ACKNOWLEDGED"]]
        outcomes["late" if errors else "in time"] += 1
        crew.do("cancelRequest", requestId=request["id"])

    def early(answer, run_out):
        return (answer(), run_out())[0]

    def late(answer, run_out):
        return (run_out(), time.sleep(0.03), answer())[2]

    def close(answer, run_out):
        return together(lambda: time.sleep(dice.uniform(0, 0.1)) or answer(), run_out)[0]

    for order in [early, late, *[close] * size(6, 100)]:
        race(order)
    assert outcomes.keys() == {"in time", "late"}
    invariants.check(Record.at(url))


@pytest.mark.slow
def test_one_key_sent_many_times_at_once_sends_one_team(pair):
    url, *apis = pair
    apis[0].upsert("rogue_valley", ROSTERS["rogue_valley"])

    def send(api, template):
        need = {"jurisdiction": "rogue_valley", "template": template}
        given = {"need": need, "idempotencyKey": "call 17"}
        return template, api.attempt("requestResources", "request { id }", input=given)

    rivals = [partial(send, api, t) for api in apis for t in ("task_force", "strike_team_type_6")]
    answers = together(*rivals * size(5, 40))
    (made,) = (r for r in Record.at(url).requests.values() if r.jurisdiction == "rogue_valley")
    for template, payload in answers:
        if template == made.need["template"]:
            assert number(payload["request"]) == made.id
        else:
            assert [error["code"] for error in payload["errors"]] == ["CONFLICT"]


@pytest.mark.slow
def test_200_requests_for_50_units_book_none_twice_and_pass_no_cap(pair):
    url, *apis = pair
    ids = [each for key in _COMPETING for each in apis[0].upsert(key, ROSTERS[key]).values()]
    assert len(ids) == 50
    apis[0].do("setAvailability", resourceIds=ids, availability="AVAILABLE")

    def ask(api, need):
        """Any error outside the payload, a lock error among them, fails the call."""
        shown = f"request {{ {REQUEST} }}"
        payload = api.attempt("requestResources", shown, input={"need": need})
        request = None
        # An approval is asked for again if more has left the district in the meantime.
        while payload["request"] and payload["request"]["status"] == "AWAITING_APPROVAL":
            request = payload["request"]
            approval = {"requestId": request["id"], "approvedBy": "Chief Example"}
            payload = api.attempt("approveRequest", shown, **approval)
            if [error["code"] for error in payload["errors"]] == ["CONFLICT"]:
                # Another request took the unit, which made the question moot.
                payload = {"request": api.reread(request), "errors": []}
                assert "WITHDRAWN" in [row["status"] for row in payload["request"]["approvals"]]
        for error in payload["errors"]:
            assert error["code"] == "PLAN_FORBIDS" and "out of county" in error["message"], error
        return payload["request"] or request

    for heat in range(size(1, 10)):
        dice = random.Random(heat)
        asked = together(*(partial(ask, apis[n % 2], dice.choice(_NEEDS)) for n in range(200)))
        made = list(filter(None, asked))
        told = [row for request in made for row in current(request).values()]
        booked = Counter(row["resource"]["id"] for row in told)
        aboard = Counter(person["id"] for row in told for person in row["crew"])
        assert {*booked.values(), *aboard.values()} == {1}
        # Demand far outruns supply, so whatever shares no crew and has no cap must have gone.
        sent = {row["resource"]["callSign"] for row in told}
        assert sent >= {"A1", "A2", "MICU1", "MICU2", "T2", "T3", "M1", "M2", "E61", "E3110"}
        record = Record.at(url)
        invariants.check(record)
        assert {number(row) for row in told} <= {row.id for row in record.holding}
        # Between heats only: cancelling 200 requests takes as long as making them.
        for request in reversed(made) if heat + 1 < size(1, 10) else ():
            apis[0].do("cancelRequest", requestId=request["id"])
