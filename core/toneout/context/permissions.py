"""The role and scope that each use case needs. They are checked before the write lock is taken.

A use case declares them as `@requires(dispatcher, of="requestId")`: the token must be a dispatcher
of the jurisdiction that owns the request named by that argument.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic.alias_generators import to_snake

from toneout.context.actor import refuse_cad
from toneout.context.merged_incidents import require_not_merged
from toneout.context.public_ids import table_for
from toneout.context.unit_of_work import ReadContext
from toneout.errors import forbidden
from toneout.plan import name_key
from toneout.store.states import Role
from toneout.store.tables import AgencyRow, IncidentRow, PersonRow, RequestRow

F = TypeVar("F", bound=Callable[..., object])


@dataclass(frozen=True)
class Scope:
    """Who owns the thing that an argument names."""

    jurisdiction: str
    field: str
    agency_id: int | None = None
    #: The row, if the argument is an id.
    row: Any = None


#: Raises FORBIDDEN unless the actor has the role within the scope.
RoleCheck = Callable[[ReadContext, Scope], None]

PERMISSIONS: dict[Callable[..., object], list[tuple[RoleCheck, str | None]]] = {}


def requires(role: RoleCheck, *, of: str | None) -> Callable[[F], F]:
    """`of` is the path of an id, a list of ids, an agency's name or a jurisdiction's key.

    None stands for every jurisdiction that the server runs.
    """

    def declare(use_case: F) -> F:
        PERMISSIONS.setdefault(use_case, []).insert(0, (role, of))
        return use_case

    return declare


def check_permissions(ctx: ReadContext, use_case: Callable[..., object]) -> list[str]:
    """Stops at the first failure. A use case that declares nothing cannot be run at all.

    Returns the jurisdictions that own what the arguments name.
    """
    owners = []
    for role, path in PERMISSIONS[use_case]:
        if role is not call_reporter:
            refuse_cad(ctx.actor)
        for scope in _scopes(ctx, path):
            role(ctx, scope)
            if isinstance(scope.row, IncidentRow):
                # Nobody may act on a merged incident, whatever the use case.
                require_not_merged(scope.row, scope.field)
            owners.append(scope.jurisdiction)
    return list(dict.fromkeys(owners))


def _values_at(value: Any, path: list[str], field: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _values_at(item, path, f"{field}.{index}")
    elif path:
        yield from _values_at(value[path[0]], path[1:], f"{field}.{path[0]}")
    else:
        yield field, value


def _scopes(ctx: ReadContext, path: str | None) -> Iterator[Scope]:
    if path is None:
        yield from (Scope(key, "") for key in ctx.plans or [""])
        return
    argument, *inside = path.split(".")
    name, seen = path.rpartition(".")[2], set()
    for field, value in _values_at(ctx.arguments[to_snake(argument)], inside, argument):
        if value in seen:
            continue
        seen.add(value)
        if name == "jurisdiction":
            yield Scope(ctx.plan(value, field).key, field)
        elif name == "agency":
            key = ctx.plan(ctx.arguments["jurisdiction"]).key
            # A former name gets as far as the use case, which says what the new one is.
            wanted = name_key(value)
            own = (a.id for a in own_agencies(ctx, key) if wanted in (a.key, *a.former_keys))
            yield Scope(key, field, next(own, None))
        else:
            row: Any = ctx.get_by_public_id(table_for(to_snake(name).split("_")[0]), value, field)
            owner = ctx.row(AgencyRow, row.agency_id) if isinstance(row, PersonRow) else row
            agency_id = row.id if isinstance(row, AgencyRow) else getattr(row, "agency_id", None)
            yield Scope(owner.jurisdiction, field, agency_id, row)


def own_agencies(ctx: ReadContext, key: str) -> list[AgencyRow]:
    """The agencies in the jurisdiction that an agency's token is scoped to."""
    rows = (ctx.row(AgencyRow, agency_id) for agency_id in ctx.actor.agency_ids)
    return [row for row in rows if row.jurisdiction == key]


def member(ctx: ReadContext, scope: Scope) -> None:
    """Any token of the jurisdiction, even one that is scoped to an agency."""
    if not ctx.actor.is_in(scope.jurisdiction):
        raise forbidden(f"read {scope.jurisdiction}")


def overseer(ctx: ReadContext, scope: Scope) -> None:
    """Any role, as long as the token covers the whole jurisdiction."""
    if not ctx.actor.oversees(scope.jurisdiction):
        raise forbidden(f"do that: it needs a scope that covers all of {scope.jurisdiction}")


def dispatcher(ctx: ReadContext, scope: Scope) -> None:
    if not ctx.actor.dispatches(scope.jurisdiction):
        raise forbidden("do that: it takes a dispatcher of the jurisdiction")


def call_reporter(ctx: ReadContext, scope: Scope) -> None:
    if not ctx.actor.reports_calls(scope.jurisdiction):
        raise forbidden("report calls: it takes the jurisdiction's CAD or a dispatcher")


def admin(ctx: ReadContext, scope: Scope) -> None:
    if ctx.actor.role is not Role.ADMIN or not ctx.actor.oversees(scope.jurisdiction):
        raise forbidden("do that: it takes an admin of the jurisdiction")


def officer_or_dispatcher(ctx: ReadContext, scope: Scope) -> None:
    """Which office must agree depends on the plan, so `office_authority` checks that later."""
    if not (ctx.actor.offices and ctx.actor.is_in(scope.jurisdiction)):
        dispatcher(ctx, scope)


def approver_of_request(ctx: ReadContext, scope: Scope) -> None:
    actor, key = ctx.actor, scope.jurisdiction
    if not (actor.dispatches(key) or (actor.offices and actor.is_in(key))):
        raise forbidden("decide on that request")


def agency_or_dispatcher(ctx: ReadContext, scope: Scope) -> None:
    if not ctx.actor.acts_for(scope.jurisdiction, scope.agency_id):
        raise forbidden("act for that agency", scope.field)


def agency_lender_or_borrower(ctx: ReadContext, scope: Scope) -> None:
    """For an assignment: its unit's agency, or the dispatcher at either end of a loan."""
    if not ctx.actor.dispatches(ctx.row(RequestRow, scope.row.root_id).jurisdiction):
        agency_or_dispatcher(ctx, scope)


def roster_keeper(ctx: ReadContext, scope: Scope) -> None:
    """A dispatcher of the jurisdiction, or any of its agencies."""
    actor, key = ctx.actor, scope.jurisdiction
    if not (actor.dispatches(key) or (actor.role is Role.AGENCY and actor.is_in(key))):
        raise forbidden(f"change the roster of {key}")
