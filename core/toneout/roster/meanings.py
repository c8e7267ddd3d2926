"""Reads and remembers a jurisdiction's answers about its words and call sign prefixes."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, refuse, unknown
from toneout.inputs.imports import MeaningInput
from toneout.plan import sign_key, word_key
from toneout.plan.kinds.words import Kinds, unit_kinds_for
from toneout.planning.local_kinds import LocalKinds
from toneout.store.tables import MeaningRow
from toneout.text import join_names

IGNORE, NEW = "ignore", "new:"
BETWEEN_KINDS = re.compile(r"[;,/+&|\r\n]|\band\b", re.IGNORECASE)
_KIND = re.compile(r"[^\W\d_]\w{1,39}")


class Meaning(NamedTuple):
    is_prefix: bool
    text: str
    #: With none, an import leaves such units out.
    kinds: Kinds

    @property
    def key(self) -> str:
        return meaning_key(self.text, self.is_prefix)

    def __str__(self) -> str:
        what = "prefix" if self.is_prefix else "word"
        return f"the {what} {self.text} is {' and '.join(self.kinds) or 'ignored'}"


def meaning_key(text: str, is_prefix: bool) -> str:
    return sign_key(text) if is_prefix else word_key(text)


def can_be_a_kind(word: str) -> bool:
    return _KIND.fullmatch(key := word_key(word)) is not None and key != IGNORE


def read_answers(
    local: LocalKinds, words: Sequence[MeaningInput] | None, prefixes: Sequence[MeaningInput] | None
) -> list[Meaning]:
    answers: dict[tuple[bool, str], Meaning] = {}
    given = [(False, each) for each in words or ()] + [(True, each) for each in prefixes or ()]
    for is_prefix, each in given:
        field = "prefixes" if is_prefix else "words"
        answer = Meaning(is_prefix, " ".join(each.text.split()), _kinds(local, each.means, field))
        if answers.setdefault((is_prefix, answer.key), answer).kinds != answer.kinds:
            raise refuse(Code.INVALID, f"{answer.text!r} is given two meanings. Keep one.", field)
    return list(answers.values())


def _kinds(local: LocalKinds, means: str, field: str) -> Kinds:
    if word_key(means) == IGNORE:
        return ()
    kinds: list[str] = []
    for part in map(str.strip, BETWEEN_KINDS.split(means)):
        is_new = part.casefold().startswith(NEW)
        key = word_key(word := part[len(NEW) :].strip() if is_new else part)
        if meant := unit_kinds_for(word, local.plan.vocabulary):
            kinds += meant
        elif key in local.kinds or (is_new and can_be_a_kind(word)):
            kinds.append(key)
        elif is_new:
            message = f"{word!r} cannot be a kind. Use up to 40 letters, digits and spaces."
            raise refuse(Code.INVALID, message, field)
        else:
            problem = unknown("kind", word, local.kinds, field, Code.INVALID).problems[0]
            message = f"{problem.message} To make a kind of it, write {NEW}{word}."
            raise refuse(Code.INVALID, message, field, choices=problem.choices)
    return tuple(dict.fromkeys(kinds))


def unremembered(ctx: ReadContext, key: str, answers: Iterable[Meaning]) -> dict[Meaning, str]:
    """The answers that are news, each in words."""
    changes = {}
    for answer in answers:
        row = ctx.session.get(MeaningRow, (key, answer.is_prefix, answer.key))
        if row is None:
            changes[answer] = str(answer)
        elif row.kinds != answer.kinds:
            changes[answer] = f"{answer} (it was {' and '.join(row.kinds) or 'ignored'})"
    return changes


def remember(uow: UnitOfWork, key: str, answers: Iterable[Meaning]) -> None:
    changes = unremembered(uow, key, answers)
    for answer in changes:
        if row := uow.session.get(MeaningRow, (key, answer.is_prefix, answer.key)):
            row.kinds = answer.kinds
        else:
            uow.session.add(MeaningRow(jurisdiction=key, key=answer.key, **answer._asdict()))
    if changes:
        uow.log("meanings.set", f"In imported lists, {join_names(changes.values())}.", key)


def forget(uow: UnitOfWork, key: str, texts: Sequence[str], is_prefix: bool, field: str) -> None:
    rows = {r.key: r for r in LocalKinds(uow, uow.plan(key)).meanings if r.is_prefix == is_prefix}
    what = "prefix" if is_prefix else "word"
    for wanted, text in {meaning_key(text, is_prefix): text for text in texts}.items():
        if wanted not in rows:
            raise unknown(f"remembered {what}", text, (row.text for row in rows.values()), field)
        uow.session.delete(rows[wanted])
        uow.log("meanings.set", f"The meaning of the {what} {text} was forgotten.", key)
    uow.session.flush()
