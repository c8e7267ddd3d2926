"""Gives a typed address, intersection or name its position. A doubtful match is only offered."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from toneout.dispatch.addresses import streets
from toneout.dispatch.addresses.names import name_words
from toneout.dispatch.addresses.streets import listed_street
from toneout.dispatch.addresses.towns import by_key, judge, read_locality, town_key, words_of
from toneout.dispatch.addresses.vocabulary import STATE_OF_ZIP
from toneout.dispatch.addresses.words import read
from toneout.dispatch.ranking import miles_between
from toneout.geography import gazetteer_guesses as guesses
from toneout.geography.gazetteer_index import NONE, Entry, Gazetteer
from toneout.geography.gazetteer_search import Fit, Search

__all__ = ["Candidate", "Gazetteer", "Located", "complete", "locate"]

_MOST_SUGGESTIONS = 5
#: Entries with one name are one place within this distance, as on a campus or a divided road.
_SAME_NAME_MILES = 0.15
#: Intersections with different names are one corner within this distance.
_SAME_CORNER_MILES = 0.03
#: A label ends with its position where nothing else tells two places apart.
_PINNED = re.compile(r"(.+) \((-?[0-9]{1,2}\.[0-9]{5}), (-?[0-9]{1,3}\.[0-9]{5})\)")


@dataclass(frozen=True)
class Candidate:
    label: str
    latitude: float
    longitude: float


@dataclass(frozen=True)
class Located:
    match: Candidate | None = None
    suggestions: tuple[Candidate, ...] = ()
    #: A sentence that says what was filled in or passed over to make the match.
    assumed: str | None = None
    #: The match's house number, street and town, if it has a number.
    address: str | None = None


@dataclass(frozen=True)
class _Region:
    #: Every known town's name, by its key.
    names: Mapping[str, str]
    towns: Mapping[str, str]
    other_towns: Mapping[str, str]
    states: frozenset[str]


@dataclass(frozen=True)
class _Judged:
    fit: Fit
    caution: str | None
    #: The typed ZIP code is its own.
    same_zip: bool


def locate(
    typed: str,
    gazetteers: Sequence[Gazetteer],
    towns: Sequence[str] = (),
    other_towns: Sequence[str] = (),
    state: str | None = None,
) -> Located:
    """The towns and state are the jurisdiction's. Where two gazetteers differ, the earlier wins."""
    if pinned := _pinned(typed, gazetteers):
        return Located(pinned)
    own, others = by_key(tuple(towns)), by_key(tuple(other_towns))
    names = {key: name for each in gazetteers for key, name in each.towns.items()}
    states = {state} if state else {g.state for g in gazetteers if g.state}
    region = _Region({**names, **own, **others}, own, others, frozenset(states))
    town_words = words_of((*towns, *other_towns)).union(*(each.town_words for each in gazetteers))
    search = Search(read(typed), gazetteers, town_words, region.states)

    offered: list[Entry] = []
    for find in (search.addresses, search.intersections, search.places):
        fits = list(find())
        judged = [each for fit in fits if (each := _judge(search, fit, region))]
        if find == search.intersections and any(not house.doubt for house, _ in search.houses):
            # A house number says more than the cross street after it.
            judged = [each for each in judged if each.fit.span.start == 0]
        places = _narrow(judged)
        if len(places) == 1 and _is_sure(search, places[0].fit, region):
            entry = places[0].fit.entry
            return Located(_candidate(entry), (), _assumed(typed, places[0]), entry.address)
        if places:
            entries = chain((each.fit.entry for each in places), guesses.neighbors(search))
            return Located(suggestions=_suggestions(entries))
        offered += (fit.entry for fit in fits)
    nearby = list(guesses.neighbors(search))
    if not (offered or nearby):
        nearby += chain(guesses.misspelled(search), guesses.named_alike(search))
    return Located(suggestions=_suggestions(chain(offered, guesses.shortened(search), nearby)))


def _judge(search: Search, fit: Fit, region: _Region) -> _Judged | None:
    """None if the fit is doubtful, or the typed town or state is not the entry's."""
    if fit.doubtful:
        return None
    entry, town = fit.entry, town_key(fit.entry.town)
    typed = read_locality(search.text, fit.span, region.names, name_words(entry.name))
    if any(g.named("".join(name_words(typed.unknown))) for g in search.gazetteers):
        typed = replace(typed, unknown="", surely_town=False)
    elif typed.after_in or (typed.unknown and " " not in typed.unknown):
        # One strange word, or a name after `in`, is more often a town than a remark.
        typed = replace(typed, surely_town=True)
    states = region.states.union(filter(None, [STATE_OF_ZIP.get(entry.postcode[:3])]))
    postcodes = [entry.postcode] if entry.postcode else []
    verdict = judge(typed, region.names, [town] if town else region.towns, states, postcodes)
    if verdict.doubt or (not town and set(typed.towns) & region.other_towns.keys()):
        return None
    same_zip = typed.postcode in postcodes
    if town:
        unsaid = not typed.towns and not same_zip and len(region.names) > 1
        unsaid = unsaid and town not in region.towns
    else:
        unsaid = bool(typed.towns) and not region.towns
    fit = replace(fit, missing=(*fit.missing, "town")) if unsaid else fit
    return _Judged(fit, verdict.caution, same_zip)


