"""Puts pages in the outbox, in the same transaction as the change that they announce."""

from collections import defaultdict
from collections.abc import Collection
from datetime import timedelta
from uuid import uuid4

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.paging import subjects
from toneout.paging.exercise import exercise_mark
from toneout.paging.page_order import end_back_off, replace_stand_downs, topic_of
from toneout.paging.recipients import Recipients, crew_of, destinations_of
from toneout.paging.withdraw_pages import (
    failure_subject,
    withdraw_last_weeks_announcements,
    withdraw_queued_pages,
)
from toneout.plan import DISPATCHER
from toneout.store import tables as t
from toneout.store.batching.groups import DESTINATIONS_BY
from toneout.store.states import AssignmentStatus, DestinationKind, PagePurpose, PageState
from toneout.text import join_names

#: The dispatcher hears of a page that has not arrived after this long.
_LATE = timedelta(seconds=30)


def page_unit(
    uow: UnitOfWork,
    assignment: t.AssignmentRow,
    purpose: PagePurpose,
    text: str,
    subject: str | None = None,
) -> t.PageRow:
    """Goes to the destinations of the unit, of its agency and of each person aboard.

    It replaces a queued page with the same `subject`.
    """
    if subject:
        withdraw_queued_pages(uow, [purpose], assignment_id=assignment.id, subject=subject)
    unit = uow.row(t.ResourceRow, assignment.resource_id)
    # An alerted unit has no riders yet, so the page goes to its usual crew.
    theirs = crew_of(uow, unit, assignment if assignment.held_at else None)
    page = _page_for_unit(uow, assignment, purpose, text)
    page.subject = subject
    deliveries = _queue(uow, page, theirs)
    if purpose is PagePurpose.CALL_OUT:
        uow.call_outs[assignment.id] = page
    sends = assignment.status.stage >= AssignmentStatus.PAGED.stage and not assignment.covers
    if purpose is PagePurpose.CALL_OUT and sends and deliveries:
        replace_stand_downs(uow, deliveries)
    return page


def page_cover(uow: UnitOfWork, unit: t.ResourceRow, text: str) -> None:
    """Says which station a unit is to be at. It replaces any such page that is queued."""
    withdraw_queued_pages(uow, [PagePurpose.COVER], resource_id=unit.id)
    page = _new_page(uow, unit.jurisdiction, PagePurpose.COVER, _name_of(uow, unit), text)
    page.resource_id, page.agency_id = unit.id, unit.agency_id
    _queue(uow, page, crew_of(uow, unit))


def _name_of(uow: UnitOfWork, unit: t.ResourceRow) -> str:
    return f"{unit.call_sign} ({uow.row(t.AgencyRow, unit.agency_id).name})"


def page_people(
    uow: UnitOfWork,
    assignment: t.AssignmentRow,
    person_ids: Collection[int],
    text: str,
    subject: str,
) -> None:
    """For news that is not for the whole crew. Their agency tells those who have no destination."""
    theirs = {"person_id": person_ids}
    if person_ids and destinations_of(uow, assignment.jurisdiction, theirs):
        page = _page_for_unit(uow, assignment, PagePurpose.NOTICE, text)
        page.subject = subject
        _queue(uow, page, theirs)


def take_back_call_out(uow: UnitOfWork, assignment: t.AssignmentRow, text: str) -> None:
    """Sends a stand-down only where a call-out may have arrived, and nothing if none can have."""
    tried = select(t.DeliveryRow.destination_id).join(t.PageRow)
    tried = tried.where(col(t.PageRow.assignment_id) == assignment.id, t.DeliveryRow.attempts > 0)
    told = {"id": uow.session.exec(tried).all()}
    if destinations_of(uow, assignment.jurisdiction, told):
        _queue(uow, _page_for_unit(uow, assignment, PagePurpose.STAND_DOWN, text), told)


def _page_for_unit(
    uow: UnitOfWork, assignment: t.AssignmentRow, purpose: PagePurpose, text: str
) -> t.PageRow:
    unit = uow.row(t.ResourceRow, assignment.resource_id)
    recipient = _name_of(uow, unit)
    page = _new_page(uow, uow.row(t.RequestRow, assignment.request_id), purpose, recipient, text)
    page.assignment_id, page.agency_id = assignment.id, unit.agency_id
    return page


def page_office(
    uow: UnitOfWork,
    about: t.RequestRow | str,
    office: str,
    text: str,
    purpose: PagePurpose = PagePurpose.NOTICE,
    subject: str | None = None,
) -> t.PageRow:
    page = _new_page(uow, about, purpose, office, text)
    page.office, page.subject = office, subject
    _queue(uow, page, {"office": [office]})
    return page


def notify_dispatcher(
    uow: UnitOfWork,
    about: t.RequestRow | str,
    type: str,
    text: str,
    unit: t.AssignmentRow | t.ResourceRow | None = None,
) -> None:
    uow.log(type, text, about, unit=unit)
    page_office(uow, about, DISPATCHER, text)


