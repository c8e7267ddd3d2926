"""Puts pages in the outbox, in the same transaction as the change that they announce."""

from collections import defaultdict
from collections.abc import Collection
from uuid import uuid4

from sqlalchemy import ColumnElement, or_, update
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.paging.page_order import end_back_off, topic_of
from toneout.plan import DISPATCHER
from toneout.planning.booked_units import was_booked
from toneout.planning.load_units import is_off_duty
from toneout.store import tables as t
from toneout.store.states import AssignmentStatus, PagePurpose, PageState
from toneout.text import join_names


def page_unit(
    uow: UnitOfWork,
    assignment: t.AssignmentRow,
    purpose: PagePurpose,
    text: str,
    subject: str | None = None,
) -> None:
    """Goes to the destinations of the unit's agency and of each person aboard.

    It replaces a queued page with the same `subject`.
    """
    if subject:
        withdraw_queued_pages(uow, [purpose], assignment_id=assignment.id, subject=subject)
    unit = uow.row(t.ResourceRow, assignment.resource_id)
    aboard = select(t.RiderRow.person_id).where(
        col(t.RiderRow.assignment_id) == assignment.id, ~col(t.RiderRow.relieved)
    )
    if assignment.held_at is None:
        # An alerted unit has no riders yet, so the page goes to its usual crew.
        aboard = select(t.SeatRow.person_id).where(col(t.SeatRow.resource_id) == unit.id)
        aboard = aboard.join(t.PersonRow).where(~is_off_duty(uow.now))
    theirs = or_(
        col(t.DestinationRow.agency_id) == unit.agency_id,
        col(t.DestinationRow.person_id).in_(aboard),
    )
    recipient = f"{unit.call_sign} ({uow.row(t.AgencyRow, unit.agency_id).name})"
    page = _new_page(uow, uow.row(t.RequestRow, assignment.request_id), purpose, recipient, text)
    page.assignment_id, page.agency_id, page.subject = assignment.id, unit.agency_id, subject
    destination_ids = _queue(uow, page, theirs)
    sends = purpose is PagePurpose.CALL_OUT and assignment.status is AssignmentStatus.PAGED
    if sends and destination_ids:
        _withdraw_stand_downs(uow, assignment, destination_ids)


def _withdraw_stand_downs(
    uow: UnitOfWork, assignment: t.AssignmentRow, destination_ids: list[int]
) -> None:
    """A unit that is sent to the same incident again is not off it. Its former crew may be."""
    incident_id = uow.row(t.RequestRow, assignment.request_id).incident_id
    queued = col(t.DeliveryRow.next_attempt_at).is_not(None)
    query = (
        select(t.DeliveryRow, t.PageRow, t.AssignmentRow)
        .join(t.PageRow, col(t.PageRow.id) == t.DeliveryRow.page_id)
        .join(t.AssignmentRow, col(t.AssignmentRow.id) == t.PageRow.assignment_id)
        .join(t.RequestRow, col(t.RequestRow.id) == t.PageRow.request_id)
        .where(queued, col(t.DeliveryRow.destination_id).in_(destination_ids))
        .where(col(t.PageRow.purpose) == PagePurpose.STAND_DOWN)
        .where(col(t.AssignmentRow.resource_id) == assignment.resource_id)
        .where(col(t.RequestRow.incident_id) == incident_id)
    )
    for delivery, page, earlier in uow.session.exec(query).all():
        if was_booked(earlier):
            continue
        delivery.state, delivery.next_attempt_at = PageState.WITHDRAWN, None
        if not uow.rows(t.DeliveryRow, col(t.DeliveryRow.page_id) == page.id, queued):
            _withdraw(uow, page)


def page_office(
    uow: UnitOfWork,
    about: t.RequestRow | str,
    office: str,
    text: str,
    purpose: PagePurpose = PagePurpose.NOTICE,
    subject: str | None = None,
) -> None:
    page = _new_page(uow, about, purpose, office, text)
    page.office, page.subject = office, subject
    _queue(uow, page, col(t.DestinationRow.office) == office)


def notify_dispatcher(uow: UnitOfWork, about: t.RequestRow | str, type: str, text: str) -> None:
    uow.log(type, text, about)
    page_office(uow, about, DISPATCHER, text)


def page_all_agencies(uow: UnitOfWork, key: str, text: str) -> None:
    listed = col(t.AgencyRow.removed_at).is_(None)
    for agency in uow.rows(t.AgencyRow, col(t.AgencyRow.jurisdiction) == key, listed):
        page = _new_page(uow, key, PagePurpose.ANNOUNCEMENT, agency.name, text)
        page.agency_id = agency.id
        _queue(uow, page, col(t.DestinationRow.agency_id) == agency.id)


def page_destination(
    uow: UnitOfWork, destination: t.DestinationRow, recipient: str, text: str
) -> int:
    page = _new_page(uow, destination.jurisdiction, PagePurpose.NOTICE, recipient, text)
    page.office = destination.office
    _queue(uow, page, col(t.DestinationRow.id) == destination.id)
    return page.id


