"""Splits an Apprise service that has many phones, addresses or channels into one for each.

Apprise sends to them in turn and gives one result for all, so one dead phone would delay the rest
and make them all get the page again.
"""

import re
from typing import Any

from apprise import NotifyBase

#: The attributes in which Apprise's services keep whom they send to.
_LISTS = (
    *("targets", "target_phones", "target_groups", "target_contacts", "phone", "topics"),
    *("channels", "channel_ids", "rooms", "users", "dm_users", "members", "groups", "devices"),
    *("events", "subreddits"),
)
#: Their targets are people mentioned in one message to a group.
_MENTIONS = ("dingtalk",)


def _lists(service: NotifyBase) -> dict[str, list[Any]]:
    """Sorted, so that a target has the same number in every process."""
    found = {name: vars(service).get(name) for name in _LISTS}
    return {
        name: sorted(value, key=repr)
        for name, value in found.items()
        if isinstance(value, list | set | tuple)
    }


def _address_of(target: Any) -> str:
    """Some services keep a name or a mode in front of the address."""
    return str(target[-1] if isinstance(target, tuple) else target)


def _send_copies_separately(service: Any) -> None:
    """Apprise would copy each Cc and Bcc address on the mail to every other recipient."""
    copied = sorted({*vars(service).get("cc", ()), *vars(service).get("bcc", ())})
    if copied and (targets := _lists(service).get("targets")):
        named, known = isinstance(targets[0], tuple), set(map(_address_of, targets))
        others = [(False, each) if named else each for each in copied if each not in known]
        service.targets = [*targets, *others]
        service.cc, service.bcc = set(), set()


def _targets(service: Any) -> list[tuple[str, Any]]:
    """Each with the name of its list. Empty if the service must be sent to as a whole."""
    _send_copies_separately(service)
    if len(service) < 2 or service.secure_protocol in _MENTIONS:
        return []
    if vars(service).get("batch"):
        service.batch = False
    targets = [(name, each) for name, listed in _lists(service).items() for each in listed]
    # Apprise's own count of its messages shows whether these are the right lists.
    if len(targets) != len(service):
        return []
    return [target for index, target in enumerate(targets) if target not in targets[:index]]


def hints(service: NotifyBase) -> list[str]:
    """Enough to tell the targets apart, and never the whole of one, which may be a secret."""
    addresses = [_address_of(target) for _, target in _targets(service)]
    return [
        _hint(address) or f"{number} of {len(addresses)}"
        for number, address in enumerate(addresses, 1)
    ]


def _hint(address: str) -> str | None:
    # Mail to a phone has its number in front of the @.
    if phone := re.fullmatch(r"\+?\d{3,11}(\d{4})(@.+)?", address):
        return f"ending {phone[1]}"
    mail = re.fullmatch(r"([^@]{1,3})[^@]*@(.).+", address)
    return f"{mail[1]}...@{mail[2]}..." if mail else None


def keep_only(service: NotifyBase, number: int) -> bool:
    """Leaves the service with one of its targets. Returns whether it has that one."""
    targets = _targets(service)
    if number >= len(targets):
        return False
    kept_in, target = targets[number]
    for name in _lists(service):
        setattr(service, name, type(getattr(service, name))([target] if name == kept_in else []))
    return True
