"""Reads one mailbox, and never changes it.

Its place is kept in the database, and moves in the transaction that saves each message. So a kill
loses nothing, someone who reads the mail by hand hides nothing, and any number of workers can look.
"""

import ssl
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from email.parser import BytesHeaderParser
from functools import partial

from imapclient.exceptions import IMAPClientAbortError, IMAPClientError, LoginError
from sqlmodel import col, select

from toneout.cad.incoming import Incoming, from_mail, unreadable
from toneout.context.actor import SYSTEM
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.delivery.loop import Loop
from toneout.inputs.cad import MAX_MESSAGE_BYTES
from toneout.lifecycle.cad.waiting import IS_HELD, alert_dispatcher, describe_outage
from toneout.logs import logger
from toneout.mailboxes.config import Mailbox, read_mailboxes
from toneout.mailboxes.connection import Connection, TooSlow
from toneout.operations.cad.receive import receive
from toneout.paging.queue_pages import notify_dispatcher
from toneout.runtime.region import Region
from toneout.store.database import is_outage
from toneout.store.states import MessageState
from toneout.store.tables import CadMessageRow, MailboxRow

#: The first and the longest wait before a mail that could not be fetched is tried again.
_RETRY_SECONDS, _LONGEST_RETRY_SECONDS = 5, 300
#: How far back a mailbox is read when it is first listed, or when its server renumbers it.
_LOOK_BACK = timedelta(hours=1)
_BETWEEN_NOTICES = timedelta(hours=1)
#: Servers lock an account whose password is tried too often.
_SECONDS_AFTER_REFUSAL = 60


class _NotGiven(Exception):
    pass


