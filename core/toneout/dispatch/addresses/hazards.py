"""Matches a typed address to the plan's listed buildings, and to the jurisdiction's towns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from toneout.dispatch.addresses import highways, offsets, streets
from toneout.dispatch.addresses.names import likeness, shares_street_word, without_fillers
from toneout.dispatch.addresses.streets import House, Street
from toneout.dispatch.addresses.towns import (
    Locality,
    Verdict,
    by_key,
    judge,
    misspells,
    read_locality,
    words_of,
)
from toneout.dispatch.addresses.words import Text, is_misspelling, read
from toneout.plan import Jurisdiction, TargetHazard

_MOST_SUGGESTIONS = 3
#: A house number this close to a listed one may be another door of it.
_NEXT_DOOR = 10
_SEVERAL = "more than one listed building fits"
_HIGHWAY = "it may be another highway with that number"


@dataclass(frozen=True)
class Lookup:
    matches: tuple[TargetHazard, ...] = ()
    near_misses: tuple[TargetHazard, ...] = ()
    #: What was filled in or passed over to make the match, as sentences.
    assumed: str | None = None
    #: Why the near misses were not taken, as a clause.
    doubt: str | None = None
    #: The listed buildings that the text may mean, though the map takes it for another place.
    disputed: tuple[TargetHazard, ...] = ()


@dataclass(frozen=True)
class _Fit:
    hazard: TargetHazard
    missing: tuple[str, ...]
    verdict: Verdict
    #: Each numbered highway in it, as it was typed and as it is listed.
    highways: tuple[tuple[Street, Street], ...] = ()


def look_up(typed: str, hazards: Sequence[TargetHazard], where: Jurisdiction) -> Lookup:
    text = read(typed)
    fits = [fit for hazard in hazards for fit in _fits(text, hazard, where)]
    fits = [_check_highways(fit, hazards, where) for fit in fits]
    sure = [fit for fit in fits if not fit.verdict.doubt]
    sure = [fit for fit in sure if not fit.missing] or sure
    # Where two addresses fit, the building's name may tell them apart.
    if len({_listed(fit.hazard.address) or fit.hazard.address for fit in sure}) > 1:
        sure = [fit for fit in sure if likeness(text.words, fit.hazard.name)] or sure
    if len({_listed(fit.hazard.address) or fit.hazard.address for fit in sure}) > 1:
        return Lookup(near_misses=_hazards(sure), doubt=_SEVERAL)
    if sure:
        best = sure[0]
        filled = best.missing and streets.assumption(
            typed, best.hazard.address, best.missing, "listed building"
        )
        said = " ".join(filter(None, (filled or None, best.verdict.caution)))
        return Lookup(_hazards(sure), assumed=said or None)
    if fits:
        return Lookup(near_misses=_hazards(fits), doubt=fits[0].verdict.doubt)
    return _near_misses(text, hazards, where)


def with_map(
    typed: str, found: Lookup, mapped: str, hazards: Sequence[TargetHazard], where: Jurisdiction
) -> Lookup:
    """`mapped` is where the map places the text. A building that is found either way counts."""
    there = look_up(mapped, hazards, where)
    if set(found.matches).intersection(there.matches):
        return found
    if found.matches or found.doubt == _SEVERAL:
        matches = (*found.matches, *there.matches)
        if not matches:
            return replace(found, disputed=found.near_misses)
        said = (
            f"{typed} is in doubt, because the map takes it for {mapped}. "
            f"The call gets the response for {matches[0].address}. Check the address."
        )
        return Lookup(matches, assumed=said, disputed=found.matches or found.near_misses)
    if there.matches:
        said = f"The map puts {typed} at {mapped}, which is listed as {there.matches[0].name}."
        return replace(there, assumed=" ".join(filter(None, (said, there.assumed))))
    # The map's address may be a listed one that is written another way.
    number = read(mapped).words[0]
    alike = tuple(each for each in there.near_misses if read(each.address).words[0] == number)
    if found.near_misses or not alike:
        return found
    return Lookup(near_misses=alike, doubt=f"the map puts it at {mapped}, and {there.doubt}")


def _check_highways(fit: _Fit, hazards: Sequence[TargetHazard], where: Jurisdiction) -> _Fit:
    for typed, listed in fit.highways:
        if typed.system != listed.system and not fit.verdict.doubt:
            texts = [read(hazard.address) for hazard in hazards]
            found = (_highway_at(text, start) for text in texts for start in range(len(text)))
            known = {each[0].system for each in found if each and each[0].name == listed.name}
            states = [where.state] if where.state else []
            if not highways.is_one_road(typed.system, listed.system, known, states):
                return replace(fit, verdict=Verdict(_HIGHWAY))
    return fit


def _highway_at(text: Text, start: int) -> tuple[Street, int] | None:
    """The numbered highway that begins at `start`, and where it ends."""
    if not (prefix := highways.prefix_at(text, start)):
        return None
    if text.before(start) and highways.prefix_at(text, start - 1):
        # The last words of `US Hwy 9` are not a highway of their own.
        return None
    return Street(prefix.word + text.words[prefix.end], system=prefix.system), prefix.end + 1


def _hazards(fits: Sequence[_Fit]) -> tuple[TargetHazard, ...]:
    return tuple(dict.fromkeys(fit.hazard for fit in fits))


@lru_cache(maxsize=4096)
def _listed(address: str) -> tuple[int, str, Street] | None:
    found = _split(address)
    return found and (found[0].number, found[0].suffix, streets.listed_street(found[1]))


@lru_cache(maxsize=4096)
def _split(address: str) -> tuple[House, str] | None:
    """A listed address's house, and the words of its street."""
    text = read(address)
    found = [house for house in streets.houses(text) if house.start == 0]
    if not found:
        return None
    # The letter of `12B Oak St` is the house's. That of `12 B St` or `12 N Oak St` is not.
    glued = address.split()[0][-1].isalpha()
    house = found[-1] if glued else found[0]
    end = text.part_end(house.end)
    # A suite or a town may follow with no comma.
    if (plain := streets.first_address(text)) and plain[1].street.type:
        end = plain[1].end
    return house, " ".join(text.typed[house.end : end])


