"""Inputs for importing a spreadsheet."""

from typing import Annotated

from toneout.inputs.fields import Name, OptionalName, at_most
from toneout.inputs.validation import Input, optional, required


class MeaningInput(Input):
    """Something that a file says, and what it means."""

    text: Name = required("A column's heading, a local word, or a call sign's prefix.")
    means: Name = required("A field such as `call_sign`, or `ignore`; or kinds: `engine+tender`.")


Meanings = Annotated[list[MeaningInput] | None, at_most(200)]


class ImportInput(Input):
    """A CSV, TSV or xlsx file, as one of `text` and `base64`."""

    jurisdiction: str = required("Whose roster it is.")
    text: str | None = optional("The content of a CSV or TSV file.")
    base64: str | None = optional("The bytes of any file, in Base64.")
    agency: OptionalName = optional("The agency of the rows that name none.")
    dry_run: bool | None = optional("Report what would change, and save nothing.")
    skip_invalid: bool | None = optional("Load the valid rows even if others are not.")
    columns: Meanings = optional("The fields that unusual headings stand for.")
    sheet: OptionalName = optional("Which of a workbook's sheets to read.")
    encoding: str | None = optional("Such as `cp1252`, where `base64` does not show its own.")


class ResourceImportInput(ImportInput):
    """A CSV, TSV or xlsx file of resources, as one of `text` and `base64`."""

    words: Meanings = optional("The kinds that local words mean.")
    prefixes: Meanings = optional("The kinds that call sign prefixes mean.")
