"""The types of paginated lists."""

from typing import Any

from toneout.api.schema.declarations import Derived, described, graphql_type, make_type
from toneout.api.schema.pagination import Connection
from toneout.api.schema.types.cad import Message
from toneout.api.schema.types.events import Event
from toneout.api.schema.types.pages import Page
from toneout.api.schema.types.request import Incident, Request, Team
from toneout.api.schema.types.roster import Person, Resource

_connection = Derived[Connection]()


@graphql_type
class PageInfo:
    """Where a page begins and ends."""

    has_next_page: bool = _connection("There are more rows.", Connection.has_next_page)
    end_cursor: str | None = described(
        "Give it as `after` for the next page. An empty page repeats it."
    )
    has_previous_page: bool = _connection("There are earlier rows.", Connection.has_previous_page)
    start_cursor: str | None = described(
        "Give it as `before` for the previous page. An empty page repeats it."
    )


def _edge_type(node: type) -> type:
    fields = {
        "cursor": (str, described("Give it as `after` or `before`, with the same `orderBy`.")),
        "node": (node, described("The row.")),
    }
    return make_type(f"{node.__name__}Edge", "A row, and its place in the list.", fields)


def _connection_type(node: type, holds: str, *, counted: bool = True) -> type:
    edge = _edge_type(node)
    fields: dict[str, tuple[Any, Any]] = {
        "nodes": (list[node], described("This page.")),  # type: ignore[valid-type]
        "edges": (list[edge], described("The same rows, each with its cursor.")),  # type: ignore[valid-type]
        "page_info": (PageInfo, _connection("How to go on.", lambda connection, _: connection)),
    }
    if counted:
        fields["total_count"] = int, _connection("How many match, on all pages.", Connection.total)
    return make_type(f"{node.__name__}Connection", f"A page of {holds}.", fields)


ResourceConnection = _connection_type(Resource, "resources")
PersonConnection = _connection_type(Person, "people")
TeamConnection = _connection_type(Team, "teams")
RequestConnection = _connection_type(Request, "requests")
IncidentConnection = _connection_type(Incident, "incidents")
PageConnection = _connection_type(Page, "the pages sent to units, agencies and offices")
MessageConnection = _connection_type(Message, "messages from CAD")
EventConnection = _connection_type(Event, "the log", counted=False)
