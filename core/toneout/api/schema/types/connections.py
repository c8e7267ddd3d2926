"""Pages of rows."""

from typing import Any

from toneout.api.schema.declarations import Derived, described, graphql_type
from toneout.api.schema.pagination import Connection
from toneout.api.schema.types.pages import Event, Page
from toneout.api.schema.types.request import Incident, Request, Team
from toneout.api.schema.types.roster import Person, Resource


@graphql_type
class PageInfo:
    """Where a page ends."""

    has_next_page: bool = described("There are more rows.")
    end_cursor: str | None = described(
        "Give it as `after` for the next page. An empty page repeats it."
    )


def _page_info() -> Any:
    return Derived[Connection]()("How to go on.", lambda page, _: page)


def _total() -> Any:
    return Derived[Connection]()("How many match, on all pages.", Connection.total)


@graphql_type
class ResourceConnection:
    """A page of resources."""

    nodes: list[Resource] = described("This page.")
    page_info: PageInfo = _page_info()
    total_count: int = _total()


@graphql_type
class PersonConnection:
    """A page of people."""

    nodes: list[Person] = described("This page.")
    page_info: PageInfo = _page_info()
    total_count: int = _total()


@graphql_type
class TeamConnection:
    """A page of teams."""

    nodes: list[Team] = described("This page.")
    page_info: PageInfo = _page_info()
    total_count: int = _total()


@graphql_type
class RequestConnection:
    """A page of requests."""

    nodes: list[Request] = described("This page.")
    page_info: PageInfo = _page_info()
    total_count: int = _total()


@graphql_type
class IncidentConnection:
    """A page of incidents."""

    nodes: list[Incident] = described("This page.")
    page_info: PageInfo = _page_info()
    total_count: int = _total()


@graphql_type
class PageConnection:
    """A page of the pages sent to units, agencies and offices."""

    nodes: list[Page] = described("This page.")
    page_info: PageInfo = _page_info()
    total_count: int = _total()


@graphql_type
class EventConnection:
    """A page of the log."""

    nodes: list[Event] = described("This page.")
    page_info: PageInfo = _page_info()
