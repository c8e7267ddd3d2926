"""Pages and events."""

from datetime import datetime
from typing import Any

import strawberry

from toneout.api.schema.declarations import Derived, Node, described, graphql_type, id_field
from toneout.paging.link_signing import link_token
from toneout.paging.queue_pages import has_link
from toneout.store.states import PagePurpose, PageState
from toneout.store.tables import AssignmentRow, PageRow, RequestRow

_delivery = Derived[Any]()


@graphql_type
class Delivery:
    """One page on its way to one phone or address."""

    label: str = described("The destination's label. Its address is never given.")
    target: str | None = _delivery(
        "Which phone or address, such as `ending 4567`. Null if the destination has only one.",
        lambda row, _: row.targets[row.target] if row.targets else None,
    )
    state: PageState = described("Whether it has arrived there.")
    attempts: int = described("How often it has been tried.")
    next_attempt_at: datetime | None = _delivery(
        "On the real clock. Null if no more will be made.",
        lambda row, _: (
            row.next_attempt_at
            and max(row.next_attempt_at, row.paused_until or row.next_attempt_at)
        ),
    )
    last_error: str | None = described("Why the last attempt failed.")


@graphql_type
class Page(Node):
    """A message to a unit, an agency or an office."""

    id: strawberry.ID = id_field(PageRow)
    recipient: str = described("A unit with its agency, an agency, or an office's key.")
    text: str = described("What it says. A link to answer on is added as it is sent.")
    purpose: PagePurpose = described("What it is for.")
    state: PageState = described("Whether it has arrived.")
    created_at: datetime = described("When it was written.")
    request_id: strawberry.ID | None = id_field(
        RequestRow, "request_id", "The request that it is about."
    )
    assignment_id: strawberry.ID | None = id_field(
        AssignmentRow, "assignment_id", "Its unit's assignment."
    )
    deliveries: list[Delivery] = Derived[PageRow]()(
        "One for each phone or address.", lambda row, load: load.deliveries[row.id]
    )


_received = Derived[PageRow]()


@graphql_type
class StandInPage:
    """A page that the demo's stand-in pager has received."""

    page: Page = _received("The page.", lambda row, _: row)
    jurisdiction_key: str = _received("Whose it is.", lambda row, _: row.jurisdiction)
    link: str | None = _received(
        "On a call-out: the crew's link, relative to the board.",
        lambda row, load: f"answer/{link_token(load.ctx, row)}" if has_link(row) else None,
    )
