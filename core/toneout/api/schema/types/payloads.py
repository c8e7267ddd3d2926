"""What mutations return: the changed thing, or the errors and no change."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import Outcome
from toneout.api.schema.declarations import Derived, described, graphql_type
from toneout.api.schema.types.assignment import Assignment, Par
from toneout.api.schema.types.catalog import UserError
from toneout.api.schema.types.destinations import Destination
from toneout.api.schema.types.jurisdiction import Jurisdiction
from toneout.api.schema.types.pages import Page
from toneout.api.schema.types.request import Incident, Request, Team
from toneout.api.schema.types.roster import Agency, Person, Resource


def errors() -> Any:
    return described("Why nothing was changed. Empty on success.")


def one(read: Callable[[Any, Loader], object]) -> Any:
    return Derived[Outcome]()(
        "As it now stands. Null on error.",
        lambda outcome, load: None if outcome.errors else read(outcome.value, load),
    )


def many(read: Callable[[Any, Loader], object]) -> Any:
    return Derived[Outcome]()(
        "As they now stand, in the order given. Empty on error.",
        lambda outcome, load: () if outcome.errors else read(outcome.value, load),
    )


@graphql_type
class ResourcesPayload:
    """The result of a change to resources."""

    resources: list[Resource] = many(lambda ids, load: load.resources.many(ids))
    errors: list[UserError] = errors()


@graphql_type
class PeoplePayload:
    """The result of a change to people."""

    people: list[Person] = many(lambda ids, load: load.people.many(ids))
    errors: list[UserError] = errors()


@graphql_type
class PagesPayload:
    """The result of a change to pages."""

    pages: list[Page] = many(lambda ids, load: load.pages.many(ids))
    errors: list[UserError] = errors()


@graphql_type
class DestinationPayload:
    """The result of a change to a destination."""

    destination: Destination | None = one(lambda number, load: load.destinations[number])
    errors: list[UserError] = errors()


@graphql_type
class AgencyPayload:
    """The result of a change to an agency."""

    agency: Agency | None = one(lambda number, load: load.agencies[number])
    errors: list[UserError] = errors()


@graphql_type
class JurisdictionPayload:
    """The result of a change to a jurisdiction."""

    jurisdiction: Jurisdiction | None = one(lambda key, load: load.plan(key))
    errors: list[UserError] = errors()


@graphql_type
class IncidentPayload:
    """The result of a change to an incident."""

    incident: Incident | None = one(lambda number, load: load.incidents[number])
    errors: list[UserError] = errors()


@graphql_type
class RequestPayload:
    """The result of a change to a request."""

    request: Request | None = one(lambda number, load: load.requests[number])
    errors: list[UserError] = errors()


@graphql_type
class TeamPayload:
    """The result of a change to a team."""

    team: Team | None = one(lambda number, load: load.teams[number])
    errors: list[UserError] = errors()


@graphql_type
class AssignmentPayload:
    """The result of a change to an assignment."""

    assignment: Assignment | None = one(lambda number, load: load.assignments[number])
    errors: list[UserError] = errors()


@graphql_type
class ParPayload:
    """The result of a change to a PAR."""

    par: Par | None = one(lambda number, load: load.pars[number])
    errors: list[UserError] = errors()


@graphql_type
class ClockPayload:
    """The result of a change to the clock."""

    now: datetime | None = one(lambda now, _: now)
    errors: list[UserError] = errors()
