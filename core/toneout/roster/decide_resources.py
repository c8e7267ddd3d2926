"""Decides what a list of resources and their crews would change. It never writes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from toneout.context.right_of_way import give_way
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, Problem, Refused, invalid, refuse, unknown
from toneout.inputs.fields import MAX_LIST_LENGTH, require_both_coordinates
from toneout.inputs.roster import ImportedResource, ResourceInput
from toneout.inputs.validation import FieldError, OrError, require_valid
from toneout.plan import Note, name_key, sign_key
from toneout.plan.kinds.words import with_implied
from toneout.plan.loaded import Plan
from toneout.planning.local_kinds import LocalKinds
from toneout.planning.parse_need import parse_kinds
from toneout.roster.agencies import Agencies
from toneout.roster.agency_roster import AgencyRoster
from toneout.roster.changes import Change, Differences, by_agency, set_fields
from toneout.roster.drafts import new_row
from toneout.store.states import Availability
from toneout.store.tables import PersonRow, ResourceRow

_COPIED_FIELDS = (
    *("nims_type", "tank_gallons", "staffing", "equipment"),
    *("station", "zone", "latitude", "longitude"),
)


@dataclass(eq=False, kw_only=True)
class UnitChange(Change):
    roster: AgencyRoster
    entry: ResourceInput
    at: str
    #: None if the entry does not say.
    crew: list[PersonRow] | None
    #: The company that staffs it, if the entry says.
    company: ResourceRow | None = None
    #: The zone that its agency gets with it.
    agency_zone: str | None = None


def decide_resources(
    ctx: ReadContext, plan: Plan, agencies: Agencies, entries: Sequence[OrError[ResourceInput]]
) -> tuple[list[UnitChange], list[Note]]:
    """Every bad entry is reported, under the field `resources.<index>.<name>`."""
    upsert = _Upsert(ctx, plan, agencies, [e for e in entries if isinstance(e, ResourceInput)])
    for index, entry in enumerate(entries):
        give_way()
        with upsert.collecting():
            at = f"resources.{index}"
            upsert.add(require_valid(entry, at), at)
    return upsert.finish(), upsert.notes


def refuse_phantom(plan: Plan, call_sign: str, field: str) -> None:
    for phantom in plan.phantoms:
        if sign_key(phantom.call_sign) == sign_key(call_sign):
            real = phantom.slot.call_signs
            message = f"{call_sign} is a phantom ID, not a unit. It stands for {', '.join(real)}."
            raise refuse(Code.INVALID, message, field, choices=real, source=phantom.source)


class _Upsert:
    def __init__(
        self, ctx: ReadContext, plan: Plan, agencies: Agencies, entries: Sequence[ResourceInput]
    ) -> None:
        self.ctx, self.plan, self.agencies = ctx, plan, agencies
        self.kinds = LocalKinds(ctx, plan, of_units=True)
        self.entries: dict[str, list[ResourceInput]] = defaultdict(list)
        for entry in entries:
            self.entries[name_key(entry.agency)].append(entry)
        self.rosters: dict[str, AgencyRoster] = {}
        self.changes: dict[ResourceRow, UnitChange] = {}
        self.problems: list[Problem] = []
        self.notes: list[Note] = []

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except Refused as refused:
            self.problems += refused.problems

    def add(self, entry: ResourceInput, at: str) -> None:
        name, call_sign = entry.agency, entry.call_sign
        if (roster := self.rosters.get(name_key(name))) is None:
            agency = self.agencies.named(name, f"{at}.agency")
            roster = AgencyRoster(self.ctx, agency, self.entries[agency.key])
            self.rosters[agency.key] = roster
        refuse_phantom(self.plan, call_sign, f"{at}.callSign")
        if (row := roster.units.get(key := sign_key(call_sign))) in self.changes:
            raise invalid(f"{at}.callSign", f"{call_sign!r} of {name} is listed twice.")
        values = _values(self.kinds, entry, at, row)
        if (row is None or row.retired) and not entry.separate:
            _refuse_other_spelling(
                roster, call_sign, values.get("kinds", row.kinds if row else ()), at
            )

        crew, people_changed = None, Differences()
        named = len(roster.seats.get(row.id, ())) if row else 0
        if entry.has("crew"):
            crew, people_changed = roster.personnel.upsert_crew(entry.crew, f"{at}.crew")
            roster.unseat_returning(crew)
            named = len(crew)
            # A crew list is the whole crew, unless a headcount comes with it.
            if not entry.has("staffing") and (crew or (row and roster.seats.get(row.id))):
                values["staffing"] = None if crew else 0
        _check_crew(values, row, named, at)

        added = row is None or row.retired
        if row is None:
            row = new_row(
                ResourceRow,
                jurisdiction=self.plan.key,
                agency_id=roster.agency.id,
                key=key,
                call_sign=call_sign,
                availability=_first_availability(self.plan, entry),
            )
            roster.units[key] = row
            roster.call_signs.add(row)
            if renamed := roster.renamed.get(key):
                text = f"{call_sign} is a new unit. The earlier one is now {renamed.call_sign}."
                self.notes.append(Note("FORMER_NAME", text))
        elif row.retired:
            set_fields(
                row, {"retired": False, "availability": _first_availability(self.plan, entry)}
            )
            text = f"{row.call_sign} was retired, and is back on the roster. It can be sent again."
            self.notes.append(Note("WAS_RETIRED", text))
        if not added and row.zone is None and values.get("zone") == roster.agency.zone:
            # The unit already has that zone from its agency.
            values.pop("zone", None)
        fields = set_fields(row, values) | people_changed
        if _is_listed_as_out(entry) and row.availability is not Availability.OUT_OF_SERVICE:
            fields["status"] = row.availability.lower().replace("_", " "), "out of service"
            row.availability, row.available_until = Availability.OUT_OF_SERVICE, None
            row.statused_at = self.ctx.now
        self.changes[row] = UnitChange(
            *(roster.agency, row, row.call_sign, added, fields),
            people=roster.personnel.written_with(crew or ()),
            roster=roster,
            entry=entry,
            at=at,
            crew=crew,
        )

    def finish(self) -> list[UnitChange]:
        for change in self.changes.values():
            if change.entry.has("companion"):
                with self.collecting():
                    change.company = _companion(change, len(self.problems))
        if self.problems:
            raise Refused(*self.problems)
        for agency, own in by_agency(self.changes.values()).items():
            roster = self.rosters[agency.key]
            _compare_ties(roster, own)
            _share_zone(roster, own)
            self.notes += roster.personnel.notes()
        return list(self.changes.values())


def _compare_ties(roster: AgencyRoster, changes: Sequence[UnitChange]) -> None:
    names = roster.personnel.names()
    for change in changes:
        was, company = roster.by_id.get(change.row.companion_id or 0), change.company
        if change.entry.has("companion") and was is not company:
            change.fields["companion"] = was and was.call_sign, company and company.call_sign
        before, crew = roster.seats.get(change.row.id, []), change.crew
        if crew is not None and [person.id for person in crew] != before:
            change.fields["crew"] = [names[i] for i in before], [person.name for person in crew]


def _share_zone(roster: AgencyRoster, changes: Sequence[UnitChange]) -> None:
    """A zone newly given to a unit becomes the agency's zone too, if all its units share it."""
    zoned = [change for change in changes if change.entry.zone]
    zones = {row.zone for row in roster.units.values() if row.zone and not row.retired}
    zones |= {change.row.zone or roster.agency.zone or "" for change in zoned}
    for change in zoned if len(zones) == 1 else ():
        if change.added or "zone" in change.fields:
            change.agency_zone = next(iter(zones))