class MailboxReader:
    def __init__(self, region: Region, box: Mailbox) -> None:
        self._region, self._box = region, box
        self._connection: Connection | None = None
        #: By a passed mail's key, when it is next tried and the wait before that.
        self._retries: dict[str, tuple[float, float]] = {}
        self._is_slow = False
        self._validity = 0
        self.problem: str | None = None
        self.loop = Loop("mailbox", self.step, box.every_seconds)

    def _row(self, ctx: ReadContext) -> MailboxRow | None:
        return ctx.session.get(MailboxRow, (self._box.jurisdiction, self._box.name))

    def _write(self, change: Callable[[UnitOfWork, MailboxRow], None]) -> None:
        def write(uow: UnitOfWork) -> None:
            key, name, since = self._box.jurisdiction, self._box.name, uow.real_now - _LOOK_BACK
            row = self._row(uow) or uow.add(
                MailboxRow(jurisdiction=key, name=name, reads_from=since)
            )
            change(uow, row)

        self._region.write(SYSTEM, write)

    def _stored(self) -> MailboxRow | None:
        with self._region.read(SYSTEM) as ctx:
            return self._row(ctx)

    def step(self) -> None:
        with self._region.read(SYSTEM) as ctx:
            if self._box.jurisdiction not in ctx.plans:
                # Its mail waits until it is switched on.
                return
        failure = None
        # A connection that has been idle is often dropped, which is no outage.
        for _ in range(2):
            try:
                self._read_new_mail()
                failure = None
                break
            except Exception as error:
                self.close()
                if is_outage(error):
                    raise
                if isinstance(failure := error, LoginError):
                    break
        failure = failure or (TooSlow() if self._is_slow else None)
        self._report(_in_words(failure) if failure else None, failure)
        if isinstance(failure, LoginError):
            self.loop.stopping.wait(_SECONDS_AFTER_REFUSAL)

    def close(self) -> None:
        connection, self._connection = self._connection, None
        if connection:
            connection.close()

    def _connected(self) -> Connection:
        if self._connection is None:
            self._connection = Connection(self._box)
            self._validity = self._connection.validity
        return self._connection

    def _read_new_mail(self) -> None:
        self._connected()
        while (row := self._stored()) is None or row.uid_validity != self._validity:
            if row and row.uid_validity:
                # Another worker may have the newer numbers, so only a new connection decides.
                self.close()
            since = row.reads_from if row else self._region.clock() - _LOOK_BACK
            self._write(partial(self._start_over, self._connected().last_before(since)))
        uid, ahead = row.last_uid, dict[int, str]()
        # Mail is listed again each time, because more may come while a backlog is read.
        while waiting := self._connected().after(max(uid, (self._stored() or row).last_uid)):
            uid, *later = waiting
            for each in later:
                if each not in ahead and not self.loop.stopping.is_set():
                    ahead[each] = self._peek(each)
                    self.loop.heartbeat()
            if self.loop.stopping.is_set():
                return
            self._take(uid, [ahead[each] for each in later if ahead[each]])
            self.loop.heartbeat()
        self._retry_one()

    def _peek(self, uid: int) -> str:
        """The text of a mail whose turn has not come. It may cancel a call that is before it."""
        try:
            fetched = self._fetch(uid)
        except _NotGiven:
            return ""
        content = fetched[0] if fetched else b""
        _, is_listed = self._box.check_sender(BytesHeaderParser().parsebytes(content))
        return from_mail(content[:MAX_MESSAGE_BYTES]).text if is_listed else ""

    def _key(self, uid: int | str) -> str:
        """Marks the held message that stands for a mail. No CAD number's key is like it."""
        return f"mail {self._box.name} {self._validity} {uid}"

    def _passed(self, ctx: ReadContext) -> dict[str, CadMessageRow]:
        row = CadMessageRow
        is_ours = col(row.awaits_key).startswith(self._key(""), autoescape=True)
        query = select(row).where(row.jurisdiction == self._box.jurisdiction, IS_HELD, is_ours)
        return {each.awaits_key or "": each for each in ctx.session.exec(query)}

    def _retry_one(self) -> None:
        """Only one at a time, and ever more seldom, so that new calls are not kept waiting."""
        with self._region.read(SYSTEM) as ctx:
            keys = list(self._passed(ctx))
        first = time.monotonic() + _RETRY_SECONDS, _RETRY_SECONDS
        self._retries = {key: self._retries.get(key, first) for key in keys}
        if not keys:
            self._is_slow = False
            return
        key = min(keys, key=self._retries.__getitem__)
        due, waited = self._retries[key]
        if due <= time.monotonic():
            try:
                self._take(int(key.rpartition(" ")[2]))
            finally:
                longer = min(2 * waited, _LONGEST_RETRY_SECONDS)
                self._retries[key] = time.monotonic() + longer, longer

    def _fetch(self, uid: int) -> tuple[bytes, datetime] | None:
        """Raises `_NotGiven` if the fault is in this mail, and not in the whole mailbox."""
        validity = self._validity
        for _ in range(2):
            try:
                found = self._connected().fetch(uid)
            except Exception as error:
                self.close()
                self._is_slow = isinstance(error, TooSlow)
                if self._is_slow:
                    self._report(_in_words(error), error)
                if self._connected().validity != validity:
                    raise
                if self._is_slow:
                    break
            else:
                self._is_slow = False
                return found
        raise _NotGiven

    def _pass_over(self, uid: int, uow: UnitOfWork, row: MailboxRow) -> None:
        if row.uid_validity != self._validity or uid <= row.last_uid:
            return
        row.last_uid = uid
        problem = (
            "The mail server does not give it, and it may be a call. Look in the mailbox, or ask "
            "CAD. Toneout tries again until this is dismissed."
        )
        incoming = unreadable(f"Mail {uid} in {row.name}".encode(), problem)
        incoming = replace(incoming, original=self._key(uid).encode())
        with uow.acting_as(replace(SYSTEM, name="the mailbox")):
            receipt = receive(uow, row.jurisdiction, incoming, limited=False)
        uow.row(CadMessageRow, receipt.message_id).awaits_key = self._key(uid)

    def _start_over(self, last_uid: int, _: UnitOfWork, row: MailboxRow) -> None:
        if row.uid_validity != self._validity:
            row.uid_validity, row.last_uid = self._validity, last_uid

    def _take(self, uid: int, newer: Sequence[str] = ()) -> None:
        try:
            if (fetched := self._fetch(uid)) is None:
                return
        except _NotGiven:
            self._write(partial(self._pass_over, uid))
            return
        content, arrived = fetched
        sender, is_listed = self._box.check_sender(BytesHeaderParser().parsebytes(content))
        incoming = from_mail(content[:MAX_MESSAGE_BYTES]) if is_listed else None
        if incoming:
            incoming = replace(incoming, sent_at=incoming.sent_at or arrived)
        if incoming and len(content) > MAX_MESSAGE_BYTES:
            problem = f"It is over {MAX_MESSAGE_BYTES:,} bytes. The whole of it is in the mailbox."
            incoming = replace(incoming, problem=problem)

        def save(incoming: Incoming | None, uow: UnitOfWork, row: MailboxRow) -> None:
            if row.uid_validity != self._validity:
                return
            if uid > row.last_uid:
                row.last_uid = uid
            elif held := self._passed(uow).get(self._key(uid)):
                held.state, held.awaits_key = MessageState.DISMISSED, None
                uow.log("call.message_read", f"{held.text} has been fetched.", row.jurisdiction)
            else:
                return
            row.reads_from = max(row.reads_from, min(arrived, uow.real_now) - _LOOK_BACK)
            if incoming is None:
                self._tell_of_stranger(uow, row, sender)
                return
            with uow.acting_as(replace(SYSTEM, name=f"CAD mail ({sender})")):
                receive(uow, row.jurisdiction, incoming, limited=False, newer=newer)

        try:
            self._write(partial(save, incoming))
        except Exception as error:
            if is_outage(error) or incoming is None:
                raise
            logger.exception("A CAD message could not be saved, and is held")
            problem = "Something went wrong in the server. Its log has the details."
            self._write(partial(save, replace(incoming, problem=problem)))

    def _tell_of_stranger(self, uow: UnitOfWork, row: MailboxRow, sender: str) -> None:
        """A CAD whose address has changed must not go unheard, nor spam fill the board."""
        logger.warning("Mail from a sender that is not listed was left", extra={"sender": sender})
        if row.stranger_at is None or uow.now - row.stranger_at >= _BETWEEN_NOTICES:
            row.stranger_at = uow.now
            text = (
                f"Mail from {sender} was left unread in {row.name}: the sender is not listed, or "
                "not verified. More such mail is not reported for an hour."
            )
            notify_dispatcher(uow, row.jurisdiction, "mailbox.sender_refused", text)

    def _report(self, problem: str | None, error: Exception | None) -> None:
        if problem and problem != self.problem:
            # The server's own words are left out, because they could repeat the password.
            is_ours = not isinstance(error, OSError | IMAPClientError)
            about = {"mailbox": self._box.name, "cause": problem}
            logger.error(
                "A mailbox cannot be read", extra=about, exc_info=error if is_ours else None
            )
        is_news, self.problem, stored = problem != self.problem, problem, self._stored()
        if not is_news and bool(problem) == bool(stored and stored.problem):
            return

        def record(uow: UnitOfWork, row: MailboxRow) -> None:
            if problem and not row.problem:
                row.problem, row.failing_since = problem, uow.now
                uow.log("mailbox.failed", describe_outage(row), row.jurisdiction)
                alert_dispatcher(uow, row.jurisdiction, describe_outage(row))
            elif row.problem and not problem:
                row.problem = row.failing_since = None
                uow.log("mailbox.recovered", f"{row.name} is read again.", row.jurisdiction)
            else:
                row.problem = problem

        self._write(record)


