"""Gets a message's text out of what arrived: a string, an HTTP body or an e-mail."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from email import message_from_bytes, policy
from email.errors import (
    CloseBoundaryNotFoundDefect,
    InvalidBase64CharactersDefect,
    InvalidBase64LengthDefect,
)
from email.message import Message
from email.utils import parsedate_to_datetime
from urllib.parse import parse_qsl

from toneout.cad.asides import with_subject
from toneout.cad.html_text import html_text, is_html
from toneout.cad.words import Unreadable
from toneout.errors import Refused
from toneout.inputs.cad import MAX_MESSAGE_BYTES
from toneout.spreadsheets.decoding import decode

#: Stands for a character that is not text, which not every database could store.
DAMAGE = "\ufffd"
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff]")
#: What serial links and old programs put around a message.
_FRAMING = "\x00\x02\x03\x04\x1a\ufeff \t\r\n"
_FORM = re.compile(r"[\w.%+-]+=\S*")
_WHOLE_MESSAGE = ("text", "message", "body")
_CUT_SHORT = CloseBoundaryNotFoundDefect, InvalidBase64CharactersDefect, InvalidBase64LengthDefect


@dataclass(frozen=True)
class Incoming:
    original: bytes = field(repr=False)
    text: str
    #: An e-mail's Date.
    sent_at: datetime | None = None
    #: Why it cannot be read, whatever its labels mean.
    problem: str | None = None


def as_text(text: str) -> str:
    return _NOT_TEXT.sub(DAMAGE, text)


def from_text(text: str, *, html: bool = False) -> Incoming:
    original, text = text.encode(errors="surrogatepass"), text.strip(_FRAMING)
    if html or is_html(text):
        # The parser fails an assertion on some broken declarations, and then its source is read.
        with suppress(AssertionError):
            text = html_text(text)
    return Incoming(original, as_text(text))


def from_http(body: bytes, content_type: str) -> Incoming:
    header = Message()
    header["content-type"] = content_type
    media_type = header.get_content_type()
    if media_type == "message/rfc822":
        return from_mail(body)
    if media_type == "multipart/form-data":
        form = message_from_bytes(f"Content-Type: {content_type}\r\n\r\n".encode() + body)
        parts = [part for part in form.walk() if not part.is_multipart()]
        with suppress(Unreadable):
            names = (str(part.get_param("name", "", "content-disposition")) for part in parts)
            return _from_form(body, list(zip(names, map(_text_of, parts), strict=True)))
    try:
        text = _decode(body, charset := header.get_content_charset())
        # Many programs call any body a form, so it must look like one too.
        if media_type == "application/x-www-form-urlencoded" and _FORM.fullmatch(text.strip()):
            pairs = parse_qsl(body.decode("latin-1").strip(), encoding="latin-1")
            return _from_form(body, [(k, _decode(v.encode("latin-1"), charset)) for k, v in pairs])
    except Unreadable as error:
        return unreadable(body, str(error))
    return replace(from_text(text, html=media_type == "text/html"), original=body)


def _from_form(body: bytes, pairs: list[tuple[str, str]]) -> Incoming:
    whole = [value for name, value in pairs if name.lower() in _WHOLE_MESSAGE]
    if len(pairs) == 1 and whole:
        return replace(from_text(whole[0]), original=body)
    fields: dict[str, list[str]] = {}
    for name, value in pairs:
        fields.setdefault(name, []).append(value)
    return replace(from_text(json.dumps(fields, ensure_ascii=False)), original=body)


def from_mail(content: bytes) -> Incoming:
    """The plain part is preferred to the HTML, and the subject is read if there is no body."""
    try:
        mail = message_from_bytes(content, policy=policy.default)
        parts = [part for part in mail.walk() if part.get_content_maintype() == "text"]
        parts.sort(key=lambda part: (part.is_attachment(), part.get_content_subtype() != "plain"))
        read = (from_text(_text_of(p), html=p.get_content_subtype() == "html").text for p in parts)
        body, subject = next(filter(None, read), ""), as_text(str(mail.get("subject", "")))
        text = with_subject(subject, body) if body else subject
        if any(isinstance(defect, _CUT_SHORT) for part in mail.walk() for defect in part.defects):
            return unreadable(content, "The e-mail is damaged or cut short.")
    except Unreadable as error:
        return unreadable(content, str(error))
    # The standard library's parser can fail in many ways on a broken header.
    except Exception:
        return unreadable(content, "The e-mail's headers are damaged.")
    return Incoming(content, text, _date_of(mail))


def _text_of(part: Message) -> str:
    payload = part.get_payload(decode=True)
    return _decode(payload, part.get_content_charset()) if isinstance(payload, bytes) else ""


def _date_of(mail: Message) -> datetime | None:
    with suppress(ValueError, OverflowError):
        given = next((value for name, value in mail.raw_items() if name.lower() == "date"), "")
        if 1970 < (at := parsedate_to_datetime(str(given))).year < 2200:
            return at.astimezone(UTC) if at.tzinfo else at.replace(tzinfo=UTC)
    return None


def unreadable(content: bytes, problem: str) -> Incoming:
    content = content[:MAX_MESSAGE_BYTES]
    return Incoming(content, as_text(content.decode(errors="backslashreplace")), None, problem)


def _decode(content: bytes, declared: str | None) -> str:
    """Senders often declare the wrong encoding, and text is seldom valid UTF-8 by chance."""
    if b"\x00" not in content.rstrip(b"\x00"):
        with suppress(UnicodeDecodeError):
            return content.decode()
    # As in a browser, Latin-1 is taken for Windows-1252. UTF-16 is told by its bytes.
    names = {"iso-8859-1": "cp1252", "latin-1": "cp1252", "latin1": "cp1252", "utf-16": None}
    with suppress(Refused):
        return decode(content, names.get(declared or "", declared), [])
    try:
        return decode(content, None, [])
    except Refused as refusal:
        if "cp1252" in refusal.problems[0].choices:
            return content.decode("cp1252")
    raise Unreadable("It is not text in any encoding that Toneout can tell.")