def recipient_name(ctx: ReadContext, page: t.PageRow) -> str:
    """The page's recipient, worded for use in a sentence."""
    return ctx.office_name(page.jurisdiction, page.office) if page.office else page.recipient


def log_subject(uow: UnitOfWork, page: t.PageRow) -> t.RequestRow | str:
    """The request or jurisdiction under which the page's events are logged."""
    return uow.row(t.RequestRow, page.request_id) if page.request_id else page.jurisdiction


def _destinations(uow: UnitOfWork, key: str, whose: ColumnElement[bool]) -> dict[int, int | None]:
    """Each destination's id, with that of the person whose it is."""
    query = select(t.DestinationRow.id, t.DestinationRow.person_id).where(
        col(t.DestinationRow.jurisdiction) == key, ~col(t.DestinationRow.removed), whose
    )
    return dict(uow.session.exec(query).all())


def _new_page(
    uow: UnitOfWork, about: t.RequestRow | str, purpose: PagePurpose, recipient: str, text: str
) -> t.PageRow:
    return t.PageRow(
        jurisdiction=about if isinstance(about, str) else about.jurisdiction,
        request_id=None if isinstance(about, str) else about.id,
        purpose=purpose,
        recipient=recipient,
        text=f"EXERCISE: {text}" if uow.ledger.exercise else text,
        created_at=uow.now,
    )


def _queue(uow: UnitOfWork, page: t.PageRow, whose: ColumnElement[bool]) -> list[int]:
    """Returns the ids of the destinations that it will go to."""
    destinations = _destinations(uow, page.jurisdiction, whose)
    page.state = PageState.PENDING if destinations else PageState.NO_DESTINATION
    uow.add(page)
    uow.has_queued_pages = uow.has_queued_pages or bool(destinations)
    topics = {number: topic_of(uow, page, person) for number, person in destinations.items()}
    for topic in dict.fromkeys(topics.values()):
        end_back_off(uow, topic, [number for number in topics if topics[number] == topic])
    for destination_id, topic in topics.items():
        uow.session.add(
            t.DeliveryRow(
                page_id=page.id,
                destination_id=destination_id,
                topic=topic,
                message_id=f"msg_{uuid4().hex}",
                state=PageState.PENDING,
                next_attempt_at=uow.real_now,
            )
        )
    if not destinations and page.office != DISPATCHER:
        uow.pages_without_destination.append(page)
    return list(destinations)


def report_unreachable_recipients(uow: UnitOfWork) -> None:
    """Tells the dispatcher, once for each request, whom no page could be sent to."""
    grouped: dict[tuple[str, int | None], list[str]] = defaultdict(list)
    for page in uow.pages_without_destination:
        grouped[page.jurisdiction, page.request_id].append(recipient_name(uow, page))
    uow.pages_without_destination.clear()
    for (key, request_id), recipients in grouped.items():
        about = uow.row(t.RequestRow, request_id) if request_id else key
        names = join_names(dict.fromkeys(recipients))
        text = f"No destination is set for {names}. Pass the page on by radio or phone."
        uow.log("page.no_destination", text, about)
        if _destinations(uow, key, col(t.DestinationRow.office) == DISPATCHER):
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
    which = [getattr(t.PageRow, column) == value for column, value in about.items()]
    # Without this, each reminder would read every reminder before it.
    which.append(col(t.PageRow.withdrawn_at).is_(None))
    for page in uow.rows(t.PageRow, col(t.PageRow.purpose).in_(purposes), *which):
        if answered:
            page.handled_at = page.handled_at or uow.now
        else:
            _withdraw(uow, page)


def _withdraw(uow: UnitOfWork, page: t.PageRow) -> None:
    page.handled_at, page.withdrawn_at = page.handled_at or uow.now, uow.now
    if page.state in (PageState.NO_DESTINATION, PageState.WITHDRAWN):
        return
    queued = col(t.DeliveryRow.next_attempt_at).is_not(None)
    uow.session.exec(
        update(t.DeliveryRow)
        .where(col(t.DeliveryRow.page_id) == page.id, queued)
        .values(state=PageState.WITHDRAWN, next_attempt_at=None)
    )
    withdraw_failure_report(uow, page)
    if page.state is PageState.PENDING:
        page.state = PageState.WITHDRAWN


def failure_subject(page: t.PageRow) -> str:
    return f"failure of page {page.id}"


def withdraw_failure_report(uow: UnitOfWork, page: t.PageRow) -> None:
    """The dispatcher must not be asked, late, to pass on a page that arrived or was withdrawn."""
    if page.state is PageState.FAILED and page.request_id:
        subject = failure_subject(page)
        withdraw_queued_pages(
            uow, [PagePurpose.NOTICE], request_id=page.request_id, subject=subject
        )
