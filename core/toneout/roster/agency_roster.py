"""Drafts of one agency's units, people and seats, read once however many entries name it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.inputs.roster import ResourceInput
from toneout.plan import sign_key
from toneout.roster.drafts import is_new, load_drafts, was
from toneout.roster.save_people import Personnel
from toneout.roster.spellings import CallSigns
from toneout.store.tables import AgencyRow, PersonRow, ResourceRow, SeatRow


def load_seats(ctx: ReadContext, of_units: Any) -> dict[int, list[int]]:
    """By unit, the ids of its crew in order."""
    seats = defaultdict(list)
    query = select(SeatRow.resource_id, SeatRow.person_id).join(ResourceRow).where(of_units)
    for resource_id, person_id in ctx.session.exec(query.order_by(col(SeatRow.place))):
        seats[resource_id].append(person_id)
    return dict(seats)


class AgencyRoster:
    def __init__(
        self, ctx: ReadContext, agency: AgencyRow, entries: Sequence[ResourceInput]
    ) -> None:
        self.agency, own = agency, col(ResourceRow.agency_id) == agency.id
        self.personnel = Personnel(ctx, agency.id, (p for e in entries for p in e.crew or ()))
        rows = [] if is_new(agency) else load_drafts(ctx, ResourceRow, own)
        self.by_id, self.units = {row.id: row for row in rows}, {row.key: row for row in rows}
        self.call_signs = CallSigns(ctx.plan(agency.jurisdiction), rows)
        self.renamed = {key: row for row in rows if not row.retired for key in row.former_keys}
        self.stored_seats = load_seats(ctx, own) if rows else {}
        self.seats = dict(self.stored_seats)
        #: By id, the units that others have added, renamed or brought back since this was read.
        self.newcomers: dict[int, ResourceRow] = {}
        if retired := {row.key: row for row in rows if row.retired}:
            listed = (retired.get(sign_key(entry.call_sign)) for entry in entries)
            self._untie({row.id for row in listed if row})

    def _untie(self, returning: set[int]) -> None:
        """Something retired under an earlier release still has ties, which end as it comes back.
        This and `unseat_returning` foresee what `retiring.py` will then do."""
        for row in self.by_id.values():
            if row.companion_id and {row.id, row.companion_id} & returning:
                row.companion_id = None
            if row.id in returning:
                self._unseat(row, set(self.seats.get(row.id, ())))

    def unseat_returning(self, crew: Sequence[PersonRow]) -> None:
        if returning := {person.id for person in crew if was(person, "retired")}:
            for number, seated in self.seats.items():
                self._unseat(self.by_id[number], returning.intersection(seated))

    def _unseat(self, row: ResourceRow, people: set[int]) -> None:
        if people:
            self.seats[row.id] = left = [each for each in self.seats[row.id] if each not in people]
            if row.staffing or not left:
                row.staffing = max(0, (row.staffing or 0) - len(people))
