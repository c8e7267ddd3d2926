"""The schema's queries."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import Any

from sqlalchemy import ColumnElement
from sqlmodel import SQLModel, col, select

from toneout.api.schema import filters
from toneout.api.schema.accounts import AccountQueries
from toneout.api.schema.arguments import field_for, resolver
from toneout.api.schema.context import Info, problems_of
from toneout.api.schema.declarations import Node, graphql_type
from toneout.api.schema.lists.fields import paginated_list
from toneout.api.schema.nodes import by_id
from toneout.api.schema.pagination import cursor_of
from toneout.api.schema.types import cad, connections, region
from toneout.api.schema.types.assignment import Assignment
from toneout.api.schema.types.cover import Coverage, Recall
from toneout.api.schema.types.decision import Advice, Recommendation, advice_on
from toneout.api.schema.types.destinations import Destination
from toneout.api.schema.types.jurisdiction import Jurisdiction
from toneout.api.schema.types.maps import AddressLookup, CountyMap, MapPlace, RoadLine
from toneout.api.schema.types.pages import StandInPage
from toneout.api.schema.types.request import Incident, Request, Team
from toneout.api.schema.types.roster import Agency, Person, Resource
from toneout.context import public_ids
from toneout.context.actor import Actor
from toneout.context.permissions import check_permissions
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Refused
from toneout.inputs.fields import Id
from toneout.inputs.filters import Jurisdictions
from toneout.inputs.validation import validate_arguments
from toneout.operations.admin.jurisdictions import jurisdiction_choice, may_choose
from toneout.operations.reports import addresses, maps
from toneout.operations.reports import coverage as coverage_report
from toneout.operations.reports import recommend as previews
from toneout.operations.reports.attention import Item, attention
from toneout.operations.reports.recalls import waiting_recalls
from toneout.operations.reports.setup_gaps import setup_gaps
from toneout.plan.loaded import Plan, PluginError
from toneout.planning.setup.gap import SetupGap
from toneout.store import tables as t
from toneout.store.states import DestinationKind, PageState, Role


def _one(info: Info, table: Any, given: str, *where: ColumnElement[bool]) -> SQLModel | None:
    if (number := public_ids.parse_public_id(table, given)) is None:
        return None
    return next(iter(info.context.loader.select(table, table.id == number, *where)), None)


def _wanted(info: Info, keys: list[str] | None) -> list[str]:
    load = info.context.loader
    for key in keys or ():
        if key not in load.plans:
            # It says whether the key is misspelled or switched off.
            load.ctx.plan(key, "jurisdictions")
    return list(dict.fromkeys(keys or load.plans))


def _overseen(info: Info, keys: list[str] | None) -> list[str]:
    return [key for key in _wanted(info, keys) if info.context.actor.oversees(key)]


def _preview(use_case: Callable[..., Any], ctx: ReadContext, sent: dict[str, Any]) -> Any:
    ctx.arguments = sent
    check_permissions(ctx, use_case)
    return use_case(ctx, **validate_arguments(use_case, sent))


def _coverage(_: object, info: Info, sent: dict[str, Any]) -> object:
    # A report of a position changes it, and is no write.
    info.context.loader.reusable = False
    return _preview(coverage_report.coverage, info.context.loader.reports, sent)


def _report(use_case: Callable[..., Any], returns: Any) -> Any:
    return field_for(
        use_case, returns, lambda _, info, sent: _preview(use_case, info.context.loader.ctx, sent)
    )


def _recommend(_: object, info: Info, sent: dict[str, Any]) -> Advice:
    load = info.context.loader
    try:
        return advice_on(_preview(previews.recommend, load.ctx, sent), load)
    except (Refused, PluginError) as error:
        return Advice(None, problems_of(error))


def _regional_options(_: object, info: Info, sent: dict[str, Any]) -> list[Advice]:
    load = info.context.loader
    try:
        options = _preview(previews.regional_options, load.ctx, sent)
    except (Refused, PluginError) as error:
        return [Advice(None, problems_of(error))]
    return [
        Advice(option.plan, problems_of(option.outcome))
        if isinstance(option.outcome, PluginError)
        else advice_on(option.outcome, load)
        for option in options
    ]


@graphql_type
class Query(AccountQueries):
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

    @resolver(Node | None)
    def node(self, info: Info, id: Id) -> object:
        """Any object that has an id. Null unless some other field would show it to the token."""
        return by_id.find_node(info.context.loader, id)

    @resolver(Agency | None)
    def agency(self, info: Info, id: Id) -> object:
        """Null if there is none that the token may see."""
        return by_id.find(info.context.loader, t.AgencyRow, id)

    @resolver(Person | None)
    def person(self, info: Info, id: Id) -> object:
        """Null if there is none that the token may see."""
        return by_id.find(info.context.loader, t.PersonRow, id)

    @resolver(list[Jurisdiction])
    def jurisdictions(self, info: Info) -> list[Plan]:
        """Those that this server runs, within the token's scope."""
        return [p for p in info.context.loader.plans.values() if info.context.actor.is_in(p.key)]

    @resolver(Jurisdiction | None)
    def jurisdiction(self, info: Info, key: str) -> Plan | None:
        """Null if it is not running, or outside the token's scope."""
        return info.context.loader.plans.get(key) if info.context.actor.is_in(key) else None

    @resolver(region.JurisdictionChoice | None)
    def jurisdiction_choice(self, info: Info) -> object:
        """Which of the loaded plans run. Null unless the token is an admin's of all of them."""
        load = info.context.loader
        return jurisdiction_choice(load.ctx) if may_choose(load.actor) else None

    @resolver(list[region.Neighbour])
    def lenders(self, info: Info) -> list[object]:
        """Every running jurisdiction by name, in the token's scope or not."""
        return [plan.jurisdiction for plan in info.context.loader.plans.values()]

    resources = paginated_list(
        t.ResourceRow,
        filters.resources,
        connections.ResourceConnection,
        "Resources on the roster. Retired ones are left out.",
        takes_newest_first=False,
    )

    @resolver(Resource | None)
    def resource(self, info: Info, id: Id) -> object:
        """Null if there is none that the token may see."""
        return _one(info, t.ResourceRow, id, filters.visible_resources(info.context.loader))

    people = paginated_list(
        t.PersonRow,
        filters.people,
        connections.PersonConnection,
        "People, on a crew or not. Retired ones are left out.",
        takes_newest_first=False,
    )

    teams = paginated_list(
        t.TeamRow,
        filters.teams,
        connections.TeamConnection,
        "Teams, with those that the token's own units are lent to.",
    )

    @resolver(Team | None)
    def team(self, info: Info, id: Id) -> object:
        """Null if there is none that the token may see."""
        return by_id.find(info.context.loader, t.TeamRow, id)

    requests = paginated_list(
        t.RequestRow,
        filters.requests,
        connections.RequestConnection,
        "Requests, with both sides of any aid that the token is party to.",
    )

    @resolver(Request | None)
    def request(self, info: Info, id: Id) -> object:
        """Null if there is none that the token may see."""
        return by_id.find(info.context.loader, t.RequestRow, id)

    @resolver(Assignment | None)
    def assignment(self, info: Info, id: Id) -> object:
        """Null if there is none that the token may see."""
        return by_id.find(info.context.loader, t.AssignmentRow, id)

    incidents = paginated_list(
        t.IncidentRow,
        filters.incidents,
        connections.IncidentConnection,
        "Incidents that have a request which the token may see.",
    )

    @resolver(Incident | None)
    def incident(self, info: Info, id: Id) -> object:
        """Null if there is none that the token may see."""
        return by_id.find(info.context.loader, t.IncidentRow, id)

    pages = paginated_list(
        t.PageRow,
        filters.pages,
        connections.PageConnection,
        "Pages, those of the weekly schedule included.",
    )

    @resolver(list[Destination])
    def destinations(self, info: Info, jurisdictions: Jurisdictions = None) -> list[object]:
        """Where pages go. Empty unless the token is an admin's."""
        row, admin = t.DestinationRow, info.context.actor.role is Role.ADMIN
        own = col(row.jurisdiction).in_(_overseen(info, jurisdictions) if admin else [])
        return [*info.context.loader.select(row, own, ~col(row.removed))]

    @resolver(list[StandInPage] | None)
    def stand_in_pages(self, info: Info) -> list[t.PageRow] | None:
        """The newest 100 pages that the demo's stand-in pager has received. Null if there is no
        such pager in a jurisdiction that the token dispatches."""
        load, to, delivery = info.context.loader, t.DestinationRow, t.DeliveryRow
        keys = [key for key in load.plans if load.actor.dispatches(key)]
        pagers = load.select(
            to, col(to.jurisdiction).in_(keys), col(to.kind) == DestinationKind.STAND_IN
        )
        received = select(delivery.page_id).where(
            col(delivery.destination_id).in_([pager.id for pager in pagers]),
            col(delivery.state) == PageState.DELIVERED,
        )
        number = col(t.PageRow.id)
        newest = partial(load.select, t.PageRow, order=number.desc(), limit=100)
        return newest(number.in_(received)) if pagers else None

    events = paginated_list(
        t.EventRow,
        filters.events,
        connections.EventConnection,
        "The log. Going on from a cursor never skips or repeats an event.",
    )

    @resolver(cad.Call | None)
    def cad_call(self, info: Info, id: Id) -> object:
        """Null unless the token covers the whole of its jurisdiction."""
        return by_id.find(info.context.loader, t.CadCallRow, id)

    @resolver(cad.Message | None)
    def cad_message(self, info: Info, id: Id) -> object:
        """Null unless the token covers the whole of its jurisdiction."""
        return by_id.find(info.context.loader, t.CadMessageRow, id)

    cad_messages = paginated_list(
        t.CadMessageRow,
        filters.messages,
        connections.MessageConnection,
        "Messages from CAD, in the jurisdictions that the token covers whole.",
    )

    @resolver(list[cad.CadMeaning])
    def cad_meanings(self, info: Info, jurisdiction: str) -> list[t.CadMeaningRow]:
        """What its CAD's words mean. Empty unless the token covers the whole jurisdiction."""
        own = col(t.CadMeaningRow.jurisdiction).in_(_overseen(info, [jurisdiction]))
        rows = info.context.loader.select(t.CadMeaningRow, own)
        info.context.loader.resources.expect(row.resource_id for row in rows)
        return rows

    recommend = field_for(previews.recommend, Recommendation, _recommend)
    regional_options = field_for(previews.regional_options, list[Recommendation], _regional_options)

    coverage = field_for(coverage_report.coverage, Coverage | None, _coverage)
    find_address = _report(addresses.find_address, AddressLookup | None)
    complete_address = _report(addresses.complete_address, list[MapPlace] | None)
    county_map = _report(maps.county_map, CountyMap | None)
    road_lines = _report(maps.road_lines, list[RoadLine] | None)

    @resolver(list[region.SetupGap])
    def setup_gaps(self, info: Info, jurisdiction: str) -> list[SetupGap]:
        """What would stop a dispatch or a page today: no roster, an agency that nobody can reach,
        a card that nobody can fill. Empty unless the token covers the whole jurisdiction."""
        ctx, public_url = info.context.loader.reports, info.context.region.settings.public_url
        plan = ctx.plan(jurisdiction)
        return setup_gaps(ctx, plan, public_url) if ctx.actor.oversees(plan.key) else []

    @resolver(list[region.JurisdictionSummary])
    def summary(self, info: Info, jurisdictions: Jurisdictions = None) -> list[Plan]:
        """What each jurisdiction has. Empty for a token that is scoped to agencies."""
        return [info.context.region.plans[key] for key in _overseen(info, jurisdictions)]

    @resolver(list[Recall])
    def recalls(self, info: Info, jurisdictions: Jurisdictions = None) -> list[t.RecallRow]:
        """The recalls that wait, oldest first: of the token's units, or from its incidents."""
        found = waiting_recalls(info.context.loader.reports, _wanted(info, jurisdictions))
        return [recall for recall, _, _ in found]

    @resolver(list[region.AttentionItem])
    def attention(self, info: Info, jurisdictions: Jurisdictions = None) -> list[Item]:
        """What waits on a person, by danger and then by age. A token scoped to agencies gets only
        its own missing people and recalls."""
        load = info.context.loader
        return region.expecting(load, attention(load.reports, _wanted(info, jurisdictions)))
