"""Adds and changes resources and their crews, many at a time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypedDict

from sqlalchemy import bindparam, delete, insert, update
from sqlmodel import col, select

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, Problem, Refused, invalid, refuse, unknown
from toneout.plan import name_key, sign_key
from toneout.plan.loaded import Plan
from toneout.roster.agencies import get_or_create_agency
from toneout.roster.bulk_insert import insert_rows, new_row
from toneout.roster.save_people import (
    Change,
    Differences,
    PersonEntry,
    Personnel,
    log_changes,
    set_fields,
)
from toneout.store.states import Availability
from toneout.store.tables import AgencyRow, PersonRow, ResourceRow, SeatRow


class ResourceEntry(TypedDict, total=False):
    """`agency` and `call_sign` are required. A key left out keeps its value; None clears it."""

    agency: str
    call_sign: str
    kinds: list[str] | None
    nims_type: int | None
    tank_gallons: int | None
    equipment: list[str] | None
    staffing: int | None
    crew: list[PersonEntry] | None
    companion: str | None
    station: str | None
    zone: str | None
    latitude: float | None
    longitude: float | None
    #: Only for a unit that this entry puts on the roster.
    starts_out_of_service: bool


def save_resources(uow: UnitOfWork, key: str, entries: Sequence[ResourceEntry]) -> list[Change]:
    """All or nothing. Every bad entry is reported, under the field `resources.<index>.<name>`."""
    plan = uow.plan(key)
    if not entries:
        uow.actor.must_dispatch(key)
    upsert = _Upsert(uow, plan)
    with uow.session.no_autoflush:
        for index, entry in enumerate(checks.short(entries, "resources", checks.BATCH_LENGTH)):
            with upsert.collecting():
                upsert.take(entry, f"resources.{index}")
    return upsert.finish()


@dataclass
class _Taken:
    entry: ResourceEntry
    at: str
    row: ResourceRow
    added: bool
    fields: Differences
    crew: list[PersonRow] | None
    #: The company that staffs it, if the entry says.
    company: ResourceRow | None = None


class _Department:
    """One agency's roster, read once however many entries name it."""

    def __init__(self, uow: UnitOfWork, agency: AgencyRow) -> None:
        self.agency = agency
        self.personnel = Personnel(uow, agency.id)
        own = col(ResourceRow.agency_id) == agency.id
        self.units = {row.key: row for row in uow.rows(ResourceRow, own)}
        self.seats: dict[int, list[int]] = defaultdict(list)
        seats = select(SeatRow.resource_id, SeatRow.person_id).join(ResourceRow).where(own)
        for resource_id, person_id in uow.session.exec(seats.order_by(col(SeatRow.place))):
            self.seats[resource_id].append(person_id)
        self.taken: dict[str, _Taken] = {}
        self.new: list[ResourceRow] = []

    def settle_zone(self) -> None:
        """A zone newly given to a unit becomes the agency's, if its units agree."""
        zoned = [taken for taken in self.taken.values() if taken.entry.get("zone")]
        zones = {row.zone for row in self.units.values() if row.zone and not row.retired}
        zones |= {taken.row.zone or self.agency.zone or "" for taken in zoned}
        if len(zones) == 1 and any(taken.added or "zone" in taken.fields for taken in zoned):
            self.agency.zone = zones.pop() or None


