"""Keeps pages from being sent into the server's own network, unless a setting allows it."""

import socket
from ipaddress import IPv4Address, IPv6Address, IPv6Network, ip_address

from toneout.paging.attempts import Undelivered

PRIVATE = "Its address is a private one, which needs TONEOUT_ALLOW_PRIVATE_WEBHOOKS=1."
_NAT64 = IPv6Network("64:ff9b::/96")


def _is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        translated = IPv4Address(int(address) & 0xFFFFFFFF) if address in _NAT64 else None
        address = address.ipv4_mapped or address.sixtofour or translated or address
    return address.is_global and not address.is_multicast


def is_private_literal(host: str) -> bool:
    """Does no DNS lookup, because some Apprise URLs have a secret in place of the host."""
    try:
        return not _is_public(ip_address(host.strip("[]")))
    except ValueError:
        return host.lower().rstrip(".").rpartition(".")[2] == "localhost"


def resolve(host: str, allow_private: bool) -> list[str]:
    try:
        found = socket.getaddrinfo(host.strip("[]"), None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise Undelivered("Its host name was not found.") from None
    addresses = list(dict.fromkeys(str(entry[4][0]) for entry in found))
    if not allow_private and not all(_is_public(ip_address(each)) for each in addresses):
        raise Undelivered(PRIVATE)
    return addresses
