"""Calls go on while the gateways are slow, flaky and partly dead, and the server is killed."""

import random
import re
import time
from collections import Counter
from datetime import UTC, datetime

import pytest

from tests.delivery.post import ENGINE
from tests.faults import size
from tests.faults.record import Record
from tests.support.api import current
from tests.support.receivers import SmsGateway
from tests.support.rosters import unit
from tests.support.servers import eventually

_GOOD, _SLOW, _FLAKY, _DEAD = range(4)


class Station(SmsGateway):
    """One engine's four phones: a good one, a slow one, a flaky one and a dead one."""

    def __init__(self, seed):
        super().__init__(4)
        self.dice, self.takes = random.Random(seed), self._takes

    def _takes(self, phone, text):
        kind = self.phones.index(phone)
        if kind == _SLOW:
            time.sleep(self.dice.uniform(0.5, 5))
        return kind != _DEAD and (kind != _FLAKY or self.dice.random() < 0.6)


@pytest.fixture
def stations():
    yield (started := {f"E{n}": Station(n).start() for n in range(1, 4)})
    for station in started.values():
        station.stop()


def act(api, dice, calls, address):
    """One step at the desk. Every address is new, so that no two pages read alike."""
    step = dice.choice(["call", "call", "cancel", "correct", "decline", "roll"])
    if not calls or (step == "call" and len(calls) < 2):
        calls.append(api.request("franklin", slots=ENGINE, location={"address": address}))
        return
    request = api.reread(call := dice.choice(calls))
    waiting = [row for row in current(request).values() if row["status"] == "PAGED"]
    if step == "correct":
        given = {"incidentId": request["incident"]["id"], "location": {"address": address}}
        api.do("correctIncident", input=given)
    elif step in ("decline", "roll") and waiting:
        api.move(waiting[0], "DECLINED" if step == "decline" else "EN_ROUTE")
    else:
        api.do("cancelRequest", requestId=request["id"])
        calls.remove(call)


def phone_and_text(record, delivery):
    page = record.pages[delivery.page_id]
    return page.recipient.split()[0], delivery.target, page.text


@pytest.mark.slow
def test_each_phones_last_page_is_right_and_none_is_repeated_needlessly(serve, stations):
    server, dice = serve("--workers", 2, allow_private_webhooks=1), random.Random(11)
    api, calls, unknown = server.api(), [], Counter()
    api.upsert("franklin", [unit(sign, "engine", agency=sign) for sign in stations])
    for agency in api.field("jurisdiction", "agencies { id name }", key="franklin")["agencies"]:
        given = stations[agency["name"]].destination("franklin", agencyId=agency["id"])
        api.do("addDestination", input=given)

    for life in range(size(2, 10)):
        for step in range(20):
            act(api, dice, calls, f"{life * 20 + step + 1} Oak St")
            time.sleep(dice.uniform(0, 0.6))
        server.kill()
        record = Record.at(server.url)
        leased = (row for row in record.deliveries.values() if row.leased_until)
        unknown.update(phone_and_text(record, row) for row in leased)
        server.start()
    if not calls:
        act(api, dice, calls, "999 Oak St")
    assert any(target == _SLOW for _, target, _ in unknown)

    def settled():
        time.sleep(1)
        living = [row for row in Record.at(server.url).deliveries.values() if row.target != _DEAD]
        now = datetime.now(UTC)
        return not any(row.next_attempt_at or (row.leased_until or now) > now for row in living)

    eventually(settled, size(400, 1200))
    record = Record.at(server.url)
    places = {
        sign: api.field("incident", "address", id=call["incident"]["id"])
        for call in calls
        for sign in current(api.reread(call))
    }
    assert 0 < len(places) < len(stations)
    written = Counter(phone_and_text(record, row) for row in record.deliveries.values())
    for sign, station in stations.items():
        assert station.tried[station.phones[_DEAD]] and not station.texts[station.phones[_DEAD]]
        for target in (_GOOD, _SLOW, _FLAKY):
            texts = station.texts[station.phones[target]]
            sends = re.search(f"{sign}, (respond|corrected orders): [^.]*?(\\d+ Oak St)", texts[-1])
            assert (sends and {"address": sends[2]}) == places.get(sign), (target, texts)
            for key in (key for key in written if key[:2] == (sign, target)):
                copies = sum(key[2] in text.partition("Since then:")[0] for text in texts)
                assert copies <= written[key] + unknown[key], (key, texts)