class _Upsert:
    def __init__(self, uow: UnitOfWork, plan: Plan) -> None:
        self.uow, self.plan = uow, plan
        self.departments: dict[str, _Department] = {}
        self.taken: list[tuple[_Department, _Taken]] = []
        self.problems: list[Problem] = []

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except Refused as refused:
            self.problems += refused.problems

    def take(self, entry: ResourceEntry, at: str) -> None:
        name = checks.text(entry.get("agency"), f"{at}.agency")
        if (department := self.departments.get(name_key(name))) is None:
            agency = get_or_create_agency(self.uow, self.plan.key, name, f"{at}.agency")
            department = self.departments[agency.key] = _Department(self.uow, agency)
        call_sign = self._call_sign(entry, f"{at}.callSign")
        if (key := sign_key(call_sign)) in department.taken:
            raise invalid(f"{at}.callSign", f"{call_sign!r} of {name} is listed twice.")
        row = department.units.get(key)
        values = _values(self.plan, entry, at, row)

        crew, people_changed = None, Differences()
        named = len(department.seats.get(row.id, ())) if row else 0
        if "crew" in entry:
            crew, people_changed = department.personnel.gather(entry["crew"], f"{at}.crew")
            named = len(crew)
            # A crew list is the whole crew, unless a headcount comes with it.
            if "staffing" not in entry and (crew or (row and department.seats.get(row.id))):
                values["staffing"] = None if crew else 0
        _check_crew(values, row, named, at)

        added = row is None or row.retired
        if row is None:
            row = new_row(
                ResourceRow,
                jurisdiction=self.plan.key,
                agency_id=department.agency.id,
                key=key,
                call_sign=call_sign,
                availability=_first_availability(self.plan, entry),
            )
            department.units[key] = row
            department.new.append(row)
        elif row.retired:
            set_fields(
                row, {"retired": False, "availability": _first_availability(self.plan, entry)}
            )
        if not added and row.zone is None and values.get("zone") == department.agency.zone:
            # It has that zone already, from its agency.
            values.pop("zone", None)
        fields = set_fields(row, values) | people_changed
        department.taken[key] = _Taken(entry, at, row, added, fields, crew)
        self.taken.append((department, department.taken[key]))

    def _call_sign(self, entry: ResourceEntry, field: str) -> str:
        call_sign = checks.text(entry.get("call_sign"), field)
        if not sign_key(call_sign):
            raise invalid(field, "must hold a letter or a digit.")
        for phantom in self.plan.phantoms:
            if sign_key(phantom.call_sign) == sign_key(call_sign):
                real = phantom.slot.call_signs
                message = (
                    f"{call_sign} is a phantom ID, not a unit. It stands for {', '.join(real)}."
                )
                raise refuse(Code.INVALID, message, field, choices=real, source=phantom.source)
        return call_sign

    def finish(self) -> list[Change]:
        for department, taken in self.taken:
            if "companion" in taken.entry:
                with self.collecting():
                    taken.company = _companion(department, taken, len(self.problems))
        if self.problems:
            raise Refused(*self.problems)
        self.uow.session.flush()
        for department in self.departments.values():
            department.personnel.save()
            insert_rows(self.uow, ResourceRow, department.new)
        self._join_companions()
        self._seat_crews()
        changes: dict[int, Change] = {}
        for department in self.departments.values():
            department.settle_zone()
            own = [
                Change(t.row.id, t.row.agency_id, t.row.call_sign, t.added, t.fields)
                for t in department.taken.values()
            ]
            log_changes(self.uow, "roster.changed", department.agency, own)
            changes |= {change.id: change for change in own}
        return [changes[taken.row.id] for _, taken in self.taken]

    def _join_companions(self) -> None:
        drafted = {row.id for department in self.departments.values() for row in department.new}
        links = []
        signs = {r.id: r.call_sign for d in self.departments.values() for r in d.units.values()}
        for _, taken in self.taken:
            was = signs.get(taken.row.companion_id or 0)
            company_id = taken.company.id if taken.company else None
            if "companion" in taken.entry and set_fields(taken.row, {"companion_id": company_id}):
                taken.fields["companion"] = was, signs.get(company_id or 0)
                if taken.row.id in drafted:
                    links.append({"unit": taken.row.id, "companion_id": company_id})
        if links:
            each = update(ResourceRow).where(col(ResourceRow.id) == bindparam("unit"))
            self.uow.session.connection().execute(each, links)

    def _seat_crews(self) -> None:
        connection = self.uow.session.connection()
        emptied, seats = [], []
        names = {i: n for d in self.departments.values() for i, n in d.personnel.names().items()}
        for department, taken in self.taken:
            before = department.seats.get(taken.row.id, [])
            after = before if taken.crew is None else [person.id for person in taken.crew]
            if after == before:
                continue
            taken.fields["crew"] = [names[i] for i in before], [names[i] for i in after]
            emptied += [{"unit": taken.row.id}] if before else []
            seats += [
                {"resource_id": taken.row.id, "person_id": person_id, "place": place}
                for place, person_id in enumerate(after)
            ]
        if emptied:
            each = delete(SeatRow).where(col(SeatRow.resource_id) == bindparam("unit"))
            connection.execute(each, emptied)
        if seats:
            connection.execute(insert(SeatRow), seats)


def _first_availability(plan: Plan, entry: ResourceEntry) -> Availability:
    if entry.get("starts_out_of_service"):
        return Availability.OUT_OF_SERVICE
    available = plan.status_keeping.starts_available
    return Availability.AVAILABLE if available else Availability.UNAVAILABLE


def _values(plan: Plan, entry: ResourceEntry, at: str, row: ResourceRow | None) -> dict[str, Any]:
    values: dict[str, Any] = {
        "nims_type": checks.number(entry.get("nims_type"), f"{at}.nimsType", 1, 7),
        "tank_gallons": checks.number(entry.get("tank_gallons"), f"{at}.tankGallons", 0, 100_000),
        "staffing": checks.number(entry.get("staffing"), f"{at}.staffing", 0, checks.MAX_CREW),
        "equipment": checks.word_list(entry.get("equipment"), f"{at}.equipment"),
        "station": checks.optional_text(entry.get("station"), f"{at}.station"),
        "zone": checks.optional_text(entry.get("zone"), f"{at}.zone"),
        "latitude": entry.get("latitude"),
        "longitude": entry.get("longitude"),
    }
    values = {name: value for name, value in values.items() if name in entry}
    latitude = values.get("latitude", row.latitude if row else None)
    checks.position(latitude, values.get("longitude", row.longitude if row else None), f"{at}.")
    if row is None or "kinds" in entry:
        values["kinds"] = checks.kinds(plan, entry.get("kinds"), f"{at}.kinds")
    return values


def _check_crew(values: dict[str, Any], row: ResourceRow | None, named: int, at: str) -> None:
    staffing = values.get("staffing", row.staffing if row else None)
    if staffing is not None and staffing < named:
        problem = f"is {staffing}, but {named} people are named. Give its crew too, or empty it."
        raise invalid(f"{at}.staffing", problem)
    kinds = values.get("kinds", row.kinds if row else ())
    if kinds == ("overhead",) and max(named, staffing or 0) > 1:
        field = f"{at}.crew" if named > 1 else f"{at}.staffing"
        raise invalid(field, "is more than one person. Each overhead person is a resource.")


def _companion(department: _Department, taken: _Taken, problems: int) -> ResourceRow | None:
    field = f"{taken.at}.companion"
    if (given := checks.optional_text(taken.entry["companion"], field)) is None:
        return None
    company = department.units.get(sign_key(given))
    if company is taken.row:
        raise invalid(field, "is the unit itself. Name the company that staffs it.")
    if company is None or company.retired:
        if problems > checks.LIST_LENGTH:
            # Seeking the nearest call sign for each of thousands would hold up the region.
            raise refuse(Code.NOT_FOUND, f"{department.agency.name} has no unit {given!r}.", field)
        others = (u.call_sign for u in department.units.values() if not u.retired)
        raise unknown(f"{department.agency.name} unit", given, others, field)
    return company
