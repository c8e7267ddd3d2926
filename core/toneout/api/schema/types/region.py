"""The view across jurisdictions, and the token that is looking."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

import strawberry
from sqlalchemy import ColumnElement, case, exists, func, select
from sqlmodel import col

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.declarations import (
    Derived,
    cached_per_plan,
    described,
    graphql_type,
    id_field,
)
from toneout.api.schema.types.assignment import Assignment
from toneout.api.schema.types.catalog import Source, TeamTemplate
from toneout.api.schema.types.cover import Recall
from toneout.api.schema.types.jurisdiction import Jurisdiction
from toneout.api.schema.types.request import Request
from toneout.api.schema.types.roster import Agency, Resource, jurisdiction_field
from toneout.context.actor import Actor
from toneout.context.public_ids import public_id
from toneout.operations.reports.attention import Concern, Item
from toneout.operations.reports.fieldable_teams import fieldable
from toneout.plan.loaded import Plan
from toneout.planning.load_units import IS_COMMITTED
from toneout.store.states import Availability, ResourceStatus, Role
from toneout.store.tables import (
    AccountRow,
    AssignmentRow,
    CadCallRow,
    CadMessageRow,
    CoverRow,
    PageRow,
    PersonRow,
    ResourceRow,
)

#: A resource's status, for filters and counts.
STATUS: ColumnElement[str] = case(
    (exists().where(col(AssignmentRow.resource_id) == ResourceRow.id, IS_COMMITTED), "COMMITTED"),
    (col(ResourceRow.availability) == Availability.UNAVAILABLE, "UNAVAILABLE"),
    (col(ResourceRow.availability) == Availability.OUT_OF_SERVICE, "OUT_OF_SERVICE"),
    else_="AVAILABLE",
)


@dataclass(frozen=True)
class _Count:
    kind: str | None
    statuses: Counter[str]


def _counted(description: str, status: ResourceStatus) -> int:
    field: int = Derived[_Count]()(description, lambda count, _: count.statuses[status])
    return field


@graphql_type
class KindCount:
    """Resources by status."""

    kind: str | None = described("Null where every resource is counted once.")
    available: int = _counted("Free now.", ResourceStatus.AVAILABLE)
    committed: int = _counted("Held by an assignment.", ResourceStatus.COMMITTED)
    unavailable: int = _counted("Not offered.", ResourceStatus.UNAVAILABLE)
    out_of_service: int = _counted("Unable to run.", ResourceStatus.OUT_OF_SERVICE)


def _counts(plan: Plan, load: Loader) -> dict[str | None, _Count]:
    def read() -> dict[str | None, _Count]:
        own = (col(ResourceRow.jurisdiction) == plan.key) & ~col(ResourceRow.retired)
        each = select(col(ResourceRow.kinds), STATUS.label("status")).where(own).subquery()
        counts = {kind: _Count(kind, Counter()) for kind in (None, *plan.kinds)}
        for kinds, status, number in load.connection.execute(
            select(each, func.count()).group_by(*each.c)
        ):
            for kind in (None, *kinds):
                counts.setdefault(kind, _Count(kind, Counter())).statuses[status] += number
        return counts

    return load.reports.shared(plan, _counts, read)


@graphql_type
class Fieldable:
    """How many of one template could be out at once, if no other were sent. It assumes the default
    level and reach, and that approvals are given."""

    template: TeamTemplate = described("The template. Those that take `slots` are not counted.")
    kind: str | None = described("For a template that takes a kind.")
    name: str = described("In words.")
    count: int = described("Complete teams.")


_plan = Derived[Plan]()


@graphql_type
class SetupGap:
    """Something in a jurisdiction's set-up that would spoil a dispatch or a page."""

    code: str = described("What sort of gap it is, such as `AGENCY_UNREACHABLE`.")
    message: str = described("What is wrong, and how to mend it.")
    blocks_dispatch: bool = described(
        "A call would get too few or the wrong units, or page nobody."
    )
    source: Source | None = described("The rule that cannot be followed.")


