"""Keeping the roster."""

from datetime import datetime

from strawberry import ID

from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import entry, graphql_type, resolver
from toneout.api.schema.types import inputs, payloads
from toneout.operations.assignments import crews
from toneout.operations.roster.agencies import update_agency
from toneout.operations.roster.availability import approve_until_deployed, set_availability
from toneout.operations.roster.people import retire_people
from toneout.operations.roster.resources import retire_resources
from toneout.roster.save_people import save_people
from toneout.roster.save_resources import save_resources
from toneout.store.states import Availability


@graphql_type
class RosterMutations:
    @resolver(payloads.ResourcesPayload)
    def upsert_resources(
        self, info: Info, jurisdiction: str, resources: list[inputs.ResourceInput]
    ) -> Outcome:
        """Keyed by jurisdiction, agency and call sign; creates agencies as needed; omitted fields
        keep their values. All or nothing: every bad entry is reported."""
        return info.context.change(
            lambda uow: [c.id for c in save_resources(uow, jurisdiction, entry(resources))]
        )

    @resolver(payloads.ResourcesPayload)
    def retire_resources(self, info: Info, resource_ids: list[ID]) -> Outcome:
        """Takes units off the roster and keeps their history. An upsert brings one back."""
        return info.context.change(lambda uow: retire_resources(uow, resource_ids))

    @resolver(payloads.ResourcesPayload)
    def set_availability(
        self,
        info: Info,
        resource_ids: list[ID],
        availability: Availability,
        until: datetime | None = None,
    ) -> Outcome:
        """Statuses units. AVAILABLE lapses at `until`, or when the plan says. It ends no
        assignment."""
        return info.context.change(
            lambda uow: set_availability(uow, resource_ids, availability, until)
        )

    @resolver(payloads.ResourcesPayload)
    def restaff_resource(
        self,
        info: Info,
        resource_id: ID,
        crew: list[inputs.PersonInput] | None = None,
        staffing: int | None = None,
    ) -> Outcome:
        """Gives a cross-staffed unit that was left behind a crew, so that it can go too."""
        return info.context.change(
            lambda uow: [crews.restaff_resource(uow, resource_id, entry(crew), staffing)]
        )

    @resolver(payloads.PeoplePayload)
    def upsert_people(
        self, info: Info, jurisdiction: str, agency: str, people: list[inputs.PersonInput]
    ) -> Outcome:
        """Adds or changes people without putting them on a crew."""
        return info.context.change(
            lambda uow: [c.id for c in save_people(uow, jurisdiction, agency, entry(people))]
        )

    @resolver(payloads.PeoplePayload)
    def retire_people(self, info: Info, person_ids: list[ID]) -> Outcome:
        """Takes people off every crew, and keeps the record of where they went."""
        return info.context.change(lambda uow: retire_people(uow, person_ids))

    @resolver(payloads.AgencyPayload)
    def update_agency(self, info: Info, agency_id: ID, input: inputs.AgencyInput) -> Outcome:
        """Sets an agency's zone, tags, floors of units that stay home, and station positions."""
        return info.context.change(lambda uow: update_agency(uow, agency_id, entry(input)))

    @resolver(payloads.AgencyPayload)
    def approve_until_deployed(
        self, info: Info, agency_id: ID, approved: bool, approved_by: str | None = None
    ) -> Outcome:
        """Lets an agency use UNTIL_DEPLOYED. Withdrawing that leaves its units AVAILABLE, to lapse
        as usual."""
        return info.context.change(
            lambda uow: approve_until_deployed(uow, agency_id, approved, approved_by)
        )
