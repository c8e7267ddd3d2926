"""Finds the town, state and ZIP code in typed text, and judges them against a place's own."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz.distance import OSA

from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.streets import is_zip
from toneout.dispatch.addresses.words import Text, read

_LONGEST_TOWN = 4
#: A town's name after one of these is a street, or is not where the call is.
_NOT_THE_TOWN = v.CROSSING | v.LANDMARKS | {"on", "off", "old", "new"}
_TOWN_OF = {(word, "of") for word in ("city", "town", "village", "borough")}
#: These are remarks by themselves, but begin the names of many towns.
_TOWN_STARTS = v.DIRECTIONS | {"center", "college", "high", "lower", "upper"}


@dataclass(frozen=True, slots=True)
class Locality:
    """What the text says about where its street is. A part that it does not give is empty."""

    #: The known towns that it names, each as `town_key` gives it.
    towns: tuple[str, ...] = ()
    state: str = ""
    postcode: str = ""
    #: Words that stand where a town would, and are neither a known town nor a known remark.
    unknown: str = ""
    #: They are followed by a state or ZIP code, or end as the names of towns do.
    surely_town: bool = False
    #: They follow `in`, as a business's name seldom does.
    after_in: bool = False


@dataclass(frozen=True, slots=True)
class Verdict:
    #: Why the place may not be taken, as a clause.
    doubt: str | None = None
    #: What the dispatcher should know if it is taken, as a sentence.
    caution: str | None = None


def town_key(name: str) -> str:
    return read(name).key()


@lru_cache(maxsize=256)
def by_key(towns: tuple[str, ...]) -> Mapping[str, str]:
    return {town_key(town): town for town in towns if town_key(town)}


def misspells(typed: str, key: str) -> bool:
    """One slip only, because two real towns may differ by two letters."""
    return len(key) > 5 and OSA.distance(town_key(typed), key) <= 1


def words_of(names: Iterable[str]) -> frozenset[str]:
    return frozenset(word for name in names for word in read(name).words)


def read_locality(
    text: Text, street: range, towns: Collection[str], building: Collection[str] = ()
) -> Locality:
    """`street` is the words that are spoken for, and `building` the words of the place's name."""
    named = list(_named_towns(text, street, towns))
    zips = [place for place in range(street.stop, len(text)) if place and is_zip(text, place)]
    postcode = text.typed[zips[0]][:5] if zips else ""
    state, state_at = _state(text, street.stop, named)
    keys = tuple(text.key(span.start, span.stop) for span in named)
    if keys:
        return Locality(keys, state, postcode)
    stop = state_at if state else zips[0] if zips else None
    span = _unknown_town(text, street.stop, stop)
    if set(text.words[span.start : span.stop]).intersection(building):
        span = range(0)

    def is_sure(words: range) -> bool:
        return words.stop == stop or text.key(words.start, words.stop).endswith(v.TOWN_ENDINGS)

    inside = None if span and is_sure(span) else next(_after_in(text, street, building), None)
    if not (span := inside or span):
        return Locality((), state, postcode)
    unknown = " ".join(text.typed[span.start : span.stop])
    return Locality((), state, postcode, unknown, is_sure(span), bool(inside))


def _after_in(text: Text, street: range, building: Collection[str]) -> Iterator[range]:
    """The names that follow `in` or `city of`. `In the rear` and `in room 4` have none."""
    for start in range(1, len(text)):
        before = text.before(start - 1), text.before(start)
        if start in street or not (before[1] == "in" or before in _TOWN_OF):
            continue
        end = first = start + (text.words[start] in _TOWN_STARTS)
        while end < start + _LONGEST_TOWN and text.after(end) and _is_plain(text, end):
            end += 1
        end += end > start and text.after(end) in ("station", "center")
        name, after = set(text.words[first:end]), text.after(end)
        if name <= v.NOT_TOWNS.union(building) or text.words[end - 1] in v.STREET_TYPES:
            continue
        # `In music room` is a part of the building, but `in Tulsa room 4` is not.
        is_part = after in v.SIDES | v.BUILDINGS | v.NUMBERED and not text.after(end + 1).isdigit()
        is_state = " ".join(text.typed[start:end]) in v.STATES and not after
        if not (is_state or after in ("county", "of") or (is_part and len(name) == 1)):
            yield range(start, end)


def _is_plain(text: Text, place: int) -> bool:
    word = text.words[place]
    return word.isalpha() and len(text.typed[place]) > 1 and word not in v.REMARKS


