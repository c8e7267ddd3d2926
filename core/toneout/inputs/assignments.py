"""Inputs that correct what is recorded of a unit."""

from typing import Annotated, Self

from pydantic import model_validator

from toneout.inputs import fields
from toneout.inputs.validation import FieldError, Input, optional, required
from toneout.store.states import AssignmentStatus


class UndoAssignmentStatusInput(Input):
    """An assignment whose last status is wrong."""

    assignment_id: fields.Id = required("The assignment.")
    reason: fields.OptionalProse = optional("Why, for the log.")
    status: AssignmentStatus | None = optional(
        "The status to undo. With it, an undo that is sent twice is refused the second time."
    )


class StatusTimeInput(Input):
    """When a unit had a status."""

    status: AssignmentStatus = required("The status.")
    at: fields.Time = required("When it really happened.")


class CrewChangeTimeInput(Input):
    """When a unit's crew changed."""

    was: fields.Time = required("The time that is recorded, from `Assignment.crewChangedAt`.")
    at: fields.Time = required("When it really happened.")


class CorrectAssignmentTimeInput(Input):
    """The right times for an assignment's statuses, its crew changes, or both."""

    assignment_id: fields.Id = required("The assignment, which may have ended.")
    status: AssignmentStatus | None = optional(
        "A status that it has had, or a stage never entered."
    )
    at: fields.Time | None = optional("When it really had that status.")
    reason: fields.OptionalProse = optional("Why, for the log.")
    also: Annotated[list[StatusTimeInput] | None, fields.at_most(len(AssignmentStatus))] = optional(
        "More of its times, which are checked together with this one."
    )
    crew_changes: Annotated[list[CrewChangeTimeInput] | None, fields.at_most(100)] = optional(
        "Times of its crew changes, which are checked together with the rest."
    )

    @model_validator(mode="after")
    def _names_each_status_once(self) -> Self:
        statuses = [self.status, *(each.status for each in self.also or ())]
        if len(set(statuses)) < len(statuses):
            raise FieldError("also", "gives two times for one status.")
        return self


class AddResourceOnSceneInput(Input):
    """A unit that is at an incident without having been sent."""

    incident_id: fields.Id = required("An open incident.")
    resource_id: fields.Id = required("A unit that the token may act for, of any jurisdiction.")
    at: fields.Time | None = optional("When it arrived. The default is now.")
    person_ids: Annotated[list[fields.Id] | None, fields.at_most(fields.MAX_CREW)] = optional(
        "The named people aboard, who are taken off any other unit. The default is its usual "
        "crew, less those recorded on another unit."
    )
