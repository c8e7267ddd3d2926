"""Calls from CAD."""

from typing import Any

from toneout.api.schema.arguments import field_for, mutation
from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import graphql_type
from toneout.api.schema.types import payloads
from toneout.context.public_ids import public_id
from toneout.errors import Code, Problem
from toneout.operations.cad import answers, meanings, receive
from toneout.store.states import Role
from toneout.store.tables import CadMessageRow


def _report_call(_: object, info: Info, sent: dict[str, Any]) -> Outcome:
    """The one mutation whose error can go with a change: the message is kept."""
    context = info.context
    outcome = context.attempt(
        lambda: context.region.execute(context.actor, receive.report_call, sent)
    )
    if outcome.errors:
        return outcome
    receipt, is_blind = outcome.value, context.actor.role is Role.CAD
    if receipt.problem is None:
        return Outcome(None if is_blind else receipt.incident_id)
    kept = f"It is kept for a dispatcher as {public_id(CadMessageRow, receipt.message_id)}."
    return Outcome(errors=(Problem(Code.INVALID, f"{receipt.problem} {kept}", "input.text"),))


@graphql_type
class CadMutations:
    report_call = field_for(receive.report_call, payloads.IncidentPayload, _report_call)
    dispatch_call = mutation(answers.dispatch_call, payloads.RequestPayload)
    dismiss_call = mutation(answers.dismiss_call, payloads.IncidentPayload)
    retry_cad_message = mutation(answers.retry_cad_message, payloads.IncidentPayload)
    dismiss_cad_messages = mutation(answers.dismiss_cad_messages, payloads.MessagesPayload)
    set_cad_meanings = mutation(meanings.set_cad_meanings, payloads.JurisdictionPayload)
