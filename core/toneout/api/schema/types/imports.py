"""What an import takes and gives."""

from dataclasses import dataclass

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import Outcome
from toneout.api.schema.declarations import Derived, described, enum, graphql_type
from toneout.api.schema.types.catalog import UserError
from toneout.imports.preview import Preview, Topic
from toneout.imports.report import Effect, Report
from toneout.plan.loaded import Plan
from toneout.planning.local_kinds import LocalKinds
from toneout.store.tables import MeaningRow

enum(
    Effect,
    "ImportEffect",
    "What an import does with a valid row.",
    ADDED="It is new, or comes back from retirement.",
    CHANGED="Some of its fields change.",
    UNCHANGED="The roster already says the same.",
    LEFT_ALONE="It is out on an assignment. Import again once it is back.",
)
enum(
    Topic,
    "ImportTopic",
    "What a question about a file asks, and so where its answer goes.",
    WORD="The kinds that a word means. Answer in `words`.",
    PREFIX="The kinds that a call sign's prefix means. Answer in `prefixes`.",
    NAME="Whom a name on a box card means. Answer in `names`.",
)


@dataclass(frozen=True)
class ImportOutcome(Outcome):
    preview: Preview | None = None


@graphql_type
class ImportValue:
    """One value of a row."""

    field: str = described("Such as `kinds`.")
    text: str = described("As it would be saved.")


@graphql_type
class ImportedRow:
    """A valid row."""

    line: int = described("Its line in the file, or its row in the sheet.")
    agency: str = described("Its agency's name.")
    name: str = described("The call sign, the person's or station's name, or the box.")
    effect: Effect = described("What became of it.")
    detail: str = described("A new unit's kinds, what changed and how, or why it was left alone.")
    values: list[ImportValue] = described("In a dry run, what the row says. Otherwise empty.")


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
        "Rows that are out on an assignment, or that someone else changed during the import.",
        lambda report, _: report.count(Effect.LEFT_ALONE),
    )
    invalid: int = described("Rows that have a problem.")
    rows: list[ImportedRow] = _report(
        "The valid rows, in order. Empty when invalid rows stopped it.",
        lambda report, _: report.results,
    )
    valid_rows: list[ImportedRow] = _report(
        "As `rows`, but a dry run has them even when invalid rows would stop it.",
        lambda report, _: report.results or report.held_back,
    )
    problems: list[ImportProblem] = described("Every invalid row, in order.")
    notes: list[str] = described(
        "How the file was read: encoding, unread columns, prefixes and so on."
    )


@graphql_type
class ImportColumn:
    """A column of the file."""

    key: str = described("The `text` that maps it in `columns`.")
    letter: str = described("As a spreadsheet shows it.")
    heading: str = described("Empty if it has none.")
    samples: list[str] = described("Up to three of its values.")
    field: str | None = described("The field that it was taken for. Null if it is not read.")


@graphql_type
class ImportField:
    """A field that a column can be mapped to. So can `ignore`."""

    name: str = described("The `means` that chooses it in `columns`.")
    label: str = described("In words.")
    required: bool = described("The file needs it, or what stands for it, such as a last name.")
    repeatable: bool = described("Several columns of it add up.")


@graphql_type
class ImportExample:
    """A place in the file."""

    line: int = described("Its line in the file, or its row in the sheet.")
    text: str = described("What is there.")


@graphql_type
class ImportQuestion:
    """Something that the file says and Toneout does not know. Answer with `{text, means}`."""

    topic: Topic = described("What is asked.")
    text: str = described("The word, prefix or name.")
    message: str = described("The question, and what happens with no answer.")
    required: bool = described("Its rows are invalid until it is answered.")
    choices: list[str] = described(
        "Values for `means`. `ignore` leaves it out, and `new:drone` makes a kind. "
        "Kinds can be joined, as in `engine+tender`."
    )
    suggestion: str | None = described("The choice that it may be a misspelling of.")
    rows: int = described("How often the file has it.")
    examples: list[ImportExample] = described("The first three.")


@graphql_type
class ImportSkipped:
    """A row, or a part of one, that is left out and is no fault, such as a section's title."""

    line: int = described("Its line in the file, or its row in the sheet.")
    text: str = described("What is there.")
    reason: str = described("Why it is left out.")


@graphql_type
class ImportPreview:
    """How a file was read. Send the same input again, with answers, to read it another way."""

    header_line: int | None = described("The line that was taken for the header.")
    columns: list[ImportColumn] = described("The file's columns, in order.")
    fields: list[ImportField] = described("What a column of this sort of list can hold.")
    questions: list[ImportQuestion] = described("Unknown words, prefixes and names, once each.")
    skipped: list[ImportSkipped] = described("What was left out.")


@graphql_type
class ImportPayload:
    """The result of an import."""

    report: ImportReport | None = Derived[Outcome]()(
        "Null if the file could not be read at all.", lambda outcome, _: outcome.value
    )
    preview: ImportPreview | None = described(
        "There even if a needed column is missing. Null if the file has no rows to show."
    )
    errors: list[UserError] = described(
        "Why nothing was changed, with the first 100 of the report's problems. Empty on success. "
        "If `report.saved` is true, why a large import stopped partway."
    )


_meaning = Derived[MeaningRow]()


@graphql_type
class Meaning:
    """What a word or a call sign's prefix means in a jurisdiction's lists."""

    topic: Topic = _meaning(
        "WORD or PREFIX.", lambda row, _: Topic.PREFIX if row.is_prefix else Topic.WORD
    )
    text: str = described("The word or prefix.")
    kinds: list[str] = described("Empty if an import leaves such units out.")


def meanings_of(plan: Plan, load: Loader) -> list[MeaningRow]:
    return LocalKinds(load.stored, plan).meanings if load.actor.oversees(plan.key) else []


def known_kinds(plan: Plan, load: Loader) -> Plan | LocalKinds:
    """Another jurisdiction's token sees only what the plan says."""
    if not load.actor.is_in(plan.key):
        return plan
    return load.once(("kinds", plan.key), lambda: LocalKinds(load.stored, plan))
