"""A unit's kinds, from the words in its row or from its call sign."""

import re
from collections.abc import Sequence
from functools import cache

from toneout.errors import Code, unknown
from toneout.imports import values
from toneout.plan import name_key, sign_key, word_key
from toneout.plan.loaded import Plan

Kinds = tuple[str, ...]

_BETWEEN = re.compile(r"[;,/+&|\r\n]|\band\b", re.IGNORECASE)
_NIMS_TYPE = re.compile(values.NIMS_TYPE, re.IGNORECASE)
_BEFORE_DIGITS = re.compile(r"([^0-9]+)[0-9]")


class KindReader:
    """The importer's own `words` and `prefixes` come before the plan's."""

    def __init__(
        self, plan: Plan, words: Sequence[tuple[str, str]], prefixes: Sequence[tuple[str, str]]
    ) -> None:
        self._plan, self._plan_word = plan, cache(plan.kinds_for)
        self._words = {word_key(word): self._meant(kinds, "words") for word, kinds in words}
        self._prefixes = {sign_key(p): self._meant(kinds, "prefixes") for p, kinds in prefixes}
        self._plan_prefixes = {sign_key(p): k for p, k in plan.vocabulary.prefixes.items()}

    def _meant(self, given: str, field: str) -> Kinds:
        kinds: list[str] = []
        for word in _BETWEEN.split(given):
            if (meant := self._plan.kinds_for(word)) is None:
                raise unknown("kind", word.strip(), self._plan.kinds, field, Code.INVALID)
            kinds += meant
        return tuple(kinds)

    def _word(self, word: str) -> Kinds | None:
        return self._words.get(word_key(word)) or self._plan_word(word)

    def of_words(self, text: str) -> tuple[Kinds, int | None]:
        """Also the NIMS type, from words such as `Type 3 Engine`."""
        typed = _NIMS_TYPE.search(text)
        nims_type = values.nims_type(typed[1]) if typed else None
        rest = _NIMS_TYPE.sub("", text, count=1).replace("()", "").strip(" ,-")
        if whole := self._word(text) or self._word(rest):
            return whole, nims_type
        kinds: list[str] = []
        for word in [word.strip() for word in _BETWEEN.split(rest) if word.strip()] or [text]:
            if (meant := self._word(word)) is None:
                raise ValueError(
                    f"{word!r} is not a kind. Use one of {', '.join(self._plan.kinds)}, "
                    "or say what it means with --word WORD=KIND."
                )
            kinds += meant
        return tuple(kinds), nims_type

    def of_call_sign(self, call_sign: str) -> tuple[str, Kinds | None, bool]:
        """Its prefix, what that means, and whether the importer said so rather than the plan.

        A prefix is all that comes before the first digit, so that MAR5 is never taken for an M.
        """
        if whole := self._prefixes.get(sign_key(call_sign)):
            return call_sign, whole, True
        found = _BEFORE_DIGITS.match(call_sign)
        prefix = found[1].rstrip(" -#._") if found else call_sign.partition(" ")[0]
        if given := self._prefixes.get(sign_key(prefix)):
            return prefix, given, True
        if not found or not name_key(prefix):
            return prefix, None, False
        return prefix, self._plan_prefixes.get(sign_key(prefix)) or self._word(prefix), False
