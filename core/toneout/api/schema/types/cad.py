"""Calls and messages from CAD, and what its words mean."""

from base64 import b64encode
from datetime import datetime

import strawberry
from sqlmodel import col

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import problems_of
from toneout.api.schema.declarations import Derived, Node, described, graphql_type, id_field
from toneout.api.schema.types.decision import Advice, Recommendation, advice_on
from toneout.api.schema.types.request import Incident
from toneout.api.schema.types.roster import JurisdictionRef, jurisdiction_field
from toneout.cad.facts import CallFacts
from toneout.cad.words import Part
from toneout.errors import Refused
from toneout.lifecycle.cad.waiting import Waiting, waiting_calls
from toneout.operations.cad.offer import preview_offer
from toneout.plan.loaded import PluginError
from toneout.store.states import CadTopic, MessageState
from toneout.store.tables import CadCallRow, CadMeaningRow, CadMessageRow

_call, _message = Derived[CadCallRow](), Derived[CadMessageRow]()


def _waiting(row: CadCallRow, load: Loader) -> Waiting | None:
    def read() -> dict[int, Waiting]:
        return {each.call.id: each for each in waiting_calls(load.stored, [row.jurisdiction])}

    return load.once((_waiting, row.jurisdiction), read).get(row.id)


def _offer(row: CadCallRow, load: Loader) -> Advice | None:
    if not (row.means and (waiting := _waiting(row, load))):
        return None
    try:
        return advice_on(preview_offer(load.ctx, waiting.incident, row.means), load)
    except (Refused, PluginError) as error:
        return Advice(None, problems_of(error))


def _incident(row: CadCallRow, load: Loader) -> object:
    if row.incident_id is None:
        return None
    own = load.incidents[row.incident_id]
    return load.incidents[own.merged_into_id or own.id]


@graphql_type
class Call(Node):
    """A call as the jurisdiction's CAD has reported it."""

    id: strawberry.ID = id_field(CadCallRow)
    jurisdiction: JurisdictionRef = jurisdiction_field("Whose it is.")
    cad_number: str | None = described("Its number in the CAD system.")
    incident: Incident | None = _call(
        "After a merge, the one that goes on. Null if only the call's clear has come.", _incident
    )
    call_type: str | None = _call(
        "As CAD gave it.", lambda row, _: CallFacts.model_validate(row.facts)[Part.CALL]
    )
    means: str | None = described(
        "The plan's call type or template for it, or `ignore`. Null if that is not known."
    )
    revision: int = described("Rises when CAD changes its type or place. For `dispatchCall`.")
    cleared: bool = _call("CAD says that it is over.", lambda row, _: "cleared" in row.facts)
    waiting: bool = _call(
        "It waits for a dispatcher.", lambda row, load: _waiting(row, load) is not None
    )
    doubts: list[str] = _call(
        "What could not be made out or done.", lambda row, _: list(row.doubts.values())
    )
    offer: Recommendation | None = _call(
        "Who `dispatchCall` would send. Null unless it waits and its type is known.", _offer
    )


def _call_of(row: CadMessageRow, load: Loader) -> CadCallRow | None:
    def read() -> CadCallRow:
        return load.select(CadCallRow, col(CadCallRow.id) == row.call_id)[0]

    return load.once((_call_of, row.call_id), read) if row.call_id else None


@graphql_type
class Message(Node):
    """One message from a CAD. A repeat is not kept a second time."""

    id: strawberry.ID = id_field(CadMessageRow)
    jurisdiction: JurisdictionRef = jurisdiction_field("Whose it is.")
    state: MessageState = described("What became of it.")
    sender: str = described("Its token's name, or its e-mail address.")
    received_at: datetime = described("When Toneout got it.")
    text: str = described("The whole of it. Of HTML, the text that it shows.")
    original: str | None = _message(
        "In base64, the bytes that arrived. Kept only for a message that was held.",
        lambda row, _: None if row.original is None else b64encode(row.original).decode(),
    )
    problem: str | None = described("Why it was held.")
    call: Call | None = _message("The call that it was about.", _call_of)


@graphql_type
class CadMeaning:
    """What one of a CAD's words means in a jurisdiction."""

    topic: CadTopic = described("What sort of word it is.")
    text: str = described("As the CAD writes it.")
    means: str = Derived[CadMeaningRow]()(
        "A label, a status, a call type, a template's key, a call sign or `ignore`.",
        lambda row, load: (
            load.resources[row.resource_id].call_sign if row.resource_id else row.means
        ),
    )
    automatic: bool = described("Calls of this type are dispatched without a dispatcher.")
