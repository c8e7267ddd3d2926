"""One jurisdiction's part of the region's view, as a subscription sends it."""

from typing import Any

from sqlalchemy import ColumnElement, func, select
from sqlmodel import col

from toneout.api.schema.arguments import resolver
from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import Info
from toneout.api.schema.declarations import Derived, graphql_type
from toneout.api.schema.pagination import DEFAULT_FIRST, First
from toneout.api.schema.types.assignment import Assignment
from toneout.api.schema.types.jurisdiction import Jurisdiction
from toneout.api.schema.types.region import AttentionItem, JurisdictionSummary, expecting
from toneout.api.schema.types.request import Request
from toneout.context.visibility import visible_requests
from toneout.operations.reports.attention import attention, folded
from toneout.planning.load_units import IS_COMMITTED
from toneout.store.states import RequestStatus
from toneout.store.tables import AssignmentRow, RequestRow

_part = Derived[str]()


def _open_requests(key: str, load: Loader) -> list[ColumnElement[bool]]:
    where = [col(RequestRow.jurisdiction) == key, col(RequestRow.ended_at).is_(None)]
    return where if load.actor.oversees(key) else [*where, visible_requests(load.actor)]


def _count_requests(key: str, load: Loader) -> int:
    query = select(func.count()).select_from(RequestRow).where(*_open_requests(key, load))
    return load.connection.execute(query).scalar_one()


def _committed(key: str, load: Loader) -> list[AssignmentRow]:
    where = [col(AssignmentRow.jurisdiction) == key, IS_COMMITTED]
    if agency_ids := sorted(load.actor.agency_ids):
        where.append(col(AssignmentRow.agency_id).in_(agency_ids))
    return load.select(AssignmentRow, *where)


@graphql_type
class Overview:
    """What is going on in one jurisdiction, as far as the token may see."""

    key: str = _part("The jurisdiction's key.", lambda key, _: key)
    jurisdiction: Jurisdiction | None = _part(
        "Null while its plan is switched off.", lambda key, load: load.plans.get(key)
    )
    summary: JurisdictionSummary | None = _part(
        "Null while its plan is switched off, and for a token that is scoped to agencies.",
        lambda key, load: load.plans.get(key) if load.actor.oversees(key) else None,
    )
    attention: list[AttentionItem] = _part(
        "Its part of the query `attention`. Of the items for undelivered pages about requests that "
        "have ended, all but the newest 10 are joined in one, which has no request.",
        lambda key, load: expecting(load, folded(attention(load.reports, list(load.plans), key))),
    )
    open_request_count: int = _part("How many of its requests are open.", _count_requests)
    committed: list[Assignment] = _part(
        "The assignments that hold its units. A token scoped to agencies gets only theirs.",
        _committed,
    )

    @resolver(list[Request])
    def open_requests(
        self: Any, info: Info, statuses: list[RequestStatus] | None = None, first: First = None
    ) -> list[RequestRow]:
        """Its requests that have not ended, newest first: 100 by default, and 1,000 at most."""
        load = info.context.loader
        where = _open_requests(self, load)
        where += [col(RequestRow.status).in_(statuses)] if statuses else []
        size = DEFAULT_FIRST if first is None else first
        return load.select(RequestRow, *where, order=col(RequestRow.id).desc(), limit=size)
