"""Inputs for rates, and for what NERIS asks that a dispatch does not tell Toneout."""

import re
from datetime import date
from decimal import Decimal
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator
from pydantic.alias_generators import to_camel

from toneout.inputs import fields
from toneout.inputs.validation import FieldError, Input, optional, required

MAX_HOURLY = 100_000
MAX_RATES = 1000

_DOLLARS = re.compile(
    r"(?:US)?\$? ?((?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]*)(?:\.[0-9]*)?)"
    r" ?(?:\$|USD)? ?(?:(?:/|per) ?(?:h|hr|hour)\.?)?",
    re.IGNORECASE,
)
_DEPARTMENT = r"F[DM][0-9]{8}"
_UNIT = r"FD[0-9]{8}S[A-Z0-9]{3}U[A-Z0-9]{3}"


def dollars(text: str) -> str:
    """`$1,250.5` is `1250.50`. Nothing is rounded."""
    found = _DOLLARS.fullmatch(" ".join(text.split())) if len(text) < 50 else None
    if not (found and found[1].strip(".")):
        raise ValueError(f"is {text[:50]!r}; it must be dollars an hour, such as 1250.50.")
    amount = Decimal(found[1].replace(",", ""))
    if amount > MAX_HOURLY:
        raise ValueError(f"is {amount:,}; the most is {MAX_HOURLY:,}.")
    if (places := len(found[1].partition(".")[2].rstrip("0"))) > 4:
        raise ValueError(f"is {amount}; it can have at most four decimal places.")
    return f"{amount:.{max(2, places)}f}"


def _in_range(day: date) -> date:
    if not 1970 <= day.year <= 2200:
        raise ValueError(f"is in the year {day.year}; it must be from 1970 to 2200.")
    return day


def _neris_id(pattern: str, example: str) -> BeforeValidator:
    def check(text: str | None) -> str | None:
        plain = re.sub(r"[\s-]", "", text or "").upper()
        if plain and not re.fullmatch(pattern, plain):
            raise ValueError(f"is {plain[:50]!r}; it must look like {example}.")
        return plain or None

    return BeforeValidator(check)


Dollars = Annotated[str, AfterValidator(dollars)]
Day = Annotated[date, AfterValidator(_in_range)]


class RateKeyInput(Input):
    """Whom a rate is for, and from when. Give one of `resourceId`, `kind`, `personId`,
    `qualification` and `everyone`."""

    resource_id: fields.Id | None = optional("One unit, without its crew.")
    kind: fields.OptionalName = optional("Units of this kind that have no rate of their own.")
    nims_type: Annotated[int | None, fields.between(1, 7)] = optional(
        "With `kind`: only units of this type."
    )
    person_id: fields.Id | None = optional("One person.")
    qualification: fields.OptionalName = optional(
        "People with it who have no rate of their own. Of several, the highest rate applies."
    )
    everyone: bool | None = optional("All other people, and crew who are not named.")
    effective_on: Day = required("Its first day, in the agency's time zone.")

    @model_validator(mode="after")
    def _is_for_one(self) -> Self:
        names = ("resource_id", "kind", "person_id", "qualification", "everyone")
        given = [to_camel(name) for name in names if getattr(self, name)]
        if not given:
            whom = "resourceId, kind, personId, qualification and everyone"
            raise FieldError("kind", f"is missing. Say whom the rate is for, with one of {whom}.")
        if len(given) > 1:
            raise FieldError(given[1], f"cannot go with {given[0]}. Give each a rate of its own.")
        if self.nims_type and not self.kind:
            raise FieldError("nimsType", "goes only with kind.")
        return self


class RateInput(RateKeyInput):
    """An hourly rate. It replaces one for the same unit or people from the same day."""

    hourly: Dollars | None = optional("Dollars, such as `125.50`, to at most four decimal places.")
    standby_hourly: Dollars | None = optional(
        "For time held at the station. Without it that time has no rate. Give `0` if it is free."
    )
    ends: bool | None = optional(
        "In place of `hourly`: the earlier rate stops that day, and a more general one applies."
    )

    @model_validator(mode="after")
    def _has_amount_or_ends(self) -> Self:
        if self.ends and (self.hourly or self.standby_hourly):
            raise FieldError("ends", "cannot go with an amount.")
        if not (self.ends or self.hourly):
            raise FieldError("hourly", "is missing. Give 0 if there is no charge.")
        return self


Rates = Annotated[list[RateInput] | None, fields.at_most(MAX_RATES)]
RateKeys = Annotated[list[RateKeyInput] | None, fields.at_most(MAX_RATES)]


class UnitNerisIdInput(Input):
    """A unit's ID in NERIS."""

    resource_id: fields.Id = required("One of the agency's units.")
    neris_id: Annotated[str | None, _neris_id(_UNIT, "FD24027000S000U000")] = optional(
        "Such as `FD24027000S000U000`. With none, its ID is cleared."
    )


class NerisIdsInput(Input):
    """What is left out keeps its ID."""

    neris_id: Annotated[str | None, _neris_id(_DEPARTMENT, "FD24027000")] = optional(
        "The department's, such as `FD24027000`. Null clears it."
    )
    units: Annotated[list[UnitNerisIdInput] | None, fields.at_most(1000)] = optional("Its units'.")


class CallTimesInput(Input):
    """A call's times at the dispatch center. Those left out keep their values; null clears one."""

    incident_id: fields.Id = required("The incident.")
    arrived_at: fields.Time | None = optional("When the call reached the center.")
    answered_at: fields.Time | None = optional("When it was answered.")
    created_at: fields.Time | None = optional("When the center began to process it.")
