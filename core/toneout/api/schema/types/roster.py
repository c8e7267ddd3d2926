"""Agencies, people and resources. Of another's lent unit, only what a roster shows is given."""

from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING, Annotated, Any

import strawberry

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.declarations import (
    Derived,
    Node,
    cache_key_field,
    described,
    graphql_type,
    id_field,
)
from toneout.api.schema.shared_work import shared_work
from toneout.api.schema.types.rates import Rate, rates_of
from toneout.planning.load_units import headcount
from toneout.planning.locations import unit_positions
from toneout.planning.locations.stations import station_label
from toneout.store.as_it_was import agency_of
from toneout.store.states import Availability, ResourceStatus
from toneout.store.tables import AgencyRow, MoveUpRow, PersonRow, ResourceRow

if TYPE_CHECKING:
    from toneout.api.schema.types.assignment import Assignment
    from toneout.api.schema.types.jurisdiction import Jurisdiction

JurisdictionRef = Annotated[
    "Jurisdiction", strawberry.lazy("toneout.api.schema.types.jurisdiction")
]
_AssignmentRef = Annotated["Assignment", strawberry.lazy("toneout.api.schema.types.assignment")]


def jurisdiction_field(description: str) -> Any:
    return Derived[Any]()(description, lambda row, load: load.plan(row.jurisdiction))


def may_see_details(load: Loader, key: str, agency_id: int) -> bool:
    return load.actor.sees_agency(key, agency_id) or load.actor.sees_all_units(load.plan(key))


def _of_agency(
    description: str, read: Callable[[AgencyRow, Loader], object], otherwise: object = None
) -> Any:
    return Derived[AgencyRow]()(
        description,
        lambda row, load: (
            read(row, load) if may_see_details(load, row.jurisdiction, row.id) else otherwise
        ),
    )


def _of_unit(
    description: str, read: Callable[[ResourceRow, Loader], object], otherwise: object = None
) -> Any:
    return Derived[ResourceRow]()(
        description,
        lambda row, load: (
            read(row, load) if may_see_details(load, row.jurisdiction, row.agency_id) else otherwise
        ),
    )


@graphql_type
class Station:
    """Where units without a position of their own are taken to be."""

    name: str = described("As in `Resource.station`.")
    latitude: float = described("Degrees north.")
    longitude: float = described("Degrees east.")


_floor = Derived[tuple[str, int]]()


@graphql_type
class HomeFloor:
    """Units that an agency keeps free against needs outside its district."""

    kind: str | None = _floor("Null for apparatus of any kind.", lambda floor, _: floor[0] or None)
    units: int = _floor("How many stay.", lambda floor, _: floor[1])


@graphql_type
class Agency(Node):
    """A department or district. Outside the token's scope only its name, zone and NERIS ID
    are given."""

    id: strawberry.ID = id_field(AgencyRow)
    cache_key: str = cache_key_field(AgencyRow)
    name: str = described("Unique in its jurisdiction, whatever the case.")
    zone: str | None = Derived[AgencyRow]()(
        "The part of the county that it is in. Another jurisdiction sees it only on shared work.",
        lambda row, load: (
            row.zone
            if load.actor.is_in(row.jurisdiction) or row.id in shared_work(load).agencies
            else None
        ),
    )
    jurisdiction: JurisdictionRef = jurisdiction_field("Whose plan it is under.")
    neris_id: str | None = described("Its ID in NERIS, which others need to report its aid.")
    rates: list[Rate] = Derived[AgencyRow]()(
        "Past, present and future, by their first day. Only for the agency's own tokens and its "
        "jurisdiction's dispatchers.",
        rates_of,
    )
    tags: list[str] = _of_agency("Marks that its plan reads.", lambda row, _: row.tags, ())
    keep_home: list[HomeFloor] = _of_agency(
        "Its floors.", lambda row, _: list(row.keep_home.items()), ()
    )
    stations: list[Station] = _of_agency(
        "Those with a position.",
        lambda row, load: [each for each in load.stations[row.id] if each.latitude is not None],
        (),
    )
    until_deployed_approved: bool | None = _of_agency(
        "It may status units UNTIL_DEPLOYED.", lambda row, _: row.until_deployed_approved
    )
    last_deployed_at: datetime | None = _of_agency(
        "When apparatus of its own was last paged out of district, and accepted.",
        lambda row, _: row.last_deployed_at,
    )


