"""Puts pages in the outbox, in the same transaction as the change that they announce."""

from collections import defaultdict
from collections.abc import Collection
from uuid import uuid4

from sqlalchemy import ColumnElement, or_, update
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.plan import DISPATCHER
from toneout.store.states import PagePurpose, PageState
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    DeliveryRow,
    DestinationRow,
    PageRow,
    RequestRow,
    ResourceRow,
    RiderRow,
    SeatRow,
)
from toneout.text import join_names


def page_unit(uow: UnitOfWork, assignment: AssignmentRow, purpose: PagePurpose, text: str) -> None:
    """Goes to the destinations of the unit's agency and of each person aboard."""
    unit = uow.row(ResourceRow, assignment.resource_id)
    aboard = select(RiderRow.person_id).where(
        col(RiderRow.assignment_id) == assignment.id, ~col(RiderRow.relieved)
    )
    if assignment.held_at is None:
        # An alerted unit has no riders yet, so the page goes to its usual crew.
        aboard = select(SeatRow.person_id).where(col(SeatRow.resource_id) == unit.id)
    page = PageRow(
        jurisdiction=assignment.jurisdiction,
        request_id=assignment.request_id,
        assignment_id=assignment.id,
        agency_id=unit.agency_id,
        purpose=purpose,
        recipient=f"{unit.call_sign} ({uow.row(AgencyRow, unit.agency_id).name})",
        text=text,
        created_at=uow.now,
    )
    theirs = or_(
        col(DestinationRow.agency_id) == unit.agency_id, col(DestinationRow.person_id).in_(aboard)
    )
    _queue(uow, page, _destinations(uow, page.jurisdiction, theirs))


def page_office(
    uow: UnitOfWork,
    about: RequestRow | str,
    office: str,
    text: str,
    purpose: PagePurpose = PagePurpose.NOTICE,
) -> None:
    page = PageRow(
        jurisdiction=about if isinstance(about, str) else about.jurisdiction,
        request_id=None if isinstance(about, str) else about.id,
        office=office,
        purpose=purpose,
        recipient=office,
        text=text,
        created_at=uow.now,
    )
    _queue(
        uow,
        page,
        _destinations(uow, page.jurisdiction, col(DestinationRow.office) == office),
    )


def notify_dispatcher(uow: UnitOfWork, about: RequestRow | str, type: str, text: str) -> None:
    uow.log(type, text, about)
    page_office(uow, about, DISPATCHER, text)


def page_all_agencies(uow: UnitOfWork, key: str, text: str) -> None:
    for agency in uow.rows(AgencyRow, col(AgencyRow.jurisdiction) == key):
        page = PageRow(
            jurisdiction=key,
            agency_id=agency.id,
            purpose=PagePurpose.ANNOUNCEMENT,
            recipient=agency.name,
            text=text,
            created_at=uow.now,
        )
        _queue(
            uow,
            page,
            _destinations(uow, page.jurisdiction, col(DestinationRow.agency_id) == agency.id),
        )


def page_destination(
    uow: UnitOfWork, destination: DestinationRow, recipient: str, text: str
) -> int:
    page = PageRow(
        jurisdiction=destination.jurisdiction,
        office=destination.office,
        purpose=PagePurpose.NOTICE,
        recipient=recipient,
        text=text,
        created_at=uow.now,
    )
    _queue(uow, page, [destination.id])
    return page.id


def recipient_name(ctx: ReadContext, page: PageRow) -> str:
    """The page's recipient, worded for use in a sentence."""
    return ctx.office_name(page.jurisdiction, page.office) if page.office else page.recipient


def log_subject(uow: UnitOfWork, page: PageRow) -> RequestRow | str:
    """The request or jurisdiction under which the page's events are logged."""
    return uow.row(RequestRow, page.request_id) if page.request_id else page.jurisdiction


def _destinations(uow: UnitOfWork, key: str, whose: ColumnElement[bool]) -> list[int]:
    query = select(DestinationRow.id).where(
        col(DestinationRow.jurisdiction) == key, ~col(DestinationRow.removed), whose
    )
    return list(uow.session.exec(query))


def _queue(uow: UnitOfWork, page: PageRow, destination_ids: list[int]) -> None:
    if uow.ledger.exercise:
        page.text = f"EXERCISE: {page.text}"
    page.state = PageState.PENDING if destination_ids else PageState.NO_DESTINATION
    uow.add(page)
    uow.has_queued_pages = uow.has_queued_pages or bool(destination_ids)
    for destination_id in destination_ids:
        uow.session.add(
            DeliveryRow(
                page_id=page.id,
                destination_id=destination_id,
                message_id=f"msg_{uuid4().hex}",
                state=PageState.PENDING,
                next_attempt_at=uow.real_now,
            )
        )
    if not destination_ids and page.office != DISPATCHER:
        uow.pages_without_destination.append(page)


def report_unreachable_recipients(uow: UnitOfWork) -> None:
    """Tells the dispatcher, once for each request, whom no page could be sent to."""
    grouped: dict[tuple[str, int | None], list[str]] = defaultdict(list)
    for page in uow.pages_without_destination:
        grouped[page.jurisdiction, page.request_id].append(recipient_name(uow, page))
    uow.pages_without_destination.clear()
    for (key, request_id), recipients in grouped.items():
        about = uow.row(RequestRow, request_id) if request_id else key
        names = join_names(dict.fromkeys(recipients))
        text = f"No destination is set for {names}. Pass the page on by radio or phone."
        uow.log("page.no_destination", text, about)
        if _destinations(uow, key, col(DestinationRow.office) == DISPATCHER):
            page_office(uow, about, DISPATCHER, text)


def withdraw_queued_pages(
    uow: UnitOfWork,
    purposes: Collection[PagePurpose],
    *,
    answered: bool = False,
    **about: int | str,
) -> None:
    """Withdraws pages that no longer apply, so that they are not delivered late.

    An `answered` page still goes to its other destinations: the rest of the crew need it too.
    """
    which = [getattr(PageRow, column) == value for column, value in about.items()]
    for page in uow.rows(PageRow, col(PageRow.purpose).in_(purposes), *which):
        page.handled_at = page.handled_at or uow.now
        if answered or page.state in (PageState.NO_DESTINATION, PageState.WITHDRAWN):
            continue
        queued = col(DeliveryRow.next_attempt_at).is_not(None)
        uow.session.exec(
            update(DeliveryRow)
            .where(col(DeliveryRow.page_id) == page.id, queued)
            .values(state=PageState.WITHDRAWN, next_attempt_at=None)
        )
        if page.state is PageState.PENDING:
            page.state = PageState.WITHDRAWN
