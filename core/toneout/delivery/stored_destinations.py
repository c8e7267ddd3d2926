"""Counts the phones and addresses of destinations that an older release stored."""

from uuid import uuid4

from sqlmodel import col

from toneout.context.actor import SYSTEM
from toneout.context.unit_of_work import UnitOfWork
from toneout.delivery.transports import transport_for
from toneout.paging.withdraw_pages import IS_QUEUED
from toneout.runtime.region import Region
from toneout.store.states import DestinationKind
from toneout.store.tables import DeliveryRow, DestinationRow


def count_targets(region: Region) -> None:
    """The URLs are read before the write lock is taken, because loading Apprise is slow."""
    in_use = ~col(DestinationRow.removed) & (col(DestinationRow.kind) == DestinationKind.APPRISE)
    with region.read(SYSTEM) as ctx:
        uncounted = [row for row in ctx.rows(DestinationRow, in_use) if row.targets is None]
    found = {row.id: transport_for(row.kind).targets(row.url) for row in uncounted}

    def write(uow: UnitOfWork) -> None:
        for number, targets in found.items():
            if (row := uow.row(DestinationRow, number)).targets is None:
                row.targets = targets
                _queue_for_other_targets(uow, row.id, len(targets))

    if found:
        region.write(SYSTEM, write)


def _queue_for_other_targets(uow: UnitOfWork, destination_id: int, count: int) -> None:
    queued = uow.rows(DeliveryRow, IS_QUEUED, col(DeliveryRow.destination_id) == destination_id)
    for target in range(1, count):
        for row in queued:
            same = row.model_dump(exclude={"id", "target", "message_id", "replaced_by"})
            uow.add(DeliveryRow(**same, target=target, message_id=f"msg_{uuid4().hex}"))
