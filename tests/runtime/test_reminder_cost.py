"""A week of reminders and weekly timers costs the same, however long a request has waited."""

from collections import Counter
from contextlib import contextmanager

import pytest
from sqlalchemy import Engine, event

from tests.support.receivers import WebhookReceiver
from tests.support.rosters import status_in_sonoma, type_1_engines, unit
from toneout.settings import Settings


@contextmanager
def counting():
    """`read` is the rows that PostgreSQL returns, or the steps that SQLite takes to find them."""
    cost, watched = Counter(), set()

    def before(connection, cursor, statement, *_):
        cost["statements"] += 1
        if connection.dialect.name == "sqlite":
            watched.add(cursor.connection)
            # An insert finds nothing. Its steps vary, as the text indexes merge now and then.
            step = None if statement.startswith("INSERT") else lambda: cost.update(["read"])
            cursor.connection.set_progress_handler(step, 1)

    def after(connection, cursor, *_):
        if connection.dialect.name != "sqlite":
            cost["read"] += max(cursor.rowcount, 0)

    listeners = {"before_cursor_execute": before, "after_cursor_execute": after}
    for name, listener in listeners.items():
        event.listen(Engine, name, listener)
    try:
        yield cost
    finally:
        for name, listener in listeners.items():
            event.remove(Engine, name, listener)
        for connection in watched:
            connection.set_progress_handler(None, 1)


@pytest.fixture
def waiting(site, api):
    """A request that is short and unanswered. No courier runs, so its reminders stay queued."""
    site.region.settings = Settings(allow_private_webhooks=True)
    receiver = WebhookReceiver().start()
    api.do("addDestination", input=receiver.destination("franklin", office="dispatcher"))
    status_in_sonoma(api, type_1_engines(1))
    api.upsert("franklin", [unit("E1", "engine")])
    yield api.request("franklin", slots=[{"kinds": ["engine"], "count": 2}])
    receiver.stop()


def cost_of_a_week(api):
    with counting() as cost:
        api.advance(weeks=1)
        api("{ attention { summary } }")
    return cost


@pytest.mark.parametrize("weeks", [1, pytest.param(22, marks=pytest.mark.slow)])
def test_a_later_week_costs_what_the_second_did(api, waiting, weeks):
    api.advance(weeks=1)
    early = cost_of_a_week(api)
    api.advance(weeks=weeks)
    late = cost_of_a_week(api)
    assert late["statements"] == early["statements"]
    assert 0 < late["read"] <= early["read"] * 1.01

    repeats = [
        page["state"] for page in api.reread(waiting)["pages"] if page["purpose"] == "REPEAT"
    ]
    # One every four hours, and only the newest is still to be sent.
    assert len(repeats) >= 42 * (weeks + 3)
    assert repeats == ["WITHDRAWN"] * (len(repeats) - 1) + ["PENDING"]
