"""Reordering the rotation, correcting it, and drawing the week's list again."""

from collections.abc import Sequence
from datetime import datetime

from sqlmodel import col

from toneout import checks
from toneout.context.office_authority import require_approver
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.lifecycle.week_list import draw_week_list
from toneout.plan.loaded import Plan
from toneout.planning.rotation import drawing_of
from toneout.store.states import TimerKind
from toneout.store.tables import AgencyRow, ResourceRow, WeekListRow
from toneout.text import join_names


def _keeper(uow: UnitOfWork, key: str, approved_by: str | None) -> tuple[Plan, str]:
    plan = uow.plan(key)
    if not (uow.actor.offices and uow.actor.is_in(key)):
        uow.actor.must_dispatch(key)
    keeping = plan.status_keeping
    if keeping.rotation_office is None:
        raise refuse(
            Code.PLAN_SILENT, f"{plan.jurisdiction.name} keeps no rotation.", "jurisdiction"
        )
    return plan, require_approver(uow, plan, keeping.rotation_office, approved_by, keeping.source)


def _in_rotation(uow: UnitOfWork, key: str, given: str, field: str) -> AgencyRow | ResourceRow:
    row: AgencyRow | ResourceRow = (
        uow.get_by_public_id(ResourceRow, given, field)
        if given.startswith("resource")
        else uow.get_by_public_id(AgencyRow, given, field)
    )
    if row.jurisdiction != key or (isinstance(row, ResourceRow) and "overhead" not in row.kinds):
        raise refuse(
            Code.INVALID, f"{given} is not an agency or overhead resource of {key}.", field
        )
    return row


def _name(row: AgencyRow | ResourceRow) -> str:
    return row.name if isinstance(row, AgencyRow) else row.call_sign


def reorder_rotation(uow: UnitOfWork, key: str, ids: Sequence[str], approved_by: str | None) -> str:
    """Those listed come first, in this order. The rest follow as they stood."""
    _, keeper = _keeper(uow, key, approved_by)
    if not (given := checks.short(ids, "ids", 1000)):
        raise invalid("ids", "is empty. List those that come first.")
    listed = [_in_rotation(uow, key, each, f"ids.{index}") for index, each in enumerate(given)]
    for index, each in enumerate(given):
        if each in given[:index]:
            raise invalid(f"ids.{index}", f"lists {_name(listed[index])} twice.")
    agencies = uow.rows(AgencyRow, col(AgencyRow.jurisdiction) == key)
    units = uow.rows(ResourceRow, col(ResourceRow.jurisdiction) == key)
    every: list[AgencyRow | ResourceRow] = [*agencies, *(u for u in units if "overhead" in u.kinds)]
    every.sort(key=lambda row: (row.rotation_order is None, row.rotation_order, row.id))
    rest = [row for row in every if not any(row is first for first in listed)]
    for place, row in enumerate([*listed, *rest], 1):
        row.rotation_order = place
    summary = f"The rotation's order now begins {join_names(map(_name, listed))}: {keeper}."
    uow.log("rotation.reordered", summary, key, all_agencies=True)
    return key


def set_last_deployment(
    uow: UnitOfWork, key: str, given: str, at: datetime | None, approved_by: str | None
) -> str:
    _, keeper = _keeper(uow, key, approved_by)
    row = _in_rotation(uow, key, given, "id")
    at = checks.instant(at, "at") if at else None
    if at and at > uow.now:
        raise invalid("at", "is in the future.")
    row.last_deployed_at = at
    when = uow.local_time(key, at) if at else "never"
    summary = f"The last deployment of {_name(row)} was set to {when}: {keeper}."
    uow.log("rotation.corrected", summary, key, all_agencies=True)
    return key


def redraw_week_list(uow: UnitOfWork, key: str, approved_by: str | None) -> str:
    """Replaces the newest list, which keeps its time of effect and what its week has used."""
    plan, keeper = _keeper(uow, key, approved_by)
    if (drawing := drawing_of(plan)) is None:
        raise refuse(Code.PLAN_SILENT, f"{plan.jurisdiction.name} draws no list.", "jurisdiction")
    lists = uow.rows(WeekListRow, col(WeekListRow.jurisdiction) == key)
    newest = lists[-1] if lists else None
    uow.log(
        "week_list.redrawn", f"The week's list is drawn again: {keeper}.", key, all_agencies=True
    )
    row = draw_week_list(
        uow, plan, drawing, max(newest.effective_at, uow.now) if newest else uow.now
    )
    if newest:
        uow.clear_timers(newest.id, TimerKind.LIST_TAKES_EFFECT)
        row.kinds_requested = newest.kinds_requested
    return key
