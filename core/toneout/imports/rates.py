"""Reads the rows of a file of rates, and decides what each changes."""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from typing import Any

from pydantic import ValidationError
from pydantic.alias_generators import to_snake

from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, Refused, find, refuse
from toneout.imports import values
from toneout.imports.columns import Table
from toneout.imports.entries import Entry, RowReader, Source
from toneout.imports.report import Effect, Report, RowProblem, RowResult
from toneout.imports.turns import Step, Writer
from toneout.inputs.records import RateInput, dollars
from toneout.inputs.validation import refusal_for
from toneout.plan import name_key, sign_key
from toneout.roster.rates import RateDecider, amounts, overtaken_rates, write_rates
from toneout.spreadsheets import limits
from toneout.spreadsheets.sheets import Cell, Row
from toneout.store.tables import AgencyRow, PersonRow, ResourceRow

_RATES = Writer(overtaken_rates, write_rates)
_AMOUNTS = ("hourly", "standby_hourly")
_EVERYONE = ("everyone", "anyone", "all")
_NUMERIC_DATE = re.compile(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4}|[0-9]{2})")
_MIDNIGHT = re.compile(r"[ T](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?AM)Z?$")
_DATE_FORMATS = (
    *("%Y-%m-%d", "%Y/%m/%d", "%b %d, %Y", "%B %d, %Y"),
    *("%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%d-%b-%y"),
)


class RateReader(RowReader):
    def __init__(self, source: Source, is_foreign: bool) -> None:
        """A file `is_foreign` if it comes from a locale that writes 1.500 for fifteen hundred."""
        super().__init__(source)
        table = source.table
        if "effective_on" not in table.columns:
            raise limits.unreadable(
                "The file needs a column for the day on which each rate takes effect. "
                "Name it with --column HEADING=effective_on."
            )
        self._is_foreign, self._guessed = is_foreign, ""
        self._readers |= dict.fromkeys(_AMOUNTS, self._amount)
        self._readers |= {"effective_on": self._day, "nims_type": values.nims_type}

    def entries(self, rows: Iterable[Row]) -> list[Entry]:
        entries = super().entries(rows)
        self.notes += [f"Dates were read month first: {self._guessed}."] if self._guessed else []
        return entries

    def _text(self, cell: Cell, field: str) -> str:
        if field in _AMOUNTS and isinstance(cell, float):
            # A workbook keeps 15 digits. Any beyond them come from its binary fractions.
            return f"{cell:.15g}"
        if field == "effective_on" or field in _AMOUNTS:
            return values.shown(cell)
        return super()._text(cell, field)

    def _amount(self, text: str) -> str:
        if self._is_foreign and re.search(r"[.,][0-9]{3}", text):
            raise ValueError(f"{text!r} could be thousands or a decimal. Write it as in 1250.50.")
        try:
            return dollars(re.sub(r"^([^,.]*),([0-9]{1,2})\b", r"\1.\2", text))
        except ValueError as error:
            raise ValueError(f"The rate {error}") from None

    def _day(self, text: str) -> date:
        plain = _MIDNIGHT.sub("", text)
        if found := _NUMERIC_DATE.fullmatch(plain):
            month, day, year = map(int, found.groups())
            # Points, or a foreign file, say that the day may well come first.
            if month == day or not (self._is_foreign or "." in plain):
                with suppress(ValueError):
                    read = date(year + 2000 * (year < 100), month, day)
                    if month != day <= 12:
                        self._guessed = f"{text} is {read}"
                    return read
        for each in _DATE_FORMATS:
            with suppress(ValueError):
                return datetime.strptime(plain, each).date()  # noqa: DTZ007
        raise ValueError(f"{text!r} is not clearly a day. Write it as in 2026-07-01.")

    def _entries(self, row: Row, agency: str, read: dict[str, Any]) -> list[Entry]:
        facts = {name: value for name, value in read.items() if value is not None}
        for field in ("effective_on", "hourly"):
            if field not in facts:
                what = "rate. Write 0 for no charge" if field == "hourly" else "first day"
                self._refuse(row, self.table.label_of(field), f"It has no {what}.")
                return []
        # A list may give a unit's kind, or a person's rank, beside the name.
        if "call_sign" in facts:
            facts = {name: facts[name] for name in facts if name not in ("kind", "nims_type")}
        if facts.keys() & {"name", "badge"}:
            facts.pop("qualification", None)
        for field in ("name", "qualification"):
            if name_key(facts.get(field, "")) in _EVERYONE:
                facts["everyone"] = bool(facts.pop(field))
        whom = [facts.get(field) for field in ("call_sign", "kind", "qualification")]
        whom += [facts.get("name") or facts.get("badge"), facts.get("everyone") and "everyone"]
        if len(named := list(filter(None, whom))) != 1:
            message = "Fill in one of: a unit, a kind, a person, a qualification, or everyone."
            self._refuse(row, None, f"It is for {' and '.join(named) or 'nobody'}. {message}")
            return []
        subject = {field: name_key(str(facts[field])) for field in facts.keys() - set(_AMOUNTS)}
        key = self._agency_key(agency), str(sorted(subject.items()))
        return [Entry(row.line, agency, f"{named[0]} from {facts['effective_on']}", key, facts)]