@graphql_type
class JurisdictionSummary:
    """What one jurisdiction has right now."""

    jurisdiction: Jurisdiction = _plan("Whose.", lambda plan, _: plan)
    total: KindCount = _plan("Each resource once.", lambda plan, load: _counts(plan, load)[None])
    kinds: list[KindCount] = _plan(
        "Each kind that it has. A unit of two kinds is counted under both.",
        lambda plan, load: [c for c in _counts(plan, load).values() if c.kind and c.statuses],
    )
    fieldable: list[Fieldable] | None = cached_per_plan(
        "The teams that it could field. Null, with an error, if its plugin fails.",
        lambda plan, load: fieldable(load.reports, plan),
    )


def expecting(load: Loader, items: list[Item]) -> list[Item]:
    """Has the rows that the items link to loaded together."""
    load.requests.expect(item.request_id for item in items)
    load.assignments.expect(item.assignment_id for item in items)
    load.resources.expect(item.resource_id for item in items)
    return items


_item = Derived[Item]()


@graphql_type
class AttentionItem:
    """Something that waits on a person."""

    concern: Concern = described("Its sort.")
    rank: int = described("Lower is more dangerous. The list is in order of this, then `since`.")
    jurisdiction: Jurisdiction = jurisdiction_field("Whose it is.")
    summary: str = described("In words.")
    since: datetime = described("When it began.")
    due: datetime | None = described("When an unanswered page will time out.")
    request: Request | None = _item(
        "Its request.",
        lambda item, load: load.requests[item.request_id] if item.request_id else None,
    )
    assignment: Assignment | None = _item(
        "Its unit.",
        lambda item, load: load.assignments[item.assignment_id] if item.assignment_id else None,
    )
    resource: Resource | None = _item(
        "The unit that can go home, or that is recommended as cover.",
        lambda item, load: load.resources[item.resource_id] if item.resource_id else None,
    )
    cover_id: strawberry.ID | None = _item(
        "For `acceptCover` and `dismissCover`.",
        lambda item, _: item.cover_id and public_id(CoverRow, item.cover_id),
    )
    call_id: strawberry.ID | None = id_field(CadCallRow, "call_id", "For `cadCall` and its offer.")
    message_id: strawberry.ID | None = id_field(CadMessageRow, "message_id", "For `cadMessage`.")
    recall: Recall | None = described("The recall that waits.")
    person_id: strawberry.ID | None = _item(
        "Who is missing, for `accountForMissing`. Null if they are unnamed.",
        lambda item, _: item.person_id and public_id(PersonRow, item.person_id),
    )
    page_ids: list[strawberry.ID] = _item(
        "For `dismissPages`.", lambda item, _: [public_id(PageRow, n) for n in item.page_ids]
    )


@graphql_type
class Neighbour:
    """A jurisdiction that can be asked for aid."""

    key: str = described("For `requestAid`.")
    name: str = described("In words.")


@graphql_type
class LoadedPlan:
    """A plan that this server has loaded."""

    key: str = described("For `chooseJurisdictions`.")
    name: str = described("In words.")
    source: Source = described("The document that it follows.")
    running: bool = described("It is switched on.")
    has_roster: bool = described("It has at least one agency.")


@graphql_type
class JurisdictionChoice:
    """Which of the loaded plans run."""

    made: bool = described("False until an admin chooses. Until then, all of them run.")
    plans: list[LoadedPlan] = described("Those that are off, too.")


_actor = Derived[Actor]()


@graphql_type
class Viewer:
    """The token that is asking."""

    name: str = described("How the log names it.")
    username: str | None = _actor(
        "Of the person who is signed in. Null for a bearer token.",
        lambda actor, load: (
            actor.account_id and load.ctx.row(AccountRow, actor.account_id).username
        ),
    )
    has_password: bool = _actor(
        "False for a bearer token, and for single sign-on.",
        lambda actor, load: bool(
            actor.account_id and load.ctx.row(AccountRow, actor.account_id).password_hash
        ),
    )
    role: Role = described("What it may do.")
    every_jurisdiction: bool = _actor(
        "Its scope is every jurisdiction, with any that is added later.",
        lambda actor, _: not actor.jurisdictions,
    )
    jurisdictions: list[str] = _actor(
        "The keys of the running jurisdictions in its scope.",
        lambda actor, load: [key for key in load.plans if actor.is_in(key)],
    )
    agencies: list[Agency] = _actor(
        "If not empty, its scope is these agencies alone.",
        lambda actor, load: load.agencies.many(sorted(actor.agency_ids)),
    )
    offices: list[str] = _actor(
        "The offices that it holds.", lambda actor, _: sorted(actor.offices)
    )
