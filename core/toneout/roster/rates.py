"""Decides and saves changes to an agency's rates."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.records import RateInput, RateKeyInput
from toneout.plan import Note, name_key
from toneout.planning.local_kinds import LocalKinds
from toneout.planning.parse_need import parse_kinds
from toneout.store.tables import AgencyRow, PersonRow, RateRow, ResourceRow

#: By the hour, and on standby.
Amounts = tuple[str | None, str | None]


def own_row(
    ctx: ReadContext,
    agency: AgencyRow,
    table: type[ResourceRow | PersonRow],
    given: str,
    field: str,
) -> Any:
    """Another agency's unit or person gets the same error as one that does not exist."""
    return ctx.get_by_public_id(table, given, field, table.agency_id == agency.id)  # type: ignore[arg-type]


def _key(row: RateRow) -> tuple[object, ...]:
    whom = row.resource_id, row.kind, row.nims_type, row.person_id
    return row.agency_id, *whom, name_key(row.qualification or ""), row.effective_on


@dataclass(eq=False)
class RateChange:
    #: It is never saved itself, so that a write can be tried again.
    new: RateRow
    #: The amounts of the rate from the same day, if there was one.
    before: Amounts | None
    removes: bool = False

    @property
    def is_news(self) -> bool:
        return self.removes or self.before != amounts(self.new)


def amounts(row: RateRow) -> Amounts:
    return row.hourly, row.standby_hourly


def _stored(ctx: ReadContext, agency_ids: Iterable[int]) -> dict[tuple[object, ...], RateRow]:
    return {_key(row): row for row in ctx.rows(RateRow, col(RateRow.agency_id).in_({*agency_ids}))}


class RateDecider:
    """Checks changes to one agency's rates, and writes nothing."""

    def __init__(self, ctx: ReadContext, agency: AgencyRow) -> None:
        self._ctx, self._agency = ctx, agency
        self._plan = ctx.plan(agency.jurisdiction, "agencyId")
        self._kinds = LocalKinds(ctx, self._plan)
        self._rows = _stored(ctx, [agency.id])
        self._used_kinds = {row.kind for row in self._rows.values()}
        self._given: set[tuple[object, ...]] = set()

    def _row(self, given: RateKeyInput, at: str) -> RateRow:
        ctx, agency = self._ctx, self._agency
        row = RateRow(
            agency_id=agency.id,
            nims_type=given.nims_type,
            qualification=given.qualification,
            effective_on=given.effective_on,
            set_by=ctx.actor.name,
            set_at=ctx.now,
        )
        if given.resource_id:
            unit = own_row(ctx, agency, ResourceRow, given.resource_id, f"{at}.resourceId")
            row.resource_id = unit.id
        if given.person_id:
            row.person_id = own_row(ctx, agency, PersonRow, given.person_id, f"{at}.personId").id
        if given.kind:
            row.kind = self._kind(given.kind, f"{at}.kind")
        return row

    def _kind(self, word: str, field: str) -> str:
        # A kind whose last unit has been retired may be known only from its rates.
        if word in self._used_kinds:
            return word
        kind, *others = kinds = parse_kinds(self._kinds, [word], field)
        if others:
            message = f"{word!r} stands for {' and '.join(kinds)}. Give each kind its own rate."
            raise refuse(Code.INVALID, message, field, choices=kinds)
        return kind

    def to_set(self, given: RateInput, at: str) -> RateChange:
        new = self._row(given, at)
        if (key := _key(new)) in self._given:
            raise invalid(f"{at}.effectiveOn", "is given twice for the same unit or people.")
        self._given.add(key)
        new.hourly, new.standby_hourly = given.hourly, given.standby_hourly
        return RateChange(new, amounts(old) if (old := self._rows.get(key)) else None)

    def to_remove(self, given: RateKeyInput, at: str) -> RateChange:
        if (old := self._rows.pop(_key(row := self._row(given, at)), None)) is None:
            message = f"{self._agency.name} has no such rate from {given.effective_on}."
            raise refuse(Code.NOT_FOUND, message, at)
        return RateChange(row, amounts(old), removes=True)

    def notes_on(self, changes: Sequence[RateChange]) -> Iterator[Note]:
        ctx, name = self._ctx, self._agency.name
        first = min((change.new.effective_on for change in changes), default=None)
        if first and first <= ctx.now.astimezone(self._plan.zone).date():
            text = f"This applies to the hours that {name} has worked since {first}, too."
            yield Note("RATE_BACKDATED", text)
        given = (change.new.qualification for change in changes if not change.removes)
        if wanted := dict.fromkeys(filter(None, given)):
            people = ctx.rows(PersonRow, PersonRow.agency_id == self._agency.id)
            held = {name_key(each) for person in people for each in person.qualifications}
            for each in (each for each in wanted if name_key(each) not in held):
                text = f"Nobody in {name} has the qualification {each!r}."
                yield Note("QUALIFICATION_UNKNOWN", text)


def overtaken_rates(uow: UnitOfWork, changes: Sequence[RateChange]) -> Iterator[RateChange]:
    """Those whose rate someone else has changed since they were decided."""
    rows = _stored(uow, (change.new.agency_id for change in changes))
    for change in changes:
        if change.before != (amounts(row) if (row := rows.get(_key(change.new))) else None):
            yield change


def write_rates(uow: UnitOfWork, changes: Sequence[RateChange]) -> None:
    days: dict[int, list[date]] = defaultdict(list)
    rows = _stored(uow, (change.new.agency_id for change in changes))
    for change in changes:
        if old := rows.pop(_key(change.new), None):
            uow.session.delete(old)
        if not change.removes:
            uow.session.add(RateRow(**change.new.model_dump(exclude={"id"})))
        days[change.new.agency_id].append(change.new.effective_on)
    for number, changed in days.items():
        agency = uow.row(AgencyRow, number)
        # The log has more readers than the rates do, so it gives no amounts.
        summary = f"{agency.name} changed its rates from {min(changed)} on."
        uow.log("agency.changed", summary, agency.jurisdiction, agency_ids=[number])
