"""What a dispatcher does with a call or a message that waits."""

from toneout.cad.words import Unreadable
from toneout.context.idempotency import idempotent
from toneout.context.incident_parties import log_to_parties
from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, Ids, Name, OptionalProse
from toneout.lifecycle.cad.waiting import end_wait, incident_of, waiting_calls
from toneout.operations.cad.offer import offer_for, send_offer
from toneout.operations.cad.receive import act_on
from toneout.operations.cad.vocabulary import Vocabulary, find_response
from toneout.store.states import MessageState
from toneout.store.tables import CadCallRow, CadMessageRow, IncidentRow


def _get_waiting(
    uow: UnitOfWork, call_id: str, revision: int | None
) -> tuple[CadCallRow, IncidentRow]:
    call = uow.get_by_public_id(CadCallRow, call_id, "callId")
    found = [each for each in waiting_calls(uow, [call.jurisdiction]) if each.call.id == call.id]
    if not found:
        message = "That call no longer waits: it has been dispatched, dismissed or cleared."
        raise refuse(Code.CONFLICT, message, "callId")
    if revision not in (None, call.revision):
        message = f"CAD has just changed the call. Look at {found[0].incident.name} again."
        raise refuse(Code.CONFLICT, message, "revision")
    return call, found[0].incident


@idempotent()
@requires(dispatcher, of="callId")
def dispatch_call(
    uow: UnitOfWork, call_id: Id, call_type: Name | None = None, revision: int | None = None
) -> int:
    """Sends the plan's response to a call that waits, less the units that it has already."""
    call, incident = _get_waiting(uow, call_id, revision)
    plan = uow.plan(call.jurisdiction, "callId")
    if not (name := call_type or call.means):
        raise refuse(Code.INVALID, "CAD's call type is not known. Choose one.", "callType")
    means = find_response(plan, name, "callType")
    return send_offer(uow, call, incident, offer_for(uow, incident, means))


@requires(dispatcher, of="callId")
def dismiss_call(
    uow: UnitOfWork, call_id: Id, reason: OptionalProse = None, revision: int | None = None
) -> int:
    """Sends nobody to a call that waits. Its incident stays open, and goes on following CAD."""
    call, incident = _get_waiting(uow, call_id, revision)
    end_wait(uow, call)
    call.answered = True
    summary = f"Nobody more is sent to {incident.name} for CAD's call. {reason or ''}"
    log_to_parties(uow, incident, "call.dismissed", summary)
    return incident.id


@requires(dispatcher, of="messageId")
def retry_cad_message(uow: UnitOfWork, message_id: Id) -> int | None:
    """Reads a held or dismissed message again, with the meanings as they are now. The incident
    is null if the message only clears a call that has not come."""
    row = uow.get_by_public_id(CadMessageRow, message_id, "messageId")
    if row.state is MessageState.READ:
        raise refuse(Code.CONFLICT, "That message has been acted on already.", "messageId")
    if row.damaged:
        raise refuse(Code.INVALID, f"{row.problem} Enter the call by hand.", "messageId")
    try:
        act_on(uow, Vocabulary(uow, uow.plan(row.jurisdiction, "messageId")), row)
    except Unreadable as error:
        raise refuse(Code.INVALID, str(error), "messageId") from None
    uow.log("call.message_read", "A CAD message that was held is acted on.", row.jurisdiction)
    incident = incident_of(uow, uow.row(CadCallRow, row.call_id or 0))
    return incident.id if incident else None


@requires(dispatcher, of="messageIds")
def dismiss_cad_messages(uow: UnitOfWork, message_ids: Ids) -> list[int]:
    """Takes held messages off the attention list. They are kept."""
    rows = [uow.get_by_public_id(CadMessageRow, each, "messageIds") for each in message_ids]
    for row in rows:
        if row.state is MessageState.HELD:
            row.state = MessageState.DISMISSED
            summary = f"A held CAD message from {row.sender} was dismissed. {row.problem}"
            uow.log("call.message_dismissed", summary, row.jurisdiction)
    return [row.id for row in rows]
