"""The report of an import: what happened to each row."""

from dataclasses import dataclass, field
from enum import StrEnum

from toneout.errors import Code
from toneout.imports.preview import Preview, Value


class Effect(StrEnum):
    ADDED = "ADDED"
    CHANGED = "CHANGED"
    UNCHANGED = "UNCHANGED"
    LEFT_ALONE = "LEFT_ALONE"

    @property
    def words(self) -> str:
        return self.lower().replace("_", " ")


@dataclass(frozen=True)
class RowResult:
    line: int
    agency: str
    name: str
    effect: Effect
    #: The kinds of a new unit, what changed and how, or why it was left alone.
    detail: str
    #: The row as it is saved. Only a dry run has them.
    values: tuple[Value, ...] = ()


@dataclass(frozen=True)
class RowProblem:
    line: int
    column: str | None
    message: str
    code: Code = Code.INVALID
    #: It waits for the meaning of a prefix, which one message asks for all such rows.
    asked: bool = False

    def __str__(self) -> str:
        return f"Line {self.line}{f', column {self.column}' if self.column else ''}: {self.message}"


@dataclass
class Report:
    #: False when bad rows stopped it, or it could not finish.
    accepted: bool = False
    saved: bool = False
    results: list[RowResult] = field(default_factory=list)
    problems: list[RowProblem] = field(default_factory=list)
    #: How the file was read.
    notes: list[str] = field(default_factory=list)
    preview: Preview = field(default_factory=Preview)
    #: The valid rows of a dry run that bad rows stopped. `results` is empty then.
    held_back: list[RowResult] = field(default_factory=list)
    #: Why only some rows were saved, and what to do.
    stopped: str | None = None

    @property
    def messages(self) -> list[tuple[Code, str]]:
        """The problems in words, with one question in place of the rows that wait for it."""
        if self.stopped:
            return [(Code.CONFLICT, self.stopped)]
        listed = [(each.code, str(each)) for each in self.problems if not each.asked]
        if len(listed) < len(self.problems) and (question := self.preview.prefix_question()):
            listed.insert(0, (Code.INVALID, question))
        return listed

    def count(self, effect: Effect) -> int:
        return sum(result.effect is effect for result in self.results)

    @property
    def invalid(self) -> int:
        return len({problem.line for problem in self.problems})

    @property
    def summary(self) -> str:
        bad = f"{self.invalid:,} invalid row{'' if self.invalid == 1 else 's'}"
        if not (self.accepted or self.stopped):
            fix = "--skip-invalid loads the valid ones, if there are any."
            return f"Nothing was imported: {bad}. {fix}"
        counts = [
            f"{self.count(effect):,} {effect.words}"
            for effect in Effect
            if effect is not Effect.LEFT_ALONE or self.count(effect)
        ]
        counts += [f"{bad} skipped"] if self.invalid else []
        done = "Partly imported" if self.stopped else "Imported"
        return f"{done if self.saved else 'Dry run, nothing saved'}: {', '.join(counts)}."
