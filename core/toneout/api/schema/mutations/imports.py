"""Loading a roster from a spreadsheet."""

from base64 import b64decode
from collections.abc import Callable
from typing import Any

from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import entry, graphql_type, resolver
from toneout.api.schema.types.imports import ImportInput, ImportPayload, ResourceImportInput
from toneout.errors import Code, Problem, refuse
from toneout.imports.report import Options, Report
from toneout.imports.run import Import

_MAX_ERRORS = 100


def _content(given: dict[str, Any]) -> bytes | str:
    text, encoded = given.get("text"), given.get("base64")
    if (text is None) == (encoded is None):
        raise refuse(Code.INVALID, "Give the file as one of text and base64.", "text")
    if encoded is None:
        return str(text)
    try:
        return b64decode("".join(encoded.split()), validate=True)
    except ValueError as error:
        raise refuse(Code.INVALID, "base64 is not valid Base64.", "base64") from error


def _options(given: dict[str, Any]) -> Options:
    def pairs(name: str) -> list[tuple[str, str]]:
        return [(meaning["text"], meaning["means"]) for meaning in given.get(name) or ()]

    return Options(
        jurisdiction=given["jurisdiction"],
        agency=given.get("agency"),
        dry_run=bool(given.get("dry_run")),
        skip_invalid=bool(given.get("skip_invalid")),
        columns=pairs("columns"),
        words=pairs("words"),
        prefixes=pairs("prefixes"),
        sheet=given.get("sheet"),
        encoding=given.get("encoding"),
    )


def _run(info: Info, input: ImportInput, load: Callable[[Import, bytes | str], Report]) -> Outcome:
    context, given = info.context, entry(input)
    outcome = context.attempt(
        lambda: load(Import(context.region, context.actor, _options(given)), _content(given)),
        lambda report: report.saved,
    )
    if outcome.errors:
        return outcome
    report = outcome.value
    stopping = [] if report.accepted else report.problems[:_MAX_ERRORS]
    return Outcome(report, tuple(Problem(p.code, str(p), "file") for p in stopping))


@graphql_type
class ImportMutations:
    @resolver(ImportPayload)
    def import_resources(self, info: Info, input: ResourceImportInput) -> Outcome:
        """Adds and changes resources from a spreadsheet. All or nothing unless `skipInvalid`. Units
        that are out on an assignment are left alone."""
        return _run(info, input, Import.resources)

    @resolver(ImportPayload)
    def import_people(self, info: Info, input: ImportInput) -> Outcome:
        """Adds and changes people from a spreadsheet. All or nothing unless `skipInvalid`. People
        who are out on an assignment are left alone."""
        return _run(info, input, Import.people)