def _fits(text: Text, hazard: TargetHazard, where: Jurisdiction) -> Iterator[_Fit]:
    if not (listed := _listed(hazard.address)):
        yield from _fits_whole(text, hazard, where)
        return
    number, suffix, street = listed
    for house in streets.houses(text):
        if house.number != number or not streets.suffix_fits(house.suffix, suffix):
            continue
        known = words_of((hazard.name, *where.towns, *where.other_towns))
        for reading in streets.readings(text, house.end):
            missing = streets.left_out(reading.street, street)
            if missing is None:
                continue
            doubt = house.doubt
            if streets.runs_on(text, reading, known):
                doubt = "the street's name goes on"
            span = range(house.start, reading.end)
            if not doubt and offsets.is_away(text, span, house=True):
                doubt = streets.LANDMARK
            missing += ("house number",) if suffix and not house.suffix else ()
            verdict = Verdict(doubt) if doubt else _judge(text, span, hazard.name, where)
            yield _Fit(hazard, missing, verdict, ((reading.street, street),))


def _fits_whole(text: Text, hazard: TargetHazard, where: Jurisdiction) -> Iterator[_Fit]:
    """An address with no house number, such as `Airport Rd & Hwy 12`, must be typed in full."""
    listed = read(hazard.address)
    for start in range(len(text) if len(listed) else 0):
        end, place, pairs = start, 0, []
        while end < len(text) and place < listed.part_end(0):
            ours, theirs = _highway_at(text, end), _highway_at(listed, place)
            if ours and theirs and ours[0].name == theirs[0].name:
                pairs.append((ours[0], theirs[0]))
                end, place = ours[1], theirs[1]
            elif text.words[end] == listed.words[place] and not theirs:
                end, place = end + 1, place + 1
            else:
                break
        if place == listed.part_end(0):
            span = range(start, end)
            away = streets.is_landmark(text, start) or offsets.is_away(text, span, house=False)
            verdict = Verdict(streets.LANDMARK) if away else _judge(text, span, hazard.name, where)
            yield _Fit(hazard, (), verdict, tuple(pairs))


