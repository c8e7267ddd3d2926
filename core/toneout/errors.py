"""The errors that a user can get, each with its code, its field and its cause."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from rapidfuzz import fuzz, process

from toneout.citation import Source
from toneout.text import name_key

T = TypeVar("T")

_MAX_CHOICES = 50


class Code(StrEnum):
    INVALID = "INVALID"
    NOT_FOUND = "NOT_FOUND"
    FORBIDDEN = "FORBIDDEN"
    CONFLICT = "CONFLICT"
    PLAN_SILENT = "PLAN_SILENT"
    PLAN_FORBIDS = "PLAN_FORBIDS"
    PLUGIN_FAULT = "PLUGIN_FAULT"
    RATE_LIMITED = "RATE_LIMITED"


@dataclass(frozen=True)
class Problem:
    code: Code
    message: str
    field: str | None = None
    choices: tuple[str, ...] = ()
    source: Source | None = None


class Refused(Exception):
    """Ends a use case, and nothing of it is saved."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(" ".join(problem.message for problem in problems))
        self.problems = problems


def refuse(
    code: Code,
    message: str,
    field: str | None = None,
    *,
    choices: Iterable[str] = (),
    source: Source | None = None,
) -> Refused:
    cited = f"{message} [{source}]" if source else message
    return Refused(Problem(code, cited, field, tuple(choices), source))


def nearest(given: str, names: list[str]) -> str | None:
    """The name that was most likely meant, if any is close."""
    near = process.extractOne(given, names, scorer=fuzz.WRatio, processor=name_key, score_cutoff=70)
    return near[0] if near else None


def unknown(
    what: str, given: str, choices: Iterable[str], field: str | None, code: Code = Code.NOT_FOUND
) -> Refused:
    """A refusal that offers the nearest match and the valid choices."""
    valid = list(dict.fromkeys(choices))
    message = f"There is no {what} {given!r}."
    if near := nearest(given, valid):
        message += f" Did you mean {near!r}?"
    if len(valid) > _MAX_CHOICES:
        valid = [near] if near else []
    else:
        message += f" Choices: {', '.join(valid) or 'none'}."
    return refuse(code, message, field, choices=valid)


def find(
    what: str,
    given: str,
    among: Iterable[T],
    name: Callable[[T], str],
    field: str,
    shown_as: Callable[[T], str] | None = None,
) -> T:
    """Looks a name up without regard to case, spacing or dash style.

    For a key, `shown_as` gives the name that people see. That does too, if only one item has it.
    """
    items = list(among)
    wanted = name_key(given).replace(" ", "")
    for item in items:
        if name_key(name(item)).replace(" ", "") == wanted:
            return item
    for words in (name, shown_as) if shown_as else ():
        if len(alike := [item for item in items if _bare(words(item)) == _bare(given)]) == 1:
            return alike[0]
    raise unknown(what, given, map(name, items), field)


def _bare(text: str) -> str:
    return "".join(letter for letter in name_key(text) if letter not in " _-")


def invalid(field: str, problem: str) -> Refused:
    return refuse(Code.INVALID, f"{field.rpartition('.')[2]} {problem}", field)


def forbidden(what: str, field: str | None = None) -> Refused:
    return refuse(Code.FORBIDDEN, f"This token may not {what}.", field)
