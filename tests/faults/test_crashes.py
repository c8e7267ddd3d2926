"""kill -9 at random moments."""

import random
import time
from collections import Counter

import pytest

from tests.faults import size
from tests.faults.load import Load
from tests.faults.record import Record
from tests.support.receivers import WebhookReceiver
from tests.support.servers import eventually


@pytest.fixture
def receiver():
    yield (started := WebhookReceiver().start())
    started.stop()


@pytest.mark.slow
def test_kill_9_under_load_loses_no_answer_no_timer_and_no_page(serve, receiver):
    server = serve("--workers", 2, allow_private_webhooks=1)
    load, dice = Load(api := server.api()), random.Random(9)
    api.upsert("franklin", [{"agency": "EMS", "callSign": "Chief 1", "kinds": ["command"]}])
    for agency in api.field("jurisdiction", "agencies { id }", key="franklin")["agencies"]:
        api.do("addDestination", input=receiver.destination("franklin", agencyId=agency["id"]))

    with load:
        for _ in range(size(2, 50)):
            load.goes_on()
            time.sleep(dice.uniform(0, 1))
            server.kill()
            load.check(server.url)
            server.start()
        load.goes_on()
    assert load.unanswered and load.timed

    def settled():
        time.sleep(0.5)
        record = Record.at(server.url)
        waiting = any(delivery.next_attempt_at for delivery in record.deliveries.values())
        return not (waiting or any(request.start_at for request in record.open))

    # No client asks for anything from here on.
    eventually(settled, size(120, 900))
    record = load.check(server.url)
    started = Counter(e.request_id for e in record.events.values() if e.type == "request.started")
    assert [started[request] for request in load.timed] == [1] * len(load.timed)
    received = {message["webhook-id"] for message in receiver.received}
    arrived = {d.page_id for d in record.deliveries.values() if d.message_id in received}
    assert received <= {delivery.message_id for delivery in record.deliveries.values()}
    assert {page.id for page in record.pages.values() if page.state == "DELIVERED"} <= arrived
    called = {record.pages[page].assignment_id for page in arrived if _calls_out(record, page)}
    assert {row.id for row in record.live} <= called
    # A retry that had made a second request would show here, as a key that nobody was given.
    assert len(record.requests) - len(load.requests) in range(load.desks + 1)


def _calls_out(record, page_id):
    """The page that sends the unit, not an earlier one that held it."""
    page = record.pages[page_id]
    paged_at = page.purpose == "CALL_OUT" and record.assignments[page.assignment_id].paged_at
    return paged_at == page.created_at
