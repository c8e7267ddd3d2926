"""Filters for the lists in queries."""

from typing import Annotated, Self, TypeVar

from pydantic import model_validator

from toneout.inputs.fields import MAX_LIST_LENGTH, Id, NameList, OptionalName, Time, at_most
from toneout.inputs.validation import FieldError, Input, optional
from toneout.store.states import PageState, RequestStatus, ResourceStatus

T = TypeVar("T")

AnyOf = Annotated[list[T] | None, at_most(1000)]
Jurisdictions = Annotated[list[str] | None, at_most(MAX_LIST_LENGTH)]


class ResourceFilter(Input):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Their keys.")
    kinds: NameList = optional("Kinds, or any plan's local words for them.")
    nims_types: AnyOf[int] = optional("NIMS types.")
    statuses: AnyOf[ResourceStatus] = optional("Statuses.")
    agency_ids: AnyOf[Id] = optional("Their agencies.")
    call_signs: NameList = optional("Call signs.")
    search: OptionalName = optional("Part of a call sign, or of its agency's name.")


class PersonFilter(Input):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Their keys.")
    agency_ids: AnyOf[Id] = optional("Their agencies.")
    search: OptionalName = optional("Parts of a name in any order, or a whole badge.")


class TeamFilter(Input):
    """Each field that is given must match."""

    jurisdictions: Jurisdictions = optional("Teams of any of these.")
    active: bool | None = optional("Whether the team's request is still open.")


class RequestFilter(Input):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Whose plan fills them.")
    statuses: AnyOf[RequestStatus] = optional("Statuses.")
    active: bool | None = optional("Whether they are neither cancelled nor closed.")


class IncidentFilter(Input):
    """Each field that is given must match."""

    jurisdictions: Jurisdictions = optional("Incidents run by any of these.")
    active: bool | None = optional("Whether they are not closed.")
    opened_from: Time | None = optional("Opened at or after this time.")
    opened_before: Time | None = optional("Opened before this time.")
    text: OptionalName = optional(
        "Part of the name, the address or a note that the token may read. Case is ignored."
    )
    cad_number: OptionalName = optional("The whole CAD number. Case and spacing are ignored.")

    @model_validator(mode="after")
    def _has_times_in_order(self) -> Self:
        if self.opened_from and self.opened_before and self.opened_before <= self.opened_from:
            raise FieldError("openedBefore", "must be later than openedFrom.")
        return self


class PageFilter(Input):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Their keys.")
    states: AnyOf[PageState] = optional("States.")


class EventFilter(Input):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Events that concern these, shared aid included.")
    types: NameList = optional("Such as `assignment.paged`. An unknown type is an error.")
    incident_id: Id | None = optional("Events of one incident, and of all merged with it.")
    request_id: Id | None = optional("Events of one request and of the aid to it.")
