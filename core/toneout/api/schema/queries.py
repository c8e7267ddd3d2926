"""The schema's queries."""

from datetime import datetime
from typing import Any

import strawberry
from sqlalchemy import ColumnElement
from sqlmodel import SQLModel, col

from toneout.api.schema import filters
from toneout.api.schema.context import Info, problems_of
from toneout.api.schema.declarations import entry, graphql_type, resolver
from toneout.api.schema.pagination import Connection, cursor_of, paginate
from toneout.api.schema.types import connections, inputs, region
from toneout.api.schema.types.assignment import Assignment
from toneout.api.schema.types.decision import Advice, Recommendation, advice_on
from toneout.api.schema.types.destinations import Destination
from toneout.api.schema.types.jurisdiction import Jurisdiction
from toneout.api.schema.types.request import Incident, Request, Team
from toneout.api.schema.types.roster import Resource
from toneout.context import public_ids
from toneout.context.actor import Actor
from toneout.context.visibility import visible_incidents, visible_requests
from toneout.errors import Refused
from toneout.operations.reports.attention import Item, attention
from toneout.operations.reports.recommend import recommend, regional_options
from toneout.plan.loaded import Plan, PluginError
from toneout.planning.propose import OrderEntry
from toneout.store import tables as t
from toneout.store.states import Role


def _one(info: Info, table: Any, given: str, *where: ColumnElement[bool]) -> SQLModel | None:
    if (number := public_ids.parse_public_id(table, given)) is None:
        return None
    return next(iter(info.context.loader.select(table, table.id == number, *where)), None)


def _overseen(info: Info, keys: list[str] | None) -> list[str]:
    wanted = (
        filters.running(info.context.region, keys, "jurisdictions") or info.context.region.plans
    )
    return [key for key in dict.fromkeys(wanted) if info.context.actor.oversees(key)]


