"""Chooses the transport for a destination. The libraries are large, so they load on first use."""

from typing import Protocol

from toneout.delivery import stand_in
from toneout.paging.outbox import OutgoingPage
from toneout.store.states import DestinationKind


class Transport(Protocol):
    def check(self, url: str, secret: str | None, allow_private: bool) -> str:
        """Returns the service's name, or refuses. It uses no network."""

    def targets(self, url: str) -> list[str]:
        """A hint of each phone or address that is sent to separately. Empty if there is one."""

    def send(self, outgoing: OutgoingPage, link: str | None, allow_private: bool) -> None:
        """Raises `Undelivered` unless the destination took it."""


def transport_for(kind: DestinationKind) -> Transport:
    if kind is DestinationKind.WEBHOOK:
        from toneout.delivery import webhooks

        return webhooks
    if kind is DestinationKind.STAND_IN:
        return stand_in
    from toneout.delivery import messages

    return messages
