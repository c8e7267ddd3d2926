"""Inputs that say where a unit is or is to be, and which part of a map is meant."""

from typing import Self

from pydantic import model_validator

from toneout.inputs import fields
from toneout.inputs.validation import FieldError, Input, optional, required


class MoveUpInput(Input):
    """A unit, and the station at which it is to stand by."""

    resource_id: fields.Id = required("The unit.")
    station: fields.Name | None = optional(
        "Such as `2` or `Station 2`, with its agency's name if several have one of that name. "
        "With none, or its own, the unit goes home."
    )


class PositionInput(Input):
    """Where a unit is."""

    latitude: fields.Latitude = required("Degrees north.")
    longitude: fields.Longitude = required("Degrees east.")
    at: fields.Time | None = optional("When it was there. The default is now.")

    @model_validator(mode="after")
    def _is_a_fix(self) -> Self:
        if self.latitude == self.longitude == 0:
            raise FieldError(
                "latitude", "and longitude are 0, which a GPS sends when it has no fix."
            )
        return self


class BoundsInput(Input):
    """An area of the map."""

    south: fields.Latitude = required("Its least latitude.")
    west: fields.Longitude = required("Its least longitude.")
    north: fields.Latitude = required("Its greatest latitude.")
    east: fields.Longitude = required("Its greatest longitude.")
