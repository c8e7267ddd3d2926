"""Sends what is in the outbox. A page is sent again only if it did not arrive, or may not have."""

import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime

from toneout.context.actor import SYSTEM
from toneout.context.unit_of_work import UnitOfWork
from toneout.delivery.stored_destinations import count_targets
from toneout.delivery.transports import transport_for
from toneout.logs import logger
from toneout.paging import outbox
from toneout.paging.attempts import (
    Undelivered,
    late_deliveries,
    record_attempt,
    report_late_deliveries,
)
from toneout.runtime.region import Region

_MAX_AT_ONCE = 500
_RENEW_AFTER = outbox.LEASE / 3
_GRACE_SECONDS = 5


@dataclass(eq=False)
class _Attempt:
    outgoing: outbox.OutgoingPage
    leased_at: datetime
    finished: threading.Event = field(default_factory=threading.Event)
    failure: Undelivered | None = None


class Courier:
    """Each attempt has its own thread, so a phone that hangs delays no other.

    An attempt keeps its lease for as long as it runs, so attempts never overlap.
    """

    def __init__(self, region: Region, wake: Callable[[], None]) -> None:
        self._region, self._wake = region, wake
        self._attempts: list[_Attempt] = []
        self._has_counted_targets = False

    def step(self) -> None:
        if not self._has_counted_targets:
            count_targets(self._region)
            self._has_counted_targets = True
        capacity = max(0, _MAX_AT_ONCE - len(self._attempts))
        stale = self._region.clock() - _RENEW_AFTER
        if not any(each.finished.is_set() or each.leased_at <= stale for each in self._attempts):
            with self._region.read(SYSTEM) as ctx:
                if not (outbox.due_deliveries(ctx, min(capacity, 1)) or late_deliveries(ctx)):
                    return
        for outgoing in self._record_and_lease(capacity):
            self._attempts.append(attempt := _Attempt(outgoing, self._region.clock()))
            threading.Thread(target=self._send, args=[attempt], daemon=True).start()

    def finish(self) -> None:
        """Records finished attempts at shutdown, so that they are not sent again."""
        deadline = time.monotonic() + _GRACE_SECONDS
        for attempt in self._attempts:
            attempt.finished.wait(max(0, deadline - time.monotonic()))
        if self._attempts:
            self._record_and_lease(0)

    def _record_and_lease(self, capacity: int) -> list[outbox.OutgoingPage]:
        """Records results and leases more work. If the write fails, the next step retries it."""
        finished = [attempt for attempt in self._attempts if attempt.finished.is_set()]
        running = [attempt for attempt in self._attempts if attempt not in finished]
        renewed: list[_Attempt] = []

        def write(uow: UnitOfWork) -> list[outbox.OutgoingPage]:
            # Chosen under the lock, because the wait for it may have outlasted a lease.
            renewed[:] = (each for each in running if each.leased_at <= uow.real_now - _RENEW_AFTER)
            for each in renewed:
                outbox.renew_lease(uow, each.outgoing)
            for each in finished:
                record_attempt(uow, each.outgoing, each.failure)
            outgoing = outbox.lease_deliveries(uow, capacity)
            report_late_deliveries(uow)
            return outgoing

        outgoing = self._region.write(SYSTEM, write)
        for attempt in renewed:
            attempt.leased_at = self._region.clock()
        self._attempts = running
        return outgoing

    def _send(self, attempt: _Attempt) -> None:
        outgoing, settings = attempt.outgoing, self._region.settings
        link = None
        if settings.public_url and outgoing.link_token:
            link = f"{settings.public_url}/answer/{outgoing.link_token}"
        try:
            transport_for(outgoing.kind).send(outgoing, link, settings.allow_private_webhooks)
        except Undelivered as undelivered:
            attempt.failure = undelivered
        except Exception as error:
            # Its message may hold the destination's address, so keep only its type and stack.
            reason = f"Sending it raised {type(error).__name__}."
            attempt.failure = Undelivered(reason, unsent_parts=outgoing.unsent_parts)
            logger.error(reason, extra={"stack": traceback.format_tb(error.__traceback__)})
        attempt.finished.set()
        self._wake()
