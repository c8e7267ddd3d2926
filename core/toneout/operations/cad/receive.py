"""Takes in a CAD's message. It is acted on or held for a dispatcher, and never dropped."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import timedelta
from math import ceil

from sqlmodel import col, select

from toneout.cad.facts import CallFacts, Named, Stamp
from toneout.cad.incoming import Incoming, from_text
from toneout.cad.message import Message, read_message
from toneout.cad.words import Part, Unreadable
from toneout.context.incident_parties import requests_of
from toneout.context.permissions import call_reporter, requires
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, Problem, Refused
from toneout.inputs.cad import ReportCallInput
from toneout.lifecycle.cad.waiting import (
    IS_HELD,
    alert_dispatcher,
    describe_held,
    incident_of,
    waiting_calls,
)
from toneout.logs import logger
from toneout.operations.cad.automatic import FRESH
from toneout.operations.cad.evidence import drop_doubtful, undone_by_repeat
from toneout.operations.cad.follow import Follower
from toneout.operations.cad.matching import (
    SAME_EMERGENCY,
    SHIFT,
    find_call,
    may_be_about,
    quiet_for,
)
from toneout.operations.cad.vocabulary import Vocabulary
from toneout.operations.incidents.relocation import latest_request
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import sign_key
from toneout.plan.loaded import PluginError
from toneout.store.database import is_outage
from toneout.store.search_keys import cad_key
from toneout.store.states import MessageState, Role
from toneout.store.tables import CadCallRow, CadMessageRow, IncidentRow

MAX_MESSAGES_A_MINUTE = 600
_BETWEEN_ALERTS = timedelta(minutes=5)


@dataclass(frozen=True)
class Receipt:
    message_id: int
    incident_id: int | None
    #: Why it is held for a dispatcher, if it is.
    problem: str | None
    is_repeat: bool = False


class TooMany(Refused):
    def __init__(self, seconds: int) -> None:
        self.seconds = seconds
        message = (
            f"A jurisdiction takes {MAX_MESSAGES_A_MINUTE} messages a minute. This one was not "
            f"saved. Send it again in {seconds} seconds."
        )
        super().__init__(Problem(Code.RATE_LIMITED, message))


class _NoSuchCall(Unreadable):
    def __init__(self, number: str) -> None:
        super().__init__(f"It has no address, and no call has the number {number} yet.")
        self.key = cad_key(number)


@requires(call_reporter, of="input.jurisdiction")
def report_call(uow: UnitOfWork, input: ReportCallInput) -> Receipt:
    """Takes one message from a CAD: a new call, an update or a clear. A repeat changes nothing.
    One that cannot be read gets the error INVALID, and is kept for a dispatcher all the same.
    After RATE_LIMITED, send it again. A token with the role CAD reads nothing, so its `incident`
    is null."""
    incoming = uow.outside_lock(("CAD text", input.text), lambda _: from_text(input.text))
    return receive(uow, input.jurisdiction, incoming)


def receive(
    uow: UnitOfWork,
    key: str,
    incoming: Incoming,
    *,
    limited: bool = True,
    newer: Sequence[str] = (),
) -> Receipt:
    """Mail is not `limited`, because it is read one message at a time, and waits its turn.
    `newer` has the text of each mail that waits behind it."""
    words = Vocabulary(uow, uow.plan(key))
    content = incoming.original if incoming.problem else " ".join(incoming.text.split()).encode()
    row = CadMessageRow(
        jurisdiction=key,
        state=MessageState.READ,
        sender=uow.actor.name,
        text=incoming.text,
        digest=hashlib.sha256(content).hexdigest(),
        sent_at=incoming.sent_at,
        received_at=uow.now,
        problem=incoming.problem,
        damaged=incoming.problem is not None,
    )
    if twin := _earlier_copy(uow, words, row):
        _tell_if_change_back(uow, words, twin)
        return replace(_receipt(uow, twin), is_repeat=True)
    if limited:
        _count(uow, key)
    uow.add(row)
    if not row.damaged:
        with _held_if_failing(uow, row):
            act_on(uow, words, row, newer)
    if row.problem:
        row.state, row.original = MessageState.HELD, incoming.original
        _announce_held(uow, row)
    return _receipt(uow, row)


def _receipt(uow: UnitOfWork, row: CadMessageRow) -> Receipt:
    incident = incident_of(uow, uow.row(CadCallRow, row.call_id)) if row.call_id else None
    return Receipt(row.id, incident.id if incident else None, row.problem)


def _count(uow: UnitOfWork, key: str) -> None:
    """The messages themselves are counted, so that the limit holds across workers."""
    row = CadMessageRow
    newest = select(row.received_at).where(row.jurisdiction == key).order_by(col(row.id).desc())
    at = uow.session.exec(newest.offset(MAX_MESSAGES_A_MINUTE - 1).limit(1)).first()
    if at and 0 < (wait := 60 - (uow.now - at).total_seconds()) <= 60:
        raise TooMany(ceil(wait))


def _earlier_copy(uow: UnitOfWork, words: Vocabulary, row: CadMessageRow) -> CadMessageRow | None:
    """The same words can be a new call, unless they have a date: people fall again next week."""
    table = CadMessageRow
    twins = uow.rows(table, table.jurisdiction == row.jurisdiction, table.digest == row.digest)
    if not twins:
        return None
    if same_mail := [twin for twin in twins if row.sent_at and twin.sent_at == row.sent_at]:
        return same_mail[0]
    twin, age = twins[-1], uow.now - twins[-1].received_at
    if row.sent_at and twin.sent_at:
        age = abs(row.sent_at - twin.sent_at)
    message = Message({}, "")
    with suppress(Unreadable):
        message = message if row.damaged else _read(words, row)[0]
    is_numbered = Part.ID in message.parts
    is_sent_anew = row.sent_at and twin.sent_at and row.sent_at > twin.sent_at
    if is_sent_anew and is_numbered and twin.state is MessageState.READ:
        # It may undo an update that came between.
        return None
    window = SHIFT if is_numbered or message.at else SAME_EMERGENCY
    return twin if message.is_dated or age <= window else None


def _tell_if_change_back(uow: UnitOfWork, words: Vocabulary, twin: CadMessageRow) -> None:
    if twin.call_id is None:
        return
    call, doubts = uow.row(CadCallRow, twin.call_id), {}
    if (incident := incident_of(uow, call)) is None or incident.closed_at:
        return
    with suppress(Unreadable):
        doubts = undone_by_repeat(CallFacts.model_validate(call.facts), *_read(words, twin))
    if new := [text for subject, text in doubts.items() if text != call.doubts.get(subject)]:
        call.doubts = call.doubts | doubts
        request = latest_request(requests_of(uow, incident))
        notify_dispatcher(uow, request, "call.in_doubt", " ".join([f"{incident.name}.", *new]))


@contextmanager
def _held_if_failing(uow: UnitOfWork, row: CadMessageRow) -> Iterator[None]:
    try:
        with uow.savepoint():
            yield
    except (Unreadable, Refused, PluginError) as error:
        row.problem = str(error)
        row.awaits_key = error.key if isinstance(error, _NoSuchCall) else None
    # One message must not stop those behind it, whatever is wrong.
    except Exception as error:
        if is_outage(error):
            raise
        logger.exception("A CAD message could not be acted on")
        row.problem = "Something went wrong in the server. Its log has the details."


def _announce_held(uow: UnitOfWork, row: CadMessageRow) -> None:
    text, table = describe_held(row.sender, row.problem, row.text), CadMessageRow
    uow.log("call.message_held", text, row.jurisdiction)
    recent = select(table.id).where(
        table.jurisdiction == row.jurisdiction,
        IS_HELD,
        table.id != row.id,
        table.received_at > uow.now - _BETWEEN_ALERTS,
    )
    if uow.session.exec(recent.limit(1)).first() is None:
        alert_dispatcher(uow, row.jurisdiction, text)


def _read(words: Vocabulary, row: CadMessageRow) -> tuple[Message, Stamp]:
    # A sender whose clock is ahead must not make its messages look newer than later ones.
    sent_at = row.sent_at if row.sent_at and row.sent_at <= row.received_at + FRESH else None
    message = read_message(row.text, words.dialect, sent_at or row.received_at)
    is_ahead = bool(message.at and message.at > row.received_at + FRESH)
    if is_ahead:
        message.doubts["time"] = "CAD's time is in the future. Check its clock and time zone."
    stamp = Stamp(at=message.at, sent_at=sent_at, received_at=row.received_at, is_ahead=is_ahead)
    return message, stamp


def as_dispatcher(uow: UnitOfWork, key: str) -> AbstractContextManager[None]:
    """CAD acts with a dispatcher's authority in its one jurisdiction, under the caller's name."""
    actor = replace(uow.actor, role=Role.DISPATCHER, jurisdictions=frozenset([key]))
    return uow.acting_as(replace(actor, offices=frozenset()))


def act_on(
    uow: UnitOfWork, words: Vocabulary, row: CadMessageRow, newer: Sequence[str] = ()
) -> None:
    """Raises `Unreadable` if the message must be held."""
    key, (message, stamp) = row.jurisdiction, _read(words, row)
    number = message.parts.get(Part.ID)
    call = find_call(uow, key, message, stamp) or uow.add(
        CadCallRow(
            jurisdiction=key,
            cad_number=number,
            cad_key=number and cad_key(number),
            first_at=stamp.moment,
        )
    )
    follower = Follower(uow, words, call, CallFacts.model_validate(call.facts))
    follower.has_newer_mail = lambda: any(_is_news_of(follower, row, text) for text in newer)
    _add(follower, row, message, stamp)
    if call.incident_id is None:
        for early in _early_updates(uow, call):
            with suppress(Unreadable):
                if quiet_for(call, follower.facts, (read := _read(words, early))[1]) <= SHIFT:
                    _add(follower, early, *read)
    _drop_stale_waits(uow, key)
    with as_dispatcher(uow, key):
        follower.run()
    if call.incident_id is None and not (number and message.clears_call):
        raise _NoSuchCall(number) if number else Unreadable("It has no address or position.")
    if call.incident_id is None:
        uow.log("call.cleared", f"CAD cleared {number}, a call that has not come yet.", key)
    if message.is_progress and not number and follower.before.latest is None:
        raise Unreadable("It has no number, and no open call from CAD is at its address.")


def _is_news_of(follower: Follower, row: CadMessageRow, text: str) -> bool:
    if text.split() == row.text.split():
        return False
    try:
        message = read_message(text, follower.words.dialect, row.received_at)
    except Unreadable:
        return bool(follower.call.cad_number and follower.call.cad_number in text)
    return may_be_about(follower.call, follower.facts, message)


def _early_updates(uow: UnitOfWork, call: CadCallRow) -> list[CadMessageRow]:
    row = CadMessageRow
    held = select(row).where(row.jurisdiction == call.jurisdiction, IS_HELD)
    found = uow.session.exec(held.where(row.awaits_key == call.cad_key)) if call.cad_key else ()
    return sorted(found, key=lambda each: each.id)


def _add(follower: Follower, row: CadMessageRow, message: Message, stamp: Stamp) -> None:
    facts, call, words = follower.facts, follower.call, follower.words
    drop_doubtful(words, facts, message, stamp, call.first_at)
    listed, cleared = (words.units_in(message.parts.get(p)) for p in (Part.UNITS, Part.CLEARED))
    if not message.clears_call:
        _weigh_news_after_end(follower, message, stamp, listed)
    follower.doubts |= message.doubts | facts.add(message, stamp, listed, cleared)
    follower.remarks.append(message.remarks)
    follower.held_back = message.held_back or follower.held_back
    if message.has_unknown_status or message.is_progress:
        follower.held_back = "its status is not that of a new call"
    call.first_at = min(call.first_at, stamp.moment)
    row.state, row.call_id, row.problem, row.awaits_key = MessageState.READ, call.id, None, None


def _weigh_news_after_end(
    follower: Follower, message: Message, stamp: Stamp, listed: Named
) -> None:
    """A late message only corrects the record. One that shows life after the end needs a person."""
    uow, facts, call = follower.uow, follower.facts, follower.call
    incident, end = incident_of(uow, call), facts.cleared or facts.latest
    if end is None or stamp.is_before(end):
        return
    if incident is None:
        if facts.cleared and facts.cleared.is_before(stamp):
            facts.cleared = None
        elif facts.cleared and Part.ADDR in message.parts:
            text = (
                f"CAD call {call.cad_number} at {message.parts[Part.ADDR]} came after its own "
                "clear, and was recorded as over. Check with CAD that it is."
            )
            notify_dispatcher(uow, call.jurisdiction, "call.in_doubt", text)
        return
    if facts.is_reopened_by(message, stamp) and quiet_for(call, facts, stamp) <= SHIFT:
        facts.cleared = None
        return
    follower.is_after_end = bool(incident.closed_at)
    trial = facts.model_copy(deep=True, update={"cleared": None})
    trial.add(message, stamp, listed, {})
    has_sent_more = len(trial.units_out) > len(facts.units_out)
    is_retyped = facts[Part.CALL] and sign_key(trial[Part.CALL] or "") != sign_key(
        facts[Part.CALL] or ""
    )
    is_much_later = quiet_for(call, facts, stamp) > SHIFT and Part.CALL in message.parts
    if not (has_sent_more or is_retyped or is_much_later):
        return
    if incident.closed_at:
        raise Unreadable(
            f"It has news of {public_id(IncidentRow, incident.id)}, which is closed. If the call "
            "goes on, reopen the incident and try the message again."
        )
    facts.cleared = None


def _drop_stale_waits(uow: UnitOfWork, key: str) -> None:
    """Calls that were answered some other way would otherwise be looked at again for good."""
    row, still = CadCallRow, {each.call.id for each in waiting_calls(uow, [key])}
    waits = (col(row.jurisdiction) == key) & col(row.waits_since).is_not(None)
    for call in uow.session.exec(select(row).where(waits)).all():
        if call.id not in still:
            call.waits_since = None
