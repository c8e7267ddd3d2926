"""Finds a unit or an agency that is already there under another spelling of its name."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache

from toneout.plan import name_key, station_key
from toneout.plan.kinds.prefixes import word_for_prefix
from toneout.plan.loaded import Plan
from toneout.plan.names import box_key
from toneout.store.tables import ResourceRow

_SIGN = re.compile(r"([^0-9]*)([0-9].*)")
#: A pumper is an engine under another word. But `Chief 1` and `BC1`, or `L1` and `TL1`, are often
#: two units.
_ONE_RIG_MANY_WORDS = (("engine",), ("tender",))
_SHORT_FOR = {"twp": "township", "mt": "mount", "st": "saint", "ft": "fort", "sta": "station"}
_ANY_AGENCY = re.compile(
    r"\b(?:fire(?: and)? rescue|fire|department|dept|v?f[dc]|fpd|volunteers?|vol|company|co"
    r"|protection|district|dist|the|of|and|inc|no|number)\b"
)


@lru_cache(maxsize=32768)
def agency_spelling(name: str) -> str:
    """The same for `Town Fire`, `Town Fire Dept.` and `Town F.D.`, but not for `Town EMS`."""
    plain = re.sub(r"(?<=\b\w)\.(?=\w\b)|['\u2019]", "", name_key(name))
    words = [_SHORT_FOR.get(word, word) for word in re.findall(r"[^\W_]+", plain)]
    own = _ANY_AGENCY.sub("", " ".join(words))
    # `Company 1` and `District 1` have nothing else to tell them apart.
    return station_key(own.strip()) if re.search(r"[^\d ]", own) else " ".join(words) or plain


def _parts(call_sign: str) -> tuple[str, str]:
    """What comes before the number, and the number with what follows it."""
    if not (found := _SIGN.fullmatch(name_key(call_sign))):
        return "", re.sub(r"[\W_]", "", name_key(call_sign)) or call_sign
    return " ".join(re.findall(r"[^\W_]+", found[1])), box_key(found[2])


def _is_short_for(short: str, long: str) -> bool:
    letters = iter(long)
    return long.startswith(short[:1]) and all(letter in letters for letter in short)


class CallSigns:
    """Some units, such as one agency's, by the numbers in their call signs."""

    def __init__(self, plan: Plan, units: Iterable[ResourceRow]) -> None:
        self._plan = plan
        self._numbered: dict[str, list[tuple[str, ResourceRow]]] = defaultdict(list)
        for unit in units:
            self.add(unit)

    def add(self, unit: ResourceRow) -> None:
        prefix, number = _parts(unit.call_sign)
        self._numbered[number].append((prefix, unit))

    def spelled_otherwise(self, call_sign: str, kinds: Collection[str]) -> ResourceRow | None:
        prefix, number = _parts(call_sign)
        for other, unit in self._numbered.get(number, ()):
            if not unit.retired and self._are_alike(prefix, other, {*kinds} == {*unit.kinds}):
                return unit
        return None

    def called(self, name: str) -> list[ResourceRow]:
        """Every unit that the name could be another spelling of, going by its prefix's kinds."""
        prefix, number = _parts(name)
        kinds = {*self._meaning(prefix)}
        return [
            unit
            for other, unit in self._numbered.get(number, ())
            if not unit.retired and bool(prefix) == bool(other)
            if self._are_alike(prefix, other, bool(kinds) and kinds <= {*unit.kinds})
        ]

    def _are_alike(self, one: str, other: str, same_kinds: bool) -> bool:
        """`T2` is `Tanker 2` if both are tenders. `E6` is `Engine 6` whatever their kinds."""
        short, long = sorted((each.replace(" ", "") for each in (one, other)), key=len)
        meant = self._meaning(one)
        same_meaning = bool(meant) and meant == self._meaning(other)
        if _is_short_for(short, long):
            return short == long or same_kinds or same_meaning
        return same_meaning and same_kinds and meant in _ONE_RIG_MANY_WORDS

    def _meaning(self, prefix: str) -> tuple[str, ...]:
        word = word_for_prefix(prefix)
        return tuple(self._plan.kinds_for(word) or ()) if word else ()