def page_all_agencies(uow: UnitOfWork, key: str, text: str) -> None:
    withdraw_last_weeks_announcements(uow, key)
    listed = col(t.AgencyRow.removed_at).is_(None)
    agencies = uow.rows(t.AgencyRow, col(t.AgencyRow.jurisdiction) == key, listed)
    uow.preload({DESTINATIONS_BY["agency_id"]: [agency.id for agency in agencies]})
    for agency in agencies:
        page = _new_page(uow, key, PagePurpose.ANNOUNCEMENT, agency.name, text)
        page.agency_id = agency.id
        _queue(uow, page, {"agency_id": [agency.id]})


def page_destination(
    uow: UnitOfWork, destination: t.DestinationRow, recipient: str, text: str
) -> int:
    page = _new_page(uow, destination.jurisdiction, PagePurpose.NOTICE, recipient, text)
    page.office = destination.office
    _queue(uow, page, {"id": [destination.id]})
    return page.id


def has_link(page: t.PageRow) -> bool:
    return page.purpose is PagePurpose.CALL_OUT or page.subject in subjects.WITH_LINK


def recipient_name(ctx: ReadContext, page: t.PageRow) -> str:
    """The page's recipient, worded for use in a sentence."""
    return ctx.office_name(page.jurisdiction, page.office) if page.office else page.recipient


def log_subject(uow: UnitOfWork, page: t.PageRow) -> t.RequestRow | str:
    """The request or jurisdiction under which the page's events are logged."""
    return uow.row(t.RequestRow, page.request_id) if page.request_id else page.jurisdiction


def _new_page(
    uow: UnitOfWork, about: t.RequestRow | str, purpose: PagePurpose, recipient: str, text: str
) -> t.PageRow:
    return t.PageRow(
        jurisdiction=about if isinstance(about, str) else about.jurisdiction,
        request_id=None if isinstance(about, str) else about.id,
        purpose=purpose,
        recipient=recipient,
        text=exercise_mark(uow.ledger.exercise) + text,
        created_at=uow.now,
    )


def _queue(uow: UnitOfWork, page: t.PageRow, whose: Recipients) -> list[t.DeliveryRow]:
    destinations = destinations_of(uow, page.jurisdiction, whose)
    if not destinations and uow.ledger.exercise and page.office != DISPATCHER:
        is_stand_in = {"kind": [DestinationKind.STAND_IN]}
        destinations = destinations_of(uow, page.jurisdiction, is_stand_in)
    page.state = PageState.PENDING if destinations else PageState.NO_DESTINATION
    uow.add(page)
    uow.has_queued_pages = uow.has_queued_pages or bool(destinations)
    topics = {to.id: topic_of(uow, page, to.person_id) for to in destinations}
    for topic in dict.fromkeys(topics.values()):
        end_back_off(uow, topic, [number for number in topics if topics[number] == topic])
    deliveries = [
        t.DeliveryRow(
            page_id=page.id,
            destination_id=to.id,
            target=target,
            topic=topics[to.id],
            message_id=f"msg_{uuid4().hex}",
            state=PageState.PENDING,
            next_attempt_at=uow.real_now,
            late_at=uow.real_now + _LATE,
        )
        for to in destinations
        for target in range(len(to.targets or ()) or 1)
    ]
    uow.session.add_all(deliveries)
    if not destinations and page.office != DISPATCHER:
        uow.pages_without_destination.append(page)
    return deliveries


def report_unreachable_recipients(uow: UnitOfWork) -> None:
    """Tells the dispatcher, once for each request, whom no page could be sent to."""
    while uow.failed_cover_pages:
        _report_failure(uow, uow.failed_cover_pages.pop(0))
    grouped: dict[tuple[str, int | None], list[str]] = defaultdict(list)
    for page in uow.pages_without_destination:
        grouped[page.jurisdiction, page.request_id].append(recipient_name(uow, page))
    uow.pages_without_destination.clear()
    for (key, request_id), recipients in grouped.items():
        about = uow.row(t.RequestRow, request_id) if request_id else key
        names = join_names(dict.fromkeys(recipients))
        text = f"No destination is set for {names}. Pass the page on by radio or phone."
        uow.log("page.no_destination", text, about)
        if destinations_of(uow, key, {"office": [DISPATCHER]}):
            page_office(uow, about, DISPATCHER, text)


def report_if_undelivered(uow: UnitOfWork, page: t.PageRow) -> None:
    """Tells the dispatcher about a page that no destination has accepted."""
    deliveries = uow.rows(t.DeliveryRow, col(t.DeliveryRow.page_id) == page.id)
    states = {row.state for row in deliveries}
    if page.state is not PageState.PENDING or PageState.PENDING in states:
        return
    page.state = PageState.FAILED if PageState.FAILED in states else PageState.NO_DESTINATION
    if page.purpose is PagePurpose.COVER:
        uow.failed_cover_pages.append(page)
    else:
        _report_failure(uow, page)


def _report_failure(uow: UnitOfWork, page: t.PageRow) -> None:
    text = f"The page to {recipient_name(uow, page)} has not arrived."
    if page.office == DISPATCHER or page.handled_at:
        uow.log("page.failed", text, log_subject(uow, page))
    else:
        text += f' Pass it on by radio or phone: "{page.text}"'
        uow.log("page.failed", text, about := log_subject(uow, page))
        page_office(uow, about, DISPATCHER, text, subject=failure_subject(page))