@graphql_type
class Query:
    """Reads. Each answer comes from one snapshot, and holds only what the token may see. Lists
    with `first` give 100 rows by default and 1,000 at most, oldest first."""

    @resolver(datetime)
    def now(self, info: Info) -> datetime:
        """The server's time. In an exercise, the exercise's."""
        return info.context.loader.ctx.now

    @resolver(bool)
    def exercise(self, info: Info) -> bool:
        """This database is for drills: its clock can be moved and its pages say EXERCISE."""
        return info.context.loader.select(t.LedgerRow)[0].exercise

    @resolver(str)
    def latest_cursor(self, info: Info) -> str:
        """The log's position in this snapshot. Subscribe after it to miss nothing."""
        return cursor_of(t.EventRow, info.context.loader.select(t.LedgerRow)[0].position)

    @resolver(region.Viewer)
    def viewer(self, info: Info) -> Actor:
        """The token that is asking."""
        info.context.loader.reusable = False
        return info.context.actor

    @resolver(list[Jurisdiction])
    def jurisdictions(self, info: Info) -> list[Plan]:
        """Those that this server runs, within the token's scope."""
        return [p for p in info.context.region.plans.values() if info.context.actor.is_in(p.key)]

    @resolver(Jurisdiction | None)
    def jurisdiction(self, info: Info, key: str) -> Plan | None:
        """Null if it is not running, or outside the token's scope."""
        return info.context.region.plans.get(key) if info.context.actor.is_in(key) else None

    @resolver(list[region.Neighbour])
    def lenders(self, info: Info) -> list[object]:
        """Every running jurisdiction by name, in the token's scope or not."""
        return [plan.jurisdiction for plan in info.context.region.plans.values()]

    @resolver(connections.ResourceConnection)
    def resources(
        self,
        info: Info,
        filter: inputs.ResourceFilter | None = None,
        first: int | None = None,
        after: str | None = None,
    ) -> Connection:
        """Resources on the roster. Retired ones are left out."""
        load = info.context.loader
        where = filters.resources(load, filter or inputs.ResourceFilter())
        return paginate(load, t.ResourceRow, where, first, after)

    @resolver(Resource | None)
    def resource(self, info: Info, id: strawberry.ID) -> object:
        """Null if there is none that the token may see."""
        return _one(info, t.ResourceRow, id, filters.visible_resources(info.context.loader))

    @resolver(connections.PersonConnection)
    def people(
        self,
        info: Info,
        filter: inputs.PersonFilter | None = None,
        first: int | None = None,
        after: str | None = None,
    ) -> Connection:
        """People, on a crew or not. Retired ones are left out."""
        load = info.context.loader
        where = filters.people(load, filter or inputs.PersonFilter())
        return paginate(load, t.PersonRow, where, first, after)

    @resolver(connections.TeamConnection)
    def teams(
        self,
        info: Info,
        filter: inputs.TeamFilter | None = None,
        first: int | None = None,
        after: str | None = None,
        newest_first: bool = False,
    ) -> Connection:
        """Teams, with those that the token's own units are lent to."""
        load = info.context.loader
        where = filters.teams(load, filter or inputs.TeamFilter())
        return paginate(load, t.TeamRow, where, first, after, newest_first)

    @resolver(Team | None)
    def team(self, info: Info, id: strawberry.ID) -> object:
        """Null if there is none that the token may see."""
        return _one(info, t.TeamRow, id, *filters.teams(info.context.loader, inputs.TeamFilter()))

    @resolver(connections.RequestConnection)
    def requests(
        self,
        info: Info,
        filter: inputs.RequestFilter | None = None,
        first: int | None = None,
        after: str | None = None,
        newest_first: bool = False,
    ) -> Connection:
        """Requests, with both sides of any aid that the token is party to."""
        load = info.context.loader
        where = filters.requests(load, filter or inputs.RequestFilter())
        return paginate(load, t.RequestRow, where, first, after, newest_first)

    @resolver(Request | None)
    def request(self, info: Info, id: strawberry.ID) -> object:
        """Null if there is none that the token may see."""
        return _one(info, t.RequestRow, id, visible_requests(info.context.actor))

    @resolver(Assignment | None)
    def assignment(self, info: Info, id: strawberry.ID) -> object:
        """Null if there is none that the token may see."""
        on_roster = col(t.AssignmentRow.root_id) == t.RequestRow.id
        return _one(info, t.AssignmentRow, id, on_roster, visible_requests(info.context.actor))

    @resolver(connections.IncidentConnection)
    def incidents(
        self,
        info: Info,
        filter: inputs.IncidentFilter | None = None,
        first: int | None = None,
        after: str | None = None,
        newest_first: bool = False,
    ) -> Connection:
        """Incidents that have a request which the token may see."""
        load = info.context.loader
        where = filters.incidents(load, filter or inputs.IncidentFilter())
        return paginate(load, t.IncidentRow, where, first, after, newest_first)

    @resolver(Incident | None)
    def incident(self, info: Info, id: strawberry.ID) -> object:
        """Null if there is none that the token may see."""
        return _one(info, t.IncidentRow, id, visible_incidents(info.context.actor))

    @resolver(connections.PageConnection)
    def pages(
        self,
        info: Info,
        filter: inputs.PageFilter | None = None,
        first: int | None = None,
        after: str | None = None,
        newest_first: bool = False,
    ) -> Connection:
        """Pages, those of the weekly schedule included."""
        load = info.context.loader
        where = filters.pages(load, filter or inputs.PageFilter())
        return paginate(load, t.PageRow, where, first, after, newest_first)

    @resolver(list[Destination])
    def destinations(self, info: Info, jurisdictions: list[str] | None = None) -> list[object]:
        """Where pages go. Empty unless the token is an admin's."""
        row, admin = t.DestinationRow, info.context.actor.role is Role.ADMIN
        own = col(row.jurisdiction).in_(_overseen(info, jurisdictions) if admin else [])
        return [*info.context.loader.select(row, own, ~col(row.removed))]

    @resolver(connections.EventConnection)
    def events(
        self,
        info: Info,
        filter: inputs.EventFilter | None = None,
        first: int | None = None,
        after: str | None = None,
        newest_first: bool = False,
    ) -> Connection:
        """The log. Going on from a cursor never skips or repeats an event."""
        load = info.context.loader
        where = filters.events(load, filter or inputs.EventFilter())
        return paginate(load, t.EventRow, where, first, after, newest_first)

    @resolver(Recommendation)
    def recommend(
        self,
        info: Info,
        need: inputs.NeedInput,
        incident_id: strawberry.ID | None = None,
        rendezvous: str | None = None,
        automatic: bool = False,
        with_rotation: bool = False,
        override_reason: str | None = None,
    ) -> Advice:
        """Who would go now, and why. Changes nothing. The arguments are as in `RequestInput`."""
        load = info.context.loader
        order = OrderEntry(
            need=entry(need),
            incident_id=incident_id,
            rendezvous=rendezvous,
            automatic=automatic,
            with_rotation=with_rotation,
            override_reason=override_reason,
        )
        try:
            return advice_on(recommend(load.ctx, order), load)
        except (Refused, PluginError) as error:
            return Advice(None, problems_of(error))

    @resolver(list[Recommendation])
    def regional_options(self, info: Info, need: inputs.NeedInput) -> list[Advice]:
        """The same need tried in every jurisdiction of the token's scope, each under its own
        rules: fewest units missing first, then nearest."""
        load = info.context.loader
        try:
            options = regional_options(load.ctx, entry(need))
        except (Refused, PluginError) as error:
            return [Advice(None, problems_of(error))]
        return [
            Advice(option.plan, problems_of(option.outcome))
            if isinstance(option.outcome, PluginError)
            else advice_on(option.outcome, load)
            for option in options
        ]

    @resolver(list[region.JurisdictionSummary])
    def summary(self, info: Info, jurisdictions: list[str] | None = None) -> list[Plan]:
        """What each jurisdiction has. Empty for a token that is scoped to agencies."""
        return [info.context.region.plans[key] for key in _overseen(info, jurisdictions)]

    @resolver(list[region.AttentionItem])
    def attention(self, info: Info, jurisdictions: list[str] | None = None) -> list[Item]:
        """What waits on a person, most pressing first. Empty for a token scoped to agencies."""
        load = info.context.loader
        items = attention(load.ctx, _overseen(info, jurisdictions))
        load.requests.expect(item.request_id for item in items)
        load.assignments.expect(item.assignment_id for item in items)
        return items
