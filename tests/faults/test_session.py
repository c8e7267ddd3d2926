"""What a write finds in memory is what the database would have answered."""

from collections import Counter
from contextlib import closing, suppress
from random import Random

import pytest

from tests.faults import size
from tests.faults.all_rules.county import plans_in
from tests.faults.all_rules.moves import RULE_MOVES
from tests.faults.all_rules.test_together import RuleShift
from tests.faults.record import Record
from tests.support.rosters import water_supply
from toneout.context.actor import COMMAND_LINE
from toneout.store.batching.groups import ASSIGNMENTS_OF_ROOT, TIMERS_OF_SUBJECT
from toneout.store.batching.pending import key_of, values_of
from toneout.store.batching.session import BatchSession
from toneout.store.states import TimerKind


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(100, 100 + size(1, 6)))
def test_a_group_in_memory_has_the_rows_that_a_query_finds(
    seed, database_url, tmp_path, monkeypatch
):
    find, dice, sample, compared, wrong = BatchSession.find, Random(seed), Random(0), Counter(), []

    def checked(session, group, value):
        rows = find(session, group, value)
        # Asking the database saves what waits, so most lookups are left to let changes pile up.
        if sample.random() < 0.25:
            stored = session.plain_rows(group.query(group.key == value))
            keys = [column.name for column in group.table.__table__.primary_key]
            expected = sorted(tuple(row._mapping[name] for name in keys) for row in stored)
            compared[group] += bool(expected)
            if [*map(key_of, rows)] != expected:
                wrong.append((group, value, rows, expected))
        return rows

    monkeypatch.setattr(BatchSession, "find", checked)
    with closing(RuleShift(database_url, plans_in(tmp_path))) as shift:
        for _ in range(size(2, 4)):
            shift.follow_an_incident(dice.choices(RULE_MOVES, k=25), dice)
    assert not wrong
    assert len(+compared) >= 7, "too little was tried"


def test_a_savepoint_undoes_what_was_saved_in_a_batch(site, api):
    api.upsert("franklin", water_supply())
    api.request("franklin", template="water_supply_task_force")
    before = Record(site.region.database).tables

    def change_and_take_back(uow):
        def read():
            groups = ASSIGNMENTS_OF_ROOT, TIMERS_OF_SUBJECT
            return [values_of(row) for group in groups for row in uow.find(group, 1)]

        first = read()
        with suppress(LookupError), uow.savepoint():
            uow.find(ASSIGNMENTS_OF_ROOT, 1)[0].reason = "Changed."
            uow.set_timer(TimerKind.START, "franklin", uow.now, 1)
            uow.session.flush()
            uow.clear_timers(1, TimerKind.RAISE)
            assert read() != first
            raise LookupError
        assert read() == first

    site.region.write(COMMAND_LINE, change_and_take_back)
    after = Record(site.region.database).tables
    assert {**after, "ledger": None} == {**before, "ledger": None}
