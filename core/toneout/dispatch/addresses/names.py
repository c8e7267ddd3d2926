"""Judges how well typed words fit a building's name, or a street's."""

from collections.abc import Collection

from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.words import Text, is_misspelling, read

_FILLERS = frozenset({"the", "and", "of", "for", "at", "on", "in", "/", "#"})
_COMMON = v.REMARKS | v.STREET_WORDS | v.DIRECTIONS | {"mount", "fort", "new", "old"}
#: How many words after a house number may be its street's.
_STREET_WORDS = 5


def name_words(name: str) -> tuple[str, ...]:
    return without_fillers(read(name).words)


def without_fillers(words: Collection[str]) -> tuple[str, ...]:
    return tuple(word for word in words if word not in _FILLERS)


def is_telling(word: str) -> bool:
    """`Hyatt` tells which building is meant, and `Hotel` does not."""
    return len(word) > 2 and word.isalpha() and word not in _COMMON


def shares_street_word(text: Text, start: int, label: str) -> bool:
    """Whether the street at `start` has a word of the listed one's name, whole or cut short."""
    loose = v.DIRECTIONS | v.STREET_TYPES | v.ROUTES
    listed = [w for w in name_words(label) if w not in loose and (len(w) > 1 or w.isdigit())]
    for place in range(start, min(text.part_end(start), start + _STREET_WORDS)):
        typed = text.words[place]
        if typed in listed:
            return True
        if typed in v.CROSSING or (typed in v.FINAL_TYPES and place > start):
            break
        if is_telling(typed) and any(
            word.startswith(typed) or (len(word) > 4 and is_misspelling(typed, word))
            for word in listed
        ):
            return True
    return False


def likeness(typed: Collection[str], name: str, towns: Collection[str] = ()) -> float:
    """Zero unless the words point to the name. `towns` holds words that many names have."""
    listed = name_words(name)
    score, telling = 0.0, False
    for word in listed:
        if word in typed:
            weight = 1.0
        elif len(word) > 4 and any(is_telling(t) and is_misspelling(t, word) for t in typed):
            weight = 0.7
        else:
            continue
        tells = is_telling(word) and word not in towns
        score, telling = score + weight * (2 if tells else 1), telling or tells
    # A name of common words counts if it is all there, or if nothing else was typed.
    whole = bool(listed) and set(listed) <= set(typed)
    only = len(typed) > 1 and set(typed) <= set(listed)
    return score + whole if telling or whole or only else 0
