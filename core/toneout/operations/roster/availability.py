"""Statusing units as available or not."""

from collections import defaultdict
from datetime import UTC, datetime

from sqlmodel import col

from toneout.context.office_authority import require_approver
from toneout.context.permissions import Scope, agency_or_dispatcher, officer_or_dispatcher, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id, OptionalName, ResourceIds, Time
from toneout.plan.loaded import Plan
from toneout.planning.load_units import committed_assignment, get_resources, require_on_roster
from toneout.roster.agencies import get_agency
from toneout.roster.units_in_doubt import report_doubt
from toneout.store.states import Availability, Role, TimerKind
from toneout.store.tables import AgencyRow, ResourceRow, TimerRow
from toneout.text import join_names


def _status_keeper(ctx: ReadContext, scope: Scope) -> None:
    """Under some plans any agency, or the keeper of the rotation, may status another's units."""
    actor, keeping = ctx.actor, ctx.plan(scope.jurisdiction, scope.field).status_keeping
    may_stand_in = actor.role is Role.AGENCY or keeping.rotation_office in actor.offices
    if not (keeping.status_for_another and may_stand_in and actor.is_in(scope.jurisdiction)):
        agency_or_dispatcher(ctx, scope)


@requires(_status_keeper, of="resourceIds")
def set_availability(
    uow: UnitOfWork,
    resource_ids: ResourceIds,
    availability: Availability,
    until: Time | None = None,
) -> list[int]:
    """Statuses units. AVAILABLE lapses at `until`, or when the plan says. It ends no
    assignment."""
    uow.require_future(until, "until")
    if until and availability is not Availability.AVAILABLE:
        raise invalid("until", "goes only with Available.")
    by_agency: dict[int, list[ResourceRow]] = defaultdict(list)
    statused = []
    for field, row in get_resources(uow, resource_ids):
        require_on_roster(row, field)
        by_agency[row.agency_id].append(row)
        statused.append(row.id)
    for agency_id, rows in by_agency.items():
        agency = uow.row(AgencyRow, agency_id)
        _apply(uow, uow.plan(agency.jurisdiction), agency, rows, availability, until)
    return statused


def _apply(
    uow: UnitOfWork,
    plan: Plan,
    agency: AgencyRow,
    rows: list[ResourceRow],
    availability: Availability,
    until: datetime | None,
) -> None:
    if availability is Availability.UNTIL_DEPLOYED and not agency.until_deployed_approved:
        office = _until_deployed_office(plan, "availability")
        message = f"{agency.name} needs the approval of {office} to use Until Deployed."
        raise refuse(Code.PLAN_FORBIDS, message, "availability", source=plan.status_keeping.source)
    lapses = _lapse_time(uow, plan, until) if availability is Availability.AVAILABLE else None
    for row in rows:
        row.availability, row.available_until, row.statused_at = availability, lapses, uow.now
    words = availability.lower().replace("_", " ")
    words += f" until {uow.local_time(plan.key, lapses)}" if lapses else ""
    names = join_names(row.call_sign for row in rows)
    summary = f"{names} of {agency.name}: {words}. Statused by {uow.actor.name}."
    uow.log(
        "availability.set",
        summary,
        plan.key,
        agency_ids=[agency.id],
        all_agencies=plan.status_keeping.status_for_another,
        unit=rows[0] if len(rows) == 1 else None,
    )
    if availability in (Availability.AVAILABLE, Availability.UNTIL_DEPLOYED):
        uow.jurisdictions_with_free_units.add(plan.key)
        return
    for row in rows:
        if assignment := committed_assignment(uow, row.id):
            what = f"{row.call_sign} was statused {words} while {assignment.status.words}."
            report_doubt(uow, assignment, what)


def _until_deployed_office(plan: Plan, field: str) -> str:
    if (office := plan.status_keeping.until_deployed_office) is None:
        message = (
            f"The plan of {plan.jurisdiction.name} has no Until Deployed status. Use Available."
        )
        raise refuse(Code.PLAN_SILENT, message, field)
    return office


def _lapse_time(uow: UnitOfWork, plan: Plan, until: datetime | None) -> datetime | None:
    latest = plan.availability_lapses(uow.now)
    if until and latest and until > latest:
        message = f"A status given now lasts until {uow.local_time(plan.key, latest)} at most."
        raise refuse(Code.PLAN_FORBIDS, message, "until", source=plan.status_keeping.source)
    if (lapses := until or latest) is None:
        return None
    lapses = lapses.astimezone(UTC)
    if not uow.rows(
        TimerRow,
        col(TimerRow.due_at) == lapses,
        col(TimerRow.kind) == TimerKind.LAPSE,
        col(TimerRow.jurisdiction) == plan.key,
    ):
        uow.set_timer(TimerKind.LAPSE, plan.key, lapses)
    return lapses


@requires(officer_or_dispatcher, of="agencyId")
def approve_until_deployed(
    uow: UnitOfWork, agency_id: Id, approved: bool, approved_by: OptionalName = None
) -> int:
    """Lets an agency use UNTIL_DEPLOYED. Withdrawing that leaves its units AVAILABLE, to lapse
    as usual."""
    agency = get_agency(uow, agency_id, "agencyId")
    plan = uow.plan(agency.jurisdiction, "agencyId")
    office = _until_deployed_office(plan, "agencyId")
    approver = require_approver(uow, plan, office, approved_by, plan.status_keeping.source)
    agency.until_deployed_approved = approved
    summary = f"{agency.name} {'may' if approved else 'may not'} use Until Deployed: {approver}."
    uow.log("agency.until_deployed", summary, plan.key, agency_ids=[agency.id])
    until_deployed = col(ResourceRow.availability) == Availability.UNTIL_DEPLOYED
    if not approved and (
        rows := uow.rows(ResourceRow, col(ResourceRow.agency_id) == agency.id, until_deployed)
    ):
        _apply(uow, plan, agency, rows, Availability.AVAILABLE, None)
    return agency.id
