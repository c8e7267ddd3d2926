"""Normalizes names, call signs and kinds, so that different spellings compare equal."""

import re
import unicodedata
from functools import lru_cache

_DASHES = re.compile(r"\s*[-\u2010-\u2015\u2212]+\s*")
_PUNCTUATION = re.compile(r"\s*([/,()])\s*")
_LOOSE_GAP = re.compile(r"(?<!\d)[ -]+|[ -]+(?!\d)")
_DIGITS = re.compile(r"([0-9]+)")


def name_key(text: str) -> str:
    """Return a key that ignores case, spacing and dash style."""
    plain = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    return _PUNCTUATION.sub(r"\1", _DASHES.sub("-", plain))


@lru_cache(maxsize=32768)
def sign_key(call_sign: str) -> str:
    """Return a call sign's key. `WT-12` and `wt 12` are one unit, but `E1-1` and `E11` are two."""
    return _LOOSE_GAP.sub("", name_key(call_sign)).replace(" ", "-")


def word_key(text: str) -> str:
    """Return the key of a kind, tag or piece of equipment: `Gas Monitor` is `gas_monitor`."""
    return re.sub(r"[ -]+", "_", name_key(text))


@lru_cache(maxsize=32768)
def natural_key(text: str) -> tuple[str | int, ...]:
    """Return a sort key that puts `E2` before `E10`."""
    parts = _DIGITS.split(text.casefold())
    return tuple(int(part) if index % 2 else part for index, part in enumerate(parts))
