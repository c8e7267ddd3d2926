"""What an import takes and gives."""

from toneout.api.schema.context import Outcome
from toneout.api.schema.declarations import Derived, described, enum, graphql_type
from toneout.api.schema.types.catalog import UserError
from toneout.imports.report import Effect, Report

enum(
    Effect,
    "ImportEffect",
    "What an import does with a valid row.",
    ADDED="It is new, or comes back from retirement.",
    CHANGED="Some of its fields change.",
    UNCHANGED="The roster already says the same.",
    LEFT_ALONE="It is out on an assignment. Import again once it is back.",
)


@graphql_type
class ImportedRow:
    """A valid row."""

    line: int = described("Its line in the file, or its row in the sheet.")
    agency: str = described("Its agency's name.")
    name: str = described("The call sign, or the person's name.")
    effect: Effect = described("What became of it.")
    detail: str = described("A new unit's kinds, what changed and how, or why it was left alone.")


@graphql_type
class ImportProblem:
    """Why a row is invalid."""

    line: int = described("Its line in the file, or its row in the sheet.")
    column: str | None = described("The column's letter and heading, such as `C (Tank)`.")
    message: str = described("The cause, and what to do about it.")


_report = Derived[Report]()


@graphql_type
class ImportReport:
    """What an import did, or in a dry run would do."""

    saved: bool = described("False in a dry run, and when invalid rows stopped it.")
    summary: str = described("The counts, in a sentence.")
    added: int = _report("Rows added.", lambda report, _: report.count(Effect.ADDED))
    changed: int = _report("Rows changed.", lambda report, _: report.count(Effect.CHANGED))
    unchanged: int = _report(
        "Rows that change nothing.", lambda report, _: report.count(Effect.UNCHANGED)
    )
    left_alone: int = _report(
        "Rows that are out on an assignment.", lambda report, _: report.count(Effect.LEFT_ALONE)
    )
    invalid: int = described("Rows that have a problem.")
    rows: list[ImportedRow] = _report(
        "The valid rows, in order. Empty when invalid rows stopped it.",
        lambda report, _: report.results,
    )
    problems: list[ImportProblem] = described("Every invalid row, in order.")
    notes: list[str] = described(
        "How the file was read: encoding, unread columns, prefixes and so on."
    )


@graphql_type
class ImportPayload:
    """The result of an import."""

    report: ImportReport | None = Derived[Outcome]()(
        "Null if the file could not be read at all.", lambda outcome, _: outcome.value
    )
    errors: list[UserError] = described(
        "Why nothing was changed, with the first 100 of the report's problems. Empty on success."
    )
