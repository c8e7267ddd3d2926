"""What a dispatcher should look at first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from functools import partial
from typing import Any

import sqlalchemy
from sqlalchemy import ColumnElement, case, exists
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from toneout.context.report_context import ReportContext
from toneout.context.unit_of_work import ReadContext
from toneout.lifecycle.assignments.par_answers import describe_silence, silent_units
from toneout.lifecycle.cad.waiting import cad_items
from toneout.operations.reports.recalls import waiting_recalls
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import recipient_name
from toneout.paging.withdraw_pages import FAILURE_OF
from toneout.plan import DISPATCHER, Action
from toneout.planning.cover.cover_queries import cover_rows
from toneout.planning.cover.doubts import cover_in_doubt
from toneout.planning.cover.returns import own_units_back
from toneout.planning.locations.load_map import load_map
from toneout.planning.locations.stations import station_label
from toneout.planning.missing_people import incident_of, open_reports, who
from toneout.planning.request_queries import describe_shortfalls
from toneout.store.states import (
    ApprovalStatus,
    AssignmentStatus,
    CoverState,
    PagePurpose,
    PageState,
)
from toneout.store.tables import (
    ApprovalRow,
    AssignmentRow,
    IncidentRow,
    MoveUpRow,
    PageRow,
    ParRow,
    RecallRow,
    RequestRow,
    ResourceRow,
)
from toneout.text import join_names


class Concern(StrEnum):
    """The most dangerous first."""

    MISSING_PERSON = "MISSING_PERSON"
    UNANSWERED_PAR = "UNANSWERED_PAR"
    CALL_WAITING = "CALL_WAITING"
    CAD_MESSAGE = "CAD_MESSAGE"
    MAILBOX_DOWN = "MAILBOX_DOWN"
    FAILED_PAGE = "FAILED_PAGE"
    SHORTFALL = "SHORTFALL"
    APPROVAL = "APPROVAL"
    COVER_DUE = "COVER_DUE"
    COVER_IN_DOUBT = "COVER_IN_DOUBT"
    RECALL = "RECALL"
    OVERDUE = "OVERDUE"
    UNANSWERED_PAGE = "UNANSWERED_PAGE"
    OWN_UNIT_BACK = "OWN_UNIT_BACK"
    COVER_OVER = "COVER_OVER"
    NOTICE = "NOTICE"


_RANKS = {concern: rank for rank, concern in enumerate(Concern)}


@dataclass(frozen=True)
class Item:
    concern: Concern
    jurisdiction: str
    summary: str
    since: datetime
    request_id: int | None
    assignment_id: int | None = None
    page_ids: tuple[int, ...] = ()
    due: datetime | None = None
    person_id: int | None = None
    resource_id: int | None = None
    cover_id: int | None = None
    recall: RecallRow | None = None
    call_id: int | None = None
    message_id: int | None = None
    #: The concern that it is sorted with, if that is not its own.
    ranks_as: Concern | None = None
    #: For a borrowed unit, its lender. A reader of both gets the lender's item only.
    lender: str | None = None
    #: For undelivered pages about a request that has ended, whom they were for.
    left_untold: tuple[str, ...] = ()

    @property
    def rank(self) -> int:
        return _RANKS[self.ranks_as or self.concern]


IS_UNHANDLED = col(PageRow.handled_at).is_(None)

#: A dispatcher's notice from before the jurisdiction closed the incident. One that asks for a page
#: to be passed on stays, because a crew may still be driving there.
_IS_OVERTAKEN = exists().where(
    col(RequestRow.id) == PageRow.request_id,
    col(IncidentRow.id) == RequestRow.incident_id,
    col(IncidentRow.jurisdiction) == PageRow.jurisdiction,
    col(IncidentRow.closed_at) >= PageRow.created_at,
    col(PageRow.office) == DISPATCHER,
    col(PageRow.purpose) == PagePurpose.NOTICE,
    col(PageRow.state) == PageState.NO_DESTINATION,
    col(PageRow.subject).is_(None) | ~col(PageRow.subject).startswith(FAILURE_OF),
)


_PAGE_FACTS = "id request_id resource_id office recipient purpose state created_at jurisdiction"
_about = aliased(RequestRow)
_PAGES = sqlalchemy.select(
    *(getattr(PageRow, name) for name in _PAGE_FACTS.split()),
    case((col(PageRow.office) == DISPATCHER, col(PageRow.text))).label("text"),
    col(_about.ended_at).is_not(None).label("has_ended"),
).outerjoin(_about, col(_about.id) == PageRow.request_id)
_MAX_UNFOLDED = 10


def attention(ctx: ReportContext, keys: Sequence[str], only: str | None = None) -> list[Item]:
    """With `only`, just the items of that one of the jurisdictions."""
    items = [*_missing(ctx, keys), *_recalls(ctx, keys)]
    overseen = [key for key in keys if ctx.actor.oversees(key)]
    for key in (key for key in overseen if only in (None, key)):
        shared = ctx.shared(ctx.plans[key], attention, partial(_for_overseers, ctx, key))
        items += (item for item in shared if item.lender not in overseen)
    wanted = (item for item in items if only in (None, item.jurisdiction))
    return sorted(wanted, key=lambda item: (item.rank, item.since))


def folded(items: list[Item]) -> list[Item]:
    """Of one jurisdiction's undelivered pages about ended requests, makes the older ones one item.

    Where nobody dismisses them, each call adds one for good.
    """
    older = [item for item in items if item.left_untold][:-_MAX_UNFOLDED]
    if len(older) < 2:
        return items
    names = join_names(dict.fromkeys(name for item in older for name in item.left_untold))
    ids = tuple(number for item in older for number in item.page_ids)
    summary = f"{len(ids):,} earlier pages about requests that have ended did not reach {names}."
    whole = replace(older[0], summary=summary, request_id=None, page_ids=ids)
    others = set(map(id, older[1:]))
    return [whole if item is older[0] else item for item in items if id(item) not in others]


def _for_overseers(ctx: ReadContext, key: str) -> list[Item]:
    parts = _requests, _assignments, _pages, _pars, _from_cad, _move_ups, _cover, _damaged_map
    return [item for part in parts for item in part(ctx, key)]


def _missing(ctx: ReadContext, keys: Sequence[str]) -> Iterator[Item]:
    """For whoever runs the incident, the lender and the agency. Each gets its own request."""
    for report in open_reports(ctx):
        row = ctx.row(AssignmentRow, report.assignment_id)
        incident = incident_of(ctx, row)
        if incident.jurisdiction in keys and ctx.actor.oversees(incident.jurisdiction):
            key, request_id = incident.jurisdiction, row.root_id
        elif row.jurisdiction in keys and ctx.actor.sees_agency(row.jurisdiction, row.agency_id):
            key, request_id = row.jurisdiction, row.request_id
        else:
            continue
        call_sign = ctx.row(ResourceRow, row.resource_id).call_sign
        summary = f"Missing at {incident.name}: {who(ctx, [report])} of {call_sign}."
        since, concern = report.reported_at, Concern.MISSING_PERSON
        yield Item(concern, key, summary, since, request_id, row.id, person_id=report.person_id)


def _pars(ctx: ReadContext, key: str) -> Iterator[Item]:
    for number, members in silent_units(ctx, col(RequestRow.jurisdiction) == key).items():
        par, root = ctx.row(ParRow, number), ctx.row(RequestRow, members[0].root_id)
        summary = describe_silence(ctx, par, members)
        yield Item(Concern.UNANSWERED_PAR, root.jurisdiction, summary, par.called_at, root.id)


def _from_cad(ctx: ReadContext, key: str) -> Iterator[Item]:
    for each in cad_items(ctx, [key]):
        yield replace(Item(**vars(each)), concern=Concern[each.concern])


def _is_open_in(key: str) -> ColumnElement[bool]:
    return (col(RequestRow.jurisdiction) == key) & col(RequestRow.ended_at).is_(None)


def _requests(ctx: ReadContext, key: str) -> Iterator[Item]:
    is_open = _is_open_in(key)
    pending = col(ApprovalRow.status) == ApprovalStatus.PENDING
    for row in ctx.rows(
        ApprovalRow, is_open, col(ApprovalRow.request_id) == RequestRow.id, pending
    ):
        summary = f"Waits for {ctx.office_name(key, row.office)}. {row.reason}"
        if named := [ctx.row(ResourceRow, i).call_sign for i in row.unit_ids]:
            summary += f" This concerns {join_names(named)}."
        yield Item(Concern.APPROVAL, key, summary, row.asked_at, row.request_id)
    for request in ctx.rows(RequestRow, is_open):
        if request.shortfalls and request.action is not Action.ALERT:
            summary = f"{request_title(ctx, request)} is short of {describe_shortfalls(request)}."
            if request.offered_unit_ids:
                offered = (ctx.row(ResourceRow, i).call_sign for i in request.offered_unit_ids)
                summary += f" {join_names(offered)} could go, and will not be paged unasked."
            yield Item(
                Concern.SHORTFALL, request.jurisdiction, summary, request.requested_at, request.id
            )


def _assignments(ctx: ReadContext, key: str) -> Iterator[Item]:
    """A lent unit is shown under the lender's request, and under the borrower's."""
    table = AssignmentRow
    borrowed = col(table.root_id).in_(select(RequestRow.id).where(_is_open_in(key)))
    query = (
        select(table, col(ResourceRow.call_sign))
        .join(ResourceRow, col(ResourceRow.id) == table.resource_id)
        .where((col(table.jurisdiction) == key) | borrowed, col(table.ended_at).is_(None))
    )
    for row in ctx.session.connection().execute(query.order_by(col(table.id))):
        lender = None if row.jurisdiction == key else row.jurisdiction
        request_id = row.root_id if lender else row.request_id
        item = partial(Item, request_id=request_id, assignment_id=row.id, lender=lender)
        if row.status is AssignmentStatus.PAGED and row.paged_at:
            summary = f"{row.call_sign} has not answered its page."
            yield item(Concern.UNANSWERED_PAGE, key, summary, row.paged_at, due=row.acknowledge_by)
        for deadline in row.overdue:
            summary = f"{row.call_sign} is past its {deadline.lower().replace('_', '-')} time."
            yield item(Concern.OVERDUE, key, summary, getattr(row, deadline.lower()))


def _move_ups(ctx: ReadContext, key: str) -> Iterator[Item]:
    if ctx.rows(MoveUpRow, col(MoveUpRow.jurisdiction) == key):
        # Cover that nobody can take over has an item of its own, which gives the same reason.
        raised = {row.resource_id for row in cover_rows(ctx, ctx.plans[key]) if row.prompt}
        for doubt in cover_in_doubt(ctx, ctx.plans[key]):
            if (number := doubt.move_up.resource_id) not in raised:
                concern, since = Concern.COVER_IN_DOUBT, doubt.move_up.since
                yield Item(concern, key, doubt.summary, since, None, resource_id=number)
        for back in own_units_back(ctx, ctx.plans[key]):
            station = station_label(back.move_up.station)
            summary = (
                f"{back.own.call_sign} is back at {station}. {back.unit.call_sign} can go home."
            )
            yield Item(
                Concern.OWN_UNIT_BACK, key, summary, back.since, None, resource_id=back.unit.id
            )


def _cover(ctx: ReadContext, key: str) -> Iterator[Item]:
    for row in cover_rows(ctx, ctx.plans[key]):
        if row.prompt:
            is_due = row.state is CoverState.DUE
            yield Item(
                Concern.COVER_DUE if is_due else Concern.COVER_OVER,
                row.jurisdiction,
                row.prompt,
                row.since,
                row.request_id,
                resource_id=row.offered_id if is_due else row.resource_id,
                cover_id=row.id,
            )


def _recalls(ctx: ReadContext, keys: Sequence[str]) -> Iterator[Item]:
    for row, key, request_id in waiting_recalls(ctx, keys):
        yield Item(Concern.RECALL, key, row.summary, row.asked_at, request_id, recall=row)


def _damaged_map(ctx: ReadContext, key: str) -> Iterator[Item]:
    for layer in (layer for layer in load_map(ctx, key).layers if layer.damaged):
        summary = (
            f"The map's {layer.kind.replace('_', ' ')} cannot be read, so calls go without "
            f"them. An admin must import {layer.file_name} again."
        )
        yield Item(Concern.NOTICE, key, summary, layer.imported_at, None)


def _pages(ctx: ReadContext, key: str) -> Iterator[Item]:
    """Pages that reached nobody. A request's pages that failed the same way share one item."""
    groups: dict[tuple[object, ...], list[Any]] = {}
    stuck = _PAGES.where(
        col(PageRow.jurisdiction) == key,
        IS_UNHANDLED,
        col(PageRow.state).in_([PageState.FAILED, PageState.NO_DESTINATION]),
    )
    stuck = stuck.where(~_IS_OVERTAKEN)
    # Sorting by id alone would make SQLite walk through every page ever written.
    stuck = stuck.order_by(col(PageRow.created_at), col(PageRow.id))
    for page in ctx.session.connection().execute(stuck):
        if page.office != DISPATCHER or page.state is PageState.FAILED:
            alike = page.request_id, page.state, page.purpose
            groups.setdefault(alike, []).append(page)
        elif page.purpose is PagePurpose.NOTICE:
            # A dispatcher with no destination gets notices in this list instead.
            yield Item(
                Concern.NOTICE,
                page.jurisdiction,
                page.text,
                page.created_at,
                page.request_id,
                page_ids=(page.id,),
            )
    for pages in groups.values():
        first, ids = pages[0], tuple(page.id for page in pages)
        cause = "failed" if first.state is PageState.FAILED else "has no destination"
        what = first.purpose.lower().replace("_", "-")
        names = tuple(dict.fromkeys(recipient_name(ctx, page) for page in pages))
        summary = f"The {what} page to {join_names(names)} {cause}."
        yield Item(
            Concern.FAILED_PAGE,
            first.jurisdiction,
            summary,
            first.created_at,
            first.request_id,
            page_ids=ids,
            left_untold=names if first.has_ended else (),
            # A page that is about no request, such as a weekly list, leaves no crew waiting.
            ranks_as=None if first.request_id or first.resource_id else Concern.NOTICE,
        )