def _refuse_other_spelling(
    roster: AgencyRoster, call_sign: str, kinds: Sequence[str], at: str
) -> None:
    if same := roster.call_signs.spelled_otherwise(call_sign, kinds):
        message = (
            f"{call_sign!r} looks like another spelling of {same.call_sign} of "
            f"{roster.agency.name}, which would then count as two units. Write {same.call_sign}, "
            "or rename it. If they are two units, add this one under Units, marked as separate."
        )
        raise refuse(Code.CONFLICT, message, f"{at}.callSign", choices=[same.call_sign])


def _is_listed_as_out(entry: ResourceInput) -> bool:
    return isinstance(entry, ImportedResource) and entry.starts_out_of_service


def _first_availability(plan: Plan, entry: ResourceInput) -> Availability:
    if _is_listed_as_out(entry):
        return Availability.OUT_OF_SERVICE
    available = plan.status_keeping.starts_available
    return Availability.AVAILABLE if available else Availability.UNAVAILABLE


def _values(
    known: LocalKinds, entry: ResourceInput, at: str, row: ResourceRow | None
) -> dict[str, Any]:
    values = {name: getattr(entry, name) for name in _COPIED_FIELDS if entry.has(name)}
    # One coordinate may be sent alone if the unit already has the other.
    try:
        require_both_coordinates(
            *(values.get(name, getattr(row, name, None)) for name in ("latitude", "longitude"))
        )
    except FieldError as error:
        raise invalid(f"{at}.{error.field}", str(error)) from None
    if isinstance(entry, ImportedResource) and entry.has("kinds") and entry.kinds:
        # The import has read the words, and may have made a kind of one.
        values["kinds"] = tuple(entry.kinds)
    elif row is None or entry.has("kinds"):
        kinds = parse_kinds(known, entry.kinds, f"{at}.kinds")
        values["kinds"] = with_implied(kinds, known.plan.vocabulary)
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


def _companion(change: UnitChange, problems: int) -> ResourceRow | None:
    roster, field = change.roster, f"{change.at}.companion"
    if (given := change.entry.companion) is None:
        return None
    company = roster.units.get(sign_key(given))
    if company is change.row:
        raise invalid(field, "is the unit itself. Name the company that staffs it.")
    if company is None or company.retired:
        if problems > MAX_LIST_LENGTH:
            # Suggesting a call sign for each of thousands of rows would take too long.
            raise refuse(Code.NOT_FOUND, f"{roster.agency.name} has no unit {given!r}.", field)
        others = (u.call_sign for u in roster.units.values() if not u.retired)
        raise unknown(f"{roster.agency.name} unit", given, others, field)
    return company
