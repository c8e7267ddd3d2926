"""Units and teams that are out."""

from datetime import datetime

from strawberry import ID

from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import entry, graphql_type, resolver
from toneout.api.schema.types import inputs
from toneout.api.schema.types.payloads import (
    AssignmentPayload,
    IncidentPayload,
    ParPayload,
    TeamPayload,
)
from toneout.operations.assignments import crews, manual_assignment
from toneout.operations.assignments.set_status import set_assignment_status
from toneout.operations.incidents import par
from toneout.operations.incidents.talk_groups import set_talk_group, set_team_talk_group
from toneout.operations.incidents.teams import assign_leader, report_departure
from toneout.store.states import AssignmentStatus


@graphql_type
class UnitMutations:
    @resolver(AssignmentPayload)
    def set_assignment_status(
        self,
        info: Info,
        assignment_id: ID,
        status: AssignmentStatus,
        reason: str | None = None,
        replace: bool = False,
    ) -> Outcome:
        """Stages may be skipped, and an ended assignment never revives. DECLINED pages the next
        unit. RELEASED does so only with `replace`, or when an agency or lender pulls out early."""
        return info.context.change(
            lambda uow: set_assignment_status(uow, assignment_id, status, reason, replace)
        )

    @resolver(AssignmentPayload)
    def substitute_resource(
        self,
        info: Info,
        assignment_id: ID,
        resource_id: ID,
        reason: str | None = None,
        approved_by: str | None = None,
    ) -> Outcome:
        """Releases a unit and pages an equivalent one in its place. Returns the new assignment."""
        return info.context.change(
            lambda uow: manual_assignment.substitute_resource(
                uow, assignment_id, resource_id, reason, approved_by
            )
        )

    @resolver(AssignmentPayload)
    def assign_resource(
        self,
        info: Info,
        request_id: ID,
        resource_id: ID,
        reason: str,
        approved_by: str | None = None,
    ) -> Outcome:
        """Puts a named unit in an open place, or adds it where the plan lets an officer depart
        from the card. The ranking is overridden and the reason logged; other rules hold."""
        return info.context.change(
            lambda uow: manual_assignment.assign_resource(
                uow, request_id, resource_id, reason, approved_by
            )
        )

    @resolver(AssignmentPayload)
    def self_assign(
        self, info: Info, request_id: ID, resource_id: ID, replacing_id: ID | None = None
    ) -> Outcome:
        """A closer company takes the place of the assignment `replacingId`, or else of the
        farthest unit that it can stand in for, which returns to service."""
        return info.context.change(
            lambda uow: manual_assignment.self_assign(uow, request_id, resource_id, replacing_id)
        )

    @resolver(AssignmentPayload)
    def divert_resource(self, info: Info, request_id: ID, resource_id: ID, reason: str) -> Outcome:
        """Takes a company off its call for this one. The call that it leaves gets the next unit."""
        return info.context.change(
            lambda uow: manual_assignment.divert_resource(uow, request_id, resource_id, reason)
        )

    @resolver(AssignmentPayload)
    def rotate_crew(
        self,
        info: Info,
        assignment_id: ID,
        crew: list[inputs.PersonInput] | None = None,
        staffing: int | None = None,
        approved_by: str | None = None,
    ) -> Outcome:
        """Sets the whole crew of a unit that is out: to relieve people, or to fill a seat."""
        return info.context.change(
            lambda uow: crews.rotate_crew(uow, assignment_id, entry(crew), staffing, approved_by)
        )

    @resolver(TeamPayload)
    def assign_leader(self, info: Info, team_id: ID, resource_id: ID) -> Outcome:
        """Records the commander's choice, for a team with no leader's slot: a member, or a free
        unit that then joins."""
        return info.context.change(lambda uow: assign_leader(uow, team_id, resource_id))

    @resolver(TeamPayload)
    def report_departure(self, info: Info, team_id: ID, eta: datetime) -> Outcome:
        """The leader reports leaving the rendezvous. Everyone there becomes EN_ROUTE."""
        return info.context.change(lambda uow: report_departure(uow, team_id, eta))

    @resolver(IncidentPayload)
    def set_talk_group(self, info: Info, incident_id: ID, talk_group: str | None = None) -> Outcome:
        """Puts an incident on a tactical talk group: the one named, or the first that is free."""
        return info.context.change(lambda uow: set_talk_group(uow, incident_id, talk_group))

    @resolver(TeamPayload)
    def set_team_talk_group(
        self, info: Info, team_id: ID, talk_group: str | None = None
    ) -> Outcome:
        """Gives a team a support group: the one named, or the one beside its incident's."""
        return info.context.change(lambda uow: set_team_talk_group(uow, team_id, talk_group))

    @resolver(ParPayload)
    def call_par(self, info: Info, incident_id: ID) -> Outcome:
        """Starts a personnel accountability report of every unit and person at an incident."""
        return info.context.change(lambda uow: par.call_par(uow, incident_id))

    @resolver(ParPayload)
    def answer_par(
        self,
        info: Info,
        par_id: ID,
        assignment_id: ID,
        missing_person_ids: list[ID] | None = None,
        unnamed_missing: int = 0,
    ) -> Outcome:
        """A unit accounts for everyone aboard except those given as missing."""
        return info.context.change(
            lambda uow: par.answer_par(
                uow, par_id, assignment_id, missing_person_ids or (), unnamed_missing
            )
        )
