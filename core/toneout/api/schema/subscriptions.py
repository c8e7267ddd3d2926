"""The schema's subscriptions. Their resolvers yield results that are ready to send."""

from collections.abc import AsyncGenerator, Callable
from contextlib import aclosing
from functools import partial
from typing import Annotated, Any, Protocol

import strawberry
from sqlalchemy import ColumnElement

from toneout.api.schema import filters
from toneout.api.schema.context import Context
from toneout.api.schema.declarations import graphql_type
from toneout.api.schema.pagination import parse_cursor
from toneout.api.schema.types.events import Event
from toneout.api.schema.types.overview import Overview
from toneout.api.schema.types.request import Incident, Request, Team
from toneout.context import public_ids
from toneout.context.actor import EVERYONE, Actor, jurisdiction_audience
from toneout.context.visibility import visible_incidents, visible_requests
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Name, NameList
from toneout.inputs.filters import Jurisdictions, TeamFilter
from toneout.inputs.validation import validate
from toneout.runtime.region import Region
from toneout.store.tables import EventRow, IncidentRow, RequestRow, TeamRow

Results = AsyncGenerator[Any, None]


class Listener(Protocol):
    """See `api/subscribers/listener.py`, which runs this schema and so cannot be imported."""

    region: Region
    actor: Actor

    def watch(self, *finds: Callable[[Context], object]) -> Results: ...
    async def head(self) -> int: ...
    def events(
        self,
        after: int,
        is_wanted: Callable[[Any], bool],
        where: filters.Conditions,
        together: bool,
    ) -> Results: ...


def _watched(
    table: Any, returns: type, visible: Callable[[Context], list[ColumnElement[bool]]]
) -> Any:
    noun = public_ids.id_prefix(table)

    async def watch(
        info: strawberry.Info[Listener, None],
        id: Annotated[strawberry.ID, strawberry.argument(description=f"Such as `{noun}-12`.")],
    ) -> Results:
        given = validate(Name, id, "id")
        number = filters.number_of(table, id, "id")

        def find(context: Context) -> object:
            if rows := context.loader.select(table, table.id == number, *visible(context)):
                return rows[0]
            message = f"There is no {noun} {given!r} that this token may see now."
            raise refuse(Code.NOT_FOUND, message, "id")

        async with aclosing(info.context.watch(find)) as results:
            async for result in results:
                yield result

    description = (
        f"The {noun} as it stands: once at the start, then after each transaction that changes "
        "what is selected. It ends with an error if the token may not see it, or no longer may."
    )
    return strawberry.subscription(watch, graphql_type=returns, description=description)


def _overview(key: str, context: Context) -> str:
    context.loader.depends_on([key])
    return key


async def _log(
    listener: Listener,
    after: str | None,
    jurisdictions: list[str] | None = None,
    types: list[str] | None = None,
    incident_id: str | None = None,
    request_id: str | None = None,
    *,
    together: bool = False,
) -> Results:
    validate(Jurisdictions, jurisdictions, "jurisdictions")
    keys = filters.running(listener.region, jurisdictions, "jurisdictions")
    wanted = {EVERYONE, *map(jurisdiction_audience, keys)} if keys else None
    scopes = [scope for scope in (listener.actor.audiences, wanted) if scope is not None]
    sorts = validate(NameList, types, "types")
    filters.check_event_types(sorts, "types")
    # The database is asked about these, since aid and merges add to what they cover.
    where = filters.events_of(incident_id, request_id)

    def is_wanted(row: EventRow) -> bool:
        if (sorts and row.type not in sorts) or (where and row.incident_id is None):
            return False
        return not any(scope.isdisjoint(row.audience) for scope in scopes)

    head = await listener.head()
    start = head if after is None else parse_cursor(EventRow, after)
    if start > head:
        raise invalid("after", "is beyond the end of this database's log.")
    return listener.events(start, is_wanted, where, together)


@graphql_type
class Subscription:
    """Live updates, over `graphql-transport-ws`. Each ends with an error when the token is revoked,
    or its role or scope changes."""

    team = _watched(TeamRow, Team, lambda context: filters.teams(context.loader, TeamFilter()))
    request = _watched(RequestRow, Request, lambda context: [visible_requests(context.actor)])
    incident = _watched(IncidentRow, Incident, lambda context: [visible_incidents(context.actor)])

    @strawberry.subscription(  # type: ignore[untyped-decorator]
        graphql_type=Event,
        description="Replays everything after the cursor, then goes live, with no gap and no "
        "repeat. With no cursor it starts now. It ends when the token is revoked, or its role "
        "or scope changes.",
    )
    async def events(
        self,
        info: strawberry.Info[Listener, None],
        after: str | None = None,
        jurisdictions: list[str] | None = None,
        types: list[str] | None = None,
        incident_id: strawberry.ID | None = None,
        request_id: strawberry.ID | None = None,
    ) -> Results:
        log = await _log(info.context, after, jurisdictions, types, incident_id, request_id)
        async with aclosing(log) as results:
            async for result in results:
                yield result

    @strawberry.subscription(  # type: ignore[untyped-decorator]
        graphql_type=list[Event],
        description="The same as `events`, with those that are waiting sent together, up to 100 in "
        "a message. That is usually one message for each transaction.",
    )
    async def event_batches(
        self,
        info: strawberry.Info[Listener, None],
        after: str | None = None,
    ) -> Results:
        async with aclosing(await _log(info.context, after, together=True)) as results:
            async for result in results:
                yield result

    @strawberry.subscription(  # type: ignore[untyped-decorator]
        graphql_type=Overview,
        description="The region's view, a jurisdiction at a time: one message for each in the "
        "token's scope at the start, and then one for each in which what is selected changes.",
    )
    async def overview(self, info: strawberry.Info[Listener, None]) -> Results:
        listener = info.context
        keys = filter(listener.actor.is_in, listener.region.plans)
        async with aclosing(listener.watch(*(partial(_overview, key) for key in keys))) as results:
            async for result in results:
                yield result
