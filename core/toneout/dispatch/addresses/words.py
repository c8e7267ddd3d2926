"""Splits typed text into words, and gives each word one spelling."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz.distance import OSA

from toneout.dispatch.addresses.vocabulary import SPELLINGS, STREET_TYPES
from toneout.plan import name_key

_FIRST_ORDINALS = (
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
    "eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth",
    "eighteenth", "nineteenth",
)  # fmt: skip
_TENS = {
    "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50,
    "sixty": 60, "seventy": 70, "eighty": 80, "ninety": 90,
}  # fmt: skip
_ORDINALS = {word: number for number, word in enumerate(_FIRST_ORDINALS, 1)}
_ORDINALS |= {word[:-1] + "ieth": number for word, number in _TENS.items()}
_SUFFIXES = ("st", "nd", "rd", "th")
_BREAKS = frozenset(",;:()[]|*")
_TOKEN = re.compile(
    r"(?<![0-9])[13]/[24](?![0-9])"
    r"|[0-9]{1,9}(?:(?:st|nd|rd|th)(?=(?:st|street|ave)?\b)|-[0-9]{1,5}(?![0-9a-z]))?"
    r"|[^\W\d_]+|[&+@/#,;:()\[\]|*]"
)
_MARKS = re.compile(r"['\u2019\u0300-\u036f]")
_PAUSE = re.compile(r"\s[-\u2010-\u2015]+\s|--|[\u2014\n]|\.\.+|//")


@dataclass(frozen=True, slots=True)
class Text:
    #: Each word in its one spelling: `N` is `north`, and `5th` and `fifth` are `5`.
    words: tuple[str, ...]
    #: The same words as they were typed, in lower case.
    typed: tuple[str, ...]
    #: The places of the words that follow a comma or the like, with 0 and the text's length.
    breaks: frozenset[int]

    def __len__(self) -> int:
        return len(self.words)

    def after(self, place: int) -> str:
        """The word at a place, or nothing if a comma or the end comes before it."""
        return "" if place in self.breaks or place > len(self.words) else self.words[place]

    def before(self, place: int) -> str:
        """The word before a place, or nothing if a comma or the start comes between."""
        return "" if place in self.breaks or place < 0 else self.words[place - 1]

    def part_end(self, place: int) -> int:
        """Where the part between commas that holds this word ends."""
        return min((end for end in self.breaks if end > place), default=len(self.words))

    def key(self, start: int = 0, end: int | None = None) -> str:
        """The words as one, so that `J B Hunt` is `JB Hunt`. Two numbers stay apart."""
        key = ""
        for word in self.words[start:end]:
            key += f" {word}" if key[-1:].isdigit() and word[0].isdigit() else word
        return key


@lru_cache(maxsize=4096)
def read(text: str) -> Text:
    plain = name_key(_PAUSE.sub(",", text).replace("½", " 1/2"))
    plain = _MARKS.sub("", unicodedata.normalize("NFKD", plain))
    tokens = _TOKEN.findall(plain.replace("\u2044", "/").replace("\\", "/"))
    words: list[str] = []
    typed: list[str] = []
    breaks = {0}
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        before = "" if len(words) in breaks else typed[-1]
        if token in _BREAKS:
            breaks.add(len(words))
        elif token in _ORDINALS and before in _TENS:
            words[-1], typed[-1] = str(_TENS[before] + _ORDINALS[token]), f"{before}-{token}"
        elif before.isdigit() and _is_loose_suffix(before, token, following):
            typed[-1] += token
        else:
            words.append(_spell(token))
            typed.append(token)
    return Text(tuple(words), tuple(typed), frozenset({*breaks, len(words)}))


def _is_loose_suffix(number: str, token: str, following: str) -> bool:
    """`13 th` is an ordinal, and so is the start of `1 st St`. `1 St` is a street."""
    if token in ("nd", "th"):
        return True
    fits = (number[-1], token) in (("1", "st"), ("3", "rd"))
    return fits and SPELLINGS.get(following) in STREET_TYPES


def _spell(token: str) -> str:
    if token in _ORDINALS:
        return str(_ORDINALS[token])
    if token[0].isdigit() and token.endswith(_SUFFIXES):
        token = token[:-2]
    return str(int(token)) if token.isdecimal() else SPELLINGS.get(token, token)


def most_slips(word: str) -> int:
    """How many wrong, missing or swapped letters a misspelling of the word may have."""
    return 1 if len(word) < 7 else 2


def is_misspelling(typed: str, listed: str) -> bool:
    return OSA.distance(typed, listed) <= most_slips(typed)
