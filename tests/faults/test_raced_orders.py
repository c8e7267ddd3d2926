"""Every kind of order at once, from many desks, to a server with two workers."""

from collections import Counter
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial
from random import Random
from types import SimpleNamespace

import pytest

from tests.faults import invariants, size
from tests.faults.later_moves import MOVES, AllMoves
from tests.faults.load import together
from tests.faults.moves import NothingToActOn
from tests.faults.record import Record
from tests.faults.rosters import ROSTERS, load_rosters
from tests.support.receivers import WebhookReceiver
from tests.support.sites import FIVE, five_plans

_DESKS, _ORDERS_A_DESK = 8, 5


def _orders(dice, record, home, shift, count):
    """All are chosen from one record, so many are for the same units and requests."""
    now = datetime.now(UTC) + timedelta(microseconds=record.ledger.clock_offset_microseconds)
    orders = []
    while len(orders) < count:
        # Left alone, random orders soon use up the units.
        move = dice.choice([*MOVES, *["status_all", "plain_request", "finish"] * 6])
        with suppress(NothingToActOn):
            orders.append(getattr(AllMoves(dice, record, now, home, shift), move)())
    return orders


def _send(api, orders):
    """Anything but an answer with a payload, such as a lock error, fails here."""
    return [(name, api.attempt(name, **arguments)["errors"]) for name, arguments in orders]


@pytest.mark.slow
@pytest.mark.parametrize("home", size(FIVE[:1], FIVE))
def test_raced_orders_break_no_invariant(home, serve, request):
    settings = {"requests_per_minute": 0, "allow_private_webhooks": 1}
    server = serve("--exercise", "--workers", 2, **settings)
    dice, accepted = Random(home), Counter()
    desks = [server.api("admin", name=f"Desk {n}") for n in range(_DESKS)]
    load_rosters(desks[0], ROSTERS)
    receiver = WebhookReceiver().start()
    shift = SimpleNamespace(plans=five_plans(), rosters=ROSTERS, receiver=receiver)
    request.addfinalizer(receiver.stop)
    record = Record.at(server.url)
    for _ in range(size(200, 2000) // (_DESKS * _ORDERS_A_DESK)):
        orders = _orders(dice, record, home, shift, _DESKS * _ORDERS_A_DESK)
        jobs = (partial(_send, api, orders[n::_DESKS]) for n, api in enumerate(desks))
        for name, errors in (answer for answers in together(*jobs) for answer in answers):
            assert "PLUGIN_FAULT" not in [error["code"] for error in errors], errors
            accepted[name] += not errors
        invariants.check(record := Record.at(server.url))
    assert len(+accepted) >= size(15, 40), f"too little was tried: {accepted}"
    assert "Traceback" not in server.log.read_text()