def _locality(text: Text, street: range, building: str, where: Jurisdiction) -> Locality:
    known = by_key((*where.towns, *where.other_towns))
    return read_locality(text, street, known, read(building).words)


def _judge(text: Text, street: range, building: str, where: Jurisdiction) -> Verdict:
    typed = _locality(text, street, building, where)
    if town := _listed_other_town(typed, where):
        return Verdict(f"the town is given as {town}")
    if not where.towns:
        typed = Locality(state=typed.state, postcode=typed.postcode)
    states = [where.state] if where.state else []
    return judge(typed, by_key(where.towns), by_key(where.towns), states, where.postcodes)


def _listed_other_town(typed: Locality, where: Jurisdiction) -> str | None:
    if set(typed.towns).intersection(by_key(where.towns)):
        return None
    for key, town in by_key(where.other_towns).items():
        if key in typed.towns or misspells(typed.unknown, key):
            return town
    return None


def other_town(typed: str, hazards: Sequence[TargetHazard], where: Jurisdiction) -> str | None:
    """The town, state or ZIP code in an address that is not the jurisdiction's own."""
    if not (where.towns or where.other_towns or where.state or where.postcodes):
        return None
    text = read(typed)
    building = " ".join(hazard.name for hazard in look_up(typed, hazards, where).matches)
    found = streets.first_address(text, words_of((building, *where.towns, *where.other_towns)))
    street = range(found[0].start, found[1].end) if found else range(0)
    given = _locality(text, street, building, where)
    if where.state and given.state not in ("", where.state):
        return given.state
    if town := _listed_other_town(given, where):
        return town
    if given.unknown and _judge(text, street, building, where).doubt:
        return given.unknown.title()
    foreign = where.postcodes and given.postcode not in ("", *where.postcodes)
    return f"ZIP code {given.postcode}" if foreign and not given.towns else None


def _near_misses(text: Text, hazards: Sequence[TargetHazard], where: Jurisdiction) -> Lookup:
    towns = words_of((*where.towns, *where.other_towns))
    found = streets.first_address(text, towns)
    # The words of a street do not name a building: `12 Mercy Way` is not the hospital.
    spoken = range(found[0].start, found[1].end) if found else range(0)
    words = without_fillers([word for at, word in enumerate(text.words) if at not in spoken])
    scored: list[tuple[float, TargetHazard, str]] = []
    for hazard in hazards:
        listed, named = _listed(hazard.address), likeness(words, hazard.name, towns)
        slips = [_slip(text, house, hazard.address) for house in streets.houses(text)]
        score, doubt = max(slips, default=(0, ""))
        if named and listed and listed[2].name in text.words:
            named += 1
        if score or named:
            scored.append((score + named, hazard, doubt or "only its name is like this"))
    scored.sort(key=lambda row: -row[0])
    best = [row for row in scored[:_MOST_SUGGESTIONS] if row[0] * 2 > scored[0][0]]
    return Lookup(near_misses=tuple(row[1] for row in best), doubt=best[0][2] if best else None)


def _slip(text: Text, house: House, address: str) -> tuple[int, str]:
    """How like the listed address the typed one is, and where it differs."""
    if not (listed := _split(address)):
        return 0, ""
    number, street = listed[0].number, streets.listed_street(listed[1])
    close = abs(house.number - number) <= _NEXT_DOOR
    if not close and not is_misspelling(str(house.number), str(number)):
        return 0, ""
    names = {reading.street.name for reading in streets.readings(text, house.end)}
    if street.name in names:
        same = house.number == number and not house.suffix
        part = "highway" if highways.prefix_at(text, house.end) else "street type"
        return (5, f"the direction or {part} differs") if same else (3, "the number differs")
    if house.number == number and shares_street_word(text, house.end, listed[1]):
        return 4, "the street's name differs"
    if house.number == number and any(is_misspelling(name, street.name) for name in names):
        return 3, "the street's name differs"
    return 0, ""
