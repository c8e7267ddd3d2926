"""Requests, from the order to the close."""

from strawberry import ID

from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import entry, graphql_type, resolver
from toneout.api.schema.types import inputs
from toneout.api.schema.types.payloads import IncidentPayload, RequestPayload
from toneout.operations.assignments import manual_assignment
from toneout.operations.incidents.close import close_incident
from toneout.operations.requests import alarms
from toneout.operations.requests.activation_levels import set_activation_level
from toneout.operations.requests.aid import request_aid
from toneout.operations.requests.approvals import approve_request, deny_request
from toneout.operations.requests.create_and_end import (
    finish_request,
    refill_request,
    request_resources,
)
from toneout.plan import Reach
from toneout.store.states import RequestStatus


@graphql_type
class RequestMutations:
    @resolver(RequestPayload)
    def request_resources(self, info: Info, input: inputs.RequestInput) -> Outcome:
        """Fills a need and pages the units. A shortage never blocks it: what there is goes."""
        return info.context.change(lambda uow: request_resources(uow, entry(input)))

    @resolver(RequestPayload)
    def approve_request(
        self, info: Info, request_id: ID, approved_by: str | None = None
    ) -> Outcome:
        """Always an explicit step, for an admin too. `approvedBy` records an approval given by
        phone or radio. Units are picked afresh. A lender's dispatcher accepts aid with it."""
        return info.context.change(lambda uow: approve_request(uow, request_id, approved_by))

    @resolver(RequestPayload)
    def deny_request(
        self, info: Info, request_id: ID, reason: str, denied_by: str | None = None
    ) -> Outcome:
        """Keeps off the units concerned, and cancels a request that this leaves with nobody. A
        lender's dispatcher declines aid with it."""
        return info.context.change(lambda uow: deny_request(uow, request_id, reason, denied_by))

    @resolver(RequestPayload)
    def resolve_phantom(
        self, info: Info, request_id: ID, resource_id: ID, approved_by: str | None = None
    ) -> Outcome:
        """Names the unit that goes for a phantom ID. It is also that office's approval of it."""
        return info.context.change(
            lambda uow: manual_assignment.resolve_phantom(uow, request_id, resource_id, approved_by)
        )

    @resolver(RequestPayload)
    def set_activation_level(
        self, info: Info, request_id: ID, level: str, response_code: int | None = None
    ) -> Outcome:
        """Raises or lowers the level. Units that move up are checked again, and replaced if they
        can no longer go. It also starts a request for later at once."""
        return info.context.change(
            lambda uow: set_activation_level(uow, request_id, level, response_code)
        )

    @resolver(RequestPayload)
    def escalate_alarm(
        self,
        info: Info,
        request_id: ID,
        slots: list[inputs.SlotInput] | None = None,
        override_reason: str | None = None,
        idempotency_key: str | None = None,
    ) -> Outcome:
        """Returns the new request for the added units, on the same incident."""
        return info.context.change(
            lambda uow: alarms.escalate_alarm(
                uow, request_id, entry(slots), override_reason, idempotency_key
            )
        )

    @resolver(RequestPayload)
    def request_aid(
        self,
        info: Info,
        request_id: ID,
        lender: str,
        reach: Reach | None = None,
        idempotency_key: str | None = None,
    ) -> Outcome:
        """Asks another jurisdiction for the unfilled slots. Returns the lender's request. `reach`
        is how far the lender's units would go: out of county, unless its plan says otherwise."""
        return info.context.change(
            lambda uow: request_aid(uow, request_id, lender, reach, idempotency_key)
        )

    @resolver(RequestPayload)
    def refill_request(self, info: Info, request_id: ID) -> Outcome:
        """Tries the open places again. A team does this by itself as units free up."""
        return info.context.change(lambda uow: refill_request(uow, request_id))

    @resolver(RequestPayload)
    def cancel_request(self, info: Info, request_id: ID, reason: str | None = None) -> Outcome:
        """Calls it off, with any aid to it, and stands its units down."""
        return info.context.change(
            lambda uow: finish_request(uow, request_id, RequestStatus.CANCELLED, reason)
        )

    @resolver(RequestPayload)
    def close_request(self, info: Info, request_id: ID, reason: str | None = None) -> Outcome:
        """Its work is over: releases its units. Releasing the last one does this too."""
        return info.context.change(
            lambda uow: finish_request(uow, request_id, RequestStatus.CLOSED, reason)
        )

    @resolver(IncidentPayload)
    def close_incident(self, info: Info, incident_id: ID, reason: str | None = None) -> Outcome:
        """Ends all of its requests. It keeps who went and when."""
        return info.context.change(lambda uow: close_incident(uow, incident_id, reason))
