"""Compares two typed addresses with each other."""

from toneout.dispatch.addresses import streets
from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.towns import Locality, read_locality, town_key
from toneout.dispatch.addresses.words import Text, read


def house_number(text: str) -> str | None:
    """The house number, if the text has it in digits."""
    found = streets.first_address(read(text))
    return str(found[0].number) if found and str(found[0].number) in text else None


def reads_the_same(one: str | None, other: str | None) -> bool:
    """Whether they differ only in case, punctuation and short forms, and so tell a crew no more."""
    if not (one and other):
        return one == other
    first, second = read(one), read(other)
    if first.words != second.words or not first.words:
        return one == other
    # `E St` and `East St` may be two streets, and so may `Avenue N` and `Avenue North`.
    return not any(
        word in v.DIRECTIONS
        and first.typed[at] != second.typed[at]
        and (first.after(at + 1) in v.STREET_TYPES or first.before(at) == "avenue")
        for at, word in enumerate(first.words)
    )


def is_respelling(one: str, other: str) -> bool:
    """Whether the two are surely one building: they differ only in spelling, or in a suite."""
    first, second = read(one), read(other)
    same = first.words == second.words != ()
    return same or _without_suite(first) == _without_suite(second) != ()


def may_be_same_address(one: str, other: str) -> bool:
    """Like `is_respelling`, but either may leave out a direction, a street type or the town."""
    if is_respelling(one, other):
        return True
    first, second = read(one), read(other)
    ours, theirs = _locality(first), _locality(second)
    if ours.state and theirs.state and ours.state != theirs.state:
        return False
    if (
        ours.surely_town
        and theirs.surely_town
        and town_key(ours.unknown) != town_key(theirs.unknown)
    ):
        return False
    if streets.first_address(first) and streets.first_address(second):
        return _has_address(first, second) or _has_address(second, first)
    for words in (v.DIRECTIONS, v.STREET_TYPES):
        given = words.intersection(first.words), words.intersection(second.words)
        if all(given) and given[0] != given[1]:
            return False
    # Two streets that cross may be given in either order.
    loose = v.DIRECTIONS | v.STREET_TYPES | v.CROSSING
    return set(first.words) - loose == set(second.words) - loose != set()


def _locality(text: Text) -> Locality:
    found = streets.first_address(text)
    return read_locality(text, range(found[0].start, found[1].end) if found else range(0), ())


def _has_address(text: Text, other: Text) -> bool:
    """Whether the text can be read as the other's address, or as that with something left out."""
    found = streets.first_address(other)
    return found is not None and any(
        streets.left_out(ours, theirs) is not None
        for house in streets.houses(text)
        if house.number == found[0].number and not house.doubt
        if streets.suffix_fits(house.suffix, found[0].suffix)
        for reading in streets.readings(text, house.end)
        if not streets.runs_on(text, reading, other.words[found[1].end :])
        for ours, theirs in ((reading.street, found[1].street), (found[1].street, reading.street))
    )


def _without_suite(text: Text) -> tuple[str, ...]:
    dropped: set[int] = set()
    for place in (place for place, word in enumerate(text.words) if word in v.SUITES):
        dropped.add(place)
        if text.before(place).isdigit() and not text.typed[place - 1].isdigit():
            dropped.add(place - 1)
        elif text.after(place + 1) and text.after(place + 1) not in v.SUITES:
            dropped.add(place + 1)
            # `4B` and `B4` are two words each.
            rest = text.after(place + 2) and text.typed[place + 2]
            if rest and (len(rest) == 1 or rest.isdigit()) and not text.after(place + 3):
                dropped.add(place + 2)
    return tuple(word for place, word in enumerate(text.words) if place not in dropped)
