"""Under random orders, whatever is reused is what a server with nothing kept would answer."""

from collections import defaultdict
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from random import Random

import orjson
import pytest

from benchmarks.audience import board_documents
from benchmarks.work import REGION
from tests.faults import size
from tests.faults.all_rules.county import HOME, NEIGHBOR, ROSTER, plans_in
from tests.faults.all_rules.moves import RULE_MOVES, RuleMoves
from tests.faults.later_moves import MOVES, AllMoves
from tests.faults.moves import NothingToActOn
from tests.faults.record import Record
from tests.faults.rosters import ROSTERS, load_rosters
from tests.support.databases import empty_database
from tests.support.receivers import WebhookReceiver
from tests.support.sites import FIVE, Site, five_plans
from toneout.api.execution.query_limits import Documents
from toneout.api.execution.run import run
from toneout.api.schema import subscriptions
from toneout.api.subscribers.results import render
from toneout.context.actor import Actor
from toneout.runtime.region import Region
from toneout.store.states import Role
from toneout.store.tables import LedgerRow
from toneout.store.version import VersionProbe, Versions

_UNIT = """id callSign status zone staffing agency { name } covering { label notReached }
    crew { name offDuty linkedTo { name agency { name } } } crewAway { name }"""
_REQUEST = f"""id status team {{ callSign leader {{ id }} }} aid {{ status }} aidFor {{ status }}
    pages {{ state deliveries {{ state }} }} approvals {{ status }} shortfalls {{ missing }}
    assignments {{ status nextStatuses callOutState bookingRisk missing {{ person {{ name }} }}
        crew {{ name offDuty }} resource {{ {_UNIT} }} }}
    incident {{ name closedAt notes {{ text }} requests {{ status }}
        pars {{ complete entries {{ answeredAt person {{ name }} }} }} }}"""
_TO_A_LOAN = "status_all", "plain_request", "approve", "drop", "drop", "aid", "approve"
#: Each is asked of one jurisdiction.
QUERIES = [
    "query($key: String!) { setupGaps(jurisdiction: $key) { code message } }",
    f"""query($key: String!) {{
        resources(filter: {{ jurisdictions: [$key] }}) {{ nodes {{ {_UNIT} }} }} }}""",
    f"""query($key: String!) {{ requests(filter: {{ jurisdictions: [$key] }}, first: 6,
        newestFirst: true) {{ nodes {{ {_REQUEST} }} }} }}""",
    """query($key: String!) { attention(jurisdictions: [$key]) { concern summary pageIds }
        jurisdiction(key: $key) { stations { label } agencies { name } offices { holder } } }""",
    """query($key: String!) { coverage(jurisdiction: $key) { unplaced { id }
        stations { covered seconds nearest { id } } moveUps { resource { id } to { label } } } }""",
]


class Screens:
    """Keeps each answer for as long as its basis says, as the cache and the subscriptions do."""

    def __init__(self, region, actors, keys):
        self.region, self.reads, self.kept, self.reused = region, [], {}, 0
        documents, board = Documents(), board_documents()
        for actor in actors:
            self.reads.append((self._query, actor, documents.operation(REGION, None, {}), {}))
            for key in filter(actor.is_in, keys):
                given = {"key": key, "forAgencies": True}
                for text in QUERIES:
                    operation = documents.operation(text, None, given)
                    self.reads.append((self._query, actor, operation, given))
                for name in ("WATCH", "REGION", "FIELDABLE"):
                    operation = documents.operation(board[name], None, given)
                    self.reads.append((self._overview, actor, operation, given))

    def _query(self, region, actor, operation, variables):
        answer = run(region, actor, operation, variables)
        return answer.content, answer.basis

    def _overview(self, region, actor, operation, variables):
        def roots(context):
            return [subscriptions._overview(variables["key"], context)]

        rendering = render(region, actor, operation, variables, roots)
        assert not rendering.results[0].errors
        return rendering.results[0].data, rendering.basis

    def check(self, dice, share):
        region = self.region
        with closing(VersionProbe(region.database)) as probe:
            versions = probe.read()
        for number, (read, actor, *asked) in enumerate(self.reads):
            if dice.random() >= share:
                continue
            content, basis, read_at = self.kept.get(number, (None, None, None))
            if basis and basis.holds(read_at, versions, region.clock()):
                self.reused += read_at < versions.latest
            else:
                content, basis = read(region, actor, *asked)
                self.kept[number] = content, basis, versions.latest
            # It has no reports, not even another scope's.
            fresh = Region(region.database, region.plans, region.clock, region.settings)
            fresh.positions = region.positions
            kept, expected = orjson.loads(content), orjson.loads(read(fresh, actor, *asked)[0])
            assert kept == expected, f"stale for {actor.name}, with {asked[1]}"
            assert b"INTERNAL" not in content, content


