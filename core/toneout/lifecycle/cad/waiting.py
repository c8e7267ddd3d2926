"""What CAD has left for a dispatcher: calls, held messages, and mailboxes that cannot be read.

A call stops waiting when its incident is closed or is sent units, by whatever means. That is worked
out here, so that an ordinary dispatch need not know about CAD.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from toneout.context.merged_incidents import survivor_id
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.paging.queue_pages import page_office
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import DISPATCHER, Action
from toneout.store.states import PagePurpose, PageState
from toneout.store.tables import CadCallRow, CadMessageRow, IncidentRow, MailboxRow, RequestRow

#: In full, because SQLite uses a partial index only for a condition with no parameter.
IS_HELD = sa.text("cad_messages.state = 'HELD'")
_EXCERPT = 120
#: The subject of the doubt that a call has while it waits because it has lost units.
SHORT = "short"
#: The meaning of a word that is to be passed over. A call of such a type never waits.
IGNORE = "ignore"


def incident_of(ctx: ReadContext, call: CadCallRow) -> IncidentRow | None:
    """The one that goes on, if the call's own was merged."""
    if call.incident_id is None:
        return None
    own = ctx.row(IncidentRow, call.incident_id)
    return ctx.row(IncidentRow, own.merged_into_id) if own.merged_into_id else own


def ordered(requests: Sequence[RequestRow]) -> list[RequestRow]:
    """Those that somebody asked for, for the call itself."""
    own = (request for request in requests if request.parent_id is None)
    return [r for r in own if not (r.need.get("unasked") or r.need.get("covers"))]


def sent_now(requests: Sequence[RequestRow]) -> list[RequestRow]:
    """A booking, an alert or a standby sends nobody."""
    return [request for request in ordered(requests) if request.action is Action.SEND]


def is_only_booked(requests: Sequence[RequestRow]) -> bool:
    is_booked = any(r.start_at and r.action is not Action.SEND for r in ordered(requests))
    return is_booked and all(r.ended_at or r.action is not Action.SEND for r in requests)


def is_answered(call: CadCallRow, requests: Sequence[RequestRow]) -> bool:
    """An order from before the offer counts only if it is for this type, and is still going."""
    means = None if SHORT in call.doubts else call.means
    return call.answered or any(
        request.id > call.offered_after
        or (means and not request.ended_at and means in asked_for(request))
        for request in sent_now(requests)
    )


def chose_less(call: CadCallRow, requests: Sequence[RequestRow]) -> bool:
    """A dispatcher answered the call with nobody, or with something other than its card."""
    return call.answered or sent_other(call, requests)


def sent_other(call: CadCallRow, requests: Sequence[RequestRow]) -> bool:
    return any(
        r.id > call.offered_after and not (call.means and call.means in asked_for(r))
        for r in sent_now(requests)
    )


def offer_anew(call: CadCallRow, requests: Sequence[RequestRow]) -> None:
    call.answered, call.offered_after = False, max((r.id for r in sent_now(requests)), default=0)


def asked_for(request: RequestRow) -> tuple[str | None, ...]:
    return request.need.get("call_type"), request.need.get("template")


class Waiting(NamedTuple):
    call: CadCallRow
    incident: IncidentRow
    requests: list[RequestRow]


def waiting_calls(ctx: ReadContext, keys: Sequence[str]) -> list[Waiting]:
    own = aliased(IncidentRow)
    query = select(CadCallRow, IncidentRow).where(
        col(CadCallRow.jurisdiction).in_(keys),
        col(CadCallRow.waits_since).is_not(None),
        col(own.id) == CadCallRow.incident_id,
        col(IncidentRow.id) == survivor_id(own),
        col(IncidentRow.closed_at).is_(None),
    )
    if not (found := sorted(ctx.session.exec(query), key=lambda pair: pair[0].id)):
        return []
    requests = defaultdict(list)
    for row in ctx.rows(RequestRow, col(RequestRow.incident_id).in_([i.id for _, i in found])):
        requests[row.incident_id].append(row)
    every = (Waiting(call, incident, requests[incident.id]) for call, incident in found)
    return [each for each in every if not is_answered(each.call, each.requests)]


def describe_call(call: CadCallRow, incident: IncidentRow) -> str:
    named = f"{incident.name} (CAD {call.cad_number})" if call.cad_number else incident.name
    if not call.offered_after or SHORT in call.doubts:
        return f"{named} waits for a dispatcher."
    now = call.means or "a type that is not known"
    return f"CAD now has {named} as {now}. That waits for a dispatcher."


def describe_held(sender: str, problem: str | None, start: str) -> str:
    excerpt = " ".join(start[:_EXCERPT].split()) + "…" * (len(start) > _EXCERPT)
    return f'A CAD message from {sender} was not acted on. {problem} It begins: "{excerpt}"'


@dataclass(frozen=True)
class CadItem:
    """The fields of an attention item. `concern` is the name of one."""

    concern: str
    jurisdiction: str
    summary: str
    since: datetime
    request_id: int | None = None
    call_id: int | None = None
    message_id: int | None = None


def cad_items(ctx: ReadContext, keys: Sequence[str]) -> Iterator[CadItem]:
    for call, incident, requests in waiting_calls(ctx, keys):
        summary = " ".join([describe_call(call, incident), *call.doubts.values()])
        own = (request for request in requests if request.parent_id is None)
        shown = max(own, key=lambda request: (request.ended_at is None, request.id))
        since = call.waits_since or call.first_at
        yield CadItem("CALL_WAITING", call.jurisdiction, summary, since, shown.id, call.id)
    row = CadMessageRow
    columns = row.id, row.jurisdiction, row.received_at, row.sender, row.problem
    query = sa.select(*map(col, columns), sa.func.substr(row.text, 1, _EXCERPT + 1))
    query = query.where(col(row.jurisdiction).in_(keys), IS_HELD)
    held: list[Any] = sorted(ctx.session.connection().execute(query))
    for number, key, since, *about in held:
        yield CadItem("CAD_MESSAGE", key, describe_held(*about), since, message_id=number)
    for box in ctx.rows(MailboxRow, col(MailboxRow.jurisdiction).in_(keys)):
        if box.failing_since:
            summary = describe_outage(box)
            yield CadItem("MAILBOX_DOWN", box.jurisdiction, summary, box.failing_since)


def describe_outage(box: MailboxRow) -> str:
    return f"Calls are not coming in from the mailbox {box.name}. {box.problem}"


def alert_dispatcher(
    uow: UnitOfWork, about: RequestRow | str, text: str, subject: str | None = None
) -> None:
    """For what has an item of its own in attention, where a notice would only repeat it."""
    page = page_office(uow, about, DISPATCHER, text, subject=subject)
    if page.state is PageState.NO_DESTINATION:
        page.handled_at = uow.now


def page_subject(call: CadCallRow) -> str:
    return f"call {call.id}"


def end_wait(uow: UnitOfWork, call: CadCallRow) -> None:
    if SHORT in call.doubts:
        call.doubts = {subject: text for subject, text in call.doubts.items() if subject != SHORT}
    if call.waits_since:
        call.waits_since = None
        about = {"jurisdiction": call.jurisdiction, "subject": page_subject(call)}
        withdraw_queued_pages(uow, [PagePurpose.NOTICE], answered=False, **about)