_person = Derived[PersonRow]()


def _qualifications(person: PersonRow, load: Loader) -> tuple[str, ...]:
    key = load.agencies[person.agency_id].jurisdiction
    shown = may_see_details(load, key, person.agency_id) or person.id in shared_work(load).people
    return person.qualifications if shown else ()


def _phone(person: PersonRow, load: Loader) -> str | None:
    key = load.agencies[person.agency_id].jurisdiction
    return person.phone if load.actor.acts_for(key, person.agency_id) else None


def _sees(person: PersonRow, load: Loader) -> bool:
    return load.actor.sees_agency(load.agencies[person.agency_id].jurisdiction, person.agency_id)


def _of_person(
    description: str, read: Callable[[PersonRow, Loader], object], otherwise: object = None
) -> Any:
    return _person(
        description, lambda row, load: read(row, load) if _sees(row, load) else otherwise
    )


def _linked_to(person: PersonRow, load: Loader) -> list[PersonRow]:
    records = load.linked[person.link_id] if person.link_id else ()
    return [other for other in records if other.id != person.id and _sees(other, load)]


def _agency(row: PersonRow | ResourceRow, load: Loader) -> AgencyRow:
    return agency_of(row, load.agencies[row.agency_id])


@graphql_type
class Person(Node):
    """A member of an agency. Outside the token's scope only their name, qualifications and agency
    are given. On an ended assignment, the name is the one that they had then."""

    id: strawberry.ID = id_field(PersonRow)
    cache_key: str = cache_key_field(PersonRow)
    name: str = described("As it was entered.")
    qualifications: list[str] = _person(
        "Such as `FF1` or `STEN`. Another party sees them only while the person is on shared work.",
        _qualifications,
    )
    tags: list[str] = _of_person(
        "Marks that the plan reads. Empty outside the token's scope.", lambda row, _: row.tags, ()
    )
    phone: str | None = _person("Only for tokens that may act for the agency.", _phone)
    agency: Agency = _person("Their agency.", _agency)
    badge: str | None = _of_person("Their badge or member number.", lambda row, _: row.badge)
    off_duty: bool | None = _of_person(
        "They are not paged or counted.", lambda row, _: row.off_duty_since is not None
    )
    off_duty_until: datetime | None = _of_person(
        "When that ends by itself, if it does.", lambda row, _: row.off_duty_until
    )
    linked: bool | None = _of_person(
        "Another agency lists the same person.", lambda row, _: row.link_id is not None
    )
    linked_to: list["Person"] = _of_person(
        "The same person in other agencies, where the token may see them.", _linked_to, ()
    )


_position = Derived[unit_positions.UnitPosition]()


@graphql_type
class UnitPosition:
    """Where a unit is ranked from."""

    latitude: float = _position("Degrees north.", lambda found, _: found.position[0])
    longitude: float = _position("Degrees east.", lambda found, _: found.position[1])
    source: unit_positions.PositionSource = described("How it is known.")
    reported_at: datetime | None = described("When, if the unit reported it.")


def _positions(key: str, load: Loader) -> unit_positions.UnitPositions:
    return load.once(("positions", key), lambda: unit_positions.UnitPositions(load.ctx, key))


def _not_reached(key: str, load: Loader) -> set[int]:
    def read() -> set[int]:
        return unit_positions.UnitPositions(load.stored_in(key), key).not_reached

    return load.once(("not reached", key), read)


_move_up = Derived[MoveUpRow]()


@graphql_type
class MoveUp:
    """A unit's stay at a station that is not its own."""

    station: str = described("The station's name, or the place if it is no station.")
    label: str = _move_up("Such as `Station 2`.", lambda row, _: station_label(row.station))
    agency: Agency | None = _move_up(
        "The station's agency.", lambda row, load: row.agency_id and load.agencies[row.agency_id]
    )
    since: datetime = described("When it was ordered.")
    not_reached: bool = _move_up(
        "Its page has failed, so it counts as at home until that arrives or is dismissed.",
        lambda row, load: row.resource_id in _not_reached(row.jurisdiction, load),
    )


_resource = Derived[ResourceRow]()


def _zone(row: ResourceRow, load: Loader) -> str | None:
    shown = load.actor.is_in(row.jurisdiction) or row.id in shared_work(load).units
    return (row.zone or load.agencies[row.agency_id].zone) if shown else None