class WatchedShift:
    """Random orders in two or three jurisdictions, with a look at the screens after each."""

    def __init__(self, url, dice, plans, rosters, moves):
        self.site, self.dice, self.plans, self.rosters = Site(url, plans), dice, plans, rosters
        self.receiver, self._moves, self.accepted = WebhookReceiver().start(), moves, set()
        region, keys = self.site.region, list(plans)
        region.settings = replace(region.settings, allow_private_webhooks=True)
        load_rosters(self.site.admin, rosters)
        record, agencies, people = Record(region.database), {}, defaultdict(list)
        for person in record.people.values():
            people[record.agencies[person.agency_id].jurisdiction].append(f"person-{person.id}")
        for linked in list(zip(*people.values(), strict=False))[::2]:
            self.site.admin.do("linkPeople", personIds=linked)
        for agency in record.agencies.values():
            agencies.setdefault(agency.jurisdiction, agency.id)
        actors = [
            Actor("Everywhere", Role.ADMIN),
            *(Actor(key, Role.DISPATCHER, frozenset({key})) for key in keys),
            Actor("Agency", Role.AGENCY, frozenset(keys[:1]), frozenset({agencies[keys[0]]})),
        ]
        self.screens = Screens(region, actors, keys)
        self.screens.check(dice, 1)

    def play(self, move, home):
        site, dice, record = self.site, self.dice, Record(self.site.region.database)
        now = site.time + timedelta(microseconds=record.ledger.clock_offset_microseconds)
        try:
            name, arguments = getattr(self._moves(dice, record, now, home, self), move)()
        except NothingToActOn:
            return
        errors = site.admin.attempt(name, **arguments)["errors"]
        print(name, arguments, [error["code"] for error in errors])
        if not errors:
            self.accepted.add(name)
            self.screens.check(dice, size(0.15, 0.5))
            if dice.random() < 0.15:
                # Time passes with no write, and its timers have not fired yet.
                site.time += timedelta(seconds=dice.choice([20, 700, 4000, 90_000]))
                self.screens.check(dice, size(0.15, 0.5))
                site.region.fire_due_timers()

    def close(self):
        self.site.close()
        self.receiver.stop()


def work_a_shift(world, seed, backend, folder):
    dice = Random(f"{world} {seed}")
    if world == "every rule":
        plans, rosters = plans_in(folder), {HOME: ROSTER, NEIGHBOR: ROSTER}
        moves, names = RuleMoves, RULE_MOVES
    else:
        rosters = {key: ROSTERS[key] for key in dice.sample(FIVE, 3)}
        plans, moves, names = {key: five_plans()[key] for key in rosters}, AllMoves, MOVES
    with (
        empty_database(backend, folder) as url,
        closing(WatchedShift(url, dice, plans, rosters, moves)) as shift,
    ):
        for _ in range(size(2, 3)):
            home = dice.choice(list(plans))
            for move in (
                "status_all",
                "plain_request",
                "approve",
                "drop",
                "drop",
                "aid",
                "approve",
            ):
                shift.play(move, home)
            for move in dice.choices(names, k=size(15, 25)):
                shift.play(move, dice.choice([home, *plans]))
        return shift


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(size(1, 3)))
@pytest.mark.parametrize("world", ["real plans", "every rule"])
def test_no_answer_is_stale_or_from_another_scope(world, seed, backend, tmp_path):
    shift = work_a_shift(world, seed, backend, tmp_path)
    assert len(shift.accepted) >= 8 and shift.screens.reused >= 20, "too little was tried"


@pytest.mark.slow
@pytest.mark.parametrize("broken", [(LedgerRow, "version_of"), (Versions, "of")])
def test_it_notices_a_report_or_an_answer_that_outlives_a_change(broken, monkeypatch, tmp_path):
    monkeypatch.setattr(*broken, lambda *_: 0)
    with pytest.raises(AssertionError, match="stale for"):
        work_a_shift("every rule", 0, "sqlite", tmp_path)
