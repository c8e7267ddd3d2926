"""The log's events, and the objects that they are about."""

from datetime import datetime

import strawberry

from toneout.api.schema.declarations import Derived, described, graphql_type, id_field
from toneout.api.schema.nodes.event_objects import linked, resource_of
from toneout.api.schema.pagination import cursor_of
from toneout.api.schema.types.assignment import Assignment
from toneout.api.schema.types.request import Incident, Request, Team, team_of
from toneout.api.schema.types.roster import Resource
from toneout.store.tables import EventRow, IncidentRow, RequestRow

_event = Derived[EventRow]()
_NOW = "as it stands now. Null if it has none that the token may see."


@graphql_type
class Event:
    """One line of the log. Events are in the order in which they were committed."""

    cursor: str = _event(
        "Give this as `after` to go on from here.", lambda row, _: cursor_of(EventRow, row.position)
    )
    type: str = described(
        "Its sort, such as `assignment.paged`. docs/events.md lists them, and more may be added."
    )
    at: datetime = described("When it happened.")
    actor: str = described("The token's holder, or `Toneout` for what the plan did by itself.")
    summary: str = described("In words.")
    jurisdiction_key: str | None = _event(
        "Where it happened. Null if it concerns the whole server.", lambda row, _: row.jurisdiction
    )
    incident_id: strawberry.ID | None = id_field(IncidentRow, "incident_id", "Its incident.")
    request_id: strawberry.ID | None = id_field(RequestRow, "request_id", "Its request.")
    incident: Incident | None = _event(
        f"Its incident, {_NOW}", lambda row, load: linked(row, load, "incident_id")
    )
    request: Request | None = _event(
        f"Its request, {_NOW}", lambda row, load: linked(row, load, "request_id")
    )
    team: Team | None = _event(
        f"Its request's team, {_NOW}",
        lambda row, load: (request := linked(row, load, "request_id")) and team_of(request, load),
    )
    assignment: Assignment | None = _event(
        f"The one assignment that it is about, {_NOW}",
        lambda row, load: linked(row, load, "assignment_id"),
    )
    resource: Resource | None = _event(f"The one unit that it is about, {_NOW}", resource_of)