def _named_towns(text: Text, street: range, towns: Collection[str]) -> Iterator[range]:
    start = 0
    while start < len(text):
        ends = range(min(text.part_end(start), start + _LONGEST_TOWN), start, -1)
        end = next((end for end in ends if text.key(start, end) in towns), None)
        if end and start not in street and _stands_as_town(text, start, end, street):
            yield range(start, end)
        start = end or start + 1


def _stands_as_town(text: Text, start: int, end: int, street: range) -> bool:
    """`Lowell Rd`, `12 N Lowell`, `Oak & Lowell` and `Lowell Plumbing` do not name a town."""
    before, after = text.before(start), text.after(end)
    if before in _NOT_THE_TOWN or (before == "of" and text.before(start - 1) in v.DIRECTIONS):
        return False
    if not after or is_zip(text, end) or _state_at(text, end):
        after = ""
    if after in v.STREET_WORDS | v.BUILDINGS or after == "county":
        return False
    if before == "in" or (text.before(start - 1), before) in _TOWN_OF:
        return True
    if after in ("and", "at", "/"):
        return False
    if start == street.stop and street:
        return True
    lead = start - (before in v.DIRECTIONS)
    if before and lead not in text.breaks:
        if text.before(lead) in _NOT_THE_TOWN:
            return False
        if text.before(lead).isdigit() and lead - 1 in text.breaks:
            return False
    past_street = bool(street) and start > street.start
    return not after or after in v.REMARKS or after.isdigit() or past_street


def _state_at(text: Text, start: int) -> tuple[str, int] | None:
    for end in range(min(start + 3, text.part_end(start)), start, -1):
        code = v.STATES.get(" ".join(text.typed[start:end]))
        if code and (not text.after(end) or is_zip(text, end)):
            return code, end
    return None


def _state(text: Text, start: int, towns: list[range]) -> tuple[str, int]:
    after_town = {span.stop for span in towns}
    for place in range(max(start, 1), len(text)):
        if any(place in span for span in towns):
            continue
        unclear = text.typed[place] in v.UNCLEAR_STATES
        if found := _state_at(text, place):
            before, code = text.before(place), found[0]
            placed = not before or place in after_town or is_zip(text, found[1])
            # `2nd FL` is a floor, and `at Ohio` is a street.
            other = before in _NOT_THE_TOWN or (code == "FL" and before.isdigit())
            if not other and (placed or not unclear):
                return code, place
        elif place in after_town and not unclear and text.typed[place] in v.STATES:
            return v.STATES[text.typed[place]], place
    return "", 0


def _unknown_town(text: Text, start: int, stop: int | None) -> range:
    """The plain words just before the state or ZIP, or else the last part made only of them."""
    ends = [stop] if stop is not None else sorted(text.breaks, reverse=True)
    for end in (end for end in ends if end > start):
        first = end
        while first > start and _is_plain(text, first - 1) and (first == end or text.after(first)):
            first -= 1
        whole = first == start or first in text.breaks
        # With no comma, a town may follow a suite. The end of a sentence is not one.
        before = text.before(first)
        follows = not before.isalpha() or before in v.SIDES | v.BUILDINGS | {"floor", "rear", "in"}
        placed = whole or (stop is not None and (follows or len(text.typed[first - 1]) == 1))
        short = 0 < end - first <= _LONGEST_TOWN and first > 0
        if short and placed and text.words[end - 1] not in v.STREET_TYPES | v.DIRECTIONS:
            return range(first, end)
    return range(0)


def judge(
    typed: Locality,
    names: Mapping[str, str],
    towns: Collection[str],
    states: Collection[str],
    postcodes: Collection[str],
) -> Verdict:
    """Compare with a place's own towns, states and ZIP codes. Any of them may be unknown."""
    if typed.state and states and typed.state not in states:
        return Verdict(f"the state is given as {typed.state}")
    if typed.towns and towns and not set(typed.towns).intersection(towns):
        return Verdict(f"the town is given as {names[typed.towns[0]]}")
    own_zip = typed.postcode in postcodes
    if typed.unknown and not towns:
        return Verdict(caution=f"{typed.unknown.title()} could not be checked as a town.")
    if typed.unknown:
        slip = any(misspells(typed.unknown, town) for town in towns)
        if typed.surely_town and not own_zip and not slip:
            return Verdict(f"the town seems to be {typed.unknown.title()}")
        return Verdict(
            caution=f"If {typed.unknown.title()} is another town, this is not the place."
        )
    if typed.postcode and postcodes and not own_zip:
        return Verdict(caution=f"Check the ZIP code: {typed.postcode} is not this place's.")
    return Verdict()
