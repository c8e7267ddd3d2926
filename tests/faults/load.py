"""Dispatchers who keep working through whatever happens to the server, and remember its answers."""

import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from itertools import count

import httpx

from tests.faults import invariants
from tests.faults.record import Record
from tests.support.rosters import person, unit, water_supply
from tests.support.servers import eventually

_ASKED = "request { id assignments { id } }"
_TEAM = {"jurisdiction": "franklin", "template": "water_supply_task_force"}
_AMBULANCE = {"jurisdiction": "franklin", "slots": [{"kinds": ["ambulance"], "count": 1}]}


def number(row):
    return int(row["id"].partition("-")[2])


def together(*jobs):
    """Runs each on a thread of its own, all let go at once."""
    barrier = threading.Barrier(len(jobs))

    def run(job):
        barrier.wait()
        return job()

    with ThreadPoolExecutor(len(jobs)) as threads:
        return list(threads.map(run, jobs))


class _Stopped(Exception):
    pass


class Load:
    """Each desk sends a team, moves a unit and cancels; now and then it orders a unit for later."""

    def __init__(self, api, desks=4):
        self._api, self.desks, self._stopping = api, desks, threading.Event()
        self.requests, self.moved, self.cancelled, self.timed = {}, [], [], []
        self.unanswered = 0
        roster = water_supply(desks - 1)
        api.upsert("franklin", [each | {"crew": [person(each["callSign"])]} for each in roster])

    def __enter__(self):
        self._threads = ThreadPoolExecutor(self.desks)
        self._running = [self._threads.submit(self._work, desk) for desk in range(self.desks)]
        return self

    def __exit__(self, *_):
        self._stopping.set()
        self._threads.shutdown()
        for desk in self._running:
            desk.result()

    def goes_on(self, more=4):
        """Waits until that many more requests have been answered."""
        wanted = len(self.requests) + more

        def reached():
            for desk in self._running:
                assert not desk.done(), desk.result()
            return len(self.requests) >= wanted

        eventually(reached, 120)

    def answered(self):
        """Take this before the record that it is to be checked against."""
        return dict(self.requests), list(self.moved), list(self.cancelled)

    def check(self, url, answered=None):
        """Everything that was answered is there, and nothing is half there."""
        requests, moved, cancelled = answered or self.answered()
        record = Record.at(url)
        invariants.check(record)
        made = {row.key: row.result["value"] for row in record.idempotency_keys.values()}
        for key, request in requests.items():
            assert made[key] == number(request)
            for assignment in request["assignments"]:
                assert record.assignments[number(assignment)].request_id == number(request)
        for assignment in moved:
            assert "EN_ROUTE" in [s["status"] for s in record.assignments[assignment].history]
        assert all(record.requests[request].status == "CANCELLED" for request in cancelled)
        teams = {team.request_id for team in record.teams.values()}
        assert teams == {r.id for r in record.requests.values() if r.need.get("template")}
        return record

    def _work(self, desk):
        dice = random.Random(desk)
        try:
            for turn in count():
                (self._order_for_later if dice.random() < 0.25 else self._send)(f"{desk}-{turn}")
        except _Stopped:
            return

    def _send(self, key):
        given = {"need": _TEAM, "idempotencyKey": key}
        request = self.requests[key] = self._insist("requestResources", _ASKED, input=given)[
            "request"
        ]
        for row in request["assignments"][:1]:
            self._insist("setAssignmentStatus", assignmentId=row["id"], status="EN_ROUTE")
            self.moved.append(number(row))
        self._insist("cancelRequest", "", "already cancelled", requestId=request["id"])
        self.cancelled.append(number(request))

    def _order_for_later(self, key):
        ambulance = [unit(f"A{key}", "ambulance", agency="EMS")]
        self._insist("upsertResources", jurisdiction="franklin", resources=ambulance)
        soon = (datetime.now(UTC) + timedelta(seconds=2)).isoformat()
        given = {"need": _AMBULANCE, "idempotencyKey": key, "startAt": soon}
        if request := self._insist("requestResources", _ASKED, "startAt", input=given)["request"]:
            self.requests[key] = request
            self.timed.append(number(request))

    def _insist(self, name, selection="", excuse=None, /, **arguments):
        """Sends it until it is answered. `excuse` is in the one refusal that a delay explains."""
        while not self._stopping.is_set():
            try:
                payload = self._api.attempt(name, selection, **arguments)
            except httpx.TransportError:
                pass
            except AssertionError as error:
                assert "UNAVAILABLE" in str(error), error
            else:
                assert all(excuse and excuse in str(e) for e in payload["errors"]), payload
                return payload
            self.unanswered += 1
            time.sleep(0.2)
        raise _Stopped
