"""Reordering the rotation, correcting it, and drawing the week's list again."""

from sqlmodel import col, select

from toneout.context.idempotency import idempotent
from toneout.context.office_authority import require_approver
from toneout.context.permissions import officer_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id, Ids, OptionalName, Time
from toneout.lifecycle.week_list import draw_week_list
from toneout.plan.loaded import Plan
from toneout.planning.teams.rotation import drawing_of
from toneout.store.states import TimerKind
from toneout.store.tables import AgencyRow, ResourceRow, WeekListRow
from toneout.text import join_names


def _keeper(uow: UnitOfWork, jurisdiction: str, approved_by: str | None) -> tuple[Plan, str]:
    plan = uow.plan(jurisdiction)
    keeping = plan.status_keeping
    if keeping.rotation_office is None:
        raise refuse(
            Code.PLAN_SILENT, f"{plan.jurisdiction.name} keeps no rotation.", "jurisdiction"
        )
    return plan, require_approver(uow, plan, keeping.rotation_office, approved_by, keeping.source)


def _in_rotation(
    uow: UnitOfWork, jurisdiction: str, given: str, field: str
) -> AgencyRow | ResourceRow:
    row: AgencyRow | ResourceRow = (
        uow.get_by_public_id(ResourceRow, given, field)
        if given.startswith("resource")
        else uow.get_by_public_id(AgencyRow, given, field)
    )
    if row.jurisdiction != jurisdiction or (
        isinstance(row, ResourceRow) and "overhead" not in row.kinds
    ):
        raise refuse(
            Code.INVALID, f"{given} is not an agency or overhead resource of {jurisdiction}.", field
        )
    if row.retired if isinstance(row, ResourceRow) else row.removed_at:
        raise refuse(Code.CONFLICT, f"{_name(row)} has left the roster.", field)
    return row


def _name(row: AgencyRow | ResourceRow) -> str:
    return row.name if isinstance(row, AgencyRow) else row.call_sign


@requires(officer_or_dispatcher, of="jurisdiction")
def reorder_rotation(
    uow: UnitOfWork, jurisdiction: str, ids: Ids, approved_by: OptionalName = None
) -> str:
    """Puts these agencies or overhead resources first in the kept order, which decides among
    those last deployed at the same time, or never."""
    _, keeper = _keeper(uow, jurisdiction, approved_by)
    if not ids:
        raise invalid("ids", "is empty. List those that come first.")
    listed = [
        _in_rotation(uow, jurisdiction, each, f"ids.{index}") for index, each in enumerate(ids)
    ]
    for index, each in enumerate(ids):
        if each in ids[:index]:
            raise invalid(f"ids.{index}", f"lists {_name(listed[index])} twice.")
    agencies = uow.rows(
        AgencyRow, col(AgencyRow.jurisdiction) == jurisdiction, col(AgencyRow.removed_at).is_(None)
    )
    units = uow.rows(
        ResourceRow, col(ResourceRow.jurisdiction) == jurisdiction, ~col(ResourceRow.retired)
    )
    every: list[AgencyRow | ResourceRow] = [*agencies, *(u for u in units if "overhead" in u.kinds)]
    every.sort(key=lambda row: (row.rotation_order is None, row.rotation_order, row.id))
    rest = [row for row in every if not any(row is first for first in listed)]
    for place, row in enumerate([*listed, *rest], 1):
        row.rotation_order = place
    summary = f"The rotation's order now begins {join_names(map(_name, listed))}: {keeper}."
    uow.log("rotation.reordered", summary, jurisdiction, all_agencies=True)
    return jurisdiction


@requires(officer_or_dispatcher, of="jurisdiction")
def set_last_deployment(
    uow: UnitOfWork,
    jurisdiction: str,
    id: Id,
    at: Time | None = None,
    approved_by: OptionalName = None,
) -> str:
    """Corrects when an agency or an overhead resource last deployed. Null is never."""
    _, keeper = _keeper(uow, jurisdiction, approved_by)
    row = _in_rotation(uow, jurisdiction, id, "id")
    if at and at > uow.now:
        raise invalid("at", "is in the future.")
    row.last_deployed_at = at
    when = uow.local_time(jurisdiction, at) if at else "never"
    summary = f"The last deployment of {_name(row)} was set to {when}: {keeper}."
    uow.log("rotation.corrected", summary, jurisdiction, all_agencies=True)
    return jurisdiction


@idempotent()
@requires(officer_or_dispatcher, of="jurisdiction")
def redraw_week_list(uow: UnitOfWork, jurisdiction: str, approved_by: OptionalName = None) -> str:
    """Draws the week's list again from those available now, and pages it."""
    # The new list keeps the old one's effective time, and what its week has already used.
    plan, keeper = _keeper(uow, jurisdiction, approved_by)
    if (drawing := drawing_of(plan)) is None:
        raise refuse(Code.PLAN_SILENT, f"{plan.jurisdiction.name} draws no list.", "jurisdiction")
    lists = select(WeekListRow).where(col(WeekListRow.jurisdiction) == jurisdiction)
    latest_first = col(WeekListRow.effective_at).desc(), col(WeekListRow.id).desc()
    newest = uow.session.exec(lists.order_by(*latest_first).limit(1)).first()
    uow.log(
        "week_list.redrawn",
        f"The week's list is drawn again: {keeper}.",
        jurisdiction,
        all_agencies=True,
    )
    row = draw_week_list(
        uow, plan, drawing, max(newest.effective_at, uow.now) if newest else uow.now
    )
    if newest:
        uow.clear_timers(newest.id, TimerKind.LIST_TAKES_EFFECT)
        row.kinds_requested = newest.kinds_requested
        row.templates_requested = newest.templates_requested
    return jurisdiction
