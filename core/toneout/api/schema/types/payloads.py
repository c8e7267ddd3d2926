"""What mutations return: the changed thing, or the errors and no change."""

from collections.abc import Callable
from datetime import datetime
from typing import Any, get_origin

from sqlmodel import col

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import Outcome
from toneout.api.schema.declarations import Derived, described, make_type
from toneout.api.schema.types.assignment import Assignment, Par
from toneout.api.schema.types.cad import Message
from toneout.api.schema.types.catalog import Note, UserError
from toneout.api.schema.types.cover import Recall
from toneout.api.schema.types.destinations import Destination
from toneout.api.schema.types.jurisdiction import Jurisdiction
from toneout.api.schema.types.pages import Page
from toneout.api.schema.types.region import JurisdictionChoice
from toneout.api.schema.types.request import Incident, Request, Team
from toneout.api.schema.types.roster import Agency, Person, Resource
from toneout.operations.admin.jurisdictions import jurisdiction_choice
from toneout.store.tables import CadMessageRow, RecallRow

#: The payloads of mutations that can do more than they were asked.
_WITH_NOTES = ("Jurisdiction", "Resources", "People", "Agency", "Assignment", "Par")


def _payload(name: str, returns: Any, changed: str, read: Callable[[Any, Loader], object]) -> type:
    """`read` turns the use case's result, which is usually an id, into the payload's one field."""
    many = get_origin(returns) is list
    field = Derived[Outcome]()(
        "As they now stand, in the order given. Empty on error."
        if many
        else "As it now stands. Null on error.",
        lambda outcome, load: (
            (() if many else None) if outcome.errors else read(outcome.value, load)
        ),
    )
    fields = {
        "now" if returns is datetime else name.lower(): (
            returns if many else returns | None,
            field,
        ),
        "errors": (list[UserError], described("Why nothing was changed. Empty on success.")),
    }
    if name in _WITH_NOTES:
        fields["notes"] = list[Note], described("What else the change did, or took to be meant.")
    return make_type(f"{name}Payload", f"The result of a change to {changed}.", fields)


ResourcesPayload = _payload(
    "Resources", list[Resource], "resources", lambda ids, load: load.resources.many(ids)
)
PeoplePayload = _payload("People", list[Person], "people", lambda ids, load: load.people.many(ids))
PagesPayload = _payload("Pages", list[Page], "pages", lambda ids, load: load.pages.many(ids))
DestinationPayload = _payload(
    "Destination", Destination, "a destination", lambda id, load: load.destinations[id]
)
AgencyPayload = _payload("Agency", Agency, "an agency", lambda id, load: load.agencies[id])
JurisdictionPayload = _payload(
    "Jurisdiction", Jurisdiction, "a jurisdiction", lambda key, load: load.plan(key)
)
IncidentPayload = _payload(
    "Incident", Incident, "an incident", lambda id, load: id and load.incidents[id]
)
RequestPayload = _payload("Request", Request, "a request", lambda id, load: load.requests[id])
TeamPayload = _payload("Team", Team, "a team", lambda id, load: load.teams[id])
AssignmentPayload = _payload(
    "Assignment", Assignment, "an assignment", lambda id, load: load.assignments[id]
)
ParPayload = _payload("Par", Par, "a PAR", lambda id, load: load.pars[id])
ChoicePayload = _payload(
    "Choice", JurisdictionChoice, "which plans run", lambda _, load: jurisdiction_choice(load.ctx)
)
RecallPayload = _payload(
    "Recall",
    Recall,
    "a recall",
    lambda id, load: load.select(RecallRow, col(RecallRow.id) == id)[0],
)
MessagesPayload = _payload(
    "Messages",
    list[Message],
    "messages from CAD",
    lambda ids, load: sorted(
        load.select(CadMessageRow, col(CadMessageRow.id).in_(ids)), key=lambda m: ids.index(m.id)
    ),
)
ClockPayload = _payload("Clock", datetime, "the clock", lambda now, _: now)
