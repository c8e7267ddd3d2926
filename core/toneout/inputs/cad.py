"""Inputs for calls from CAD."""

from typing import Annotated

from pydantic import AfterValidator

from toneout.inputs import fields
from toneout.inputs.validation import Input, optional, required
from toneout.store.states import CadTopic

MAX_MESSAGE_BYTES = 1 << 20
MAX_MEANINGS = 1000


def _within_limit(text: str) -> str:
    if (size := len(text.encode(errors="surrogatepass"))) > MAX_MESSAGE_BYTES:
        raise ValueError(f"is {size:,} bytes long; the most is {MAX_MESSAGE_BYTES:,}.")
    return text


class ReportCallInput(Input):
    """One message from a CAD."""

    jurisdiction: str = required("Whose call it is.")
    text: Annotated[str, AfterValidator(_within_limit)] = required(
        "Labeled lines, one line with semicolons, flat JSON, or HTML that shows one of those."
    )


class CadWordInput(Input):
    """One of a CAD's words."""

    topic: CadTopic = required("What sort of word it is.")
    text: fields.Name = required("As the CAD writes it. Case and spacing do not matter.")


class CadMeaningInput(CadWordInput):
    """What one of a CAD's words means."""

    means: fields.Name = required(
        "A usual label or status, the plan's call type or template, or a unit's call sign or id. "
        "`ignore` leaves out a label or a unit, and makes a call type one that is only recorded."
    )
    automatic: bool | None = optional("For a call type: it is dispatched without a dispatcher.")


CadMeanings = Annotated[list[CadMeaningInput] | None, fields.at_most(MAX_MEANINGS)]
CadWords = Annotated[list[CadWordInput] | None, fields.at_most(MAX_MEANINGS)]