def _narrow(judged: list[_Judged]) -> list[_Judged]:
    """One fit for each place that the text could mean."""
    kept: list[_Judged] = []
    for each in judged:
        earlier = (k.fit.entry for k in judged if k.fit.layer < each.fit.layer)
        if not any(_replaces(entry, each.fit.entry) for entry in earlier):
            kept.append(each)
    kept = [each for each in kept if each.same_zip] or kept
    kept = [each for each in kept if each.fit.entry.name] or kept
    # `12 Oak St` is not `12 N Oak St` where the same town has both.
    whole = [each for each in kept if not set(each.fit.missing) - {"town"}]
    towns = {town_key(each.fit.entry.town) for each in whole}
    kept = whole + [e for e in kept if e not in whole and town_key(e.fit.entry.town) not in towns]
    places: list[_Judged] = []
    for each in sorted(kept, key=lambda each: (each.fit.layer, bool(each.fit.entry.suffix))):
        if not any(_is_same_place(place.fit.entry, each.fit.entry) for place in places):
            places.append(each)
    return places


def _identity(entry: Entry) -> object:
    # Two maps may name one highway in two ways.
    names = entry.street, entry.cross
    return entry.number, {replace(listed_street(name), system="") for name in names}


def _is_same_place(one: Entry, other: Entry) -> bool:
    miles = miles_between(one.position, other.position)
    if one.cross and other.cross and miles <= _SAME_CORNER_MILES:
        return True
    named = bool(one.name) and name_words(one.name) == name_words(other.name)
    return miles <= _SAME_NAME_MILES and (named or _identity(one) == _identity(other))


def _replaces(earlier: Entry, later: Entry) -> bool:
    """Whether an earlier gazetteer's entry is its own record of a later one's."""
    towns = {town_key(earlier.town), town_key(later.town)} - {""}
    if earlier.number != NONE and _identity(earlier) == _identity(later) and len(towns) < 2:
        return earlier.suffix == later.suffix
    close = miles_between(earlier.position, later.position) <= _SAME_CORNER_MILES
    fuller = streets.left_out(listed_street(later.street), listed_street(earlier.street))
    return close and earlier.number == later.number and fuller is not None


def _is_sure(search: Search, fit: Fit, region: _Region) -> bool:
    """A map lacks some houses, so the only fit may still be a guess."""
    if fit.entry.number == NONE or fit.entry.name:
        return True
    if {"direction", "street type"}.intersection(fit.missing) and search.has_rival(fit):
        return False
    if "town" in fit.missing and town_key(fit.entry.town) in region.other_towns:
        name = listed_street(fit.entry.street).name
        return not any(g.towns_on(name) & region.towns.keys() for g in search.gazetteers)
    return True


def _assumed(typed: str, judged: _Judged) -> str | None:
    fit = judged.fit
    filled = streets.assumption(typed, fit.entry.label, fit.missing) if fit.missing else None
    return " ".join(filter(None, (filled, judged.caution))) or None


def _candidate(entry: Entry, *, pin: bool = False) -> Candidate:
    latitude, longitude = entry.position
    label = f"{entry.label} ({latitude:.5f}, {longitude:.5f})" if pin else entry.label
    return Candidate(label, latitude, longitude)


def _pinned(typed: str, gazetteers: Sequence[Gazetteer]) -> Candidate | None:
    if not (found := _PINNED.fullmatch(typed.strip())):
        return None
    for gazetteer in gazetteers:
        for entry in map(gazetteer.entry, gazetteer.at((float(found[2]), float(found[3])), 1e-5)):
            for each in (entry, replace(entry, name="")):
                if (candidate := _candidate(each, pin=True)).label == found[0]:
                    return candidate
    return None


def _distinct(entries: Iterable[Entry], limit: int) -> list[Entry]:
    kept: list[Entry] = []
    # A building may have hundreds of entries, one for each door.
    for entry in islice(entries, limit * 100):
        if len(kept) == limit:
            break
        same = (k for k in kept if k.suffix == entry.suffix and k.name == entry.name)
        if not any(_is_same_place(other, entry) for other in same):
            kept.append(entry)
    return kept


def _suggestions(entries: Iterable[Entry]) -> tuple[Candidate, ...]:
    kept = _distinct(entries, _MOST_SUGGESTIONS)
    return tuple(
        _candidate(
            entry, pin=any(_label_fits(entry, other) for other in kept if other is not entry)
        )
        for entry in kept
    )


def _label_fits(entry: Entry, other: Entry) -> bool:
    """Whether the entry's label describes the other too, because it says no more."""
    same_line = (entry.suffix, _identity(entry)) == (other.suffix, _identity(other))
    same_name = name_words(entry.name) == name_words(other.name)
    return entry.town in ("", other.town) and same_name and (same_line or not entry.street)


def complete(typed: str, gazetteers: Sequence[Gazetteer], limit: int) -> list[Candidate]:
    """The places that the text could be the start of. `locate` matches each one's label."""
    text = read(typed)
    if not len(text) or limit < 1:
        return []
    begun = chain.from_iterable(guesses.completions(text, each) for each in gazetteers)
    # What follows the last comma may be the start of a town.
    part = max(start for start in text.breaks if start < len(text))
    town = text.key(part) if part else ""
    entries = _distinct(begun, limit * 5 if town else limit)
    entries = [e for e in entries if town and town_key(e.town).startswith(town)] or entries
    found: list[Candidate] = []
    for entry in entries[:limit]:
        match = locate(entry.label, gazetteers).match
        if match is None or match.label != entry.label:
            match = _pinned(_candidate(entry, pin=True).label, gazetteers)
        found += [match] if match else []
    if not found and (match := locate(typed, gazetteers).match):
        found += [match] if locate(match.label, gazetteers).match == match else []
    return list(dict.fromkeys(found))