def _in_words(error: Exception) -> str:
    if isinstance(error, TooSlow):
        return "Its server is too slow to answer."
    if isinstance(error, LoginError):
        return "Its server refused the user name or the password."
    if isinstance(error, ssl.SSLCertVerificationError):
        return f"Its server's certificate is not trusted: {error.verify_message}."
    if isinstance(error, ssl.SSLError):
        return "TLS failed. Check its port and its security."
    if isinstance(error, OSError | IMAPClientAbortError):
        return "Its server cannot be reached."
    if isinstance(error, IMAPClientError):
        return "Its server refused to show the folder or a message."
    return "Something went wrong in Toneout. Its log has the details."


class Mailboxes:
    """Each has a thread of its own, so that one which hangs holds up no other."""

    def __init__(self, region: Region) -> None:
        self._region = region
        self._boxes = read_mailboxes(region.settings.mailboxes_file, region.plans)
        self.readers: Sequence[MailboxReader] = [MailboxReader(region, b) for b in self._boxes]

    def start(self) -> None:
        with self._region.read(SYSTEM) as ctx:
            has_stale_outages = bool(self._unlisted(ctx))
        if has_stale_outages:
            self._region.write(SYSTEM, self._end_outages)
        for reader in self.readers:
            reader.loop.start()

    def _unlisted(self, ctx: ReadContext) -> list[MailboxRow]:
        listed = {(box.jurisdiction, box.name) for box in self._boxes}
        failing = ctx.rows(MailboxRow, col(MailboxRow.problem).is_not(None))
        return [row for row in failing if (row.jurisdiction, row.name) not in listed]

    def _end_outages(self, uow: UnitOfWork) -> None:
        for row in self._unlisted(uow):
            row.problem = row.failing_since = None

    def stop(self) -> None:
        for reader in self.readers:
            reader.loop.stopping.set()
        for reader in self.readers:
            reader.loop.stop()
            reader.close()

    def health(self) -> str:
        problems = (reader.problem or reader.loop.health_problem() for reader in self.readers)
        return " ".join(dict.fromkeys(filter(None, problems))) or "ok"
