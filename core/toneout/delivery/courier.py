"""Sends what is in the outbox, at least once."""

import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, field

from toneout.context.actor import SYSTEM
from toneout.context.unit_of_work import UnitOfWork
from toneout.delivery.addresses import Undelivered
from toneout.delivery.transports import transport_for
from toneout.logs import logger
from toneout.paging import outbox
from toneout.runtime.region import Region

_MAX_AT_ONCE = 500
#: A slow attempt is recorded before its lease ends, so that no other server retries it meanwhile.
_TIMEOUT_SECONDS = outbox.LEASE.total_seconds() - 5
#: A thread cannot be stopped. After this, its topic's pages wait for it no longer.
_ABANDON_SECONDS = 60
_GRACE_SECONDS = 2


@dataclass(eq=False)
class _Attempt:
    outgoing: outbox.OutgoingPage
    started: float = field(default_factory=time.monotonic)
    finished: threading.Event = field(default_factory=threading.Event)
    error: str | None = "It did not answer in time."
    recorded: float = field(default_factory=time.monotonic)

    def has_news(self) -> bool:
        return self.finished.is_set() or time.monotonic() - self.recorded > _TIMEOUT_SECONDS

    def is_running(self) -> bool:
        return not self.finished.is_set() and time.monotonic() - self.started < _ABANDON_SECONDS


class Courier:
    """Each attempt has its own thread, so a destination that hangs delays no other."""

    def __init__(self, region: Region, wake: Callable[[], None]) -> None:
        self._region, self._wake = region, wake
        self._attempts: list[_Attempt] = []

    def step(self) -> None:
        news = [attempt for attempt in self._attempts if attempt.has_news()]
        capacity = max(0, _MAX_AT_ONCE - sum(each.is_running() for each in self._attempts))
        if not news:
            with self._region.read(SYSTEM) as ctx:
                if not outbox.due_deliveries(ctx, min(capacity, 1)):
                    return
        for outgoing in self._record_and_lease(news, capacity):
            self._attempts.append(attempt := _Attempt(outgoing))
            threading.Thread(target=self._send, args=[attempt], daemon=True).start()

    def finish(self) -> None:
        """Records finished attempts at shutdown, so that they are not sent again."""
        deadline = time.monotonic() + _GRACE_SECONDS
        for attempt in self._attempts:
            attempt.finished.wait(max(0, deadline - time.monotonic()))
        if self._attempts:
            self._record_and_lease(list(self._attempts), 0)

    def _record_and_lease(self, news: list[_Attempt], capacity: int) -> list[outbox.OutgoingPage]:
        """Records results and leases more work. If the write fails, the next step retries it."""
        running = [attempt for attempt in news if attempt.is_running()]

        def write(uow: UnitOfWork) -> list[outbox.OutgoingPage]:
            for each in news:
                outbox.record_attempt(uow, each.outgoing, each.error, running=each in running)
            return outbox.lease_deliveries(uow, capacity)

        outgoing = self._region.write(SYSTEM, write)
        for attempt in running:
            attempt.recorded = time.monotonic()
        self._attempts = [each for each in self._attempts if each in running or each not in news]
        return outgoing

    def _send(self, attempt: _Attempt) -> None:
        outgoing, settings = attempt.outgoing, self._region.settings
        link = None
        if settings.public_url and outgoing.link_token:
            link = f"{settings.public_url}/answer/{outgoing.link_token}"
        try:
            transport_for(outgoing.kind).send(outgoing, link, settings.allow_private_webhooks)
            attempt.error = None
        except Undelivered as undelivered:
            attempt.error = str(undelivered)
        except Exception as error:
            # Its message may hold the destination's address, so keep only its type and stack.
            attempt.error = f"Sending it raised {type(error).__name__}."
            logger.error(attempt.error, extra={"stack": traceback.format_tb(error.__traceback__)})
        attempt.finished.set()
        self._wake()
