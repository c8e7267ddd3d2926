"""Guesses what text means when it is misspelled or unfinished, or the map lacks its number."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from rapidfuzz import process
from rapidfuzz.distance import OSA

from toneout.dispatch.addresses import streets
from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.names import (
    is_telling,
    likeness,
    name_words,
    shares_street_word,
    without_fillers,
)
from toneout.dispatch.addresses.streets import Street, listed_street
from toneout.dispatch.addresses.words import Text, most_slips
from toneout.dispatch.ranking import miles_between
from toneout.geography.gazetteer_index import Entry, Gazetteer
from toneout.geography.gazetteer_search import Search

#: How many entries are weighed for one word, so that a common word stays quick.
_MOST_ROWS = 60
#: A point is estimated only between two houses that are this close.
_MOST_MILES_BETWEEN = 0.5


def neighbors(search: Search) -> Iterator[Entry]:
    """For a number that the map lacks: a point between the nearest houses, and those houses."""
    for house, reading in search.houses:
        for gazetteer in search.gazetteers:
            named = gazetteer.streets(reading.street.name)
            fit = [
                i
                for i in named
                if streets.left_out(reading.street, gazetteer.street(i)) is not None
            ]
            for index in fit or named:
                yield from _around(gazetteer, index, house.number)


def _around(gazetteer: Gazetteer, street: int, number: int) -> Iterator[Entry]:
    first, numbers = gazetteer.houses(street)
    at = int(numbers.searchsorted(number))
    if at < len(numbers) and numbers[at] == number:
        return
    sides = [
        replace(gazetteer.entry(first + i), name="") for i in (at - 1, at) if 0 <= i < len(numbers)
    ]
    if (
        len(sides) == 2
        and miles_between(sides[0].position, sides[1].position) < _MOST_MILES_BETWEEN
    ):
        low, high = sides
        share = (number - low.number) / (high.number - low.number)
        latitude, longitude = (
            round(one + share * (other - one), 6)
            for one, other in zip(low.position, high.position, strict=True)
        )
        street_label = f"{low.street} (estimated)"
        yield replace(
            low, position=(latitude, longitude), number=number, suffix="", street=street_label
        )
    yield from sorted(sides, key=lambda entry: abs(entry.number - number))


def shortened(search: Search) -> Iterator[Entry]:
    """The houses with the typed number, on a street that has a typed word in its name."""
    for house in streets.houses(search.text)[:3]:
        for gazetteer in search.gazetteers:
            rows = gazetteer.with_number(gazetteer.streets("", prefix=True), house.number)
            for entry in map(gazetteer.entry, rows):
                if shares_street_word(search.text, house.end, entry.street):
                    yield replace(entry, name="")


def _like(word: str, known: list[str]) -> list[str]:
    if len(word) < 3 or word.isdigit():
        return [word]
    found = process.extract(
        word, known, scorer=OSA.distance, score_cutoff=most_slips(word), limit=8
    )
    return [each for each, _, _ in found]


def _streets_like(text: Text, start: int, gazetteer: Gazetteer, end: int = 0) -> list[range]:
    found = [r for r in streets.readings(text, start) if r.end == end or not end]
    # The likeliest readings are the short ones that take a direction for a direction.
    found.sort(key=lambda r: (not r.street.type, not r.street.before, r.end))
    names = islice(dict.fromkeys(reading.street.name for reading in found), 3)
    like = dict.fromkeys(each for name in names for each in _like(name, gazetteer.street_names))
    return [gazetteer.streets(name) for name in like]


def misspelled(search: Search) -> Iterator[Entry]:
    text = search.text
    joint = next((at for at, word in enumerate(text.words) if word in v.CROSSING), None)
    for gazetteer in search.gazetteers:
        for house in streets.houses(text)[:3]:
            for span in _streets_like(text, house.end, gazetteer):
                for row in gazetteer.with_number(span, house.number)[:_MOST_ROWS]:
                    yield replace(gazetteer.entry(row), name="")
        if joint and (ones := _streets_like(text, 0, gazetteer, joint)):
            for other in _streets_like(text, joint + 1, gazetteer):
                for one in ones:
                    yield from map(gazetteer.entry, gazetteer.crossings(one, other))


def named_alike(search: Search) -> list[Entry]:
    text = search.text
    found = streets.first_address(text, search.town_words)
    spoken = range(found[0].start, found[1].end) if found else range(0)
    words = without_fillers([word for at, word in enumerate(text.words) if at not in spoken])
    telling = [word for word in words if is_telling(word) and word not in search.town_words]
    scores: dict[Entry, float] = {}
    for gazetteer in search.gazetteers:
        for word in telling[:4] or words[:2]:
            rows = gazetteer.with_word(word) or [
                row
                for like in _like(word, gazetteer.name_words)
                for row in gazetteer.with_word(like)
            ]
            for entry in map(gazetteer.entry, rows[:_MOST_ROWS]):
                if score := likeness(words, entry.name, search.town_words):
                    scores[entry] = score + (listed_street(entry.street).name in words)
    best = max(scores.values(), default=0)
    return sorted((e for e in scores if scores[e] * 2 > best), key=lambda entry: -scores[entry])


def completions(text: Text, gazetteer: Gazetteer) -> Iterator[Entry]:
    """The entries that the text could be the start of. Its last word may be unfinished."""
    for house in (house for house in streets.houses(text) if house.start == 0):
        for span, street in _begun(text, house.end, gazetteer):
            for entry in map(gazetteer.entry, gazetteer.with_number(span, house.number)):
                if house.suffix in ("", entry.suffix) and _agrees(street, entry.street):
                    yield replace(entry, name="")
    for joint in (at for at, word in enumerate(text.words) if word in v.CROSSING):
        for one in (r.street for r in streets.readings(text, 0) if r.end == joint):
            for span, other in _begun(text, joint + 1, gazetteer):
                rows = gazetteer.crossings(gazetteer.streets(one.name), span)
                for entry in map(gazetteer.entry, rows):
                    pair = entry.street, entry.cross
                    if any(_agrees(one, a) and _agrees(other, b) for a, b in (pair, pair[::-1])):
                        yield entry
    yield from _names_begun(text, gazetteer)
    if len(text) == 1 and text.typed[0].isdecimal():
        for row in gazetteer.with_number(gazetteer.streets("", prefix=True), int(text.words[0])):
            yield replace(gazetteer.entry(row), name="")


def _begun(text: Text, start: int, gazetteer: Gazetteer) -> Iterator[tuple[range, Street]]:
    """The streets that the words from `start` could begin, and what is typed of each."""
    if start >= len(text):
        yield gazetteer.streets("", prefix=True), Street("")
        return
    last, typed = text.part_end(start), text.typed[text.part_end(start) - 1]
    for reading in streets.readings(text, start):
        street = reading.street
        if reading.end == last:
            yield gazetteer.streets(street.name), street
        elif reading.end == last - 1 and not street.after:
            # The last word may be the start of a street type or a direction.
            for word in dict.fromkeys(v.SPELLINGS[s] for s in v.SPELLINGS if s.startswith(typed)):
                if word in v.STREET_TYPES and not street.type:
                    yield gazetteer.streets(street.name), replace(street, type=word)
                elif word in v.DIRECTIONS:
                    yield gazetteer.streets(street.name), replace(street, after=word)
    direction = text.words[start] if text.words[start] in v.DIRECTIONS else ""
    for first in (start + 1, start) if direction else (start,):
        street = Street("", direction if first > start else "")
        stem = text.key(first, last - 1)
        # `5t` is the start of `5th`.
        ordinal = stem[-1:].isdigit() and typed in ("s", "n", "r", "t")
        for ending in dict.fromkeys(("" if ordinal else typed, text.words[last - 1])):
            yield gazetteer.streets(stem + ending if first < last else "", prefix=True), street


def _agrees(typed: Street, label: str) -> bool:
    listed = listed_street(label)
    return streets.left_out(replace(typed, name=typed.name or listed.name), listed) is not None


def _names_begun(text: Text, gazetteer: Gazetteer) -> Iterator[Entry]:
    end = text.part_end(0)
    whole = without_fillers(text.words[: end - 1])
    for last in dict.fromkeys((text.typed[end - 1], text.words[end - 1])):
        yield from map(gazetteer.entry, gazetteer.named("".join(whole) + last, prefix=True))
        rows = gazetteer.with_word(last, prefix=True)
        if whole:
            rows = sorted(set(rows).intersection(gazetteer.with_word(whole[0])))
        for entry in map(gazetteer.entry, rows):
            if set(whole) <= set(name_words(entry.name)):
                yield entry
