"""What an agency charges."""

from datetime import date, datetime
from typing import TYPE_CHECKING, Annotated

import strawberry

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.declarations import Derived, described, graphql_type
from toneout.store.tables import AgencyRow, RateRow

if TYPE_CHECKING:
    from toneout.api.schema.types.roster import Person, Resource

_ROSTER = strawberry.lazy("toneout.api.schema.types.roster")
_rate = Derived[RateRow]()


def rates_of(agency: AgencyRow, load: Loader) -> list[RateRow]:
    return load.rates[agency.id] if load.actor.sees_costs(agency.jurisdiction, agency.id) else []


@graphql_type
class Rate:
    """What an agency charges for an hour of a unit or a person."""

    resource: Annotated["Resource", _ROSTER] | None = _rate(
        "If it is for one unit.",
        lambda row, load: row.resource_id and load.resources[row.resource_id],
    )
    kind: str | None = described("If it is for units of a kind.")
    nims_type: int | None = described("If it is only for that kind's units of one type.")
    person: Annotated["Person", _ROSTER] | None = _rate(
        "If it is for one person.", lambda row, load: row.person_id and load.people[row.person_id]
    )
    qualification: str | None = described("If it is for people who have it.")
    everyone: bool = _rate(
        "It is for all other people, and for crew who are not named.",
        lambda row, _: not (row.resource_id or row.kind or row.person_id or row.qualification),
    )
    effective_on: date = described("Its first day, in the agency's time zone.")
    hourly: str | None = described("Dollars, as exact decimal text. Null if it ends a rate.")
    standby_hourly: str | None = described("For time held at the station. Null if there is none.")
    set_by: str = described("Who entered it, or last corrected it.")
    set_at: datetime = described("When.")