def _status(row: ResourceRow, load: Loader) -> ResourceStatus:
    if not may_see_details(load, row.jurisdiction, row.agency_id):
        shared = row.id in shared_work(load).committed
        return ResourceStatus.COMMITTED if shared else ResourceStatus.UNAVAILABLE
    if load.holding[row.id]:
        return ResourceStatus.COMMITTED
    if row.availability is Availability.UNTIL_DEPLOYED:
        return ResourceStatus.AVAILABLE
    return ResourceStatus(row.availability)


def _crew(row: ResourceRow, load: Loader, where: str) -> list[PersonRow]:
    def whereabouts(person: Any) -> str:
        if person.missing and person.out_on is None:
            return "away"
        if person.out_on is None:
            return "off duty" if person.off_duty_since else "here"
        return "here" if person.out_on == row.id else "away"

    return [person for person in load.seated[row.id] if whereabouts(person) == where]


def _staffing(row: ResourceRow, load: Loader) -> int | None:
    named = len(load.seated[row.id])
    return headcount(row.staffing, named, named - len(_crew(row, load, "here")))


def _assignment(row: ResourceRow, load: Loader) -> object:
    sees = load.actor.sees_agency(row.jurisdiction, row.agency_id)
    return next(iter(load.holding[row.id]), None) if sees else None


@graphql_type
class Resource(Node):
    """An apparatus with its crew, or one overhead person. Outside the token's scope its crew,
    position and availability are null or empty."""

    id: strawberry.ID = id_field(ResourceRow)
    cache_key: str = cache_key_field(ResourceRow)
    call_sign: str = described("Unique in its agency.")
    jurisdiction: JurisdictionRef = jurisdiction_field("Its home.")
    agency: Agency = _resource("Its owner.", _agency)
    neris_id: str | None = described("Its ID in NERIS.")
    kinds: list[str] = described("What it can go as. An engine-tanker is `engine` and `tender`.")
    nims_type: int | None = described("Its NIMS type, 1 to 7.")
    tank_gallons: int | None = described("The water that it carries.")
    equipment: list[str] = described("What it carries that a slot may ask for.")
    station: str | None = described("Where it is housed.")
    status: ResourceStatus = _resource(
        "Whether it is free. Outside the token's scope it is COMMITTED while it is on a request "
        "that the token can read, and UNAVAILABLE at all other times, whatever it is doing.",
        _status,
    )
    retired: bool = _of_unit(
        "It has left the roster, and appears only in history. False outside the token's scope.",
        lambda row, _: row.retired,
        False,
    )
    zone: str | None = _resource(
        "Its own zone, else its agency's. Another jurisdiction sees it only on shared work.", _zone
    )
    staffing: int | None = _of_unit(
        "Its crew as a number, named or not, less any who are off duty or away.",
        _staffing,
    )
    crew: list[Person] = _of_unit(
        "Its named crew, less any who are off duty or away.",
        lambda row, load: _crew(row, load, "here"),
        (),
    )
    crew_away: list[Person] = _of_unit(
        "Those of its named crew who are out on another unit, or reported missing.",
        lambda row, load: _crew(row, load, "away"),
        (),
    )
    crew_off_duty: list[Person] = _of_unit(
        "Those of its named crew who are off duty.",
        lambda row, load: _crew(row, load, "off duty"),
        (),
    )
    companion: "Resource | None" = _of_unit(
        "The company that staffs it.",
        lambda row, load: load.resources[row.companion_id] if row.companion_id else None,
    )
    latitude: float | None = _of_unit("Its position on the roster.", lambda row, _: row.latitude)
    longitude: float | None = _of_unit("Its position on the roster.", lambda row, _: row.longitude)
    position: UnitPosition | None = _of_unit(
        "Where it is taken to be now.", lambda row, load: _positions(row.jurisdiction, load).of(row)
    )
    covering: MoveUp | None = _of_unit(
        "Where it is moved up to. It goes back there after a call.",
        lambda row, load: next(iter(load.move_ups[row.id]), None),
    )
    availability: Availability | None = _of_unit(
        "As last statused.", lambda row, _: row.availability
    )
    available_until: datetime | None = _of_unit(
        "When that lapses.", lambda row, _: row.available_until
    )
    last_deployed_at: datetime | None = _of_unit(
        "When it was last paged, and accepted.", lambda row, _: row.last_deployed_at
    )
    assignment: _AssignmentRef | None = _resource("The assignment that commits it.", _assignment)
