"""Decides each box's card without the write lock, and writes those that change."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.dispatch.places import box_number
from toneout.imports.box_cards.names import Doubt, Names, Party
from toneout.imports.box_cards.reading import Card, Due
from toneout.imports.preview import Question, Topic, Value
from toneout.imports.report import Effect, Report, RowProblem, RowResult
from toneout.imports.turns import Step, Writer
from toneout.plan import sign_key
from toneout.plan.names import box_key
from toneout.planning.locations.box_cards import card_among
from toneout.roster.drafts import draft, is_new, load_drafts, new_row
from toneout.store.tables import BoxCardRow, ResourceRow
from toneout.text import join_names

_IGNORE = "ignore"
_OUTSIDE_PARENTHESES = r"(?![^(]*\))"
_BETWEEN = re.compile(rf"[,;|\r\n]{_OUTSIDE_PARENTHESES}")
_ALSO_BETWEEN = re.compile(rf"(?:[/&+>]|\band\b){_OUTSIDE_PARENTHESES}")


@dataclass(eq=False)
class _CardChange:
    box: str
    #: A draft.
    row: BoxCardRow


def _load_cards(ctx: ReadContext, key: str) -> dict[str, list[BoxCardRow]]:
    stored = defaultdict(list)
    for each in load_drafts(ctx, BoxCardRow, col(BoxCardRow.jurisdiction) == key):
        stored[box_key(each.box)].append(each)
    return stored


def _overtaken(uow: UnitOfWork, changes: list[_CardChange]) -> Iterator[_CardChange]:
    """Someone else has set the card, or retired a unit that it names."""
    stored = _load_cards(uow, key := changes[0].row.jurisdiction)
    own = col(ResourceRow.jurisdiction) == key
    retired = set(uow.session.exec(select(ResourceRow.id).where(own, col(ResourceRow.retired))))
    for change in changes:
        now = card_among(stored[box_key(change.box)], change.box)
        is_same = (now and draft(now).stored) == draft(change.row).stored
        if not (is_same and retired.isdisjoint(change.row.resource_ids)):
            yield change


def _write(uow: UnitOfWork, changes: list[_CardChange]) -> None:
    key = changes[0].row.jurisdiction
    listed = col(BoxCardRow.key).in_([change.row.key for change in changes])
    rows = uow.rows(BoxCardRow, col(BoxCardRow.jurisdiction) == key, listed)
    stored = {row.key: row for row in rows}
    for row in (change.row for change in changes):
        if is_new(row):
            uow.session.add(BoxCardRow(**vars(row)))
        else:
            stored[row.key].resource_ids = row.resource_ids
    boxes = join_names(change.box for change in changes)
    uow.log("box_card.set", f"Cards were imported for boxes {boxes}.", key)


_CARDS = Writer(_overtaken, _write)


def decide_cards(
    ctx: ReadContext,
    key: str,
    cards: list[Card],
    answers: Sequence[tuple[str, str]],
    report: Report,
    dry_run: bool,
) -> list[Step]:
    names = Names(ctx, key)
    finder = _Finder(names, answers, report)
    stored, steps = _load_cards(ctx, key), []
    for card in cards:
        before, line, box = len(report.problems), card.lines[0], box_number(card.box)
        parties = [party for due in card.due for party in finder.parties(due)]
        if not card.is_valid or len(report.problems) > before:
            reason = "A card with an invalid row is left out whole."
            report.preview.skip(line, f"Box {box}", reason)
            continue
        # A unit that is named twice, perhaps once by its station, is due at its first place.
        ids = list(dict.fromkeys(unit.id for party in parties for unit in party.units))
        if not ids:
            report.preview.skip(line, card.box, "Nobody is due there, so no card is changed.")
            continue
        detail = order = ", ".join(names.call_signs[each] for each in ids)
        if (row := card_among(stored[box_key(box)], box)) is None:
            effect = Effect.ADDED
            row = new_row(BoxCardRow, jurisdiction=key, key=sign_key(card.box), box=card.box)
        elif row.resource_ids == ids:
            effect, detail = Effect.UNCHANGED, ""
        else:
            was = ", ".join(names.call_signs[each] for each in row.resource_ids)
            effect, detail = Effect.CHANGED, f"from ({was}) to ({order})"
        shown = (Value("box", box), Value("due", order)) if dry_run else ()
        report.results.append(result := RowResult(line, "", f"Box {box}", effect, detail, shown))
        if effect is not Effect.UNCHANGED:
            row.resource_ids = ids
            steps.append(Step(_CARDS, result, _CardChange(box, row), 2))
    report.notes += finder.notes()
    return steps


class _Finder:
    """Reads cells, and reports each name that it cannot place."""

    def __init__(self, names: Names, answers: Sequence[tuple[str, str]], report: Report) -> None:
        self._names, self._report = names, report
        self._answers = {sign_key(text): means for text, means in answers}
        self._found: dict[tuple[str, str | None, bool], Party | Doubt] = {}
        self._questions: dict[str, Question] = {}
        self._kinds_in = cache(names.kinds_in)
        self._misplaced: dict[str, None] = {}

    def _knows(self, name: str) -> bool:
        return sign_key(name) in self._answers or bool(self._names.called(name))

    def _split(self, text: str, between: Sequence[re.Pattern[str]]) -> list[str]:
        """A name such as `Hook & Ladder` stays whole."""
        if self._knows(text):
            return [text]
        if between:
            parts = filter(None, map(str.strip, between[0].split(text)))
            return [name for part in parts for name in self._split(part, between[1:])]
        words = text.split()
        signs = all(re.search("[0-9]", word) for word in words)
        return words if signs and any(map(self._knows, words)) else [text]

    def parties(self, due: Due) -> Iterator[Party]:
        for written in self._split(due.text, (_BETWEEN, _ALSO_BETWEEN)):
            answer = self._answers.get(sign_key(written))
            if answer and answer.casefold() == _IGNORE:
                self._report.preview.skip(due.line, written, "It was answered with ignore.")
                continue
            asked = answer or written, due.agency, due.agency_is_stated and not answer
            if asked not in self._found:
                self._found[asked] = self._names.find(*asked)
            if isinstance(found := self._found[asked], Party):
                found = self._names.for_column(found, due.heading)
            if isinstance(found, Doubt):
                self._ask(due, written, found)
                continue
            if (kinds := self._kinds_in(due.heading)) and not {*kinds} & {*found.units[0].kinds}:
                self._misplaced[f"{written} under {due.heading} (line {due.line})"] = None
            yield found

    def _ask(self, due: Due, written: str, doubt: Doubt) -> None:
        self._report.problems.append(RowProblem(due.line, due.column, doubt.message))
        if (question := self._questions.get(sign_key(written))) is None:
            choices = [*doubt.choices, _IGNORE]
            question = Question(Topic.NAME, written, doubt.message, choices, True, doubt.suggestion)
            self._questions[sign_key(written)] = question
            self._report.preview.questions.append(question)
        question.seen(due.line, due.text)

    def notes(self) -> Iterator[str]:
        if self._misplaced:
            yield (
                f"Not of the kind that their column names: {join_names(self._misplaced, 50)}. "
                "Each is due as the kind that it is. Check that the cells are not swapped."
            )
        found = [(asked[0], p) for asked, p in self._found.items() if isinstance(p, Party)]
        if groups := {party.label: None for _, party in found if not party.is_unit}:
            yield (
                f"Each of these stands for the units that it has now: {join_names(groups, 50)}. "
                "Import the file again when those change."
            )
        if respelled := {
            f"{name} as {party.units[0].call_sign}": None
            for name, party in found
            if party.is_unit and party.units[0].key not in sign_key(name)
        }:
            yield f"Read {join_names(respelled, 50)}."
