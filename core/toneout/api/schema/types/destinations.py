"""Where pages go."""

from datetime import datetime

import strawberry

from toneout.api.schema.declarations import Derived, Node, described, graphql_type, id_field
from toneout.api.schema.types.pages import Delivery, Page
from toneout.api.schema.types.roster import (
    Agency,
    JurisdictionRef,
    Person,
    Resource,
    jurisdiction_field,
)
from toneout.store.states import DestinationKind
from toneout.store.tables import DestinationRow

_destination = Derived[DestinationRow]()


@graphql_type
class Destination(Node):
    """An address for the pages of one agency, unit, person or office. It is never given."""

    id: strawberry.ID = id_field(DestinationRow)
    jurisdiction: JurisdictionRef = jurisdiction_field("Whose it is.")
    kind: DestinationKind = described("How it is reached.")
    label: str = described("How the log and deliveries name it.")
    agency: Agency | None = _destination(
        "The agency whose pages it gets.",
        lambda row, load: load.agencies[row.agency_id] if row.agency_id else None,
    )
    resource: Resource | None = _destination(
        "The unit whose pages it gets.",
        lambda row, load: load.resources[row.resource_id] if row.resource_id else None,
    )
    person: Person | None = _destination(
        "The person whose pages it gets.",
        lambda row, load: load.people[row.person_id] if row.person_id else None,
    )
    office: str | None = described("The key of the office whose pages it gets.")
    targets: list[str] = _destination(
        "A hint of each phone or address that is paged separately. Empty if it has one.",
        lambda row, _: row.targets or [],
    )
    last_test: Page | None = _destination(
        "The page that `sendTestPage` last wrote for it. Its deliveries say how it went.",
        lambda row, load: load.pages[row.test_page_id] if row.test_page_id else None,
    )
    last_page: Page | None = _destination(
        "The newest page, real or a test, that has been tried on it.",
        lambda row, load: load.last_page(row.id),
    )
    last_deliveries: list[Delivery] = _destination(
        "How `lastPage` went at this destination.", lambda row, load: load.last_deliveries[row.id]
    )
    stopped_at: datetime | None = described(
        "When it answered 410 Gone. It gets nothing more until `sendTestPage`."
    )
