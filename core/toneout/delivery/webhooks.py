"""Webhooks, signed as Standard Webhooks specifies."""

import base64
from datetime import UTC, datetime
from functools import cache

import httpx
import orjson
from standardwebhooks import Webhook

from toneout.context.public_ids import public_id
from toneout.delivery.addresses import PRIVATE, Undelivered, is_private_literal, resolve
from toneout.errors import invalid
from toneout.paging.outbox import OutgoingPage
from toneout.store.tables import AssignmentRow, PageRow, RequestRow

_TIMEOUT = httpx.Timeout(10, connect=4)
_tls_context = cache(httpx.create_ssl_context)


def check(url: str, secret: str | None, allow_private: bool) -> str:
    try:
        parsed = httpx.URL(url)
        usable = parsed.scheme in ("http", "https") and parsed.host and (parsed.port or 0) < 1 << 16
    except (httpx.InvalidURL, UnicodeError):
        usable = False
    if not usable:
        raise invalid("input.url", "is not an https:// or http:// address.")
    if not allow_private and is_private_literal(parsed.host):
        raise invalid("input.url", f"cannot be used. {PRIVATE}")
    try:
        key = base64.b64decode((secret or "").removeprefix("whsec_"), validate=True)
    except ValueError:
        key = b""
    if not 24 <= len(key) <= 64:
        problem = "must be whsec_ and 24 to 64 random bytes in base64: `openssl rand -base64 32`."
        raise invalid("input.secret", problem)
    return "Webhook"


def _body(outgoing: OutgoingPage, link: str | None) -> bytes:
    page = outgoing.page
    data = {
        "id": public_id(PageRow, page.id),
        "jurisdiction": page.jurisdiction,
        "recipient": page.recipient,
        "text": outgoing.text,
        "link": link,
        "requestId": page.request_id and public_id(RequestRow, page.request_id),
        "assignmentId": page.assignment_id and public_id(AssignmentRow, page.assignment_id),
        "exercise": outgoing.exercise,
    }
    return orjson.dumps(
        {"type": f"page.{page.purpose.lower()}", "timestamp": page.created_at, "data": data}
    )


def send(outgoing: OutgoingPage, link: str | None, allow_private: bool) -> None:
    body, now, url = _body(outgoing, link), datetime.now(UTC), httpx.URL(outgoing.url)
    headers = {
        "host": url.netloc.decode(),
        "user-agent": "Toneout",
        "content-type": "application/json",
        "webhook-id": outgoing.message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": Webhook(outgoing.secret or "").sign(outgoing.message_id, now, body),
    }
    host = url.raw_host.decode()
    with httpx.Client(verify=_tls_context(), trust_env=False, timeout=_TIMEOUT) as client:
        # Connect to the address that was checked, so that a second lookup cannot change it.
        for address in resolve(host, allow_private):
            try:
                with client.stream(
                    "POST",
                    url.copy_with(host=address),
                    content=body,
                    headers=headers,
                    extensions={"sni_hostname": host},
                ) as response:
                    return _raise_for_status(response.status_code)
            except (httpx.ConnectError, httpx.ConnectTimeout) as error:
                tls = "SSL" in str(error)
            except httpx.HTTPError as error:
                raise Undelivered(f"It gave no answer ({type(error).__name__}).") from None
    raise Undelivered("Its TLS certificate or handshake failed." if tls else "It is unreachable.")


def _raise_for_status(status: int) -> None:
    if not 200 <= status < 300:
        redirect = ", and redirects are not followed" if 300 <= status < 400 else ""
        raise Undelivered(f"It answered {status}{redirect}.")
