"""Requests, from the order to the close."""

from toneout.api.schema.arguments import mutation
from toneout.api.schema.declarations import graphql_type
from toneout.api.schema.types import payloads
from toneout.operations.requests import (
    activation_levels,
    aid,
    alarms,
    approvals,
    change_orders,
    create_and_end,
)


@graphql_type
class RequestMutations:
    request_resources = mutation(create_and_end.request_resources, payloads.RequestPayload)
    approve_request = mutation(approvals.approve_request, payloads.RequestPayload)
    deny_request = mutation(approvals.deny_request, payloads.RequestPayload)
    set_activation_level = mutation(activation_levels.set_activation_level, payloads.RequestPayload)
    escalate_alarm = mutation(alarms.escalate_alarm, payloads.RequestPayload)
    upgrade_incident = mutation(alarms.upgrade_incident, payloads.RequestPayload)
    request_aid = mutation(aid.request_aid, payloads.RequestPayload)
    change_orders = mutation(change_orders.change_orders, payloads.RequestPayload)
    refill_request = mutation(create_and_end.refill_request, payloads.RequestPayload)
    cancel_request = mutation(create_and_end.cancel_request, payloads.RequestPayload)
    close_request = mutation(create_and_end.close_request, payloads.RequestPayload)
