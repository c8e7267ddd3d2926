"""What cost worksheets and NERIS reports need."""

from toneout.api.schema.arguments import mutation
from toneout.api.schema.declarations import graphql_type
from toneout.api.schema.types import payloads
from toneout.operations.records import costs, neris


@graphql_type
class RecordMutations:
    set_rates = mutation(costs.set_rates, payloads.AgencyPayload)
    record_return = mutation(costs.record_return, payloads.AssignmentPayload)
    set_neris_ids = mutation(neris.set_neris_ids, payloads.AgencyPayload)
    record_call_times = mutation(neris.record_call_times, payloads.IncidentPayload)
