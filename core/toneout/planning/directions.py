"""What an incident's history adds to the plan's rules: who is excluded, and who can escort."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.choices import Directions
from toneout.plan import Action
from toneout.plan.loaded import Plan
from toneout.planning.booked_units import sharing_booked_crew, was_booked
from toneout.planning.request_queries import all_assignments, assignments_at, members_of
from toneout.planning.teams.team_standing import has_standing, standing_of
from toneout.store.batching.groups import APPROVALS_OF_REQUEST, by_id
from toneout.store.states import STATUS_FOR_ACTION, ApprovalStatus, AssignmentStatus
from toneout.store.tables import RequestRow, ResourceRow


def load_directions(
    ctx: ReadContext, request: RequestRow, ignoring: Collection[int] = ()
) -> Directions:
    """The incident's directions, and the units that this request has lost or been denied."""
    assignments = all_assignments(ctx, request)
    latest = {row.resource_id: row for row in assignments}
    excluded = {
        row.resource_id: f"has already {row.status.words} on this request"
        if row.status is not AssignmentStatus.RELEASED
        else "has been released from this request"
        for row in latest.values()
        if row.ended_at
        and not row.may_return
        and (
            row.held_at
            or was_booked(row)
            or row.status is not AssignmentStatus.RELEASED
            or row.keeps_place
        )
    }
    for approval in ctx.find(APPROVALS_OF_REQUEST, request.id):
        if approval.status is ApprovalStatus.DENIED:
            excluded |= dict.fromkeys(
                approval.unit_ids,
                f"was denied by {ctx.office_name(request.jurisdiction, approval.office)}",
            )
    plan = ctx.plan(request.jurisdiction)
    directions = incident_directions(ctx, plan, request.incident_id, request.action)
    if request.start_at:
        # A booking cannot count on a company that is only here for today's call.
        own = [row.resource_id for row in members_of(ctx, request) if not row.status.has_left]
        barred = sharing_booked_crew(ctx, request)
        directions = replace(directions, available_escorts=own, barred=barred)
    if has_standing(request):
        counted = [row for row in assignments if row.id not in ignoring]
        directions = replace(directions, standing=standing_of(ctx, request, counted))
    return replace(directions, excluded={**directions.excluded, **excluded})


def incident_directions(
    ctx: ReadContext, plan: Plan, incident_id: int, action: Action
) -> Directions:
    escorts: Sequence[int] = ()
    if plan.staffing.escort:
        # A company on standby cannot take along a unit that is sent.
        least = STATUS_FOR_ACTION[action].stage
        in_quarters = [s for s in AssignmentStatus if s.stage >= least and not s.has_left]
        committed = (r for r in assignments_at(ctx, incident_id) if r.held_at and not r.ended_at)
        escorts = [row.resource_id for row in committed if row.status in in_quarters]
    return Directions(excluded=_declined_at_incident(ctx, incident_id), available_escorts=escorts)


def _declined_at_incident(ctx: ReadContext, incident_id: int) -> dict[int, str]:
    """By id, the units whose last answer to the incident was no, or nothing, and why.

    Statusing a unit available again offers it afresh.
    """
    latest = {row.resource_id: row for row in assignments_at(ctx, incident_id)}
    refusals = AssignmentStatus.DECLINED, AssignmentStatus.TIMED_OUT
    declined = {unit_id: row for unit_id, row in latest.items() if row.status in refusals}
    ctx.preload({by_id(ResourceRow): declined})
    return {
        unit_id: f"has already {row.status.words} on this incident"
        for unit_id, row in declined.items()
        for statused_at in [ctx.row(ResourceRow, unit_id).statused_at]
        if not (statused_at and row.ended_at and statused_at > row.ended_at)
    }
