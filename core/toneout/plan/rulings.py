"""The values that policy hooks return, such as ranks, limits, approvals and notices."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from datetime import datetime, timedelta

from toneout.plan.catalogue import Source
from toneout.plan.snapshot import Unit


@dataclass(frozen=True)
class Exclusion:
    """The unit may not fill the slot. `reason` follows its call sign: "has no pump"."""

    reason: str
    source: Source


@dataclass(frozen=True)
class Rank:
    """A lower `key` goes sooner. Equal keys go by distance."""

    key: tuple[int | float | str | datetime, ...]
    reason: str
    source: Source
    #: The unit goes even if a soft limit would prefer another.
    first: bool = False


@dataclass(frozen=True)
class Limit:
    """The weights of the units picked, by unit id, add up to `at_most` or less."""

    reason: str
    weights: Mapping[int, int]
    at_most: int
    source: Source | None
    _: KW_ONLY
    #: A soft limit is exceeded, by as little as possible, if a slot would otherwise stay empty.
    soft: bool = False
    #: A new request that this limit leaves with nobody to send is refused, not left unfilled.
    refuses: bool = False
    #: Each team gets the whole allowance. Otherwise all teams that are out share it.
    per_team: bool = False


def at_most_per(
    group: Callable[[Unit], str | None],
    count: int,
    candidates: Iterable[Unit],
    *,
    already: Iterable[Unit],
    reason: str,
    source: Source,
    soft: bool = False,
) -> list[Limit]:
    """A team's limit for each group, such as an agency. A unit whose group is None is not limited.

    `{}` in `reason` stands for the group.
    """
    taken = Counter(group(unit) for unit in already)
    groups: dict[str, dict[int, int]] = defaultdict(dict)
    for unit in candidates:
        if (name := group(unit)) is not None:
            groups[name][unit.id] = 1
    return [
        Limit(reason.format(name), weights, count - taken[name], source, soft=soft, per_team=True)
        for name, weights in groups.items()
    ]


@dataclass(frozen=True)
class Note:
    """Something that the dispatcher should know. `code` is for programs: `UPPER_SNAKE`."""

    code: str
    message: str
    source: Source | None = None


@dataclass(frozen=True)
class Approval:
    """The picks wait for `office`. Once given, it covers the same `key` up to its `extent`."""

    key: str
    office: str
    reason: str
    source: Source | None
    _: KW_ONLY
    #: Only these units wait, only they are approved, and a denial keeps only them off.
    unit_ids: tuple[int, ...] = ()
    #: How much is asked for, such as a number of units. More than was approved is asked again.
    extent: int = 0


@dataclass(frozen=True)
class Notice:
    """`office` is told when the picks go ahead."""

    office: str
    message: str
    source: Source


@dataclass(frozen=True)
class Refusal:
    """The plan forbids this. If `overridable`, a requester who gives a reason may go on."""

    message: str
    source: Source | None
    overridable: bool = False


@dataclass(frozen=True)
class UseTalkGroup:
    """Puts the incident on one of `Situation.free_talk_groups`."""

    name: str
    source: Source


Ruling = Note | Approval | Notice | Refusal | UseTalkGroup


@dataclass(frozen=True)
class Reminder:
    """Goes to the unit's agency and the dispatcher this long after the page, if it is still out.

    With `below_crew` it goes only while the crew is smaller than that. Without, it goes only
    if the crew has not been rotated.
    """

    after: timedelta
    message: str
    source: Source
    below_crew: int | None = None


@dataclass(frozen=True, kw_only=True)
class Terms:
    """The terms for one unit that is sent, in addition to those of its activation level."""

    response_code: int | None = None
    committed_for: timedelta | None = None
    reminders: tuple[Reminder, ...] = ()
