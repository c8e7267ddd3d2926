"""SMS, e-mail and chat, through Apprise."""

import apprise

from toneout.delivery.addresses import PRIVATE, Undelivered, is_private_literal, resolve
from toneout.errors import invalid
from toneout.paging.outbox import OutgoingPage

#: These post to any address, so they get the same checks as webhooks.
_GENERIC_HTTP_PROTOCOLS = ("json", "xml", "form", "apprise")


def _service(url: str) -> apprise.NotifyBase | None:
    asset = apprise.AppriseAsset(
        app_id="Toneout",
        app_desc="Toneout",
        async_mode=False,
        http_redirects=False,
        interpret_emojis=False,
    )
    service = apprise.Apprise.instantiate(url, asset=asset)
    if service is not None:
        service.redirects = False
    return service


def _is_blocked(service: apprise.NotifyBase, allow_private: bool) -> bool:
    """Mail is exempt: a relay on the local network is common, and SMTP can do little else."""
    mail = service.protocol == "mailto"
    return not (allow_private or mail) and is_private_literal(service.host or "")


def check(url: str, secret: str | None, allow_private: bool) -> str:
    if secret is not None:
        raise invalid("input.secret", "goes only with a webhook. Put it in the Apprise URL.")
    if (service := _service(url)) is None or not service.enabled:
        raise invalid("input.url", "is not a URL that Apprise can send to from this server.")
    if _is_blocked(service, allow_private):
        raise invalid("input.url", f"cannot be used. {PRIVATE}")
    return str(service.service_name)


def send(outgoing: OutgoingPage, link: str | None, allow_private: bool) -> None:
    if (service := _service(outgoing.url)) is None:
        raise Undelivered("Apprise no longer accepts its URL.")
    if _is_blocked(service, allow_private):
        raise Undelivered(PRIVATE)
    if service.protocol in _GENERIC_HTTP_PROTOCOLS:
        resolve(service.host, allow_private)
    # The title becomes a mail header, so it holds nothing that a user typed.
    purpose = outgoing.page.purpose.lower().replace("_", "-")
    title = f"Toneout {'EXERCISE ' * outgoing.exercise}{purpose}"
    body = f"{outgoing.text}\nAnswer: {link}" if link else outgoing.text
    if not apprise.Apprise(service).notify(body, title, body_format=apprise.NotifyFormat.TEXT):
        raise Undelivered(f"The {service.service_name} service is unreachable, or refused it.")
