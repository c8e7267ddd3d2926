"""Random orders and clock jumps through each plan, with every invariant checked after each."""

from contextlib import ExitStack, closing, suppress
from itertools import product
from random import Random

import pytest
from hypothesis import Phase, note, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from tests.faults import size
from tests.faults.later_moves import MOVES, TURNS
from tests.faults.moves import NothingToActOn
from tests.faults.shift import Shift
from tests.support.databases import empty_database
from tests.support.marks import slow_after_first
from tests.support.sites import FIVE
from toneout.api.schema.root import schema

# A seed a step, because Hypothesis's own draws favour the first choice, and so the same few units.
_DICE = st.randoms(use_true_random=True)
#: These change no dispatch state, and tests/accounts has their tests.
_ACCOUNTS = {"invitePerson", "withdrawInvitation", "resetPassword", "createToken", "revokeToken"}
_ACCOUNTS |= {"changeAccount", "removeAccount", "restoreAccount"}
#: Nor do these, and tests/exports has theirs.
_RECORDS = {"setRates", "importRates", "recordReturn", "setNerisIds", "recordCallTimes"}


@pytest.mark.slow
@pytest.mark.parametrize("home", slow_after_first(FIVE))
def test_no_run_of_orders_breaks_an_invariant(home, backend, tmp_path):
    accepted = set()

    class Dispatch(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            self.stack = ExitStack()
            url = self.stack.enter_context(empty_database(backend, tmp_path))
            self.shift = Shift(url, home, note)
            self.stack.callback(self.shift.close)

        @initialize(dice=_DICE)
        def opening(self, dice):
            # Hypothesis begins with its shortest runs, which would leave a quick test little to do.
            for move in ["request", "request", *dice.sample(MOVES, size(20, 0))]:
                self.shift.play(move, dice)

        @rule(dice=_DICE)
        def orders(self, dice):
            for move in dice.choices(MOVES, k=12):
                self.shift.play(move, dice)

        @rule(dice=_DICE)
        def incident(self, dice):
            self.shift.follow_an_incident([*dice.choice(TURNS), *dice.choice(TURNS)], dice)

        def teardown(self):
            with self.stack:
                self.shift.look()
            accepted.update(self.shift.accepted)

    run_state_machine_as_test(
        seed(f"{home} on {backend}")(Dispatch),
        settings=settings(
            max_examples=size(2, 12),
            stateful_step_count=size(3, 12),
            phases=size([Phase.generate], [Phase.generate, Phase.shrink]),
        ),
    )
    assert len(accepted) >= size(6, 18), f"too little was tried: {accepted}"


def test_the_moves_reach_every_mutation(tmp_path):
    dice, named = Random(1), set()
    with empty_database("sqlite", tmp_path) as url, closing(Shift(url, "rogers", print)) as shift:
        for need in (
            {"jurisdiction": "rogers", "callType": "House Fire"},
            {"jurisdiction": "rogue_valley", "template": "strike_team_type_1"},
            {"jurisdiction": "scotts_valley", "phantomId": "E2539"},
            {"jurisdiction": "franklin", "slots": [{"kinds": ["engine"], "count": 1}]},
        ):
            assert shift.order("requestResources", input={"need": need}) == []
        for row in shift.record.live:
            shift.order("setAssignmentStatus", assignmentId=f"assignment-{row.id}", status="STAGED")
        shift.order("callPar", incidentId="incident-1")
        shift.order("answerPar", parId="par-1", assignmentId="assignment-1", unnamedMissing=1)
        shift.order("closeIncident", incidentId="incident-4")
        shift.order("addDestination", **shift.moves(dice).keep_destinations()[1])
        for home, move in product(FIVE, MOVES * 10):
            with suppress(NothingToActOn):
                named.add(getattr(shift.moves(dice, home), move)()[0])
    assert named == schema.mutation_type.fields.keys() - _RECORDS - _ACCOUNTS
