"""The demo's pager. Its pages never leave the server, and the board shows them."""

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import invalid
from toneout.paging.outbox import OutgoingPage
from toneout.store.states import DestinationKind
from toneout.store.tables import DestinationRow


def add_stand_in_pager(uow: UnitOfWork, key: str) -> None:
    """In an exercise, it gets the pages of anyone who has no destination, except the dispatcher."""
    kind = DestinationKind.STAND_IN
    uow.add(DestinationRow(jurisdiction=key, kind=kind, label="Stand-in pager", url="", targets=[]))


def check(url: str, secret: str | None, allow_private: bool) -> str:
    raise invalid("input.kind", "cannot be the stand-in pager, which only the demo has.")


def targets(url: str) -> list[str]:
    return []


def send(outgoing: OutgoingPage, link: str | None, allow_private: bool) -> None:
    """There is nowhere to send it: the pager lists the deliveries that were made to it."""
