"""The file that lists the mailboxes. Their passwords stay in it, and never reach the database."""

import re
import ssl
from collections.abc import Collection
from email.message import Message
from email.utils import getaddresses
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, SecretStr, model_validator

from toneout.cad.incoming import as_text
from toneout.operations.accounts.provider_file import Names, Section, Text, read_settings_file
from toneout.settings import SettingError


def _addresses(senders: tuple[str, ...]) -> tuple[str, ...]:
    for sender in senders:
        if not re.fullmatch(r"[^\s@<>*]*@[^\s@<>*]+", sender):
            raise ValueError(f"{sender!r} must be like cad@example.org, or @example.org")
    return tuple(sender.lower() for sender in senders)


class Mailbox(Section):
    jurisdiction: Text
    host: Text
    port: Annotated[int, Field(ge=1, le=65535)] | None = None
    security: Literal["tls", "starttls", "none"] = "tls"
    #: Trusted in place of the system's certificates.
    ca_file: Path | None = None
    username: Text
    password: SecretStr
    folder: Text = "INBOX"
    senders: Annotated[Names, AfterValidator(_addresses)]
    #: The name under which the mail server vouches for a sender, in Authentication-Results.
    verified_by: Text | None = None
    every_seconds: Annotated[float, Field(ge=0.1, le=60)] = 2

    @model_validator(mode="after")
    def _is_safe(self) -> Self:
        if self.security == "none" and self.host not in ("localhost", "127.0.0.1", "::1"):
            raise ValueError("a password goes without TLS only to this machine")
        if not self.password.get_secret_value().isascii():
            raise ValueError("IMAP takes only a password in ASCII")
        try:
            self.tls()
        except OSError:
            raise ValueError(f"{self.ca_file} cannot be read as certificates") from None
        return self

    def tls(self) -> ssl.SSLContext:
        return ssl.create_default_context(cafile=self.ca_file)

    @property
    def name(self) -> str:
        return f"{self.username} on {self.host} ({self.folder})"

    def check_sender(self, headers: Message) -> tuple[str, bool]:
        """Who the mail is from, and whether its calls are taken."""
        found = [
            address.lower() for _, address in getaddresses(map(str, headers.get_all("from", [])))
        ]
        sender = as_text(", ".join(found))[:200] or "nobody"
        listed = len(found) == 1 and any(
            each in self.senders for each in (found[0], f"@{found[0].rpartition('@')[2]}")
        )
        if self.verified_by is None:
            return sender, listed
        # The server puts its own verdict on top. Any below that may be forged.
        verdict = re.sub(r'\([^)]*\)|"[^"]*"', "", str(headers.get("authentication-results", "")))
        server, *results = (part.split()[:1] for part in verdict.lower().split(";"))
        return sender, listed and server == [self.verified_by.lower()] and ["dmarc=pass"] in results


class _File(Section):
    mailbox: tuple[Mailbox, ...] = ()


def read_mailboxes(path: Path | None, loaded: Collection[str]) -> tuple[Mailbox, ...]:
    if path is None:
        return ()
    boxes = read_settings_file(path, "TONEOUT_MAILBOXES_FILE", _File, Mailbox).mailbox
    for number, box in enumerate(boxes, 1):
        if box.jurisdiction not in loaded:
            known = ", ".join(loaded)
            message = f"there is no jurisdiction {box.jurisdiction!r}. Choices: {known}"
            raise SettingError(f"{path}: mailbox {number}: {message}.")
        if any(
            (b.jurisdiction, b.name) == (box.jurisdiction, box.name) for b in boxes[: number - 1]
        ):
            raise SettingError(f"{path}: mailbox {number}: it is listed twice.")
    return boxes
