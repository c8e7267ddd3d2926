"""Filters for the lists in queries."""

from typing import Annotated, Self, TypeVar

from pydantic import model_validator
from pydantic.alias_generators import to_camel

from toneout.inputs.fields import MAX_LIST_LENGTH, Id, NameList, OptionalName, Time, at_most
from toneout.inputs.validation import FieldError, Input, optional
from toneout.store.states import MessageState, PageState, RequestStatus, ResourceStatus

T = TypeVar("T")

AnyOf = Annotated[list[T] | None, at_most(1000)]
Jurisdictions = Annotated[list[str] | None, at_most(MAX_LIST_LENGTH)]


_WORDS = "Each word must begin a word of {}. Case, order and punctuation are ignored."
_OF_INCIDENT = "It also finds any part of the incident's name or address."


class _Filter(Input):
    @model_validator(mode="after")
    def _has_times_in_order(self) -> Self:
        for name, start in self:
            if name.endswith("_from") and start:
                later = f"{name.removesuffix('_from')}_before"
                if (end := getattr(self, later)) and end <= start:
                    raise FieldError(to_camel(later), f"must be later than {to_camel(name)}.")
        return self


class ResourceFilter(_Filter):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Their keys.")
    kinds: NameList = optional("Kinds, or any plan's local words for them.")
    nims_types: AnyOf[int] = optional("NIMS types.")
    statuses: AnyOf[ResourceStatus] = optional("Statuses.")
    agency_ids: AnyOf[Id] = optional("Their agencies.")
    call_signs: NameList = optional("Call signs.")
    search: OptionalName = optional("Part of a call sign, or of its agency's name.")
    last_deployed_from: Time | None = optional("Last deployed at or after this time.")
    last_deployed_before: Time | None = optional("Last deployed before this time.")


class PersonFilter(_Filter):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Their keys.")
    agency_ids: AnyOf[Id] = optional("Their agencies.")
    search: OptionalName = optional("Parts of a name in any order, or a whole badge.")


class TeamFilter(_Filter):
    """Each field that is given must match."""

    jurisdictions: Jurisdictions = optional("Teams of any of these.")
    active: bool | None = optional("Whether the team's request is still open.")
    text: OptionalName = optional(
        _WORDS.format("its call sign, or of its request's name") + f" {_OF_INCIDENT}"
    )
    requested_from: Time | None = optional("Requested at or after this time.")
    requested_before: Time | None = optional("Requested before this time.")


class RequestFilter(_Filter):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Whose plan fills them.")
    statuses: AnyOf[RequestStatus] = optional("Statuses.")
    active: bool | None = optional("Whether they are neither cancelled nor closed.")
    text: OptionalName = optional(
        _WORDS.format("its name and order number, or of its team's call sign") + f" {_OF_INCIDENT}"
    )
    requested_from: Time | None = optional("Requested at or after this time.")
    requested_before: Time | None = optional("Requested before this time.")


class IncidentFilter(_Filter):
    """Each field that is given must match."""

    jurisdictions: Jurisdictions = optional("Incidents run by any of these.")
    active: bool | None = optional("Whether they are not closed.")
    opened_from: Time | None = optional("Opened at or after this time.")
    opened_before: Time | None = optional("Opened before this time.")
    text: OptionalName = optional(
        "Part of the name, the address or a note that the token may read. Case is ignored."
    )
    cad_number: OptionalName = optional("The whole CAD number. Case and spacing are ignored.")


class PageFilter(_Filter):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Their keys.")
    states: AnyOf[PageState] = optional("States.")
    text: OptionalName = optional(_WORDS.format("its recipient or its text"))
    created_from: Time | None = optional("Written at or after this time.")
    created_before: Time | None = optional("Written before this time.")


class EventFilter(_Filter):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Events that concern these, shared aid included.")
    types: NameList = optional("Such as `assignment.paged`. An unknown type is an error.")
    incident_id: Id | None = optional("Events of one incident, and of all merged with it.")
    request_id: Id | None = optional("Events of one request and of the aid to it.")
    text: OptionalName = optional(_WORDS.format("its summary"))
    logged_from: Time | None = optional("Happened at or after this time.")
    logged_before: Time | None = optional("Happened before this time.")


class MessageFilter(Input):
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: Jurisdictions = optional("Their keys.")
    states: AnyOf[MessageState] = optional("What became of them.")
