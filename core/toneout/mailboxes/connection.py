"""One IMAP connection, on which nothing can take longer than a deadline."""

import socket
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any, TypeVar

from imapclient import IMAPClient
from imapclient.exceptions import IMAPClientError

from toneout.inputs.cad import MAX_MESSAGE_BYTES
from toneout.mailboxes.config import Mailbox

T = TypeVar("T")

_DEADLINE_SECONDS = 20


class TooSlow(TimeoutError):
    pass


class Connection:
    def __init__(self, box: Mailbox) -> None:
        self._client: IMAPClient | None = None
        self._is_closed = False
        try:
            self.validity = self._in_time(lambda: self._open(box))
        except Exception:
            self.close()
            raise

    def _in_time(self, operation: Callable[[], T]) -> T:
        """A socket's timeout begins again with each byte, so the work has a thread of its own."""
        result: Future[T] = Future()

        def run() -> None:
            try:
                result.set_result(operation())
            except Exception as error:
                result.set_exception(error)

        threading.Thread(target=run, name="toneout-imap", daemon=True).start()
        if not wait([result], _DEADLINE_SECONDS).done:
            self.close()
            raise TooSlow
        return result.result()

    def _open(self, box: Mailbox) -> int:
        is_tls = box.security == "tls"
        port, tls = box.port or (993 if is_tls else 143), box.tls()
        self._client = client = IMAPClient(
            box.host, port, ssl=is_tls, ssl_context=tls, timeout=2 * _DEADLINE_SECONDS
        )
        if self._is_closed:
            # The greeting came after the deadline.
            self.close()
            raise TooSlow
        client.normalise_times = False
        if box.security == "starttls":
            client.starttls(tls)
        client.login(box.username, box.password.get_secret_value())
        return int(client.select_folder(box.folder, readonly=True)[b"UIDVALIDITY"])

    def close(self) -> None:
        self._is_closed = True
        if client := self._client:
            # This wakes a thread that is reading, which the client's own shutdown would wait for.
            with suppress(OSError):
                client.socket().shutdown(socket.SHUT_RDWR)
            with suppress(Exception):
                client.shutdown()

    def _ask(self, question: Callable[[IMAPClient], T]) -> T:
        return self._in_time(lambda: question(self._client))

    def after(self, last_uid: int) -> list[int]:
        self._ask(lambda client: client.noop())
        found = self._ask(lambda client: client.search(["UID", f"{last_uid + 1}:*"]))
        # A range that is past the end still gives the last message.
        return sorted(uid for uid in found if uid > last_uid)

    def last_before(self, since: datetime) -> int:
        """The number to read on from, so as to get all mail that has arrived since then."""
        last = max(self._ask(lambda client: client.search(["UID", "*"])), default=0)
        # A server compares only days, and in its own time zone.
        day = (since - timedelta(days=1)).date()
        recent = self._ask(lambda client: client.search(["SINCE", day]))
        dates = self._ask(lambda client: client.fetch(recent, ["INTERNALDATE"])) if recent else {}
        wanted = (uid for uid, about in dates.items() if about[b"INTERNALDATE"] >= since)
        return int(min([last + 1, *wanted])) - 1

    def fetch(self, uid: int) -> tuple[bytes, datetime] | None:
        """The mail, to one byte over the limit, and when it arrived. None if it was deleted."""
        wanted = ["INTERNALDATE", f"BODY.PEEK[]<0.{MAX_MESSAGE_BYTES + 1}>"]
        found: dict[bytes, Any] = self._ask(lambda client: client.fetch([uid], wanted)).get(uid, {})
        if (content := found.get(b"BODY[]<0>")) is not None:
            return content, found[b"INTERNALDATE"].astimezone(UTC)
        if self._ask(lambda client: client.search(["UID", str(uid)])):
            raise IMAPClientError("The server lists a message, and does not give it.")
        return None
