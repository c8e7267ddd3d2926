"""Inputs for a request and its need."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from toneout.inputs.fields import (
    MAX_LIST_LENGTH,
    Gallons,
    Id,
    Keys,
    Latitude,
    Longitude,
    Name,
    OptionalName,
    OptionalProse,
    ResponseCode,
    Time,
    at_most,
    between,
    distinct,
    optional_text,
    require_both_coordinates,
)
from toneout.inputs.validation import Input, optional, required
from toneout.plan import Reach

MAX_SLOTS = 50
MAX_UNITS = 200


class Staging(StrEnum):
    LEVEL_I = "Level I"
    LEVEL_II = "Level II"


class LocationInput(Input):
    """Where the need is. On an existing incident, what is left out comes from the incident."""

    address: Annotated[str | None, optional_text(500)] = optional(
        "Checked against listed buildings, and kept as typed."
    )
    latitude: Latitude | None = optional("Needed to rank by distance.")
    longitude: Longitude | None = optional("Needed to rank by distance.")
    box: OptionalName = optional("Chooses the box card.")

    @model_validator(mode="after")
    def _has_both_coordinates(self) -> Self:
        require_both_coordinates(self.latitude, self.longitude)
        return self


class SlotInput(Input):
    """Places for alike units."""

    kinds: Annotated[tuple[str, ...], distinct(str), at_most(MAX_LIST_LENGTH)] = required(
        "Any one of these."
    )
    count: Annotated[int, between(1, MAX_UNITS)] = required("How many units.")
    nims_types: Annotated[list[int] | None, between(1, 7), at_most(MAX_LIST_LENGTH)] = optional(
        "Any one of these NIMS types."
    )
    qualification: OptionalName = optional("Someone aboard holds it.")
    min_tank_gallons: Gallons | None = optional("The least water that a unit carries.")
    equipment: Keys = optional("A unit carries all of these.")


def _within_unit_limit(slots: list[SlotInput] | None) -> list[SlotInput] | None:
    if (total := sum(slot.count for slot in slots or ())) > MAX_UNITS:
        raise ValueError(f"ask for {total} units; the most in one request is {MAX_UNITS}.")
    return slots


Slots = Annotated[list[SlotInput] | None, at_most(MAX_SLOTS), AfterValidator(_within_unit_limit)]


class NeedInput(Input):
    """One of template, callType, assignmentClass, phantomId or slots; `kind` or `slots` also
    complete an open template."""

    jurisdiction: str = required("Whose plan defines the need.")
    template: Name | None = optional("A team template's key.")
    call_type: Name | None = optional("A call type's name.")
    assignment_class: Name | None = optional("An assignment class's name.")
    phantom_id: Name | None = optional("A phantom's call sign.")
    slots: Slots = optional("The units, where the plan does not list them.")
    kind: Name | None = optional("For a template that takes a kind.")
    level: Name | None = optional("Defaults to the plan's most urgent level.")
    reach: Reach | None = optional(
        "Defaults to the incident's, else the nearest that the plan has."
    )
    location: LocationInput | None = optional("Where it is.")
    conditions: Keys = optional("Keys of the jurisdiction's conditions that hold.")


class RequestInput(Input):
    """An order for resources."""

    need: NeedInput = required("What is needed.")
    incident_id: Id | None = optional("Omit to open a new incident.")
    incident_name: OptionalName = optional("The name of the new incident.")
    response_code: ResponseCode | None = optional("1, 2 or 3. Defaults to the level's.")
    rendezvous: OptionalName = optional("Where the units meet.")
    rendezvous_by: Time | None = optional("When, if later than the plan's own time.")
    start_at: Time | None = optional("Reserves the units now, on STANDBY, and pages them then.")
    team_number: Annotated[str | None, optional_text(40)] = optional(
        "The team's number, where the requester may give it."
    )
    orders: OptionalProse = optional("Passed on in the page.")
    staging: Staging | None = optional("Passed on in the page.")
    staging_location: OptionalName = optional("Passed on in the page.")
    automatic: bool | None = optional("Dispatch is sending this unasked.")
    unit_on_scene: bool | None = optional("Whether a unit that Toneout did not send is on scene.")
    with_rotation: bool | None = optional("Crews will be relieved during the assignment.")
    override_reason: OptionalProse = optional(
        "Why the plan is departed from, where it allows. Logged."
    )
    idempotency_key: Name | None = optional("A retry with the same key returns the first result.")
