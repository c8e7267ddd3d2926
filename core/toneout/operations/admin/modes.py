"""Switching dispatch modes on and off."""

from toneout import checks
from toneout.context.office_authority import require_approver
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import find
from toneout.store.tables import ActiveModeRow


def set_dispatch_mode(
    uow: UnitOfWork, key: str, mode_key: str, active: bool, approved_by: str | None = None
) -> str:
    plan = uow.plan(key)
    if not uow.actor.offices or not uow.actor.is_in(key):
        uow.actor.must_dispatch(key)
    mode = find("mode", checks.text(mode_key, "mode"), plan.modes, lambda m: m.key, "mode")
    approval = ""
    if mode.office is None:
        uow.actor.must_dispatch(key)
    else:
        approval = (
            f", approved by {require_approver(uow, plan, mode.office, approved_by, mode.source)}"
        )
    row = uow.session.get(ActiveModeRow, (key, mode.key))
    if active == (row is not None):
        return key
    if row:
        uow.session.delete(row)
    else:
        uow.session.add(ActiveModeRow(jurisdiction=key, mode=mode.key))
    summary = f"{mode.name} is {'on' if active else 'off'}{approval}."
    uow.log("mode.set", summary, key, all_agencies=True)
    return key
