"""What clients send."""

from datetime import datetime

import strawberry

from toneout.api.schema.declarations import described, graphql_input, optional_field
from toneout.api.schema.types.enums import Staging
from toneout.plan import Reach
from toneout.store.states import PageState, RequestStatus, ResourceStatus


@graphql_input
class PersonInput:
    """A person, found by name within the agency. Fields left out keep their values."""

    name: str = described("The same name on two crews of an agency is one cross-staffed person.")
    qualifications: list[str] | None = optional_field(
        "Such as `FF1`, matched without regard to case."
    )
    tags: list[str] | None = optional_field("Marks that the plan reads, such as `full_time`.")
    phone: str | None = optional_field("For people to call. Pages go to destinations.")


@graphql_input
class ResourceInput:
    """A resource. Fields left out keep their values; null clears one."""

    agency: str = described("Its agency's name.")
    call_sign: str = described(
        "Matched without regard to case, or to spaces and dashes beside letters."
    )
    kinds: list[str] | None = optional_field(
        "Kinds, or the plan's local words. A new resource needs one."
    )
    nims_type: int | None = optional_field("1 to 7.")
    tank_gallons: int | None = optional_field("The water that it carries.")
    equipment: list[str] | None = optional_field("Such as `gas_monitor`.")
    staffing: int | None = optional_field(
        "A headcount, where the crew is not named, or not all of it."
    )
    crew: list[PersonInput] | None = optional_field(
        "Replaces the crew. Without `staffing` it is all of it."
    )
    companion: str | None = optional_field("The call sign of the company that staffs this unit.")
    station: str | None = optional_field("Where it is housed.")
    zone: str | None = optional_field(
        "Also becomes its agency's zone, if the agency's units agree."
    )
    latitude: float | None = optional_field("Its last known position, -90 to 90.")
    longitude: float | None = optional_field("Its last known position, -180 to 180.")


@graphql_input
class StationInput:
    """A station's position, used for its units that have none of their own."""

    name: str = described("As in `ResourceInput.station`.")
    latitude: float = described("Degrees north.")
    longitude: float = described("Degrees east.")


@graphql_input
class HomeFloorInput:
    """Units that an agency keeps free against needs outside its district."""

    units: int = described("How many stay.")
    kind: str | None = optional_field("Leave out for apparatus of any kind.")


@graphql_input
class AgencyInput:
    """Fields left out keep their values."""

    zone: str | None = optional_field("The zone of its units that have none of their own.")
    tags: list[str] | None = optional_field(
        "Marks that the plan reads. Only a dispatcher sets them."
    )
    keep_home: list[HomeFloorInput] | None = optional_field("Replaces its floors.")
    stations: list[StationInput] | None = optional_field("Adds or moves these stations.")


@graphql_input
class LocationInput:
    """Where the need is. On an existing incident, what is left out comes from the incident."""

    address: str | None = optional_field("Checked against listed buildings, and kept as typed.")
    latitude: float | None = optional_field("Needed to rank by distance.")
    longitude: float | None = optional_field("Needed to rank by distance.")
    box: str | None = optional_field("Chooses the box card.")


@graphql_input
class SlotInput:
    """Places for alike units."""

    kinds: list[str] = described("Any one of these.")
    count: int = described("How many units.")
    nims_types: list[int] | None = optional_field("Any one of these NIMS types.")
    qualification: str | None = optional_field("Someone aboard holds it.")
    min_tank_gallons: int | None = optional_field("The least water that a unit carries.")
    equipment: list[str] | None = optional_field("A unit carries all of these.")


@graphql_input
class NeedInput:
    """One of template, callType, assignmentClass, phantomId or slots; `kind` or `slots` also
    complete an open template."""

    jurisdiction: str = described("Whose plan defines the need.")
    template: str | None = optional_field("A team template's key.")
    call_type: str | None = optional_field("A call type's name.")
    assignment_class: str | None = optional_field("An assignment class's name.")
    phantom_id: str | None = optional_field("A phantom's call sign.")
    slots: list[SlotInput] | None = optional_field("The units, where the plan does not list them.")
    kind: str | None = optional_field("For a template that takes a kind.")
    level: str | None = optional_field("Defaults to the plan's most urgent level.")
    reach: Reach | None = optional_field(
        "Defaults to the incident's, else the nearest that the plan has."
    )
    location: LocationInput | None = optional_field("Where it is.")
    conditions: list[str] | None = optional_field(
        "Keys of the jurisdiction's conditions that hold."
    )


@graphql_input
class RequestInput:
    """An order for resources."""

    need: NeedInput = described("What is needed.")
    incident_id: strawberry.ID | None = optional_field("Omit to open a new incident.")
    incident_name: str | None = optional_field("The name of the new incident.")
    response_code: int | None = optional_field("1, 2 or 3. Defaults to the level's.")
    rendezvous: str | None = optional_field("Where the units meet.")
    rendezvous_by: datetime | None = optional_field("When, if later than the plan's own time.")
    start_at: datetime | None = optional_field(
        "Reserves the units now, on STANDBY, and pages them then."
    )
    team_number: str | None = optional_field("The team's number, where the requester may give it.")
    orders: str | None = optional_field("Passed on in the page.")
    staging: Staging | None = optional_field("Passed on in the page.")
    staging_location: str | None = optional_field("Passed on in the page.")
    automatic: bool | None = optional_field("Dispatch is sending this unasked.")
    unit_on_scene: bool | None = optional_field(
        "Whether a unit that Toneout did not send is on scene."
    )
    with_rotation: bool | None = optional_field("Crews will be relieved during the assignment.")
    override_reason: str | None = optional_field(
        "Why the plan is departed from, where it allows. Logged."
    )
    idempotency_key: str | None = optional_field(
        "A retry with the same key returns the first result."
    )


@graphql_input
class ResourceFilter:
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: list[str] | None = optional_field("Their keys.")
    kinds: list[str] | None = optional_field("Kinds, or any plan's local words for them.")
    nims_types: list[int] | None = optional_field("NIMS types.")
    statuses: list[ResourceStatus] | None = optional_field("Statuses.")
    agency_ids: list[strawberry.ID] | None = optional_field("Their agencies.")
    call_signs: list[str] | None = optional_field("Call signs.")


@graphql_input
class PersonFilter:
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: list[str] | None = optional_field("Their keys.")
    agency_ids: list[strawberry.ID] | None = optional_field("Their agencies.")


@graphql_input
class TeamFilter:
    """Each field that is given must match."""

    jurisdictions: list[str] | None = optional_field("Teams of any of these.")
    active: bool | None = optional_field("Whether the team's request is still open.")


@graphql_input
class RequestFilter:
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: list[str] | None = optional_field("Whose plan fills them.")
    statuses: list[RequestStatus] | None = optional_field("Statuses.")
    active: bool | None = optional_field("Whether they are neither cancelled nor closed.")


@graphql_input
class IncidentFilter:
    """Each field that is given must match."""

    jurisdictions: list[str] | None = optional_field("Incidents run by any of these.")
    active: bool | None = optional_field("Whether they are not closed.")


@graphql_input
class PageFilter:
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: list[str] | None = optional_field("Their keys.")
    states: list[PageState] | None = optional_field("States.")


@graphql_input
class EventFilter:
    """Each field that is given must match. In a list, any one value does."""

    jurisdictions: list[str] | None = optional_field(
        "Events that concern these, shared aid included."
    )
    types: list[str] | None = optional_field("Such as `assignment.paged`.")
    incident_id: strawberry.ID | None = optional_field("Events of one incident.")
    request_id: strawberry.ID | None = optional_field("Events of one request and of the aid to it.")
