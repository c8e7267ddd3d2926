"""Decides what each entry does to the roster. It reads one snapshot, and takes no lock."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from pydantic import ValidationError
from sqlalchemy import select
from sqlmodel import col

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, Refused
from toneout.imports import meanwhile
from toneout.imports.columns import Table
from toneout.imports.entries import Entry
from toneout.imports.known_people import KnownPeople
from toneout.imports.notes import agency_notes, unit_notes
from toneout.imports.preview import Question
from toneout.imports.report import Effect, Report, RowProblem, RowResult
from toneout.imports.stations import station_notes
from toneout.imports.turns import Step, Writer
from toneout.imports.units.kinds import KindReader
from toneout.inputs.fields import Name
from toneout.inputs.validation import refusal_for, validate
from toneout.plan import Note, sign_key, station_key
from toneout.roster.agencies import Agencies
from toneout.roster.changes import Change, by_agency
from toneout.roster.decide_resources import UnitChange, decide_resources
from toneout.roster.save_people import decide_people, write_people
from toneout.roster.save_resources import write_resources
from toneout.roster.save_stations import StationChange, decide_stations, write_stations
from toneout.store.tables import AgencyRow, AssignmentRow, ResourceRow
from toneout.text import join_names

Key = tuple[str, str]
_OUT = "out on an assignment"


def _differences(change: Change) -> str:
    def shown(value: object) -> str:
        if isinstance(value, tuple | list):
            return f"({', '.join(value)})" if value else "nothing"
        return "nothing" if value is None else str(value)

    return "; ".join(
        f"{name.replace('_', ' ')} from {shown(was)} to {shown(now)}"
        for name, (was, now) in change.fields.items()
    )


def _renamed(old: str, new: str) -> str:
    return f"{old!r} has been renamed {new!r}. Use the new name, or list both if there are two."


def _write_stations(uow: UnitOfWork, changes: list[StationChange]) -> None:
    write_stations(uow, changes)
    for agency, own in by_agency(changes).items():
        summary = f"{agency.name}: positions of stations {join_names(c.name for c in own)}."
        uow.log("agency.changed", summary, agency.jurisdiction, agency_ids=[agency.id])
        uow.jurisdictions_with_free_units.add(agency.jurisdiction)


_PEOPLE = Writer(meanwhile.overtaken_people, write_people)
_STATIONS = Writer(meanwhile.overtaken_stations, _write_stations)
_UNITS = Writer(meanwhile.overtaken_units, write_resources)
_Decided = tuple[Sequence[Change], list[Note]]


class Decider:
    """Each method fills in the report, and returns the steps that would save its rows."""

    def __init__(
        self, ctx: ReadContext, key: str, table: Table, report: Report, dry_run: bool
    ) -> None:
        self._ctx, self._key, self._table = ctx, key, table
        self._report, self._dry_run = report, dry_run
        self._agencies = Agencies(ctx, key)
        self._known_agencies = known = dict(self._agencies.by_key)
        # The report must reveal nothing about another agency, not even who is out.
        self._own = {a.id: k for k, a in known.items() if ctx.actor.acts_for(key, a.id)}
        self._questions: dict[str, Question] = {}
        self._people = KnownPeople(ctx, self._own)
        self._steps: list[Step] = []
        #: What the entries were taken to mean.
        self.notes: list[Note] = []

    def _by_key(self, query: Any) -> dict[Key, Any]:
        rows = self._ctx.session.connection().execute(query)
        return {(self._own[r.agency_id], r.key): r for r in rows if r.agency_id in self._own}

    def _agency(self, group: list[Entry]) -> AgencyRow:
        return self._agencies.named(validate(Name, group[0].agency, "agency"))

    def people(self, entries: list[Entry]) -> list[Step]:
        def decide(group: list[Entry]) -> _Decided:
            return decide_people(self._ctx, self._agency(group), [entry.input for entry in group])

        groups: dict[str, list[Entry]] = defaultdict(list)
        for entry in self._without_former_names(entries, "name", lambda e: [e.values]):
            if self._people.is_out(entry.key[0], entry.name, entry.values.get("badge")):
                self._result(entry, Effect.LEFT_ALONE, _OUT)
            else:
                groups[entry.key[0]].append(entry)
        for group in groups.values():
            self._decide(group, decide, _PEOPLE)
        self._note_agencies(entries)
        return self._steps

    def stations(self, entries: list[Entry], units: list[Entry], kinds: KindReader) -> list[Step]:
        def decide(group: list[Entry]) -> _Decided:
            stations = [entry.input for entry in group]
            return decide_stations(self._ctx, self._agency(group), stations), []

        groups: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            if isinstance(entry.input, ValidationError):
                # The reader has checked the position, so the fault is in the name.
                self._refuse(entry, "station", str(refusal_for(entry.input)))
            else:
                groups[entry.key[0]].append(entry)
        for group in groups.values():
            self._decide(group, decide, _STATIONS)
        if saved := {entry.line for entry in self._taken(entries) if units}:
            self._units([unit for unit in units if unit.line in saved], kinds)
            counts = f"stations: {len(saved):,}, units: {len(self._report.results) - len(saved):,}"
            self._report.notes.append(f"The counts include the stations' units ({counts}).")
        self._note_agencies(entries)
        changes = [step.change for step in self._steps]
        self._report.notes += station_notes(self._ctx, self._agencies.by_key.values(), changes)
        return self._steps

    def resources(self, entries: list[Entry], kinds: KindReader) -> list[Step]:
        self._units(entries, kinds)
        self._note_agencies(entries)
        return self._steps

    def _units(self, entries: list[Entry], kinds: KindReader) -> None:
        current = select(col(AssignmentRow.resource_id)).where(
            col(AssignmentRow.jurisdiction) == self._key, col(AssignmentRow.ended_at).is_(None)
        )
        out = set(self._ctx.session.connection().scalars(current))
        row = ResourceRow
        facts = (
            *(row.id, row.agency_id, row.key, row.call_sign, row.former_keys),
            *(row.availability, row.companion_id, row.station),
        )
        on_roster = (col(row.jurisdiction) == self._key) & ~col(row.retired)
        units = self._by_key(select(*(col(fact) for fact in facts)).where(on_roster))
        serving = {unit.id for unit in units.values()}
        ready, unmarked = [], []
        # A file that lists the new call sign too must mean a new unit by the old one.
        listed = {entry.key for entry in entries}
        renamed = {
            (key[0], former): unit.call_sign
            for key, unit in units.items()
            for former in unit.former_keys
            if key not in listed
        }
        for entry in self._without_former_names(entries, "crew", lambda e: e.values.get("crew")):
            if entry.key in renamed and entry.key not in units:
                self._refuse(
                    entry, "call_sign", _renamed(entry.name, renamed[entry.key]), Code.CONFLICT
                )
                continue
            if (unit := units.get(entry.key)) is None:
                ready += [entry] if self._has_kind(entry, kinds) else []
                continue
            if unit.id in out:
                self._result(entry, Effect.LEFT_ALONE, _OUT)
                unmarked += [entry.name] if entry.values["starts_out_of_service"] else []
                continue
            if entry.presumed:
                entry.omit("kinds")
            # An export leaves a retired companion blank, so a blank cell must not clear it.
            if unit.companion_id not in serving and not entry.values.get("companion"):
                entry.omit("companion")
            housed = unit.station and station_key(unit.station)
            if "units" in self._table.columns and housed == station_key(entry.values["station"]):
                entry.omit("station")
            ready.append(entry)
        self._skip_details_of_people_out(ready)
        if unmarked:
            self._report.notes.append(
                f"Not taken out of service, though the file says so, as they are {_OUT}: "
                f"{join_names(unmarked, 50)}. Import the file again when they are back, or do it "
                "on the board's Units tab."
            )

        def decide(group: list[Entry]) -> _Decided:
            plan, given = self._ctx.plan(self._key), [entry.input for entry in group]
            return decide_resources(self._ctx, plan, self._agencies, given)

        self._decide(ready, decide, _UNITS, lambda group: self._with_companions(group, units))
        self._report.notes += unit_notes(self._taken(ready), units, kinds.new_kinds)

    def _without_former_names(
        self, entries: list[Entry], field: str, people: Callable[[Entry], Any]
    ) -> list[Entry]:
        listed = [(entry, person) for entry in entries for person in people(entry) or ()]
        outdated = self._people.outdated((e.key[0], p["name"], p.get("badge")) for e, p in listed)
        bad = set()
        for entry, person in listed if outdated else ():
            if new := outdated.get((entry.key[0], person["name"])):
                self._refuse(entry, field, _renamed(person["name"], new), Code.CONFLICT)
                bad.add(entry.line)
        return [entry for entry in entries if entry.line not in bad]

    def _has_kind(self, entry: Entry, kinds: KindReader) -> bool:
        """A unit that is only mentioned in a station's row does not stop the station."""
        if "kinds" in entry.values:
            return True
        preview, prefix = self._report.preview, (entry.prefix or "")[:60]
        if entry.is_ignored:
            preview.skip(entry.line, entry.name, "Its prefix is answered with ignore.")
            return False
        required = "units" not in self._table.columns
        if (question := self._questions.get(sign_key(prefix))) is None:
            question = kinds.prefix_question(prefix, required=required)
            preview.questions.append(self._questions.setdefault(sign_key(prefix), question))
        question.seen(entry.line, entry.name)
        if required:
            message = (
                f"{entry.name[:60]!r} has no kind, and its prefix {prefix!r} means none here. "
                "Give its kind in a column, or with --prefix PREFIX=KIND."
            )
            column = self._table.label_of("kinds") or self._table.label_of("call_sign")
            self._report.problems.append(RowProblem(entry.line, column, message, asked=True))
        else:
            preview.skip(entry.line, entry.name, "Nobody has said what its prefix means.")
        return False

    def _skip_details_of_people_out(self, entries: list[Entry]) -> None:
        """Someone out on one unit may also be on the crew of another that is at home."""
        spared: dict[str, None] = {}
        for entry in entries:
            for person in getattr(entry.input, "crew", None) or ():
                details = person.model_fields_set - {"name", "badge"}
                if details and self._people.is_out(entry.key[0], person.name, person.badge):
                    spared[person.name] = None
                    person.omit(*details)
        if spared:
            note = f"Details left alone, as they are {_OUT}: {join_names(spared)}."
            self._report.notes.append(note)

    def _with_companions(self, entries: list[Entry], units: dict[Key, Any]) -> list[Entry]:
        """Drops entries whose companion will not be on the roster, and any that depend on them."""
        staffs: dict[Key, list[Entry]] = defaultdict(list)
        for entry in entries:
            if companion := entry.values.get("companion"):
                staffs[entry.key[0], sign_key(companion)].append(entry)
        kept = {entry.key: entry for entry in entries}
        missing = [key for key in staffs if key not in kept and key not in units]
        while missing:
            for entry in staffs.pop(missing.pop(), ()):
                message = (
                    f"Its companion {entry.values['companion'][:60]!r} is not on its agency's "
                    "roster, nor on a valid row of this file."
                )
                self._refuse(entry, "companion", message)
                del kept[entry.key]
                missing += [] if entry.key in units else [entry.key]
        return list(kept.values())

    def _decide(
        self,
        entries: list[Entry],
        decide: Callable[[list[Entry]], _Decided],
        writer: Writer,
        viable: Callable[[list[Entry]], list[Entry]] = list,
    ) -> None:
        """A decision reports every bad entry at once, so the second try succeeds."""
        while entries := viable(entries):
            try:
                with self._agencies.unless_refused():
                    changes, notes = decide(entries)
            except Refused as refused:
                entries = self._without_refused(entries, refused)
                continue
            self.notes += notes
            self._add_steps(dict(zip(changes, entries, strict=True)), writer)
            return

    def _add_steps(self, entries: dict[Change, Entry], writer: Writer) -> None:
        steps: dict[object, Step] = {}
        for change, entry in entries.items():
            if change.added:
                effect, detail = Effect.ADDED, ", ".join(entry.values.get("kinds", ()))
            else:
                effect = Effect.CHANGED if change.fields else Effect.UNCHANGED
                detail = _differences(change)
            result = self._result(entry, effect, detail)
            if effect is not Effect.UNCHANGED:
                # Changing a record takes twice as long as adding one.
                records = (1 + len(change.people)) * (1 if change.added else 2)
                steps[change.row] = Step(writer, result, change, records)
        for own in by_agency(step.change for step in steps.values()).values():
            for change in own:
                self._steps.append(step := steps[change.row])
                # Saved without its company, a unit could be sent while its only crew is out.
                company = steps.get(change.company) if isinstance(change, UnitChange) else None
                step.needs = company if company and company.change.added else None

    def _without_refused(self, entries: list[Entry], refused: Refused) -> list[Entry]:
        bad = set()
        for problem in refused.problems:
            if problem.field == "agency":
                at_fault, field = entries, "agency"
            elif found := re.match(r"\w+\.(\d+)\.(\w+)", problem.field or ""):
                at_fault = [entries[int(found[1])]]
                field = re.sub("[A-Z]", r"_\g<0>", found[2]).lower()
            else:
                raise refused
            # The message begins with the API's name for the field.
            first, _, rest = problem.message.partition(" ")
            subject = re.sub("(?<=[a-z])[A-Z]", r" \g<0>", first).capitalize()
            named = problem.field.endswith(first) if problem.field else False
            message = f"{subject} {rest}" if named else problem.message
            for entry in at_fault:
                self._refuse(entry, field, message, problem.code)
                bad.add(entry.line)
        return [entry for entry in entries if entry.line not in bad]

    def _refuse(self, entry: Entry, field: str, message: str, code: Code = Code.INVALID) -> None:
        column = self._table.label_of(field) or self._table.label_of("units")
        self._report.problems.append(RowProblem(entry.line, column, message, code))

    def _result(self, entry: Entry, effect: Effect, detail: str) -> RowResult:
        shown = entry.shown() if self._dry_run else ()
        result = RowResult(entry.line, entry.agency, entry.name, effect, detail, shown)
        self._report.results.append(result)
        return result

    def _taken(self, entries: list[Entry]) -> list[Entry]:
        taken = {(result.line, result.name) for result in self._report.results}
        return [entry for entry in entries if (entry.line, entry.name) in taken]

    def _note_agencies(self, entries: list[Entry]) -> None:
        self._report.notes += agency_notes(self._taken(entries), self._known_agencies)