class _Roster:
    """One agency's units and people. Those who serve come before the retired."""

    def __init__(self, ctx: ReadContext, agency: AgencyRow) -> None:
        units = ctx.rows(ResourceRow, ResourceRow.agency_id == agency.id)
        self._units = sorted(units, key=lambda unit: unit.retired)
        self._people = ctx.rows(PersonRow, PersonRow.agency_id == agency.id)

    def rate(self, facts: dict[str, Any]) -> RateInput:
        ids = {}
        if sign := facts.get("call_sign"):
            unit = next((unit for unit in self._units if unit.key == sign_key(sign)), None)
            unit = unit or find("unit", sign, self._units, lambda u: u.call_sign, "callSign")
            ids["resource_id"] = public_id(ResourceRow, unit.id)
        if facts.keys() & {"name", "badge"}:
            ids["person_id"] = public_id(PersonRow, self._person(facts).id)
        try:
            return RateInput.model_validate(facts | ids)
        except ValidationError as error:
            raise refusal_for(error) from None

    def _person(self, facts: dict[str, Any]) -> PersonRow:
        found = self._people
        if badge := facts.get("badge"):
            found = [each for each in found if name_key(each.badge or "") == name_key(badge)]
            if not found:
                raise refuse(Code.NOT_FOUND, f"Nobody has the badge {badge!r}.", "badge")
        if name := facts.get("name"):
            first = find("person", name, found, lambda each: each.name, "name")
            found = [each for each in found if name_key(each.name) == name_key(first.name)]
        if len(found := [each for each in found if not each.retired] or found) > 1:
            message = f"{len(found)} people are called {found[0].name}. Give the badge."
            raise refuse(Code.CONFLICT, message, "name")
        return found[0]


def decide_rates(
    ctx: ReadContext, key: str, table: Table, entries: list[Entry], report: Report
) -> list[Step]:
    agencies = ctx.rows(AgencyRow, AgencyRow.jurisdiction == key)
    own = [each for each in agencies if ctx.actor.acts_for(key, each.id) and not each.removed_at]
    groups: dict[int, list[Entry]] = defaultdict(list)

    def refuse_row(entry: Entry, refused: Refused) -> None:
        problem = refused.problems[0]
        column = table.label_of(to_snake((problem.field or "").rpartition(".")[2]))
        report.problems.append(RowProblem(entry.line, column, problem.message, problem.code))

    for entry in entries:
        try:
            groups[find("agency", entry.agency, own, lambda a: a.name, "agency").id].append(entry)
        except Refused as refused:
            refuse_row(entry, refused)
    steps: list[Step] = []
    for agency in (each for each in own if each.id in groups):
        roster, decider, first = _Roster(ctx, agency), RateDecider(ctx, agency), len(steps)
        for entry in groups[agency.id]:
            try:
                change = decider.to_set(roster.rate(entry.values), "rate")
            except Refused as refused:
                refuse_row(entry, refused)
                continue
            effect, detail = Effect.ADDED, _in_words(*amounts(change.new))
            if not change.is_news:
                effect = Effect.UNCHANGED
            elif change.before:
                effect, detail = Effect.CHANGED, f"from {_in_words(*change.before)} to {detail}"
            report.results.append(
                row := RowResult(entry.line, agency.name, entry.name, effect, detail)
            )
            steps += [Step(_RATES, row, change, 1)] if change.is_news else []
        report.notes += (n.message for n in decider.notes_on([s.change for s in steps[first:]]))
    return steps


def _in_words(hourly: str | None, standby: str | None) -> str:
    words = f"${hourly} an hour" if hourly else "no rate"
    return f"{words} (${standby} on standby)" if standby else words
