"""Where pages go. A destination's address and secret go in, and never come out."""

from collections.abc import Callable
from typing import Required, TypedDict

from sqlmodel import col

from toneout import checks
from toneout.context.office_authority import require_office
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.paging.outbox import report_if_undelivered
from toneout.paging.queue_pages import page_destination
from toneout.store.states import DestinationKind, PageState
from toneout.store.tables import AgencyRow, DeliveryRow, DestinationRow, PageRow, PersonRow

MAX_DESTINATIONS_PER_RECIPIENT = 20
#: Takes the address and the secret. Returns the service's name, or refuses.
AddressCheck = Callable[[str, str | None], str]


class DestinationEntry(TypedDict, total=False):
    jurisdiction: Required[str]
    kind: Required[DestinationKind]
    url: Required[str]
    secret: str | None
    label: str | None
    agency_id: str | None
    person_id: str | None
    office: str | None


def add_destination(uow: UnitOfWork, entry: DestinationEntry, check: AddressCheck) -> int:
    plan = uow.plan(entry["jurisdiction"], "input.jurisdiction")
    uow.actor.must_administer(plan.key)
    url = checks.text(entry["url"], "input.url", checks.PROSE_LENGTH)
    secret = checks.optional_text(entry.get("secret"), "input.secret")
    row = DestinationRow(
        jurisdiction=plan.key, kind=entry["kind"], label="", url=url, secret=secret
    )
    _set_recipient(uow, row, entry)
    service = check(url, secret)
    row.label = checks.optional_text(entry.get("label"), "input.label") or service
    siblings = uow.rows(
        DestinationRow,
        col(DestinationRow.jurisdiction) == plan.key,
        ~col(DestinationRow.removed),
        *(
            getattr(DestinationRow, c) == getattr(row, c)
            for c in ("agency_id", "person_id", "office")
        ),
    )
    recipient = _recipient(uow, row)
    if any(other.url == url for other in siblings):
        message = f"{recipient} has that address already. To change it, remove it first."
        raise refuse(Code.CONFLICT, message, "input.url")
    if len(siblings) >= MAX_DESTINATIONS_PER_RECIPIENT:
        message = (
            f"{recipient} has {MAX_DESTINATIONS_PER_RECIPIENT} destinations, which is the most."
        )
        raise refuse(Code.CONFLICT, message, "input")
    uow.add(row)
    uow.log("destination.added", f"Pages to {recipient} now go to {row.label}.", plan.key)
    return row.id


def _set_recipient(uow: UnitOfWork, row: DestinationRow, entry: DestinationEntry) -> None:
    agency_id, person_id, office = map(entry.get, ("agency_id", "person_id", "office"))
    if [agency_id, person_id, office].count(None) != 2:
        raise refuse(Code.INVALID, "Give exactly one of agencyId, personId and office.", "input")
    if office is not None:
        row.office = require_office(uow.plan(row.jurisdiction), str(office), "input.office")
        return
    if person_id is None:
        field = "input.agencyId"
        agency = uow.get_by_public_id(AgencyRow, str(agency_id), field)
        row.agency_id = agency.id
    else:
        field = "input.personId"
        person = uow.get_by_public_id(PersonRow, str(person_id), field)
        row.person_id, agency = person.id, uow.row(AgencyRow, person.agency_id)
    if agency.jurisdiction != row.jurisdiction:
        raise invalid(field, f"is not one of {row.jurisdiction}.")


def _recipient(uow: UnitOfWork, row: DestinationRow) -> str:
    if row.person_id:
        return uow.row(PersonRow, row.person_id).name
    return uow.row(AgencyRow, row.agency_id).name if row.agency_id else str(row.office)


def _existing(uow: UnitOfWork, destination_id: str) -> DestinationRow:
    row = uow.get_by_public_id(DestinationRow, destination_id, "destinationId")
    uow.actor.must_administer(row.jurisdiction)
    if row.removed:
        raise refuse(Code.CONFLICT, f"{row.label} has been removed.", "destinationId")
    return row


def remove_destination(uow: UnitOfWork, destination_id: str) -> int:
    """Forgets its address. A page that was queued for it alone is raised to the dispatcher."""
    row = _existing(uow, destination_id)
    row.removed, row.url, row.secret = True, "", None
    summary = f"Pages to {_recipient(uow, row)} no longer go to {row.label}."
    uow.log("destination.removed", summary, row.jurisdiction)
    queued = col(DeliveryRow.next_attempt_at).is_not(None)
    for delivery in uow.rows(DeliveryRow, queued, col(DeliveryRow.destination_id) == row.id):
        delivery.state, delivery.next_attempt_at = PageState.WITHDRAWN, None
        report_if_undelivered(uow, uow.row(PageRow, delivery.page_id))
    return row.id


def send_test_page(uow: UnitOfWork, destination_id: str) -> list[int]:
    row = _existing(uow, destination_id)
    recipient = _recipient(uow, row)
    uow.log("destination.tested", f"A test page goes to {row.label}.", row.jurisdiction)
    text = f"This is a test of pages to {recipient}. No action is needed."
    return [page_destination(uow, row, recipient, text)]
