"""The cost worksheet, as a form to print and as CSV. Each agency has a sheet of its own."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, tzinfo
from itertools import chain, groupby

from sqlmodel import col

from toneout.context.incident_parties import parties_to
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, forbidden, refuse
from toneout.exports import forms, record
from toneout.exports.costs.lines import Deployment, Line, Total
from toneout.exports.costs.load import deployments
from toneout.exports.csv_text import csv_lines
from toneout.exports.periods import Period, zone_of
from toneout.store.states import Role
from toneout.store.tables import AgencyRow, AssignmentRow, IncidentRow, RequestRow
from toneout.text import join_names

#: An empty cell would pass for nothing owed.
_MISSING = "MISSING"
_COLUMNS = (
    *("agency", "incident_id", "incident_name", "cad_number", "request_id", "order"),
    *("assignment_id", "unit", "item", "name", "badge", "activity", "from", "to", "count"),
    *("hours", "hourly_rate", "amount", "rate_for", "remarks", "exercise"),
)


@dataclass(frozen=True)
class Worksheet:
    ctx: ReadContext
    agencies: list[AgencyRow]
    period: Period
    incident: IncidentRow | None
    #: The incident's name, or else the jurisdiction's.
    subject: str

    def _of(self, agency: AgencyRow) -> Iterator[Deployment]:
        incident_id = self.incident.id if self.incident else None
        return deployments(self.ctx, agency, self.period, incident_id)

    def as_csv(self) -> Iterator[str]:
        return csv_lines(_COLUMNS, self._rows())

    def _rows(self) -> Iterator[Iterable[object]]:
        exercise = "EXERCISE" if self.ctx.ledger.exercise else ""
        for agency in self.agencies:
            zone = zone_of(self.ctx, agency.jurisdiction)
            for each in self._of(agency):
                incident, row, sign = each.incident, each.row, each.unit.call_sign
                about = (
                    *(agency.name, public_id(IncidentRow, incident.id), incident.name),
                    *(incident.cad_number, public_id(RequestRow, row.root_id), each.order),
                    *(public_id(AssignmentRow, row.id), sign),
                )
                no_hours: list[object] = ["unit", sign, *[None] * 9]
                for cells in [_cells(line, zone) for line in each.lines] or [no_hours]:
                    yield (*about, *cells, " ".join(each.remarks), exercise)

    def as_html(self) -> Iterator[str]:
        zones = {each.id: zone_of(self.ctx, each.jurisdiction) for each in self.agencies}
        number = public_id(IncidentRow, self.incident.id) if self.incident else None
        return forms.generate(
            self.ctx,
            "costs",
            next(iter(zones.values()), UTC),
            subject=self.subject,
            incident_number=number,
            partial=False,
            zone=join_names(dict.fromkeys(map(str, zones.values()))) or "UTC",
            period=self.period,
            sheets=filter(None, (self._sheet(each, zones[each.id]) for each in self.agencies)),
        )

    def _sheet(self, agency: AgencyRow, zone: tzinfo) -> dict[str, object] | None:
        """None if the agency has nothing to list. Its total grows as its incidents are read."""
        total, rest = Total(), self._of(agency)
        if (first := next(rest, None)) is None:
            return None

        def incidents() -> Iterator[tuple[IncidentRow, str, list[Deployment], Total]]:
            for number, group in groupby(chain([first], rest), lambda each: each.incident.id):
                listed, subtotal = list(group), Total()
                for each in listed:
                    subtotal.add(each)
                    total.add(each)
                yield listed[0].incident, public_id(IncidentRow, number), listed, subtotal

        return {"agency": agency, "zone": zone, "incidents": incidents(), "total": total}


def _cells(line: Line, zone: tzinfo) -> list[object]:
    times = (at.astimezone(zone).isoformat(timespec="seconds") for at in line.span[:2])
    figures = line.count, line.hours, line.hourly, line.amount
    return [
        *(line.item, line.name, line.badge, line.span.activity, *times),
        *(_MISSING if figure is None else figure for figure in figures),
        line.rate_for,
    ]


def _allowed(ctx: ReadContext, agencies: list[AgencyRow], given: str | None) -> list[AgencyRow]:
    actor = ctx.actor
    if actor.role is Role.VIEWER and not actor.agency_ids:
        raise forbidden("read costs: it takes the agency's own token, or a dispatcher's")
    own = [each for each in agencies if actor.sees_costs(each.jurisdiction, each.id)]
    if given is not None:
        return [record.choose_agency(given, own)]
    return sorted(own, key=lambda each: each.key)


def for_incident(
    ctx: ReadContext,
    incident_id: str,
    *,
    agency: str | None = None,
    first: str | None = None,
    last: str | None = None,
) -> Worksheet:
    incident = record.get_incident(ctx, incident_id)
    parties = ctx.rows(AgencyRow, col(AgencyRow.id).in_(parties_to(ctx, incident).agencies))
    agencies = _allowed(ctx, parties, agency)
    return Worksheet(ctx, agencies, Period.parse(first, last), incident, incident.name)


def for_jurisdiction(
    ctx: ReadContext,
    key: str,
    *,
    agency: str | None = None,
    first: str | None = None,
    last: str | None = None,
) -> Worksheet:
    """Its agencies' hours at any incident, in the jurisdiction or outside it."""
    every = ctx.rows(AgencyRow, AgencyRow.jurisdiction == record.within_scope(ctx, key))
    agencies, period = _allowed(ctx, every, agency), Period.parse(first, last)
    if not (period.first and period.last):
        message = "Give the first and last day as from and to, such as 2026-07-01 and 2026-07-31."
        raise refuse(Code.INVALID, message, "to" if period.first else "from")
    return Worksheet(ctx, agencies, period, None, ctx.jurisdiction_name(key))
